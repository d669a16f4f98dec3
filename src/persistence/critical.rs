//! The simplices that need a column in the reduction. They are a tiny share of all.
//!
//! Nearly every simplex of a Rips filtration is in an apparent pair (Bauer 2021): it is the youngest face of its oldest
//! coface, or the reverse. Such a pair is a bar of length zero and needs no work. For example, an edge whose two ends
//! already have a common neighbour closes a triangle, and that triangle is filled at the same moment.
//!
//! So the search goes edge by edge, and looks only at the nodes that are nearer to both ends than these are to each
//! other. Those nodes are the edge's lune.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::filtration::{ABSENT, Filtration};
use super::simplex::Layout;
use crate::error::Result;
use crate::runtime::simd::vectorized;
use crate::runtime::{Context, Pacer, blocks};

/// For each edge, the node of the triangle that it is apparently paired with, or [`ABSENT`].
pub(super) fn apexes(ctx: &Context, filtration: &Filtration) -> Result<Vec<u32>> {
    let mut apexes: Vec<u32> = ctx.zeros(filtration.ends.len(), "the apparent pairs")?;
    ctx.begin("apparent pairs", apexes.len() as u64);
    ctx.for_each(apexes.chunks_mut(4096).enumerate(), |(task, apexes)| {
        vectorized!(for (apex, edge) in apexes.iter_mut().zip(task as u32 * 4096..) {
            *apex = filtration.find_in_lune(edge, |_| true).unwrap_or(ABSENT);
        });
        ctx.advance(apexes.len() as u64)
    })?;
    Ok(apexes)
}

/// The search among the simplices whose longest edge is `edge`.
struct LuneWalk<'a> {
    filtration: &'a Filtration,
    layout: Layout,
    edge: u32,
    /// Candidate lists of all depths, one after another.
    lists: Vec<u32>,
    chosen: Vec<u32>,
    found: Vec<u128>,
    /// Whether simplices of this dimension may exist at all.
    any: bool,
    pacer: Pacer<'a>,
}

impl LuneWalk<'_> {
    /// `lists[start..]` are the common neighbours that are smaller than all chosen nodes, ascending.
    fn descend(&mut self, start: usize) -> Result<()> {
        let (end, missing) = (self.lists.len(), self.layout.others as usize - self.chosen.len());
        if end - start < missing {
            return Ok(());
        }
        self.pacer.tick(8 * (end - start))?;
        // A simplex that the smallest candidate can join, or that ends in it, is in an apparent pair.
        let apex = self.filtration.row(self.lists[start]);
        let Some(first) = self.lists[start + 1..].iter().position(|&node| apex.rank(node) >= self.edge) else {
            self.any = true;
            return Ok(());
        };
        self.any |= missing == 1;
        for at in start + 1 + first..end {
            let (node, edge) = (self.lists[at], self.edge);
            let row = self.filtration.row(node);
            self.chosen.push(node);
            if missing > 1 {
                for below in start..at {
                    let other = self.lists[below];
                    self.lists.extend((row.rank(other) < edge).then_some(other));
                }
                self.descend(end)?;
                self.lists.truncate(end);
            } else if apex.rank(node) >= edge && !self.lists[start + 1..at].iter().any(|&other| row.rank(other) < edge)
            {
                self.found.push(self.layout.pack(edge, self.chosen.iter().copied()));
            }
            self.chosen.pop();
        }
        // The nodes that were skipped may span simplices, all of them paired.
        self.any |= first + 1 >= missing;
        Ok(())
    }
}

/// The keys of such simplices of one dimension from 2, ascending; `None` if there are no simplices of that dimension.
/// Keys are cut short if they need more than 128 bits.
pub(super) fn unpaired(ctx: &Context, filtration: &Filtration, layout: Layout) -> Result<Option<Vec<u128>>> {
    let (any, total) = (AtomicBool::new(false), AtomicUsize::new(0));
    ctx.begin("apparent pairs", filtration.ends.len() as u64);
    let parts = ctx.map(blocks(filtration.ends.len(), 512), |edges| {
        let (lists, chosen, found) = Default::default();
        let mut search = LuneWalk { filtration, layout, edge: 0, lists, chosen, found, any: false, pacer: ctx.pacer() };
        for edge in edges.clone() {
            let (before, lists) = (search.found.len(), &mut search.lists);
            lists.clear();
            vectorized!(filtration.find_in_lune(edge as u32, |node| {
                lists.push(node);
                false
            }));
            search.edge = edge as u32;
            search.descend(0)?;
            let added = search.found.len() - before;
            if added > 0 {
                ctx.admit_growth::<u128>(total.fetch_add(added, Relaxed) + added, added, "the columns to reduce")?;
            }
        }
        any.fetch_or(search.any, Relaxed);
        ctx.advance(edges.len() as u64).map(|()| search.found)
    })?;
    let mut columns = ctx.reserve(total.into_inner(), "the columns to reduce")?;
    columns.extend(parts.into_iter().flatten());
    Ok(any.into_inner().then_some(columns))
}
