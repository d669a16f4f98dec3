//! The Hodge decomposition.

use super::laplacian::around_edges;
use super::solver::Solver;
use crate::array::{Array, Matrix};
use crate::complex::Chain;
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{binary_unit, dot, largest_magnitude};

/// Which of the dearer results to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Wanted {
    /// The gradient part and the node potential.
    Gradient,
    /// Also the curl and harmonic parts.
    Parts,
    /// Also the triangle potential.
    Everything,
}

/// The parts of flows, one flow in each column. What was not wanted is 0 by 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parts {
    /// B1'·s.
    pub gradient: Matrix,
    /// B2·z.
    pub curl: Matrix,
    /// The rest.
    pub harmonic: Matrix,
    /// s, of least norm.
    pub node_potential: Matrix,
    /// z, of least norm; 0 by 0 without triangles.
    pub triangle_potential: Matrix,
}

/// The number of flows in an array that has one row for each edge, or is one flow as a row.
pub(super) fn count_flows(flows: &Array, edges: usize) -> Result<usize> {
    match flows.matrix_shape()? {
        (0, 0) if edges == 0 => Ok(1),
        (rows, cols) if rows == edges => Ok(cols),
        (1, cols) if cols == edges => Ok(1),
        _ => fail!(Shape, "{flows} is {}; its length must be {edges}, one value for each edge", flows.size()),
    }
}

/// Decomposes one flow into the slices of `out` that are not empty, in the order of [`Parts`].
pub(super) fn decompose_one(ctx: &Context, solver: &Solver, flow: &[f64], out: [&mut [f64]; 5]) -> Result<()> {
    let [gradient, curl, harmonic, node_potential, triangle_potential] = out;
    let unit = binary_unit(largest_magnitude(flow));
    let flow: Vec<f64> = flow.iter().map(|value| value / unit).collect();
    let scale = dot(&flow, &flow).sqrt();
    let write =
        |out: &mut [f64], values: &[f64]| out.iter_mut().zip(values).for_each(|(out, value)| *out = value * unit);
    let write_difference = |out: &mut [f64], a: &[f64], b: &[f64]| {
        out.iter_mut().zip(a.iter().zip(b)).for_each(|(out, (a, b))| *out = (a - b) * unit)
    };
    let fit = solver.remove_gradient(ctx, &flow, scale)?;
    write_difference(gradient, &flow, &fit.residual);
    write(node_potential, &fit.coefficients);
    if !curl.is_empty() {
        let (found, potential) = solver.curl(ctx, &fit.residual, scale)?;
        write(curl, &found);
        write_difference(harmonic, &fit.residual, &found);
        if !triangle_potential.is_empty() {
            write(triangle_potential, &potential.map_or_else(|| solver.curl_potential(ctx, &found, scale), Ok)?);
        }
    }
    Ok(())
}

/// Splits flows into orthogonal gradient, curl and harmonic parts, accurate to 1e-10 of each flow's length, or leaves
/// a warning (`Hodge_decompose`).
///
/// ```
/// use phstat::hodge::{Wanted, decompose};
/// use phstat::{Array, Context, complex::Chain};
///
/// // A flow around a triangle that is not filled is harmonic.
/// let (ctx, edges) = (Context::default(), [-1, 1, 0, 0, -1, 1, 1, 0, -1]);
/// let chain = Chain::new(&ctx, &[Array::full([3, 3, 1], &edges)?])?;
/// let parts = decompose(&ctx, [2.0, 2.0, 2.0][..].into(), &chain, Wanted::Parts)?;
/// assert!(parts.harmonic.iter().all(|flow| (flow - 2.0).abs() < 1e-12));
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn decompose(ctx: &Context, flows: Array, chain: &Chain, wanted: Wanted) -> Result<Parts> {
    let (edges, triangles) = around_edges(chain)?;
    let (count, faces) = (count_flows(&flows, edges.cols())?, triangles.map_or(0, |triangles| triangles.cols()));
    let shape = |rows: usize, is_wanted: bool| if is_wanted { [rows, count, 1] } else { [0, 0, 1] };
    let (part, potential) =
        (shape(edges.cols(), wanted >= Wanted::Parts), shape(faces, wanted == Wanted::Everything && faces > 0));
    let mut all = ctx.results(
        [shape(edges.cols(), true), part, part, shape(edges.rows(), true), potential],
        "the parts of the flows",
    )?;
    let values = flows.finite(ctx)?;
    let solver = Solver::new(ctx, chain, wanted >= Wanted::Parts)?;
    let mut columns = all.each_mut().map(|matrix| matrix.parts_mut(count));
    let tasks = values
        .chunks(edges.cols().max(1))
        .map(|flow| (flow, columns.each_mut().map(|parts| parts.next().expect("one for each flow"))));
    ctx.begin("flows", count as u64);
    ctx.for_each(tasks, |(flow, out)| decompose_one(ctx, &solver, flow, out).and_then(|()| ctx.advance(1)))?;
    drop(columns);
    let [gradient, curl, harmonic, node_potential, triangle_potential] = all;
    Ok(Parts { gradient, curl, harmonic, node_potential, triangle_potential })
}
