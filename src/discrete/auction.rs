//! Nearly optimal duals for an assignment, from an auction (Bertsekas 1988).
//!
//! An item without a partner bids for its cheapest one, whose price it raises by the gap to its second choice and by a
//! step more. The former owner then bids again. Large steps find the broad shape of the prices in few bids, and each
//! round starts from those prices with a smaller step. The result only starts the exact search, so its errors cost time
//! and nothing else.

use super::costs::Costs;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{larger, mask, merge_lanes, smaller, vectorized};

const LANES: usize = 16;
const MOST_ROUNDS: usize = 30;
/// A longer list is mostly ties, and is not worth its memory.
const LONGEST: usize = 256;

/// The partners that were cheapest for one item when its whole row was last read.
#[derive(Clone, Default)]
struct Shortlist {
    entries: Vec<(usize, f64)>,
    /// All others cost at least this after their duals.
    floor: f64,
}

impl Shortlist {
    #[inline(always)]
    fn renew(&mut self, row: &[f64], duals: &[f64]) {
        // The largest of the lanes' minima has a few items from each lane below it.
        let mut least = [f64::INFINITY; LANES];
        let blocks = || row.as_chunks::<LANES>().0.iter().zip(duals.as_chunks::<LANES>().0);
        for (costs, duals) in blocks() {
            for lane in 0..LANES {
                least[lane] = smaller(least[lane], costs[lane] - duals[lane]);
            }
        }
        self.floor = merge_lanes(least, larger);
        self.entries.clear();
        for (block, (costs, duals)) in blocks().enumerate() {
            let mut listed = mask(LANES, |lane| costs[lane] - duals[lane] <= self.floor);
            while listed != 0 {
                let lane = listed.trailing_zeros() as usize;
                self.entries.push((block * LANES + lane, costs[lane]));
                listed &= listed - 1;
            }
        }
        self.entries.extend((row.len() / LANES * LANES..row.len()).map(|other| (other, row[other])));
    }

    /// The cheapest entry, and the two lowest costs after the duals.
    fn best(&self, duals: &[f64]) -> (usize, [f64; 2]) {
        let (mut best, mut first, mut second) = (0, f64::INFINITY, f64::INFINITY);
        for &(other, cost) in &self.entries {
            let value = cost - duals[other];
            best = if value < first { other } else { best };
            (first, second) = (smaller(first, value), smaller(second, larger(first, value)));
        }
        (best, [first, second])
    }
}

struct Auction<'a, C> {
    costs: &'a C,
    duals: [Vec<f64>; 2],
    shortlists: [Vec<Shortlist>; 2],
    rows: [Vec<f64>; 2],
}

impl<C: Costs> Auction<'_, C> {
    /// Lets an item bid, and returns the partner that it takes, unless it does better alone.
    fn bid(&mut self, side: usize, item: usize, step: f64) -> Option<usize> {
        let ([near, far], list) =
            (self.duals.get_disjoint_mut([side, 1 - side]).ok()?, &mut self.shortlists[side][item]);
        let (mut best, mut values) = list.best(far);
        if values[1] > list.floor {
            self.costs.row(side, item, &mut self.rows[side]);
            vectorized!(list.renew(&self.rows[side], far));
            (best, values) = list.best(far);
        }
        if list.entries.len() > LONGEST {
            *list = Shortlist::default();
        }
        let alone = self.costs.unmatched(side)[item];
        near[item] = smaller(values[1] + step, alone);
        (values[0] < alone).then(|| {
            far[best] -= larger(near[item] - values[0], step);
            best
        })
    }

    /// All items of side 0 bid, and then those of side 1 that nobody took.
    fn round(&mut self, ctx: &Context, step: f64) -> Result<()> {
        let mut waiting: Vec<usize> = (0..self.duals[0].len()).rev().collect();
        let mut owners = self.duals.each_ref().map(|duals| vec![None; duals.len()]);
        for side in 0..2 {
            let has_bids = !waiting.is_empty();
            // Prices that are far from their goal would rise one step at a time, so the bids are limited.
            let (mut left, mut pacer) = (200 * (self.duals[0].len() + self.duals[1].len()), ctx.pacer());
            while let Some(item) = waiting.pop().filter(|_| left > 0) {
                owners[side][item] = self.bid(side, item, step);
                waiting.extend(owners[side][item].and_then(|taken| owners[1 - side][taken].replace(item)));
                left -= 1;
                pacer.tick(1000)?;
            }
            // Those bids may have raised the duals of this side, which the other side's floors do not allow for.
            if has_bids {
                self.shortlists[1 - side].fill(Shortlist::default());
            }
            waiting = (0..owners[1].len()).filter(|&item| owners[1][item].is_none()).collect();
        }
        Ok(())
    }
}

/// A large one of the finite `costs`, but no outlier.
fn typical(costs: impl Iterator<Item = f64>) -> Option<f64> {
    let mut costs: Vec<f64> = costs.filter(|cost| cost.is_finite() && *cost > 0.0).collect();
    let place = costs.len() * 9 / 10;
    (!costs.is_empty()).then(|| *costs.select_nth_unstable_by(place, f64::total_cmp).1)
}

/// Duals for side 1, none of which is above the price of leaving its item unmatched. All costs of pairs must be finite.
pub(super) fn duals(ctx: &Context, costs: &impl Costs) -> Result<Vec<f64>> {
    let counts = [0, 1].map(|side| costs.unmatched(side).len());
    let mut auction = Auction {
        costs,
        duals: counts.map(|count| vec![0.0; count]),
        shortlists: counts.map(|count| vec![Shortlist::default(); count]),
        rows: [counts[1], counts[0]].map(|count| vec![0.0; count]),
    };
    // Prices may have to rise until an item is better left out, and that must take few steps.
    costs.row(0, 0, &mut auction.rows[0]);
    let alone = typical(costs.unmatched(0).iter().chain(costs.unmatched(1)).copied());
    let mut step = alone.or_else(|| typical(auction.rows[0].iter().copied())).unwrap_or(0.0) / 8.0;
    for _ in 0..MOST_ROUNDS {
        auction.round(ctx, step)?;
        // The duals sum to about the total cost, and the gaps between an item's choices shrink with the number of items.
        if step * 1e4 * (counts[0] as f64).powi(2) <= auction.duals.iter().flatten().sum() {
            break;
        }
        step /= 6.0;
    }
    Ok(auction.duals[1].iter().zip(costs.unmatched(1)).map(|(&dual, &alone)| smaller(dual, alone)).collect())
}
