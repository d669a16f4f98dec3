//! Matching diagrams whose bars all start together, as those of dimension 0 do.
//!
//! Their points lie on a line, where a convex cost has an optimal matching without crossings. So it is an alignment of
//! the sorted deaths, which a general solver finds only through very long paths.

use crate::discrete::assignment::Costs;
use crate::error::Result;
use crate::runtime::Context;

const MATCH: u8 = 0;
const SKIP_ROW: u8 = 1;
const SKIP_COLUMN: u8 = 2;

/// The partner of each item of side 0 in a cheapest assignment, given each side's places on the line.
pub(super) fn solve(ctx: &Context, costs: &impl Costs, places: [&[f64]; 2]) -> Result<Vec<Option<usize>>> {
    let [rows, cols] = places.map(|places| {
        let mut order: Vec<usize> = (0..places.len()).collect();
        order.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
        order
    });
    let mut moves: Vec<u8> = ctx.zeros(rows.len().saturating_mul(cols.len()), "the table of the alignment")?;
    let leave: Vec<f64> = cols.iter().map(|&col| costs.unmatched(1)[col]).collect();
    // The cheapest way to deal with the rows so far and the first k columns.
    let mut best = vec![0.0];
    leave.iter().for_each(|cost| best.push(best[best.len() - 1] + cost));
    let mut pairing = vec![0.0; cols.len()];
    for (&row, moves) in rows.iter().zip(moves.chunks_mut(cols.len().max(1))) {
        costs.row(0, row, &mut pairing);
        let (mut corner, skip) = (best[0], costs.unmatched(0)[row]);
        best[0] += skip;
        for (k, &col) in cols.iter().enumerate() {
            let options =
                [(corner + pairing[col], MATCH), (best[k + 1] + skip, SKIP_ROW), (best[k] + leave[k], SKIP_COLUMN)];
            corner = best[k + 1];
            (best[k + 1], moves[k]) =
                options.into_iter().fold(options[0], |least, option| if option.0 < least.0 { option } else { least });
        }
        ctx.check()?;
    }
    let (mut partners, mut i, mut j) = (vec![None; rows.len()], rows.len(), cols.len());
    while i > 0 && j > 0 {
        let step = moves[(i - 1) * cols.len() + j - 1];
        if step == MATCH {
            partners[rows[i - 1]] = Some(cols[j - 1]);
        }
        (i, j) = (i - usize::from(step != SKIP_COLUMN), j - usize::from(step != SKIP_ROW));
    }
    Ok(partners)
}

/// The smallest bound on the costs of a matching. `cost` is that of two items whose places are this far apart.
///
/// Under a given bound, each item that must be matched takes the lowest partner that is still free and in reach. If that
/// works for both sides, one matching does too; see [`super::bottleneck`]. The bound is found by bisection.
pub(super) fn smallest_bound(costs: &impl Costs, places: [&[f64]; 2], cost: impl Fn(f64) -> f64) -> f64 {
    let sides = [0, 1].map(|side| {
        let mut items: Vec<(f64, f64)> =
            places[side].iter().copied().zip(costs.unmatched(side).iter().copied()).collect();
        items.sort_by(|a, b| a.0.total_cmp(&b.0));
        items
    });
    let covers = |side: usize, bound: f64| {
        let mut free = sides[1 - side].iter();
        sides[side].iter().filter(|item| item.1 > bound).all(|item| free.any(|other| cost(other.0 - item.0) <= bound))
    };
    // Doubles that are not negative order like their bits, so the search ends on the exact cost.
    let (mut low, mut high) = (0, f64::INFINITY.to_bits());
    while low < high {
        let middle = low + (high - low) / 2;
        let holds = (0..2).all(|side| covers(side, f64::from_bits(middle)));
        (low, high) = if holds { (low, middle) } else { (middle + 1, high) };
    }
    f64::from_bits(low)
}
