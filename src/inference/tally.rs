//! What a permutation test remembers of its draws: a count and a histogram.

use super::fixed::{Fixed, Word};
use crate::runtime::simd::{larger, smaller};

pub(super) const BINS: usize = 100;

/// The line between extreme and ordinary draws, and the bins.
pub(super) struct Ruler<'a, W> {
    fixed: &'a Fixed<W>,
    extreme_from: W,
    low: f64,
    width: f64,
}

#[derive(Clone)]
pub(super) struct Tally {
    pub(super) extreme: u64,
    pub(super) bins: [u64; BINS],
}

impl Default for Tally {
    fn default() -> Self {
        Self { extreme: 0, bins: [0; BINS] }
    }
}

impl Tally {
    pub(super) fn add(&mut self, other: &Self) {
        self.extreme += other.extreme;
        self.bins.iter_mut().zip(other.bins).for_each(|(total, count)| *total += count);
    }
}

impl<'a, W: Word> Ruler<'a, W> {
    /// `observed` and the `pilot` draws, which set the range of the bins, are sums between groups.
    pub(super) fn new(fixed: &'a Fixed<W>, observed: W, pilot: &[W]) -> Self {
        // Sums that differ only by the rounding of the distances (0.1 + 0.2 against 0.3) are ties.
        let slack = W::round(observed.min(fixed.total - observed).real().abs() * 1e-13);
        let ratios = pilot.iter().map(|&between| fixed.ratio(between)).filter(|ratio| ratio.is_finite());
        let (low, high) = ratios
            .fold(None, |range, r| range.map_or(Some((r, r)), |(low, high)| Some((r.min(low), r.max(high)))))
            .unwrap_or((0.0, 1.0));
        let margin = (0.25 * (high - low)).max(1e-9 * high.abs()).max(1e-300);
        let low = (low - margin).max(0.0);
        Self { fixed, extreme_from: observed - slack, low, width: (high + margin - low) / BINS as f64 }
    }

    #[inline(always)]
    pub(super) fn record(&self, tally: &mut Tally, between: W) {
        tally.extreme += u64::from(between >= self.extreme_from);
        let bin = (self.fixed.ratio(between) - self.low) * self.width.recip();
        tally.bins[smaller(larger(bin, 0.0), (BINS - 1) as f64) as i32 as usize] += 1;
    }

    pub(super) fn edges(&self) -> Vec<f64> {
        (0..=BINS).map(|edge| self.low + edge as f64 * self.width).collect()
    }
}
