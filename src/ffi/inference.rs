//! Exports for inference.

use super::array::{PHSTAT_CELL, phstat_array};
use super::call::{Settings, run};
use super::input::input;
use super::options::phstat_options;
use super::output::Value;
use super::status::phstat_status;
use crate::array::Array;
use crate::error::Result;
use crate::inference::{self, RankMethod, Tail, TestOptions, TestResult};
use crate::labels::Labels;

/// The sum of the distances `D` between subjects 1..n1 and the next n2, over the sum within both groups.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_ratio(
    D: *const phstat_array,
    n1: usize,
    n2: usize,
    options: *const phstat_options,
    ratio: *mut f64,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let D = input("D", D);
        run("WS_ratio", options, &[], [ratio.into()], |call| {
            Ok([inference::ratio(call, D.distances()?, n1, n2)?.into()])
        })
    }
}

/// The row `stat` of `nTrans` draws of WS_ratio: after a fresh permutation at every `permNo`-th step, from the
/// first, and after one swap between the groups at the others. `elapsed` is the time of each in seconds. A draw on
/// the observed split equals WS_ratio exactly. Option "Seed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_transpositions(
    D: *const phstat_array,
    n1: usize,
    n2: usize,
    nTrans: usize,
    permNo: usize,
    options: *const phstat_options,
    stat: *mut *mut phstat_array,
    elapsed: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let D = input("D", D);
        run("WS_transpositions", options, &["Seed"], [stat.into(), elapsed.into()], |call| {
            let (D, seed) = (D.distances()?, call.options.seed()?);
            let draws = inference::transpositions(call, D, [n1, n2], nTrans, permNo, seed, !elapsed.is_null())?;
            Ok([draws.statistic.into(), draws.elapsed.into()])
        })
    }
}

fn test_options(options: Settings<'_>) -> Result<TestOptions<'_>> {
    let default = TestOptions::default();
    Ok(TestOptions {
        permutations: options.whole("Permutations")?.map_or(default.permutations, |count| count as u64),
        strata: None,
        seed: options.seed()?,
        shard: options.wholes("Shard")?.unwrap_or(default.shard),
    })
}

fn test_fields(result: TestResult) -> Value {
    let counts = Value::counts(result.counts.iter().map(|&count| count as usize));
    Value::fields([
        (c"statistic", result.statistic.into()),
        (c"p", result.p.into()),
        (c"exact", f64::from(result.exact).into()),
        (c"count", (result.count as f64).into()),
        (c"draws", (result.draws as f64).into()),
        (c"ci", Value::row(result.interval.into())),
        (c"histogram", Value::fields([(c"edges", Value::row(result.edges)), (c"counts", counts)])),
    ])
}

/// Permutation test of the ratio statistic. `first` and `second` are a distance matrix and a vector of group labels,
/// a stack and such a vector, or two stacks. `R` is a struct with statistic, p, exact, count, draws, ci and
/// histogram (a struct with edges and counts).
/// Options: "Permutations" (1e6; if there are no more relabellings, all are enumerated), "Strata" (a number for each
/// subject), "Seed", and "Shard" ([i n]; count, draws and histogram counts of the n shards add up to the whole).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_test(
    first: *const phstat_array,
    second: *const phstat_array,
    options: *const phstat_options,
    R: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (first, second) = (input("first", first), input("second", second));
        run("WS_test", options, &["Permutations", "Strata", "Seed", "Shard"], [R.into()], |call| {
            let codes = |labels: &Labels| labels.codes().iter().map(|&code| code as f64).collect::<Vec<_>>();
            let strata = call.options.get("Strata").map(|strata| strata.labels(call)).transpose()?;
            let strata = strata.inspect(|strata| strata.warn_of_slips(call)).as_ref().map(codes);
            let strata = strata.as_deref().map(|strata| Array::from(strata).named("Strata"));
            let options = TestOptions { strata, ..test_options(call.options)? };
            let (stack, labels) = match first.as_two_groups(call, second)? {
                Some((stack, labels)) => (Some(stack), labels),
                None => {
                    let is_stack = first.is(PHSTAT_CELL) || first.shape()[2] > 1;
                    let stack = is_stack.then(|| first.named("W").stack(call)).transpose()?;
                    (stack, second.named("labels").labels(call)?)
                }
            };
            labels.check_as_groups(call, labels.codes().len())?;
            let labels = codes(&labels);
            let labels = Array::from(&labels[..]).named("labels");
            let result = match stack {
                Some(stack) => inference::network_test(call, &stack, labels, &options),
                None => inference::permutation_test(call, first.named("D").distances()?, labels, &options),
            };
            Ok([test_fields(result?)])
        })
    }
}

/// Two-sided rank-sum tests on the areas under the Betti curves of two stacks, or of the stack `con_i` whose labels
/// `con_j` form two groups. `thresholds` may be NULL: for steps of 0.01 where those suit the weights, else for exact
/// areas. `R` is a struct with the p-values zero and one, the columns area_zero and area_one, and exact.
/// Option "Method": "auto" (exact if the smaller group has at most 8 networks), "exact" or "asymptotic".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_betti_test(
    con_i: *const phstat_array,
    con_j: *const phstat_array,
    thresholds: *const phstat_array,
    options: *const phstat_options,
    R: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (con_i, con_j, thresholds) =
            (input("con_i", con_i), input("con_j", con_j), input("thresholds", thresholds));
        run("PH_betti_test", options, &["Method"], [R.into()], |call| {
            let methods =
                [("auto", RankMethod::Auto), ("exact", RankMethod::Exact), ("asymptotic", RankMethod::Asymptotic)];
            let method = call.options.choice("Method", &methods)?;
            let (networks, labels) = match con_i.as_two_groups(call, con_j)? {
                Some(both) => both,
                None => (con_i.named("W").stack(call)?, con_j.named("labels").labels(call)?),
            };
            let thresholds = thresholds.given().map(|thresholds| thresholds.array()).transpose()?;
            let test = inference::betti_test_of_labels(call, &networks, &labels, thresholds, method)?;
            let [area_zero, area_one] = test.areas.map(Value::column);
            Ok([Value::fields([
                (c"zero", test.p[0].into()),
                (c"one", test.p[1].into()),
                (c"area_zero", area_zero),
                (c"area_one", area_one),
                (c"exact", f64::from(test.exact).into()),
            ])])
        })
    }
}

/// For each column of `stat`, the share `p` of its first i rows at or beyond `observed` (one value, or one for each
/// column). A row with one observed value is one sequence.
/// Option "Tail": "right", "left", or by default "auto" for the side of the column's mean on which `observed` lies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn online_pvalues(
    stat: *const phstat_array,
    observed: *const phstat_array,
    options: *const phstat_options,
    p: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (stat, observed) = (input("stat", stat), input("observed", observed));
        run("online_pvalues", options, &["Tail"], [p.into()], |call| {
            let tail =
                call.options.choice("Tail", &[("auto", Tail::Both), ("right", Tail::Right), ("left", Tail::Left)])?;
            Ok([inference::online_p_values_in(call, stat.array()?, observed.array()?, tail)?.into()])
        })
    }
}

/// The Benjamini-Hochberg `threshold` at rate `q` over the finite entries of `p`, or 0. `info` is a struct with the
/// numbers of tests and of significant tests, and the column sorted. Nothing is printed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn FDR(
    p: *const phstat_array,
    q: f64,
    options: *const phstat_options,
    threshold: *mut f64,
    info: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let p = input("p", p);
        run("FDR", options, &[], [threshold.into(), info.into()], |call| {
            let found = inference::false_discovery(call, p.array()?, q)?;
            let (tests, significant) = (Value::counts([found.sorted.len()]), Value::counts([found.significant]));
            let info = [(c"tests", tests), (c"significant", significant), (c"sorted", Value::column(found.sorted))];
            Ok([found.threshold.into(), Value::fields(info)])
        })
    }
}

/// The expected Euler characteristic `EC` above each threshold `u` of a t-field with `nu` degrees of freedom and
/// bandwidth `sigma` on a square of side `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EC_t_square(
    u: *const phstat_array,
    a: f64,
    sigma: f64,
    nu: f64,
    options: *const phstat_options,
    EC: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let u = input("u", u);
        run("EC_t_square", options, &[], [EC.into()], |call| {
            Ok([inference::euler_characteristic(call, u.array()?, a, sigma, nu)?.into()])
        })
    }
}
