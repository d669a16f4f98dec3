//! From the caller's descriptors to safe arguments.

use std::ffi::{CStr, c_char};

use super::array::*;
use crate::api::{Argument, Flaw};
use crate::array::{Array, Element};
use crate::error::Result;

/// No function reads cells and structs that lie deeper inside one another than this.
const MOST_LEVELS: usize = 6;
const NAME: &str = Flaw::NAME;

/// One of the slices that a descriptor points to.
///
/// # Safety
///
/// `start` is null, or valid for `len` items during `'a` if it is aligned and they fit the address space.
pub(super) unsafe fn slice<'a, T>(start: *const T, len: usize, part: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    ensure!(len <= isize::MAX as usize / size_of::<T>(), Shape, "the sizes of {NAME} overflow the address space");
    ensure!(!start.is_null(), Null, "the {part} pointer of {NAME} is NULL");
    ensure!(start.is_aligned(), Value, "the {part} pointer of {NAME} is not aligned for its type");
    // SAFETY: checked above, and valid for this length by the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts(start, len) })
}

/// A descriptor whose pointers are valid for `'a`.
#[derive(Clone, Copy)]
struct Descriptor<'a>(&'a phstat_array);

impl<'a> Descriptor<'a> {
    /// The first `len` items at one of its pointers.
    fn part<T>(self, start: *const T, len: usize, part: &str) -> Result<&'a [T]> {
        // SAFETY: the promise made to `argument`, where every descriptor comes from.
        unsafe { slice(start, len, part) }
    }

    fn numbers<T: Element + 'a>(self) -> Result<Argument<'a>> {
        let Self(raw) = self;
        if raw.col_start.is_null() {
            let values = self.part(raw.data.cast::<T>(), raw.len(), "data")?;
            return Array::full([raw.rows, raw.cols, raw.pages], values).map(Argument::Numbers);
        }
        ensure!(raw.pages == 1, Shape, "{NAME} is sparse with {} pages; it must have 1", raw.pages);
        let col_start = self.part(raw.col_start, raw.cols.saturating_add(1), "col_start")?;
        let stored = col_start[raw.cols];
        ensure!(stored <= raw.len(), Value, "{NAME} claims {stored} stored entries, more than its size allows");
        let rows = self.part(raw.row_index, stored, "row_index")?;
        let values = self.part(raw.data.cast::<T>(), stored, "data")?;
        let matrix = Array::sparse(raw.rows, col_start, rows, values);
        matrix.map(Argument::Numbers).map_err(|cause| error!(Value, "in sparse {NAME}, {cause}"))
    }

    /// What `read` makes of each element of a cell or struct.
    fn items<T>(self, level: usize, read: impl Fn(Self) -> T) -> Result<Vec<T>> {
        ensure!(level < MOST_LEVELS, Type, "{NAME} has cells or structs over {MOST_LEVELS} levels deep");
        let items = self.part(self.0.data.cast::<phstat_array>(), self.0.len(), "data")?;
        let mut all = Vec::new();
        all.try_reserve_exact(items.len()).map_err(|_| error!(Memory, "{NAME} has more elements than memory holds"))?;
        all.extend(items.iter().map(|item| read(Self(item))));
        Ok(all)
    }

    fn name(self) -> String {
        // SAFETY: the name of a field is null or ends in NUL, by the promise made to `argument`.
        unsafe { c_text("name", self.0.name) }.map(|name| name.to_string_lossy().into_owned()).unwrap_or_default()
    }

    fn checked(self, level: usize) -> Result<Argument<'a>> {
        let Self(raw) = self;
        ensure!(raw.reserved == 0, Value, "the reserved field of {NAME} is {}; it must be 0", raw.reserved);
        match raw.r#type {
            PHSTAT_DOUBLE => self.numbers::<f64>(),
            PHSTAT_SINGLE => self.numbers::<f32>(),
            PHSTAT_INT8 => self.numbers::<i8>(),
            PHSTAT_UINT8 => self.numbers::<u8>(),
            PHSTAT_INT16 => self.numbers::<i16>(),
            PHSTAT_UINT16 => self.numbers::<u16>(),
            PHSTAT_INT32 => self.numbers::<i32>(),
            PHSTAT_UINT32 => self.numbers::<u32>(),
            PHSTAT_INT64 => self.numbers::<i64>(),
            PHSTAT_UINT64 => self.numbers::<u64>(),
            PHSTAT_TEXT => self.part(raw.data.cast::<u8>(), raw.len(), "data").map(Argument::Text),
            PHSTAT_CELL => {
                Ok(Argument::Cell([raw.rows, raw.cols, raw.pages], self.items(level, |item| item.read(level + 1))?))
            }
            PHSTAT_STRUCT => self.items(level, |field| (field.name(), field.read(level + 1))).map(Argument::Struct),
            code => fail!(Type, "{NAME} has the unknown type code {code}"),
        }
    }

    fn read(self, level: usize) -> Argument<'a> {
        self.checked(level).unwrap_or_else(|cause| Argument::Flawed(cause.into()))
    }
}

/// # Safety
///
/// `raw` is null, or it and all it points to stay valid and unchanged for `'a`.
pub(super) unsafe fn argument<'a>(raw: *const phstat_array) -> Argument<'a> {
    // SAFETY: the caller's promise.
    unsafe { raw.as_ref() }.map_or(Argument::Absent, |raw| Descriptor(raw).read(0))
}

/// # Safety
///
/// `raw` is null, or ends in NUL and stays valid for `'a`.
pub(super) unsafe fn c_text<'a>(name: &str, raw: *const c_char) -> Result<&'a CStr> {
    ensure!(!raw.is_null(), Null, "{name} is NULL");
    // SAFETY: the caller's promise.
    Ok(unsafe { CStr::from_ptr(raw) })
}
