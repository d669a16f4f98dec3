//! All simplices of a cloud's triangulation, each with its facets and its squared diameter.

use super::balls;
use super::cloud::{Cloud, HELPER};
use crate::complex::delaunay::{Cell, triangulate};
use crate::error::Result;
use crate::persistence::general::Level;
use crate::runtime::{Context, blocks};

const WHAT: &str = "the simplices of the triangulation";
/// The simplices that one thread handles at a time.
const AT_ONCE: usize = 1 << 14;

/// The walls of each finite cell, and the ascending vertices of each wall.
fn walls<const N: usize>(ctx: &Context, cells: &[Cell<N>]) -> Result<[Vec<u32>; 2]> {
    const OUTSIDE: u32 = u32::MAX;
    let mut places = ctx.filled(cells.len(), OUTSIDE, WHAT)?;
    let mut finite = 0;
    for (place, _) in places.iter_mut().zip(cells).filter(|(_, cell)| cell.is_finite()) {
        *place = finite;
        finite += 1;
    }
    // Each wall lies between two cells, of which one may be outside.
    let most = (N * finite as usize + cells.len() - finite as usize) / 2;
    ensure!(most < 1 << 31, Memory, "{WHAT} would be more than 2^31");
    let mut of_cells: Vec<u32> = ctx.reserve(N * finite as usize, WHAT)?;
    let mut vertices: Vec<u32> = ctx.reserve((N - 1) * most, WHAT)?;
    let mut pacer = ctx.pacer();
    for (cell, &own) in cells.iter().zip(&places).filter(|(_, place)| **place != OUTSIDE) {
        let mut sorted = cell.vertices;
        sorted.sort_unstable();
        for (side, &opposite) in cell.beyond.iter().zip(&cell.vertices) {
            let other = places[side.cell()];
            if other < own {
                of_cells.push(of_cells[N * other as usize + side.place()]);
            } else {
                of_cells.push((vertices.len() / (N - 1)) as u32);
                vertices.extend((0..N - 1).map(|k| sorted[k + usize::from(sorted[k] >= opposite)]));
            }
        }
        pacer.tick(64)?;
    }
    Ok([of_cells, vertices])
}

/// The ends of all edges of the finite cells, in lexicographic order, and where those of each first vertex start.
fn edges<const N: usize>(ctx: &Context, cells: &[Cell<N>], points: usize) -> Result<(Vec<u32>, Vec<usize>)> {
    // Each vertex gets the list of the cells around it.
    let for_each_corner = |visit: &mut dyn FnMut(usize, u32)| {
        for (cell, at) in cells.iter().zip(0..).filter(|(cell, _)| cell.is_finite()) {
            for &vertex in &cell.vertices {
                visit(vertex as usize, at);
            }
        }
        ctx.check()
    };
    let mut starts = ctx.zeros::<usize>(points + 1, WHAT)?;
    for_each_corner(&mut |vertex, _| starts[vertex] += 1)?;
    for vertex in 0..points {
        starts[vertex + 1] += starts[vertex];
    }
    let mut around = ctx.zeros::<u32>(starts[points], WHAT)?;
    for_each_corner(&mut |vertex, cell| {
        starts[vertex] -= 1;
        around[starts[vertex]] = cell;
    })?;
    let of_vertices = |(seen, later): &mut (Vec<u32>, Vec<u32>), vertices: std::ops::Range<usize>| {
        seen.resize(points, u32::MAX);
        let mut ends = Vec::new();
        for vertex in vertices.map(|vertex| vertex as u32) {
            let own = &around[starts[vertex as usize]..starts[vertex as usize + 1]];
            later.resize(N * own.len() + 1, 0);
            // Every vertex is written, and the next overwrites it unless it is new. No branch could predict that.
            let mut count = 0;
            for other in own.iter().flat_map(|&cell| cells[cell as usize].vertices) {
                later[count] = other;
                count +=
                    usize::from((other > vertex) & (std::mem::replace(&mut seen[other as usize], vertex) != vertex));
            }
            later[..count].sort_unstable();
            ends.extend(later[..count].iter().flat_map(|&other| [vertex, other]));
        }
        Ok(ends)
    };
    // By Euler's formula, there are about as many edges as points and cells together.
    let mut ends = ctx.reserve(2 * (points + cells.len()), WHAT)?;
    ctx.for_each_in_order(blocks(points, 1024), of_vertices, |part| ends.extend(part))?;
    starts.fill(0);
    for &[first, _] in ends.as_chunks().0 {
        starts[first as usize + 1] += 1;
    }
    for vertex in 0..points {
        starts[vertex + 1] += starts[vertex];
    }
    Ok((ends, starts))
}

/// The `value` of each of `count` simplices.
fn values(ctx: &Context, count: usize, value: impl Fn(usize) -> f64 + Sync) -> Result<Vec<f64>> {
    let mut all = ctx.zeros(count, WHAT)?;
    ctx.for_each(all.chunks_mut(AT_ONCE).zip(blocks(count, AT_ONCE)), |(part, places)| {
        for (out, place) in part.iter_mut().zip(places) {
            *out = value(place);
        }
        Ok(())
    })?;
    Ok(all)
}

/// The levels of the triangulation by cells of `N` vertices, and the values of each.
pub(super) fn of_cloud<const N: usize>(ctx: &Context, cloud: &Cloud) -> Result<(Vec<Level>, Vec<Vec<f64>>)> {
    let points = &cloud.points;
    let mut cells = triangulate::<N>(ctx, points)?;
    ctx.begin("simplices", 0);
    let [of_cells, mut of_walls] = walls(ctx, &cells)?;
    let mut levels = vec![Level::of_nodes(points.len())];
    if N == 4 {
        // A wall's three vertices give way to its three edges.
        let (ends, starts) = edges(ctx, &cells, points.len())?;
        let edge = |a: u32, b: u32| {
            let own = &ends.as_chunks::<2>().0[starts[a as usize]..starts[a as usize + 1]];
            (starts[a as usize] + own.partition_point(|&[_, other]| other < b)) as u32
        };
        ctx.for_each(of_walls.as_chunks_mut::<3>().0.chunks_mut(AT_ONCE), |triangles| {
            for triangle in triangles {
                let [a, b, c] = *triangle;
                *triangle = [edge(a, b), edge(a, c), edge(b, c)];
            }
            Ok(())
        })?;
        levels.push(Level::new(2, ends));
    }
    levels.extend([Level::new(N - 1, of_walls), Level::new(N, of_cells)]);

    let late = (2.0 * cloud.horizon()).powi(2);
    let is_helper = |vertex: u32| (vertex as usize) < N && cloud.numbers[vertex as usize] == HELPER;
    let edges = values(ctx, levels[1].count, |edge| {
        let [a, b] = levels[1].facets.as_chunks().0[edge];
        if is_helper(a) || is_helper(b) { late } else { balls::of_edge(&points[a as usize], &points[b as usize]) }
    })?;
    // A simplex with a helper gets exactly the value of its late facets, so that it starts and ends no bar.
    let triangles = values(ctx, levels[2].count, |triangle| {
        balls::of_triangle(levels[2].facets.as_chunks().0[triangle].map(|edge| edges[edge as usize])).min(late)
    })?;
    let mut all = vec![Vec::new(), edges, triangles];
    if N == 4 {
        cells.retain(Cell::is_finite);
        all.push(values(ctx, cells.len(), |cell| {
            let largest =
                levels[3].facets_of(cell as u32).iter().map(|&wall| all[2][wall as usize]).fold(0.0, f64::max);
            balls::of_tetrahedron([0, 1, 2, 3].map(|k| &points[cells[cell].vertices[k] as usize]), largest).min(late)
        })?);
    }
    Ok((levels, all))
}
