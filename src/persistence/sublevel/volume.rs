//! The bars of a volume, from the pairs of its grid.

use super::bars::{Bar, Parts, Place, Sample, in_parts};
use super::{Cells, NEVER, Span, grid, tunnels};
use crate::error::Result;
use crate::runtime::Context;

/// A volume inside margins of one width on all sides.
struct Padded {
    sides: [usize; 3],
    margin: usize,
}

impl Padded {
    /// The steps in memory along each axis, and then the number of all positions.
    fn strides(&self) -> [usize; 4] {
        let [x, y, z] = self.sides.map(|side| side + 2 * self.margin);
        [1, x, x * y, x * y * z]
    }

    /// The index of the entry at a position, unless that is in the margin.
    fn entry(&self, position: u32) -> Option<usize> {
        let mut rest = Some(position as usize).filter(|_| position != NEVER)?;
        let mut index = 0;
        let mut stride = 1;
        for side in self.sides {
            let outer = side + 2 * self.margin;
            index += stride * (rest % outer).checked_sub(self.margin).filter(|&at| at < side)?;
            rest /= outer;
            stride *= side;
        }
        Some(index)
    }

    /// Sets each entry in `all` to the `level` of its index.
    fn fill(&self, all: &mut [i64], level: impl Fn(usize) -> i64) {
        let [rows, cols, pages] = self.sides;
        let strides = self.strides();
        for line in 0..cols * pages {
            let first =
                self.margin + strides[1] * (line % cols + self.margin) + strides[2] * (line / cols + self.margin);
            for (out, index) in all[first..][..rows].iter_mut().zip(line * rows..) {
                *out = level(index);
            }
        }
    }
}

/// The bars of each dimension, as positions in the `levels`. These have a border around them.
fn grid_pairs(ctx: &Context, strides: &[isize], levels: &[i64]) -> Result<[Vec<Span>; 3]> {
    let grid = grid::Grid::new(ctx, strides, levels)?;
    ctx.begin("components", 0);
    let ((components, edges), (cavities, squares)) = ctx.join(|| grid.components(ctx), || grid.cavities(ctx))?;
    Ok([components, tunnels::pairs(ctx, &grid, &edges, &squares)?, cavities])
}

pub(super) fn bars<P: Place>(ctx: &Context, values: &[f64], sides: [usize; 3], cells: Cells) -> Result<Vec<Parts<P>>> {
    // Top cells are the vertices of the dual grid. With a frame around it, that grid swept from the highest value down has
    // the same pairs, with birth and death exchanged and the dimensions reversed (Bleile et al. 2022).
    let (margin, sign) = if cells == Cells::Top { (2, -1.0) } else { (1, 1.0) };
    let padded = Padded { sides, margin };
    let [strides @ .., positions] = padded.strides();
    let mut levels = ctx.filled(positions, grid::BORDER, "the values")?;
    if cells == Cells::Top {
        Padded { sides: sides.map(|side| side + 2), margin: 1 }.fill(&mut levels, |_| grid::level(f64::NEG_INFINITY));
    }
    padded.fill(&mut levels, |index| grid::level(sign * values[index]));
    let mut spans = grid_pairs(ctx, &strides.map(|stride| stride as isize), &levels)?;
    if cells == Cells::Top {
        spans.reverse();
        spans.iter_mut().flatten().for_each(|span| span.reverse());
    }
    let sample = |position| padded.entry(position).map_or(Sample::outside(), |index| Sample::of(values, index));
    ctx.map(spans.iter(), |spans| {
        Ok(in_parts(spans.iter().filter_map(|&[birth, death]| Bar::new(sample(birth), sample(death))).collect()))
    })
}
