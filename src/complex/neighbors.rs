//! All pairs of points within a radius, by a k-d tree.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Graph, Points};
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::simd::{larger, mask, vectorized};
use crate::runtime::{Context, blocks, bytes_of, split_mut};
use crate::vector::extremes;

pub(super) const LEAF: usize = 32;

pub(super) struct Node {
    pub(super) points: Range<usize>,
    /// The bounding box, as the low and high end on each axis.
    pub(super) bounds: Vec<[f64; 2]>,
    pub(super) children: Option<[usize; 2]>,
}

pub(super) struct Tree {
    /// The points in the order of the leaves, and the original index of each.
    pub(super) points: Points,
    pub(super) original: Vec<u32>,
    pub(super) nodes: Vec<Node>,
}

/// How many of a node's points go to its first child. All leaves but the last are then full.
fn first_half(count: usize) -> usize {
    (count / 2).next_multiple_of(LEAF)
}

/// The box around the `members`, whose `places` lie axis after axis. If they are too many for a leaf, the lower ones
/// along its longest side come first, and each child's places are together. So deep nodes are halved within the cache.
fn halve(members: &mut [u32], places: &mut [f64], (copy, keys): &mut (Vec<f64>, Vec<u64>)) -> Vec<[f64; 2]> {
    let count = members.len();
    let bounds: Vec<[f64; 2]> = places.chunks(count).map(extremes).map(|(high, low)| [low, high]).collect();
    if count > LEAF {
        let width = |axis: usize| bounds[axis][1] - bounds[axis][0];
        let axis = (0..bounds.len()).fold(0, |best, axis| if width(axis) > width(best) { axis } else { best });
        // The split need not be exact, so a share of the side and the point's position make one integer.
        let share = |place: f64| ((place - bounds[axis][0]) / width(axis)) as f32;
        keys.clear();
        let along = places[axis * count..][..count].iter().zip(0..);
        keys.extend(along.map(|(&place, position)| u64::from(share(place).to_bits()) << 32 | position));
        keys.select_nth_unstable(first_half(count));
        let (lower, upper) = keys.split_at(first_half(count));
        copy.clear();
        for half in [lower, upper] {
            for axis in places.chunks(count) {
                copy.extend(half.iter().map(|&key| axis[key as u32 as usize]));
            }
        }
        places.copy_from_slice(copy);
        for key in keys.iter_mut() {
            *key = members[*key as u32 as usize].into();
        }
        for (member, &key) in members.iter_mut().zip(&*keys) {
            *member = key as u32;
        }
    }
    bounds
}

impl Tree {
    /// The smallest measure between the points of a box and those of a node.
    #[inline(always)]
    pub(super) fn gap(&self, bounds: impl Iterator<Item = [f64; 2]>, node: &Node) -> f64 {
        let gaps = bounds.zip(&node.bounds).map(|(a, b)| larger(larger(a[0] - b[1], b[0] - a[1]), 0.0));
        gaps.fold(0.0, |measure, gap| self.points.distance.extend(measure, gap))
    }

    /// The smallest measure between each of some `points` and those of a node.
    #[inline(always)]
    pub(super) fn gaps(&self, points: Range<usize>, node: &Node, out: &mut [f64]) {
        out.fill(0.0);
        for (axis, &[low, high]) in node.bounds.iter().enumerate() {
            for (measure, &place) in out.iter_mut().zip(&self.points.axis(axis)[points.clone()]) {
                *measure = self.points.distance.extend(*measure, larger(larger(place - high, low - place), 0.0));
            }
        }
    }

    pub(super) fn new(ctx: &Context, points: &Points) -> Result<Self> {
        let mut original: Vec<u32> = (0..points.count as u32).collect();
        let mut nodes = vec![Node { points: 0..points.count, bounds: Vec::new(), children: None }];
        let mut places = (0..points.dimension).map(|axis| points.axis(axis)).collect::<Vec<_>>().concat();
        let mut done = 0;
        // The nodes of one depth hold different points, so they are halved side by side.
        while done < nodes.len() {
            let depth = done..nodes.len();
            let mut rest = &mut original[..];
            let mut later = &mut places[..];
            let mut taken = 0;
            let parts = nodes[depth.clone()].iter().map(|node| {
                let [skipped, end] = [node.points.start - taken, node.points.end - taken];
                taken = node.points.end;
                let members = rest.split_off_mut(..end).expect("the nodes are in order");
                let places = later.split_off_mut(..end * points.dimension).expect("each member has a place");
                (&mut members[skipped..], &mut places[skipped * points.dimension..])
            });
            let boxes = ctx.map_with(parts, |scratch, (members, places)| Ok(halve(members, places, scratch)))?;
            for (index, bounds) in depth.clone().zip(boxes) {
                nodes[index].bounds = bounds;
                let span = nodes[index].points.clone();
                if span.len() > LEAF {
                    let middle = span.start + first_half(span.len());
                    nodes[index].children = Some([nodes.len(), nodes.len() + 1]);
                    let halves = [span.start..middle, middle..span.end];
                    nodes.extend(halves.map(|points| Node { points, bounds: Vec::new(), children: None }));
                }
            }
            done = depth.end;
        }
        Ok(Self { points: points.selected(&original), original, nodes })
    }

    /// The later neighbours of each point of a leaf, one list after another, and the length of each list.
    #[inline(always)]
    fn neighbors(&self, leaf: &Node, radius: f64) -> (Vec<(u32, f64)>, Vec<usize>) {
        let reach = self.points.reach(radius);
        let (mut near, mut open) = (Vec::new(), vec![0]);
        while let Some(node) = open.pop().map(|index| &self.nodes[index]) {
            if self.gap(leaf.bounds.iter().copied(), node) <= reach {
                match node.children {
                    Some(children) => open.extend(children),
                    None => near.push(node),
                }
            }
        }
        let (mut found, mut degrees) = (Vec::new(), Vec::new());
        let (mut squares, mut position) = ([0.0; LEAF], Vec::new());
        for point in leaf.points.clone() {
            let (start, own) = (found.len(), self.original[point]);
            position.clear();
            position.extend((0..self.points.dimension).map(|axis| [self.points.axis(axis)[point]; 2]));
            for node in &near {
                if self.gap(position.iter().copied(), node) > reach {
                    continue;
                }
                let others = &self.original[node.points.clone()];
                let squares = &mut squares[..others.len()];
                self.points.measures(point, node.points.start, squares);
                let mut hits = mask(others.len(), |k| (others[k] > own) & (squares[k] <= reach));
                while hits != 0 {
                    let k = hits.trailing_zeros() as usize;
                    let distance = self.points.length(squares[k]);
                    found.extend((distance <= radius).then_some((others[k], distance)));
                    hits &= hits - 1;
                }
            }
            found[start..].sort_unstable_by_key(|entry| entry.0);
            degrees.push(found.len() - start);
        }
        (found, degrees)
    }
}

impl Points {
    /// The graph of the pairs at a distance of at most `radius`.
    pub(crate) fn within(&self, ctx: &Context, radius: f64) -> Result<Graph> {
        if radius < 0.0 {
            return Graph::from_edges(ctx, self.count, &[]);
        }
        let sample = self.sample_share(radius);
        let expected = sample * pairs(self.count) as f64;
        ctx.admit(bytes_of::<(u32, f64)>(expected as usize), &format!("a graph of about {expected:.1e} edges"))?;
        if sample > 0.2 || self.count <= 4 * LEAF || self.is_tabulated() {
            self.within_by_rows(ctx, radius)
        } else {
            self.within_by_tree(ctx, radius)
        }
    }

    /// The share of pairs within the radius, judged from the distances of a few points.
    fn sample_share(&self, radius: f64) -> f64 {
        let (mut squares, mut near, mut seen) = (vec![0.0; self.count], 0, 0);
        for point in (0..self.count).step_by(self.count.div_ceil(24)) {
            vectorized!(self.measures(point, 0, &mut squares));
            near += squares.iter().filter(|&&square| square <= self.reach(radius)).count().saturating_sub(1);
            seen += self.count;
        }
        near as f64 / seen as f64
    }

    /// For a dense graph: counts each row, and then fills it.
    fn within_by_rows(&self, ctx: &Context, radius: f64) -> Result<Graph> {
        let row = |point: usize, distances: &mut Vec<f64>| {
            distances.resize(self.count - point - 1, 0.0);
            vectorized!(for span in blocks(distances.len(), 512) {
                self.measures(point, point + 1 + span.start, &mut distances[span.clone()]);
                distances[span].iter_mut().for_each(|distance| *distance = self.length(*distance));
            });
        };
        ctx.begin("neighbours", 2 * self.count as u64);
        let degrees = ctx.map_with(0..self.count, |distances, point| {
            row(point, distances);
            ctx.advance(1).map(|()| distances.iter().filter(|&&distance| distance <= radius).count())
        })?;
        let mut graph = Graph::with_degrees(ctx, degrees.clone())?;
        let lists =
            split_mut(&mut graph.later, degrees.iter().copied()).into_iter().zip(split_mut(&mut graph.length, degrees));
        ctx.for_each_with(lists.enumerate(), |distances, (point, (later, length))| {
            row(point, distances);
            let mut next = 0;
            for (other, &distance) in (point as u32 + 1..).zip(&*distances) {
                if next < later.len() {
                    (later[next], length[next]) = (other, distance);
                    next += usize::from(distance <= radius);
                }
            }
            ctx.advance(1)
        })?;
        Ok(graph)
    }

    fn within_by_tree(&self, ctx: &Context, radius: f64) -> Result<Graph> {
        let tree = Tree::new(ctx, self)?;
        let leaves: Vec<&Node> = tree.nodes.iter().filter(|node| node.children.is_none()).collect();
        let total = AtomicUsize::new(0);
        ctx.begin("neighbours", leaves.len() as u64);
        let lists = ctx.map(leaves.iter(), |leaf| {
            let list = vectorized!(tree.neighbors(leaf, radius));
            let edges = total.fetch_add(list.0.len(), Relaxed) + list.0.len();
            ctx.admit_growth::<(u32, f64)>(edges, list.0.len(), "the first part of the graph alone")?;
            ctx.advance(1).map(|()| list)
        })?;
        let mut degrees = vec![0; self.count];
        for (leaf, (_, counts)) in leaves.iter().zip(&lists) {
            tree.original[leaf.points.clone()]
                .iter()
                .zip(counts)
                .for_each(|(&point, &count)| degrees[point as usize] = count);
        }
        let mut graph = Graph::with_degrees(ctx, degrees)?;
        for (leaf, (found, _)) in leaves.iter().zip(&lists) {
            let places = tree.original[leaf.points.clone()]
                .iter()
                .flat_map(|&point| graph.start[point as usize]..graph.start[point as usize + 1]);
            for (place, &(other, distance)) in places.zip(found) {
                (graph.later[place], graph.length[place]) = (other, distance);
            }
        }
        Ok(graph)
    }
}
