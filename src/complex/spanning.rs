//! The minimum spanning forest of points, in memory that is linear in their number.
//!
//! With few coordinates, each component looks for its nearest other point in a k-d tree, round after round (Borůvka's
//! algorithm). A short list of each point's nearest, which is made first, answers nearly all those searches.
//! With many, a tree prunes nothing, and Prim's algorithm tries all pairs once.

use rustc_hash::FxHashMap;

use super::nearest::{NEAREST, NOBODY, Nearest};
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
const STRETCH: usize = 1 << 12;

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

/// A stretch of the tree's points, which one thread handles.
struct Stretch {
    first: usize,
    /// The points that have another component in their list.
    bordering: Vec<u32>,
    /// For each of the other points, a measure within which no other component lies. Components only grow, so a floor
    /// stays true.
    floors: Vec<f64>,
}

/// The component of a point, and a link out of it.
type Exit = (u32, Link);

impl Stretch {
    /// The links to other components that the lists of `nearest` points show.
    fn listed_exits(&mut self, tree: &Tree, nearest: &[Nearest], components: &[u32]) -> Vec<Exit> {
        let mut exits: Vec<Exit> = Vec::with_capacity(self.bordering.len());
        self.bordering.retain(|&point| {
            let list = &nearest[point as usize];
            let own = components[point as usize];
            let Some(at) = list.points.iter().position(|&other| other != NOBODY && components[other as usize] != own)
            else {
                self.floors[point as usize - self.first] = list.measures[NEAREST - 1];
                return false;
            };
            let ends = [point, list.points[at]].map(|end| tree.original[end as usize]);
            exits.push((own, link(list.measures[at], ends[0], ends[1])));
            true
        });
        exits
    }

    /// Searches the tree from each point that may have a better link than the `known` one of its component.
    fn searched_exits(&mut self, ctx: &Context, tree: &Tree, maps: [&[u32]; 2], known: &[Link]) -> Result<Vec<Exit>> {
        let mut exits = FxHashMap::default();
        let mut open = Vec::new();
        let mut pacer = ctx.pacer();
        for ((floor, &own), point) in self.floors.iter_mut().zip(&maps[0][self.first..]).zip(self.first..) {
            if floor.is_finite() && *floor <= known[own as usize].0 {
                let exit = exits.entry(own).or_insert(known[own as usize]);
                if *floor <= exit.0 {
                    vectorized!(improve(tree, maps, point, &mut open, exit));
                    *floor = exit.0.max(*floor);
                    pacer.tick(1000)?;
                }
            }
        }
        Ok(exits.into_iter().collect())
    }
}

fn keep_best(best: &mut [Link], found: Vec<Vec<Exit>>) {
    for (own, exit) in found.into_iter().flatten() {
        if exit < best[own as usize] {
            best[own as usize] = exit;
        }
    }
}

fn by_tree(ctx: &Context, points: &Points, reach: f64) -> Result<Vec<Link>> {
    let tree = Tree::new(ctx, points)?;
    let nearest = tree.nearest(ctx)?;
    let mut places = vec![0; points.count];
    for (place, &point) in (0u32..).zip(&tree.original) {
        places[point as usize] = place;
    }
    let stretch = |span: std::ops::Range<usize>| Stretch {
        first: span.start,
        floors: vec![f64::INFINITY; span.len()],
        bordering: span.map(|point| point as u32).collect(),
    };
    let mut stretches: Vec<Stretch> = crate::runtime::blocks(points.count, STRETCH).map(stretch).collect();
    let mut components: Vec<u32> = (0..points.count as u32).collect();
    let mut count = points.count;
    let mut links = Vec::with_capacity(count);
    ctx.begin("spanning tree", 0);
    loop {
        let mut exits = vec![(reach, NONE, NONE); count];
        let listed = ctx.map(stretches.iter_mut(), |own| Ok(own.listed_exits(&tree, &nearest, &components)))?;
        keep_best(&mut exits, listed);
        let owners = owners(&tree, &components);
        let searched =
            ctx.map(stretches.iter_mut(), |own| own.searched_exits(ctx, &tree, [&components, &owners], &exits))?;
        keep_best(&mut exits, searched);
        let mut forest = Forest::new(count);
        let component = |point: u32| components[places[point as usize] as usize] as usize;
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
