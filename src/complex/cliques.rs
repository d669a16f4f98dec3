//! The one clique enumerator, which every builder of complexes uses.
//!
//! A depth-first search over later neighbours (Chiba and Nishizeki 1985) meets the cliques of each size in
//! lexicographic order. It runs twice: once to count, so that a result too large is refused before any of it is
//! allocated, and once to write each simplex straight into its row.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Graph;
use crate::array::Matrix;
use crate::error::Result;
use crate::runtime::simd::larger;
use crate::runtime::{Context, blocks, split_mut};

/// A clique of this many nodes has more faces than any memory holds.
const HOPELESS: usize = 48;

/// A node that extends the current clique, and its longest edge into that clique.
type Candidate = (u32, f64);

trait Visitor {
    /// Takes the cliques that are `clique`, whose diameter is given, plus one of `candidates`.
    fn extensions(&mut self, clique: &[u32], diameter: f64, candidates: &[Candidate]) -> Result<()>;

    /// May take all cliques of up to `size` nodes from one root at once, and tells whether it did.
    fn neighborhood(&mut self, _search: &Neighborhood, _size: usize) -> Result<bool> {
        Ok(false)
    }
}

/// Scratch space of the search from one node. Its neighbourhood is renumbered from 0, which keeps all lists short.
#[derive(Default)]
struct Neighborhood {
    /// For each node of the graph, its number in the neighbourhood plus one, or 0.
    local: Vec<u32>,
    /// The edges among the neighbours, as in [`Graph`].
    start: Vec<usize>,
    edges: Vec<Candidate>,
    /// For each depth, the candidates and, by local number, their longest edge (NaN if it is no candidate).
    levels: Vec<(Vec<Candidate>, Vec<f64>)>,
    clique: Vec<u32>,
}

impl Neighborhood {
    fn gather_neighborhood(&mut self, graph: &Graph, neighbors: &[u32]) {
        self.local.resize(graph.nodes(), 0);
        neighbors.iter().zip(1..).for_each(|(&node, number)| self.local[node as usize] = number);
        self.start.clear();
        let mut used = 0;
        for (index, &node) in neighbors.iter().enumerate() {
            self.start.push(used);
            let (span, rest) = (graph.span(node as usize), &neighbors[index + 1..]);
            if self.edges.len() <= used + rest.len() {
                self.edges.resize(used + rest.len() + 1, (0, 0.0));
            }
            let (later, length) = (&graph.later[span.clone()], &graph.length[span]);
            let mut offer = |other: u32, length: f64| {
                let number = self.local[other as usize];
                self.edges[used] = (number.wrapping_sub(1), length);
                used += usize::from(number != 0);
            };
            // A hub's long list is searched, not scanned.
            if later.len() > 16 * rest.len() {
                rest.iter()
                    .filter_map(|other| later.binary_search(other).ok())
                    .for_each(|at| offer(later[at], length[at]));
            } else {
                later.iter().zip(length).for_each(|(&other, &length)| offer(other, length));
            }
        }
        self.start.push(used);
        neighbors.iter().for_each(|&node| self.local[node as usize] = 0);
    }

    /// Visits the cliques of 2 to `size` nodes whose first node is `root`. Candidates carry local numbers.
    fn visit(&mut self, graph: &Graph, root: usize, size: usize, visitor: &mut impl Visitor) -> Result<()> {
        let span = graph.span(root);
        if size > 2 {
            self.gather_neighborhood(graph, &graph.later[span.clone()]);
            if visitor.neighborhood(self, size)? {
                return Ok(());
            }
        }
        self.levels.resize_with(size.min(HOPELESS + 1), Default::default);
        for (candidates, longest) in self.levels.iter_mut().take(span.len() + 1) {
            candidates.resize(candidates.len().max(span.len() + 1), (0, 0.0));
            longest.resize(longest.len().max(span.len()), f64::NAN);
        }
        self.levels[0]
            .0
            .iter_mut()
            .zip((0..).zip(&graph.length[span.clone()]))
            .for_each(|(to, (k, &length))| *to = (k, length));
        self.clique.clear();
        descend(
            (&self.start, &self.edges),
            &mut self.levels[..],
            span.len(),
            &mut self.clique,
            f64::NEG_INFINITY,
            visitor,
        )
    }
}

/// Reports the first `count` candidates of `levels[0]`, and extends by each while deeper levels remain.
fn descend(
    (start, edges): (&[usize], &[Candidate]),
    levels: &mut [(Vec<Candidate>, Vec<f64>)],
    count: usize,
    clique: &mut Vec<u32>,
    diameter: f64,
    visitor: &mut impl Visitor,
) -> Result<()> {
    let ((candidates, longest), deeper) = levels.split_first_mut().expect("a level for each size");
    let candidates = &candidates[..count];
    visitor.extensions(clique, diameter, candidates)?;
    if deeper.len() < 2 || count < 2 {
        return Ok(());
    }
    candidates.iter().for_each(|&(node, length)| longest[node as usize] = length);
    for &(node, length) in &candidates[..count - 1] {
        let (next, mut found) = (&mut deeper[0].0, 0);
        for &(other, edge) in &edges[start[node as usize]..start[node as usize + 1]] {
            let before = longest[other as usize];
            next[found] = (other, larger(before, edge));
            found += usize::from(!before.is_nan());
        }
        if found > 0 {
            clique.push(node);
            descend((start, edges), deeper, found, clique, larger(diameter, length), visitor)?;
            clique.pop();
        }
    }
    candidates.iter().for_each(|&(node, _)| longest[node as usize] = f64::NAN);
    Ok(())
}

struct Counter<'a> {
    ctx: &'a Context,
    counts: Vec<usize>,
    /// Bytes counted by all threads, and by this one since it last added to those.
    shared: &'a AtomicU64,
    unshared: u64,
    budget: f64,
}

impl Counter<'_> {
    #[inline(always)]
    fn add(&mut self, size: usize, count: usize) -> Result<()> {
        self.counts[size - 1] += count;
        self.unshared += if size < HOPELESS { (8 * (size + 1) * count) as u64 } else { (count as u64).min(1) << 50 };
        if self.unshared > 1 << 22 { self.share() } else { Ok(()) }
    }

    /// Counts the cliques of `size` to `most` nodes that go on with one of the set `candidates`.
    fn add_sets(&mut self, later: &[u64; 64], candidates: u64, size: usize, most: usize) -> Result<()> {
        self.add(size, candidates.count_ones() as usize)?;
        let members =
            std::iter::successors(Some(candidates), |set| Some(set & set.wrapping_sub(1))).take_while(|&set| set != 0);
        let mut next = members.map(|set| candidates & later[set.trailing_zeros() as usize]);
        if size + 1 == most {
            self.add(most, next.map(|set| set.count_ones() as usize).sum())
        } else {
            next.try_for_each(|set| self.add_sets(later, set, size + 1, most))
        }
    }

    fn share(&mut self) -> Result<()> {
        let bytes =
            self.shared.fetch_add(self.unshared, Relaxed).saturating_add(std::mem::take(&mut self.unshared)) as f64;
        self.ctx.within_limit(bytes, "the first part of the complex alone")?;
        ensure!(bytes <= self.budget, Memory, "the complex is larger than expected");
        self.ctx.check()
    }
}

impl Visitor for Counter<'_> {
    #[inline(always)]
    fn extensions(&mut self, clique: &[u32], _: f64, candidates: &[Candidate]) -> Result<()> {
        self.add(clique.len() + 2, candidates.len())
    }

    /// A neighbourhood that fits one word is counted by bit operations, several times faster.
    fn neighborhood(&mut self, search: &Neighborhood, size: usize) -> Result<bool> {
        let (count, mut later) = (search.start.len() - 1, [0u64; 64]);
        if count == 0 || count > 64 {
            return Ok(false);
        }
        for (later, span) in later.iter_mut().zip(search.start.windows(2)) {
            *later = search.edges[span[0]..span[1]].iter().fold(0, |set, edge| set | 1 << edge.0);
        }
        self.add_sets(&later, u64::MAX >> (64 - count), 2, size).map(|()| true)
    }
}

struct Writer<'a, 'b> {
    ctx: &'a Context,
    /// For each size, what is left of this task's part of each column: the nodes, and then any diameters.
    columns: Vec<Vec<&'b mut [f64]>>,
    root: usize,
    neighbors: &'a [u32],
    unchecked: usize,
}

impl Visitor for Writer<'_, '_> {
    #[inline(always)]
    fn extensions(&mut self, clique: &[u32], diameter: f64, candidates: &[Candidate]) -> Result<()> {
        let label = |local: u32| f64::from(self.neighbors[local as usize] + 1);
        let mut columns = self.columns[clique.len() + 1]
            .iter_mut()
            .map(|column| column.split_off_mut(..candidates.len()).expect("counted"));
        for (node, column) in
            std::iter::once((self.root + 1) as f64).chain(clique.iter().map(|&local| label(local))).zip(&mut columns)
        {
            column.fill(node);
        }
        if let Some(last) = columns.next() {
            last.iter_mut().zip(candidates).for_each(|(out, candidate)| *out = label(candidate.0));
        }
        if let Some(diameters) = columns.next() {
            diameters.iter_mut().zip(candidates).for_each(|(out, candidate)| *out = larger(diameter, candidate.1));
        }
        self.unchecked += candidates.len();
        if self.unchecked > 1 << 18 {
            self.unchecked = 0;
            self.ctx.check()?;
        }
        Ok(())
    }
}

/// The numbers of cliques of a graph, by size and by range of first nodes.
pub(crate) struct Census {
    graph: Graph,
    tasks: Vec<(Range<usize>, Vec<usize>)>,
    /// The number of cliques of each size from 1, as far as any may exist.
    pub(crate) totals: Vec<usize>,
}

impl Census {
    /// Counts the cliques of up to `size` nodes. Fails as soon as they pass the memory limit or `budget` bytes.
    pub(crate) fn new(ctx: &Context, graph: Graph, size: usize, budget: f64) -> Result<Self> {
        let (size, shared) = (size.min(HOPELESS + 1), AtomicU64::new(0));
        ctx.begin("counting simplices", graph.nodes() as u64);
        let tasks =
            ctx.map_with(blocks(graph.nodes(), graph.nodes().div_ceil(256)), |search: &mut Neighborhood, roots| {
                let mut counter = Counter { ctx, counts: vec![0; size], shared: &shared, unshared: 0, budget };
                counter.counts[0] = roots.len();
                for root in roots.clone().filter(|_| size > 1) {
                    search.visit(&graph, root, size, &mut counter)?;
                }
                counter.share().and_then(|()| ctx.advance(roots.len() as u64)).map(|()| (roots, counter.counts))
            })?;
        let totals = (0..size).map(|level| tasks.iter().map(|task| task.1[level]).sum()).collect();
        Ok(Self { graph, tasks, totals })
    }

    /// The shape of each level; an empty one is 0 by 0.
    pub(crate) fn shapes(&self) -> impl Iterator<Item = [usize; 3]> + Clone {
        self.totals.iter().zip(1..).map(|(&count, size)| [count, if count == 0 { 0 } else { size }, 1])
    }

    /// Writes the simplices into matrices of [`Self::shapes`], and their diameters into columns if any are given.
    pub(crate) fn write(&self, ctx: &Context, simplices: &mut [Matrix], diameters: &mut [Matrix]) -> Result<()> {
        let size = self.totals.len();
        simplices[0].iter_mut().zip(1u32..).for_each(|(label, node)| *label = f64::from(node));
        let mut parts: Vec<Vec<Vec<&mut [f64]>>> =
            self.tasks.iter().map(|_| (0..size).map(|_| Vec::new()).collect()).collect();
        for (level, matrix) in simplices.iter_mut().enumerate().chain(diameters.iter_mut().enumerate()) {
            for column in matrix.chunks_mut(self.totals[level].max(1)) {
                let pieces = split_mut(column, self.tasks.iter().map(|task| task.1[level]));
                parts.iter_mut().zip(pieces).for_each(|(part, piece)| part[level].push(piece));
            }
        }
        ctx.begin("listing simplices", self.graph.nodes() as u64);
        ctx.for_each_with(self.tasks.iter().zip(parts), |search: &mut Neighborhood, ((roots, _), columns)| {
            let mut writer = Writer { ctx, columns, root: 0, neighbors: &[], unchecked: 0 };
            for root in roots.clone().filter(|_| size > 1) {
                (writer.root, writer.neighbors) = (root, &self.graph.later[self.graph.span(root)]);
                search.visit(&self.graph, root, size, &mut writer)?;
            }
            ctx.advance(roots.len() as u64)
        })
    }

    /// The simplices, as an intermediate result.
    pub(crate) fn simplices(&self, ctx: &Context) -> Result<Vec<Matrix>> {
        let mut levels =
            self.shapes().map(|[rows, cols, _]| ctx.matrix(rows, cols, "the complex")).collect::<Result<Vec<_>>>()?;
        self.write(ctx, &mut levels, &mut []).map(|()| levels)
    }
}
