//! Sparse LDL' factorisation, by `faer`, with its cost known beforehand.

use std::sync::Arc;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::supernodal::SupernodalLdltRef;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LdltRef, SymbolicCholesky, SymbolicCholeskyRaw, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};

use crate::array::Sparse;
use crate::error::Result;
use crate::runtime::{Context, bytes_of};

fn pattern(matrix: &Sparse) -> SymbolicSparseColMatRef<'_, usize> {
    SymbolicSparseColMatRef::new_checked(
        matrix.rows(),
        matrix.cols(),
        matrix.indptr().into_raw_storage(),
        None,
        matrix.indices(),
    )
}

/// Dense blocks pay off earlier on Laplacians than the default assumes.
fn parameters() -> CholeskySymbolicParams<'static> {
    CholeskySymbolicParams { supernodal_flop_ratio_threshold: SupernodalThreshold(0.25), ..Default::default() }
}

/// A symmetric matrix with a fill-reducing order.
pub(crate) struct Analysis {
    matrix: Arc<Sparse>,
    symbolic: Arc<SymbolicCholesky<usize>>,
    operations: f64,
}

impl Analysis {
    /// `None` if factorising would take more than `budget` operations, or more memory than allowed.
    pub(crate) fn new(ctx: &Context, matrix: Sparse, budget: f64) -> Result<Option<Self>> {
        let (stored, matrix) = (matrix.nnz() as f64, Arc::new(matrix));
        // The ordering allocates inside its library, so its need is estimated.
        if ctx.admit(64.0 * stored, "an ordering").is_err() {
            return Ok(None);
        }
        let shared = Arc::clone(&matrix);
        let analyse =
            move || factorize_symbolic_cholesky(pattern(&shared), Side::Upper, Default::default(), parameters());
        let Ok(symbolic) = ctx.uninterruptible(1e4 * stored, analyse)? else { return Ok(None) };
        let spans = |bounds: &[usize]| bounds.windows(2).map(|span| (span[1] - span[0]) as f64).collect::<Vec<f64>>();
        let operations = match symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(raw) => spans(raw.col_ptr()).iter().map(|count| count * count).sum(),
            SymbolicCholeskyRaw::Supernodal(raw) => {
                let widths =
                    raw.supernode_begin().iter().zip(raw.supernode_end()).map(|(begin, end)| (end - begin) as f64);
                widths
                    .zip(spans(raw.col_ptr_for_row_idx()))
                    .map(|(width, below)| width * (width / 2.0 + below).powi(2))
                    .sum()
            }
        };
        let affordable = operations <= budget && ctx.admit(bytes_of::<f64>(symbolic.len_val()), "a factor").is_ok();
        Ok(affordable.then(|| Self { matrix, symbolic: Arc::new(symbolic), operations }))
    }

    /// Factorises the matrix plus `shift` on its stored diagonal, without pivoting; `None` if a pivot is zero.
    pub(crate) fn factorize(&self, ctx: &Context, shift: f64) -> Result<Option<Factor>> {
        let (matrix, symbolic) = (Arc::clone(&self.matrix), Arc::clone(&self.symbolic));
        let mut values = ctx.zeros(symbolic.len_val(), "a factor")?;
        ctx.begin("factorising", 0);
        ctx.uninterruptible(self.operations, move || {
            let shifted: Vec<f64> =
                matrix.iter().map(|(&value, (row, col))| if row == col { value + shift } else { value }).collect();
            let scratch = symbolic.factorize_numeric_ldlt_scratch::<f64>(Par::Seq, Default::default());
            let mut scratch = MemBuffer::try_new(scratch).ok()?;
            let (matrix, stack) = (SparseColMatRef::new(pattern(&matrix), &shifted), MemStack::new(&mut scratch));
            symbolic
                .factorize_numeric_ldlt(
                    &mut values,
                    matrix,
                    Side::Upper,
                    Default::default(),
                    Par::Seq,
                    stack,
                    Default::default(),
                )
                .ok()?;
            Some(Factor { symbolic, values })
        })
    }
}

pub(crate) struct Factor {
    symbolic: Arc<SymbolicCholesky<usize>>,
    values: Vec<f64>,
}

impl Factor {
    /// Replaces a right-hand side by the solution.
    pub(crate) fn solve(&self, vector: &mut [f64]) {
        let mut scratch = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        let column = MatMut::from_column_major_slice_mut(vector, self.symbolic.nrows(), 1);
        LdltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            column,
            Par::Seq,
            MemStack::new(&mut scratch),
        );
    }

    /// The number of negative eigenvalues, which by Sylvester's law of inertia is that of negative pivots.
    pub(crate) fn negatives(&self) -> usize {
        match self.symbolic.raw() {
            SymbolicCholeskyRaw::Simplicial(raw) => {
                raw.col_ptr()[..raw.ncols()].iter().filter(|&&at| self.values[at] < 0.0).count()
            }
            SymbolicCholeskyRaw::Supernodal(raw) => {
                let blocks =
                    (0..raw.n_supernodes()).map(|node| SupernodalLdltRef::new(raw, &self.values).supernode(node).val());
                blocks.map(|block| (0..block.ncols()).filter(|&k| block[(k, k)] < 0.0).count()).sum()
            }
        }
    }
}
