//! Four groups of noisy pairs of circles, and the comparison of clustering methods on them.

use std::f64::consts::TAU;

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use super::methods::{Grouped, MeanAndStd};
use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::network::Stack;
use crate::runtime::{Context, bytes_of, random_stream};

/// Whether the four groups differ in topology, or only by rotation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topology {
    /// The circles are apart, overlap or coincide.
    Different,
    /// One figure in four orientations.
    Equal,
}

impl Topology {
    /// For each group two circles `[x, y, r]`, each of which is r times the unit circle around (x, y).
    fn circles(self) -> [[[f64; 3]; 2]; 4] {
        match self {
            Self::Different => [
                [[-1.0, 0.0, 1.5], [2.0, 0.0, 1.0]],
                [[-1.0, 0.0, 1.5], [1.0, 0.0, 1.5]],
                [[-1.0, 0.0, 1.5], [-1.0, 0.0, 1.5]],
                [[-0.5, 0.0, 1.5], [0.5, 0.0, 1.5]],
            ],
            Self::Equal => [
                [[1.5, 0.0, 1.0], [-1.0, 0.0, 1.5]],
                [[-1.5, 0.0, 1.0], [1.0, 0.0, 1.5]],
                [[0.0, 2.0, 1.0], [0.0, -1.0, 1.5]],
                [[0.0, 1.0, 1.5], [0.0, -2.0, 1.0]],
            ],
        }
    }
}

/// The design of a simulation.
#[derive(Clone, Copy, Debug)]
pub struct Circles {
    topology: Topology,
    noise: f64,
    points: usize,
    subjects: usize,
}

impl Circles {
    /// `points` on each circle, with normal noise of the standard deviation `noise`, for `subjects` in each group.
    pub fn new(topology: Topology, noise: f64, points: usize, subjects: usize) -> Result<Self> {
        ensure!((0.0..1e100).contains(&noise), Value, "sigma is {}; it must be from 0 to 1e100", number(noise));
        ensure!(points > 0, Value, "npoints is 0; it must be at least 1");
        ensure!(subjects > 0, Value, "nSubjects is 0; it must be at least 1");
        Ok(Self { topology, noise, points, subjects })
    }

    fn draw(&self, ctx: &Context, rng: &mut impl Rng) -> Result<Vec<Matrix>> {
        ctx.admit(
            4.0 * self.subjects as f64 * (bytes_of::<[f64; 4]>(self.points) + bytes_of::<Matrix>(1)),
            "the simulated points",
        )?;
        let groups =
            self.topology.circles().into_iter().flat_map(|circles| std::iter::repeat_n(circles, self.subjects));
        let mut pacer = ctx.pacer();
        let mut cloud = |circles: [[f64; 3]; 2]| {
            let mut cloud = ctx.matrix(2 * self.points, 2, "the simulated points")?;
            for row in 0..2 * self.points {
                let ([x, y, radius], step) = (circles[row / self.points], row % self.points);
                let (sin, cos) = (TAU * step as f64 / (self.points - 1).max(1) as f64).sin_cos();
                for (col, center) in [cos + x, sin + y].into_iter().enumerate() {
                    cloud[col * 2 * self.points + row] =
                        radius * center + self.noise * rng.sample::<f64, _>(StandardNormal);
                }
                pacer.tick(64)?;
            }
            Ok(cloud)
        };
        groups.map(&mut cloud).collect()
    }

    /// The point clouds, one point in each row, group after group (`simulate_circle_difference`, `simulate_circle_equal`).
    pub fn simulate(&self, ctx: &Context, seed: u64) -> Result<Vec<Matrix>> {
        self.draw(ctx, &mut random_stream(seed, 0))
    }

    /// The accuracies of one simulation, in the order of [`Comparison`].
    fn trial(&self, ctx: &Context, rng: &mut impl Rng) -> Result<[f64; 5]> {
        let (clouds, nodes) = (self.draw(ctx, rng)?, 2 * self.points);
        let mut distances = ctx.matrix(nodes.saturating_mul(nodes), clouds.len(), "the distance matrices")?;
        for (cloud, matrix) in clouds.iter().zip(distances.chunks_mut(nodes * nodes)) {
            let (x, y) = cloud.split_at(nodes);
            for (j, column) in matrix.chunks_mut(nodes).enumerate() {
                column[..j]
                    .iter_mut()
                    .zip(x.iter().zip(y))
                    .for_each(|(out, (a, b))| *out = ((a - x[j]).powi(2) + (b - y[j]).powi(2)).sqrt());
            }
            ctx.check()?;
        }
        let groups = Grouped::new(Stack::new(ctx, Array::full([nodes, nodes, clouds.len()], &distances)?)?, 4)?;
        let (edges, sorted) = (groups.edges(ctx)?, groups.sorted(ctx)?);
        let [births, deaths] = groups.by_bottleneck(ctx, &sorted)?;
        let (kmeans, ward) =
            (groups.by_kmeans(ctx, &edges.columns(), rng.random())?, groups.by_ward(ctx, &edges.columns())?);
        Ok([kmeans.mean, births, deaths, ward, groups.by_kmeans(ctx, &sorted.whole(), rng.random())?.mean])
    }
}

/// The accuracy of each method over simulations.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// k-means on edge weights.
    pub kmeans: MeanAndStd,
    /// Bottleneck clustering of births.
    pub bottleneck_births: MeanAndStd,
    /// Bottleneck clustering of deaths.
    pub bottleneck_deaths: MeanAndStd,
    /// Ward's linkage on edge weights.
    pub ward: MeanAndStd,
    /// k-means under the Wasserstein distance.
    pub wasserstein: MeanAndStd,
}

/// Clusters the distance matrices of `simulations` sets of clouds by every method (`clustering_comparions`).
pub fn compare_methods(ctx: &Context, design: &Circles, simulations: usize, seed: u64) -> Result<Comparison> {
    ensure!((1..=10_000_000).contains(&simulations), Value, "nSim is {simulations}; it must be from 1 to 1e7");
    ctx.begin("simulations", 0);
    let trials = ctx.map(0..simulations, |trial| design.trial(ctx, &mut random_stream(seed, trial as u64)))?;
    let [kmeans, bottleneck_births, bottleneck_deaths, ward, wasserstein] =
        std::array::from_fn(|method| MeanAndStd::of(&trials.iter().map(|trial| trial[method]).collect::<Vec<_>>()));
    Ok(Comparison { kmeans, bottleneck_births, bottleneck_deaths, ward, wasserstein })
}
