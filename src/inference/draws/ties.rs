//! The one rule for ties.
//!
//! A draw counts against the null if its statistic reaches the observed one. Values that are equal on paper differ by
//! rounding, so a draw reaches the observed value if it falls short of it by no more than
//!
//! ```text
//! 1e-12 × (|observed| + cancellation)
//! ```
//!
//! The cancellation is the size of the terms whose differences make the statistic, in the statistic's own unit. It is 0
//! for a ratio of exact sums. Each statistic states its own, and nothing else about ties.

const ROUNDING: f64 = 1e-12;

/// How far a value may be from an equal one.
pub(crate) fn tolerance(observed: f64, cancellation: f64) -> f64 {
    if observed.is_finite() { ROUNDING * (observed.abs() + cancellation) } else { 0.0 }
}

/// The smallest value that reaches `observed`.
pub(crate) fn goal(observed: f64, cancellation: f64) -> f64 {
    observed - tolerance(observed, cancellation)
}
