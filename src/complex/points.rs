//! Point clouds and their distances.

use std::borrow::Cow;
use std::sync::Arc;

use super::Distance;
use crate::array::Array;
use crate::error::Result;
use crate::pairwise::{Metric, among, squares_among_points};
use crate::runtime::simd::{larger, reduce, vectorized};
use crate::runtime::{Context, blocks};
use crate::vector::{divide, mean, norm, safe_unit, standardize};

/// Finite points, stored one coordinate after another.
pub(crate) struct Points {
    pub(crate) count: usize,
    pub(super) dimension: usize,
    coordinates: Vec<f64>,
    /// Coordinates are divided by this power of two, so that their squares neither overflow nor underflow.
    unit: f64,
    pub(super) distance: Distance,
    /// For points of many coordinates, the measures of all pairs, and each point's row in them. There are then no
    /// `coordinates`.
    table: Option<(Arc<Vec<f64>>, Vec<u32>)>,
}

/// From this many coordinates on, all distances are computed at once, by a kernel that is laid out like a matrix product.
const TABULATE_FROM: usize = 64;
/// The least number of coordinates that may be tabulated in one step.
const SLAB: usize = 8192;

fn check_shape(array: &Array) -> Result<(usize, usize)> {
    let (count, dimension) = array.matrix_shape()?;
    ensure!(
        !array.is_empty(),
        Shape,
        "{array} is {}; it must have one row for each point, and at least one",
        array.size()
    );
    ensure!(count < u32::MAX as usize, Shape, "{array} has {count} points; at most 2^32 - 2 are possible");
    Ok((count, dimension))
}

/// The coordinates, which must be finite, and a unit in which their differences can be squared.
fn checked<'a>(ctx: &Context, array: &Array<'a>) -> Result<(Cow<'a, [f64]>, f64)> {
    let values = array.doubles(ctx)?;
    // Without their signs doubles order as their bits do, with Inf and NaN last.
    let bits = |value: &f64| value.abs().to_bits() as i64;
    let parts = ctx.map(values.chunks(1 << 18), |part| {
        let mut largest = 0;
        vectorized!(for value in part {
            largest = largest.max(bits(value));
        });
        Ok(largest)
    })?;
    let largest = f64::from_bits(parts.into_iter().fold(0, i64::max) as u64);
    if !largest.is_finite() {
        array.finite(ctx)?;
    }
    ensure!(largest < 1e300, Value, "{array} has a coordinate of {largest:e}; distances would overflow");
    Ok((values, safe_unit(largest)))
}

/// Writes the transpose of a matrix with this many `rows`.
fn transpose(ctx: &Context, values: &[f64], rows: usize, out: &mut [f64]) -> Result<()> {
    let cols = values.len() / rows;
    let height = rows.div_ceil(ctx.threads()).clamp(32, 160);
    ctx.for_each(out.chunks_mut(height * cols).enumerate(), |(band, out)| {
        for tile in blocks(cols, 16) {
            for (row, out) in (height * band..).zip(out.chunks_mut(cols)) {
                tile.clone().for_each(|col| out[col] = values[col * rows + row]);
            }
        }
        Ok(())
    })
}

/// The points scaled to unit length, for the cosine, and first centred, for the correlation.
fn normalized(ctx: &Context, array: &Array, values: &[f64], distance: Distance) -> Result<Vec<f64>> {
    let [count, dimension, _] = array.shape();
    let (mut rows, mut out) = (ctx.zeros(values.len(), "the points")?, ctx.zeros(values.len(), "the points")?);
    transpose(ctx, values, count, &mut rows)?;
    for (point, row) in rows.chunks_mut(dimension).zip(1usize..) {
        if distance == Distance::Correlation {
            let varies = standardize(point).is_some();
            ensure!(varies, Value, "row {row} of {array} is constant, so it has no correlation; leave it out");
        } else {
            let length = norm(point.iter().copied(), 2.0);
            ensure!(length > 0.0, Value, "row {row} of {array} is zero, so it has no angle; leave it out");
            divide(point, length);
        }
    }
    transpose(ctx, &rows, dimension, &mut out).map(|()| out)
}

/// The measures of all pairs of `count` points. The kernels need each point's coordinates side by side, so these are
/// copied a slab at a time.
fn all_measures(ctx: &Context, values: &[f64], count: usize, unit: f64, distance: Distance) -> Result<Vec<f64>> {
    const WHAT: &str = "the distances among the points";
    let dimension = values.len() / count;
    let slab = count * dimension.div_ceil(dimension.div_ceil(SLAB.max(8 * count)));
    let (mut rows, mut table, mut part) = (ctx.zeros(slab, "the points")?, Vec::new(), Vec::new());
    for values in values.chunks(slab) {
        let rows = &mut rows[..values.len()];
        transpose(ctx, values, count, rows)?;
        divide(rows, unit);
        let rows: Vec<&[f64]> = rows.chunks(values.len() / count).collect();
        if part.is_empty() {
            part = ctx.zeros(count * count, WHAT)?
        } else {
            part.fill(0.0)
        }
        match distance.metric() {
            Metric::SumOfSquares => squares_among_points(ctx, &rows, &mut part)?,
            metric => among(ctx, metric, &rows, &mut part)?,
        }
        let merge = if distance.metric() == Metric::Largest { larger } else { |a, b| a + b };
        if table.is_empty() {
            std::mem::swap(&mut table, &mut part);
        } else {
            table.iter_mut().zip(&part).for_each(|(total, &more)| *total = merge(*total, more));
        }
    }
    Ok(table)
}

impl Points {
    /// One point for each row.
    pub(crate) fn new(ctx: &Context, array: Array) -> Result<Self> {
        let (count, dimension) = check_shape(&array)?;
        let (values, unit) = checked(ctx, &array)?;
        let mut coordinates = ctx.collect(values.iter().copied(), "the points")?;
        divide(&mut coordinates, unit);
        Ok(Self { count, dimension, coordinates, unit, distance: Distance::Euclidean, table: None })
    }

    /// One point for each row, under any distance. `is_measured` says whether distances will be asked for at all.
    pub(super) fn under(ctx: &Context, array: Array, distance: Distance, is_measured: bool) -> Result<Self> {
        let (count, dimension) = check_shape(&array)?;
        // The table takes at most 128 MB, or eight times the memory of the points.
        let to_tabulate = is_measured && dimension >= TABULATE_FROM && count <= (8 * dimension).max(4096);
        if !to_tabulate && !distance.is_angular() {
            return Ok(Self { distance, ..Self::new(ctx, array)? });
        }
        let (mut values, mut unit) = checked(ctx, &array)?;
        if distance.is_angular() {
            (values, unit) = (normalized(ctx, &array, &values, distance)?.into(), 1.0);
        }
        if !to_tabulate {
            return Ok(Self { count, dimension, coordinates: values.into_owned(), unit, distance, table: None });
        }
        let table = Some((Arc::new(all_measures(ctx, &values, count, unit, distance)?), (0..count as u32).collect()));
        Ok(Self { count, dimension: 0, coordinates: Vec::new(), unit, distance, table })
    }

    pub(super) fn is_tabulated(&self) -> bool {
        self.table.is_some()
    }

    /// The distance that a measure stands for.
    #[inline(always)]
    pub(super) fn length(&self, measure: f64) -> f64 {
        self.distance.of_measure(measure) * self.unit
    }

    /// A measure that no pair within the `radius` exceeds.
    pub(super) fn reach(&self, radius: f64) -> f64 {
        self.distance.reach(radius / self.unit)
    }

    /// Exchanges two points.
    pub(super) fn swap(&mut self, a: usize, b: usize) {
        self.coordinates.chunks_mut(self.count).for_each(|axis| axis.swap(a, b));
        self.table.iter_mut().for_each(|(_, rows)| rows.swap(a, b));
    }

    #[inline(always)]
    pub(super) fn axis(&self, axis: usize) -> &[f64] {
        &self.coordinates[axis * self.count..][..self.count]
    }

    /// The points with the indices `order`.
    pub(super) fn selected(&self, order: &[u32]) -> Self {
        let mut coordinates = Vec::with_capacity(self.dimension * order.len());
        for axis in (0..self.dimension).map(|axis| self.axis(axis)) {
            coordinates.extend(order.iter().map(|&k| axis[k as usize]));
        }
        Self {
            coordinates,
            count: order.len(),
            table: self
                .table
                .as_ref()
                .map(|(table, rows)| (table.clone(), order.iter().map(|&k| rows[k as usize]).collect())),
            ..*self
        }
    }

    /// The measures from `point` to the points from `first` on. Terms are added in the order of the
    /// coordinates and not fused, so a distance has the same bits wherever it is computed.
    #[inline(always)]
    pub(super) fn measures(&self, point: usize, first: usize, out: &mut [f64]) {
        if let Some((table, rows)) = &self.table {
            let own = &table[rows[point] as usize * table.len().isqrt()..];
            return out.iter_mut().zip(&rows[first..]).for_each(|(out, &other)| *out = own[other as usize]);
        }
        // Each arm is compiled as loops of its own, without a branch inside.
        match self.distance {
            Distance::CityBlock => self.measures_under(Distance::CityBlock, point, first, out),
            Distance::Chebychev => self.measures_under(Distance::Chebychev, point, first, out),
            _ => self.measures_under(Distance::Euclidean, point, first, out),
        }
    }

    #[inline(always)]
    fn measures_under(&self, distance: Distance, point: usize, first: usize, out: &mut [f64]) {
        let (len, whole) = (out.len(), self.dimension / 4 * 4);
        let part = |axis: usize| (self.axis(axis)[point], &self.axis(axis)[first..][..len]);
        if self.dimension == 3 {
            let [x, y, z] = [part(0), part(1), part(2)];
            for (k, sum) in out.iter_mut().enumerate() {
                let flat = distance.extend(distance.extend(0.0, x.0 - x.1[k]), y.0 - y.1[k]);
                *sum = distance.extend(flat, z.0 - z.1[k]);
            }
            return;
        }
        out.fill(0.0);
        // Four coordinates at a time spare most of the loads and stores of the sums.
        for axis in (0..whole).step_by(4) {
            let parts = [part(axis), part(axis + 1), part(axis + 2), part(axis + 3)];
            for (k, sum) in out.iter_mut().enumerate() {
                for (own, others) in parts {
                    *sum = distance.extend(*sum, own - others[k]);
                }
            }
        }
        for (own, others) in (whole..self.dimension).map(part) {
            out.iter_mut().zip(others).for_each(|(sum, other)| *sum = distance.extend(*sum, own - other));
        }
    }

    /// The smallest radius at which one point reaches all others, or `most` if that is smaller.
    pub(crate) fn enclosing_radius(&self, ctx: &Context, most: f64) -> Result<f64> {
        // Every distance to a point is a lower bound on the other's reach, so few points need to be tried.
        let (mut best, mut bounds, mut squares) = (most, vec![0.0; self.count], vec![0.0; self.count]);
        loop {
            let point =
                (0..self.count).fold(0, |least, point| if bounds[point] < bounds[least] { point } else { least });
            if self.length(bounds[point]) >= best {
                return Ok(best);
            }
            self.measures(point, 0, &mut squares);
            let farthest =
                (0..self.count).fold(0, |most, other| if squares[other] > squares[most] { other } else { most });
            best = best.min(self.length(squares[farthest]));
            self.measures(farthest, 0, &mut squares);
            bounds.iter_mut().zip(&squares).for_each(|(bound, &square)| *bound = larger(*bound, square));
            ctx.check()?;
        }
    }

    /// The distance from a point to the farthest of the first `among`.
    fn farthest(&self, point: usize, among: usize, squares: &mut Vec<f64>) -> f64 {
        squares.resize(1024, 0.0);
        let largest = blocks(among, 1024).fold(0.0, |largest, span| {
            vectorized!({
                self.measures(point, span.start, &mut squares[..span.len()]);
                reduce(&squares[..span.len()], largest, larger)
            })
        });
        self.length(largest)
    }

    /// The largest Euclidean distance. Pairs whose distances from the centre cannot add up to the best so far are skipped.
    pub(super) fn diameter(&self, ctx: &Context) -> Result<f64> {
        let mut radii = vec![0.0; self.count];
        for axis in self.coordinates.chunks_exact(self.count) {
            let center = mean(axis);
            radii.iter_mut().zip(axis).for_each(|(sum, value)| *sum += (value - center).powi(2));
        }
        let mut order: Vec<u32> = (0..self.count as u32).collect();
        order.sort_by(|&a, &b| radii[b as usize].total_cmp(&radii[a as usize]));
        let radii: Vec<f64> = order.iter().map(|&k| radii[k as usize].sqrt() * self.unit * (1.0 + 1e-9)).collect();
        let sorted = self.selected(&order);
        let (mut best, mut squares) = (sorted.farthest(0, self.count, &mut Vec::new()), Vec::new());
        for point in 1..self.count {
            let among = radii[..point].partition_point(|radius| radius + radii[point] > best);
            best = best.max(sorted.farthest(point, among, &mut squares));
            ctx.check()?;
        }
        Ok(best)
    }
}
