//! Exports for signals.

use super::array::phstat_array;
use super::call::run;
use super::input::input;
use super::options::phstat_options;
use super::output::Value;

use super::status::phstat_status;
use crate::signal::{self, ConnectivityOptions, Correlation};

/// Smooths each column of `Y`, sampled at `x` in [0, 1], by a cosine series of degree `k` and bandwidth `sigma`.
/// `beta` holds the coefficients in the basis sqrt(2)*cos(pi*l*x), before damping.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WFS_COS(
    Y: *const phstat_array,
    x: *const phstat_array,
    k: usize,
    sigma: f64,
    options: *const phstat_options,
    fit: *mut *mut phstat_array,
    beta: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (Y, x) = (input("Y", Y), input("x", x));
        run("WFS_COS", options, &[], [fit.into(), beta.into()], |call| {
            let smoothed = signal::cosine_series(call, Y.array()?, x.array()?, k, sigma)?;
            Ok([smoothed.fit.into(), smoothed.coefficients.into()])
        })
    }
}

/// The rows [minimum maximum] that the elder rule `pairs` in the signal `f` sampled at `x`, by descending minimum;
/// the unpaired global `minimum`; and the `samples` at which the entries of `pairs` stand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_morse1D(
    x: *const phstat_array,
    f: *const phstat_array,
    options: *const phstat_options,
    pairs: *mut *mut phstat_array,
    minimum: *mut f64,
    samples: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (x, f) = (input("x", x), input("f", f));
        run("PH_morse1D", options, &[], [pairs.into(), minimum.into(), samples.into()], |call| {
            let found = signal::morse_pairs(call, x.array()?, f.array()?)?;
            Ok([found.pairs.into(), found.minimum.into(), found.samples.into()])
        })
    }
}

/// A vector autoregression `Z` of the given `order`, nodes x 200, driven along the rows [i j] of `edges` by the flow
/// `x`, with innovations of standard deviation `noise`. Option "Seed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn VAR_graph(
    edges: *const phstat_array,
    x: *const phstat_array,
    order: usize,
    noise: f64,
    options: *const phstat_options,
    Z: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (edges, x) = (input("edges", edges), input("x", x));
        run("VAR_graph", options, &["Seed"], [Z.into()], |call| {
            Ok([signal::autoregression(call, edges.array()?, x.array()?, order, noise, call.options.seed()?)?.into()])
        })
    }
}

/// The stack `W` of correlation matrices of the time series `T`: time points by regions, with a page for each subject,
/// or a cell of such series. The column `subject` says whose each network is.
/// Options: "Method" ("pearson", "spearman" or "partial"), "Fisher" (1 for atanh, with a zero diagonal), and "Window" with
/// "Step" (1) for a network of each whole window.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_connectivity(
    T: *const phstat_array,
    options: *const phstat_options,
    W: *mut *mut phstat_array,
    subject: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let T = input("T", T);
        run("WS_connectivity", options, &["Method", "Fisher", "Window", "Step"], [W.into(), subject.into()], |call| {
            let methods = [
                ("pearson", Correlation::Pearson),
                ("spearman", Correlation::Spearman),
                ("partial", Correlation::Partial),
            ];
            let (window, step) = (call.options.whole("Window")?, call.options.whole("Step")?);
            ensure!(window.is_some() || step.is_none(), Option, "Step needs a Window");
            let options = ConnectivityOptions {
                method: call.options.choice("Method", &methods)?,
                fisher: call.options.flag("Fisher")?.unwrap_or(false),
                window: window.map(|window| [window, step.unwrap_or(1)]),
            };
            let found = signal::connectivity(call, &T.list("time series")?, &options)?;
            Ok([found.networks.into(), Value::column(found.subjects.iter().map(|&own| own as f64).collect())])
        })
    }
}
