//! The entries for the tests that take a study.

use super::network::DISTANCE;
use super::prelude::*;
use crate::api::formula::{Applied, FORMULA};
use crate::api::results::{
    description_fields, in_order, pairwise_value, test_fields, test_null_fields, verdict_fields,
};
use crate::api::shards;
use crate::api::study::STUDY;
use crate::api::value::Fields;
use crate::array::{Array, Matrix};
use crate::inference::{
    self, By, Effect, Localization, LocalizeOptions, Measured, Statistic, Study, StudyOptions, Tail,
};
use crate::inference::{Null, Predictor};
use crate::pairwise::{self, Metric};

const STATISTIC: Choice<Statistic> = Choice {
    name: "Statistic",
    words: &[
        ("ratio", Statistic::Ratio),
        ("F", Statistic::F),
        ("Welch", Statistic::Welch),
        ("spread", Statistic::Spread),
    ],
};

/// The features that are tested.
#[derive(Clone, Copy, PartialEq)]
enum Features {
    Of(By),
    Systems,
    Columns,
}

const BY: Choice<Features> = Choice {
    name: "By",
    words: &[
        ("edge", Features::Of(By::Edge)),
        ("node", Features::Of(By::Node)),
        ("cycle", Features::Of(By::Cycle)),
        ("subnetwork", Features::Of(By::Subnetwork)),
        ("system", Features::Systems),
        ("column", Features::Columns),
    ],
};
const TAIL: Choice<Tail> =
    Choice { name: "Tail", words: &[("both", Tail::Both), ("right", Tail::Right), ("left", Tail::Left)] };

/// Runs `work` on the design: that of a formula under its `usual` null, or that of the `predictor` and the options.
fn with_design<'a, T>(
    call: &Call,
    applied: Option<&Applied>,
    usual: Null,
    predictor: impl FnOnce() -> Result<Predictor<'a>>,
    work: impl FnOnce(&Study) -> Result<T>,
) -> Result<T> {
    match applied {
        Some(applied) => work(&applied.study(call, usual)?),
        None => call.with_study(predictor()?, work),
    }
}

/// What a result carries of its study, if it has one.
fn study_fields(call: &Call, applied: Option<&Applied>) -> Result<Fields> {
    applied.map_or(Ok(Vec::new()), |applied| applied.fields(call))
}

/// The squared Euclidean distances among the rows.
fn squares_among_rows(call: &Call, measures: &Matrix) -> Result<Matrix> {
    let count = measures.rows();
    measures.view().named("S.X").finite(call)?;
    let rows = call.map(0..count, |row| Ok(measures[row..].iter().step_by(count).copied().collect::<Vec<f64>>()))?;
    let mut squares = call.matrix(count, count, "the distances")?;
    pairwise::among(call, Metric::SumOfSquares, &rows.iter().map(Vec::as_slice).collect::<Vec<_>>(), &mut squares)?;
    Ok(squares)
}

fn test(call: &Call) -> Result<Vec<Value>> {
    let [first, second] = ["first", "second"].map(|name| call.get(name));
    let applied = Applied::of(call, first, second)?;
    let options = StudyOptions {
        statistic: call.chosen(&STATISTIC)?.or(applied.as_ref().map(|_| Statistic::F)),
        pairwise: call.get("Pairwise").flag()?,
        distance: call.choose(&DISTANCE)?,
    };
    let measures = applied.as_ref().map_or(Ok(None), |applied| applied.measures(call))?;
    let squares = measures.map(|measures| squares_among_rows(call, &measures)).transpose()?;
    let (both, groups) = if applied.is_none() { call.two_stacks(first, second)?.unzip() } else { (None, None) };
    let stack = match &applied {
        Some(applied) => squares.is_none().then(|| applied.stack(call)).transpose()?,
        None if both.is_some() => both,
        None => (first.is_cell() || first.shape()[2] > 1).then(|| first.named("W").stack(call)).transpose()?,
    };
    let is_squared = call.get("Squared").flag()?;
    ensure!(
        is_squared || stack.is_none() && squares.is_none(),
        Option,
        "Squared is for a matrix of distances; those of networks are always squared"
    );
    let measured = match (&stack, &squares) {
        (Some(stack), _) => Measured::Networks(stack),
        (None, Some(squares)) => Measured::SquaredDistances(squares.view().named("S")),
        (None, None) if is_squared => Measured::SquaredDistances(first.named("D").distances()?),
        (None, None) => Measured::PlainDistances(first.named("D").distances()?),
    };
    let usual = if options.statistic == Some(Statistic::F) { Null::Both } else { Null::Permute };
    let predictor = || groups.map_or_else(|| call.predictor(second), Ok);
    let mut result = with_design(call, applied.as_ref(), usual, predictor, |study| {
        inference::study_test(call, measured, study, &options)
    })?;
    let mut fields = test_null_fields(&mut result.test);
    fields.extend(test_fields(result.test));
    fields.extend([
        ("R2", result.r_squared.into()),
        ("df", Value::counts(result.degrees)),
        ("spread", Value::row(result.spread)),
        ("partial_R2", result.partial_r_squared.into()),
        ("omega2", result.omega_squared.into()),
        ("level", result.level.into()),
    ]);
    fields.extend(result.pairwise.map(|tests| ("pairwise", pairwise_value(tests))));
    let [numbers, texts] = description_fields(result.description);
    fields.extend(numbers);
    fields.extend(study_fields(call, applied.as_ref())?);
    if call.get("Texts").flag()? || applied.is_some() {
        fields.extend(texts);
        fields.push(("distance", if stack.is_some() { options.distance.name() } else { "" }.into()));
        fields.push(("warnings", Value::texts(call.warned())));
    }
    let first = "statistic p exact count draws ci histogram R2 df spread pairwise sizes seed groups method measure";
    Ok(vec![in_order(fields, first)])
}

fn measures_of(call: &Call, applied: &Applied) -> Result<Matrix> {
    applied
        .measures(call)?
        .ok_or_else(|| error!(Option, "this test is of measures, with a row for each subject, and S holds networks"))
}

/// A study's `measures`, or else the table that was `given`.
fn table_of<'a>(measures: Option<&'a Matrix>, given: Input<'a>) -> Result<Array<'a>> {
    measures.map_or_else(|| given.array(), |measures| Ok(measures.view().named("S.X")))
}

fn covariance_test(call: &Call) -> Result<Vec<Value>> {
    let [first, second] = ["X", "labels"].map(|name| call.get(name));
    let applied = Applied::of(call, first, second)?;
    let measures = applied.as_ref().map(|applied| measures_of(call, applied)).transpose()?;
    let work = |study: &Study| inference::covariance_test(call, table_of(measures.as_ref(), first)?, study);
    let result = with_design(call, applied.as_ref(), Null::Permute, || call.predictor(second), work)?;
    let [zero, one] = [result.zero, result.one].map(|part| Value::fields(test_fields(part)));
    let mut fields = test_fields(result.test);
    fields.extend([("zero", zero), ("one", one), ("networks", result.networks.into())]);
    fields.extend(description_fields(result.description).into_iter().flatten());
    fields.extend(study_fields(call, applied.as_ref())?);
    fields.push(("warnings", Value::texts(call.warned())));
    let first = "statistic p exact count draws ci histogram zero one networks sizes seed groups method measure";
    Ok(vec![in_order(fields, first)])
}

fn localization(call: &Call, applied: Option<&Applied>, by: Features, systems: Option<Input>) -> Result<Localization> {
    let [first, second] = ["W", "labels"].map(|name| call.get(name));
    let tail = call.choose(&TAIL)?;
    if by == Features::Columns {
        let measures = applied.map(|applied| measures_of(call, applied)).transpose()?;
        let work = |study: &Study| inference::localize_columns(call, table_of(measures.as_ref(), first)?, study, tail);
        return with_design(call, applied, Null::Both, || call.predictor(second), work);
    }
    let (stack, groups) = match applied {
        Some(applied) => (Some(applied.stack(call)?), None),
        None => call.two_stacks(first, second)?.unzip(),
    };
    let stack = stack.map_or_else(|| first.stack(call), Ok)?;
    let work = |study: &Study| {
        let Features::Of(by) = by else {
            return inference::localize_systems(
                call,
                &stack,
                &systems.expect("that was checked").labels(call)?,
                study,
                tail,
            );
        };
        let threshold = call.get("Threshold").optional(Input::number)?;
        let exponents = call.get("Exponents").optional(Input::numbers)?.unwrap_or(LocalizeOptions::default().exponents);
        inference::localize(call, &stack, study, &LocalizeOptions { by, tail, threshold, exponents })
    };
    with_design(call, applied, Null::Both, || groups.map_or_else(|| call.predictor(second), Ok), work)
}

fn localize(call: &Call) -> Result<Vec<Value>> {
    let applied = Applied::of(call, call.get("W"), call.get("labels"))?;
    let has_measures = applied.as_ref().is_some_and(|applied| applied.stored.measures().is_some());
    let by = if has_measures && !call.has("By") { Features::Columns } else { call.choose(&BY)? };
    ensure!(
        !has_measures || by == Features::Columns,
        Option,
        "S holds measures and no networks, so only its columns can be tested"
    );
    let systems = call.get("Systems").given().or(applied.as_ref().and_then(|applied| applied.stored.field("systems")));
    let is_scored = call.has("Threshold") || call.has("Exponents");
    ensure!(
        !is_scored || by == Features::Of(By::Subnetwork),
        Option,
        "Threshold and Exponents are for 'By', 'subnetwork'"
    );
    ensure!(
        if by == Features::Systems { systems.is_some() } else { !call.has("Systems") },
        Option,
        "'By', 'system' and 'Systems', with a label for each region, go together"
    );
    let mut found = localization(call, applied.as_ref(), by, systems)?;
    let mut fields = verdict_fields(found.take_verdict());
    let of_effects = |read: fn(&Effect) -> f64| Value::column(found.effects.iter().map(read).collect());
    let intervals: Vec<[f64; 2]> = found.effects.iter().map(|effect| effect.interval).collect();
    fields.extend([
        ("statistic", Value::column(found.statistic)),
        ("score", Value::column(found.score)),
        ("R2", Value::column(found.r_squared)),
        ("df", Value::counts(found.degrees)),
        ("by", BY.word(by).into()),
        ("nodes", Value::counts([found.nodes])),
        ("edges", found.edges.into()),
        ("cycles", Value::cell(1, found.cycles)),
        ("effect", of_effects(|effect| effect.estimate)),
        ("se", of_effects(|effect| effect.standard_error)),
        ("interval", Matrix::from_rows(&intervals).into()),
        ("component", Value::column(found.component.iter().map(|&number| number as f64).collect())),
        ("system_names", Value::row_cell(found.systems.iter().map(String::as_str))),
    ]);
    fields.extend(description_fields(found.description).into_iter().flatten());
    fields.extend(study_fields(call, applied.as_ref())?);
    fields.push(("warnings", Value::texts(call.warned())));
    let first = "statistic score p uncorrected q R2 count uncorrected_count draws exact df by nodes edges cycles sizes \
                 seed groups method measure";
    Ok(vec![in_order(fields, first)])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "WS_test",
        about: "Test on distances. `first` and `second` are a distance matrix and labels, a stack and labels, or two \
                stacks. `R` is a struct with statistic, p, exact, count, draws, ci, histogram (a struct with edges and \
                counts), R2, partial_R2, omega2, df, spread, level, sizes, people, seed, shard and run, and with \
                permute and flip, which are empty unless both nulls were used. With the option 'Texts' set to 1 it \
                also has groups and warnings (cells of texts) and the texts method, measure, null, predictor and distance.\n\
                Options of the study: 'Predictor' ('continuous' if `second` holds numbers and not labels), \
                'Covariates' (a matrix, or a cell of columns, in which texts are factors), 'Strata' (labels, or \
                several columns of them), 'Blocks' (labels), 'Within' (the person of each row), 'Null' ('permute', \
                'flip' or 'both'), 'Permutations' (1e6 for groups alone, else 1e4; if there are no more distinct \
                draws, all are enumerated), 'Seed', and 'Shard' ([i n]; see WS_merge).\n\
                Further options: 'Statistic' ('ratio', 'F', 'Welch' or 'spread'), 'Distance' (for networks, as in \
                WS_pdist), 'Squared' (0 for plain distances), and 'Pairwise' (1 adds the struct pairwise, with the \
                matrices p, holm, count, draws and exact).\n\
                `first` and `second` may also be the struct of WS_study and a formula, with the options 'Reference' and \
                'Rows'. `R` then has all texts, and formula, terms, id, rows, excluded, study_excluded, \
                regions, systems and coordinates.",
        inputs: &[array("first"), array("second")],
        options: &[
            STUDY,
            FORMULA,
            &[choice(&STATISTIC).optional(), flag("Squared", true), flag("Pairwise", false)],
            &[choice(&DISTANCE).or_word("D01")],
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
        options: &[STUDY, FORMULA],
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
                for each feature in statistic, score, p, uncorrected, q, R2, count, uncorrected_count, edges, \
                cycles, effect, se, interval and component, each empty where it does not apply. It also has draws, \
                exact, df, by, nodes, system_names, permute, flip, and the fields that describe a WS_test.\n\
                Options: those of the study in WS_test, 'By' ('edge', 'node', 'cycle', 'subnetwork', 'system' or \
                'column'), 'Tail' ('both', 'right' or 'left'), for subnetworks 'Threshold' or 'Exponents', and for \
                systems 'Systems' (a label for each region). With 'Predictor' 'mean', `labels` is empty.",
        inputs: &[array("W"), array("labels")],
        options: &[
            STUDY,
            FORMULA,
            &[choice(&BY).or_word("edge"), choice(&TAIL).or_word("both")],
            &[number("Threshold").optional(), array("Exponents").optional(), array("Systems").optional()],
        ],
        outputs: &[array("R")],
        is_random: true,
        example: Some("WS_localize(W, labels, 'By', 'node')"),
        run: localize,
        ..PLAIN
    },
    Function {
        name: "WS_merge",
        about: "The result `R` of a whole run of WS_test, WS_localize or WS_covariance_test, from the cell `parts` of \
                the results of all its shards, in any order. A missing, repeated or foreign part is an error. A \
                part of WS_test needs only the fields statistic, exact, count, draws, seed, run and shard.\n\
                Option 'Names': a cell with what messages call each part.",
        inputs: &[array("parts")],
        options: &[&[array("Names").optional().internal()]],
        outputs: &[array("R")],
        run: |call| Ok(vec![shards::merge(call, call.get("parts"), call.get("Names").given())?]),
        ..PLAIN
    },
];
