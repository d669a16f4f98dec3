//! From the caller's descriptors to checked Rust views.

use std::ffi::{CStr, c_char};

use super::array::*;
use super::call::Settings;
use super::output::Value;
use crate::array::{Array, Element};
use crate::complex::{Chain, Distance, Space};
use crate::error::Result;
use crate::network::{Stack, default_thresholds};
use crate::runtime::Context;

/// An argument and its name. Making one is unsafe; reading it afterwards is not.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    raw: Option<&'a phstat_array>,
    name: &'static str,
    item: Option<usize>,
}

/// # Safety
///
/// `raw` is null, or it and all it points to stay valid and unchanged for `'a`.
pub(super) unsafe fn input<'a>(name: &'static str, raw: *const phstat_array) -> Input<'a> {
    // SAFETY: the caller's promise.
    Input { raw: unsafe { raw.as_ref() }, name, item: None }
}

/// # Safety
///
/// `raw` is null, or ends in NUL and stays valid for `'a`.
pub(super) unsafe fn c_text<'a>(name: &str, raw: *const c_char) -> Result<&'a CStr> {
    ensure!(!raw.is_null(), Null, "{name} is NULL");
    // SAFETY: the caller's promise.
    Ok(unsafe { CStr::from_ptr(raw) })
}

impl std::fmt::Display for Input<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.label(Array::from(&[][..])).fmt(f)
    }
}

impl<'a> Input<'a> {
    fn label(&self, array: Array<'a>) -> Array<'a> {
        self.item.map_or(array, |item| array.in_cell(item)).named(self.name)
    }

    fn descriptor(&self) -> Result<&'a phstat_array> {
        let raw = self.raw.ok_or_else(|| error!(Null, "{self} is NULL"))?;
        ensure!(raw.reserved == 0, Value, "the reserved field of {self} is {}; it must be 0", raw.reserved);
        Ok(raw)
    }

    /// One of the slices that the descriptor points to.
    fn slice<T>(&self, start: *const T, len: usize, part: &str) -> Result<&'a [T]> {
        if len == 0 {
            return Ok(&[]);
        }
        ensure!(len <= isize::MAX as usize / size_of::<T>(), Shape, "the sizes of {self} overflow the address space");
        ensure!(!start.is_null(), Null, "the {part} pointer of {self} is NULL");
        ensure!(start.is_aligned(), Value, "the {part} pointer of {self} is not aligned for its type");
        // SAFETY: checked above, and valid for this length by the promise made to `input`.
        Ok(unsafe { std::slice::from_raw_parts(start, len) })
    }

    fn typed<T: Element + 'a>(&self, raw: &phstat_array) -> Result<Array<'a>> {
        let shape = [raw.rows, raw.cols, raw.pages];
        if raw.col_start.is_null() {
            return Array::full(shape, self.slice(raw.data.cast::<T>(), raw.len(), "data")?);
        }
        ensure!(raw.pages == 1, Shape, "{self} is sparse with {} pages; it must have 1", raw.pages);
        let col_start = self.slice(raw.col_start, raw.cols.saturating_add(1), "col_start")?;
        let stored = col_start[raw.cols];
        ensure!(stored <= raw.len(), Value, "{self} claims {stored} stored entries, more than its size allows");
        let (rows, values) =
            (self.slice(raw.row_index, stored, "row_index")?, self.slice(raw.data.cast::<T>(), stored, "data")?);
        Array::sparse(raw.rows, col_start, rows, values).map_err(|cause| error!(Value, "in sparse {self}, {cause}"))
    }

    fn wrong_type(&self, code: u32, wanted: &str) -> crate::Error {
        match code {
            PHSTAT_DOUBLE..=PHSTAT_UINT64 => error!(Type, "{self} is numeric; it must be {wanted}"),
            PHSTAT_TEXT => error!(Type, "{self} is text; it must be {wanted}"),
            PHSTAT_CELL => error!(Type, "{self} is a cell array; it must be {wanted}"),
            PHSTAT_STRUCT => error!(Type, "{self} is a struct; it must be {wanted}"),
            _ => error!(Type, "{self} has the unknown type code {code}; it must be {wanted}"),
        }
    }

    pub(super) fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub(super) fn is(&self, code: u32) -> bool {
        self.raw.is_some_and(|raw| raw.r#type == code)
    }

    /// Itself, unless it is NULL.
    pub(super) fn given(self) -> Option<Self> {
        self.raw.map(|_| self)
    }

    /// Itself, unless it is NULL or empty.
    pub(super) fn filled(self) -> Option<Self> {
        self.raw.filter(|raw| raw.len() > 0 || raw.r#type == PHSTAT_STRUCT).map(|_| self)
    }

    pub(super) fn array(&self) -> Result<Array<'a>> {
        let raw = self.descriptor()?;
        let array = match raw.r#type {
            PHSTAT_DOUBLE => self.typed::<f64>(raw),
            PHSTAT_SINGLE => self.typed::<f32>(raw),
            PHSTAT_INT8 => self.typed::<i8>(raw),
            PHSTAT_UINT8 => self.typed::<u8>(raw),
            PHSTAT_INT16 => self.typed::<i16>(raw),
            PHSTAT_UINT16 => self.typed::<u16>(raw),
            PHSTAT_INT32 => self.typed::<i32>(raw),
            PHSTAT_UINT32 => self.typed::<u32>(raw),
            PHSTAT_INT64 => self.typed::<i64>(raw),
            PHSTAT_UINT64 => self.typed::<u64>(raw),
            other => Err(self.wrong_type(other, "a real numeric array")),
        };
        array.map(|array| self.label(array))
    }

    /// A matrix of distances, with advice for those who pass all that `WS_pdist2` returned.
    pub(super) fn distances(&self) -> Result<Array<'a>> {
        ensure!(!self.is(PHSTAT_STRUCT), Type, "{self} is a struct; pass one of its matrices, such as its field .D01");
        self.array()
    }

    /// The text; bytes that are not UTF-8 are read as Latin-1, so that different texts stay different.
    pub(super) fn text(&self) -> Result<String> {
        let raw = self.descriptor()?;
        if raw.r#type != PHSTAT_TEXT {
            return Err(self.wrong_type(raw.r#type, "text"));
        }
        let bytes = self.slice(raw.data.cast::<u8>(), raw.len(), "data")?;
        Ok(str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned))
    }

    /// Rows, columns and pages; zeros for NULL.
    pub(super) fn shape(&self) -> [usize; 3] {
        self.raw.map_or([0; 3], |raw| [raw.rows, raw.cols, raw.pages])
    }

    /// The elements of a cell array, or the fields of a struct.
    pub(super) fn items(&self) -> Result<Vec<Self>> {
        let raw = self.descriptor()?;
        if !matches!(raw.r#type, PHSTAT_CELL | PHSTAT_STRUCT) {
            return Err(self.wrong_type(raw.r#type, "a cell array"));
        }
        let items = self.slice(raw.data.cast::<phstat_array>(), raw.len(), "data")?.iter().enumerate();
        Ok(items.map(|(item, raw)| Input { raw: Some(raw), name: self.name, item: Some(item) }).collect())
    }

    /// The field of a struct that has this name.
    pub(super) fn field(&self, name: &CStr) -> Option<Self> {
        // SAFETY: the name of a field is null or ends in NUL, by the promise made to `input`.
        let is_named = |raw: &phstat_array| !raw.name.is_null() && unsafe { CStr::from_ptr(raw.name) } == name;
        let fields = self.is(PHSTAT_STRUCT).then(|| self.items().ok()).flatten()?;
        fields.into_iter().find(|field| field.raw.is_some_and(is_named)).map(|field| Self { item: self.item, ..field })
    }

    /// A copy as full doubles, texts and cells, down to `depth` levels of cells. Of a struct it keeps the fields that
    /// describe categorical labels.
    pub(super) fn copied(&self, ctx: &Context, depth: usize) -> Result<Value> {
        if self.is(PHSTAT_TEXT) {
            return Ok(self.text()?.as_str().into());
        } else if depth == 0 || !self.is(PHSTAT_CELL) && !self.is(PHSTAT_STRUCT) {
            return Ok(self.array()?.to_matrix(ctx)?.into());
        } else if self.is(PHSTAT_STRUCT) {
            let fields = [c"codes", c"categories"].into_iter().filter_map(|name| Some((name, self.field(name)?)));
            let fields = fields.map(|(name, field)| Ok((name, field.copied(ctx, depth - 1)?)));
            return Ok(Value::Struct(fields.collect::<Result<_>>()?));
        }
        let ([rows, cols, pages], items) = (self.shape(), self.items()?);
        let items = items.iter().map(|item| item.copied(ctx, depth - 1)).collect::<Result<_>>()?;
        Ok(Value::Cell([rows, cols.saturating_mul(pages)], items))
    }

    /// The rows and columns of a cell array of numeric arrays, and its elements.
    pub(super) fn cell(&self, wanted: &str) -> Result<([usize; 2], Vec<Array<'a>>)> {
        let raw = self.descriptor()?;
        if raw.r#type != PHSTAT_CELL {
            return Err(self.wrong_type(raw.r#type, &format!("a cell array of {wanted}")));
        }
        let arrays = self.items()?.iter().map(Self::array).collect::<Result<_>>()?;
        Ok(([raw.rows, raw.cols.saturating_mul(raw.pages)], arrays))
    }

    /// The elements of a cell array with one row or one column. A lone matrix stands for a cell of one.
    pub(super) fn list(&self, wanted: &str) -> Result<Vec<Array<'a>>> {
        if !self.is(PHSTAT_CELL) && !self.is(PHSTAT_STRUCT) && !self.is(PHSTAT_TEXT) {
            return Ok(vec![self.array()?]);
        }
        let ([rows, cols], items) = self.cell(wanted)?;
        ensure!(rows.min(cols) <= 1, Shape, "{self} is a {rows}x{cols} cell array; it must have one row or one column");
        Ok(items)
    }

    /// The levels of a complex. A second column, as of diameters, is left out.
    pub(super) fn levels(&self) -> Result<Vec<Array<'a>>> {
        let ([rows, cols], mut items) = self.cell("simplices: nodes, edges, triangles and so on")?;
        ensure!(
            !items.is_empty() && (rows == 1 || cols <= 2),
            Shape,
            "{self} is a {rows}x{cols} cell array; it must have one row, or one or two columns"
        );
        // In dimension 0, PH_rips gives one row: the nodes, and a column of zeros that cannot be edges.
        let is_diameters = |level: &Array| {
            level.shape() == [items[0].len(), 1, 1]
                && level.stored() == level.len()
                && (0..level.len()).all(|row| level.get(row, 0) == 0.0)
        };
        items.truncate(if rows == 1 && !(cols == 2 && is_diameters(&items[1])) { cols } else { rows });
        Ok(items)
    }

    pub(super) fn chain(&self, ctx: &Context) -> Result<Chain<'a>> {
        Chain::new(ctx, &self.list("boundary matrices")?)
    }

    /// Points or distances, as the options "Input" and "Distance" say.
    pub(super) fn space(&self, options: Settings) -> Result<Space<'a>> {
        let is_distance = options.choice("Input", &[("points", false), ("distance", true)])?;
        ensure!(
            !is_distance || options.get("Distance").is_none(),
            Option,
            "Distance is for points, and 'Input', 'distance' has none"
        );
        let distances = [
            ("euclidean", Distance::Euclidean),
            ("cosine", Distance::Cosine),
            ("correlation", Distance::Correlation),
            ("cityblock", Distance::CityBlock),
            ("chebychev", Distance::Chebychev),
        ];
        let distance = options.choice("Distance", &distances)?;
        Ok(if is_distance { Space::Distances(self.array()?) } else { Space::PointsUnder(self.array()?, distance) })
    }

    /// The elements of a cell array, or the pages of a numeric one.
    pub(super) fn stack(&self, ctx: &Context) -> Result<Stack<'a>> {
        if !self.is(PHSTAT_CELL) {
            return Stack::new(ctx, self.array()?);
        }
        let matrices = self.cell("matrices")?.1;
        ensure!(!matrices.is_empty(), Shape, "{self} is an empty cell array; it must hold at least one network");
        Stack::from_matrices(&matrices)
    }

    /// This stack, followed by `other` unless that is NULL or empty.
    pub(super) fn stack_with(&self, ctx: &Context, other: Self) -> Result<Stack<'a>> {
        let stack = self.stack(ctx)?;
        other.filled().map_or(Ok(stack.clone()), |other| Ok(stack.chain(&other.stack(ctx)?)))
    }

    /// Thresholds as given or, for NULL, the default ones of `stack`, which are kept in `grid`.
    pub(super) fn or_grid(&self, ctx: &Context, stack: &Stack, grid: &'a mut Vec<f64>) -> Result<Array<'a>> {
        if self.raw.is_some() {
            return self.array();
        }
        *grid = default_thresholds(ctx, stack)?;
        Ok(Array::from(&grid[..]).named(self.name))
    }
}
