//! Studies from files: the join, the kinds of data, and formulas.

use std::path::PathBuf;

use phstat::cohort::*;
use phstat::files::{Column, ReadOptions, Table, read_table};
use phstat::inference::*;
use phstat::signal::{ConnectivityOptions, connectivity};
use phstat::{ErrorKind, Labels, Result};
use rand::seq::IndexedRandom;

use crate::files::Folder;
use crate::support::*;

fn table(folder: &Folder, text: &str) -> Table {
    read_table(&threads(1), &folder.write("table.csv", text), &ReadOptions::default()).unwrap()
}

/// For each row of the study, the place of its file among the `names`.
fn joined(names: &[&str], rows: &str, id: &[&str]) -> Result<(Vec<usize>, Vec<String>)> {
    let folder = Folder::new(&format!("join {:?}", std::thread::current().id()));
    let write = |(place, name): (usize, &&str)| folder.write(name, format!("0,{place}.5\n{place}.5,0\n"));
    let paths: Vec<PathBuf> = names.iter().enumerate().map(write).collect();
    let mut options = CohortOptions::default();
    options.id = id.iter().map(|&name| name.to_owned()).collect();
    let study = read_cohort(&threads(2), &paths, Some(&table(&folder, rows)), &options)?;
    Ok((
        study.data.chunks(4).map(|page| page[1] as usize).collect(),
        study.excluded.into_iter().map(|own| own.id).collect(),
    ))
}

#[test]
fn files_meet_their_own_rows() {
    type Case<'a> = (&'a [&'a str], &'a str, &'a [usize], &'a [&'a str]);
    let cases: [Case; 8] = [
        (&["sub-1_run-2.csv", "sub-10_run-1.csv", "sub-2_run-1.csv"], "id\n10\n2\n1\n", &[1, 2, 0], &[]),
        (&["sub-10_run-1.csv", "sub-11_run-2.csv"], "id\nsub-1\nsub-2\nsub-010\n", &[0], &["sub-11", "sub-1", "sub-2"]),
        (
            &["2/007/run_1/a.csv", "2/2/run_1/a.csv", "2/9/run_1/a.csv"],
            "age,id\n9,7\n9,1\n30,2\n31,9\n",
            &[0, 1, 2],
            &["1"],
        ),
        (&["ROISignals_Sub_002.txt", "ROISignals_Sub_001.txt"], "ID\nsub001\nsub002\n", &[1, 0], &[]),
        (
            &["UM_1_0050304_rois.1D", "Pitt_0050003_rois.1D"],
            "n,SUB_ID,SITE\n1,50003,Pitt\n2,50304,UM_1\n",
            &[1, 0],
            &[],
        ),
        (&["sub-NDARINV9.csv", "sub-NDARINV19.csv"], "key\nNDAR_INV19\nNDAR_INV9\n", &[1, 0], &[]),
        (
            &["sub-1_ses-2.csv", "sub-2_ses-1.csv", "sub-1_ses-1.csv"],
            "id,session\n1,1\n1,2\n2,1\n2,2\n",
            &[2, 0, 1],
            &["2"],
        ),
        (&["sub-01.csv", "sub-02.csv"], "n,participant_id\n1,sub-02\n2,sub-01\n", &[1, 0], &[]),
    ];
    for (names, rows, places, excluded) in cases {
        let found = joined(names, rows, &[]).unwrap_or_else(|cause| panic!("{names:?}: {cause}"));
        assert!(found.0 == places && found.1 == excluded, "{names:?}: {found:?}");
    }
    let visits =
        joined(&["a_pre.csv", "a_post.csv", "b_pre.csv"], "who,when\na,post\nb,pre\na,pre\n", &["who", "when"]);
    assert_eq!(visits.unwrap().0, [1, 2, 0]);
}

#[test]
fn an_ambiguous_join_is_an_error_that_names_the_choices() {
    let cases: [(&[&str], &str, &str); 6] = [
        (&["sub-1_run-1.csv", "sub-1_run-2.csv", "sub-2_run-1.csv"], "id\n1\n2\n", "belong to '1' (row 1)"),
        (&["sub-1.csv", "sub-2.csv"], "id\n01\n1\n2\n", "'01' (row 1), '1' (row 2)"),
        (&["1_2.csv", "3_1.csv", "2_3.csv"], "id\n1\n2\n3\n", "fits several rows"),
        (&["sub-1.csv", "sub-2.csv"], "a,b\n1,2\n2,1\n", "the columns a and b both fit"),
        (&["x1/a_p.csv", "x2/b_q.csv", "x3/c_r.csv", "x9/x4_s.csv"], "id\nx1\nx2\nx3\nx4\n", "in another place"),
        (&["sub-1.csv", "sub-2.csv"], "id,age\nA,30\nB,40\n", "name it as 'ID'"),
    ];
    for (names, rows, words) in cases {
        assert_fails(joined(names, rows, &[]), ErrorKind::Groups, words);
    }
}

fn text(matrix: &Dense, header: &str) -> String {
    let line = |row: usize| matrix.row(row).iter().map(f64::to_string).collect::<Vec<_>>().join(",") + "\n";
    header.to_owned() + &(0..matrix.nrows()).map(line).collect::<String>()
}

fn study(folder: &Folder, files: &[String], set: impl Fn(&mut CohortOptions)) -> Result<Cohort> {
    for (file, number) in files.iter().zip(1..) {
        folder.write(&format!("sub-{number}/data.csv"), file);
    }
    let mut options = CohortOptions::default();
    set(&mut options);
    let ctx = threads(2);
    read_cohort(&ctx, &matching_files(&ctx, &format!("{}/sub-*/data.csv", folder.0.display()))?, None, &options)
}

#[test]
fn series_give_the_networks_of_their_numbers_whichever_way_they_lie() {
    let folder = Folder::new("series");
    let series = [9, 9, 12].map(|times| cloud(&mut rng(times), times as usize, 4));
    let networks = |series: &[Dense], options| connectivity(&threads(1), &views(series), &options).unwrap().networks;
    let wanted = networks(&series, ConnectivityOptions::default());
    let shuffled = [
        text(&series[0], "a,b,c,d\n"),
        text(&series[1].select_columns(&[3, 0, 1, 2]), "d,a,b,c\n"),
        text(&series[2], "a,b,c,d\n"),
    ];
    for files in [
        series.clone().map(|own| text(&own, "")),
        series.clone().map(|own| text(&own.transpose(), "")),
        shuffled.clone(),
    ] {
        let found = study(&folder, &files, |_| {}).unwrap();
        assert_eq!((&found.data, &found.volumes[..], &found.ids[2][..]), (&wanted, &[9, 9, 12][..], "sub-3"));
    }
    let chosen =
        study(&folder, &shuffled, |options| options.regions = Some(Regions::named(vec!["d".into(), "b".into()])))
            .unwrap();
    assert_close(&[chosen.data[(0, 1)]], &[wanted[(3, 1)]], 1e-15);
    let long = study(&folder, &shuffled, |options| options.volumes = Some(10)).unwrap();
    assert_eq!(
        (long.data, long.excluded.len()),
        (networks(&[series[2].rows(0, 10).into()], ConnectivityOptions::default()), 2)
    );
    let mut windows = ConnectivityOptions::default();
    windows.window = Some([8, 2]);
    let sliding = study(&folder, &shuffled, |options| options.connectivity = Some(windows)).unwrap();
    assert_eq!((sliding.data, sliding.ids.len()), (networks(&series, windows), 5));

    let equal = [0, 1, 0].map(|k| text(&series[k].transpose(), ""));
    assert_fails(study(&folder, &equal, |_| {}), ErrorKind::Shape, "Set 'Time'");
    assert_eq!(
        study(&folder, &equal, |options| options.regions = Regions::counted(4).ok()).unwrap().data[..32],
        wanted[..32]
    );
}

#[test]
fn dead_regions_are_listed_at_once_and_dropped_with_a_record() {
    let folder = Folder::new("dead");
    let mut series = [1, 2, 3].map(|seed| cloud(&mut rng(seed), 9, 5));
    series[1].column_mut(1).fill(0.0);
    series[1][(4, 3)] = f64::NAN;
    let files = [
        text(&series[0], "a,b,c,d,e\n"),
        text(&series[1], "a,b,c,d,e\n"),
        text(&series[2].columns(0, 4).into(), "a,b,c,d\n"),
    ];
    assert_fails(study(&folder, &files, |_| {}), ErrorKind::Value, "\n  sub-2: b, d\n  sub-3: e");
    let fewer = study(&folder, &files, |options| options.discard = Some(Discard::Subjects)).unwrap();
    assert_eq!(
        (fewer.data.shape(), &fewer.excluded[1].reason[..]),
        ([5, 5, 1], "regions that are constant or missing: e")
    );
    let smaller = study(&folder, &files, |options| options.discard = Some(Discard::Regions)).unwrap();
    assert_eq!((smaller.data.shape(), smaller.dropped_regions.concat()), ([2, 2, 3], "bde".to_owned()));
    assert_close(&[smaller.data[(0, 1)]], &[fewer.data[(0, 2)]], 1e-15);
}

#[test]
fn matrices_and_edge_lists_give_the_same_networks() {
    let folder = Folder::new("networks");
    let forms = [
        [
            "0,5,0,1\n5,0,2,0\n0,2,0,0\n1,0,0,0\n",
            "# tool\n0 5 0 1\n0 0 2 0\n0 0 0 0\n0 0 0 0\n",
            "inf,,,\n5,inf,,\n0,2,inf,\n1,0,0,inf\n",
        ],
        ["0 1 5\n3 0 1\n1 2 2\n2 1 2\n", "i,j,w\n1,0,5\n0,3,1\n2,1,2\n", "0 1 5\n0 3 1\n1 2 2\n"],
        ["1 2 5\n4 1 1\n2 3 2\n3 2 2\n", "2 1 5\n1 4 1\n3 2 2\n", "1 2 5\n1 4 1\n2 3 2\n"],
    ];
    let wanted = [0, 5, 0, 1, 5, 0, 2, 0, 0, 2, 0, 0, 1, 0, 0, 0].map(f64::from).repeat(3);
    for files in forms.map(|files| files.map(String::from)) {
        assert_eq!(study(&folder, &files, |_| {}).unwrap().data[..], wanted);
    }
    let from_one = forms[2].map(String::from);
    assert_fails(
        study(&folder, &from_one, |options| options.regions = Regions::counted(5).ok()),
        ErrorKind::Value,
        "'Base'",
    );
    let twice = [forms[1][0], forms[1][1], "0 1 5\n1 0 6\n"].map(String::from);
    assert_fails(study(&folder, &twice, |_| {}), ErrorKind::Value, "listed before with 5");
    let directed = [forms[0][0], forms[0][1], "0,5,0,1\n4,0,2,0\n0,2,0,0\n1,0,0,0\n"].map(String::from);
    assert_fails(study(&folder, &directed, |_| {}), ErrorKind::Value, "is not symmetric: row 1, column 2");
}

#[test]
fn measures_are_joined_side_by_side() {
    let folder = Folder::new("measures");
    let left = folder
        .write("lh.tsv", "lh.aparc\tlh-a\teTIV\nsub-2\t2.5\t20\nsub-1\t1.5\t10\nsub-3\t3.5\t30\nsub-9\t9.5\t90\n");
    let right = folder.write("rh.tsv", "rh.aparc\trh-a\teTIV\nsub-1\t1.25\t10\nsub-2\t2.25\t20\n");
    let found =
        read_cohort(&threads(2), &[left, right], Some(&table(&folder, "id\n1\n2\n3\n")), &CohortOptions::default())
            .unwrap();
    assert_eq!(found.data[..], [1.5, 2.5, 10.0, 20.0, 1.25, 2.25]);
    assert_eq!(found.regions.names, ["lh-a", "eTIV", "rh-a"]);
    assert_eq!(found.excluded.iter().map(|own| &own.id).collect::<Vec<_>>(), ["sub-9", "3"]);
}

/// Thirty people, of whom the last lacks an age.
fn people() -> (Table, Vec<String>) {
    let rng = &mut rng(1);
    let columns = vec![
        ("group".to_owned(), Column::Texts((0..30).map(|k| ["patient", "control"][k % 2].to_owned()).collect())),
        (
            "age".to_owned(),
            Column::Numbers((0..30).map(|k| if k < 29 { rng.random_range(20.0..60.0) } else { f64::NAN }).collect()),
        ),
        ("site".to_owned(), Column::Numbers((0..30).map(|k| f64::from(k % 3)).collect())),
        ("sex".to_owned(), Column::Numbers((0..30).map(|k| f64::from(1 + k / 4 % 2)).collect())),
    ];
    (Table::new(columns).unwrap(), (0..30).map(|k| k.to_string()).collect())
}

#[test]
fn a_formula_is_the_model_that_one_would_write_by_hand() {
    let (ctx, (table, ids), response) = (threads(1), people(), cloud(&mut rng(2), 29, 1));
    let column = |value: &dyn Fn(usize) -> f64| (0..29).map(value).collect::<Vec<f64>>();
    let Column::Numbers(age) = table.column("age").unwrap() else { panic!() };
    let patient = column(&|k| f64::from(k % 2 == 0));
    let [age, square, product] = [column(&|k| age[k]), column(&|k| age[k] * age[k]), column(&|k| age[k] * patient[k])];
    let centre = age.iter().sum::<f64>() / 29.0;
    let at_mean = column(&|k| (age[k] - centre) * patient[k]);
    let [site, first, second] =
        [column(&|k| (k % 3) as f64), column(&|k| f64::from(k % 3 == 1)), column(&|k| f64::from(k % 3 == 2))];
    type Case<'a> = (&'a str, &'a [f64], Vec<&'a [f64]>);
    let cases: [Case; 5] = [
        ("group + AGE + site", &patient, vec![&age, &site]),
        ("group+age+factor( site )", &patient, vec![&age, &first, &second]),
        ("age^2", &square, vec![&age]),
        ("group:age", &product, vec![&age, &patient]),
        ("group + age:group", &patient, vec![&age, &at_mean]),
    ];
    let fit = |study: &Study| {
        let found = localize_columns(&ctx, view(&response), study, Tail::Both).unwrap();
        [found.statistic[0], found.effects[0].estimate]
    };
    for (formula, tested, covariates) in cases {
        let analysis = Analysis::new(&ctx, &table, &ids, formula, &AnalysisOptions::default()).unwrap();
        let mut by_hand = Study::new(Predictor::Continuous(vector(tested)));
        by_hand.covariates.extend(covariates.into_iter().map(|own| Covariate::Numbers(vector(own))));
        assert_eq!(analysis.excluded, [29]);
        assert_close(&fit(&analysis.study()), &fit(&by_hand), 1e-9);
    }
    assert!(ctx.take_warnings().iter().any(|warning| warning.message.contains("write factor(site)")));

    let mut options = AnalysisOptions::default();
    options.reference = Some("2".to_owned());
    let twice: Vec<String> = (0..30).map(|k| (k / 2).to_string()).collect();
    let analysis = Analysis::new(&ctx, &table, &twice, "sex", &options).unwrap();
    let Study { predictor: Predictor::Groups(groups), blocks, .. } = analysis.study() else { panic!() };
    assert_eq!(
        (groups.groups(), blocks.as_ref().map(Labels::sizes)),
        (&[2.0.into(), 1.0.into()][..], Some(vec![2; 15]))
    );
    let errors = [
        ("group + iq", "its columns are group, age, site, sex"),
        ("group*age", "a:b"),
        ("group + 1", "first"),
        ("group^2", "square"),
        ("log(age)", "a term is"),
    ];
    for (formula, words) in errors {
        assert_fails(Analysis::new(&ctx, &table, &ids, formula, &AnalysisOptions::default()), ErrorKind::Option, words);
    }
}

#[test]
fn no_formula_makes_its_parser_panic() {
    let (ctx, (table, ids)) = (threads(1), people());
    let pieces = [
        "group",
        "age",
        "site",
        "sex",
        "+",
        "+",
        ":",
        ":",
        "^2",
        "^",
        "factor(",
        "factor(site)",
        ")",
        "1",
        " ",
        "é",
        "9999999999999999999",
    ];
    let mut accepted = 0;
    for round in 0..crate::fuzz::rounds(20_000) {
        let rng = &mut rng(round);
        let formula: String = (0..rng.random_range(0..7)).map(|_| *pieces.choose(rng).unwrap()).collect();
        if let Ok(analysis) = Analysis::new(&ctx, &table, &ids, &formula, &AnalysisOptions::default()) {
            assert!(analysis.study().covariates.len() < analysis.terms.len(), "{formula}");
            accepted += 1;
        }
    }
    assert!(accepted > 0);
}
