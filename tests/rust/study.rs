//! Study designs against brute force: explicit coordinates, explicit permutations and least squares.

use std::collections::BTreeSet;

use phstat::inference::*;
use phstat::network::Stack;
use phstat::{ErrorKind, Labels};

use crate::support::*;

pub fn labels(values: &[f64]) -> Labels {
    Labels::new("labels", values.iter().copied()).unwrap()
}

pub fn squares(points: &Dense) -> Dense {
    distances(points).map(|distance| distance * distance)
}

fn choosing(statistic: Statistic) -> StudyOptions {
    let mut options = StudyOptions::default();
    options.statistic = Some(statistic);
    options
}

fn orders(count: usize) -> Vec<Vec<usize>> {
    let longer = |order: Vec<usize>| (0..count).map(move |at| [&order[..at], &[count - 1], &order[at..]].concat());
    if count == 0 { vec![Vec::new()] } else { orders(count - 1).into_iter().flat_map(longer).collect() }
}

/// The residuals of `responses` on an intercept and the columns.
fn residuals(responses: &Dense, columns: &[Vec<f64>]) -> Dense {
    let design = Dense::from_fn(responses.nrows(), columns.len() + 1, |i, j| columns.get(j).map_or(1.0, |own| own[i]));
    let basis = design.qr().q();
    responses - &basis * (basis.transpose() * responses)
}

/// A small study with blocks of one or two rows, in one or two strata.
pub struct Small {
    pub groups: Vec<f64>,
    pub age: Option<Vec<f64>>,
    blocks: Vec<f64>,
    strata: Vec<f64>,
}

impl Small {
    pub fn new(seed: u64) -> Self {
        let rng = &mut rng(seed);
        let (groups, doubled, layers) = (2 + seed / 2 % 2, seed / 4 % 2 * 2, 1 + seed / 8 % 2);
        // With a covariate, only blocks of one size are permuted.
        let doubled = if seed % 2 == 1 { 3 * doubled } else { doubled };
        let blocks: Vec<u64> = (0..6).chain(0..doubled).collect();
        let column = |value: &dyn Fn(u64) -> u64| blocks.iter().map(|&block| value(block) as f64).collect();
        Self {
            groups: column(&|block| block % groups),
            age: (seed % 2 == 1).then(|| blocks.iter().map(|_| rng.random()).collect()),
            strata: column(&|block| block / 4 % layers),
            blocks: column(&|block| block),
        }
    }

    pub fn study(&self) -> Study<'_> {
        let mut study = Study::new(Predictor::Groups(labels(&self.groups)));
        study.covariates.extend(self.age.iter().map(|age| Covariate::Numbers(vector(age))));
        (study.strata, study.blocks) = (vec![labels(&self.strata)], Some(labels(&self.blocks)));
        study
    }

    /// The age and the second stratum, where there are such.
    fn nuisance(&self) -> Vec<Vec<f64>> {
        self.age.iter().chain(self.strata.contains(&1.0).then_some(&self.strata)).cloned().collect()
    }

    /// `statistic` of the responses and the groups for every arrangement, the observed one first.
    pub fn null<T>(&self, responses: &Dense, statistic: impl Fn(&Dense, &[f64]) -> T) -> Vec<T> {
        let rows =
            |block: usize| (0..self.blocks.len()).filter(|&row| self.blocks[row] == block as f64).collect::<Vec<_>>();
        let mut all = orders(6);
        all.retain(|order| (0..6).all(|k| self.strata[k] == self.strata[order[k]]));
        all.sort();
        if self.age.is_none() {
            let mut seen = BTreeSet::new();
            let relabelled = all
                .iter()
                .map(|order| self.blocks.iter().map(|&block| self.groups[order[block as usize]]).collect::<Vec<_>>());
            let distinct = relabelled.filter(|groups| seen.insert(format!("{groups:?}")));
            return distinct.map(|groups| statistic(responses, &groups)).collect();
        }
        all.retain(|order| (0..6).all(|k| rows(k).len() == rows(order[k]).len()));
        let adjusted = residuals(responses, &self.nuisance());
        let moved = |order: &Vec<usize>| {
            let from = |row: usize| rows(order[self.blocks[row] as usize])[row / 6];
            statistic(&Dense::from_fn(adjusted.nrows(), adjusted.ncols(), |i, j| adjusted[(from(i), j)]), &self.groups)
        };
        all.iter().map(moved).collect()
    }

    /// The F of the groups, from two least-squares fits.
    pub fn f_statistic(&self, responses: &Dense, groups: &[f64]) -> f64 {
        let levels = groups.iter().fold(0.0, |most, &group| group.max(most));
        let mut columns: Vec<Vec<f64>> = self.nuisance();
        let reduced = residuals(responses, &columns).norm_squared();
        columns.extend(
            (1..=levels as u32).map(|level| groups.iter().map(|&own| f64::from(own == level.into())).collect()),
        );
        let full = residuals(responses, &columns).norm_squared();
        (reduced - full) / levels / (full / (groups.len() - 1 - columns.len()) as f64)
    }
}

fn welch(points: &Dense, groups: &[f64]) -> f64 {
    let members =
        |group: u32| points.select_rows(&(0..groups.len()).filter(|&k| groups[k] == group.into()).collect::<Vec<_>>());
    let parts: Vec<Dense> = (0..3).map(members).filter(|part| part.nrows() > 0).collect();
    let weight = |part: &Dense| (part.nrows() * (part.nrows() - 1)) as f64 / residuals(part, &[]).norm_squared();
    let (k, total) = (parts.len() as f64, parts.iter().map(weight).sum::<f64>());
    let centre = parts.iter().map(|part| part.row_mean() * weight(part) / total).reduce(|a, b| a + b).unwrap();
    let between: f64 = parts.iter().map(|part| weight(part) * (part.row_mean() - &centre).norm_squared()).sum();
    let imbalance: f64 =
        parts.iter().map(|part| (1.0 - weight(part) / total).powi(2) / (part.nrows() - 1) as f64).sum();
    between / (k - 1.0) / (1.0 + 2.0 * (k - 2.0) / (k * k - 1.0) * imbalance)
}

#[test]
fn f_and_welch_agree_with_brute_force_under_covariates_blocks_and_strata() {
    for seed in 0..64 {
        let small = Small::new(seed);
        let points = cloud(&mut rng(seed + 99), small.groups.len(), 3);
        for statistic in [Statistic::F, Statistic::Welch].into_iter().take(2 - usize::from(small.age.is_some())) {
            let plain = |points: &Dense, groups: &[f64]| {
                if statistic == Statistic::F { small.f_statistic(points, groups) } else { welch(points, groups) }
            };
            let null = small.null(&points, plain);
            let count = null.iter().filter(|&&value| value >= null[0] * (1.0 - 1e-9)).count();
            let (squared, unsquared) = (squares(&points) * 1e-250, distances(&points) * 1e200);
            for measured in [Measured::SquaredDistances(view(&squared)), Measured::PlainDistances(view(&unsquared))] {
                let found = study_test(&threads(2), measured, &small.study(), &choosing(statistic)).unwrap().test;
                assert_close(&[found.statistic / null[0]], &[1.0], 1e-10);
                assert_eq!(
                    (found.exact, found.count, found.draws),
                    (true, count as u64, null.len() as u64),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn the_test_of_spread_finds_the_centroids_of_each_relabelling() {
    for seed in (0..32).step_by(2) {
        let small = Small::new(seed);
        let points = cloud(&mut rng(seed + 99), small.groups.len(), 3);
        let pooled = Small { strata: vec![0.0; small.groups.len()], ..Small::new(seed) };
        let null = small.null(&points, |points, groups| {
            let radius = |subject: usize, _| {
                let own: Vec<usize> = (0..groups.len()).filter(|&other| groups[other] == groups[subject]).collect();
                let size = own.len() as f64;
                (points.row(subject) - points.select_rows(&own).row_mean()).norm() * (size / (size - 1.0)).sqrt()
            };
            pooled.f_statistic(&Dense::from_fn(groups.len(), 1, radius), groups)
        });
        // Two members are equally far from their centroid, so three pairs have an infinite F.
        if null.iter().all(|&value| value < 1e9) {
            let distances = squares(&points);
            let measured = Measured::SquaredDistances(view(&distances));
            let found = study_test(&threads(2), measured, &small.study(), &choosing(Statistic::Spread)).unwrap().test;
            assert_close(&[found.statistic], &[null[0]], 1e-9);
            assert_eq!(found.count, null.iter().filter(|&&value| value >= null[0] * (1.0 - 1e-9)).count() as u64);
        }
    }
}

#[test]
fn sampled_tests_of_large_groups_agree_with_an_independent_route() {
    // With groups alone, F comes from tables of exact sums. A column of the same points goes through products.
    for (n, groups) in [(37, 2), (151, 2), (203, 3), (130, 9)] {
        let (points, codes) =
            (cloud(&mut rng(n), n as usize, 1), (0..n).map(|k| (k * k % 23 % groups) as f64).collect::<Vec<_>>());
        let mut study = Study::new(Predictor::Groups(labels(&codes)));
        study.permutations = Some(3000);
        let by_sums = study_test(
            &threads(2),
            Measured::SquaredDistances(view(&squares(&points))),
            &study,
            &choosing(Statistic::F),
        );
        let by_products = localize_columns(&threads(2), view(&points), &study, Tail::Both).unwrap();
        assert_eq!(by_sums.unwrap().test.count, by_products.count[0]);
        let age = cloud(&mut rng(0), n as usize, 2);
        study.covariates.push(Covariate::Numbers(view(&age)));
        let by_matrix = study_test(
            &threads(2),
            Measured::SquaredDistances(view(&squares(&points))),
            &study,
            &choosing(Statistic::F),
        );
        assert_eq!(
            by_matrix.unwrap().test.count,
            localize_columns(&threads(2), view(&points), &study, Tail::Both).unwrap().count[0]
        );
    }
}

#[test]
fn every_test_adds_up_over_shards_and_threads() {
    let (points, age) = (cloud(&mut rng(3), 14, 4), cloud(&mut rng(4), 14, 1));
    let (d, networks) = (squares(&points), (0..14).map(|k| distances(&cloud(&mut rng(k), 6, 2))).collect::<Vec<_>>());
    let stack = Stack::from_matrices(&views(&networks)).unwrap();
    let counts = |count: usize, shard: [usize; 2], permutations: u64| {
        let (ctx, mut study) = (threads(count), Study::new(Predictor::Groups(labels(&[[0.0; 7], [1.0; 7]].concat()))));
        (study.shard, study.permutations, study.seed) = (shard, Some(permutations), 5);
        let test = |study: &Study, statistic| {
            study_test(&ctx, Measured::SquaredDistances(view(&d)), study, &choosing(statistic)).unwrap().test
        };
        let mut results =
            [Statistic::F, Statistic::Welch, Statistic::Spread].map(|statistic| test(&study, statistic)).to_vec();
        results.push(covariance_test(&ctx, view(&points), &study).unwrap().one);
        let mut options = LocalizeOptions::default();
        options.by = By::Subnetwork;
        let found = localize(&ctx, &stack, &study, &options).unwrap();
        study.covariates.push(Covariate::Numbers(view(&age)));
        results.push(test(&study, Statistic::F));
        let tests = results.into_iter().flat_map(|result| [vec![result.count, result.draws], result.counts].concat());
        tests.chain(found.count).chain(found.uncorrected_count).chain([found.draws]).collect::<Vec<u64>>()
    };
    // There are 3432 relabellings, so the second run enumerates them.
    for permutations in [2500, 4000] {
        let parts = [1, 2, 3].map(|shard| counts(2, [shard, 3], permutations));
        let sums: Vec<u64> = (0..parts[0].len()).map(|k| parts.iter().map(|part| part[k]).sum()).collect();
        assert_eq!(sums, counts(1, [1, 1], permutations));
    }
}

#[test]
fn pairwise_tests_are_those_of_each_pair_alone() {
    let (ctx, points, codes) =
        (threads(1), cloud(&mut rng(8), 12, 2), (0..12).map(|k| f64::from(k / 4)).collect::<Vec<_>>());
    let mut options = choosing(Statistic::Welch);
    options.pairwise = true;
    let test = |rows: std::ops::Range<usize>| {
        let (d, study) =
            (squares(&points.rows(rows.start, rows.len()).into()), Study::new(Predictor::Groups(labels(&codes[rows]))));
        study_test(&ctx, Measured::SquaredDistances(view(&d)), &study, &options).unwrap()
    };
    let all = test(0..12).pairwise.unwrap();
    assert_eq!([all.p[(0, 1)], all.p[(2, 1)], all.p[(1, 1)]], [test(0..8).test.p, test(4..12).test.p, 1.0]);
    let mut both = [(0, 1), (0, 2), (1, 2)].map(|pair| (all.p[pair], all.holm[pair]));
    both.sort_by(|a, b| a.0.total_cmp(&b.0));
    assert_eq!([both[0].1, both[1].1], [3.0 * both[0].0, (3.0 * both[0].0).max(2.0 * both[1].0)].map(|p| p.min(1.0)));
}

#[test]
fn bad_designs_are_named() {
    let (ctx, points, groups) = (threads(1), cloud(&mut rng(2), 6, 3), [1.0, 1.0, 1.0, 2.0, 2.0, 2.0]);
    let (d, plain) = (squares(&points), Study::new(Predictor::Groups(labels(&groups))));
    let test =
        |study: &Study, statistic| study_test(&ctx, Measured::SquaredDistances(view(&d)), study, &choosing(statistic));
    let adjusted = |covariates: &Dense| {
        let mut study = plain.clone();
        study.covariates.push(Covariate::Numbers(view(covariates)));
        test(&study, Statistic::F)
    };
    assert_fails(
        adjusted(&Dense::from_fn(6, 2, |i, j| if (i, j) == (3, 1) { f64::NAN } else { 1.0 })),
        ErrorKind::NonFinite,
        "subject 4",
    );
    assert_fails(adjusted(&Dense::zeros(5, 1)), ErrorKind::Groups, "each of the 6 subjects");
    assert_fails(
        adjusted(&Dense::from_fn(6, 1, |i, _| 1e9 + 0.3 * groups[i])),
        ErrorKind::Groups,
        "explain the predictor",
    );
    assert_fails(adjusted(&cloud(&mut rng(5), 6, 4)), ErrorKind::Groups, "no degrees of freedom");
    assert_fails(adjusted(&points), ErrorKind::Groups, "explain all of the distances");
    let mut blocked = plain.clone();
    blocked.blocks = Some(labels(&[1.0, 1.0, 2.0, 2.0, 3.0, 3.0]));
    assert_fails(test(&blocked, Statistic::Ratio), ErrorKind::Option, "the predictor varies within Blocks");
    assert_fails(
        covariance_test(&ctx, view(&points), &blocked),
        ErrorKind::Groups,
        "block 2 (rows 3 and 4) has two labels",
    );
    let lone = Study::new(Predictor::Groups(labels(&[1.0, 1.0, 1.0, 1.0, 1.0, 2.0])));
    assert_fails(test(&lone, Statistic::Welch), ErrorKind::Groups, "2 is a group of one");
    assert_fails(
        test(&Study::new(Predictor::Continuous(vector(&groups))), Statistic::Welch),
        ErrorKind::Option,
        "must be 'F'",
    );
    let mut table = points.clone();
    table.view_mut((3, 1), (3, 1)).fill(7.0);
    assert_fails(covariance_test(&ctx, view(&table), &plain), ErrorKind::Value, "region 2 of");
}

#[test]
fn unequal_sizes_and_spreads_draw_a_warning() {
    for (scale, statistic, warns) in
        [(4.0, Statistic::Ratio, true), (4.0, Statistic::Welch, false), (1.0, Statistic::F, false)]
    {
        let points = Dense::from_fn(30, 1, |i, _| (i % 5) as f64 * if i < 10 { scale } else { 1.0 });
        let (ctx, mut study) =
            (threads(1), Study::new(Predictor::Groups(labels(&[&[0.0; 10][..], &[1.0; 20]].concat()))));
        study.permutations = Some(9);
        let found = study_test(&ctx, Measured::SquaredDistances(view(&squares(&points))), &study, &choosing(statistic))
            .unwrap();
        assert_close(&found.spread, &[20.0 / 9.0 * scale * scale, 40.0 / 19.0], 1e-12);
        assert_eq!(ctx.take_warnings().iter().any(|warning| warning.message.contains("'Welch'")), warns);
    }
}
