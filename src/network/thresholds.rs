//! The default thresholds of a filtration.

use super::Stack;
use crate::array::{Element, with_values};
use crate::error::{Result, number};

use crate::runtime::Context;
use crate::runtime::simd::{larger, smaller};

const DEFAULT_STEP: f64 = 0.01;

/// The smallest and the largest finite entry of the matrices, diagonals included, which the default thresholds span.
/// Fails if those thresholds would not fit the memory limit.
pub fn weight_range(ctx: &Context, stack: &Stack) -> Result<[f64; 2]> {
    let empty = [f64::INFINITY, f64::NEG_INFINITY];
    let widen = |[low, high]: [f64; 2], value: f64| [smaller(low, value), larger(high, value)];
    let ranges = ctx.map(stack.matrices(), |matrix| {
        with_values!(matrix.values(), |all| {
            let start = if all.len() < matrix.len() { [0.0; 2] } else { empty };
            all.chunks(1 << 20).try_fold(start, |range, chunk| {
                ctx.check()?;
                Ok(chunk.iter().map(|value| value.widen()).filter(|value| value.is_finite()).fold(range, widen))
            })
        })
    })?;
    let [low, high] = ranges.into_iter().flatten().filter(|value| value.is_finite()).fold(empty, widen);
    ensure!(low <= high, NonFinite, "the networks hold no finite value from which to choose thresholds");
    let what = format!("the default thresholds {}:0.01:{} (pass fewer)", number(low), number(high));
    ctx.admit((high - low) / DEFAULT_STEP * bytes_per_threshold(stack), &what)?;
    Ok([low, high])
}

pub(super) fn bytes_per_threshold(stack: &Stack) -> f64 {
    100.0 + 24.0 * stack.count() as f64
}

/// Steps of 0.01 across [`weight_range`].
pub fn default_thresholds(ctx: &Context, stack: &Stack) -> Result<Vec<f64>> {
    let [low, high] = weight_range(ctx, stack)?;
    let steps = ((high - low) / DEFAULT_STEP * (1.0 + 4.0 * f64::EPSILON)) as usize;
    Ok((0..=steps).map(|step| (low + step as f64 * DEFAULT_STEP).min(high)).collect())
}
