//! Sorting many items by a number, in parallel and with few comparisons.
//!
//! Items go into buckets by where their number lies between two extremes. Each bucket is small enough for the cache, and
//! is spread again over about as many slots as it has items. What shares a slot is then nearly always one item or two.
//! Where numbers crowd together the spreading is repeated, and after a few rounds comparison takes over.

use std::cmp::Ordering;

use crate::error::Result;
use crate::runtime::{Context, bytes_of};

/// The items that a bucket should have.
const BUCKET: usize = 1 << 12;
const MOST_BUCKETS: usize = 1 << 11;
/// A slot with more items than this is spread again.
const CROWDED: usize = 24;
const MOST_ROUNDS: usize = 4;

/// Equal steps between two numbers. The first and last step also take all beyond them.
#[derive(Clone, Copy)]
struct Steps {
    low: f64,
    scale: f64,
    count: usize,
}

impl Steps {
    fn new(low: f64, high: f64, count: usize) -> Option<Self> {
        let scale = count as f64 / (high - low);
        (scale > 0.0 && scale.is_finite()).then_some(Self { low, scale, count })
    }

    #[inline(always)]
    fn of(self, number: f64) -> usize {
        (((number - self.low) * self.scale) as u32 as usize).min(self.count - 1)
    }

    /// Copies the items to `out` in the order of their steps, and leaves in `ends` where each step ends.
    #[inline(always)]
    fn spread<T: Copy>(self, items: &[T], key: impl Fn(&T) -> f64, out: &mut [T], ends: &mut Vec<u32>) {
        ends.clear();
        ends.resize(self.count, 0);
        for item in items {
            ends[self.of(key(item))] += 1;
        }
        let mut start = 0;
        for end in ends.iter_mut() {
            start += std::mem::replace(end, start);
        }
        for item in items {
            let next = &mut ends[self.of(key(item))];
            out[*next as usize] = *item;
            *next += 1;
        }
    }
}

struct Order<K, L> {
    key: K,
    is_less: L,
}

impl<K, L> Order<K, L> {
    /// Sorts `items` into `out`, and uses them up as scratch space.
    fn sort_into<T: Copy>(&self, items: &mut [T], out: &mut [T], ends: &mut Vec<u32>, rounds: usize)
    where
        K: Fn(&T) -> f64,
        L: Fn(&T, &T) -> bool,
    {
        let mut range = [f64::INFINITY, f64::NEG_INFINITY];
        for number in items.iter().map(&self.key) {
            range = [crate::runtime::simd::smaller(number, range[0]), crate::runtime::simd::larger(number, range[1])];
        }
        let steps = Steps::new(range[0], range[1], 2 * items.len()).filter(|_| rounds > 0 && items.len() > CROWDED);
        let Some(steps) = steps else {
            out.copy_from_slice(items);
            let order = |a: &T, b: &T| match () {
                () if (self.is_less)(a, b) => Ordering::Less,
                () if (self.is_less)(b, a) => Ordering::Greater,
                () => Ordering::Equal,
            };
            return out.sort_unstable_by(order);
        };
        steps.spread(items, &self.key, out, ends);
        let mut start = 0;
        for end in ends.iter().map(|&end| end as usize) {
            if end - start > CROWDED {
                items[start..end].copy_from_slice(&out[start..end]);
                self.sort_into(&mut items[start..end], &mut out[start..end], &mut Vec::new(), rounds - 1);
            }
            start = end;
        }
        // No item is far from its place now, so insertion is quick.
        for next in 1..out.len() {
            let item = out[next];
            let mut at = next;
            while at > 0 && (self.is_less)(&item, &out[at - 1]) {
                out[at] = out[at - 1];
                at -= 1;
            }
            out[at] = item;
        }
    }
}

/// Items in parts, each of which is in the order of the buckets.
pub(crate) struct Buckets<T, K, L> {
    /// The items of each part, and where each bucket ends among them.
    parts: Vec<(Vec<T>, Vec<u32>)>,
    count: usize,
    order: Order<K, L>,
}

/// The working memory of one thread.
pub(crate) struct Scratch<T> {
    gathered: Vec<T>,
    sorted: Vec<T>,
    ends: Vec<u32>,
}

impl<T> Default for Scratch<T> {
    fn default() -> Self {
        Self { gathered: Vec::new(), sorted: Vec::new(), ends: Vec::new() }
    }
}

impl<T: Copy + Send + Sync, K: Fn(&T) -> f64 + Sync, L: Fn(&T, &T) -> bool + Sync> Buckets<T, K, L> {
    /// `is_less` is the order, and must put a smaller `key` first. No key may be NaN. Threads share the work by `parts`.
    pub(crate) fn new(ctx: &Context, parts: Vec<Vec<T>>, key: K, is_less: L) -> Result<Self> {
        let total: usize = parts.iter().map(Vec::len).sum();
        ensure!(total < 1 << 31, Memory, "{total} items are too many to sort");
        // A few far numbers would crowd all others into one bucket, so the extremes are those of a trimmed sample.
        let sample = parts.iter().flat_map(|part| part.iter().step_by(1 + total / 2048)).map(&key);
        let mut sample: Vec<f64> = sample.filter(|number| total > BUCKET && number.is_finite()).collect();
        sample.sort_unstable_by(f64::total_cmp);
        let steps = match sample[sample.len() / 256..sample.len() - sample.len() / 256] {
            [low, .., high] => Steps::new(low, high, (total / BUCKET).min(MOST_BUCKETS)),
            _ => None,
        };
        let parts = ctx.map_with(parts.into_iter(), |copy: &mut Vec<T>, mut part| {
            let mut ends = vec![part.len() as u32];
            if let Some(steps) = steps {
                copy.clone_from(&part);
                steps.spread(copy, &key, &mut part, &mut ends);
            }
            Ok((part, ends))
        })?;
        Ok(Self { parts, count: steps.map_or(1, |steps| steps.count), order: Order { key, is_less } })
    }

    fn pieces(&self, bucket: usize) -> impl Iterator<Item = &[T]> {
        let start = move |ends: &[u32]| if bucket == 0 { 0 } else { ends[bucket - 1] as usize };
        self.parts.iter().map(move |(items, ends)| &items[start(ends)..ends[bucket] as usize])
    }

    /// The number of items in each bucket.
    pub(crate) fn sizes(&self) -> Vec<usize> {
        (0..self.count).map(|bucket| self.pieces(bucket).map(<[T]>::len).sum()).collect()
    }

    /// The items of one bucket, in order.
    pub(crate) fn sorted<'a>(&self, ctx: &Context, bucket: usize, scratch: &'a mut Scratch<T>) -> Result<&'a [T]> {
        let Scratch { gathered, sorted, ends } = scratch;
        let size = self.pieces(bucket).map(<[T]>::len).sum();
        ctx.admit(2.0 * bytes_of::<T>(size), "sorting")?;
        gathered.clear();
        gathered.reserve(size);
        self.pieces(bucket).for_each(|piece| gathered.extend_from_slice(piece));
        sorted.extend_from_slice(gathered.get(sorted.len()..).unwrap_or_default());
        self.order.sort_into(gathered, &mut sorted[..size], ends, MOST_ROUNDS);
        Ok(&sorted[..size])
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn agrees_with_the_standard_sort_however_the_numbers_lie() {
        let (ctx, mut rng) = (Context::default(), crate::runtime::random_stream(5, 0));
        let shapes: [fn(f64) -> f64; 6] = [
            |u| u,
            |u| (u * 5.0).floor(),
            |u| (700.0 * (2.0 * u - 1.0)).exp(),
            |u| if u < 0.1 { f64::INFINITY } else { -u },
            |u| (u - 0.5) * f64::MAX * 1.9,
            |u| u * 1e-320,
        ];
        for (shape, len) in shapes.into_iter().flat_map(|shape| [0, 1, 30, 50_000].map(|len| (shape, len))) {
            let mut items: Vec<(f64, u32)> = (0..len).map(|place| (shape(rng.random()), place)).collect();
            let parts = items.chunks(7000).map(<[_]>::to_vec).collect();
            let buckets = Buckets::new(&ctx, parts, |item| item.0, |a, b| a < b).unwrap();
            let sorted = |bucket| buckets.sorted(&ctx, bucket, &mut Scratch::default()).unwrap().to_vec();
            items.sort_by(|a, b| a.partial_cmp(b).unwrap());
            assert!((0..buckets.sizes().len()).flat_map(sorted).eq(items));
        }
    }
}
