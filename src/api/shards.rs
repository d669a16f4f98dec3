//! Reads the structs of a run's shards back, and gives the struct of the whole run (`WS_merge`).

use super::input::Input;
use super::results::{pairwise_value, test_fields, test_null_fields, verdict_fields};
use super::value::{Fields, Value};
use crate::discrete::from_pairs;
use crate::error::Result;
use crate::inference::{self, Count, FeatureCounts, Identity, TestResult};
use crate::runtime::Context;

/// No run has more draws than this.
const MOST_DRAWS: f64 = 1e12;

/// The result of one shard, or a struct inside it.
#[derive(Clone, Copy)]
struct Part<'a> {
    ctx: &'a Context,
    fields: Input<'a>,
    name: &'a str,
}

impl<'a> Part<'a> {
    fn has(&self, field: &str) -> bool {
        self.fields.field(field).is_some_and(|own| own.filled().is_some())
    }

    fn field(&self, field: &str) -> Result<Input<'a>> {
        let wanted = "it must be a result of WS_test, WS_localize or WS_covariance_test, of the kind of the others";
        self.fields.field(field).ok_or_else(|| error!(Type, "{} has no field {field}; {wanted}", self.name))
    }

    fn inner(&self, field: &str) -> Result<Self> {
        Ok(Self { fields: self.field(field)?, ..*self })
    }

    fn numbers(&self, field: &str) -> Result<Vec<f64>> {
        let array = self.field(field)?.array().map_err(|_| error!(Type, "{field} of {} is not numeric", self.name))?;
        Ok(array.doubles(self.ctx)?.into_owned())
    }

    /// A field of whole numbers up to `most`.
    fn wholes(&self, field: &str, most: f64) -> Result<Vec<u64>> {
        let values = self.numbers(field)?;
        let are_whole = values.iter().all(|value| value.fract() == 0.0 && (0.0..=most).contains(value));
        ensure!(are_whole, Value, "{field} of {} is not as a test leaves it", self.name);
        Ok(values.into_iter().map(|value| value as u64).collect())
    }

    fn exactly<const N: usize>(&self, field: &str, most: f64) -> Result<[u64; N]> {
        self.wholes(field, most)?.try_into().map_err(|_| error!(Shape, "{field} of {} has the wrong size", self.name))
    }

    /// What `read` makes of the part under each of its nulls.
    fn each_null<T>(&self, read: impl Fn(Self) -> Result<T>) -> Result<Vec<T>> {
        let parts = if self.has("flip") { vec![self.inner("permute")?, self.inner("flip")?] } else { vec![*self] };
        parts.into_iter().map(read).collect()
    }

    fn test(self) -> Result<TestResult> {
        let [draws] = self.exactly("draws", MOST_DRAWS)?;
        let [count] = self.exactly("count", draws as f64)?;
        // A program that sends its results to another may leave the histogram out.
        let histogram = self.has("histogram").then(|| self.inner("histogram")).transpose()?;
        let counts = histogram.map_or(Ok(vec![draws]), |own| own.wholes("counts", draws as f64))?;
        let edges = histogram.map_or(Ok(Vec::new()), |own| own.numbers("edges"))?;
        ensure!(counts.iter().sum::<u64>() == draws, Value, "the histogram of {} does not hold its draws", self.name);
        let statistic = self.numbers("statistic")?.first().copied().unwrap_or(f64::NAN);
        Ok(TestResult::new(statistic, self.exactly("exact", 1.0)? == [1], count, edges, counts))
    }

    fn pairs(self) -> Result<Vec<Count>> {
        let groups = self.field("count")?.shape()[0];
        let [count, draws, exact] = ["count", "draws", "exact"].map(|field| self.wholes(field, MOST_DRAWS));
        let tables = [count?, draws?, exact?];
        let is_square = |table: &Vec<u64>| table.len() == groups * groups;
        ensure!(tables.iter().all(is_square), Shape, "the pairwise tables of {} differ in size", self.name);
        let [count, draws, exact] = tables;
        let places = inference::each_pair(groups).map(|(i, j)| j * groups + i);
        Ok(places.map(|at| Count { count: count[at], draws: draws[at], exact: exact[at] == 1 }).collect())
    }

    fn features(self) -> Result<FeatureCounts> {
        let [draws] = self.exactly("draws", MOST_DRAWS)?;
        let count = self.wholes("count", draws as f64)?;
        let own = self.wholes("uncorrected_count", draws as f64)?;
        Ok(FeatureCounts::new(count, own, draws, self.exactly("exact", 1.0)? == [1]))
    }
}

fn require_one_run(parts: &[Part]) -> Result<()> {
    let mut described = Vec::new();
    for part in parts {
        ensure!(part.fields.is_struct(), Type, "{} is not a struct; it must be the result of a shard", part.name);
        let statistics = part.numbers("statistic")?;
        ensure!(
            part.has("shard"),
            Value,
            "{} does not say which shard it is; run it again with this release",
            part.name
        );
        described.push((statistics, part.fields.field("method").map(|method| method.text()).transpose()?));
    }
    let mut identities = Vec::new();
    for (part, (statistics, method)) in parts.iter().zip(&described) {
        let most = (1u64 << 53) as f64;
        let shard = part.exactly("shard", most)?.map(|number| number as usize);
        let [seed] = part.exactly("seed", f64::MAX)?;
        let [run] = part.exactly("run", most)?;
        identities.push(Identity { shard, seed, run, method: method.as_deref(), statistics });
    }
    inference::require_one_run(&identities, |place| parts[place].name.to_owned())
}

fn merged_test<'a>(parts: impl Iterator<Item = Result<Part<'a>>>) -> Result<TestResult> {
    let tests = parts.map(|part| part?.each_null(Part::test).map(TestResult::of_nulls)).collect::<Result<Vec<_>>>()?;
    inference::merge_tests(tests.iter())
}

/// The fields of the whole run that differ from those of a shard.
fn merged_fields(ctx: &Context, parts: &[Part]) -> Result<Fields> {
    if parts[0].has("uncorrected_count") {
        let each = parts.iter().map(|part| part.each_null(Part::features)).collect::<Result<Vec<_>>>()?;
        return Ok(verdict_fields(inference::merge_features(ctx, each.into_iter())?));
    }
    let mut test = merged_test(parts.iter().copied().map(Ok))?;
    let mut fields = test_null_fields(&mut test);
    fields.extend(test_fields(test));
    for inner in ["zero", "one"].into_iter().filter(|inner| parts[0].has(inner)) {
        fields.push((inner, Value::fields(test_fields(merged_test(parts.iter().map(|part| part.inner(inner)))?))));
    }
    if parts.iter().any(|part| part.has("pairwise")) {
        let each =
            parts.iter().map(|part| part.inner("pairwise")?.each_null(Part::pairs)).collect::<Result<Vec<_>>>()?;
        let is_like_first = |counts: &Vec<Count>| counts.len() == each[0][0].len();
        let groups = from_pairs(each[0][0].len()).filter(|_| each.iter().flatten().all(is_like_first));
        let Some(groups) = groups else { fail!(Shape, "the parts' pairwise tests are of different groups") };
        fields.push(("pairwise", pairwise_value(inference::merge_pairs(ctx, groups, each.into_iter())?)));
    }
    Ok(fields)
}

/// The first part with the counts of all. `names` are what messages call the parts; without them, their places are.
pub(super) fn merge(ctx: &Context, given: Input, names: Option<Input>) -> Result<Value> {
    let items = given.items()?;
    let names: Vec<String> = match names {
        Some(names) => names.items()?.iter().map(Input::text).collect::<Result<_>>()?,
        None => (1..=items.len()).map(|place| format!("part {place}")).collect(),
    };
    ensure!(names.len() == items.len(), Option, "Names must have one text for each part");
    let parts: Vec<Part> = items.iter().zip(&names).map(|(&fields, name)| Part { ctx, fields, name }).collect();
    require_one_run(&parts)?;
    let mut merged = merged_fields(ctx, &parts)?;
    merged.extend([("shard", Value::counts([1, 1])), ("run", 0.0.into())]);
    let mut whole = Vec::new();
    for (name, field) in parts[0].fields.fields() {
        let value = match merged.iter().position(|(known, _)| *known == name) {
            Some(place) => merged.swap_remove(place).1,
            None => field.copied(ctx)?,
        };
        whole.push((name.to_owned(), value));
    }
    // These follow from the counts, so the parts need not have them.
    let derived = merged.into_iter().filter(|(name, _)| ["p", "ci", "uncorrected", "q"].contains(name));
    whole.extend(derived.map(|(name, value)| (name.to_owned(), value)));
    Ok(Value::Struct(whole))
}
