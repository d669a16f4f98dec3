//! Tests on the distances among subjects (`WS_test`).

use super::pairwise::{Count, Pairwise, each_pair};
use crate::array::Array;
use crate::error::{ErrorKind, Result};
use crate::inference::design::exchange::Exchange;
use crate::inference::design::model::Degrees;
use crate::inference::design::null;
use crate::inference::design::spread::Variances;
use crate::inference::design::study::{Description, Null, Study};
use crate::inference::design::subjects::{Column, Subjects, Tested};
use crate::inference::design::vectors::Scheme;
use crate::inference::draws::schedule::Schedule;
use crate::inference::draws::source::Population;
use crate::inference::draws::tally::{TestResult, test};
use crate::inference::statistics::fixed::{AnyFixed, with_fixed};
use crate::inference::statistics::flips::Flips;
use crate::inference::statistics::gram::Gram;
use crate::inference::statistics::groups::{Formula, test_groups};
use crate::inference::statistics::regression::Regression;
use crate::inference::statistics::spread::SpreadScorer;
use crate::inference::statistics::squares::{Scatter, Squares};
use crate::inference::statistics::stratified::Stratified;
use crate::labels::Labels;
use crate::network::{Dissimilarities, Network, NetworkDistance, Stack, SubjectDistances};
use crate::runtime::Context;

/// What a test on distances measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statistic {
    /// The sum of distances between groups over the sum within them. It answers to any difference.
    Ratio,
    /// The pseudo-F of McArdle and Anderson (2001), for a shift. Only this one takes covariates and sign flips.
    F,
    /// For a shift where spreads may differ (Hamidi et al. 2019).
    Welch,
    /// For unequal spread (Anderson 2006).
    Spread,
}

/// All that the test needs to know of a statistic.
struct Facts {
    name: &'static str,
    /// What the method calls it.
    title: &'static str,
    /// How it follows from the sums within groups; `None` for the test of spread.
    formula: Option<Formula>,
    /// Whether it is that of a linear model, and so takes covariates, strata as a factor, and sign flips.
    has_model: bool,
    /// Whether it reads the spread of each group. The others assume that spreads are equal.
    reads_spreads: bool,
}

impl Statistic {
    fn facts(self) -> Facts {
        match self {
            Self::Ratio => Facts {
                name: "ratio",
                title: "the ratio of distances between and within groups",
                formula: Some(Formula::Ratio),
                has_model: false,
                reads_spreads: false,
            },
            Self::F => Facts {
                name: "F",
                title: "the pseudo-F on distances",
                formula: Some(Formula::PseudoF),
                has_model: true,
                reads_spreads: false,
            },
            Self::Welch => Facts {
                name: "Welch",
                title: "Welch's statistic on distances",
                formula: Some(Formula::Welch),
                has_model: false,
                reads_spreads: true,
            },
            Self::Spread => Facts {
                name: "spread",
                title: "the spread around the group centroids",
                formula: None,
                has_model: false,
                reads_spreads: true,
            },
        }
    }
}

/// What [`study_test`] compares.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Measured<'a> {
    /// A matrix, or a condensed vector, of squared distances.
    SquaredDistances(Array<'a>),
    /// The same of plain distances. The ratio takes them as they are.
    PlainDistances(Array<'a>),
    /// Networks, which are compared by [`StudyOptions::distance`].
    Networks(&'a Stack<'a>),
}

/// How to run [`study_test`]. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct StudyOptions {
    /// By default the ratio for groups alone that are permuted, unless their blocks differ in size; else F.
    pub statistic: Option<Statistic>,
    /// Whether each two groups are tested too.
    pub pairwise: bool,
    /// The distance between two networks.
    pub distance: NetworkDistance,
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
    /// The share of all variance that the predictor explains beyond the covariates.
    pub r_squared: f64,
    /// The share that it explains of the variance that the covariates leave.
    pub partial_r_squared: f64,
    /// That share less what chance gives, as estimated from F. It can be negative.
    pub omega_squared: f64,
    /// For networks, the share of the sum of all distances that is differences in mean weight, if the distance has one.
    pub level: Option<f64>,
    /// Each group's variance around its centroid; NaN for a group of one.
    pub spread: Vec<f64>,
    /// The tests of the pairs of groups, if they were asked for.
    pub pairwise: Option<Pairwise>,
}

/// A test, and what the predictor explains in the data.
struct Fitted<'a> {
    test: TestResult,
    degrees: Degrees,
    /// The share of all variance that the covariates leave, and the share of that which the predictor explains.
    share_left: f64,
    explained: f64,
    variances: Variances<'a>,
    /// How much each subject weighs in the predictor's coefficients.
    influences: Vec<f64>,
    /// Those of the model, if there is one.
    vectors: Vec<Column>,
}

/// The choices that hold for the whole test and for each pair of groups.
struct Method {
    facts: Facts,
    null: Null,
}

impl Method {
    fn new(ctx: &Context, subjects: &Subjects, options: &StudyOptions) -> Result<Self> {
        ensure!(
            !matches!(subjects.tested, Tested::Mean),
            Option,
            "distances do not show whether a mean is zero; WS_localize tests that for each feature"
        );
        ensure!(
            !options.pairwise || subjects.labels().is_some(),
            Option,
            "Pairwise needs groups, not a continuous Predictor"
        );
        let null = null::choose(ctx, subjects)?;
        let needs_model = if subjects.groups_alone().is_none() {
            Some("there are Covariates or a continuous Predictor")
        } else {
            null::obstacle(subjects).or((null != Null::Permute).then_some("this Null flips signs"))
        };
        let prefers_model = needs_model.is_some() || subjects.has_unequal_blocks();
        let statistic = options.statistic.unwrap_or(if prefers_model { Statistic::F } else { Statistic::Ratio });
        let facts = statistic.facts();
        if let Some(cause) = needs_model.filter(|_| !facts.has_model) {
            fail!(Option, "'{}' is for groups alone that are permuted; {cause}, so Statistic must be 'F'", facts.name)
        }
        if statistic == Statistic::Ratio && subjects.has_unequal_blocks() {
            let found =
                "the Blocks differ in size, so the groups' sizes change from draw to draw and the ratio with them";
            ctx.warn("blocks", format!("{found}. It can then reject nearly every true null; use 'Statistic', 'F'"));
        }
        Ok(Self { facts, null })
    }

    /// Fails unless each group has a spread that the statistic can use.
    fn require_spreads(&self, labels: &Labels, scatter: &Scatter) -> Result<()> {
        let name = self.facts.name;
        for (group, &variance) in labels.groups().iter().zip(&scatter.variances) {
            let group = group.quoted();
            ensure!(
                !variance.is_nan(),
                Groups,
                "{group} is a group of one, which has no spread; '{name}' needs two in each group"
            );
            ensure!(
                variance > 0.0 || self.facts.formula != Some(Formula::Welch),
                Groups,
                "the subjects of group {group} are identical, and 'Welch' divides by their spread; use 'F'"
            );
        }
        Ok(())
    }

    /// The test of groups that need no model.
    fn test_groups<'a>(
        &self,
        ctx: &Context,
        squares: &Squares,
        subjects: &'a Subjects,
        labels: &Labels,
        scatter: &Scatter,
    ) -> Result<Fitted<'a>> {
        let exchange = Exchange::relabelling(subjects, labels)?;
        if self.facts.reads_spreads {
            self.require_spreads(labels, scatter)?;
        }
        let sizes = labels.sizes();
        let schedule = Schedule::new(Population::Orders(&exchange), subjects, usual_draws(subjects));
        let to_square = self.facts.formula != Some(Formula::Ratio) && !squares.are_squared;
        let fixed = AnyFixed::new(ctx, &squares.distances, to_square, &exchange.places(), &sizes)?;
        let [test] = with_fixed!(&fixed, |fixed| match self.facts.formula {
            Some(formula) => [test_groups(ctx, &schedule, &exchange, fixed, formula)?],
            None => test(ctx, &schedule, &SpreadScorer { fixed, exchange: &exchange })?,
        });
        let leverages = labels.codes().iter().map(|&group| (sizes[group] as f64).recip());
        let shares: Vec<f64> = leverages.clone().map(|leverage| 1.0 - leverage).collect();
        Ok(Fitted {
            test,
            degrees: Degrees { tested: sizes.len() - 1, residual: subjects.count - sizes.len() },
            share_left: 1.0,
            explained: scatter.share_between,
            variances: Variances::new(subjects, &scatter.deviations, &shares),
            influences: leverages.map(|leverage| leverage - (subjects.count as f64).recip()).collect(),
            vectors: Vec::new(),
        })
    }

    /// The test of F in a linear model.
    fn test_model<'a>(&self, ctx: &Context, squares: &Squares, subjects: &'a Subjects) -> Result<Fitted<'a>> {
        let (model, schemes) = Scheme::all(ctx, subjects, self.null)?;
        null::warn_of_within(ctx, subjects, &model);
        let gram = Gram::new(ctx, squares, &model)?;
        let mut tests = Vec::new();
        for scheme in &schemes {
            let schedule = Schedule::new(scheme.into(), subjects, usual_draws(subjects));
            tests.extend(match scheme {
                Scheme::Relabel(groups) => test(ctx, &schedule, &Stratified::new(ctx, &gram, groups, model.degrees)?)?,
                Scheme::Permute(_) => test(ctx, &schedule, &Regression::new(ctx, &gram, &model, scheme)?)?,
                Scheme::Flip(blocks) => test(ctx, &schedule, &Flips::new(ctx, &gram, &model, blocks)?)?,
            });
        }
        let (explained, residuals) = gram.fit(ctx, model.tested())?;
        Ok(Fitted {
            test: TestResult::of_nulls(tests),
            degrees: model.degrees,
            share_left: gram.share_left,
            explained,
            variances: Variances::new(subjects, &residuals, &model.residual_shares()),
            influences: model.influences(),
            vectors: model.basis,
        })
    }

    /// The test, and how the subjects lie around the centroids if there are groups.
    fn run<'a>(
        &self,
        ctx: &Context,
        squares: &Squares,
        subjects: &'a Subjects,
    ) -> Result<(Fitted<'a>, Option<Scatter>)> {
        let scatter = subjects.labels().map(|labels| squares.scatter(ctx, labels)).transpose()?;
        let needs_model = self.facts.has_model && (self.null != Null::Permute || subjects.strata.levels() > 1);
        let fitted = match subjects.groups_alone().zip(scatter.as_ref()).filter(|_| !needs_model) {
            Some((labels, scatter)) => self.test_groups(ctx, squares, subjects, labels, scatter)?,
            None => self.test_model(ctx, squares, subjects)?,
        };
        Ok((fitted, scatter))
    }

    fn test_pairs(&self, ctx: &Context, squares: &Squares, subjects: &Subjects, labels: &Labels) -> Result<Pairwise> {
        let groups = labels.groups().len();
        ctx.admit(crate::runtime::bytes_of::<[Count; 4]>(groups * groups), "the pairwise tests")?;
        let mut each_null = vec![Vec::new(); if self.null == Null::Both { 2 } else { 1 }];
        for (i, j) in each_pair(groups) {
            let kept: Vec<usize> = (0..subjects.count).filter(|&k| [i, j].contains(&labels.codes()[k])).collect();
            let distances = squares.among(ctx, &kept)?;
            let part = Squares::new(ctx, Network::trusted(distances.view().named("D")), squares.are_squared)?;
            match self.run(ctx, &part, &subjects.subset(labels, &kept)) {
                Ok((fitted, _)) => {
                    for (counts, test) in each_null.iter_mut().zip(fitted.test.each_null()) {
                        counts.push(Count { count: test.count, draws: test.draws, exact: test.exact });
                    }
                }
                Err(cause) if matches!(cause.kind, ErrorKind::Groups | ErrorKind::Value) => {
                    let [a, b] = [i, j].map(|group| labels.groups()[group].quoted());
                    let found = format!("the groups {a} and {b} cannot be tested alone, and get p = 1");
                    ctx.warn("pairwise", format!("{found}: {cause}"));
                    for counts in &mut each_null {
                        counts.push(Count::default());
                    }
                }
                Err(cause) => return Err(cause),
            }
        }
        Pairwise::of_nulls(ctx, groups, &each_null)
    }
}

/// The draws where the study names no number.
fn usual_draws(subjects: &Subjects) -> u64 {
    if subjects.groups_alone().is_some() { 1_000_000 } else { 10_000 }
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
    let planned = |count: usize| {
        let subjects = Subjects::new(ctx, study, count)?;
        Ok((Method::new(ctx, &subjects, options)?, subjects))
    };
    let (computed, given, (method, subjects));
    match measured {
        Measured::SquaredDistances(array) | Measured::PlainDistances(array) => {
            ensure!(
                options.distance == NetworkDistance::D01,
                Option,
                "Distance is for networks, and {array} holds distances"
            );
            computed = None;
            given = Dissimilarities::new(ctx, array)?;
            (method, subjects) = planned(given.count())?;
        }
        Measured::Networks(stack) => {
            (method, subjects) = planned(stack.count())?;
            computed = Some(SubjectDistances::new(ctx, stack, options.distance)?);
            let squares = &computed.as_ref().expect("it was just made").squares;
            given = Dissimilarities::new(ctx, squares.view().named(options.distance.name()))?;
        }
    }
    let squares = Squares::new(ctx, given.for_test(ctx)?, !matches!(measured, Measured::PlainDistances(_)))?;
    let (fitted, scatter) = method.run(ctx, &squares, &subjects)?;
    if method.null == Null::Permute && !method.facts.reads_spreads {
        let welch = if subjects.groups_alone().is_some() { ", or 'Statistic', 'Welch'" } else { "" };
        let advice = format!("To test for a shift alone, use 'Null', 'both'{welch}");
        fitted.variances.warn(ctx, &fitted.influences, &fitted.vectors, &advice);
    }
    let paired = subjects.labels().filter(|_| options.pairwise);
    let pairwise = paired.map(|labels| method.test_pairs(ctx, &squares, &subjects, labels)).transpose()?;

    let unit = computed.as_ref().map_or(1.0, |distances| distances.unit);
    let variances = scatter.map_or(Vec::new(), |scatter| scatter.variances);
    let Fitted { test, degrees, share_left, explained, .. } = fitted;
    // This is df1 (F − 1), times what the model leaves so that a perfect fit needs no special case.
    let excess = explained * degrees.residual as f64 - (1.0 - explained) * degrees.tested as f64;
    let mut title = method.facts.title.to_owned();
    if options.distance != NetworkDistance::D01 {
        title += &format!(" (distance '{}')", options.distance.name());
    }
    Ok(StudyResult {
        test,
        description: subjects.describe(method.facts.name, &title, method.null, "Freedman-Lane"),
        degrees: [degrees.tested, degrees.residual],
        r_squared: explained * share_left,
        partial_r_squared: explained,
        omega_squared: excess / (excess + (1.0 - explained) * subjects.count as f64),
        level: computed.as_ref().and_then(|distances| distances.level),
        spread: variances.into_iter().map(|variance| squares.restore(variance) * unit * unit).collect(),
        pairwise,
    })
}
