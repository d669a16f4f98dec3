use phstat::network::*;
use phstat::{Array, ErrorKind};

use crate::support::*;

/// Kruskal's rule, written plainly: rows [i j w] of births and deaths.
fn kruskal(weights: &Dense, keep: impl Fn(f64) -> bool) -> [Vec<Vec<f64>>; 2] {
    let mut edges = cliques(weights.nrows(), 2, |i, j| keep(weights[(i, j)])).remove(1);
    edges.sort_by(|a, b| weights[(b[0], b[1])].partial_cmp(&weights[(a[0], a[1])]).unwrap());
    let (mut label, mut tables): (Vec<usize>, _) = ((0..weights.nrows()).collect(), [Vec::new(), Vec::new()]);
    for edge in edges {
        let (a, b) = (label[edge[0]], label[edge[1]]);
        label.iter_mut().filter(|own| **own == a).for_each(|own| *own = b);
        tables[usize::from(a == b)].push(vec![(edge[0] + 1) as f64, (edge[1] + 1) as f64, weights[(edge[0], edge[1])]]);
    }
    tables[0].sort_by(|a, b| a[2].partial_cmp(&b[2]).unwrap());
    tables
}

fn values(weights: &Dense) -> [Vec<f64>; 2] {
    kruskal(weights, |_| true).map(|table| table.iter().map(|row| row[2]).collect())
}

/// Half the seeds give many ties and zeros.
fn network(seed: u64, nodes: usize) -> Dense {
    let mut rng = rng(seed);
    symmetric(nodes, || {
        if seed.is_multiple_of(2) { rng.random_range(-1.0..1.0) } else { f64::from(rng.random_range(-1..3)) }
    })
}

fn stack(matrices: &[Dense]) -> Stack<'_> {
    Stack::from_matrices(&views(matrices)).unwrap()
}

#[test]
fn decompositions_follow_kruskals_rule() {
    let ctx = threads(2);
    for (seed, nodes) in
        (0..120).map(|seed| (seed, 1 + seed as usize / 3)).chain([(1, 129), (2, 131), (1, 800), (2, 800)])
    {
        let weights = [network(seed, nodes)];
        let wanted = kruskal(&weights[0], |_| true);
        let found = decompose(&ctx, &stack(&weights), true).unwrap();
        assert_eq!([rows(&found.births), rows(&found.deaths)], wanted);
        assert_eq!(rows(&decompose(&ctx, &stack(&weights), false).unwrap().births), wanted[0]);
        let sorted = mean(&ctx, &stack(&weights), false).unwrap();
        assert_eq!([sorted.births, sorted.deaths], values(&weights[0]));
        let stored = sparse(&weights[0]);
        let stored = Stack::new(&ctx, Array::try_from(&stored).unwrap()).unwrap();
        let found = decompose_nonzero(&ctx, &stored, true).unwrap().remove(0);
        assert_eq!([rows(&found.births), rows(&found.deaths)], kruskal(&weights[0], |weight| weight != 0.0));
    }
}

#[test]
fn squared_distances_are_accurate_also_between_near_duplicates() {
    for (count, nodes) in [(21, 30), (45, 70)] {
        let mut all: Vec<Dense> = (0..count).map(|seed| network(seed, nodes)).collect();
        all.extend([&all[0] * (1.0 + 1e-13), all[2].add_scalar(1e6), all[2].add_scalar(1e6 + 1e-7)]);
        assert_distances(&all);
    }
}

fn assert_distances(all: &[Dense]) {
    let (found, sorted) =
        (squared_distances(&threads(2), &stack(all)).unwrap(), all.iter().map(values).collect::<Vec<_>>());
    assert_eq!(*found.d01, *squared_distances(&threads(1), &stack(all)).unwrap().d01);
    for (part, matrix) in [found.d0, found.d1].iter().enumerate() {
        assert_eq!(dense(matrix), dense(matrix).transpose());
        for (at, &entry) in matrix.iter().enumerate() {
            let wanted: f64 = sorted[at % all.len()][part]
                .iter()
                .zip(&sorted[at / all.len()][part])
                .map(|(a, b)| (a - b).powi(2))
                .sum();
            assert!((entry - wanted).abs() <= 1e-13 * wanted);
        }
    }
}

#[test]
fn distances_are_metrics_that_ignore_node_order() {
    let (ctx, all) = (threads(2), (0..8).map(|seed| network(seed, 12)).collect::<Vec<_>>());
    let shuffled: Vec<Dense> = all.iter().map(|w| Dense::from_fn(12, 12, |i, j| w[(i * 5 % 12, j * 5 % 12)])).collect();
    for order in [1.0, 1.5, 2.0, 3.0, f64::INFINITY] {
        let found = phstat::network::distances(&ctx, &stack(&all), &stack(&shuffled), order).unwrap();
        for d in [dense(&found.d0), dense(&found.d1)] {
            assert!(d.diagonal().iter().all(|&entry| entry == 0.0) && d == d.transpose());
            assert!((0..512).all(|k| d[(k % 8, k / 64)] <= d[(k % 8, k / 8 % 8)] + d[(k / 8 % 8, k / 64)] + 1e-12));
        }
        for scale in [1e-200, 1e200] {
            let scaled: Vec<Dense> = all.iter().map(|w| w * scale).collect();
            let far = phstat::network::distances(&ctx, &stack(&scaled), &stack(&scaled), order).unwrap();
            assert_close(&far.d01.iter().map(|d| d / scale).collect::<Vec<_>>(), &found.d01, 1e-12);
        }
    }
}

#[test]
fn registration_lists_real_edges_and_gives_the_distance() {
    let ctx = threads(2);
    for seed in 0..60 {
        let (a, b) = ([network(seed, 2 + seed as usize % 7)], [network(seed + 100, 2 + seed as usize % 5)]);
        let matched = register(&ctx, &stack(&a), &stack(&b), true).unwrap();
        let found = phstat::network::distances(&ctx, &stack(&a), &stack(&b), 1.0).unwrap();
        for (table, distance) in [(rows(&matched.births), found.d0[0]), (rows(&matched.deaths), found.d1[0])] {
            let entry = |w: &Dense, i: f64, j: f64| w[(i as usize - 1, j as usize - 1)];
            assert!(
                table
                    .iter()
                    .all(|row| entry(&a[0], row[0], row[1]) == row[4] && entry(&b[0], row[2], row[3]) == row[5])
            );
            assert_close(&[table.iter().map(|row| (row[4] - row[5]).abs()).sum()], &[distance], 1e-12);
        }
    }
}

#[test]
fn the_mean_network_decomposes_into_the_mean_values() {
    for seed in 0..60 {
        let mut all: Vec<Dense> = (0..3).map(|k| network(seed + 2 * k, 2 + seed as usize / 3)).collect();
        let found = mean(&threads(2), &stack(&all), true).unwrap();
        let births: Vec<f64> =
            (0..found.births.len()).map(|k| all.iter().map(|w| values(w)[0][k]).sum::<f64>() / 3.0).collect();
        assert_close(&found.births, &births, 1e-15);
        assert_eq!(values(&dense(&found.network)), [found.births, found.deaths]);
        all.push(dense(&found.network));
        let spread = squared_distances(&threads(2), &stack(&all)).unwrap().d01[12..].iter().sum::<f64>() / 3.0;
        assert_close(&[found.variance], &[spread], 1e-12);
    }
}

#[test]
fn equal_networks_embed_at_the_centre() {
    let plane = embed(&threads(2), &stack(&vec![network(0, 9); 7])).unwrap();
    assert!(plane.standardized().iter().flatten().all(|&value| value == 0.0));
}

#[test]
fn betti_curves_count_components_and_cycles() {
    let (ctx, infinity) = (threads(2), f64::INFINITY);
    let lists =
        [vec![1.0, -1.0, 0.0, 0.5, 2.0, 0.0], vec![infinity, 0.3, 0.3001, -infinity, -0.5, 1e300, -0.0], vec![0.999]];
    for (seed, nodes) in (0..40).map(|seed| (seed, 1 + seed as usize / 2)).chain([(2, 900)]) {
        let weights = network(seed, nodes);
        let stored = sparse(&weights);
        for (thresholds, input) in
            lists.iter().flat_map(|list| [(list, view(&weights)), (list, Array::try_from(&stored).unwrap())])
        {
            let found = betti_curves(&ctx, &Stack::new(&ctx, input).unwrap(), vector(thresholds), true).unwrap();
            for (k, &t) in thresholds.iter().enumerate().take(if nodes > 100 { 2 } else { 9 }) {
                let [tree, cycles] = kruskal(&weights, |weight| weight > t);
                let mut label: Vec<usize> = (0..nodes).collect();
                for edge in &tree {
                    let (a, b) = (label[edge[0] as usize - 1], label[edge[1] as usize - 1]);
                    label.iter_mut().filter(|own| **own == a).for_each(|own| *own = b);
                }
                let largest = (0..nodes).map(|own| label.iter().filter(|&&other| other == own).count()).max().unwrap();
                assert_eq!(
                    [found.zero[k], found.one[k], found.largest[k]],
                    [nodes - tree.len(), cycles.len(), largest].map(|n| n as f64)
                );
            }
        }
    }
}

#[test]
fn trees_of_nested_modules_grow_as_kruskals_do() {
    for (seed, nodes, branches) in [(0, 120, 2usize), (5, 131, 2), (1, 300, 3), (2, 250, 5), (3, 800, 9), (4, 790, 400)]
    {
        let (noise, place) = (network(2 * seed, nodes), |node: usize| node * 7 % nodes);
        let apart = |i, j| (0..).find(|&k| place(i) / branches.pow(k) == place(j) / branches.pow(k)).unwrap();
        let weights = [Dense::from_fn(nodes, nodes, |i, j| noise[(i, j)] - 2.0 * f64::from(apart(i, j)))];
        let tree = kruskal(&weights[0], |_| true)[0].clone();
        let births: Vec<f64> = tree.iter().map(|edge| edge[2]).collect();
        assert_eq!(mean(&threads(2), &stack(&weights), false).unwrap().births, births);
        let found = betti_curves(&threads(2), &stack(&weights), vector(&births), true).unwrap();
        let mut label: Vec<usize> = (0..nodes).collect();
        for (edge, &largest) in tree.iter().zip(&*found.largest).rev() {
            let sizes = (0..nodes).map(|own| label.iter().filter(|&&other| other == own).count());
            assert_eq!(largest, sizes.max().unwrap() as f64);
            let (a, b) = (label[edge[0] as usize - 1], label[edge[1] as usize - 1]);
            label.iter_mut().filter(|own| **own == a).for_each(|own| *own = b);
        }
    }
}

#[test]
fn the_first_bad_network_is_named_on_any_number_of_threads() {
    for (first, count) in (0..40).flat_map(|first| [1, 2, 5].map(|count| (first, count))) {
        let all: Vec<f64> = (0..40).flat_map(|page| [if page < first { 1.0 } else { f64::NAN }; 9]).collect();
        let ctx = threads(count);
        let networks = Stack::new(&ctx, Array::full([3, 3, 40], &all).unwrap()).unwrap();
        assert_fails(squared_distances(&ctx, &networks), ErrorKind::NonFinite, &format!("network {} of", first + 1));
    }
}

#[test]
fn every_entry_of_a_network_is_checked() {
    let (ctx, good) = (threads(2), network(0, 37));
    let run =
        |weights: &Dense| decompose(&ctx, &stack(std::slice::from_ref(weights)), false).map(|_| ctx.take_warnings());
    for (i, j) in (0..37).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let changed = |at: (usize, usize), value: f64| {
            Dense::from_fn(37, 37, |i, j| if (i, j) == at { value } else { good[(i, j)] })
        };
        assert_fails(run(&changed((i, j), f64::NAN)), ErrorKind::NonFinite, &format!("({}, {})", i + 1, j + 1));
        assert_eq!(run(&changed((j, i), good[(i, j)] + 1e-8)).unwrap()[0].reason, "asymmetric");
        assert!(run(&changed((j, i), good[(i, j)] + 1e-15)).unwrap().is_empty());
        assert!(run(&changed((i, i), f64::INFINITY)).unwrap().is_empty());
    }
    assert!(run(&good.upper_triangle()).unwrap().is_empty());
    assert_fails(run(&good.lower_triangle()), ErrorKind::Value, "transpose");
}

#[test]
fn random_correlations_are_uniform() {
    let (ctx, mut squares) = (threads(1), Dense::zeros(5, 5));
    for seed in 0..8000 {
        let drawn = dense(&random_correlation(&ctx, 5, seed).unwrap());
        assert!(drawn == drawn.transpose() && drawn.clone().cholesky().is_some());
        squares += drawn.component_mul(&drawn) / 8000.0;
    }
    assert_close(
        squares.as_slice(),
        Dense::from_fn(5, 5, |i, j| if i == j { 1.0 } else { 1.0 / 6.0 }).as_slice(),
        0.008,
    );
}

#[test]
fn whole_orders_are_sums_of_powers() {
    let (a, b) = ([network(0, 23)], [network(4, 23)]);
    for order in [3.0, 4.0, 5.0, 8.0] {
        let found = phstat::network::distances(&threads(1), &stack(&a), &stack(&b), order).unwrap();
        for ((own, other), found) in values(&a[0]).iter().zip(values(&b[0])).zip([found.d0[0], found.d1[0]]) {
            let sum: f64 = own.iter().zip(other).map(|(x, y)| (x - y).abs().powf(order)).sum();
            assert_close(&[found], &[sum.powf(order.recip())], 1e-12 * found);
        }
    }
}
