//! Sublevel persistence, modulo 2, of a function on a grid or a mesh (`PH_morse`).
//!
//! Vertices enter by value, and equal ones by index. Every cell enters with its highest vertex, so a bar is a pair of vertices.

mod columns;
mod grid;
mod mesh;
mod star;
mod tunnels;

use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::runtime::Context;
use crate::sort::sort_by;

/// The vertices at which a class is born and dies. The death of a class that never dies is [`NEVER`].
type Span = [u32; 2];
const NEVER: u32 = u32::MAX;
/// An edge is numbered in 32 bits, of which its vertex has 28.
const MOST_VERTICES: usize = 250_000_000;

/// What the entries of an image are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cells {
    /// Squares or cubes, so that diagonal neighbours touch.
    #[default]
    Top,
    /// Vertices, so that only neighbours along an axis touch.
    Vertices,
}

/// The bars of one dimension, by birth and then by death. None has zero length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SublevelBars {
    /// Rows `[birth death]`; the death of a class that never dies is infinite.
    pub diagram: Matrix,
    /// For each bar, the linear indices from 1 of the entries at which it is born and dies; 0 for no death.
    pub entries: Matrix,
}

fn checked<'a>(ctx: &Context, array: Array<'a>) -> Result<std::borrow::Cow<'a, [f64]>> {
    ensure!(!array.is_empty(), Shape, "{array} is empty");
    array.checked(ctx, "finite, or Inf outside the mask; to mask NaN, set it to Inf", |value| value > f64::NEG_INFINITY)
}

/// The places of the values from the lowest up.
fn ascending(ctx: &Context, values: &[f64]) -> Result<Vec<u32>> {
    let mut order = ctx.collect(values.iter().map(|&value| grid::level(value)).zip(0..), "the values")?;
    ctx.begin("sorting", 0);
    sort_by(ctx, &mut order, Ord::cmp)?;
    ctx.collect(order.into_iter().map(|entry| entry.1), "the values")
}

/// An image inside margins of one width on all sides.
struct Padded {
    sides: Vec<usize>,
    margin: usize,
}

impl Padded {
    /// The steps in memory along each axis, and then the number of all positions.
    fn strides(&self) -> Vec<usize> {
        let grow = |total: usize, side: &usize| total.saturating_mul(side.saturating_add(2 * self.margin));
        (0..=self.sides.len()).map(|axes| self.sides[..axes].iter().fold(1, grow)).collect()
    }

    /// The position of the entry with this index.
    fn position(&self, index: usize) -> usize {
        let (mut rest, mut position, mut stride) = (index, 0, 1);
        for side in &self.sides {
            position += stride * (rest % side + self.margin);
            (rest, stride) = (rest / side, stride * (side + 2 * self.margin));
        }
        position
    }

    /// The index of the entry at a position, unless that is in the margin.
    fn entry(&self, position: u32) -> Option<usize> {
        let (mut rest, mut index, mut stride) = (Some(position as usize).filter(|_| position != NEVER)?, 0, 1);
        for &side in &self.sides {
            let outer = side + 2 * self.margin;
            index += stride * (rest % outer).checked_sub(self.margin).filter(|&at| at < side)?;
            (rest, stride) = (rest / outer, stride * side);
        }
        Some(index)
    }

    /// Sets each entry in `all` to the `level` of its index.
    fn fill(&self, all: &mut [i64], level: impl Fn(usize) -> i64) {
        for start in (0..self.sides.iter().product()).step_by(self.sides[0]) {
            let row = &mut all[self.position(start)..][..self.sides[0]];
            row.iter_mut().zip(start..).for_each(|(out, index)| *out = level(index));
        }
    }
}

/// The bars of each dimension, as positions in the `levels`. These have a border around them.
fn grid_pairs(ctx: &Context, strides: &[isize], levels: &[i64]) -> Result<Vec<Vec<Span>>> {
    let grid = grid::Grid::new(ctx, strides, levels)?;
    ctx.begin("components", 0);
    if strides.len() == 1 {
        return Ok(vec![grid.components(ctx)?.0]);
    }
    let ((components, edges), (cavities, squares)) = ctx.join(|| grid.components(ctx), || grid.cavities(ctx))?;
    let tunnels = (strides.len() == 3).then(|| tunnels::pairs(ctx, &grid, &edges, &squares)).transpose()?;
    Ok([Some(components), tunnels, Some(cavities)].into_iter().flatten().collect())
}

/// `bars` are pairs of indices into `values`, where `None` is outside them.
fn tabulate(ctx: &Context, values: &[f64], bars: impl Iterator<Item = [Option<usize>; 2]>) -> Result<SublevelBars> {
    let end = |at: Option<usize>| at.map(|at| (values[at], (at + 1) as f64)).filter(|end| end.0.is_finite());
    let ends = bars.map(|bar| bar.map(|at| end(at).unwrap_or((f64::INFINITY, 0.0))));
    let mut rows: Vec<_> =
        ends.map(|[birth, death]| ([birth.0, death.0], [birth.1, death.1])).filter(|row| row.0[0] < row.0[1]).collect();
    sort_by(ctx, &mut rows, |a, b| a.partial_cmp(b).expect("no NaN"))?;
    let (diagram, entries): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    Ok(SublevelBars { diagram: Matrix::from_rows(&diagram), entries: Matrix::from_rows(&entries) })
}

/// The sublevel persistence of a vector, image or volume, with a diagram for each of its dimensions. Inf is outside the mask.
///
/// ```
/// use phstat::persistence::{Cells, image_persistence};
/// use phstat::{Array, Context};
///
/// // A bright pixel in a dark frame is a hole from the frame's value to its own.
/// let image = Array::full([3, 3, 1], &[1, 1, 1, 1, 5, 1, 1, 1, 1])?;
/// assert_eq!(image_persistence(&Context::default(), image, Cells::Top)?[1].diagram[..], [1.0, 5.0]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn image_persistence(ctx: &Context, image: Array, cells: Cells) -> Result<Vec<SublevelBars>> {
    let mut sides: Vec<usize> = image.shape().into_iter().filter(|&side| side != 1).collect();
    let diagrams = if sides.len() <= 1 { 1 } else { 2 + usize::from(image.shape()[2] > 1) };
    sides.resize(sides.len().max(1), 1);
    // Top cells are the vertices of the dual grid. With a frame around it, that grid swept from the highest value down has
    // the same pairs, with birth and death exchanged and the dimensions reversed (Bleile et al. 2022).
    let (margin, sign) = if cells == Cells::Top { (2, -1.0) } else { (1, 1.0) };
    let padded = Padded { sides, margin };
    let mut strides = padded.strides();
    let positions = strides.pop().expect("the total comes last");
    ensure!(
        positions <= MOST_VERTICES || image.is_empty(),
        Shape,
        "{image} is {}; at most 250 million entries are possible",
        image.size()
    );
    let values = checked(ctx, image)?;
    let mut levels = ctx.filled(positions, grid::BORDER, "the values")?;
    if cells == Cells::Top {
        let framed = Padded { sides: padded.sides.iter().map(|side| side + 2).collect(), margin: 1 };
        framed.fill(&mut levels, |_| grid::level(f64::NEG_INFINITY));
    }
    padded.fill(&mut levels, |index| grid::level(sign * values[index]));
    let mut spans = grid_pairs(ctx, &strides.iter().map(|&stride| stride as isize).collect::<Vec<_>>(), &levels)?;
    if cells == Cells::Top {
        spans.reverse();
        spans.iter_mut().flatten().for_each(|span| span.reverse());
    }
    spans.resize(diagrams, Vec::new());
    ctx.map(spans.iter(), |spans| tabulate(ctx, &values, spans.iter().map(|span| span.map(|end| padded.entry(end)))))
}

/// The sublevel persistence of `values` on the vertices of a mesh, with a diagram for each column of `faces`. Each of
/// its rows is an edge, a triangle or a tetrahedron, by vertex numbers from 1.
pub fn mesh_persistence(ctx: &Context, values: Array, faces: Array) -> Result<Vec<SublevelBars>> {
    ensure!(values.vector()?.len() <= MOST_VERTICES, Shape, "{values} has more than 250 million entries");
    let values = checked(ctx, values)?;
    let order = ascending(ctx, &values)?;
    let place = |rank: u32| order.get(rank as usize).map(|&vertex| vertex as usize);
    ctx.map(mesh::pairs(ctx, faces, &order)?.iter(), |spans| {
        tabulate(ctx, &values, spans.iter().map(|span| span.map(place)))
    })
}
