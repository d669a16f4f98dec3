//! The complexes of point clouds, networks and flows.
//!
//! A complex is a list of levels. Level k has one k-simplex in each row, with ascending node numbers from 1; rows are
//! in lexicographic order unless stated, and an empty level is 0 by 0.

use super::{Census, Graph, Points, Space};
use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::network::Network;
use crate::runtime::Context;

/// Levels past this many would only be a very long list of empty ones.
pub(crate) const MOST_DIMENSIONS: usize = 100_000;

/// A Vietoris-Rips complex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rips {
    /// The levels, from the nodes up.
    pub simplices: Vec<Matrix>,
    /// For each level, the diameter of each simplex.
    pub diameters: Vec<Matrix>,
}

/// The cliques of the graph that `build` makes.
fn clique_complex(
    ctx: &Context,
    build: impl FnOnce() -> Result<Graph>,
    dimension: usize,
    with_diameters: bool,
) -> Result<Rips> {
    let shapes = |census: &Census| {
        let columns = census.shapes().filter(|_| with_diameters).map(|[rows, cols, _]| [rows, cols.min(1), 1]);
        (census.shapes().chain(columns).collect(), "the complex".to_owned())
    };
    let (census, mut simplices) =
        ctx.planned_results(|| Census::new(ctx, build()?, dimension + 1, f64::INFINITY), shapes)?;
    let mut diameters = simplices.split_off(census.totals.len());
    census.write(ctx, &mut simplices, &mut diameters)?;
    for levels in [&mut simplices, &mut diameters] {
        levels.resize_with(dimension + 1, || Matrix::new([0, 0, 1], Vec::new()));
    }
    Ok(Rips { simplices, diameters })
}

pub(crate) fn check_dimension(name: &str, dimension: usize) -> Result<()> {
    ensure!(dimension <= MOST_DIMENSIONS, Value, "{name} is {dimension}; it must be at most {MOST_DIMENSIONS}");
    Ok(())
}

fn check_number(name: &str, value: f64) -> Result<()> {
    ensure!(!value.is_nan(), NonFinite, "{name} is NaN; it must be a number");
    Ok(())
}

/// All simplices up to `dimension` whose points are pairwise at most `radius` apart (`PH_rips`).
///
/// ```
/// use phstat::complex::{Chain, Space, betti_numbers, boundary_matrices, rips};
/// use phstat::{Array, Context, Matrix};
///
/// // The corners of a unit square, joined along its sides: one piece with one hole.
/// let (ctx, corners) = (Context::default(), [0, 1, 1, 0, 0, 0, 1, 1]);
/// let complex = rips(&ctx, Space::Points(Array::full([4, 2, 1], &corners)?), 2, 1.0)?;
/// let boundaries = boundary_matrices(&ctx, &complex.simplices.iter().map(Matrix::view).collect::<Vec<_>>())?;
/// assert_eq!(betti_numbers(&ctx, &Chain::from_matrices(&ctx, &boundaries)?)?, [1, 1]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn rips(ctx: &Context, space: Space, dimension: usize, radius: f64) -> Result<Rips> {
    check_dimension("k", dimension)?;
    check_number("e", radius)?;
    let radius = if dimension == 0 { -1.0 } else { radius };
    let complex = clique_complex(ctx, || space.within(ctx, radius), dimension, true);
    complex.map_err(|cause| cause.advise("use a smaller radius e, a lower dimension k or fewer points"))
}

/// The nodes, and the edges no longer than the largest distance less `margin` (`PH_graph`).
pub fn graph_filtration(ctx: &Context, points: Array, margin: f64) -> Result<Vec<Matrix>> {
    check_number("e", margin)?;
    let graph = || {
        let points = Points::new(ctx, points)?;
        points.within(ctx, points.diameter(ctx)? - margin)
    };
    let complex = clique_complex(ctx, graph, 1, false);
    Ok(complex.map_err(|cause| cause.advise("use a larger e or fewer points"))?.simplices)
}

/// Reorders lexicographic edges by their second node, and then their first.
pub(crate) fn order_by_second_node(ctx: &Context, edges: &mut Matrix, nodes: usize) -> Result<()> {
    let before = ctx.collect(edges.iter().copied(), "reordering the edges")?;
    let (count, mut next) = (edges.rows(), vec![0; nodes + 1]);
    before[count..].iter().for_each(|&second| next[second as usize] += 1);
    crate::discrete::counts_to_offsets(&mut next);
    for (&first, &second) in before.iter().zip(&before[count..]) {
        let row = &mut next[second as usize];
        (edges[*row], edges[count + *row]) = (first, second);
        *row += 1;
    }
    Ok(())
}

/// The clique complex of the edges heavier than `threshold`, up to `dimension` and at least with its edges, which are
/// ordered by second node (`PH_connectivity2simplex`).
pub fn threshold_complex(ctx: &Context, weights: Array, threshold: f64, dimension: usize) -> Result<Vec<Matrix>> {
    check_dimension("maxDim", dimension)?;
    check_number("tau", threshold)?;
    let graph = || Graph::from_network(ctx, &Network::new(ctx, weights)?, |weight| weight > threshold);
    let complex = clique_complex(ctx, graph, dimension.max(1), false);
    let mut levels = complex.map_err(|cause| cause.advise("use a higher threshold tau or a lower maxDim"))?.simplices;
    order_by_second_node(ctx, &mut levels[1], weights.order()?).map(|()| levels)
}

/// The nodes and the positive edges; of an antisymmetric matrix, all nonzero edges (`Hodge_1Skeleton`).
pub fn positive_skeleton(ctx: &Context, weights: Array) -> Result<Vec<Matrix>> {
    let graph = || {
        let (network, is_flow) = Network::or_flow(ctx, weights)?;
        Graph::from_network(ctx, &network, |weight| weight > 0.0 || is_flow && weight < 0.0)
    };
    Ok(clique_complex(ctx, graph, 1, false)?.simplices)
}

/// The nodes, the nonzero edges and all their triangles (`Hodge_2Skeleton`).
pub fn flow_skeleton(ctx: &Context, weights: Array) -> Result<Vec<Matrix>> {
    let graph = || Graph::from_network(ctx, &Network::or_flow(ctx, weights)?.0, |weight| weight != 0.0);
    Ok(clique_complex(ctx, graph, 2, false).map_err(|cause| cause.advise("set weak edges to zero"))?.simplices)
}
