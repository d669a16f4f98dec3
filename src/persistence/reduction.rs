//! Reduction of the coboundary matrix of one dimension, which is never stored.
//!
//! A column is kept as the simplices whose coboundaries it sums. Only cofacets inside a window of edge ranks are
//! generated, and the window moves up when they have all cancelled: most pivots lie close to their column's birth, so
//! most cofacets are never seen.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::filtration::{Filtration, Neighbor, Row, sift};
use super::modular::{add, inverse, multiply};
use super::queue::{Queue, Term};
use super::simplex::{Key, Layout};
use crate::error::Result;
use crate::runtime::{Context, Pacer};

/// A simplex that creates a class, and the cofacet that destroys it.
pub(super) type Pair = (u128, Option<u128>);

/// What stays the same for all columns of one dimension.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) filtration: &'a Filtration,
    pub(super) apexes: &'a [u32],
    pub(super) layout: Layout,
    pub(super) prime: u32,
}

struct Reducer<'a, K> {
    problem: Problem<'a>,
    queue: Queue<K>,
    /// The simplices of the working column.
    column: Vec<Term<K>>,
    window: Range<u32>,
    /// Finished columns, scaled to a pivot of 1, and where each lies in `stored`.
    pivots: FxHashMap<K, Range<usize>>,
    stored: Vec<Term<K>>,
    /// The nodes of the simplex in hand, descending, with their rows.
    nodes: Vec<(u32, Row<'a>)>,
    sifted: Vec<Neighbor>,
    pacer: Pacer<'a>,
}

impl<'a, K: Key> Reducer<'a, K> {
    fn unpack(&mut self, simplex: K) {
        let Problem { filtration, layout, .. } = self.problem;
        let nodes = filtration.ends[layout.rank(simplex) as usize]
            .into_iter()
            .chain((0..layout.others).map(|k| layout.node(simplex, k)));
        self.nodes.clear();
        self.nodes.extend(nodes.map(|node| (node, filtration.row(node))));
        self.nodes.sort_unstable_by_key(|entry| std::cmp::Reverse(entry.0));
    }

    /// Queues the cofacets in the window that come after `floor`. Those before it cancel in the sum of all terms.
    fn push_coboundary(&mut self, (simplex, coefficient): Term<K>, floor: K) -> Result<()> {
        self.unpack(simplex);
        let Problem { filtration, layout, prime, .. } = self.problem;
        let (own, lowest) = (layout.rank(simplex), self.window.start.max(layout.above().rank(floor)));
        let neighbors = filtration.neighbors(self.nodes[0].0);
        let mut candidates = &neighbors[..neighbors.partition_point(|near| near.rank < self.window.end)];
        let seen = candidates.len();
        if 8 * seen > filtration.nodes && sift(&self.nodes, own, lowest..self.window.end, &mut self.sifted) {
            candidates = &self.sifted;
        }
        for near in candidates {
            let (mut longest, mut partner) = (near.rank, 0);
            for (k, (_, row)) in self.nodes.iter().enumerate().skip(1) {
                let rank = row.rank(near.node);
                (longest, partner) = (longest.max(rank), if rank > longest { k } else { partner });
            }
            if longest.max(own).wrapping_sub(lowest) >= self.window.end - lowest {
                continue;
            }
            let cofacet = if longest < own {
                layout.insert(simplex, near.node)
            } else {
                layout.pack(longest, (0..self.nodes.len() - 1).map(|k| self.nodes[k + usize::from(k >= partner)].0))
            };
            if cofacet > floor {
                let is_odd = prime != 2 && self.nodes.iter().filter(|entry| entry.0 > near.node).count() % 2 == 1;
                self.queue.push((cofacet, if is_odd { prime - coefficient } else { coefficient }));
            }
        }
        self.pacer.tick(32 + 8 * seen)
    }

    /// The facet with which a cofacet forms an apparent pair, and the cofacet's coefficient in its coboundary.
    fn apparent_facet(&mut self, cofacet: K) -> Option<Term<K>> {
        let Problem { filtration, apexes, layout, prime } = self.problem;
        let (facet, node) = (cofacet >> layout.node_bits, layout.node(cofacet, 0));
        let edge = layout.rank(facet);
        let joins = |other: u32| {
            other == node || (0..layout.others).all(|k| filtration.row(layout.node(facet, k)).rank(other) < edge)
        };
        if apexes[edge as usize] != node && (layout.others == 0 || filtration.find_in_lune(edge, joins) != Some(node)) {
            return None;
        }
        let above = layout.others as usize + filtration.ends[edge as usize].iter().filter(|&&end| end > node).count();
        Some((facet, if above % 2 == 1 { prime - 1 } else { 1 }))
    }

    /// Merges equal simplices of the working column.
    fn tidy(&mut self) {
        let prime = self.problem.prime;
        self.column.sort_unstable_by_key(|term| term.0);
        self.column.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 = add(kept.1, next.1, prime);
                true
            }
        });
        self.column.retain(|term| term.1 != 0);
    }

    /// The next pivot of the working column, moving the window up as far as needed.
    fn next_pivot(&mut self, ctx: &Context) -> Result<Option<Term<K>>> {
        let edges = self.problem.filtration.ends.len() as u32;
        loop {
            let pivot = self.queue.pop(self.problem.prime);
            if pivot.is_some() || self.window.end == edges {
                return Ok(pivot);
            }
            self.window = self.window.end..edges.min(self.window.end + self.window.end / 4 + 64);
            self.tidy();
            self.push_from(ctx, 0, K::default())?;
        }
    }

    fn push_from(&mut self, ctx: &Context, first: usize, floor: K) -> Result<()> {
        for at in first..self.column.len() {
            let before = self.queue.len;
            self.push_coboundary(self.column[at], floor)?;
            ctx.admit_growth::<Term<K>>(self.queue.len, self.queue.len - before, "the working column")?;
        }
        Ok(())
    }

    fn reduce(&mut self, ctx: &Context, simplex: K) -> Result<Option<K>> {
        let (birth, prime) = (self.problem.layout.rank(simplex), self.problem.prime);
        self.queue.clear();
        self.column.clear();
        self.column.push((simplex, 1));
        self.window = birth..birth + 1;
        self.push_from(ctx, 0, K::default())?;
        while let Some((pivot, coefficient)) = self.next_pivot(ctx)? {
            let first = self.column.len();
            if let Some((facet, sign)) = self.apparent_facet(pivot) {
                ctx.grow(&mut self.column, 1, "the working column")?;
                self.column.push((facet, multiply(prime - coefficient, sign, prime)));
            } else if let Some(span) = self.pivots.get(&pivot) {
                ctx.grow(&mut self.column, span.len(), "the working column")?;
                self.column.extend(
                    self.stored[span.clone()].iter().map(|term| (term.0, multiply(term.1, prime - coefficient, prime))),
                );
            } else {
                self.tidy();
                ctx.grow(&mut self.stored, self.column.len(), "the reduced columns")?;
                self.pivots.try_reserve(1).map_err(|_| error!(Memory, "the system has no memory for more pivots"))?;
                self.pivots.insert(pivot, self.stored.len()..self.stored.len() + self.column.len());
                let scale = inverse(coefficient, prime);
                self.stored.extend(self.column.iter().map(|term| (term.0, multiply(term.1, scale, prime))));
                return Ok(Some(pivot));
            }
            self.push_from(ctx, first, pivot)?;
        }
        Ok(None)
    }
}

/// Pairs each of the ascending `columns`, whose cofacets' keys must fit `K`.
pub(super) fn reduce<K: Key>(ctx: &Context, problem: Problem, columns: &[u128]) -> Result<Vec<Pair>> {
    let (column, pivots, stored, nodes, sifted) = Default::default();
    let mut reducer = Reducer::<K> {
        problem,
        queue: Queue::new(),
        column,
        window: 0..0,
        pivots,
        stored,
        nodes,
        sifted,
        pacer: ctx.pacer(),
    };
    ctx.begin("reduction", columns.len().div_ceil(16) as u64);
    let mut pairs = ctx.reserve(columns.len(), "the pivots")?;
    for batch in columns.rchunks(16) {
        for &simplex in batch.iter().rev() {
            let key = K::try_from(simplex).map_err(|_| error!(Internal, "a key does not fit its type"))?;
            pairs.push((simplex, reducer.reduce(ctx, key)?.map(Into::into)));
        }
        ctx.advance(1)?;
    }
    Ok(pairs)
}
