//! Uniform samples of subjects.

use rand::{Rng, RngExt};

use crate::runtime::simd::{mask, vectorized_narrow};

/// The picks that are made side by side.
const LANES: usize = 8;
const WORDS_AT_ONCE: usize = 1024;

/// A word is a fraction of a range. This is its place in the range, with 32 binary digits after the point.
#[inline(always)]
fn scale(word: u32, range: u32) -> u64 {
    u64::from(word) * u64::from(range)
}

/// Whether the further digits of a second word could carry into the whole part of [`scale`].
#[inline(always)]
fn may_carry(word: u32, range: u32) -> bool {
    scale(word, range) as u32 > range.wrapping_neg()
}

/// Makes the first `count` subjects a uniform sample in uniform order, by the first steps of a Fisher-Yates shuffle.
#[inline(always)]
pub(crate) fn shuffle_front(subjects: &mut [u32], count: usize, rng: &mut impl Rng) {
    for k in 0..count {
        subjects.swap(k, rng.random_range(k as u32..subjects.len() as u32) as usize);
    }
}

/// Gives the samples of [`shuffle_front`] from random words that are made many at a time, which is twice as fast.
pub(crate) struct Shuffler<R> {
    rng: R,
    words: Vec<u32>,
    used: usize,
    /// The place that each step of one shuffle picks.
    picks: Vec<u32>,
}

impl<R: Rng> Shuffler<R> {
    pub(crate) fn new(rng: R) -> Self {
        Self { rng, words: Vec::new(), used: 0, picks: Vec::new() }
    }

    /// Makes sure of `count` unused words.
    #[inline(always)]
    fn refill(&mut self, count: usize) {
        if self.words.len() - self.used < count {
            self.words.drain(..self.used);
            self.used = 0;
            let kept = self.words.len();
            self.words.resize(kept + count.max(WORDS_AT_ONCE), 0);
            self.rng.fill(&mut self.words[kept..]);
        }
    }

    /// Makes each pick from one word, eight at a time. Returns `false` if some pick may need a second word.
    #[inline(always)]
    fn pick_at_once(&mut self, len: u32) -> bool {
        let words = &self.words[self.used..];
        if words.len() < self.picks.len() || (len as usize) < self.picks.len() {
            return false;
        }
        let eights = self.picks.as_chunks_mut::<LANES>().0.iter_mut().zip(words.as_chunks::<LANES>().0);
        let mut is_sure = true;
        vectorized_narrow!(for (first, (picks, &words)) in (0..).step_by(LANES).zip(eights) {
            let step = |lane: usize| first + lane as u32;
            *picks = std::array::from_fn(|lane| step(lane) + (scale(words[lane], len - step(lane)) >> 32) as u32);
            is_sure &= mask(LANES, |lane| may_carry(words[lane], len - step(lane))) == 0;
        });
        is_sure
    }

    /// Makes the first `count` picks one by one, and returns the number of words that took.
    fn pick_singly(&mut self, len: u32, count: usize) -> usize {
        let words = &self.words[self.used..];
        let mut used = 0;
        for (pick, step) in self.picks[..count].iter_mut().zip(0..) {
            let range = len - step;
            let mut place = scale(words[used], range);
            if may_carry(words[used], range) {
                used += 1;
                place += scale(words[used], range) >> 32;
            }
            used += 1;
            *pick = step + (place >> 32) as u32;
        }
        used
    }

    #[inline(always)]
    pub(crate) fn shuffle_front(&mut self, subjects: &mut [u32], count: usize) {
        debug_assert!(count <= subjects.len());
        let len = subjects.len() as u32;
        // A pick takes one word, and very rarely two.
        self.refill(2 * count);
        self.picks.resize(count.next_multiple_of(LANES), 0);
        self.used += if self.pick_at_once(len) { count } else { self.pick_singly(len, count) };
        for (&pick, step) in self.picks[..count].iter().zip(0..subjects.len()) {
            subjects.swap(step, pick as usize);
        }
    }
}

/// Fills `pairs` with uniform numbers below the two `bounds`, by multiplication with rejection (Lemire 2019).
///
/// They are those of drawing one at a time, but all are mapped at once unless one may be rejected.
#[inline(always)]
pub(crate) fn uniform_pairs(pairs: &mut [[u32; 2]], bounds: [u32; 2], rng: &mut impl Rng) {
    let words = pairs.as_flattened_mut();
    rng.fill(words);
    let least = bounds.map(|bound| bound.wrapping_neg() % bound);
    let pick = |word: u32, side: usize| (scale(word, bounds[side]) >> 32) as u32;
    let kept = |word: u32, side: usize| word.wrapping_mul(bounds[side]) >= least[side];
    if pairs.iter().fold(true, |all, pair| all & kept(pair[0], 0) & kept(pair[1], 1)) {
        for pair in pairs {
            *pair = [pick(pair[0], 0), pick(pair[1], 1)];
        }
        return;
    }
    let words = pairs.as_flattened_mut();
    let drawn = words.to_vec();
    let mut source = drawn.into_iter().chain(std::iter::repeat_with(|| rng.random()));
    for (at, word) in words.iter_mut().enumerate() {
        *word = pick(source.find(|&word| kept(word, at % 2)).expect("the source is endless"), at % 2);
    }
}

#[cfg(test)]
mod tests {
    use rand::distr::{Distribution, Uniform};

    use super::*;
    use crate::runtime::random_stream;

    #[test]
    fn the_shuffler_gives_the_samples_of_single_draws() {
        // Among a million picks from millions, a few hundred take a second word.
        let (mut shuffler, mut singly) = (Shuffler::new(random_stream(5, 0)), random_stream(5, 0));
        let mut pools = [0, 1].map(|_| (0..3_000_000).collect::<Vec<u32>>());
        for count in [0, 1, 700, 3, 1_000_000, 50] {
            shuffler.shuffle_front(&mut pools[0], count);
            shuffle_front(&mut pools[1], count, &mut singly);
        }
        assert!(pools[0] == pools[1]);
    }

    #[test]
    fn pairs_are_those_of_single_draws() {
        for bounds in [[1, 1], [50, 101], [7, 3 << 30], [(1 << 31) + 1, 30_000_000]] {
            let (mut together, mut singly) = (random_stream(5, 0), random_stream(5, 0));
            for len in 0..100 {
                let mut pairs = vec![[0; 2]; len];
                uniform_pairs(&mut pairs, bounds, &mut together);
                for pair in pairs {
                    assert_eq!(pair, bounds.map(|bound| Uniform::new(0, bound).unwrap().sample(&mut singly)));
                }
            }
        }
    }
}
