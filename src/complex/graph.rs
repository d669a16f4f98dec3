//! Graphs with edge lengths, from which complexes are grown.

use crate::error::Result;
use crate::network::{Edge, Network, nonzero_edges};
use crate::runtime::{Context, bytes_of};

/// For each node, its neighbours of higher index in ascending order.
pub(crate) struct Graph {
    pub(super) start: Vec<usize>,
    pub(crate) later: Vec<u32>,
    pub(crate) length: Vec<f64>,
}

impl Graph {
    /// Room for nodes that have the given numbers of later neighbours.
    pub(super) fn with_degrees(ctx: &Context, mut degrees: Vec<usize>) -> Result<Self> {
        degrees.push(0);
        let edges = crate::discrete::counts_to_offsets(&mut degrees);
        let what = format!("a graph of {edges} edges");
        Ok(Self { start: degrees, later: ctx.zeros(edges, &what)?, length: ctx.zeros(edges, &what)? })
    }

    /// From edges in lexicographic order.
    pub(crate) fn from_edges(ctx: &Context, nodes: usize, edges: &[Edge]) -> Result<Self> {
        let mut degrees: Vec<usize> = ctx.zeros(nodes, "the list of nodes")?;
        edges.iter().for_each(|edge| degrees[edge.i as usize] += 1);
        let mut graph = Self::with_degrees(ctx, degrees)?;
        for ((later, length), edge) in graph.later.iter_mut().zip(&mut graph.length).zip(edges) {
            (*later, *length) = (edge.j, edge.weight);
        }
        Ok(graph)
    }

    /// The pairs whose weight `keep` accepts, zeros among them.
    pub(crate) fn from_network(ctx: &Context, network: &Network, keep: impl Fn(f64) -> bool) -> Result<Self> {
        if network.matrix.is_sparse() {
            if !keep(0.0) {
                return Self::from_edges(ctx, network.nodes, &nonzero_edges(ctx, network, keep)?);
            }
            let zeros = crate::discrete::pairs(network.nodes).saturating_sub(network.matrix.stored());
            ctx.admit(bytes_of::<Edge>(zeros), "the graph, in which every zero is an edge,")?;
        }
        let (mut buffer, mut pacer) = (Vec::new(), ctx.pacer());
        let mut degrees = vec![0; network.nodes];
        for j in 0..network.nodes {
            degrees
                .iter_mut()
                .zip(network.above(j, &mut buffer))
                .for_each(|(degree, &w)| *degree += usize::from(keep(w)));
            pacer.tick(j)?;
        }
        let mut graph = Self::with_degrees(ctx, degrees)?;
        let mut next = graph.start.clone();
        for j in 0..network.nodes {
            for (next, &weight) in next.iter_mut().zip(network.above(j, &mut buffer)).filter(|&(_, &w)| keep(w)) {
                (graph.later[*next], graph.length[*next]) = (j as u32, weight);
                *next += 1;
            }
            pacer.tick(j)?;
        }
        Ok(graph)
    }

    pub(crate) fn nodes(&self) -> usize {
        self.start.len() - 1
    }

    /// Where a node's entries lie in `later` and `length`.
    #[inline(always)]
    pub(crate) fn span(&self, node: usize) -> std::ops::Range<usize> {
        self.start[node]..self.start[node + 1]
    }
}
