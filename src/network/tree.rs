//! The maximum spanning tree of a complete network by Borůvka's algorithm.
//!
//! Each round reads the upper triangle once, in storage order, and at least halves the number of components. Nothing
//! is sorted or copied, so the extra memory is a few numbers for each node.

use std::ops::Range;

use super::Network;
use super::edges::{Edge, column_blocks};
use crate::error::Result;
use crate::numeric::forest::Forest;
use crate::runtime::Context;
use crate::runtime::simd::{larger, position, reduce, vectorized};

const NO_EDGE: Edge = Edge { i: 0, j: 0, weight: f64::NEG_INFINITY };

fn offer(best: &mut Edge, edge: Edge) {
    if edge.precedes(best) {
        *best = edge;
    }
}

/// For each of the `count` components, its best edge to another among the columns `cols`.
#[inline(always)]
fn best_exits(
    ctx: &Context,
    network: &Network,
    component: &[u64],
    count: usize,
    cols: Range<usize>,
) -> Result<Vec<Edge>> {
    let mut exits = vec![NO_EDGE; count];
    let (mut row_best, mut row_partner) = (vec![f64::NEG_INFINITY; cols.end], vec![0u64; cols.end]);
    let (mut crossing, mut buffer, mut pacer) = (vec![0.0; cols.end], Vec::new(), ctx.pacer());
    for j in cols {
        let own = component[j];
        let crossing = &mut crossing[..j];
        mask_column(network.above(j, &mut buffer), component, own, crossing);
        update_rows(crossing, j as u64, &mut row_best, &mut row_partner);
        let weight = reduce(crossing, f64::NEG_INFINITY, larger);
        if weight >= exits[own as usize].weight
            && let Some(i) = position(crossing, |other| other == weight)
        {
            offer(&mut exits[own as usize], Edge { i: i as u32, j: j as u32, weight });
        }
        pacer.tick(j)?;
    }
    for (i, (&weight, &j)) in row_best.iter().zip(&row_partner).enumerate() {
        offer(&mut exits[component[i] as usize], Edge { i: i as u32, j: j as u32, weight });
    }
    Ok(exits)
}

#[inline(always)]
fn mask_column(weights: &[f64], component: &[u64], own: u64, crossing: &mut [f64]) {
    for ((out, &weight), &other) in crossing.iter_mut().zip(weights).zip(component) {
        *out = if other == own { f64::NEG_INFINITY } else { weight };
    }
}

#[inline(always)]
fn update_rows(crossing: &[f64], column: u64, best: &mut [f64], partner: &mut [u64]) {
    for ((best, partner), &weight) in best.iter_mut().zip(partner).zip(crossing) {
        // Columns come in ascending order, so the largest index is the latest improvement.
        *partner = (*partner as i64).max(if weight > *best { column as i64 } else { 0 }) as u64;
        *best = larger(weight, *best);
    }
}

/// The edges of the maximum spanning tree, in no particular order. Ties fall as under Kruskal's rule.
pub(super) fn spanning_tree(ctx: &Context, network: &Network) -> Result<Vec<Edge>> {
    let mut tree = Vec::with_capacity(network.nodes - 1);
    let mut component: Vec<u64> = (0..network.nodes as u64).collect();
    let mut count = network.nodes;
    while count > 1 {
        let found = ctx.map(column_blocks(ctx, network.nodes).into_iter(), |cols| {
            vectorized!(best_exits(ctx, network, &component, count, cols))
        })?;
        let mut forest = Forest::new(count);
        for own in 0..count {
            let mut exit = NO_EDGE;
            found.iter().for_each(|exits| offer(&mut exit, exits[own]));
            if forest.join(component[exit.i as usize] as usize, component[exit.j as usize] as usize).is_some() {
                tree.push(exit);
            }
        }
        let mut renamed = vec![0; count];
        let roots = (0..count).filter(|&own| forest.root(own) == own);
        count = roots.enumerate().map(|(new, root)| renamed[root] = new as u64).count();
        component.iter_mut().for_each(|own| *own = renamed[forest.root(*own as usize)]);
    }
    Ok(tree)
}
