//! The dimension of a sparse matrix's kernel, in floating point.
//!
//! The matrix is scaled to a unit diagonal, which keeps the kernel's dimension and removes the effect of weights. Its
//! eigenvalues below a small threshold are then counted by the inertia of a shifted factorisation or, where that would
//! fill in too much, by projecting random vectors onto the kernel.

use super::factor::Analysis;
use super::kernel::kernel_dimension;
use crate::array::Sparse;
use crate::array::sparse::{Builder, Columns, View, transposed};
use crate::error::Result;
use crate::linalg::gram;
use crate::runtime::Context;
use crate::vector::largest_magnitude;

/// Eigenvalues below this share of the norm count as zero.
const ZERO: f64 = 2e-14;
const FACTOR_BUDGET: f64 = 3e11;
const DENSE_UP_TO: usize = 400;

/// The rows and columns with a positive diagonal entry, scaled to make that 1, and a bound on the norm of the result.
/// `None` if the matrix is evidently not positive semidefinite.
fn equilibrated(ctx: &Context, matrix: View) -> Result<Option<(Sparse, f64)>> {
    let columns = Columns::of(matrix);
    let scale: Vec<f64> = (0..matrix.cols()).map(|k| matrix.get(k, k).map_or(0.0, |entry| entry.sqrt())).collect();
    let mut place: Vec<usize> = scale.iter().map(|&scale| usize::from(scale > 0.0)).collect();
    let order = crate::discrete::counts_to_offsets(&mut place);
    let (mut builder, mut norm) = (Builder::new(ctx, order, matrix.nnz())?, 1.0f64);
    for col in (0..matrix.cols()).filter(|&col| !columns.indices(col).is_empty()) {
        let entries = columns.entries(col).map(|(row, value)| (row, value / scale[row] / scale[col]));
        let mirrored = |(row, value): (usize, f64)| {
            (value - matrix.get(col, row).unwrap_or(&0.0) / scale[row] / scale[col]).abs() <= 1e-14
        };
        if !entries.clone().all(|entry| entry.1.abs() <= 1.0 + 1e-12 && mirrored(entry)) {
            return Ok(None);
        }
        norm = norm.max(entries.clone().map(|entry| entry.1.abs()).sum());
        builder.push_column(entries.map(|(row, value)| (place[row], value)));
    }
    Ok(Some((builder.finish(order), norm)))
}

/// The nullity, if the matrix is symmetric and positive semidefinite.
fn semidefinite(ctx: &Context, matrix: View, budget: f64) -> Result<Option<usize>> {
    let Some((scaled, norm)) = equilibrated(ctx, matrix)? else { return Ok(None) };
    let empty = matrix.rows() - scaled.rows();
    if scaled.rows() == 0 {
        return Ok(Some(empty));
    }
    let Some(analysis) = Analysis::new(ctx, scaled.clone(), budget)? else {
        return Ok(kernel_dimension(ctx, Columns::of(scaled.view()), ZERO * norm)?.map(|found| empty + found));
    };
    let below = |shift: f64| Ok(analysis.factorize(ctx, -shift)?.map(|factor| factor.negatives()));
    match below(ZERO * norm)? {
        Some(found) if found == 0 || below(-ZERO * norm)? == Some(0) => Ok(Some(empty + found)),
        _ => Ok(None),
    }
}

/// The rank of any matrix, from the smaller of its two Gram matrices.
pub(crate) fn numerical_rank(ctx: &Context, matrix: View) -> Result<usize> {
    // Scaling the inner side's vectors to one size keeps a heavy one from hiding a light one.
    let outer = if matrix.rows() <= matrix.cols() { matrix.to_owned() } else { transposed(ctx, matrix)? };
    let (columns, mut builder) = (Columns::of(outer.view()), Builder::new(ctx, outer.cols(), outer.nnz())?);
    for col in 0..outer.cols() {
        let largest = largest_magnitude(&columns.value[columns.start[col]..columns.start[col + 1]]);
        builder.push_column(columns.entries(col).map(|(row, value)| (row, value / largest)));
    }
    let scaled = builder.finish(outer.rows());
    let product = gram::sum(ctx, &[[Columns::of(scaled.view()), Columns::of(transposed(ctx, scaled.view())?.view())]])?;
    let nullity = semidefinite(ctx, product.view(), FACTOR_BUDGET)?;
    nullity
        .map(|nullity| outer.rows() - nullity)
        .ok_or_else(|| error!(Value, "the matrix is too badly scaled to find its rank"))
}

/// The dimension of the kernel of a square matrix.
pub(crate) fn nullity(ctx: &Context, matrix: View) -> Result<usize> {
    let order = matrix.rows();
    match semidefinite(ctx, matrix, FACTOR_BUDGET)? {
        Some(nullity) => Ok(nullity),
        None if order > DENSE_UP_TO => Ok(order - numerical_rank(ctx, matrix)?),
        None => {
            let largest = largest_magnitude(matrix.data());
            let dense = nalgebra::DMatrix::from_fn(order, order, |row, col| {
                matrix.get(row, col).map_or(0.0, |entry| entry / largest)
            });
            let singular =
                dense.try_svd_unordered(false, false, f64::EPSILON, 1000 * order).map(|svd| svd.singular_values);
            let singular =
                singular.ok_or_else(|| error!(Value, "the singular values of the matrix did not converge"))?;
            Ok(singular.iter().filter(|&&value| value <= order as f64 * f64::EPSILON * singular.max()).count())
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::runtime::random_stream;

    #[test]
    fn projection_and_inertia_count_the_components_of_weighted_rings() {
        let (ctx, mut rng) = (Context::default(), random_stream(3, 0));
        for rings in [1, 4, 5, 8, 21] {
            let mut entries = sprs::TriMat::new((40 * rings + 2, 40 * rings + 2));
            for i in 0..40 * rings {
                let (j, weight) = (i / 40 * 40 + (i + 1) % 40, rng.random_range(0.1..10.0));
                for (row, col, sign) in [(i, i, 1.0), (j, j, 1.0), (i, j, -1.0), (j, i, -1.0)] {
                    entries.add_triplet(row, col, sign * weight);
                }
            }
            let laplacian: Sparse = entries.to_csc();
            for budget in [0.0, FACTOR_BUDGET] {
                assert_eq!(semidefinite(&ctx, laplacian.view(), budget).unwrap(), Some(rings + 2));
            }
        }
    }
}
