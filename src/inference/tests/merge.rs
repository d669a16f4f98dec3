//! The result of a whole run from those of its shards (`WS_merge`).

use super::covariance::CovarianceResult;
use super::distances::StudyResult;
use super::localize::{FeatureCounts, Localization, Verdict};
use super::pairwise::{Count, Pairwise};
use crate::error::Result;
use crate::inference::design::study::Description;
use crate::inference::draws::tally::TestResult;
use crate::runtime::Context;

/// What tells one part of a run from another, and one run from another.
pub(crate) struct Identity<'a> {
    pub(crate) shard: [usize; 2],
    pub(crate) seed: u64,
    pub(crate) run: u64,
    /// The method, unless the result has no texts.
    pub(crate) method: Option<&'a str>,
    pub(crate) statistics: &'a [f64],
}

impl<'a> Identity<'a> {
    fn new(description: &'a Description, statistics: &'a [f64]) -> Self {
        let Description { shard, seed, run, .. } = *description;
        Self { shard, seed, run, method: Some(&description.method), statistics }
    }

    /// How this part differs from the `first`, if it is of another run.
    fn difference(&self, first: &Self) -> Option<String> {
        // Machines may round differently.
        let agree =
            |(a, b): (&f64, &f64)| a == b || a.is_nan() && b.is_nan() || (a - b).abs() <= 1e-8 * (1.0 + a.abs());
        if self.shard[1] != first.shard[1] {
            Some(format!("it is one of {} shards, not of {}", self.shard[1], first.shard[1]))
        } else if self.seed != first.seed {
            Some(format!("its Seed is {}, not {}. Give all shards one 'Seed'", self.seed, first.seed))
        } else if self.method != first.method {
            Some("it used another method or other options".to_owned())
        } else if self.run != first.run {
            Some("it has other labels, covariates, strata, blocks or Permutations".to_owned())
        } else if self.statistics.len() != first.statistics.len()
            || !self.statistics.iter().zip(first.statistics).all(agree)
        {
            Some("it has other data, since its statistic differs".to_owned())
        } else {
            None
        }
    }
}

/// Fails unless the parts are all shards of one run, each once. `name` is what messages call the part at a place.
pub(crate) fn require_one_run(parts: &[Identity], name: impl Fn(usize) -> String) -> Result<()> {
    let Some(first) = parts.first() else { fail!(Shape, "there are no parts to merge") };
    let shards = first.shard[1];
    let mut seen = std::collections::BTreeMap::new();
    for (place, part) in parts.iter().enumerate() {
        if let Some(difference) = part.difference(first) {
            fail!(Value, "{} is not of the run of {}: {difference}", name(place), name(0))
        }
        let shard = part.shard[0];
        ensure!((1..=shards).contains(&shard), Value, "{} claims to be shard {shard} of {shards}", name(place));
        if let Some(before) = seen.insert(shard, place) {
            fail!(Value, "{} and {} are both shard {shard} of {shards}", name(before), name(place))
        }
    }
    let missing: Vec<String> = (1..=shards).filter(|k| !seen.contains_key(k)).take(20).map(|k| k.to_string()).collect();
    let count = shards - seen.len();
    let more = if count > missing.len() { ", ..." } else { "" };
    ensure!(count == 0, Value, "{count} of the {shards} shards are missing: shard {}{more}", missing.join(", "));
    Ok(())
}

/// The lists of each part's nulls, turned into the list of each null's parts.
fn by_null<T>(parts: impl Iterator<Item = Vec<T>>) -> Result<Vec<Vec<T>>> {
    let mut nulls: Vec<Vec<T>> = Vec::new();
    for part in parts {
        ensure!(nulls.is_empty() || nulls.len() == part.len(), Value, "the parts were run under different nulls");
        nulls.resize_with(part.len(), Vec::new);
        for (all, own) in nulls.iter_mut().zip(part) {
            all.push(own);
        }
    }
    Ok(nulls)
}

/// The entry-wise sum of lists of one length.
fn sum<'a>(mut lists: impl Iterator<Item = &'a [u64]>) -> Result<Vec<u64>> {
    let mut total = lists.next().unwrap_or_default().to_vec();
    for list in lists {
        ensure!(list.len() == total.len(), Shape, "the parts have different numbers of counts");
        for (total, count) in total.iter_mut().zip(list) {
            *total = total.saturating_add(*count);
        }
    }
    Ok(total)
}

pub(crate) fn merge_tests<'a>(parts: impl Iterator<Item = &'a TestResult>) -> Result<TestResult> {
    let mut merged = Vec::new();
    for parts in by_null(parts.map(TestResult::each_null))? {
        let TestResult { statistic, exact, ref edges, .. } = *parts[0];
        let counts = sum(parts.iter().map(|part| &part.counts[..]))?;
        merged.push(TestResult::new(
            statistic,
            exact,
            parts.iter().map(|part| part.count).sum(),
            edges.clone(),
            counts,
        ));
    }
    Ok(TestResult::of_nulls(merged))
}

pub(crate) fn merge_pairs(
    ctx: &Context,
    groups: usize,
    parts: impl Iterator<Item = Vec<Vec<Count>>>,
) -> Result<Pairwise> {
    let mut merged = Vec::new();
    for parts in by_null(parts)? {
        ensure!(parts.iter().all(|part| part.len() == parts[0].len()), Shape, "the parts have different groups");
        let pair = |at: usize| Count {
            count: parts.iter().map(|part| part[at].count).sum(),
            draws: parts.iter().map(|part| part[at].draws).sum(),
            exact: parts[0][at].exact,
        };
        merged.push((0..parts[0].len()).map(pair).collect());
    }
    Pairwise::of_nulls(ctx, groups, &merged)
}

pub(crate) fn merge_features(ctx: &Context, parts: impl Iterator<Item = Vec<FeatureCounts>>) -> Result<Verdict> {
    let mut merged = Vec::new();
    for parts in by_null(parts)? {
        let count = sum(parts.iter().map(|part| &part.count[..]))?;
        let own = sum(parts.iter().map(|part| &part.uncorrected_count[..]))?;
        merged.push(FeatureCounts::new(count, own, parts.iter().map(|part| part.draws).sum(), parts[0].exact));
    }
    Verdict::new(ctx, merged)
}

/// A result that can be computed in shards.
pub trait Sharded: Sized {
    /// The description of this part, and its observed statistics.
    fn identity(&self) -> (&Description, &[f64]);
    /// The sum of parts that are all the shards of one run. `whole` describes it.
    fn sum(ctx: &Context, parts: &[Self], whole: Description) -> Result<Self>;
}

impl Sharded for StudyResult {
    fn identity(&self) -> (&Description, &[f64]) {
        (&self.description, std::slice::from_ref(&self.test.statistic))
    }

    fn sum(ctx: &Context, parts: &[Self], description: Description) -> Result<Self> {
        let pairwise = match parts.iter().map(|part| part.pairwise.as_ref()).collect::<Option<Vec<_>>>() {
            Some(tables) => Some(merge_pairs(ctx, tables[0].p.rows(), tables.iter().map(|table| table.each_null()))?),
            None if parts.iter().all(|part| part.pairwise.is_none()) => None,
            None => fail!(Value, "some parts have pairwise tests and some do not"),
        };
        Ok(Self { test: merge_tests(parts.iter().map(|part| &part.test))?, pairwise, description, ..parts[0].clone() })
    }
}

impl Sharded for CovarianceResult {
    fn identity(&self) -> (&Description, &[f64]) {
        (&self.description, std::slice::from_ref(&self.test.statistic))
    }

    fn sum(_: &Context, parts: &[Self], description: Description) -> Result<Self> {
        Ok(Self {
            test: merge_tests(parts.iter().map(|part| &part.test))?,
            zero: merge_tests(parts.iter().map(|part| &part.zero))?,
            one: merge_tests(parts.iter().map(|part| &part.one))?,
            networks: parts[0].networks.clone(),
            description,
        })
    }
}

impl Sharded for Localization {
    fn identity(&self) -> (&Description, &[f64]) {
        (&self.description, &self.statistic)
    }

    fn sum(ctx: &Context, parts: &[Self], description: Description) -> Result<Self> {
        let verdict = merge_features(ctx, parts.iter().map(Self::each_null))?;
        Ok(Self { description, ..parts[0].clone() }.with_verdict(verdict))
    }
}

/// The result of the whole run, from those of all its shards in any order (`WS_merge`).
///
/// ```
/// use phstat::inference::{Predictor, Study, Tail, localize_columns, merge};
/// use phstat::{Context, Labels};
///
/// let (ctx, values) = (Context::default(), [1.0, 2.0, 4.0, 3.0, 7.0, 9.0]);
/// let mut study = Study::new(Predictor::Groups(Labels::new("group", ["a", "a", "a", "b", "b", "b"])?));
/// let mut run = |shard| {
///     study.shard = shard;
///     localize_columns(&ctx, values[..].into(), &study, Tail::Both)
/// };
/// assert_eq!(merge(&ctx, &[run([2, 2])?, run([1, 2])?])?, run([1, 1])?);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn merge<T: Sharded>(ctx: &Context, parts: &[T]) -> Result<T> {
    let identities =
        parts.iter().map(T::identity).map(|(description, statistics)| Identity::new(description, statistics));
    require_one_run(&identities.collect::<Vec<_>>(), |place| format!("part {}", place + 1))?;
    T::sum(ctx, parts, Description { shard: [1, 1], run: 0, ..parts[0].identity().0.clone() })
}
