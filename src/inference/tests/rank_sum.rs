//! The rank-sum test on areas under Betti curves.

use crate::array::Array;
use crate::discrete::{factorize, mid_ranks};
use crate::error::Result;
use crate::inference::draws::ties;
use crate::labels::Labels;
use crate::network::{SortedValues, Stack, map_curves, suitable_steps};
use crate::runtime::Context;
use crate::vector::{add_scaled, extremes};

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
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BettiTest {
    /// Two-sided p-values.
    pub p: [f64; 2],
    /// The area under each network's curve, in the order in which the networks were given.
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
    // Twice the mid-ranks, which are whole numbers.
    let mut ranks: Vec<usize> = mid_ranks(values).into_iter().map(|rank| (2.0 * rank) as usize).collect();
    let small = if 2 * n1 <= ranks.len() { &ranks[..n1] } else { &ranks[n1..] };
    let (chosen, observed) = (small.len(), small.iter().sum::<usize>());
    ranks.sort_unstable();
    let tail = if exact {
        exact_tail(ctx, &ranks, chosen, observed)?
    } else {
        let (n, m) = (ranks.len() as f64, chosen as f64);
        let tied: f64 = ranks.chunk_by(|a, b| a == b).map(|tie| (tie.len() as f64).powi(3) - tie.len() as f64).sum();
        let variance = m * (n - m) / 12.0 * (n + 1.0 - tied / (n * (n - 1.0)));
        let excess = (observed as f64 - m * (n + 1.0)).abs() / 2.0 - 0.5;
        if excess <= 0.0 { 0.5 } else { libm::erfc(excess / (2.0 * variance).sqrt()) / 2.0 }
    };
    Ok((2.0 * tail).min(1.0))
}

/// Each network's trapezoidal areas over the ascending `levels`.
fn trapezoids(ctx: &Context, stack: &Stack, levels: &[f64]) -> Result<Vec<[f64; 2]>> {
    map_curves(ctx, stack, levels, |curves| {
        let steps = || levels.windows(2).map(|pair| pair[1] / 2.0 - pair[0] / 2.0).zip(curves.windows(2));
        [0, 1].map(|kind| steps().fold(0.0, |area, (half, ends)| area + half * ends[0][kind] + half * ends[1][kind]))
    })
}

/// Each network's exact areas, from the lightest edge of all networks to the heaviest. They need no thresholds: a birth
/// adds a component from its weight on, and a death is a cycle up to its weight.
fn exact_areas(ctx: &Context, stack: &Stack) -> Result<Vec<[f64; 2]>> {
    let sorted = SortedValues::new(ctx, stack)?;
    let ends = sorted.whole().into_iter().filter(|values| !values.is_empty()).map(extremes);
    let (high, low) = ends.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1))).unwrap_or_default();
    ctx.map(sorted.births().into_iter().zip(sorted.deaths()), |(births, deaths)| {
        let components = births.iter().fold(high - low, |area, birth| area + (high - birth));
        Ok([components, deaths.iter().fold(0.0, |area, death| area + (death - low))])
    })
}

/// Makes areas that differ only by rounding equal, so that they tie.
fn tied(mut areas: Vec<f64>) -> Vec<f64> {
    let mut order: Vec<usize> = (0..areas.len()).collect();
    order.sort_by(|&a, &b| areas[a].total_cmp(&areas[b]));
    for pair in order.windows(2) {
        if areas[pair[1]] - areas[pair[0]] <= ties::tolerance(areas[pair[0]], 0.0) {
            areas[pair[1]] = areas[pair[0]];
        }
    }
    areas
}

/// Compares the areas under the Betti curves of two groups, over the sorted `thresholds` (`PH_betti_test`).
///
/// Without `thresholds` it steps by 0.01 where that suits the weights, and else takes the exact areas.
pub fn betti_area_test(
    ctx: &Context,
    networks: &Stack,
    labels: &Labels,
    thresholds: Option<Array>,
    method: RankMethod,
) -> Result<BettiTest> {
    labels.check_as_groups(ctx, networks.count())?;
    let &[n1, n2] = &labels.sizes()[..] else {
        fail!(Groups, "{labels} holds the groups {}; the rank-sum test compares two, and WS_test more", labels.listed())
    };
    let levels = match thresholds {
        Some(thresholds) => {
            let levels = factorize(&thresholds.vector()?.finite(ctx)?).0;
            let count = levels.len();
            ensure!(count >= 2, Value, "{thresholds} has {count} distinct values; an area needs at least 2");
            Some(levels)
        }
        None => suitable_steps(ctx, networks)?.map(|steps| factorize(&steps).0).filter(|levels| levels.len() >= 2),
    };
    let each = levels.map_or_else(|| exact_areas(ctx, networks), |levels| trapezoids(ctx, networks, &levels))?;
    ensure!(
        each.as_flattened().iter().all(|area| area.is_finite()),
        NonFinite,
        "the areas overflow; narrow the range of thresholds, or rescale the networks, all by one factor"
    );
    let areas = [0, 1].map(|kind| tied(each.iter().map(|areas| areas[kind]).collect()));
    let exact = method == RankMethod::Exact || method == RankMethod::Auto && n1.min(n2) <= 8;
    let test = |areas: &[f64]| {
        let of = |group: usize| areas.iter().zip(labels.codes()).filter(move |entry| *entry.1 == group);
        rank_sum(ctx, &of(0).chain(of(1)).map(|entry| *entry.0).collect::<Vec<_>>(), n1, exact)
    };
    Ok(BettiTest { p: [test(&areas[0])?, test(&areas[1])?], areas, exact })
}
