//! Which relabellings a test allows: groups, and strata within which labels move.

use std::ops::Range;

use super::fixed::{Fixed, Word};
use crate::discrete::factorize;
use crate::error::Result;

/// The subjects of one stratum, which are consecutive after reordering.
pub(super) struct Stratum {
    pub(super) subjects: Range<usize>,
    /// The group of each of its subjects that is not in the last group, ascending.
    pub(super) groups: Vec<usize>,
}

/// Groups are numbered by ascending size. A relabelling is given by the members of all but the last.
pub(super) struct Design {
    /// Where each subject goes when subjects are ordered by stratum and then by group.
    pub(super) place: Vec<usize>,
    pub(super) sizes: Vec<usize>,
    pub(super) strata: Vec<Stratum>,
    /// The observed members of every group.
    pub(super) observed: Vec<Vec<u32>>,
    /// The number of distinct relabellings; infinite if it is beyond 2^100.
    pub(super) relabellings: f64,
}

impl Design {
    pub(super) fn new(labels: &[f64], strata: Option<&[f64]>) -> Result<Self> {
        let (distinct, codes) = factorize(labels);
        ensure!(distinct.len() >= 2, Groups, "labels holds only one group; a test needs at least two groups");
        ensure!(
            distinct.len() < labels.len(),
            Groups,
            "every group has one member, so there are no distances within groups; one must have at least two"
        );
        // Ties in size go by first appearance, so the draws do not depend on what the groups are called.
        let mut by_size = vec![(0, usize::MAX, 0); distinct.len()];
        for (subject, &code) in codes.iter().enumerate() {
            by_size[code] = (by_size[code].0 + 1, by_size[code].1.min(subject), code);
        }
        by_size.sort_unstable();
        let mut renamed = vec![0; distinct.len()];
        by_size.iter().enumerate().for_each(|(group, &(_, _, code))| renamed[code] = group);
        let stratum_of = strata.map_or_else(|| vec![0; labels.len()], |strata| factorize(strata).1);
        let mut order: Vec<_> = (0..labels.len()).map(|k| (stratum_of[k], renamed[codes[k]], k)).collect();
        order.sort_unstable();

        let (mut place, mut observed) = (vec![0; labels.len()], vec![Vec::new(); distinct.len()]);
        for (at, &(_, group, subject)) in order.iter().enumerate() {
            place[subject] = at;
            observed[group].push(at as u32);
        }
        let (mut strata, mut count, mut start) = (Vec::new(), Some(1u128), 0);
        for stratum in order.chunk_by(|a, b| a.0 == b.0) {
            let places = stratum.chunk_by(|a, b| a.1 == b.1).flat_map(|group| 1..=group.len() as u128);
            for (seen, within) in (1..).zip(places) {
                count = count.and_then(|count| count.checked_mul(seen)).map(|count| count / within);
            }
            let groups = stratum.iter().map(|entry| entry.1).filter(|&group| group + 1 < distinct.len()).collect();
            strata.push(Stratum { subjects: start..start + stratum.len(), groups });
            start += stratum.len();
        }
        ensure!(
            count != Some(1),
            Groups,
            "Strata allows no relabelling, because each stratum holds one group only; some stratum must mix groups"
        );
        let sizes = observed.iter().map(Vec::len).collect();
        Ok(Self { place, sizes, strata, observed, relabellings: count.map_or(f64::INFINITY, |count| count as f64) })
    }

    /// The sum of distances between groups, given the members of every group (with two groups, of the first).
    #[inline]
    pub(super) fn between<W: Word>(&self, fixed: &Fixed<W>, members: &[Vec<u32>]) -> W {
        match self.sizes.len() {
            2 => fixed.cut(&members[0]),
            _ => members.iter().fold(fixed.total, |between, group| between - fixed.among(group)),
        }
    }
}
