//! Every design under each null, for distances, edges and subnetworks.

use phstat::inference::*;
use phstat::network::Stack;
use phstat::{Context, matfile};
use rand::seq::SliceRandom;

use super::cohorts::{DESIGNS, Design, Holds, Noise, Use};
use super::*;
use crate::study::labels;

/// No null that the guide recommends may reject more true nulls than this.
const LIMIT: f64 = 0.09;

fn smallest(p: &[f64]) -> f64 {
    p.iter().copied().fold(1.0, f64::min)
}

/// Whether the test on distances rejects, by permutations, flips and both. The first is NaN where flips alone serve.
fn on_distances(ctx: &Context, stack: &Stack, study: &Study, pairwise: bool) -> [f64; 3] {
    let mut options = StudyOptions::default();
    options.pairwise = pairwise;
    let found = study_test(ctx, Measured::Networks(stack), study, &options).unwrap();
    match (found.pairwise, found.test.nulls) {
        (Some(pairs), _) => {
            let nulls = pairs.nulls.as_ref().unwrap();
            [&nulls.permute, &nulls.flip, &pairs].map(|own| rejects(smallest(&own.holm)))
        }
        (None, Some(nulls)) => [nulls.permute.p, nulls.flip.p, found.test.p].map(rejects),
        (None, None) => [f64::NAN, rejects(found.test.p), rejects(found.test.p)],
    }
}

fn localized(ctx: &Context, stack: &Stack, study: &Study, by: By) -> Localization {
    let mut options = LocalizeOptions::default();
    options.by = by;
    localize(ctx, stack, study, &options).unwrap()
}

/// The same for any feature.
fn on_features(found: &Localization) -> [f64; 3] {
    let any = |p: &[f64]| rejects(smallest(p));
    found
        .nulls
        .as_ref()
        .map_or([f64::NAN, any(&found.p), any(&found.p)], |own| [any(&own.permute.p), any(&own.flip.p), any(&found.p)])
}

/// The rejections of distances, edges and subnetworks under each null, and the share of intervals that cover zero.
fn outcomes(ctx: &Context, rng: &mut Rng, design: &Design, nodes: usize, effect: f64) -> Vec<f64> {
    let mut all = vec![f64::NAN; 3];
    if !design.options.contains(&Use::Mean) {
        let cohort = design.cohort(rng, nodes, Noise::Shape, effect);
        let study = design.study(&cohort, Some(Null::Both), rng.random());
        let stack = Stack::from_matrices(&views(&cohort.networks)).unwrap();
        all = on_distances(ctx, &stack, &study, design.options.contains(&Use::Pairwise)).to_vec();
    }
    let cohort = design.cohort(rng, nodes, Noise::Edges, effect);
    let study = design.study(&cohort, Some(Null::Both), rng.random());
    let stack = Stack::from_matrices(&views(&cohort.networks)).unwrap();
    let [edges, subnetworks] = [By::Edge, By::Subnetwork].map(|by| localized(ctx, &stack, &study, by));
    all.extend([on_features(&edges), on_features(&subnetworks)].concat());
    let covering = edges.effects.iter().filter(|effect| effect.interval[0] <= 0.0 && effect.interval[1] >= 0.0);
    all.push(covering.count() as f64 / edges.effects.len() as f64);
    all
}

fn shown(value: f64, digits: usize) -> String {
    if value.is_nan() { "–".to_owned() } else { format!("{value:.digits$}").trim_start_matches('0').to_owned() }
}

/// Three table cells, each with the rates of permutations, flips and both.
fn cells(rates: &[f64]) -> String {
    let cell = |own: &[f64]| own.iter().map(|&rate| shown(rate, 3)).collect::<Vec<_>>().join(" ");
    rates[..9].chunks(3).map(cell).collect::<Vec<_>>().join(" | ")
}

/// Whether the rates that must hold do.
fn hold(design: &Design, rates: &[f64], studies: u64) -> bool {
    let is_bound = |place: usize| match design.holds {
        Holds::Always => place % 3 != 1,
        Holds::WithFlips => place % 3 == 2,
        Holds::Warns(_) => false,
    };
    (0..9).filter(|&place| is_bound(place)).all(|place| rates[place].is_nan() || rates[place] <= LIMIT + slack(studies))
}

#[test]
fn every_design_holds_its_level_on_10_regions() {
    let mut failed = Vec::new();
    for design in DESIGNS {
        let rates = means(studies(), |ctx, rng| outcomes(ctx, rng, design, 10, 0.0));
        let powers = means(studies() / 4, |ctx, rng| outcomes(ctx, rng, design, 10, 1.0));
        let powers = [powers[2], powers[5], powers[8]];
        let power = powers.map(|power| shown(power, 2)).join(" ");
        println!("| {} | {} | {power} | {} |", design.name, cells(&rates), shown(rates[9], 3));
        let covers = rates[9].is_nan() || (0.91..0.975).contains(&rates[9]);
        let finds =
            matches!(design.holds, Holds::Warns(_)) || powers.iter().all(|power| power.is_nan() || *power > 0.1);
        failed.extend((!hold(design, &rates, studies()) || !covers || !finds).then_some(design.name));
    }
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
#[ignore = "takes minutes; make validity runs it"]
fn every_design_holds_its_level_on_100_regions() {
    let mut failed = Vec::new();
    for design in DESIGNS {
        let rates = means(studies() / 8, |ctx, rng| outcomes(ctx, rng, design, 100, 0.0));
        println!("| {} | {} |", design.name, cells(&rates));
        failed.extend((!hold(design, &rates, studies() / 8)).then_some(design.name));
    }
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn calls_that_name_no_null_warn_where_they_must_and_are_quiet_elsewhere() {
    let mut failed = Vec::new();
    for design in DESIGNS {
        let reason = if let Holds::Warns(reason) = design.holds { reason } else { "spread" };
        let shares = means(studies() / 2, |ctx, rng| {
            let mut warnings = Vec::new();
            for noise in [Noise::Shape, Noise::Edges] {
                let cohort = design.cohort(rng, 10, noise, 0.0);
                let mut study = design.study(&cohort, None, 0);
                study.permutations = Some(1);
                let stack = Stack::from_matrices(&views(&cohort.networks)).unwrap();
                let ran = match noise {
                    Noise::Shape => {
                        study_test(ctx, Measured::Networks(&stack), &study, &StudyOptions::default()).is_ok()
                    }
                    Noise::Edges => localize(ctx, &stack, &study, &LocalizeOptions::default()).is_ok(),
                };
                warnings.push(if ran { warned(ctx, reason) } else { f64::NAN });
            }
            warnings
        });
        println!("| {} | {} | {} |", design.name, shown(shares[0], 2), shown(shares[1], 2));
        let is_right = if design.holds == Holds::Always {
            !shares.iter().any(|&share| share > 0.04 + slack(studies() / 2))
        } else {
            shares[1] >= 0.9
        };
        failed.extend((!is_right).then_some(design.name));
    }
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
#[ignore = "takes minutes; make validity runs it"]
fn real_connectomes_with_random_labels_hold_their_level() {
    for (file, variable, first) in [("dti_counts.mat", "connectivity", 14), ("schizophrenia.mat", "Mat", 12)] {
        let Some(path) = real_data(file) else { continue };
        let networks = matfile::read(&threads(1), &path, variable).unwrap();
        let rates = means(studies() / 2, |ctx, rng| {
            let stack = Stack::new(ctx, networks.view()).unwrap();
            let mut groups: Vec<f64> = (0..stack.count()).map(|subject| f64::from(subject < first)).collect();
            groups.shuffle(rng);
            let mut study = Study::new(Predictor::Groups(labels(&groups)));
            (study.permutations, study.seed) = (Some(DRAWS), rng.random());
            let mut spread = StudyOptions::default();
            spread.statistic = Some(Statistic::Spread);
            let spread = study_test(ctx, Measured::Networks(&stack), &study, &spread).unwrap().test.p;
            study.null = Some(Null::Both);
            let features = [By::Edge, By::Subnetwork].map(|by| on_features(&localized(ctx, &stack, &study, by)));
            [&on_distances(ctx, &stack, &study, false)[..], features.as_flattened(), &[rejects(spread)]].concat()
        });
        println!("| {file} | {} | {} |", cells(&rates), shown(rates[9], 3));
        assert!([rates[2], rates[5], rates[8], rates[9]].iter().all(|&rate| rate <= LIMIT + slack(studies() / 2)));
    }
}
