//! Whether the subjects' residual spread varies with the predictor, which permutations assume that it does not.
//!
//! F and t pool the residual variance of all subjects, but the predictor's coefficient rests most on the subjects with
//! the most influence: the smaller group, or the extreme scores. If those vary more, the pooled variance is too small.

use super::subjects::{Column, Subjects};
use crate::runtime::Context;
use crate::vector::{dot, extremes, mean, standardize};

/// An association is taken as real from this many standard errors on, which chance gives in 0.6% of studies.
const CLEAR: f64 = 2.75;
/// Pooled variances that are off by this factor about triple the family-wise error over some thousand edges.
const MATTERS: f64 = 1.1;
/// A subject that keeps less than this share of its variance as a residual tells nothing about its spread.
const FITTED: f64 = 1e-6;

/// An estimate of each subject's variance around the model.
pub(crate) struct Variances<'a> {
    subjects: &'a Subjects,
    /// `None` for a subject that the model fits exactly.
    each: Vec<Option<f64>>,
    /// The degrees of freedom for each subject. The two residuals of a pair, for example, are one number.
    freedom: f64,
}

impl<'a> Variances<'a> {
    /// From each subject's squared residuals, and the share of its variance that those keep.
    pub(crate) fn new(subjects: &'a Subjects, squares: &[f64], shares: &[f64]) -> Self {
        let each = squares.iter().zip(shares).map(|(square, &share)| (share > FITTED).then(|| square / share));
        Self { subjects, each: each.collect(), freedom: mean(shares) }
    }

    /// The mean variance of some subjects under the weight of each; NaN if none has one.
    fn pooled(&self, members: impl Iterator<Item = usize>, weight: impl Fn(usize) -> f64) -> f64 {
        let known = members.filter_map(|subject| Some((weight(subject), self.each[subject]?)));
        let (sum, total) = known.fold((0.0, 0.0), |(sum, total), (weight, own)| (sum + weight * own, total + weight));
        sum / total
    }

    /// Whether the blocks' standard deviations rise or fall with their `scores` beyond what chance gives (after Levene
    /// 1960).
    pub(crate) fn vary_with(&self, scores: &[f64]) -> bool {
        let of_unit = |unit: &Vec<usize>| {
            let score = mean(&unit.iter().map(|&subject| scores[subject]).collect::<Vec<_>>());
            let variance = self.pooled(unit.iter().copied(), |_| 1.0);
            variance.is_finite().then(|| (score, variance.max(0.0).sqrt()))
        };
        let (mut scores, mut spreads): (Vec<f64>, Vec<f64>) = self.subjects.units().iter().filter_map(of_unit).unzip();
        let varies = |values: &mut [f64]| {
            let (high, low) = extremes(values);
            high - low > 1e-9 * high.abs() && standardize(values).is_some()
        };
        varies(&mut scores)
            && varies(&mut spreads)
            && dot(&scores, &spreads).abs() * (scores.len() as f64 * self.freedom).sqrt() > CLEAR
    }

    /// Warns a test that permutes, if the variance that matters to the predictor is clearly not the pooled one. That
    /// is clear if the spreads vary with the subjects' `influences`, or with one of the model's `vectors`.
    pub(crate) fn warn(&self, ctx: &Context, influences: &[f64], vectors: &[Column], advice: &str) {
        let all = || 0..self.subjects.count;
        let factor = self.pooled(all(), |subject| influences[subject]) / self.pooled(all(), |_| 1.0);
        let is_clear = || self.vary_with(influences) || vectors.iter().any(|vector| self.vary_with(vector));
        if factor.max(factor.recip()) > MATTERS && is_clear() {
            let outcome = if factor > 1.0 { "reject without an effect" } else { "miss an effect" };
            let found = "the subjects that weigh most, as in the smaller group or at extreme scores, have";
            let found = format!("{found} {factor:.2} times the average residual variance, so this test may {outcome}");
            ctx.warn("spread", format!("{found}. {advice}"));
        }
    }
}
