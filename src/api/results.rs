//! The results of tests as structs. `WS_merge` writes the same fields as the tests do.
//!
//! A field that does not apply is `[]` and not absent, so that the results of different calls fit one struct array.

use super::value::{Fields, Value};
use crate::inference::{Description, FeatureCounts, Null, Nulls, Pairwise, TestResult, Verdict};

/// The fields permute and flip.
fn null_fields<T>(nulls: Option<Nulls<T>>, fields: impl Fn(T) -> Fields) -> Fields {
    let (permute, flip) = nulls.map(|Nulls { permute, flip }| (permute, flip)).unzip();
    let part = |own: Option<T>| own.map(|own| Value::fields(fields(own))).into();
    vec![("permute", part(permute)), ("flip", part(flip))]
}

fn whole_numbers(counts: Vec<u64>) -> Vec<f64> {
    counts.into_iter().map(|count| count as f64).collect()
}

/// The fields of a test under one null.
pub(super) fn test_fields(result: TestResult) -> Fields {
    let histogram = [("edges", Value::row(result.edges)), ("counts", Value::row(whole_numbers(result.counts)))];
    vec![
        ("statistic", result.statistic.into()),
        ("p", result.p.into()),
        ("exact", f64::from(result.exact).into()),
        ("count", (result.count as f64).into()),
        ("draws", (result.draws as f64).into()),
        ("ci", Value::row(result.interval.into())),
        ("histogram", Value::fields(histogram)),
    ]
}

/// The fields permute and flip of a test, which are taken out of it.
pub(super) fn test_null_fields(result: &mut TestResult) -> Fields {
    null_fields(result.nulls.take().map(|nulls| *nulls), test_fields)
}

pub(super) fn pairwise_value(mut tests: Pairwise) -> Value {
    let tables = |Pairwise { p, holm, count, draws, exact, .. }| {
        let tables = [("p", p), ("holm", holm), ("count", count), ("draws", draws), ("exact", exact)];
        tables.into_iter().map(|(name, table)| (name, table.into())).collect::<Fields>()
    };
    let nulls = null_fields(tests.nulls.take().map(|nulls| *nulls), tables);
    Value::fields(tables(tests).into_iter().chain(nulls))
}

fn count_fields(counts: FeatureCounts) -> Fields {
    vec![
        ("p", Value::column(counts.p)),
        ("uncorrected", Value::column(counts.uncorrected)),
        ("count", Value::column(whole_numbers(counts.count))),
        ("uncorrected_count", Value::column(whole_numbers(counts.uncorrected_count))),
        ("draws", (counts.draws as f64).into()),
        ("exact", f64::from(counts.exact).into()),
    ]
}

/// All fields of a localisation that depend on the draws.
pub(super) fn verdict_fields(verdict: Verdict) -> Fields {
    let mut fields = count_fields(verdict.counts);
    fields.push(("q", Value::column(verdict.q)));
    fields.extend(null_fields(verdict.nulls, count_fields));
    fields
}

/// The fields that describe a test: those that are numbers, and those that are texts.
pub(super) fn description_fields(description: Description) -> [Fields; 2] {
    let Description { method, statistic, null, predictor, groups, sizes, people, seed, shard, run } = description;
    let null = match null {
        Null::Permute => "permute",
        Null::Flip => "flip",
        Null::Both => "both",
    };
    let numbers = vec![
        ("sizes", Value::counts(sizes)),
        ("seed", (seed as f64).into()),
        ("people", Value::counts(people)),
        ("shard", Value::counts(shard)),
        ("run", (run as f64).into()),
    ];
    let texts = vec![
        ("groups", Value::row_cell(groups.iter().map(String::as_str))),
        ("method", method.as_str().into()),
        ("measure", statistic.into()),
        ("null", null.into()),
        ("predictor", predictor.into()),
    ];
    [numbers, texts]
}

/// A struct of the `fields`. Those named in `first` lead in that order, as released C programs may count on.
pub(super) fn in_order(mut fields: Fields, first: &str) -> Value {
    fields.sort_by_key(|(name, _)| first.split(' ').position(|known| known == *name).unwrap_or(usize::MAX));
    Value::fields(fields)
}
