//! The Delaunay triangulation of points in the plane or in space.
//!
//! Points are added one at a time (Bowyer 1981; Watson 1981). The cells whose circumspheres hold the new point are
//! removed, and the point is joined to the walls of that cavity. Beyond each wall of the hull lies a cell with a vertex at
//! infinity, so a point outside is no special case.
//!
//! All decisions are exact (Shewchuk 1997). A point that lies on a sphere counts as outside it, which is the same as
//! moving each later point outwards by an amount too small to measure. So lattices give a proper triangulation.
//!
//! `N` is the number of a cell's vertices: 3 in the plane, and 4 in space.

mod order;
mod predicates;

pub(crate) use order::insertion_order;
pub(crate) use predicates::{Point, is_independent};
use predicates::{in_sphere, orientation};

use crate::error::Result;
use crate::runtime::Context;

const WHAT: &str = "the triangulation";
/// The vertex at infinity.
const INFINITE: u32 = u32::MAX;
/// The points between two reports of progress.
const REPORT_EVERY: usize = 512;

/// One side of a wall: a cell, and the place in it of the vertex opposite the wall.
#[derive(Clone, Copy, Default)]
pub(crate) struct Side(u32);

impl Side {
    fn new(cell: usize, place: usize) -> Self {
        Self((4 * cell + place) as u32)
    }

    pub(crate) fn cell(self) -> usize {
        self.0 as usize / 4
    }

    pub(crate) fn place(self) -> usize {
        self.0 as usize % 4
    }
}

/// A triangle or a tetrahedron. Its vertices have a positive orientation; for the vertex at infinity, any point beyond
/// the hull's wall may stand in.
#[derive(Clone, Copy)]
pub(crate) struct Cell<const N: usize> {
    pub(crate) vertices: [u32; N],
    /// For each vertex, the far side of the wall opposite it.
    pub(crate) beyond: [Side; N],
}

impl<const N: usize> Cell<N> {
    /// Whether the cell is part of the triangulation, and neither outside the hull nor removed.
    pub(crate) fn is_finite(&self) -> bool {
        !self.vertices.contains(&INFINITE)
    }
}

/// A wall between two new cells, of which the first has been met.
#[derive(Clone, Copy, Default)]
struct OpenWall {
    /// The point that was being added, which tells entries of earlier cavities from those of this one.
    point: u32,
    side: Side,
    /// The wall's other vertices.
    key: u64,
}

struct Builder<'a, const N: usize> {
    points: &'a [Point],
    cells: Vec<Cell<N>>,
    /// For each cell, twice the last point that it was tested against, plus one if its sphere held that point.
    marks: Vec<u32>,
    /// Removed cells, whose places are used again.
    spare: Vec<u32>,
    /// The new cells of the current point, each with the place of the point in it.
    joined: Vec<(Cell<N>, usize)>,
    open: Vec<OpenWall>,
}

impl<'a, const N: usize> Builder<'a, N> {
    /// The cell of the first `N` points, and the outer cells around it.
    fn new(ctx: &Context, points: &'a [Point]) -> Result<Self> {
        // Evenly spread points have 2 triangles each, or nearly 7 tetrahedra.
        let expected = points.len().saturating_mul(if N == 3 { 2 } else { 7 }) + 64;
        let mut vertices: [u32; N] = std::array::from_fn(|place| place as u32);
        if orientation(vertices.map(|vertex| &points[vertex as usize])) < 0.0 {
            vertices.swap(0, 1);
        }
        let mut cells = ctx.reserve(expected, WHAT)?;
        cells.push(Cell { vertices, beyond: [Side::default(); N] });
        for place in 0..N {
            let mut outer = vertices;
            outer[place] = INFINITE;
            outer.swap(0, 1);
            cells.push(Cell { vertices: outer, beyond: [Side::default(); N] });
        }
        // Each two of these cells share a wall, opposite the one vertex that the other lacks.
        let lone = |own: &Cell<N>, other: &Cell<N>| own.vertices.iter().position(|own| !other.vertices.contains(own));
        for own in 0..=N {
            for other in 0..=N {
                if let Some((near, far)) = lone(&cells[own], &cells[other]).zip(lone(&cells[other], &cells[own])) {
                    cells[own].beyond[near] = Side::new(other, far);
                }
            }
        }
        let mut marks = ctx.reserve(expected, WHAT)?;
        marks.resize(cells.len(), 0);
        Ok(Self { points, cells, marks, spare: Vec::new(), joined: Vec::new(), open: Vec::new() })
    }

    /// The cell's points, with the one at `place` replaced by `point`.
    #[inline(always)]
    fn corners(&self, cell: &Cell<N>, place: usize, point: u32) -> [&Point; N] {
        std::array::from_fn(|k| &self.points[if k == place { point } else { cell.vertices[k] } as usize])
    }

    #[inline(always)]
    fn holds(&self, cell: &Cell<N>, point: u32) -> bool {
        let in_finite = |cell| in_sphere(self.corners(cell, N, point), &self.points[point as usize]) > 0.0;
        let Some(place) = cell.vertices.iter().position(|&vertex| vertex == INFINITE) else { return in_finite(cell) };
        // The sphere of an outer cell is the half-space beyond its wall, and in the wall's plane that of the inner cell.
        let side = orientation(self.corners(cell, place, point));
        side > 0.0 || side == 0.0 && in_finite(&self.cells[cell.beyond[place].cell()])
    }

    /// A cell whose sphere holds the point. The walk goes through any wall that has the point behind it, which in a
    /// Delaunay triangulation cannot go in circles.
    fn locate(&self, start: usize, point: u32) -> usize {
        let outer = self.cells[start].vertices.iter().position(|&vertex| vertex == INFINITE);
        let mut at = outer.map_or(start, |place| self.cells[start].beyond[place].cell());
        let mut entrance = N;
        while self.cells[at].is_finite() {
            let cell = &self.cells[at];
            let is_exit = |&place: &usize| place != entrance && orientation(self.corners(cell, place, point)) < 0.0;
            let Some(exit) = (0..N).find(is_exit) else { break };
            at = cell.beyond[exit].cell();
            entrance = cell.beyond[exit].place();
        }
        at
    }

    /// Removes the cells whose spheres hold the point, of which `first` is one, and lists those that take their place.
    fn dig(&mut self, first: usize, point: u32) {
        let [kept, removed] = [2 * point, 2 * point + 1];
        let mut next = self.spare.len();
        self.spare.push(first as u32);
        self.marks[first] = removed;
        self.joined.clear();
        while let Some(&at) = self.spare.get(next) {
            next += 1;
            let cell = self.cells[at as usize];
            for place in 0..N {
                let other = cell.beyond[place].cell();
                if self.marks[other] < kept {
                    let is_held = self.holds(&self.cells[other], point);
                    self.marks[other] = kept + u32::from(is_held);
                    if is_held {
                        self.spare.push(other as u32);
                    }
                }
                if self.marks[other] == kept {
                    let mut new = cell;
                    new.vertices[place] = point;
                    self.joined.push((new, place));
                }
            }
        }
    }

    /// Makes the cells on the two sides of a wall neighbours, if the other side was met before.
    #[inline(always)]
    fn meet(&mut self, wall: OpenWall, slots: usize) {
        let mut slot = (wall.key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - slots.ilog2())) as usize;
        while self.open[slot].point == wall.point {
            let other = self.open[slot];
            if other.key == wall.key {
                self.cells[wall.side.cell()].beyond[wall.side.place()] = other.side;
                self.cells[other.side.cell()].beyond[other.side.place()] = wall.side;
                return;
            }
            slot = (slot + 1) & (slots - 1);
        }
        self.open[slot] = wall;
    }

    /// Puts the new cells into the cavity, and returns one of them.
    fn fill(&mut self, ctx: &Context, point: u32) -> Result<usize> {
        let count = self.joined.len();
        ensure!(self.cells.len() + count < 1 << 30, Memory, "{WHAT} would have more than 2^30 cells");
        ctx.grow(&mut self.cells, count, WHAT)?;
        ctx.grow(&mut self.marks, count, WHAT)?;
        let slots = (8 * count).next_power_of_two();
        self.open.resize(self.open.len().max(slots), OpenWall::default());
        let mut at = 0;
        for next in 0..count {
            let (cell, place) = self.joined[next];
            at = self.spare.pop().map_or(self.cells.len(), |spare| spare as usize);
            if at == self.cells.len() {
                self.cells.push(cell);
                self.marks.push(0);
            }
            self.cells[at] = cell;
            let outer = cell.beyond[place];
            self.cells[outer.cell()].beyond[outer.place()] = Side::new(at, place);
            let others: [usize; 3] = std::array::from_fn(|k| (place + 1 + k % (N - 1)) % N);
            for k in 0..N - 1 {
                // In the plane the wall has one other vertex, which is then taken twice.
                let [a, b] = [1, N - 2].map(|step| cell.vertices[others[(k + step) % (N - 1)]]);
                let key = u64::from(a.min(b)) << 32 | u64::from(a.max(b));
                self.meet(OpenWall { point, side: Side::new(at, others[k]), key }, slots);
            }
        }
        Ok(at)
    }
}

/// The cells of distinct points, of which the first `N` must be independent. See [`insertion_order`] for the others.
pub(crate) fn triangulate<const N: usize>(ctx: &Context, points: &[Point]) -> Result<Vec<Cell<N>>> {
    let mut builder = Builder::new(ctx, points)?;
    let mut latest = 0;
    let mut pacer = ctx.pacer();
    ctx.begin("triangulation", (points.len() / REPORT_EVERY) as u64);
    for point in N..points.len() {
        builder.dig(builder.locate(latest, point as u32), point as u32);
        latest = builder.fill(ctx, point as u32)?;
        pacer.tick(100 * builder.joined.len())?;
        if point % REPORT_EVERY == 0 {
            ctx.advance(1)?;
        }
    }
    for &removed in &builder.spare {
        builder.cells[removed as usize].vertices = [INFINITE; N];
    }
    Ok(builder.cells)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    fn check<const N: usize>(steps: f64) {
        let mut rng = crate::runtime::random_stream(N as u64, 0);
        let mut points = vec![[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]][..N].to_vec();
        for _ in 0..150 {
            let point = std::array::from_fn(|axis| (rng.random::<f64>() * steps).floor() * f64::from(axis < N - 1));
            points.extend((!points.contains(&point)).then_some(point));
        }
        let cells = triangulate::<N>(&Context::default(), &points).unwrap();
        let mut used = vec![false; points.len()];
        for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.is_finite()) {
            let corners = cell.vertices.map(|vertex| &points[vertex as usize]);
            assert!(orientation(corners) > 0.0 && points.iter().all(|point| in_sphere(corners, point) <= 0.0));
            assert!(cell.beyond.iter().all(|side| cells[side.cell()].beyond[side.place()].cell() == at));
            cell.vertices.iter().for_each(|&vertex| used[vertex as usize] = true);
        }
        assert!(used.iter().all(|&is_used| is_used));
    }

    #[test]
    fn no_cell_is_flat_and_no_sphere_holds_a_point() {
        for steps in [3.0, 6.0, 1e9] {
            check::<3>(steps);
            check::<4>(steps);
        }
    }
}
