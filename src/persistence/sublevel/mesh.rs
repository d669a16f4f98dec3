//! The pairs of a simplicial mesh whose vertices are ranked.
//!
//! A simplex is the list of its ranks from the highest down, and simplices enter in the order of these lists. Components
//! come from union-find. The other dimensions are reduced from the top down, and a simplex that has turned out to start a
//! class is skipped as a column (Chen and Kerber 2011).

use super::columns::Columns;
use super::{NEVER, Span};
use crate::array::Array;
use crate::discrete::elders::Elders;
use crate::error::Result;
use crate::runtime::Context;
use crate::sort::sort_by;

/// Ranks in descending order, followed by zeros.
type Simplex = [u32; 4];
const WHAT: &str = "the simplices of the mesh";

fn facet(simplex: Simplex, skipped: usize) -> Simplex {
    std::array::from_fn(|k| simplex.get(k + usize::from(k >= skipped)).copied().unwrap_or(0))
}

/// The simplices of each dimension, in order. Dimension 0 is left empty.
fn levels(ctx: &Context, faces: Array, order: &[u32]) -> Result<Vec<Vec<Simplex>>> {
    let ((count, size), vertices) = (faces.matrix_shape()?, order.len());
    ensure!(
        (2..=4).contains(&size),
        Shape,
        "{faces} is {}; each row must be an edge, a triangle or a tetrahedron",
        faces.size()
    );
    ensure!(count < 1 << 28, Shape, "{faces} has {count} rows; fewer than 2^28 are possible");
    let is_vertex = |number: f64| number.fract() == 0.0 && (1.0..=vertices as f64).contains(&number);
    let numbers = faces.checked(ctx, &format!("a vertex number from 1 to {vertices}"), is_vertex)?;
    let (mut ranks, mut level) = (vec![0; vertices], ctx.reserve(count, WHAT)?);
    order.iter().zip(0..).for_each(|(&vertex, rank)| ranks[vertex as usize] = rank);
    for row in 0..count {
        let mut simplex: Simplex =
            std::array::from_fn(|k| if k < size { ranks[numbers[k * count + row] as usize - 1] } else { 0 });
        simplex[..size].sort_unstable_by(|a, b| b.cmp(a));
        ensure!(simplex[..size].is_sorted_by(|a, b| a > b), Complex, "row {} of {faces} repeats a vertex", row + 1);
        level.push(simplex);
    }
    let mut levels = vec![Vec::new(); size];
    for dimension in (1..size).rev() {
        sort_by(ctx, &mut level, Ord::cmp)?;
        level.dedup();
        let mut facets = ctx.reserve(if dimension > 1 { level.len() * (dimension + 1) } else { 0 }, WHAT)?;
        if dimension > 1 {
            facets
                .extend(level.iter().flat_map(|&simplex| (0..=dimension).map(move |skipped| facet(simplex, skipped))));
        }
        levels[dimension] = std::mem::replace(&mut level, facets);
    }
    Ok(levels)
}

/// The bars of each dimension. `order` lists the vertices by rank.
pub(super) fn pairs(ctx: &Context, faces: Array, order: &[u32]) -> Result<Vec<Vec<Span>>> {
    let levels = levels(ctx, faces, order)?;
    let mut bars = vec![Vec::new(); levels.len()];
    let mut components = Elders::apart(order.len());
    let mut joining = Vec::new();
    for (edge, index) in levels[1].iter().zip(0..) {
        if let Some(birth) = components.merge([edge[0], edge[1]], |rank| rank) {
            bars[0].push([birth, edge[0]]);
            joining.push(index);
        }
    }
    bars[0].extend(components.roots().map(|root| [root, NEVER]));
    // The rows of the dimension above tell which simplices are paired already.
    let mut above = Columns::new(ctx, levels[levels.len() - 1].len())?;
    for dimension in (2..levels.len()).rev() {
        let (cells, rows) = (&levels[dimension], &levels[dimension - 1]);
        let mut columns = Columns::new(ctx, rows.len())?;
        joining.iter().filter(|_| dimension == 2).for_each(|&edge| columns.drop_row(edge));
        let boundary = |cell: u32| {
            (0..=dimension)
                .map(move |skipped| rows.partition_point(|&row| row < facet(cells[cell as usize], skipped)) as u32)
        };
        let mut pacer = ctx.pacer();
        for (cell, index) in cells.iter().zip(0..).filter(|entry| above.is_free(entry.1)) {
            match columns.reduce(index, boundary)? {
                Some(row) => bars[dimension - 1].push([rows[row as usize][0], cell[0]]),
                None => bars[dimension].push([cell[0], NEVER]),
            }
            pacer.tick(256)?;
        }
        above = columns;
    }
    joining.iter().for_each(|&edge| above.drop_row(edge));
    bars[1].extend(levels[1].iter().zip(0..).filter(|entry| above.is_free(entry.1)).map(|entry| [entry.0[0], NEVER]));
    Ok(bars)
}
