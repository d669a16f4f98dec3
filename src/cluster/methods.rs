//! How accurately each clustering method recovers known groups of networks.

use super::accuracy::of_codes;
use super::kmeans::{Geometry, distance_matrix};
use super::ward;
use crate::array::Matrix;
use crate::error::Result;
use crate::network::{SortedValues, Stack, edge_vectors};
use crate::pairwise::Metric;
use crate::runtime::{Context, random_stream};
use crate::vector::{divide, largest_magnitude, mean, norm, safe_unit};

const RUNS: usize = 100;

/// A mean and a standard deviation (divisor n − 1; 0 for one value).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeanAndStd {
    /// The mean.
    pub mean: f64,
    /// The standard deviation.
    pub std: f64,
}

impl MeanAndStd {
    pub(super) fn of(values: &[f64]) -> Self {
        let mean = mean(values);
        Self {
            mean,
            std: norm(values.iter().map(|value| value - mean), 2.0) / (values.len() as f64 - 1.0).max(1.0).sqrt(),
        }
    }
}

/// Networks of one size in true clusters of equal size, one cluster after another.
#[derive(Clone, Debug)]
pub struct Grouped<'a> {
    stack: Stack<'a>,
    clusters: usize,
}

impl<'a> Grouped<'a> {
    /// Divides `stack` into this many consecutive clusters.
    pub fn new(stack: Stack<'a>, clusters: usize) -> Result<Self> {
        ensure!(
            stack.count().checked_rem(clusters) == Some(0),
            Groups,
            "{} networks do not make {clusters} clusters of one size",
            stack.count()
        );
        stack.nodes()?;
        stack.require_nodes(2, "clustering")?;
        Ok(Self { stack, clusters })
    }

    fn score(&self, ctx: &Context, labels: &[usize]) -> Result<f64> {
        let truth: Vec<usize> = (0..labels.len()).map(|network| network * self.clusters / labels.len()).collect();
        Ok(of_codes(ctx, &truth, labels, self.clusters)?.share)
    }

    /// The sorted values, in a unit that makes their squares safe. No accuracy depends on the unit.
    pub(super) fn sorted(&self, ctx: &Context) -> Result<SortedValues> {
        let mut sorted = SortedValues::new(ctx, &self.stack)?;
        sorted.normalize();
        Ok(sorted)
    }

    /// The edge weights, likewise.
    pub(super) fn edges(&self, ctx: &Context) -> Result<Matrix> {
        let mut edges = edge_vectors(ctx, &self.stack)?;
        let unit = safe_unit(largest_magnitude(&edges));
        divide(&mut edges, unit);
        Ok(edges)
    }

    pub(super) fn by_kmeans(&self, ctx: &Context, vectors: &[&[f64]], seed: u64) -> Result<MeanAndStd> {
        let geometry = Geometry::new(ctx, vectors, self.clusters, RUNS)?;
        let score = |run: usize| {
            self.score(ctx, &geometry.run(ctx, self.clusters, &mut random_stream(seed, run as u64))?.labels)
        };
        ctx.begin("k-means", 0);
        Ok(MeanAndStd::of(&ctx.map(0..RUNS, score)?))
    }

    pub(super) fn by_ward(&self, ctx: &Context, vectors: &[&[f64]]) -> Result<f64> {
        self.score(ctx, &ward::labels(ctx, vectors, self.clusters)?)
    }

    pub(super) fn by_bottleneck(&self, ctx: &Context, sorted: &SortedValues) -> Result<[f64; 2]> {
        let score = |values: &[&[f64]]| self.by_ward(ctx, &distance_matrix(ctx, values, Metric::Largest)?.columns());
        Ok([score(&sorted.births())?, score(&sorted.deaths())?])
    }
}

/// The accuracy of 100 k-means runs on the sorted births and deaths (`WS_cluster`).
pub fn wasserstein_accuracy(ctx: &Context, groups: &Grouped, seed: u64) -> Result<MeanAndStd> {
    groups.by_kmeans(ctx, &groups.sorted(ctx)?.whole(), seed)
}

/// The accuracy of 100 k-means runs on the edge weights (`kmeans_cluster`).
pub fn kmeans_accuracy(ctx: &Context, groups: &Grouped, seed: u64) -> Result<MeanAndStd> {
    groups.by_kmeans(ctx, &groups.edges(ctx)?.columns(), seed)
}

/// The accuracy of Ward's linkage on the edge weights (`hierarchical_cluster`, `GH_cluster`).
pub fn ward_accuracy(ctx: &Context, groups: &Grouped) -> Result<f64> {
    groups.by_ward(ctx, &groups.edges(ctx)?.columns())
}

/// The accuracy of Ward's linkage on the rows of the matrix of Chebyshev distances between sorted births, and the same
/// for deaths (`WS_bottleneck_cluster`).
pub fn bottleneck_accuracy(ctx: &Context, groups: &Grouped) -> Result<[f64; 2]> {
    groups.by_bottleneck(ctx, &groups.sorted(ctx)?)
}
