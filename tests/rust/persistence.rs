use std::collections::{BTreeMap, HashMap};

use phstat::complex::{Chain, Space, betti_numbers, boundary_matrices, rips};
use phstat::persistence::*;
use phstat::{Array, ErrorKind, Matrix};

use crate::support::*;

const INF: f64 = f64::INFINITY;

fn options(threshold: f64, field: usize) -> RipsOptions {
    let mut options = RipsOptions::default();
    (options.threshold, options.field) = (threshold, field);
    options
}

fn bars(space: Space, top: usize, threshold: f64, field: usize) -> Vec<Vec<Vec<f64>>> {
    rips_persistence(&threads(2), space, top, &options(threshold, field))
        .unwrap()
        .iter()
        .map(|bars| rows(&bars.diagram))
        .collect()
}

/// The textbook reduction of the whole boundary matrix.
fn plain(d: &Dense, top: usize, threshold: f64, prime: usize) -> Vec<Vec<Vec<f64>>> {
    let diameter = |s: &[usize]| s.iter().flat_map(|&i| s.iter().map(move |&j| d[(i, j)])).fold(0.0, f64::max);
    let mut all: Vec<(f64, Vec<usize>)> = cliques(d.nrows(), top + 2, |i, j| d[(i, j)] <= threshold)
        .concat()
        .into_iter()
        .map(|s| (diameter(&s), s))
        .collect();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    let index: HashMap<&[usize], usize> = all.iter().enumerate().map(|(k, entry)| (&entry.1[..], k)).collect();
    let (mut reduced, mut death) = (HashMap::<usize, BTreeMap<usize, usize>>::new(), BTreeMap::new());
    for (k, (time, simplex)) in all.iter().enumerate() {
        let face = |j: usize| {
            (index[&[&simplex[..j], &simplex[j + 1..]].concat()[..]], if j.is_multiple_of(2) { 1 } else { prime - 1 })
        };
        let mut column: BTreeMap<usize, usize> = (0..simplex.len()).filter(|_| simplex.len() > 1).map(face).collect();
        while let Some((&low, &lead)) = column.last_key_value()
            && let Some(other) = reduced.get(&low)
        {
            column.values_mut().for_each(|value| *value = *value * other[&low] % prime);
            for (&row, value) in other {
                column.insert(row, (column.get(&row).unwrap_or(&0) + (prime - lead) * value) % prime);
            }
            column.retain(|_, value| *value != 0);
        }
        match column.last_key_value().map(|(&low, _)| low) {
            Some(low) => drop((reduced.insert(low, column), death.insert(low, *time))),
            None => drop(death.insert(k, INF)),
        }
    }
    let of_dimension = |dimension: usize| {
        let mut bars: Vec<Vec<f64>> = death
            .iter()
            .filter(|&(&k, &end)| all[k].1.len() == dimension + 1 && all[k].0 < end)
            .map(|(&k, &end)| vec![all[k].0, end])
            .collect();
        bars.sort_by(|a, b| a.partial_cmp(b).unwrap());
        bars
    };
    (0..=top).map(of_dimension).collect()
}

#[test]
fn bars_agree_with_plain_reduction_under_ties_in_several_fields() {
    for seed in 0..900 {
        let rng = &mut rng(seed);
        let (top, levels) = (rng.random_range(0..5), [2, 4, 9, 1000][seed as usize % 4]);
        let d = symmetric(rng.random_range(1..[40, 30, 18, 14, 13][top]), || {
            f64::from(rng.random_range(0..=levels)) / f64::from(levels)
        });
        let (threshold, prime) = ([INF, 0.75, 0.5][seed as usize % 3], [2, 3, 5, 7, 2147483647][seed as usize % 5]);
        let found = rips_persistence(&threads(2), Space::Distances(view(&d)), top, &options(threshold, prime)).unwrap();
        assert_eq!(
            found.iter().map(|bars| rows(&bars.diagram)).collect::<Vec<_>>(),
            plain(&d, top, threshold, prime),
            "seed {seed}"
        );
        let length = |i: f64, j: f64| if i == 0.0 { INF } else { d[(i as usize - 1, j as usize - 1)] };
        for Bars { diagram, edges, .. } in &found {
            assert_eq!(
                rows(edges).iter().map(|e| vec![length(e[0], e[1]), length(e[2], e[3])]).collect::<Vec<_>>(),
                rows(diagram)
            );
        }
    }
}

#[test]
fn dense_filtrations_of_several_blocks_of_nodes_agree_with_plain_reduction() {
    for (seed, nodes) in [(0, 32), (1, 33), (2, 47), (3, 64), (4, 65), (5, 70)] {
        let (rng, prime) = (&mut rng(seed), 2 + seed as usize % 2);
        let random = symmetric(nodes, || rng.random());
        for (d, threshold) in [(random, 0.35), (distances(&cloud(rng, nodes, 5)), 0.75)] {
            assert_eq!(bars(Space::Distances(view(&d)), 2, threshold, prime), plain(&d, 2, threshold, prime));
        }
    }
}

#[test]
fn sparse_filtrations_agree_with_plain_reduction() {
    for seed in 0..12 {
        let points = cloud(&mut rng(seed), 300, 3).map(|x| if seed % 2 == 0 { x } else { (x * 9.0).floor() / 8.0 });
        let (d, prime) = (distances(&points), 2 + seed as usize / 6);
        assert_eq!(bars(Space::Points(view(&points)), 2, 0.22, prime), plain(&d, 2, 0.22, prime));
        let stored = sparse(&d.map(|length| if length <= 0.22 { length } else { 0.0 }));
        let absent = d.map_with_location(|i, j, length| if length == 0.0 && i != j { INF } else { length });
        assert_eq!(
            bars(Space::Distances(Array::try_from(&stored).unwrap()), 2, INF, prime),
            plain(&absent, 2, 0.22, prime)
        );
    }
}

#[test]
fn the_field_shows_the_torsion_of_the_projective_plane() {
    // The barycentric subdivision is a clique complex.
    let cells = [cliques(6, 2, |_, _| true).concat(), PROJECTIVE_PLANE.map(Vec::from).into()].concat();
    let inside = |a: usize, b: usize| cells[a].iter().all(|node| cells[b].contains(node));
    let d = Dense::from_fn(31, 31, |a, b| if inside(a, b) || inside(b, a) { 1.0 } else { 2.0 });
    let counts = |field| bars(Space::Distances(view(&d)), 2, 1.5, field)[1..].iter().map(Vec::len).collect::<Vec<_>>();
    assert_eq!([counts(2), counts(3)], [[1, 1], [0, 0]]);
}

#[test]
fn betti_curves_agree_with_the_homology_of_each_complex() {
    let (ctx, radii) = (threads(2), [0.0, 0.2, 0.3, 0.4, 0.5, 0.6]);
    for seed in 0..10 {
        let points = cloud(&mut rng(seed), 80, 4);
        let found = rips_persistence(&ctx, Space::Points(view(&points)), 2, &RipsOptions::default()).unwrap();
        let diagrams: Vec<Diagram> =
            found.iter().map(|bars| Diagram::new(&ctx, bars.diagram.view()).unwrap()).collect();
        for (column, radius) in betti_curves(&ctx, &diagrams, vector(&radii)).unwrap().chunks(3).zip(radii) {
            let levels = rips(&ctx, Space::Points(view(&points)), 3, radius).unwrap().simplices;
            let matrices = boundary_matrices(&ctx, &levels.iter().map(Matrix::view).collect::<Vec<_>>()).unwrap();
            let wanted = betti_numbers(&ctx, &Chain::from_matrices(&ctx, &matrices).unwrap()).unwrap();
            assert_eq!(column.iter().map(|&count| count as usize).collect::<Vec<_>>(), wanted);
        }
    }
}

#[test]
fn few_points_duplicates_and_zero_distances_are_ordinary() {
    for (count, top, threshold) in
        (1..4).flat_map(|count| [0, 1, 2, 5, 200].map(|top| [(count, top, INF), (count, top, 0.5)])).flatten()
    {
        let points = cloud(&mut rng(3), count, 2);
        let wanted = plain(&distances(&points), top, threshold, 2);
        assert_eq!(bars(Space::Points(view(&points)), top, threshold, 2), wanted);
        let thrice = Dense::from_fn(3 * count, 2, |i, j| points[(i % count, j)]);
        assert_eq!(bars(Space::Points(view(&thrice)), top, threshold, 2), wanted);
    }
    assert_eq!(
        bars(Space::Distances(view(&Dense::zeros(60, 60))), 3, 0.0, 2),
        [vec![vec![0.0, INF]], vec![], vec![], vec![]]
    );
}

#[test]
fn a_noisy_loop_has_one_long_bar() {
    let noise = cloud(&mut rng(4), 500, 3);
    let points = Dense::from_fn(500, 2, |i, j| {
        (std::f64::consts::TAU * (noise[(i, 2)] + j as f64 / 4.0)).sin() + 0.1 * noise[(i, j)]
    });
    let long: Vec<_> = bars(Space::Points(view(&points)), 1, INF, 2)
        .remove(1)
        .into_iter()
        .filter(|bar| bar[1] - bar[0] > 0.2)
        .collect();
    assert!(long.len() == 1 && (1.6..1.75).contains(&long[0][1]), "{long:?}");
}

#[test]
fn high_dimensions_on_many_points_have_a_wide_enough_index_or_a_clear_error() {
    let points = cloud(&mut rng(5), 2000, 5);
    assert_eq!(bars(Space::Points(view(&points)), 5, 0.24, 2), plain(&distances(&points), 5, 0.24, 2));
    // The cross-polytope on 2m of the points is a sphere of dimension m − 1.
    let sphere =
        |m: usize| sparse(&Dense::from_fn(2000, 2000, |i, j| f64::from(i.min(j) >= 2000 - 2 * m && i / 2 != j / 2)));
    assert_eq!(bars(Space::Distances((&sphere(8)).try_into().unwrap()), 9, INF, 3)[7], [[1.0, INF]]);
    assert_fails(
        rips_persistence(&threads(2), Space::Distances((&sphere(12)).try_into().unwrap()), 11, &options(INF, 2)),
        ErrorKind::Value,
        "128",
    );
}

#[test]
fn bad_input_and_too_much_work_are_named() {
    let run =
        |space, limit, options| rips_persistence(&threads(2).with_memory_limit(limit).unwrap(), space, 2, &options);
    let (negative, points) = (symmetric(3, || -1.0), cloud(&mut rng(6), 1000, 3));
    assert_fails(
        run(Space::Distances(view(&negative)), 1e9, options(INF, 2)),
        ErrorKind::Value,
        "(1, 2) is -1; distances must not be negative",
    );
    assert_fails(run(Space::Points(view(&points)), 1e9, options(INF, 9)), ErrorKind::Value, "prime");
    for limit in [1e5, 1e7] {
        assert_fails(run(Space::Points(view(&points)), limit, options(INF, 2)), ErrorKind::Memory, "'Threshold'");
    }
}
