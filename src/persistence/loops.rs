//! Short simple loops for the bars of dimension 1.
//!
//! Any loop through the edge that starts a bar, and otherwise over older edges, stands for the bar if it is a boundary at
//! the bar's death. The shortest such loop usually is. It is not if it also goes around an older hole, and then detours are
//! tried, the shortest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cycles::{Boundaries, Chain};
use super::filtration::Filtration;
use crate::error::Result;
use crate::runtime::Context;

/// The most detours that are tried for one bar.
const DETOURS: usize = 64;

/// For each node that is reached: its distance, and the node before it.
type Paths = FxHashMap<u32, (f64, u32)>;

/// The shortest paths from `start` over the edges before `birth` that are `allowed`, until `goal` is reached.
fn search(filtration: &Filtration, birth: u32, [start, goal]: [u32; 2], allowed: impl Fn(u32) -> bool) -> Paths {
    let (mut paths, mut open) = (Paths::from_iter([(start, (0.0, start))]), BinaryHeap::from([Reverse((0u64, start))]));
    // The bits of a distance order like the distance.
    while let Some(Reverse((bits, node))) = open.pop().filter(|next| next.0.1 != goal) {
        let reached = f64::from_bits(bits);
        let edges = filtration.neighbors(node).iter().take_while(|near| near.rank < birth && reached <= paths[&node].0);
        for near in edges.filter(|near| allowed(near.rank)).collect::<Vec<_>>() {
            let distance = reached + filtration.length[near.rank as usize];
            if paths.get(&near.node).is_none_or(|known| distance < known.0) {
                paths.insert(near.node, (distance, node));
                open.push(Reverse((distance.to_bits(), near.node)));
            }
        }
    }
    paths
}

/// The nodes from `end` back to the start.
fn back(paths: &Paths, end: u32) -> Vec<u32> {
    std::iter::successors(Some(end), |node| Some(paths[node].1).filter(|before| before != node)).collect()
}

fn as_chain(boundaries: &Boundaries, nodes: &[u32]) -> Chain {
    let edge = |(&from, &to): (&u32, &u32)| {
        (u128::from(boundaries.filtration.row(from).rank(to)), if from < to { 1 } else { boundaries.prime - 1 })
    };
    nodes.iter().zip(nodes.iter().cycle().skip(1)).map(edge).collect()
}

/// A cycle for the bar that starts at the edge `birth`: a simple loop, unless none is found.
pub(super) fn short_loop(ctx: &Context, boundaries: &mut Boundaries, birth: u32, death: Option<u128>) -> Result<Chain> {
    let (filtration, [a, b]) = (boundaries.filtration, boundaries.filtration.ends[birth as usize]);
    let shortest = as_chain(boundaries, &back(&search(filtration, birth, [a, b], |_| true), b));
    let Some(death) = death else { return Ok(shortest) };
    if boundaries.is_filled(ctx, &shortest, death)? {
        return Ok(shortest);
    }
    // The reduced boundary is right, but may be long or in several pieces. Its nodes show where detours should go.
    let reduced = boundaries.filled_by(ctx, death)?;
    let [from_a, from_b] = [a, b].map(|start| search(filtration, birth, [start, u32::MAX], |_| true));
    let mut stops: Vec<u32> = reduced.keys().flat_map(|&edge| filtration.ends[edge as usize]).collect();
    stops.retain(|stop| from_a.contains_key(stop));
    stops.sort_by(|x, y| (from_a[x].0 + from_b[x].0).total_cmp(&(from_a[y].0 + from_b[y].0)).then(x.cmp(y)));
    stops.dedup();
    let detours = stops
        .iter()
        .map(|&stop| back(&from_a, stop).into_iter().rev().chain(back(&from_b, stop).into_iter().skip(1)).collect());
    let is_simple = |nodes: &Vec<u32>| nodes.iter().collect::<FxHashSet<_>>().len() == nodes.len();
    let inside = back(&search(filtration, birth, [a, b], |rank| reduced.contains_key(&rank.into())), b);
    for nodes in detours.filter(is_simple).take(DETOURS).chain([inside]) {
        let cycle = as_chain(boundaries, &nodes);
        if boundaries.is_filled(ctx, &cycle, death)? {
            return Ok(cycle);
        }
    }
    Ok(reduced)
}
