//! Reduction, modulo 2, of a boundary matrix whose columns are made when they are needed.
//!
//! Nearly every column ends in a row that no earlier column ends in. Such a column is final as it is, and only its
//! number is kept. Rows whose cells end a class one dimension down can end no column, and are dropped.

use std::collections::BinaryHeap;

use crate::error::Result;
use crate::runtime::{Context, Pacer};

const FREE: u32 = 0;
const DROPPED: u32 = u32::MAX;
/// Set in an owner that is the number of a stored column.
const STORED: u32 = 1 << 31;

pub(super) struct Columns<'a> {
    ctx: &'a Context,
    /// For each row, the column that ends in it: one more than its cell's number, or one of the marks above.
    owners: Vec<u32>,
    /// The rows of the columns that were changed, without their last, and where each column starts.
    stored: Vec<u32>,
    starts: Vec<usize>,
    working: BinaryHeap<u32>,
    pacer: Pacer<'a>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(ctx: &'a Context, rows: usize) -> Result<Self> {
        let owners = ctx.zeros(rows, "the table of pairs")?;
        Ok(Self { ctx, owners, stored: Vec::new(), starts: vec![0], working: BinaryHeap::new(), pacer: ctx.pacer() })
    }

    pub(super) fn drop_row(&mut self, row: u32) {
        self.owners[row as usize] = DROPPED;
    }

    /// Whether a row was neither dropped nor ends a column.
    pub(super) fn is_free(&self, row: u32) -> bool {
        self.owners[row as usize] == FREE
    }

    /// Takes the last row that is in the working column an odd number of times.
    fn pop(&mut self) -> Option<u32> {
        loop {
            let row = self.working.pop()?;
            if self.working.peek() != Some(&row) {
                return Some(row);
            }
            self.working.pop();
        }
    }

    /// Reduces the column of the next `cell`, and returns the row in which it ends. `boundary` gives the rows of any cell.
    #[inline(always)]
    pub(super) fn reduce<R: IntoIterator<Item = u32>>(
        &mut self,
        cell: u32,
        boundary: impl Fn(u32) -> R,
    ) -> Result<Option<u32>> {
        let (owners, mut is_changed) = (&self.owners, false);
        self.working.clear();
        self.working.extend(boundary(cell).into_iter().filter(|&row| owners[row as usize] != DROPPED));
        while let Some(last) = self.pop() {
            let (owner, owners) = (self.owners[last as usize], &self.owners);
            if owner == FREE {
                self.owners[last as usize] = if is_changed { self.store()? } else { cell + 1 };
                return Ok(Some(last));
            } else if owner & STORED == 0 {
                let rest =
                    boundary(owner - 1).into_iter().filter(|&row| row != last && owners[row as usize] != DROPPED);
                self.working.extend(rest);
            } else {
                let index = (owner - STORED) as usize;
                self.working.extend(&self.stored[self.starts[index]..self.starts[index + 1]]);
            }
            is_changed = true;
            self.pacer.tick(64)?;
        }
        Ok(None)
    }

    /// Stores what is left of the working column, and returns its mark as an owner.
    fn store(&mut self) -> Result<u32> {
        self.ctx.grow(&mut self.stored, self.working.len(), "the reduced columns")?;
        while let Some(row) = self.pop() {
            self.stored.push(row);
        }
        self.ctx.grow(&mut self.starts, 1, "the reduced columns")?;
        self.starts.push(self.stored.len());
        Ok(STORED + self.starts.len() as u32 - 2)
    }
}
