//! Distances between all pairs of long vectors.
//!
//! Differences are taken entry by entry, in a register-blocked kernel laid out like a matrix product. Unlike the
//! expansion |a|² + |b|² − 2a·b this loses nothing on nearly equal vectors, and it is exact on whole numbers.

use pulp::{Simd, WithSimd};

use super::blocks;
use crate::error::Result;
use crate::runtime::{Context, simd};

/// Entries of each vector that one kernel call covers, so that its operands stay in the first-level cache.
const DEPTH: usize = 256;
/// Vectors that are broadcast against a packed panel at once.
const STREAMED: usize = 5;
/// Doubles of all vectors that are worked through before moving on, so that they stay in the last-level cache.
const SLAB: usize = 1 << 20;

/// How entry-wise differences are combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Metric {
    SumOfSquares,
    SumOfMagnitudes,
    Largest,
}

/// Adds one range of entries into some columns of the result.
struct Task<'a> {
    metric: Metric,
    /// The vectors of the result's first rows.
    streamed: &'a [&'a [f64]],
    /// The vectors of the columns in `out`.
    packed: &'a [&'a [f64]],
    entries: std::ops::Range<usize>,
    /// The first of these columns, if only entries down to the diagonal are wanted.
    diagonal: Option<usize>,
    out: &'a mut [f64],
    panels: &'a mut Vec<f64>,
}

impl WithSimd for Task<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        match self.metric {
            Metric::SumOfSquares => self.run(simd, |total, d| simd.mul_add_e_f64s(d, d, total), |a, b| a + b),
            Metric::SumOfMagnitudes => self.run(simd, |total, d| simd.add_f64s(total, simd.abs_f64s(d)), |a, b| a + b),
            Metric::Largest => self.run(simd, |total, d| simd.max_f64s(total, simd.abs_f64s(d)), simd::larger),
        }
    }
}

impl Task<'_> {
    #[inline(always)]
    fn run<S: Simd>(self, simd: S, add: impl Fn(S::f64s, S::f64s) -> S::f64s, merge: impl Fn(f64, f64) -> f64) {
        let width = 2 * S::F64_LANES;
        let height = self.out.len() / self.packed.len();
        let size = self.packed.len().next_multiple_of(width) * DEPTH;
        self.panels.resize(size + 8, 0.0);
        let aligned = self.panels.as_ptr().align_offset(64).min(8);
        let panels = &mut self.panels[aligned..][..size];
        for span in blocks(self.entries.len(), DEPTH) {
            let (start, len) = (self.entries.start + span.start, span.len());
            for (group, panel) in self.packed.chunks(width).zip(panels.chunks_exact_mut(width * DEPTH)) {
                for (lane, vector) in group.iter().enumerate() {
                    for (step, &value) in panel.chunks_exact_mut(width).zip(&vector[start..][..len]) {
                        step[lane] = value;
                    }
                }
            }
            for (block, group) in self.streamed.chunks(STREAMED).enumerate() {
                let rows: [&[f64]; STREAMED] = std::array::from_fn(|k| &group[k.min(group.len() - 1)][start..][..len]);
                let below = self.diagonal.map_or(0, |first| (block * STREAMED).saturating_sub(first) / width);
                for (panel, columns) in
                    panels.chunks_exact(width * DEPTH).zip(self.out.chunks_mut(width * height)).skip(below)
                {
                    let totals = kernel(simd, &S::as_simd_f64s(panel).0.as_chunks().0[..len], rows, &add);
                    let totals: &[f64] = bytemuck::cast_slice(totals.as_flattened());
                    for (lane, column) in columns.chunks_exact_mut(height).enumerate() {
                        for (k, entry) in column[block * STREAMED..][..group.len()].iter_mut().enumerate() {
                            *entry = merge(*entry, totals[k * width + lane]);
                        }
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn kernel<S: Simd>(
    simd: S,
    panel: &[[S::f64s; 2]],
    rows: [&[f64]; STREAMED],
    add: &impl Fn(S::f64s, S::f64s) -> S::f64s,
) -> [[S::f64s; 2]; STREAMED] {
    assert!(rows.iter().all(|row| row.len() == panel.len()));
    let mut totals = [[simd.splat_f64s(0.0); 2]; STREAMED];
    for (k, &[left, right]) in panel.iter().enumerate() {
        for (total, row) in totals.iter_mut().zip(rows) {
            let value = simd.splat_f64s(row[k]);
            *total = [add(total[0], simd.sub_f64s(left, value)), add(total[1], simd.sub_f64s(right, value))];
        }
    }
    totals
}

fn accumulate(
    ctx: &Context,
    metric: Metric,
    rows: &[&[f64]],
    cols: &[&[f64]],
    upper: bool,
    out: &mut [f64],
) -> Result<()> {
    if out.is_empty() {
        return Ok(());
    }
    let len = rows[0].len();
    let group = (cols.len() / (48 * ctx.threads())).clamp(1, 4) * 16;
    let slab = (SLAB / rows.len()).next_multiple_of(DEPTH).max(DEPTH);
    let slabs = blocks(len, slab);
    ctx.begin("distances", (slabs.len() * cols.len()) as u64);
    for entries in slabs {
        // The longest tasks go first.
        let tasks = cols.chunks(group).zip(out.chunks_mut(group * rows.len())).enumerate().rev();
        ctx.for_each_with(tasks, |panels, (index, (packed, out))| {
            let streamed = if upper { &rows[..index * group + packed.len()] } else { rows };
            simd::arch().dispatch(Task {
                metric,
                streamed,
                packed,
                entries: entries.clone(),
                diagonal: upper.then_some(index * group),
                out,
                panels,
            });
            ctx.advance(packed.len() as u64)
        })?;
    }
    Ok(())
}

/// Fills the zeroed matrix `out` with the distance from each of `rows` to each of `cols`.
pub(crate) fn between(ctx: &Context, metric: Metric, rows: &[&[f64]], cols: &[&[f64]], out: &mut [f64]) -> Result<()> {
    accumulate(ctx, metric, rows, cols, false, out)
}

/// Fills the zeroed square matrix `out` with the distances among `vectors`.
pub(crate) fn among(ctx: &Context, metric: Metric, vectors: &[&[f64]], out: &mut [f64]) -> Result<()> {
    accumulate(ctx, metric, vectors, vectors, true, out)?;
    mirror(out, vectors.len());
    Ok(())
}

/// Copies the upper triangle of a square matrix into the lower.
pub(crate) fn mirror(out: &mut [f64], n: usize) {
    for tile in blocks(n, 32) {
        for row in tile.start..n {
            for col in tile.start..tile.end.min(row) {
                out[col * n + row] = out[row * n + col];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    fn plain(metric: Metric, a: &[f64], b: &[f64]) -> f64 {
        let gaps = a.iter().zip(b).map(|(a, b)| (a - b).abs());
        match metric {
            Metric::SumOfSquares => gaps.map(|gap| gap * gap).sum(),
            Metric::SumOfMagnitudes => gaps.sum(),
            Metric::Largest => gaps.fold(0.0, f64::max),
        }
    }

    #[test]
    fn agrees_with_plain_loops() {
        let (ctx, mut rng) = (Context::default(), crate::numeric::random_stream(2, 0));
        for (n, len) in [(1, 3), (2, 0), (7, 1), (17, 257), (41, 30_000), (200, 19)] {
            let data: Vec<Vec<f64>> = (0..n).map(|_| (0..len).map(|_| rng.random()).collect()).collect();
            let vectors: Vec<&[f64]> = data.iter().map(Vec::as_slice).collect();
            for metric in [Metric::SumOfSquares, Metric::SumOfMagnitudes, Metric::Largest] {
                let (mut square, mut part) = (vec![0.0; n * n], vec![0.0; n * (n / 2)]);
                among(&ctx, metric, &vectors, &mut square).unwrap();
                between(&ctx, metric, &vectors, &vectors[..n / 2], &mut part).unwrap();
                assert_eq!(part, square[..part.len()]);
                for (at, &found) in square.iter().enumerate() {
                    let wanted = plain(metric, vectors[at % n], vectors[at / n]);
                    assert!((found - wanted).abs() <= 1e-13 * wanted, "{metric:?} {n} {len}");
                }
            }
        }
    }
}
