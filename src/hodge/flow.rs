//! Flows as matrices, as vectors on edges and as directed graphs.

use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::network::{Network, edge_ends, nonzero_edges, one_for_each_edge};
use crate::runtime::Context;

/// Flows no larger than this are left out of a directed graph.
const NO_FLOW: f64 = 1e-12;

/// The nonzero entries above the diagonal, in lexicographic order (`Hodge_vec`).
pub fn nonzero_flows(ctx: &Context, matrix: Array) -> Result<Vec<f64>> {
    Ok(nonzero_edges(ctx, &Network::or_flow(ctx, matrix)?.0, |_| true)?.iter().map(|edge| edge.weight).collect())
}

/// The entry (i, j) for each row `[i j]` of `edges` (`Hodge_vec` with a complex).
pub fn flow_on_edges(ctx: &Context, matrix: Array, edges: Array) -> Result<Vec<f64>> {
    let order = matrix.order()?;
    let entry = |[i, j]: [usize; 2]| match matrix.get(i, j) {
        value if value.is_finite() => Ok(value),
        value => Err(matrix.bad_entry(j * order + i, value, "finite")),
    };
    edge_ends(ctx, edges, order)?.into_iter().map(entry).collect()
}

/// The antisymmetric matrix with w at (i, j) and −w at (j, i) for each edge `[i j]`; later edges overwrite earlier ones
/// (`digraph2adj`). Without weights, w is 1.
pub fn flow_matrix(ctx: &Context, edges: Array, weights: Option<Array>, nodes: usize) -> Result<Matrix> {
    let mut matrix = ctx.result(nodes, nodes, "the matrix of flows")?;
    let ends = edge_ends(ctx, edges, nodes)?;
    let weights = weights.map(|weights| one_for_each_edge(ctx, weights, ends.len())).transpose()?;
    for (edge, [i, j]) in ends.into_iter().enumerate().filter(|(_, [i, j])| i != j) {
        let weight = weights.as_ref().map_or(1.0, |weights| weights[edge]);
        (matrix[j * nodes + i], matrix[i * nodes + j]) = (weight, -weight);
    }
    Ok(matrix)
}

/// A directed graph with positive weights.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DirectedGraph {
    /// Rows `[from to]`, in lexicographic order.
    pub ends: Matrix,
    /// One for each edge.
    pub weights: Vec<f64>,
    /// The largest node number.
    pub nodes: usize,
}

/// One edge along each flow above 1e-12 in size, on all of `nodes` (`edgeflow2digraph`).
pub fn directed_graph(ctx: &Context, nodes: Array, edges: Array, flow: Array) -> Result<DirectedGraph> {
    let (rows, _) = nodes.matrix_shape()?;
    let labels = nodes.doubles(ctx)?;
    let labels = Array::from(&labels[..if rows == 1 { labels.len() } else { rows.min(labels.len()) }]).named("S{1}");
    let labels = labels.checked(ctx, "a node number: whole, from 1 to 2^32", |label| {
        label.fract() == 0.0 && (1.0..=4294967296.0).contains(&label)
    })?;
    let ends = edge_ends(ctx, edges, u32::MAX as usize)?;
    let flow = one_for_each_edge(ctx, flow, ends.len())?;
    let largest = ends.iter().flatten().map(|node| node + 1).chain(labels.iter().map(|&label| label as usize)).max();
    let along = ends.iter().zip(&*flow).filter(|(_, flow)| flow.abs() > NO_FLOW);
    let mut arrows: Vec<_> =
        along.map(|(&[i, j], &flow)| (if flow > 0.0 { [i, j] } else { [j, i] }, flow.abs())).collect();
    arrows.sort_by_key(|arrow| arrow.0);
    let (ends, weights): (Vec<_>, _) =
        arrows.into_iter().map(|(ends, weight)| (ends.map(|node| (node + 1) as f64), weight)).unzip();
    Ok(DirectedGraph { ends: Matrix::from_rows(&ends), weights, nodes: largest.unwrap_or(0) })
}
