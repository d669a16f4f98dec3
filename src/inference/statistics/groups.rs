//! The statistics for groups alone that follow from the sums of distances within the groups: ratio, F and Welch.

use super::fixed::{Fixed, Word};
use super::set_sums::SetSums;
use super::walk::Walk;
use crate::discrete::pairs;
use crate::error::Result;
use crate::inference::design::exchange::Exchange;
use crate::inference::draws::schedule::{DRAWS_PER_STREAM, Schedule};
use crate::inference::draws::source::Draws;
use crate::inference::draws::tally::{Scorer, Tallies, TestResult, test};
use crate::runtime::Context;

/// A statistic of those sums.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Formula {
    Ratio,
    PseudoF,
    Welch,
}

/// The sums of one draw.
struct Sums<'a, W> {
    sizes: &'a [f64],
    /// Within each group.
    within: &'a [W],
    /// For Welch's statistic, within the union of each two groups: (0, 1), (0, 2), (1, 2), (0, 3) and so on.
    unions: &'a [W],
}

impl<W: Word> Sums<'_, W> {
    /// The pseudo-F of Anderson (2001).
    fn f_statistic(&self, fixed: &Fixed<W>) -> f64 {
        let count = fixed.n as f64;
        let groups = self.sizes.len() as f64;
        let within: f64 = self.within.iter().zip(self.sizes).map(|(sum, size)| sum.real() / size).sum();
        (fixed.total.real() / count - within) / within * (count - groups) / (groups - 1.0)
    }

    /// Welch's statistic for distances (Hamidi et al. 2019).
    fn welch(&self) -> f64 {
        let Self { sizes, within, unions } = *self;
        let groups = sizes.len() as f64;
        let weight = |j: usize| sizes[j] * sizes[j] * (sizes[j] - 1.0) / within[j].real();
        let total: f64 = (0..sizes.len()).map(weight).sum();
        // The weighted squares around the weighted mean equal a sum over the pairs of centroids.
        let mut between = 0.0;
        let mut imbalance = 0.0;
        for j in 0..sizes.len() {
            for i in 0..j {
                let across = (unions[pairs(j) + i] - within[i] - within[j]).real() / (sizes[i] * sizes[j]);
                let gap = across - within[i].real() / sizes[i].powi(2) - within[j].real() / sizes[j].powi(2);
                between += weight(i) * weight(j) / total * gap;
            }
            imbalance += (1.0 - weight(j) / total).powi(2) / (sizes[j] - 1.0);
        }
        between / (groups - 1.0) / (1.0 + 2.0 * (groups - 2.0) / (groups * groups - 1.0) * imbalance)
    }
}

struct GroupScorer<'a, W> {
    fixed: &'a Fixed<W>,
    exchange: &'a Exchange,
    formula: Formula,
}

impl<W: Word> GroupScorer<'_, W> {
    fn needs_unions(&self) -> bool {
        match self.formula {
            Formula::Welch => true,
            Formula::Ratio | Formula::PseudoF => false,
        }
    }

    /// How many sets are summed for each draw. With two groups, the sum of the second follows from the first.
    fn sets(&self) -> usize {
        match self.exchange.groups.len() {
            2 => 1,
            groups => groups + if self.needs_unions() { pairs(groups) } else { 0 },
        }
    }

    #[inline(always)]
    fn value(&self, sums: &Sums<W>) -> f64 {
        match self.formula {
            Formula::Ratio => {
                self.fixed.ratio(sums.within.iter().fold(self.fixed.total, |between, &sum| between - sum))
            }
            Formula::PseudoF => sums.f_statistic(self.fixed),
            Formula::Welch => sums.welch(),
        }
    }
}

impl<W: Word> Scorer<1> for GroupScorer<'_, W> {
    type Scratch = SetSums<W>;
    const PILOT: usize = 1000;

    fn batch(&self) -> usize {
        ((1 << 22) / self.sets()).clamp(1, DRAWS_PER_STREAM)
    }

    fn score(
        &self,
        ctx: &Context,
        sets: &mut SetSums<W>,
        mut draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        let fixed = self.fixed;
        let groups = self.exchange.groups.len();
        let mut members = vec![Vec::new(); if groups == 2 { 1 } else { groups }];
        let mut sizes = Vec::with_capacity(draws.len() * groups);
        // With two groups, the sum of the first one's rows in each draw.
        let mut row_sums = Vec::new();
        let mut pacer = ctx.pacer();
        sets.clear(fixed);
        while let Some(draw) = draws.next() {
            self.exchange.fill_groups(draw, &mut members);
            if let [first] = &members[..] {
                sizes.extend([first.len() as f64, (fixed.n - first.len()) as f64]);
                row_sums.push(sets.push(fixed, &[first]));
            } else {
                for own in &members {
                    sets.push(fixed, &[own]);
                    sizes.push(own.len() as f64);
                }
                for j in (0..groups).filter(|_| self.needs_unions()) {
                    for i in 0..j {
                        sets.push(fixed, &[&members[i], &members[j]]);
                    }
                }
            }
            pacer.tick(fixed.n * fixed.n / 64)?;
        }
        let all = sets.finish(ctx, fixed)?;
        if groups == 2 {
            for ((&first, rows), sizes) in all.iter().zip(row_sums).zip(sizes.as_chunks::<2>().0) {
                // The rows of the first group count its own pairs twice, and those with the second group once.
                let within = [first, fixed.total - rows + first];
                record([self.value(&Sums { sizes, within: &within, unions: &[fixed.total] })]);
            }
        } else {
            for (sums, sizes) in all.chunks(self.sets()).zip(sizes.chunks(groups)) {
                let (within, unions) = sums.split_at(groups);
                record([self.value(&Sums { sizes, within, unions })]);
            }
        }
        Ok(())
    }

    fn cancellation(&self, _: f64) -> f64 {
        match self.formula {
            Formula::Ratio => 0.0,
            // The sum between the groups is the total less the sums within, which are about n times as large.
            Formula::PseudoF | Formula::Welch => self.fixed.n as f64,
        }
    }
}

/// Tests the groups of an `exchange`. `fixed` has the subjects in its order.
pub(crate) fn test_groups<W: Word>(
    ctx: &Context,
    schedule: &Schedule,
    exchange: &Exchange,
    fixed: &Fixed<W>,
    formula: Formula,
) -> Result<TestResult> {
    let scorer = GroupScorer { fixed, exchange, formula };
    if !schedule.exact || formula != Formula::Ratio || exchange.has_blocks() {
        return test(ctx, schedule, &scorer).map(|[result]| result);
    }
    // The ratio needs one sum, which a walk through the relabellings updates with one addition each.
    let tallies = Tallies::new(ctx, schedule, &scorer)?;
    let walk = Walk::new(exchange);
    ctx.for_each(schedule.share(ctx, walk.pieces().into_iter()), |piece| {
        tallies.add(|[tally]| walk.run(ctx, fixed, &piece, |between| tally.record(fixed.ratio(between))))
    })?;
    let [result] = tallies.results(schedule);
    Ok(result)
}
