//! Points as a triangulation needs them: distinct, of a safe size, in a good order, and with a first cell that is not flat.

use crate::array::Array;
use crate::complex::delaunay::{Point, insertion_order, is_independent};
use crate::complex::distinct_rows;
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{binary_unit, extremes, largest_magnitude};

const WHAT: &str = "the points";
/// The number of a point that is not the user's.
pub(super) const HELPER: u32 = u32::MAX;
/// The largest coordinate moves to this power of two, and those below the negative of the next become 0. Then no product
/// in an exact test overflows or underflows, and what is lost is far below the rounding of the largest.
const LARGEST_POWER: i32 = 100;
const SMALLEST_POWER: i32 = 140;

pub(super) struct Cloud {
    pub(super) dimension: usize,
    /// In units of `unit`.
    pub(super) points: Vec<Point>,
    /// The row of each point, from 1. Points that all lie on a line or a plane are joined by helpers off it. The
    /// triangulation is then a cone over their own, and the cells of the cone enter after all others.
    pub(super) numbers: Vec<u32>,
    pub(super) unit: f64,
    /// The diagonal of the box around the points.
    pub(super) size: f64,
}

/// The coordinates in a safe unit, that unit, and the size of their box in it.
fn scaled(ctx: &Context, array: Array) -> Result<(Vec<f64>, f64, f64)> {
    let count = array.shape()[0];
    let is_allowed = |value: f64| value.abs() < 1e300;
    let mut values =
        ctx.collect(array.checked(ctx, "finite, and below 1e300 in size", is_allowed)?.iter().copied(), WHAT)?;
    for axis in values.chunks_mut(count).filter(|axis| axis.iter().all(|&value| value == axis[0])) {
        axis.fill(0.0);
    }
    let unit = (binary_unit(largest_magnitude(&values)) * 0.5f64.powi(LARGEST_POWER)).max(f64::MIN_POSITIVE);
    let smallest = 0.5f64.powi(SMALLEST_POWER);
    for value in &mut values {
        *value /= unit;
        *value *= f64::from(value.abs() >= smallest);
    }
    let squares = values.chunks(count).map(extremes).map(|(high, low)| (high - low).powi(2));
    let size = squares.sum::<f64>().sqrt();
    Ok((values, unit, size))
}

impl Cloud {
    pub(super) fn new(ctx: &Context, array: Array) -> Result<Self> {
        let (count, dimension) = array.matrix_shape()?;
        let advice = match (count, dimension) {
            (2 | 3, 4..) => "; if each column is a point, transpose it",
            (_, 4..) => "; for more coordinates, use PH_persistence",
            _ => "",
        };
        ensure!(
            count > 0 && matches!(dimension, 2 | 3),
            Shape,
            "{array} is {}; it must have a point in each row, with 2 or 3 coordinates{advice}",
            array.size()
        );
        ensure!(count < 1 << 27, Shape, "{array} has {count} points; fewer than 2^27 are possible");
        let (values, unit, size) = scaled(ctx, array)?;
        let point =
            |row: u32| std::array::from_fn(|axis| values.get(axis * count + row as usize).copied().unwrap_or(0.0));
        let distinct = distinct_rows(ctx, Array::full([count, dimension, 1], &values)?)?;
        let mut items: Vec<(Point, u32)> = ctx.reserve(distinct.len() + dimension, WHAT)?;
        items.extend(distinct.into_iter().map(|row| (point(row), row + 1)));
        ctx.begin("sorting", 0);
        insertion_order(ctx, &mut items)?;

        let mut first_cell: Vec<Point> = Vec::new();
        while first_cell.len() <= dimension {
            let place = first_cell.len();
            let found = (place..items.len()).find(|&at| is_independent(&first_cell, &items[at].0));
            let found = found.unwrap_or_else(|| {
                let reach = 2f64.powi(LARGEST_POWER + 2);
                let mut steps =
                    (0..dimension).map(|moved| std::array::from_fn(|k| items[0].0[k] + reach * f64::from(k == moved)));
                let helper =
                    steps.find(|step| is_independent(&first_cell, step)).expect("some axis leaves a line or a plane");
                items.push((helper, HELPER));
                items.len() - 1
            });
            items.swap(place, found);
            first_cell.push(items[place].0);
        }
        let (points, numbers) = items.into_iter().unzip();
        Ok(Self { dimension, points, numbers, unit, size })
    }

    /// A diameter beyond that of any simplex of the user's points. The cells of helpers enter at twice this.
    pub(super) fn horizon(&self) -> f64 {
        2.0 * self.size + 1.0
    }
}
