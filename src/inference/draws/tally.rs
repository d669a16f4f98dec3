//! From a statistic to its p-value and null histogram, in constant memory.

use std::sync::Mutex;

use super::interval::clopper_pearson;
use super::schedule::Schedule;
use super::source::Draws;
use super::ties;
use crate::error::Result;
use crate::inference::design::study::Nulls;
use crate::runtime::simd::{larger, smaller};
use crate::runtime::{Context, blocks, random_stream};

const BINS: usize = 100;

/// The p-value if `count` of `draws` were at least as extreme as the data. Random draws are joined by the data.
pub(crate) fn p_value(count: u64, draws: u64, exact: bool) -> f64 {
    if exact { count as f64 / draws as f64 } else { (count + 1) as f64 / (draws + 1) as f64 }
}

/// The outcome of a test, or of one shard of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TestResult {
    /// The observed statistic; by default, the sum of distances between groups over the sum within them.
    pub statistic: f64,
    /// `count / draws` if exact, else `(count + 1) / (draws + 1)`.
    pub p: f64,
    /// Whether the draws were enumerated and not sampled.
    pub exact: bool,
    /// Draws whose statistic is at least the observed one.
    pub count: u64,
    /// Draws examined.
    pub draws: u64,
    /// A 95% interval for the exact p-value. One shard of an enumeration is no random sample, and gives `[0, 1]`.
    pub interval: [f64; 2],
    /// The edges of the null histogram's bins. They depend on neither the seed nor the shard.
    pub edges: Vec<f64>,
    /// The draws in each bin. The two end bins also hold those beyond the edges.
    pub counts: Vec<u64>,
    /// Under both nulls, the test under each. The other fields are then those of the one with the larger p-value.
    pub nulls: Option<Box<Nulls<TestResult>>>,
}

impl TestResult {
    /// The result of a whole run whose histogram has these `edges` and `counts`.
    pub(crate) fn new(statistic: f64, exact: bool, count: u64, edges: Vec<f64>, counts: Vec<u64>) -> Self {
        let draws = counts.iter().sum();
        let p = p_value(count, draws, exact);
        let interval = if exact { [p, p] } else { clopper_pearson(count, draws) };
        Self { statistic, p, exact, count, draws, interval, edges, counts, nulls: None }
    }

    /// One result from that of each null: permutations, flips, or both in that order.
    pub(crate) fn of_nulls(mut each: Vec<Self>) -> Self {
        let last = each.pop().expect("there is a null");
        let Some(permute) = each.pop() else { return last };
        let larger = if last.p > permute.p { last.clone() } else { permute.clone() };
        Self { statistic: permute.statistic, nulls: Some(Box::new(Nulls { permute, flip: last })), ..larger }
    }

    /// The inverse of [`Self::of_nulls`].
    pub(crate) fn each_null(&self) -> Vec<&Self> {
        self.nulls.as_ref().map_or(vec![self], |nulls| vec![&nulls.permute, &nulls.flip])
    }
}

/// Computes `N` statistics for each draw. Larger values speak against the null.
pub(crate) trait Scorer<const N: usize>: Sync {
    /// The working memory of one thread.
    type Scratch: Default;
    /// How many draws may be spent on finding the range of the histogram.
    const PILOT: usize;

    /// How many draws are best scored at once.
    fn batch(&self) -> usize;
    /// Gives `record` the statistics of all `draws`, in order.
    fn score(
        &self,
        ctx: &Context,
        scratch: &mut Self::Scratch,
        draws: Draws,
        record: impl FnMut([f64; N]),
    ) -> Result<()>;
    /// Records all `draws`. A scorer may record, in place of a statistic, any value that its tally treats alike.
    fn record(&self, ctx: &Context, scratch: &mut Self::Scratch, draws: Draws, tallies: &mut [Tally; N]) -> Result<()> {
        self.score(ctx, scratch, draws, |values| {
            for (tally, value) in tallies.iter_mut().zip(values) {
                tally.record(value);
            }
        })
    }
    /// The size of what cancels in a statistic of this value; see [`ties`].
    fn cancellation(&self, observed: f64) -> f64;
}

/// The count of extreme draws and the histogram, for one statistic.
#[derive(Clone)]
pub(crate) struct Tally {
    observed: f64,
    goal: f64,
    low: f64,
    width: f64,
    per_width: f64,
    extreme: u64,
    bins: [u64; BINS],
}

impl Tally {
    /// An empty tally whose bins reach beyond the `pilot` draws: the fewer these are, the further.
    fn new(observed: f64, goal: f64, pilot: &[f64]) -> Self {
        let finite: Vec<f64> = pilot.iter().copied().filter(|value| value.is_finite()).collect();
        let (high, low) = if finite.is_empty() { (1.0, 0.0) } else { crate::vector::extremes(&finite) };
        let share = if pilot.len() >= 1000 { 0.25 } else { 1.5 };
        let margin = (share * (high - low)).max(1e-9 * high.abs()).max(1e-300);
        let low = (low - margin).max(0.0);
        let width = (high + margin - low) / BINS as f64;
        Self { observed, goal, low, width, per_width: width.recip(), extreme: 0, bins: [0; BINS] }
    }

    /// A draw whose statistic is undefined counts as extreme, which can only raise the p-value.
    #[inline(always)]
    pub(crate) fn record(&mut self, statistic: f64) {
        self.extreme += 1 - u64::from(statistic < self.goal);
        self.bins[self.bin(statistic)] += 1;
    }

    #[inline(always)]
    fn bin(&self, statistic: f64) -> usize {
        smaller(larger((statistic - self.low) * self.per_width, 0.0), (BINS - 1) as f64) as i32 as usize
    }

    /// Whether recording any value between these two has the same effect.
    pub(crate) fn treats_alike(&self, low: f64, high: f64) -> bool {
        (high < self.goal || low >= self.goal) && self.bin(low) == self.bin(high)
    }

    fn result(self, schedule: &Schedule) -> TestResult {
        let edges = (0..=BINS).map(|edge| self.low + edge as f64 * self.width).collect();
        let whole = TestResult::new(self.observed, schedule.exact, self.extreme, edges, self.bins.to_vec());
        if schedule.exact && schedule.shard[1] > 1 { TestResult { interval: [0.0, 1.0], ..whole } } else { whole }
    }
}

/// The tallies of one test, to which threads add their parts.
pub(crate) struct Tallies<const N: usize> {
    empty: [Tally; N],
    total: Mutex<[Tally; N]>,
}

impl<const N: usize> Tallies<N> {
    /// Scores the data, and pilot draws that are the same for every seed and shard.
    pub(crate) fn new<S: Scorer<N>>(ctx: &Context, schedule: &Schedule, scorer: &S) -> Result<Self> {
        let mut pilot = Draws::random(schedule.population, random_stream(0, u64::MAX), S::PILOT);
        let batches = blocks(S::PILOT, scorer.batch().min(S::PILOT / 2)).map(|span| pilot.split_off(span.len()));
        let tasks: Vec<Draws> = batches.chain([Draws::observed(schedule.population)]).collect();
        let scores = ctx.map_with(tasks.into_iter(), |scratch, draws| {
            let mut scores = Vec::new();
            scorer.score(ctx, scratch, draws, |values| scores.push(values)).map(|()| scores)
        })?;
        let empty: [Tally; N] = std::array::from_fn(|k| {
            let values: Vec<f64> = scores.iter().flatten().map(|values| values[k]).collect();
            let observed = values[S::PILOT];
            Tally::new(observed, ties::goal(observed, scorer.cancellation(observed)), &values[..S::PILOT])
        });
        Ok(Self { total: Mutex::new(empty.clone()), empty })
    }

    /// Adds what `work` records.
    #[inline(always)]
    pub(crate) fn add(&self, work: impl FnOnce(&mut [Tally; N]) -> Result<()>) -> Result<()> {
        let mut part = self.empty.clone();
        work(&mut part)?;
        for (total, part) in self.total.lock().expect("adding cannot panic").iter_mut().zip(part) {
            total.extreme += part.extreme;
            for (total, count) in total.bins.iter_mut().zip(part.bins) {
                *total += count;
            }
        }
        Ok(())
    }

    pub(crate) fn results(self, schedule: &Schedule) -> [TestResult; N] {
        self.total.into_inner().expect("adding cannot panic").map(|tally| tally.result(schedule))
    }
}

/// The whole test, for each of the scorer's statistics.
pub(crate) fn test<const N: usize>(
    ctx: &Context,
    schedule: &Schedule,
    scorer: &impl Scorer<N>,
) -> Result<[TestResult; N]> {
    let tallies = Tallies::new(ctx, schedule, scorer)?;
    schedule
        .for_each(ctx, scorer.batch(), |scratch, draws| tallies.add(|part| scorer.record(ctx, scratch, draws, part)))?;
    Ok(tallies.results(schedule))
}
