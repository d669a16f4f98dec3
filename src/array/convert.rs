//! Conversions to and from the matrices of `nalgebra` and `sprs`.

use nalgebra::{DMatrix, DVector, Scalar};
use sprs::CsMatView;

use super::{Array, Element, Matrix, Sparse};
use crate::error::{Error, Result};
use crate::runtime::Context;

impl<'a, T: Element + Scalar> From<&'a DMatrix<T>> for Array<'a> {
    fn from(matrix: &'a DMatrix<T>) -> Self {
        Self::full([matrix.nrows(), matrix.ncols(), 1], matrix.as_slice()).expect("a matrix fills its shape")
    }
}

impl<'a, T: Element + Scalar> From<&'a DVector<T>> for Array<'a> {
    fn from(vector: &'a DVector<T>) -> Self {
        Self::full([vector.len(), 1, 1], vector.as_slice()).expect("a vector fills its shape")
    }
}

impl<'a> TryFrom<&'a Sparse> for Array<'a> {
    type Error = Error;

    /// Fails if the matrix is stored by rows.
    fn try_from(matrix: &'a Sparse) -> Result<Self> {
        Self::try_from(matrix.view())
    }
}

impl From<DMatrix<f64>> for Matrix {
    fn from(matrix: DMatrix<f64>) -> Self {
        Self::new([matrix.nrows(), matrix.ncols(), 1], matrix.data.into())
    }
}

impl TryFrom<&Matrix> for DMatrix<f64> {
    type Error = Error;

    /// Fails if there are several pages.
    fn try_from(matrix: &Matrix) -> Result<Self> {
        matrix.view().matrix_shape().map(|(rows, cols)| Self::from_column_slice(rows, cols, matrix))
    }
}

impl From<DVector<f64>> for Matrix {
    fn from(vector: DVector<f64>) -> Self {
        Self::column(vector.data.into())
    }
}

impl TryFrom<Matrix> for DMatrix<f64> {
    type Error = Error;

    /// Takes over the values without a copy. Fails if there are several pages.
    fn try_from(matrix: Matrix) -> Result<Self> {
        let (rows, cols) = matrix.view().matrix_shape()?;
        Ok(Self::from_vec(rows, cols, matrix.into_vec()))
    }
}

impl TryFrom<&Matrix> for DVector<f64> {
    type Error = Error;

    /// Fails unless it is a row, a column or empty.
    fn try_from(matrix: &Matrix) -> Result<Self> {
        matrix.view().vector().map(|_| Self::from_column_slice(matrix))
    }
}

impl<'a> TryFrom<CsMatView<'a, f64>> for Array<'a> {
    type Error = Error;

    /// Fails if the matrix is stored by rows, or is a slice of another that does not start with its first column.
    fn try_from(matrix: CsMatView<'a, f64>) -> Result<Self> {
        ensure!(matrix.is_csc(), Type, "the sparse matrix is stored by rows; convert it with to_csc");
        let rows = matrix.rows();
        let (col_start, row_index, values) = matrix.into_raw_storage();
        Self::sparse(rows, col_start, row_index, values)
    }
}

impl TryFrom<&Sparse> for Matrix {
    type Error = Error;

    /// Fails if the full matrix would not fit the default memory limit.
    fn try_from(matrix: &Sparse) -> Result<Self> {
        let mut full = Context::default().matrix(matrix.rows(), matrix.cols(), "a full copy of the sparse matrix")?;
        matrix.iter().for_each(|(&value, at)| full[at] = value);
        Ok(full)
    }
}

impl TryFrom<&Matrix> for Sparse {
    type Error = Error;

    /// Keeps the nonzero entries. Fails if there are several pages, or an entry is not finite.
    fn try_from(matrix: &Matrix) -> Result<Self> {
        Ok(matrix.view().compressed(&Context::default())?.view().to_owned())
    }
}
