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
    // For a convex cost no matching beats the shift itself. Finding it takes the restart from an auction's duals.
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

/// The costs of the usual square problem, in which each bar also has a place on the diagonal for the other side.
fn square_costs(p: &[Vec<f64>], q: &[Vec<f64>], ground: &dyn Fn(f64, f64) -> f64) -> Vec<Vec<f64>> {
    let cost = |i: usize, j: usize| match (p.get(i), q.get(j)) {
        (Some(a), Some(b)) => ground(a[0] - b[0], a[1] - b[1]),
        (Some(bar), None) | (None, Some(bar)) => ground((bar[1] - bar[0]) / 2.0, (bar[1] - bar[0]) / 2.0),
        (None, None) => 0.0,
    };
    (0..p.len() + q.len()).map(|i| (0..p.len() + q.len()).map(|j| cost(i, j)).collect()).collect()
}

/// Kuhn's test of whether every row can have a column of its own within the bound.
fn can_match(costs: &[Vec<f64>], bound: f64) -> bool {
    fn place(costs: &[Vec<f64>], bound: f64, row: usize, owners: &mut [Option<usize>], seen: &mut [bool]) -> bool {
        (0..costs.len()).any(|col| {
            let is_open = costs[row][col] <= bound && !std::mem::replace(&mut seen[col], true);
            is_open && owners[col].is_none_or(|owner| place(costs, bound, owner, owners, seen)) && {
                owners[col] = Some(row);
                true
            }
        })
    }
    let mut owners = vec![None; costs.len()];
    (0..costs.len()).all(|row| place(costs, bound, row, &mut owners, &mut vec![false; costs.len()]))
}

/// Bars that are spread, long and shifted, nearly on one line, or on a coarse grid.
fn many_bars(rng: &mut Rng, seed: u64, side: f64, count: usize) -> Vec<Vec<f64>> {
    let bar = |[u, v]: [f64; 2]| match seed % 4 {
        0 => vec![u, u + v],
        1 => vec![u + side / 2.0, v + side / 2.0 + 5.0],
        2 => vec![1e-6 * u, (v + 1e-6) * (1.0 + 0.3 * side)],
        _ => vec![(8.0 * u + 3.0 * side).round(), (8.0 * v + 3.0 * side + 30.0).round()],
    };
    (0..count).map(|_| bar(rng.random())).collect()
}

#[test]
fn the_bottleneck_of_larger_diagrams_is_the_least_bound_that_admits_a_matching() {
    for seed in 0..48 {
        let rng = &mut rng(seed);
        let counts = [rng.random_range(20..150); 2].map(|count| count + rng.random_range(0..=seed as usize / 24 * 9));
        let [p, q] = [0, 1].map(|side| many_bars(rng, seed, side as f64, counts[side]));
        let both = [&diagram(&p), &diagram(&q)];
        let found = bottleneck(&threads(1), both[0], both[1]).unwrap();
        let costs = square_costs(&p, &q, &|x, y| x.abs().max(y.abs()));
        assert!(can_match(&costs, found) && !can_match(&costs, found.next_down()), "seed {seed}");
        let found = wasserstein(&threads(1), both[0], both[1], INF, true).unwrap().distance;
        let costs = square_costs(&p, &q, &f64::hypot);
        assert!(can_match(&costs, found * (1.0 + 1e-14)) && !can_match(&costs, found * (1.0 - 1e-14)), "seed {seed}");
    }
}

#[test]
fn no_cycle_of_exchanges_improves_a_matching_that_took_the_auction() {
    for (seed, extra, order) in [(1, 0, 1.0), (1, 30, 2.0), (5, -30, 1.0), (3, 0, 2.0), (7, 20, 3.0), (2, 0, 2.0)] {
        let rng = &mut rng(seed);
        let [p, q] = [(0.0, 250), (1.0, (250 + extra) as usize)].map(|(side, count)| many_bars(rng, seed, side, count));
        let pairs = rows(&wasserstein(&threads(1), &diagram(&p), &diagram(&q), order, true).unwrap().pairs);
        // Each pair is a node, with one more for the diagonal against itself. An arc gives one's bar the other's partner.
        let bar = |bars: &[Vec<f64>], row: f64| bars.get((row as usize).wrapping_sub(1)).cloned();
        let nodes: Vec<_> =
            pairs.iter().map(|pair| (bar(&p, pair[0]), bar(&q, pair[1]))).chain([(None, None)]).collect();
        let cost = |i: usize, j: usize| match (&nodes[i].0, &nodes[j].1) {
            (Some(a), Some(b)) => (a[0] - b[0]).hypot(a[1] - b[1]).powf(order),
            (Some(bar), None) | (None, Some(bar)) => ((bar[1] - bar[0]) / 2f64.sqrt()).powf(order),
            (None, None) => 0.0,
        };
        let mut gain = Dense::from_fn(nodes.len(), nodes.len(), |i, j| cost(i, j) - cost(j, j) + 1e-9);
        for (via, j) in (0..nodes.len()).flat_map(|via| (0..nodes.len()).map(move |j| (via, j))) {
            (0..nodes.len()).for_each(|i| gain[(i, j)] = gain[(i, j)].min(gain[(i, via)] + gain[(via, j)]));
        }
        assert!(gain.diagonal().min() > 0.0, "seed {seed}");
    }
}

#[test]
fn leaving_out_short_bars_stays_within_its_bound() {
    let all: Vec<Diagram> = (0..5).map(|seed| diagram(&many_bars(&mut rng(seed), 0, 0.0, 40))).collect();
    for order in [1.0, 2.0] {
        let mut options = MatchingOptions::default();
        options.order = order;
        let whole = diagram_distances(&threads(2), &all, &options).unwrap();
        let [near, bound] = long_bar_distances(&threads(2), &all, &options, 0.1).unwrap();
        assert!(near != whole && (0..25).all(|k| (near[k] - whole[k]).abs() <= bound[k] && bound[k] < 1.0));
    }
}

#[test]
fn thousands_of_bars_of_one_birth_match_in_order() {
    // Far from the diagonal, the sorted deaths match each other. There are too many for a whole table.
    let sorted = |seed| {
        let mut deaths: Vec<f64> = cloud(&mut rng(seed), 4200, 1).iter().map(|death| 50.0 + death).collect();
        deaths.sort_by(f64::total_cmp);
        deaths
    };
    let [p, q] =
        [1, 2].map(|seed| diagram(&sorted(seed).iter().rev().map(|&death| vec![0.0, death]).collect::<Vec<_>>()));
    let wanted = sorted(1).iter().zip(sorted(2)).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
    assert_close(&[wasserstein(&threads(2), &p, &q, 2.0, true).unwrap().distance], &[wanted], 1e-10);
}
