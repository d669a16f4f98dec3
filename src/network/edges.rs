//! Ways to list the edges of a network.

use std::ops::Range;

use super::{Network, Stack};
use crate::array::{Array, Matrix};
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::{Context, blocks};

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

/// Writes the strict upper triangle row by row, from row `first`.
pub(super) fn write_by_rows(matrix: &Array, nodes: usize, first: usize, out: &mut [f64]) {
    let (mut buffer, total) = (Vec::new(), out.len());
    for band in blocks(nodes - first, 64) {
        let rows = first + band.start..first + band.end;
        for col in rows.start + 1..nodes {
            let mut at = total - pairs(nodes - rows.start) + col - rows.start - 1;
            for (row, &weight) in rows.clone().zip(matrix.column(col, rows.start..rows.end.min(col), &mut buffer)) {
                out[at] = weight;
                at += nodes - row - 2;
            }
        }
    }
}

/// The strict upper triangle as a row vector, row by row, leaving out the first `skip` rows (`adj2vec`).
pub fn upper_triangle(ctx: &Context, matrix: Array, skip: usize) -> Result<Matrix> {
    let nodes = matrix.order()?;
    let skip = skip.min(nodes);
    let mut out = ctx.result(1, pairs(nodes - skip), "the vector of edges")?;
    write_by_rows(&matrix, nodes, skip, &mut out);
    Ok(out)
}

/// The edge weights of each network, as one column each.
pub(crate) fn edge_vectors(ctx: &Context, stack: &Stack) -> Result<Matrix> {
    let mut all = ctx.matrix(pairs(stack.nodes()?), stack.count(), "the edge vectors")?;
    stack.map_with(ctx, all.parts_mut(stack.count()), |(), network, out| {
        write_by_rows(&network.matrix, network.nodes, 0, out);
        Ok(())
    })?;
    Ok(all)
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
    ctx.admit(16.0 * count as f64, "the list of edges")?;
    let mut edges = vec![Edge { i: 0, j: 0, weight: 0.0 }; count];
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
    ctx.admit(64.0 * count as f64, "the list of edges")?;
    let values = edges.doubles(ctx)?;
    let node = |at: usize| match values[at] {
        value if value.fract() == 0.0 && (1.0..=nodes as f64).contains(&value) => Ok(value as usize - 1),
        value => Err(edges.bad_entry(at, value, &format!("a node number from 1 to {nodes}"))),
    };
    (0..count).map(|edge| Ok([node(edge)?, node(count + edge)?])).collect()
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
