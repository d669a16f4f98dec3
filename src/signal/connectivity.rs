//! Networks from time series: correlations among regions, over a whole scan or in sliding windows.

use std::sync::atomic::{AtomicUsize, Ordering};

use faer::linalg::solvers::DenseSolveCore;
use faer::{MatRef, Side};

use super::slips;
use crate::array::{Array, Matrix};
use crate::discrete::mid_ranks;
use crate::error::Result;
use crate::linalg::correlation::{complete, upper_products};
use crate::runtime::{Context, bytes_of};
use crate::vector::{dot, standardize};

/// The ratio of the longest to the shortest scan that draws no warning. Partial correlations are shrunk the more, the
/// shorter the scan.
const LENGTHS: f64 = 1.5;
const PARTIAL_LENGTHS: f64 = 1.1;
/// Partial correlations that are shrunk by this share show nothing of the data.
const SHRUNK_AWAY: f64 = 0.99;

/// A measure of association between two regions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Correlation {
    /// Pearson's correlation.
    #[default]
    Pearson,
    /// The correlation of ranks, with ties at their mean rank.
    Spearman,
    /// The partial correlation, from the covariance of the standardised series shrunk as by Ledoit and Wolf (2004).
    Partial,
}

/// How to run [`connectivity`]. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ConnectivityOptions {
    /// The measure.
    pub method: Correlation,
    /// Whether to give Fisher's z, with a zero diagonal.
    pub fisher: bool,
    /// The length of a sliding window, and the step from one to the next.
    pub window: Option<[usize; 2]>,
}

/// The outcome of [`connectivity`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Connectivity {
    /// One page for each subject, or for each window of each subject.
    pub networks: Matrix,
    /// The subject of each page, from 1.
    pub subjects: Vec<usize>,
}

/// Turns the whole matrix of `correlations` among unit `columns` into partial correlations, and returns the
/// share by which they were shrunk. `None` if the matrix is singular.
fn make_partial(columns: &[f64], correlations: &mut [f64], p: usize) -> Option<f64> {
    let times = columns.len() / p;
    let mut lengths = vec![0.0; times];
    for column in columns.chunks(times) {
        lengths.iter_mut().zip(column).for_each(|(length, value)| *length += value * value);
    }
    // The shrinkage is the sampling variance of the matrix over its squared distance from the identity.
    let squares = dot(correlations, correlations);
    let (variance, distance) = (dot(&lengths, &lengths) - squares / times as f64, squares - p as f64);
    let shrinkage = if variance < distance { variance.max(0.0) / distance } else { 1.0 };
    correlations.iter_mut().for_each(|entry| *entry *= 1.0 - shrinkage);
    correlations.iter_mut().step_by(p + 1).for_each(|entry| *entry = 1.0);
    let factor = MatRef::from_column_major_slice(correlations, p, p).llt(Side::Lower).ok()?;
    let precision = factor.inverse();
    for (j, column) in correlations.chunks_mut(p).enumerate() {
        (0..j).for_each(|i| column[i] = 0.0 - precision[(i, j)] / (precision[(i, i)] * precision[(j, j)]).sqrt());
    }
    complete(correlations, p);
    (0..p).all(|k| precision[(k, k)] < 1e12).then_some(shrinkage)
}

/// One network from the `columns` of its regions. `place` says in messages where they came from. Returns the
/// share by which it was shrunk.
fn correlate(
    columns: &mut [f64],
    p: usize,
    options: &ConnectivityOptions,
    place: impl Fn() -> String,
    out: &mut [f64],
) -> Result<f64> {
    let times = columns.len() / p;
    for (column, region) in columns.chunks_mut(times).zip(1..) {
        ensure!(
            column.iter().all(|value| value.is_finite()),
            NonFinite,
            "region {region} has NaN or Inf in {}; remove those time points, or that region from all subjects",
            place()
        );
        if options.method == Correlation::Spearman {
            column.copy_from_slice(&mid_ranks(column));
        }
        let varies = standardize(column).is_some();
        ensure!(
            varies,
            Value,
            "region {region} is constant in {}, so it has no correlations; leave that region out of all subjects",
            place()
        );
    }
    upper_products(columns, p, out);
    complete(out, p);
    let shrinkage = if options.method == Correlation::Partial { make_partial(columns, out, p) } else { Some(0.0) };
    let Some(shrinkage) = shrinkage else {
        fail!(Value, "the covariance of {} is singular; use more time points", place())
    };
    if options.fisher {
        for (j, column) in out.chunks_mut(p).enumerate() {
            if let Some(i) = column[..j].iter().position(|entry| entry.abs() > 1.0 - 1e-14) {
                fail!(
                    Value,
                    "regions {} and {} are perfectly correlated in {}, so Fisher's z is infinite",
                    i + 1,
                    j + 1,
                    place()
                )
            }
            column[..j].iter_mut().for_each(|entry| *entry = entry.atanh());
            column[j] = 0.0;
        }
        crate::pairwise::mirror(out, p);
    }
    Ok(shrinkage)
}

/// Makes networks in any thread, and notes what the user must hear of.
pub(crate) struct Correlator {
    options: ConnectivityOptions,
    made: AtomicUsize,
    shrunk_away: AtomicUsize,
}

impl Correlator {
    pub(crate) fn new(options: ConnectivityOptions) -> Result<Self> {
        if let Some([window, step]) = options.window {
            ensure!(
                window >= 2 && step >= 1,
                Value,
                "Window is {window} and Step is {step}; they must be at least 2 and 1"
            );
        }
        Ok(Self { options, made: AtomicUsize::new(0), shrunk_away: AtomicUsize::new(0) })
    }

    /// The length and the step of the windows of a series with so many time points.
    pub(crate) fn window(&self, times: usize) -> [usize; 2] {
        self.options.window.unwrap_or([times, 1])
    }

    /// See [`correlate`].
    pub(crate) fn correlate(
        &self,
        columns: &mut [f64],
        p: usize,
        place: impl Fn() -> String,
        out: &mut [f64],
    ) -> Result<()> {
        let shrinkage = correlate(columns, p, &self.options, place, out)?;
        self.made.fetch_add(1, Ordering::Relaxed);
        self.shrunk_away.fetch_add(usize::from(shrinkage >= SHRUNK_AWAY && p > 1), Ordering::Relaxed);
        Ok(())
    }

    /// Warns of the networks so far, and of the `lengths` of their series. `advice` is the way to make those equal.
    pub(crate) fn warn(&self, ctx: &Context, lengths: impl Iterator<Item = usize> + Clone, advice: &str) {
        let tolerated = if self.options.method == Correlation::Partial { PARTIAL_LENGTHS } else { LENGTHS };
        if self.options.window.is_none() {
            slips::warn_of_lengths(ctx, lengths, tolerated, advice);
        }
        if let count @ 1.. = self.shrunk_away.load(Ordering::Relaxed) {
            let total = self.made.load(Ordering::Relaxed);
            let found =
                format!("in {count} of the {total} networks the partial correlations were shrunk to nearly zero");
            let cause = "The regions correlate no more than noise does in so few time points";
            ctx.warn(
                "shrinkage",
                format!("{found}. {cause}. Use longer series or windows, or 'Method', 'pearson' for all"),
            );
        }
    }
}

/// The networks of time series (`WS_connectivity`). Each page of each array is one subject's scan, with a row for each
/// time point and a column for each region.
///
/// ```
/// use phstat::signal::{ConnectivityOptions, connectivity};
/// use phstat::{Array, Context};
///
/// let scan = Array::full([3, 2, 1], &[1.0, 2.0, 3.0, 6.0, 4.0, 2.0])?;
/// let found = connectivity(&Context::default(), &[scan], &ConnectivityOptions::default())?;
/// assert!((found.networks[(0, 1)] + 1.0).abs() < 1e-15);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn connectivity(ctx: &Context, series: &[Array], options: &ConnectivityOptions) -> Result<Connectivity> {
    ensure!(!series.is_empty(), Shape, "there are no time series");
    let correlator = Correlator::new(*options)?;
    let (p, mut scans, mut total) = (series[0].shape()[1], Vec::new(), 0usize);
    for array in series {
        let [times, regions, pages] = array.shape();
        ensure!(
            times >= 2 && regions * pages > 0,
            Shape,
            "{array} is {}; it must be time points by regions, with two or more time points",
            array.size()
        );
        ensure!(
            regions == p,
            Shape,
            "{array} has {regions} columns and {} has {p}; all must have one for each region{}",
            series[0],
            if times == series[0].shape()[0] { ". If each row is a region, transpose each series" } else { "" }
        );
        let [window, step] = correlator.window(times);
        ensure!(window <= times, Shape, "{array} has {times} time points, fewer than the Window of {window}");
        ctx.grow(&mut scans, pages, "the list of scans")?;
        scans.extend((0..pages).map(|page| (array.page(page), window, (0..times - window + 1).step_by(step))));
        total = total.saturating_add(pages.saturating_mul((times - window) / step + 1));
    }
    let way_out = if series[0].shape()[2] > 1 { "pass permute(T, [2 1 3])" } else { "transpose each series" };
    slips::warn_of_transposed(ctx, series[0], way_out)?;
    let [mut networks] = ctx.results([[p, p, total]], "the networks")?;
    if options.method == Correlation::Partial {
        ctx.admit(bytes_of::<f64>(2 * p * p * ctx.workers(total)), "the inverse covariance")?;
    }
    let windows =
        scans.iter().enumerate().flat_map(|(subject, scan)| scan.2.clone().map(move |start| (subject, start)));
    let windows: Vec<(usize, usize)> = windows.collect();
    ctx.begin("networks", total as u64);
    ctx.for_each_with(
        windows.iter().zip(networks.parts_mut(total)),
        |[columns, buffer]: &mut [Vec<f64>; 2], (&(subject, start), out)| {
            let (scan, window, _) = &scans[subject];
            columns.clear();
            ctx.grow(columns, window.saturating_mul(p), "one scan")?;
            (0..p).for_each(|region| columns.extend_from_slice(scan.column(region, start..start + window, buffer)));
            let place = || match options.window {
                Some(_) => format!("time points {} to {} of subject {}", start + 1, start + window, subject + 1),
                None => format!("the series of subject {}", subject + 1),
            };
            correlator.correlate(columns, p, place, out)?;
            ctx.advance(1)
        },
    )?;
    let advice = "Cut all to one length, and leave out any that are too short";
    correlator.warn(ctx, series.iter().map(|array| array.shape()[0]), advice);
    Ok(Connectivity { networks, subjects: windows.iter().map(|window| window.0 + 1).collect() })
}
