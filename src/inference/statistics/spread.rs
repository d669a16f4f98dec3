//! The test of unequal spread (Anderson 2006): an analysis of variance of the subjects' distances to their centroids.
//!
//! Each relabelling has centroids of its own. Relabelling the distances to the observed centroids would treat them as
//! independent, and they are not: one outlier moves the centroid away from all others of its group.

use super::fixed::{Fixed, Word};
use crate::error::Result;
use crate::inference::design::exchange::Exchange;
use crate::inference::design::model::Degrees;
use crate::inference::draws::source::Draws;
use crate::inference::draws::tally::Scorer;
use crate::runtime::Context;
use crate::runtime::simd::vectorized_narrow;

/// The subjects whose sums are kept in vector registers while the rows of a group are added.
const STRIP: usize = 16;

/// Scores the squared distances `fixed`, which has the subjects in the order of the `exchange`.
pub(crate) struct SpreadScorer<'a, W> {
    pub(crate) fixed: &'a Fixed<W>,
    pub(crate) exchange: &'a Exchange,
}

#[derive(Default)]
pub(crate) struct Scratch<W> {
    /// The members of each group in each draw.
    members: Vec<Vec<u32>>,
    /// For each draw and each of its groups but the last, every subject's sum of squared distances to that group.
    sums: Vec<W>,
    radii: Vec<f64>,
}

/// Writes the sums of the rows of the `members`, for the `N` subjects from `first` on.
#[inline(always)]
fn add_rows<W: Word, const N: usize>(fixed: &Fixed<W>, members: &[u32], first: usize, out: &mut [W]) {
    let mut sums = [W::default(); N];
    for &member in members {
        let row = &fixed.row(member as usize)[first..][..N];
        for k in 0..N {
            sums[k] = sums[k] + row[k];
        }
    }
    out[first..][..N].copy_from_slice(&sums);
}

impl<W: Word> SpreadScorer<'_, W> {
    fn degrees(&self) -> Degrees {
        let groups = self.exchange.groups.len();
        Degrees { tested: groups - 1, residual: self.fixed.n - groups }
    }

    /// F of one draw, from the `members` of its groups and their `sums`.
    fn statistic(&self, members: &[Vec<u32>], sums: &[W], radii: &mut Vec<f64>) -> f64 {
        let stride = self.fixed.stride;
        let to_group = |group: usize, subject: usize| match sums.get(group * stride + subject) {
            Some(&sum) => sum,
            None => sums[subject..].iter().step_by(stride).fold(self.fixed.row_sums[subject], |rest, &sum| rest - sum),
        };
        let [mut within, mut total, mut squared_means] = [0.0; 3];
        let mut means = Vec::with_capacity(members.len());
        for (group, own) in members.iter().enumerate() {
            let size = own.len() as f64;
            radii.clear();
            radii.extend(own.iter().map(|&subject| to_group(group, subject as usize).real()));
            let scatter = radii.iter().sum::<f64>() / 2.0 / size;
            // Distances that are not Euclidean can give a negative square, which counts as zero, as in vegan's betadisper.
            for radius in radii.iter_mut() {
                *radius = ((*radius - scatter).max(0.0) / (size - 1.0).max(1.0)).sqrt();
            }
            let mean = radii.iter().sum::<f64>() / size;
            within += radii.iter().map(|radius| (radius - mean).powi(2)).sum::<f64>();
            total += size * mean;
            squared_means += size * mean * mean;
            means.push((size, mean));
        }
        let overall = total / self.fixed.n as f64;
        let between: f64 = means.iter().map(|(size, mean)| size * (mean - overall).powi(2)).sum();
        // Radii that are all equal but for rounding show no difference in spread.
        if between + within <= 1e-24 * squared_means {
            return 0.0;
        }
        self.degrees().f_statistic(between / (between + within), within / (between + within))
    }
}

impl<W: Word> Scorer<1> for SpreadScorer<'_, W> {
    type Scratch = Scratch<W>;
    const PILOT: usize = 1000;

    fn batch(&self) -> usize {
        ((1 << 17) / (self.fixed.n * self.exchange.groups.len())).max(16)
    }

    fn score(
        &self,
        ctx: &Context,
        scratch: &mut Scratch<W>,
        mut draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        let Scratch { members, sums, radii } = scratch;
        let groups = self.exchange.groups.len();
        let stride = self.fixed.stride;
        let len = draws.len() * (groups - 1) * stride;
        ctx.grow(sums, len.saturating_sub(sums.len()), "a batch of draws")?;
        sums.resize(len, W::default());
        members.resize(draws.len() * groups, Vec::new());
        for members in members.chunks_mut(groups) {
            self.exchange.fill_groups(draws.next().expect("that many are left"), members);
        }
        // One strip of the matrix stays in the cache while all draws read it.
        let mut pacer = ctx.pacer();
        for first in (0..stride).step_by(STRIP) {
            let read = members.chunks(groups).flat_map(|members| &members[..groups - 1]);
            vectorized_narrow!(for (members, out) in read.zip(sums.chunks_mut(stride)) {
                if first + STRIP <= stride {
                    add_rows::<W, STRIP>(self.fixed, members, first, out);
                } else {
                    add_rows::<W, { STRIP / 2 }>(self.fixed, members, first, out);
                }
            });
            pacer.tick(members.len() * stride)?;
        }
        for (members, sums) in members.chunks(groups).zip(sums.chunks((groups - 1) * stride)) {
            record([self.statistic(members, sums, radii)]);
        }
        Ok(())
    }

    fn cancellation(&self, observed: f64) -> f64 {
        self.degrees().cancellation(observed)
    }
}
