//! The distances between points that MATLAB's `pdist` defines.
//!
//! Each is computed as a measure that adds up, or takes the largest, over the coordinates and rises with the distance.
//! So searches compare measures, and only the results become distances.

use crate::pairwise::Metric;
use crate::runtime::simd::larger;

/// A distance between points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distance {
    /// The root of the summed squares of the differences.
    #[default]
    Euclidean,
    /// One minus the cosine of the angle.
    Cosine,
    /// One minus the correlation of the coordinates.
    Correlation,
    /// The summed magnitudes of the differences.
    CityBlock,
    /// The largest difference.
    Chebychev,
}

impl Distance {
    /// Whether points are first scaled to unit length. One minus the cosine is then half their squared distance, which
    /// keeps its digits at small angles.
    pub(super) fn is_angular(self) -> bool {
        matches!(self, Self::Cosine | Self::Correlation)
    }

    pub(super) fn metric(self) -> Metric {
        match self {
            Self::CityBlock => Metric::SumOfMagnitudes,
            Self::Chebychev => Metric::Largest,
            _ => Metric::SumOfSquares,
        }
    }

    /// The measure after one more coordinate, in which the points differ by `gap`.
    #[inline(always)]
    pub(super) fn extend(self, measure: f64, gap: f64) -> f64 {
        match self {
            Self::CityBlock => measure + gap.abs(),
            Self::Chebychev => larger(measure, gap.abs()),
            _ => measure + gap * gap,
        }
    }

    #[inline(always)]
    pub(super) fn of_measure(self, measure: f64) -> f64 {
        match self {
            Self::Euclidean => measure.sqrt(),
            Self::Cosine | Self::Correlation => measure / 2.0,
            Self::CityBlock | Self::Chebychev => measure,
        }
    }

    /// A measure that no pair within this distance exceeds.
    pub(super) fn reach(self, distance: f64) -> f64 {
        let measure = match self {
            Self::Euclidean => distance * distance,
            Self::Cosine | Self::Correlation => 2.0 * distance,
            Self::CityBlock | Self::Chebychev => distance,
        };
        measure * (1.0 + 1e-14) + f64::MIN_POSITIVE
    }
}
