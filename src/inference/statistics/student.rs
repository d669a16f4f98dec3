//! Student's t distribution.

use std::f64::consts::SQRT_2;

use statrs::function::beta::beta_reg;

/// P(T > u) with `nu` degrees of freedom.
pub(crate) fn upper_tail(u: f64, nu: f64) -> f64 {
    let (square, y) = (u * u, (u * u / nu).ln_1p());
    let outer = if nu > 2000.0 && y < 0.5 {
        // The continued fraction of the beta function is slow here; this is Hill's (1970) normalising series.
        let (a, b) = (nu - 0.5, 48.0 * (nu - 0.5).powi(2));
        let y = a * y;
        let series = ((((-0.4 * y - 3.3) * y - 24.0) * y - 85.5) / (0.8 * y * y + 100.0 + b) + y + 3.0) / b + 1.0;
        libm::erfc(series * y.sqrt() / SQRT_2) / 2.0
    } else if square < nu.min(1.0) {
        0.5 - beta_reg(0.5, nu / 2.0, square / (nu + square)) / 2.0
    } else {
        beta_reg(nu / 2.0, 0.5, nu / (nu + square)) / 2.0
    };
    if u > 0.0 { outer } else { 1.0 - outer }
}

/// The value beyond which the share `tail` lies, which must be below one half.
pub(super) fn upper_quantile(tail: f64, nu: f64) -> f64 {
    let mut high: f64 = 2.0;
    while upper_tail(high, nu) > tail && high < 1e100 {
        high *= 2.0;
    }
    let mut low = 0.0;
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        if upper_tail(middle, nu) > tail {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}

#[cfg(test)]
mod tests {
    #[test]
    fn quantiles_agree_with_tables() {
        for (nu, wanted) in [(1.0, 12.706204736), (2.0, 4.302652730), (10.0, 2.228138852), (1e9, 1.959963987)] {
            assert!((super::upper_quantile(0.025, nu) - wanted).abs() < 1e-8, "{nu}");
        }
    }
}
