//! A sparse matrix and its transpose as operators, renumbered so that products stay in the cache.
//!
//! The rows and columns of a complex usually come in an order that has nothing to do with where they lie. Numbering
//! both breadth first (Cuthill and McKee 1969) costs as much as a few dozen products, and on a large
//! complex speeds up all of them.

use super::operator::Operator;
use crate::array::Sparse;
use crate::array::sparse::{Builder, Columns, View, transposed};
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

/// With fewer rows and columns the vectors fit the cache in any order.
const RENUMBER_FROM: usize = 500_000;

/// The matrix with rows and columns in breadth-first order, and those orders.
fn renumbered(ctx: &Context, view: View) -> Result<(Sparse, [Order; 2])> {
    let (matrix, flipped) = (Columns::of(view), transposed(ctx, view)?);
    let (meeting, rows, cols) = (Columns::of(flipped.view()), matrix.rows, matrix.cols());
    let (mut row_order, mut col_order) = (Vec::with_capacity(rows), Vec::with_capacity(cols));
    let (mut place, mut is_listed) = (vec![u32::MAX; rows], vec![false; cols]);
    let (mut builder, mut entries, mut roots) = (Builder::new(ctx, cols, matrix.index.len())?, Vec::new(), 0..rows);
    for next in 0..rows {
        if next == row_order.len() {
            let root = roots.find(|&row| place[row] == u32::MAX).expect("a row is left");
            place[root] = next as u32;
            row_order.push(root as u32);
        }
        let row = row_order[next] as usize;
        for &col in meeting.indices(row).iter().filter(|&&col| !std::mem::replace(&mut is_listed[col], true)) {
            for (row, value) in matrix.entries(col) {
                if place[row] == u32::MAX {
                    place[row] = row_order.len() as u32;
                    row_order.push(row as u32);
                }
                entries.push((place[row] as usize, value));
            }
            entries.sort_unstable_by_key(|entry| entry.0);
            builder.push_column(entries.drain(..));
            col_order.push(col as u32);
        }
    }
    for col in (0..cols).filter(|&col| !is_listed[col]) {
        builder.push_column([]);
        col_order.push(col as u32);
    }
    Ok((builder.finish(rows), [Order(row_order), Order(col_order)]))
}

impl LinearMap {
    pub(crate) fn new(ctx: &Context, matrix: View) -> Result<Self> {
        ensure!(matrix.cols() < u32::MAX as usize, Shape, "the complex has more than 2^32 - 2 nodes and triangles");
        if matrix.rows() + matrix.cols() < RENUMBER_FROM {
            return Self::in_order(
                ctx,
                matrix,
                [matrix.rows(), matrix.cols()].map(|count| Order((0..count as u32).collect())),
            );
        }
        let (matrix, orders) = renumbered(ctx, matrix)?;
        Self::in_order(ctx, matrix.view(), orders)
    }

    fn in_order(ctx: &Context, matrix: View, [rows, cols]: [Order; 2]) -> Result<Self> {
        let (flipped, backward) =
            ctx.join(|| transposed(ctx, matrix), || Operator::transpose_of(ctx, Columns::of(matrix)))?;
        Ok(Self { forward: Operator::transpose_of(ctx, Columns::of(flipped.view()))?, backward, rows, cols })
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn products_agree_with_plain_loops_in_either_order() {
        let (ctx, mut rng) = (Context::default(), crate::runtime::random_stream(5, 0));
        for (rows, cols, largest) in [(50, 9001, 1), (50, 9001, 3), (300_000, 300_000, 1)] {
            let mut entries = sprs::TriMat::new((rows, cols));
            for col in (0..cols).filter(|col| col % 7 > 0) {
                for row in rand::seq::index::sample(&mut rng, rows, col % 4) {
                    entries.add_triplet(
                        row,
                        col,
                        f64::from(rng.random_range(1..=largest)) * if rng.random() { 1.0 } else { -1.0 },
                    );
                }
            }
            let matrix: Sparse = entries.to_csc();
            let map = LinearMap::new(&ctx, matrix.view()).unwrap();
            let [x, y] =
                [cols, rows].map(|len| (0..len).map(|_| f64::from(rng.random_range(-9..9))).collect::<Vec<f64>>());
            let (mut ax, mut ay, mut found) = (vec![0.0; rows], vec![0.0; cols], vec![0.0; cols]);
            matrix.iter().for_each(|(entry, (i, j))| (ax[i], ay[j]) = (ax[i] + entry * x[j], ay[j] + entry * y[i]));
            map.forward.apply(&ctx, &map.cols.enter(&x), &mut found).unwrap();
            assert_eq!(map.rows.leave(&found), ax);
            map.backward.apply(&ctx, &map.rows.enter(&y), &mut found).unwrap();
            assert_eq!(map.cols.leave(&found), ay);
        }
    }
}
