//! Point clouds and their Euclidean distances.

use crate::array::Array;
use crate::error::Result;
use crate::runtime::simd::{larger, reduce, vectorized};
use crate::runtime::{Context, blocks};
use crate::vector::{divide, largest_magnitude, mean, safe_unit};

/// Finite points, stored one coordinate after another.
pub(crate) struct Points {
    pub(crate) count: usize,
    pub(super) dimension: usize,
    coordinates: Vec<f64>,
    /// Coordinates are divided by this power of two, so that their squares neither overflow nor underflow.
    pub(super) unit: f64,
}

impl Points {
    /// One point for each row.
    pub(crate) fn new(ctx: &Context, array: Array) -> Result<Self> {
        let (count, dimension) = array.matrix_shape()?;
        ensure!(
            !array.is_empty(),
            Shape,
            "{array} is {}; it must have one row for each point, and at least one",
            array.size()
        );
        ensure!(count < u32::MAX as usize, Shape, "{array} has {count} points; at most 2^32 - 2 are possible");
        let mut coordinates = ctx.collect(array.finite(ctx)?.iter().copied(), "the points")?;
        let largest = largest_magnitude(&coordinates);
        ensure!(largest < 1e300, Value, "{array} has a coordinate of {largest:e}; distances would overflow");
        let unit = safe_unit(largest);
        divide(&mut coordinates, unit);
        Ok(Self { count, dimension, coordinates, unit })
    }

    #[inline(always)]
    pub(super) fn axis(&self, axis: usize) -> &[f64] {
        &self.coordinates[axis * self.count..][..self.count]
    }

    /// The points with the indices `order`.
    pub(super) fn selected(&self, order: &[u32]) -> Self {
        let axes = (0..self.dimension).map(|axis| self.axis(axis));
        Self {
            coordinates: axes.flat_map(|axis| order.iter().map(|&k| axis[k as usize])).collect(),
            count: order.len(),
            ..*self
        }
    }

    /// Squared distances, in units, from `point` to the points from `first` on. Terms are added in the order of the
    /// coordinates and not fused, so a distance has the same bits wherever it is computed.
    #[inline(always)]
    pub(super) fn squares(&self, point: usize, first: usize, out: &mut [f64]) {
        out.fill(0.0);
        for axis in self.coordinates.chunks_exact(self.count) {
            let own = axis[point];
            out.iter_mut().zip(&axis[first..]).for_each(|(sum, other)| *sum += (own - other) * (own - other));
        }
    }

    /// The smallest radius at which one point reaches all others, or `most` if that is smaller.
    pub(crate) fn enclosing_radius(&self, ctx: &Context, most: f64) -> Result<f64> {
        // Every distance to a point is a lower bound on the other's reach, so few points need to be tried.
        let (mut best, mut bounds, mut squares) = (most, vec![0.0; self.count], vec![0.0; self.count]);
        loop {
            let point =
                (0..self.count).fold(0, |least, point| if bounds[point] < bounds[least] { point } else { least });
            if f64::sqrt(bounds[point]) * self.unit >= best {
                return Ok(best);
            }
            self.squares(point, 0, &mut squares);
            let farthest =
                (0..self.count).fold(0, |most, other| if squares[other] > squares[most] { other } else { most });
            best = best.min(squares[farthest].sqrt() * self.unit);
            self.squares(farthest, 0, &mut squares);
            bounds.iter_mut().zip(&squares).for_each(|(bound, &square)| *bound = larger(*bound, square));
            ctx.check()?;
        }
    }

    /// The distance from a point to the farthest of the first `among`.
    fn farthest(&self, point: usize, among: usize, squares: &mut Vec<f64>) -> f64 {
        squares.resize(1024, 0.0);
        let largest = blocks(among, 1024).fold(0.0, |largest, span| {
            vectorized!({
                self.squares(point, span.start, &mut squares[..span.len()]);
                reduce(&squares[..span.len()], largest, larger)
            })
        });
        largest.sqrt() * self.unit
    }

    /// The largest distance. Pairs whose distances from the centre cannot add up to the best so far are skipped.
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
