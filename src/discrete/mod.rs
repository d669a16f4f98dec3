//! Counting and combinatorial algorithms that several topics share.

pub(crate) mod assignment;
mod auction;
mod costs;
pub(crate) mod elders;
pub(crate) mod forest;

use std::ops::Add;

/// Turns counts into the offsets at which each count's items start; returns the total.
pub(crate) fn counts_to_offsets<T: Copy + Default + Add<Output = T>>(counts: &mut [T]) -> T {
    counts.iter_mut().fold(T::default(), |total, count| total + std::mem::replace(count, total))
}

/// The number of unordered pairs among `n` things.
pub(crate) fn pairs(n: usize) -> usize {
    n.saturating_mul(n.saturating_sub(1)) / 2
}

/// The number of things, at least 2, among which there are exactly `count` pairs.
pub(crate) fn from_pairs(count: usize) -> Option<usize> {
    let n = count.checked_mul(2)?.isqrt() + 1;
    (n >= 2 && pairs(n) == count).then_some(n)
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

/// The rank of each value, from 1. Equal values share the mean of their ranks.
pub(crate) fn mid_ranks(values: &[f64]) -> Vec<f64> {
    let mut order: Vec<(f64, usize)> = values.iter().copied().zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut ranks = vec![0.0; values.len()];
    let mut before = 0;
    for tied in order.chunk_by(|a, b| a.0 == b.0) {
        for &(_, place) in tied {
            ranks[place] = before as f64 + (tied.len() + 1) as f64 / 2.0;
        }
        before += tied.len();
    }
    ranks
}
