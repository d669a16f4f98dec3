//! The maximum spanning tree of a network. A full matrix takes Borůvka's algorithm, which is below. A sparse matrix
//! takes Kruskal's, in [`super::sparse`]. Both break ties in lexicographic order, so they give the same tree.
//!
//! Every node starts as a component of its own. In each round, every component finds its heaviest edge to another, and
//! all those edges join the tree. With the weights ab = 9, cd = 8 and bc = 5, and less elsewhere, the first round makes
//! the components ab and cd, and the second adds bc.
//!
//! A round reads the upper triangle once, in storage order, and at least halves the number of components. Nothing is
//! sorted or copied, so the extra memory is a few numbers for each node.

use std::ops::Range;

use pulp::{Simd, WithSimd};

use super::Network;
use super::edges::{Edge, column_blocks, nonzero_edges};

use crate::discrete::forest::Forest;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{arch, larger, position, prefetch};

fn offer(best: &mut Edge, edge: Edge) {
    if edge.precedes(best) {
        *best = edge;
    }
}

/// One round over some columns. It gives each of the `count` components its best edge to another.
struct Round<'a> {
    ctx: &'a Context,
    network: &'a Network<'a>,
    /// Each node's component, as a double so that it shares vector lanes with the weights.
    component: &'a [f64],
    count: usize,
    cols: Range<usize>,
}

/// Offers the edges of column `j` that leave component `own` to their rows, and returns the heaviest of them.
#[inline(always)]
fn scan<S: Simd>(
    simd: S,
    [weights, component]: [&[f64]; 2],
    [best, partner]: [&mut [f64]; 2],
    [j, own]: [f64; 2],
    next: *const f64,
) -> f64 {
    let (j, own, none) = (simd.splat_f64s(j), simd.splat_f64s(own), simd.splat_f64s(f64::NEG_INFINITY));
    let edges = S::as_simd_f64s(weights).0.iter().zip(S::as_simd_f64s(component).0);
    let rows = S::as_mut_simd_f64s(best).0.iter_mut().zip(S::as_mut_simd_f64s(partner).0);
    let mut heaviest = [none; 2];
    for (at, ((&weight, &other), (best, partner))) in edges.zip(rows).enumerate() {
        prefetch(next.wrapping_add(at * S::F64_LANES));
        let weight = simd.select_f64s(simd.equal_f64s(other, own), none, weight);
        // The current column is the largest so far, so a maximum records it in the lanes that improved.
        *partner =
            simd.max_f64s(*partner, simd.select_f64s(simd.less_than_f64s(*best, weight), j, simd.splat_f64s(0.0)));
        *best = simd.max_f64s(*best, weight);
        heaviest = [heaviest[1], simd.max_f64s(heaviest[0], weight)];
    }
    simd.reduce_max_f64s(simd.max_f64s(heaviest[0], heaviest[1]))
}

impl WithSimd for Round<'_> {
    type Output = Result<Vec<Edge>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self { ctx, network, component, count, cols } = self;
        let mut exits = vec![Edge::NONE; count];
        let (mut best, mut partner) = (vec![f64::NEG_INFINITY; cols.end], vec![0.0; cols.end]);
        let (mut buffer, mut pacer) = (Vec::new(), ctx.pacer());
        for j in cols {
            let (weights, own) = (network.above(j, &mut buffer), component[j]);
            let next = network.upcoming(j + 1, weights);
            let mut weight = scan(simd, [weights, component], [&mut best, &mut partner], [j as f64, own], next);
            for i in (j - j % S::F64_LANES..j).filter(|&i| component[i] != own) {
                weight = larger(weight, weights[i]);
                if weights[i] > best[i] {
                    (best[i], partner[i]) = (weights[i], j as f64);
                }
            }
            let exit = &mut exits[own as usize];
            let mut from = 0;
            // An equal weight wins only from an earlier row.
            let end = if weight > exit.weight { j } else { exit.i as usize * usize::from(weight == exit.weight) };
            while let Some(i) = position(&weights[from..end], |other| other == weight).map(|offset| from + offset) {
                if component[i] != own {
                    *exit = Edge { i: i as u32, j: j as u32, weight };
                    break;
                }
                from = i + 1;
            }
            pacer.tick(j)?;
        }
        for (i, (&weight, &j)) in best.iter().zip(&partner).enumerate() {
            offer(&mut exits[component[i] as usize], Edge { i: i as u32, j: j as u32, weight });
        }
        Ok(exits)
    }
}

/// The edges of the maximum spanning tree of Kruskal's rule, in no particular order.
pub(super) fn spanning_tree(ctx: &Context, network: &Network) -> Result<Vec<Edge>> {
    if network.matrix.is_sparse() {
        return super::sparse::spanning_tree(ctx, network.nodes, &nonzero_edges(ctx, network, |_| true)?);
    }
    let mut tree = Vec::with_capacity(network.nodes - 1);
    let mut component: Vec<f64> = (0..network.nodes).map(|node| node as f64).collect();
    let mut count = network.nodes;
    while count > 1 {
        let found = ctx.map(column_blocks(ctx, network.nodes).into_iter(), |cols| {
            arch().dispatch(Round { ctx, network, component: &component, count, cols })
        })?;
        let mut forest = Forest::new(count);
        for own in 0..count {
            let mut exit = Edge::NONE;
            found.iter().for_each(|exits| offer(&mut exit, exits[own]));
            if forest.join(component[exit.i as usize] as usize, component[exit.j as usize] as usize).is_some() {
                tree.push(exit);
            }
        }
        let mut renamed = vec![0.0; count];
        let roots = (0..count).filter(|&own| forest.root(own) == own);
        count = roots.enumerate().map(|(new, root)| renamed[root] = new as f64).count();
        component.iter_mut().for_each(|own| *own = renamed[forest.root(*own as usize)]);
    }
    Ok(tree)
}
