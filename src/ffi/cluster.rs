//! Exports for clustering and simulation.

use std::ffi::c_char;

use super::array::phstat_array;
use super::call::{choose, run};
use super::input::{Input, c_text, input};
use super::options::phstat_options;
use super::output::Value;
use super::status::phstat_status;
use crate::cluster::{self, Circles, Grouped, Spread, Topology};
use crate::error::Result;
use crate::network::Stack;

fn grouped(G: Input<'_>) -> Result<Grouped<'_>> {
    let ([_, clusters], networks) = G.cell("networks, with one column for each cluster")?;
    ensure!(!networks.is_empty(), Shape, "{G} is an empty cell array; it must hold at least one network");
    Grouped::new(Stack::from_matrices(&networks)?, clusters)
}

fn spread(spread: Spread) -> Value {
    Value::fields([(c"mean", spread.mean.into()), (c"std", spread.std.into())])
}

/// The `accuracy` of the labels `ypred` against `ytrue` under the best one-to-one renaming, and the confusion matrix
/// `C` over the sorted union of the labels, with true labels in the rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clustering_accuracy(
    ytrue: *const phstat_array,
    ypred: *const phstat_array,
    options: *const phstat_options,
    accuracy: *mut f64,
    C: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (ytrue, ypred) = (input("ytrue", ytrue), input("ypred", ypred));
        run("clustering_accuracy", options, &[], [accuracy.into(), C.into()], |call| {
            let found = cluster::accuracy_of_labels(call, &ytrue.labels(call)?, &ypred.labels(call)?)?;
            Ok([found.share.into(), found.confusion.into()])
        })
    }
}

/// clustering_accuracy under its other name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cluster_accuracy(
    ytrue: *const phstat_array,
    ypred: *const phstat_array,
    options: *const phstat_options,
    accuracy: *mut f64,
    C: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe { clustering_accuracy(ytrue, ypred, options, accuracy, C) }
}

/// The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with the mean and std
/// over 100 k-means runs on the sorted births and deaths. Option "Seed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_cluster(
    G: *const phstat_array,
    options: *const phstat_options,
    accuracy: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let G = input("G", G);
        run("WS_cluster", options, &["Seed"], [accuracy.into()], |call| {
            Ok([spread(cluster::wasserstein_accuracy(call, &grouped(G)?, call.options.seed()?)?)])
        })
    }
}

/// As WS_cluster, on the edge weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kmeans_cluster(
    G: *const phstat_array,
    options: *const phstat_options,
    accuracy: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let G = input("G", G);
        run("kmeans_cluster", options, &["Seed"], [accuracy.into()], |call| {
            Ok([spread(cluster::kmeans_accuracy(call, &grouped(G)?, call.options.seed()?)?)])
        })
    }
}

/// The cell `G` holds networks, and its column j is true cluster j. The `accuracy` of Ward's linkage on the edge
/// weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hierarchical_cluster(
    G: *const phstat_array,
    options: *const phstat_options,
    accuracy: *mut f64,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let G = input("G", G);
        run("hierarchical_cluster", options, &[], [accuracy.into()], |call| {
            Ok([cluster::ward_accuracy(call, &grouped(G)?)?.into()])
        })
    }
}

/// hierarchical_cluster under its other name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GH_cluster(
    G: *const phstat_array,
    options: *const phstat_options,
    accuracy: *mut f64,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe { hierarchical_cluster(G, options, accuracy) }
}

/// The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with zero and one: that
/// of Ward's linkage on the rows of the matrix of Chebyshev distances between sorted births, and between sorted
/// deaths.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_bottleneck_cluster(
    G: *const phstat_array,
    options: *const phstat_options,
    accuracy: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let G = input("G", G);
        run("WS_bottleneck_cluster", options, &[], [accuracy.into()], |call| {
            let [zero, one] = cluster::bottleneck_accuracy(call, &grouped(G)?)?;
            Ok([Value::fields([(c"zero", zero.into()), (c"one", one.into())])])
        })
    }
}

/// Topological k-means of the stack `W` into `k` clusters. `labels` is a column. `info` is a struct with centroids
/// (one row [births deaths] for each cluster), within (the sum of squared distances to them), iterations, and
/// history (within at each iteration).
/// Options: "Replicates" (10; the best run is kept) and "Seed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_kmeans(
    W: *const phstat_array,
    k: usize,
    options: *const phstat_options,
    labels: *mut *mut phstat_array,
    info: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let W = input("W", W);
        run("WS_kmeans", options, &["Replicates", "Seed"], [labels.into(), info.into()], |call| {
            let replicates = call.options.whole("Replicates")?.unwrap_or(10);
            let found = cluster::topological_kmeans(call, &W.stack(call)?, k, replicates, call.options.seed()?)?;
            let iterations = found.history.len();
            let info = Value::fields([
                (c"centroids", found.centroids.into()),
                (c"within", found.history[iterations - 1].into()),
                (c"iterations", Value::counts([iterations])),
                (c"history", Value::row(found.history)),
            ]);
            Ok([Value::column(found.labels.iter().map(|&label| (label + 1) as f64).collect()), info])
        })
    }
}

/// An `nSubjects` x 4 cell `coords` of point clouds, each two circles of `npoints` with noise `sigma`. The four
/// groups differ in topology. Option "Seed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simulate_circle_difference(
    sigma: f64,
    npoints: usize,
    nSubjects: usize,
    options: *const phstat_options,
    coords: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        run("simulate_circle_difference", options, &["Seed"], [coords.into()], |call| {
            let design = Circles::new(Topology::Different, sigma, npoints, nSubjects)?;
            Ok([Value::cell(4, design.simulate(call, call.options.seed()?)?)])
        })
    }
}

/// As simulate_circle_difference, with four groups of equal topology.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simulate_circle_equal(
    sigma: f64,
    npoints: usize,
    nSubjects: usize,
    options: *const phstat_options,
    coords: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        run("simulate_circle_equal", options, &["Seed"], [coords.into()], |call| {
            let design = Circles::new(Topology::Equal, sigma, npoints, nSubjects)?;
            Ok([Value::cell(4, design.simulate(call, call.options.seed()?)?)])
        })
    }
}

/// Clusters `nSim` simulations, in the `mode` "equal" or "different", by every method. `perf` is a struct with K,
/// B0, B1, H and WS, each a struct with the mean and std of the accuracy. Nothing is printed. Option "Seed".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clustering_comparions(
    nSim: usize,
    sigma: f64,
    npoints: usize,
    nSubjects: usize,
    mode: *const c_char,
    options: *const phstat_options,
    perf: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        run("clustering_comparions", options, &["Seed"], [perf.into()], |call| {
            let modes = [("equal", Topology::Equal), ("different", Topology::Different)];
            let design = Circles::new(
                choose("mode", &c_text("mode", mode)?.to_string_lossy(), &modes)?,
                sigma,
                npoints,
                nSubjects,
            )?;
            let all = cluster::compare_methods(call, &design, nSim, call.options.seed()?)?;
            let methods = [
                (c"K", all.kmeans),
                (c"B0", all.bottleneck_births),
                (c"B1", all.bottleneck_deaths),
                (c"H", all.ward),
                (c"WS", all.wasserstein),
            ];
            Ok([Value::fields(methods.map(|(name, accuracy)| (name, spread(accuracy))))])
        })
    }
}

/// clustering_comparions under its other name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clustering_comparisons(
    nSim: usize,
    sigma: f64,
    npoints: usize,
    nSubjects: usize,
    mode: *const c_char,
    options: *const phstat_options,
    perf: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe { clustering_comparions(nSim, sigma, npoints, nSubjects, mode, options, perf) }
}

/// How each subject moves through states. `labels` has the state of each window, from 1, and `subject` its subject, or
/// is NULL for one subject. `S` is a struct with occupancy and dwell (subjects by states), and transitions (states by
/// states by subjects).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn WS_states(
    labels: *const phstat_array,
    subject: *const phstat_array,
    options: *const phstat_options,
    S: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        let (labels, subject) = (input("labels", labels), input("subject", subject));
        run("WS_states", options, &[], [S.into()], |call| {
            let subjects = subject.given().map(|subject| subject.labels(call)).transpose()?;
            let found = cluster::states(call, labels.array()?, subjects.as_ref())?;
            Ok([Value::fields([
                (c"occupancy", found.occupancy.into()),
                (c"dwell", found.dwell.into()),
                (c"transitions", found.transitions.into()),
            ])])
        })
    }
}
