//! Sums of sparse products A·A', by Gustavson's algorithm.
//!
//! The product of `sprs` cannot be sized beforehand or interrupted, and keeps entries that cancel; in a Hodge Laplacian
//! most do.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::array::Sparse;
use crate::array::sparse::{Builder, Columns};
use crate::error::Result;
use crate::runtime::{Context, blocks, bytes_of};

/// A matrix and its transpose.
pub(crate) type Factor<'a> = [Columns<'a>; 2];

/// The multiplications in A·A', which bound its entries.
pub(crate) fn products(matrix: Columns) -> f64 {
    matrix.start.windows(2).map(|span| ((span[1] - span[0]) as f64).powi(2)).sum()
}

/// The memory of a product with this many entries, which are held twice while its parts are joined.
pub(crate) fn bytes(entries: usize) -> f64 {
    2.0 * bytes_of::<(usize, f64)>(entries)
}

#[derive(Default)]
struct Accumulator {
    sum: Vec<f64>,
    seen: Vec<bool>,
    rows: Vec<usize>,
}

impl Accumulator {
    /// Appends the nonzero entries of one column, unordered; returns the work done.
    fn column(&mut self, factors: &[Factor], col: usize, out: &mut Vec<(usize, f64)>) -> usize {
        let (mut touched, mut work) = (0, 1);
        for [matrix, transpose] in factors {
            for (inner, weight) in transpose.entries(col) {
                work += matrix.indices(inner).len();
                for (row, value) in matrix.entries(inner) {
                    self.rows[touched] = row;
                    touched += usize::from(!std::mem::replace(&mut self.seen[row], true));
                    self.sum[row] += weight * value;
                }
            }
        }
        for &row in &self.rows[..touched] {
            self.seen[row] = false;
            let sum = std::mem::take(&mut self.sum[row]);
            out.extend((sum != 0.0).then_some((row, sum)));
        }
        work
    }
}

/// The sum of A·A' over the factors, which must have equally many rows.
pub(crate) fn sum(ctx: &Context, factors: &[Factor]) -> Result<Sparse> {
    const WHAT: &str = "the first part of the Laplacian alone";
    let order = factors[0][0].rows;
    let sweep = |keep: bool| {
        let stored = AtomicUsize::new(0);
        ctx.begin("Laplacian", order as u64);
        ctx.map_with(blocks(order, 1024), |accumulator: &mut Accumulator, cols| {
            accumulator.sum.resize(order, 0.0);
            accumulator.seen.resize(order, false);
            accumulator.rows.resize(order + 1, 0);
            let (mut ends, mut entries, mut pacer) = (vec![0], Vec::new(), ctx.pacer());
            for col in cols.clone() {
                let start = entries.len();
                pacer.tick(accumulator.column(factors, col, &mut entries))?;
                if keep {
                    entries[start..].sort_unstable_by_key(|entry| entry.0);
                    ends.push(entries.len());
                } else {
                    ctx.within_limit(bytes(stored.fetch_add(entries.len(), Relaxed) + entries.len()), WHAT)?;
                    entries.clear();
                }
            }
            ctx.advance(cols.len() as u64).map(|()| (ends, entries))
        })
        .and_then(|parts| ctx.admit(bytes(stored.into_inner()), "the Laplacian").map(|()| parts))
    };
    if ctx.admit(bytes(factors.iter().map(|factor| products(factor[0])).sum::<f64>() as usize), WHAT).is_err() {
        sweep(false)?;
    }
    let parts = sweep(true)?;
    let mut builder = Builder::new(ctx, order, parts.iter().map(|part| part.1.len()).sum())?;
    for (ends, entries) in parts {
        ends.windows(2).for_each(|span| builder.push_column(entries[span[0]..span[1]].iter().copied()));
    }
    Ok(builder.finish(order))
}
