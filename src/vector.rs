//! Sums, means, extremes and norms of vectors.

use crate::runtime::simd::{larger, reduce, smaller, vectorized};

/// Adding this leaves a small number's nearest integer in the low bits.
pub(crate) const ROUNDING_SHIFT: f64 = (1u64 << 52) as f64;

/// The sum, added in halves so that rounding grows only with the logarithm of the length.
fn sum(values: &[f64]) -> f64 {
    if values.len() <= 1024 {
        return reduce(values, 0.0, |a, b| a + b);
    }
    let (left, right) = values.split_at(values.len() / 2);
    sum(left) + sum(right)
}

/// The mean, which is finite whenever the values are.
pub(crate) fn mean(values: &[f64]) -> f64 {
    let (total, count) = (sum(values), values.len() as f64);
    if total.is_finite() { total / count } else { values.iter().map(|value| value / count).sum() }
}

/// The largest magnitude, or 0.
#[inline(always)]
pub(crate) fn largest_magnitude(values: &[f64]) -> f64 {
    reduce(values, 0.0, |a, b| larger(a, b.abs()))
}

/// A power of two near `magnitude` (1 for 0 and Inf), by which numbers can be divided and multiplied without rounding.
pub(crate) fn binary_unit(magnitude: f64) -> f64 {
    if magnitude > 0.0 && magnitude.is_finite() {
        libm::ldexp(1.0, libm::ilogb(magnitude).clamp(-1000, 1000))
    } else {
        1.0
    }
}

/// The unit in which numbers up to `magnitude` can be squared without overflow or underflow: 1 for ordinary ones.
pub(crate) fn safe_unit(magnitude: f64) -> f64 {
    if (1e-100..1e100).contains(&magnitude) { 1.0 } else { binary_unit(magnitude) }
}

/// Expresses `values` in `unit`.
pub(crate) fn divide(values: &mut [f64], unit: f64) {
    if unit != 1.0 {
        values.iter_mut().for_each(|value| *value /= unit);
    }
}

/// Converts squares of numbers that were in `unit` back. Returns `false` if one is then beyond the range of doubles.
pub(crate) fn restore_squares(squares: &mut [f64], unit: f64) -> bool {
    let restore = |square: &mut f64| {
        let was_zero = *square == 0.0;
        *square = *square * unit * unit;
        was_zero || square.is_normal()
    };
    unit == 1.0 || squares.iter_mut().map(restore).fold(true, |all, is_kept| all & is_kept)
}

/// Fails unless `order` is at least 1 (Inf included), as the order of a norm must be.
pub(crate) fn check_order(order: f64) -> crate::Result<()> {
    ensure!(order >= 1.0, Value, "r is {}; it must be at least 1, or Inf", crate::error::number(order));
    Ok(())
}

/// The `order`-norm of `values`, without overflow or underflow on the way.
pub(crate) fn norm(values: impl Iterator<Item = f64> + Clone, order: f64) -> f64 {
    let largest = values.clone().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    if largest == 0.0 || largest.is_infinite() || order.is_infinite() {
        return largest;
    }
    if order == 1.0 {
        return values.map(f64::abs).sum();
    }
    if order == 2.0 {
        let unit = binary_unit(largest);
        return unit * values.map(|value| (value / unit).powi(2)).sum::<f64>().sqrt();
    }
    largest * values.map(|value| raise(value.abs() / largest, order)).sum::<f64>().powf(1.0 / order)
}

/// The entry-wise mean of one or more vectors. Rounding is monotone, so an order that holds in each holds in the mean.
pub(crate) fn centroid(vectors: &[&[f64]]) -> Vec<f64> {
    let count = vectors.len() as f64;
    let scaled_mean = |scale: f64| {
        let mut total = vec![0.0; vectors[0].len()];
        for vector in vectors {
            vectorized!(total.iter_mut().zip(*vector).for_each(|(total, value)| *total += value * scale));
        }
        total.iter_mut().for_each(|total| *total /= count * scale);
        total
    };
    let mean = scaled_mean(1.0);
    if mean.iter().all(|value| value.is_finite()) { mean } else { scaled_mean(0.25 / binary_unit(count)) }
}

/// The sum of `term` over the entries of two vectors, in sixteen independent lanes.
#[inline(always)]
pub(crate) fn sum_of_terms(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let mut lanes = [0.0; 16];
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        for k in 0..16 {
            lanes[k] += term(a[k], b[k]);
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(&a, &b)| term(a, b)).sum();
    std::hint::black_box(lanes).iter().sum::<f64>() + rest
}

pub(crate) fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    vectorized!(sum_of_terms(a, b, |a, b| (a - b) * (a - b)))
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    vectorized!(sum_of_terms(a, b, |a, b| a * b))
}

/// Adds `factor` times `other` to `total`.
pub(crate) fn add_scaled(total: &mut [f64], factor: f64, other: &[f64]) {
    vectorized!(total.iter_mut().zip(other).for_each(|(total, value)| *total += factor * value));
}

/// Removes from `values` their parts along the orthonormal `basis`, by Gram-Schmidt. A second pass removes what
/// rounding left in the first.
pub(crate) fn orthogonalize(values: &mut [f64], basis: impl IntoIterator<Item: AsRef<[f64]>> + Clone) {
    for vector in basis.clone().into_iter().chain(basis) {
        let overlap = dot(vector.as_ref(), values);
        add_scaled(values, -overlap, vector.as_ref());
    }
}

/// The largest and the smallest of some values.
pub(crate) fn extremes(values: &[f64]) -> (f64, f64) {
    vectorized!((reduce(values, f64::NEG_INFINITY, larger), reduce(values, f64::INFINITY, smaller)))
}

/// Centres the values and scales them to unit length. Returns their rounding error in that scale, or `None` if they
/// are constant but for rounding, and then makes them zero.
pub(crate) fn standardize(values: &mut [f64]) -> Option<f64> {
    let (high, low) = extremes(values);
    let factor = binary_unit(high.abs().max(low.abs())).recip();
    if high * factor - low * factor <= 8.0 * f64::EPSILON {
        values.fill(0.0);
        return None;
    }
    // Subtracting one of the values first is exact where they are close, and keeps the digits in which they differ.
    values.iter_mut().for_each(|value| *value = *value * factor - low * factor);
    let centre = mean(values);
    values.iter_mut().for_each(|value| *value -= centre);
    let length = dot(values, values).sqrt();
    values.iter_mut().for_each(|value| *value /= length);
    Some(8.0 * f64::EPSILON * (values.len() as f64).sqrt() / length)
}

/// A power. A whole one is a few multiplications, and several times faster.
#[inline]
pub(crate) fn raise(base: f64, power: f64) -> f64 {
    if power == f64::from(power as u8) { base.powi(power as i32) } else { base.powf(power) }
}

/// Replaces each value by a power of its `base`. A whole power is taken by repeated squaring, sixteen values at a time.
#[inline(always)]
pub(crate) fn raise_all(values: &mut [f64], base: impl Fn(f64) -> f64, power: f64) {
    let whole = power as u8;
    let (blocks, rest) =
        values.split_at_mut(if power == f64::from(whole) && whole > 0 { values.len() / 16 * 16 } else { 0 });
    for block in blocks.as_chunks_mut::<16>().0 {
        let mut squares = *block;
        for square in &mut squares {
            *square = base(*square);
        }
        *block = whole_powers(squares, whole);
    }
    for value in rest {
        *value = raise(base(*value), power);
    }
}

#[inline(always)]
fn whole_powers(mut squares: [f64; 16], mut power: u8) -> [f64; 16] {
    let mut products = [1.0; 16];
    loop {
        if power % 2 == 1 {
            for k in 0..16 {
                products[k] *= squares[k];
            }
        }
        power /= 2;
        if power == 0 {
            return products;
        }
        for square in &mut squares {
            *square *= *square;
        }
    }
}

/// The sum of the differences' sizes, each to a whole `power`. It may overflow or underflow.
pub(crate) fn sum_of_powers(a: &[f64], b: &[f64], power: u8) -> f64 {
    vectorized!(match power {
        3 => sum_of_terms(a, b, |a, b| (a - b).abs().powi(3)),
        4 => sum_of_terms(a, b, |a, b| (a - b).powi(4)),
        _ => {
            let mut sums = [0.0; 16];
            let whole = a.len() / 16 * 16;
            for (a, b) in a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0) {
                let mut sizes = *a;
                for k in 0..16 {
                    sizes[k] = (a[k] - b[k]).abs();
                }
                let powers = whole_powers(sizes, power);
                for k in 0..16 {
                    sums[k] += powers[k];
                }
            }
            let rest = a[whole..].iter().zip(&b[whole..]).map(|(a, b)| (a - b).abs().powi(power.into()));
            std::hint::black_box(sums).into_iter().chain(rest).sum()
        }
    })
}
