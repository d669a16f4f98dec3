//! Checked boundary matrices.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rand::RngExt;

use crate::array::sparse::{Columns, Held, View, owned};
use crate::array::{Array, Sparse};
use crate::error::Result;
use crate::runtime::simd::vectorized;
use crate::runtime::{Context, random_stream};
use crate::vector::largest_magnitude;

/// Boundary matrices with finite entries, each of which has as many rows as the one before has columns.
#[derive(Debug)]
pub struct Chain<'a> {
    matrices: Vec<Held<'a>>,
    is_sparse: bool,
    /// Whether any matrix was given in single precision.
    is_single: bool,
    /// How many of the first matrices have passed [`Self::require_exact`].
    exact: AtomicUsize,
}

impl<'a> Chain<'a> {
    /// From full or sparse matrices, starting with nodes by edges. One that is 0 by 0 stands for an empty level.
    pub fn new(ctx: &Context, arrays: &[Array<'a>]) -> Result<Self> {
        let mut matrices: Vec<Held> = Vec::new();
        for (k, array) in arrays.iter().enumerate() {
            let mut matrix = array.compressed(ctx)?;
            let largest = vectorized!(largest_magnitude(matrix.data()));
            ensure!(
                largest == 0.0 || (1e-60..=1e60).contains(&largest),
                Value,
                "the largest entry of {array} is {largest:e}; rescale it to between 1e-60 and 1e60"
            );
            if let Some(wanted) = matrices.last().map(Held::cols).filter(|&wanted| wanted != matrix.rows()) {
                ensure!(
                    matrix.shape() == (0, 0),
                    Complex,
                    "the sizes do not chain: {} has {wanted} columns, but {array} has {} rows; they must be equal",
                    arrays[k - 1],
                    matrix.rows()
                );
                matrix = owned(Sparse::new_csc((wanted, 0), vec![0], Vec::new(), Vec::new()));
            }
            matrices.push(matrix);
        }
        let (is_sparse, is_single) = (arrays.iter().any(Array::is_sparse), arrays.iter().any(Array::is_single));
        Ok(Self { matrices, is_sparse, is_single, exact: AtomicUsize::new(0) })
    }

    /// From the result of [`super::boundary_matrices`].
    pub fn from_matrices(ctx: &Context, matrices: &'a [Sparse]) -> Result<Self> {
        let named = |(k, matrix)| Ok(Array::try_from(matrix)?.named("B").in_cell(k));
        Self::new(ctx, &matrices.iter().enumerate().map(named).collect::<Result<Vec<_>>>()?)
    }

    /// Whether any matrix was given as sparse.
    pub fn is_sparse(&self) -> bool {
        self.is_sparse
    }

    pub(crate) fn matrices(&self) -> impl ExactSizeIterator<Item = View<'_>> + Clone {
        self.matrices.iter().map(Held::view)
    }

    /// Fails unless the products of neighbours among the first `count` matrices vanish, judged on a random vector.
    pub(crate) fn require_exact(&self, ctx: &Context, count: usize) -> Result<()> {
        self.require_products_below(ctx, count, 1e-11)?;
        self.exact.fetch_max(count.min(self.matrices.len()), Relaxed);
        Ok(())
    }

    /// As [`Self::require_exact`], to the precision in which the matrices were given. That is enough to form Laplacians.
    pub(crate) fn require_exact_as_given(&self, ctx: &Context, count: usize) -> Result<()> {
        if self.is_single { self.require_products_below(ctx, count, 1e-5) } else { self.require_exact(ctx, count) }
    }

    fn require_products_below(&self, ctx: &Context, count: usize, tolerance: f64) -> Result<()> {
        let used = &self.matrices[..count.min(self.matrices.len())];
        let unchecked = used.windows(2).enumerate().skip(self.exact.load(Relaxed).saturating_sub(1));
        ctx.for_each(unchecked.rev(), |(k, pair)| {
            // Each entry goes with the sum of the magnitudes that made it, which bounds its rounding error.
            let apply = |matrix: &Held, input: &[[f64; 2]]| {
                let (matrix, mut out) = (Columns::of(matrix.view()), vec![[0.0; 2]; matrix.rows()]);
                for (col, &[value, size]) in input.iter().enumerate() {
                    for (row, entry) in matrix.entries(col) {
                        out[row] = [out[row][0] + entry * value, out[row][1] + entry.abs() * size];
                    }
                }
                out
            };
            let mut rng = random_stream(0, 0);
            let probe: Vec<[f64; 2]> =
                (0..pair[1].cols()).map(|_| [1.0 + f64::from(rng.random::<u32>()) / 4e9; 2]).collect();
            let image = apply(&pair[0], &apply(&pair[1], &probe));
            match image.iter().position(|&[value, size]| value.abs() > tolerance * size) {
                None => Ok(()),
                Some(row) => fail!(
                    Complex,
                    "B{{{}}}*B{{{}}} is not zero in row {}, so these are not the boundary matrices of one complex",
                    k + 1,
                    k + 2,
                    row + 1
                ),
            }
        })
    }
}
