//! The maximum spanning tree of a small network by Prim's algorithm, on a table that holds both triangles.

use super::Network;
use super::edges::Edge;
use crate::runtime::simd::{larger, merge_lanes, position, smaller, vectorized};

/// Columns are padded to a multiple of this, so that no loop has a remainder.
const LANES: usize = 16;
const NONE: f64 = f64::NEG_INFINITY;

/// A symmetric matrix of weights, all `NONE` at first.
pub(super) struct Table {
    weights: Vec<f64>,
    nodes: usize,
    stride: usize,
}

impl Table {
    /// Up to this size a copy of a network stays in the cache, and is quicker than working in place.
    pub(super) const COPY_UP_TO: usize = 128;

    pub(super) fn new(nodes: usize) -> Self {
        // An odd number of cache lines spreads a row over all cache sets.
        let stride = nodes.next_multiple_of(LANES) + 8;
        Self { weights: vec![NONE; nodes * stride], nodes, stride }
    }

    pub(super) fn of(network: &Network) -> Self {
        let (mut table, mut buffer) = (Self::new(network.nodes), Vec::new());
        for j in 1..network.nodes {
            let (before, own) = table.weights.split_at_mut(j * table.stride);
            let column = network.above(j, &mut buffer);
            own[..j].copy_from_slice(column);
            before.chunks_exact_mut(table.stride).zip(column).for_each(|(other, &weight)| other[j] = weight);
        }
        table
    }

    /// Makes the weight between `a` and `b` at least `weight`.
    #[inline(always)]
    pub(super) fn raise(&mut self, a: usize, b: usize, weight: f64) {
        let weight = larger(self.weights[b * self.stride + a], weight);
        (self.weights[b * self.stride + a], self.weights[a * self.stride + b]) = (weight, weight);
    }

    /// The edges of a maximum spanning tree. Every pair of nodes must have a finite weight.
    pub(super) fn spanning_tree(&self) -> Vec<Edge> {
        vectorized!(self.grow())
    }

    #[inline(always)]
    fn grow(&self) -> Vec<Edge> {
        // Each node's heaviest edge into the tree, and a cap that takes it out of the race once it has joined.
        let height = self.nodes.next_multiple_of(LANES);
        let (mut best, mut cap) = (vec![NONE; height], vec![f64::INFINITY; height]);
        let (mut tree, mut node) = (Vec::with_capacity(self.nodes), 0);
        let column = |node: usize| &self.weights[node * self.stride..][..height];
        for _ in 1..self.nodes {
            cap[node] = NONE;
            let mut top = [NONE; LANES];
            let offers = column(node).as_chunks::<LANES>().0.iter().zip(cap.as_chunks::<LANES>().0);
            for (best, (weights, cap)) in best.as_chunks_mut::<LANES>().0.iter_mut().zip(offers) {
                *best = std::array::from_fn(|k| smaller(larger(weights[k], best[k]), cap[k]));
                top = std::array::from_fn(|k| larger(best[k], top[k]));
            }
            let weight = merge_lanes(top, larger);
            node = position(&best, |best| best == weight).expect("the largest is among them");
            let (weights, mut from) = (column(node), 0);
            let partner = loop {
                from += position(&weights[from..], |other| other == weight).expect("the weight came from the tree");
                if cap[from] == NONE {
                    break from;
                }
                from += 1;
            };
            tree.push(Edge { i: node.min(partner) as u32, j: node.max(partner) as u32, weight });
        }
        tree
    }
}
