//! What every file format tells about its variables.

use crate::array::Sparse;
use crate::error::Result;
use crate::runtime::Context;

/// The classes of real numbers.
pub(super) const NUMERIC: [&str; 11] =
    ["double", "single", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "logical"];
/// The most dimensions of a variable, and the most levels of cells and structs inside one another.
pub(super) const MOST_LEVELS: usize = 64;

/// A variable, a field or an element of a cell. `P` is how its format finds it again.
#[derive(Clone)]
pub(super) struct Node<P> {
    pub(super) name: String,
    pub(super) class: &'static str,
    pub(super) size: Vec<usize>,
    pub(super) complex: bool,
    pub(super) is_sparse: bool,
    pub(super) place: P,
}

impl<P> Node<P> {
    pub(super) fn new(name: String, class: &'static str, size: Vec<usize>, place: P) -> Self {
        Self { name, class, size, complex: false, is_sparse: class == "sparse", place }
    }

    /// The number of elements.
    pub(super) fn len(&self) -> usize {
        self.size.iter().fold(1, |len, &side| len.saturating_mul(side))
    }

    /// Adds this to a list, whose growth counts against the memory limit.
    pub(super) fn push_to(self, ctx: &Context, list: &mut Vec<Self>) -> Result<()> {
        ensure!(
            self.name.len() <= 1024 && self.size.len() <= MOST_LEVELS,
            File,
            "a variable has a name of over 1,024 bytes or over {MOST_LEVELS} dimensions, which is not read"
        );
        ctx.grow(list, 1, "the list of variables")?;
        list.push(self);
        if list.len().is_multiple_of(256) { ctx.check() } else { Ok(()) }
    }
}

/// The reader of one file.
pub(super) trait Format {
    type Place: Clone;

    fn variables(&mut self, ctx: &Context) -> Result<Vec<Node<Self::Place>>>;

    /// The elements of a cell, or the fields of a struct. In a struct array, each field's values come in the order of
    /// the elements.
    fn children(&mut self, ctx: &Context, node: &Node<Self::Place>) -> Result<Vec<Node<Self::Place>>>;

    /// Reads a full real array into the zeroed `out`, which has its length.
    fn fill(&mut self, ctx: &Context, node: &Node<Self::Place>, out: &mut [f64]) -> Result<()>;

    /// Reads a sparse real matrix.
    fn sparse(&mut self, ctx: &Context, node: &Node<Self::Place>) -> Result<Sparse>;

    /// Makes the checks that are left once all has been read.
    fn finish(&mut self, _: &Context) -> Result<()> {
        Ok(())
    }
}

fn bad_indices() -> crate::Error {
    super::damage::damaged(super::damage::invalid("a sparse matrix with impossible indices"))
}

/// A sparse matrix from compressed columns that were read as doubles. `index` and `value` may have spare room.
pub(super) fn from_columns(size: &[usize], start: &[f64], index: &[f64], mut value: Vec<f64>) -> Result<Sparse> {
    let whole = |values: &[f64]| {
        values.iter().map(|&value| (value >= 0.0).then_some(value as usize)).collect::<Option<Vec<_>>>()
    };
    let (&[rows, cols], Some(start)) = (size, whole(start)) else { return Err(bad_indices()) };
    let stored =
        start.get(cols).copied().filter(|&stored| stored <= value.len() && start[0] == 0).ok_or_else(bad_indices)?;
    let index = index.get(..stored).and_then(whole).ok_or_else(bad_indices)?;
    value.truncate(stored);
    if !start.is_sorted() || start.len() != cols + 1 {
        return Err(bad_indices());
    }
    Sparse::new_from_unsorted_csc((rows, cols), start, index, value).map_err(|_| bad_indices())
}

/// A sparse matrix from entries `[row column value]`, counted from 1. Repeated entries add up.
pub(super) fn from_entries(ctx: &Context, size: &[usize], mut entries: Vec<[f64; 3]>) -> Result<Sparse> {
    let is_inside =
        |entry: &[f64; 3]| (0..2).all(|k| entry[k].fract() == 0.0 && (1.0..=size[k] as f64).contains(&entry[k]));
    if size.len() != 2 || !entries.iter().all(is_inside) {
        return Err(bad_indices());
    }
    entries.sort_by_key(|entry| (entry[1] as usize, entry[0] as usize));
    let mut builder = crate::array::sparse::Builder::new(ctx, size[1], entries.len())?;
    let mut places = entries.chunk_by(|a, b| a[..2] == b[..2]).peekable();
    for col in 1..=size[1] {
        let column = std::iter::from_fn(|| places.next_if(|same| same[0][1] as usize == col));
        builder.push_column(column.map(|same| (same[0][0] as usize - 1, same.iter().map(|entry| entry[2]).sum())));
    }
    Ok(builder.finish(size[0]))
}
