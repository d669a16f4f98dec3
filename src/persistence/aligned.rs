//! Matching diagrams whose bars all start together, as those of dimension 0 do.
//!
//! Their points lie on a line, where a convex cost has an optimal matching without crossings. So it is an alignment of
//! the sorted deaths, which a general solver finds only through very long paths.

use crate::discrete::assignment::Costs;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::smaller;

const MATCH: u8 = 0;
const SKIP_ROW: u8 = 1;
const SKIP_COLUMN: u8 = 2;

/// A table of moves of this size is kept whole.
const WHOLE_TABLE: usize = 1 << 24;

/// Two sides in ascending order.
struct Alignment<'a, C> {
    costs: &'a C,
    rows: Vec<usize>,
    cols: Vec<usize>,
    /// The price of leaving each column unmatched.
    leave: Vec<f64>,
}

impl<C: Costs> Alignment<'_, C> {
    /// Takes more `rows`. Entry k of `best` is the cheapest way to deal with the rows so far and the first k columns.
    /// `moves` gets the last step of each.
    fn extend(&self, ctx: &Context, rows: &[usize], best: &mut [f64], moves: &mut [u8]) -> Result<()> {
        let mut pairing = vec![0.0; self.cols.len()];
        for (&row, moves) in rows.iter().zip(moves.chunks_mut(self.cols.len())) {
            self.costs.row(0, row, &mut pairing);
            let skip = self.costs.unmatched(0)[row];
            let mut corner = best[0];
            best[0] += skip;
            let mut left = best[0];
            for ((best, step), (&col, leave)) in best[1..].iter_mut().zip(moves).zip(self.cols.iter().zip(&self.leave))
            {
                let [matched, from_above, from_left] = [corner + pairing[col], *best + skip, left + leave];
                let downwards = smaller(from_above, matched);
                *step = (SKIP_ROW * u8::from(from_above < matched)).max(SKIP_COLUMN * u8::from(from_left < downwards));
                left = smaller(from_left, downwards);
                corner = std::mem::replace(best, left);
            }
            ctx.check()?;
        }
        Ok(())
    }

    /// The moves are kept for a `band` of rows at a time. On the way back each band is computed again, from the
    /// costs that were saved at its start.
    fn partners(&self, ctx: &Context, band: usize) -> Result<Vec<Option<usize>>> {
        const WHAT: &str = "the table of the alignment";
        let width = self.cols.len();
        let bands: Vec<&[usize]> = self.rows.chunks(band).collect();
        let mut moves: Vec<u8> = ctx.zeros(bands[0].len() * width, WHAT)?;
        let mut starts: Vec<f64> = ctx.zeros(bands.len() * (width + 1), WHAT)?;
        for (col, cost) in self.leave.iter().enumerate() {
            starts[col + 1] = starts[col] + cost;
        }
        for (index, rows) in bands[..bands.len() - 1].iter().enumerate() {
            let next = (index + 1) * (width + 1);
            starts.copy_within(next - width - 1..next, next);
            self.extend(ctx, rows, &mut starts[next..][..=width], &mut moves)?;
        }
        let mut partners = vec![None; self.rows.len()];
        let mut j = width;
        for (rows, best) in bands.into_iter().zip(starts.chunks_mut(width + 1)).rev() {
            self.extend(ctx, rows, &mut best[..=j], &mut moves)?;
            let mut i = rows.len();
            while i > 0 && j > 0 {
                let step = moves[(i - 1) * width + j - 1];
                if step == MATCH {
                    partners[rows[i - 1]] = Some(self.cols[j - 1]);
                }
                i -= usize::from(step != SKIP_COLUMN);
                j -= usize::from(step != SKIP_ROW);
            }
        }
        Ok(partners)
    }
}

fn alignment<'a, C: Costs>(costs: &'a C, places: [&[f64]; 2]) -> Alignment<'a, C> {
    let [rows, cols] = places.map(|places| {
        let mut order: Vec<usize> = (0..places.len()).collect();
        order.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
        order
    });
    Alignment { costs, rows, leave: cols.iter().map(|&col| costs.unmatched(1)[col]).collect(), cols }
}

/// The partner of each item of side 0 in a cheapest assignment, given each side's places on the line.
pub(super) fn solve(ctx: &Context, costs: &impl Costs, places: [&[f64]; 2]) -> Result<Vec<Option<usize>>> {
    let [rows, cols] = places.map(<[f64]>::len);
    if rows == 0 || cols == 0 {
        return Ok(vec![None; rows]);
    }
    // With this many rows in a band, its moves take as much memory as the starts of all bands.
    alignment(costs, places).partners(ctx, (8 * rows).isqrt().max(WHOLE_TABLE / cols))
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

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::discrete::assignment::Table;

    #[test]
    fn bands_of_any_height_give_one_matching() {
        let (ctx, mut rng) = (Context::default(), crate::runtime::random_stream(6, 0));
        let places = [40, 55].map(|count| (0..count).map(|_| rng.random()).collect::<Vec<f64>>());
        let costs = Table::new(&ctx, places.clone(), |i, j| (places[0][i] - places[1][j]).abs() * 9.0).unwrap();
        let alignment = alignment(&costs, [&places[0], &places[1]]);
        let whole = alignment.partners(&ctx, 40).unwrap();
        assert!(whole.contains(&None) && whole.iter().flatten().count() > 20);
        assert!([1, 7, 39].into_iter().all(|band| alignment.partners(&ctx, band).unwrap() == whole));
    }
}
