//! Counts that are screened in single precision must be those of double precision, also where statistics nearly tie.

use phstat::inference::*;

use crate::study::{labels, squares};
use crate::support::*;

/// Columns of a few values, each moved by less than single precision can tell, and then columns of noise.
fn nearly_tied(seed: u64, count: usize) -> Dense {
    let rng = &mut rng(seed);
    Dense::from_fn(count, 40, |_, j| {
        let noise: f64 = rng.random();
        if j < 8 { f64::from(rng.random_range(0..9 + 9 * j as u32)) + 1e-5 * noise } else { noise }
    })
}

#[test]
fn every_split_of_nearly_tied_columns_is_counted_as_brute_force_counts_it() {
    let count = 36;
    let mut data = nearly_tied(1, count);
    for mut column in data.column_iter_mut() {
        column.copy_from(&column.add_scalar(-column.mean()).normalize());
    }
    // For columns of mean 0 and length 1, t rises with the sum over one group.
    let splits = cliques(count, 3, |_, _| true).pop().unwrap();
    let sums: Vec<_> = splits.iter().map(|rows| data.select_rows(rows).row_sum().abs()).collect();
    let study = Study::new(Predictor::Groups(labels(&(0..count).map(|k| f64::from(k < 3)).collect::<Vec<_>>())));
    let found = localize_columns(&threads(2), view(&data), &study, Tail::Both).unwrap();
    assert_eq!(found.draws, splits.len() as u64);
    for (k, observed) in sums[0].iter().enumerate() {
        let [least, most] = [1e-13, 1e-9].map(|slack| {
            let own = sums.iter().filter(|sums| sums[k] >= observed - slack).count() as u64;
            [own, sums.iter().filter(|sums| sums.max() >= observed - slack).count() as u64]
        });
        assert!((least[0]..=most[0]).contains(&found.uncorrected_count[k]), "column {k}");
        assert!((least[1]..=most[1]).contains(&found.count[k]), "column {k}");
    }
}

#[test]
fn columns_and_distances_count_alike_under_covariates_and_sites() {
    // The two routes round differently, so they agree only if both settle their doubts exactly.
    let count = 120;
    let (data, age) = (nearly_tied(2, count), Dense::from_fn(count, 1, |i, _| (i / 60) as f64));
    let mut study =
        Study::new(Predictor::Groups(labels(&(0..count).map(|k| f64::from(k % 20 == 0)).collect::<Vec<_>>())));
    (study.permutations, study.seed) = (Some(20_000), 3);
    study.covariates.push(Covariate::Numbers(view(&age)));
    let mut options = StudyOptions::default();
    options.statistic = Some(Statistic::F);
    for has_sites in [false, true] {
        if has_sites {
            study.covariates.push(Covariate::Factor(labels(&(0..count).map(|k| (k % 7) as f64).collect::<Vec<_>>())));
        }
        let columns = localize_columns(&threads(2), view(&data), &study, Tail::Both).unwrap();
        for k in [0, 3, 7, 8, 39] {
            let d = squares(&data.columns(k, 1).clone_owned());
            let whole = study_test(&threads(2), Measured::SquaredDistances(view(&d)), &study, &options).unwrap();
            assert_eq!(whole.test.count, columns.uncorrected_count[k], "column {k}");
        }
    }
}
