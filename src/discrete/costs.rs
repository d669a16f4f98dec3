//! The costs of an assignment problem, as its solvers read them.

/// Costs between two sides, numbered 0 and 1.
pub(crate) trait Costs {
    /// The price of leaving each item of a side unmatched; it may be infinite.
    fn unmatched(&self, side: usize) -> &[f64];
    /// Whether the costs of all pairs are finite.
    fn is_finite(&self) -> bool;
    /// Writes the costs from one item to every item of the other side.
    fn row(&self, side: usize, item: usize, out: &mut [f64]);
}
