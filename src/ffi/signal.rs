//! Exports for signals.

use super::array::phstat_array;
use super::call::run;
use super::input::input;
use super::options::phstat_options;

use super::status::phstat_status;
use crate::signal;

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
