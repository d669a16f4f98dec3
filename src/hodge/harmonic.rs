//! An orthonormal basis of the harmonic flows.

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatMut, MatRef, Par};
use rand::RngExt;
use rand_distr::StandardNormal;

use super::laplacian::around_edges;
use super::solver::Solver;
use crate::array::Matrix;
use crate::complex::{Chain, ranks};
use crate::error::Result;
use crate::runtime::{Context, blocks, random_stream};
use crate::vector::{divide, dot, orthogonalize};

const PANEL: usize = 32;

/// Block Gram-Schmidt, done twice for each panel, on independent columns of `rows` entries.
fn orthonormalize(ctx: &Context, columns: &mut [f64], rows: usize) -> Result<()> {
    ctx.begin("orthonormalising", (columns.len() / rows) as u64);
    for span in blocks(columns.len() / rows, PANEL) {
        let (done, panel) = columns[..span.end * rows].split_at_mut(span.start * rows);
        let done = MatRef::from_column_major_slice(done, rows, span.start);
        for _ in 0..2 {
            ctx.for_each(panel.chunks_mut(PANEL / 2 * rows), |part| {
                let cols = part.len() / rows;
                let (part, mut overlap) =
                    (MatMut::from_column_major_slice_mut(part, rows, cols), Mat::zeros(span.start, cols));
                matmul(&mut overlap, Accum::Replace, done.transpose(), &part, 1.0, Par::Seq);
                matmul(part, Accum::Add, done, &overlap, -1.0, Par::Seq);
                Ok(())
            })?;
            for col in 0..span.len() {
                let (before, column) = panel[..(col + 1) * rows].split_at_mut(col * rows);
                orthogonalize(column, before.chunks(rows));
                let length = dot(column, column).sqrt();
                divide(column, length);
            }
        }
        ctx.advance(span.len() as u64)?;
    }
    Ok(())
}

/// An orthonormal basis of the kernel of the edge Laplacian, one flow in each column (`Hodge_harmonic`).
pub fn harmonic_basis(ctx: &Context, chain: &Chain) -> Result<Matrix> {
    let edges = around_edges(chain)?.0.cols();
    let count_holes = || {
        chain.require_exact(ctx, 2)?;
        Ok(edges.saturating_sub(ranks(ctx, chain, 2)?.iter().sum()))
    };
    let shape = |&holes: &usize| (vec![[edges, holes, 1]], format!("a basis of {holes} harmonic flows"));
    let (holes, mut results) = ctx.planned_results(count_holes, shape)?;
    let mut basis = results.remove(0);
    if holes == 0 {
        return Ok(basis);
    }
    let solver = Solver::new(ctx, chain, true)?;
    // The harmonic parts of random flows span the space. A second round removes what orthonormalising magnified.
    for (flow, draw) in basis.chunks_mut(edges).zip(0..) {
        let mut rng = random_stream(0, draw);
        flow.fill_with(|| rng.sample(StandardNormal));
    }
    for _ in 0..2 {
        ctx.begin("harmonic flows", holes as u64);
        ctx.for_each(basis.chunks_mut(edges), |flow| {
            let harmonic = solver.harmonic(ctx, flow)?;
            flow.copy_from_slice(&harmonic);
            ctx.advance(1)
        })?;
        orthonormalize(ctx, &mut basis, edges)?;
    }
    Ok(basis)
}
