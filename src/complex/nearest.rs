//! The few nearest other points of every point, by a k-d tree.

use super::neighbors::{LEAF, Node, Tree};
use crate::error::Result;
use crate::runtime::simd::{larger, mask, vectorized};
use crate::runtime::{Context, split_mut};

/// How many are kept.
pub(super) const NEAREST: usize = 6;
pub(super) const NOBODY: u32 = u32::MAX;

/// Points of the tree by ascending measure, and of equal ones by their original number. The list may end in [`NOBODY`].
#[derive(Clone, Copy)]
pub(super) struct Nearest {
    pub(super) measures: [f64; NEAREST],
    pub(super) points: [u32; NEAREST],
}

impl Nearest {
    #[inline(always)]
    fn offer(&mut self, tree: &Tree, measure: f64, point: usize) {
        let number = |point: u32| tree.original.get(point as usize).copied().unwrap_or(NOBODY);
        let mut at = NEAREST;
        while at > 0
            && (measure < self.measures[at - 1]
                || measure == self.measures[at - 1] && tree.original[point] < number(self.points[at - 1]))
        {
            if at < NEAREST {
                self.measures[at] = self.measures[at - 1];
                self.points[at] = self.points[at - 1];
            }
            at -= 1;
        }
        if at < NEAREST {
            self.measures[at] = measure;
            self.points[at] = point as u32;
        }
    }
}

impl Tree {
    /// Offers the points of the `other` leaf to those of `leaf`, and returns the largest measure that they then keep.
    #[inline(always)]
    fn offer_leaf(&self, leaf: &Node, other: &Node, lists: &mut [Nearest]) -> f64 {
        let mut gaps = [0.0; LEAF];
        self.gaps(leaf.points.clone(), other, &mut gaps);
        let mut measures = [f64::INFINITY; LEAF];
        let mut reach = 0.0;
        for ((point, list), gap) in leaf.points.clone().zip(lists).zip(gaps) {
            if gap <= list.measures[NEAREST - 1] {
                self.points.measures(point, other.points.start, &mut measures[..other.points.len()]);
                let mut limit = list.measures[NEAREST - 1];
                if limit == f64::INFINITY {
                    // Each of several sets of points has one within the largest of their least measures. One of those may be
                    // the point itself, so there is a set more than points are kept.
                    let mut least = [f64::INFINITY; 8];
                    for part in measures.as_chunks::<8>().0 {
                        for k in 0..8 {
                            least[k] = crate::runtime::simd::smaller(least[k], part[k]);
                        }
                    }
                    limit = least[..=NEAREST].iter().copied().fold(0.0, larger);
                }
                let mut hits = mask(LEAF, |k| measures[k] <= limit) & (u32::MAX >> (LEAF - other.points.len()));
                while hits != 0 {
                    let k = hits.trailing_zeros() as usize;
                    if other.points.start + k != point {
                        list.offer(self, measures[k], other.points.start + k);
                    }
                    hits &= hits - 1;
                }
            }
            reach = larger(reach, list.measures[NEAREST - 1]);
        }
        reach
    }

    #[inline(always)]
    fn search(&self, leaf: &Node, lists: &mut [Nearest], open: &mut Vec<(f64, usize)>) {
        let mut reach = self.offer_leaf(leaf, leaf, lists);
        open.push((0.0, 0));
        while let Some((gap, index)) = open.pop() {
            let node = &self.nodes[index];
            if gap > reach {
                continue;
            } else if let Some(children) = node.children {
                let a = (self.gap(leaf.bounds.iter().copied(), &self.nodes[children[0]]), children[0]);
                let b = (self.gap(leaf.bounds.iter().copied(), &self.nodes[children[1]]), children[1]);
                open.extend(if a.0 < b.0 { [b, a] } else { [a, b] });
            } else if node.points != leaf.points {
                reach = self.offer_leaf(leaf, node, lists);
            }
        }
    }

    /// The list of each of the tree's points.
    pub(super) fn nearest(&self, ctx: &Context) -> Result<Vec<Nearest>> {
        let empty = Nearest { measures: [f64::INFINITY; NEAREST], points: [NOBODY; NEAREST] };
        let mut lists = ctx.filled(self.points.count, empty, "the nearest points")?;
        let mut leaves: Vec<&Node> = self.nodes.iter().filter(|node| node.children.is_none()).collect();
        leaves.sort_unstable_by_key(|leaf| leaf.points.start);
        let mut tasks: Vec<_> =
            leaves.iter().zip(split_mut(&mut lists, leaves.iter().map(|leaf| leaf.points.len()))).collect();
        ctx.begin("neighbours", tasks.len() as u64);
        ctx.for_each_with(tasks.chunks_mut(16), |open, tasks| {
            vectorized!(for (leaf, lists) in &mut *tasks {
                self.search(leaf, lists, open);
            });
            ctx.advance(tasks.len() as u64)
        })?;
        Ok(lists)
    }
}
