//! The thresholds of a filtration, when the caller gives none.
//!
//! PH-STAT steps by 0.01 across the entries, which suits correlations. Streamline counts get millions of such steps,
//! and tiny weights one or two.

use super::Stack;
use crate::array::Array;
use crate::error::{Result, number};
use crate::runtime::simd::{larger, smaller};
use crate::runtime::{Context, bytes_of};
use crate::vector::extremes;

const DEFAULT_STEP: f64 = 0.01;
/// Steps of 0.01 suit networks if they give this many thresholds.
const SUITABLE: std::ops::RangeInclusive<f64> = 3.0..=1e5;
/// The steps of a plot where those of 0.01 do not suit.
const DISPLAY_STEPS: usize = 1000;

/// The smallest and largest of some finite values.
#[derive(Clone, Copy)]
struct Span([f64; 2]);

impl Span {
    const EMPTY: Self = Self([f64::INFINITY, f64::NEG_INFINITY]);

    fn with(self, value: f64) -> Self {
        if value.is_finite() { Self([smaller(self.0[0], value), larger(self.0[1], value)]) } else { self }
    }

    fn merged(self, other: Self) -> Self {
        other.0.into_iter().fold(self, Self::with)
    }

    /// The number of thresholds in steps of 0.01.
    fn count(self) -> f64 {
        ((self.0[1] - self.0[0]) / DEFAULT_STEP * (1.0 + 4.0 * f64::EPSILON)).floor() + 1.0
    }

    fn steps(self, ctx: &Context) -> Result<Vec<f64>> {
        let [low, high] = self.0;
        ctx.collect(
            (0..self.count() as usize).map(|step| (low + step as f64 * DEFAULT_STEP).min(high)),
            "the thresholds",
        )
    }
}

/// The span of the edges above the diagonal of one matrix, and that of all its entries.
fn spans_of(ctx: &Context, matrix: Array) -> Result<[Span; 2]> {
    let (nodes, mut spans) = (matrix.shape()[0], [Span::EMPTY; 2]);
    if matrix.is_sparse() {
        let mut unstored = [crate::discrete::pairs(nodes), matrix.len()];
        for (row, col, value) in matrix.stored_entries() {
            for part in usize::from(row >= col)..2 {
                (spans[part], unstored[part]) = (spans[part].with(value), unstored[part] - 1);
            }
        }
        return Ok([0, 1].map(|part| if unstored[part] > 0 { spans[part].with(0.0) } else { spans[part] }));
    }
    let (mut buffer, mut pacer) = (Vec::new(), ctx.pacer());
    for col in 0..nodes {
        let (above, rest) = matrix.column(col, 0..nodes, &mut buffer).split_at(col);
        for (span, values) in spans.iter_mut().zip([above, rest]) {
            let (high, low) = extremes(values);
            let is_plain =
                high.is_finite() && low.is_finite() && !values.iter().fold(false, |any, value| any | value.is_nan());
            *span = if is_plain { span.with(low).with(high) } else { values.iter().copied().fold(*span, Span::with) };
        }
        pacer.tick(nodes)?;
    }
    Ok([spans[0], spans[0].merged(spans[1])])
}

/// [`spans_of`] over all networks.
fn spans(ctx: &Context, stack: &Stack) -> Result<[Span; 2]> {
    let each = ctx.map(stack.matrices(), |matrix| spans_of(ctx, matrix))?;
    let [edges, all] = [0, 1].map(|part| each.iter().fold(Span::EMPTY, |span, own| span.merged(own[part])));
    ensure!(all.0[0] <= all.0[1], NonFinite, "the networks hold no finite value from which to choose thresholds");
    Ok([edges, all])
}

/// Whether steps of 0.01 are not too many, and not too few where the edges differ.
fn suit([edges, all]: [Span; 2]) -> bool {
    SUITABLE.contains(&all.count()) && (SUITABLE.contains(&edges.count()) || edges.0[0] >= edges.0[1])
}

/// The smallest and the largest finite entry of the matrices, diagonals included, which the default thresholds span.
/// Warns if those thresholds do not suit the weights, and fails if their curves would not fit the memory limit.
pub fn weight_range(ctx: &Context, stack: &Stack) -> Result<[f64; 2]> {
    let [edges, all] = spans(ctx, stack)?;
    let what = format!("the default thresholds {}:0.01:{}", number(all.0[0]), number(all.0[1]));
    ctx.admit(all.count() * bytes_of::<[f64; 3]>(stack.count() + 1), &format!("{what} (pass fewer)"))?;
    if !suit([edges, all]) {
        let [low, high] = (if edges.0[0] < edges.0[1] { edges } else { all }).0.map(number);
        let advice = format!("pass thresholds that suit the weights, such as linspace({low}, {high}, 200)");
        ctx.warn("thresholds", format!("{what} number {}; {advice}", number(all.count())));
    }
    Ok(all.0)
}

/// Steps of 0.01 across [`weight_range`].
pub fn default_thresholds(ctx: &Context, stack: &Stack) -> Result<Vec<f64>> {
    Span(weight_range(ctx, stack)?).steps(ctx)
}

/// The [`default_thresholds`], if they suit the weights. Warns if they are coarse.
pub(crate) fn suitable_steps(ctx: &Context, stack: &Stack) -> Result<Option<Vec<f64>>> {
    let [edges, all] = spans(ctx, stack)?;
    if suit([edges, all]) && (3.0..20.0).contains(&edges.count()) {
        let found = format!("only {} of the default thresholds, in steps of 0.01, lie among the edges", edges.count());
        ctx.warn("thresholds", format!("{found}; pass finer ones"));
    }
    suit([edges, all]).then(|| all.steps(ctx)).transpose()
}

/// Thresholds for a plot at any scale: steps of 0.01 if they suit the weights, else 1,000 steps across the edges.
pub fn display_thresholds(ctx: &Context, stack: &Stack) -> Result<Vec<f64>> {
    let [edges, all] = spans(ctx, stack)?;
    if suit([edges, all]) {
        return all.steps(ctx);
    }
    let [low, high] = (if edges.0[0] < edges.0[1] { edges } else { all }).0;
    let at = |step: usize| step as f64 / DISPLAY_STEPS as f64;
    Ok(if low == high { vec![low] } else { (0..=DISPLAY_STEPS).map(|k| low * (1.0 - at(k)) + high * at(k)).collect() })
}
