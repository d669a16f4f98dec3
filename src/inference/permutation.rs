//! The whole permutation test in constant memory: exact where that is affordable, else by independent draws.

use std::sync::Mutex;

use super::design::Design;
use super::enumerate::Plan;
use super::fixed::{AnyFixed, Fixed, Word, with_fixed};
use super::interval::clopper_pearson;
use super::sample::draws;
use super::tally::{Ruler, Tally};
use crate::array::Array;
use crate::error::Result;
use crate::network::{Dissimilarities, Stack, combined_distances};
use crate::runtime::{Context, blocks, random_stream};

const DRAWS_PER_STREAM: usize = 1024;
const PILOT_DRAWS: usize = 1000;
const MOST_PERMUTATIONS: u64 = 1_000_000_000_000;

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

/// The outcome of a permutation test, or of one shard of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TestResult {
    /// The sum of distances between groups over the sum within them.
    pub statistic: f64,
    /// `count / draws` if exact, else `(count + 1) / (draws + 1)`.
    pub p: f64,
    /// Whether relabellings were enumerated and not sampled.
    pub exact: bool,
    /// Relabellings whose statistic is at least the observed one.
    pub count: u64,
    /// Relabellings examined.
    pub draws: u64,
    /// A 95% interval for the exact p-value. One shard of an enumeration is no random sample, and gives `[0, 1]`.
    pub interval: [f64; 2],
    /// The edges of the null histogram's bins. They depend on neither the seed nor the shard.
    pub edges: Vec<f64>,
    /// The draws in each bin. The two end bins also hold those beyond the edges.
    pub counts: Vec<u64>,
}

fn one_for_each<'a>(ctx: &Context, array: Array<'a>, subjects: usize) -> Result<std::borrow::Cow<'a, [f64]>> {
    let len = array.vector()?.len();
    ensure!(
        len == subjects,
        Groups,
        "{array} has length {len}; it must have one entry for each of the {subjects} subjects"
    );
    array.finite(ctx)
}

fn design(ctx: &Context, labels: Array, subjects: usize, options: &TestOptions) -> Result<Design> {
    let TestOptions { permutations, shard: [shard, shards], .. } = *options;
    ensure!(
        (1..=MOST_PERMUTATIONS).contains(&permutations),
        Value,
        "Permutations is {permutations}; it must be from 1 to 1e12"
    );
    ensure!((1..=shards).contains(&shard), Value, "Shard is [{shard} {shards}]; it must be [i n] with i from 1 to n");
    let strata = options.strata.map(|strata| one_for_each(ctx, strata, subjects)).transpose()?;
    crate::Labels::from_numbers(ctx, labels)?.check_as_groups(ctx, subjects)?;
    Design::new(&one_for_each(ctx, labels, subjects)?, strata.as_deref())
}

fn run<W: Word>(ctx: &Context, fixed: &Fixed<W>, design: &Design, options: &TestOptions) -> Result<TestResult> {
    let [shard, shards] = options.shard;
    let observed = design.between(fixed, &design.observed);
    let mut pacer = ctx.pacer();
    let pilot = draws(fixed, design, random_stream(0, u64::MAX)).take(PILOT_DRAWS);
    let pilot: Vec<W> =
        pilot.map(|between| pacer.tick(fixed.n * fixed.n / 8).map(|()| between)).collect::<Result<_>>()?;
    let ruler = Ruler::new(fixed, observed, &pilot);
    let total = Mutex::new(Tally::default());
    let merge = |tally: &Tally| total.lock().expect("adding cannot panic").add(tally);
    let exact = design.relabellings <= options.permutations as f64;
    ctx.begin("permutations", options.permutations.min(design.relabellings as u64) / shards as u64);
    if exact {
        let plan = Plan::new(design);
        ctx.for_each(plan.pieces().iter().skip(shard - 1).step_by(shards), |piece| {
            let mut tally = Tally::default();
            plan.walk(ctx, fixed, piece, |between| ruler.record(&mut tally, between)).map(|()| merge(&tally))
        })?;
    } else {
        let streams = blocks(options.permutations as usize, DRAWS_PER_STREAM);
        ctx.for_each(streams.skip(shard - 1).step_by(shards), |span| {
            let (mut tally, mut pacer) = (Tally::default(), ctx.pacer());
            let stream = random_stream(options.seed, (span.start / DRAWS_PER_STREAM) as u64);
            for between in draws(fixed, design, stream).take(span.len()) {
                ruler.record(&mut tally, between);
                pacer.tick(fixed.n * fixed.n / 64)?;
            }
            merge(&tally);
            ctx.advance(span.len() as u64)
        })?;
    }
    let Tally { extreme: count, bins } = total.into_inner().expect("adding cannot panic");
    let draws: u64 = bins.iter().sum();
    let p = if exact { count as f64 / draws as f64 } else { (count + 1) as f64 / (draws + 1) as f64 };
    let interval = match (exact, shards) {
        (true, 1) => [p, p],
        (true, _) => [0.0, 1.0],
        (false, _) => clopper_pearson(count, draws),
    };
    let statistic = fixed.ratio(observed);
    Ok(TestResult { statistic, p, exact, count, draws, interval, edges: ruler.edges(), counts: bins.to_vec() })
}

fn test_design(
    ctx: &Context,
    distances: &Dissimilarities,
    design: &Design,
    options: &TestOptions,
) -> Result<TestResult> {
    let fixed = AnyFixed::new(ctx, &distances.for_test(ctx)?, &design.place, &design.sizes)?;
    with_fixed!(fixed, |fixed| run(ctx, &fixed, design, options))
}

/// Tests whether two or more groups differ, from the distances among their subjects (`WS_test`).
pub fn permutation_test(ctx: &Context, distances: Array, labels: Array, options: &TestOptions) -> Result<TestResult> {
    let distances = Dissimilarities::new(ctx, distances)?;
    test_design(ctx, &distances, &design(ctx, labels, distances.count(), options)?, options)
}

/// [`permutation_test`] for networks, on `d01` of [`crate::network::squared_distances`].
pub fn network_test(ctx: &Context, networks: &Stack, labels: Array, options: &TestOptions) -> Result<TestResult> {
    let design = design(ctx, labels, networks.count(), options)?;
    let distances = combined_distances(ctx, networks)?.0;
    test_design(ctx, &Dissimilarities::new(ctx, distances.view().named("D01"))?, &design, options)
}

/// [`network_test`] for two groups that are given apart.
pub fn two_sample_test(ctx: &Context, first: &Stack, second: &Stack, options: &TestOptions) -> Result<TestResult> {
    let both = first.chain(second);
    let labels: Vec<f64> = (0..both.count()).map(|subject| f64::from(subject >= first.count())).collect();
    network_test(ctx, &both, Array::from(&labels[..]), options)
}
