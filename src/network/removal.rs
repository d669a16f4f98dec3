//! The sorted births and deaths of a network without one of its nodes, from one sorting of the whole network.
//!
//! The spanning tree keeps all its edges but those of the node. The pieces that it falls into are joined again by the
//! heaviest edges between them. The deaths are the sorted edges that are left.

use super::{Network, write_by_rows};
use crate::discrete::forest::Forest;
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{position, vectorized};
use crate::sort::Ranker;

const WHAT: &str = "the sorted edges";

/// The edges of a network, from the heaviest down.
pub(crate) struct SortedEdges {
    nodes: usize,
    weights: Vec<f64>,
    /// The two ends of each, one in each half of the bits.
    ends: Vec<u32>,
    /// The places of the maximum spanning tree's edges, ascending.
    tree: Vec<usize>,
}

fn split(ends: u32) -> [usize; 2] {
    [(ends >> 16) as usize, (ends & 0xffff) as usize]
}

impl SortedEdges {
    /// The weights are kept in this `unit`.
    pub(crate) fn new(ctx: &Context, ranker: &mut Ranker, network: &Network, unit: f64) -> Result<Self> {
        let nodes = network.nodes;
        ensure!(nodes < 1 << 16, Shape, "the networks have {nodes} nodes; at most 65535 are possible here");
        let mut listed = ctx.zeros(pairs(nodes), WHAT)?;
        write_by_rows(&network.matrix, nodes, 0, &mut listed);
        let mut all_ends = ctx.reserve(listed.len(), WHAT)?;
        all_ends.extend((0..nodes as u32).flat_map(|i| (i + 1..nodes as u32).map(move |j| i << 16 | j)));
        let order = ranker.descending(ctx, &listed)?;
        let weights = ctx.collect(order.iter().map(|&edge| listed[edge as usize] / unit), WHAT)?;
        let ends = ctx.collect(order.iter().map(|&edge| all_ends[edge as usize]), WHAT)?;
        let mut edges = Self { nodes, weights, ends, tree: Vec::new() };
        edges.tree = edges.completed(Forest::new(nodes), Vec::new(), nodes);
        Ok(edges)
    }

    /// Adds to the edges of a `tree`, which the `forest` has joined, until it spans all nodes but the `removed` one.
    fn completed(&self, mut forest: Forest, mut tree: Vec<usize>, removed: usize) -> Vec<usize> {
        let wanted = self.nodes - 1 - usize::from(removed < self.nodes);
        for (place, [a, b]) in self.ends.iter().map(|&ends| split(ends)).enumerate() {
            if tree.len() == wanted {
                break;
            } else if a != removed && b != removed && forest.join(a, b).is_some() {
                tree.push(place);
            }
        }
        tree.sort_unstable();
        tree
    }

    /// Writes the births, ascending, and then the deaths, descending. `removed` may be past the last node, for none.
    pub(crate) fn without(&self, removed: usize, out: &mut Vec<f64>) {
        let touches = |ends: u32| (ends >> 16 == removed as u32) | (ends & 0xffff == removed as u32);
        let kept: Vec<usize> = self.tree.iter().copied().filter(|&place| !touches(self.ends[place])).collect();
        let mut forest = Forest::new(self.nodes);
        for [a, b] in kept.iter().map(|&place| split(self.ends[place])) {
            forest.join(a, b);
        }
        let mut skipped = self.completed(forest, kept, removed);
        out.clear();
        out.extend(skipped.iter().rev().map(|&place| self.weights[place]));
        let mut from = 0;
        while let Some(offset) = vectorized!(position(&self.ends[from..], touches)) {
            skipped.push(from + offset);
            from += offset + 1;
        }
        skipped.sort();
        from = 0;
        for end in skipped.into_iter().chain([self.weights.len()]) {
            out.extend_from_slice(&self.weights[from..end]);
            from = end + 1;
        }
    }
}
