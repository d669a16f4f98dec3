//! The one data type of the C ABI, and helpers to build and read it.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null;

/// Type code: double.
pub const PHSTAT_DOUBLE: u32 = 0;
/// Type code: float.
pub const PHSTAT_SINGLE: u32 = 1;
/// Type code: int8_t.
pub const PHSTAT_INT8: u32 = 2;
/// Type code: uint8_t; also for logical values.
pub const PHSTAT_UINT8: u32 = 3;
/// Type code: int16_t.
pub const PHSTAT_INT16: u32 = 4;
/// Type code: uint16_t.
pub const PHSTAT_UINT16: u32 = 5;
/// Type code: int32_t.
pub const PHSTAT_INT32: u32 = 6;
/// Type code: uint32_t.
pub const PHSTAT_UINT32: u32 = 7;
/// Type code: int64_t.
pub const PHSTAT_INT64: u32 = 8;
/// Type code: uint64_t.
pub const PHSTAT_UINT64: u32 = 9;
/// Type code: one row of UTF-8 bytes. In an output a NUL follows them.
pub const PHSTAT_TEXT: u32 = 16;
/// Type code: a cell array, whose elements are phstat_array values.
pub const PHSTAT_CELL: u32 = 17;
/// Type code: a struct, which is one row of phstat_array values that have names.
pub const PHSTAT_STRUCT: u32 = 18;

/// A view of an array. Element (i, j, k) of a full array, from 0, is data[i + rows * (j + cols * k)].
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct phstat_array {
    /// One of the type codes above.
    pub r#type: u32,
    /// Must be 0.
    pub reserved: u32,
    /// The first dimension.
    pub rows: usize,
    /// The second dimension.
    pub cols: usize,
    /// The third dimension: 1 for a matrix.
    pub pages: usize,
    /// The elements, aligned for their type; of a sparse matrix, the stored ones. May be NULL if there are none.
    pub data: *const c_void,
    /// NULL if full. Else cols + 1 offsets into data and row_index, rising from 0 to the number of stored elements.
    pub col_start: *const usize,
    /// If sparse, the row of each stored element, ascending within each column.
    pub row_index: *const usize,
    /// The name of a field of a struct; else NULL.
    pub name: *const c_char,
}

impl phstat_array {
    pub(super) fn full(r#type: u32, [rows, cols, pages]: [usize; 3], data: *const c_void) -> Self {
        Self { r#type, reserved: 0, rows, cols, pages, data, col_start: null(), row_index: null(), name: null() }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.saturating_mul(self.cols).saturating_mul(self.pages)
    }
}

/// A view of a full matrix of doubles. For another type, set `type` and `data` afterwards.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_matrix(data: *const f64, rows: usize, cols: usize) -> phstat_array {
    phstat_array::full(PHSTAT_DOUBLE, [rows, cols, 1], data.cast())
}

/// A view of `count` matrices of doubles, each `nodes` by `nodes`, that follow one another.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_stack(data: *const f64, nodes: usize, count: usize) -> phstat_array {
    phstat_array::full(PHSTAT_DOUBLE, [nodes, nodes, count], data.cast())
}

/// A view of a matrix of doubles in compressed sparse columns.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_sparse(
    data: *const f64,
    rows: usize,
    cols: usize,
    col_start: *const usize,
    row_index: *const usize,
) -> phstat_array {
    phstat_array { col_start, row_index, ..phstat_matrix(data, rows, cols) }
}

/// A view of a cell array.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_cell(items: *const phstat_array, rows: usize, cols: usize) -> phstat_array {
    phstat_array::full(PHSTAT_CELL, [rows, cols, 1], items.cast())
}

/// A view of a struct, whose `count` `fields` have their `name` set.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_struct(fields: *const phstat_array, count: usize) -> phstat_array {
    phstat_array::full(PHSTAT_STRUCT, [1, count, 1], fields.cast())
}

/// A view of a NUL-terminated `text` in UTF-8, for labels and options. NULL gives an empty text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_text(text: *const c_char) -> phstat_array {
    // SAFETY: by the contract, `text` is null or ends in NUL.
    let text = if text.is_null() { c"" } else { unsafe { CStr::from_ptr(text) } };
    phstat_array::full(PHSTAT_TEXT, [1, text.count_bytes(), 1], text.as_ptr().cast())
}

/// The characters of a text, or NULL for NULL and for any other type. There are `cols` of them, and in an output or a
/// view from phstat_text a NUL follows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_characters(array: *const phstat_array) -> *const c_char {
    // SAFETY: by the contract, `array` is null or valid.
    unsafe { array.as_ref() }.filter(|array| array.r#type == PHSTAT_TEXT).map_or(null(), |array| array.data.cast())
}

/// Element `index` (from 0, column by column) of a cell or struct, or NULL. It lives as long as `array`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_item(array: *const phstat_array, index: usize) -> *const phstat_array {
    // SAFETY: by the contract, `array` is null or valid.
    let holder = unsafe { array.as_ref() }.filter(|array| matches!(array.r#type, PHSTAT_CELL | PHSTAT_STRUCT));
    let holder = holder.filter(|array| index < array.len() && !array.data.is_null());
    holder.map_or(null(), |array| array.data.cast::<phstat_array>().wrapping_add(index))
}

/// The field of a struct that has this name, or NULL. It lives as long as `array`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_field(array: *const phstat_array, name: *const c_char) -> *const phstat_array {
    // SAFETY: by the contract, the items are valid, and names are null or end in NUL.
    unsafe {
        let mut items = (0..).map_while(|index| phstat_item(array, index).as_ref());
        let named = |item: &&phstat_array| {
            !name.is_null() && !item.name.is_null() && CStr::from_ptr(item.name) == CStr::from_ptr(name)
        };
        items.find(named).map_or(null(), std::ptr::from_ref)
    }
}

/// The elements of an array of doubles; NULL for NULL and for any other type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_values(array: *const phstat_array) -> *const f64 {
    // SAFETY: by the contract, `array` is null or valid.
    unsafe { array.as_ref() }.filter(|array| array.r#type == PHSTAT_DOUBLE).map_or(null(), |array| array.data.cast())
}

/// The value of a full 1 x 1 array of doubles; NaN for anything else.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_scalar(array: *const phstat_array) -> f64 {
    // SAFETY: by the contract, `array` is null or valid, and so is its one element.
    unsafe {
        let single = array.as_ref().filter(|array| array.len() == 1 && array.col_start.is_null());
        single.and_then(|array| phstat_values(array).as_ref()).map_or(f64::NAN, |&value| value)
    }
}
