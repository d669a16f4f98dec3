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

/// An endless sequence of relabellings, each as its sum of distances between groups.
pub(super) fn draws<W: Word>(fixed: &Fixed<W>, design: &Design, mut rng: impl Rng) -> impl Iterator<Item = W> {
    let mut subjects: Vec<u32> = (0..fixed.n as u32).collect();
    let mut members = design.observed.clone();
    let last = members.len() - 1;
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
        design.between(fixed, &members)
    })
}
