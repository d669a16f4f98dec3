//! The pairs of a grid of one to three dimensions whose vertices are ranked.
//!
//! Components are followed upwards by union-find on the vertices. The holes of the top dimension are the components of
//! what has not entered yet, so they are followed downwards, by union-find on the squares of an image or the cubes of a
//! volume. In a volume, the edges and squares that neither sweep has used pair with each other, by a matrix reduction.

use super::columns::{Columns, root};
use super::{NEVER, Span};
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::prefetch;

const WHAT: &str = "the grid";

/// The grid inside a border of vertices that never enter.
struct Grid {
    strides: Vec<isize>,
    /// The rank at each position, and the position of each rank.
    ranks: Vec<u32>,
    positions: Vec<u32>,
    /// The cells around a vertex that are one dimension below the top.
    walls: Vec<Wall>,
}

/// An edge of an image, or a square of a volume, as seen from one of its vertices.
struct Wall {
    /// The steps along its one or two axes, each with the number that the edge in that direction has at a vertex.
    steps: [(isize, u32); 2],
    /// The steps to the first corners of the top cells on its two sides.
    sides: [isize; 2],
}

fn walls(strides: &[isize]) -> Vec<Wall> {
    let mut walls = Vec::new();
    for (normal, across) in strides.iter().enumerate() {
        for signs in 0..1 << (strides.len() - 1) {
            let mut steps = [(0, 0); 2];
            for (k, axis) in (0..strides.len()).filter(|&axis| axis != normal).enumerate() {
                let forward = signs >> k & 1;
                steps[k] = (if forward == 1 { strides[axis] } else { -strides[axis] }, 2 * axis as u32 + forward);
            }
            let corner = steps[0].0.min(0) + steps[1].0.min(0);
            walls.push(Wall { steps, sides: [corner, corner - across] });
        }
    }
    // In the order of their later edges, most walls are the first to end in that edge.
    walls.sort_by_key(|wall| (wall.steps[0].1.max(wall.steps[1].1), wall.steps[0].1));
    walls
}

impl Grid {
    fn new(ctx: &Context, sides: &[usize], order: &[u32]) -> Result<Self> {
        let strides: Vec<isize> =
            (0..=sides.len()).map(|axis| sides[..axis].iter().map(|&side| side as isize + 2).product()).collect();
        let (mut ranks, mut positions) =
            (ctx.filled(strides[sides.len()] as usize, NEVER, WHAT)?, ctx.reserve(order.len(), WHAT)?);
        for (&vertex, rank) in order.iter().zip(0..) {
            let (mut rest, mut position) = (vertex, 0);
            for (&side, &stride) in sides.iter().zip(&strides) {
                (rest, position) = (rest / side as u32, position + (rest % side as u32 + 1) * stride as u32);
            }
            ranks[position as usize] = rank;
            positions.push(position);
        }
        Ok(Self { walls: walls(&strides[..sides.len()]), strides: strides[..sides.len()].to_vec(), ranks, positions })
    }

    #[inline(always)]
    fn rank(&self, position: u32, step: isize) -> u32 {
        self.ranks[(position as isize + step) as usize]
    }

    /// Starts fetching the neighbourhood of a vertex that a sweep reaches soon, since ranks jump all over the grid.
    #[inline(always)]
    fn fetch(&self, table: &[u32], rank: usize) {
        if let (Some(&position), [_, row, page]) = (self.positions.get(rank), &self.strides[..]) {
            for step in [-page - row, -page, -page + row, -row, 0, *row, page - row, *page, page + row] {
                prefetch(table.as_ptr().wrapping_offset(position as isize + step));
            }
        }
    }

    /// The bars of dimension 0, and for each rank the bits of its edges that join two components.
    fn components(&self, ctx: &Context) -> Result<(Vec<Span>, Vec<u8>)> {
        let mut parents: Vec<u32> = ctx.collect(0..self.positions.len() as u32, WHAT)?;
        let (mut bars, mut joining, mut pacer) = (vec![[0, NEVER]], ctx.zeros::<u8>(parents.len(), WHAT)?, ctx.pacer());
        for (&position, rank) in self.positions.iter().zip(0..) {
            self.fetch(&self.ranks, rank as usize + 8);
            // A component is named by its lowest rank, so of two the higher is the younger.
            let mut own = rank;
            for (edge, step) in self.strides.iter().flat_map(|&stride| [-stride, stride]).enumerate() {
                let other = self.rank(position, step);
                let other = if other < rank { root(&mut parents, other) } else { own };
                if other != own {
                    parents[own.max(other) as usize] = own.min(other);
                    bars.extend((own != rank).then_some([own.max(other), rank]));
                    (own, joining[rank as usize]) = (own.min(other), joining[rank as usize] | 1 << edge);
                }
            }
            pacer.tick(32)?;
        }
        Ok((bars, joining))
    }

    /// The bars of the top dimension, and for each rank the bits of its walls that close no hole.
    fn cavities(&self, ctx: &Context) -> Result<(Vec<Span>, Vec<u16>)> {
        // A top cell lies at its first corner, and has the highest rank of its corners.
        let mut tops = ctx.collect(self.ranks.iter().copied(), WHAT)?;
        for &stride in &self.strides {
            (0..tops.len() - stride as usize).for_each(|at| tops[at] = tops[at].max(tops[at + stride as usize]));
        }
        // All cells that touch the border are the outside, which is named by position 0.
        let mut parents: Vec<u32> =
            ctx.collect(tops.iter().zip(0..).map(|(&top, at)| if top == NEVER { 0 } else { at }), WHAT)?;
        let (mut bars, mut open, mut pacer) = (Vec::new(), ctx.zeros::<u16>(self.positions.len(), WHAT)?, ctx.pacer());
        for (rank, &position) in self.positions.iter().enumerate().rev() {
            [&self.ranks, &parents, &tops].into_iter().for_each(|table| self.fetch(table, rank.wrapping_sub(8)));
            for (index, wall) in self.walls.iter().enumerate().rev() {
                let [(first, _), (second, _)] = wall.steps;
                if self.rank(position, first).max(self.rank(position, second)).max(self.rank(position, first + second))
                    > rank as u32
                {
                    continue;
                }
                let [a, b] = wall.sides.map(|step| root(&mut parents, (position as isize + step) as u32));
                let (younger, elder) = if tops[a as usize] < tops[b as usize] { (a, b) } else { (b, a) };
                parents[younger as usize] = elder;
                open[rank] |= u16::from(a == b) << index;
                bars.extend(
                    (a != b && tops[younger as usize] > rank as u32).then_some([rank as u32, tops[younger as usize]]),
                );
            }
            pacer.tick(128)?;
        }
        Ok((bars, open))
    }

    /// The edges of a square. Edges are numbered six to a rank and squares twelve, both by their highest vertex.
    #[inline(always)]
    fn edges_of(&self, square: u32) -> [u32; 4] {
        let (rank, [(first, along), (second, across)]) = (square / 12, self.walls[square as usize % 12].steps);
        let position = self.positions[rank as usize];
        let far = self.rank(position, first + second);
        let edge =
            |near: u32, direction: u32| if near > far { 6 * near + direction } else { 6 * far + (direction ^ 1) };
        [
            6 * rank + along,
            6 * rank + across,
            edge(self.rank(position, first), across),
            edge(self.rank(position, second), along),
        ]
    }

    /// The bars of dimension 1 of a volume.
    fn tunnels(&self, ctx: &Context, joining: &[u8], open: &[u16]) -> Result<Vec<Span>> {
        let (mut columns, mut bars) = (Columns::new(ctx, 6 * joining.len())?, Vec::new());
        ctx.begin("reduction", joining.len().div_ceil(4096) as u64);
        for ((&joining, &open), rank) in joining.iter().zip(open).zip(0..) {
            (0..6).filter(|edge| joining >> edge & 1 == 1).for_each(|edge| columns.drop_row(6 * rank + edge));
            let mut left = open;
            while left != 0 {
                let (square, [(_, along), (_, across)]) =
                    (12 * rank + left.trailing_zeros(), self.walls[left.trailing_zeros() as usize].steps);
                // Most squares pair with an edge of their own vertex, and then the grid need not be read.
                if !columns.claim(square, 6 * rank + along.max(across)) {
                    let last = columns.reduce(square, |square| self.edges_of(square))?;
                    bars.extend(last.map(|edge| [edge / 6, rank]).filter(|span| span[0] < rank));
                }
                left &= left - 1;
            }
            if rank % 4096 == 0 {
                ctx.advance(1)?;
            }
        }
        Ok(bars)
    }
}

/// The bars of each dimension. `order` lists the vertices of a grid with these `sides` by rank.
pub(super) fn pairs(ctx: &Context, sides: &[usize], order: &[u32]) -> Result<Vec<Vec<Span>>> {
    let grid = Grid::new(ctx, sides, order)?;
    ctx.begin("components", 0);
    if sides.len() == 1 {
        return Ok(vec![grid.components(ctx)?.0]);
    }
    let ((components, joining), (cavities, open)) = ctx.join(|| grid.components(ctx), || grid.cavities(ctx))?;
    let tunnels = (sides.len() == 3).then(|| grid.tunnels(ctx, &joining, &open)).transpose()?;
    Ok([Some(components), tunnels, Some(cavities)].into_iter().flatten().collect())
}
