//! Which rearrangements of the subjects a study allows.
//!
//! A unit is a subject, or a block of them. The units are put in a row, and each place in the row is a slot. A draw
//! shuffles the units among the slots of their stratum, and each unit takes the role of the slot in which it lands:
//! its group, or, where there are covariates, its rows of the design matrix. The observed study has unit k in slot k.
//!
//! From here on subjects are numbered in the order of that row; see [`Exchange::order`].

use std::ops::Range;

use super::subjects::Subjects;
use crate::error::Result;
use crate::labels::Labels;

/// Slots next to each other that give the same role, so that the order of their units does not matter.
pub(crate) struct Run {
    /// The group, if groups are relabelled.
    pub(crate) group: usize,
    pub(crate) slots: Range<usize>,
}

/// Slots among which units move freely.
pub(crate) struct Stratum {
    pub(crate) slots: Range<usize>,
    /// Its part of [`Exchange::runs`].
    pub(crate) runs: Range<usize>,
    /// How many of its slots a draw must fill. The units that are left over all take the same role.
    pub(crate) drawn: usize,
    /// The number of its distinct arrangements; `None` if it is beyond about 2^100.
    pub(crate) arrangements: Option<u128>,
}

pub(crate) struct Exchange {
    /// The subjects, as the user numbers them, in the order of the units.
    pub(crate) order: Vec<usize>,
    /// The first subject of each unit, and then the number of subjects.
    starts: Vec<u32>,
    pub(crate) runs: Vec<Run>,
    pub(crate) strata: Vec<Stratum>,
    /// The user's group for each of ours, which ascend in size. Empty if whole rows of the design are permuted.
    pub(crate) groups: Vec<usize>,
}

/// The subjects of each unit, which must have one label and one stratum.
fn units(subjects: &Subjects) -> Result<Vec<Vec<usize>>> {
    let units = subjects.units();
    let Some(blocks) = &subjects.blocks else { return Ok(units) };
    for (first, subject) in units.iter().flat_map(|unit| unit.iter().map(|&subject| (unit[0], subject))) {
        let block = &blocks.groups()[blocks.codes()[first]];
        let rows = || format!("block {} (rows {} and {})", block.quoted(), first + 1, subject + 1);
        if let Some(labels) = subjects.labels() {
            let [a, b] = [first, subject].map(|row| &labels.groups()[labels.codes()[row]]);
            let advice = "this test moves a block as a whole, so it needs one. For pairs of conditions, use 'Strata'";
            ensure!(a == b, Groups, "{} has two labels, {} and {}; {advice}", rows(), a.quoted(), b.quoted());
        }
        ensure!(
            subjects.strata.codes[first] == subjects.strata.codes[subject],
            Groups,
            "{} lies in two Strata",
            rows()
        );
    }
    Ok(units)
}

/// A unit with its place among the slots, by which units are sorted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Placed {
    stratum: usize,
    /// Its number of subjects where only units of one size are exchanged, and else 0.
    size: usize,
    /// Units with one role are alike to the design.
    role: usize,
    subjects: Vec<usize>,
}

/// The number of distinct orders of items that come in runs of these lengths.
fn multinomial(lengths: impl Iterator<Item = usize>) -> Option<u128> {
    let mut places = lengths.flat_map(|len| 1..=len as u128).zip(1u128..);
    places.try_fold(1u128, |count, (within, seen)| count.checked_mul(seen).map(|count| count / within))
}

impl Exchange {
    /// The design in which units are given new groups.
    pub(crate) fn relabelling(subjects: &Subjects, labels: &Labels) -> Result<Self> {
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
        for (ours, &group) in groups.iter().enumerate() {
            renamed[group] = ours;
        }
        let place = |unit: Vec<usize>| Placed {
            stratum: subjects.strata.codes[unit[0]],
            size: 0,
            role: renamed[codes[unit[0]]],
            subjects: unit,
        };
        let exchange = Self::new(units(subjects)?.into_iter().map(place).collect(), groups);
        ensure!(
            exchange.arrangements() > 1.0,
            Groups,
            "Strata allows no relabelling, because each stratum holds one group only; some stratum must mix groups"
        );
        Ok(exchange)
    }

    /// The design in which units of one size exchange their rows of the design matrix.
    pub(crate) fn permuting(subjects: &Subjects) -> Result<Self> {
        let place = |unit: Vec<usize>| Placed {
            stratum: subjects.strata.codes[unit[0]],
            size: unit.len(),
            role: unit[0],
            subjects: unit,
        };
        let exchange = Self::new(units(subjects)?.into_iter().map(place).collect(), Vec::new());
        let differ = |a: u32, b: u32| subjects.differ(exchange.order[a as usize], exchange.order[b as usize]);
        let is_mixed = |stratum: &Stratum| {
            let first = exchange.subjects_of(stratum.slots.start);
            stratum.slots.clone().any(|unit| exchange.subjects_of(unit).zip(first.clone()).any(|(a, b)| differ(a, b)))
        };
        ensure!(
            exchange.strata.iter().any(is_mixed),
            Groups,
            "the design allows no relabelling: subjects are exchanged within Strata, and Blocks only with blocks of their \
             size, and the predictor is the same wherever they can go"
        );
        Ok(exchange)
    }

    fn new(mut units: Vec<Placed>, groups: Vec<usize>) -> Self {
        units.sort_unstable();
        let mut runs: Vec<Run> = Vec::new();
        let mut strata = Vec::new();
        let mut slot = 0;
        for stratum in units.chunk_by(|a, b| a.stratum == b.stratum && a.size == b.size) {
            let first_slot = slot;
            let first_run = runs.len();
            for run in stratum.chunk_by(|a, b| a.role == b.role) {
                runs.push(Run { group: run[0].role, slots: slot..slot + run.len() });
                slot += run.len();
            }
            let last = &runs[runs.len() - 1];
            let left_over = if groups.is_empty() || last.group + 1 == groups.len() { last.slots.len() } else { 0 };
            let arrangements = multinomial(runs[first_run..].iter().map(|run| run.slots.len()));
            let drawn = stratum.len() - left_over;
            strata.push(Stratum { slots: first_slot..slot, runs: first_run..runs.len(), drawn, arrangements });
        }
        let mut order = Vec::new();
        let mut starts = vec![0];
        for unit in units {
            order.extend(unit.subjects);
            starts.push(order.len() as u32);
        }
        Self { order, starts, runs, strata, groups }
    }

    pub(crate) fn units(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn has_blocks(&self) -> bool {
        self.units() < self.order.len()
    }

    /// The number of distinct arrangements, which may be infinite.
    pub(crate) fn arrangements(&self) -> f64 {
        self.strata.iter().map(|stratum| stratum.arrangements.map_or(f64::INFINITY, |count| count as f64)).product()
    }

    #[inline(always)]
    pub(crate) fn subjects_of(&self, unit: usize) -> Range<u32> {
        self.starts[unit]..self.starts[unit + 1]
    }

    /// Our number for each of the user's subjects.
    pub(crate) fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.order.len()];
        for (place, &subject) in self.order.iter().enumerate() {
            places[subject] = place;
        }
        places
    }

    /// For each of the user's subjects, the row of the design that it gets, given the unit in each slot.
    pub(crate) fn fill_rows(&self, draw: &[u32], rows: &mut Vec<usize>) {
        rows.resize(self.order.len(), 0);
        for (slot, &unit) in draw.iter().enumerate() {
            for (subject, row) in self.subjects_of(unit as usize).zip(self.subjects_of(slot)) {
                rows[self.order[subject as usize]] = self.order[row as usize];
            }
        }
    }

    /// Lists the subjects of the first `members.len()` groups, given the unit in each slot.
    #[inline]
    pub(crate) fn fill_groups(&self, draw: &[u32], members: &mut [Vec<u32>]) {
        members.iter_mut().for_each(Vec::clear);
        for run in &self.runs {
            let (Some(list), units) = (members.get_mut(run.group), &draw[run.slots.clone()]) else { continue };
            if self.has_blocks() {
                list.extend(units.iter().flat_map(|&unit| self.subjects_of(unit as usize)));
            } else {
                list.extend_from_slice(units);
            }
        }
    }
}
