//! Ways to list the edges of a network.

use std::ops::Range;

use super::Network;
use crate::array::Array;
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::Context;

/// An edge between nodes `i < j`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub(crate) i: u32,
    pub(crate) j: u32,
    pub(crate) weight: f64,
}

impl Edge {
    /// What every edge precedes.
    pub(super) const NONE: Self = Self { i: 0, j: 0, weight: f64::NEG_INFINITY };

    /// Whether Kruskal's rule takes this edge first: by descending weight, then in lexicographic order.
    pub(crate) fn precedes(&self, other: &Self) -> bool {
        self.weight > other.weight || self.weight == other.weight && (self.i, self.j) < (other.i, other.j)
    }
}

/// Ranges of columns with about equal shares of the upper triangle: a few for each thread, or one if it is small.
pub(super) fn column_blocks(ctx: &Context, nodes: usize) -> Vec<Range<usize>> {
    let most = pairs(nodes) >> 17;
    let count = if ctx.workers(most) == 1 { 1 } else { most.min(4 * ctx.threads()) };
    let bound = |k: usize| (nodes as f64 * (k as f64 / count as f64).sqrt()) as usize;
    (0..count).map(|k| bound(k)..bound(k + 1)).collect()
}

/// The nonzero entries above the diagonal that `keep` accepts, in lexicographic order.
pub(crate) fn nonzero_edges(ctx: &Context, network: &Network, keep: impl Fn(f64) -> bool) -> Result<Vec<Edge>> {
    let each = |visit: &mut dyn FnMut(Edge)| {
        let mut pacer = ctx.pacer();
        (0..network.nodes).try_for_each(|j| {
            network.matrix.for_each_nonzero(j, 0..j, |i, weight| {
                if keep(weight) {
                    visit(Edge { i: i as u32, j: j as u32, weight });
                }
            });
            pacer.tick(if network.matrix.is_sparse() { 16 } else { j })
        })
    };
    let mut next: Vec<usize> = ctx.zeros(network.nodes, "the list of nodes")?;
    each(&mut |edge| next[edge.i as usize] += 1)?;
    let count = crate::discrete::counts_to_offsets(&mut next);
    let mut edges = ctx.filled(count, Edge::NONE, "the list of edges")?;
    each(&mut |edge| {
        edges[next[edge.i as usize]] = edge;
        next[edge.i as usize] += 1;
    })?;
    Ok(edges)
}

/// The first two columns of an edge list, as nodes from 0. They must be whole numbers from 1 to `nodes`.
pub(crate) fn edge_ends(ctx: &Context, edges: Array, nodes: usize) -> Result<Vec<[usize; 2]>> {
    let count = match edges.matrix_shape()? {
        _ if edges.is_empty() => 0,
        (2, 1) => 1,
        (rows, 2..) => rows,
        _ => fail!(Shape, "{edges} is {}; it must have one row [i j] for each edge", edges.size()),
    };
    let mut ends = ctx.reserve(count, "the list of edges")?;
    let values = edges.doubles(ctx)?;
    let node = |at: usize| match values[at] {
        value if value.fract() == 0.0 && (1.0..=nodes as f64).contains(&value) => Ok(value as usize - 1),
        value => Err(edges.bad_entry(at, value, &format!("a node number from 1 to {nodes}"))),
    };
    for edge in 0..count {
        ends.push([node(edge)?, node(count + edge)?]);
    }
    Ok(ends)
}

/// The finite entries of a vector that must have one for each of `edges`.
pub(crate) fn one_for_each_edge<'a>(
    ctx: &Context,
    values: Array<'a>,
    edges: usize,
) -> Result<std::borrow::Cow<'a, [f64]>> {
    let len = values.vector()?.len();
    ensure!(len == edges, Shape, "{values} has length {len}; it must have one value for each of the {edges} edges");
    values.finite(ctx)
}
