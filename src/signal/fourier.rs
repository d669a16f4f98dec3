//! Heat-kernel smoothing by a weighted cosine series (Chung et al. 2007).

use std::f64::consts::{PI, SQRT_2};

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatMut, MatRef, Par};

use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::runtime::Context;

/// Smoothed signals, one in each column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Smoothed {
    /// The weighted series at the sample points.
    pub fit: Matrix,
    /// The least-squares coefficients of least norm, before weighting.
    pub coefficients: Matrix,
}

/// Fits √2·cos(π·l·x) for l from 0 to `degree`, and damps term l by exp(−l²π²·`bandwidth`) (`WFS_COS`).
///
/// ```
/// use phstat::{Context, signal::cosine_series};
///
/// // Long diffusion leaves only the constant term.
/// let (signal, positions) = ([1.0, 2.0, 3.0], [0.0, 0.5, 1.0]);
/// let smoothed = cosine_series(&Context::default(), signal[..].into(), positions[..].into(), 1, 10.0)?;
/// assert!(smoothed.fit.iter().all(|value| (value - 2.0).abs() < 1e-12));
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn cosine_series(
    ctx: &Context,
    signals: Array,
    positions: Array,
    degree: usize,
    bandwidth: f64,
) -> Result<Smoothed> {
    ensure!(
        bandwidth >= 0.0 && bandwidth.is_finite(),
        Value,
        "sigma is {}; it must be finite and not negative",
        number(bandwidth)
    );
    let (samples, terms) = (positions.vector()?.len(), degree.saturating_add(1));
    ensure!(samples > 0, Shape, "{positions} is empty; it must have at least one sample");
    let count = match signals.matrix_shape()? {
        (rows, cols) if rows == samples => cols,
        (1, cols) if cols == samples => 1,
        _ => fail!(
            Shape,
            "{signals} is {}; it must have one row for each of the {samples} values of {positions}",
            signals.size()
        ),
    };
    let (area, short) = (samples as f64 * terms as f64, samples.min(terms) as f64);
    // The decomposition allocates inside its library, so its need is estimated.
    ctx.admit(
        48.0 * area + 80.0 * short * short + 8.0 * (short + terms as f64) * count as f64,
        "the cosine basis and its decomposition",
    )?;
    let [mut fit, mut coefficients] = ctx.results([[samples, count, 1], [terms, count, 1]], "the smoothed signals")?;
    let (values, x) = (signals.finite(ctx)?, positions.checked(ctx, "from 0 to 1", |x| x.abs() < 1e100)?);
    if let Some(at) = x.iter().position(|x| !(-1e-6..=1.0 + 1e-6).contains(x)) {
        let found = format!("{positions}({}) is {}, but {positions} must lie in [0, 1]", at + 1, number(x[at]));
        let advice = format!("rescale it as ({0} - min({0})) / (max({0}) - min({0}))", positions.as_double());
        ctx.warn("range", format!("{found}, beyond which the cosines repeat and the fit is aliased; {advice}"));
    }
    let mut table = ctx.matrix(samples, terms, "the cosine basis")?;
    ctx.for_each(table.chunks_mut(samples).enumerate(), |(l, column)| {
        column.iter_mut().zip(&*x).for_each(|(entry, x)| *entry = SQRT_2 * (PI * l as f64 * x).cos());
        Ok(())
    })?;
    ctx.begin("least squares", 0);
    let (svd, table) = ctx.uninterruptible(40.0 * area * short, move || {
        (MatRef::from_column_major_slice(&table, samples, terms).thin_svd(), table)
    })?;
    let svd = svd.map_err(|_| error!(Value, "the decomposition of the cosine basis did not converge"))?;
    let singular = svd.S().column_vector();
    let rank = singular.iter().filter(|&&value| value > samples.max(terms) as f64 * f64::EPSILON * singular[0]).count();

    let mut projected = Mat::zeros(rank, count);
    matmul(
        &mut projected,
        Accum::Replace,
        svd.U().subcols(0, rank).transpose(),
        MatRef::from_column_major_slice(&values, samples, count),
        1.0,
        Par::Seq,
    );
    (0..count).for_each(|col| (0..rank).for_each(|row| projected[(row, col)] /= singular[row]));
    matmul(
        MatMut::from_column_major_slice_mut(&mut coefficients, terms, count),
        Accum::Replace,
        svd.V().subcols(0, rank),
        &projected,
        1.0,
        Par::Seq,
    );
    let damped = Mat::from_fn(terms, count, |l, col| {
        coefficients[col * terms + l] * (-(l as f64 * PI).powi(2) * bandwidth).exp()
    });
    let basis = MatRef::from_column_major_slice(&table, samples, terms);
    matmul(
        MatMut::from_column_major_slice_mut(&mut fit, samples, count),
        Accum::Replace,
        basis,
        &damped,
        1.0,
        Par::Seq,
    );
    Ok(Smoothed { fit, coefficients })
}
