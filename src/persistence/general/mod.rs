//! Persistence of any filtered complex whose cells are listed. It serves point clouds, meshes and a user's own
//! filtration, and is the plain twin of the code for Rips filtrations and for images.
//!
//! Each cell either starts a class or ends one of the dimension below. A cell that is known to do one of those is left
//! out of the other reduction (Chen and Kerber 2011). Where a column has at most two entries, reducing is union-find:
//! always in dimension 0, and in the top dimension of a surface or a solid, whose holes are the components of what has not
//! entered yet.

mod columns;
mod level;

use std::cmp::Reverse;

use columns::{Columns, Entry};
pub(super) use level::{Level, sort_levels};

use crate::discrete::elders::Elders;
use crate::error::Result;
use crate::runtime::Context;

const WHAT: &str = "the pairs of the complex";
/// The cells between two reports of progress.
const REPORT_EVERY: usize = 4096;
/// The death of a class that never dies.
pub(super) const NEVER: u32 = u32::MAX;

/// The ranks of the cells at which a class is born and dies, each in its own level.
pub(super) type Pair = [u32; 2];

/// Pairs nodes with the edges at which their components join older ones.
fn components(ctx: &Context, nodes: usize, edges: &Level) -> Result<Vec<Pair>> {
    let mut components = Elders::apart(nodes);
    let mut pairs = ctx.reserve(nodes, WHAT)?;
    let mut pacer = ctx.pacer();
    for (&ends, edge) in edges.facets.as_chunks::<2>().0.iter().zip(0..) {
        pairs.extend(components.merge(ends, |node| node).map(|node| [node, edge]));
        pacer.tick(16)?;
    }
    Ok(pairs)
}

/// Pairs walls with the top cells that fill the holes they close, modulo 2. `None` if some wall has over two cells.
fn cavities(ctx: &Context, walls: usize, cells: &Level) -> Result<Option<Vec<Pair>>> {
    let outside = cells.count as u32;
    let mut sides = ctx.filled(walls, [outside; 2], WHAT)?;
    for (facets, cell) in cells.facets.chunks(cells.width).zip(0..) {
        for &wall in facets {
            let [first, second] = sides[wall as usize];
            if second != outside {
                return Ok(None);
            }
            sides[wall as usize] = [cell, first];
        }
    }
    let mut holes = Elders::apart(cells.count + 1);
    let mut pairs = ctx.reserve(cells.count, WHAT)?;
    let mut pacer = ctx.pacer();
    for (wall, &sides) in sides.iter().enumerate().rev() {
        // Time runs backwards here, so the hole that is filled last is the older.
        pairs.extend(holes.merge(sides, Reverse).map(|Reverse(cell)| [wall as u32, cell]));
        pacer.tick(16)?;
    }
    Ok(Some(pairs))
}

/// The cells of two neighbouring levels that are not paired yet.
struct Stage<'a> {
    cells: &'a Level,
    /// For the facets, and for the cells.
    is_paired: [&'a [bool]; 2],
    prime: u32,
}

impl Stage<'_> {
    /// The boundary of a cell, without the facets that are paired.
    #[inline(always)]
    fn boundary(&self, cell: u32) -> impl Iterator<Item = Entry> {
        self.cells.boundary(cell, self.prime).filter(|entry| !self.is_paired[0][entry.row as usize])
    }

    fn open(&self, side: usize) -> impl DoubleEndedIterator<Item = u32> + Clone {
        (0..self.is_paired[side].len() as u32).filter(move |&cell| !self.is_paired[side][cell as usize])
    }

    /// Reduces the `columns` in order, and gives each that is left with its last row.
    fn reduce<I: Iterator<Item = Entry>>(
        &self,
        ctx: &Context,
        rows: usize,
        columns: impl Iterator<Item = u32> + Clone,
        entries: impl Fn(u32) -> I,
    ) -> Result<Vec<[u32; 2]>> {
        let count = columns.clone().count();
        let mut reduced = Columns::new(ctx, rows, self.prime)?;
        let mut found = ctx.reserve(count.min(rows), WHAT)?;
        ctx.begin("reduction", (count / REPORT_EVERY) as u64);
        for (done, column) in columns.enumerate() {
            found.extend(reduced.reduce(column, &entries)?.map(|row| [row, column]));
            if done % REPORT_EVERY == 0 {
                ctx.advance(1)?;
            }
        }
        Ok(found)
    }

    /// The same pairs from the coboundaries of the facets, taken from the last back (de Silva, Morozov and
    /// Vejdemo-Johansson 2011).
    fn by_cohomology(&self, ctx: &Context) -> Result<Vec<Pair>> {
        let last = self.cells.count as u32 - 1;
        let mut starts = ctx.zeros::<usize>(self.is_paired[0].len() + 1, WHAT)?;
        for entry in self.open(1).flat_map(|cell| self.boundary(cell)) {
            starts[entry.row as usize] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut entries = ctx.filled(total, Entry::default(), WHAT)?;
        for cell in self.open(1) {
            for Entry { row: facet, coefficient } in self.boundary(cell) {
                starts[facet as usize] -= 1;
                entries[starts[facet as usize]] = Entry { row: last - cell, coefficient };
            }
        }
        let coboundary = |facet: u32| entries[starts[facet as usize]..starts[facet as usize + 1]].iter().copied();
        let found = self.reduce(ctx, self.cells.count, self.open(0).rev(), coboundary)?;
        Ok(found.into_iter().map(|[row, facet]| [facet, last - row]).collect())
    }

    fn pairs(&self, ctx: &Context) -> Result<Vec<Pair>> {
        // A column that ends no class is the slowest to reduce, so the side with fewer cells gives the columns.
        if self.open(1).count() > 2 * self.open(0).count() {
            return self.by_cohomology(ctx);
        }
        self.reduce(ctx, self.is_paired[0].len(), self.open(1), |cell| self.boundary(cell))
    }
}

/// The classes of each dimension, over the field of this `prime`. The cells of each level must be in their order of entry.
pub(super) fn pairs(ctx: &Context, levels: &[Level], prime: u32) -> Result<Vec<Vec<Pair>>> {
    let top = levels.len() - 1;
    let mut is_paired = levels.iter().map(|level| ctx.zeros::<bool>(level.count, WHAT)).collect::<Result<Vec<_>>>()?;
    ctx.begin("components", 0);
    let (lowest, highest) = ctx.join(
        || levels.get(1).map(|edges| components(ctx, levels[0].count, edges)).transpose(),
        || if top >= 2 && prime == 2 { cavities(ctx, levels[top - 1].count, &levels[top]) } else { Ok(None) },
    )?;
    let mut all: Vec<Option<Vec<Pair>>> = vec![None; levels.len()];
    let mut known: Vec<(usize, Vec<Pair>)> = lowest.map(|pairs| (0, pairs)).into_iter().collect();
    known.extend(highest.map(|pairs| (top - 1, pairs)));
    loop {
        for (dimension, pairs) in known.drain(..) {
            for &[birth, death] in &pairs {
                is_paired[dimension][birth as usize] = true;
                is_paired[dimension + 1][death as usize] = true;
            }
            all[dimension] = Some(pairs);
        }
        let Some(next) = all[..top].iter().position(Option::is_none) else { break };
        let stage = Stage { cells: &levels[next + 1], is_paired: [&is_paired[next], &is_paired[next + 1]], prime };
        known.push((next, stage.pairs(ctx)?));
    }
    let with_lasting = |(pairs, is_paired): (Option<Vec<Pair>>, Vec<bool>)| {
        let mut pairs = pairs.unwrap_or_default();
        ctx.grow(&mut pairs, is_paired.iter().filter(|&&is_paired| !is_paired).count(), WHAT)?;
        pairs.extend((0..).zip(is_paired).filter(|(_, is_paired)| !is_paired).map(|(cell, _)| [cell, NEVER]));
        Ok(pairs)
    };
    all.into_iter().zip(is_paired).map(with_lasting).collect()
}
