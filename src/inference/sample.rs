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
