//! The bottleneck of a matching: the smallest bound under which every item finds a partner or may stay unmatched.
//!
//! Under a given bound, an item must be matched if leaving it out costs more than the bound; for a bar, that is its
//! distance to the diagonal. If the items that must be matched on the first side can all be given partners, and those on
//! the second side can too, then one matching does both (Mendelsohn and Dulmage 1958). So each side is solved alone.
//!
//! The items of a side are added one at a time, starting with the one that costs most to leave out. A new item takes a
//! free partner within the bound, or takes one from another item, which then looks for a partner in turn. If no such
//! chain exists, the bound rises to the cheapest step that extends the search.

use crate::discrete::assignment::Costs;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{larger, position, reduce, smaller, vectorized};

/// The search for a chain that gives one more item a partner. The side being matched is the near side, and the vectors
/// have an entry for each item of the other, far side.
#[derive(Default)]
struct AugmentingTree {
    owner: Vec<Option<usize>>,
    /// Infinite where an item has an owner, and where it was reached; else zero.
    owned: Vec<f64>,
    reached: Vec<f64>,
    /// The cheapest edge from the near items reached so far, and from which.
    cheapest: Vec<f64>,
    from: Vec<f64>,
    row: Vec<f64>,
}

impl AugmentingTree {
    #[inline(always)]
    fn relax(&mut self, item: usize) {
        for ((cheapest, from), (&cost, &reached)) in
            self.cheapest.iter_mut().zip(&mut self.from).zip(self.row.iter().zip(&self.reached))
        {
            // Adding zero makes the compiler write whole vectors, which is faster than writing the changed lanes.
            *from = if cost + reached < *cheapest { item as f64 } else { *from } + 0.0;
            *cheapest = smaller(cost + reached, *cheapest) + 0.0;
        }
    }

    /// The item whose score is best by `better`, starting from `worst`, and that score.
    #[inline(always)]
    fn best(
        &mut self,
        worst: f64,
        better: impl Fn(f64, f64) -> f64,
        score: impl Fn(f64, f64) -> f64,
    ) -> Option<(usize, f64)> {
        self.row
            .iter_mut()
            .zip(self.cheapest.iter().zip(&self.owned))
            .for_each(|(out, (&cost, &owned))| *out = score(cost, owned));
        let best = reduce(&self.row, worst, better);
        position(&self.row, |value| value == best).filter(|_| best != worst).map(|item| (item, best))
    }

    /// The next far item to go to, if one costs less than `leaving`.
    #[inline(always)]
    fn next(&mut self, bound: f64, leaving: f64) -> Option<(usize, f64)> {
        if let Some(free) = self.best(f64::INFINITY, smaller, |cost, owned| cost + owned).filter(|free| free.1 <= bound)
        {
            return Some(free);
        }
        if leaving <= bound {
            return None;
        }
        // Any item within the bound will do. The most distant one tends to have neighbours that were not seen yet.
        let within = self.best(-1.0, larger, |cost, _| if cost <= bound { cost } else { -1.0 });
        within.or_else(|| self.best(f64::INFINITY, smaller, |cost, _| cost).filter(|nearest| nearest.1 < leaving))
    }
}

/// Raises `bound` until all items of `side` that cost more than it to leave out have partners.
fn cover(ctx: &Context, costs: &impl Costs, side: usize, mut bound: f64) -> Result<f64> {
    let (unmatched, count) = (costs.unmatched(side), costs.unmatched(1 - side).len());
    let mut search = AugmentingTree {
        owner: vec![None; count],
        owned: vec![0.0; count],
        from: vec![0.0; count],
        row: vec![0.0; count],
        ..AugmentingTree::default()
    };
    let mut partner = vec![None; unmatched.len()];
    let mut order: Vec<usize> = (0..unmatched.len()).collect();
    order.sort_by(|&a, &b| unmatched[b].total_cmp(&unmatched[a]));
    for start in order {
        if unmatched[start] <= bound {
            break;
        }
        (search.cheapest, search.reached) = (vec![f64::INFINITY; count], vec![0.0; count]);
        let (mut item, mut leaver) = (start, start);
        let mut end = loop {
            leaver = if unmatched[item] < unmatched[leaver] { item } else { leaver };
            costs.row(side, item, &mut search.row);
            let step = vectorized!({
                search.relax(item);
                search.next(bound, unmatched[leaver])
            });
            bound = bound.max(step.map_or(unmatched[leaver], |step| step.1));
            let Some((next, _)) = step else { break partner[leaver].take() };
            let Some(owner) = search.owner[next] else { break Some(next) };
            (search.cheapest[next], search.reached[next], item) = (f64::INFINITY, f64::INFINITY, owner);
        };
        while let Some(taken) = end {
            let from = search.from[taken] as usize;
            (search.owner[taken], search.owned[taken]) = (Some(from), f64::INFINITY);
            end = partner[from].replace(taken);
        }
        ctx.check()?;
    }
    Ok(bound)
}

pub(super) fn smallest_bound(ctx: &Context, costs: &impl Costs) -> Result<f64> {
    cover(ctx, costs, 1, cover(ctx, costs, 0, 0.0)?)
}
