//! The bars of a function on the vertices of a simplicial mesh.
//!
//! A simplex is the list of its ranks from the highest down, and simplices enter in the order of these lists.

use super::bars::{Bar, Parts, Place, Sample, in_parts};
use crate::array::Array;
use crate::error::Result;
use crate::persistence::general::{self, Level, NEVER};
use crate::runtime::Context;
use crate::sort::sort_by;

/// Ranks in descending order, followed by zeros.
type Simplex = [u32; 4];
const WHAT: &str = "the simplices of the mesh";

/// The simplices that one thread handles at a time.
const AT_ONCE: usize = 1 << 14;

fn facet(simplex: Simplex, skipped: usize) -> Simplex {
    std::array::from_fn(|k| simplex.get(k + usize::from(k >= skipped)).copied().unwrap_or(0))
}

/// The simplices of each dimension, in order. Dimension 0 is left empty.
fn levels(ctx: &Context, faces: Array, order: &[u32]) -> Result<Vec<Vec<Simplex>>> {
    let ((count, size), vertices) = (faces.matrix_shape()?, order.len());
    ensure!(
        (2..=4).contains(&size),
        Shape,
        "{faces} is {}; each row must be an edge, a triangle or a tetrahedron",
        faces.size()
    );
    ensure!(count < 1 << 28, Shape, "{faces} has {count} rows; fewer than 2^28 are possible");
    let is_vertex = |number: f64| number.fract() == 0.0 && (1.0..=vertices as f64).contains(&number);
    let numbers = faces.checked(ctx, &format!("a vertex number from 1 to {vertices}"), is_vertex)?;
    let (mut ranks, mut level) = (vec![0; vertices], ctx.reserve(count, WHAT)?);
    order.iter().zip(0..).for_each(|(&vertex, rank)| ranks[vertex as usize] = rank);
    for row in 0..count {
        let mut simplex: Simplex =
            std::array::from_fn(|k| if k < size { ranks[numbers[k * count + row] as usize - 1] } else { 0 });
        simplex[..size].sort_unstable_by(|a, b| b.cmp(a));
        ensure!(simplex[..size].is_sorted_by(|a, b| a > b), Complex, "row {} of {faces} repeats a vertex", row + 1);
        level.push(simplex);
    }
    let mut levels = vec![Vec::new(); size];
    for dimension in (1..size).rev() {
        sort_by(ctx, &mut level, Ord::cmp)?;
        level.dedup();
        let mut facets = ctx.reserve(if dimension > 1 { level.len() * (dimension + 1) } else { 0 }, WHAT)?;
        if dimension > 1 {
            facets
                .extend(level.iter().flat_map(|&simplex| (0..=dimension).map(move |skipped| facet(simplex, skipped))));
        }
        levels[dimension] = std::mem::replace(&mut level, facets);
    }
    Ok(levels)
}

/// The places of the values from the lowest up.
fn ascending(ctx: &Context, values: &[f64]) -> Result<Vec<u32>> {
    let mut order = ctx.collect(values.iter().map(|&value| super::grid::level(value)).zip(0..), "the values")?;
    ctx.begin("sorting", 0);
    sort_by(ctx, &mut order, Ord::cmp)?;
    ctx.collect(order.into_iter().map(|entry| entry.1), "the values")
}

/// The bars of each dimension.
pub(super) fn bars<P: Place>(ctx: &Context, values: &[f64], faces: Array) -> Result<Vec<Parts<P>>> {
    let order = ascending(ctx, values)?;
    let mut simplices = levels(ctx, faces, &order)?;
    simplices[0] = ctx.collect((0..order.len() as u32).map(|rank| [rank, 0, 0, 0]), WHAT)?;
    let mut cells = vec![Level::of_nodes(order.len())];
    for (pair, width) in simplices.windows(2).zip(2..) {
        let mut facets = ctx.zeros::<u32>(width * pair[1].len(), WHAT)?;
        ctx.for_each(facets.chunks_mut(width * AT_ONCE).zip(pair[1].chunks(AT_ONCE)), |(facets, simplices)| {
            for (facets, &simplex) in facets.chunks_mut(width).zip(simplices) {
                for (skipped, out) in facets.iter_mut().enumerate() {
                    let wanted = facet(simplex, skipped);
                    *out = if width == 2 { wanted[0] } else { pair[0].partition_point(|&own| own < wanted) as u32 };
                }
            }
            Ok(())
        })?;
        cells.push(Level::new(width, facets));
    }
    let sample = |dimension: usize, cell: u32| match cell {
        NEVER => Sample::outside(),
        _ => Sample::of(values, order[simplices[dimension][cell as usize][0] as usize] as usize),
    };
    let bars = |(dimension, pairs): (usize, Vec<general::Pair>)| {
        in_parts(
            pairs
                .into_iter()
                .filter_map(|[birth, death]| Bar::new(sample(dimension, birth), sample(dimension + 1, death)))
                .collect(),
        )
    };
    Ok(general::pairs(ctx, &cells, 2)?.into_iter().enumerate().map(bars).collect())
}
