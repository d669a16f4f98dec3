//! Complexes whose faces are polygons, as the plots of cell complexes take them.

use crate::array::{Array, Sparse};
use crate::error::Result;
use crate::network::edge_ends;
use crate::runtime::Context;

/// Walks around a face whose `edges` come in any order, starting along the first. Returns the nodes on the way, and for
/// each edge 1 or -1 as the walk follows it or goes against it.
fn walk(ctx: &Context, edges: &[[usize; 2]], face: &Array) -> Result<(Vec<usize>, Vec<f64>)> {
    let (mut nodes, mut signs, mut pacer) = (Vec::new(), vec![0.0; edges.len()], ctx.pacer());
    let Some(&[mut at, _]) = edges.first() else { return Ok((nodes, signs)) };
    while let Some(edge) = (0..edges.len()).find(|&edge| signs[edge] == 0.0 && edges[edge].contains(&at)) {
        nodes.push(at);
        (signs[edge], at) = if edges[edge][0] == at { (1.0, edges[edge][1]) } else { (-1.0, edges[edge][0]) };
        pacer.tick(edges.len())?;
    }
    ensure!(nodes.len() == edges.len() && at == nodes[0], Complex, "the edges of {face} do not form one closed cycle");
    Ok((nodes, signs))
}

/// The nodes around a face, from 1, given its edges as rows `[i j]` in any order.
pub fn face_ring(ctx: &Context, edges: Array) -> Result<Vec<usize>> {
    let ends = edge_ends(ctx, edges, u32::MAX as usize)?;
    Ok(walk(ctx, &ends, &edges)?.0.into_iter().map(|node| node + 1).collect())
}

/// The two boundary matrices of a complex with `nodes`, `edges` as rows `[i j]`, and `faces`.
///
/// A face is rows `[edge sign]`, or a vector of edge numbers whose signs are found by walking around it. With
/// `has_signs`, a face of one row is of the first kind.
pub fn cell_boundaries(
    ctx: &Context,
    nodes: usize,
    edges: Array,
    faces: &[Array],
    has_signs: bool,
) -> Result<[Sparse; 2]> {
    ensure!(nodes < u32::MAX as usize, Shape, "there are {nodes} nodes; at most 2^32 - 2 are possible");
    let ends = edge_ends(ctx, edges, nodes)?;
    let (mut first, mut second) =
        (sprs::TriMat::new((nodes, ends.len())), sprs::TriMat::new((ends.len(), faces.len())));
    for (edge, &[from, to]) in ends.iter().enumerate() {
        first.add_triplet(from, edge, -1.0);
        first.add_triplet(to, edge, 1.0);
    }
    for (col, face) in faces.iter().enumerate() {
        let (values, is_table) = (face.finite(ctx)?, face.shape()[1..] == [2, 1] && (has_signs || !face.is_vector()));
        ensure!(
            is_table || !has_signs && face.is_vector(),
            Shape,
            "{face} is {}; it must have rows [edge sign]",
            face.size()
        );
        let (numbers, given) = values.split_at(if is_table { values.len() / 2 } else { values.len() });
        let edge = |(at, number): (usize, &f64)| match number.abs() {
            size if size.fract() == 0.0 && (1.0..=ends.len() as f64).contains(&size) => Ok(size as usize - 1),
            _ => Err(face.bad_entry(at, *number, &format!("an edge number from 1 to {}", ends.len()))),
        };
        let own: Vec<usize> = numbers.iter().enumerate().map(edge).collect::<Result<_>>()?;
        let around = || walk(ctx, &own.iter().map(|&edge| ends[edge]).collect::<Vec<_>>(), face).map(|walk| walk.1);
        let signs = if is_table { given.to_vec() } else { around()? };
        own.iter().zip(signs).for_each(|(&edge, sign)| second.add_triplet(edge, col, sign));
    }
    Ok([first.to_csc(), second.to_csc()])
}
