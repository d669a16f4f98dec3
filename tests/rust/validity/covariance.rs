//! The test of structural covariance, where covariates and tails differ between the groups.

use phstat::inference::*;

use super::*;
use crate::study::labels;

#[derive(Clone, Copy, PartialEq)]
enum World {
    Plain,
    Age,
    DosesInOneGroup,
    SitesInOneGroup,
    HeavyTailsInOneGroup,
}

/// Whether the test rejects, and whether it warns of tails. The first 15 of 60 subjects are patients.
fn outcome(ctx: &Context, rng: &mut Rng, world: World, effect: f64) -> Vec<f64> {
    let groups: Vec<f64> = (0..60).map(|subject| f64::from(subject < 15)).collect();
    let age: Vec<f64> = groups.iter().map(|group| normal(rng) + group).collect();
    let doses = Dense::from_fn(60, 3, |subject, _| groups[subject] * rng.random::<f64>());
    let sites: Vec<f64> = (0..60).map(|subject| if subject < 15 { f64::from(subject % 6) } else { 0.0 }).collect();
    // The regions share a weak factor, which under the alternative is strong in the patients. Means differ in both.
    let factor: Vec<f64> = groups.iter().map(|group| normal(rng) * (0.3 + effect * group)).collect();
    let is_heavy = |group: &f64| world == World::HeavyTailsInOneGroup && *group == 1.0;
    let scales: Vec<f64> =
        groups.iter().map(|group| if is_heavy(group) { (0.7 * normal(rng)).exp() } else { 1.0 }).collect();
    let by_age = f64::from(world == World::Age);
    let table = Dense::from_fn(60, 40, |i, _| (normal(rng) + factor[i]) * scales[i] + groups[i] + by_age * age[i]);
    let mut study = Study::new(Predictor::Groups(labels(&groups)));
    (study.permutations, study.seed) = (Some(DRAWS), rng.random());
    study.covariates.extend(match world {
        World::Plain | World::HeavyTailsInOneGroup => None,
        World::Age => Some(Covariate::Numbers(vector(&age))),
        World::DosesInOneGroup => Some(Covariate::Numbers(view(&doses))),
        World::SitesInOneGroup => Some(Covariate::Factor(labels(&sites))),
    });
    vec![rejects(covariance_test(ctx, view(&table), &study).unwrap().test.p), warned(ctx, "tails")]
}

#[test]
fn the_covariance_test_holds_its_level_or_warns() {
    let worlds = [
        ("no covariates", World::Plain),
        ("age differs, and is a covariate", World::Age),
        ("three covariates that vary in the patients alone", World::DosesInOneGroup),
        ("patients from six sites, controls from one", World::SitesInOneGroup),
        ("heavy tails in the patients", World::HeavyTailsInOneGroup),
    ];
    for (name, world) in worlds {
        let null = means(studies() / 2, |ctx, rng| outcome(ctx, rng, world, 0.0));
        let power = means(studies() / 8, |ctx, rng| outcome(ctx, rng, world, 1.0))[0];
        println!("| {name} | {:.3} | {power:.2} | {:.2} |", null[0], null[1]);
        if world == World::HeavyTailsInOneGroup {
            assert!(null[1] > 0.9);
        } else {
            assert!(null[0] <= 0.075 + slack(studies() / 2) && null[1] < 0.03 && power > 0.5, "{name}");
        }
    }
}
