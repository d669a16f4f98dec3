//! The assignment problem in which an item may also stay unmatched, at a price.
//!
//! Items are added one at a time. A new item takes a partner, whose former owner takes another, and so on until a free
//! partner is reached or someone stays unmatched. Dijkstra's algorithm finds the cheapest such chain. Each item carries
//! a price, its dual, which is subtracted from its costs so that no step of a chain is negative (Jonker and Volgenant
//! 1987). The side whose item is being added is called near, and the other far.
//!
//! Costs are never negative and duals start at zero, so no dual exceeds the optimal total: a huge cost that is not paid
//! cannot round a small one away.
//!
//! If all items want the same few partners, as when one diagram is the other shifted, chains from zero duals are very long.
//! The search then starts again from the duals of an auction, which already hold the shift.

use pulp::{Simd, WithSimd};

pub(crate) use super::costs::Costs;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{arch, position, vectorized};
use crate::vector::largest_magnitude;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Waiting,
    Unmatched,
    With(usize),
}

struct Side {
    state: Vec<State>,
    dual: Vec<f64>,
}

/// Scratch space of one search, indexed by the items of the far side.
#[derive(Default)]
struct ShortestPaths {
    row: Vec<f64>,
    distance: Vec<f64>,
    /// The duals, with minus infinity for settled items, which keeps those out of the search without a branch.
    open_dual: Vec<f64>,
    /// The step of the search that gave each distance, as a double so that it shares vector lanes with them.
    step: Vec<f64>,
    /// The near item of each step.
    items: Vec<usize>,
    settled: Vec<(usize, f64)>,
    /// The far items without a partner.
    free: Vec<usize>,
}

/// Offers the paths through the last of `items`, and gives the smallest open distance.
struct Relax<'a> {
    search: &'a mut ShortestPaths,
    offset: f64,
}

impl WithSimd for Relax<'_> {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        let ShortestPaths { row, distance, open_dual, step, items, .. } = self.search;
        let (offset, now, zero) =
            (simd.splat_f64s(self.offset), simd.splat_f64s((items.len() - 1) as f64), simd.splat_f64s(0.0));
        let known = S::as_mut_simd_f64s(distance).0.iter_mut().zip(S::as_mut_simd_f64s(step).0);
        let mut nearest = [simd.splat_f64s(f64::INFINITY); 2];
        for ((distance, step), (&cost, &dual)) in
            known.zip(S::as_simd_f64s(row).0.iter().zip(S::as_simd_f64s(open_dual).0))
        {
            let offered = simd.sub_f64s(simd.add_f64s(cost, offset), dual);
            // The current step is the largest so far, so a maximum records it in the lanes that improved.
            *step = simd.max_f64s(*step, simd.select_f64s(simd.less_than_f64s(offered, *distance), now, zero));
            *distance = simd.min_f64s(*distance, offered);
            nearest = [nearest[1], simd.min_f64s(nearest[0], *distance)];
        }
        simd.reduce_min_f64s(simd.min_f64s(nearest[0], nearest[1]))
    }
}

impl ShortestPaths {
    /// Offers the paths through `item`; returns the nearest open item and its distance.
    fn relax(&mut self, item: usize, offset: f64) -> Option<(usize, f64)> {
        self.items.push(item);
        let nearest = arch().dispatch(Relax { search: self, offset });
        // Among equally near items a free one is best, since it ends the search. Looking for one costs time, so it is
        // done only when two steps in a row had the same distance.
        let is_stalled = self.settled.last().is_some_and(|last| last.1 == nearest);
        let free = self.free.iter().take_while(|_| is_stalled).copied().find(|&free| self.distance[free] == nearest);
        free.or_else(|| vectorized!(position(&self.distance, |distance| distance == nearest))).map(|at| (at, nearest))
    }

    /// Settles the waiting item `start` of side `near` along a cheapest alternating path.
    fn augment(&mut self, costs: &impl Costs, side: usize, near: &mut Side, far: &mut Side, start: usize) {
        let count = far.state.len();
        // The vectors are padded to whole registers, and the padding is marked as settled.
        let padded = count.next_multiple_of(8);
        for (values, start) in [(&mut self.row, 0.0), (&mut self.step, 0.0), (&mut self.distance, f64::INFINITY)] {
            values.clear();
            values.resize(padded, start);
        }
        self.open_dual.clone_from(&far.dual);
        self.open_dual.resize(padded, f64::NEG_INFINITY);
        self.free.clear();
        self.free.extend((0..count).filter(|&item| !matches!(far.state[item], State::With(_))));
        self.settled.clear();
        self.items.clear();
        let (mut item, mut reached) = (start, 0.0);
        let (mut leaver, mut leaving) = (start, f64::INFINITY);
        let (total, mut end) = loop {
            let offset = reached - near.dual[item];
            if offset + costs.unmatched(side)[item] < leaving {
                (leaver, leaving) = (item, offset + costs.unmatched(side)[item]);
            }
            costs.row(side, item, &mut self.row[..count]);
            let Some((next, distance)) = self.relax(item, offset).filter(|&(_, d)| d < leaving) else {
                break match std::mem::replace(&mut near.state[leaver], State::Unmatched) {
                    State::With(freed) => (leaving, Some(freed)),
                    _ => (leaving, None),
                };
            };
            let State::With(owner) = far.state[next] else { break (distance, Some(next)) };
            self.settled.push((next, distance));
            (self.distance[next], self.open_dual[next]) = (f64::INFINITY, f64::NEG_INFINITY);
            (item, reached) = (owner, distance);
        };
        near.dual[start] += total;
        for &(settled, distance) in &self.settled {
            far.dual[settled] -= total - distance;
            if let State::With(owner) = far.state[settled] {
                near.dual[owner] += total - distance;
            }
        }
        while let Some(taken) = end {
            let taker = self.items[self.step[taken] as usize];
            far.state[taken] = State::With(taker);
            end = match std::mem::replace(&mut near.state[taker], State::With(taken)) {
                State::With(freed) => Some(freed),
                _ => None,
            };
        }
    }
}

/// Solves from the given duals of side 1. `None` if the searches settle more than `patience` items in all.
fn solve_from(ctx: &Context, costs: &impl Costs, duals: Vec<f64>, mut patience: usize) -> Result<Option<[Side; 2]>> {
    let mut sides =
        [vec![0.0; costs.unmatched(0).len()], duals].map(|dual| Side { state: vec![State::Waiting; dual.len()], dual });
    let mut search = ShortestPaths::default();
    for side in 0..2 {
        let [near, far] = sides.get_disjoint_mut([side, 1 - side]).expect("two sides");
        // Items that cost most to leave out go first. Later ones seldom displace them, which keeps the chains short.
        let mut order: Vec<usize> = (0..near.state.len()).filter(|&item| near.state[item] == State::Waiting).collect();
        order.sort_by(|&a, &b| costs.unmatched(side)[b].total_cmp(&costs.unmatched(side)[a]));
        for item in order {
            ctx.check()?;
            search.augment(costs, side, near, far, item);
            let Some(left) = patience.checked_sub(search.settled.len()) else { return Ok(None) };
            patience = left;
        }
    }
    Ok(Some(sides))
}

/// The partner of each item of side 0 in a cheapest assignment. One of finite cost must exist.
pub(crate) fn solve(ctx: &Context, costs: &impl Costs) -> Result<Vec<Option<usize>>> {
    let cold = |patience| solve_from(ctx, costs, vec![0.0; costs.unmatched(1).len()], patience);
    let mut sides = cold(20 * (costs.unmatched(0).len() + 100))?;
    if sides.is_none() && costs.is_finite() {
        // The duals sum to the total cost. If some are far larger than that, they may have rounded small costs away.
        let is_accurate = |sides: &[Side; 2]| {
            let total: f64 = sides.iter().flat_map(|side| &side.dual).sum();
            sides.iter().all(|side| largest_magnitude(&side.dual) <= 100.0 * total)
        };
        sides = solve_from(ctx, costs, super::auction::duals(ctx, costs)?, usize::MAX)?.filter(is_accurate);
    }
    let [near, _] = if let Some(sides) = sides { sides } else { cold(usize::MAX)?.expect("the patience has no end") };
    Ok(near.state.iter().map(|&state| if let State::With(partner) = state { Some(partner) } else { None }).collect())
}

/// Costs held as a matrix and its transpose.
pub(crate) struct Table {
    /// For each side, the costs of its items one after another.
    pub(crate) costs: [Vec<f64>; 2],
    pub(crate) unmatched: [Vec<f64>; 2],
}

impl Table {
    pub(crate) fn new(
        ctx: &Context,
        unmatched: [Vec<f64>; 2],
        cost: impl Fn(usize, usize) -> f64 + Sync,
    ) -> Result<Self> {
        let (n, m) = (unmatched[0].len(), unmatched[1].len());
        let table = || ctx.zeros::<f64>(n.saturating_mul(m), "the table of matching costs");
        let (mut forward, mut backward) = (table()?, table()?);
        ctx.for_each(forward.chunks_mut(m.max(1)).enumerate(), |(i, row)| {
            row.iter_mut().enumerate().for_each(|(j, entry)| *entry = cost(i, j));
            Ok(())
        })?;
        for tile in crate::runtime::blocks(n, 32) {
            (0..m).for_each(|j| tile.clone().for_each(|i| backward[j * n + i] = forward[i * m + j]));
        }
        Ok(Self { costs: [forward, backward], unmatched })
    }
}

impl Costs for Table {
    fn is_finite(&self) -> bool {
        self.costs[0].iter().all(|cost| cost.is_finite())
    }

    fn unmatched(&self, side: usize) -> &[f64] {
        &self.unmatched[side]
    }

    fn row(&self, side: usize, item: usize, out: &mut [f64]) {
        out.copy_from_slice(&self.costs[side][item * out.len()..][..out.len()]);
    }
}
