//! Reduction, modulo a prime, of a matrix whose columns are made when they are needed.
//!
//! Nearly every column ends in a row that no earlier column ends in. Such a column is final as it is, and only its
//! number is kept.

use std::collections::BinaryHeap;

use crate::error::Result;
use crate::persistence::modular::{add, inverse, multiply};
use crate::runtime::{Context, Pacer};

const WHAT: &str = "the reduced columns";
const FREE: u32 = 0;
/// Set in an owner that is the number of a stored column.
const STORED: u32 = 1 << 31;

/// An entry that is not zero. Entries order by their rows.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub(super) row: u32,
    pub(super) coefficient: u32,
}

/// A sum of entries, in which a row may come several times.
struct Sum {
    /// The row in the high half, and the coefficient in the low one.
    entries: BinaryHeap<u64>,
    prime: u32,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, entries: impl Iterator<Item = Entry>, factor: u32) {
        let packed =
            |entry: Entry| u64::from(entry.row) << 32 | u64::from(multiply(entry.coefficient, factor, self.prime));
        self.entries.extend(entries.map(packed));
    }

    /// Takes out the last row whose entries do not cancel.
    #[inline(always)]
    fn pop(&mut self) -> Option<Entry> {
        loop {
            let last = self.entries.pop()?;
            let mut coefficient = last as u32;
            while let Some(&next) = self.entries.peek().filter(|&&next| next >> 32 == last >> 32) {
                coefficient = add(coefficient, next as u32, self.prime);
                self.entries.pop();
            }
            if coefficient != 0 {
                return Some(Entry { row: (last >> 32) as u32, coefficient });
            }
        }
    }
}

pub(super) struct Columns<'a> {
    ctx: &'a Context,
    /// For each row, the column that ends in it: one more than its number, or one of the marks above.
    owners: Vec<u32>,
    /// The columns that were changed, and where each starts. Each is scaled to end in 1, and that entry is left out.
    stored: Vec<Entry>,
    starts: Vec<usize>,
    working: Sum,
    pacer: Pacer<'a>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(ctx: &'a Context, rows: usize, prime: u32) -> Result<Self> {
        let working = Sum { entries: BinaryHeap::new(), prime };
        Ok(Self {
            ctx,
            owners: ctx.zeros(rows, WHAT)?,
            stored: Vec::new(),
            starts: vec![0],
            working,
            pacer: ctx.pacer(),
        })
    }

    /// Reduces the next `column`, and returns the row in which it ends. `entries` gives those of any column, which must
    /// be 1 or -1.
    #[inline(always)]
    pub(super) fn reduce<I: Iterator<Item = Entry>>(
        &mut self,
        column: u32,
        entries: impl Fn(u32) -> I,
    ) -> Result<Option<u32>> {
        let Some(last) = entries(column).map(|entry| entry.row).max() else { return Ok(None) };
        if self.owners[last as usize] == FREE {
            self.owners[last as usize] = column + 1;
            return Ok(Some(last));
        }
        let prime = self.working.prime;
        self.working.add(entries(column), 1);
        while let Some(last) = self.working.pop() {
            let owner = self.owners[last.row as usize];
            let before = self.working.entries.len();
            if owner == FREE {
                self.owners[last.row as usize] = self.store(last.coefficient)?;
                return Ok(Some(last.row));
            } else if owner & STORED == 0 {
                let ends_in_one =
                    prime == 2 || entries(owner - 1).any(|own| own.row == last.row && own.coefficient == 1);
                let factor = if ends_in_one { prime - last.coefficient } else { last.coefficient };
                self.working.add(entries(owner - 1).filter(|entry| entry.row != last.row), factor);
            } else {
                let index = (owner - STORED) as usize;
                let earlier = &self.stored[self.starts[index]..self.starts[index + 1]];
                self.working.add(earlier.iter().copied(), prime - last.coefficient);
            }
            let added = self.working.entries.len() - before;
            self.ctx.admit_growth::<u64>(before + added, added, WHAT)?;
            self.pacer.tick(64 + 8 * added)?;
        }
        Ok(None)
    }

    /// Stores what is left of the working column, whose last entry was `leading`, and returns its mark as an owner.
    fn store(&mut self, leading: u32) -> Result<u32> {
        let prime = self.working.prime;
        let factor = if leading == 1 { 1 } else { inverse(leading, prime) };
        self.ctx.grow(&mut self.stored, self.working.entries.len(), WHAT)?;
        while let Some(entry) = self.working.pop() {
            self.stored.push(Entry { coefficient: multiply(entry.coefficient, factor, prime), ..entry });
        }
        self.ctx.grow(&mut self.starts, 1, WHAT)?;
        self.starts.push(self.stored.len());
        Ok(STORED + self.starts.len() as u32 - 2)
    }
}
