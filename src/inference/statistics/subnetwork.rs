//! Scores of edges by the size of the connected subnetwork in which they lie.
//!
//! With a threshold, an edge scores the number of edges in its component (Zalesky et al. 2010). Without one, that number
//! is integrated over all levels up to the edge's own statistic (Smith and Nichols 2009; Baggio et al. 2018).
//!
//! The integral is exact. Going down through the levels, a component changes only when an edge joins it. So each edge
//! starts a stretch of levels over which its component has one size, and that stretch ends at the next edge to touch
//! the component. An edge's score is the integral over its own stretch plus the score of that next edge. For example,
//! if edges ab and bc have the statistics 3 and 2, ab lies in one edge from 3 down to 2, and in two from 2 down to 0.

use super::features::{self, Scale};
use crate::discrete::forest::Forest;
use crate::error::Result;
use crate::inference::draws::ties;
use crate::runtime::Context;
use crate::sort::Ranker;

const NONE: u32 = u32::MAX;

/// The size of what cancels in a score; see [`ties`]. A score sums differences between powers of nearby statistics.
pub(crate) fn cancellation(score: f64) -> f64 {
    1000.0 * score
}

/// A rule for scoring the edges of networks with one set of nodes.
pub(crate) struct Subnetworks {
    ends: Vec<[u32; 2]>,
    nodes: usize,
    scale: Scale,
    /// An edge takes part if its fit is above this.
    floor: f64,
    /// Without a threshold: each size to the power of the extent, and the exponent of the level's integral.
    integral: Option<(Vec<f64>, f64)>,
}

/// The working memory of one thread.
#[derive(Default)]
pub(crate) struct Scratch {
    edges: Vec<u32>,
    fits: Vec<f64>,
    /// For each edge in descending order: the size of its component when it joined, and the next edge to join that.
    stretches: Vec<[u32; 2]>,
    integrals: Vec<[f64; 2]>,
    ranker: Ranker,
}

impl Subnetworks {
    /// `exponents` are those of the size and of the level, and are used if there is no `threshold`.
    pub(crate) fn new(
        ends: Vec<[u32; 2]>,
        nodes: usize,
        scale: Scale,
        threshold: Option<f64>,
        exponents: [f64; 2],
    ) -> Self {
        let level = scale.fit_at(threshold.unwrap_or(0.0));
        let powers = || (0..=ends.len()).map(|size| (size as f64).powf(exponents[0])).collect();
        let integral = threshold.is_none().then(|| (powers(), exponents[1] + 1.0));
        // A statistic that equals the threshold but for rounding is not above it.
        Self { ends, nodes, scale, floor: level + ties::tolerance(level, features::cancellation(level)), integral }
    }

    /// At a threshold, the number of each edge's subnetwork: from 1 for the largest, and 0 for none. Of two with one
    /// size, the one with the earlier edge comes first. The fits count times each of the `signs`.
    pub(crate) fn components(&self, fits: &[f64], signs: [f64; 2]) -> Vec<usize> {
        if self.integral.is_some() {
            return Vec::new();
        }
        let mut subnetworks: Vec<Vec<usize>> = Vec::new();
        for sign in signs {
            let passing = || (0..fits.len()).filter(|&edge| sign * fits[edge] > self.floor);
            let mut forest = Forest::new(self.nodes);
            for [a, b] in passing().map(|edge| self.ends[edge]) {
                forest.join(a as usize, b as usize);
            }
            let mut of_root = vec![Vec::new(); self.nodes];
            for edge in passing() {
                of_root[forest.root(self.ends[edge][0] as usize)].push(edge);
            }
            subnetworks.extend(of_root.into_iter().filter(|edges| !edges.is_empty()));
        }
        subnetworks.sort_unstable_by_key(|edges| (std::cmp::Reverse(edges.len()), edges[0]));
        let mut numbers = vec![0; fits.len()];
        for (edges, number) in subnetworks.into_iter().zip(1..) {
            for edge in edges {
                numbers[edge] = number;
            }
        }
        numbers
    }

    /// Writes the score of each edge whose fit, times `sign`, is above the floor.
    pub(crate) fn score(
        &self,
        ctx: &Context,
        scratch: &mut Scratch,
        fits: &[f64],
        sign: f64,
        scores: &mut [f64],
    ) -> Result<()> {
        let Scratch { edges, fits: kept, stretches, integrals, ranker } = scratch;
        // Every edge is written, and the next overwrites it unless it passes. Half may pass, which no branch predicts.
        edges.resize(fits.len() + 1, 0);
        let mut count = 0;
        for (edge, &fit) in fits.iter().enumerate() {
            edges[count] = edge as u32;
            count += usize::from(sign * fit > self.floor);
        }
        let (edges, mut forest, mut sizes) = (&edges[..count], Forest::new(self.nodes), vec![0u32; self.nodes]);
        let ends = |edge: u32| self.ends[edge as usize].map(|node| node as usize);
        let Some((powers, exponent)) = &self.integral else {
            for &edge in edges {
                forest.join(ends(edge)[0], ends(edge)[1]);
            }
            edges.iter().for_each(|&edge| sizes[forest.root(ends(edge)[0])] += 1);
            edges.iter().for_each(|&edge| scores[edge as usize] = f64::from(sizes[forest.root(ends(edge)[0])]));
            return Ok(());
        };
        kept.clear();
        kept.extend(edges.iter().map(|&edge| sign * fits[edge as usize]));
        let order = ranker.descending(ctx, kept)?;
        // The last edge that joined each component.
        let mut latest = vec![NONE; self.nodes];
        stretches.clear();
        for (&index, step) in order.iter().zip(0..) {
            let [a, b] = ends(edges[index as usize]).map(|node| forest.root(node));
            for before in [latest[a], latest[b]].into_iter().filter(|&before| before != NONE) {
                stretches[before as usize][1] = step;
            }
            let size = 1 + sizes[a] + if a == b { 0 } else { sizes[b] };
            let root = if forest.join(a, b).is_some() { forest.root(a) } else { a };
            (sizes[root], latest[root]) = (size, step);
            stretches.push([size, NONE]);
        }
        // For each edge: the integral of the level's power from zero up to it, and its score.
        integrals.resize(count, [0.0; 2]);
        let power = if self.scale.is_signed { exponent / 2.0 } else { *exponent };
        for (step, (&index, &[size, next])) in order.iter().zip(&*stretches).enumerate().rev() {
            let f = self.scale.capped_f(kept[index as usize]);
            let own = if power == 2.0 { f * f } else { f.powf(power) } / exponent;
            let [below, score] = if next == NONE { [0.0; 2] } else { integrals[next as usize] };
            integrals[step] = [own, score + powers[size as usize] * (own - below)];
            scores[edges[index as usize] as usize] = integrals[step][1];
        }
        Ok(())
    }
}
