//! Topological clustering of networks without labels.

use std::sync::Mutex;

use super::kmeans::{Geometry, Run, mean_of, members};
use crate::array::Matrix;
use crate::error::Result;
use crate::network::{SortedValues, Stack};
use crate::runtime::{Context, random_stream};
use crate::vector::restore_squares;

/// The best of some k-means runs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clustering {
    /// Each network's cluster, from 0, numbered in order of first appearance.
    pub labels: Vec<usize>,
    /// One row for each cluster: its mean births, ascending, and then its mean deaths, descending.
    pub centroids: Matrix,
    /// The sum of squared distances to the centroids at each iteration; the last is the final one.
    pub history: Vec<f64>,
}

/// k-means under the squared 2-Wasserstein distance, keeping the best of `replicates` runs (`WS_kmeans`).
///
/// ```
/// use phstat::{Array, Context, cluster::topological_kmeans, network::Stack};
///
/// let (ctx, weights) = (Context::default(), [0.1, 0.9, 0.2, 0.8].map(|weight| [weight; 9]).concat());
/// let networks = Stack::new(&ctx, Array::full([3, 3, 4], &weights)?)?;
/// assert_eq!(topological_kmeans(&ctx, &networks, 2, 10, 0)?.labels, [0, 1, 0, 1]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn topological_kmeans(
    ctx: &Context,
    stack: &Stack,
    clusters: usize,
    replicates: usize,
    seed: u64,
) -> Result<Clustering> {
    let count = stack.count();
    ensure!(
        (1..=count).contains(&clusters),
        Groups,
        "k is {clusters}; it must be from 1 to the number of networks, {count}"
    );
    ensure!((1..=1_000_000).contains(&replicates), Value, "Replicates is {replicates}; it must be from 1 to 1e6");
    stack.nodes()?;
    let mut sorted = SortedValues::new(ctx, stack)?;
    let unit = sorted.normalize();
    let vectors = sorted.whole();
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
        ctx.warn("accuracy", format!("{message}; rescale the networks"));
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
