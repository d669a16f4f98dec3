//! The mean Hodge parts of flows on different graphs.

use super::decompose::decompose_one;
use super::solver::Solver;
use crate::array::Matrix;
use crate::complex::{Census, Chain, Graph, boundary_matrices};
use crate::error::Result;
use crate::network::{Edge, Stack, nonzero_edges};
use crate::runtime::Context;

/// The three parts of each flow in a run that shares one set of edges.
fn decompose_run(ctx: &Context, nodes: usize, run: &[Vec<Edge>], with_curl: bool) -> Result<Vec<[Vec<f64>; 3]>> {
    let graph = Graph::from_edges(ctx, nodes, &run[0])?;
    let levels = Census::new(ctx, graph, 2 + usize::from(with_curl), f64::INFINITY)?.simplices(ctx)?;
    let matrices = boundary_matrices(ctx, &levels.iter().map(Matrix::view).collect::<Vec<_>>())?;
    let chain = Chain::from_matrices(ctx, &matrices)?;
    let solver = Solver::new(ctx, &chain, with_curl)?;
    ctx.map(run.iter(), |edges| {
        let flow: Vec<f64> = edges.iter().map(|edge| edge.weight).collect();
        let part = || ctx.zeros(flow.len(), "the parts of the flows");
        let mut parts = [part()?, part()?, part()?];
        let [gradient, curl, harmonic] = &mut parts;
        decompose_one(ctx, &solver, &flow, [gradient, curl, harmonic, &mut [], &mut []]).map(|()| parts)
    })
}

/// The mean gradient, curl and harmonic parts of antisymmetric matrices, each decomposed on its own 2-skeleton, as
/// antisymmetric matrices (`Hodge_mean`). Without `with_curl` the last two are 0 by 0.
pub fn mean_parts(ctx: &Context, stack: &Stack, with_curl: bool) -> Result<[Matrix; 3]> {
    let nodes = stack.nodes()?;
    let shapes = [true, with_curl, with_curl].map(|wanted| if wanted { [nodes, nodes, 1] } else { [0, 0, 1] });
    let mut means = ctx.results(shapes, "the mean flows")?;
    ctx.begin("flows", 0);
    for batch in stack.flows(ctx)?.chunks(64) {
        let flows = ctx.map(batch.iter(), |flow| nonzero_edges(ctx, flow, |_| true))?;
        let same_edges = |a: &Vec<Edge>, b: &Vec<Edge>| {
            a.iter().map(|edge| (edge.i, edge.j)).eq(b.iter().map(|edge| (edge.i, edge.j)))
        };
        let runs: Vec<&[Vec<Edge>]> = flows.chunk_by(same_edges).collect();
        let parts = ctx.map(runs.into_iter(), |run| decompose_run(ctx, nodes, run, with_curl))?;
        for (edges, parts) in flows.iter().zip(parts.iter().flatten()) {
            for (mean, part) in means.iter_mut().zip(parts).filter(|(mean, _)| !mean.is_empty()) {
                for (edge, value) in edges.iter().zip(part) {
                    let (i, j, share) = (edge.i as usize, edge.j as usize, value / stack.count() as f64);
                    mean[j * nodes + i] += share;
                    mean[i * nodes + j] -= share;
                }
            }
        }
    }
    Ok(means)
}
