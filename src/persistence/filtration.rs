//! The edges of a Rips filtration in order, with quick answers to "which nodes are near these?".

use crate::complex::Graph;
use crate::discrete::counts_to_offsets;
use crate::error::Result;
use crate::runtime::simd::{mask, vectorized};
use crate::runtime::{Context, bytes_of};
use crate::sort::Ranker;

/// The rank of a pair that is no edge.
pub(super) const ABSENT: u32 = i32::MAX as u32;

#[derive(Clone, Copy, Default, bytemuck::Zeroable)]
pub(super) struct Neighbor {
    pub(super) node: u32,
    pub(super) rank: u32,
}

enum Lookup {
    /// The rank of every pair.
    Dense(Vec<u32>),
    /// Each node's neighbours by ascending node.
    Sparse(Vec<Neighbor>),
}

/// Every edge has its own rank. Ties in length are broken lexicographically, which adds only bars of zero length.
pub(super) struct Filtration {
    pub(super) nodes: usize,
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) length: Vec<f64>,
    start: Vec<usize>,
    by_rank: Vec<Neighbor>,
    lookup: Lookup,
}

impl Filtration {
    /// Until [`Self::index`] is called, only `ends` and `length` may be used.
    pub(super) fn new(ctx: &Context, mut graph: Graph) -> Result<Self> {
        let (nodes, edges) = (graph.nodes(), graph.later.len());
        ensure!(edges < ABSENT as usize, Memory, "the filtration has {edges} edges, and at most 2^31 - 2 are possible");

        let what = format!("a filtration of {edges} edges");
        ctx.begin("sorting edges", 0);
        graph.length.iter_mut().for_each(|length| *length = -*length);
        let mut ranker = Ranker::default();
        let order = ranker.descending(ctx, &graph.length)?;
        // The three lists below are held together with the graph and its order.
        let held = size_of_val(order) + size_of_val(&graph.length[..]) + size_of_val(&graph.later[..]);
        ctx.admit(held as f64 + bytes_of::<(u32, [u32; 2], f64)>(edges), &what)?;
        let mut first: Vec<u32> = ctx.zeros(edges, &what)?;
        (0..nodes).for_each(|node| first[graph.span(node)].fill(node as u32));
        let (mut ends, mut length): (Vec<[u32; 2]>, Vec<f64>) = (ctx.zeros(edges, &what)?, ctx.zeros(edges, &what)?);
        ctx.for_each(
            order.chunks(1 << 16).zip(ends.chunks_mut(1 << 16).zip(length.chunks_mut(1 << 16))),
            |(order, (ends, length))| {
                for (&edge, (ends, length)) in order.iter().zip(ends.iter_mut().zip(length)) {
                    (*ends, *length) =
                        ([first[edge as usize], graph.later[edge as usize]], 0.0 - graph.length[edge as usize]);
                }
                Ok(())
            },
        )?;
        drop((graph, ranker, first));
        Ok(Self { nodes, ends, length, start: Vec::new(), by_rank: Vec::new(), lookup: Lookup::Sparse(Vec::new()) })
    }

    /// Lists the neighbours of each node.
    pub(super) fn index(&mut self, ctx: &Context) -> Result<()> {
        let (is_dense, what) =
            (32 * self.ends.len() >= self.nodes * self.nodes, &format!("a filtration of {} edges", self.ends.len()));
        self.start = vec![0; self.nodes + 1];
        self.ends.as_flattened().iter().for_each(|&node| self.start[node as usize] += 1);
        self.by_rank = ctx.zeros(counts_to_offsets(&mut self.start), what)?;
        let mut next = self.start.clone();
        for (&[a, b], rank) in self.ends.iter().zip(0..) {
            let places = [next[a as usize], next[b as usize]];
            (next[a as usize], next[b as usize]) = (places[0] + 1, places[1] + 1);
            (self.by_rank[places[0]], self.by_rank[places[1]]) =
                (Neighbor { node: b, rank }, Neighbor { node: a, rank });
        }
        self.lookup = if is_dense {
            let mut ranks: Vec<u32> = ctx.zeros(self.nodes * self.nodes, what)?;
            ctx.for_each(ranks.chunks_mut(self.nodes).zip(0..self.nodes as u32), |(row, node)| {
                row.fill(ABSENT);
                self.neighbors(node).iter().for_each(|neighbor| row[neighbor.node as usize] = neighbor.rank);
                Ok(())
            })?;
            Lookup::Dense(ranks)
        } else {
            let mut by_node = ctx.collect(self.by_rank.iter().copied(), what)?;
            self.start
                .windows(2)
                .for_each(|span| by_node[span[0]..span[1]].sort_unstable_by_key(|neighbor| neighbor.node));
            Lookup::Sparse(by_node)
        };
        Ok(())
    }

    fn span(&self, node: u32) -> std::ops::Range<usize> {
        self.start[node as usize]..self.start[node as usize + 1]
    }

    /// A node's neighbours by ascending rank.
    #[inline(always)]
    pub(super) fn neighbors(&self, node: u32) -> &[Neighbor] {
        &self.by_rank[self.span(node)]
    }

    /// The ranks of a node's edges.
    #[inline(always)]
    pub(super) fn row(&self, node: u32) -> Row<'_> {
        match &self.lookup {
            Lookup::Dense(ranks) => Row::Dense(&ranks[node as usize * self.nodes..][..self.nodes]),
            Lookup::Sparse(by_node) => Row::Sparse(&by_node[self.span(node)]),
        }
    }

    /// Visits, in ascending order, the nodes whose edges to both ends of `edge` come before it, until `stop` says so.
    #[inline(always)]
    pub(super) fn find_in_lune(&self, edge: u32, mut stop: impl FnMut(u32) -> bool) -> Option<u32> {
        let [a, b] = self.ends[edge as usize];
        match (self.row(a), self.row(b)) {
            (Row::Dense(a), Row::Dense(b)) => {
                let inside = |a: u32, b: u32| ((a as i32) < edge as i32) & ((b as i32) < edge as i32);
                let (blocks, whole) = (a.as_chunks::<32>().0.iter().zip(b.as_chunks::<32>().0), a.len() / 32 * 32);
                for ((a, b), first) in blocks.zip((0..).step_by(32)) {
                    let mut hits = mask(32, |k| inside(a[k], b[k]));
                    while hits != 0 {
                        if stop(first + hits.trailing_zeros()) {
                            return Some(first + hits.trailing_zeros());
                        }
                        hits &= hits - 1;
                    }
                }
                (whole..a.len()).find(|&node| inside(a[node], b[node]) && stop(node as u32)).map(|node| node as u32)
            }
            (a, b) => {
                let (list, other) = match (a, b) {
                    (Row::Sparse(short), Row::Sparse(long)) if short.len() <= long.len() => (short, b),
                    (_, Row::Sparse(short)) => (short, a),
                    _ => unreachable!("all rows are of one kind"),
                };
                list.iter()
                    .filter(|near| near.rank < edge)
                    .map(|near| near.node)
                    .find(|&node| other.rank(node) < edge && stop(node))
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Row<'a> {
    Dense(&'a [u32]),
    Sparse(&'a [Neighbor]),
}

impl Row<'_> {
    #[inline(always)]
    pub(super) fn rank(self, node: u32) -> u32 {
        match self {
            Self::Dense(ranks) => ranks[node as usize],
            Self::Sparse(list) => list.binary_search_by_key(&node, |near| near.node).map_or(ABSENT, |at| list[at].rank),
        }
    }
}

/// Lists the nodes that join a simplex of rank `own` in a cofacet with a rank in `window`, as neighbours of its first
/// node. All nodes are tried side by side in vector lanes, which is possible only if the rows are dense.
pub(super) fn sift(nodes: &[(u32, Row)], own: u32, window: std::ops::Range<u32>, out: &mut Vec<Neighbor>) -> bool {
    const BLOCK: usize = 32;
    let Row::Dense(first) = nodes[0].1 else { return false };
    let Some(last) = first.len().checked_sub(BLOCK) else { return false };
    out.clear();
    vectorized!(for wanted in (0..first.len()).step_by(BLOCK) {
        // The last block overlaps the one before.
        let (start, mut longest) = (wanted.min(last), [own; BLOCK]);
        for (_, row) in nodes {
            if let Row::Dense(ranks) = row {
                let ranks = &ranks[start..][..BLOCK];
                for k in 0..BLOCK {
                    longest[k] = longest[k].max(ranks[k]);
                }
            }
        }
        let inside = |k: usize| longest[k].wrapping_sub(window.start) < window.end - window.start;
        let mut hits = mask(BLOCK, inside) >> (wanted - start);
        while hits != 0 {
            let node = wanted + hits.trailing_zeros() as usize;
            out.push(Neighbor { node: node as u32, rank: first[node] });
            hits &= hits - 1;
        }
    });
    true
}
