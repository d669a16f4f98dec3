//! Networks as vectors of their edge weights in lexicographic order, and back.

use super::Stack;
use crate::array::{Array, Matrix};
use crate::discrete::{from_pairs, pairs};
use crate::error::Result;
use crate::runtime::{Context, blocks};

/// Writes the strict upper triangle row by row, from row `first`.
pub(crate) fn write_by_rows(matrix: &Array, nodes: usize, first: usize, out: &mut [f64]) {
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

/// The strict upper triangle as a row, row by row, leaving out the first `skip` rows (`adj2vec`). An array with several
/// pages gives one row for each.
pub fn upper_triangle(ctx: &Context, matrix: Array, skip: usize) -> Result<Matrix> {
    let [nodes, _, 1] = matrix.shape() else { return upper_triangles(ctx, &Stack::new(ctx, matrix)?, skip) };
    let skip = skip.min(matrix.order()?);
    let mut out = ctx.result(1, pairs(nodes - skip), "the vector of edges")?;
    write_by_rows(&matrix, nodes, skip, &mut out);
    Ok(out)
}

/// One row of [`upper_triangle`] for each network. The values are copied as they are.
pub fn upper_triangles(ctx: &Context, stack: &Stack, skip: usize) -> Result<Matrix> {
    let (nodes, count, matrices) = (stack.nodes()?, stack.count(), stack.matrices().collect::<Vec<_>>());
    let (skip, edges) = (skip.min(nodes), pairs(nodes.saturating_sub(skip)));
    let mut out = ctx.result(count, edges, "the vectors of edges")?;
    // Eight networks at a time fill whole cache lines of the result.
    let mut rows = ctx.matrix(edges, count.min(8), "the vectors of edges")?;
    for pages in blocks(if edges == 0 { 0 } else { count }, 8) {
        ctx.for_each(matrices[pages.clone()].iter().zip(rows.chunks_mut(edges)), |(matrix, row)| {
            write_by_rows(matrix, nodes, skip, row);
            Ok(())
        })?;
        for (edge, column) in out.chunks_mut(count).enumerate() {
            column[pages.clone()].iter_mut().enumerate().for_each(|(k, entry)| *entry = rows[k * edges + edge]);
        }
    }
    Ok(out)
}

/// The inverse of [`upper_triangle`]: a symmetric matrix with a zero diagonal for a vector, or for each row of a matrix
/// (`vec2adj`).
pub fn from_upper_triangles(ctx: &Context, vectors: Array) -> Result<Matrix> {
    let (count, edges) = match vectors.matrix_shape()? {
        (rows, 1) if from_pairs(rows).is_some() => (1, rows),
        shape => shape,
    };
    let Some(nodes) = from_pairs(edges).or((edges == 0).then_some(1)) else {
        fail!(Shape, "{vectors} is {}; each row must hold the p(p-1)/2 edges of a network", vectors.size())
    };
    let [mut stack] = ctx.results([[nodes, nodes, count]], "the networks")?;
    let values = vectors.doubles(ctx)?;
    ctx.for_each(stack.chunks_mut((8 * nodes).saturating_mul(nodes)).enumerate(), |(group, pages)| {
        let ends = (0..nodes).flat_map(|i| (i + 1..nodes).map(move |j| (i, j)));
        for ((i, j), weights) in ends.zip(values.chunks(count)) {
            for (page, &weight) in pages.chunks_mut(nodes * nodes).zip(&weights[8 * group..]) {
                (page[j * nodes + i], page[i * nodes + j]) = (weight, weight);
            }
        }
        Ok(())
    })?;
    Ok(stack)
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
