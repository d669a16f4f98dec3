//! The sums over all pairs, shared among threads in tiles of vectors and strips of entries.

use std::ops::Range;
use std::sync::Mutex;

use super::panels::DEPTH;
use super::tile::{Method, Metric, Tile};

use crate::error::Result;
use crate::runtime::{Context, blocks, simd};

/// The most vectors on one side of a tile.
const GROUP: usize = 480;

/// Some entries of all vectors, and how they are compared.
type Strip<'a> = (Range<usize>, Method<'a>);

/// Cuts entries into enough tasks for many threads. The cuts must not depend on the threads, or the sums would.
pub(super) fn strips(entries: Range<usize>, method: Method) -> Vec<Strip> {
    let size = DEPTH * (entries.len() / (32 * DEPTH)).clamp(2, 16);
    entries.clone().step_by(size).map(|start| (start..entries.end.min(start + size), method)).collect()
}

/// Fills the zeroed `out`; without `cols`, the upper triangle of the rows against themselves. In that case it returns
/// the exposure of each vector.
///
/// Threads share out the entries as well as the pairs, so that a few hundred vectors are each read only once.
pub(super) fn accumulate(
    ctx: &Context,
    plan: &[Strip],
    rows: &[&[f64]],
    cols: Option<&[&[f64]]>,
    out: &mut [f64],
) -> Result<Vec<f64>> {
    let mut exposure = vec![0.0; rows.len()];
    if out.is_empty() {
        return Ok(exposure);
    }
    let all_cols = cols.unwrap_or(rows);
    let groups = |count: usize| blocks(count, count.div_ceil(count.div_ceil(GROUP)));
    let tiles: Vec<_> = groups(all_cols.len())
        .flat_map(|across| groups(rows.len()).map(move |down| (down, across.clone())))
        .filter(|(down, across)| cols.is_some() || down.start <= across.start)
        .collect();
    // Totals are used again, or the allocator would hand their pages back to the system after each strip.
    let spare = Mutex::new(Vec::new());
    let spare = || spare.lock().expect("pushing and popping cannot panic");
    ctx.begin("distances", (plan.len() * tiles.len()) as u64);
    ctx.for_each_in_order(
        (0..tiles.len() * plan.len()).map(|task| (&tiles[task / plan.len()], plan[task % plan.len()].clone())),
        |scratch, ((down, across), (entries, method))| {
            let cols = (cols.is_some() || down != across).then(|| &all_cols[across.clone()]);
            let room = spare().pop().unwrap_or_default();
            let totals =
                simd::arch().dispatch(Tile { method, rows: &rows[down.clone()], cols, entries, scratch, room });
            ctx.advance(1).map(|()| (down, across, cols.is_none(), method, totals))
        },
        |(down, across, diagonal, method, totals)| {
            for (k, column) in out.chunks_mut(rows.len()).skip(across.start).take(across.len()).enumerate() {
                let column = &mut column[down.start..if diagonal { down.start + k } else { down.end }];
                match method {
                    Method::Direct(Metric::Largest) => totals.merge_column(k, column, simd::larger),
                    _ => totals.merge_column(k, column, |a, b| a + b),
                }
            }
            if diagonal {
                crate::vector::add_scaled(&mut exposure[down.clone()], 1.0, &totals.exposure);
            }
            spare().push(totals.bands);
        },
    )?;
    Ok(exposure)
}

fn directly(metric: Metric, vectors: &[&[f64]]) -> Vec<Strip<'static>> {
    strips(0..vectors.first().map_or(0, |first| first.len()), Method::Direct(metric))
}

/// Fills the zeroed matrix `out` with the distance from each of `rows` to each of `cols`.
pub(crate) fn between(ctx: &Context, metric: Metric, rows: &[&[f64]], cols: &[&[f64]], out: &mut [f64]) -> Result<()> {
    accumulate(ctx, &directly(metric, rows), rows, Some(cols), out).map(drop)
}

/// Fills the zeroed square matrix `out` with the distances among `vectors`.
pub(crate) fn among(ctx: &Context, metric: Metric, vectors: &[&[f64]], out: &mut [f64]) -> Result<()> {
    accumulate(ctx, &directly(metric, vectors), vectors, None, out)?;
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
        let (ctx, mut rng) = (Context::default(), crate::runtime::random_stream(2, 0));
        for (n, len) in [(1, 3), (2, 0), (7, 1), (17, 257), (41, 30_000), (200, 19), (1000, 3)] {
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
