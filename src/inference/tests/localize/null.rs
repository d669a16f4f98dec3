//! The null distribution of many scores at once: how often each is reached by itself, and by the largest of a draw.

use std::sync::Mutex;

use super::alone::{self, Batch};
use crate::error::Result;
use crate::inference::design::model::Model;
use crate::inference::design::vectors::{Scheme, Vectors};
use crate::inference::draws::schedule::Schedule;
use crate::inference::draws::source::Draws;
use crate::inference::draws::tally::p_value;
use crate::inference::online::Tail;
use crate::inference::statistics::features::{Features, Fitter, Row, Scale, WIDTH};
use crate::inference::statistics::subnetwork::{Scratch, Subnetworks};
use crate::runtime::Context;
use crate::runtime::simd::{larger, vectorized};

/// What the draws of one null have shown, with an entry for each feature in every vector.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FeatureCounts {
    /// The p-value that controls the family-wise error.
    pub p: Vec<f64>,
    /// The p-value against the feature's own scores.
    pub uncorrected: Vec<f64>,
    /// The draws whose largest score reached this one.
    pub count: Vec<u64>,
    /// The draws in which the feature reached its own score.
    pub uncorrected_count: Vec<u64>,
    /// The draws examined.
    pub draws: u64,
    /// Whether they were enumerated.
    pub exact: bool,
}

impl FeatureCounts {
    pub(crate) fn new(count: Vec<u64>, uncorrected_count: Vec<u64>, draws: u64, exact: bool) -> Self {
        let p_values = |counts: &[u64]| counts.iter().map(|&count| p_value(count, draws, exact)).collect();
        Self { p: p_values(&count), uncorrected: p_values(&uncorrected_count), count, uncorrected_count, draws, exact }
    }
}

/// How features get their scores in a draw.
pub(super) struct Scoring<'a> {
    pub(super) features: &'a Features,
    pub(super) model: &'a Model,
    pub(super) scheme: &'a Scheme,
    pub(super) scale: Scale,
    pub(super) tail: Tail,
    /// Without a rule for subnetworks, the score of a feature is its fit.
    pub(super) subnetworks: Option<&'a Subnetworks>,
}

#[derive(Default)]
struct Buffers {
    vectors: Vectors,
    products: Vec<Row>,
    fits: Vec<f64>,
    scores: Vec<f64>,
    subnetwork: Scratch,
    alone: alone::Scratch,
}

/// The factors of a fit that give its score as a positive and as a negative effect.
pub(super) fn signs(tail: Tail) -> [f64; 2] {
    match tail {
        Tail::Both => [1.0, -1.0],
        Tail::Right => [1.0, 0.0],
        Tail::Left => [0.0, -1.0],
    }
}

impl Scoring<'_> {
    fn padded(&self) -> usize {
        self.features.count.next_multiple_of(WIDTH)
    }

    /// Lists the vectors of all `draws`, and returns the number of draws.
    fn prepare(&self, ctx: &Context, mut draws: Draws, vectors: &mut Vectors) -> Result<usize> {
        let count = draws.len();
        vectors.clear();
        let entries = self.scheme.layout(self.model).dense() * self.model.basis[0].len();
        ctx.grow(&mut vectors.dense, count * entries, "a batch of draws")?;
        while let Some(draw) = draws.next() {
            self.scheme.push(self.model, draw, vectors);
        }
        Ok(count)
    }

    /// Calls `visit` with the fits and the scores of each draw.
    fn for_each_draw(
        &self,
        ctx: &Context,
        buffers: &mut Buffers,
        draws: Draws,
        mut visit: impl FnMut(&[f64], &[f64]),
    ) -> Result<()> {
        let Buffers { vectors, products, fits, scores, subnetwork, .. } = buffers;
        let count = self.prepare(ctx, draws, vectors)?;
        let layout = self.scheme.layout(self.model);
        let padded = self.padded();
        let mut pacer = ctx.pacer();
        ctx.grow(fits, (count * padded).saturating_sub(fits.len()), "a batch of draws")?;
        fits.resize(count * padded, 0.0);
        for (index, panel) in self.features.panels().enumerate() {
            let fitter = Fitter::new(panel, vectors, 0..count, layout, self.scale, products);
            vectorized!(for (draw, fits) in fits.chunks_mut(padded).enumerate() {
                fits.as_chunks_mut::<WIDTH>().0[index] = fitter.fit(draw);
            });
            pacer.tick(count * panel.len() * WIDTH)?;
        }
        let [up, down] = signs(self.tail);
        for fits in fits.chunks(padded).map(|fits| &fits[..self.features.count]) {
            scores.clear();
            if let Some(subnetworks) = self.subnetworks {
                scores.resize(fits.len(), 0.0);
                for sign in [up, down].into_iter().filter(|&sign| sign != 0.0) {
                    subnetworks.score(ctx, subnetwork, fits, sign, scores)?;
                }
            } else {
                scores.extend(fits.iter().map(|fit| larger(up * fit, down * fit) + 0.0));
            }
            visit(fits, scores);
            pacer.tick(16 * padded)?;
        }
        Ok(())
    }

    /// The fits and the scores of the data.
    pub(super) fn observed(&self, ctx: &Context) -> Result<[Vec<f64>; 2]> {
        let mut found = [Vec::new(), Vec::new()];
        self.for_each_draw(ctx, &mut Buffers::default(), Draws::observed(self.scheme.into()), |fits, scores| {
            found = [fits.to_vec(), scores.to_vec()];
        })?;
        Ok(found)
    }

    /// For scores that depend on other features: writes how often each reached its goal, and returns the largest score
    /// of each draw.
    fn count_together(
        &self,
        ctx: &Context,
        buffers: &mut Buffers,
        draws: Draws,
        goals: &[f64],
        own: &mut [f64],
    ) -> Result<Vec<f64>> {
        let mut largest = Vec::new();
        self.for_each_draw(ctx, buffers, draws, |_, scores| {
            vectorized!(for ((own, score), goal) in own.iter_mut().zip(scores).zip(goals) {
                *own += if score >= goal { 1.0 } else { 0.0 };
            });
            largest.push(crate::vector::extremes(scores).0);
        })?;
        Ok(largest)
    }

    /// The draws of a batch. Its vectors, and its fits where those are stored, stay within a few megabytes, unless
    /// the draws would then be too few to pay for reading all features.
    fn batch(&self) -> usize {
        let (stored, least) = if self.subnetworks.is_some() { (self.padded(), 16) } else { (0, 64) };
        ((1 << 18) / (stored + 2 * self.model.basis.len() * self.model.basis[0].len())).clamp(least, 256)
    }

    /// Counts the draws that reach the `goals`, which are the observed scores less their rounding.
    pub(super) fn count(&self, ctx: &Context, schedule: &Schedule, goals: &[f64]) -> Result<FeatureCounts> {
        let features = goals.len();
        let mut ascending: Vec<usize> = (0..features).collect();
        ascending.sort_by(|&a, &b| goals[a].total_cmp(&goals[b]));
        let sorted_goals: Vec<f64> = ascending.iter().map(|&feature| goals[feature]).collect();
        let mut goals = goals.to_vec();
        goals.resize(self.padded(), f64::INFINITY);
        // Entry k of the first list counts the draws whose largest score reaches the k lowest goals and no more.
        let totals = Mutex::new([vec![0u64; features + 1], vec![0u64; features]]);
        schedule.for_each(ctx, self.batch(), |(buffers, own): &mut (Buffers, Vec<f64>), draws| {
            own.clear();
            own.resize(goals.len(), 0.0);
            let largest = match self.subnetworks {
                Some(_) => self.count_together(ctx, buffers, draws, &goals, own)?,
                None => {
                    let draws = self.prepare(ctx, draws, &mut buffers.vectors)?;
                    let Self { features, scale, .. } = *self;
                    let layout = self.scheme.layout(self.model);
                    let batch =
                        Batch { features, vectors: &buffers.vectors, layout, draws, scale, signs: signs(self.tail) };
                    batch.count(ctx, &mut buffers.alone, goals.as_chunks().0, &sorted_goals, own.as_chunks_mut().0)?
                }
            };
            let [reaching, own_totals] = &mut *totals.lock().expect("adding cannot panic");
            for top in largest {
                reaching[sorted_goals.partition_point(|&goal| goal <= top)] += 1;
            }
            for (total, &own) in own_totals.iter_mut().zip(&*own) {
                *total += own as u64;
            }
            Ok(())
        })?;
        let [reaching, own] = totals.into_inner().expect("adding cannot panic");
        let mut largest = vec![0; features];
        let mut above = 0;
        for (&feature, draws) in ascending.iter().zip(&reaching[1..]).rev() {
            above += draws;
            largest[feature] = above;
        }
        Ok(FeatureCounts::new(largest, own, above + reaching[0], schedule.exact))
    }
}
