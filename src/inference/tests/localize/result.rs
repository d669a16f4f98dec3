//! What a localisation finds.

use std::mem::take;

use super::null::FeatureCounts;
use crate::array::Matrix;
use crate::error::Result;
use crate::inference::design::study::{Description, Nulls};
use crate::inference::draws::tally::p_value;
use crate::inference::multiple::benjamini_hochberg;
use crate::inference::statistics::effects::Effect;
use crate::runtime::Context;

/// The outcome of [`super::localize`], with an entry for each feature in every vector that is not empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Localization {
    /// t for a predictor of one column, and else F. It is infinite for a perfect fit.
    pub statistic: Vec<f64>,
    /// What is compared with the null; 0 in a tail that was not asked for.
    pub score: Vec<f64>,
    /// The p-value that controls the family-wise error.
    pub p: Vec<f64>,
    /// The p-value against the feature's own scores.
    pub uncorrected: Vec<f64>,
    /// Those p-values adjusted for the false discovery rate.
    pub q: Vec<f64>,
    /// The share of the feature's variance that the covariates leave and the predictor explains.
    pub r_squared: Vec<f64>,
    /// For a predictor of one column, its effect.
    pub effects: Vec<Effect>,
    /// For subnetworks at a threshold, the number of the edge's subnetwork, from 1 for the largest; 0 for none.
    pub component: Vec<usize>,
    /// The draws whose largest score reached this one.
    pub count: Vec<u64>,
    /// The draws in which the feature reached its own score.
    pub uncorrected_count: Vec<u64>,
    /// The draws examined.
    pub draws: u64,
    /// Whether they were enumerated.
    pub exact: bool,
    /// Under both nulls, what each showed. The p-values above are then the larger ones. The draws are the permutations,
    /// and each count is the smallest that gives at least its p-value on that many draws.
    pub nulls: Option<Nulls<FeatureCounts>>,
    /// The degrees of freedom of the predictor and of the residual.
    pub degrees: [usize; 2],
    /// The number of nodes of the networks; 0 for a table.
    pub nodes: usize,
    /// The row `[i j]` of each edge, of each cycle's death edge, or of each pair of systems, from 1. It has no rows for
    /// nodes and columns.
    pub edges: Matrix,
    /// The nodes of each cycle, if cycles were tested.
    pub cycles: Vec<Matrix>,
    /// The names of the systems, if systems were tested.
    pub systems: Vec<String>,
    /// The method and the groups.
    pub description: Description,
}

/// The counts and p-values that stand for one null, or for both.
pub(crate) struct Verdict {
    pub(crate) counts: FeatureCounts,
    pub(crate) q: Vec<f64>,
    pub(crate) nulls: Option<Nulls<FeatureCounts>>,
}

impl Verdict {
    /// From the counts of each null: permutations, flips, or both in that order.
    pub(crate) fn new(ctx: &Context, mut each: Vec<FeatureCounts>) -> Result<Self> {
        let last = each.pop().expect("there is a null");
        let (counts, nulls) = match each.pop() {
            None => (last, None),
            Some(permute) => (larger(&permute, &last), Some(Nulls { permute, flip: last })),
        };
        Ok(Self { q: benjamini_hochberg(ctx, &counts.uncorrected)?, counts, nulls })
    }
}

/// The larger p-values, with counts on the draws of the `first`.
fn larger(first: &FeatureCounts, second: &FeatureCounts) -> FeatureCounts {
    let FeatureCounts { draws, exact, .. } = *first;
    let larger = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a.max(*b)).collect::<Vec<f64>>();
    let count = |&p: &f64| {
        let below = ((p * draws as f64) as u64).saturating_sub(2);
        (below..draws).find(|&count| p_value(count, draws, exact) >= p).unwrap_or(draws)
    };
    let p = larger(&first.p, &second.p);
    let uncorrected = larger(&first.uncorrected, &second.uncorrected);
    let uncorrected_count = uncorrected.iter().map(count).collect();
    FeatureCounts { count: p.iter().map(count).collect(), uncorrected_count, p, uncorrected, draws, exact }
}

impl Localization {
    /// The counts of each null, as [`Verdict::new`] takes them.
    pub(crate) fn each_null(&self) -> Vec<FeatureCounts> {
        match &self.nulls {
            Some(nulls) => vec![nulls.permute.clone(), nulls.flip.clone()],
            None => {
                vec![FeatureCounts::new(self.count.clone(), self.uncorrected_count.clone(), self.draws, self.exact)]
            }
        }
    }

    /// Takes out all that depends on the draws.
    pub(crate) fn take_verdict(&mut self) -> Verdict {
        let counts = FeatureCounts {
            p: take(&mut self.p),
            uncorrected: take(&mut self.uncorrected),
            count: take(&mut self.count),
            uncorrected_count: take(&mut self.uncorrected_count),
            draws: self.draws,
            exact: self.exact,
        };
        Verdict { counts, q: take(&mut self.q), nulls: self.nulls.take() }
    }

    pub(crate) fn with_verdict(self, verdict: Verdict) -> Self {
        let Verdict { counts: FeatureCounts { p, uncorrected, count, uncorrected_count, draws, exact }, q, nulls } =
            verdict;
        Self { p, uncorrected, q, count, uncorrected_count, draws, exact, nulls, ..self }
    }
}
