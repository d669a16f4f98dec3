//! The costs of matching the bars of two diagrams. They are computed a row at a time, so memory is linear in the bars.

use std::f64::consts::FRAC_1_SQRT_2;

use super::Diagram;
use super::bottleneck::{Side, smallest_bound};
use crate::discrete::assignment::{Costs, Table};
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{larger, vectorized};
use crate::vector::{binary_unit, extremes, largest_magnitude, raise, raise_all};

/// Whether the bars of each diagram all have one birth.
pub(super) fn is_aligned(births: [&Vec<f64>; 2]) -> bool {
    births.iter().all(|births| births.iter().all(|&birth| birth == births[0]))
}

/// The cost of matching two points: a norm, or the square of the Euclidean one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ground {
    Sum,
    Euclidean,
    Squared,
    Maximum,
}

/// The finite bars of two diagrams as points. Costs are computed as they are needed, in `unit`s.
pub(super) struct Plane {
    points: [[Vec<f64>; 2]; 2],
    unmatched: [Vec<f64>; 2],
    ground: Ground,
    pub(super) unit: f64,
}

impl Plane {
    pub(super) fn new(diagrams: [&Diagram; 2], ground: Ground, with_diagonal: bool) -> Self {
        let largest = diagrams
            .iter()
            .flat_map(|bars| [&bars.births, &bars.deaths])
            .map(|ends| largest_magnitude(ends))
            .fold(0.0, f64::max);
        // The largest coordinate moves to 2^400, which leaves most room below it for the squares of small gaps.
        let unit = (binary_unit(largest) * 0.5f64.powi(400)).max(f64::MIN_POSITIVE);
        let points = diagrams.map(|bars| {
            [&bars.births, &bars.deaths].map(|ends| ends.iter().map(|end| end / unit).collect::<Vec<f64>>())
        });
        let to_diagonal = |(birth, death): (&f64, &f64)| match ground {
            _ if !with_diagonal => f64::INFINITY,
            Ground::Euclidean => (death - birth) * FRAC_1_SQRT_2,
            Ground::Squared => (death - birth).powi(2) / 2.0,
            Ground::Sum => death - birth,
            Ground::Maximum => (death - birth) / 2.0,
        };
        let unmatched = points.each_ref().map(|[births, deaths]| births.iter().zip(deaths).map(to_diagonal).collect());
        Self { points, unmatched, ground, unit }
    }

    #[inline(always)]
    fn cost(ground: Ground, x: f64, y: f64) -> f64 {
        match ground {
            Ground::Euclidean => (x * x + y * y).sqrt(),
            Ground::Squared => x * x + y * y,
            Ground::Sum => x.abs() + y.abs(),
            Ground::Maximum => larger(x.abs(), y.abs()),
        }
    }

    /// The smallest bound on the costs of a matching, or one that is at most `slack` times as large.
    pub(super) fn bottleneck(&self, ctx: &Context, slack: f64) -> Result<f64> {
        let [[a, _], [b, _]] = &self.points;
        if !is_aligned([a, b]) {
            let side = |side: usize| Side {
                axes: self.points[side].each_ref().map(Vec::as_slice),
                unmatched: &self.unmatched[side],
            };
            return smallest_bound(ctx, [side(0), side(1)], slack, |x, y| Self::cost(self.ground, x, y));
        }
        let gap = a.first().zip(b.first()).map_or(0.0, |(a, b)| a - b);
        let places = [&self.points[0][1][..], &self.points[1][1]];
        Ok(super::aligned::smallest_bound(self, places, |apart| Self::cost(self.ground, gap, apart)))
    }
}

impl Costs for Plane {
    fn unmatched(&self, side: usize) -> &[f64] {
        &self.unmatched[side]
    }

    fn is_finite(&self) -> bool {
        true
    }

    fn row(&self, side: usize, item: usize, out: &mut [f64]) {
        let (birth, death, [births, deaths]) =
            (self.points[side][0][item], self.points[side][1][item], &self.points[1 - side]);
        let entries = out.iter_mut().zip(births.iter().zip(deaths));
        vectorized!(match self.ground {
            Ground::Sum => entries.for_each(|(out, (b, d))| *out = Self::cost(Ground::Sum, b - birth, d - death)),
            Ground::Euclidean =>
                entries.for_each(|(out, (b, d))| *out = Self::cost(Ground::Euclidean, b - birth, d - death)),
            Ground::Squared =>
                entries.for_each(|(out, (b, d))| *out = Self::cost(Ground::Squared, b - birth, d - death)),
            Ground::Maximum =>
                entries.for_each(|(out, (b, d))| *out = Self::cost(Ground::Maximum, b - birth, d - death)),
        });
    }
}

/// The costs of a plane in units of a `bound` on its bottleneck, to the power of an `order`.
pub(super) struct Powers<'a> {
    plane: &'a Plane,
    bound: f64,
    order: f64,
    unmatched: [Vec<f64>; 2],
}

impl<'a> Powers<'a> {
    pub(super) fn new(plane: &'a Plane, bound: f64, order: f64) -> Self {
        let mut powers = Self { plane, bound, order, unmatched: Default::default() };
        powers.unmatched = plane.unmatched.each_ref().map(|costs| costs.iter().map(|&cost| powers.of(cost)).collect());
        powers
    }

    /// Whether costs above the bound are forbidden, and the others stay as they are.
    fn is_capped(&self) -> bool {
        self.bound == 0.0 || self.order.is_infinite()
    }

    #[inline(always)]
    fn capped(&self, cost: f64) -> f64 {
        if cost > self.bound { f64::INFINITY } else { cost }
    }

    fn of(&self, cost: f64) -> f64 {
        if self.is_capped() { self.capped(cost) } else { raise(cost / self.bound, self.order) }
    }

    pub(super) fn table(&self, ctx: &Context) -> Result<Table> {
        let [[a, b], [c, d]] = &self.plane.points;
        Table::new(ctx, self.unmatched.clone(), |i, j| {
            self.of(Plane::cost(self.plane.ground, a[i] - c[j], b[i] - d[j]))
        })
    }
}

impl Costs for Powers<'_> {
    fn unmatched(&self, side: usize) -> &[f64] {
        &self.unmatched[side]
    }

    fn is_finite(&self) -> bool {
        let [width, height] = [0, 1].map(|axis| {
            let [(high, low), (other_high, other_low)] = [0, 1].map(|side| extremes(&self.plane.points[side][axis]));
            larger(high - other_low, other_high - low)
        });
        self.of(Plane::cost(self.plane.ground, width, height)) < f64::MAX / 2.0
    }

    fn row(&self, side: usize, item: usize, out: &mut [f64]) {
        self.plane.row(side, item, out);
        if self.is_capped() {
            vectorized!(out.iter_mut().for_each(|cost| *cost = self.capped(*cost)));
        } else {
            vectorized!(raise_all(out, |cost| cost / self.bound, self.order));
        }
    }
}
