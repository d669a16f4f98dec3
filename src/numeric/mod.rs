//! Numerical building blocks that belong to no one topic.

pub(crate) mod assignment;
pub(crate) mod factor;
pub(crate) mod forest;
pub(crate) mod gram;
mod kernel;
pub(crate) mod linear_map;
pub(crate) mod nullity;
pub(crate) mod operator;
pub(crate) mod pairwise;
pub(crate) mod sort;
mod vector;

use std::ops::{Add, Range};

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
pub(crate) use vector::*;

/// Adding this leaves a small number's nearest integer in the low bits.
pub(crate) const ROUNDING_SHIFT: f64 = (1u64 << 52) as f64;

/// One of the independent random streams of a seed. Work is tied to streams, never to threads.
pub(crate) fn random_stream(seed: u64, stream: u64) -> ChaCha8Rng {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(stream);
    rng
}

/// `0..len` in consecutive pieces of `size`.
pub(crate) fn blocks(
    len: usize,
    size: usize,
) -> impl ExactSizeIterator<Item = Range<usize>> + DoubleEndedIterator + Clone {
    let size = size.max(1);
    (0..len.div_ceil(size)).map(move |k| k * size..len.min((k * size).saturating_add(size)))
}

/// Cuts a slice into consecutive parts of the given lengths.
pub(crate) fn split_mut<T>(mut all: &mut [T], lengths: impl IntoIterator<Item = usize>) -> Vec<&mut [T]> {
    lengths.into_iter().map(|len| all.split_off_mut(..len).expect("the parts fit")).collect()
}

/// Turns counts into the offsets at which each count's items start; returns the total.
pub(crate) fn counts_to_offsets<T: Copy + Default + Add<Output = T>>(counts: &mut [T]) -> T {
    counts.iter_mut().fold(T::default(), |total, count| total + std::mem::replace(count, total))
}

/// The number of unordered pairs among `n` things.
pub(crate) fn pairs(n: usize) -> usize {
    n.saturating_mul(n.saturating_sub(1)) / 2
}

/// The inverse of `a` modulo a prime, by Fermat's little theorem. `multiply` must reduce its product.
#[inline]
pub(crate) fn modular_inverse(a: u64, prime: u64, multiply: impl Fn(u64, u64) -> u64) -> u64 {
    if a == 1 || a == prime - 1 {
        return a;
    }
    let step = |power, bit: u32| multiply(multiply(power, power), if (prime - 2) >> bit & 1 == 1 { a } else { 1 });
    (0..=prime.ilog2()).rev().fold(1, step)
}

/// The distinct values in ascending order, and the index of each input value among them. There must be no NaN.
pub(crate) fn factorize(values: &[f64]) -> (Vec<f64>, Vec<usize>) {
    let mut distinct = values.to_vec();
    distinct.sort_unstable_by(f64::total_cmp);
    distinct.dedup();
    let codes = values.iter().map(|value| distinct.partition_point(|known| known < value)).collect();
    (distinct, codes)
}

/// Fails unless `order` is at least 1 (Inf included), as the order of a Wasserstein distance must be.
pub(crate) fn check_order(order: f64) -> crate::Result<()> {
    ensure!(order >= 1.0, Value, "r is {}; it must be at least 1, or Inf", crate::error::number(order));
    Ok(())
}
