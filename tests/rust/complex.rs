use phstat::complex::*;
use phstat::hodge::{kernel_dimensions, laplacians};
use phstat::{Array, ErrorKind, Sparse};
use rand::seq::SliceRandom;

use crate::support::*;

/// A clique complex less some top simplices, in a random order and orientation for odd seeds.
pub fn random_complex(seed: u64, size: usize) -> Vec<Dense> {
    let rng = &mut rng(seed);
    let (nodes, density) = (rng.random_range(1..14), rng.random_range(0.1..0.8));
    let linked = symmetric(nodes, || f64::from(rng.random_bool(density)));
    let mut levels = cliques(nodes, size, |i, j| linked[(i, j)] > 0.0);
    levels[size - 1].retain(|_| seed.is_multiple_of(4) || rng.random_bool(0.6));
    for level in levels.iter_mut().filter(|_| seed % 2 == 1) {
        level.shuffle(rng);
        level.iter_mut().for_each(|simplex| simplex.shuffle(rng));
    }
    listed(&levels)
}

pub fn boundaries(levels: &[Dense]) -> Vec<Sparse> {
    boundary_matrices(&threads(2), &views(levels)).unwrap()
}

fn both_routes(matrices: &[Sparse]) -> Vec<usize> {
    let ctx = threads(2);
    let chain = Chain::from_matrices(&ctx, matrices).unwrap();
    let (numbers, hodge) = (betti_numbers(&ctx, &chain).unwrap(), laplacians(&ctx, &chain).unwrap());
    let hodge: Vec<Array> = hodge.iter().map(|matrix| matrix.try_into().unwrap()).collect();
    assert_eq!(kernel_dimensions(&ctx, &hodge).unwrap(), numbers);
    numbers
}

#[test]
fn rips_complexes_agree_with_brute_force() {
    for seed in 0..60 {
        let rng = &mut rng(seed);
        let (count, dimension) = (if seed < 40 { 1 + seed as usize } else { 400 }, 1 + seed as usize % 4);
        // A lattice has duplicates, and distances that equal the radius.
        let points =
            cloud(rng, count, dimension).map(|x| if seed % 3 == 0 { (x * 20.0).floor() / 4.0 } else { x * 5.0 });
        let (d, radius) = (distances(&points), if seed < 40 { 1.5 } else { [0.0, 0.25, 0.75, 1.25][dimension - 1] });
        let wanted = cliques(count, 5 - seed as usize % 5, |i, j| d[(i, j)] <= radius);
        let diameter =
            |s: &Vec<usize>| s.iter().flat_map(|&i| s.iter().map(move |&j| (i, j))).map(|at| d[at]).fold(0.0, f64::max);
        for space in [Space::Points(view(&points)), Space::Distances(view(&d))] {
            let found = rips(&threads(2), space, wanted.len() - 1, radius).unwrap();
            for (k, level) in listed(&wanted).iter().enumerate() {
                assert_eq!(*found.simplices[k], *level.as_slice());
                assert_eq!(*found.diameters[k], wanted[k].iter().map(diameter).collect::<Vec<_>>());
            }
        }
        let longest = d.max();
        let edges = cliques(count, 2, |i, j| d[(i, j)] <= longest - seed as f64 % 2.0);
        assert_eq!(
            *graph_filtration(&threads(2), view(&points), seed as f64 % 2.0).unwrap()[1],
            *listed(&edges)[1].as_slice()
        );
    }
}

#[test]
fn a_hub_costs_no_more_than_its_edges() {
    let (nodes, mut entries) = (200_001, sprs::TriMat::new((200_001, 200_001)));
    (0..nodes).filter(|&k| k != 100_000).for_each(|k| entries.add_triplet(k.min(100_000), k.max(100_000), 1.0));
    (0..100_000).for_each(|k| entries.add_triplet(k, k + 100_001, 1.0));
    let star: Sparse = entries.to_csc();
    let levels = flow_skeleton(&threads(2), (&star).try_into().unwrap()).unwrap();
    assert_eq!(levels.iter().map(|level| level.rows()).collect::<Vec<_>>(), [nodes, 300_000, 100_000]);
}

#[test]
fn homology_agrees_with_dense_ranks_and_the_euler_characteristic() {
    for seed in 0..400 {
        let mut levels = random_complex(seed, 2 + seed as usize / 4 % 3);
        levels.push(Dense::zeros(0, 0));
        let matrices = boundaries(&levels);
        let all: Vec<Dense> = matrices.iter().map(full).collect();
        assert!(all.windows(2).all(|pair| (&pair[0] * &pair[1]).iter().all(|&entry| entry == 0.0)));
        let ranks: Vec<usize> =
            all.iter().map(|matrix| if matrix.is_empty() { 0 } else { matrix.rank(1e-8) }).collect();
        let wanted: Vec<usize> =
            (0..all.len()).map(|k| all[k].nrows() - ranks[k] - if k > 0 { ranks[k - 1] } else { 0 }).collect();
        assert_eq!(both_routes(&matrices), wanted);
        assert_eq!(both_routes(&matrices[..all.len() - 1]), wanted[..all.len() - 1]);
        let alternating = |counts: Vec<usize>| counts.iter().rev().fold(0, |sum, &count| count as i64 - sum);
        assert_eq!(alternating(wanted.clone()), alternating(all.iter().map(Dense::nrows).collect()));

        // Weights change neither route.
        let rng = &mut rng(seed);
        let weights: Vec<Vec<f64>> =
            levels.iter().map(|level| (0..level.nrows()).map(|_| rng.random_range(0.1..10.0)).collect()).collect();
        let weigh = |(k, b): (usize, &Dense)| {
            sparse(&b.map_with_location(|i, j, entry| entry * weights[k][i] / weights[k + 1][j]))
        };
        assert_eq!(both_routes(&all.iter().enumerate().map(weigh).collect::<Vec<_>>()), wanted);
    }
}

#[test]
fn laplacians_that_are_not_symmetric_or_not_semidefinite_have_their_kernels_too() {
    for nodes in [30, 600] {
        let ring = |i: usize, j: usize| {
            2.0 * f64::from(i == j) - f64::from(i / 10 == j / 10 && matches!((i + 10 - j % 10) % 10, 1 | 9))
        };
        let laplacian = Dense::from_fn(nodes, nodes, ring);
        let walk = laplacian.map_with_location(|i, _, entry| entry / (1.5 + (i % 7) as f64));
        let found = kernel_dimensions(
            &threads(2),
            &views(&[walk, -&laplacian, &laplacian * 1e-30, laplacian - Dense::identity(nodes, nodes)]),
        );
        assert_eq!(found.unwrap(), [nodes / 10, nodes / 10, nodes / 10, 0]);
    }
}

#[test]
fn torsion_does_not_count_and_long_paths_are_right() {
    let mut levels = cliques(6, 2, |_, _| true);
    levels.extend([PROJECTIVE_PLANE.map(Vec::from).into(), Vec::new()]);
    assert_eq!(both_routes(&boundaries(&listed(&levels))), [1, 0, 0]);
    let ring = (0..100_000).map(|k| vec![k, (k + 1) % 100_000]).collect();
    assert_eq!(both_routes(&boundaries(&listed(&[(0..100_003).map(|k| vec![k]).collect(), ring, Vec::new()]))), [4, 1]);
}

#[test]
fn faults_in_a_complex_are_named() {
    let (ctx, whole) = (threads(2), cliques(4, 4, |_, _| true));
    let with = |level: usize, change: &dyn Fn(&mut Vec<Vec<usize>>)| {
        let mut levels = whole.clone();
        change(&mut levels[level]);
        boundary_matrices(&ctx, &views(&listed(&levels)))
    };
    for (level, simplices) in whole.iter().enumerate() {
        for (k, simplex) in simplices.iter().enumerate() {
            let name = simplex.iter().map(|node| (node + 1).to_string()).collect::<Vec<_>>().join(" ");
            if level < 3 {
                let face = if level == 0 { format!("the node {name}") } else { format!("[{name}] is not") };
                assert_fails(
                    with(level, &|list| drop(list.remove(k))),
                    ErrorKind::Complex,
                    &format!("missing face: {face}"),
                );
            }
            assert_fails(
                with(level, &|list| list.insert(0, simplex.iter().rev().copied().collect())),
                ErrorKind::Complex,
                &format!("[{name}] is repeated"),
            );
        }
    }
    assert_fails(with(2, &|list| list[0][1] = 0), ErrorKind::Complex, "repeated node");
    let matrices = boundaries(&listed(&whole));
    assert_fails(
        Chain::from_matrices(&ctx, &[matrices[0].clone(), matrices[2].clone()]),
        ErrorKind::Complex,
        "do not chain",
    );
    let unsigned = [matrices[0].clone(), matrices[1].map(|entry| entry.abs())];
    assert_fails(
        betti_numbers(&ctx, &Chain::from_matrices(&ctx, &unsigned).unwrap()),
        ErrorKind::Complex,
        "is not zero",
    );
    let huge =
        rips(&ctx.with_memory_limit(1e9).unwrap(), Space::Points(view(&cloud(&mut rng(0), 3000, 3))), 6, f64::INFINITY);
    assert_fails(huge, ErrorKind::Memory, "smaller radius");
}
