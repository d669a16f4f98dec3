use phstat::Sparse;
use phstat::complex::Chain;
use phstat::hodge::*;

use crate::complex::{boundaries, random_complex};
use crate::support::*;

/// A function of a symmetric matrix.
fn apply(matrix: Dense, function: impl Fn(f64) -> f64) -> Dense {
    let order = matrix.nrows();
    if order == 0 {
        return matrix;
    }
    let eigen = faer::Mat::from_fn(order, order, |i, j| matrix[(i, j)]).self_adjoint_eigen(faer::Side::Lower).unwrap();
    let vectors = Dense::from_fn(order, order, |i, j| eigen.U()[(i, j)]);
    vectors.map_with_location(|_, j, entry| entry * function(if eigen.S()[j] < 1e-10 { 0.0 } else { eigen.S()[j] }))
        * vectors.transpose()
}

fn least_norm(matrix: &Dense, target: &Dense) -> Dense {
    matrix.transpose()
        * apply(matrix * matrix.transpose(), |value| if value == 0.0 { 0.0 } else { value.recip() })
        * target
}

/// Plain complexes; from seed 100 with weighted edges; from 200 with weighted nodes too; and two with torsion.
fn example(seed: u64) -> Vec<Sparse> {
    let mut levels = random_complex(seed, 3);
    if seed % 100 >= 98 {
        levels = listed(
            &[cliques(6, 2, |_, _| true), vec![PROJECTIVE_PLANE[seed as usize % 2..].iter().map(Vec::from).collect()]]
                .concat(),
        );
    }
    let weight = |level: usize, k: usize| {
        if level == 1 && seed >= 100 || seed >= 200 { 0.7 + (k % 5) as f64 / 3.0 } else { 1.0 }
    };
    let weigh = |(k, b): (usize, &Sparse)| {
        sparse(&full(b).map_with_location(|i, j, entry| entry * weight(k, i) / weight(k + 1, j)))
    };
    boundaries(&levels).iter().enumerate().map(weigh).collect()
}

#[test]
fn all_results_agree_with_dense_linear_algebra() {
    let ctx = threads(2);
    for seed in 0..300 {
        let matrices = example(seed);
        let (chain, b1, b2) = (Chain::from_matrices(&ctx, &matrices).unwrap(), full(&matrices[0]), full(&matrices[1]));
        let flows = cloud(&mut rng(seed), b1.ncols(), 2).add_scalar(-0.5);
        let (s, z) = (least_norm(&b1.transpose(), &flows), least_norm(&b2, &flows));
        let (g, c) = (b1.transpose() * &s, &b2 * &z);
        let h = &flows - &g - &c;
        for scale in [1.0, 1e-12, 1e12, 1e-290, 1e290] {
            let parts = decompose(&ctx, view(&(&flows * scale)), &chain, Wanted::Everything).unwrap();
            let found = [parts.gradient, parts.curl, parts.harmonic, parts.node_potential, parts.triangle_potential];
            for (found, wanted) in found.iter().zip([&g, &c, &h, &s, &z]) {
                assert_close(found, (wanted * scale).as_slice(), 1e-10 * scale);
            }
        }
        let laplacian = b1.transpose() * &b1 + &b2 * b2.transpose();
        assert_close(full(&edge_laplacian(&ctx, &chain).unwrap()).as_slice(), laplacian.as_slice(), 1e-13);
        let basis = dense(&harmonic_basis(&ctx, &chain).unwrap());
        assert_close(
            (&basis * basis.transpose()).as_slice(),
            apply(laplacian.clone(), |value| f64::from(value == 0.0)).as_slice(),
            1e-10,
        );
        let (times, flow) = ([0.3, 0.0, f64::INFINITY, 1e-9, 40.0, 1e4, 1e300], flows.columns(0, 1).into_owned());
        let found = dense(&diffuse(&ctx, view(&flow), &chain, vector(&times)).unwrap());
        for (column, time) in found.column_iter().zip(times) {
            let wanted =
                apply(laplacian.clone(), |value| if value == 0.0 { 1.0 } else { (-time * value).exp() }) * &flow;
            assert_close(column.as_slice(), wanted.as_slice(), 1e-10);
        }
        assert_eq!(ctx.take_warnings(), []);
    }
}

#[test]
fn a_long_ring_is_solved_to_full_accuracy() {
    let (ctx, n) = (threads(2), 300_000);
    let matrices =
        boundaries(&listed(&[(0..n + 2).map(|k| vec![k]).collect(), (0..n).map(|k| vec![k, (k + 1) % n]).collect()]));
    let flow = cloud(&mut rng(0), n, 1).map_with_location(|k, _, noise| noise + (k as f64 / 5e4).sin());
    let parts =
        decompose(&ctx, view(&flow), &Chain::from_matrices(&ctx, &matrices).unwrap(), Wanted::Everything).unwrap();
    assert_close(&parts.harmonic, &vec![flow.mean(); n], 1e-12);
    assert!(
        parts.curl.iter().all(|&value| value == 0.0)
            && parts.triangle_potential.is_empty()
            && ctx.take_warnings().is_empty()
    );
}

#[test]
fn a_slow_mode_of_a_path_decays_at_its_own_rate() {
    let (ctx, n) = (threads(2), 20_000);
    let matrices = boundaries(&listed(&cliques(n + 1, 2, |i, j| j == i + 1)));
    let angle = std::f64::consts::PI / (n + 1) as f64;
    let mode = Dense::from_fn(n, 1, |k, _| (angle * (k + 1) as f64).sin());
    let times = [10.0, 3e3, 5e4, 5e4, 2e5, 3e7, 2e8, 1e300];
    let found = diffuse(&ctx, view(&mode), &Chain::from_matrices(&ctx, &matrices).unwrap(), vector(&times)).unwrap();
    for (column, time) in found.chunks(n).zip(times) {
        assert_close(column, (&mode * (-time * 4.0 * (angle / 2.0).sin().powi(2)).exp()).as_slice(), 1e-10);
    }
}

#[test]
fn rates_too_far_apart_end_in_an_error_and_not_in_endless_work() {
    let mut matrices = boundaries(&listed(&cliques(4, 3, |_, _| true)));
    matrices[1] = matrices[1].map(|entry| entry * 1e15);
    let chain = Chain::from_matrices(&threads(1), &matrices).unwrap();
    assert_fails(diffuse(&threads(1), vector(&[1.0; 6]), &chain, vector(&[1.0])), phstat::ErrorKind::Value, "use Inf");
}

#[test]
fn parts_on_a_large_complex_with_holes_are_orthogonal_and_free_of_the_thread_count() {
    let points = cloud(&mut rng(1), 3000, 2);
    let d = distances(&points);
    let matrices = boundaries(&listed(&cliques(3000, 3, |i, j| d[(i, j)] < 0.035)));
    let flow = cloud(&mut rng(2), matrices[0].cols(), 1);
    let [one, two] = [1, 2].map(|count| {
        let (ctx, chain) = (threads(count), Chain::from_matrices(&threads(count), &matrices).unwrap());
        let parts = decompose(&ctx, view(&flow), &chain, Wanted::Everything).unwrap();
        assert_close(&diffuse(&ctx, view(&flow), &chain, vector(&[1e7])).unwrap(), &parts.harmonic, 1e-10);
        assert_eq!(ctx.take_warnings(), []);
        [parts.gradient, parts.curl, parts.harmonic, parts.triangle_potential].map(|part| dense(&part))
    });
    assert_eq!(one, two);
    let [g, c, h, z] = one;
    assert_close((&g + &c + &h).as_slice(), flow.as_slice(), 1e-13);
    assert_close(&[g.dot(&c), g.dot(&h), c.dot(&h)], &[0.0; 3], 1e-11 * flow.norm_squared());
    let mut curl = vec![0.0; c.len()];
    matrices[1].iter().for_each(|(entry, (edge, face))| curl[edge] += entry * z[face]);
    assert_close(&curl, c.as_slice(), 1e-10);
    assert!(h.norm() > 1.0);
}
