//! Released Rust items that have a newer form. Their topics export them, so that programs which use them keep working.
#![allow(deprecated)]

use crate::array::{Array, Matrix};
use crate::cluster::{Accuracy, Clustering, KmeansOptions, MeanAndStd, clustering_accuracy, network_kmeans};
use crate::error::Result;
use crate::inference::{
    BettiTest, Measured, Predictor, RankMethod, Study, StudyOptions, Tail, TestResult, betti_area_test,
    running_p_values, study_test,
};
use crate::labels::Labels;
use crate::network::Stack;
use crate::persistence::{Diagonal, Diagram, Matching, MatchingOptions, Norm, diagram_distances, match_diagrams};
use crate::runtime::Context;

/// How to run a permutation test. Start from [`Default`] and set fields.
#[deprecated(note = "use `Study`")]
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
#[deprecated(note = "use `study_test`")]
pub fn permutation_test(ctx: &Context, distances: Array, labels: Array, options: &TestOptions) -> Result<TestResult> {
    test(ctx, Measured::SquaredDistances(distances), Labels::from_numbers(ctx, labels)?, options)
}

/// [`permutation_test`] for networks, on `d01` of [`crate::network::squared_distances`].
#[deprecated(note = "use `study_test`")]
pub fn network_test(ctx: &Context, networks: &Stack, labels: Array, options: &TestOptions) -> Result<TestResult> {
    test(ctx, Measured::Networks(networks), Labels::from_numbers(ctx, labels)?, options)
}

/// [`network_test`] for two groups that are given apart.
#[deprecated(note = "use `study_test`")]
pub fn two_sample_test(ctx: &Context, first: &Stack, second: &Stack, options: &TestOptions) -> Result<TestResult> {
    test(ctx, Measured::Networks(&first.chain(second)), Labels::two_groups(first.count(), second.count()), options)
}

/// [`betti_area_test`] for two groups that are given apart.
#[deprecated(note = "use `betti_area_test`")]
pub fn betti_test(
    ctx: &Context,
    first: &Stack,
    second: &Stack,
    thresholds: Array,
    method: RankMethod,
) -> Result<BettiTest> {
    let labels = Labels::two_groups(first.count(), second.count());
    betti_area_test(ctx, &first.chain(second), &labels, Some(thresholds), method)
}

/// [`betti_area_test`] under its older name.
#[deprecated(note = "use `betti_area_test`")]
pub fn betti_test_of_labels(
    ctx: &Context,
    networks: &Stack,
    labels: &Labels,
    thresholds: Option<Array>,
    method: RankMethod,
) -> Result<BettiTest> {
    betti_area_test(ctx, networks, labels, thresholds, method)
}

/// [`running_p_values`] in the tail on which the observed value lies.
#[deprecated(note = "use `running_p_values`")]
pub fn online_p_values(ctx: &Context, draws: Array, observed: Array) -> Result<Matrix> {
    running_p_values(ctx, draws, observed, Tail::Both)
}

/// [`running_p_values`] under its older name.
#[deprecated(note = "use `running_p_values`")]
pub fn online_p_values_in(ctx: &Context, draws: Array, observed: Array, tail: Tail) -> Result<Matrix> {
    running_p_values(ctx, draws, observed, tail)
}

/// [`match_diagrams`] under the Euclidean ground distance.
#[deprecated(note = "use `match_diagrams`")]
pub fn wasserstein(ctx: &Context, p: &Diagram, q: &Diagram, order: f64, with_diagonal: bool) -> Result<Matching> {
    wasserstein_under(ctx, [p, q], order, Norm::Euclidean, with_diagonal)
}

/// [`match_diagrams`] with its options in a row.
#[deprecated(note = "use `match_diagrams`")]
pub fn wasserstein_under(
    ctx: &Context,
    [p, q]: [&Diagram; 2],
    order: f64,
    norm: Norm,
    with_diagonal: bool,
) -> Result<Matching> {
    let diagonal = if with_diagonal { Diagonal::Allowed } else { Diagonal::Forbidden };
    match_diagrams(ctx, p, q, &MatchingOptions { order, ground: Some(norm), diagonal })
}

/// [`diagram_distances`] under the default ground distance.
#[deprecated(note = "use `diagram_distances`")]
pub fn pairwise_distances(ctx: &Context, diagrams: &[Diagram], order: f64) -> Result<Matrix> {
    diagram_distances(ctx, diagrams, &MatchingOptions { order, ..MatchingOptions::default() })
}

/// [`diagram_distances`] with its options in a row.
#[deprecated(note = "use `diagram_distances`")]
pub fn pairwise_distances_under(ctx: &Context, diagrams: &[Diagram], order: f64, norm: Norm) -> Result<Matrix> {
    diagram_distances(ctx, diagrams, &MatchingOptions { order, ground: Some(norm), ..MatchingOptions::default() })
}

/// [`clustering_accuracy`] for two vectors of numbers.
#[deprecated(note = "use `clustering_accuracy`")]
pub fn accuracy(ctx: &Context, truth: Array, predicted: Array) -> Result<Accuracy> {
    clustering_accuracy(ctx, &Labels::from_numbers(ctx, truth)?, &Labels::from_numbers(ctx, predicted)?)
}

/// [`clustering_accuracy`] under its older name.
#[deprecated(note = "use `clustering_accuracy`")]
pub fn accuracy_of_labels(ctx: &Context, truth: &Labels, predicted: &Labels) -> Result<Accuracy> {
    clustering_accuracy(ctx, truth, predicted)
}

/// [`network_kmeans`] with its options in a row.
#[deprecated(note = "use `network_kmeans`")]
pub fn topological_kmeans(
    ctx: &Context,
    stack: &Stack,
    clusters: usize,
    replicates: usize,
    seed: u64,
) -> Result<Clustering> {
    network_kmeans(ctx, stack, clusters, &KmeansOptions { replicates, seed, ..KmeansOptions::default() })
}

/// [`MeanAndStd`] under its older name.
#[deprecated(note = "use `MeanAndStd`")]
pub type Spread = MeanAndStd;
