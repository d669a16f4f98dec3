//! Hodge Laplacians.

use crate::array::Sparse;
use crate::array::sparse::{Columns, View, transposed};
use crate::complex::Chain;
use crate::error::Result;
use crate::linalg::gram;
use crate::runtime::Context;

/// down'·down + up·up'
pub(super) fn laplacian(ctx: &Context, down: Option<View>, up: Option<View>) -> Result<Sparse> {
    let flipped = ctx.map([down, up].into_iter(), |matrix| matrix.map(|matrix| transposed(ctx, matrix)).transpose())?;
    let down = down.zip(flipped[0].as_ref()).map(|(matrix, flipped)| [flipped.view(), matrix]);
    let up = up.zip(flipped[1].as_ref()).map(|(matrix, flipped)| [matrix, flipped.view()]);
    gram::sum(ctx, &down.into_iter().chain(up).map(|pair| pair.map(Columns::of)).collect::<Vec<_>>())
}

/// One Laplacian for each boundary matrix, from that of the nodes (`PH_hodge`).
pub fn laplacians(ctx: &Context, chain: &Chain) -> Result<Vec<Sparse>> {
    chain.require_exact_as_given(ctx, usize::MAX)?;
    let below = std::iter::once(None).chain(chain.matrices().map(Some));
    below.zip(chain.matrices()).map(|(down, up)| laplacian(ctx, down, Some(up))).collect()
}

/// The boundary matrix of the edges, and that of the triangles if there is one.
pub(super) fn around_edges<'a>(chain: &'a Chain) -> Result<(View<'a>, Option<View<'a>>)> {
    let mut matrices = chain.matrices();
    let edges = matrices
        .next()
        .ok_or_else(|| error!(Shape, "B is empty; it must hold at least the boundary matrix of the edges"))?;
    Ok((edges, matrices.next()))
}

/// The Laplacian of the edges, with the triangles' term if the chain has a second matrix (`Hodge_laplacian`).
pub fn edge_laplacian(ctx: &Context, chain: &Chain) -> Result<Sparse> {
    let (edges, triangles) = around_edges(chain)?;
    chain.require_exact_as_given(ctx, 2)?;
    laplacian(ctx, Some(edges), triangles)
}
