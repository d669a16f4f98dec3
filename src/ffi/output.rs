//! The descriptors through which the caller owns results.

use std::ffi::{CString, c_char};

use super::array::*;
use crate::api::Value;

/// The heap memory that descriptors point to, besides the numbers of their values.
#[derive(Default)]
struct Storage {
    lists: Vec<Vec<phstat_array>>,
    texts: Vec<CString>,
}

impl Storage {
    /// A copy of the text that ends in NUL.
    fn text(&mut self, text: &str) -> *const c_char {
        self.texts.push(CString::new(text.replace('\0', " ")).unwrap_or_default());
        self.texts[self.texts.len() - 1].as_ptr()
    }

    fn list(&mut self, code: u32, [rows, cols]: [usize; 2], items: Vec<phstat_array>) -> phstat_array {
        let descriptor = phstat_array::full(code, [rows, cols, 1], items.as_ptr().cast());
        self.lists.push(items);
        descriptor
    }

    fn describe(&mut self, value: &Value) -> phstat_array {
        match value {
            Value::Full(matrix) => phstat_array::full(PHSTAT_DOUBLE, matrix.shape(), matrix.as_ptr().cast()),
            Value::Text(text) => phstat_array::full(PHSTAT_TEXT, [1, text.len(), 1], self.text(text).cast()),
            Value::Sparse(matrix) => {
                let starts = matrix.indptr().into_raw_storage().as_ptr();
                phstat_sparse(matrix.data().as_ptr(), matrix.rows(), matrix.cols(), starts, matrix.indices().as_ptr())
            }
            Value::Cell(shape, items) => {
                let items = items.iter().map(|item| self.describe(item)).collect();
                self.list(PHSTAT_CELL, *shape, items)
            }
            Value::Struct(fields) => {
                let named =
                    |(name, field): &(String, Value)| phstat_array { name: self.text(name), ..self.describe(field) };
                let items = fields.iter().map(named).collect();
                self.list(PHSTAT_STRUCT, [1, fields.len()], items)
            }
        }
    }
}

/// The descriptor of a value, followed by the owners of the heap memory that it points to.
#[repr(C)]
pub(super) struct Owned {
    pub(super) descriptor: phstat_array,
    _value: Value,
    _storage: Storage,
}

// SAFETY: the descriptors point only into memory that this owns and never changes.
unsafe impl Send for Owned {}
// SAFETY: as above.
unsafe impl Sync for Owned {}

impl Owned {
    pub(super) fn new(value: Value) -> Self {
        let mut storage = Storage::default();
        Self { descriptor: storage.describe(&value), _value: value, _storage: storage }
    }
}

/// Gives a value to the caller, who releases it with [`phstat_free`].
pub(super) fn release(value: Value) -> *mut phstat_array {
    Box::into_raw(Box::new(Owned::new(value))).cast()
}

/// Releases an output, with its fields and items. Pass only what a function returned as an output, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_free(output: *mut phstat_array) {
    if !output.is_null() {
        // SAFETY: by the contract it came from `release`, so it is the first field of a boxed `Owned`.
        drop(unsafe { Box::from_raw(output.cast::<Owned>()) });
    }
}
