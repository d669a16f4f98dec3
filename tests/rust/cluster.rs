use phstat::ErrorKind;
use phstat::cluster::*;
use phstat::network::Stack;

use crate::support::*;

#[test]
fn accuracy_is_that_of_the_best_renaming() {
    for seed in 0..200 {
        let rng = &mut rng(seed);
        let [truth, guess] =
            [4, 1 + seed % 4].map(|kinds| (0..15).map(|_| rng.random_range(0..kinds) as f64).collect::<Vec<_>>());
        let renamings = (0..256u32)
            .map(|code| [0, 2, 4, 6].map(|shift| code >> shift & 3))
            .filter(|to| (0..4).all(|label| to.contains(&label)));
        let best = renamings
            .map(|to| truth.iter().zip(&guess).filter(|&(&a, &b)| a == f64::from(to[b as usize])).count())
            .max()
            .unwrap();
        assert_eq!(accuracy(&threads(1), vector(&truth), vector(&guess)).unwrap().share, best as f64 / 15.0);
    }
}

#[test]
fn kmeans_never_raises_its_objective_and_finds_planted_states() {
    // Few long vectors, and many short ones.
    for (seed, count, nodes) in (0..20).map(|seed| if seed % 2 == 0 { (seed, 30, 20) } else { (seed, 300, 8) }) {
        let rng = &mut rng(seed);
        let all: Vec<Dense> = (0..count).map(|k| symmetric(nodes, || rng.random::<f64>() + (k % 3) as f64)).collect();
        let stack = Stack::from_matrices(&views(&all)).unwrap();
        let found = topological_kmeans(&threads(2), &stack, 3, 10, seed).unwrap();
        assert_eq!(found.labels, (0..count).map(|k| k % 3).collect::<Vec<_>>());
        let states = (0..3).map(|state| {
            Stack::from_matrices(&all.iter().skip(state).step_by(3).map(view).collect::<Vec<_>>()).unwrap()
        });
        let means: Vec<_> = states.map(|state| phstat::network::mean(&threads(1), &state, false).unwrap()).collect();
        assert_eq!(
            rows(&found.centroids),
            means.iter().map(|mean| [&mean.births[..], &mean.deaths].concat()).collect::<Vec<_>>()
        );
        assert_close(
            &found.history[found.history.len() - 1..],
            &[means.iter().map(|mean| mean.variance).sum::<f64>() * count as f64 / 3.0],
            1e-10,
        );

        let [one, two] = [1, 2].map(|count| topological_kmeans(&threads(count), &stack, 11, 3, seed).unwrap());
        assert!(one.labels == two.labels && one.history.is_sorted_by(|a, b| a >= b));
        assert_fails(topological_kmeans(&threads(1), &stack, count + 1, 1, 0), ErrorKind::Groups, "number of networks");
    }
}

#[test]
fn identical_networks_still_fill_every_cluster() {
    let all = vec![symmetric(6, || 0.1); 7];
    let found = topological_kmeans(&threads(2), &Stack::from_matrices(&views(&all)).unwrap(), 4, 3, 0).unwrap();
    assert!((0..4).all(|cluster| found.labels.contains(&cluster)) && found.history == [0.0]);
}

#[test]
fn the_comparison_agrees_with_the_table_recorded_in_matlab() {
    // Means and deviations over 10 simulations, from PH-STAT in MATLAB R2024b.
    let equal = [(0.875, 0.016), (0.600, 0.088), (0.580, 0.086), (1.0, 0.0), (0.598, 0.052)];
    let different = [(0.831, 0.014), (0.820, 0.114), (0.815, 0.075), (1.0, 0.0), (0.943, 0.020)];
    for (topology, table) in [(Topology::Equal, equal), (Topology::Different, different)] {
        let all = compare_methods(&threads(2), &Circles::new(topology, 0.3, 60, 5).unwrap(), 50, 1).unwrap();
        for (found, (mean, std)) in
            [all.kmeans, all.bottleneck_births, all.bottleneck_deaths, all.ward, all.wasserstein].into_iter().zip(table)
        {
            assert_close(&[found.mean], &[mean], 3.0 * f64::sqrt(std * std / 10.0 + found.std * found.std / 50.0));
        }
    }
}
