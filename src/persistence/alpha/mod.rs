//! Persistence of the union of balls around points in the plane or in space (`PH_alpha`).
//!
//! It is that of their Delaunay triangulation, in which a simplex enters at the diameter of the smallest ball that holds
//! it (Bauer and Edelsbrunner 2017).

mod balls;
mod cloud;
mod faces;

use cloud::Cloud;

use super::general::{self, Level, NEVER, Pair, sort_levels};
use super::listed::{SimplexBars, tabulate};
use crate::array::Array;
use crate::complex::check_dimension;
use crate::error::Result;
use crate::runtime::Context;

/// Bars shorter than this share of the cloud's size are rounding.
const ROUNDING: f64 = 1e-12;

/// The ranks of the nodes of a cell, ascending. Two of its facets hold them all.
fn nodes_of(levels: &[Level], dimension: usize, cell: u32, out: &mut Vec<u32>) {
    if dimension == 0 {
        return out.extend((!out.contains(&cell)).then_some(cell));
    }
    for &facet in &levels[dimension].facets_of(cell)[..2] {
        nodes_of(levels, dimension - 1, facet, out);
    }
}

fn all_bars(ctx: &Context, cloud: &Cloud, top: usize) -> Result<Vec<SimplexBars>> {
    let (mut levels, mut squares) =
        if cloud.dimension == 2 { faces::of_cloud::<3>(ctx, cloud)? } else { faces::of_cloud::<4>(ctx, cloud)? };
    levels.truncate(if top == 0 { 2 } else { 4 });
    // All points enter at 0. Sorted by their numbers, the component with the lower first point is the older.
    squares[0] = cloud.numbers.iter().map(|&number| f64::from(number)).collect();
    sort_levels(ctx, &mut levels, &mut squares)?;
    let numbers = std::mem::replace(&mut squares[0], vec![0.0; levels[0].count]);
    let mut pairs = general::pairs(ctx, &levels, 2)?;
    pairs.resize(top + 1, Vec::new());

    let nodes = |dimension: usize, cell: u32, out: &mut Vec<f64>| {
        let mut ranks = Vec::with_capacity(4);
        nodes_of(&levels, dimension, cell, &mut ranks);
        ranks.sort_unstable();
        out.extend(ranks.into_iter().map(|rank| numbers[rank as usize]));
    };
    ctx.map(pairs.into_iter().enumerate(), |(dimension, pairs)| {
        let bar = |[birth, death]: Pair| {
            let start = squares[dimension][birth as usize].sqrt();
            let end = if death == NEVER { f64::INFINITY } else { squares[dimension + 1][death as usize].sqrt() };
            let is_real = end - start > ROUNDING * cloud.size && (death == NEVER || end < cloud.horizon());
            is_real.then_some(([start * cloud.unit, end * cloud.unit], [birth, death]))
        };
        tabulate(ctx, dimension, pairs.into_iter().filter_map(bar).collect(), nodes)
    })
}

/// The diagrams of points in the rows of an array of 2 or 3 columns, in the dimensions 0 to `dimension`, which by default
/// is one less than the columns. Values are diameters, and nodes are rows from 1.
///
/// ```
/// use phstat::persistence::alpha_persistence;
/// use phstat::{Array, Context};
///
/// // The balls around a unit square's corners touch at the diameter 1, and cover its centre at that of its diagonal.
/// let corners = Array::full([4, 2, 1], &[0, 1, 1, 0, 0, 0, 1, 1])?;
/// assert_eq!(alpha_persistence(&Context::default(), corners, None)?[1].diagram[..], [1.0, 2f64.sqrt()]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn alpha_persistence(ctx: &Context, points: Array, dimension: Option<usize>) -> Result<Vec<SimplexBars>> {
    let cloud = Cloud::new(ctx, points)?;
    let top = dimension.unwrap_or(cloud.dimension - 1);
    check_dimension("k", top)?;
    all_bars(ctx, &cloud, top).map_err(|cause| cause.advise("use fewer points"))
}
