//! Whether matrices are the Laplacians of a known complex with a weight on each simplex.
//!
//! With weights w, the boundary entry of a face s in a simplex u is ±w(u)/w(s). The weights of the nodes are the kernel
//! of the first Laplacian. From there each level gives the next: the entry between two faces s and t of u is a part that
//! is known from below, plus ±w(u)²/(w(s)·w(t)). The Laplacians are then formed again and compared.

use crate::array::Sparse;
use crate::array::sparse::{Builder, Columns, Held, View};
use crate::discrete::forest::Forest;
use crate::error::Result;
use crate::hodge::laplacian::laplacian;
use crate::linalg::factor::Analysis;
use crate::runtime::Context;

/// Entries must agree to this share of their diagonal entries. Subtracting the known part costs some digits.
const TOLERANCE: f64 = 1e-11;

/// The boundary matrix for these weights of the faces and of the simplices.
pub(super) fn scaled(boundary: &Sparse, faces: &[f64], simplices: &[f64]) -> Sparse {
    let mut weighted = boundary.clone();
    for (mut column, weight) in weighted.outer_iterator_mut().zip(simplices) {
        column.iter_mut().for_each(|(face, entry)| *entry *= weight / faces[face]);
    }
    weighted
}

/// A vector in the kernel of a graph's Laplacian that is 1 at one node of each component.
fn node_weights(ctx: &Context, given: View) -> Result<Option<Vec<f64>>> {
    let columns = Columns::of(given);
    let sums = |node: usize| {
        columns.entries(node).fold((0.0, 0.0), |(sum, size), (_, entry)| (sum + entry, size + entry.abs()))
    };
    if (0..columns.rows).map(sums).all(|(sum, size)| sum.abs() <= 1e-14 * size) {
        return Ok(Some(vec![1.0; columns.rows]));
    }
    let mut forest = Forest::new(columns.rows);
    given.iter().for_each(|(_, (i, j))| _ = forest.join(i, j));
    // Adding d to the diagonal at one node makes a component regular, and the solution for d at that node is the vector.
    let (mut grounded, mut weights) =
        (Builder::new(ctx, columns.rows, given.nnz() + columns.rows)?, vec![0.0; columns.rows]);
    for (node, weight) in weights.iter_mut().enumerate() {
        let diagonal = given.get(node, node).copied();
        *weight = if forest.root(node) == node { diagonal.unwrap_or(1.0) } else { 0.0 };
        let entries =
            columns.entries(node).map(|(row, entry)| (row, if row == node { entry + *weight } else { entry }));
        grounded.push_column(entries.chain(columns.indices(node).is_empty().then_some((node, 1.0))));
    }
    if given.diag().nnz() < (0..columns.rows).filter(|&node| !columns.indices(node).is_empty()).count() {
        return Ok(None);
    }
    let Some(analysis) = Analysis::new(ctx, grounded.finish(columns.rows), 1e5 * given.nnz() as f64)? else {
        return Ok(None);
    };
    Ok(analysis.factorize(ctx, 0.0)?.map(|factor| {
        factor.solve(&mut weights);
        weights
    }))
}

/// The weights of the simplices in the columns of `boundary`, given the weighted matrix `below` it.
fn next_weights(
    ctx: &Context,
    given: View,
    below: Option<&Sparse>,
    boundary: Columns,
    faces: &[f64],
) -> Result<Option<Vec<f64>>> {
    let known = |s: usize, t: usize| {
        below.and_then(|below| Some(below.outer_view(s)?.dot(below.outer_view(t)?))).unwrap_or(0.0)
    };
    let (mut weights, mut pacer) = (ctx.reserve(boundary.cols(), "the weights")?, ctx.pacer());
    for simplex in 0..boundary.cols() {
        let own = boundary.entries(simplex);
        let pairs =
            own.clone().flat_map(|a| own.clone().filter(move |b| a.0 < b.0).map(move |b| (a.0, b.0, a.1 * b.1)));
        // The pair with the smallest known part loses the fewest digits.
        let parts = pairs.map(|(s, t, sign)| (s, t, sign * faces[s] * faces[t], known(s, t)));
        let Some((s, t, factor, known)) = parts.min_by(|a, b| (a.2 * a.3).abs().total_cmp(&(b.2 * b.3).abs())) else {
            return Ok(None);
        };
        let square = (given.get(s, t).unwrap_or(&0.0) - known) * factor;
        // A weight that is lost in rounding may be a simplex that is absent.
        if !square.is_normal() || square <= 1e-7 * (known * factor).abs() {
            return Ok(None);
        }
        weights.push(square.sqrt());
        pacer.tick(256)?;
    }
    Ok(Some(weights))
}

fn is_close(own: &Sparse, given: View) -> bool {
    let scale: Vec<f64> = (0..own.rows()).map(|k| own.get(k, k).map_or(0.0, |entry| entry.sqrt())).collect();
    (&own.view() - &given).iter().all(|(gap, (i, j))| gap.abs() <= TOLERANCE * scale[i] * scale[j])
}

/// Which matrices, from the first on, are the Laplacians of `boundaries` under some weights.
pub(super) fn matches(ctx: &Context, boundaries: &[Sparse], given: &[Held], _: &[bool]) -> Result<Vec<bool>> {
    let (mut weights, mut below, mut matched) = (node_weights(ctx, given[0].view())?, None, vec![false; given.len()]);
    for ((boundary, given), matched) in boundaries.iter().zip(given).zip(&mut matched) {
        let Some(faces) = weights.take().filter(|weights| weights.iter().all(|weight| weight.is_normal())) else {
            break;
        };
        weights = next_weights(ctx, given.view(), below.as_ref(), Columns::of(boundary.view()), &faces)?;
        let Some(above) = weights.as_ref().map(|weights| scaled(boundary, &faces, weights)) else { break };
        *matched = is_close(&laplacian(ctx, below.as_ref().map(Sparse::view), Some(above.view()))?, given.view());
        if !*matched {
            break;
        }
        below = Some(above);
    }
    Ok(matched)
}
