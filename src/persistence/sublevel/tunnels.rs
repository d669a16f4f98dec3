//! The bars of dimension 1 of a volume, by a matrix reduction of its critical squares.
//!
//! The boundary of such a square is a loop, which is pushed downhill at its highest edge. An edge that is paired with a
//! square gives way to that square's other edges. This ends at a critical edge, at which the loop was born, unless an
//! earlier square has claimed that edge; its loop is then added, and the pushing goes on. Edges of the spanning tree can
//! start no loop, and are dropped.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::Span;
use super::grid::{Cell, Grid};
use crate::error::Result;
use crate::runtime::{Context, Pacer};

const WHAT: &str = "the reduced columns";
const UNCLAIMED: u32 = u32::MAX;
/// The code of the opposite direction is this less the code.
const LAST_CODE: usize = 26;

/// The bits of an edge's number that hold its direction. The codes of edges are even and below 32.
const DIRECTION_BITS: u32 = 4;
/// The squares between two reports of progress.
const REPORT_EVERY: usize = 256;
/// How many squares ahead the grid is fetched.
const AHEAD: usize = 2;

/// An edge, as the position of its higher vertex and its direction from there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Edge(u32);

impl Edge {
    #[inline(always)]
    fn new((position, code): Cell) -> Self {
        debug_assert!(position < 1 << (u32::BITS - DIRECTION_BITS) && code % 2 == 0);
        Self(position << DIRECTION_BITS | (code / 2) as u32)
    }

    fn position(self) -> u32 {
        self.0 >> DIRECTION_BITS
    }

    fn code(self) -> u32 {
        2 * (self.0 % (1 << DIRECTION_BITS))
    }
}

/// Edges of one vertex, with a bit for each code.
type EdgeSet = u32;

/// A sum of edges modulo 2.
struct Loop<'a> {
    grid: &'a Grid<'a>,
    /// The level of each edge's vertex, and in the low bits the edge. An edge that is there twice cancels.
    edges: BinaryHeap<i128>,
}

impl Loop<'_> {
    #[inline(always)]
    fn add(&mut self, edge: Edge) {
        self.edges.push(i128::from(self.grid.levels[edge.position() as usize]) << 64 | i128::from(edge.0));
    }

    /// Adds the two edges of a square that do not touch its vertex, and returns the two that do.
    #[inline(always)]
    fn add_square(&mut self, square: Cell) -> EdgeSet {
        let (position, code) = square;
        let sides = self.grid.shape.faces[code];
        let far = self.grid.across(square);
        let [a, b] = [sides.trailing_zeros() as usize, sides.ilog2() as usize];
        for (first, second) in [(a, b), (b, a)] {
            let near = self.grid.across((position, first));
            let is_near = self.grid.time(near) > self.grid.time(far);
            self.add(Edge::new(if is_near { (near, second) } else { (far, LAST_CODE - second) }));
        }
        sides
    }

    #[inline(always)]
    fn highest(&self) -> Option<Edge> {
        self.edges.peek().map(|&key| Edge(key as u32))
    }

    /// Takes out the edges of a vertex, above which the loop has none.
    #[inline(always)]
    fn take(&mut self, position: u32) -> EdgeSet {
        let mut set = 0;
        while let Some(edge) = self.highest().filter(|edge| edge.position() == position) {
            set ^= 1 << edge.code();
            self.edges.pop();
        }
        set
    }

    /// Moves all edges that do not cancel to `out`, with the `set` at a vertex.
    fn store(&mut self, position: u32, set: EdgeSet, out: &mut Vec<Edge>) {
        let start = out.len();
        out.extend(self.edges.drain().map(|key| Edge(key as u32)));
        out[start..].sort_unstable();
        let mut end = start;
        for at in start..out.len() {
            let cancels = end > start && out[end - 1] == out[at];
            out[end] = out[at];
            end = if cancels { end - 1 } else { end + 1 };
        }
        out.truncate(end);
        out.extend(super::star::codes(set).map(|code| Edge::new((position, code))));
    }
}

struct Reduction<'a> {
    ctx: &'a Context,
    current: Loop<'a>,
    /// For each critical edge that closes a loop, the number of the stored loop that ends in it, or [`UNCLAIMED`].
    claims: FxHashMap<Edge, u32>,
    /// The edges of the stored loops without their last, and where each loop starts.
    stored: Vec<Edge>,
    starts: Vec<usize>,
    pacer: Pacer<'a>,
}

impl Reduction<'_> {
    /// Pushes the loop's `set` of edges off the vertex at `position`. Returns whether one of them was free to claim.
    #[inline(always)]
    fn push_off(&mut self, position: u32, mut set: EdgeSet) -> Result<bool> {
        let grid = self.current.grid;
        let star = grid.star(position);
        for code in star.edges_backwards() {
            let partner = usize::from(star.partner[code]);
            let is_in_tree = partner == grid.shape.center;
            if set >> code & 1 == 0 || is_in_tree {
                continue;
            }
            if partner != code {
                set ^= self.current.add_square((position, partner));
                continue;
            }
            set ^= 1 << code;
            // A critical edge without a claim joins two components.
            let Some(claim) = self.claims.get_mut(&Edge::new((position, code))) else { continue };
            if *claim == UNCLAIMED {
                *claim = self.starts.len() as u32 - 1;
                self.ctx.grow(&mut self.stored, self.current.edges.len() + set.count_ones() as usize, WHAT)?;
                self.current.store(position, set, &mut self.stored);
                self.starts.push(self.stored.len());
                return Ok(true);
            }
            let earlier = &self.stored[self.starts[*claim as usize]..self.starts[*claim as usize + 1]];
            for &edge in earlier {
                self.current.add(edge);
            }
            set ^= self.current.take(position);
            self.pacer.tick(16 * earlier.len())?;
        }
        Ok(false)
    }

    /// The vertex at which the loop that a critical `square` fills was born.
    #[inline(always)]
    fn birth(&mut self, square: Cell) -> Result<u32> {
        debug_assert!(self.current.edges.is_empty());
        let (mut position, _) = square;
        let mut set = self.current.add_square(square);
        while !self.push_off(position, set)? {
            position = self.current.highest().expect("a square that closes no cavity fills a loop").position();
            set = self.current.take(position);
            self.pacer.tick(64)?;
        }
        Ok(position)
    }
}

/// Pairs the critical `edges` that close loops with the critical `squares` that fill them, which are listed from the last back.
pub(super) fn pairs(ctx: &Context, grid: &Grid, edges: &[Cell], squares: &[Cell]) -> Result<Vec<Span>> {
    ctx.admit(crate::runtime::bytes_of::<(Edge, u32)>(2 * edges.len()), WHAT)?;
    let mut starts = ctx.reserve(squares.len() + 1, WHAT)?;
    starts.push(0);
    let mut reduction = Reduction {
        ctx,
        current: Loop { grid, edges: BinaryHeap::new() },
        claims: edges.iter().map(|&edge| (Edge::new(edge), UNCLAIMED)).collect(),
        stored: Vec::new(),
        starts,
        pacer: ctx.pacer(),
    };
    let mut bars = ctx.reserve(squares.len(), WHAT)?;
    ctx.begin("reduction", squares.len().div_ceil(REPORT_EVERY) as u64);
    for (place, &square) in squares.iter().enumerate().rev() {
        grid.fetch(squares.get(place.wrapping_sub(AHEAD)), &[]);
        let (death, _) = square;
        bars.push([reduction.birth(square)?, death]);
        if place % REPORT_EVERY == 0 {
            ctx.advance(1)?;
        }
    }
    Ok(bars)
}
