//! Results, and the descriptors through which the caller owns them.

use std::ffi::{CStr, CString};

use super::array::*;
use super::input::{Input, input};
use crate::array::{Matrix, Sparse};

/// A result on its way to the caller.
pub(super) enum Value {
    Full(Matrix),
    Sparse(Sparse),
    Text(CString),
    Cell([usize; 2], Vec<Value>),
    Struct(Vec<(&'static CStr, Value)>),
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Self {
        Self::Full(matrix)
    }
}

impl From<Sparse> for Value {
    fn from(matrix: Sparse) -> Self {
        Self::Sparse(matrix)
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Self {
        Self::row(vec![value])
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(CString::new(text.replace('\0', " ")).unwrap_or_default())
    }
}

impl Value {
    pub(super) fn row(values: Vec<f64>) -> Self {
        Matrix::row(values).into()
    }

    pub(super) fn column(values: Vec<f64>) -> Self {
        Matrix::column(values).into()
    }

    pub(super) fn counts(counts: impl IntoIterator<Item = usize>) -> Self {
        Self::row(counts.into_iter().map(|count| count as f64).collect())
    }

    /// A cell array with this many columns.
    pub(super) fn cell(cols: usize, items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let items: Vec<Self> = items.into_iter().map(Into::into).collect();
        Self::Cell([items.len() / cols, cols], items)
    }

    /// A cell array with one row.
    pub(super) fn row_cell(items: Vec<Matrix>) -> Self {
        Self::cell(items.len(), items)
    }

    pub(super) fn fields<const N: usize>(fields: [(&'static CStr, Self); N]) -> Self {
        Self::Struct(fields.into())
    }

    /// Its descriptor. The lists of descriptors that this points to are added to `lists`.
    fn describe(&self, lists: &mut Vec<Vec<phstat_array>>) -> phstat_array {
        let (code, [rows, cols], items): (_, _, Vec<_>) = match self {
            Self::Full(matrix) => return phstat_array::full(PHSTAT_DOUBLE, matrix.shape(), matrix.as_ptr().cast()),
            Self::Text(text) => {
                return phstat_array::full(PHSTAT_TEXT, [1, text.count_bytes(), 1], text.as_ptr().cast());
            }
            Self::Sparse(matrix) => {
                let (starts, rows) = (matrix.indptr().into_raw_storage().as_ptr(), matrix.indices().as_ptr());
                return phstat_sparse(matrix.data().as_ptr(), matrix.rows(), matrix.cols(), starts, rows);
            }
            Self::Cell(shape, items) => (PHSTAT_CELL, *shape, items.iter().map(|item| item.describe(lists)).collect()),
            Self::Struct(fields) => {
                let named =
                    fields.iter().map(|(name, item)| phstat_array { name: name.as_ptr(), ..item.describe(lists) });
                (PHSTAT_STRUCT, [1, fields.len()], named.collect())
            }
        };
        let descriptor = phstat_array::full(code, [rows, cols, 1], items.as_ptr().cast());
        lists.push(items);
        descriptor
    }

    /// Gives it to the caller, who releases it with [`phstat_free`].
    pub(super) fn release(self) -> *mut phstat_array {
        Box::into_raw(Box::new(Owned::new(self))).cast()
    }
}

/// The descriptor of a value, followed by the owners of the heap memory that it points to.
#[repr(C)]
pub(super) struct Owned {
    descriptor: phstat_array,
    _value: Value,
    _lists: Vec<Vec<phstat_array>>,
}

// SAFETY: the descriptors point only into memory that this owns and never changes.
unsafe impl Send for Owned {}
// SAFETY: as above.
unsafe impl Sync for Owned {}

impl Owned {
    pub(super) fn new(value: Value) -> Self {
        let mut lists = Vec::new();
        Self { descriptor: value.describe(&mut lists), _value: value, _lists: lists }
    }

    /// The value as an argument with this name.
    pub(super) fn as_input(&self, name: &'static str) -> Input<'_> {
        // SAFETY: all that the descriptor points to lives as long as `self`.
        unsafe { input(name, &self.descriptor) }
    }
}

/// Releases an output, with its fields and items. Pass only what a function returned as an output, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_free(output: *mut phstat_array) {
    if !output.is_null() {
        // SAFETY: by the contract it came from `release`, so it is the first field of a boxed `Owned`.
        drop(unsafe { Box::from_raw(output.cast::<Owned>()) });
    }
}
