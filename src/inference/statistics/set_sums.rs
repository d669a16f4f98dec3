//! The exact sum of the distances within each of many sets of subjects.
//!
//! A small set is summed pair by pair. Large sets share work by the "Four Russians" method (Arlazarov et al. 1970). A
//! set is a row of bits, and each byte of it picks some of eight subjects. A table holds, for all 256 values of a byte,
//! the summed distances from the subjects it picks to eight others. For example, the byte 00000101 finds the distances
//! from the first subject plus those from the third. One line of the table then stands for 64 pairs, and the table is
//! built once for a thousand sets.

use super::fixed::{Fixed, Word};
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{signs, vectorized_narrow};

/// With fewer large sets than this, building the tables costs more than they save.
const TABLES_FROM: usize = 100;

/// Eight sums, on a cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Line<W>([W; 8]);

/// A queue of sets, and the working memory for their sums.
#[derive(Default)]
pub(crate) struct SetSums<W> {
    sums: Vec<W>,
    /// The large sets, by their places in `sums`.
    large: Vec<usize>,
    /// For each run of 64 subjects, its bits in each large set.
    words: Vec<Vec<u64>>,
    /// A byte for each subject, which is -1 while it is being added to a set.
    marks: Vec<[[i8; 16]; 4]>,
    members: Vec<u32>,
    tables: Vec<[Line<W>; 256]>,
}

/// Packs 64 marks into the bits of a word, and clears them.
#[inline(always)]
fn take_bits(marks: &mut [[i8; 16]; 4]) -> u64 {
    std::mem::take(marks).into_iter().rev().fold(0, |word, sixteen| word << 16 | u64::from(signs(sixteen)))
}

/// Lists the subjects whose bits are set.
fn list(words: impl Iterator<Item = u64>, members: &mut Vec<u32>) {
    members.clear();
    for (mut word, first) in words.zip((0..).step_by(64)) {
        while word != 0 {
            members.push(first + word.trailing_zeros());
            word &= word - 1;
        }
    }
}

/// Fills the table for the subjects of byte `from` and those of byte `to`, counting each pair only upwards.
#[inline(always)]
fn fill_table<W: Word>(fixed: &Fixed<W>, from: usize, to: usize, table: &mut [Line<W>; 256]) {
    for bit in 0..8.min(fixed.n - 8 * from) {
        let mut row = fixed.row(8 * from + bit).as_chunks::<8>().0[to];
        if from == to {
            row[..bit].fill(W::default());
        }
        let (without, with) = table.split_at_mut(1 << bit);
        for (line, base) in with.iter_mut().zip(without) {
            let mut sum = base.0;
            for k in 0..8 {
                sum[k] = sum[k] + row[k];
            }
            line.0 = sum;
        }
    }
}

/// For each set, adds the distances from its members in `words` to its members in one byte, which starts at bit `shift`
/// of `targets`.
#[inline(always)]
fn add_lines<W: Word>(
    tables: &[[Line<W>; 256]],
    masks: &[Line<W>; 256],
    [words, targets]: [&[u64]; 2],
    shift: usize,
    totals: &mut [[W; 4]],
) {
    for ((total, &word), &target) in totals.iter_mut().zip(words).zip(targets) {
        let (mut sum, mut word) = ([W::default(); 8], word);
        for table in tables {
            let line = &table[usize::from(word as u8)].0;
            for k in 0..8 {
                sum[k] = sum[k] + line[k];
            }
            word >>= 8;
        }
        let (mask, mut updated) = (&masks[usize::from((target >> shift) as u8)].0, *total);
        for k in 0..4 {
            updated[k] = updated[k] + (sum[k] & mask[k]) + (sum[k + 4] & mask[k + 4]);
        }
        *total = updated;
    }
}

impl<W: Word> SetSums<W> {
    /// Forgets all sets.
    pub(super) fn clear(&mut self, fixed: &Fixed<W>) {
        self.sums.clear();
        self.large.clear();
        self.marks.resize(fixed.n.div_ceil(64), [[0; 16]; 4]);
        self.words.resize(self.marks.len(), Vec::new());
        self.words.iter_mut().for_each(Vec::clear);
    }

    /// Queues the set that is the union of `parts`, and returns the sum of its members' rows.
    #[inline(always)]
    pub(super) fn push(&mut self, fixed: &Fixed<W>, parts: &[&[u32]]) -> W {
        // Setting bits one by one would make each step wait for the one before. Bytes are independent.
        let (marks, mut rows) = (&mut self.marks.as_flattened_mut().as_flattened_mut()[..fixed.n], W::default());
        let row_sums = &fixed.row_sums[..fixed.n];
        let mut mark = |subject: u32| (marks[subject as usize], rows) = (-1, rows + row_sums[subject as usize]);
        for part in parts {
            let (fours, rest) = part.as_chunks::<4>();
            fours.iter().for_each(|&four| four.into_iter().for_each(&mut mark));
            rest.iter().copied().for_each(&mut mark);
        }
        // The tables cost about as much as the pairs of a fifth of all subjects.
        if 5 * parts.iter().map(|part| part.len()).sum::<usize>() >= fixed.n {
            self.large.push(self.sums.len());
            self.words.iter_mut().zip(&mut self.marks).for_each(|(words, marks)| words.push(take_bits(marks)));
            self.sums.push(W::default());
        } else {
            // In ascending order, the members read their rows in storage order.
            list(self.marks.iter_mut().map(take_bits), &mut self.members);
            self.sums.push(fixed.among(&self.members));
        }
        rows
    }

    /// The sums of all queued sets, in order.
    pub(super) fn finish(&mut self, ctx: &Context, fixed: &Fixed<W>) -> Result<&[W]> {
        let mut pacer = ctx.pacer();
        if self.large.len() < TABLES_FROM {
            for (set, &place) in self.large.iter().enumerate() {
                list(self.words.iter().map(|words| words[set]), &mut self.members);
                self.sums[place] = fixed.among(&self.members);
                pacer.tick(self.members.len().pow(2))?;
            }
            return Ok(&self.sums);
        }
        let spread = |byte: usize| Line(std::array::from_fn(|k| W::from(-((byte >> k & 1) as i64))));
        let (masks, mut totals) = (std::array::from_fn(spread), vec![[W::default(); 4]; self.large.len()]);
        self.tables.resize(8, [Line::default(); 256]);
        for (word, words) in self.words.iter().enumerate() {
            for to in 8 * word..fixed.stride / 8 {
                let tables = &mut self.tables[..8.min(to + 1 - 8 * word)];
                vectorized_narrow!({
                    for (byte, table) in tables.iter_mut().enumerate() {
                        fill_table(fixed, 8 * word + byte, to, table);
                    }
                    let (words, shift) = ([&words[..], &self.words[to / 8]], 8 * (to % 8));
                    // A known number of tables lets the compiler unroll the loop over them.
                    match tables.first_chunk::<8>() {
                        Some(all) => add_lines(all, &masks, words, shift, &mut totals),
                        None => add_lines(tables, &masks, words, shift, &mut totals),
                    }
                });
                pacer.tick(16 * words.len())?;
            }
        }
        self.large.iter().zip(totals).for_each(|(&place, [a, b, c, d])| self.sums[place] = a + b + c + d);
        Ok(&self.sums)
    }
}
