//! The pairs of the grid of a volume.
//!
//! One pass in storage order finds the critical cells; see [`super::star`]. Only those are sorted. Components are then
//! followed upwards by union-find on the vertices. The holes of the top dimension are the components of what has not
//! entered yet, so they are followed downwards, by union-find on the cubes. In both
//! sweeps a cell that is not critical belongs with the neighbour to which its pair leads.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::star::{STEEPEST_SHIFT, Shape, Star, codes};
use super::{NEVER, Span};
use crate::discrete::elders::{Elders, UNMET};
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{prefetch, vectorized};
use crate::sort::sort_by;

const WHAT: &str = "the grid";
/// The level of the border of vertices around the grid, which never enter.
pub(super) const BORDER: i64 = i64::MAX;
/// Vertices whose patterns are found at once.
const BATCH: usize = 1024;

/// A whole number that orders as the value does.
pub(super) fn level(value: f64) -> i64 {
    // Adding zero makes -0 equal to 0.
    let bits = (value + 0.0).to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

/// A cell, as the position of its highest vertex and its code there.
pub(super) type Cell = (u32, usize);

/// Vertices enter by level, and then by position.
pub(super) struct Grid<'a> {
    pub(super) levels: &'a [i64],
    pub(super) shape: Shape,
    /// The distinct lower stars, and the index among them of each vertex's own.
    stars: Vec<Star>,
    kinds: Vec<u32>,
    /// The critical edges, and the critical squares, in the order in which they enter.
    critical: [Vec<Cell>; 2],
}

/// Writes the patterns of the vertices from the position `start` on.
#[inline(always)]
fn find_patterns(levels: &[i64], shape: &Shape, start: usize, patterns: &mut [u32]) {
    let (own, len) = (&levels[start..][..patterns.len()], patterns.len());
    let near = |code: usize| &levels[start.wrapping_add_signed(shape.opposite[code])..][..len];
    // These are as wide as the levels, so that all share their vector lanes.
    let (mut lower, mut lowest, mut steepest) = ([0i64; BATCH], [BORDER; BATCH], [0i64; BATCH]);
    for code in 0..=2 * shape.center {
        let wins_ties = i64::from(code <= shape.center);
        for ((lower, &own), &other) in lower.iter_mut().zip(own).zip(near(code)) {
            *lower |= i64::from(other - wins_ties < own) << code;
        }
    }
    for code in codes(shape.cofaces[shape.center]) {
        for ((lowest, steepest), &other) in lowest.iter_mut().zip(&mut steepest).zip(near(code)) {
            (*lowest, *steepest) = if other < *lowest { (other, code as i64) } else { (*lowest, *steepest) };
        }
    }
    for (k, (pattern, &own)) in patterns.iter_mut().zip(own).enumerate().take(BATCH) {
        let found = shape.lower_star(lower[k] as u32) | (steepest[k] as u32) << STEEPEST_SHIFT;
        *pattern = if own == BORDER { 0 } else { found };
    }
}

impl<'a> Grid<'a> {
    pub(super) fn new(ctx: &Context, strides: &[isize], levels: &'a [i64]) -> Result<Self> {
        let (shape, mut kinds) = (Shape::new(strides), ctx.zeros::<u32>(levels.len(), WHAT)?);
        let margin = shape.opposite[2 * shape.center] as usize;
        let parts = kinds[margin..levels.len() - margin].chunks_mut(32 * BATCH);
        ctx.begin("critical cells", parts.len() as u64);
        ctx.for_each(parts.zip((margin..).step_by(32 * BATCH)), |(part, start)| {
            for (patterns, start) in part.chunks_mut(BATCH).zip((start..).step_by(BATCH)) {
                vectorized!(find_patterns(levels, &shape, start, patterns));
            }
            ctx.advance(1)
        })?;
        let (mut known, mut stars, mut vertices, mut pacer) =
            (FxHashMap::default(), Vec::new(), Vec::new(), ctx.pacer());
        for (kind, position) in kinds.iter_mut().zip(0u32..) {
            *kind = *known.entry(*kind).or_insert_with_key(|&pattern| {
                stars.push(Star::new(&shape, pattern));
                stars.len() as u32 - 1
            });
            if stars[*kind as usize].critical != 0 {
                ctx.grow(&mut vertices, 1, WHAT)?;
                vertices.push((levels[position as usize], position));
            }
            pacer.tick(8)?;
        }
        sort_by(ctx, &mut vertices, Ord::cmp)?;
        let mut critical = [Vec::new(), Vec::new()];
        for (_, position) in vertices {
            let star = &stars[kinds[position as usize] as usize];
            for code in star.backwards().rev().filter(|&code| star.critical >> code & 1 == 1) {
                if (1..shape.axes).contains(&shape.dimension[code]) {
                    let cells = &mut critical[shape.dimension[code] - 1];
                    ctx.grow(cells, 1, WHAT)?;
                    cells.push((position, code));
                }
            }
            pacer.tick(64)?;
        }
        Ok(Self { levels, shape, stars, kinds, critical })
    }

    #[inline(always)]
    pub(super) fn star(&self, position: u32) -> &Star {
        &self.stars[self.kinds[position as usize] as usize]
    }

    /// The corner of a cell that lies opposite to its vertex.
    #[inline(always)]
    pub(super) fn across(&self, (position, code): Cell) -> u32 {
        position.wrapping_add_signed(self.shape.opposite[code] as i32)
    }

    /// Starts fetching the neighbourhood of a cell that a sweep reaches soon, since the cells lie all over the grid.
    #[inline(always)]
    pub(super) fn fetch(&self, cell: Option<&Cell>, table: &[u32]) {
        for code in (1..=2 * self.shape.center).step_by(3) {
            let position = cell.map_or(0, |cell| self.across((cell.0, code))) as usize;
            prefetch(self.levels.as_ptr().wrapping_add(position));
            [&self.kinds[..], table].into_iter().for_each(|table| prefetch(table.as_ptr().wrapping_add(position)));
        }
    }

    /// When a vertex enters.
    #[inline(always)]
    pub(super) fn time(&self, position: u32) -> (i64, u32) {
        (self.levels[position as usize], position)
    }

    /// The bars of dimension 0, and the critical edges that close loops.
    pub(super) fn components(&self, ctx: &Context) -> Result<(Vec<Span>, Vec<Cell>)> {
        let lead = |position| self.across((position, self.star(position).partner[self.shape.center].into()));
        let mut basins = Elders::led(ctx.filled(self.levels.len(), UNMET, WHAT)?, lead);
        let edges = &self.critical[0];
        let (mut bars, mut closing) = (ctx.reserve(edges.len() + 1, WHAT)?, ctx.reserve(edges.len(), WHAT)?);
        let mut pacer = ctx.pacer();
        for (at, &edge) in edges.iter().enumerate() {
            self.fetch(edges.get(at + 4), &basins.parents);
            match basins.merge([edge.0, self.across(edge)], |root| self.time(root)) {
                Some((_, birth)) => bars.push([birth, edge.0]),
                None => closing.push(edge),
            }
            pacer.tick(256)?;
        }
        bars.push([basins.root(self.across((0, 2 * self.shape.center))), NEVER]);
        Ok((bars, closing))
    }

    /// The bars of the top dimension, and the critical cells one dimension down that close no hole, from the last back.
    pub(super) fn cavities(&self, ctx: &Context) -> Result<(Vec<Span>, Vec<Cell>)> {
        let shape = &self.shape;
        // A top cell is named by its first corner. Those that touch the border are the outside, which is named by 0.
        let name = |(position, code): Cell| position.wrapping_add_signed(shape.first[code] as i32);
        let tops: Vec<usize> =
            (0..=2 * shape.center).rev().filter(|&code| shape.dimension[code] == shape.axes).collect();
        let highest = |top: u32| {
            let corner = |code: usize| (self.time(top + shape.first[code].unsigned_abs() as u32), code);
            tops.iter().fold(corner(tops[0]), |most, &code| most.max(corner(code)))
        };
        let lead = |top: u32| match highest(top) {
            ((BORDER, _), _) => 0,
            ((_, position), code) => name((position, 2 * usize::from(self.star(position).partner[code]) - code)),
        };
        let mut basins = Elders::led(ctx.filled(self.levels.len(), UNMET, WHAT)?, lead);
        let walls = &self.critical[shape.axes - 2];
        let (mut bars, mut open) = (ctx.reserve(walls.len(), WHAT)?, ctx.reserve(walls.len(), WHAT)?);
        let mut pacer = ctx.pacer();
        for (at, &(position, code)) in walls.iter().enumerate().rev() {
            self.fetch(walls.get(at.wrapping_sub(4)), &basins.parents);
            let sides = shape.cofaces[code];
            let sides = [sides.trailing_zeros(), sides.ilog2()].map(|side| name((position, side as usize)));
            // The sweep goes downwards, so the cavity that is filled last is the older.
            match basins.merge(sides, |top| Reverse((highest(top).0, top))) {
                Some(Reverse(((_, filled), _))) => bars.push([position, filled]),
                None => open.push((position, code)),
            }
            pacer.tick(256)?;
        }
        Ok((bars, open))
    }
}
