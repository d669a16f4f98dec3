//! The entries for inference. The tests that take a study are in `permutation.rs`.

use super::prelude::*;
use crate::inference::{self, RankMethod, Tail};
use crate::labels::Labels;
use crate::network::Stack;

const METHOD: Choice<RankMethod> = Choice {
    name: "Method",
    words: &[("auto", RankMethod::Auto), ("exact", RankMethod::Exact), ("asymptotic", RankMethod::Asymptotic)],
};
const TAIL: Choice<Tail> =
    Choice { name: "Tail", words: &[("auto", Tail::Both), ("right", Tail::Right), ("left", Tail::Left)] };

/// Two inputs that are two stacks, or a stack and its labels.
fn labelled<'a>(call: &Call, first: Input<'a>, second: Input<'a>) -> Result<(Stack<'a>, Labels)> {
    match first.as_two_groups(call, second)? {
        Some(both) => Ok(both),
        None => Ok((first.named("W").stack(call)?, second.named("labels").labels(call)?)),
    }
}

fn transpositions(call: &Call) -> Result<Vec<Value>> {
    let sizes = [call.get("n1").count()?, call.get("n2").count()?];
    let count = call.get("nTrans").count()?;
    let period = call.get("permNo").count()?;
    let distances = call.get("D").distances()?;
    let draws = inference::transpositions(call, distances, sizes, count, period, call.seed()?, call.wants("elapsed"))?;
    Ok(vec![draws.statistic.into(), draws.elapsed.into()])
}

fn betti_test(call: &Call) -> Result<Vec<Value>> {
    let method = call.choose(&METHOD)?;
    let (networks, labels) = labelled(call, call.get("con_i"), call.get("con_j"))?;
    let thresholds = call.get("thresholds").optional(Input::array)?;
    let test = inference::betti_area_test(call, &networks, &labels, thresholds, method)?;
    let [area_zero, area_one] = test.areas.map(Value::column);
    Ok(vec![Value::fields([
        ("zero", test.p[0].into()),
        ("one", test.p[1].into()),
        ("area_zero", area_zero),
        ("area_one", area_one),
        ("exact", f64::from(test.exact).into()),
    ])])
}

fn false_discovery(call: &Call) -> Result<Vec<Value>> {
    let p_values = call.get("p").array()?;
    let rate = call.get("q").number()?;
    let (found, adjusted) = if call.get("Adjusted").flag()? && call.wants("info") {
        let (found, adjusted) = inference::false_discovery_adjusted(call, p_values, rate)?;
        (found, Some(adjusted))
    } else {
        (inference::false_discovery(call, p_values, rate)?, None)
    };
    let mut fields = vec![
        ("tests", Value::counts([found.sorted.len()])),
        ("significant", Value::counts([found.significant])),
        ("sorted", Value::column(found.sorted)),
    ];
    fields.extend(adjusted.map(|adjusted| ("q", adjusted.into())));
    Ok(vec![found.threshold.into(), Value::fields(fields)])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "WS_ratio",
        about: "The sum of the distances `D` between subjects 1..n1 and the next n2, over the sum within both groups.",
        inputs: &[array("D"), count("n1"), count("n2")],
        outputs: &[number("ratio")],
        run: |call| {
            let distances = call.get("D").distances()?;
            Ok(vec![inference::ratio(call, distances, call.get("n1").count()?, call.get("n2").count()?)?.into()])
        },
        ..PLAIN
    },
    Function {
        name: "WS_transpositions",
        about: "The row `stat` of `nTrans` draws of WS_ratio: after a fresh permutation at every `permNo`-th step, \
                from the first, and after one swap between the groups at the others. `elapsed` is the time of each in \
                seconds. A draw on the observed split equals WS_ratio exactly. Option 'Seed'.",
        inputs: &[array("D"), count("n1"), count("n2"), count("nTrans"), count("permNo")],
        outputs: &[array("stat"), array("elapsed")],
        is_random: true,
        run: transpositions,
        ..PLAIN
    },
    Function {
        name: "PH_betti_test",
        about: "Two-sided rank-sum tests on the areas under the Betti curves of two stacks, or of the stack `con_i` \
                whose labels `con_j` form two groups. `thresholds` may be NULL: for steps of 0.01 where those suit \
                the weights, else for exact areas. `R` is a struct with the p-values zero and one, the columns \
                area_zero and area_one, and exact.\n\
                Option 'Method': 'auto' (exact if the smaller group has at most 8 networks), 'exact' or 'asymptotic'.",
        inputs: &[array("con_i"), array("con_j"), array("thresholds").optional().keeping_empty()],
        options: &[&[choice(&METHOD).or_word("auto")]],
        outputs: &[array("R")],
        run: betti_test,
        ..PLAIN
    },
    Function {
        name: "WS_node_attack",
        about: "The column `d` of the ratio on D01, less the ratio with each node removed from every network. `W` and \
                `labels` are a stack and labels, or two stacks.",
        inputs: &[array("W"), array("labels")],
        outputs: &[array("d")],
        run: |call| {
            let (stack, labels) = labelled(call, call.get("W"), call.get("labels"))?;
            Ok(vec![Value::column(inference::node_attack(call, &stack, &labels)?)])
        },
        ..PLAIN
    },
    Function {
        name: "online_pvalues",
        about: "For each column of `stat`, the share `p` of its first i rows at or beyond `observed` (one value, or \
                one for each column). A row with one observed value is one sequence.\n\
                Option 'Tail': 'right', 'left', or by default 'auto' for the side of the column's mean on which \
                `observed` lies.",
        inputs: &[array("stat"), array("observed")],
        options: &[&[choice(&TAIL).or_word("auto")]],
        outputs: &[array("p")],
        example: Some("online_pvalues(stat, observed, 'Tail', 'right')"),
        run: |call| {
            let draws = call.get("stat").array()?;
            Ok(vec![
                inference::running_p_values(call, draws, call.get("observed").array()?, call.choose(&TAIL)?)?.into(),
            ])
        },
        ..PLAIN
    },
    Function {
        name: "FDR",
        about: "The Benjamini-Hochberg `threshold` at rate `q` over the finite entries of `p`, or 0. `info` is a \
                struct with the numbers of tests and of significant tests, the column sorted, and q, the adjusted \
                p-values in the shape of `p`. Nothing is printed. Option: 'Adjusted' (0 leaves q out, which saves \
                time).",
        inputs: &[array("p"), number("q")],
        options: &[&[flag("Adjusted", true).internal()]],
        outputs: &[number("threshold"), array("info")],
        run: false_discovery,
        ..PLAIN
    },
    Function {
        name: "EC_t_square",
        about: "The expected Euler characteristic `EC` above each threshold `u` of a t-field with `nu` degrees of \
                freedom and bandwidth `sigma` on a square of side `a`.",
        inputs: &[array("u"), number("a"), number("sigma"), number("nu")],
        outputs: &[array("EC")],
        run: |call| {
            let thresholds = call.get("u").array()?;
            let side = call.get("a").number()?;
            let width = call.get("sigma").number()?;
            Ok(vec![inference::euler_characteristic(call, thresholds, side, width, call.get("nu").number()?)?.into()])
        },
        ..PLAIN
    },
];
