//! Squared distances among sorted vectors by a matrix product, without its usual loss of digits.
//!
//! The expansion |a|² + |b|² − 2a·b takes half the operations of differences, but cancels when a and b are close. So it
//! is applied only to residuals: in each block of m entries, a vector loses its middle value, and then the trend that
//! a central vector has there. With middle values s, t and residuals x, y:
//!
//! |a − b|² = m·(s − t)² + 2·(s − t)·(Σx − Σy) + |x|² + |y|² − 2x·y
//!
//! Sorted vectors are smooth but at their ends, which are left to differences. So the residuals are small beside nearly
//! every distance. Each distance is compared with them, and taken again from differences if they are not. Nothing is
//! divided, so whole numbers stay whole.
//!
//! This saves a tenth to a fifth of a call on a busy machine, and a twentieth on an idle one.

use super::panels::DEPTH;
use super::sums::{accumulate, among, mirror, strips};
use super::tile::{Method, Metric};
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::squared_distance;

/// A distance is kept if the rounded terms are at most this many times as large.
const MOST_CANCELLATION: f64 = 4.0;
/// Sums of whole numbers in this range are exact, but their terms may not be.
const BARELY_EXACT: std::ops::Range<f64> = (1u64 << 43) as f64..(1u64 << 54) as f64;
/// One pair on its own costs about as much as this many in a tile.
const COST_ALONE: usize = 16;
/// Fewer or shorter vectors gain nothing.
const LEAST: [usize; 2] = [32, 4 * DEPTH];

/// The vector nearest to the medians at a few places. A poor choice costs only time.
fn central<'a>(vectors: &[&'a [f64]]) -> &'a [f64] {
    let (len, mut gaps) = (vectors[0].len(), vec![0.0; vectors.len()]);
    for at in (len / 32..len).step_by(len / 16) {
        let mut values: Vec<f64> = vectors.iter().map(|vector| vector[at]).collect();
        let median = *values.select_nth_unstable_by(vectors.len() / 2, f64::total_cmp).1;
        gaps.iter_mut().zip(vectors).for_each(|(gap, vector)| *gap += (vector[at] - median).abs());
    }
    vectors.iter().zip(gaps).min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are vectors").0
}

/// Fills the upper triangle of `out`, and returns the test of whether the distance of a pair must be taken again.
fn expanded(
    ctx: &Context,
    vectors: &[&[f64]],
    center: &[f64],
    out: &mut [f64],
) -> Result<impl Fn(usize, usize, f64) -> bool + use<>> {
    let (len, direct) = (vectors[0].len(), Method::Direct(Metric::SumOfSquares));
    let mut plan = strips(DEPTH..len - DEPTH, Method::Expanded(center));
    plan.extend([(0..DEPTH, direct), (len - DEPTH..len, direct)]);
    let exposure = accumulate(ctx, &plan, vectors, None, out)?;
    Ok(move |i: usize, j: usize, distance: f64| {
        let kept = (exposure[i] + exposure[j]) / MOST_CANCELLATION <= distance && distance.is_finite();
        !kept || BARELY_EXACT.contains(&distance)
    })
}

/// Fills the zeroed square matrix `out` with the squared distances among `vectors`. It is right for any vectors, and
/// fast for sorted ones.
pub(crate) fn squares_among_sorted(ctx: &Context, vectors: &[&[f64]], out: &mut [f64]) -> Result<()> {
    squares_around(ctx, vectors, || central(vectors).to_vec(), out)
}

/// The same for vectors in no order, such as points. Their centre is the median of a few in each entry.
pub(crate) fn squares_among_points(ctx: &Context, vectors: &[&[f64]], out: &mut [f64]) -> Result<()> {
    let median = |at: usize| {
        let mut values: [f64; 15] = std::array::from_fn(|k| vectors[k * vectors.len() / 15][at]);
        *values.select_nth_unstable_by(7, f64::total_cmp).1
    };
    squares_around(ctx, vectors, || (0..vectors[0].len()).map(median).collect(), out)
}

fn squares_around(ctx: &Context, vectors: &[&[f64]], center: impl Fn() -> Vec<f64>, out: &mut [f64]) -> Result<()> {
    let n = vectors.len();
    if n < LEAST[0] || vectors[0].len() < LEAST[1] {
        return among(ctx, Metric::SumOfSquares, vectors, out);
    }
    let doubtful = expanded(ctx, vectors, &center(), out)?;
    let columns = out.chunks(n).enumerate();
    let doubts: usize = columns.map(|(j, column)| (0..j).filter(|&i| doubtful(i, j, column[i])).count()).sum();
    if doubts * COST_ALONE > pairs(n) {
        out.fill(0.0);
        return among(ctx, Metric::SumOfSquares, vectors, out);
    }
    ctx.for_each(out.chunks_mut(n).enumerate(), |(j, column)| {
        for (i, distance) in column[..j].iter_mut().enumerate().filter(|(i, distance)| doubtful(*i, j, **distance)) {
            let pieces = vectors[i].chunks(4096).zip(vectors[j].chunks(4096));
            *distance = pieces.map(|(a, b)| squared_distance(a, b)).sum();
            ctx.check()?;
        }
        Ok(())
    })?;
    mirror(out, n);
    Ok(())
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::runtime::random_stream;

    /// Sorted vectors; `shape` is given the number of the vector and a uniform draw.
    fn sample(n: usize, len: usize, shape: impl Fn(usize, f64) -> f64) -> Vec<Vec<f64>> {
        let mut rng = random_stream(4, 0);
        let mut data: Vec<Vec<f64>> = (0..n).map(|k| (0..len).map(|_| shape(k, rng.random())).collect()).collect();
        data.iter_mut().for_each(|vector| vector.sort_by(f64::total_cmp));
        data
    }

    fn distances(threads: usize, data: &[Vec<f64>]) -> Vec<f64> {
        let vectors: Vec<&[f64]> = data.iter().map(Vec::as_slice).collect();
        let mut out = vec![0.0; data.len().pow(2)];
        squares_among_sorted(&Context::default().with_threads(threads).unwrap(), &vectors, &mut out).unwrap();
        out
    }

    /// Kahan's compensated sum of the squared differences.
    fn careful(a: &[f64], b: &[f64]) -> f64 {
        let add =
            |(sum, lost): (f64, f64), term: f64| (sum + (term - lost), (sum + (term - lost) - sum) - (term - lost));
        a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).fold((0.0, 0.0), add).0
    }

    fn assert_accurate(data: &[Vec<f64>]) {
        let (n, found) = (data.len(), distances(1, data));
        assert_eq!(found, distances(3, data));
        for (i, j) in (0..n).flat_map(|j| (0..=j).map(move |i| (i, j))) {
            let (found, mirrored, wanted) = (found[j * n + i], found[i * n + j], careful(&data[i], &data[j]));
            assert!(found == mirrored && (found - wanted).abs() <= 1e-14 * wanted, "{i} {j}: {found:e} {wanted:e}");
        }
    }

    #[test]
    fn keeps_the_digits_of_every_distance() {
        let shapes: [fn(usize, f64) -> f64; 9] = [
            |_, u| (u / (1.0 - u)).ln(),
            |_, u| 1e9 + u,
            |_, u| 1.0 / u,
            |_, u| (30.0 * u).floor() / 7.0,
            |_, u| if u < 0.8 { 0.0 } else { u },
            |k, u| u + k as f64,
            |k, u| u * 2f64.powi(k as i32),
            |k, u| u + if k % 2 == 0 { 0.0 } else { 1e4 },
            |k, u| u * 1e-9 + if k < 3 { 0.0 } else { 1.0 / 3.0 },
        ];
        for shape in shapes {
            assert_accurate(&sample(37, 5000, shape));
        }
        assert_accurate(&sample(490, 1025, shapes[0]));
    }

    #[test]
    fn keeps_the_digits_of_twins() {
        for twins in [3, 30] {
            for gap in [0.0, 1e-15, 1e-9, 1e-4, 1e-3, 1e-2] {
                let mut data = sample(40, 3000, |k, u| (u - 0.5) * (1.0 + k as f64));
                for k in 1..twins {
                    data[k] = data[0].iter().zip(&data[k]).map(|(first, own)| first + gap * own).collect();
                }
                assert_accurate(&data);
            }
        }
    }

    #[test]
    fn is_exact_on_whole_numbers() {
        for scale in [10.0, 1e4, 1e6, 2e7, 1e8] {
            let data = sample(40, 3000, |_, u| (scale * u).floor());
            for (at, found) in distances(2, &data).into_iter().enumerate() {
                let wanted: i128 =
                    data[at % 40].iter().zip(&data[at / 40]).map(|(a, b)| ((a - b) as i128).pow(2)).sum();
                assert!(wanted >= 1 << 53 || found as i128 == wanted);
            }
        }
    }

    #[test]
    fn overflows_only_where_the_distance_does() {
        let data = sample(70, 2000, |k, u| if k < 2 { -f64::MAX } else { u });
        let found = distances(2, &data);
        assert_eq!([found[1], found[2]], [0.0, f64::INFINITY]);
        assert!((found[2 * 70 + 3] / careful(&data[2], &data[3]) - 1.0).abs() < 1e-14);
    }

    #[test]
    fn takes_no_distance_again_among_ordinary_groups() {
        let data = sample(40, 20_000, |k, u| u.powi(2) + 0.1 * (k % 2) as f64);
        let (vectors, mut out) = (data.iter().map(Vec::as_slice).collect::<Vec<_>>(), vec![0.0; 1600]);
        let doubtful = expanded(&Context::default(), &vectors, central(&vectors), &mut out).unwrap();
        assert!((0..40).all(|j| (0..j).all(|i| !doubtful(i, j, out[j * 40 + i]))));
        assert_accurate(&data);
    }
}
