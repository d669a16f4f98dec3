//! Lloyd's iteration from a k-means++ start (Arthur and Vassilvitskii 2007).

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::bounded::{Bounded, GAIN};
use crate::array::Matrix;
use crate::error::Result;
use crate::pairwise::{self, Metric};
use crate::runtime::Context;
use crate::vector::{centroid, squared_distance};

const MOST_ITERATIONS: usize = 1000;

/// Points, in the form in which their distances to cluster means are cheapest.
pub(super) enum Geometry<'a> {
    Vectors(&'a [&'a [f64]]),
    /// Squared distances. They determine the distances to means, at a cost that is free of the vectors' length.
    Pairwise(Matrix),
}

/// The distances among vectors, which must not overflow.
pub(super) fn distance_matrix(ctx: &Context, vectors: &[&[f64]], metric: Metric) -> Result<Matrix> {
    let mut all = ctx.matrix(vectors.len(), vectors.len(), "the distances among the networks")?;
    pairwise::among(ctx, metric, vectors, &mut all)?;
    require_finite(all.iter().sum()).map(|()| all)
}

fn require_finite(total: f64) -> Result<()> {
    ensure!(
        total < 1e300,
        NonFinite,
        "the squared distances among the networks overflow; rescale the weights, all by one factor"
    );
    Ok(())
}

/// Warns if there are fewer distinct vectors than `clusters`, so that equal ones must be split.
pub(super) fn warn_of_twins(ctx: &Context, vectors: &[&[f64]], clusters: usize) {
    let mut distinct: Vec<&[f64]> = Vec::new();
    for vector in vectors {
        if distinct.len() < clusters && !distinct.contains(vector) {
            distinct.push(vector);
        }
    }
    if distinct.len() < clusters {
        let found =
            format!("{clusters} clusters were asked for, but only {} of the networks are distinct", distinct.len());
        ctx.warn("clusters", format!("{found} to this method, so identical ones are split at random"));
    }
}

pub(super) fn members(labels: &[usize], clusters: usize) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); clusters];
    labels.iter().enumerate().for_each(|(point, &label)| members[label].push(point));
    members
}

pub(super) fn mean_of(vectors: &[&[f64]], members: &[usize]) -> Vec<f64> {
    centroid(&members.iter().map(|&point| vectors[point]).collect::<Vec<_>>())
}

impl<'a> Geometry<'a> {
    /// For `runs` clusterings into `clusters`.
    pub(super) fn new(ctx: &Context, vectors: &'a [&'a [f64]], clusters: usize, runs: usize) -> Result<Self> {
        let count = vectors.len();
        warn_of_twins(ctx, vectors, clusters);
        if count <= vectors[0].len().min(runs.saturating_mul(100 * clusters)) {
            distance_matrix(ctx, vectors, Metric::SumOfSquares).map(Self::Pairwise)
        } else {
            Ok(Self::Vectors(vectors))
        }
    }

    fn count(&self) -> usize {
        match self {
            Self::Vectors(vectors) => vectors.len(),
            Self::Pairwise(all) => all.rows(),
        }
    }

    fn to_point(&self, point: usize) -> Vec<f64> {
        match self {
            Self::Vectors(vectors) => vectors.iter().map(|vector| squared_distance(vector, vectors[point])).collect(),
            Self::Pairwise(all) => all[point * all.rows()..][..all.rows()].to_vec(),
        }
    }

    /// The squared distance of every point to the mean of each cluster, one cluster after another. The means of vectors
    /// come with them.
    fn to_means(&self, ctx: &Context, clusters: &[Vec<usize>]) -> Result<(Vec<f64>, Vec<Vec<f64>>)> {
        let mut means = Vec::new();
        let count = self.count();
        let mut out = ctx.zeros(count * clusters.len(), "the distances to the cluster means")?;
        match self {
            Self::Vectors(vectors) => {
                means = ctx.map(clusters.iter(), |members| Ok(mean_of(vectors, members)))?;
                for (point, vector) in vectors.iter().enumerate() {
                    means
                        .iter()
                        .enumerate()
                        .for_each(|(cluster, mean)| out[cluster * count + point] = squared_distance(vector, mean));
                }
            }
            Self::Pairwise(all) => {
                let columns = all.columns();
                for (members, out) in clusters.iter().zip(out.chunks_mut(count)) {
                    let average = mean_of(&columns, members);
                    let spread = members.iter().map(|&point| average[point]).sum::<f64>() / (2 * members.len()) as f64;
                    out.iter_mut().zip(average).for_each(|(out, average)| *out = (average - spread).max(0.0));
                }
            }
        }
        ctx.check().map(|()| (out, means))
    }

    /// Labels by the nearest of centres that are drawn with weights proportional to squared distance.
    fn start(&self, ctx: &Context, clusters: usize, rng: &mut impl Rng) -> Result<Vec<usize>> {
        let mut centers = vec![rng.random_range(0..self.count())];
        let (mut nearest, mut labels) = (self.to_point(centers[0]), vec![0; self.count()]);
        require_finite(nearest.iter().sum())?;
        for cluster in 1..clusters {
            let mut open = vec![true; self.count()];
            centers.iter().for_each(|&center| open[center] = false);
            let open: Vec<usize> = (0..self.count()).filter(|&point| open[point]).collect();
            // The weights are all zero when only duplicates of the centres are left.
            let center = *open.choose_weighted(rng, |&point| nearest[point]).unwrap_or(&open[0]);
            for (point, distance) in self.to_point(center).into_iter().enumerate() {
                if distance < nearest[point] || point == center {
                    (nearest[point], labels[point]) = (distance, cluster);
                }
            }
            centers.push(center);
            ctx.check()?;
        }
        Ok(labels)
    }

    /// One run. No cluster is ever empty, and the objective never rises.
    pub(super) fn run(&self, ctx: &Context, clusters: usize, rng: &mut impl Rng) -> Result<Run> {
        let (count, mut labels, mut history) = (self.count(), self.start(ctx, clusters, rng)?, Vec::new());
        loop {
            let (distances, means) = self.to_means(ctx, &members(&labels, clusters))?;
            let distance = |point: usize, cluster: usize| distances[cluster * count + point];
            history.push(labels.iter().enumerate().map(|(point, &label)| distance(point, label)).sum());
            // A point moves only for a gain beyond rounding, so that ties cannot make it go back and forth.
            let best = |point: usize| {
                (0..clusters).fold(labels[point], |best, other| {
                    if distance(point, other) < distance(point, best) * GAIN { other } else { best }
                })
            };
            let mut moved: Vec<usize> = (0..count).map(best).collect();
            let mut sizes: Vec<usize> = members(&moved, clusters).iter().map(Vec::len).collect();
            while let Some(empty) = sizes.iter().position(|&size| size == 0) {
                let spare = (0..count).filter(|&point| sizes[moved[point]] > 1);
                let farthest = spare
                    .max_by(|&a, &b| distance(a, moved[a]).total_cmp(&distance(b, moved[b])))
                    .expect("no more clusters than points");
                sizes[moved[farthest]] -= 1;
                (moved[farthest], sizes[empty]) = (empty, 1);
            }
            if moved == labels || history.last() == Some(&0.0) {
                return Ok(Run { labels, history });
            }
            if history.len() == MOST_ITERATIONS {
                ctx.warn("accuracy", format!("k-means did not settle in {MOST_ITERATIONS} iterations"));
                return Ok(Run { labels, history });
            }
            labels = match self {
                Self::Vectors(vectors) => {
                    let objective = moved.iter().enumerate().map(|(point, &label)| distance(point, label)).sum();
                    Bounded::new(vectors, labels, means, &distances).iterate(
                        ctx,
                        moved,
                        objective,
                        &mut history,
                        MOST_ITERATIONS,
                    )?
                }
                Self::Pairwise(_) => moved,
            };
        }
    }
}

pub(super) struct Run {
    pub(super) labels: Vec<usize>,
    /// The sum of squared distances to the cluster means, at each iteration.
    pub(super) history: Vec<f64>,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::random_stream;

    #[test]
    fn both_geometries_give_the_same_runs() {
        let (ctx, mut rng) = (Context::default(), random_stream(4, 0));
        let data: Vec<Vec<f64>> = (0..60).map(|_| (0..7).map(|_| rng.random()).collect()).collect();
        let vectors: Vec<&[f64]> = data.iter().map(Vec::as_slice).collect();
        let pairwise = Geometry::Pairwise(distance_matrix(&ctx, &vectors, Metric::SumOfSquares).unwrap());
        for seed in 0..20 {
            let [a, b] = [&Geometry::Vectors(&vectors), &pairwise]
                .map(|geometry| geometry.run(&ctx, 5, &mut random_stream(seed, 0)).unwrap());
            assert_eq!(a.labels, b.labels);
            assert!(a.history.iter().zip(&b.history).all(|(a, b)| (a - b).abs() < 1e-12 * a));
        }
    }
}
