//! The single-linkage matrix of a network: for each two nodes, the weakest edge on the path between them in the maximum
//! spanning tree. That is the threshold at which they fall into different components (Lee et al. 2011).
//!
//! The nodes are put in a row in which every component, at any threshold, is a run. The entry of two nodes is then the
//! weakest link between neighbours on the way from one to the other.

use super::tree::spanning_tree;
use super::{Network, Stack};
use crate::array::Matrix;
use crate::discrete::forest::Forest;
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::Context;
use crate::runtime::simd::smaller;

/// The nodes in such a row.
struct Dendrogram {
    nodes: Vec<usize>,
    /// The weight at which each node is joined to the next.
    links: Vec<f64>,
}

impl Dendrogram {
    fn new(ctx: &Context, network: &Network) -> Result<Self> {
        let mut tree = spanning_tree(ctx, network)?;
        tree.sort_unstable_by(|a, b| b.weight.total_cmp(&a.weight));
        let mut forest = Forest::new(network.nodes);
        // The first and the last node of each root's run, and what follows each node.
        let mut runs: Vec<[usize; 2]> = (0..network.nodes).map(|node| [node; 2]).collect();
        let mut next = vec![None; network.nodes];
        for edge in tree {
            let [first, left_end] = runs[forest.root(edge.i as usize)];
            let [right_start, last] = runs[forest.root(edge.j as usize)];
            next[left_end] = Some((right_start, edge.weight));
            forest.join(first, last);
            runs[forest.root(first)] = [first, last];
        }
        let mut row = Self { nodes: vec![runs[forest.root(0)][0]], links: Vec::new() };
        while let Some((node, weight)) = next[row.nodes[row.links.len()]] {
            row.nodes.push(node);
            row.links.push(weight);
        }
        Ok(row)
    }

    /// Writes the column of the node at this place of the row.
    fn fill_column(&self, place: usize, column: &mut [f64]) {
        let mut weakest = f64::INFINITY;
        for (&node, &link) in self.nodes[place + 1..].iter().zip(&self.links[place..]) {
            weakest = smaller(weakest, link);
            column[node] = weakest;
        }
        weakest = f64::INFINITY;
        for (&node, &link) in self.nodes[..place].iter().zip(&self.links[..place]).rev() {
            weakest = smaller(weakest, link);
            column[node] = weakest;
        }
    }
}

/// The single-linkage matrix of each network, with a zero diagonal (`WS_linkage`).
///
/// ```
/// use phstat::network::{Stack, linkage};
/// use phstat::{Array, Context};
///
/// // The nodes 1 and 3 are joined through node 2, by the weights 5 and 3.
/// let (ctx, weights) = (Context::default(), [0.0, 5.0, 1.0, 5.0, 0.0, 3.0, 1.0, 3.0, 0.0]);
/// assert_eq!(linkage(&ctx, &Stack::new(&ctx, Array::full([3, 3, 1], &weights)?)?)?[(0, 2)], 3.0);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn linkage(ctx: &Context, stack: &Stack) -> Result<Matrix> {
    let nodes = stack.nodes()?;
    let [mut all] = ctx.results([[nodes, nodes, stack.count()]], "the linkage matrices")?;
    stack.map_with(ctx, all.parts_mut(stack.count()), |(), network, page| {
        let row = Dendrogram::new(ctx, network)?;
        let mut pacer = ctx.pacer();
        row.nodes.iter().enumerate().try_for_each(|(place, node)| {
            row.fill_column(place, &mut page[node * nodes..][..nodes]);
            pacer.tick(nodes)
        })
    })?;
    Ok(all)
}

/// The upper triangle of each network's [`linkage`], as one column each.
pub(super) fn linkage_vectors(ctx: &Context, stack: &Stack) -> Result<Matrix> {
    let nodes = stack.nodes()?;
    let mut all = ctx.matrix(pairs(nodes), stack.count(), "the linkage matrices")?;
    stack.map_with(ctx, all.parts_mut(stack.count()), |column: &mut Vec<f64>, network, out| {
        let row = Dendrogram::new(ctx, network)?;
        let mut pacer = ctx.pacer();
        column.resize(nodes, 0.0);
        row.nodes.iter().enumerate().try_for_each(|(place, &node)| {
            row.fill_column(place, column);
            out[pairs(node)..][..node].copy_from_slice(&column[..node]);
            pacer.tick(nodes)
        })
    })?;
    Ok(all)
}
