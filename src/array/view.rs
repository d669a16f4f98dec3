//! Borrowed input arrays of any real class, full or sparse.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::error::{Result, number};
use crate::runtime::Context;
use crate::runtime::simd::{position, vectorized};

/// A class of numbers that an [`Array`] can hold.
pub trait Element: Copy + Sync {
    /// The value as a double.
    fn widen(self) -> f64;
    /// Tags a slice with its class.
    fn tag(values: &[Self]) -> Values<'_>;
}

macro_rules! classes {
    ($($variant:ident $class:ty),+) => {
        /// The stored numbers of an [`Array`].
        #[derive(Clone, Copy, Debug)]
        #[non_exhaustive]
        pub enum Values<'a> {
            $(#[doc = concat!("Values of type `", stringify!($class), "`.")] $variant(&'a [$class])),+
        }
        $(impl Element for $class {
            #[inline(always)]
            fn widen(self) -> f64 {
                self as f64
            }
            fn tag(values: &[Self]) -> Values<'_> {
                Values::$variant(values)
            }
        })+
    };
}
classes!(F64 f64, F32 f32, I8 i8, U8 u8, I16 i16, U16 u16, I32 i32, U32 u32, I64 i64, U64 u64);

/// Evaluates an expression with the slice inside [`Values`], whatever its class.
macro_rules! with_values {
    ($values:expr, |$slice:ident| $body:expr) => {
        $crate::array::with_values!($values, $slice, $body, F64 F32 I8 U8 I16 U16 I32 U32 I64 U64)
    };
    ($values:expr, $slice:ident, $body:expr, $($variant:ident)+) => {
        match $values { $($crate::array::Values::$variant($slice) => $body),+ }
    };
}
pub(crate) use with_values;

#[derive(Clone, Copy, Debug)]
struct Pattern<'a> {
    col_start: &'a [usize],
    row_index: &'a [usize],
}

/// A borrowed array with rows, columns and pages, stored column by column. It displays as its name.
#[derive(Clone, Copy, Debug)]
pub struct Array<'a> {
    name: &'static str,
    item: Option<usize>,
    shape: [usize; 3],
    values: Values<'a>,
    pattern: Option<Pattern<'a>>,
}

impl fmt::Display for Array<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.item {
            Some(item) => write!(f, "{}{{{}}}", self.name, item + 1),
            None => f.write_str(self.name),
        }
    }
}

impl<'a> From<&'a [f64]> for Array<'a> {
    /// A column vector.
    fn from(values: &'a [f64]) -> Self {
        Self::unchecked([values.len(), 1, 1], Values::F64(values), None)
    }
}

impl<'a> Array<'a> {
    fn unchecked(shape: [usize; 3], values: Values<'a>, pattern: Option<Pattern<'a>>) -> Self {
        Self { name: "the input", item: None, shape, values, pattern }
    }

    /// A full array of `[rows, columns, pages]`.
    pub fn full<T: Element>(shape: [usize; 3], values: &'a [T]) -> Result<Self> {
        let array = Self::unchecked(shape, T::tag(values), None);
        ensure!(array.len() == values.len(), Shape, "{} values do not fill {}", values.len(), array.size());
        Ok(array)
    }

    /// A matrix in compressed sparse columns. Indices count from 0 and ascend within each column.
    pub fn sparse<T: Element>(
        rows: usize,
        col_start: &'a [usize],
        row_index: &'a [usize],
        values: &'a [T],
    ) -> Result<Self> {
        let spans = col_start.first() == Some(&0) && col_start.last() == Some(&values.len());
        ensure!(
            spans && row_index.len() == values.len() && col_start.is_sorted(),
            Value,
            "the column starts must rise from 0 to the number of stored entries"
        );
        for (col, span) in col_start.windows(2).enumerate() {
            let column = &row_index[span[0]..span[1]];
            ensure!(
                column.is_sorted_by(|a, b| a < b) && column.last().is_none_or(|&last| last < rows),
                Value,
                "the row indices of column {} must ascend and be below {rows}",
                col + 1
            );
        }
        Ok(Self::unchecked([rows, col_start.len() - 1, 1], T::tag(values), Some(Pattern { col_start, row_index })))
    }

    /// Sets the name by which error messages call this array.
    #[must_use]
    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// Marks this array as an element of a cell array.
    pub(crate) fn in_cell(self, item: usize) -> Self {
        Self { item: Some(item), ..self }
    }

    /// Rows, columns and pages.
    pub fn shape(&self) -> [usize; 3] {
        self.shape
    }

    /// The stored numbers.
    pub fn values(&self) -> Values<'a> {
        self.values
    }

    pub(crate) fn name(&self) -> &'static str {
        self.name
    }

    /// The number of entries, zeros of a sparse matrix included.
    pub(crate) fn len(&self) -> usize {
        self.shape.iter().fold(1, |len, &n| len.saturating_mul(n))
    }

    /// The number of entries that are stored.
    pub(crate) fn stored(&self) -> usize {
        with_values!(self.values, |all| all.len())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn is_sparse(&self) -> bool {
        self.pattern.is_some()
    }

    pub(crate) fn is_vector(&self) -> bool {
        self.shape.iter().filter(|&&n| n != 1).count() <= 1
    }

    /// Whether the values are in single precision, and so carry more rounding.
    pub(crate) fn is_single(&self) -> bool {
        matches!(self.values, Values::F32(_))
    }

    /// Its name as advice must spell it for arithmetic, which in an integer class would round and saturate.
    pub(crate) fn as_double(&self) -> String {
        if matches!(self.values, Values::F64(_) | Values::F32(_)) {
            self.to_string()
        } else {
            format!("double({self})")
        }
    }

    /// The row, column and value of each entry that a sparse matrix stores, zeros too. A full array gives none.
    pub(crate) fn stored_entries(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let (col_start, row_index) = self.pattern().unwrap_or_default();
        let places =
            col_start.windows(2).enumerate().flat_map(|(col, span)| (span[0]..span[1]).map(move |at| (at, col)));
        places.map(|(at, col)| (row_index[at], col, with_values!(self.values, |all| all[at].widen())))
    }

    /// Column starts and row indices, if sparse.
    pub(crate) fn pattern(&self) -> Option<(&'a [usize], &'a [usize])> {
        self.pattern.map(|pattern| (pattern.col_start, pattern.row_index))
    }

    /// The shape as messages show it.
    pub(crate) fn size(&self) -> String {
        match self.shape {
            [rows, cols, 1] => format!("{rows}x{cols}"),
            [rows, cols, pages] => format!("{rows}x{cols}x{pages}"),
        }
    }

    /// Rows and columns of an array that must have one page.
    pub(crate) fn matrix_shape(&self) -> Result<(usize, usize)> {
        ensure!(self.shape[2] == 1, Shape, "{self} is {}; it must be a matrix", self.size());
        Ok((self.shape[0], self.shape[1]))
    }

    /// The order of an array that must be a square matrix.
    pub(crate) fn order(&self) -> Result<usize> {
        let [rows, cols, pages] = self.shape;
        ensure!(rows == cols && pages == 1, Shape, "{self} is {}; it must be a square matrix", self.size());
        Ok(rows)
    }

    pub(crate) fn page(&self, page: usize) -> Self {
        if self.is_sparse() {
            return *self;
        }
        let [rows, cols, _] = self.shape;
        let values = with_values!(self.values, |all| Element::tag(&all[page * rows * cols..][..rows * cols]));
        Self { shape: [rows, cols, 1], values, ..*self }
    }

    pub(crate) fn get(&self, row: usize, col: usize) -> f64 {
        let at = match self.pattern {
            None => Some(col * self.shape[0] + row),
            Some(Pattern { col_start, row_index }) => {
                row_index[col_start[col]..col_start[col + 1]].binary_search(&row).ok().map(|k| col_start[col] + k)
            }
        };
        at.map_or(0.0, |at| with_values!(self.values, |all| all[at].widen()))
    }

    /// Some rows of a column as doubles: in place if they are stored so, else in `buffer`.
    #[inline(always)]
    pub(crate) fn column<'b>(&'b self, col: usize, rows: Range<usize>, buffer: &'b mut Vec<f64>) -> &'b [f64] {
        match self.values {
            Values::F64(all) if !self.is_sparse() => &all[col * self.shape[0]..][rows],
            _ => self.converted_column(col, rows, buffer),
        }
    }

    fn converted_column<'b>(&self, col: usize, rows: Range<usize>, buffer: &'b mut Vec<f64>) -> &'b [f64] {
        buffer.clear();
        if self.is_sparse() {
            buffer.resize(rows.len(), 0.0);
            self.for_each_nonzero(col, rows.clone(), |row, value| buffer[row - rows.start] = value);
            return buffer;
        }
        let span = col * self.shape[0] + rows.start..col * self.shape[0] + rows.end;
        with_values!(self.values, |all| buffer.extend(all[span].iter().map(|value| value.widen())));
        buffer
    }

    /// Visits the nonzero entries (NaN among them) in some rows of a column, from the top.
    #[inline]
    pub(crate) fn for_each_nonzero(&self, col: usize, rows: Range<usize>, mut visit: impl FnMut(usize, f64)) {
        let (span, stored_rows) = match self.pattern {
            None => (col * self.shape[0] + rows.start..col * self.shape[0] + rows.end, None),
            Some(Pattern { col_start, row_index }) => {
                let column = &row_index[col_start[col]..col_start[col + 1]];
                let at = |row: usize| col_start[col] + column.partition_point(|&stored| stored < row);
                (at(rows.start)..at(rows.end), Some(row_index))
            }
        };
        for at in span.clone() {
            let value = with_values!(self.values, |all| all[at].widen());
            if value != 0.0 {
                visit(stored_rows.map_or(rows.start + at - span.start, |stored| stored[at]), value);
            }
        }
    }

    /// All entries as full doubles, copied only if they are not stored so.
    pub(crate) fn doubles(&self, ctx: &Context) -> Result<Cow<'a, [f64]>> {
        if let (Values::F64(all), None) = (self.values, self.pattern) {
            return Ok(Cow::Borrowed(all));
        }
        let mut full: Vec<f64> = ctx.zeros(self.len(), &format!("a full double copy of {self}"))?;
        if self.is_sparse() {
            let [rows, cols, _] = self.shape;
            (0..cols).for_each(|col| self.for_each_nonzero(col, 0..rows, |row, value| full[col * rows + row] = value));
        } else {
            with_values!(self.values, |all| full.iter_mut().zip(all).for_each(|(to, from)| *to = from.widen()));
        }
        Ok(Cow::Owned(full))
    }

    /// All entries, each of which must pass `test`; `wanted` describes such entries.
    pub(crate) fn checked(&self, ctx: &Context, wanted: &str, test: impl Fn(f64) -> bool) -> Result<Cow<'a, [f64]>> {
        let all = self.doubles(ctx)?;
        match vectorized!(position(&all, |value| !test(value))) {
            Some(at) => Err(self.bad_entry(at, all[at], wanted)),
            None => Ok(all),
        }
    }

    /// The error for the entry at a linear index.
    pub(crate) fn bad_entry(&self, at: usize, value: f64, wanted: &str) -> crate::Error {
        let [rows, cols, pages] = self.shape;
        let (row, col, page) = (at % rows + 1, at / rows % cols + 1, at / rows / cols + 1);
        let place = match pages {
            _ if self.is_vector() => format!("{}", at + 1),
            1 => format!("{row}, {col}"),
            _ => format!("{row}, {col}, {page}"),
        };
        let kind = if value.is_finite() { crate::ErrorKind::Value } else { crate::ErrorKind::NonFinite };
        crate::Error::new(kind, format!("{self}({place}) is {}; it must be {wanted}", number(value)))
    }

    /// All entries, which must be finite.
    pub(crate) fn finite(&self, ctx: &Context) -> Result<Cow<'a, [f64]>> {
        self.checked(ctx, "finite", f64::is_finite)
    }

    /// Itself, if it is a row, a column or empty.
    pub(crate) fn vector(&self) -> Result<&Self> {
        ensure!(self.is_vector() || self.is_empty(), Shape, "{self} is {}; it must be a vector", self.size());
        Ok(self)
    }

    /// The entries of a vector, which may be infinite but not NaN.
    pub(crate) fn comparable(&self, ctx: &Context) -> Result<Cow<'a, [f64]>> {
        self.vector()?.checked(ctx, "a number", |value| !value.is_nan())
    }
}
