//! The entries for clustering and simulation.

use super::network::DISTANCE;
use super::prelude::*;
use crate::cluster::{self, Circles, Grouped, KmeansOptions, MeanAndStd, Topology};
use crate::labels::{Label, Labels};
use crate::network::Stack;

const MODE: Choice<Topology> =
    Choice { name: "mode", words: &[("equal", Topology::Equal), ("different", Topology::Different)] };

/// The input G: networks, with a column for each true cluster.
fn grouped<'a>(call: &'a Call) -> Result<Grouped<'a>> {
    let ([_, clusters], networks) = call.get("G").cell("networks, with one column for each cluster")?;
    ensure!(!networks.is_empty(), Shape, "G is an empty cell array; it must hold at least one network");
    Grouped::new(Stack::from_matrices(&networks)?, clusters)
}

fn mean_and_std(spread: MeanAndStd) -> Value {
    Value::fields([("mean", spread.mean.into()), ("std", spread.std.into())])
}

fn kmeans(call: &Call) -> Result<Vec<Value>> {
    let clusters = call.get("k").count()?;
    let replicates = call.get("Replicates").count()?;
    let options = KmeansOptions { distance: call.choose(&DISTANCE)?, replicates, seed: call.seed()? };
    let found = cluster::network_kmeans(call, &call.get("W").stack(call)?, clusters, &options)?;
    let iterations = found.history.len();
    let info = Value::fields([
        ("centroids", found.centroids.into()),
        ("within", found.history[iterations - 1].into()),
        ("iterations", Value::counts([iterations])),
        ("history", Value::row(found.history)),
    ]);
    Ok(vec![Value::column(found.labels.iter().map(|&label| (label + 1) as f64).collect()), info])
}

fn circles(call: &Call, topology: Topology) -> Result<Circles> {
    Circles::new(topology, call.get("sigma").number()?, call.get("npoints").count()?, call.get("nSubjects").count()?)
}

fn simulate(call: &Call, topology: Topology) -> Result<Vec<Value>> {
    Ok(vec![Value::cell(4, circles(call, topology)?.simulate(call, call.seed()?)?)])
}

fn compare(call: &Call) -> Result<Vec<Value>> {
    let simulations = call.get("nSim").count()?;
    let all = cluster::compare_methods(call, &circles(call, call.choose(&MODE)?)?, simulations, call.seed()?)?;
    let methods = [
        ("K", all.kmeans),
        ("B0", all.bottleneck_births),
        ("B1", all.bottleneck_deaths),
        ("H", all.ward),
        ("WS", all.wasserstein),
    ];
    Ok(vec![Value::fields(methods.map(|(name, accuracy)| (name, mean_and_std(accuracy))))])
}

/// The distinct labels, as a column of numbers if all are numbers, and else as a cell.
fn names(labels: &Labels) -> Value {
    let number = |label: &Label| if let Label::Number(value) = label { Some(*value) } else { None };
    match labels.groups().iter().map(number).collect() {
        Some(numbers) => Value::column(numbers),
        None => Value::cell(1, labels.groups().iter().map(|label| Value::Text(label.to_string()))),
    }
}

fn states(call: &Call) -> Result<Vec<Value>> {
    let subjects = call.get("subject").optional(|subject| subject.labels(call))?;
    let found = cluster::states(call, call.get("labels").array()?, subjects.as_ref())?;
    Ok(vec![Value::fields([
        ("occupancy", found.occupancy.into()),
        ("dwell", found.dwell.into()),
        ("transitions", found.transitions.into()),
        ("subjects", subjects.as_ref().map(names).into()),
    ])])
}

const ACCURACY: Function = Function {
    name: "clustering_accuracy",
    about: "The `accuracy` of the labels `ypred` against `ytrue` under the best one-to-one renaming, and the \
            confusion matrix `C` over the sorted union of the labels, with true labels in the rows.",
    inputs: &[array("ytrue"), array("ypred")],
    outputs: &[number("accuracy"), array("C")],
    run: |call| {
        let truth = call.get("ytrue").labels(call)?;
        let found = cluster::clustering_accuracy(call, &truth, &call.get("ypred").labels(call)?)?;
        Ok(vec![found.share.into(), found.confusion.into()])
    },
    ..PLAIN
};

const WARD: Function = Function {
    name: "hierarchical_cluster",
    about: "The cell `G` holds networks, and its column j is true cluster j. The `accuracy` of Ward's linkage on the \
            edge weights.",
    inputs: &[array("G")],
    outputs: &[number("accuracy")],
    run: |call| Ok(vec![cluster::ward_accuracy(call, &grouped(call)?)?.into()]),
    ..PLAIN
};

const SIMULATION: Function = Function {
    name: "simulate_circle_difference",
    about: "An `nSubjects` x 4 cell `coords` of point clouds, each two circles of `npoints` with noise `sigma`. The \
            four groups differ in topology. Option 'Seed'.",
    inputs: &[number("sigma"), count("npoints"), count("nSubjects")],
    outputs: &[array("coords")],
    is_random: true,
    run: |call| simulate(call, Topology::Different),
    ..PLAIN
};

const COMPARISON: Function = Function {
    name: "clustering_comparions",
    about: "Clusters `nSim` simulations, in the `mode` 'equal' or 'different', by every method. `perf` is a struct \
            with K, B0, B1, H and WS, each a struct with the mean and std of the accuracy. Nothing is printed. Option \
            'Seed'.",
    inputs: &[count("nSim"), number("sigma"), count("npoints"), count("nSubjects"), choice(&MODE)],
    outputs: &[array("perf")],
    is_random: true,
    run: compare,
    ..PLAIN
};

pub(super) const FUNCTIONS: &[Function] = &[
    ACCURACY,
    Function { name: "cluster_accuracy", about: "clustering_accuracy under its other name.", ..ACCURACY },
    Function {
        name: "WS_cluster",
        about: "The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with the mean \
                and std over 100 k-means runs on the sorted births and deaths. Option 'Seed'.",
        inputs: &[array("G")],
        outputs: &[array("accuracy")],
        is_random: true,
        run: |call| Ok(vec![mean_and_std(cluster::wasserstein_accuracy(call, &grouped(call)?, call.seed()?)?)]),
        ..PLAIN
    },
    Function {
        name: "kmeans_cluster",
        about: "As WS_cluster, on the edge weights.",
        inputs: &[array("G")],
        outputs: &[array("accuracy")],
        is_random: true,
        run: |call| Ok(vec![mean_and_std(cluster::kmeans_accuracy(call, &grouped(call)?, call.seed()?)?)]),
        ..PLAIN
    },
    WARD,
    Function { name: "GH_cluster", about: "hierarchical_cluster under its other name.", ..WARD },
    Function {
        name: "WS_bottleneck_cluster",
        about: "The cell `G` holds networks, and its column j is true cluster j. `accuracy` is a struct with zero and \
                one: that of Ward's linkage on the rows of the matrix of Chebyshev distances between sorted births, \
                and between sorted deaths.",
        inputs: &[array("G")],
        outputs: &[array("accuracy")],
        run: |call| {
            let [zero, one] = cluster::bottleneck_accuracy(call, &grouped(call)?)?;
            Ok(vec![Value::fields([("zero", zero.into()), ("one", one.into())])])
        },
        ..PLAIN
    },
    Function {
        name: "WS_kmeans",
        about: "Topological k-means of the stack `W` into `k` clusters. `labels` is a column. `info` is a struct with \
                centroids (one row [births deaths] for each cluster), within (the sum of squared distances to them), \
                iterations, and history (within at each iteration).\n\
                Options: 'Replicates' (10; the best run is kept), 'Distance' (as in WS_pdist, but not 'linkage') \
                and 'Seed'.",
        inputs: &[array("W"), count("k")],
        options: &[&[count("Replicates").or(10.0), choice(&DISTANCE).or_word("D01")]],
        outputs: &[array("labels"), array("info")],
        is_random: true,
        example: Some("WS_kmeans(W, k, 'Replicates', 20)"),
        run: kmeans,
        ..PLAIN
    },
    SIMULATION,
    Function {
        name: "simulate_circle_equal",
        about: "As simulate_circle_difference, with four groups of equal topology.",
        run: |call| simulate(call, Topology::Equal),
        ..SIMULATION
    },
    COMPARISON,
    Function { name: "clustering_comparisons", about: "clustering_comparions under its other name.", ..COMPARISON },
    Function {
        name: "WS_states",
        about: "How each subject moves through states. `labels` has the state of each window, from 1, and `subject` \
                its subject, or is NULL for one subject. `S` is a struct with occupancy and dwell (subjects by \
                states), transitions (states by states by subjects), and subjects (the label of each row).",
        inputs: &[array("labels"), array("subject").optional()],
        outputs: &[array("S")],
        run: states,
        ..PLAIN
    },
];
