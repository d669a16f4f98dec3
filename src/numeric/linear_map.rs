//! A sparse matrix and its transpose as operators, renumbered so that products stay in the cache.
//!
//! The rows and columns of a complex usually come in an order that has nothing to do with where they lie. Numbering
//! both breadth first (Cuthill and McKee 1969) costs about as much as three products, and speeds up all of them.

use super::operator::Operator;
use crate::array::sparse::{Builder, Columns, transposed};
use crate::error::Result;
use crate::runtime::Context;

/// Original indices in their new order.
pub(crate) struct Order(Vec<u32>);

impl Order {
    /// A vector in the new order, with the spare zero that operators need.
    pub(crate) fn enter(&self, values: &[f64]) -> Vec<f64> {
        self.0.iter().map(|&index| values[index as usize]).chain([0.0]).collect()
    }

    pub(crate) fn leave(&self, values: &[f64]) -> Vec<f64> {
        let mut original = vec![0.0; self.0.len()];
        self.0.iter().zip(values).for_each(|(&index, &value)| original[index as usize] = value);
        original
    }
}

pub(crate) struct LinearMap {
    /// Multiplies by the matrix.
    pub(crate) forward: Operator,
    /// Multiplies by its transpose.
    pub(crate) backward: Operator,
    pub(crate) rows: Order,
    pub(crate) cols: Order,
}

impl LinearMap {
    /// For the matrix that has the columns of all `parts`, which must have equally many rows.
    pub(crate) fn new(ctx: &Context, parts: &[Columns]) -> Result<Self> {
        let (rows, cols) = (parts[0].rows, parts.iter().map(Columns::cols).sum::<usize>());
        let stored = parts.iter().map(|part| part.index.len()).sum::<usize>();
        ensure!(
            cols < u32::MAX as usize,
            Shape,
            "the complex has {cols} simplices around its edges; at most 2^32 - 2 are possible"
        );
        ctx.admit(56.0 * stored as f64, "the sparse operators")?;
        let column = |mut col: usize| {
            let part = parts.iter().find(|part| {
                col < part.cols() || {
                    col -= part.cols();
                    false
                }
            });
            part.expect("a column of some part").entries(col)
        };
        let mut start = vec![0; rows + 2];
        parts.iter().flat_map(|part| part.index).for_each(|&row| start[row + 1] += 1);
        let mut meeting: Vec<u32> = ctx.zeros(super::counts_to_offsets(&mut start), "the sparse operators")?;
        for col in 0..cols {
            for (row, _) in column(col) {
                meeting[start[row + 1]] = col as u32;
                start[row + 1] += 1;
            }
        }

        let (mut row_order, mut col_order) = (Vec::with_capacity(rows), Vec::with_capacity(cols));
        let (mut place, mut is_listed) = (vec![u32::MAX; rows], vec![false; cols]);
        let (mut builder, mut entries, mut roots) = (Builder::new(ctx, cols, stored)?, Vec::new(), 0..rows);
        for next in 0..rows {
            if next == row_order.len() {
                let root = roots.find(|&row| place[row] == u32::MAX).expect("a row is left");
                place[root] = next as u32;
                row_order.push(root as u32);
            }
            let row = row_order[next] as usize;
            for &col in meeting[start[row]..start[row + 1]]
                .iter()
                .filter(|&&col| !std::mem::replace(&mut is_listed[col as usize], true))
            {
                for (row, value) in column(col as usize) {
                    if place[row] == u32::MAX {
                        place[row] = row_order.len() as u32;
                        row_order.push(row as u32);
                    }
                    entries.push((place[row] as usize, value));
                }
                entries.sort_unstable_by_key(|entry| entry.0);
                builder.push_column(entries.drain(..));
                col_order.push(col);
            }
        }
        for col in (0..cols).filter(|&col| !is_listed[col]) {
            builder.push_column([]);
            col_order.push(col as u32);
        }
        let matrix = builder.finish(rows);
        Ok(Self {
            forward: Operator::transpose_of(ctx, Columns::of(transposed(ctx, matrix.view())?.view()))?,
            backward: Operator::transpose_of(ctx, Columns::of(matrix.view()))?,
            rows: Order(row_order),
            cols: Order(col_order),
        })
    }
}
