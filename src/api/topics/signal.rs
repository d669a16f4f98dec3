//! The entries for signals.

use super::prelude::*;
use crate::api::parameter::Parameter;
use crate::signal::{self, ConnectivityOptions, Correlation};

const METHOD: Choice<Correlation> = Choice {
    name: "Method",
    words: &[("pearson", Correlation::Pearson), ("spearman", Correlation::Spearman), ("partial", Correlation::Partial)],
};

/// How series become networks.
pub(super) const CONNECTIVITY: &[Parameter] =
    &[choice(&METHOD).or_word("pearson"), flag("Fisher", false), count("Window").optional(), count("Step").or(1.0)];

pub(super) fn connectivity_options(call: &Call) -> Result<ConnectivityOptions> {
    ensure!(call.has("Window") || !call.has("Step"), Option, "Step needs a Window");
    let step = call.get("Step").count()?;
    Ok(ConnectivityOptions {
        method: call.choose(&METHOD)?,
        fisher: call.get("Fisher").flag()?,
        window: call.get("Window").optional(Input::count)?.map(|window| [window, step]),
    })
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "WFS_COS",
        about: "Smooths each column of `Y`, sampled at `x` in [0, 1], by a cosine series of degree `k` and bandwidth \
                `sigma`. `beta` holds the coefficients in the basis sqrt(2)*cos(pi*l*x), before damping.",
        inputs: &[array("Y"), array("x"), count("k"), number("sigma")],
        outputs: &[array("fit"), array("beta")],
        run: |call| {
            let values = call.get("Y").array()?;
            let positions = call.get("x").array()?;
            let degree = call.get("k").count()?;
            let smoothed = signal::cosine_series(call, values, positions, degree, call.get("sigma").number()?)?;
            Ok(vec![smoothed.fit.into(), smoothed.coefficients.into()])
        },
        ..PLAIN
    },
    Function {
        name: "PH_morse1D",
        about: "The rows [minimum maximum] that the elder rule `pairs` in the signal `f` sampled at `x`, by \
                descending minimum; the unpaired global `minimum`; and the `samples` at which the entries of `pairs` \
                stand.",
        inputs: &[array("x"), array("f")],
        outputs: &[array("pairs"), number("minimum"), array("samples")],
        run: |call| {
            let found = signal::morse_pairs(call, call.get("x").array()?, call.get("f").array()?)?;
            Ok(vec![found.pairs.into(), found.minimum.into(), found.samples.into()])
        },
        ..PLAIN
    },
    Function {
        name: "VAR_graph",
        about: "A vector autoregression `Z` of the given `order`, nodes x 200, driven along the rows [i j] of `edges` \
                by the flow `x`, with innovations of standard deviation `noise`. Option 'Seed'.",
        inputs: &[array("edges"), array("x"), count("order"), number("noise")],
        outputs: &[array("Z")],
        is_random: true,
        run: |call| {
            let edges = call.get("edges").array()?;
            let flow = call.get("x").array()?;
            let order = call.get("order").count()?;
            Ok(vec![
                signal::autoregression(call, edges, flow, order, call.get("noise").number()?, call.seed()?)?.into(),
            ])
        },
        ..PLAIN
    },
    Function {
        name: "WS_connectivity",
        about: "The stack `W` of correlation matrices of the time series `T`: time points by regions, with a page for \
                each subject, or a cell of such series. The column `subject` says whose each network is.\n\
                Options: 'Method' ('pearson', 'spearman' or 'partial'), 'Fisher' (1 for atanh, with a zero diagonal), \
                and 'Window' with 'Step' (1) for a network of each whole window.",
        inputs: &[array("T")],
        options: &[CONNECTIVITY],
        outputs: &[array("W"), array("subject")],
        example: Some("WS_connectivity(T, 'Window', 30)"),
        run: |call| {
            let options = connectivity_options(call)?;
            let found = signal::connectivity(call, &call.get("T").list("time series")?, &options)?;
            Ok(vec![found.networks.into(), Value::column(found.subjects.iter().map(|&own| own as f64).collect())])
        },
        ..PLAIN
    },
];
