//! Full double results.

use std::borrow::Cow;
use std::ops::{Deref, DerefMut};

use super::Array;
use crate::error::Result;
use crate::runtime::{Buffer, Context};

enum Storage {
    Owned(Vec<f64>),
    Lent(Buffer),
}

/// A full array of doubles with rows, columns and pages. It dereferences to its values, column by column.
///
/// Besides the indices of a slice it takes `(row, column)` and `(row, column, page)`, counted from 0.
///
/// ```
/// let matrix = phstat::Matrix::from(nalgebra::DMatrix::from_row_slice(2, 2, &[1.0, 2.0, 3.0, 4.0]));
/// assert_eq!((matrix[(0, 1)], matrix[1], &matrix[2..]), (2.0, 3.0, &[2.0, 4.0][..]));
/// assert_eq!(nalgebra::DMatrix::try_from(&matrix)?.trace(), 5.0);
/// # Ok::<(), phstat::Error>(())
/// ```
pub struct Matrix {
    shape: [usize; 3],
    storage: Storage,
}

impl Matrix {
    pub(crate) fn new(shape: [usize; 3], values: Vec<f64>) -> Self {
        assert_eq!(values.len(), shape.iter().fold(1usize, |len, &n| len.saturating_mul(n)));
        Self { shape, storage: Storage::Owned(values) }
    }

    /// An array of `[rows, columns, pages]` that owns its `values`, which are listed column by column.
    pub fn from_vec(shape: [usize; 3], values: Vec<f64>) -> Result<Self> {
        Array::full(shape, &values)?;
        Ok(Self::new(shape, values))
    }

    /// The array of 0 by 0.
    pub fn empty() -> Self {
        Self::new([0, 0, 1], Vec::new())
    }

    /// Its values, column by column. They are copied only if they lie in a host's memory.
    pub fn into_vec(self) -> Vec<f64> {
        match self.storage {
            Storage::Owned(values) => values,
            Storage::Lent(buffer) => buffer.to_vec(),
        }
    }

    pub(crate) fn lent(shape: [usize; 3], buffer: Buffer) -> Self {
        Self { shape, storage: Storage::Lent(buffer) }
    }

    pub(crate) fn row(values: Vec<f64>) -> Self {
        Self::new([1, values.len(), 1], values)
    }

    pub(crate) fn column(values: Vec<f64>) -> Self {
        Self::new([values.len(), 1, 1], values)
    }

    pub(crate) fn from_rows<const N: usize>(rows: &[[f64; N]]) -> Self {
        Self::new([rows.len(), N, 1], (0..N).flat_map(|col| rows.iter().map(move |row| row[col])).collect())
    }

    /// Rows, columns and pages.
    pub fn shape(&self) -> [usize; 3] {
        self.shape
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.shape[0]
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.shape[1]
    }

    /// This result as the input of another function.
    pub fn view(&self) -> Array<'_> {
        Array::full(self.shape, self).expect("a matrix holds as many values as its shape says")
    }

    /// The columns, which must not be empty.
    pub(crate) fn columns(&self) -> Vec<&[f64]> {
        self.chunks(self.rows()).collect()
    }

    /// Cuts the values into `count` equal parts, which may be empty.
    pub(crate) fn parts_mut(&mut self, count: usize) -> impl ExactSizeIterator<Item = &mut [f64]> + Send {
        let len = self.len().checked_div(count).unwrap_or(0);
        let mut rest = &mut **self;
        (0..count).map(move |_| rest.split_off_mut(..len).expect("the parts fit"))
    }
}

impl From<Vec<f64>> for Matrix {
    /// A column.
    fn from(values: Vec<f64>) -> Self {
        Self::column(values)
    }
}

impl<'a> From<&'a Matrix> for Array<'a> {
    fn from(matrix: &'a Matrix) -> Self {
        matrix.view()
    }
}

impl Deref for Matrix {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        match &self.storage {
            Storage::Owned(values) => values,
            Storage::Lent(buffer) => buffer,
        }
    }
}

impl DerefMut for Matrix {
    fn deref_mut(&mut self) -> &mut [f64] {
        match &mut self.storage {
            Storage::Owned(values) => values,
            Storage::Lent(buffer) => buffer,
        }
    }
}

impl std::fmt::Debug for Matrix {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Matrix").field("shape", &self.shape).field("values", &&**self).finish()
    }
}

impl Clone for Matrix {
    /// The copy owns its values, also if these lie in a host's memory.
    fn clone(&self) -> Self {
        Self::new(self.shape, self.to_vec())
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && **self == **other
    }
}

impl Array<'_> {
    /// A full double copy.
    pub(crate) fn to_matrix(self, ctx: &Context) -> Result<Matrix> {
        let values = match self.doubles(ctx)? {
            Cow::Borrowed(values) => ctx.collect(values.iter().copied(), &format!("a full double copy of {self}"))?,
            Cow::Owned(values) => values,
        };
        Ok(Matrix::new(self.shape(), values))
    }
}
