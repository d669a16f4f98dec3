//! The alpha filtration against the Čech complex of all subsets, and listed filtrations against Rips.

use phstat::ErrorKind;
use phstat::complex::Space;
use phstat::persistence::*;

use crate::sublevel::{Cell, plain};
use crate::support::*;

/// The diameter of the smallest ball around some points. Its centre is the circumcentre of a subset of them.
fn enclosing(points: &Dense, nodes: &[usize]) -> f64 {
    let around = |subset: usize| {
        let chosen: Vec<usize> = (0..nodes.len()).filter(|k| subset >> k & 1 == 1).map(|k| nodes[k]).collect();
        let from_first = |node: usize| (points.row(node) - points.row(chosen[0])).transpose();
        let mut centre = from_first(chosen[0]);
        if chosen.len() > 1 {
            let sides = Dense::from_columns(&chosen[1..].iter().map(|&node| from_first(node)).collect::<Vec<_>>());
            let products = sides.transpose() * &sides;
            centre = &sides * products.clone().lu().solve(&(products.diagonal() / 2.0))?;
        }
        nodes.iter().map(|&node| 2.0 * (from_first(node) - &centre).norm()).reduce(f64::max)
    };
    (1..1 << nodes.len()).filter_map(around).fold(f64::INFINITY, f64::min)
}

fn cech(points: &Dense) -> Vec<Vec<Vec<f64>>> {
    let mut cells: Vec<Cell> = Vec::new();
    for nodes in cliques(points.nrows(), points.ncols() + 1, |_, _| true).concat() {
        let without = |k: usize| [&nodes[..k], &nodes[k + 1..]].concat();
        let faces: Vec<_> = (0..nodes.len()).filter(|_| nodes.len() > 1).map(without).collect();
        let earliest = cells.iter().filter(|cell| faces.contains(&cell.2)).map(|cell| cell.0).fold(0.0, f64::max);
        cells.push((enclosing(points, &nodes).max(earliest), nodes.len() - 1, nodes, faces));
    }
    plain(cells, points.ncols() + 1)
}

/// A general cloud, a lattice with duplicates, a sphere, a line, a plane, and clusters of very different scales.
fn awkward(seed: u64, count: usize, dimension: usize) -> Dense {
    let rng = &mut rng(seed);
    let mut points = cloud(rng, count, dimension);
    match seed % 6 {
        1 => points.apply(|entry| *entry = (3.0 * *entry).floor()),
        2 => points.row_iter_mut().for_each(|mut row| row.copy_from(&row.add_scalar(-0.5).normalize())),
        3 => points = points.columns(0, 1).map(|t| (64.0 * t).floor() / 64.0) * Dense::repeat(1, dimension, 1.0),
        4 => points.set_column(dimension - 1, &points.column(0).clone_owned()),
        5 => points.rows_mut(0, count / 2).apply(|entry| *entry = 0.5 + 1e-5 * *entry),
        _ => {}
    }
    points
}

#[track_caller]
fn assert_same_bars(found: &phstat::Matrix, wanted: &Dense, tolerance: f64, seed: u64) {
    let ctx = threads(1);
    let [p, q] = [found.view(), view(wanted)].map(|bars| Diagram::new(&ctx, bars).unwrap());
    assert!(bottleneck(&ctx, &p, &q).unwrap() <= tolerance, "seed {seed}: {:?} and {:?}", p.bars(), q.bars());
}

#[test]
fn awkward_clouds_have_the_bars_of_their_cech_complex() {
    for seed in 0..360 {
        let dimension = 2 + seed as usize / 6 % 2;
        let points = awkward(seed, 1 + seed as usize / 12 % 12, dimension);
        let found = alpha_persistence(&threads(2), view(&points), None).unwrap();
        assert_eq!(found.len(), dimension);
        for (d, (bars, wanted)) in found.iter().zip(cech(&points)).enumerate() {
            assert_same_bars(&bars.diagram, &from_rows(&wanted, 2), 1e-9, seed);
            for (bar, nodes) in rows(&bars.diagram).iter().zip(rows(&bars.simplices)).filter(|bar| bar.0[1] < 1e9) {
                let nodes: Vec<usize> = nodes.iter().map(|&node| node as usize - 1).collect();
                assert_close(&[enclosing(&points, &nodes[..=d]), enclosing(&points, &nodes[d + 1..])], bar, 1e-9);
            }
        }
    }
}

#[test]
fn large_clouds_join_as_in_rips_and_keep_their_bars_when_reordered_and_turned() {
    for seed in 0..12 {
        let (ctx, dimension, count) = (threads(2), 2 + seed as usize / 6, 4500);
        let points = awkward(seed, count, dimension);
        let found = alpha_persistence(&ctx, view(&points), None).unwrap();
        let joins = rips_persistence(&ctx, Space::Points(view(&points)), 0, &RipsOptions::default()).unwrap();
        assert_same_bars(&found[0].diagram, &dense(&joins[0].diagram), 1e-11, seed);
        let turned = Dense::from_fn(count, dimension, |i, j| -points[(count - 1 - i, (j + 1) % dimension)]);
        for (own, other) in found.iter().zip(alpha_persistence(&threads(1), view(&turned), None).unwrap()) {
            assert_same_bars(&own.diagram, &dense(&other.diagram), 1e-7, seed);
        }
    }
}

#[test]
fn a_lattice_has_a_hole_in_each_square_and_a_void_in_each_cube() {
    let side = 12usize;
    let points = Dense::from_fn(side.pow(3), 3, |i, j| (i / side.pow(j as u32) % side) as f64);
    let found = alpha_persistence(&threads(2), view(&points), None).unwrap();
    let loops = 3 * side * side * (side - 1) - (side.pow(3) - 1);
    let wanted = [(loops, [1.0, 2f64.sqrt()]), ((side - 1).pow(3), [2f64.sqrt(), 3f64.sqrt()])];
    for (bars, (count, ends)) in found[1..].iter().zip(wanted) {
        assert_close(&rows(&bars.diagram).concat(), &ends.repeat(count), 1e-12);
    }
    assert_fails(alpha_persistence(&threads(1), view(&Dense::zeros(9, 4)), None), ErrorKind::Shape, "PH_persistence");
}

fn listed_bars(levels: &[Vec<Vec<usize>>], value: impl Fn(&[usize]) -> f64, field: usize) -> Vec<SimplexBars> {
    let values: Vec<Dense> = levels.iter().map(|own| Dense::from_fn(own.len(), 1, |i, _| value(&own[i]))).collect();
    let mut options = FiltrationOptions::default();
    options.field = field;
    filtration_persistence(&threads(2), &views(&listed(levels)), &views(&values), &options).unwrap()
}

#[test]
fn a_listed_rips_filtration_has_the_bars_of_rips() {
    for seed in 0..60 {
        let (rng, field) = (&mut rng(seed), [2, 3, 7][seed as usize % 3]);
        let d = symmetric(10, || f64::from(rng.random_range(1..[4, 999][seed as usize % 2])));
        let diameter =
            |s: &[usize]| s.iter().flat_map(|&i| s.iter().map(move |&j| (i, j))).map(|at| d[at]).fold(0.0, f64::max);
        let mut options = RipsOptions::default();
        options.field = field;
        let wanted = rips_persistence(&threads(1), Space::Distances(view(&d)), 2, &options).unwrap();
        for (found, wanted) in listed_bars(&cliques(10, 4, |_, _| true), diameter, field).iter().zip(wanted) {
            assert_eq!(found.diagram, wanted.diagram, "seed {seed}");
        }
    }
}

#[test]
fn a_listed_filtration_shows_torsion_and_refuses_a_late_face() {
    let mut levels = cliques(6, 2, |_, _| true);
    levels.push(PROJECTIVE_PLANE.map(Vec::from).to_vec());
    for (field, classes) in [(2, [1, 1, 1]), (3, [1, 0, 0])] {
        assert!(listed_bars(&levels, |_| 0.0, field).iter().map(|bars| bars.diagram.rows()).eq(classes));
    }
    let (edge, values) = (listed(&cliques(2, 2, |_, _| true)), [vector(&[0.0, 2.0]), vector(&[1.0])]);
    let early = filtration_persistence(&threads(1), &views(&edge), &values, &FiltrationOptions::default());
    assert_fails(early, ErrorKind::Complex, "enters at 2");
}
