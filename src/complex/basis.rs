//! Column bases and cocycles of whole-number boundary matrices, by exact elimination.

use std::hint::select_unpredictable;

use super::elimination::Elimination;
use super::variables::PRIME;
use crate::array::Sparse;
use crate::array::sparse::{Builder, Columns};
use crate::discrete::counts_to_offsets;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{position, vectorized};
use crate::vector::ROUNDING_SHIFT;

/// Whether all entries are whole numbers of a size that elimination takes as exact.
pub(crate) fn is_integral(matrix: Columns) -> bool {
    let fits = |value: f64| (value >= f64::from(i32::MIN)) & (value <= f64::from(i32::MAX));
    let whole = |size: f64| size + ROUNDING_SHIFT - ROUNDING_SHIFT == size;
    vectorized!(position(matrix.value, |value| !(fits(value) & whole(value.abs()))).is_none())
}

/// How many of `rows` are not known, and the last of those.
#[inline(always)]
fn unknown(rows: &[usize], known: &[bool]) -> (u32, usize) {
    rows.iter().fold((0, 0), |(count, last), &row| {
        (count + u32::from(!known[row]), select_unpredictable(known[row], last, row))
    })
}

/// Does most of the work in storage order, at a fraction of the cost of following rows to their columns: solves for the
/// rows whose value is zero, in repeated passes while these pay. Returns the columns that are left, and their
/// entries in the rows that are left.
fn sweep(ctx: &Context, matrix: Columns, known: &mut [bool], pivots: &mut [bool]) -> Result<(Vec<u32>, Sparse)> {
    let mut open: Vec<u32> = (0..matrix.cols() as u32).collect();
    loop {
        let mut kept = 0;
        for at in 0..open.len() {
            let col = open[at] as usize;
            // The usual column lengths get their own copies of the loop, which the compiler unrolls.
            let (count, last) = match matrix.indices(col) {
                rows @ [_, _, _] => unknown(rows, known),
                rows @ [_, _, _, _] => unknown(rows, known),
                rows => unknown(rows, known),
            };
            if count == 1 {
                (known[last], pivots[col]) = (true, true);
            }
            open[kept] = col as u32;
            kept += usize::from(count > 1);
        }
        let paid = 20 * kept < 19 * open.len();
        open.truncate(kept);
        ctx.check()?;
        if !paid {
            break;
        }
    }
    let mut rest = Builder::new(ctx, open.len(), open.iter().map(|&col| matrix.indices(col as usize).len()).sum())?;
    open.iter().for_each(|&col| rest.push_column(matrix.entries(col as usize).filter(|&(row, _)| !known[row])));
    Ok((open, rest.finish(matrix.rows)))
}

/// Marks columns that are a basis of the column space, once the `cleared` rows are left out.
pub(super) fn column_basis(ctx: &Context, matrix: Columns, mut cleared: Vec<bool>) -> Result<Vec<bool>> {
    let mut pivots = vec![false; matrix.cols()];
    let (open, rest) = sweep(ctx, matrix, &mut cleared, &mut pivots)?;
    let mut elimination = Elimination::new(ctx, Columns::of(rest.view()), cleared)?;
    elimination.collapse();
    elimination.run(ctx)?;
    open.iter().zip(elimination.pivots).for_each(|(&col, is_pivot)| pivots[col as usize] = is_pivot);
    Ok(pivots)
}

/// For integral boundary matrices, a basis of the 1-cocycles that vanish on a spanning forest: one in each row, with
/// one column for each edge. `None` if the basis found does not consist of small whole numbers.
pub(crate) fn cocycles(ctx: &Context, edges: Columns, triangles: Columns) -> Result<Option<Sparse>> {
    let mut zero = column_basis(ctx, edges, vec![false; edges.rows])?;
    let rest = sweep(ctx, triangles, &mut zero, &mut vec![false; triangles.cols()])?.1;
    let mut elimination = Elimination::new(ctx, Columns::of(rest.view()), zero)?;
    elimination.run(ctx)?;
    let Elimination { mut variables, mut value, .. } = elimination;
    let mut numbers: Vec<usize> = variables.eliminated.iter().map(|value| usize::from(value.is_none())).collect();
    let count = counts_to_offsets(&mut numbers);
    for terms in value.iter_mut().filter(|terms| !terms.is_empty()) {
        variables.add(1, terms);
        *terms = variables.take();
    }
    // Sums of such small numbers that vanish modulo the prime vanish outright.
    if value.iter().flatten().any(|term| term.1.min(PRIME - term.1) > 1 << 10) {
        return Ok(None);
    }
    let lift = |residue: u64| if residue < PRIME / 2 { residue as f64 } else { -((PRIME - residue) as f64) };
    let mut basis = Builder::new(ctx, value.len(), value.iter().map(Vec::len).sum())?;
    value
        .iter()
        .for_each(|terms| basis.push_column(terms.iter().rev().map(|term| (numbers[term.0 as usize], lift(term.1)))));
    Ok(Some(basis.finish(count)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integral_entries_are_those_of_32_bits() {
        let edge = f64::from(1u32 << 31);
        for value in [1.0, -3.0, 0.5, -0.5, 1e-300, edge - 1.0, edge - 1.5, edge, -edge, -edge - 1.0, 1e60] {
            let matrix = Columns { rows: 1, start: &[0, 1], index: &[0], value: &[value] };
            assert_eq!(is_integral(matrix), f64::from(value as i32) == value, "{value}");
        }
    }
}
