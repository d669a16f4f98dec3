//! Short forms of [`study_test`] for the ratio test of groups that are given as numbers.

use super::{Measured, Predictor, Study, StudyOptions, TestResult, study_test};
use crate::array::Array;
use crate::error::Result;
use crate::labels::Labels;
use crate::network::Stack;
use crate::runtime::Context;

/// How to run a permutation test. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TestOptions<'a> {
    /// The number of random draws, at most 10^12. If there are no more relabellings than this, all are enumerated.
    pub permutations: u64,
    /// One number for each subject; labels move only among subjects with the same number.
    pub strata: Option<Array<'a>>,
    /// Fixes the draws.
    pub seed: u64,
    /// `[i, n]` does the i-th of n parts of the run, counting from 1.
    pub shard: [usize; 2],
}

impl Default for TestOptions<'_> {
    fn default() -> Self {
        Self { permutations: 1_000_000, strata: None, seed: 0, shard: [1, 1] }
    }
}

fn test(ctx: &Context, measured: Measured, labels: Labels, options: &TestOptions) -> Result<TestResult> {
    let TestOptions { permutations, strata, seed, shard } = *options;
    let strata = strata.iter().map(|&strata| Labels::from_numbers(ctx, strata)).collect::<Result<_>>()?;
    let study =
        Study { strata, permutations: Some(permutations), seed, shard, ..Study::new(Predictor::Groups(labels)) };
    study_test(ctx, measured, &study, &StudyOptions::default()).map(|result| result.test)
}

/// Tests whether two or more groups differ, from the distances among their subjects.
pub fn permutation_test(ctx: &Context, distances: Array, labels: Array, options: &TestOptions) -> Result<TestResult> {
    test(ctx, Measured::SquaredDistances(distances), Labels::from_numbers(ctx, labels)?, options)
}

/// [`permutation_test`] for networks, on `d01` of [`crate::network::squared_distances`].
pub fn network_test(ctx: &Context, networks: &Stack, labels: Array, options: &TestOptions) -> Result<TestResult> {
    test(ctx, Measured::Networks(networks), Labels::from_numbers(ctx, labels)?, options)
}

/// [`network_test`] for two groups that are given apart.
pub fn two_sample_test(ctx: &Context, first: &Stack, second: &Stack, options: &TestOptions) -> Result<TestResult> {
    test(ctx, Measured::Networks(&first.chain(second)), Labels::two_groups(first.count(), second.count()), options)
}
