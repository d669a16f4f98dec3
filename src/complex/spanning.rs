//! The minimum spanning forest of points, in memory that is linear in their number.
//!
//! With few coordinates, each component looks for its nearest other point in a k-d tree, round after round (Borůvka's
//! algorithm). A short list of each point's nearest, which is made first, answers nearly all those searches. With many, a tree prunes nothing, and Prim's algorithm tries all pairs once.

use super::nearest::{NEAREST, NOBODY};
use super::neighbors::Tree;
use super::{Graph, Points};
use crate::discrete::forest::Forest;
use crate::error::Result;
use crate::network::Edge;
use crate::runtime::Context;
use crate::runtime::simd::{position, reduce, smaller, vectorized};

/// The measure of a pair and its two points in ascending order. Links compare as Kruskal's rule takes them.
type Link = (f64, u32, u32);
const NONE: u32 = u32::MAX;

fn link(measure: f64, a: u32, b: u32) -> Link {
    (measure, a.min(b), a.max(b))
}

/// Improves `best` by the links from the tree's `point` to other components. `owners` has the component of each node of
/// the tree whose points all have one.
#[inline(always)]
fn improve(
    tree: &Tree,
    [components, owners]: [&[u32]; 2],
    point: usize,
    open: &mut Vec<(f64, usize)>,
    best: &mut Link,
) {
    let (own, mut measures) = (components[point], [0.0; super::neighbors::LEAF]);
    open.push((0.0, 0));
    while let Some((gap, index)) = open.pop() {
        let node = &tree.nodes[index];
        if gap > best.0 {
            continue;
        } else if let Some(children) = node.children {
            let first = open.len();
            for child in children.into_iter().filter(|&child| owners[child] != own) {
                let place = (0..tree.points.dimension).map(|axis| [tree.points.axis(axis)[point]; 2]);
                open.push((tree.gap(place, &tree.nodes[child]), child));
            }
            // The nearer child is searched first.
            if open.len() == first + 2 && open[first].0 < open[first + 1].0 {
                open.swap(first, first + 1);
            }
        } else {
            tree.points.measures(point, node.points.start, &mut measures[..node.points.len()]);
            for (other, &measure) in node.points.clone().zip(&measures) {
                if measure <= best.0 && components[other] != own {
                    let found = link(measure, tree.original[point], tree.original[other]);
                    *best = if found < *best { found } else { *best };
                }
            }
        }
    }
}

/// The component of each node of the tree whose points all have one.
fn owners(tree: &Tree, components: &[u32]) -> Vec<u32> {
    let mut owners = vec![NONE; tree.nodes.len()];
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let first = components[node.points.start];
        let is_uniform = match node.children {
            Some(children) => children.iter().all(|&child| owners[child] == first),
            None => components[node.points.clone()].iter().all(|&own| own == first),
        };
        owners[index] = if is_uniform { first } else { NONE };
    }
    owners
}

fn by_tree(ctx: &Context, points: &Points, reach: f64) -> Result<Vec<Link>> {
    let tree = Tree::new(ctx, points)?;
    let nearest = tree.nearest(ctx)?;
    let mut places = vec![0; points.count];
    for (place, &point) in tree.original.iter().enumerate() {
        places[point as usize] = place;
    }
    // The points that have another component in their list, and the others. No other component is nearer to one of those
    // than its floor. Components only grow, so a floor stays true.
    let mut bordering: Vec<u32> = (0..points.count as u32).collect();
    let mut floors = vec![f64::INFINITY; points.count];
    let mut components = bordering.clone();
    let mut count = points.count;
    let mut links = Vec::new();
    let mut open = Vec::new();
    let mut pacer = ctx.pacer();
    ctx.begin("spanning tree", 0);
    loop {
        let mut exits = vec![(reach, NONE, NONE); count];
        bordering.retain(|&point| {
            let list = &nearest[point as usize];
            let own = components[point as usize];
            let Some(at) = list.points.iter().position(|&other| other != NOBODY && components[other as usize] != own)
            else {
                floors[point as usize] = list.measures[NEAREST - 1];
                return false;
            };
            let found = link(list.measures[at], tree.original[point as usize], tree.original[list.points[at] as usize]);
            if found < exits[own as usize] {
                exits[own as usize] = found;
            }
            true
        });
        let owners = owners(&tree, &components);
        for (point, floor) in floors.iter_mut().enumerate() {
            let exit = &mut exits[components[point] as usize];
            if *floor <= exit.0 && floor.is_finite() {
                vectorized!(improve(&tree, [&components, &owners], point, &mut open, exit));
                *floor = exit.0.max(*floor);
                pacer.tick(1000)?;
            }
        }
        let mut forest = Forest::new(count);
        let component = |point: u32| components[places[point as usize]] as usize;
        let before = links.len();
        links.extend(
            exits
                .into_iter()
                .filter(|exit| exit.1 != NONE && forest.join(component(exit.1), component(exit.2)).is_some()),
        );
        if links.len() == before || links.len() + 1 == points.count {
            return Ok(links);
        }
        let mut renamed = vec![NONE; count];
        count = 0;
        for own in &mut components {
            let name = &mut renamed[forest.root(*own as usize)];
            if *name == NONE {
                *name = count as u32;
                count += 1;
            }
            *own = *name;
        }
        ctx.check()?;
    }
}

fn by_all_pairs(ctx: &Context, points: &Points) -> Result<Vec<Link>> {
    // The points outside the tree are kept at the front, with their best links into it.
    let mut order: Vec<u32> = (0..points.count as u32).collect();
    let mut points = points.selected(&order);
    let (mut best, mut partner) = (vec![f64::INFINITY; points.count], vec![NONE; points.count]);
    let (mut links, mut measures) = (Vec::new(), [0.0; 512]);
    ctx.begin("spanning tree", points.count as u64);
    for joined in (1..points.count).rev() {
        let nearest = vectorized!({
            for span in crate::runtime::blocks(joined, measures.len()) {
                points.measures(joined, span.start, &mut measures[..span.len()]);
                for (start, measures) in span.clone().step_by(32).zip(measures[..span.len()].chunks(32)) {
                    // Few links improve, so they are first looked for without a branch.
                    if measures.iter().zip(&best[start..]).fold(false, |any, (measure, best)| any | (measure <= best)) {
                        for (other, &measure) in (start..).zip(measures) {
                            if measure < best[other] || measure == best[other] && order[joined] < partner[other] {
                                (best[other], partner[other]) = (measure, order[joined]);
                            }
                        }
                    }
                }
            }
            let least = reduce(&best[..joined], f64::INFINITY, smaller);
            let ends = |other: usize| link(least, order[other], partner[other]);
            let (mut nearest, mut from) = (0, 0);
            while let Some(offset) = position(&best[from..joined], |measure| measure == least) {
                nearest = if from == 0 || ends(from + offset) < ends(nearest) { from + offset } else { nearest };
                from += offset + 1;
            }
            nearest
        });
        links.push(link(best[nearest], order[nearest], partner[nearest]));
        points.swap(nearest, joined - 1);
        order.swap(nearest, joined - 1);
        (best[nearest], partner[nearest]) = (best[joined - 1], partner[joined - 1]);
        ctx.advance(1)?;
    }
    Ok(links)
}

impl Points {
    /// The edges of at most `radius` in a minimum spanning tree.
    pub(super) fn spanning_forest(&self, ctx: &Context, radius: f64) -> Result<Graph> {
        // A tree helps once there are many more points than the orthants around each.
        let is_low = !self.is_tabulated() && self.dimension + 6 <= self.count.ilog2() as usize;
        let links = if is_low { by_tree(ctx, self, self.reach(radius))? } else { by_all_pairs(ctx, self)? };
        let edges = links.into_iter().map(|(measure, i, j)| Edge { i, j, weight: self.length(measure) });
        let mut edges: Vec<Edge> = edges.filter(|edge| edge.weight <= radius).collect();
        crate::sort::sort_by(ctx, &mut edges, |a, b| (a.i, a.j).cmp(&(b.i, b.j)))?;
        Graph::from_edges(ctx, self.count, &edges)
    }
}
