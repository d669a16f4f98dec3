//! The levels of a complex as the user listed them, and the labels of its nodes.

use std::borrow::Cow;
use std::ops::Range;

use crate::array::Array;
use crate::discrete::factorize;
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::vector::ROUNDING_SHIFT;

/// Stands for a label that is no node's.
pub(super) const UNKNOWN: u32 = u32::MAX;

/// The row of each node label.
pub(super) enum Labels {
    /// The labels are 1, 2, ... in order.
    Plain(usize),
    Sorted(Vec<f64>, Vec<u32>),
}

impl Labels {
    pub(super) fn new(nodes: &Listing) -> Result<Self> {
        let labels = &nodes.values[..nodes.count];
        if labels.iter().zip(1u32..).all(|(&label, row)| label == f64::from(row)) {
            return Ok(Self::Plain(nodes.count));
        }
        let (sorted, codes) = factorize(labels);
        let mut rows = vec![u32::MAX; sorted.len()];
        for (row, &code) in codes.iter().enumerate() {
            if rows[code] != u32::MAX {
                return Err(nodes.repeated(rows[code] as usize, row));
            }
            rows[code] = row as u32;
        }
        Ok(Self::Sorted(sorted, rows))
    }

    /// The row of a label, or [`UNKNOWN`].
    #[inline(always)]
    pub(super) fn row(&self, label: f64) -> u32 {
        match self {
            Self::Plain(count) => {
                let shifted = label + ROUNDING_SHIFT;
                let known = (shifted - ROUNDING_SHIFT == label) & (label >= 1.0) & (label <= *count as f64);
                (if known { shifted.to_bits() as u32 } else { 0 }).wrapping_sub(1)
            }
            Self::Sorted(sorted, rows) => {
                let at = sorted.partition_point(|&known| known < label);
                if sorted.get(at) == Some(&label) { rows[at] } else { UNKNOWN }
            }
        }
    }
}

/// One level as the user listed it.
pub(crate) struct Listing<'a> {
    array: Array<'a>,
    values: Cow<'a, [f64]>,
    pub(crate) count: usize,
    pub(crate) size: usize,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(ctx: &Context, array: Array<'a>, size: usize) -> Result<Self> {
        let count = match array.matrix_shape()? {
            _ if array.is_empty() => 0,
            (1, nodes) if size == 1 => nodes,
            (rows, 1) if rows == size => 1,
            (rows, cols) if cols >= size => rows,
            _ => {
                fail!(Shape, "{array} is {}; it must have {size} columns, one for each node of a simplex", array.size())
            }
        };
        ensure!(count < u32::MAX as usize, Shape, "{array} has {count} rows; at most 2^32 - 2 are possible");
        let values = array.doubles(ctx)?;
        // A label that is not finite in a higher level is then reported as a missing node.
        if let Some(at) = values[..count].iter().position(|label| size == 1 && !label.is_finite()) {
            return Err(array.bad_entry(at, values[at], "finite"));
        }
        Ok(Self { array, values, count, size })
    }

    pub(crate) fn labels(&self, row: usize) -> impl Iterator<Item = f64> {
        (0..self.size).map(move |col| self.values[col * self.count + row])
    }

    /// The rows of the nodes of some simplices, column by column.
    #[inline(always)]
    pub(super) fn nodes(&self, labels: &Labels, rows: Range<usize>) -> Vec<u32> {
        let mut nodes = vec![0; rows.len() * self.size];
        for (nodes, column) in nodes.chunks_mut(rows.len()).zip(self.values.chunks(self.count)) {
            for (node, &label) in nodes.iter_mut().zip(&column[rows.clone()]) {
                *node = labels.row(label);
            }
        }
        nodes
    }

    pub(crate) fn show(labels: impl Iterator<Item = f64>) -> String {
        format!("[{}]", labels.map(number).collect::<Vec<_>>().join(" "))
    }

    pub(crate) fn repeated(&self, first: usize, second: usize) -> crate::Error {
        let simplex = Self::show(self.labels(second));
        error!(Complex, "the simplex {simplex} is repeated in {}, in rows {} and {}", self.array, first + 1, second + 1)
    }

    pub(crate) fn fault(&self, row: usize, what: &str) -> crate::Error {
        error!(Complex, "the simplex {} in row {} of {} {what}", Self::show(self.labels(row)), row + 1, self.array)
    }
}
