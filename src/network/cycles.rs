//! The cycles of a network. Each death edge closes one with the path between its ends in the maximum spanning tree, and
//! together these are a basis of all cycles.

use super::{Network, Stack, decompose};
use crate::array::sparse::Builder;
use crate::array::{Matrix, Sparse};
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::simd::smaller;
use crate::runtime::{Context, bytes_of};

/// A spanning tree that hangs from node 0, and some of the edges outside it.
pub(crate) struct CycleBasis {
    /// The nodes, each after its parent.
    descent: Vec<usize>,
    parent: Vec<usize>,
    /// Each node's place in `descent`.
    place: Vec<usize>,
    deaths: Vec<[usize; 2]>,
}

/// The node pairs, from 0, in a table of rows `[i j weight]`.
fn ends(table: &Matrix) -> impl ExactSizeIterator<Item = [usize; 2]> {
    (0..table.rows()).map(|row| [0, 1].map(|col| table[(row, col)] as usize - 1))
}

impl CycleBasis {
    /// For the first `count` deaths of a single network, or for all.
    pub(crate) fn new(ctx: &Context, network: &Stack, count: Option<usize>) -> Result<Self> {
        network.require_single()?;
        let (nodes, parts) = (network.nodes()?, decompose(ctx, network, true)?);
        let (all, count) = (parts.deaths.rows(), count.unwrap_or(parts.deaths.rows()));
        ensure!(count <= all, Value, "k is {count}, but a network of {nodes} nodes has only {all} cycles");
        let mut neighbors = vec![Vec::new(); nodes];
        for [i, j] in ends(&parts.births) {
            neighbors[i].push(j);
            neighbors[j].push(i);
        }
        let (mut descent, mut parent, mut place) = (vec![0], vec![0; nodes], vec![0; nodes]);
        for at in 0..nodes {
            let node = descent[at];
            for &child in &neighbors[node] {
                if child != parent[node] {
                    (parent[child], place[child]) = (node, descent.len());
                    descent.push(child);
                }
            }
        }
        Ok(Self { descent, parent, place, deaths: ctx.collect(ends(&parts.deaths).take(count), "the cycles")? })
    }

    pub(crate) fn len(&self) -> usize {
        self.deaths.len()
    }

    pub(crate) fn death_edges(&self) -> Matrix {
        Matrix::from_rows(&self.deaths.iter().map(|edge| edge.map(|node| (node + 1) as f64)).collect::<Vec<_>>())
    }

    /// The nodes from `i` along the tree to `j`.
    fn path(&self, [i, j]: [usize; 2]) -> Vec<usize> {
        // The end that comes later in the descent cannot be where the two climbs meet, so it climbs.
        let (mut sides, mut tops) = ([Vec::new(), Vec::new()], [i, j]);
        while tops[0] != tops[1] {
            let side = usize::from(self.place[tops[1]] > self.place[tops[0]]);
            sides[side].push(tops[side]);
            tops[side] = self.parent[tops[side]];
        }
        sides[0].iter().chain(&tops[..1]).chain(sides[1].iter().rev()).copied().collect()
    }

    /// Each cycle as a row of nodes from 1.
    pub(crate) fn cycles(&self, ctx: &Context) -> Result<Vec<Matrix>> {
        ctx.admit(bytes_of::<Matrix>(self.len()), "the cycles")?;
        let (mut total, mut pacer) = (0, ctx.pacer());
        let rows = self.deaths.iter().map(|&edge| {
            let path = self.path(edge);
            total += path.len();
            ctx.admit_growth::<f64>(total, path.len(), "the cycles").and_then(|()| pacer.tick(16 * path.len()))?;
            Ok(Matrix::row(path.iter().map(|&node| (node + 1) as f64).collect()))
        });
        rows.collect()
    }

    /// Writes the smallest weight that another `network` has on each cycle.
    pub(crate) fn weakest_edges(&self, network: &Network, table: &mut Vec<f64>, out: &mut [f64]) {
        // The weakest edge on the path between any two nodes, by their places. The path from a node to any earlier one
        // starts with the edge to its parent.
        let weight = |a: usize, b: usize| network.matrix.get(a.min(b), a.max(b));
        let entry = |a: usize, b: usize| pairs(a.max(b)) + a.min(b);
        table.clear();
        for (at, &node) in self.descent.iter().enumerate().skip(1) {
            let (above, first) = (self.place[self.parent[node]], weight(node, self.parent[node]));
            for other in 0..at {
                table.push(if other == above { first } else { smaller(first, table[entry(above, other)]) });
            }
        }
        for (out, &[i, j]) in out.iter_mut().zip(&self.deaths) {
            *out = smaller(weight(i, j), table[entry(self.place[i], self.place[j])]);
        }
    }
}

/// The cycles of a network.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cycles {
    /// For each death edge `[i j]`, the row of nodes from i along the tree to j, counted from 1.
    pub nodes: Vec<Matrix>,
    /// A column for each cycle and a row for each edge in lexicographic order, with +1 on the death edge.
    pub basis: Option<Sparse>,
}

/// The cycles that the first `count` deaths of a single network close, or all of them (`WS_cycles`).
pub fn cycles(ctx: &Context, network: &Stack, count: Option<usize>, with_basis: bool) -> Result<Cycles> {
    let (nodes, p) = (CycleBasis::new(ctx, network, count)?.cycles(ctx)?, network.nodes()?);
    if !with_basis {
        return Ok(Cycles { nodes, basis: None });
    }
    let mut basis = Builder::new(ctx, nodes.len(), nodes.iter().map(|cycle| cycle.len()).sum())?;
    for cycle in &nodes {
        // The cycle crosses its death edge from i to j, and then runs back along the path.
        let step = |(&to, &from): (&f64, &f64)| {
            let (i, j) = (from.min(to) as usize - 1, from.max(to) as usize - 1);
            (pairs(p) - pairs(p - i) + j - i - 1, if from < to { 1.0 } else { -1.0 })
        };
        let mut entries: Vec<(usize, f64)> = cycle.iter().zip(cycle.iter().cycle().skip(1)).map(step).collect();
        entries.sort_unstable_by_key(|entry| entry.0);
        basis.push_column(entries);
    }
    Ok(Cycles { nodes, basis: Some(basis.finish(pairs(p))) })
}

/// The upper triangle of the entry-wise mean of networks of one size.
pub(crate) fn mean_network(ctx: &Context, stack: &Stack) -> Result<Matrix> {
    let (nodes, count) = (stack.nodes()?, stack.count());
    let networks = stack.map_with(ctx, 0..count, |(), network, _| Ok(*network))?;
    let mut mean = ctx.matrix(nodes, nodes, "the mean network")?;
    // Dividing by a power of two is exact, so equal sums of whole numbers stay equal, and no sum overflows.
    let share = (count.next_power_of_two() as f64).recip();
    ctx.for_each_with(mean.chunks_mut(nodes).enumerate(), |buffer, (j, column)| {
        networks.iter().for_each(|network| crate::vector::add_scaled(column, share, network.above(j, buffer)));
        crate::vector::divide(column, share * count as f64);
        Ok(())
    })?;
    Ok(mean)
}
