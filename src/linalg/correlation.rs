//! Correlation matrices from standardised columns.

use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::{Accum, MatMut, MatRef, Par};

/// Writes the inner products of `count` columns into the upper triangle of `out`, diagonal included.
pub(crate) fn upper_products(columns: &[f64], count: usize, out: &mut [f64]) {
    let (columns, full) =
        (MatRef::from_column_major_slice(columns, columns.len() / count, count), BlockStructure::Rectangular);
    let out = MatMut::from_column_major_slice_mut(out, count, count);
    matmul(
        out,
        BlockStructure::TriangularUpper,
        Accum::Replace,
        columns.transpose(),
        full,
        columns,
        full,
        1.0,
        Par::Seq,
    );
}

/// Makes the upper triangle of correlations a whole matrix, with a unit diagonal and no entry beyond ±1.
pub(crate) fn complete(matrix: &mut [f64], order: usize) {
    for (j, column) in matrix.chunks_mut(order).enumerate() {
        column[..j].iter_mut().for_each(|entry| *entry = entry.clamp(-1.0, 1.0));
        column[j] = 1.0;
    }
    crate::pairwise::mirror(matrix, order);
}
