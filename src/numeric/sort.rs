//! Sorting finite doubles by distribution.
//!
//! Values are dealt into about one bucket each by linear interpolation, which leaves every value within a few places
//! of its rank. A sliding window and a last insertion pass finish the order. Crowded buckets are sorted on
//! their own, in the end by comparison, so skewed input costs O(n log n) at worst.

use pulp::{Simd, WithSimd};

use crate::runtime::simd::{arch, lanes, lanes_mut, larger, position, reduce, smaller, vectorized};

const COMPARE_UP_TO: usize = 64;
/// Longer input is first dealt into few buckets, which then fit the cache.
const ONE_STEP_UP_TO: usize = 1 << 17;
const CROWDED_FROM: u32 = 24;
const BATCH: usize = 8;
const DEEPEST: usize = 4;
const WINDOW: usize = 6;
/// Adding this leaves a small number's nearest integer in the low bits.
pub(crate) const ROUNDING_SHIFT: f64 = (1u64 << 52) as f64;

/// Scratch space for sorting, which repeated sorts reuse.
#[derive(Default)]
pub(crate) struct Sorter {
    bucket_of: Vec<u32>,
    next_place: Vec<u32>,
}

/// The largest and the smallest of some values.
pub(crate) fn extremes(values: &[f64]) -> (f64, f64) {
    vectorized!((reduce(values, f64::NEG_INFINITY, larger), reduce(values, f64::INFINITY, smaller)))
}

/// Visits copies of `BATCH` items at a time, with the index of the first.
///
/// Reading a batch of addresses before storing to any keeps the accesses overlapped even where the processor may not
/// let loads pass earlier stores, as in many virtual machines.
#[inline(always)]
fn in_batches(items: &[u32], mut visit: impl FnMut(&[u32], usize)) {
    let (batches, rest) = items.as_chunks::<BATCH>();
    for (index, &batch) in batches.iter().enumerate() {
        visit(&batch, index * BATCH);
    }
    visit(rest, items.len() - rest.len());
}

fn by_comparison(values: &mut [f64]) {
    values.sort_unstable_by(|a, b| b.total_cmp(a));
}

/// Moves each value forward as far as it should go, and back by up to `WINDOW` places, without branches.
///
/// Each vector lane has its own part of the values, and a sorted window that takes in one and lets out its largest.
struct Slide<'a>(&'a mut [f64]);

impl WithSimd for Slide<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let len = self.0.len() / S::F64_LANES;
        let mut window = [simd.splat_f64s(f64::INFINITY); WINDOW];
        for at in 0..len + WINDOW {
            let mut carried = simd.splat_f64s(f64::NEG_INFINITY);
            if at < len {
                for (lane, value) in lanes_mut::<S>(&mut carried).iter_mut().enumerate() {
                    *value = self.0[lane * len + at];
                }
            }
            for held in &mut window {
                (carried, *held) = (simd.max_f64s(carried, *held), simd.min_f64s(*held, carried));
            }
            if at >= WINDOW {
                for (lane, &value) in lanes::<S>(&carried).iter().enumerate() {
                    self.0[lane * len + at - WINDOW] = value;
                }
            }
        }
    }
}

/// Sorts values that are nearly all in order.
#[inline(always)]
fn insert_stragglers(values: &mut [f64]) {
    let mut next = 1;
    while next < values.len() {
        if let Some(window) = values[next - 1..].first_chunk::<9>()
            && (0..8).fold(true, |sorted, k| sorted & (window[k] >= window[k + 1]))
        {
            next += 8;
            continue;
        }
        let end = values.len().min(next + 8);
        for from in next..end {
            let (value, mut to) = (values[from], from);
            while to > 0 && values[to - 1] < value {
                values[to] = values[to - 1];
                to -= 1;
            }
            values[to] = value;
        }
        next = end;
    }
}

impl Sorter {
    /// Writes the values of `source` into `sorted` in descending order. `source` is left in no useful state.
    pub(crate) fn descending(&mut self, source: &mut [f64], sorted: &mut [f64]) {
        self.sort(source, sorted, 0);
    }

    fn sort(&mut self, source: &mut [f64], sorted: &mut [f64], depth: usize) {
        let len = source.len();
        let (high, low) = extremes(source);
        let buckets = if len > ONE_STEP_UP_TO { 1024 } else { len };
        let scale = (buckets as f64 - 1.0) / (high - low);
        if len <= COMPARE_UP_TO || len > u32::MAX as usize || depth == DEEPEST || !scale.is_normal() {
            sorted.copy_from_slice(source);
            if high != low {
                by_comparison(sorted);
            }
            return;
        }
        self.bucket_of.resize(self.bucket_of.len().max(len), 0);
        let bucket_of = &mut self.bucket_of[..len];
        vectorized!(for (bucket, &value) in bucket_of.iter_mut().zip(&*source) {
            *bucket = ((high - value) * scale + ROUNDING_SHIFT).to_bits() as u32;
        });
        self.next_place.clear();
        self.next_place.resize(buckets, 0);
        let next_place = &mut self.next_place[..];
        in_batches(bucket_of, |buckets, _| buckets.iter().for_each(|&bucket| next_place[bucket as usize] += 1));
        let any_crowded = vectorized!(position(next_place, |count| count >= CROWDED_FROM).is_some());
        super::counts_to_offsets(next_place);
        in_batches(bucket_of, |buckets, start| {
            let mut places = [0; BATCH];
            for (place, &bucket) in places.iter_mut().zip(buckets) {
                *place = next_place[bucket as usize];
                next_place[bucket as usize] += 1;
            }
            for (&place, &value) in places.iter().zip(&source[start..start + buckets.len()]) {
                sorted[place as usize] = value;
            }
        });
        if any_crowded {
            let starts = std::iter::once(&0).chain(&*next_place);
            let spans = starts.zip(&*next_place).filter(|&(start, end)| end - start >= CROWDED_FROM);
            let crowded: Vec<_> = spans.map(|(&start, &end)| start as usize..end as usize).collect();
            for span in crowded {
                source[span.clone()].copy_from_slice(&sorted[span.clone()]);
                self.sort(&mut source[span.clone()], &mut sorted[span], depth + 1);
            }
        }
        arch().dispatch(Slide(sorted));
        vectorized!(insert_stragglers(sorted));
    }
}

/// Scratch space for [`Ranker::descending`].
#[derive(Default)]
pub(crate) struct Ranker {
    sorter: Sorter,
    keys: Vec<f64>,
    sorted: Vec<f64>,
}

impl Ranker {
    /// Bytes of scratch space and result for each value.
    pub(crate) const BYTES_PER_VALUE: f64 = 20.0;

    /// The indices of finite `values`, by descending value and then by ascending index.
    pub(crate) fn descending(&mut self, values: &[f64]) -> &[u64] {
        // A key is a whole number below 2^52: the value's place between the extremes, and below it the index.
        let index_bits = usize::BITS - values.len().leading_zeros();
        let index_mask = (1u64 << index_bits) - 1;
        let (high, low) = extremes(values);
        let scale = ((1u64 << (51 - index_bits)) - 1) as f64 / (high / 2.0 - low / 2.0);
        let scale = if scale.is_finite() { scale } else { 0.0 };
        let shift = ROUNDING_SHIFT.to_bits();
        self.keys.resize(values.len(), 0.0);
        self.sorted.resize(values.len(), 0.0);
        let keys = &mut self.keys[..];
        vectorized!(for (index, (key, &value)) in keys.iter_mut().zip(values).enumerate() {
            let level = ((high / 2.0 - value / 2.0) * scale + ROUNDING_SHIFT).to_bits() - shift;
            *key = -f64::from_bits(shift | level << index_bits | index as u64);
        });
        self.sorter.descending(keys, &mut self.sorted);
        let order: &mut [u64] = bytemuck::cast_slice_mut(&mut self.sorted);
        for run in order.chunk_by_mut(|a, b| a ^ b <= index_mask).filter(|run| run.len() > 1) {
            // Adding zero makes -0 equal to 0.
            let value = |key: &u64| values[(key & index_mask) as usize] + 0.0;
            run.sort_unstable_by(|a, b| value(b).total_cmp(&value(a)).then(a.cmp(b)));
        }
        order.iter_mut().for_each(|key| *key &= index_mask);
        order
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn agrees_with_a_comparison_sort_on_awkward_distributions() {
        let shapes: [fn(f64) -> f64; 8] = [
            |u| u - 0.5,
            |u| (u * 4.0).floor() * if u < 0.1 { -1.0 } else { 1.0 },
            |u| (600.0 * u).exp(),
            |u| if u < 0.95 { 0.0 } else { u },
            |u| if u < 0.01 { 1e300 } else { 1.0 + u * 1e-13 },
            |u| (2.0 * u - 1.0) * f64::MAX,
            |u| u * 1e-320,
            |_| 7.0,
        ];
        let mut rng = crate::numeric::random_stream(1, 0);
        let (mut sorter, mut ranker) = (Sorter::default(), Ranker::default());
        for shape in shapes {
            for len in [0, 1, 2, 64, 65, 1000, 2049, 5000, ONE_STEP_UP_TO + 7] {
                let values: Vec<f64> = (0..len).map(|_| shape(rng.random())).collect();
                let mut order: Vec<u64> = (0..len as u64).collect();
                order.sort_by(|&a, &b| values[b as usize].partial_cmp(&values[a as usize]).unwrap());
                assert_eq!(ranker.descending(&values), order);
                let mut sorted = vec![0.0; len];
                sorter.descending(&mut values.clone(), &mut sorted);
                assert!(sorted.iter().zip(&order).all(|(&value, &k)| value == values[k as usize]));
            }
        }
    }
}
