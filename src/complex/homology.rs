//! Betti numbers from boundary matrices.

use super::Chain;
use super::basis::{column_basis, is_integral};
use crate::array::sparse::Columns;
use crate::error::Result;
use crate::linalg::nullity::numerical_rank;
use crate::runtime::Context;

/// The ranks of the first `count` matrices, whose products must vanish.
///
/// No cycle lies inside a column basis of one matrix, so those rows of the next are cleared without changing its rank
/// (Chen and Kerber 2011).
pub(crate) fn ranks(ctx: &Context, chain: &Chain, count: usize) -> Result<Vec<usize>> {
    let (mut ranks, mut basis) = (Vec::new(), None);
    for matrix in chain.matrices().take(count) {
        let (columns, cleared) = (Columns::of(matrix), basis.take());
        ctx.begin("elimination", 0);
        if is_integral(columns) {
            let found = basis.insert(column_basis(ctx, columns, cleared.unwrap_or_else(|| vec![false; columns.rows]))?);
            ranks.push(found.iter().filter(|&&pivot| pivot).count());
        } else {
            // Rounding has broken the exact dependencies of a weighted matrix.
            ranks.push(numerical_rank(ctx, matrix)?);
        }
    }
    Ok(ranks)
}

/// The Betti numbers over the reals, one for each matrix, from dimension 0 (`PH_boundary_betti`).
pub fn betti_numbers(ctx: &Context, chain: &Chain) -> Result<Vec<usize>> {
    let ((), ranks) = ctx.join(|| chain.require_exact(ctx, usize::MAX), || ranks(ctx, chain, usize::MAX))?;
    let below = std::iter::once(&0).chain(&ranks);
    let numbers = chain
        .matrices()
        .zip(below.zip(&ranks))
        .map(|(matrix, (below, above))| matrix.rows().checked_sub(below + above));
    numbers
        .collect::<Option<_>>()
        .ok_or_else(|| error!(Complex, "the ranks of B exceed its sizes, so it is no chain complex"))
}
