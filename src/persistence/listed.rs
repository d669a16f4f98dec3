//! The bars of a simplicial complex whose simplices are listed with their values (`PH_filtration`).

use super::general::{self, Level, NEVER, Pair, sort_levels};
use super::modular::check_field;
use crate::array::{Array, Matrix};
use crate::complex::{Listing, boundary_matrices};
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::sort::sort_by;

const WHAT: &str = "the filtration";

/// The bars of one dimension, by birth and then by death. None has zero length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SimplexBars {
    /// Rows `[birth death]`; the death of a class that never dies is infinite.
    pub diagram: Matrix,
    /// For each bar of dimension d, the d + 1 nodes of the simplex at which it is born, and then the d + 2 of that at
    /// which it dies, or zeros.
    pub simplices: Matrix,
}

/// The times of a bar, and its cells.
pub(super) type Bar = ([f64; 2], Pair);

/// The table of the `bars` of a dimension. `nodes` appends those of a cell, given its dimension and its rank.
pub(super) fn tabulate(
    ctx: &Context,
    dimension: usize,
    mut bars: Vec<Bar>,
    nodes: impl Fn(usize, u32, &mut Vec<f64>) + Sync,
) -> Result<SimplexBars> {
    sort_by(ctx, &mut bars, |a, b| a.partial_cmp(b).expect("no NaN"))?;
    let mut diagram = ctx.matrix(bars.len(), 2, "the diagram")?;
    let mut simplices = ctx.matrix(bars.len(), 2 * dimension + 3, "the diagram")?;
    let mut row = Vec::new();
    let mut pacer = ctx.pacer();
    for (place, &(times, [birth, death])) in bars.iter().enumerate() {
        [diagram[(place, 0)], diagram[(place, 1)]] = times;
        row.clear();
        nodes(dimension, birth, &mut row);
        if times[1].is_finite() {
            nodes(dimension + 1, death, &mut row);
        }
        for (col, &node) in row.iter().enumerate() {
            simplices[(place, col)] = node;
        }
        pacer.tick(256)?;
    }
    Ok(SimplexBars { diagram, simplices })
}

/// How to run [`filtration_persistence`]. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FiltrationOptions {
    /// The prime whose field holds the coefficients, below 2^31; 2 by default.
    pub field: usize,
}

impl Default for FiltrationOptions {
    fn default() -> Self {
        Self { field: 2 }
    }
}

fn checked_values(ctx: &Context, listing: &Listing, values: &Array) -> Result<Vec<f64>> {
    ensure!(
        values.len() == listing.count && (values.is_empty() || values.is_vector()),
        Shape,
        "{values} is {}; it must be a vector with a value for each of the {} simplices of its level",
        values.size(),
        listing.count
    );
    ensure!(listing.count < 1 << 31, Shape, "{values} has {} values; fewer than 2^31 are possible", listing.count);
    let values =
        values.checked(ctx, "finite, or Inf for a simplex that never enters", |value| value > f64::NEG_INFINITY)?;
    ctx.collect(values.iter().copied(), WHAT)
}

/// Fails if a simplex of `level` enters before one of its faces. The pairs are for the level below, and for this one.
fn require_faces_first(level: &Level, listings: &[Listing], values: &[Vec<f64>]) -> Result<()> {
    for (row, (facets, &value)) in level.facets.chunks(level.width).zip(&values[1]).enumerate() {
        if let Some(face) = facets.iter().map(|&face| face as usize).find(|&face| values[0][face] > value) {
            let late = format!("{} enters at {}", Listing::show(listings[0].labels(face)), number(values[0][face]));
            return Err(listings[1].fault(row, &format!("enters at {}, but its face {late}", number(value))));
        }
    }
    Ok(())
}

/// The persistence of a complex, with a diagram for each of its `levels`: the nodes, the edges and so on, each with a
/// simplex in each row, and with the `values` at which those enter.
///
/// ```
/// use phstat::persistence::{FiltrationOptions, filtration_persistence};
/// use phstat::{Array, Context};
///
/// // A triangle whose last edge enters at 3, and which is filled at 7.
/// let levels = [[1.0, 2.0, 3.0][..].into(), Array::full([3, 2, 1], &[1, 1, 2, 2, 3, 3])?, Array::full([1, 3, 1], &[1, 2, 3])?];
/// let values = [[0.0; 3][..].into(), [1.0, 2.0, 3.0][..].into(), [7.0][..].into()];
/// let bars = filtration_persistence(&Context::default(), &levels, &values, &FiltrationOptions::default())?;
/// assert_eq!(bars[1].diagram[..], [3.0, 7.0]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn filtration_persistence(
    ctx: &Context,
    levels: &[Array],
    values: &[Array],
    options: &FiltrationOptions,
) -> Result<Vec<SimplexBars>> {
    let prime = check_field(options.field)?;
    ensure!(levels.len() == values.len(), Shape, "there are {} levels, and values for {}", levels.len(), values.len());
    let matrices = boundary_matrices(ctx, levels)?;
    let listings: Vec<Listing> =
        levels.iter().zip(1..).map(|(&level, size)| Listing::new(ctx, level, size)).collect::<Result<_>>()?;
    let mut values: Vec<Vec<f64>> = listings
        .iter()
        .zip(values)
        .map(|(listing, values)| checked_values(ctx, listing, values))
        .collect::<Result<_>>()?;
    let mut cells = vec![Level::of_nodes(listings[0].count)];
    for (below, matrix) in matrices.into_iter().enumerate() {
        let mut level = Level::new(below + 2, ctx.collect(matrix.indices().iter().map(|&row| row as u32), WHAT)?);
        if prime > 2 {
            level.is_negative = ctx.collect(matrix.data().iter().map(|&sign| sign < 0.0), WHAT)?;
        }
        require_faces_first(&level, &listings[below..], &values[below..])?;
        cells.push(level);
    }
    let rows = sort_levels(ctx, &mut cells, &mut values)?;
    let nodes = |dimension: usize, rank: u32, out: &mut Vec<f64>| {
        out.extend(listings[dimension].labels(rows[dimension][rank as usize] as usize));
    };
    ctx.map(general::pairs(ctx, &cells, prime)?.into_iter().enumerate(), |(dimension, pairs)| {
        let bar = |[birth, death]: Pair| {
            let end = if death == NEVER { f64::INFINITY } else { values[dimension + 1][death as usize] };
            ([values[dimension][birth as usize], end], [birth, death])
        };
        let bars = ctx.collect(pairs.into_iter().map(bar).filter(|([birth, death], _)| birth < death), WHAT)?;
        tabulate(ctx, dimension, bars, nodes)
    })
}
