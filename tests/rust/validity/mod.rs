//! Seeded simulations of each test's false-positive rate and power.
//!
//! The test suite runs few studies, and allows for the noise of that. `make validity` runs 2000, and prints the tables
//! of `docs/validity.md`.

mod cohorts;
mod covariance;
mod designs;
mod distances;
mod permutations;

use phstat::Context;
use rand_distr::StandardNormal;
use rayon::prelude::*;

use crate::support::*;

const DRAWS: u64 = 199;

fn normal(rng: &mut Rng) -> f64 {
    rng.sample(StandardNormal)
}

fn studies() -> u64 {
    std::env::var("PHSTAT_STUDIES").map_or(150, |count| count.parse().unwrap())
}

/// How far a rate near 0.05 may stray in this many studies, beyond what the limits for a full run allow.
fn slack(studies: u64) -> f64 {
    if studies >= 500 { 0.0 } else { 2.5 * (0.05 * 0.95 / studies as f64).sqrt() }
}

/// Whether a test that is exact on paper rejects true nulls at this rate.
fn is_exact(rate: f64) -> bool {
    (0.03 - slack(studies())..=0.075 + slack(studies())).contains(&rate)
}

/// The means of what `outcomes` gives, over simulated studies.
fn means(studies: u64, outcomes: impl Fn(&Context, &mut Rng) -> Vec<f64> + Sync) -> Vec<f64> {
    let all: Vec<Vec<f64>> = (0..studies).into_par_iter().map(|seed| outcomes(&threads(1), &mut rng(seed))).collect();
    (0..all[0].len()).map(|k| all.iter().map(|own| own[k]).sum::<f64>() / studies as f64).collect()
}

fn rejects(p: f64) -> f64 {
    f64::from(p <= 0.05)
}

/// The share of simulated studies in which `p_value` is at most 0.05.
fn rate(p_value: impl Fn(&Context, &mut Rng) -> f64 + Sync) -> f64 {
    means(studies(), |ctx, rng| vec![rejects(p_value(ctx, rng))])[0]
}

fn warned(ctx: &Context, reason: &str) -> f64 {
    f64::from(ctx.take_warnings().iter().any(|warning| warning.reason == reason))
}
