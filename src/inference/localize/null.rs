//! The null distribution of many scores at once: how often each is reached by itself, and by the largest of a draw.

use std::sync::Mutex;

use super::features::{Features, Lanes, WIDTH, fit};
use super::subnetwork::{Scratch, Subnetworks};
use crate::error::Result;
use crate::inference::Tail;
use crate::inference::draws::{Draws, Schedule};
use crate::inference::model::{Contrasts, Vectors};
use crate::runtime::Context;
use crate::runtime::simd::{larger, vectorized};

/// How features get their scores in a draw.
pub(super) struct Scoring<'a> {
    pub(super) features: &'a Features,
    pub(super) contrasts: &'a Contrasts,
    pub(super) tail: Tail,
    /// Without a rule for subnetworks, the score of a feature is its fit.
    pub(super) subnetworks: Option<Subnetworks>,
}

/// What the draws of one shard have shown.
pub(super) struct Counts {
    /// For each feature, the draws whose largest score reached its own.
    pub(super) largest: Vec<u64>,
    /// For each feature, the draws in which it reached its own score.
    pub(super) own: Vec<u64>,
    pub(super) draws: u64,
}

#[derive(Default)]
struct Buffers {
    vectors: Vectors,
    fits: Vec<f64>,
    scores: Vec<f64>,
    subnetwork: Scratch,
}

/// The factors of a fit that give its score as a positive and as a negative effect.
fn signs(tail: Tail) -> [f64; 2] {
    [f64::from(tail != Tail::Left), -f64::from(tail != Tail::Right)]
}

impl Scoring<'_> {
    fn padded(&self) -> usize {
        self.features.count.next_multiple_of(WIDTH)
    }

    /// Lists the vectors of all `draws`, and returns the number of draws.
    fn prepare(&self, mut draws: Draws, vectors: &mut Vectors) -> usize {
        let count = draws.len();
        vectors.clear();
        while let Some(draw) = draws.next() {
            self.contrasts.push(draw, vectors);
        }
        count
    }

    /// Calls `visit` with the fits and the scores of each draw.
    fn for_each_draw(
        &self,
        ctx: &Context,
        buffers: &mut Buffers,
        draws: Draws,
        mut visit: impl FnMut(&[f64], &[f64]),
    ) -> Result<()> {
        let Buffers { vectors, fits, scores, subnetwork } = buffers;
        let (count, padded, mut pacer) = (self.prepare(draws, vectors), self.padded(), ctx.pacer());
        ctx.grow(fits, (count * padded).saturating_sub(fits.len()), "a batch of draws")?;
        fits.resize(count * padded, 0.0);
        for (index, panel) in self.features.panels().enumerate() {
            vectorized!(for (draw, fits) in fits.chunks_mut(padded).enumerate() {
                fits.as_chunks_mut::<WIDTH>().0[index] = fit(panel, self.contrasts, vectors, draw);
            });
            pacer.tick(count * panel.len() * WIDTH)?;
        }
        let [up, down] = signs(self.tail);
        for fits in fits.chunks(padded).map(|fits| &fits[..self.features.count]) {
            scores.clear();
            if let Some(subnetworks) = &self.subnetworks {
                scores.resize(fits.len(), 0.0);
                let mut asked = [up, down].into_iter().filter(|&sign| sign != 0.0);
                asked.try_for_each(|sign| subnetworks.score(ctx, subnetwork, fits, sign, scores))?;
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
        let (draws, mut found) = (Draws::observed(&self.contrasts.design), [Vec::new(), Vec::new()]);
        self.for_each_draw(ctx, &mut Buffers::default(), draws, |fits, scores| {
            found = [fits.to_vec(), scores.to_vec()]
        })?;
        Ok(found)
    }

    /// Where each feature is scored alone, its scores are counted as they are computed and never stored. Returns the
    /// largest score of each draw.
    fn count_alone(
        &self,
        ctx: &Context,
        vectors: &mut Vectors,
        draws: Draws,
        goals: &[f64],
        own: &mut [f64],
    ) -> Result<Vec<f64>> {
        let (count, [up, down], mut pacer) = (self.prepare(draws, vectors), signs(self.tail), ctx.pacer());
        let mut largest = vec![[0.0; 8]; count];
        let (goals, own): (&[Lanes], &mut [Lanes]) = (goals.as_chunks().0, own.as_chunks_mut().0);
        for ((panel, goals), own) in self.features.panels().zip(goals).zip(own) {
            vectorized!({
                let (goals, mut reached) = (*goals, [0.0; WIDTH]);
                for (draw, largest) in largest.iter_mut().enumerate() {
                    let (mut scores, mut top) = (fit(panel, self.contrasts, vectors, draw), *largest);
                    for k in 0..WIDTH {
                        scores[k] = larger(up * scores[k], down * scores[k]);
                        reached[k] += if scores[k] >= goals[k] { 1.0 } else { 0.0 };
                    }
                    for part in scores.as_chunks::<8>().0 {
                        for k in 0..8 {
                            top[k] = larger(part[k], top[k]);
                        }
                    }
                    *largest = top;
                }
                *own = reached;
            });
            pacer.tick(count * panel.len() * WIDTH)?;
        }
        Ok(largest.iter().map(|top| top.iter().copied().fold(0.0, f64::max)).collect())
    }

    /// Counts the draws that reach the `goals`, which are the observed scores less their rounding.
    pub(super) fn count(&self, ctx: &Context, schedule: &Schedule, goals: &[f64]) -> Result<Counts> {
        let (features, padded) = (goals.len(), self.padded());
        let mut ascending: Vec<usize> = (0..features).collect();
        ascending.sort_by(|&a, &b| goals[a].total_cmp(&goals[b]));
        let goals: Vec<f64> = goals.iter().copied().chain(std::iter::repeat(f64::INFINITY)).take(padded).collect();
        // Entry k counts the draws whose largest score reaches the k lowest goals and no more.
        let totals = Mutex::new((vec![0u64; features + 1], vec![0u64; features]));
        // The vectors of a batch, and its fits where those are stored, stay within a few megabytes.
        let stored = if self.subnetworks.is_some() { padded } else { 0 };
        let batch =
            ((1 << 18) / (stored + 2 * self.contrasts.count() * self.contrasts.design.order.len())).clamp(16, 256);
        schedule.for_each(ctx, batch, |(buffers, own): &mut (Buffers, Vec<f64>), draws| {
            own.clear();
            own.resize(padded, 0.0);
            let mut largest = Vec::new();
            if self.subnetworks.is_some() {
                self.for_each_draw(ctx, buffers, draws, |_, scores| {
                    let counts = own.iter_mut().zip(scores.iter().zip(&goals));
                    vectorized!(counts.for_each(|(own, (score, goal))| *own += if score >= goal { 1.0 } else { 0.0 }));
                    largest.push(crate::vector::extremes(scores).0);
                })?;
            } else {
                largest = self.count_alone(ctx, &mut buffers.vectors, draws, &goals, own)?;
            }
            let (reaching, total) = &mut *totals.lock().expect("adding cannot panic");
            largest.iter().for_each(|&top| reaching[ascending.partition_point(|&feature| goals[feature] <= top)] += 1);
            total.iter_mut().zip(&*own).for_each(|(total, &own)| *total += own as u64);
            Ok(())
        })?;
        let (reaching, own) = totals.into_inner().expect("adding cannot panic");
        let (mut largest, mut above) = (vec![0; features], 0);
        for (&feature, draws) in ascending.iter().zip(&reaching[1..]).rev() {
            above += draws;
            largest[feature] = above;
        }
        Ok(Counts { largest, own, draws: above + reaching[0] })
    }
}
