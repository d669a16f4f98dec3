//! The rest of a maximum spanning tree in one pass, once few components are left.
//!
//! The columns of each component are merged by entry-wise maxima, which leaves a small table between components.

use super::Network;
use super::edges::{Edge, column_blocks};
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::{larger, vectorized};

/// Whether the merged columns are much smaller than the network, and fit the cache.
pub(super) fn pays(nodes: usize, count: usize) -> bool {
    4 * count <= nodes && count * nodes <= 1 << 19
}

/// A tree between the `count` components, of which `component` gives each node's.
pub(super) fn join_components(ctx: &Context, network: &Network, component: &[f64], count: usize) -> Result<Vec<Edge>> {
    let component: Vec<usize> = component.iter().map(|&own| own as usize).collect();
    let mut members = vec![Vec::new(); count];
    component.iter().enumerate().for_each(|(node, &own)| members[own].push(node));
    // Entry (a, b) is the heaviest edge from a node of b to a later node of a, and that first node.
    let tables = ctx.map_with(column_blocks(ctx, network.nodes).into_iter(), |merged: &mut Vec<f64>, cols| {
        let (mut buffer, mut pacer, height) = (Vec::new(), ctx.pacer(), cols.end);
        merged.clear();
        merged.resize(count * height, f64::NEG_INFINITY);
        for j in cols {
            let (best, weights) = (&mut merged[component[j] * height..], network.above(j, &mut buffer));
            vectorized!(best.iter_mut().zip(weights).for_each(|(best, &weight)| *best = larger(*best, weight)));
            pacer.tick(j)?;
        }
        let mut table = vec![(f64::NEG_INFINITY, 0); count * count];
        for (best, row) in merged.chunks(height).zip(table.chunks_mut(count)) {
            for (link, members) in row.iter_mut().zip(&members) {
                let rows = members.iter().take_while(|&&i| i < height);
                *link = rows.fold(*link, |link, &i| heavier(link, (best[i], i)));
            }
        }
        Ok(table)
    })?;
    let heaviest = |a: usize, b: usize| {
        tables.iter().fold((f64::NEG_INFINITY, 0), |best, table| {
            heavier(best, heavier(table[a * count + b], table[b * count + a]))
        })
    };

    // Prim's algorithm. Each open component has its heaviest link into the tree.
    let mut open: Vec<_> = (1..count).map(|own| (own, heaviest(own, 0), 0)).collect();
    let mut tree = Vec::new();
    while let Some(next) = (0..open.len()).max_by(|&a, &b| open[a].1.0.total_cmp(&open[b].1.0)) {
        let (own, (weight, i), other) = open.swap_remove(next);
        let far = &members[if component[i] == own { other } else { own }];
        let j = far
            .iter()
            .find(|&&j| j > i && network.matrix.get(i, j) == weight)
            .expect("the table holds weights of edges");
        tree.push(Edge { i: i as u32, j: *j as u32, weight });
        for link in &mut open {
            let offered = heaviest(link.0, own);
            if offered.0 > link.1.0 {
                *link = (link.0, offered, own);
            }
        }
    }
    Ok(tree)
}

#[inline(always)]
fn heavier(a: (f64, usize), b: (f64, usize)) -> (f64, usize) {
    std::hint::select_unpredictable(b.0 > a.0, b, a)
}
