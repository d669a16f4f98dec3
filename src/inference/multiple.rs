//! Corrections for multiple comparisons.

use std::f64::consts::{PI, SQRT_2};

use super::statistics::student;
use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::sort::sort_by;

/// The outcome of the Benjamini-Hochberg procedure.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FalseDiscovery {
    /// The largest significant p-value, or 0.
    pub threshold: f64,
    /// The number of significant tests.
    pub significant: usize,
    /// The finite p-values, ascending.
    pub sorted: Vec<f64>,
}

impl FalseDiscovery {
    fn new(sorted: Vec<f64>, rate: f64) -> Self {
        // A p-value on the line passes, whichever way the product rounds.
        let step = rate / sorted.len() as f64 * (1.0 + 4.0 * f64::EPSILON);
        let significant = (1..=sorted.len()).rev().find(|&rank| sorted[rank - 1] <= rank as f64 * step).unwrap_or(0);
        Self { threshold: sorted[..significant].last().copied().unwrap_or(0.0), significant, sorted }
    }
}

fn checked<'a>(ctx: &Context, p_values: Array<'a>, rate: f64) -> Result<std::borrow::Cow<'a, [f64]>> {
    ensure!((0.0..=1.0).contains(&rate), Value, "q is {}; it must be from 0 to 1", number(rate));
    // A p-value computed as a sum or as twice a tail can pass 1 by rounding.
    p_values.checked(ctx, "from 0 to 1", |p| !p.is_finite() || (0.0..=1.0 + 1e-6).contains(&p))
}

/// Controls the false discovery rate at `rate` over the finite entries of `p_values` (`FDR`).
pub fn false_discovery(ctx: &Context, p_values: Array, rate: f64) -> Result<FalseDiscovery> {
    let all = checked(ctx, p_values, rate)?;
    let mut sorted = ctx.collect(all.iter().copied().filter(|p| p.is_finite()), "the sorted p-values")?;
    sort_by(ctx, &mut sorted, f64::total_cmp)?;
    Ok(FalseDiscovery::new(sorted, rate))
}

/// The finite values with their places, from the smallest value up.
fn ascending(ctx: &Context, values: &[f64]) -> Result<Vec<(f64, usize)>> {
    let mut order = ctx.collect(values.iter().copied().zip(0..).filter(|p| p.0.is_finite()), "the sorted p-values")?;
    sort_by(ctx, &mut order, |a, b| a.0.total_cmp(&b.0)).map(|()| order)
}

/// For each of `count` tests, the smallest false discovery rate at which it is significant; NaN for those not in `order`.
fn step_up(ctx: &Context, order: &[(f64, usize)], count: usize) -> Result<Vec<f64>> {
    let (mut adjusted, mut lowest) = (ctx.filled(count, f64::NAN, "the adjusted p-values")?, 1.0f64);
    for (before, &(p, place)) in order.iter().enumerate().rev() {
        lowest = lowest.min(p * order.len() as f64 / (before + 1) as f64);
        adjusted[place] = lowest;
    }
    Ok(adjusted)
}

/// The p-values adjusted for the false discovery rate by the steps of Benjamini and Hochberg (1995).
pub(super) fn benjamini_hochberg(ctx: &Context, p_values: &[f64]) -> Result<Vec<f64>> {
    step_up(ctx, &ascending(ctx, p_values)?, p_values.len())
}

/// The p-values adjusted for the family-wise error by Holm's (1979) steps.
pub(super) fn holm(ctx: &Context, p_values: &[f64]) -> Result<Vec<f64>> {
    let (order, mut adjusted, mut highest) = (ascending(ctx, p_values)?, vec![f64::NAN; p_values.len()], 0.0f64);
    for (before, &(p, place)) in order.iter().enumerate() {
        highest = highest.max(p * (order.len() - before) as f64);
        adjusted[place] = highest.min(1.0);
    }
    Ok(adjusted)
}

/// [`false_discovery`], and the adjusted p-values in the shape of `p_values`, with NaN where those are not finite.
pub fn false_discovery_adjusted(ctx: &Context, p_values: Array, rate: f64) -> Result<(FalseDiscovery, Matrix)> {
    let all = checked(ctx, p_values, rate)?;
    let order = ascending(ctx, &all)?;
    let sorted = ctx.collect(order.iter().map(|entry| entry.0), "the sorted p-values")?;
    Ok((FalseDiscovery::new(sorted, rate), Matrix::new(p_values.shape(), step_up(ctx, &order, all.len())?)))
}

/// Γ((ν+1)/2) / (√(ν/2)·Γ(ν/2)), which tends to 1.
fn gamma_ratio(nu: f64) -> f64 {
    if nu < 300.0 {
        libm::tgamma((nu + 1.0) / 2.0) / libm::tgamma(nu / 2.0) / (nu / 2.0).sqrt()
    } else {
        (-1.0 / (4.0 * nu) + 1.0 / (24.0 * nu.powi(3)) - 1.0 / (20.0 * nu.powi(5))).exp()
    }
}

/// The expected Euler characteristic of the excursion above each `threshold` of a t-field with `nu` degrees of
/// freedom, smoothed with bandwidth `sigma`, on a square with the given side (`EC_t_square`; Worsley 1994).
pub fn euler_characteristic(ctx: &Context, thresholds: Array, side: f64, sigma: f64, nu: f64) -> Result<Matrix> {
    ensure!(side >= 0.0 && side.is_finite(), Value, "a is {}; it must be finite and not negative", number(side));
    ensure!(sigma > 0.0 && sigma.is_finite(), Value, "sigma is {}; it must be finite and positive", number(sigma));
    ensure!(nu >= 1e-300, Value, "nu is {}; it must be positive", number(nu));
    let [mut out] = ctx.results([thresholds.shape()], "the result")?;
    let thresholds = thresholds.finite(ctx)?;
    // Beyond this the field is Gaussian to all digits.
    let nu = nu.min(1e30);
    let (width, gammas) = (side / (SQRT_2 * sigma), gamma_ratio(nu));
    ctx.for_each(out.chunks_mut(4096).zip(thresholds.chunks(4096)), |(out, thresholds)| {
        for (out, &u) in out.iter_mut().zip(thresholds) {
            let scaled = u.abs() / nu.sqrt();
            let log_base =
                if scaled < 1e100 { (scaled * scaled).ln_1p() } else { 2.0 * (u.abs().ln() - nu.ln() / 2.0) };
            let g = (-(nu - 1.0) / 2.0 * log_base).exp();
            *out = student::upper_tail(u, nu) + g * width / PI + g * u * width * width * gammas / (2.0 * PI).powf(1.5);
        }
        Ok(())
    })?;
    Ok(out)
}
