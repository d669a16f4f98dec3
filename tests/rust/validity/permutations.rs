//! The statistics and the features that rest on permutations alone, in the designs they are for and in others.

use phstat::Labels;
use phstat::inference::*;
use phstat::network::Stack;

use super::*;

const NODES: usize = 10;

/// One simulated cohort.
#[derive(Default)]
struct Cohort {
    networks: Vec<Dense>,
    groups: Vec<f64>,
    age: Vec<f64>,
    site: Vec<f64>,
    person: Vec<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum World {
    Equal,
    ThreeGroups,
    SmallGroupSpread,
    SmallGroupTight,
    Confounder,
    Sites,
    RepeatedScans,
    UnequalScans,
}

#[derive(Clone, Copy, PartialEq)]
enum Adjust {
    Nothing,
    Age,
    AgeAsPredictor,
    SiteFactor,
    SiteStrata,
    Blocks,
    BlocksAndAge,
}

/// Networks that differ between people in level and contrast, with some noise on each edge. The first group's level is
/// raised by `shift` standard deviations.
fn cohort(rng: &mut Rng, world: World, shift: f64) -> Cohort {
    let (first, total) = match world {
        World::SmallGroupSpread | World::SmallGroupTight => (10, 60),
        World::RepeatedScans => (12, 24),
        World::UnequalScans => (15, 45),
        _ => (20, 45),
    };
    let (base, mut cohort) = (symmetric(NODES, || rng.random()), Cohort::default());
    for person in 0..total {
        let is_first = person < first;
        let spread = match world {
            World::SmallGroupSpread if is_first => 2.0,
            World::SmallGroupTight if is_first => 0.5,
            _ => 1.0,
        };
        let age = normal(rng) + f64::from(is_first && world == World::Confounder);
        // Three quarters of the first group were scanned at site 0, and one quarter of the second.
        let site = f64::from((person % 4 == 0) == is_first);
        let level = spread * normal(rng)
            + shift * f64::from(is_first)
            + if world == World::Confounder { age } else { -2.0 * site * f64::from(world == World::Sites) };
        let contrast = spread * normal(rng);
        let scans =
            if world == World::RepeatedScans { 3 } else { 1 + usize::from(world == World::UnequalScans && is_first) };
        for _ in 0..scans {
            let noise = symmetric(NODES, || 0.02 * normal(rng));
            cohort.networks.push((&base * (1.0 + 0.1 * contrast) + noise).add_scalar(0.1 * level));
            cohort.groups.push(f64::from(!is_first) + f64::from(world == World::ThreeGroups && person >= 35));
            cohort.age.push(age);
            cohort.site.push(site);
            cohort.person.push(f64::from(person));
        }
    }
    cohort
}

impl Cohort {
    fn study(&self, adjust: Adjust, seed: u64) -> Study<'_> {
        let labels = |values: &[f64]| Labels::new("labels", values.iter().copied()).unwrap();
        let mut study = Study::new(Predictor::Groups(labels(&self.groups)));
        (study.permutations, study.seed) = (Some(DRAWS), seed);
        match adjust {
            Adjust::Age | Adjust::BlocksAndAge => study.covariates.push(Covariate::Numbers(vector(&self.age))),
            Adjust::AgeAsPredictor => study.predictor = Predictor::Continuous(vector(&self.age)),
            Adjust::SiteFactor => study.covariates.push(Covariate::Factor(labels(&self.site))),
            Adjust::SiteStrata => study.strata.push(labels(&self.site)),
            Adjust::Nothing | Adjust::Blocks => {}
        }
        study.blocks = matches!(adjust, Adjust::Blocks | Adjust::BlocksAndAge).then(|| labels(&self.person));
        study
    }
}

fn distance_rate(world: World, shift: f64, statistic: Statistic, adjust: Adjust) -> f64 {
    rate(|ctx, rng| {
        let (cohort, mut options) = (cohort(rng, world, shift), StudyOptions::default());
        options.statistic = Some(statistic);
        let stack = Stack::from_matrices(&views(&cohort.networks)).unwrap();
        study_test(ctx, Measured::Networks(&stack), &cohort.study(adjust, rng.random()), &options).unwrap().test.p
    })
}

#[test]
fn tests_on_distances_hold_their_level_in_the_designs_they_are_for() {
    use {Adjust::*, Statistic::*, World::*};
    // The last entry says whether the test is meant for the design. If it is not, it must be seen to fail.
    let rows = [
        ("20 against 25", Equal, "ratio", Ratio, Nothing, true),
        ("", Equal, "F", F, Nothing, true),
        ("", Equal, "Welch", Welch, Nothing, true),
        ("three groups", ThreeGroups, "F", F, Nothing, true),
        ("", ThreeGroups, "Welch", Welch, Nothing, true),
        ("10 against 50, the 10 twice as spread", SmallGroupSpread, "ratio", Ratio, Nothing, false),
        ("", SmallGroupSpread, "F", F, Nothing, false),
        ("", SmallGroupSpread, "Welch", Welch, Nothing, true),
        ("10 against 50, the 10 half as spread", SmallGroupTight, "Welch", Welch, Nothing, true),
        ("age differs and matters", Confounder, "ratio", Ratio, Nothing, false),
        ("", Confounder, "F, age as covariate", F, Age, true),
        ("unbalanced sites", Sites, "ratio", Ratio, Nothing, false),
        ("", Sites, "ratio, sites as strata", Ratio, SiteStrata, true),
        ("", Sites, "F, site as covariate", F, SiteFactor, true),
        ("three scans each of 12 and 12", RepeatedScans, "F", F, Nothing, false),
        ("", RepeatedScans, "F, blocks", F, Blocks, true),
        ("", RepeatedScans, "F, blocks and a covariate", F, BlocksAndAge, true),
        ("15 people scanned twice, 30 once", UnequalScans, "ratio, blocks", Ratio, Blocks, false),
        ("", UnequalScans, "F, blocks (the default)", F, Blocks, true),
    ];
    for (design, world, test, statistic, adjust, is_valid) in rows {
        let [null, power] = [0.0, 1.0].map(|shift| distance_rate(world, shift, statistic, adjust));
        println!("| {design} | {test} | {null:.3} | {power:.2} |");
        assert!(if is_valid { is_exact(null) && power > 0.2 } else { null > 0.1 }, "{design}, {test}");
    }
    let rows = [
        ("spread; the effect is twice the spread", SmallGroupSpread, Spread, Nothing),
        ("F, age as predictor", Confounder, F, AgeAsPredictor),
    ];
    for (test, world, statistic, adjust) in rows {
        let [null, power] = [Equal, world].map(|world| distance_rate(world, 0.0, statistic, adjust));
        println!("| other effects | {test} | {null:.3} | {power:.2} |");
        assert!(is_exact(null) && power > 0.5, "{test}");
    }
}

/// The smallest p-value among the features that touch the `planted` edges, or among all if there are none.
fn localized_p(
    ctx: &Context,
    rng: &mut Rng,
    by: Option<By>,
    threshold: Option<f64>,
    adjust: Adjust,
    planted: &[[usize; 2]],
) -> f64 {
    let mut cohort = cohort(rng, if adjust == Adjust::Age { World::Confounder } else { World::Equal }, 0.0);
    for (network, &group) in cohort.networks.iter_mut().zip(&cohort.groups) {
        *network += symmetric(NODES, || 0.3 * normal(rng));
        // The planted edges are the strongest in everyone, and stronger still in the second group.
        for &[i, j] in planted {
            network[(i, j)] += 2.0 + 0.3 * group;
            network[(j, i)] = network[(i, j)];
        }
    }
    let (study, mut options) = (cohort.study(adjust, rng.random()), LocalizeOptions::default());
    let found = if let Some(by) = by {
        (options.by, options.threshold) = (by, threshold);
        localize(ctx, &Stack::from_matrices(&views(&cohort.networks)).unwrap(), &study, &options)
    } else {
        let table = Dense::from_fn(cohort.groups.len(), NODES - 1, |i, j| cohort.networks[i][(0, j + 1)]);
        localize_columns(ctx, view(&table), &study, Tail::Both)
    };
    let found = found.unwrap();
    let is_planted = |&k: &usize| match by {
        None => planted.contains(&[0, k + 1]),
        Some(By::Node) => planted.as_flattened().contains(&k),
        _ => planted.contains(&[0, 1].map(|end| found.edges[(k, end)] as usize - 1)),
    };
    (0..found.p.len()).filter(|k| planted.is_empty() || is_planted(k)).map(|k| found.p[k]).fold(1.0, f64::min)
}

#[test]
fn every_kind_of_feature_holds_the_family_wise_error_and_finds_what_is_planted() {
    let (clique, ring) = ([[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]], [[0, 1], [1, 2], [2, 3], [3, 4], [0, 4]]);
    let kinds = [
        ("edge", Some(By::Edge), None),
        ("node", Some(By::Node), None),
        ("cycle", Some(By::Cycle), None),
        ("subnetwork at t > 2", Some(By::Subnetwork), Some(2.0)),
        ("subnetwork, all thresholds", Some(By::Subnetwork), None),
        ("column", None, None),
    ];
    for (name, by, threshold) in kinds {
        let run =
            |adjust, planted: &[[usize; 2]]| rate(|ctx, rng| localized_p(ctx, rng, by, threshold, adjust, planted));
        let errors = [run(Adjust::Nothing, &[]), run(Adjust::Age, &[])];
        let powers = [run(Adjust::Nothing, &clique), run(Adjust::Nothing, &ring)];
        println!("| {name} | {:.3} | {:.3} | {:.2} | {:.2} |", errors[0], errors[1], powers[0], powers[1]);
        assert!(
            errors.iter().all(|error| (0.02 - slack(studies())..=0.075 + slack(studies())).contains(error))
                && powers.iter().all(|&power| power > 0.25),
            "{name}"
        );
    }
}
