//! A study whose lengths and values are checked, as the columns that tests work on.

use super::slips;
use super::study::{Covariate, Description, Null, Predictor, Study};
use crate::array::Array;
use crate::discrete::factorize;
use crate::error::{Result, number};
use crate::labels::Labels;
use crate::runtime::{Context, bytes_of};

const MOST_PERMUTATIONS: u64 = 1_000_000_000_000;

/// A column of numbers with one for each subject.
pub(crate) type Column = Vec<f64>;

/// Subjects in levels, numbered from 0. No level is empty.
#[derive(Clone)]
pub(crate) struct Factor {
    pub(crate) codes: Vec<usize>,
    pub(crate) sizes: Vec<usize>,
}

impl Factor {
    /// From any numbers for the levels, whose order is kept.
    fn new(numbers: impl Iterator<Item = usize>) -> Self {
        let (levels, codes) = factorize(&numbers.map(|number| number as f64).collect::<Vec<_>>());
        let mut sizes = vec![0; levels.len()];
        for &code in &codes {
            sizes[code] += 1;
        }
        Self { codes, sizes }
    }

    pub(crate) fn of(labels: &Labels) -> Self {
        Self { codes: labels.codes().to_vec(), sizes: labels.sizes() }
    }

    /// All subjects in one level.
    pub(crate) fn single(count: usize) -> Self {
        Self { codes: vec![0; count], sizes: vec![count] }
    }

    pub(crate) fn levels(&self) -> usize {
        self.sizes.len()
    }

    /// The subjects of each level, ascending.
    pub(crate) fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.levels()];
        for (subject, &code) in self.codes.iter().enumerate() {
            members[code].push(subject);
        }
        members
    }

    /// A column of zeros and ones for each level but the first.
    pub(crate) fn indicators(&self, ctx: &Context) -> Result<Vec<Column>> {
        ctx.admit(bytes_of::<f64>(self.codes.len().saturating_mul(self.levels())), "the design matrix")?;
        Ok((1..self.levels()).map(|level| self.codes.iter().map(|&code| f64::from(code == level)).collect()).collect())
    }

    fn subset(&self, kept: &[usize]) -> Self {
        Self::new(kept.iter().map(|&subject| self.codes[subject]))
    }
}

/// The checked predictor.
#[derive(Clone)]
pub(crate) enum Tested {
    Groups(Labels),
    Scores(Vec<Column>),
    Mean,
}

#[derive(Clone)]
pub(crate) struct Subjects {
    pub(crate) count: usize,
    pub(crate) tested: Tested,
    /// The covariates that are numbers, and those that are factors.
    pub(crate) numbers: Vec<Column>,
    pub(crate) factors: Vec<Factor>,
    /// The combinations of all strata.
    pub(crate) strata: Factor,
    pub(crate) blocks: Option<Labels>,
    /// Whether the blocks are strata too.
    pub(crate) is_within: bool,
    /// The null that the user asked for.
    pub(crate) null: Option<Null>,
    pub(crate) permutations: Option<u64>,
    pub(crate) seed: u64,
    pub(crate) shard: [usize; 2],
}

/// The columns of a table with a row for each subject. A row vector is taken as one column.
fn columns(ctx: &Context, array: Array, subjects: usize) -> Result<Vec<Column>> {
    let (rows, cols) = array.matrix_shape()?;
    ensure!(
        rows == subjects && cols > 0 || rows == 1 && cols == subjects,
        Groups,
        "{array} is {}; it must have one row for each of the {subjects} subjects",
        array.size()
    );
    let values = array.doubles(ctx)?;
    if let Some(at) = values.iter().position(|value| !value.is_finite()) {
        let place = format!("subject {} (column {})", at % subjects + 1, at / subjects + 1);
        fail!(NonFinite, "{array} has {} for {place}; {}", number(values[at]), slips::LEAVE_OUT)
    }
    for (column, place) in values.chunks(subjects).zip(1..) {
        let name = if values.len() > subjects { format!("column {place} of {array}") } else { array.to_string() };
        slips::warn_of_stand_ins(ctx, &name, column);
    }
    values.chunks(subjects).map(|column| ctx.collect(column.iter().copied(), "the covariates")).collect()
}

fn check_draws(study: &Study) -> Result<()> {
    if let Some(draws) = study.permutations.filter(|draws| !(1..=MOST_PERMUTATIONS).contains(draws)) {
        fail!(Value, "Permutations is {draws}; it must be from 1 to 1e12")
    }
    let [shard, shards] = study.shard;
    ensure!((1..=shards).contains(&shard), Value, "Shard is [{shard} {shards}]; it must be [i n] with i from 1 to n");
    Ok(())
}

impl Subjects {
    /// Checks a study against the `count` of subjects in the data.
    pub(crate) fn new(ctx: &Context, study: &Study, count: usize) -> Result<Self> {
        check_draws(study)?;
        ensure!(count > 0, Groups, "there are no subjects");
        ensure!(
            study.within.is_none() || study.blocks.is_none(),
            Option,
            "Within makes each person a block, so Blocks cannot be given too. For people in families, give the people \
             as Strata and the families as Blocks, with 'Null', 'flip'"
        );
        let tested = match &study.predictor {
            Predictor::Groups(labels) => labels.check_as_groups(ctx, count).map(|()| Tested::Groups(labels.clone()))?,
            Predictor::Continuous(array) => {
                let scores = columns(ctx, *array, count)?;
                slips::warn_of_constant_column(ctx, &array.to_string(), &scores);
                Tested::Scores(scores)
            }
            Predictor::Mean => Tested::Mean,
        };
        let checked = |labels: &Labels| {
            labels.require_length(count)?;
            labels.warn_of_slips(ctx);
            Ok(Factor::of(labels))
        };
        let mut numbers = Vec::new();
        let mut factors = Vec::new();
        for covariate in &study.covariates {
            match covariate {
                Covariate::Numbers(array) => numbers.extend(columns(ctx, *array, count)?),
                Covariate::Factor(labels) => factors.push(checked(labels)?),
            }
        }
        factors.retain(|factor| factor.levels() > 1);
        let mut strata = Factor::single(count);
        for labels in study.strata.iter().chain(&study.within) {
            let codes = checked(labels)?.codes;
            strata = Factor::new(strata.codes.iter().zip(codes).map(|(before, code)| before * count + code));
        }
        study.blocks.as_ref().map(checked).transpose()?;
        Ok(Self {
            count,
            tested,
            numbers,
            factors,
            strata,
            blocks: study.within.clone().or_else(|| study.blocks.clone()),
            is_within: study.within.is_some(),
            null: study.null,
            permutations: study.permutations,
            seed: study.seed,
            shard: study.shard,
        })
    }

    /// The groups, unless the predictor is of another kind.
    pub(crate) fn labels(&self) -> Option<&Labels> {
        match &self.tested {
            Tested::Groups(labels) => Some(labels),
            Tested::Scores(_) | Tested::Mean => None,
        }
    }

    /// The groups, if there are no covariates.
    pub(crate) fn groups_alone(&self) -> Option<&Labels> {
        self.labels().filter(|_| self.covariate_columns() == 0)
    }

    /// The columns that the covariates take in the design matrix.
    fn covariate_columns(&self) -> usize {
        self.numbers.len() + self.factors.iter().map(|factor| factor.levels() - 1).sum::<usize>()
    }

    /// The columns that the predictor takes there.
    pub(crate) fn tested_columns(&self) -> usize {
        match &self.tested {
            Tested::Groups(labels) => labels.groups().len() - 1,
            Tested::Scores(scores) => scores.len(),
            Tested::Mean => 1,
        }
    }

    /// Whether the predictor differs between two subjects.
    pub(crate) fn differ(&self, a: usize, b: usize) -> bool {
        match &self.tested {
            Tested::Groups(labels) => labels.codes()[a] != labels.codes()[b],
            Tested::Scores(scores) => scores.iter().any(|score| score[a] != score[b]),
            Tested::Mean => false,
        }
    }

    /// The subjects of each block, in the order of their first rows. Without blocks, each subject is one.
    pub(crate) fn units(&self) -> Vec<Vec<usize>> {
        let Some(blocks) = &self.blocks else { return (0..self.count).map(|subject| vec![subject]).collect() };
        let mut units = Factor::of(blocks).members();
        units.sort_unstable();
        units
    }

    pub(crate) fn has_unequal_blocks(&self) -> bool {
        self.blocks.as_ref().is_some_and(|blocks| blocks.sizes().windows(2).any(|pair| pair[0] != pair[1]))
    }

    /// The same study of groups on some of its subjects.
    pub(crate) fn subset(&self, labels: &Labels, kept: &[usize]) -> Self {
        Self {
            count: kept.len(),
            tested: Tested::Groups(labels.subset(kept)),
            numbers: self.numbers.iter().map(|column| kept.iter().map(|&subject| column[subject]).collect()).collect(),
            factors: self.factors.iter().map(|factor| factor.subset(kept)).collect(),
            strata: self.strata.subset(kept),
            blocks: self.blocks.as_ref().map(|blocks| blocks.subset(kept)),
            ..*self
        }
    }

    /// A hash of the design, by FNV-1a on whole words. Numbers count in single precision, because the machines that run
    /// the shards may have computed them with other rounding.
    fn fingerprint(&self) -> u64 {
        let scores = match &self.tested {
            Tested::Scores(scores) => &scores[..],
            Tested::Groups(_) | Tested::Mean => &[],
        };
        let numbers = scores.iter().chain(&self.numbers).flatten().map(|&value| u64::from((value as f32).to_bits()));
        let labelled = self.labels().into_iter().chain(&self.blocks).flat_map(Labels::codes);
        let codes = self.factors.iter().chain([&self.strata]).flat_map(|factor| &factor.codes).chain(labelled);
        let words = numbers.chain(codes.map(|&code| code as u64)).chain(self.permutations);
        words.fold(0xcbf2_9ce4_8422_2325, |hash: u64, word| (hash ^ word).wrapping_mul(0x0100_0000_01b3)) % (1 << 53)
    }

    /// The number of blocks with a row in each group, or in all.
    fn people(&self) -> Vec<usize> {
        let units = self.units();
        let Some(labels) = self.labels() else { return vec![units.len()] };
        let mut people = vec![0; labels.groups().len()];
        for unit in units {
            let mut groups: Vec<usize> = unit.iter().map(|&subject| labels.codes()[subject]).collect();
            groups.sort_unstable();
            groups.dedup();
            for group in groups {
                people[group] += 1;
            }
        }
        people
    }

    /// Describes a test of `what`, whose `statistic` has this short name. `adjustment` names the way in which its
    /// permutations treat covariates.
    pub(crate) fn describe(&self, statistic: &'static str, what: &str, null: Null, adjustment: &str) -> Description {
        let (test, adjustment, blocks) = match null {
            Null::Permute => ("Permutation test", adjustment, "exchanging"),
            Null::Flip => ("Sign-flip test", "restricted wild bootstrap", "flipping"),
            Null::Both => ("The larger p of a permutation and a sign-flip test", adjustment, "exchanging and flipping"),
        };
        let mut method = format!("{test} of {what}");
        match self.covariate_columns() {
            0 => {}
            1 => method += &format!(", adjusted for 1 covariate column ({adjustment})"),
            columns => method += &format!(", adjusted for {columns} covariate columns ({adjustment})"),
        }
        match &self.blocks {
            Some(people) if self.is_within => method += &format!(", within {} people", people.groups().len()),
            _ if self.strata.levels() > 1 => method += &format!(", within {} strata", self.strata.levels()),
            _ => {}
        }
        if let Some(labels) = self.blocks.as_ref().filter(|_| !self.is_within) {
            method += &format!(", {blocks} {} blocks", labels.groups().len());
        }
        Description {
            method,
            statistic,
            null,
            predictor: match self.tested {
                Tested::Groups(_) => "groups",
                Tested::Scores(_) => "continuous",
                Tested::Mean => "mean",
            },
            groups: self.labels().into_iter().flat_map(Labels::groups).map(ToString::to_string).collect(),
            sizes: self.labels().map_or(vec![self.count], Labels::sizes),
            people: self.people(),
            seed: self.seed,
            shard: self.shard,
            run: if self.shard[1] > 1 { self.fingerprint() } else { 0 },
        }
    }
}
