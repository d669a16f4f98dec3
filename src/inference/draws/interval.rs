//! The Clopper-Pearson interval for a share of independent draws.

/// P(X ≥ count) for a binomial X, where `count` is within a few standard deviations of the mean.
///
/// Terms are summed outwards from `count` and normalised by their own total, which needs no gamma function and so
/// stays accurate for any number of draws.
fn upper_tail(count: f64, draws: f64, share: f64) -> f64 {
    let side = |successes: f64, failures: f64, odds: f64| {
        let (mut sum, mut term, mut step) = (0.0, 1.0, 0.0);
        while step < failures && term > 1e-17 * (1.0 + sum) && sum < 1e100 {
            term *= odds * (failures - step) / (successes + step + 1.0);
            (sum, step) = (sum + term, step + 1.0);
        }
        sum
    };
    let (above, below) =
        (side(count, draws - count, share / (1.0 - share)), side(draws - count, count, (1.0 - share) / share));
    (1.0 + above) / (1.0 + above + below)
}

/// The share at which P(X ≥ count) equals `level`.
fn share_at(count: f64, draws: f64, level: f64) -> f64 {
    let reach = 3.0 * count.min(draws - count).sqrt() + 6.0;
    let (mut low, mut high) = (((count - reach) / draws).max(0.0), ((count + reach) / draws).min(1.0));
    for _ in 0..48 {
        let middle = (low + high) / 2.0;
        *(if middle < 1.0 && upper_tail(count, draws, middle) < level { &mut low } else { &mut high }) = middle;
    }
    (low + high) / 2.0
}

/// An interval that covers the true share with probability at least 95%.
pub(super) fn clopper_pearson(count: u64, draws: u64) -> [f64; 2] {
    [
        if count == 0 { 0.0 } else { share_at(count as f64, draws as f64, 0.025) },
        if count == draws { 1.0 } else { share_at(count as f64 + 1.0, draws as f64, 0.975) },
    ]
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_scipy() {
        // scipy.stats.beta.ppf(0.025, k, n - k + 1) and beta.ppf(0.975, k + 1, n - k)
        let cases = [
            (0, 1, [0.0, 0.975]),
            (1, 1, [0.025, 1.0]),
            (3, 10, [0.06673951117773447, 0.6524528500599973]),
            (0, 1000000, [0.0, 3.688872650206488e-06]),
            (90123, 1000000, [0.08956243648040145, 0.09068593893904628]),
            (999, 1000, [0.9944410757201734, 0.9999746825125088]),
            (7, 100000000, [2.814363096347561e-08, 1.4422674833037112e-07]),
            (4000000000, 10000000000, [0.3999903981555917, 0.4000096019022948]),
        ];
        for (count, draws, wanted) in cases {
            for (found, wanted) in super::clopper_pearson(count, draws).into_iter().zip(wanted) {
                assert!((found - wanted).abs() <= 1e-8 * wanted, "{count}/{draws}: {found} against {wanted}");
            }
        }
    }
}
