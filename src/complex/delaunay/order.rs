//! The order in which points are added: in random rounds that grow, and within a round each near the one before
//! (Amenta, Choi and Rote 2003). The rounds keep cavities small, and the nearness keeps walks short.

use rand::seq::SliceRandom;

use super::predicates::Point;
use crate::error::Result;
use crate::runtime::{Context, random_stream};

/// Each round has this many times the points of all before it.
const GROWTH: usize = 8;
/// So few points may come in any order.
const FEW: usize = 4;

/// Orders the points as a path that starts near `from`. It halves them along their widest axis, and goes through the
/// nearer half first. Medians, unlike the cells of a grid, follow clusters of any size.
fn trace<T>(ctx: &Context, items: &mut [(Point, T)], from: Point) -> Result<()> {
    if items.len() <= FEW {
        return Ok(());
    }
    let mut bounds = [[f64::INFINITY, f64::NEG_INFINITY]; 3];
    for (point, _) in items.iter().step_by(1 + items.len() / 64) {
        for ([low, high], &value) in bounds.iter_mut().zip(point) {
            *low = low.min(value);
            *high = high.max(value);
        }
    }
    let widths = bounds.map(|[low, high]| high - low);
    let axis = (0..3).max_by(|&a, &b| widths[a].total_cmp(&widths[b])).expect("there are axes");
    let sign = if from[axis] - bounds[axis][0] <= widths[axis] / 2.0 { 1.0 } else { -1.0 };
    let half = items.len() / 2;
    items.select_nth_unstable_by(half, |a, b| (sign * a.0[axis]).total_cmp(&(sign * b.0[axis])));
    if half > 1 << 12 {
        ctx.check()?;
    }
    let (near, far) = items.split_at_mut(half);
    trace(ctx, near, from)?;
    trace(ctx, far, near[half - 1].0)
}

/// Brings points, each with something that it carries, into a good order. That order is the same in every call.
pub(crate) fn insertion_order<T: Send>(ctx: &Context, items: &mut [(Point, T)]) -> Result<()> {
    items.shuffle(&mut random_stream(0, 0));
    let mut rounds = Vec::new();
    let mut earlier = items;
    while !earlier.is_empty() {
        let round;
        (earlier, round) = earlier.split_at_mut(earlier.len() / GROWTH);
        rounds.push(round);
    }
    ctx.for_each(rounds.into_iter(), |round| trace(ctx, round, round[0].0))
}
