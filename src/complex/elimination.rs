//! Exact sparse elimination modulo the prime 2^61 − 1, without fill in the matrix.
//!
//! Each column is an equation in the rows. A column with one unknown row solves for that row. When there is none, a row
//! is declared a free variable, and later rows become short combinations of free variables; a column whose rows are
//! all known then either holds or eliminates a variable. This is structured Gaussian elimination (LaMacchia and
//! Odlyzko 1990), and on a boundary matrix it is coreduction (Mrozek and Batko 2009): nearly all combinations are empty.
//!
//! The rank equals that over the reals unless the complex has torsion of an order divisible by this prime.

use std::ops::Range;

use super::variables::{Combination, PRIME, Variables, inverse, multiply, residue};
use crate::array::sparse::Columns;
use crate::discrete::counts_to_offsets;
use crate::error::Result;
use crate::runtime::Context;

/// All that most columns ever need, so that they are used without a look at the matrix.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Progress {
    /// The number of unknown rows, plus [`LOADED`] if a known row has a value; [`DONE`] or above once it was used.
    state: u32,
    /// The exclusive or of the unknown rows, which names the last one.
    unknown_rows: u32,
}

const BATCH: usize = 256;
const LOADED: u32 = 1 << 30;
/// Counting down from here never reaches the other states.
const FINISHED: u32 = u32::MAX;
const DONE: u32 = 1 << 31;

pub(super) struct Elimination<'a> {
    matrix: Columns<'a>,
    /// The columns of each row.
    start: Vec<usize>,
    columns: Vec<u32>,
    known: Vec<bool>,
    /// Whether `value` is not empty, in a form that stays in the cache.
    has_value: Vec<bool>,
    pub(super) value: Vec<Combination>,
    /// Rows that are known, but whose columns have not been told yet.
    settled: Vec<u32>,
    progress: Vec<Progress>,
    /// Columns that came down to one unknown row, and to two.
    ready: Queue,
    nearly_ready: Queue,
    pub(super) pivots: Vec<bool>,
    pub(super) variables: Variables,
}

/// A queue that each column enters at most once.
struct Queue {
    items: Vec<u32>,
    waiting: Range<usize>,
}

impl Queue {
    #[inline(always)]
    fn push_if(&mut self, condition: bool, col: u32) {
        self.items[self.waiting.end] = col;
        self.waiting.end += usize::from(condition);
    }

    fn pop(&mut self) -> Option<usize> {
        self.waiting.next().map(|at| self.items[at] as usize)
    }
}

impl<'a> Elimination<'a> {
    /// The matrix must have no entry in a row that is `known`.
    pub(super) fn new(ctx: &Context, matrix: Columns<'a>, known: Vec<bool>) -> Result<Self> {
        const WHAT: &str = "the elimination";
        let mut start: Vec<usize> = ctx.zeros(matrix.rows + 2, WHAT)?;
        matrix.index.iter().for_each(|&row| start[row + 1] += 1);
        let mut columns: Vec<u32> = ctx.zeros(counts_to_offsets(&mut start), WHAT)?;
        let mut progress: Vec<Progress> = ctx.zeros(matrix.cols(), WHAT)?;
        for (col, progress) in progress.iter_mut().enumerate() {
            ensure!(matrix.indices(col).len() < LOADED as usize, Shape, "a column has more than 2^30 entries");
            for &row in matrix.indices(col) {
                columns[start[row + 1]] = col as u32;
                start[row + 1] += 1;
                *progress = Progress { state: progress.state + 1, unknown_rows: progress.unknown_rows ^ row as u32 };
            }
        }
        let (value, pivots) = (ctx.filled(matrix.rows, Vec::new(), WHAT)?, ctx.zeros(matrix.cols(), WHAT)?);
        let [ready, nearly_ready] = [(); 2].map(|()| Queue { items: vec![0; matrix.cols() + 1], waiting: 0..0 });
        Ok(Self {
            matrix,
            start,
            columns,
            has_value: vec![false; matrix.rows],
            settled: Vec::new(),
            known,
            value,
            progress,
            ready,
            nearly_ready,
            pivots,
            variables: Variables::default(),
        })
    }

    /// Takes out every column that alone meets some row, as a pivot. Row values are meaningless afterwards.
    pub(super) fn collapse(&mut self) {
        let mut meeting: Vec<u32> = self.start.windows(2).map(|span| (span[1] - span[0]) as u32).collect();
        let mut lone: Vec<usize> = (0..self.matrix.rows).filter(|&row| meeting[row] == 1).collect();
        while let Some(row) = lone.pop() {
            let columns = &self.columns[self.start[row]..self.start[row + 1]];
            let Some(col) = columns.iter().map(|&col| col as usize).find(|&col| self.progress[col].state < DONE) else {
                continue;
            };
            (self.progress[col].state, self.pivots[col]) = (FINISHED, true);
            for &other in self.matrix.indices(col) {
                meeting[other] -= 1;
                lone.extend((meeting[other] == 1).then_some(other));
            }
        }
        self.known.iter_mut().zip(meeting).for_each(|(known, meeting)| *known |= meeting == 0);
    }

    fn settle(&mut self, row: usize, value: Combination) {
        self.known[row] = true;
        self.settled.push(row as u32);
        if !value.is_empty() {
            (self.has_value[row], self.value[row]) = (true, value);
        }
    }

    /// Tells the columns of the settled rows. Separate loops over many rows let their cache misses overlap.
    fn announce(&mut self, spans: &mut Vec<(u32, Range<usize>)>, entries: &mut Vec<[u32; 2]>) {
        spans.extend(self.settled.drain(..).map(|row| (row, self.start[row as usize]..self.start[row as usize + 1])));
        spans.drain(..).for_each(|(row, span)| entries.extend(self.columns[span].iter().map(|&col| [row, col])));
        for [row, col] in entries.drain(..) {
            let (progress, loaded) =
                (&mut self.progress[col as usize], LOADED * u32::from(self.has_value[row as usize]));
            *progress = Progress { state: (progress.state - 1) | loaded, unknown_rows: progress.unknown_rows ^ row };
            self.ready.push_if(progress.state & !LOADED == 1, col);
            self.nearly_ready.push_if(progress.state & !LOADED == 2, col);
        }
    }

    /// Uses the equation of a column with at most one unknown row; returns the terms that this stored.
    #[inline(always)]
    fn resolve(&mut self, col: usize) -> usize {
        let Progress { state, unknown_rows } = self.progress[col];
        let last = unknown_rows as usize;
        self.progress[col].state = FINISHED;
        if state & LOADED != 0 || state == 1 && self.has_value[last] {
            return self.resolve_with_values(col);
        }
        if state == 1 && !self.known[last] {
            self.pivots[col] = true;
            self.settle(last, Vec::new());
        }
        0
    }

    fn resolve_with_values(&mut self, col: usize) -> usize {
        let open = self.matrix.entries(col).find(|&(row, _)| !self.known[row]);
        let scale = open.map_or(1, |(_, entry)| inverse(residue(-entry)));
        for (row, entry) in self.matrix.entries(col).filter(|&(row, _)| self.has_value[row]) {
            // Refreshing stale values keeps chains of eliminated variables from being walked again and again.
            if self.value[row].iter().any(|term| self.variables.eliminated[term.0 as usize].is_some()) {
                let partial = self.variables.take();
                self.variables.add(1, &self.value[row]);
                self.value[row] = self.variables.take();
                self.variables.add(1, &partial);
            }
            self.variables.add(multiply(scale, residue(entry)), &self.value[row]);
        }
        let sum = self.variables.take();
        let stored = sum.len();
        self.pivots[col] = open.is_some() || stored > 0;
        if let Some((row, _)) = open {
            self.settle(row, sum);
        } else if let Some((&(variable, coefficient), rest)) = sum.split_first() {
            let scale = inverse(PRIME - coefficient);
            self.variables.eliminated[variable as usize] =
                Some(rest.iter().map(|term| (term.0, multiply(scale, term.1))).collect());
        }
        stored
    }

    pub(super) fn run(&mut self, ctx: &Context) -> Result<()> {
        for (progress, col) in self.progress.iter().zip(0..) {
            self.ready.push_if(progress.state == 1, col);
            self.nearly_ready.push_if(progress.state == 2, col);
        }
        let (mut pacer, mut stored, mut rows) = (ctx.pacer(), 0, 0..self.matrix.rows);
        let (mut spans, mut entries) = (Vec::new(), Vec::new());
        loop {
            self.announce(&mut spans, &mut entries);
            if !self.ready.waiting.is_empty() {
                let mut added = 0;
                while self.settled.len() < BATCH
                    && let Some(col) = self.ready.pop()
                {
                    added += self.resolve(col);
                    pacer.tick(8 + 8 * std::mem::take(&mut self.variables.work))?;
                }
                stored += added;
                ctx.admit_growth::<(u32, u64)>(stored, added, "the elimination")?;
                continue;
            }
            let promising =
                std::iter::from_fn(|| self.nearly_ready.pop()).find(|&col| self.progress[col].state & !LOADED == 2);
            let row = match promising {
                Some(col) => self.matrix.indices(col).iter().copied().find(|&row| !self.known[row]),
                None => rows.find(|&row| !self.known[row]),
            };
            let Some(row) = row else { return Ok(()) };
            let value = self.variables.introduce();
            self.settle(row, value);
        }
    }
}
