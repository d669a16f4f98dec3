//! A study as the user states it: what is tested, what is adjusted for, and which subjects belong together.

use crate::array::Array;
use crate::labels::Labels;

/// What a test is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Predictor<'a> {
    /// Two or more groups.
    Groups(Labels),
    /// One or more columns of numbers, such as age or a score, with a row for each subject.
    Continuous(Array<'a>),
    /// Whether the mean is zero, at the mean of the covariates. It is for features, and not for distances.
    Mean,
}

/// What a test adjusts for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Covariate<'a> {
    /// One or more columns of numbers, with a row for each subject.
    Numbers(Array<'a>),
    /// A factor, such as sex or site.
    Factor(Labels),
}

/// How the data are drawn again under the null hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Null {
    /// Subjects are exchanged; with covariates, their residuals are (Freedman and Lane 1983).
    Permute,
    /// The residuals of each block get a random sign (Cameron, Gelbach and Miller 2008). Spreads may then differ.
    Flip,
    /// The larger of those two p-values, which holds its level if either does.
    Both,
}

/// What each null gave in a test under [`Null::Both`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nulls<T> {
    /// From permutations.
    pub permute: T,
    /// From sign flips.
    pub flip: T,
}

/// The design of a study, which all tests share. Start from [`Study::new`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Study<'a> {
    /// What is tested.
    pub predictor: Predictor<'a>,
    /// An intercept is always there, unless it is the mean that is tested.
    pub covariates: Vec<Covariate<'a>>,
    /// Subjects are exchanged only with those that agree in all these labels. For F and t they are a factor of the model.
    pub strata: Vec<Labels>,
    /// Rows with one label, such as the scans of a person, move together or share a sign.
    pub blocks: Option<Labels>,
    /// For a comparison within people: the person of each row, who is both a stratum and a block.
    pub within: Option<Labels>,
    /// Permutations by default. Where those cannot serve the design, flips alone are used whatever this says.
    pub null: Option<Null>,
    /// The number of random draws, at most 10^12; if there are no more distinct ones than this, all are enumerated. The
    /// default is 10^6 for [`crate::inference::study_test`] with groups alone, and else 10^4.
    pub permutations: Option<u64>,
    /// Fixes the draws.
    pub seed: u64,
    /// `[i, n]` does the i-th of n parts of the run, counting from 1; see [`crate::inference::merge`].
    pub shard: [usize; 2],
}

impl<'a> Study<'a> {
    /// A study of this predictor alone, with the seed 0.
    pub fn new(predictor: Predictor<'a>) -> Self {
        Self {
            predictor,
            covariates: Vec::new(),
            strata: Vec::new(),
            blocks: None,
            within: None,
            null: None,
            permutations: None,
            seed: 0,
            shard: [1, 1],
        }
    }
}

/// What a report says about a test besides its numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// The name of the method, with its covariates and restrictions.
    pub method: String,
    /// The short name of the statistic: `ratio`, `F`, `Welch`, `spread`, `t` or `D01`.
    pub statistic: &'static str,
    /// The null that was used.
    pub null: Null,
    /// What was tested: `groups`, `continuous` or `mean`.
    pub predictor: &'static str,
    /// The names of the groups; none for a continuous predictor.
    pub groups: Vec<String>,
    /// The number of rows in each group, or in all.
    pub sizes: Vec<usize>,
    /// The number of blocks that those rows belong to; without blocks, the sizes again.
    pub people: Vec<usize>,
    /// The seed of the draws.
    pub seed: u64,
    /// `[i, n]` if this is the i-th of n parts of a run; `[1, 1]` for a whole one.
    pub shard: [usize; 2],
    /// A number that the shards of one study share, below 2^53; 0 for a whole run.
    pub run: u64,
}
