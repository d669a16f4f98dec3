//! The ratio statistic, and its random walk over transpositions (Chung et al. 2019).
//!
//! The walk keeps each subject's total distance to the smaller group. When two subjects swap, the sum between the groups
//! changes by a few of those totals, and the totals by the two subjects' rows. So a step costs one pass over two rows,
//! where a fresh split costs a pass over the whole group's block.

use std::time::Instant;

use rand::Rng;

use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::inference::draws::sample::{shuffle_front, uniform_pairs};
use crate::inference::statistics::fixed::{AnyFixed, Fixed, Word, with_fixed};
use crate::network::Dissimilarities;
use crate::runtime::simd::{LINE_SLACK, line_start, vectorized};
use crate::runtime::{Context, random_stream};

/// About this many draws, in whole walks, share a random stream and a reading of the clock.
const DRAWS_PER_TASK: usize = 1 << 14;
const BATCH: usize = 128;

fn two_groups(ctx: &Context, given: Array, n1: usize, n2: usize) -> Result<AnyFixed> {
    let distances = Dissimilarities::new(ctx, given)?;
    ensure!(n1 > 0 && n2 > 0, Groups, "n1 is {n1} and n2 is {n2}; each group needs at least one member");
    ensure!(
        n1.saturating_add(n2) <= distances.count(),
        Groups,
        "groups of n1 = {n1} and n2 = {n2} do not fit {given}, which is {}",
        given.size()
    );
    let order = ctx.collect(0..n1 + n2, "the list of subjects")?;
    AnyFixed::new(ctx, &distances.leading(ctx, n1 + n2)?, false, &order, &[n1, n2])
}

/// The sum of the distances between the first `n1` subjects and the next `n2`, over the sum within both groups
/// (`WS_ratio`).
pub fn ratio(ctx: &Context, distances: Array, n1: usize, n2: usize) -> Result<f64> {
    let fixed = two_groups(ctx, distances, n1, n2)?;
    let first: Vec<u32> = (0..n1 as u32).collect();
    Ok(with_fixed!(fixed, |fixed| fixed.ratio(fixed.cut(&first))))
}

/// Draws of the ratio statistic, as row vectors.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transpositions {
    /// The statistic at each step.
    pub statistic: Matrix,
    /// Seconds since the start; empty if it was not asked for.
    pub elapsed: Matrix,
}

/// Fills `out` with walks of `period` steps, each from a fresh split with `small` subjects on one side.
#[inline(always)]
fn walk<W: Word>(
    ctx: &Context,
    fixed: &Fixed<W>,
    small: usize,
    period: usize,
    rng: &mut impl Rng,
    out: &mut [f64],
) -> Result<()> {
    let mut subjects: Vec<u32> = (0..fixed.n as u32).collect();
    // Each subject's distance to the small side.
    let mut padded = vec![W::default(); fixed.stride + LINE_SLACK];
    let aligned = line_start(&padded);
    let to_side = &mut padded[aligned..][..fixed.stride];
    let (mut pacer, mut unreported) = (ctx.pacer(), 0);
    for steps in out.chunks_mut(period) {
        shuffle_front(&mut subjects, small, rng);
        let mut between = fixed.cut(&subjects[..small]);
        steps[0] = fixed.ratio(between);
        if steps.len() > 1 {
            to_side.fill(W::default());
            for &member in &subjects[..small] {
                to_side.iter_mut().zip(fixed.row(member as usize)).for_each(|(sum, &entry)| *sum = *sum + entry);
            }
        }
        for batch in steps[1..].chunks_mut(BATCH) {
            // Choosing, summing and dividing are separate loops, so that none waits for another.
            let (mut swaps, mut sums) = ([[0u32; 2]; BATCH], [W::default(); BATCH]);
            uniform_pairs(&mut swaps[..batch.len()], [small as u32, (fixed.n - small) as u32], rng);
            for swap in &mut swaps[..batch.len()] {
                let [from, to] = [swap[0] as usize, small + swap[1] as usize];
                *swap = [subjects[from], subjects[to]];
                (subjects[from], subjects[to]) = (swap[1], swap[0]);
            }
            for (sums, swaps) in
                sums.as_chunks_mut().0.iter_mut().zip(swaps.as_chunks().0).take(batch.len().div_ceil(4))
            {
                *sums = four_swaps(fixed, to_side, between, swaps);
                between = sums[3];
            }
            batch.iter_mut().zip(&sums).for_each(|(step, &between)| *step = fixed.ratio(between));
            unreported += batch.len();
            if unreported * fixed.n > 1 << 22 {
                ctx.advance(std::mem::take(&mut unreported) as u64)?;
            }
        }
        unreported += 1;
        pacer.tick(small * small)?;
    }
    ctx.advance(unreported as u64)
}

/// The sum between the groups after each of four swaps `[leaver, joiner]`, which share one pass over `to_side`.
/// A swap of a subject with itself changes nothing.
#[inline(always)]
fn four_swaps<W: Word>(fixed: &Fixed<W>, to_side: &mut [W], mut between: W, swaps: &[[u32; 2]; 4]) -> [W; 4] {
    let len = to_side.len();
    let row = |k: usize, side: usize| &fixed.row(swaps[k][side] as usize)[..len];
    let (left, joined) = ([row(0, 0), row(1, 0), row(2, 0), row(3, 0)], [row(0, 1), row(1, 1), row(2, 1), row(3, 1)]);
    let mut before = [between; 4];
    for (before, &[leaver, joiner]) in before.iter_mut().zip(swaps) {
        *before = to_side[leaver as usize] - to_side[joiner as usize];
    }
    for v in 0..len {
        let change = |k: usize| joined[k][v] - left[k][v];
        to_side[v] = to_side[v] + (change(0) + change(1)) + (change(2) + change(3));
    }
    // That pass has brought the rows into the first-level cache.
    let mut sums = [between; 4];
    for k in 0..4 {
        let (leaver, joiner) = (swaps[k][0] as usize, swaps[k][1] as usize);
        let mut half = before[k] + left[k][joiner];
        for earlier in 0..k {
            half = half + (joined[earlier][leaver] - left[earlier][leaver])
                - (joined[earlier][joiner] - left[earlier][joiner]);
        }
        between = between + (fixed.row_sums[joiner] - fixed.row_sums[leaver] + half + half);
        sums[k] = between;
    }
    sums
}

/// `count` draws of [`ratio`]: after a fresh uniform permutation at every `period`-th step, from the first, and after
/// one swap between the groups at the others (`WS_transpositions`).
pub fn transpositions(
    ctx: &Context,
    distances: Array,
    [n1, n2]: [usize; 2],
    count: usize,
    period: usize,
    seed: u64,
    with_elapsed: bool,
) -> Result<Transpositions> {
    let start = Instant::now();
    ensure!(period > 0, Value, "permNo is 0; it must be at least 1");
    let what = format!("{count} transpositions (WS_test needs no memory for its draws)");
    let [mut statistic, mut elapsed] =
        ctx.results([[1, count, 1], [1, if with_elapsed { count } else { 0 }, 1]], &what)?;
    let fixed = two_groups(ctx, distances, n1, n2)?;
    let task = (DRAWS_PER_TASK / period).max(1) * period;
    ctx.begin("transpositions", count as u64);
    let mut clock = ctx.map(statistic.chunks_mut(task).enumerate(), |(index, out)| {
        let mut rng = random_stream(seed, index as u64);
        with_fixed!(&fixed, |fixed| vectorized!(walk(ctx, fixed, n1.min(n2), period, &mut rng, out)))?;
        Ok(start.elapsed().as_secs_f64())
    })?;
    clock.sort_by(f64::total_cmp);
    let mut before = 0.0;
    for (times, after) in elapsed.chunks_mut(task).zip(clock) {
        let step = (after - before) / times.len() as f64;
        times.iter_mut().zip(1u64..).for_each(|(time, k)| *time = after.min(before + step * k as f64));
        before = after;
    }
    Ok(Transpositions { statistic, elapsed })
}
