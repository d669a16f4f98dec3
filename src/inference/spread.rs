//! The test of unequal spread (Anderson 2006): an analysis of variance of the subjects' distances to their centroids.

use super::draws::{DRAWS_PER_STREAM, Draws, Schedule};
use super::model::{Contrasts, Vectors};
use super::squares::Scatter;
use super::tally::{Scorer, TestResult, test};
use crate::error::Result;
use crate::labels::Labels;
use crate::runtime::Context;
use crate::vector::{extremes, standardize};

struct Spread<'a> {
    /// The distances to the centroids, centred and of unit length, in the design's order.
    response: Vec<f64>,
    contrasts: &'a Contrasts,
}

impl Scorer<1> for Spread<'_> {
    type Scratch = Vectors;
    const PILOT: usize = 1000;

    fn batch(&self) -> usize {
        DRAWS_PER_STREAM
    }

    fn score(
        &self,
        ctx: &Context,
        vectors: &mut Vectors,
        mut draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        let mut pacer = ctx.pacer();
        while let Some(draw) = draws.next() {
            vectors.clear();
            self.contrasts.push(draw, vectors);
            let product =
                |k| vectors.get(k).iter().map(|term| term.weight * self.response[term.subject as usize]).sum::<f64>();
            record([self.contrasts.f_statistic(0.0, (0..self.contrasts.count()).map(|k| product(k).powi(2)).sum())]);
            pacer.tick(self.response.len() * self.contrasts.count())?;
        }
        Ok(())
    }

    fn tie(&self, observed: f64) -> f64 {
        self.contrasts.f_tie(observed)
    }
}

/// Every group must have two subjects or more.
pub(super) fn test_spread(
    ctx: &Context,
    schedule: &Schedule,
    contrasts: &Contrasts,
    labels: &Labels,
    scatter: &Scatter,
) -> Result<TestResult> {
    let sizes = labels.sizes();
    // Distances that are not Euclidean can give a negative square, which counts as zero, as in vegan's betadisper.
    let adjusted =
        |(square, &code): (&f64, &usize)| (square.max(0.0) * sizes[code] as f64 / (sizes[code] - 1) as f64).sqrt();
    let mut response =
        contrasts.design.ordered(&scatter.deviations.iter().zip(labels.codes()).map(adjusted).collect::<Vec<_>>());
    let (high, low) = extremes(&response);
    if high - low <= 1e-12 * high {
        response.fill(0.0);
    }
    standardize(&mut response);
    test(ctx, schedule, &Spread { response, contrasts }).map(|[result]| result)
}
