//! Independent uniform relabellings.

use rand::{Rng, RngExt};

use super::design::Design;
use super::fixed::{Fixed, Word};

/// Makes the first `count` subjects a uniform sample in uniform order, by the first steps of a Fisher-Yates shuffle.
#[inline(always)]
pub(super) fn shuffle_front(subjects: &mut [u32], count: usize, rng: &mut impl Rng) {
    for k in 0..count {
        subjects.swap(k, rng.random_range(k as u32..subjects.len() as u32) as usize);
    }
}

/// Fills `pairs` with uniform numbers below the two `bounds`, by multiplication with rejection (Lemire 2019).
///
/// They are those of drawing one at a time, but all are mapped at once unless one may be rejected.
#[inline(always)]
pub(super) fn uniform_pairs(pairs: &mut [[u32; 2]], bounds: [u32; 2], rng: &mut impl Rng) {
    let words = pairs.as_flattened_mut();
    rng.fill(words);
    let least = bounds.map(|bound| bound.wrapping_neg() % bound);
    let scale = |word: u32, side: usize| ((u64::from(word) * u64::from(bounds[side])) >> 32) as u32;
    let kept = |word: u32, side: usize| word.wrapping_mul(bounds[side]) >= least[side];
    if pairs.iter().fold(true, |all, pair| all & kept(pair[0], 0) & kept(pair[1], 1)) {
        pairs.iter_mut().for_each(|pair| *pair = [scale(pair[0], 0), scale(pair[1], 1)]);
        return;
    }
    let words = pairs.as_flattened_mut();
    let drawn = words.to_vec();
    let mut source = drawn.into_iter().chain(std::iter::repeat_with(|| rng.random()));
    for (at, word) in words.iter_mut().enumerate() {
        *word = scale(source.find(|&word| kept(word, at % 2)).expect("the source is endless"), at % 2);
    }
}

/// With more subjects the distances leave the fast caches, and sorted members read half of them, in storage order.
const SORT_FROM: usize = 256;

/// Sorts distinct subjects through a set of bits, which is left empty.
fn sort_subjects(subjects: &mut Vec<u32>, marks: &mut [u64]) {
    subjects.drain(..).for_each(|subject| marks[subject as usize / 64] |= 1 << (subject % 64));
    for (word, first) in marks.iter_mut().zip((0..).step_by(64)) {
        while *word != 0 {
            subjects.push(first + word.trailing_zeros());
            *word &= *word - 1;
        }
    }
}

/// An endless sequence of relabellings, each as its sum of distances between groups.
pub(super) fn draws<W: Word>(fixed: &Fixed<W>, design: &Design, mut rng: impl Rng) -> impl Iterator<Item = W> {
    let mut subjects: Vec<u32> = (0..fixed.n as u32).collect();
    let mut members = design.observed.clone();
    let (last, mut marks) = (members.len() - 1, vec![0; fixed.n.div_ceil(64)]);
    std::iter::repeat_with(move || {
        members.iter_mut().for_each(Vec::clear);
        for stratum in &design.strata {
            let pool = &mut subjects[stratum.subjects.clone()];
            shuffle_front(pool, stratum.groups.len(), &mut rng);
            if last == 1 {
                members[0].extend_from_slice(&pool[..stratum.groups.len()]);
            } else {
                stratum.groups.iter().zip(&*pool).for_each(|(&group, &subject)| members[group].push(subject));
                members[last].extend_from_slice(&pool[stratum.groups.len()..]);
            }
        }
        if fixed.n > SORT_FROM {
            members.iter_mut().for_each(|group| sort_subjects(group, &mut marks));
        }
        design.between(fixed, &members)
    })
}

#[cfg(test)]
mod tests {
    use rand::distr::{Distribution, Uniform};

    use super::*;
    use crate::runtime::random_stream;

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
