//! Which rearrangements of the subjects a study allows.
//!
//! A unit is a subject, or a block of them. The units are put in a row, and each place in the row is a slot. A draw
//! shuffles the units among the slots of their stratum, and each unit takes the role of the slot in which it lands:
//! its group, or, where there are covariates, its rows of the design matrix. The observed study has unit k in slot k.
//!
//! From here on subjects are numbered in the order of that row; see [`Design::order`].

use std::ops::Range;

use super::study::Subjects;
use crate::error::Result;
use crate::labels::Labels;

/// Slots next to each other that give the same role, so that the order of their units does not matter.
pub(super) struct Run {
    /// The group, if groups are relabelled.
    pub(super) group: usize,
    pub(super) slots: Range<usize>,
}

/// Slots among which units move freely.
pub(super) struct Stratum {
    pub(super) slots: Range<usize>,
    /// Its part of [`Design::runs`].
    pub(super) runs: Range<usize>,
    /// How many of its slots a draw must fill. The units that are left over all take the same role.
    pub(super) drawn: usize,
    /// The number of its distinct arrangements; `None` if it is beyond about 2^100.
    pub(super) arrangements: Option<u128>,
}

pub(super) struct Design {
    /// The subjects, as the user numbers them, in the order of the units.
    pub(super) order: Vec<usize>,
    /// The first subject of each unit, and then the number of subjects.
    starts: Vec<u32>,
    pub(super) runs: Vec<Run>,
    pub(super) strata: Vec<Stratum>,
    /// The user's group for each of ours, which ascend in size. Empty if whole rows of the design are permuted.
    pub(super) groups: Vec<usize>,
}

/// The subjects of each unit. Blocks come in the order of their first rows.
fn units(subjects: &Subjects) -> Result<Vec<Vec<usize>>> {
    let Some(blocks) = &subjects.blocks else { return Ok((0..subjects.count).map(|subject| vec![subject]).collect()) };
    let mut units: Vec<Vec<usize>> = vec![Vec::new(); blocks.groups().len()];
    for (subject, &block) in blocks.codes().iter().enumerate() {
        units[block].push(subject);
        let first = units[block][0];
        let rows = || format!("block {} (rows {} and {})", blocks.groups()[block].quoted(), first + 1, subject + 1);
        if let Some(labels) = &subjects.labels {
            let [a, b] = [first, subject].map(|row| &labels.groups()[labels.codes()[row]]);
            let advice = "a block moves as a whole, so it needs one. For pairs of conditions, use 'Strata'";
            ensure!(a == b, Groups, "{} has two labels, {} and {}; {advice}", rows(), a.quoted(), b.quoted());
        }
        ensure!(subjects.strata[first] == subjects.strata[subject], Groups, "{} lies in two Strata", rows());
    }
    units.sort_unstable();
    Ok(units)
}

/// The number of distinct orders of items that come in runs of these lengths.
fn multinomial(lengths: impl Iterator<Item = usize>) -> Option<u128> {
    let mut places = lengths.flat_map(|len| 1..=len as u128).zip(1u128..);
    places.try_fold(1u128, |count, (within, seen)| count.checked_mul(seen).map(|count| count / within))
}

impl Design {
    /// The design in which units are given new groups.
    pub(super) fn relabelling(subjects: &Subjects, labels: &Labels) -> Result<Self> {
        let (codes, sizes) = (labels.codes(), labels.sizes());
        ensure!(
            sizes.len() < codes.len(),
            Groups,
            "every group has one member, so there are no distances within groups; one must have at least two"
        );
        // Ties in size go by first appearance, so the draws do not depend on what the groups are called.
        let mut groups: Vec<usize> = (0..sizes.len()).collect();
        groups.sort_by_cached_key(|&group| (sizes[group], codes.iter().position(|&code| code == group)));
        let mut renamed = vec![0; groups.len()];
        groups.iter().enumerate().for_each(|(ours, &group)| renamed[group] = ours);
        let keyed =
            units(subjects)?.into_iter().map(|unit| ([subjects.strata[unit[0]], 0, renamed[codes[unit[0]]]], unit));
        let design = Self::new(keyed.collect(), groups);
        ensure!(
            design.relabellings() > 1.0,
            Groups,
            "Strata allows no relabelling, because each stratum holds one group only; some stratum must mix groups"
        );
        Ok(design)
    }

    /// The design in which units of one size exchange their rows of the design matrix.
    pub(super) fn permuting(subjects: &Subjects) -> Result<Self> {
        let keyed = units(subjects)?.into_iter().map(|unit| ([subjects.strata[unit[0]], unit.len(), unit[0]], unit));
        let design = Self::new(keyed.collect(), Vec::new());
        let differ = |a: u32, b: u32| {
            let [a, b] = [a, b].map(|subject| design.order[subject as usize]);
            let in_label = subjects.labels.as_ref().is_some_and(|labels| labels.codes()[a] != labels.codes()[b]);
            in_label || subjects.scores.iter().any(|score| score[a] != score[b])
        };
        let is_mixed = |stratum: &Stratum| {
            let first = design.subjects_of(stratum.slots.start);
            stratum.slots.clone().any(|unit| design.subjects_of(unit).zip(first.clone()).any(|(a, b)| differ(a, b)))
        };
        ensure!(
            design.strata.iter().any(is_mixed),
            Groups,
            "the design allows no relabelling: subjects are exchanged within Strata, and Blocks only with blocks of their \
             size, and the predictor is the same wherever they can go"
        );
        Ok(design)
    }

    /// Each unit comes with a key: two numbers that give its stratum, and its role.
    fn new(mut units: Vec<([usize; 3], Vec<usize>)>, groups: Vec<usize>) -> Self {
        units.sort_unstable();
        let (mut runs, mut strata, mut slot) = (Vec::<Run>::new(), Vec::new(), 0);
        for stratum in units.chunk_by(|a, b| a.0[..2] == b.0[..2]) {
            let (first_slot, first_run) = (slot, runs.len());
            for run in stratum.chunk_by(|a, b| a.0 == b.0) {
                runs.push(Run { group: run[0].0[2], slots: slot..slot + run.len() });
                slot += run.len();
            }
            let last = &runs[runs.len() - 1];
            let left_over = if groups.is_empty() || last.group + 1 == groups.len() { last.slots.len() } else { 0 };
            let arrangements = multinomial(runs[first_run..].iter().map(|run| run.slots.len()));
            let (slots, drawn) = (first_slot..slot, stratum.len() - left_over);
            strata.push(Stratum { slots, runs: first_run..runs.len(), drawn, arrangements });
        }
        let (mut order, mut starts) = (Vec::new(), vec![0]);
        for (_, unit) in units {
            order.extend(unit);
            starts.push(order.len() as u32);
        }
        Self { order, starts, runs, strata, groups }
    }

    pub(super) fn units(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn has_blocks(&self) -> bool {
        self.units() < self.order.len()
    }

    /// The number of distinct arrangements, which may be infinite.
    pub(super) fn relabellings(&self) -> f64 {
        self.strata.iter().map(|stratum| stratum.arrangements.map_or(f64::INFINITY, |count| count as f64)).product()
    }

    #[inline(always)]
    pub(super) fn subjects_of(&self, unit: usize) -> Range<u32> {
        self.starts[unit]..self.starts[unit + 1]
    }

    /// Our number for each of the user's subjects.
    pub(super) fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.order.len()];
        self.order.iter().enumerate().for_each(|(place, &subject)| places[subject] = place);
        places
    }

    /// The user's values for the subjects, in our order.
    pub(super) fn ordered(&self, values: &[f64]) -> Vec<f64> {
        self.order.iter().map(|&subject| values[subject]).collect()
    }

    /// Lists the subjects of the first `members.len()` groups, given the unit in each slot.
    #[inline]
    pub(super) fn fill_groups(&self, draw: &[u32], members: &mut [Vec<u32>]) {
        members.iter_mut().for_each(Vec::clear);
        for run in &self.runs {
            let (Some(list), units) = (members.get_mut(run.group), &draw[run.slots.clone()]) else { continue };
            if self.has_blocks() {
                units.iter().for_each(|&unit| list.extend(self.subjects_of(unit as usize)));
            } else {
                list.extend_from_slice(units);
            }
        }
    }
}
