//! Betti numbers from Hodge Laplacians.
//!
//! A Laplacian fills in badly under elimination, while the boundary matrices behind it do not. So the Laplacians are
//! first compared, entry by entry, with those of the clique complex of their own graph, in the orders that the builders
//! use. If they match, exact elimination gives the answer; any other input is treated numerically.

use crate::array::sparse::{Columns, Held};
use crate::array::{Array, Matrix};
use crate::complex::{Census, Chain, Graph, betti_numbers, boundary_matrices, order_by_second_node};
use crate::error::{ErrorKind, Result};
use crate::linalg::nullity::nullity;
use crate::network::Edge;
use crate::runtime::Context;

/// The Betti numbers, if `levels` has exactly these Laplacians.
fn certify(ctx: &Context, levels: &[Matrix], given: &[Held]) -> Result<Option<Vec<usize>>> {
    let matrices = boundary_matrices(ctx, &levels.iter().map(Matrix::view).collect::<Vec<_>>())?;
    let chain = Chain::from_matrices(ctx, &matrices)?;
    let same = super::laplacians(ctx, &chain)?.iter().zip(given).all(|(own, given)| own.view() == given.view());
    same.then(|| betti_numbers(ctx, &chain)).transpose()
}

fn as_clique_complex(ctx: &Context, given: &[Held]) -> Result<Option<Vec<usize>>> {
    let (nodes, top) = (Columns::of(given[0].view()), given.len());
    let mut edges = Vec::new();
    for i in 0..nodes.rows {
        for (j, value) in nodes.entries(i).filter(|&(j, _)| j > i) {
            if value != -1.0 {
                return Ok(None);
            }
            edges.push(Edge { i: i as u32, j: j as u32, weight: 0.0 });
        }
    }
    // The last trace counts every face of the last level, and every face of the level above it.
    let last = &given[top - 1];
    let faces = last.diag().iter().map(|(_, value)| value).sum::<f64>()
        - if top > 1 { (top * last.rows()) as f64 } else { 0.0 };
    let listed = faces.max(0.0) + given.iter().map(|matrix| matrix.rows() as f64).sum::<f64>();
    let graph = Graph::from_edges(ctx, nodes.rows, &edges)?;
    let census = Census::new(ctx, &graph, top + usize::from(faces > 0.0), 8.0 * (top + 2) as f64 * listed)?;
    if given.iter().enumerate().any(|(level, matrix)| census.totals.get(level).unwrap_or(&0) != &matrix.rows()) {
        return Ok(None);
    }
    let mut levels = census.simplices(ctx)?;
    levels.resize_with(top + 1, || Matrix::column(Vec::new()));
    if let Some(numbers) = certify(ctx, &levels, given)? {
        return Ok(Some(numbers));
    }
    order_by_second_node(ctx, &mut levels[1], nodes.rows)?;
    certify(ctx, &levels, given)
}

/// The dimension of the kernel of each square matrix, weighted or not (`PH_hodge_betti`).
pub fn kernel_dimensions(ctx: &Context, laplacians: &[Array]) -> Result<Vec<usize>> {
    let given =
        laplacians.iter().map(|array| array.order().and_then(|_| array.compressed(ctx))).collect::<Result<Vec<_>>>()?;
    if given.first().is_some_and(|first| first.rows() > 0) {
        match as_clique_complex(ctx, &given) {
            Ok(Some(numbers)) => return Ok(numbers),
            Err(cause) if cause.kind != ErrorKind::Memory => return Err(cause),
            _ => {}
        }
    }
    given.iter().map(|matrix| nullity(ctx, matrix.view())).collect()
}
