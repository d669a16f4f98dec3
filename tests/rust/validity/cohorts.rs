//! Simulated cohorts for the designs that labs have.

use phstat::inference::*;

use super::{DRAWS, normal};
use crate::study::labels;
use crate::support::*;

/// One scan.
#[derive(Clone, Copy)]
pub struct Row {
    /// Rows of one person or family share a part of their residuals.
    pub person: usize,
    /// The predictor, and one or two covariates.
    pub tested: f64,
    pub covariates: [f64; 2],
    pub site: f64,
    /// What the covariates add to all edges.
    pub mean: f64,
    /// The factor of its residuals.
    pub spread: f64,
    /// The factor of its person's own slope.
    pub slope: f64,
}

const ROW: Row = Row { person: 0, tested: 0.0, covariates: [0.0; 2], site: 0.0, mean: 0.0, spread: 1.0, slope: 0.0 };

/// The options with which the guide says to test a design.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Continuous,
    Mean,
    Covariate,
    TwoCovariates,
    SiteFactor,
    SiteStrata,
    PersonStrata,
    Blocks,
    Within,
    Pairwise,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    /// Every null holds its level.
    Always,
    /// Spreads differ, so permutations need not.
    WithFlips,
    /// A weak point, of which the call must warn for this reason.
    Warns(&'static str),
}

pub struct Design {
    pub name: &'static str,
    pub rows: fn(&mut Rng) -> Vec<Row>,
    pub options: &'static [Use],
    pub holds: Holds,
    /// Whether the residuals are exponential and not normal.
    pub is_skewed: bool,
}

/// Two groups. The first has `first` of the people, and this `spread`.
fn groups(first: usize, total: usize, spread: f64) -> Vec<Row> {
    let row = |person| Row { person, tested: f64::from(person < first), ..ROW };
    (0..total).map(|person| Row { spread: if person < first { spread } else { 1.0 }, ..row(person) }).collect()
}

/// Adds a covariate that differs with the predictor and acts on all edges.
fn with_age(rng: &mut Rng, mut rows: Vec<Row>) -> Vec<Row> {
    for row in &mut rows {
        row.covariates[0] = normal(rng) + 0.7 * row.tested;
        row.mean += row.covariates[0];
    }
    rows
}

fn repeated(rows: Vec<Row>, mut scans: impl FnMut(&Row) -> usize) -> Vec<Row> {
    rows.into_iter().flat_map(|row| vec![row; scans(&row)]).collect()
}

fn three_groups(spread: f64) -> Vec<Row> {
    groups(10, 50, spread)
        .into_iter()
        .map(|row| Row { tested: row.tested + 2.0 * f64::from(row.person >= 35), ..row })
        .collect()
}

/// Three quarters of the first group were scanned at site 0, and one quarter of the second.
fn sites(_: &mut Rng) -> Vec<Row> {
    let site = |row: &Row| f64::from(row.person.is_multiple_of(4) == (row.tested == 1.0));
    groups(20, 45, 1.0).into_iter().map(|row| Row { site: site(&row), mean: 2.0 * site(&row), ..row }).collect()
}

fn pairs(people: usize) -> Vec<Row> {
    (0..2 * people).map(|k| Row { person: k / 2, tested: (k % 2) as f64, ..ROW }).collect()
}

/// Motion differs much between people, and acts on all edges; a person's other scan hardly differs in it.
fn pairs_with_motion(rng: &mut Rng) -> Vec<Row> {
    let usual: Vec<f64> = (0..20).map(|_| normal(rng)).collect();
    let mut rows = pairs(20);
    for row in &mut rows {
        row.covariates[0] = usual[row.person] + 0.3 * normal(rng) + 0.5 * row.tested;
        row.mean = row.covariates[0] + 3.0 * usual[row.person];
    }
    rows
}

fn skewed_score(rng: &mut Rng) -> Vec<Row> {
    let row = |person| {
        let score = -rng.random::<f64>().ln();
        Row { person, tested: score, spread: 0.6 + 0.5 * score, ..ROW }
    };
    (0..60).map(row).collect()
}

fn group_by_age(rng: &mut Rng) -> Vec<Row> {
    let mut rows = groups(20, 60, 2.0);
    for row in &mut rows {
        let age = normal(rng);
        *row = Row { tested: row.tested * age, covariates: [age, row.tested], mean: age + row.tested, ..*row };
    }
    rows
}

/// Three visits, of which a fifth of the later ones are missed.
fn group_by_time(rng: &mut Rng) -> Vec<Row> {
    let mut rows = Vec::new();
    for person in groups(15, 50, 1.0) {
        for time in [0.0, 1.0, 2.0].into_iter().filter(|&time| time == 0.0 || rng.random_bool(0.8)) {
            let slope = time * (0.3 + 0.6 * person.tested);
            rows.push(Row { tested: person.tested * time, covariates: [time, 0.0], mean: time, slope, ..person });
        }
    }
    rows
}

fn siblings(rng: &mut Rng) -> Vec<Row> {
    let families = repeated(groups(0, 30, 1.0), |row| 1 + row.person % 3);
    families
        .into_iter()
        .enumerate()
        .map(|(k, row)| Row { tested: f64::from(k == 1 || k > 2 && rng.random_bool(0.4)), ..row })
        .collect()
}

const fn design(name: &'static str, rows: fn(&mut Rng) -> Vec<Row>, options: &'static [Use], holds: Holds) -> Design {
    Design { name, rows, options, holds, is_skewed: false }
}

pub const DESIGNS: &[Design] = {
    use {Holds::*, Use::*};
    &[
        design("20 against 25", |_| groups(20, 45, 1.0), &[], Always),
        design("15 against 45, age as covariate", |rng| with_age(rng, groups(15, 60, 1.0)), &[Covariate], Always),
        design("the same, the 15 twice as spread", |rng| with_age(rng, groups(15, 60, 2.0)), &[Covariate], WithFlips),
        design("the same, half as spread", |rng| with_age(rng, groups(15, 60, 0.5)), &[Covariate], WithFlips),
        Design { is_skewed: true, ..design("15 against 45, skewed", |_| groups(15, 60, 1.0), &[], Always) },
        design("three groups, pairwise", |_| three_groups(1.0), &[Pairwise], Always),
        design("the same, the 10 of 50 twice as spread", |_| three_groups(2.0), &[Pairwise], WithFlips),
        design("noise grows with a skewed score", skewed_score, &[Continuous], WithFlips),
        design("group × age, one group twice as spread", group_by_age, &[Continuous, TwoCovariates], WithFlips),
        design("unbalanced sites as covariate", sites, &[SiteFactor], Always),
        design("unbalanced sites as Strata", sites, &[SiteStrata], Always),
        design(
            "15 people scanned twice, 30 once",
            |_| repeated(groups(15, 45, 1.0), |row| 1 + row.tested as usize),
            &[Blocks],
            Always,
        ),
        design(
            "1 to 3 visits, with age",
            |rng| repeated(with_age(rng, groups(20, 45, 1.0)), |_| rng.random_range(1..=3)),
            &[Blocks, Covariate],
            Always,
        ),
        design("20 pairs, Within", |_| pairs(20), &[Within], Always),
        design("20 pairs as Strata, motion as covariate", pairs_with_motion, &[PersonStrata, Covariate], Always),
        design(
            "group × time, missed visits, slopes vary more in the small group",
            group_by_time,
            &[Continuous, Covariate, Within],
            Always,
        ),
        design("siblings with different labels", siblings, &[Blocks], Always),
        design("one sample of 30", |_| groups(30, 30, 1.0), &[Mean], Always),
        Design {
            is_skewed: true,
            ..design("one sample of 30, skewed", |_| groups(30, 30, 1.0), &[Mean], Warns("skew"))
        },
        design(
            "10 people with 2 to 5 scans, with age",
            |rng| repeated(with_age(rng, groups(5, 10, 1.0)), |row| 2 + row.person % 4),
            &[Blocks, Covariate],
            Warns("blocks"),
        ),
    ]
};

/// What the residuals of a network are.
#[derive(Clone, Copy, PartialEq)]
pub enum Noise {
    /// Mostly on each edge, with a shared level. The effect is on the edges among the first four regions.
    Edges,
    /// In its level and contrast, and the effect is on the level. Every network has the same noise on its edges,
    /// because more of that would really change its sorted weights.
    Shape,
}

pub struct Cohort {
    pub networks: Vec<Dense>,
    columns: [Vec<f64>; 5],
}

impl Design {
    pub fn cohort(&self, rng: &mut Rng, nodes: usize, noise: Noise, effect: f64) -> Cohort {
        let rows = (self.rows)(rng);
        let base = if self.options.contains(&Use::Mean) {
            Dense::zeros(nodes, nodes)
        } else {
            symmetric(nodes, || rng.random())
        };
        let draw = |rng: &mut Rng| if self.is_skewed { -rng.random::<f64>().ln() - 1.0 } else { normal(rng) };
        let residual = |rng: &mut Rng| match noise {
            Noise::Edges => symmetric(nodes, || draw(rng)).add_scalar(0.3 * draw(rng)),
            Noise::Shape => (&base * draw(rng)).add_scalar(draw(rng)),
        };
        let people = rows[rows.len() - 1].person + 1;
        let has_repeats = people < rows.len();
        let shared: Vec<[Dense; 2]> =
            (0..people * usize::from(has_repeats)).map(|_| [residual(rng), residual(rng)]).collect();
        let planted = Dense::from_fn(nodes, nodes, |i, j| f64::from(noise == Noise::Shape || i.max(j) < 4));
        let network = |row: &Row| {
            let mut own = residual(rng);
            if let Some([person, slope]) = shared.get(row.person) {
                own = 0.7 * (own + person) + slope * row.slope;
            }
            own = own * row.spread + &planted * (effect * row.tested.min(1.0));
            if noise == Noise::Shape {
                own += symmetric(nodes, || 0.2 * normal(rng));
            }
            &base + own.add_scalar(row.mean) * 0.1
        };
        let reads: [fn(&Row) -> f64; 5] = [
            |row| row.tested,
            |row| row.covariates[0],
            |row| row.covariates[1],
            |row| row.site,
            |row| row.person as f64,
        ];
        Cohort {
            networks: rows.iter().map(network).collect(),
            columns: reads.map(|read| rows.iter().map(read).collect()),
        }
    }

    pub fn study<'a>(&self, cohort: &'a Cohort, null: Option<Null>, seed: u64) -> Study<'a> {
        let [tested, first, second, site, person] = &cohort.columns;
        let mut study = Study::new(Predictor::Groups(labels(tested)));
        (study.permutations, study.null, study.seed) = (Some(DRAWS), null, seed);
        for option in self.options {
            match option {
                Use::Continuous => study.predictor = Predictor::Continuous(vector(tested)),
                Use::Mean => study.predictor = Predictor::Mean,
                Use::Covariate => study.covariates.push(Covariate::Numbers(vector(first))),
                Use::TwoCovariates => {
                    study.covariates.extend([first, second].map(|own| Covariate::Numbers(vector(own))))
                }
                Use::SiteFactor => study.covariates.push(Covariate::Factor(labels(site))),
                Use::SiteStrata => study.strata.push(labels(site)),
                Use::PersonStrata => study.strata.push(labels(person)),
                Use::Blocks => study.blocks = Some(labels(person)),
                Use::Within => study.within = Some(labels(person)),
                Use::Pairwise => {}
            }
        }
        study
    }
}
