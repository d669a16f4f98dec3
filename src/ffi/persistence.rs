//! Exports for persistence diagrams.

use super::array::{PHSTAT_CELL, phstat_array};
use super::call::run;
use super::input::{Input, input};
use super::options::phstat_options;
use super::output::Value;
use super::status::phstat_status;
use crate::error::Result;
use crate::persistence::{self, Diagram, RipsOptions};
use crate::runtime::Context;

fn diagram(ctx: &Context, bars: Input) -> Result<Diagram> {
    ensure!(
        !bars.is(PHSTAT_CELL),
        Type,
        "{bars} is a cell array, such as a whole result of PH_persistence, and not one diagram; pick a dimension, as in \
         {bars}{{2}} for the loops"
    );
    Diagram::new(ctx, bars.array()?)
}

fn diagram_list(ctx: &Context, list: Input) -> Result<Vec<Diagram>> {
    let items = if list.is(PHSTAT_CELL) { list.items()? } else { Vec::new() };
    if let Some(whole) = items.iter().find(|item| item.is(PHSTAT_CELL)) {
        let advice =
            format!("pick a dimension, as in cellfun(@(P) P{{2}}, {list}, 'UniformOutput', false) for the loops");
        fail!(Type, "{whole} is a cell array, such as a whole result of PH_persistence, and not one diagram; {advice}");
    }
    list.list("diagrams")?.into_iter().map(|bars| Diagram::new(ctx, bars)).collect()
}

/// Rips persistence of the points in the rows of `X`, in the dimensions 0 to `k`. `P` is a (k+1) x 1 cell of rows
/// [birth death], sorted, without bars of zero length. `E` has for each bar a row [i j k l] of its birth and death
/// edges; (i, i) for a birth in dimension 0, and (0, 0) for no death.
/// Options: "Input" ("points", or "distance" for a matrix or a condensed vector, in which INFINITY is no edge; in a
/// sparse matrix so is an absent entry, while an entry on either side of the diagonal is one, also a stored zero),
/// "Threshold" (INFINITY) and "Field" (a prime; 2).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_persistence(
    X: *const phstat_array,
    k: usize,
    options: *const phstat_options,
    P: *mut *mut phstat_array,
    E: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let X = input("X", X);
        run("PH_persistence", options, &["Input", "Threshold", "Field"], [P.into(), E.into()], |call| {
            let default = RipsOptions::default();
            let options = RipsOptions {
                threshold: call.options.number("Threshold")?.unwrap_or(default.threshold),
                field: call.options.whole("Field")?.unwrap_or(default.field),
            };
            let all = persistence::rips_persistence(call, X.space(call.options)?, k, &options)?;
            let (diagrams, edges): (Vec<_>, Vec<_>) = all.into_iter().map(|bars| (bars.diagram, bars.edges)).unzip();
            Ok([Value::cell(1, diagrams), Value::cell(1, edges)])
        })
    }
}

/// The exact Wasserstein `distance` of order `r` between the diagrams `P` and `Q` (rows [birth death]), with the
/// Euclidean ground distance. `matching` has rows [i j], where 0 is the diagonal. Infinite bars match in order of
/// birth; unequal counts give INFINITY.
/// Option "Diagonal": 1, or 0 for a plain bijection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_wasserstein(
    P: *const phstat_array,
    Q: *const phstat_array,
    r: f64,
    options: *const phstat_options,
    distance: *mut f64,
    matching: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (P, Q) = (input("P", P), input("Q", Q));
        run("PH_wasserstein", options, &["Diagonal"], [distance.into(), matching.into()], |call| {
            let with_diagonal = call.options.flag("Diagonal")?.unwrap_or(true);
            let found = persistence::wasserstein(call, &diagram(call, P)?, &diagram(call, Q)?, r, with_diagonal)?;
            Ok([found.distance.into(), found.pairs.into()])
        })
    }
}

/// The exact bottleneck `distance` between the diagrams `P` and `Q`, under the maximum norm.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_bottleneck(
    P: *const phstat_array,
    Q: *const phstat_array,
    options: *const phstat_options,
    distance: *mut f64,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (P, Q) = (input("P", P), input("Q", Q));
        run("PH_bottleneck", options, &[], [distance.into()], |call| {
            Ok([persistence::bottleneck(call, &diagram(call, P)?, &diagram(call, Q)?)?.into()])
        })
    }
}

/// The matrix `D` of PH_wasserstein distances of order `r` among the cell `diagrams`; of PH_bottleneck distances if
/// `r` is INFINITY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_pdist(
    diagrams: *const phstat_array,
    r: f64,
    options: *const phstat_options,
    D: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let diagrams = input("diagrams", diagrams);
        run("PH_pdist", options, &[], [D.into()], |call| {
            Ok([persistence::pairwise_distances(call, &diagram_list(call, diagrams)?, r)?.into()])
        })
    }
}

/// One row of `betti` for each diagram of the cell `P` (or for the one diagram `P`): the number of bars with birth
/// <= t < death for each t in `thresholds`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn PH_diagram_betti(
    P: *const phstat_array,
    thresholds: *const phstat_array,
    options: *const phstat_options,
    betti: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (P, thresholds) = (input("P", P), input("thresholds", thresholds));
        run("PH_diagram_betti", options, &[], [betti.into()], |call| {
            Ok([persistence::betti_curves(call, &diagram_list(call, P)?, thresholds.array()?)?.into()])
        })
    }
}
