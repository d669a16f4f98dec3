//! Filtration thresholds: the default grid, and counting the values above each threshold.

use super::Stack;
use crate::array::{Element, with_values};
use crate::error::{Result, number};
use crate::numeric::factorize;
use crate::numeric::sort::ROUNDING_SHIFT;
use crate::runtime::Context;
use crate::runtime::simd::{larger, smaller, vectorized};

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

/// Distinct thresholds, with a uniform grid over them that finds a value's place in constant time.
pub(super) struct Levels {
    pub(super) ascending: Vec<f64>,
    /// The index in `ascending` of each threshold as given.
    pub(super) given: Vec<usize>,
    grid: Grid,
    /// For each cell and one more, the number of levels in earlier cells.
    before: Vec<usize>,
    /// For each cell, its level or infinity; `None` if some cell holds several.
    only: Option<Vec<f64>>,
}

#[derive(Clone, Copy)]
struct Grid {
    low: f64,
    scale: f64,
    last: f64,
}

impl Grid {
    /// Never decreases as the value grows.
    #[inline(always)]
    fn cell(self, value: f64) -> u32 {
        (smaller(larger((value - self.low) * self.scale, 0.0), self.last) + ROUNDING_SHIFT).to_bits() as u32
    }
}

impl Levels {
    pub(super) fn new(thresholds: &[f64]) -> Self {
        let (ascending, given) = factorize(thresholds);
        let mut finite = ascending.iter().copied().filter(|level| level.is_finite());
        let low = finite.next().unwrap_or(0.0);
        let last = (2 * ascending.len()).min(1 << 30);
        let scale = last as f64 / (finite.next_back().unwrap_or(low + 1.0) - low);
        let grid = Grid { low, scale: if scale.is_normal() { scale } else { 1.0 }, last: last as f64 };
        let mut before = vec![0; last + 2];
        ascending.iter().for_each(|&level| before[grid.cell(level) as usize] += 1);
        let alone = before.iter().all(|&count| count <= 1);
        crate::numeric::counts_to_offsets(&mut before);
        let level = |span: &[usize]| if span[1] > span[0] { ascending[span[0]] } else { f64::INFINITY };
        let only = alone.then(|| before.windows(2).map(level).collect());
        Self { ascending, given, grid, before, only }
    }

    /// A zeroed tally for [`Self::tally`].
    pub(super) fn new_tally(&self) -> Vec<u64> {
        vec![0; if self.only.is_some() { 2 * self.before.len() } else { self.ascending.len() + 1 }]
    }

    /// Adds finite values to a tally.
    pub(super) fn tally(&self, values: &[f64], tally: &mut [u64]) {
        let (mut cells, grid) = ([0u32; 256], self.grid);
        for values in values.chunks(cells.len()) {
            vectorized!(cells.iter_mut().zip(values).for_each(|(cell, &value)| *cell = grid.cell(value)));
            let located = cells.iter().map(|&cell| cell as usize).zip(values);
            match &self.only {
                Some(only) => located.for_each(|(cell, &value)| tally[2 * cell + usize::from(value > only[cell])] += 1),
                None => located.for_each(|(cell, &value)| {
                    let inside = &self.ascending[self.before[cell]..self.before[cell + 1]];
                    tally[self.before[cell] + inside.partition_point(|&level| level < value)] += 1;
                }),
            }
        }
    }

    /// The number of tallied values above each level.
    pub(super) fn above(&self, tally: &[u64]) -> Vec<u64> {
        let mut above = vec![0; self.ascending.len()];
        for (slot, &count) in tally.iter().enumerate().filter(|&(_, &count)| count > 0) {
            let passed = if self.only.is_some() { self.before[slot / 2] + slot % 2 } else { slot };
            if passed > 0 {
                above[passed - 1] += count;
            }
        }
        (1..above.len()).rev().for_each(|level| above[level - 1] += above[level]);
        above
    }
}
