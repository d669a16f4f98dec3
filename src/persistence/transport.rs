//! Exact Wasserstein and bottleneck distances between diagrams.

use std::f64::consts::FRAC_1_SQRT_2;

use super::Diagram;
use super::costs::{Ground, Plane, Powers, is_aligned};
use crate::array::Matrix;
use crate::discrete::assignment::{self, Costs};
use crate::discrete::pairs;
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::vector::check_order;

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

/// The most costs that are kept in a table.
const LARGEST_TABLE: usize = 1 << 22;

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

fn require_one_direction([p, q]: [&Diagram; 2]) -> Result<()> {
    ensure!(
        p.is_mirrored == q.is_mirrored || !p.has_direction() || !q.has_direction(),
        Value,
        "the bars of one diagram die before their births, as those of superlevel sets do, and those of another after; rows \
         must be [birth death], and diagrams of one 'Direction'"
    );
    Ok(())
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
    let powers = Powers::new(&plane, bound, order);
    let counts = diagrams.map(|bars| bars.rows.len());
    // A power that is not whole is slow, so those are computed once if they fit a small table.
    if order.fract() > 0.0 && counts[0].saturating_mul(counts[1]) <= LARGEST_TABLE {
        return solve(ctx, diagrams, &powers.table(ctx)?);
    }
    solve(ctx, diagrams, &powers)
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
    require_one_direction([p, q])?;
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
    require_one_direction([p, q])?;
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
    let _hint = ctx.hint("'Shortest' leaves out short bars, and is far faster");
    ctx.begin("distances", pairs(count) as u64);
    ctx.for_each(all.iter_mut().enumerate().filter(|(at, _)| at % count < at / count), |(at, entry)| {
        let (p, q) = (&diagrams[at % count], &diagrams[at / count]);
        *entry = if is_bottleneck { bottleneck(ctx, p, q)? } else { match_diagrams(ctx, p, q, options)?.distance };
        ctx.advance(1)
    })?;
    crate::pairwise::mirror(&mut all, count);
    Ok(all)
}

/// [`diagram_distances`] without the bars that are shorter than `shortest`, and for each distance the most by which that
/// can have changed it.
///
/// Leaving bars out moves a diagram by no more than matching them to the diagonal costs. By the triangle inequality, a
/// distance changes by no more than its two diagrams move.
pub fn long_bar_distances(
    ctx: &Context,
    diagrams: &[Diagram],
    options: &MatchingOptions,
    shortest: f64,
) -> Result<[Matrix; 2]> {
    ensure!(shortest >= 0.0, Value, "Shortest is {}; it must be at least 0", number(shortest));
    ensure!(options.diagonal == Diagonal::Allowed, Option, "bars can be left out only if they may match the diagonal");
    check_order(options.order)?;
    let (long, short): (Vec<Diagram>, Vec<Vec<f64>>) = diagrams.iter().map(|bars| bars.without_short(shortest)).unzip();
    let moved = |lengths: &Vec<f64>| {
        crate::vector::norm(lengths.iter().map(|&length| options.norm().to_diagonal(length)), options.order)
    };
    let moves: Vec<f64> = short.iter().map(moved).collect();
    let distances = diagram_distances(ctx, &long, options)?;
    let mut bounds = ctx.matrix(moves.len(), moves.len(), "the distance matrix")?;
    for (at, bound) in bounds.iter_mut().enumerate() {
        let [i, j] = [at % moves.len(), at / moves.len()];
        *bound = if i == j { 0.0 } else { moves[i] + moves[j] };
    }
    Ok([distances, bounds])
}
