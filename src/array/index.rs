//! Indexing a [`Matrix`].

use std::ops::{Bound, Index, IndexMut, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

use super::Matrix;

impl Matrix {
    #[track_caller]
    fn place(&self, (row, col, page): (usize, usize, usize)) -> usize {
        let [rows, cols, pages] = self.shape();
        assert!(row < rows && col < cols && page < pages, "({row}, {col}, {page}) is outside {rows}x{cols}x{pages}");
        row + rows * (col + cols * page)
    }
}

/// Implements an index type by turning it into an index of the slice of values.
macro_rules! indices {
    ($($index:ty),+ => $output:ty, |$matrix:ident, $at:ident| $place:expr) => {$(
        impl Index<$index> for Matrix {
            type Output = $output;

            #[inline]
            fn index(&self, $at: $index) -> &$output {
                let $matrix = self;
                &(**self)[$place]
            }
        }

        impl IndexMut<$index> for Matrix {
            #[inline]
            fn index_mut(&mut self, $at: $index) -> &mut $output {
                let $matrix = &*self;
                let place = $place;
                &mut (**self)[place]
            }
        }
    )+};
}

indices!((usize, usize) => f64, |matrix, at| matrix.place((at.0, at.1, 0)));
indices!((usize, usize, usize) => f64, |matrix, at| matrix.place(at));
// Once a type has an index of its own, those of the slice that it dereferences to are no longer found for it.
indices!(usize => f64, |_matrix, at| at);
indices!(
    Range<usize>, RangeFrom<usize>, RangeTo<usize>, RangeFull, RangeInclusive<usize>, RangeToInclusive<usize>,
    (Bound<usize>, Bound<usize>) => [f64], |_matrix, at| at
);
