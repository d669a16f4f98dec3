//! Counting the values above each of many thresholds, in constant time for each value.
//!
//! With evenly spaced thresholds, a subtraction and a multiplication tell how many a value exceeds: 0.37 among 0, 0.1,
//! 0.2, ... lies at 3.7 steps, so it exceeds four. A value that is within rounding of a threshold, or any value among
//! uneven thresholds, is looked up in a fine grid whose cells know the thresholds before them and inside them.

use crate::discrete::{counts_to_offsets, factorize};
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{larger, prefetch, smaller, vectorized};
use crate::vector::ROUNDING_SHIFT;

const BATCH: usize = 128;

/// Distinct thresholds. A value's rank is the number of them that it exceeds.
pub(super) struct Levels {
    pub(super) ascending: Vec<f64>,
    /// The index in `ascending` of each threshold as given.
    pub(super) given: Vec<usize>,
    /// If the levels are evenly spaced: a grid that puts level k at k + 1, and the most by which it misses.
    even: Option<(Grid, f64)>,
    /// A grid with two cells for each level.
    fine: Grid,
    /// For each cell of that grid and one more, the number of levels in earlier cells and the next level.
    cells: Vec<(usize, f64)>,
    /// Whether some cell holds several levels.
    shared: bool,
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
    fn place(self, value: f64) -> f64 {
        smaller(larger((value - self.low) * self.scale, 0.25), self.last)
    }

    #[inline(always)]
    fn cell(self, value: f64) -> u32 {
        (self.place(value) + ROUNDING_SHIFT).to_bits() as u32
    }

    fn through(levels: &[f64]) -> Option<(Self, f64)> {
        let step = (levels.last()? - levels[0]) / (levels.len() - 1) as f64;
        let grid = Self { low: levels[0] - step, scale: 1.0 / step, last: levels.len() as f64 + 0.5 };
        let miss = levels.iter().zip(1u64..).map(|(&level, k)| (grid.place(level) - k as f64).abs()).fold(0.0, larger);
        (grid.scale.is_normal() && grid.low.is_finite() && miss < 1e-4).then_some((grid, miss))
    }

    /// Ranks values on a grid made by [`Self::through`]. Fails if one is so near a level that it must be compared.
    #[inline(always)]
    fn rank(self, miss: f64, values: &[f64], ranks: &mut [u32]) -> bool {
        let mut near = 0;
        for (rank, &value) in ranks.iter_mut().zip(values) {
            let between = self.place(value) - 0.5;
            let shifted = (between + 1.0) + ROUNDING_SHIFT;
            *rank = (shifted.to_bits() as u32).wrapping_sub(1);
            // The margin covers the rounding of the two lines above.
            near |= u64::from((between - (shifted - (ROUNDING_SHIFT + 1.0))).abs() >= 0.5 - 1e-6 - miss);
        }
        near == 0
    }
}

impl Levels {
    /// There must be no NaN.
    pub(super) fn new(ctx: &Context, thresholds: &[f64]) -> Result<Self> {
        const WHAT: &str = "the table of thresholds";
        ensure!(
            thresholds.len() < 1 << 31,
            Shape,
            "there are {} thresholds; at most 2^31 - 1 are possible",
            thresholds.len()
        );
        let last = (2 * thresholds.len()).min(1 << 30);
        let (mut cells, mut before) = (ctx.reserve(last + 2, WHAT)?, ctx.zeros::<usize>(last + 2, WHAT)?);
        let (ascending, given) = factorize(thresholds);
        let mut finite = ascending.iter().copied().filter(|level| level.is_finite());
        let low = finite.next().unwrap_or(0.0);
        let scale = last as f64 / (finite.next_back().unwrap_or(low + 1.0) - low);
        let fine = Grid { low, scale: if scale.is_normal() { scale } else { 1.0 }, last: last as f64 };
        ascending.iter().for_each(|&level| before[fine.cell(level) as usize] += 1);
        let shared = before.iter().any(|&count| count > 1);
        counts_to_offsets(&mut before);
        cells.extend(before.into_iter().map(|rank| (rank, *ascending.get(rank).unwrap_or(&f64::INFINITY))));
        Ok(Self { even: Grid::through(&ascending), ascending, given, fine, cells, shared })
    }

    /// A zeroed count for each rank.
    pub(super) fn new_tally(&self) -> Vec<u64> {
        vec![0; self.ascending.len() + 1]
    }

    fn rank_by_comparison(&self, values: &[f64], ranks: &mut [u32]) {
        let (grid, cells) = (self.fine, &self.cells[..]);
        vectorized!(ranks.iter_mut().zip(values).for_each(|(cell, &value)| *cell = grid.cell(value)));
        for (cell, &value) in ranks.iter_mut().zip(values) {
            let (before, next) = cells[*cell as usize];
            let inside = if self.shared {
                self.ascending[before..cells[*cell as usize + 1].0].partition_point(|&level| level < value)
            } else {
                usize::from(next < value)
            };
            *cell = (before + inside) as u32;
        }
    }

    /// Adds finite values to a tally, while those from `next` on are fetched.
    pub(super) fn tally(&self, values: &[f64], tally: &mut [u64], next: *const f64) {
        let mut ranks = [0; BATCH];
        for (batch, values) in values.chunks(BATCH).enumerate() {
            let ranks = &mut ranks[..values.len()];
            if !self.even.is_some_and(|(grid, miss)| vectorized!(grid.rank(miss, values, ranks))) {
                self.rank_by_comparison(values, ranks);
            }
            let (lines, rest) = ranks.as_chunks::<8>();
            for (at, &line) in lines.iter().enumerate() {
                prefetch(next.wrapping_add(batch * BATCH + 8 * at));
                line.into_iter().for_each(|rank| tally[rank as usize] += 1);
            }
            rest.iter().for_each(|&rank| tally[rank as usize] += 1);
        }
    }

    /// The number of tallied values above each level.
    pub(super) fn above(mut tally: Vec<u64>) -> Vec<u64> {
        tally.remove(0);
        (1..tally.len()).rev().for_each(|level| tally[level - 1] += tally[level]);
        tally
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn counts_as_comparisons_do_at_and_beside_the_levels() {
        let grids: [fn(f64) -> f64; 9] = [
            |k| -1.0 + k * 0.01,
            |k| f64::from((k * 0.01) as f32),
            |k| k,
            |k| 1e15 + k * 0.3,
            |k| k * 1e-320,
            |k| (k - 100.0) * 1.7e306,
            |k| k + 9e-5 * (k % 3.0 - 1.0) * f64::from(k % 199.0 != 0.0),
            |k| (k / 10.0).exp(),
            |k| [f64::NEG_INFINITY, k, f64::INFINITY][k as usize % 3],
        ];
        let mut rng = crate::runtime::random_stream(3, 0);
        for grid in grids {
            for count in [0, 1, 2, 200] {
                let levels =
                    Levels::new(&Context::default(), &(0..count).map(|k| grid(f64::from(k))).collect::<Vec<_>>())
                        .unwrap();
                let mut values: Vec<f64> = (0..1000).map(|_| grid(rng.random_range(-3.0..203.0))).collect();
                values.extend([f64::MIN, f64::MAX, 0.0]);
                for &level in &levels.ascending {
                    values.extend([level.next_down(), level, level.next_up(), level - 5e-5, level + 5e-5]);
                }
                values.retain(|value| value.is_finite());
                let above = |&level: &f64| values.iter().filter(|&&value| value > level).count() as u64;
                for together in [1, 300] {
                    let mut tally = levels.new_tally();
                    values.chunks(together).for_each(|values| levels.tally(values, &mut tally, values.as_ptr()));
                    assert_eq!(Levels::above(tally), levels.ascending.iter().map(above).collect::<Vec<_>>());
                }
            }
        }
    }
}
