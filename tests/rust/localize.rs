//! Localisation, cycles and node attacks against brute force.

use phstat::inference::*;
use phstat::network::{Stack, cycles, squared_distances};

use crate::study::{Small, labels};
use crate::support::*;

const NODES: usize = 6;

fn edges() -> Vec<Vec<usize>> {
    cliques(NODES, 2, |_, _| true).remove(1)
}

/// The number of edges in the component of `start`, among those that are `present`.
fn component_size(start: usize, present: impl Fn(usize) -> bool) -> f64 {
    let (edges, mut reached) = (edges(), vec![start]);
    let touches =
        |reached: &[usize], k: usize| reached.iter().any(|&own| edges[own].iter().any(|node| edges[k].contains(node)));
    while let Some(next) = (0..edges.len()).find(|&k| present(k) && !reached.contains(&k) && touches(&reached, k)) {
        reached.push(next);
    }
    reached.len() as f64
}

/// The scores of edges with these F statistics.
fn subnetwork_scores(statistics: &[f64], threshold: Option<f64>) -> Vec<f64> {
    let mut levels = [statistics, &[0.0]].concat();
    levels.sort_by(f64::total_cmp);
    let score = |edge: usize| match threshold {
        Some(level) => f64::from(statistics[edge] > level) * component_size(edge, |k| statistics[k] > level),
        None => {
            let steps = levels.windows(2).filter(|step| step[1] <= statistics[edge]);
            steps
                .map(|step| {
                    component_size(edge, |k| statistics[k] >= step[1]).powf(0.5) * (step[1].powi(3) - step[0].powi(3))
                        / 3.0
                })
                .sum()
        }
    };
    (0..statistics.len()).map(score).collect()
}

#[test]
fn every_kind_agrees_with_brute_force_under_covariates_blocks_and_strata() {
    // These seeds have three groups. The recorded cases cover t and its tails.
    for seed in [2, 6, 7, 10, 11, 14, 15] {
        let (ctx, small, rng) = (threads(2), Small::new(seed), &mut rng(seed));
        let networks: Vec<Dense> = small.groups.iter().map(|_| symmetric(NODES, || rng.random())).collect();
        let stack = Stack::from_matrices(&views(&networks)).unwrap();
        for (by, threshold) in
            [(By::Edge, None), (By::Node, None), (By::Cycle, None), (By::Subnetwork, Some(1.5)), (By::Subnetwork, None)]
        {
            let mut options = LocalizeOptions::default();
            (options.by, options.threshold) = (by, threshold);
            if by == By::Subnetwork && threshold.is_none() {
                options.exponents = [0.5, 2.0];
            }
            let (found, edges) = (localize(&ctx, &stack, &small.study(), &options).unwrap(), edges());
            let features = Dense::from_fn(networks.len(), found.p.len(), |i, k| match by {
                By::Node => networks[i].row(k).max(),
                By::Cycle => {
                    let steps = found.cycles[k].iter().zip(found.cycles[k].iter().cycle().skip(1));
                    steps.map(|(&a, &b)| networks[i][(a as usize - 1, b as usize - 1)]).fold(1.0, f64::min)
                }
                _ => networks[i][(edges[k][0], edges[k][1])],
            });
            let null = small.null(&features, |features, groups| {
                let statistics: Vec<f64> =
                    features.column_iter().map(|own| small.f_statistic(&Dense::from_columns(&[own]), groups)).collect();
                if by == By::Subnetwork { subnetwork_scores(&statistics, threshold) } else { statistics }
            });
            for (k, &score) in null[0].iter().enumerate() {
                let reach = |&other: &f64| other >= score * (1.0 - 1e-9);
                let largest = null.iter().filter(|scores| scores.iter().any(reach)).count() as u64;
                let own = null.iter().filter(|scores| reach(&scores[k])).count() as u64;
                assert_close(&[found.score[k]], &[score], 1e-9 * (1.0 + score));
                assert_eq!(
                    (found.count[k], found.uncorrected_count[k], found.draws),
                    (largest, own, null.len() as u64),
                    "{seed} {by:?}"
                );
            }
        }
    }
}

#[test]
fn perfect_and_constant_features_give_no_nan() {
    let groups = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
    let network = |&group: &f64| Dense::from_fn(3, 3, |i, j| [0.0, 0.3 * group, 0.1, -0.7 * group, 0.0][i + j]);
    let networks: Vec<Dense> = groups.iter().map(network).collect();
    for by in [By::Edge, By::Subnetwork] {
        let (mut options, study) = (LocalizeOptions::default(), Study::new(Predictor::Groups(labels(&groups))));
        options.by = by;
        let found = localize(&threads(1), &Stack::from_matrices(&views(&networks)).unwrap(), &study, &options).unwrap();
        assert_eq!((found.statistic, found.count), (vec![f64::INFINITY, 0.0, f64::NEG_INFINITY], vec![2, 70, 2]));
    }
}

#[test]
fn cycles_have_no_boundary_and_span_the_cycle_space() {
    let (ctx, edges) = (threads(1), edges());
    let boundary =
        Dense::from_fn(NODES, edges.len(), |node, k| f64::from(edges[k][1] == node) - f64::from(edges[k][0] == node));
    for seed in 0..50 {
        let rng = &mut rng(seed);
        let network = symmetric(NODES, || f64::from(rng.random_range(0..4)));
        let found = cycles(&ctx, &Stack::new(&ctx, view(&network)).unwrap(), None, true).unwrap();
        let basis = full(&found.basis.unwrap());
        assert!((&boundary * &basis).norm() == 0.0 && basis.rank(1e-9) == edges.len() - NODES + 1);
        for (cycle, column) in found.nodes.iter().zip(basis.column_iter()) {
            let ends = [cycle[0] as usize - 1, cycle[cycle.len() - 1] as usize - 1];
            assert_eq!(column[edges.iter().position(|edge| *edge == ends).unwrap()], 1.0);
            let on_cycle = edges.iter().zip(&column).filter(|entry| *entry.1 != 0.0);
            assert!(
                on_cycle
                    .map(|(edge, _)| network[(edge[0], edge[1])])
                    .all(|weight| weight >= network[(ends[0], ends[1])])
            );
        }
    }
}

#[test]
fn a_node_attack_is_the_ratio_without_each_node() {
    let (ctx, rng, groups) = (threads(2), &mut rng(4), [0.0, 1.0, 2.0, 0.0, 1.0, 2.0, 0.0]);
    // Three of the networks have ties.
    let mut network = |levels: u32| symmetric(NODES, || f64::from(rng.random_range(0..levels)) / f64::from(levels));
    let networks = [3, 999, 2, 999, 999, 4, 999].map(&mut network);
    let ratio = |networks: &[Dense]| {
        let all = squared_distances(&ctx, &Stack::from_matrices(&views(networks)).unwrap()).unwrap();
        permutation_test(&ctx, all.d01.view(), vector(&groups), &TestOptions::default()).unwrap().statistic
    };
    let without =
        |node| networks.iter().map(|network| network.clone().remove_row(node).remove_column(node)).collect::<Vec<_>>();
    let wanted: Vec<f64> = (0..NODES).map(|node| ratio(&networks) - ratio(&without(node))).collect();
    assert_close(
        &node_attack(&ctx, &Stack::from_matrices(&views(&networks)).unwrap(), &labels(&groups)).unwrap(),
        &wanted,
        1e-12,
    );
}
