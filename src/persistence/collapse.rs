//! Edge collapse, which thins a Rips filtration without changing its persistence (Boissonnat and Pritam 2020; Glisse and
//! Pritam 2022).
//!
//! An edge is dominated if one common neighbour of its ends is joined to all the others. Everything that contains the
//! edge is then a cone, so the edge adds nothing yet, and can wait until it is no longer dominated. If that time never
//! comes, it is left out. For example, the longest edge of a lone triangle is dominated by the third node for ever.
//!
//! Times are the ranks of the original edges, so every event of the thinner filtration still names one of those.

use super::filtration::{ABSENT, Filtration, Neighbor};
use crate::complex::Graph;
use crate::error::Result;
use crate::network::Edge;
use crate::runtime::Context;

/// Up to this many nodes, the time of every pair is kept in a table.
const TABLE_UP_TO: usize = 5000;

struct Collapser {
    /// Each node's neighbours by ascending node, with the times of their edges.
    lists: Vec<Vec<Neighbor>>,
    table: Vec<u32>,
    /// The times from one end of the edge in hand to all nodes; `ABSENT` between edges.
    marks: Vec<u32>,
    /// The common neighbours of its ends that are there already, and those that come later.
    present: Vec<Neighbor>,
    later: Vec<Neighbor>,
    /// The same nodes as `present`, with those that refuted a dominator lately at the front.
    witnesses: Vec<u32>,
}

impl Collapser {
    #[inline(always)]
    fn time(&self, from: u32, to: u32) -> u32 {
        if !self.table.is_empty() {
            return self.table[from as usize * self.lists.len() + to as usize];
        }
        let list = &self.lists[from as usize];
        list.binary_search_by_key(&to, |near| near.node).map_or(ABSENT, |at| list[at].rank)
    }

    fn set_time(&mut self, [a, b]: [u32; 2], time: u32) {
        let nodes = self.lists.len();
        for (from, to) in [(a as usize, b), (b as usize, a)] {
            let list = &mut self.lists[from];
            let at = list.partition_point(|near| near.node < to);
            list[at].rank = time;
            if time == ABSENT {
                list.remove(at);
            }
            if let Some(entry) = self.table.get_mut(from * nodes + to as usize) {
                *entry = time;
            }
        }
    }

    /// A common neighbour that is joined to all the others at this `time`.
    fn dominator(&mut self, time: u32) -> Option<u32> {
        for candidate in 0..self.present.len() {
            let node = self.present[candidate].node;
            match self.witnesses.iter().position(|&other| other != node && self.time(node, other) > time) {
                Some(at) => self.witnesses[..=at].rotate_right(1),
                None => return Some(node),
            }
        }
        None
    }

    /// The first time from `time` on at which the edge is not dominated; `ABSENT` if there is none.
    fn delay(&mut self, [a, b]: [u32; 2], mut time: u32) -> u32 {
        self.lists[a as usize].iter().for_each(|near| self.marks[near.node as usize] = near.rank);
        // Each neighbour is written to both lists and kept by one or none, as no branch predicts which.
        let (list, mut kept) = (&self.lists[b as usize], [0; 2]);
        self.present.resize(list.len(), Neighbor::default());
        self.later.resize(list.len(), Neighbor::default());
        for near in list {
            let common = Neighbor { rank: near.rank.max(self.marks[near.node as usize]), ..*near };
            (self.present[kept[0]], self.later[kept[1]]) = (common, common);
            kept[0] += usize::from(common.rank <= time);
            kept[1] += usize::from((common.rank > time) & (common.rank != ABSENT));
        }
        self.present.truncate(kept[0]);
        self.later.truncate(kept[1]);
        self.lists[a as usize].iter().for_each(|near| self.marks[near.node as usize] = ABSENT);
        // The neighbour that came first is the most central, and so the most likely to dominate.
        let Some(first) = (0..self.present.len()).min_by_key(|&at| self.present[at].rank) else { return time };
        self.present.swap(0, first);
        self.witnesses.clear();
        self.witnesses.extend(self.present.iter().map(|near| near.node));
        while let Some(dominator) = self.dominator(time) {
            time = ABSENT;
            for near in &self.later {
                if near.rank < time && self.time(dominator, near.node) > near.rank {
                    time = near.rank;
                }
            }
            if time == ABSENT {
                break;
            }
            for near in self.later.extract_if(.., |near| near.rank <= time) {
                self.present.push(near);
                self.witnesses.insert(if near.rank == time { 0 } else { self.witnesses.len() }, near.node);
            }
        }
        time
    }
}

/// Whether collapsing is likely to save more than it costs, for persistence up to dimension `top`.
///
/// In dimension 1 the apparent pairs do the same job more cheaply. In dimension 2 they still do, unless the graph is
/// sparse. Above that, the number of simplices grows so fast that any thinning pays.
pub(super) fn pays(nodes: usize, edges: usize, top: usize) -> bool {
    top >= 3 || top == 2 && 32 * edges < nodes * nodes
}

/// The graph of the edges that remain, each with its time in place of a length.
pub(super) fn collapse(ctx: &Context, filtration: &Filtration) -> Result<Graph> {
    const WHAT: &str = "the collapse of edges";
    let nodes = filtration.nodes;
    let mut edges: Vec<(u32, [u32; 2])> =
        ctx.collect((0..filtration.ends.len() as u32).zip(filtration.ends.iter().copied()), WHAT)?;
    ctx.admit(2.0 * crate::runtime::bytes_of::<Neighbor>(edges.len()), WHAT)?;
    let mut degrees = vec![0; nodes];
    filtration.ends.as_flattened().iter().for_each(|&node| degrees[node as usize] += 1);
    let mut lists: Vec<Vec<Neighbor>> = degrees.into_iter().map(Vec::with_capacity).collect();
    let mut table = ctx.filled(if nodes <= TABLE_UP_TO { nodes * nodes } else { 0 }, ABSENT, WHAT).unwrap_or_default();
    for &(rank, [a, b]) in &edges {
        for (from, node) in [(a as usize, b), (b as usize, a)] {
            lists[from].push(Neighbor { node, rank });
            if let Some(entry) = table.get_mut(from * nodes + node as usize) {
                *entry = rank;
            }
        }
    }
    lists.iter_mut().for_each(|list| list.sort_unstable_by_key(|near| near.node));
    let (present, later, witnesses) = Default::default();
    let mut collapser = Collapser { lists, table, marks: vec![ABSENT; nodes], present, later, witnesses };
    // One pass leaves edges that its own changes have made dominated, so passes go on while they remove a fair share.
    loop {
        let before = edges.len();
        ctx.begin("collapsing edges", before.div_ceil(256) as u64);
        for batch in edges.rchunks_mut(256) {
            for (time, ends) in batch.iter_mut().rev() {
                let delayed = collapser.delay(*ends, *time);
                if std::mem::replace(time, delayed) != delayed {
                    collapser.set_time(*ends, delayed);
                }
            }
            ctx.advance(1)?;
        }
        edges.retain(|edge| edge.0 != ABSENT);
        if 10 * edges.len() >= 8 * before {
            break;
        }
        edges.sort_unstable();
    }
    edges.sort_unstable_by_key(|edge| edge.1);
    let edges: Vec<Edge> = edges.into_iter().map(|(time, [i, j])| Edge { i, j, weight: time.into() }).collect();
    Graph::from_edges(ctx, nodes, &edges)
}
