//! Sorting finite doubles by distribution.
//!
//! Values are dealt into buckets by linear interpolation, a few to each, which leaves every value within a few places
//! of its rank. Crowded buckets are sorted on their own, in the end by comparison, so skewed input costs O(n log n) at
//! worst.

mod compare;
mod finish;
mod rank;
mod spread;

use std::ops::Range;

pub(crate) use compare::sort_by;
use finish::finish;
pub(crate) use rank::Ranker;
pub(crate) use spread::{Buckets, Scratch};

use crate::discrete::counts_to_offsets;
use crate::error::Result;
use crate::runtime::simd::{larger, position, smaller, vectorized};
use crate::runtime::{Context, blocks};
use crate::vector::{ROUNDING_SHIFT, extremes};

const COMPARE_UP_TO: usize = 64;
/// Longer input is first dealt into few buckets, which then fit the cache.
const ONE_STEP_UP_TO: usize = 1 << 17;
const VALUES_PER_BUCKET: f64 = 2.5;
const CROWDED_FROM: u32 = 24;
const DEEPEST: usize = 4;
/// Addresses that are read before anything is stored to one of them. That keeps the accesses overlapped even where the
/// processor may not let loads pass earlier stores, as in many virtual machines.
const BATCH: usize = 8;
/// A pass over long input polls the host after this many values.
const POLL_EVERY: usize = 1 << 18;

/// Values that can be read several times, in pieces.
pub(crate) trait Source {
    fn for_each_piece(&self, visit: impl FnMut(&[f64]) -> Result<()>) -> Result<()>;

    /// A guess at the largest and the smallest value. A poor one costs only time.
    fn range(&self) -> (f64, f64);
}

impl Source for [f64] {
    fn for_each_piece(&self, visit: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
        self.chunks(POLL_EVERY).try_for_each(visit)
    }

    fn range(&self) -> (f64, f64) {
        extremes(self)
    }
}

/// Scratch space for sorting, which repeated sorts reuse.
#[derive(Default)]
pub(crate) struct Sorter {
    /// For each value its bucket, and later its place.
    targets: Vec<u32>,
    /// For each bucket its count, and later its next free place.
    counters: Vec<u32>,
    crowd: Vec<f64>,
}

fn count(buckets: &[u32], counts: &mut [u32]) {
    let (batches, rest) = buckets.as_chunks::<BATCH>();
    for batch in batches {
        batch.map(|bucket| bucket as usize).into_iter().for_each(|bucket| counts[bucket] += 1);
    }
    rest.iter().for_each(|&bucket| counts[bucket as usize] += 1);
}

/// Replaces each bucket by the next free place in it.
fn take_places(targets: &mut [u32], next_place: &mut [u32]) {
    let mut take = |bucket: u32| {
        next_place[bucket as usize] += 1;
        next_place[bucket as usize] - 1
    };
    let (batches, rest) = targets.as_chunks_mut::<BATCH>();
    for batch in batches {
        let buckets = *batch;
        (0..BATCH).for_each(|k| batch[k] = take(buckets[k]));
    }
    rest.iter_mut().for_each(|target| *target = take(*target));
}

#[inline(always)]
fn scatter(values: &[f64], places: &[u32], out: &mut [f64]) {
    let (batches, rest) = values.as_chunks::<BATCH>();
    for (values, places) in batches.iter().zip(places.as_chunks::<BATCH>().0) {
        let places = places.map(|place| place as usize);
        (0..BATCH).for_each(|k| out[places[k]] = values[k]);
    }
    rest.iter().zip(&places[values.len() - rest.len()..]).for_each(|(&value, &place)| out[place as usize] = value);
}

/// Calls `visit` with each piece of `source` and the number of values before it, and polls the host in between.
fn read(ctx: &Context, source: &(impl Source + ?Sized), mut visit: impl FnMut(usize, &[f64])) -> Result<()> {
    let (mut done, mut pacer) = (0, ctx.pacer());
    source.for_each_piece(|piece| {
        visit(done, piece);
        done += piece.len();
        pacer.tick(piece.len())
    })
}

/// Runs `work` on consecutive parts of `items`, and polls the host in between.
fn in_parts<T>(ctx: &Context, items: &mut [T], mut work: impl FnMut(&mut [T])) -> Result<()> {
    let mut pacer = ctx.pacer();
    items.chunks_mut(POLL_EVERY).try_for_each(|part| {
        work(part);
        pacer.tick(part.len())
    })
}

fn by_comparison(ctx: &Context, values: &mut [f64]) -> Result<()> {
    sort_by(ctx, values, |a, b| b.total_cmp(a))
}

impl Sorter {
    /// Writes into `out` the values at the ascending indices `apart`, and then all others in descending order.
    pub(crate) fn descending(
        &mut self,
        ctx: &Context,
        source: &(impl Source + ?Sized),
        apart: &[usize],
        out: &mut [f64],
    ) -> Result<()> {
        if self.targets.len() < out.len() {
            self.targets = ctx.zeros(out.len(), "sorting")?;
        }
        let crowded = self.deal(ctx, source, apart, out)?;
        self.complete(ctx, crowded, out, apart.len(), 1)
    }

    /// Sorts values that were just dealt into buckets, but for the `skipped` first ones.
    fn complete(
        &mut self,
        ctx: &Context,
        crowded: Option<Vec<Range<usize>>>,
        all: &mut [f64],
        skipped: usize,
        depth: usize,
    ) -> Result<()> {
        let Some(crowded) = crowded else { return Ok(()) };
        let mut pacer = ctx.pacer();
        for span in crowded {
            let values = &mut all[span];
            pacer.tick(values.len())?;
            if vectorized!(position(values, |value| value != values[0])).is_none() {
                continue;
            }
            if depth == DEEPEST || values.len() <= COMPARE_UP_TO {
                by_comparison(ctx, values)?;
                continue;
            }
            let mut crowd = std::mem::take(&mut self.crowd);
            crowd.clear();
            ctx.grow(&mut crowd, values.len(), "sorting")?;
            crowd.extend_from_slice(values);
            let crowded = self.deal(ctx, &crowd[..], &[], values)?;
            self.crowd = crowd;
            self.complete(ctx, crowded, values, 0, depth + 1)?;
        }
        let rest = &mut all[skipped..];
        for part in blocks(rest.len(), POLL_EVERY) {
            pacer.tick(part.len())?;
            finish(&mut rest[..part.end], part.start);
        }
        Ok(())
    }

    /// Orders the values by bucket, and returns where the crowded buckets are. Values that buckets do not suit are
    /// sorted outright, and give `None`.
    fn deal(
        &mut self,
        ctx: &Context,
        source: &(impl Source + ?Sized),
        apart: &[usize],
        out: &mut [f64],
    ) -> Result<Option<Vec<Range<usize>>>> {
        let (len, (high, low)) = (out.len(), source.range());
        let buckets = if len > ONE_STEP_UP_TO { 1024 } else { (len as f64 / VALUES_PER_BUCKET) as usize };
        let last = buckets as f64 - 1.0;
        let scale = last / (high - low);
        if len <= COMPARE_UP_TO || len > u32::MAX as usize || !scale.is_normal() {
            read(ctx, source, |done, piece| out[done..][..piece.len()].copy_from_slice(piece))?;
            apart.iter().enumerate().for_each(|(front, &index)| out.swap(front, index));
            return by_comparison(ctx, &mut out[apart.len()..]).map(|()| None);
        }
        let (targets, counters) = (&mut self.targets[..len], &mut self.counters);
        read(ctx, source, |done, piece| {
            // Bucket 0 is for the values that are set apart.
            vectorized!(for (target, &value) in targets[done..].iter_mut().zip(piece) {
                *target =
                    (smaller(larger((high - value) * scale, 0.0), last) + (ROUNDING_SHIFT + 1.0)).to_bits() as u32;
            });
        })?;
        apart.iter().for_each(|&index| targets[index] = 0);

        counters.clear();
        counters.resize(1 + buckets, 0);
        let counters = &mut counters[..];
        in_parts(ctx, targets, |part| count(part, counters))?;
        let mut crowded = Vec::new();
        let from = |crowded: &[usize]| crowded.last().unwrap_or(&0) + 1;
        vectorized!(while let Some(k) = position(&counters[from(&crowded)..], |count| count >= CROWDED_FROM) {
            crowded.push(from(&crowded) + k);
        });
        counts_to_offsets(counters);
        in_parts(ctx, targets, |part| take_places(part, counters))?;
        read(ctx, source, |done, piece| scatter(piece, &targets[done..], out))?;
        Ok(Some(crowded.into_iter().map(|bucket| counters[bucket - 1] as usize..counters[bucket] as usize).collect()))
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
        let mut rng = crate::runtime::random_stream(1, 0);
        let (mut sorter, mut ranker) = (Sorter::default(), Ranker::default());
        for shape in shapes {
            for len in [0, 1, 2, 64, 65, 1000, 2049, 5000, POLL_EVERY + 7] {
                let values: Vec<f64> = (0..len).map(|_| shape(rng.random())).collect();
                let mut order: Vec<u64> = (0..len as u64).collect();
                order.sort_by(|&a, &b| values[b as usize].partial_cmp(&values[a as usize]).unwrap());
                assert_eq!(ranker.descending(&Context::default(), &values).unwrap(), order);
                let mut sorted = vec![0.0; len];
                sorter.descending(&Context::default(), &values[..], &[], &mut sorted).unwrap();
                assert!(sorted.iter().zip(&order).all(|(&value, &k)| value == values[k as usize]));
            }
        }
    }

    /// Ragged pieces, with a given guess at their range.
    struct Guessed<'a>(&'a [f64], (f64, f64));

    impl Source for Guessed<'_> {
        fn for_each_piece(&self, visit: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
            self.0.chunk_by(|a, b| a - b < 0.7).try_for_each(visit)
        }

        fn range(&self) -> (f64, f64) {
            self.1
        }
    }

    #[test]
    fn sets_values_apart_whatever_the_guess() {
        let (mut rng, mut sorter) = (crate::runtime::random_stream(1, 1), Sorter::default());
        for guess in [(1.0, 0.0), (0.6, 0.4), (0.5, 0.5), (9.0, 8.0), (1e9, -1e9), (f64::MAX, f64::MIN), (1e-300, 0.0)]
        {
            for (len, share) in [(40, 0.5), (3000, 0.0), (3000, 0.1), (3000, 1.0), (ONE_STEP_UP_TO + 1, 0.01)] {
                let values: Vec<f64> = (0..len).map(|_| rng.random()).collect();
                let (apart, others): (Vec<usize>, Vec<usize>) = (0..len).partition(|_| rng.random_bool(share));
                let mut wanted: Vec<f64> = apart.iter().chain(&others).map(|&k| values[k]).collect();
                wanted[apart.len()..].sort_by(|a, b| b.total_cmp(a));
                let mut found = vec![0.0; len];
                sorter.descending(&Context::default(), &Guessed(&values, guess), &apart, &mut found).unwrap();
                assert!(found == wanted, "{guess:?} {len} {share}");
            }
        }
    }

    #[test]
    fn long_sorts_stop_when_asked() {
        let values: Vec<f64> = (0..3 * POLL_EVERY).map(|k| (k as f64).sin()).collect();
        let ctx = Context::default().with_monitor(Box::new(|_, _| false));
        // The monitor is first asked once the context has reached a certain age.
        while ctx.check().is_ok() {}
        assert!(Sorter::default().descending(&ctx, &values[..], &[], &mut values.clone()).is_err());
        assert!(Ranker::default().descending(&ctx, &values).is_err());
        assert!(sort_by(&ctx, &mut values.clone(), f64::total_cmp).is_err());
    }
}
