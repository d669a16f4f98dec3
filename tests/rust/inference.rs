use phstat::ErrorKind;
use phstat::inference::*;
use rand::seq::SliceRandom;

use crate::support::*;

fn separated(n1: usize, n2: usize, gap: f64) -> Dense {
    let mut rng = rng(1);
    distances(&Dense::from_fn(n1 + n2, 2, |i, _| rng.random::<f64>() + if i < n1 { 0.0 } else { gap })).map(|d| d * d)
}

fn options(permutations: u64, seed: u64, strata: Option<&[f64]>) -> TestOptions<'_> {
    let mut options = TestOptions::default();
    (options.permutations, options.seed, options.strata) = (permutations, seed, strata.map(vector));
    options
}

/// The sums between and within groups.
fn sums(d: &Dense, labels: &[f64]) -> [f64; 2] {
    let mut sums = [0.0; 2];
    cliques(labels.len(), 2, |_, _| true)[1]
        .iter()
        .for_each(|e| sums[usize::from(labels[e[0]] == labels[e[1]])] += d[(e[0], e[1])]);
    sums
}

#[test]
fn the_ratio_keeps_its_digits_however_far_apart_the_groups_are() {
    for gap in [0.0, 1e2, 1e5, 1e9] {
        let ([between, within], ctx) =
            (sums(&separated(9, 14, gap), &[vec![0.0; 9], vec![1.0; 14]].concat()), threads(1));
        assert_close(&[ratio(&ctx, view(&separated(9, 14, gap)), 9, 14).unwrap() * within / between], &[1.0], 1e-13);
        assert!(ctx.take_warnings().is_empty());
    }
}

#[test]
fn transpositions_land_on_the_observed_split_exactly_and_as_often_as_they_should() {
    for (n1, n2, gap, share) in
        [(4, 6, 9.0, 1.0 / 210.0), (4, 4, 9.0, 2.0 / 70.0), (6, 4, 1e7, 1.0 / 210.0), (1, 5, 9.0, 1.0 / 6.0)]
    {
        let d = separated(n1, n2, gap);
        let observed = ratio(&threads(1), view(&d), n1, n2).unwrap();
        for period in [1, 7, 1000, 10_000_000] {
            let [one, two] = [1, 2]
                .map(|count| transpositions(&threads(count), view(&d), [n1, n2], 400_003, period, 5, true).unwrap());
            assert!(*one.statistic == *two.statistic && one.statistic.len() == 400_003 && two.elapsed.is_sorted());
            assert_eq!(one.statistic.iter().fold(0.0, |most, &draw| draw.max(most)), observed);
            let found = one.statistic.iter().filter(|&&draw| draw >= observed).count() as f64 / 400_003.0;
            assert_close(&[found / share], &[1.0], 0.08);
        }
    }
}

#[test]
fn each_step_of_the_walk_is_one_swap() {
    // With a distance of 2^i + 2^j between i and j, the statistic identifies the first group.
    let d = Dense::from_fn(9, 9, |i, j| if i == j { 0.0 } else { f64::from((1 << i) + (1 << j)) });
    let ratio_of = |mask: u32| sums(&d, &(0..9).map(|k| f64::from(mask >> k & 1)).collect::<Vec<_>>());
    let splits: Vec<(u32, f64)> = (0..512u32)
        .filter(|mask| mask.count_ones() == 3)
        .map(|mask| (mask, ratio_of(mask)[0] / ratio_of(mask)[1]))
        .collect();
    let draws = transpositions(&threads(2), view(&d), [3, 6], 3000, 301, 1, false).unwrap().statistic;
    let masks: Vec<u32> = draws.iter().map(|&draw| splits.iter().find(|split| split.1 == draw).unwrap().0).collect();
    assert!(masks.chunks(301).all(|walk| walk.windows(2).all(|pair| (pair[0] ^ pair[1]).count_ones() == 2)));
}

#[test]
fn enumeration_agrees_with_brute_force_under_ties_and_strata() {
    let mut compared = 0;
    for seed in 0..300 {
        let rng = &mut rng(seed);
        let (n, groups) = (rng.random_range(4..9usize), rng.random_range(2..5usize));
        let (d, layers) = (symmetric(n, || f64::from(rng.random_range(0..5))), rng.random_range(1..4));
        let labels: Vec<f64> = (0..n).map(|_| rng.random_range(0..groups) as f64).collect();
        let strata: Vec<f64> = (0..n).map(|_| f64::from(rng.random_range(0..layers))).collect();
        // Tenths are not exact in binary, and must still tie.
        let outcome =
            permutation_test(&threads(2), view(&(&d * 0.1)), vector(&labels), &options(1 << 30, 0, Some(&strata)));
        // A design is refused if, and only if, no two subjects share a group or no stratum mixes groups.
        let any_pair = |test: &dyn Fn(usize, usize) -> bool| (0..n).any(|j| (0..j).any(|i| test(i, j)));
        if !any_pair(&|i, j| labels[i] == labels[j])
            || !any_pair(&|i, j| labels[i] != labels[j] && strata[i] == strata[j])
        {
            assert_fails(outcome, ErrorKind::Groups, "");
            continue;
        }
        let found = outcome.unwrap();
        let content = |labels: &[f64]| {
            labels
                .iter()
                .zip(&strata)
                .map(|(label, stratum)| 1u64 << (4.0 * (label + 4.0 * stratum)) as u32)
                .sum::<u64>()
        };
        let all = (0..groups.pow(n as u32))
            .map(|code| (0..n).map(|k| (code / groups.pow(k as u32) % groups) as f64).collect::<Vec<_>>());
        let between: Vec<f64> =
            all.filter(|other| content(other) == content(&labels)).map(|other| sums(&d, &other)[0]).collect();
        let count = between.iter().filter(|&&sum| sum >= sums(&d, &labels)[0]).count();
        assert_eq!((found.exact, found.count, found.draws), (true, count as u64, between.len() as u64));
        compared += 1;
    }
    assert!(compared > 200);
}

#[test]
fn shards_and_threads_add_up_to_the_whole() {
    let (d, labels) = (separated(9, 9, 0.1), (0..18).map(|k| f64::from(k / 9 + k / 16)).collect::<Vec<_>>());
    for permutations in [10_000, 10_000_000] {
        let whole = permutation_test(&threads(1), view(&d), vector(&labels), &options(permutations, 3, None)).unwrap();
        assert_eq!(whole.exact, permutations > 10_000);
        for shards in [1, 3, 17] {
            let parts = (1..=shards).map(|shard| {
                let mut options = options(permutations, 3, None);
                options.shard = [shard, shards];
                permutation_test(&threads(2), view(&d), vector(&labels), &options).unwrap()
            });
            let parts: Vec<TestResult> = parts.collect();
            assert_eq!(
                parts.iter().fold((0, 0), |sum, part| (sum.0 + part.count, sum.1 + part.draws)),
                (whole.count, whole.draws)
            );
            assert!((0..100).all(|bin| parts.iter().map(|part| part.counts[bin]).sum::<u64>() == whole.counts[bin]));
            assert!(parts.iter().all(|part| part.edges == whole.edges));
        }
    }
}

#[test]
fn p_values_are_uniform_under_the_null() {
    for (groups, with_strata) in [(2, false), (2, true), (3, false), (3, true)] {
        let strata: Vec<f64> = (0..24).map(|k| if with_strata { f64::from(k / 12) } else { 0.0 }).collect();
        let mut p: Vec<f64> = (0..1000)
            .map(|seed| {
                let rng = &mut rng(seed);
                // Sites differ and their groups are unbalanced, which would mislead a test without strata.
                let d = distances(&Dense::from_fn(24, 2, |i, _| rng.random::<f64>() + 3.0 * strata[i]));
                let mut labels: Vec<f64> = (0..24).map(|k| f64::from(if k < 7 { 0 } else { k % groups })).collect();
                labels.chunks_mut(if with_strata { 12 } else { 24 }).for_each(|site| site.shuffle(rng));
                permutation_test(&threads(1), view(&d), vector(&labels), &options(199, seed, Some(&strata))).unwrap().p
            })
            .collect();
        p.sort_by(f64::total_cmp);
        // The Kolmogorov-Smirnov bound at the level 0.001.
        assert_close(&p, &(1..=1000).map(|k| f64::from(k) / 1000.0).collect::<Vec<_>>(), 0.062);
    }
}

#[test]
fn the_interval_covers_the_exact_p_value() {
    let (d, labels) = (separated(9, 9, 0.2), (0..18).map(|k| f64::from(k / 9)).collect::<Vec<_>>());
    let test = |permutations, seed| {
        permutation_test(&threads(1), view(&d), vector(&labels), &options(permutations, seed, None)).unwrap()
    };
    let exact = test(1 << 20, 0).p;
    let covered =
        (0..2000).map(|seed| test(3000, seed).interval).filter(|[low, high]| (*low..=*high).contains(&exact)).count();
    assert!((1875..1950).contains(&covered), "{covered} of 2000 at p = {exact}");
}

#[test]
fn impossible_designs_are_named() {
    let (ctx, d) = (threads(1), separated(2, 2, 1.0));
    let test = |labels: &[f64], strata| permutation_test(&ctx, view(&d), vector(labels), &options(10, 0, strata));
    assert_fails(test(&[1.0; 4], None), ErrorKind::Groups, "only one group");
    assert_fails(test(&[1.0, 2.0], None), ErrorKind::Groups, "length 2");
    assert_fails(test(&[1.0, 2.0, 3.0, 4.0], None), ErrorKind::Groups, "one member");
    assert_fails(test(&[1.0, 1.0, 2.0, 2.0], Some(&[5.0, 5.0, 6.0, 6.0])), ErrorKind::Groups, "no relabelling");
    assert_fails(ratio(&ctx, view(&d), 2, 3), ErrorKind::Groups, "do not fit");
    assert_fails(transpositions(&ctx, view(&d), [2, 2], 10usize.pow(13), 10, 0, false), ErrorKind::Memory, "80.0 TB");
}
