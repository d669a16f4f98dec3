//! Points with a distance between them, and the graph of the pairs within a radius.

use rustc_hash::FxHashMap;

use super::{Distance, Graph, Points};
use crate::array::Array;
use crate::error::Result;
use crate::network::{Dissimilarities, Edge, Network};
use crate::runtime::Context;
use crate::runtime::simd::larger;

/// Points with a distance between them.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Space<'a> {
    /// One point in each row, with the Euclidean distance.
    Points(Array<'a>),
    /// A matrix of distances, or a condensed vector of them. Inf is no edge. A full matrix is read from its strict upper
    /// triangle, and a sparse one from both sides of the diagonal.
    Distances(Array<'a>),
    /// One point in each row, with the given distance.
    PointsUnder(Array<'a>, Distance),
}

/// The edges of a filtration among the points that are no copies of earlier ones.
pub(crate) struct Distinct {
    pub(crate) graph: Graph,
    /// The number of each node of `graph` among all points.
    pub(crate) original: Vec<u32>,
}

/// Warns of points that look like a matrix of distances or similarities: square, symmetric, with one diagonal value.
fn warn_of_matrix(ctx: &Context, array: &Array) {
    let [rows, cols, _] = array.shape();
    let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.abs().max(b.abs());
    let fits = |j: usize| {
        (is_close(array.get(j, j), array.get(0, 0)) || array.get(j, j).abs() <= 1e-6 * array.get(0, 1).abs())
            && (0..j.min(32)).all(|i| is_close(array.get(i, j), array.get(j, i)))
    };
    if rows == cols && rows >= 4 && (1..rows).any(|j| array.get(0, j) != 0.0) && (0..rows).all(fits) {
        let found = format!("{array} is square and symmetric, but each of its rows is taken as a point");
        ctx.warn("input", format!("{found}; for a matrix of distances add 'Input', 'distance'"));
    }
}

fn points(ctx: &Context, array: Array, distance: Distance, is_measured: bool) -> Result<Points> {
    Points::under(ctx, array, distance, is_measured).inspect(|_| warn_of_matrix(ctx, &array))
}

/// The graph of the distances up to `radius`. What rounding made negative is 0.
fn graph_of(ctx: &Context, distances: &Network, radius: f64) -> Result<Graph> {
    let mut graph = Graph::from_network(ctx, distances, |length| length <= radius.min(f64::MAX))?;
    graph.length.iter_mut().for_each(|length| *length = larger(*length, 0.0));
    Ok(graph)
}

/// The smallest radius at which one node reaches all others, or `most` if that is smaller.
fn enclosing_radius(ctx: &Context, distances: &Network, most: f64) -> Result<f64> {
    let (mut farthest, mut buffer) = (vec![0.0; distances.nodes], Vec::new());
    for node in 0..distances.nodes {
        let column = distances.above(node, &mut buffer);
        farthest[node] = crate::vector::extremes(column).0.max(0.0);
        farthest.iter_mut().zip(column).for_each(|(farthest, &distance)| *farthest = larger(*farthest, distance));
        ctx.check()?;
    }
    Ok(farthest.into_iter().fold(most, f64::min))
}

/// The rows of `array` that equal no earlier row.
pub(crate) fn distinct_rows(ctx: &Context, array: Array) -> Result<Vec<u32>> {
    let ((count, _), values) = (array.matrix_shape()?, array.doubles(ctx)?);
    // Each column splits the classes of rows that have agreed so far. Ordinary points are all apart after the first.
    let mut class: Vec<u32> = ctx.zeros(count, "the list of points")?;
    let mut firsts = FxHashMap::default();
    for column in values.chunks(count) {
        firsts.clear();
        firsts.reserve(count);
        for ((class, value), row) in class.iter_mut().zip(column).zip(0..) {
            *class = *firsts.entry((*class, (value + 0.0).to_bits())).or_insert(row);
        }
        if firsts.len() == count {
            break;
        }
        ctx.check()?;
    }
    Ok((0..count as u32).filter(|&row| class[row as usize] == row).collect())
}

/// The nodes but those that are at distance 0 from an earlier node, and as far as that node from all others.
fn distinct_nodes(ctx: &Context, distances: &Network) -> Result<Vec<u32>> {
    let (mut kept, mut buffer, mut pacer) = (Vec::new(), Vec::new(), ctx.pacer());
    let between = |a: usize, b: usize| larger(distances.matrix.get(a.min(b), a.max(b)), 0.0);
    for j in 0..distances.nodes {
        let twin = distances.above(j, &mut buffer).iter().position(|&distance| distance <= 0.0);
        let is_copy = |i: usize| (0..distances.nodes).all(|k| k == i || k == j || between(i, k) == between(j, k));
        kept.extend((!twin.is_some_and(is_copy)).then_some(j as u32));
        pacer.tick(distances.nodes)?;
    }
    Ok(kept)
}

impl Space<'_> {
    /// Whether these are points in the plane or in space, under the Euclidean distance.
    pub(crate) fn has_triangulation(self) -> bool {
        matches!(self, Self::Points(array) | Self::PointsUnder(array, Distance::Euclidean) if matches!(array.shape()[1], 2 | 3))
    }

    /// The pairs that are at most `radius` apart. An absent entry of a sparse matrix is a distance of 0.
    pub(crate) fn within(self, ctx: &Context, radius: f64) -> Result<Graph> {
        let distances = match self {
            Self::Points(array) => return Self::PointsUnder(array, Distance::Euclidean).within(ctx, radius),
            Self::PointsUnder(array, distance) => {
                return points(ctx, array, distance, radius >= 0.0)?.within(ctx, radius);
            }
            Self::Distances(array) => Dissimilarities::new(ctx, array)?,
        };
        let (count, stored) = (distances.count(), distances.stored_edges(ctx)?);
        match stored {
            None if radius >= 0.0 => graph_of(ctx, &distances.for_filtration(ctx)?, radius),
            None => distances.for_filtration(ctx).and_then(|_| Graph::from_edges(ctx, count, &[])),
            Some(_) if radius < 0.0 => Graph::from_edges(ctx, count, &[]),
            Some(edges) => {
                if let absent @ 1.. = crate::discrete::pairs(count) - edges.len() {
                    let found =
                        format!("the sparse matrix lacks {absent} distances, and here those are 0, not missing edges");
                    let advice =
                        "For no edge, pass a full matrix with Inf there. If zeros are meant, pass it through full";
                    ctx.warn("sparse", format!("{found}. {advice}"));
                }
                let mut full = ctx.matrix(count, count, "the graph, in which every zero is an edge,")?;
                edges.iter().for_each(|edge| full[(edge.i as usize, edge.j as usize)] = edge.weight);
                full.iter_mut().for_each(|distance| *distance = larger(*distance, 0.0));
                Space::Distances(full.view()).within(ctx, radius)
            }
        }
    }

    /// The edges that matter for persistence up to `threshold` and dimension `top`. An absent entry of a sparse matrix is
    /// no edge.
    ///
    /// Copies of a point add only bars of zero length, and are left out. So are the edges beyond the radius at which one
    /// node reaches all others, because from there on the complex is a cone.
    pub(crate) fn for_persistence(self, ctx: &Context, threshold: f64, top: usize) -> Result<Distinct> {
        let distances = match self {
            Self::Points(array) => {
                return Self::PointsUnder(array, Distance::Euclidean).for_persistence(ctx, threshold, top);
            }
            Self::PointsUnder(array, distance) => {
                let (all, original) = (points(ctx, array, distance, true)?, distinct_rows(ctx, array)?);
                let points = if original.len() < all.count { all.selected(&original) } else { all };
                let graph = if top == 0 {
                    points.spanning_forest(ctx, threshold)
                } else {
                    points.within(ctx, points.enclosing_radius(ctx, threshold)?)
                };
                return Ok(Distinct { graph: graph?, original });
            }
            Self::Distances(array) => Dissimilarities::new(ctx, array)?,
        };
        if let Some(edges) = distances.stored_edges(ctx)? {
            let kept = edges.into_iter().filter(|edge| edge.weight <= threshold.min(f64::MAX));
            let edges: Vec<Edge> = kept.map(|edge| Edge { weight: edge.weight.max(0.0), ..edge }).collect();
            let graph = Graph::from_edges(ctx, distances.count(), &edges)?;
            return Ok(Distinct { graph, original: (0..distances.count() as u32).collect() });
        }
        let all = distances.for_filtration(ctx)?;
        let (radius, original) = (enclosing_radius(ctx, &all, threshold)?, distinct_nodes(ctx, &all)?);
        if original.len() == all.nodes {
            return Ok(Distinct { graph: graph_of(ctx, &all, radius)?, original });
        }
        let mut kept = ctx.matrix(original.len(), original.len(), "the distances among the distinct points")?;
        for (j, column) in kept.chunks_mut(original.len()).enumerate() {
            let entry = |i: usize| larger(all.matrix.get(original[i] as usize, original[j] as usize), 0.0);
            column[..j].iter_mut().enumerate().for_each(|(i, distance)| *distance = entry(i));
        }
        Ok(Distinct { graph: Space::Distances(kept.view()).within(ctx, radius)?, original })
    }
}
