//! Images, meshes and representative cycles against a plain reduction of the whole boundary matrix.

use std::collections::{BTreeMap, BTreeSet};

use phstat::complex::{Distance, Space};
use phstat::persistence::*;
use phstat::{Array, ErrorKind};
use rand::seq::SliceRandom;

use crate::support::*;

const INF: f64 = f64::INFINITY;

/// A cell's value, dimension and name, and the names of its faces.
pub type Cell = (f64, usize, Vec<usize>, Vec<Vec<usize>>);

/// The bars modulo 2.
pub fn plain(mut cells: Vec<Cell>, diagrams: usize) -> Vec<Vec<Vec<f64>>> {
    cells.sort_by(|a, b| a.partial_cmp(b).unwrap());
    let index: BTreeMap<&Vec<usize>, usize> = cells.iter().map(|cell| &cell.2).zip(0..).collect();
    let (mut reduced, mut death) = (BTreeMap::<usize, BTreeSet<usize>>::new(), BTreeMap::new());
    for (k, cell) in cells.iter().enumerate() {
        let mut column: BTreeSet<usize> = cell.3.iter().map(|face| index[face]).collect();
        while let Some(other) = column.last().and_then(|low| reduced.get(low)) {
            column = &column ^ other;
        }
        match column.last().copied() {
            Some(low) => drop((reduced.insert(low, column), death.insert(low, cell.0))),
            None => drop(death.insert(k, INF)),
        }
    }
    let mut bars = vec![Vec::new(); diagrams];
    death
        .iter()
        .filter(|&(&k, &end)| cells[k].0 < end)
        .for_each(|(&k, &end)| bars[cells[k].1].push(vec![cells[k].0, end]));
    bars.iter_mut().for_each(|bars| bars.sort_by(|a, b| a.partial_cmp(b).unwrap()));
    bars
}

/// Values with ties for most seeds, and a mask for every third.
fn values(rng: &mut Rng, seed: u64, count: usize) -> Vec<f64> {
    let mut one = || {
        if seed.is_multiple_of(3) && rng.random_bool(0.2) {
            INF
        } else {
            f64::from(rng.random_range(0..[2, 5, 20, 9999][seed as usize / 2 % 4]))
        }
    };
    (0..count).map(|_| one()).collect()
}

#[track_caller]
fn assert_bars(found: &[SublevelBars], wanted: &[Vec<Vec<f64>>], values: &[f64], seed: u64) {
    assert_eq!(found.iter().map(|bars| rows(&bars.diagram)).collect::<Vec<_>>(), wanted, "seed {seed}");
    for bars in found {
        assert!(
            bars.entries
                .iter()
                .map(|&at| if at == 0.0 { INF } else { values[at as usize - 1] })
                .eq(bars.diagram.iter().copied())
        );
    }
}

#[test]
fn images_and_volumes_agree_with_plain_reduction() {
    for seed in 0..600 {
        let rng = &mut rng(seed);
        let shape =
            [rng.random_range(1..7), rng.random_range(1..7), [1, rng.random_range(1..6)][usize::from(seed % 5 > 0)]];
        let (values, top) = (values(rng, seed, shape.iter().product()), seed as usize % 2);
        // A cell has doubled coordinates, which are odd along the axes that it spans.
        let sides = shape.map(|side| 2 * side + 2 * top - 1);
        let cell = |at: usize| {
            let place = vec![at % sides[0], at / sides[0] % sides[1], at / sides[0] / sides[1]];
            let coordinates = |k: usize| [k % shape[0], k / shape[0] % shape[1], k / shape[0] / shape[1]];
            let touches = |&k: &usize| (0..3).all(|axis| (2 * coordinates(k)[axis] + top).abs_diff(place[axis]) <= 1);
            let value =
                (0..values.len()).filter(touches).map(|k| values[k]).reduce(if top == 1 { f64::min } else { f64::max });
            let moved = |axis: usize, to: usize| [&place[..axis], &[to], &place[axis + 1..]].concat();
            let spanned = (0..3).filter(|&axis| place[axis] % 2 == 1);
            let faces: Vec<_> =
                spanned.flat_map(|axis| [moved(axis, place[axis] - 1), moved(axis, place[axis] + 1)]).collect();
            (value.unwrap(), faces.len() / 2, place, faces)
        };
        let found =
            image_persistence(&threads(2), Array::full(shape, &values).unwrap(), [Cells::Vertices, Cells::Top][top])
                .unwrap();
        assert_bars(&found, &plain((0..sides.iter().product()).map(cell).collect(), found.len()), &values, seed);
    }
    assert_fails(
        image_persistence(&threads(1), vector(&[1.0, f64::NAN]), Cells::Top),
        ErrorKind::NonFinite,
        "set it to Inf",
    );
}

#[test]
fn large_volumes_have_the_bars_of_their_triangulation_by_the_mesh_route() {
    // A cube is cut into tetrahedra around new vertices at the middles of its cells, each with the cell's highest value.
    // The volume is larger than one task, and its running sums make long loops.
    let shape = [35, 31, 28];
    for (seed, rounding) in [(0, 1e9), (1, 1.0)] {
        let mut values: Vec<f64> = cloud(&mut rng(seed), shape.iter().product(), 1).iter().copied().collect();
        for step in [1, shape[0], shape[0] * shape[1]] {
            (step..values.len()).rev().for_each(|at| values[at] += values[at - step]);
        }
        values.iter_mut().for_each(|value| *value = (*value * rounding * 2.0).round());
        let sides = shape.map(|side| 2 * side - 1);
        let strides = [1, sides[0], sides[0] * sides[1]];
        let place = |at: usize| [0, 1, 2].map(|axis| at / strides[axis] % sides[axis]);
        let highest = |at: usize| {
            let corner = |k: usize| [0, 1, 2].map(|axis| (place(at)[axis] + (k >> axis & 1)) / 2);
            (0..8).map(corner).map(|[i, j, k]| values[i + shape[0] * (j + shape[1] * k)]).fold(0.0, f64::max)
        };
        let middles: Vec<f64> = (0..sides.iter().product()).map(highest).collect();
        let mut faces = Vec::new();
        for cube in (0..middles.len()).filter(|&at| place(at).iter().all(|at| at % 2 == 1)) {
            for axes in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
                for signs in 0..8 {
                    let mut path = vec![cube as f64 + 1.0];
                    for (k, axis) in axes.into_iter().enumerate() {
                        path.push(path[k] + strides[axis] as f64 * [1.0, -1.0][signs >> k & 1]);
                    }
                    faces.push(path);
                }
            }
        }
        let wanted = mesh_persistence(&threads(1), vector(&middles), view(&from_rows(&faces, 4))).unwrap();
        let found = image_persistence(&threads(2), Array::full(shape, &values).unwrap(), Cells::Vertices).unwrap();
        assert!(found[1].diagram.rows() > 20 && (0..3).all(|k| found[k].diagram == wanted[k].diagram));
    }
}

#[test]
fn meshes_agree_with_plain_reduction() {
    for seed in 0..600 {
        let rng = &mut rng(seed);
        let (size, values) = (rng.random_range(2..5), values(rng, seed, 9));
        let mut faces = cliques(8, size, |_, _| true).remove(size - 1);
        faces.retain(|_| rng.random_bool(0.3));
        let inside = |simplex: &Vec<usize>| {
            simplex.len() == 1 || faces.iter().any(|face| simplex.iter().all(|node| face.contains(node)))
        };
        let cell = |simplex: Vec<usize>| {
            let facets = (0..simplex.len())
                .filter(|_| simplex.len() > 1)
                .map(|k| [&simplex[..k], &simplex[k + 1..]].concat())
                .collect();
            (simplex.iter().map(|&node| values[node]).fold(0.0, f64::max), simplex.len() - 1, simplex, facets)
        };
        let wanted = plain(cliques(9, size, |_, _| true).concat().into_iter().filter(inside).map(cell).collect(), size);
        faces.extend(faces.first().cloned());
        faces.iter_mut().for_each(|face| face.shuffle(rng));
        let table = Dense::from_fn(faces.len(), size, |i, j| (faces[i][j] + 1) as f64);
        assert_bars(&mesh_persistence(&threads(1), vector(&values), view(&table)).unwrap(), &wanted, &values, seed);
    }
}

type Chain = BTreeMap<Vec<usize>, usize>;

fn boundary(simplex: &[usize], prime: usize) -> Chain {
    (0..simplex.len()).map(|k| ([&simplex[..k], &simplex[k + 1..]].concat(), [1, prime - 1][k % 2])).collect()
}

/// What is left of a chain after eliminating with a basis, which is kept by last simplex.
fn remainder(mut chain: Chain, basis: &BTreeMap<Vec<usize>, Chain>, prime: usize) -> Chain {
    while let Some((last, lead)) = chain.last_key_value().map(|(last, &lead)| (last.clone(), lead))
        && let Some(other) = basis.get(&last)
    {
        chain.values_mut().for_each(|value| *value = *value * other[&last] % prime);
        for (simplex, value) in other {
            chain.insert(simplex.clone(), (chain.get(simplex).unwrap_or(&0) + (prime - lead) * value) % prime);
        }
        chain.retain(|_, value| *value != 0);
    }
    chain
}

#[test]
fn a_cycle_is_there_at_its_birth_and_first_bounds_at_its_death() {
    let (mut checked, mut loops) = ([0; 4], 0);
    for seed in 0..240 {
        let (rng, top) = (&mut rng(seed), 1 + seed as usize % 3);
        let levels = [6, 1000][seed as usize / 3 % 2];
        let d = symmetric([0, 22, 16, 14][top], || f64::from(rng.random_range(0..=levels)) / f64::from(levels));
        let mut options = RipsOptions::default();
        (options.threshold, options.field, options.cycles) =
            ([INF, 0.7, 0.3][seed as usize / 6 % 3], [2, 3, 7][seed as usize / 18 % 3], 4);
        let (prime, diameter) = (options.field, |simplex: &[usize]| {
            simplex.iter().flat_map(|&i| simplex.iter().map(move |&j| (i, j))).map(|pair| d[pair]).fold(0.0, f64::max)
        });
        for (dimension, bars) in
            rips_persistence(&threads(2), Space::Distances(view(&d)), top, &options).unwrap().iter().enumerate().skip(1)
        {
            assert_eq!(bars.cycles.iter().filter(|cycle| !cycle.is_empty()).count(), bars.cycles.len().min(4));
            for (bar, cycle) in rows(&bars.diagram).iter().zip(&bars.cycles).filter(|entry| !entry.1.is_empty()) {
                let term = |row: &Vec<f64>| {
                    (row[..=dimension].iter().map(|&node| node as usize - 1).collect(), row[dimension + 1] as usize)
                };
                let (chain, mut edge): (Chain, _) = (rows(cycle).iter().map(term).collect(), Chain::new());
                for (simplex, coefficient) in &chain {
                    boundary(simplex, prime)
                        .into_iter()
                        .for_each(|(face, sign)| *edge.entry(face).or_default() += sign * coefficient);
                }
                assert!(
                    edge.values().all(|sum| sum % prime == 0)
                        && chain.keys().all(|simplex| diameter(simplex) <= bar[0])
                );
                loops += usize::from(dimension == 1 && edge.len() == chain.len());
                let mut fillers =
                    cliques(d.nrows(), dimension + 2, |i, j| d[(i, j)] <= options.threshold).remove(dimension + 1);
                fillers.sort_by(|a, b| diameter(a).total_cmp(&diameter(b)));
                let (mut basis, mut left) = (BTreeMap::new(), chain);
                let death = fillers.iter().find(|filler| {
                    let new = remainder(boundary(filler, prime), &basis, prime);
                    basis.extend(new.last_key_value().map(|(last, _)| (last.clone(), new.clone())));
                    left = remainder(std::mem::take(&mut left), &basis, prime);
                    left.is_empty()
                });
                assert_eq!(death.map_or(INF, |filler| diameter(filler)), bar[1], "seed {seed}");
                checked[dimension] += 1;
            }
        }
    }
    assert!(
        checked[1..].iter().all(|&count| count > 20) && 100 * loops > 95 * checked[1],
        "{checked:?}, {loops} loops"
    );
}

#[test]
fn every_distance_and_every_route_agrees_with_its_matrix() {
    let kinds =
        [Distance::Euclidean, Distance::Cosine, Distance::Correlation, Distance::CityBlock, Distance::Chebychev];
    // These sizes take the k-d tree, all pairs in turn, and the table of distances in one slab and in several.
    for (distance, (count, dimension)) in
        kinds.into_iter().flat_map(|kind| [(700, 3), (150, 13), (60, 70), (34, 9000)].map(|size| (kind, size)))
    {
        let points = cloud(&mut rng(count as u64), count, dimension).add_scalar(-0.4);
        let d = Dense::from_fn(count, count, |i, j| {
            let [a, b] = [i, j].map(|k| {
                points.row(k).add_scalar(-points.row(k).mean() * f64::from(distance == Distance::Correlation))
            });
            match distance {
                _ if i == j => 0.0,
                Distance::Euclidean => (a - b).norm(),
                Distance::CityBlock => (a - b).abs().sum(),
                Distance::Chebychev => (a - b).amax(),
                _ => 1.0 - a.dot(&b) / a.norm() / b.norm(),
            }
        });
        for (top, share) in [(0, INF), (0, 0.15), (1, 0.3), (1, 0.9)] {
            let mut options = RipsOptions::default();
            options.threshold = share * d.mean();
            let [found, wanted] = [Space::PointsUnder(view(&points), distance), Space::Distances(view(&d))]
                .map(|space| rips_persistence(&threads(2), space, top, &options).unwrap());
            found.iter().zip(&wanted).for_each(|(a, b)| {
                assert_close(&a.diagram, &b.diagram, if dimension > 100 { 1e-13 * d.max() } else { 1e-12 })
            });
        }
    }
    // On a grid nearly all lengths tie, and the edges that are named must still be those of Kruskal's rule.
    for dimension in [2, 7] {
        let points = cloud(&mut rng(1), 400, dimension).map(|x| (x * 60.0 / (dimension * dimension) as f64).round());
        let [found, wanted] = [0, 1].map(|top| {
            rips_persistence(&threads(1), Space::Points(view(&points)), top, &RipsOptions::default()).unwrap()
        });
        assert_eq!(found[0], wanted[0]);
    }
}
