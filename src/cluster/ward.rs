//! Ward's linkage, cut into a number of clusters.

use super::kmeans::distance_matrix;
use crate::discrete::forest::Forest;
use crate::error::Result;
use crate::pairwise::Metric;
use crate::runtime::Context;

/// A label from 0 for each vector.
pub(super) fn labels(ctx: &Context, vectors: &[&[f64]], clusters: usize) -> Result<Vec<usize>> {
    let count = vectors.len();
    ctx.admit(12.0 * (count as f64).powi(2), "the distances among the networks")?;
    let squares = distance_matrix(ctx, vectors, Metric::SumOfSquares)?;
    let mut condensed: Vec<f64> = squares
        .chunks(count)
        .enumerate()
        .flat_map(|(k, column)| &column[k + 1..])
        .map(|square| square.sqrt())
        .collect();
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
