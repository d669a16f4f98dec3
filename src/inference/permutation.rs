//! Permutation tests on the distances among subjects (`WS_test`).

use super::draws::Schedule;
use super::fixed::{AnyFixed, with_fixed};
use super::groups::test_groups;
use super::model::Contrasts;
use super::multiple::holm;
use super::regression::test_model;
use super::spread::test_spread;
use super::squares::{Scatter, Squares};
use super::study::{Description, Study, Subjects};
use super::tally::TestResult;
use crate::array::{Array, Matrix};
use crate::discrete::pairs;
use crate::error::{ErrorKind, Result};
use crate::labels::Labels;
use crate::network::{Dissimilarities, Network, Stack, combined_distances};
use crate::runtime::Context;

/// What a test on distances measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statistic {
    /// The sum of distances between groups over the sum within them. It answers to any difference.
    Ratio,
    /// The pseudo-F of McArdle and Anderson (2001), for a shift. Only this one takes covariates.
    F,
    /// For a shift where spreads may differ (Hamidi et al. 2019).
    Welch,
    /// For unequal spread (Anderson 2006).
    Spread,
}

/// What [`study_test`] compares.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Measured<'a> {
    /// A matrix, or a condensed vector, of squared distances.
    SquaredDistances(Array<'a>),
    /// The same of plain distances. The ratio takes them as they are.
    PlainDistances(Array<'a>),
    /// Networks, which are compared by `d01` of [`crate::network::squared_distances`].
    Networks(&'a Stack<'a>),
}

/// How to run [`study_test`]. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct StudyOptions {
    /// By default the ratio for groups alone, and else F.
    pub statistic: Option<Statistic>,
    /// Whether each two groups are tested too.
    pub pairwise: bool,
}

/// The tests of all pairs of groups, as symmetric matrices. A group against itself has p = 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pairwise {
    /// The p-values.
    pub p: Matrix,
    /// The p-values after Holm's adjustment for the number of pairs.
    pub holm: Matrix,
    /// The extreme draws, which add up over shards.
    pub count: Matrix,
    /// All draws, which add up too.
    pub draws: Matrix,
}

/// The outcome of [`study_test`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StudyResult {
    /// The statistic and its p-value.
    pub test: TestResult,
    /// The method and the groups.
    pub description: Description,
    /// The degrees of freedom of the predictor and of the residual.
    pub degrees: [usize; 2],
    /// The share of the variance that the predictor explains beyond the covariates.
    pub r_squared: f64,
    /// Each group's variance around its centroid; NaN for a group of one.
    pub spread: Vec<f64>,
    /// The tests of the pairs of groups, if they were asked for.
    pub pairwise: Option<Pairwise>,
}

impl Statistic {
    fn name(self) -> &'static str {
        ["ratio", "F", "Welch", "spread"][self as usize]
    }

    /// Whether its test reads the spread of each group.
    fn needs_spreads(self) -> bool {
        matches!(self, Self::Welch | Self::Spread)
    }

    fn method(self) -> &'static str {
        match self {
            Self::Ratio => "Permutation test of the ratio of distances between and within groups",
            Self::F => "Permutation test of the pseudo-F on distances",
            Self::Welch => "Permutation test of Welch's statistic on distances",
            Self::Spread => "Permutation test of the spread around the group centroids",
        }
    }
}

/// Fails unless each group has a spread that Welch's statistic, or the test of spread, can use.
fn require_spreads(statistic: Statistic, labels: &Labels, scatter: &Scatter) -> Result<()> {
    let name = statistic.name();
    for (group, &variance) in labels.groups().iter().zip(&scatter.variances) {
        let group = group.quoted();
        ensure!(
            !variance.is_nan(),
            Groups,
            "{group} is a group of one, which has no spread; '{name}' needs two in each group"
        );
        ensure!(
            variance > 0.0 || statistic != Statistic::Welch,
            Groups,
            "the subjects of group {group} are identical, and 'Welch' divides by their spread; use 'F'"
        );
    }
    Ok(())
}

fn warn_of_spread(ctx: &Context, labels: &Labels, variances: &[f64]) {
    let known: Vec<(f64, f64)> = labels
        .sizes()
        .iter()
        .zip(variances)
        .filter(|group| *group.0 > 1)
        .map(|(&size, &own)| (size as f64, own))
        .collect();
    let range = |pick: fn(&(f64, f64)) -> f64| {
        known.iter().map(pick).fold(0.0, f64::max) / known.iter().map(pick).fold(f64::INFINITY, f64::min)
    };
    let (sizes, spreads) = (range(|group| group.0), range(|group| group.1));
    if sizes > 1.5 && spreads > 2.0 {
        let found = format!("the groups differ {sizes:.1}-fold in size and {spreads:.1}-fold in spread");
        let advice = "To test for a shift alone, use 'Statistic', 'Welch'";
        ctx.warn("spread", format!("{found}, so this test may reject without a shift, or miss one. {advice}"));
    }
}

/// One test, and the share of the variance that the predictor explains if the model has more than groups. `scatter` must be
/// given for a statistic that needs the spreads.
fn run(
    ctx: &Context,
    squares: &Squares,
    subjects: &Subjects,
    contrasts: &Contrasts,
    statistic: Statistic,
    scatter: Option<&Scatter>,
) -> Result<(TestResult, Option<f64>)> {
    let design = &contrasts.design;
    let Some(labels) = subjects.groups_alone() else {
        let (test, share) = test_model(ctx, &Schedule::new(design, subjects, 10_000), squares, contrasts)?;
        return Ok((test, Some(share)));
    };
    let schedule = Schedule::new(design, subjects, 1_000_000);
    if let Some(scatter) = scatter.filter(|_| statistic.needs_spreads()) {
        require_spreads(statistic, labels, scatter)?;
        if statistic == Statistic::Spread {
            return Ok((test_spread(ctx, &schedule, contrasts, labels, scatter)?, None));
        }
    }
    let to_square = statistic != Statistic::Ratio && !squares.are_squared;
    let fixed = AnyFixed::new(ctx, &squares.distances, to_square, &design.places(), &labels.sizes())?;
    Ok((with_fixed!(fixed, |fixed| test_groups(ctx, &schedule, &fixed, statistic))?, None))
}

/// The test of the `kept` subjects alone.
fn test_among(
    ctx: &Context,
    squares: &Squares,
    subjects: &Subjects,
    kept: &[usize],
    statistic: Statistic,
) -> Result<TestResult> {
    let (part, subjects) = (squares.among(ctx, kept)?, subjects.subset(kept));
    let part = Squares::new(ctx, Network::trusted(part.view().named("D")), squares.are_squared)?;
    let contrasts = Contrasts::new(ctx, &subjects)?;
    let labels = subjects.labels.as_ref().filter(|_| statistic.needs_spreads());
    let scatter = labels.map(|labels| part.scatter(ctx, labels)).transpose()?;
    Ok(run(ctx, &part, &subjects, &contrasts, statistic, scatter.as_ref())?.0)
}

fn test_pairs(
    ctx: &Context,
    squares: &Squares,
    subjects: &Subjects,
    labels: &Labels,
    statistic: Statistic,
) -> Result<Pairwise> {
    let groups = labels.groups().len();
    let mut tests = ctx.reserve(pairs(groups), "the pairwise tests")?;
    for (i, j) in (0..groups).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let kept: Vec<usize> = (0..subjects.count).filter(|&k| [i, j].contains(&labels.codes()[k])).collect();
        tests.push(match test_among(ctx, squares, subjects, &kept, statistic) {
            Ok(test) => [test.p, test.count as f64, test.draws as f64],
            Err(cause) if matches!(cause.kind, ErrorKind::Groups | ErrorKind::Value) => {
                let [a, b] = [i, j].map(|group| labels.groups()[group].quoted());
                ctx.warn("pairwise", format!("the groups {a} and {b} cannot be tested alone, and get p = 1: {cause}"));
                [1.0, 0.0, 0.0]
            }
            Err(cause) => return Err(cause),
        });
    }
    let column = |k: usize| tests.iter().map(|test| test[k]).collect::<Vec<f64>>();
    let table = |values: Vec<f64>, diagonal: f64| {
        let mut table = ctx.matrix(groups, groups, "the pairwise tests")?;
        for (at, entry) in table.iter_mut().enumerate() {
            let (i, j) = ((at % groups).min(at / groups), (at % groups).max(at / groups));
            *entry = if i == j { diagonal } else { values[pairs(j) + i] };
        }
        Ok(table)
    };
    Ok(Pairwise {
        p: table(column(0), 1.0)?,
        holm: table(holm(ctx, &column(0))?, 1.0)?,
        count: table(column(1), 0.0)?,
        draws: table(column(2), 0.0)?,
    })
}

fn chosen_statistic(subjects: &Subjects, options: &StudyOptions) -> Result<Statistic> {
    let is_plain = subjects.groups_alone().is_some();
    let statistic = options.statistic.unwrap_or(if is_plain { Statistic::Ratio } else { Statistic::F });
    ensure!(
        is_plain || statistic == Statistic::F,
        Option,
        "this Statistic is for groups alone; with Covariates or a continuous Predictor it must be 'F'"
    );
    ensure!(
        !options.pairwise || subjects.labels.is_some(),
        Option,
        "Pairwise needs groups, not a continuous Predictor"
    );
    Ok(statistic)
}

/// Tests whether the subjects differ with the predictor of a study (`WS_test`).
///
/// ```
/// use phstat::inference::{Covariate, Measured, Predictor, Study, StudyOptions, study_test};
/// use phstat::{Array, Context, Labels};
///
/// // Six subjects on a line, whose places depend on both their group and their age.
/// let (places, age) = ([0.0, 1.1, 1.9, 6.0, 7.2, 7.9], [20.0, 30.0, 40.0, 25.0, 35.0, 45.0]);
/// let squares: Vec<f64> = places.iter().flat_map(|a| places.map(|b: f64| (a - b).powi(2))).collect();
/// let mut study = Study::new(Predictor::Groups(Labels::new("group", ["a", "a", "a", "b", "b", "b"])?));
/// study.covariates.push(Covariate::Numbers(age[..].into()));
///
/// let measured = Measured::SquaredDistances(Array::full([6, 6, 1], &squares)?);
/// let result = study_test(&Context::default(), measured, &study, &StudyOptions::default())?;
/// assert!(result.test.exact && result.test.p < 0.05 && result.degrees == [1, 3]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn study_test(ctx: &Context, measured: Measured, study: &Study, options: &StudyOptions) -> Result<StudyResult> {
    let checked =
        |count| study.checked(ctx, count).and_then(|subjects| Ok((chosen_statistic(&subjects, options)?, subjects)));
    let (given, computed);
    let (distances, unit, (statistic, subjects)) = match measured {
        Measured::SquaredDistances(array) | Measured::PlainDistances(array) => {
            given = Dissimilarities::new(ctx, array)?;
            let checked = checked(given.count())?;
            (given.for_test(ctx)?, 1.0, checked)
        }
        Measured::Networks(stack) => {
            let checked = checked(stack.count())?;
            computed = combined_distances(ctx, stack)?;
            given = Dissimilarities::new(ctx, computed.0.view().named("D01"))?;
            (given.for_test(ctx)?, computed.1, checked)
        }
    };
    let squares = Squares::new(ctx, distances, !matches!(measured, Measured::PlainDistances(_)))?;
    let contrasts = Contrasts::new(ctx, &subjects)?;
    let scatter = subjects.labels.as_ref().map(|labels| squares.scatter(ctx, labels)).transpose()?;
    let (test, adjusted_share) = run(ctx, &squares, &subjects, &contrasts, statistic, scatter.as_ref())?;
    let (spread, share) = scatter.map_or((Vec::new(), f64::NAN), |scatter| (scatter.variances, scatter.share_between));
    let mut pairwise = None;
    if let Some(labels) = &subjects.labels {
        if !statistic.needs_spreads() {
            warn_of_spread(ctx, labels, &spread);
        }
        pairwise = options.pairwise.then(|| test_pairs(ctx, &squares, &subjects, labels, statistic)).transpose()?;
    }
    Ok(StudyResult {
        test,
        description: subjects.describe(statistic.name(), statistic.method(), "Freedman-Lane"),
        degrees: contrasts.degrees,
        r_squared: adjusted_share.unwrap_or(share),
        spread: spread.into_iter().map(|variance| squares.restore(variance) * unit * unit).collect(),
        pairwise,
    })
}
