//! Betti numbers from Hodge Laplacians.
//!
//! A Laplacian fills in badly under elimination, while the boundary matrices behind it do not. So the clique complex of
//! the first Laplacian's graph is built, and each matrix is compared with the Laplacian of that complex: as it is, with
//! its rows reordered and rescaled, and with weights on the simplices. None of these changes the kernel's dimension, so
//! a matrix that matches gets its Betti number from exact elimination. Any other is treated numerically.

mod reordered;
mod weighted;

use crate::array::sparse::{Columns, Held};
use crate::array::{Array, Matrix, Sparse};
use crate::complex::{Census, Chain, Graph, betti_numbers, boundary_matrices, order_by_second_node};
use crate::error::{ErrorKind, Result};
use crate::linalg::nullity::nullity;
use crate::network::Edge;
use crate::runtime::{Context, bytes_of};

/// `None` in place of a memory error, for work that is only a short cut.
fn if_affordable<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(cause) if cause.kind == ErrorKind::Memory => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The simplices of the clique complex of the first Laplacian's graph, if there are as many as the Laplacians have
/// rows. With `above`, they include the level above the last Laplacian.
fn clique_levels(ctx: &Context, given: &[Held], above: bool) -> Result<Option<Vec<Matrix>>> {
    let (nodes, top, mut edges) = (Columns::of(given[0].view()), given.len(), Vec::new());
    for i in 0..nodes.rows {
        let later = nodes.entries(i).filter(|&(j, _)| j > i);
        edges.extend(later.map(|(j, weight)| Edge { i: i as u32, j: j as u32, weight }));
    }
    // Each simplex shows in the entries or in the traces. A graph with far more cliques is not worth listing.
    let typical = edges.iter().map(|edge| edge.weight.abs()).sum::<f64>() / edges.len() as f64;
    let trace = |matrix: &Held| matrix.diag().data().iter().map(|entry| entry.abs()).sum::<f64>();
    let expected: f64 =
        given.iter().map(|matrix| (trace(matrix) / typical).max(0.0) + (matrix.nnz() + matrix.rows()) as f64).sum();
    let graph = Graph::from_edges(ctx, nodes.rows, &edges)?;
    let census = Census::new(ctx, graph, top + usize::from(above), bytes_of::<f64>(top + 2) * expected)?;
    if given.iter().enumerate().any(|(level, matrix)| census.totals.get(level).unwrap_or(&0) != &matrix.rows()) {
        return Ok(None);
    }
    let mut levels = census.simplices(ctx)?;
    levels.resize_with(top + 1, || Matrix::column(Vec::new()));
    Ok(Some(levels))
}

/// Tells which of the Laplacians that are still `open` belong to the complex with these boundary matrices.
type Comparison = fn(ctx: &Context, boundaries: &[Sparse], given: &[Held], open: &[bool]) -> Result<Vec<bool>>;

/// Fills in the Betti numbers of the Laplacians that `compare` finds to be those of `levels`.
fn certify(
    ctx: &Context,
    levels: &[Matrix],
    compare: &[Comparison],
    given: &[Held],
    found: &mut [Option<usize>],
) -> Result<()> {
    let boundaries = boundary_matrices(ctx, &levels.iter().map(Matrix::view).collect::<Vec<_>>())?;
    let mut open: Vec<bool> = found.iter().map(Option::is_none).collect();
    for compare in compare {
        let matches = if open.contains(&true) { compare(ctx, &boundaries, given, &open)? } else { Vec::new() };
        open.iter_mut().zip(matches).for_each(|(open, matches)| *open &= !matches);
    }
    if found.iter().zip(&open).any(|(number, &open)| number.is_none() && !open) {
        let numbers = betti_numbers(ctx, &Chain::from_matrices(ctx, &boundaries)?)?;
        (0..found.len()).filter(|&k| !open[k]).for_each(|k| found[k] = found[k].or(Some(numbers[k])));
    }
    Ok(())
}

/// Tries the clique complex with its edges in both orders that the builders use, and then in any order.
fn recognize(ctx: &Context, given: &[Held], above: bool, found: &mut [Option<usize>]) -> Result<()> {
    let Some(mut levels) = clique_levels(ctx, given, above)? else { return Ok(()) };
    certify(ctx, &levels, &[reordered::in_same_order, weighted::matches], given, found)?;
    if found.contains(&None) {
        order_by_second_node(ctx, &mut levels[1], given[0].rows())?;
        let all: [Comparison; 3] = [reordered::in_same_order, weighted::matches, reordered::in_any_order];
        certify(ctx, &levels, &all, given, found)?;
    }
    Ok(())
}

/// The dimension of the kernel of each square matrix, weighted or not (`PH_hodge_betti`).
pub fn kernel_dimensions(ctx: &Context, laplacians: &[Array]) -> Result<Vec<usize>> {
    let given =
        laplacians.iter().map(|array| array.order().and_then(|_| array.compressed(ctx))).collect::<Result<Vec<_>>>()?;
    let mut found = vec![None; given.len()];
    for above in [true, false] {
        if found.contains(&None) && given[0].rows() > 0 {
            if_affordable(recognize(ctx, &given, above, &mut found))?;
        }
    }
    given.iter().zip(found).map(|(matrix, known)| known.map_or_else(|| nullity(ctx, matrix.view()), Ok)).collect()
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::complex::{Space, rips};
    use crate::runtime::random_stream;

    /// The Betti numbers that are recognised in the Laplacians of a Rips complex, and the numerical ones.
    fn recognized(seed: u64, shuffled: bool, weighted: bool) -> (Vec<Option<usize>>, Vec<Option<usize>>) {
        let (ctx, mut rng) = (Context::default(), random_stream(seed, 0));
        let points: Vec<f64> = (0..450).map(|_| rng.random()).collect();
        let mut levels =
            rips(&ctx, Space::Points(Array::full([150, 3, 1], &points).unwrap()), 3, 0.28).unwrap().simplices;
        for level in levels.iter_mut().filter(|_| shuffled) {
            let mut rows: Vec<Vec<f64>> =
                (0..level.rows()).map(|i| (0..level.cols()).map(|j| level[(i, j)]).collect()).collect();
            rows.shuffle(&mut rng);
            for (i, row) in rows.iter_mut().enumerate() {
                row.shuffle(&mut rng);
                row.iter().enumerate().for_each(|(j, &node)| level[(i, j)] = node);
            }
        }
        let mut boundaries = boundary_matrices(&ctx, &levels.iter().map(Matrix::view).collect::<Vec<_>>()).unwrap();
        let mut weight = |_| if weighted { rng.random_range(0.5..2.0) } else { 1.0 };
        let weights: Vec<Vec<f64>> = levels.iter().map(|level| (0..level.rows()).map(&mut weight).collect()).collect();
        for (matrix, pair) in boundaries.iter_mut().zip(weights.windows(2)) {
            *matrix = weighted::scaled(matrix, &pair[0], &pair[1]);
        }
        let laplacians = crate::hodge::laplacians(&ctx, &Chain::from_matrices(&ctx, &boundaries).unwrap()).unwrap();
        let given: Vec<Held> =
            laplacians.into_iter().map(|matrix| crate::array::sparse::owned(matrix.map(|entry| 0.7 * entry))).collect();
        let mut found = vec![None; 3];
        recognize(&ctx, &given, true, &mut found).unwrap();
        (found, given.iter().map(|matrix| nullity(&ctx, matrix.view()).ok()).collect())
    }

    #[test]
    fn weighted_and_reordered_laplacians_are_recognized() {
        for (seed, (shuffled, weighted)) in
            (0..30).zip([(false, false), (false, true), (true, false)].into_iter().cycle())
        {
            let (found, numerical) = recognized(seed, shuffled, weighted);
            assert_eq!(found, numerical, "seed {seed}");
        }
    }
}
