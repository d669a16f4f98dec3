use phstat::ErrorKind;
use phstat::persistence::*;

use crate::support::*;

const INF: f64 = f64::INFINITY;

fn diagram(bars: &[Vec<f64>]) -> Diagram {
    Diagram::new(&threads(1), view(&from_rows(bars, 2))).unwrap()
}

/// The best over all partial matchings, where `join` combines the costs that `ground` gives to steps.
fn brute_force(
    p: &[Vec<f64>],
    q: &[Vec<f64>],
    ground: &dyn Fn(f64, f64) -> f64,
    join: fn(f64, f64) -> f64,
    with_diagonal: bool,
) -> f64 {
    let leave =
        |bar: &Vec<f64>| if with_diagonal { ground((bar[1] - bar[0]) / 2.0, (bar[1] - bar[0]) / 2.0) } else { INF };
    let Some((bar, rest)) = p.split_first() else { return q.iter().map(leave).fold(0.0, join) };
    let matched = (0..q.len()).map(|j| {
        join(
            ground(bar[0] - q[j][0], bar[1] - q[j][1]),
            brute_force(rest, &[&q[..j], &q[j + 1..]].concat(), ground, join, with_diagonal),
        )
    });
    matched.fold(join(leave(bar), brute_force(rest, q, ground, join, with_diagonal)), f64::min)
}

/// Ties and points on the diagonal for odd seeds; for every third seed, two deaths near 1e16 beside the
/// small bars; for every fifth, one birth for all.
fn random_bars(rng: &mut Rng, seed: u64) -> Vec<Vec<f64>> {
    let count = rng.random_range(0..5);
    let mut draw = || if seed % 2 == 1 { f64::from(rng.random_range(0..4)) } else { rng.random() };
    let mut bars: Vec<Vec<f64>> =
        (0..count).map(|_| (draw(), draw())).map(|(birth, life)| vec![birth, birth + life]).collect();
    bars.extend((0..2).filter(|_| seed.is_multiple_of(3)).map(|_| vec![draw(), 1e16 + 2.0 * draw().floor()]));
    if let Some(first) = bars.iter().map(|bar| bar[0]).reduce(f64::min).filter(|_| seed.is_multiple_of(5)) {
        bars.iter_mut().for_each(|bar| bar[0] = first);
    }
    bars
}

#[test]
fn distances_agree_with_brute_force() {
    let ctx = threads(1);
    for seed in 0..1500 {
        let rng = &mut rng(seed);
        let (p, q) = (random_bars(rng, seed), random_bars(rng, seed));
        let (a, b) = (diagram(&p), diagram(&q));
        assert_eq!(
            bottleneck(&ctx, &a, &b).unwrap(),
            brute_force(&p, &q, &|x, y| x.abs().max(y.abs()), f64::max, true),
            "seed {seed}"
        );
        for (order, with_diagonal) in
            [1.0, 2.0, 3.5, 40.0, INF].into_iter().flat_map(|order| [(order, true), (order, p.len() != q.len())])
        {
            let wanted = match order {
                INF => brute_force(&p, &q, &f64::hypot, f64::max, with_diagonal),
                _ => {
                    brute_force(&p, &q, &|x, y| x.hypot(y).powf(order), |a, b| a + b, with_diagonal).powf(order.recip())
                }
            };
            let found = wasserstein(&ctx, &a, &b, order, with_diagonal).unwrap();
            assert_close(&[found.distance], &[wanted], 1e-13 * wanted);
            for (side, count) in [p.len(), q.len()].into_iter().enumerate() {
                assert!(
                    (1..=count)
                        .all(|row| rows(&found.pairs).iter().filter(|pair| pair[side] == row as f64).count() == 1)
                );
            }
        }
    }
}

#[test]
fn empty_diagrams_and_infinite_bars() {
    let ctx = threads(2);
    let all = [
        vec![],
        vec![vec![2.0, 2.0]],
        vec![vec![0.0, 2.0]],
        vec![vec![5.0, INF], vec![0.0, INF]],
        vec![vec![3.0, INF], vec![9.0, INF]],
    ]
    .map(|bars| diagram(&bars));
    for (order, finite, essential) in [(2.0, 2f64.sqrt(), 5.0), (INF, 1.0, 4.0)] {
        let d = dense(&pairwise_distances(&ctx, &all, order).unwrap());
        assert_close(
            &[d[(0, 0)], d[(0, 1)], d[(2, 0)], d[(3, 4)], d[(0, 3)], d[(4, 2)]],
            &[0.0, 0.0, finite, essential, INF, INF],
            1e-15,
        );
    }
    assert_eq!(rows(&wasserstein(&ctx, &all[3], &all[4], 1.0, true).unwrap().pairs), [[1.0, 2.0], [2.0, 1.0]]);
    assert_fails(wasserstein(&ctx, &all[0], &all[2], 2.0, false), ErrorKind::Shape, "equally many");
    assert_fails(Diagram::new(&ctx, vector(&[2.0, 1.0])), ErrorKind::Value, "before its birth");
}

#[test]
fn every_ground_distance_agrees_with_brute_force() {
    let ctx = threads(1);
    for seed in 0..600 {
        let rng = &mut rng(seed);
        let (p, q) = (random_bars(rng, seed), random_bars(rng, seed));
        let both = [&diagram(&p), &diagram(&q)];
        for norm in [Norm::Sum, Norm::Maximum] {
            let ground = &|x: f64, y: f64| if norm == Norm::Sum { x.abs() + y.abs() } else { x.abs().max(y.abs()) };
            let squares = brute_force(&p, &q, &|x, y| ground(x, y).powi(2), |a, b| a + b, true);
            for (order, wanted) in [(2.0, squares.sqrt()), (INF, brute_force(&p, &q, ground, f64::max, true))] {
                assert_close(
                    &[wasserstein_under(&ctx, both, order, norm, true).unwrap().distance],
                    &[wanted],
                    1e-13 * wanted,
                );
            }
        }
    }
}

#[test]
fn a_large_diagram_matches_its_shifted_copy_at_the_cost_of_the_shift() {
    // For a convex cost no matching beats the shift itself. Finding it takes the restart from sampled duals.
    let mut bars: Vec<Vec<f64>> =
        cloud(&mut rng(3), 900, 2).row_iter().map(|bar| vec![bar[0], bar[1] + 10.0]).collect();
    let p = diagram(&bars);
    bars.reverse();
    bars.iter_mut().flatten().for_each(|end| *end += 0.5);
    for (order, with_diagonal) in [(1.0, true), (2.0, true), (2.0, false), (3.0, true)] {
        let found = wasserstein(&threads(2), &p, &diagram(&bars), order, with_diagonal).unwrap().distance;
        assert_close(&[found / 900f64.powf(order.recip())], &[0.5f64.sqrt()], 1e-12);
    }
}
