//! Distances among subjects or points, in the forms in which people have them.

use super::symmetry::{largest_edge, rounding, warn_of_mismatch};
use super::{Edge, Network};
use crate::array::{Array, Matrix};
use crate::discrete::{from_pairs, pairs};
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::vector::extremes;

/// A square matrix of distances, given as such or as a condensed vector: (1, 2), (1, 3), ..., (2, 3), ...
pub(crate) struct Dissimilarities<'a> {
    given: Array<'a>,
    /// The upper triangle, if a vector was given.
    expanded: Option<Matrix>,
}

impl<'a> Dissimilarities<'a> {
    /// Checks the shape. The values are checked by the method that reads them.
    pub(crate) fn new(ctx: &Context, given: Array<'a>) -> Result<Self> {
        // A lone zero is the matrix of one point, and any other number the distance between two.
        if !given.is_vector() || given.is_empty() || given.len() == 1 && given.get(0, 0) == 0.0 {
            let [rows, cols, pages] = given.shape();
            ensure!(
                rows == cols && pages == 1,
                Shape,
                "{given} is {}; it must be a square matrix of distances, or a condensed vector of them{}",
                given.size(),
                super::stack::layout_advice(&given)
            );
            return Ok(Self { given, expanded: None });
        }
        let Some(count) = from_pairs(given.len()) else {
            let wanted = "a square matrix of distances, or a condensed vector with n(n-1)/2 of them";
            fail!(Shape, "{given} is {}; it must be {wanted}", given.size())
        };
        let mut matrix = ctx.matrix(count, count, "the matrix of distances")?;
        let values = given.doubles(ctx)?;
        for (j, column) in matrix.chunks_mut(count).enumerate() {
            let place = |i: usize| values.len() - pairs(count - i) + j - i - 1;
            column[..j].iter_mut().enumerate().for_each(|(i, entry)| *entry = values[place(i)]);
            ctx.check()?;
        }
        Ok(Self { given, expanded: Some(matrix) })
    }

    /// The square matrix, whose values are not checked.
    pub(crate) fn view(&self) -> Array<'_> {
        self.expanded.as_ref().map_or(self.given, |matrix| matrix.view().named(self.given.name()))
    }

    /// The number of subjects or points.
    pub(crate) fn count(&self) -> usize {
        self.view().shape()[0]
    }

    /// The finite distances among the first `count` subjects, which may be negative.
    pub(crate) fn leading(&self, ctx: &Context, count: usize) -> Result<Network<'_>> {
        let network = Network::leading(ctx, self.view(), count)?;
        self.warn_of_diagonal(ctx, count, || largest_edge(ctx, &network)).map(|()| network)
    }

    /// Finite distances, none of which is negative beyond rounding.
    pub(crate) fn for_test(&self, ctx: &Context) -> Result<Network<'_>> {
        self.checked(ctx, Network::new(ctx, self.view())?)
    }

    /// As [`Self::for_test`], but a distance may be Inf.
    pub(crate) fn for_filtration(&self, ctx: &Context) -> Result<Network<'_>> {
        self.checked(ctx, Network::with_gaps(ctx, self.view())?)
    }

    fn checked<'b>(&self, ctx: &Context, network: Network<'b>) -> Result<Network<'b>> {
        let (mut lowest, mut buffer, mut pacer) = (Edge { i: 0, j: 0, weight: 0.0 }, Vec::new(), ctx.pacer());
        for j in 1..network.nodes {
            if network.matrix.is_sparse() || extremes(network.above(j, &mut buffer)).1 < lowest.weight {
                network.matrix.for_each_nonzero(j, 0..j, |i, weight| {
                    lowest = if weight < lowest.weight { Edge { i: i as u32, j: j as u32, weight } } else { lowest };
                });
            }
            pacer.tick(j.min(4096))?;
        }
        let largest = || largest_edge(ctx, &network);
        self.require_rounding(lowest, largest)?;
        self.warn_of_diagonal(ctx, network.nodes, largest).map(|()| network)
    }

    /// The entries that a sparse matrix stores on either side of its diagonal, zeros too, in lexicographic order.
    /// `None` if the matrix is full.
    pub(crate) fn stored_edges(&self, ctx: &Context) -> Result<Option<Vec<Edge>>> {
        let (matrix, count) = (self.view(), self.count());
        if !matrix.is_sparse() {
            return Ok(None);
        }
        ensure!(
            (1..u32::MAX as usize).contains(&count),
            Shape,
            "{matrix} has {count} rows; it must have 1 to 2^32 - 2"
        );
        let (mut edges, mut largest) = (ctx.reserve(matrix.stored(), "the list of edges")?, 0.0f64);
        for (row, col, weight) in matrix.stored_entries().filter(|(row, col, _)| row != col) {
            ensure!(
                weight > f64::NEG_INFINITY,
                NonFinite,
                "{matrix} has {} at ({}, {}); every edge must be finite, or Inf for no edge",
                number(weight),
                row + 1,
                col + 1
            );
            largest = largest.max(if weight.is_finite() { weight } else { 0.0 });
            edges.push(Edge { i: row.min(col) as u32, j: row.max(col) as u32, weight });
        }
        // Of two mirror entries the lower is stored first, and the upper one stands.
        edges.sort_by_key(|edge| (edge.i, edge.j));
        edges.dedup_by(|upper, kept| {
            let is_mirror = (upper.i, upper.j) == (kept.i, kept.j);
            if is_mirror && (upper.weight - kept.weight).abs() > rounding(&matrix) * largest {
                warn_of_mismatch(ctx, &matrix, &matrix, [kept.i as usize, kept.j as usize], "symmetric");
            }
            kept.weight = if is_mirror { upper.weight } else { kept.weight };
            is_mirror
        });
        if let Some(&lowest) = edges.iter().min_by(|a, b| a.weight.total_cmp(&b.weight)) {
            self.require_rounding(lowest, || Ok(largest))?;
        }
        self.warn_of_diagonal(ctx, count, || Ok(largest)).map(|()| Some(edges))
    }

    /// Fails if the `lowest` distance is negative beyond rounding.
    fn require_rounding(&self, lowest: Edge, largest: impl Fn() -> Result<f64>) -> Result<()> {
        let (share, epsilon) = if self.given.is_single() { (1e-5, f32::EPSILON.into()) } else { (1e-10, f64::EPSILON) };
        // One minus a correlation that was rounded up is a few epsilons below zero, whatever the other distances are.
        let steps = -lowest.weight / epsilon;
        if steps <= 0.0 || steps <= 8.0 && steps.fract() == 0.0 || -lowest.weight <= share * largest()? {
            return Ok(());
        }
        fail!(
            Value,
            "{}({}, {}) is {}; distances must not be negative. For a similarity such as a correlation, pass 1 - {}",
            self.given,
            lowest.i + 1,
            lowest.j + 1,
            number(lowest.weight),
            self.given.as_double()
        )
    }

    fn warn_of_diagonal(&self, ctx: &Context, count: usize, largest: impl Fn() -> Result<f64>) -> Result<()> {
        let matrix = self.view();
        let diagonal = (0..count).map(|k| (k + 1, matrix.get(k, k))).filter(|entry| entry.1 != 0.0);
        let Some((k, entry)) = diagonal.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) else { return Ok(()) };
        // The square root of a rounding error, as in sqrt(2 - 2r), is this large.
        let share = if self.given.is_single() { 2e-3 } else { 1e-6 };
        if entry.is_nan() || entry.abs() > share * largest()? {
            let found = format!("{matrix}({k}, {k}) is {}, but distances have a zero diagonal", number(entry));
            let advice = if entry <= 1.0 + share {
                format!("if this is a similarity such as a correlation, pass 1 - {}", matrix.as_double())
            } else {
                format!("if this is a similarity, subtract {} from its largest entry", matrix.as_double())
            };
            ctx.warn("diagonal", format!("{found}; {advice}"));
        }
        Ok(())
    }
}
