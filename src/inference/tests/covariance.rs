//! The test for structural covariance, where each group has one network: the correlations across its subjects.
//!
//! Fitting covariates takes degrees of freedom from the groups, and most from a group in which they vary most. Its
//! correlations are then noisier, which the distance takes for a difference. So with covariates each draw fits the
//! model again, and loses the same degrees of freedom. The residuals that it permutes are first scaled to one variance.

use crate::array::{Array, Matrix};
use crate::discrete::pairs;
use crate::error::Result;
use crate::inference::design::exchange::Exchange;
use crate::inference::design::model::Model;
use crate::inference::design::study::{Description, Null, Study};
use crate::inference::design::subjects::{Column, Factor, Subjects};
use crate::inference::draws::schedule::Schedule;
use crate::inference::draws::source::{Draws, Population};
use crate::inference::draws::tally::{Scorer, TestResult, test};
use crate::labels::Labels;
use crate::linalg::correlation::{complete, upper_products};
use crate::network::{Network, split_and_sort};
use crate::runtime::Context;
use crate::sort::Sorter;
use crate::vector::{dot, extremes, mean, squared_distance, standardize};

/// A subject whose residual keeps less than this share of its variance is fitted exactly.
const FITTED: f64 = 1e-9;
/// Tails matter if they make the correlations of one group this many times noisier than its size would.
const NOISIER: f64 = 1.15;
/// They are taken as real from this many standard errors on.
const CLEAR: f64 = 3.5;

/// The outcome of [`covariance_test`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CovarianceResult {
    /// The test on the squared distance `d01` between the two networks.
    pub test: TestResult,
    /// The same test on the births alone.
    pub zero: TestResult,
    /// The same test on the deaths alone.
    pub one: TestResult,
    /// The correlation matrices of the two groups, as two pages.
    pub networks: Matrix,
    /// The method and the groups.
    pub description: Description,
}

/// Writes the columns of some subjects, each scaled to unit length. A constant one becomes zero.
fn standardized(regions: &[Column], members: &[usize], columns: &mut Vec<f64>) {
    columns.clear();
    for region in regions {
        columns.extend(members.iter().map(|&subject| region[subject]));
    }
    for column in columns.chunks_mut(members.len()) {
        standardize(column);
    }
}

/// What a draw needs to fit the model again.
struct Refit<'a> {
    model: &'a Model,
    /// The residuals of each region, with those of each subject scaled to one variance.
    evened: &'a [Column],
    groups: &'a [Vec<usize>],
}

struct Covariance<'a> {
    /// The residuals of each region.
    regions: &'a [Column],
    exchange: &'a Exchange,
    /// `None` if there are no covariates, and a draw just relabels the residuals.
    refit: Option<Refit<'a>>,
}

#[derive(Default)]
struct Scratch {
    places: [Vec<u32>; 2],
    members: Vec<Vec<usize>>,
    rows: Vec<usize>,
    refitted: Vec<Column>,
    columns: Vec<f64>,
    network: Vec<f64>,
    sorted: [Vec<f64>; 2],
    sorter: Sorter,
}

impl Scorer<3> for Covariance<'_> {
    type Scratch = Scratch;
    const PILOT: usize = 8;

    fn batch(&self) -> usize {
        ((1 << 19) / self.regions.len().pow(2)).max(2)
    }

    fn score(
        &self,
        ctx: &Context,
        scratch: &mut Scratch,
        mut draws: Draws,
        mut record: impl FnMut([f64; 3]),
    ) -> Result<()> {
        let Scratch { places, members, rows, refitted, columns, network, sorted, sorter } = scratch;
        let p = self.regions.len();
        if network.is_empty() {
            *network = ctx.zeros(p * p, "a correlation matrix")?;
            for values in sorted.iter_mut() {
                *values = ctx.zeros(pairs(p), "the sorted edge weights")?;
            }
        }
        while let Some(draw) = draws.next() {
            let (regions, groups) = match &self.refit {
                None => {
                    self.exchange.fill_groups(draw, places);
                    members.clear();
                    for places in places.iter_mut() {
                        // In one order, the same subjects give the same bits.
                        places.sort_unstable();
                        members.push(places.iter().map(|&place| self.exchange.order[place as usize]).collect());
                    }
                    (self.regions, &members[..])
                }
                Some(refit) if draw.is_sorted() => (self.regions, refit.groups),
                Some(refit) => {
                    self.exchange.fill_rows(draw, rows);
                    refitted.resize(p, vec![0.0; rows.len()]);
                    for (moved, residuals) in refitted.iter_mut().zip(refit.evened) {
                        for (&row, &residual) in rows.iter().zip(residuals) {
                            moved[row] = residual;
                        }
                        refit.model.remove_fit(moved);
                    }
                    (&refitted[..], refit.groups)
                }
            };
            for (members, sorted) in groups.iter().zip(&mut *sorted) {
                standardized(regions, members, columns);
                upper_products(columns, p, network);
                split_and_sort(ctx, sorter, &Network::trusted(Array::full([p, p, 1], network)?), sorted)?;
            }
            let [births, deaths] =
                [0..p - 1, p - 1..pairs(p)].map(|part| squared_distance(&sorted[0][part.clone()], &sorted[1][part]));
            record([births + deaths, births, deaths]);
        }
        Ok(())
    }

    fn cancellation(&self, observed: f64) -> f64 {
        // Each correlation is good to about 1e-15, so the root of the statistic is good to p times that.
        let root_error = 0.01 * self.regions.len() as f64;
        2.0 * root_error * observed.sqrt() + 1e-12 * root_error * root_error
    }
}

/// How unevenly the subjects of one group contribute to its correlations.
struct Tails {
    /// The variance of its correlations over that for normal data (after Mardia 1970).
    noise: f64,
    /// The variance of the logarithms of the subjects' sums of squares.
    unevenness: f64,
    size: f64,
    /// The subject with the largest such sum.
    heaviest: usize,
}

impl Tails {
    fn new(regions: &[Column], members: &[usize], network: &[f64]) -> Self {
        let mut columns = Vec::new();
        standardized(regions, members, &mut columns);
        let size = members.len() as f64;
        let p = regions.len() as f64;
        let mut sums = vec![0.0; members.len()];
        for (at, value) in columns.iter().enumerate() {
            sums[at % members.len()] += value * value;
        }
        let fourth_powers: f64 = columns.iter().map(|value| value.powi(4)).sum();
        let expected = (p * (p - 1.0) + 2.0 * (dot(network, network) - p)) * (size - 1.0) / (size + 1.0);
        let logarithms: Vec<f64> = sums.iter().map(|sum| sum.max(1e-6 * p / size).ln()).collect();
        let centre = mean(&logarithms);
        let heaviest = (0..members.len()).max_by(|&a, &b| sums[a].total_cmp(&sums[b])).unwrap_or(0);
        Self {
            noise: size * (dot(&sums, &sums) - fourth_powers) / expected,
            unevenness: logarithms.iter().map(|own| (own - centre).powi(2)).sum::<f64>() / (size - 1.0),
            size,
            heaviest: members[heaviest],
        }
    }
}

/// Warns if one group has the heavier tails, which a relabelling would spread over both.
fn warn_of_tails(ctx: &Context, labels: &Labels, [first, second]: [Tails; 2]) {
    let (group, heavy, light) = if first.noise > second.noise { (0, first, second) } else { (1, second, first) };
    let error = (2.0 / (heavy.size - 1.0) + 2.0 / (light.size - 1.0)).sqrt();
    let factor = heavy.noise / light.noise;
    if heavy.size.min(light.size) >= 5.0
        && factor > NOISIER
        && (heavy.unevenness / light.unevenness).ln() > CLEAR * error
    {
        let group = labels.groups()[group].quoted();
        let found =
            format!("in group {group} some subjects lie far out in many regions, subject {} most", heavy.heaviest + 1);
        let effect =
            format!("That makes its correlations {factor:.1} times as noisy, which this test takes for a difference");
        let advice = "Check those scans for artefacts; until the tails are alike, a small p says nothing of topology";
        ctx.warn("tails", format!("{found}. {effect}. {advice}"));
    }
}

/// The unit residuals of each region on the whole model.
fn residuals(
    ctx: &Context,
    table: Array,
    model: &Model,
    labels: &Labels,
    groups: &[Vec<usize>],
) -> Result<Vec<Column>> {
    let mut regions = ctx.reserve(table.shape()[1], "the residuals")?;
    for (given, region) in table.finite(ctx)?.chunks(table.shape()[0]).zip(1..) {
        let mut residuals = ctx.collect(given.iter().copied(), "the residuals")?;
        model.reduce_fully(&mut residuals);
        for (members, group) in groups.iter().zip(labels.groups()) {
            let range = |values: &[f64]| {
                let (high, low) = extremes(&members.iter().map(|&subject| values[subject]).collect::<Vec<_>>());
                high - low
            };
            ensure!(
                range(given) > 0.0 && range(&residuals) > 1e-12,
                Value,
                "region {region} of {table} is constant in group {}, or the covariates explain it fully, so it has no \
                 correlations; leave that region out",
                group.quoted()
            );
        }
        regions.push(residuals);
    }
    Ok(regions)
}

/// Tests whether two groups differ in the topology of their structural covariance (`WS_covariance_test`).
///
/// `table` has a row for each subject and a column for each region. It is replaced by its residuals on the groups and
/// the covariates. Each draw permutes the rows, fits any covariates again, and builds both networks again.
pub fn covariance_test(ctx: &Context, table: Array, study: &Study) -> Result<CovarianceResult> {
    let (count, p) = table.matrix_shape()?;
    ensure!(
        p >= 2,
        Shape,
        "{table} is {}; it must have a row for each subject, and a column for each of two or more regions",
        table.size()
    );
    let subjects = Subjects::new(ctx, study, count)?;
    let Some(labels) = subjects.labels() else {
        fail!(Option, "the covariance test compares two groups, and takes no other Predictor")
    };
    ensure!(
        !subjects.is_within && matches!(subjects.null, None | Some(Null::Permute)),
        Option,
        "a sign flip leaves correlations as they are, so the covariance test only permutes; for pairs, use 'Strata'"
    );
    let groups = Factor::of(labels).members();
    ensure!(
        groups.len() == 2 && groups.iter().all(|members| members.len() >= 3),
        Groups,
        "the groups are {}; the covariance test needs two groups, each of three subjects or more",
        labels.listed()
    );
    let [mut networks] = ctx.results([[p, p, 2]], "the two networks")?;
    // Absorbing pairs would make the residuals of the two groups mirror images, so the strata stay out of the model.
    let model = Model::with_strata(ctx, &subjects, Factor::single(count))?;
    let regions = residuals(ctx, table, &model, labels, &groups)?;
    let shares = model.residual_shares();
    let even = |(residual, &share): (&f64, &f64)| if share > FITTED { residual / share.sqrt() } else { 0.0 };
    let evened =
        ctx.map(regions.iter(), |region| ctx.collect(region.iter().zip(&shares).map(even), "the residuals"))?;

    let mut columns = Vec::new();
    for (members, page) in groups.iter().zip(networks.parts_mut(2)) {
        standardized(&regions, members, &mut columns);
        upper_products(&columns, p, page);
        complete(page, p);
    }
    let tails = [0, 1].map(|group| {
        let unfitted: Vec<usize> = groups[group].iter().copied().filter(|&subject| shares[subject] > FITTED).collect();
        Tails::new(&evened, &unfitted, &networks[group * p * p..][..p * p])
    });
    warn_of_tails(ctx, labels, tails);

    let has_covariates = model.degrees.residual + 2 < count;
    let relabelling = Exchange::relabelling(&subjects, labels)?;
    let exchange = if has_covariates { Exchange::permuting(&subjects)? } else { relabelling };
    let refit = has_covariates.then_some(Refit { model: &model, evened: &evened, groups: &groups });
    let schedule = Schedule::new(Population::Orders(&exchange), &subjects, 10_000);
    let [test, zero, one] = test(ctx, &schedule, &Covariance { regions: &regions, exchange: &exchange, refit })?;
    let what = "the squared Wasserstein distance between two structural covariance networks";
    let description = subjects.describe("D01", what, Null::Permute, "fitted again in each draw");
    Ok(CovarianceResult { test, zero, one, networks, description })
}
