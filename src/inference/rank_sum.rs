//! The rank-sum test on areas under Betti curves.

use crate::array::{Array, Matrix};
use crate::discrete::factorize;
use crate::error::Result;
use crate::network::{Stack, betti_curves};
use crate::runtime::Context;
use crate::vector::add_scaled;

/// How the null distribution of the rank sum is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RankMethod {
    /// Exact if the smaller group has at most 8 members, else asymptotic.
    #[default]
    Auto,
    /// The permutation distribution, given the ties.
    Exact,
    /// The normal approximation, corrected for ties and for continuity.
    Asymptotic,
}

/// The comparison of two groups' Betti curves. Index 0 is for components and index 1 for cycles.
#[derive(Debug)]
#[non_exhaustive]
pub struct BettiTest {
    /// Two-sided p-values.
    pub p: [f64; 2],
    /// The area under each network's curve: the first group, then the second.
    pub areas: [Vec<f64>; 2],
    /// Whether the p-values are exact.
    pub exact: bool,
}

/// The smaller tail probability of the sum of `chosen` of the ascending `ranks`, at `observed`.
fn exact_tail(ctx: &Context, ranks: &[usize], chosen: usize, observed: usize) -> Result<f64> {
    let width = ranks[ranks.len() - chosen..].iter().sum::<usize>() + 1;
    // Row k is the distribution of the sum of k ranks drawn from those seen so far.
    let mut table: Vec<f64> = ctx.zeros((chosen + 1).saturating_mul(width), "the exact rank-sum distribution")?;
    table[0] = 1.0;
    for (seen, &rank) in (1..).zip(ranks) {
        for k in (1..=chosen.min(seen)).rev() {
            let (fewer, row) = table[(k - 1) * width..].split_at_mut(width);
            let (row, share) = (&mut row[..width.min(k * rank + 1)], k as f64 / seen as f64);
            row.iter_mut().for_each(|chance| *chance *= 1.0 - share);
            add_scaled(&mut row[rank..], share, fewer);
            ctx.check()?;
        }
    }
    let sums = &table[chosen * width..];
    Ok(sums[..=observed].iter().sum::<f64>().min(sums[observed..].iter().sum()))
}

/// The two-sided p-value for the first `n1` values against the rest.
fn rank_sum(ctx: &Context, values: &[f64], n1: usize, exact: bool) -> Result<f64> {
    let (distinct, codes) = factorize(values);
    let mut ties = vec![0usize; distinct.len()];
    codes.iter().for_each(|&code| ties[code] += 1);
    // Twice the mid-ranks, which are whole numbers.
    let doubled: Vec<usize> =
        ties.iter().scan(0, |below, &tie| Some(2 * std::mem::replace(below, *below + tie) + tie + 1)).collect();
    let mut ranks: Vec<usize> = codes.iter().map(|&code| doubled[code]).collect();
    let small = if 2 * n1 <= ranks.len() { &ranks[..n1] } else { &ranks[n1..] };
    let (chosen, observed) = (small.len(), small.iter().sum::<usize>());
    let tail = if exact {
        ranks.sort_unstable();
        exact_tail(ctx, &ranks, chosen, observed)?
    } else {
        let (n, m) = (ranks.len() as f64, chosen as f64);
        let tied: f64 = ties.iter().map(|&tie| (tie as f64).powi(3) - tie as f64).sum();
        let variance = m * (n - m) / 12.0 * (n + 1.0 - tied / (n * (n - 1.0)));
        let excess = (observed as f64 - m * (n + 1.0)).abs() / 2.0 - 0.5;
        if excess <= 0.0 { 0.5 } else { libm::erfc(excess / (2.0 * variance).sqrt()) / 2.0 }
    };
    Ok((2.0 * tail).min(1.0))
}

/// Trapezoidal areas of the rows of `curves`. Areas that differ only by rounding are made equal, so that they tie.
fn areas(curves: &Matrix, thresholds: &[f64]) -> Vec<f64> {
    let count = curves.rows();
    let mut areas = vec![0.0; count];
    for (step, pair) in thresholds.windows(2).enumerate() {
        for column in curves[step * count..].chunks(count).take(2) {
            add_scaled(&mut areas, pair[1] / 2.0 - pair[0] / 2.0, column);
        }
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| areas[a].total_cmp(&areas[b]));
    for pair in order.windows(2) {
        if areas[pair[1]] - areas[pair[0]] <= 1e-13 * areas[pair[0]] {
            areas[pair[1]] = areas[pair[0]];
        }
    }
    areas
}

/// Compares the areas under two groups' Betti curves, over the sorted `thresholds` (`PH_betti_test`).
pub fn betti_test(
    ctx: &Context,
    first: &Stack,
    second: &Stack,
    thresholds: Array,
    method: RankMethod,
) -> Result<BettiTest> {
    ctx.admit(32.0 * thresholds.len() as f64, "the thresholds")?;
    let levels = factorize(&thresholds.vector()?.finite(ctx)?).0;
    ensure!(levels.len() >= 2, Value, "{thresholds} has {} distinct values; an area needs at least 2", levels.len());
    let curves = betti_curves(ctx, &first.chain(second), Array::from(&levels[..]), false)?;
    let exact = method == RankMethod::Exact || method == RankMethod::Auto && first.count().min(second.count()) <= 8;
    let areas = [&curves.zero, &curves.one].map(|curves| areas(curves, &levels));
    ensure!(
        areas.iter().flatten().all(|area| area.is_finite()),
        NonFinite,
        "the areas overflow; narrow the range of {thresholds}"
    );
    let p = [rank_sum(ctx, &areas[0], first.count(), exact)?, rank_sum(ctx, &areas[1], first.count(), exact)?];
    Ok(BettiTest { p, areas, exact })
}
