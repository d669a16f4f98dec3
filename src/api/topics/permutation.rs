//! The entries for the tests that take a study.

use super::prelude::*;
use crate::api::study::{STUDY, described, test_fields};
use crate::inference::{self, By, LocalizeOptions, Measured, Pairwise, Statistic, StudyOptions, Tail};

const STATISTIC: Choice<Statistic> = Choice {
    name: "Statistic",
    words: &[
        ("ratio", Statistic::Ratio),
        ("F", Statistic::F),
        ("Welch", Statistic::Welch),
        ("spread", Statistic::Spread),
    ],
};
/// `None` stands for the columns of a table.
const BY: Choice<Option<By>> = Choice {
    name: "By",
    words: &[
        ("edge", Some(By::Edge)),
        ("node", Some(By::Node)),
        ("cycle", Some(By::Cycle)),
        ("subnetwork", Some(By::Subnetwork)),
        ("column", None),
    ],
};
const TAIL: Choice<Tail> =
    Choice { name: "Tail", words: &[("both", Tail::Both), ("right", Tail::Right), ("left", Tail::Left)] };

fn test(call: &Call) -> Result<Vec<Value>> {
    let [first, second] = ["first", "second"].map(|name| call.get(name));
    let options = StudyOptions { statistic: call.chosen(&STATISTIC)?, pairwise: call.get("Pairwise").flag()? };
    let (stack, predictor) = match call.two_stacks(first, second)? {
        Some((stack, predictor)) => (Some(stack), predictor),
        None => {
            let is_stack = first.is_cell() || first.shape()[2] > 1;
            (is_stack.then(|| first.named("W").stack(call)).transpose()?, call.predictor(second)?)
        }
    };
    let measured = match (&stack, call.get("Squared").flag()?) {
        (Some(_), false) => fail!(Option, "Squared is for a matrix of distances; those of networks are always squared"),
        (Some(stack), true) => Measured::Networks(stack),
        (None, false) => Measured::PlainDistances(first.named("D").distances()?),
        (None, true) => Measured::SquaredDistances(first.named("D").distances()?),
    };
    let result = call.with_study(predictor, |study| inference::study_test(call, measured, study, &options))?;
    let mut fields = test_fields(result.test);
    fields.extend([
        ("R2", result.r_squared.into()),
        ("df", Value::counts(result.degrees)),
        ("spread", Value::row(result.spread)),
    ]);
    if let Some(Pairwise { p, holm, count, draws }) = result.pairwise {
        let tables = [("p", p.into()), ("holm", holm.into()), ("count", count.into()), ("draws", draws.into())];
        fields.push(("pairwise", Value::fields(tables)));
    }
    Ok(vec![described(fields, result.description, call.get("Texts").flag()?)])
}

fn covariance_test(call: &Call) -> Result<Vec<Value>> {
    let predictor = call.predictor(call.get("labels"))?;
    let result = call.with_study(predictor, |study| inference::covariance_test(call, call.get("X").array()?, study))?;
    let [zero, one] = [result.zero, result.one].map(|part| Value::fields(test_fields(part)));
    let mut fields = test_fields(result.test);
    fields.extend([("zero", zero), ("one", one), ("networks", result.networks.into())]);
    Ok(vec![described(fields, result.description, true)])
}

fn localize(call: &Call) -> Result<Vec<Value>> {
    let [first, second] = ["W", "labels"].map(|name| call.get(name));
    let by = call.choose(&BY)?;
    let tail = call.choose(&TAIL)?;
    let is_scored = call.has("Threshold") || call.has("Exponents");
    ensure!(!is_scored || by == Some(By::Subnetwork), Option, "Threshold and Exponents are for 'By', 'subnetwork'");
    let found = if let Some(by) = by {
        let (stack, predictor) = match call.two_stacks(first, second)? {
            Some(both) => both,
            None => (first.stack(call)?, call.predictor(second)?),
        };
        let threshold = call.get("Threshold").optional(Input::number)?;
        let exponents = call.get("Exponents").optional(Input::numbers)?.unwrap_or(LocalizeOptions::default().exponents);
        let options = LocalizeOptions { by, tail, threshold, exponents };
        call.with_study(predictor, |study| inference::localize(call, &stack, study, &options))?
    } else {
        call.with_study(call.predictor(second)?, |study| {
            inference::localize_columns(call, first.array()?, study, tail)
        })?
    };
    let counts = |counts: Vec<u64>| Value::column(counts.into_iter().map(|count| count as f64).collect());
    let fields = vec![
        ("statistic", Value::column(found.statistic)),
        ("score", Value::column(found.score)),
        ("p", Value::column(found.p)),
        ("uncorrected", Value::column(found.uncorrected)),
        ("q", Value::column(found.q)),
        ("R2", Value::column(found.r_squared)),
        ("count", counts(found.count)),
        ("uncorrected_count", counts(found.uncorrected_count)),
        ("draws", (found.draws as f64).into()),
        ("exact", f64::from(found.exact).into()),
        ("df", Value::counts(found.degrees)),
        ("by", BY.word(by).into()),
        ("nodes", Value::counts([found.nodes])),
        ("edges", found.edges.into()),
        ("cycles", Value::cell(1, found.cycles)),
    ];
    Ok(vec![described(fields, found.description, true)])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "WS_test",
        about: "Permutation test on distances. `first` and `second` are a distance matrix and labels, a stack and \
                labels, or two stacks. `R` is a struct with statistic, p, exact, count, draws, ci, histogram (a \
                struct with edges and counts), R2, df, spread, sizes and seed. With the option 'Texts' set to 1 it \
                also has groups (a cell of texts), method (a text), and measure (the name of the statistic).\n\
                Options of the study: 'Predictor' ('continuous' if `second` holds numbers and not labels), \
                'Covariates' (a matrix, or a cell of columns, in which texts are factors), 'Strata' (labels, or \
                several columns of them), 'Blocks' (labels), 'Permutations' (1e6 for groups alone, else 1e4; if there \
                are no more relabellings, all are enumerated), 'Seed', and 'Shard' ([i n]; count, draws and histogram \
                counts of the n shards add up to the whole).\n\
                Further options: 'Statistic' ('ratio', 'F', 'Welch' or 'spread'), 'Squared' (0 for plain distances), \
                and 'Pairwise' (1 adds the struct pairwise, with the matrices p, holm, count and draws).",
        inputs: &[array("first"), array("second")],
        options: &[
            STUDY,
            &[choice(&STATISTIC).optional(), flag("Squared", true), flag("Pairwise", false)],
            // Released C programs read every field of the result as numbers, so there the texts have to be asked for.
            &[flag("Texts", true).off_in_export().internal()],
        ],
        outputs: &[array("R")],
        is_random: true,
        example: Some("WS_test(con_i, con_j, 'Permutations', 5000)"),
        run: test,
        ..PLAIN
    },
    Function {
        name: "WS_covariance_test",
        about: "Permutation test of the structural covariance of two groups. `X` has a row for each subject and a \
                column for each region. `R` is a struct with the fields of WS_test from statistic to histogram and \
                sizes, seed, groups, method and measure, the same test on the births (zero) and on the deaths (one), \
                and the two networks. Options: those of the study in WS_test.",
        inputs: &[array("X"), array("labels")],
        options: &[STUDY],
        outputs: &[array("R")],
        is_random: true,
        example: Some("WS_covariance_test(X, labels, 'Covariates', Z)"),
        run: covariance_test,
        ..PLAIN
    },
    Function {
        name: "WS_localize",
        about: "Finds the features that differ, with the family-wise error controlled. `W` and `labels` are a stack \
                and labels, two stacks, or a table with a row for each subject and labels. `R` is a struct with a row \
                for each feature in statistic, score, p, uncorrected, q, R2, count, uncorrected_count, edges and \
                cycles, and with draws, exact, df, by, nodes, groups, sizes, seed, method and measure.\n\
                Options: those of the study in WS_test, 'By' ('edge', 'node', 'cycle', 'subnetwork' or 'column'), \
                'Tail' ('both', 'right' or 'left'), and for subnetworks 'Threshold' or 'Exponents'.",
        inputs: &[array("W"), array("labels")],
        options: &[
            STUDY,
            &[choice(&BY).or_word("edge"), choice(&TAIL).or_word("both")],
            &[number("Threshold").optional(), array("Exponents").optional()],
        ],
        outputs: &[array("R")],
        is_random: true,
        example: Some("WS_localize(W, labels, 'By', 'node')"),
        run: localize,
        ..PLAIN
    },
];
