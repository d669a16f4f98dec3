//! Topological clustering of networks without labels.

use std::sync::Mutex;

use super::kmeans::{Geometry, Run, mean_of, members};
use crate::array::Matrix;
use crate::error::Result;
use crate::network::{Coordinates, NetworkDistance, Stack};
use crate::runtime::{Context, random_stream};
use crate::vector::restore_squares;

/// The best of some k-means runs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clustering {
    /// Each network's cluster, from 0, numbered in order of first appearance.
    pub labels: Vec<usize>,
    /// One row for each cluster: its mean births, ascending, and then its mean deaths, descending. Under the rank
    /// distance those are of ranks, and under that of edges the row has the mean edges in lexicographic order.
    pub centroids: Matrix,
    /// The sum of squared distances to the centroids at each iteration; the last is the final one.
    pub history: Vec<f64>,
}

/// How to run [`network_kmeans`]. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct KmeansOptions {
    /// Any but the linkage distance, under which networks have no mean.
    pub distance: NetworkDistance,
    /// The runs of which the best is kept.
    pub replicates: usize,
    /// Fixes their starts.
    pub seed: u64,
}

impl Default for KmeansOptions {
    fn default() -> Self {
        Self { distance: NetworkDistance::D01, replicates: 10, seed: 0 }
    }
}

/// k-means of networks, by default under the squared 2-Wasserstein distance (`WS_kmeans`).
///
/// ```
/// use phstat::cluster::{KmeansOptions, network_kmeans};
/// use phstat::{Array, Context, network::Stack};
///
/// let (ctx, weights) = (Context::default(), [0.1, 0.9, 0.2, 0.8].map(|weight| [weight; 9]).concat());
/// let networks = Stack::new(&ctx, Array::full([3, 3, 4], &weights)?)?;
/// assert_eq!(network_kmeans(&ctx, &networks, 2, &KmeansOptions::default())?.labels, [0, 1, 0, 1]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn network_kmeans(ctx: &Context, stack: &Stack, clusters: usize, options: &KmeansOptions) -> Result<Clustering> {
    let KmeansOptions { distance, replicates, seed } = *options;
    ensure!(
        distance != NetworkDistance::Linkage,
        Option,
        "networks have no mean under the 'linkage' distance, so k-means cannot use it; use 'D01', 'rank' or 'edges'"
    );
    let count = stack.count();
    ensure!(
        (1..=count).contains(&clusters),
        Groups,
        "k is {clusters}; it must be from 1 to the number of networks, {count}"
    );
    ensure!((1..=1_000_000).contains(&replicates), Value, "Replicates is {replicates}; it must be from 1 to 1e6");
    let coordinates = Coordinates::new(ctx, stack, distance)?;
    let unit = coordinates.unit;
    let vectors = coordinates.vectors();
    let geometry = Geometry::new(ctx, &vectors, clusters, replicates)?;
    let best = Mutex::new(None::<((f64, usize), Run)>);
    ctx.begin("k-means", replicates as u64);
    ctx.for_each(0..replicates, |replicate| {
        let run = geometry.run(ctx, clusters, &mut random_stream(seed, replicate as u64))?;
        let merit = (run.history[run.history.len() - 1], replicate);
        let mut best = best.lock().expect("comparing cannot panic");
        if best.as_ref().is_none_or(|(known, _)| merit < *known) {
            *best = Some((merit, run));
        }
        ctx.advance(1)
    })?;
    let (_, Run { mut labels, mut history }) = best.into_inner().ok().flatten().expect("at least one run");
    if !restore_squares(&mut history, unit) {
        let message = "the clusters are right, but their squared distances are beyond the range of a double";
        ctx.warn("accuracy", format!("{message}; rescale the networks, all by one factor"));
    }
    let mut groups = members(&labels, clusters);
    groups.sort_unstable();
    let mut centroids = ctx.matrix(clusters, vectors[0].len(), "the centroids")?;
    for (cluster, group) in groups.iter().enumerate() {
        group.iter().for_each(|&network| labels[network] = cluster);
        centroids
            .chunks_mut(clusters)
            .zip(mean_of(&vectors, group))
            .for_each(|(column, value)| column[cluster] = value * unit);
    }
    Ok(Clustering { labels, centroids, history })
}
