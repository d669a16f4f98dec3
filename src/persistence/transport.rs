//! Exact Wasserstein and bottleneck distances between diagrams.

use std::f64::consts::FRAC_1_SQRT_2;

use super::Diagram;
use super::bottleneck::{Side, smallest_bound};
use crate::array::Matrix;
use crate::discrete::assignment::{self, Costs, Table};
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{larger, vectorized};
use crate::vector::{binary_unit, check_order, largest_magnitude, raise};

/// The distance between two points of a diagram.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Norm {
    /// The sum of the differences in birth and in death.
    Sum,
    /// The Euclidean distance.
    #[default]
    Euclidean,
    /// The larger of the two differences.
    Maximum,
}

impl Norm {
    fn of(self, x: f64, y: f64) -> f64 {
        match self {
            Self::Sum => x.abs() + y.abs(),
            Self::Euclidean => x.hypot(y),
            Self::Maximum => x.abs().max(y.abs()),
        }
    }

    /// The distance from a bar of this length to the diagonal.
    fn to_diagonal(self, length: f64) -> f64 {
        length * [1.0, FRAC_1_SQRT_2, 0.5][self as usize]
    }
}

/// The cost of matching two points: a norm, or the square of the Euclidean one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    Sum,
    Euclidean,
    Squared,
    Maximum,
}

/// The finite bars of two diagrams as points. Costs are computed as they are needed, in `unit`s.
struct Plane {
    points: [[Vec<f64>; 2]; 2],
    unmatched: [Vec<f64>; 2],
    ground: Ground,
    unit: f64,
}

impl Plane {
    fn new(diagrams: [&Diagram; 2], ground: Ground, with_diagonal: bool) -> Self {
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
    fn bottleneck(&self, ctx: &Context, slack: f64) -> Result<f64> {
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

    /// All costs, passed through `shape`.
    fn table(&self, ctx: &Context, shape: impl Fn(f64) -> f64 + Sync) -> Result<Table> {
        let [[a, b], [c, d]] = &self.points;
        let unmatched = self.unmatched.each_ref().map(|costs| costs.iter().map(|&cost| shape(cost)).collect());
        Table::new(ctx, unmatched, |i, j| shape(Self::cost(self.ground, a[i] - c[j], b[i] - d[j])))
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

/// An optimal matching of two diagrams.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Matching {
    /// Infinite if the numbers of infinite bars differ.
    pub distance: f64,
    /// Rows `[i j]` that name each row of both diagrams once, from 1. A 0 stands for the diagonal, or for the missing
    /// partner of an infinite bar.
    pub pairs: Matrix,
}

/// Whether the bars of each diagram all have one birth.
fn is_aligned(births: [&Vec<f64>; 2]) -> bool {
    births.iter().all(|births| births.iter().all(|&birth| birth == births[0]))
}

fn solve(ctx: &Context, diagrams: [&Diagram; 2], costs: &impl Costs) -> Result<Vec<Option<usize>>> {
    if is_aligned(diagrams.map(|bars| &bars.births)) {
        super::aligned::solve(ctx, costs, diagrams.map(|bars| &bars.deaths[..]))
    } else {
        assignment::solve(ctx, costs)
    }
}

fn partners(
    ctx: &Context,
    diagrams: [&Diagram; 2],
    order: f64,
    norm: Norm,
    with_diagonal: bool,
) -> Result<Vec<Option<usize>>> {
    let ground = match norm {
        Norm::Euclidean if order == 2.0 => Ground::Squared,
        Norm::Euclidean => Ground::Euclidean,
        Norm::Sum => Ground::Sum,
        Norm::Maximum => Ground::Maximum,
    };
    let plane = Plane::new(diagrams, ground, with_diagonal);
    if order == 1.0 || ground == Ground::Squared {
        return solve(ctx, diagrams, &plane);
    }
    // In units of the bottleneck no cost that matters overflows or underflows, whatever the order. The lower the
    // order, the rougher that unit may be.
    let bound = plane.bottleneck(ctx, 1.0 + 16.0 / order)?;
    let shape = |cost: f64| match cost {
        _ if cost > bound && (bound == 0.0 || order.is_infinite()) => f64::INFINITY,
        _ if cost == 0.0 || order.is_infinite() => cost,
        _ => raise(cost / bound, order),
    };
    solve(ctx, diagrams, &plane.table(ctx, shape)?)
}

/// Whether bars may be left without a partner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Diagonal {
    /// A finite bar may match the diagonal.
    #[default]
    Allowed,
    /// Finite bars match one to one.
    Forbidden,
}

/// How diagrams are matched. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MatchingOptions {
    /// The order of the Wasserstein distance, from 1 to infinity; 2 by default.
    pub order: f64,
    /// The distance between two bars. By default it is Euclidean, but for an infinite order it is the maximum norm,
    /// which gives the [`bottleneck`] distance.
    pub ground: Option<Norm>,
    /// Whether bars may match the diagonal.
    pub diagonal: Diagonal,
}

impl Default for MatchingOptions {
    fn default() -> Self {
        Self { order: 2.0, ground: None, diagonal: Diagonal::Allowed }
    }
}

impl MatchingOptions {
    fn norm(&self) -> Norm {
        self.ground.unwrap_or(if self.order.is_infinite() { Norm::Maximum } else { Norm::Euclidean })
    }
}

/// The Wasserstein distance between two diagrams, and the matching that gives it (`PH_wasserstein`). Infinite bars match
/// each other in order of birth.
pub fn match_diagrams(ctx: &Context, p: &Diagram, q: &Diagram, options: &MatchingOptions) -> Result<Matching> {
    let order = options.order;
    let norm = options.norm();
    let with_diagonal = options.diagonal == Diagonal::Allowed;
    check_order(order)?;
    let (n, m) = (p.rows.len(), q.rows.len());
    ensure!(
        with_diagonal || n == m,
        Shape,
        "P has {n} finite bars and Q has {m}; without the Diagonal they must have equally many"
    );
    ctx.begin("matching", 0);
    let to_diagonal = |bars: &Diagram, k: usize| norm.to_diagonal(bars.deaths[k] - bars.births[k]);
    let (mut steps, mut is_taken) = (Vec::new(), vec![false; m]);
    for (i, partner) in partners(ctx, [p, q], order, norm, with_diagonal)?.into_iter().enumerate() {
        let length = partner
            .map_or_else(|| to_diagonal(p, i), |j| norm.of(p.births[i] - q.births[j], p.deaths[i] - q.deaths[j]));
        partner.inspect(|&j| is_taken[j] = true);
        steps.push(([Some(p.rows[i]), partner.map(|j| q.rows[j])], length));
    }
    steps.extend((0..m).filter(|&j| !is_taken[j]).map(|j| ([None, Some(q.rows[j])], to_diagonal(q, j))));
    for k in 0..p.essential.len().max(q.essential.len()) {
        let (a, b) = (p.essential.get(k), q.essential.get(k));
        steps
            .push(([a, b].map(|bar| bar.map(|bar| bar.1)), a.zip(b).map_or(f64::INFINITY, |(a, b)| (a.0 - b.0).abs())));
    }
    steps.sort_by_key(|([i, j], _)| (i.is_none(), *i, *j));
    let rows: Vec<[f64; 2]> =
        steps.iter().map(|step| step.0.map(|row| row.map_or(0.0, |row| (row + 1) as f64))).collect();
    Ok(Matching {
        distance: crate::vector::norm(steps.iter().map(|step| step.1), order),
        pairs: Matrix::from_rows(&rows),
    })
}

/// The bottleneck distance under the maximum norm (`PH_bottleneck`).
///
/// ```
/// use phstat::Context;
/// use phstat::persistence::{Diagram, bottleneck};
///
/// let ctx = Context::default();
/// let (p, q) = (Diagram::new(&ctx, [0.0, 4.0][..].into())?, Diagram::new(&ctx, [0.0, 5.0][..].into())?);
/// assert_eq!(bottleneck(&ctx, &p, &q)?, 1.0);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn bottleneck(ctx: &Context, p: &Diagram, q: &Diagram) -> Result<f64> {
    if p.essential.len() != q.essential.len() {
        return Ok(f64::INFINITY);
    }
    ctx.begin("matching", 0);
    let plane = Plane::new([p, q], Ground::Maximum, true);
    let essential = p.essential.iter().zip(&q.essential).map(|(a, b)| (a.0 - b.0).abs());
    Ok(essential.fold(plane.bottleneck(ctx, 1.0)? * plane.unit, f64::max))
}

/// The distances of [`match_diagrams`] among all diagrams (`PH_pdist`).
pub fn diagram_distances(ctx: &Context, diagrams: &[Diagram], options: &MatchingOptions) -> Result<Matrix> {
    check_order(options.order)?;
    let is_bottleneck =
        options.order.is_infinite() && options.norm() == Norm::Maximum && options.diagonal == Diagonal::Allowed;
    let count = diagrams.len();
    let mut all = ctx.result(count, count, "the distance matrix")?;
    ctx.begin("distances", pairs(count) as u64);
    ctx.for_each(all.iter_mut().enumerate().filter(|(at, _)| at % count < at / count), |(at, entry)| {
        let (p, q) = (&diagrams[at % count], &diagrams[at / count]);
        *entry = if is_bottleneck { bottleneck(ctx, p, q)? } else { match_diagrams(ctx, p, q, options)?.distance };
        ctx.advance(1)
    })?;
    crate::pairwise::mirror(&mut all, count);
    Ok(all)
}
