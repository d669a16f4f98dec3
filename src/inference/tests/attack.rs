//! How much of the difference between groups rests on each node (Lee et al. 2018).

use crate::discrete::pairs;
use crate::error::Result;
use crate::labels::Labels;
use crate::network::{SortedEdges, Stack, largest_edge};
use crate::runtime::{Context, bytes_of};
use crate::vector::{add_scaled, dot, largest_magnitude, safe_unit, squared_distance};

/// The ratio on `d01` for the networks without the node `removed`, which may be none of theirs.
///
/// The distances are never listed. Within a group they sum to its size times its sum of squares around its mean, and
/// each group's mean and sum of squares are updated one network at a time (Welford 1962).
fn ratio_without(
    ctx: &Context,
    networks: &[SortedEdges],
    labels: &Labels,
    [removed, nodes]: [usize; 2],
) -> Result<f64> {
    let p = nodes - usize::from(removed < nodes);
    let groups = labels.groups().len();
    let mut sorted = ctx.reserve(pairs(p), "the sorted edge weights")?;
    let mut means = ctx.matrix(pairs(p), groups, "the means of the groups")?;
    let [mut sizes, mut squares] = [vec![0.0; groups], vec![0.0; groups]];
    for (network, &group) in networks.iter().zip(labels.codes()) {
        network.without(removed, &mut sorted);
        ctx.check()?;
        let mean = &mut means[group * pairs(p)..][..pairs(p)];
        add_scaled(&mut sorted, -1.0, mean);
        sizes[group] += 1.0;
        squares[group] += dot(&sorted, &sorted) * (sizes[group] - 1.0) / sizes[group];
        add_scaled(mean, sizes[group].recip(), &sorted);
    }
    let (means, mut between) = (means.columns(), 0.0);
    for (i, j) in (0..groups).flat_map(|j| (0..j).map(move |i| (i, j))) {
        between +=
            sizes[j] * squares[i] + sizes[i] * squares[j] + sizes[i] * sizes[j] * squared_distance(means[i], means[j]);
    }
    let within = dot(&sizes, &squares);
    let case = if p < nodes { format!("without node {}, ", removed + 1) } else { String::new() };
    ensure!(within > 0.0, Groups, "{case}no two networks of a group differ, so the ratio is not finite");
    Ok(between / within)
}

/// For each node, the ratio on `d01` less the ratio with that node removed from every network (`WS_node_attack`).
pub fn node_attack(ctx: &Context, stack: &Stack, labels: &Labels) -> Result<Vec<f64>> {
    let nodes = stack.nodes()?;
    stack.require_nodes(3, "removing a node")?;
    labels.check_as_groups(ctx, stack.count())?;
    let unit = safe_unit(largest_magnitude(
        &stack.map_with(ctx, 0..stack.count(), |(), network, _| largest_edge(ctx, network))?,
    ));
    ctx.admit(bytes_of::<[u32; 3]>(pairs(nodes)) * stack.count() as f64, "the sorted edges")?;
    let networks =
        stack.map_with(ctx, 0..stack.count(), |ranker, network, _| SortedEdges::new(ctx, ranker, network, unit))?;
    ctx.begin("nodes", nodes as u64 + 1);
    let ratios = ctx.map((0..nodes + 1).rev(), |removed| {
        ratio_without(ctx, &networks, labels, [removed, nodes]).and_then(|ratio| ctx.advance(1).map(|()| ratio))
    })?;
    Ok(ratios[1..].iter().rev().map(|ratio| ratios[0] - ratio).collect())
}
