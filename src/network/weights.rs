//! One network, as a view of the upper triangle of a matrix.

use std::fmt;

use crate::array::{Array, Values};

/// The leading block of a square matrix, whose strict upper triangle has been checked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Network<'a> {
    pub(crate) matrix: Array<'a>,
    pub(crate) nodes: usize,
    /// Its place in a three-dimensional array, for messages.
    pub(super) page: Option<usize>,
    /// Whether an edge may be Inf, which in a matrix of distances means that there is no edge.
    pub(super) allows_infinity: bool,
}

impl fmt::Display for Network<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.page {
            Some(page) => write!(f, "network {} of {}", page + 1, self.matrix),
            None => self.matrix.fmt(f),
        }
    }
}

impl<'a> Network<'a> {
    /// A square matrix whose upper triangle the library has filled with finite weights.
    pub(crate) fn trusted(matrix: Array<'a>) -> Self {
        Self::unchecked(matrix, matrix.shape()[0])
    }

    pub(super) fn unchecked(matrix: Array<'a>, nodes: usize) -> Self {
        Self { matrix, nodes, page: None, allows_infinity: false }
    }

    /// The weights between `node` and all nodes before it.
    #[inline(always)]
    pub(crate) fn above<'b>(&'b self, node: usize, buffer: &'b mut Vec<f64>) -> &'b [f64] {
        self.matrix.column(node, 0..node, buffer)
    }

    /// Where to prefetch the column of `node` from. If columns are not read in place, that is the `current` one.
    #[inline]
    pub(super) fn upcoming(&self, node: usize, current: &[f64]) -> *const f64 {
        match self.matrix.values() {
            Values::F64(all) if !self.matrix.is_sparse() => all.as_ptr().wrapping_add(node * self.matrix.shape()[0]),
            _ => current.as_ptr(),
        }
    }
}
