//! Sign flips, effects and the merging of shards, against explicit matrices.

use phstat::inference::*;
use phstat::{ErrorKind, Labels};

use crate::study::{labels, squares};
use crate::support::*;

/// Seven people with one to three rows each.
const PEOPLE: [f64; 15] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 0.0, 1.0, 2.0, 3.0, 4.0, 0.0, 1.0, 6.0];
const ROWS: usize = PEOPLE.len();

fn indicators(codes: &[f64]) -> Vec<Vec<f64>> {
    let column = |level: u8| codes.iter().map(|&code| f64::from(code == level.into())).collect::<Vec<_>>();
    (0..ROWS as u8).map(column).filter(|column| column.contains(&1.0)).collect()
}

/// The projection on the span of the columns, which may be redundant.
fn hat(columns: &[Vec<f64>]) -> Dense {
    let mut hat = Dense::zeros(ROWS, ROWS);
    for column in columns.iter().map(|column| Dense::from_column_slice(ROWS, 1, column)) {
        let left = &column - &hat * &column;
        if left.norm() > 1e-9 {
            hat += &left * left.transpose() / left.norm_squared();
        }
    }
    hat
}

/// A study, with its nuisance columns and the block of each row.
struct Case {
    score: Vec<f64>,
    age: Vec<f64>,
    sites: Vec<f64>,
    kind: u64,
}

impl Case {
    fn new(seed: u64) -> Self {
        let rng = &mut rng(seed);
        let [score, age] = [0, 1].map(|_| (0..ROWS).map(|_| rng.random()).collect());
        // Six sites are absorbed, and two get a vector.
        Self {
            score,
            age,
            sites: (0..ROWS as u64).map(|row| (row % (2 + seed / 5 % 2 * 4)) as f64).collect(),
            kind: seed % 5,
        }
    }

    fn study(&self) -> (Study<'_>, Vec<Vec<f64>>, Vec<f64>) {
        let mut study = Study::new(Predictor::Continuous(vector(&self.score)));
        study.null = Some(Null::Flip);
        study.blocks = Some(labels(&PEOPLE));
        study.covariates.push(Covariate::Numbers(vector(&self.age)));
        let mut nuisance = vec![self.age.clone(), vec![1.0; ROWS]];
        let mut tested = self.score.clone();
        match self.kind {
            0 => {}
            1 => {
                study.within = study.blocks.take();
                nuisance.extend(indicators(&PEOPLE));
            }
            2 => {
                study.covariates.push(Covariate::Factor(labels(&self.sites)));
                nuisance.extend(indicators(&self.sites));
            }
            3 => {
                study.strata.push(labels(&self.sites));
                nuisance.extend(indicators(&self.sites));
            }
            _ => {
                study.predictor = Predictor::Mean;
                let centre = self.age.iter().sum::<f64>() / ROWS as f64;
                nuisance = vec![self.age.iter().map(|age| age - centre).collect()];
                tested = vec![1.0; ROWS];
            }
        }
        (study, nuisance, tested)
    }
}

#[test]
fn flips_agree_with_fitting_the_model_to_each_flipped_residual() {
    for seed in 0..30 {
        let (case, points) = (Case::new(seed), cloud(&mut rng(seed + 50), ROWS, 3));
        let (study, nuisance, tested) = case.study();
        let (reduced, whole) = (hat(&nuisance), hat(&[&nuisance[..], &[tested]].concat()));
        let residuals = &points - &reduced * &points;
        let f_statistic = |signs: u32, responses: &Dense| {
            let sign = |row: usize| 1.0 - 2.0 * f64::from(signs >> PEOPLE[row] as u32 & 1);
            let flipped = Dense::from_fn(ROWS, responses.ncols(), |i, j| sign(i) * responses[(i, j)]);
            let left = (&flipped - &whole * &flipped).norm_squared();
            ((&whole - &reduced) * &flipped).norm_squared() / left * (ROWS as f64 - whole.trace())
        };
        let reaching = |null: &dyn Fn(u32) -> f64, goal: f64| {
            (0..128).filter(|&signs| null(signs) >= goal * (1.0 - 1e-9)).count() as u64
        };

        let found = localize_columns(&threads(2), view(&points), &study, Tail::Both).unwrap();
        let of_column = |signs, column: usize| f_statistic(signs, &residuals.columns(column, 1).into());
        for column in 0..3 {
            let observed = of_column(0, column);
            let largest = |signs| (0..3).map(|other| of_column(signs, other)).fold(0.0, f64::max);
            assert_close(&[found.statistic[column].powi(2)], &[observed], 1e-9);
            assert_eq!(found.count[column], reaching(&largest, observed), "seed {seed}");
            assert_eq!(found.uncorrected_count[column], reaching(&|signs| of_column(signs, column), observed));
        }
        if !matches!(study.predictor, Predictor::Mean) {
            let distances = squares(&points);
            let measured = Measured::SquaredDistances(view(&distances));
            let found = study_test(&threads(2), measured, &study, &StudyOptions::default()).unwrap();
            let observed = f_statistic(0, &residuals);
            assert_close(&[found.test.statistic], &[observed], 1e-9);
            assert_close(&[found.omega_squared], &[(observed - 1.0) / (observed - 1.0 + ROWS as f64)], 1e-9);
            assert_eq!(
                (found.test.count, found.test.draws),
                (reaching(&|signs| f_statistic(signs, &residuals), observed), 128)
            );
        }
    }
}

#[test]
fn effects_have_the_standard_error_of_bell_and_mccaffrey() {
    for seed in 0..30 {
        let (case, response) = (Case::new(seed), cloud(&mut rng(seed + 50), ROWS, 1));
        let (study, nuisance, tested) = case.study();
        let left = (Dense::identity(ROWS, ROWS) - hat(&nuisance)) * nalgebra::DVector::from(tested.clone());
        let weights = &left / left.norm_squared();
        let maker = Dense::identity(ROWS, ROWS) - hat(&[&nuisance[..], &[tested]].concat());
        // Each block gives one combination of the responses, whose squares sum to the variance.
        let combination = |person: &Vec<f64>| {
            let own = Dense::from_diagonal(&person.clone().into());
            let parts = (&own * &maker * &own).symmetric_eigen();
            let roots = parts.eigenvalues.map(|value| if value > 1e-9 { value.sqrt().recip() } else { 0.0 });
            &maker * &parts.eigenvectors * Dense::from_diagonal(&roots) * parts.eigenvectors.transpose() * &weights
        };
        let combinations = Dense::from_columns(&indicators(&PEOPLE).iter().map(combination).collect::<Vec<_>>());
        let products = combinations.transpose() * &combinations;
        let degrees = products.trace().powi(2) / products.norm_squared();
        let found = localize_columns(&threads(1), view(&response), &study, Tail::Both).unwrap().effects[0];
        let error = (combinations.transpose() * &response).norm();
        assert_close(&[found.estimate, found.standard_error], &[weights.dot(&response.column(0)), error], 1e-7);
        let student = statrs::distribution::StudentsT::new(0.0, 1.0, degrees).unwrap();
        let covered = statrs::distribution::ContinuousCDF::cdf(&student, (found.interval[1] - found.estimate) / error);
        assert_close(&[covered], &[0.975], 1e-6);
    }
}

#[test]
fn merged_shards_are_the_whole_run_under_each_null() {
    let (ctx, points) = (threads(2), cloud(&mut rng(3), 13, 4));
    let distances = squares(&points);
    let groups = Labels::new("groups", (0..13).map(|subject| f64::from(subject % 3))).unwrap();
    // There are 8192 sign vectors, so the second run enumerates them.
    for (null, draws) in
        [Null::Permute, Null::Flip, Null::Both].into_iter().flat_map(|null| [(null, 2500), (null, 9000)])
    {
        let study = |shard, seed| {
            let mut study = Study::new(Predictor::Groups(groups.clone()));
            (study.null, study.permutations, study.shard, study.seed) = (Some(null), Some(draws), shard, seed);
            study
        };
        let mut options = StudyOptions::default();
        options.pairwise = true;
        let test = |shard, seed| {
            study_test(&ctx, Measured::SquaredDistances(view(&distances)), &study(shard, seed), &options).unwrap()
        };
        let columns = |shard| localize_columns(&ctx, view(&points), &study(shard, 1), Tail::Both).unwrap();
        assert_eq!(merge(&ctx, &[3, 1, 2].map(|part| test([part, 3], 1))).unwrap(), test([1, 1], 1));
        assert_eq!(merge(&ctx, &[3, 1, 2].map(|part| columns([part, 3]))).unwrap(), columns([1, 1]));
        assert_fails(merge(&ctx, &[test([1, 3], 1), test([3, 3], 1)]), ErrorKind::Value, "missing: shard 2");
        assert_fails(merge(&ctx, &[test([1, 2], 1), test([1, 2], 1)]), ErrorKind::Value, "both shard 1");
        assert_fails(merge(&ctx, &[test([1, 2], 1), test([2, 2], 2)]), ErrorKind::Value, "part 2 is not of the run");
    }
}
