//! The distances by which subjects' networks are compared in tests and in clustering.

use super::linkage::linkage_vectors;
use super::sorted::SortedValues;
use super::stack::Stack;
use super::vectors::edge_vectors;
use crate::array::Matrix;
use crate::error::Result;
use crate::pairwise::{self, Metric};
use crate::runtime::Context;
use crate::vector::{add_scaled, divide, largest_magnitude, mean, restore_squares, safe_unit};

/// A squared distance between two networks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum NetworkDistance {
    /// Between the sorted births plus between the sorted deaths. It is blind to which region is which.
    #[default]
    D01,
    /// Between the sorted births.
    D0,
    /// Between the sorted deaths.
    D1,
    /// `D01` after the m edges are replaced by their mid-ranks over m. It is blind to any increasing change of weights.
    Rank,
    /// The largest difference between the [`super::linkage`] matrices, squared: the Gromov-Hausdorff distance of Lee
    /// et al. (2011). It is blind to cycles.
    Linkage,
    /// Between the weights, edge by edge. It is a baseline without topology.
    Edges,
}

impl NetworkDistance {
    /// The word for it in the option `Distance`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::D01 => "D01",
            Self::D0 => "D0",
            Self::D1 => "D1",
            Self::Rank => "rank",
            Self::Linkage => "linkage",
            Self::Edges => "edges",
        }
    }
}

enum Stored {
    Sorted(SortedValues),
    /// A column for each network.
    Columns(Matrix),
}

/// Each network as the vector that a distance compares.
pub(crate) struct Coordinates {
    stored: Stored,
    distance: NetworkDistance,
    /// What an entry of 1 stands for. In this unit the entries can be squared safely.
    pub(crate) unit: f64,
}

impl Coordinates {
    pub(crate) fn new(ctx: &Context, stack: &Stack, distance: NetworkDistance) -> Result<Self> {
        stack.nodes()?;
        if matches!(distance, NetworkDistance::Linkage | NetworkDistance::Edges) {
            stack.require_nodes(2, "an edge")?;
        }
        let of_columns = |mut columns: Matrix| {
            let unit = safe_unit(largest_magnitude(&columns));
            divide(&mut columns, unit);
            Self { stored: Stored::Columns(columns), distance, unit }
        };
        Ok(match distance {
            NetworkDistance::Linkage => of_columns(linkage_vectors(ctx, stack)?),
            NetworkDistance::Edges => of_columns(edge_vectors(ctx, stack)?),
            NetworkDistance::D01 | NetworkDistance::D0 | NetworkDistance::D1 | NetworkDistance::Rank => {
                let mut sorted = SortedValues::new(ctx, stack)?;
                let unit = if distance == NetworkDistance::Rank { sorted.rank(ctx)? } else { sorted.normalize() };
                Self { stored: Stored::Sorted(sorted), distance, unit }
            }
        })
    }

    pub(crate) fn vectors(&self) -> Vec<&[f64]> {
        match (&self.stored, self.distance) {
            (Stored::Columns(columns), _) => columns.columns(),
            (Stored::Sorted(sorted), NetworkDistance::D0) => sorted.births(),
            (Stored::Sorted(sorted), NetworkDistance::D1) => sorted.deaths(),
            (Stored::Sorted(sorted), _) => sorted.whole(),
        }
    }

    /// Fills the zeroed matrix `out` with the squared distances.
    fn fill(&self, ctx: &Context, out: &mut Matrix) -> Result<()> {
        match (&self.stored, self.distance) {
            (Stored::Columns(_), NetworkDistance::Linkage) => {
                pairwise::among(ctx, Metric::Largest, &self.vectors(), out)?;
                for entry in out.iter_mut() {
                    *entry *= *entry;
                }
                Ok(())
            }
            (Stored::Columns(_), _) => pairwise::among(ctx, Metric::SumOfSquares, &self.vectors(), out),
            (_, NetworkDistance::D0 | NetworkDistance::D1) => pairwise::squares_among_sorted(ctx, &self.vectors(), out),
            (Stored::Sorted(sorted), _) => {
                let mut of_deaths = ctx.matrix(out.rows(), out.rows(), "the distance matrices")?;
                pairwise::squares_among_sorted(ctx, &sorted.births(), out)?;
                pairwise::squares_among_sorted(ctx, &sorted.deaths(), &mut of_deaths)?;
                add_scaled(out, 1.0, &of_deaths);
                Ok(())
            }
        }
    }

    /// The share of the sum of all `squares` that is differences between the vectors' means.
    fn level(&self, ctx: &Context, squares: &Matrix) -> Result<Option<f64>> {
        let vectors = self.vectors();
        let total = mean(squares) * squares.len() as f64 / 2.0;
        if self.distance == NetworkDistance::Linkage || total == 0.0 {
            return Ok(None);
        }
        let means = ctx.map(vectors.iter(), |vector| Ok(mean(vector)))?;
        let overall = mean(&means);
        let scatter: f64 = means.iter().map(|own| (own - overall).powi(2)).sum();
        Ok(Some((vectors[0].len() as f64 * vectors.len() as f64 * scatter / total).min(1.0)))
    }
}

/// The squared distances among networks, in a unit that keeps them in range.
pub(crate) struct SubjectDistances {
    pub(crate) squares: Matrix,
    /// What a distance of 1 stands for.
    pub(crate) unit: f64,
    /// The share of their sum that is differences in mean weight, if the distance has such a part.
    pub(crate) level: Option<f64>,
}

impl SubjectDistances {
    pub(crate) fn new(ctx: &Context, stack: &Stack, distance: NetworkDistance) -> Result<Self> {
        let mut squares = ctx.matrix(stack.count(), stack.count(), "the distance matrices")?;
        let coordinates = Coordinates::new(ctx, stack, distance)?;
        coordinates.fill(ctx, &mut squares)?;
        Ok(Self { level: coordinates.level(ctx, &squares)?, squares, unit: coordinates.unit })
    }
}

/// The squared distances of one kind among networks of one size (`WS_pdist`).
///
/// ```
/// use phstat::network::{NetworkDistance, Stack, distance_matrix};
/// use phstat::{Array, Context};
///
/// // The second triangle is the first times ten, so their ranks are the same.
/// let first = [0.0, 5.0, 1.0, 5.0, 0.0, 3.0, 1.0, 3.0, 0.0];
/// let (ctx, weights) = (Context::default(), [first, first.map(|weight| 10.0 * weight)].concat());
/// let stack = Stack::new(&ctx, Array::full([3, 3, 2], &weights)?)?;
/// assert_eq!(distance_matrix(&ctx, &stack, NetworkDistance::Rank)?[(0, 1)], 0.0);
/// assert_eq!(distance_matrix(&ctx, &stack, NetworkDistance::Linkage)?[(0, 1)], 45.0 * 45.0);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn distance_matrix(ctx: &Context, stack: &Stack, distance: NetworkDistance) -> Result<Matrix> {
    let [mut squares] = ctx.results([[stack.count(), stack.count(), 1]], "the distance matrix")?;
    let coordinates = Coordinates::new(ctx, stack, distance)?;
    coordinates.fill(ctx, &mut squares)?;
    ensure!(
        restore_squares(&mut squares, coordinates.unit),
        Value,
        "the weights are about {:.0e}, so their squared distances are beyond a double; rescale the networks, all by one factor",
        coordinates.unit
    );
    Ok(squares)
}
