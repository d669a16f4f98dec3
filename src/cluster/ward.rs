//! Ward's linkage, cut into a number of clusters.

use super::kmeans::{distance_matrix, warn_of_twins};
use crate::discrete::forest::Forest;
use crate::discrete::pairs;
use crate::error::Result;
use crate::pairwise::Metric;
use crate::runtime::Context;

/// A label from 0 for each vector.
pub(super) fn labels(ctx: &Context, vectors: &[&[f64]], clusters: usize) -> Result<Vec<usize>> {
    let count = vectors.len();
    warn_of_twins(ctx, vectors, clusters);
    let squares = distance_matrix(ctx, vectors, Metric::SumOfSquares)?;
    let mut condensed = ctx.reserve(pairs(count), "the distances among the networks")?;
    condensed
        .extend(squares.chunks(count).enumerate().flat_map(|(k, column)| &column[k + 1..]).map(|square| square.sqrt()));
    let tree = ctx.uninterruptible(500.0 * condensed.len() as f64, move || {
        kodama::linkage(&mut condensed, count, kodama::Method::Ward)
    })?;
    let mut forest = Forest::new(2 * count);
    for (step, merged) in tree.steps()[..count - clusters].iter().zip(count..) {
        forest.join(merged, step.cluster1);
        forest.join(merged, step.cluster2);
    }
    Ok(crate::discrete::factorize(&(0..count).map(|point| forest.root(point) as f64).collect::<Vec<_>>()).1)
}
