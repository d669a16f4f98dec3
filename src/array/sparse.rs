//! Sparse matrices on the inside: borrowed where the input allows it, with finite nonzero entries only.

use std::borrow::Cow;

use sprs::{CsMatBase, CsMatView};

use super::{Array, Sparse, Values};
use crate::error::Result;
use crate::runtime::simd::{position, vectorized};
use crate::runtime::{Context, bytes_of};

/// A sparse matrix can have a billion rows at no cost. Work on it keeps about this many vectors as long as its sides.
const WORK_VECTORS: usize = 8;

/// A matrix in compressed columns that may borrow its storage.
pub(crate) type Held<'a> = CsMatBase<f64, usize, Cow<'a, [usize]>, Cow<'a, [usize]>, Cow<'a, [f64]>>;

/// A view of a matrix in compressed columns.
pub(crate) type View<'a> = CsMatView<'a, f64>;

/// The raw columns of a [`View`], for inner loops.
#[derive(Clone, Copy)]
pub(crate) struct Columns<'a> {
    pub(crate) rows: usize,
    pub(crate) start: &'a [usize],
    pub(crate) index: &'a [usize],
    pub(crate) value: &'a [f64],
}

impl<'a> Columns<'a> {
    pub(crate) fn of(matrix: View<'a>) -> Self {
        debug_assert!(matrix.is_csc());
        let rows = matrix.rows();
        let (start, index, value) = matrix.into_raw_storage();
        Self { rows, start, index, value }
    }

    pub(crate) fn cols(&self) -> usize {
        self.start.len() - 1
    }

    #[inline(always)]
    pub(crate) fn indices(&self, col: usize) -> &'a [usize] {
        &self.index[self.start[col]..self.start[col + 1]]
    }

    #[inline(always)]
    pub(crate) fn entries(&self, col: usize) -> impl Iterator<Item = (usize, f64)> + Clone + use<'a> {
        let span = self.start[col]..self.start[col + 1];
        self.index[span.clone()].iter().copied().zip(self.value[span].iter().copied())
    }
}

/// Collects columns whose entries come in ascending order of row.
pub(crate) struct Builder {
    start: Vec<usize>,
    index: Vec<usize>,
    value: Vec<f64>,
}

impl Builder {
    pub(crate) fn new(ctx: &Context, cols: usize, stored: usize) -> Result<Self> {
        const WHAT: &str = "a sparse matrix";
        let mut start = ctx.reserve(cols + 1, WHAT)?;
        start.push(0);
        Ok(Self { start, index: ctx.reserve(stored, WHAT)?, value: ctx.reserve(stored, WHAT)? })
    }

    pub(crate) fn push_column(&mut self, entries: impl IntoIterator<Item = (usize, f64)>) {
        for (row, value) in entries {
            self.index.push(row);
            self.value.push(value);
        }
        self.start.push(self.index.len());
    }

    pub(crate) fn append(&mut self, columns: Columns) {
        let before = self.index.len();
        self.start.extend(columns.start[1..].iter().map(|start| before + start));
        self.index.extend_from_slice(columns.index);
        self.value.extend_from_slice(columns.value);
    }

    pub(crate) fn finish(self, rows: usize) -> Sparse {
        Sparse::new_csc((rows, self.start.len() - 1), self.start, self.index, self.value)
    }
}

pub(crate) fn owned<'a>(matrix: Sparse) -> Held<'a> {
    let shape = matrix.shape();
    let (start, index, value) = matrix.into_raw_storage();
    Held::new_csc(shape, start.into(), index.into(), value.into())
}

/// The transpose, again by columns.
pub(crate) fn transposed(ctx: &Context, matrix: View) -> Result<Sparse> {
    ctx.admit(bytes_of::<(usize, f64)>(matrix.nnz() + matrix.rows()), "a transposed matrix")?;
    Ok(matrix.to_other_storage().transpose_into())
}

impl<'a> Array<'a> {
    /// The nonzero entries of a matrix, which must be finite.
    pub(crate) fn compressed(&self, ctx: &Context) -> Result<Held<'a>> {
        let (rows, cols) = self.matrix_shape()?;
        ensure!(rows.max(cols) < u32::MAX as usize, Shape, "{self} is {}; no side may pass 2^32 - 2", self.size());
        ctx.admit(bytes_of::<[f64; WORK_VECTORS]>(rows + cols), &format!("work on {self}, which is {},", self.size()))?;
        if let (Some((start, index)), Values::F64(value)) = (self.pattern(), self.values()) {
            let plain = || Ok(vectorized!(position(value, |value| !value.is_finite() | (value == 0.0))).is_none());
            let borrow = || Ok(Held::new_csc((rows, cols), start.into(), index.into(), value.into()));
            if let (matrix, true) = if value.len() < 1 << 16 { (borrow()?, plain()?) } else { ctx.join(borrow, plain)? }
            {
                return Ok(matrix);
            }
        }
        let mut stored = 0;
        (0..cols).for_each(|col| self.for_each_nonzero(col, 0..rows, |_, _| stored += 1));
        let (mut builder, mut column) = (Builder::new(ctx, cols, stored)?, Vec::new());
        for col in 0..cols {
            self.for_each_nonzero(col, 0..rows, |row, value| column.push((row, value)));
            if let Some(&(row, value)) = column.iter().find(|entry| !entry.1.is_finite()) {
                return Err(self.bad_entry(col * rows + row, value, "finite"));
            }
            builder.push_column(column.drain(..));
        }
        Ok(owned(builder.finish(rows)))
    }
}
