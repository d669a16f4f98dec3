//! Squared distances among subjects, and the sums of squares that follow from them.
//!
//! Subjects can be thought of as points with these distances. The squared deviations of m points from their centroid
//! sum to the squared distances among them over m, so an analysis of variance needs no coordinates.

use crate::array::Matrix;
use crate::error::Result;
use crate::labels::Labels;
use crate::network::{Network, largest_edge};
use crate::runtime::Context;
use crate::vector::binary_unit;

/// Distances as squares, in a unit that keeps their sums in range.
pub(crate) struct Squares<'a> {
    pub(crate) distances: Network<'a>,
    /// Whether the distances are squared already.
    pub(crate) are_squared: bool,
    /// The largest distance, rounded down to a power of two.
    unit: f64,
}

/// How the subjects lie around the centroids of their groups, in the unit of the squares.
pub(crate) struct Scatter {
    /// Each subject's squared distance to the centroid of its group.
    pub(crate) deviations: Vec<f64>,
    /// The variance of each group; NaN for a group of one.
    pub(crate) variances: Vec<f64>,
    /// The share of the total sum of squares that lies between the groups.
    pub(crate) share_between: f64,
}

impl<'a> Squares<'a> {
    pub(crate) fn new(ctx: &Context, distances: Network<'a>, are_squared: bool) -> Result<Self> {
        Ok(Self { distances, are_squared, unit: binary_unit(largest_edge(ctx, &distances)?) })
    }

    pub(crate) fn count(&self) -> usize {
        self.distances.nodes
    }

    /// A square in the user's unit.
    pub(crate) fn restore(&self, square: f64) -> f64 {
        square * self.unit * if self.are_squared { 1.0 } else { self.unit }
    }

    /// Calls `visit` with each subject and its squares to the subjects before it.
    pub(crate) fn for_each_column(&self, ctx: &Context, mut visit: impl FnMut(usize, &[f64])) -> Result<()> {
        let (mut buffer, mut column, mut pacer, factor) = (Vec::new(), Vec::new(), ctx.pacer(), self.unit.recip());
        for subject in 1..self.count() {
            let scaled = self.distances.above(subject, &mut buffer).iter().map(|distance| distance * factor);
            column.clear();
            column.extend(scaled.map(|distance| if self.are_squared { distance } else { distance * distance }));
            visit(subject, &column);
            pacer.tick(subject)?;
        }
        Ok(())
    }

    /// The upper triangle of the distances among some subjects, which must ascend.
    pub(crate) fn among(&self, ctx: &Context, kept: &[usize]) -> Result<Matrix> {
        let mut part = ctx.matrix(kept.len(), kept.len(), "the distances of two groups")?;
        for (j, column) in part.chunks_mut(kept.len()).enumerate() {
            (0..j).for_each(|i| column[i] = self.distances.matrix.get(kept[i], kept[j]));
        }
        Ok(part)
    }

    pub(crate) fn scatter(&self, ctx: &Context, labels: &Labels) -> Result<Scatter> {
        let (codes, sizes) = (labels.codes(), labels.sizes());
        let (mut to_own_group, mut total) = (vec![0.0; codes.len()], 0.0);
        self.for_each_column(ctx, |subject, squares| {
            let (mut own, mut all) = (0.0, 0.0);
            for ((sum, &code), &square) in to_own_group.iter_mut().zip(codes).zip(squares) {
                let shared = square * f64::from(code == codes[subject]);
                (*sum, own, all) = (*sum + shared, own + shared, all + square);
            }
            (to_own_group[subject], total) = (own, total + all);
        })?;
        let mut sums = vec![0.0; sizes.len()];
        codes.iter().zip(&to_own_group).for_each(|(&code, sum)| sums[code] += sum / 2.0 / sizes[code] as f64);
        let deviations = codes.iter().zip(to_own_group).map(|(&code, sum)| (sum - sums[code]) / sizes[code] as f64);
        Ok(Scatter {
            deviations: deviations.collect(),
            variances: sums.iter().zip(&sizes).map(|(sum, &size)| sum / (size - 1) as f64).collect(),
            share_between: 1.0 - sums.iter().sum::<f64>() * codes.len() as f64 / total,
        })
    }
}
