//! The rest of a maximum spanning tree in one pass, once few components are left.
//!
//! The columns of each component are merged by entry-wise maxima, and then their rows. That leaves a small network
//! with a node for each component, whose tree is traced back to the edges that gave its weights.

use std::ops::Range;
use std::sync::Mutex;

use super::Network;
use super::edges::Edge;
use super::table::Table;
use crate::discrete::{counts_to_offsets, pairs};
use crate::error::Result;
use crate::runtime::simd::{prefetch, raised, vectorized};
use crate::runtime::{Context, blocks};

/// Components whose rows are merged side by side in vector lanes.
const BUNDLE: usize = 4;
const NONE: f64 = f64::NEG_INFINITY;

/// Whether the small network is much smaller than this one, and takes at most 8 MB.
pub(super) fn pays(nodes: usize, count: usize) -> bool {
    3 * count <= nodes && count <= 1024
}

/// Raises `best` to `weights`, while the column that is read `next` is fetched.
#[inline(always)]
fn raise(best: &mut [f64], weights: &[f64], next: *const f64) {
    let (lines, rest) = weights.as_chunks::<8>();
    for (at, (best, line)) in best.as_chunks_mut::<8>().0.iter_mut().zip(lines).enumerate() {
        prefetch(next.wrapping_add(8 * at));
        *best = std::array::from_fn(|k| raised(best[k], line[k]));
    }
    best[8 * lines.len()..].iter_mut().zip(rest).for_each(|(best, &weight)| *best = raised(*best, weight));
}

/// For each component, the heaviest edge from one of its nodes to a later node of each bundled component. `nodes`
/// belong to the bundle.
#[inline(always)]
fn links(
    ctx: &Context,
    network: &Network,
    component: &[usize],
    nodes: &[usize],
    out: &mut [[f64; BUNDLE]],
) -> Result<()> {
    let height = nodes.iter().copied().max().unwrap_or(0);
    let (mut merged, mut buffer, mut pacer) = (vec![NONE; BUNDLE * height], Vec::new(), ctx.pacer());
    for (k, &j) in nodes.iter().enumerate() {
        let weights = network.above(j, &mut buffer);
        let next = network.upcoming(nodes.get(k + 1).map_or(j, |&next| next), weights);
        raise(&mut merged[component[j] % BUNDLE * height..], weights, next);
        pacer.tick(j)?;
    }
    let mut lanes = [&[][..]; BUNDLE];
    for (lane, column) in lanes.iter_mut().enumerate() {
        *column = &merged[lane * height..][..height];
    }
    for (i, &other) in component[..height].iter().enumerate() {
        out[other] = std::array::from_fn(|lane| raised(out[other][lane], lanes[lane][i]));
    }
    Ok(())
}

/// The edge of this weight between two sets of nodes, each in ascending order.
fn trace(ctx: &Context, network: &Network, [a, b]: [&[usize]; 2], weight: f64) -> Result<Edge> {
    let mut pacer = ctx.pacer();
    for (rows, cols) in [(a, b), (b, a)] {
        for &j in cols {
            if let Some(&i) = rows.iter().take_while(|&&i| i < j).find(|&&i| network.matrix.get(i, j) == weight) {
                return Ok(Edge { i: i as u32, j: j as u32, weight });
            }
            pacer.tick(rows.len())?;
        }
    }
    fail!(Internal, "a weight between two components belongs to no edge")
}

/// A tree between the `count` components, of which `component` gives each node's.
pub(super) fn join_components(ctx: &Context, network: &Network, component: &[f64], count: usize) -> Result<Vec<Edge>> {
    let component: Vec<usize> = component.iter().map(|&own| own as usize).collect();
    let mut start = vec![0; count + 1];
    component.iter().for_each(|&own| start[own + 1] += 1);
    counts_to_offsets(&mut start);
    let mut members = vec![0; network.nodes];
    for (node, &own) in component.iter().enumerate() {
        members[start[own + 1]] = node;
        start[own + 1] += 1;
    }

    // A task is a bundle, or a piece of a large one.
    let workers = ctx.workers(pairs(network.nodes) >> 17);
    let most = network.nodes.div_ceil(4 * workers);
    let mut tasks = blocks(count, BUNDLE).flat_map(|bundle| {
        members[start[bundle.start]..start[bundle.end]].chunks(most).map(move |nodes| (bundle.clone(), nodes))
    });
    let table = Mutex::new(Table::new(count));
    let work = |(bundle, nodes): (Range<usize>, &[usize])| {
        let mut found = vec![[NONE; BUNDLE]; count];
        vectorized!(links(ctx, network, &component, nodes, &mut found))?;
        let mut table = table.lock().expect("raising cannot panic");
        for (a, weights) in found.into_iter().enumerate() {
            bundle.clone().zip(weights).for_each(|(b, weight)| table.raise(a, b, weight));
        }
        Ok(())
    };
    if workers == 1 { tasks.try_for_each(work) } else { ctx.for_each(tasks, work) }?;
    let table = table.into_inner().expect("raising cannot panic");

    let of = |own: u32| &members[start[own as usize]..start[own as usize + 1]];
    table.spanning_tree().iter().map(|link| trace(ctx, network, [of(link.i), of(link.j)], link.weight)).collect()
}
