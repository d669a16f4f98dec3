//! Topological means, and the embedding of networks in the plane.

use super::tree::spanning_tree;
use super::{SortedValues, Stack};
use crate::array::Matrix;
use crate::error::Result;
use crate::runtime::Context;
use crate::vector;
use crate::vector::{centroid, norm, squared_distance};

/// Networks as points: mean birth against mean death.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Embedding {
    /// The sorted births, averaged over the networks.
    pub mean_births: Vec<f64>,
    /// The sorted deaths, averaged over the networks.
    pub mean_deaths: Vec<f64>,
    /// The mean of all births and the mean of all deaths.
    pub center: [f64; 2],
    /// Each network's mean birth less the centre.
    pub x: Vec<f64>,
    /// Each network's mean death less the centre.
    pub y: Vec<f64>,
}

impl Embedding {
    /// `x` and `y` over their standard deviations (divisor n; 0 where that is 0), and each point's distance from 0.
    pub fn standardized(&self) -> [Vec<f64>; 3] {
        let [x, y] = [&self.x, &self.y].map(|values| {
            let deviation = norm(values.iter().copied(), 2.0) / (values.len() as f64).sqrt();
            values.iter().map(|value| if deviation == 0.0 { 0.0 } else { value / deviation }).collect::<Vec<f64>>()
        });
        let deviation = x.iter().zip(&y).map(|(x, y)| x.hypot(*y)).collect();
        [x, y, deviation]
    }
}

/// The mean of all values, and each list's own mean less that. Equal lists give exact zeros.
fn centered_means(lists: &[&[f64]]) -> (f64, Vec<f64>) {
    let means: Vec<f64> = lists.iter().map(|list| vector::mean(list)).collect();
    let offsets: Vec<f64> = means.iter().map(|mean| mean - means[0]).collect();
    let shift = vector::mean(&offsets);
    (means[0] + shift, offsets.iter().map(|offset| offset - shift).collect())
}

/// Embeds networks of one size, at least 3 nodes (`WS_embed`).
pub fn embed(ctx: &Context, stack: &Stack) -> Result<Embedding> {
    stack.nodes()?;
    stack.require_nodes(3, "a mean death value")?;
    let sorted = SortedValues::new(ctx, stack)?;
    let (births, deaths) = (sorted.births(), sorted.deaths());
    let ((birth, x), (death, y)) = (centered_means(&births), centered_means(&deaths));
    Ok(Embedding { mean_births: centroid(&births), mean_deaths: centroid(&deaths), center: [birth, death], x, y })
}

/// The topological mean of networks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mean {
    /// The mean sorted births, ascending.
    pub births: Vec<f64>,
    /// The mean sorted deaths, descending.
    pub deaths: Vec<f64>,
    /// A network that decomposes into exactly these values; empty if it was not asked for.
    pub network: Matrix,
    /// The mean squared distance of the networks to it.
    pub variance: f64,
}

/// The births of [`mean`] alone, for which no other edge is sorted.
pub(crate) fn mean_births(ctx: &Context, stack: &Stack) -> Result<Vec<f64>> {
    stack.nodes()?;
    let births = stack.map_with(ctx, 0..stack.count(), |(), network, _| {
        let mut births: Vec<f64> = spanning_tree(ctx, network)?.iter().map(|edge| edge.weight).collect();
        births.sort_unstable_by(f64::total_cmp);
        Ok(births)
    })?;
    Ok(centroid(&births.iter().map(Vec::as_slice).collect::<Vec<_>>()))
}

/// Averages networks of one size (`WS_mean`).
pub fn mean(ctx: &Context, stack: &Stack, with_network: bool) -> Result<Mean> {
    let nodes = stack.nodes()?;
    let side = if with_network { nodes } else { 0 };
    let mut network = ctx.result(side, side, "the mean network")?;
    let sorted = SortedValues::new(ctx, stack)?;
    let lists = sorted.whole();
    let mut births = centroid(&lists);
    let spread = ctx.map(lists.iter(), |list| Ok(squared_distance(list, &births)))?;
    let deaths = births.split_off(nodes - 1);
    // Each new node takes the largest unused birth and then the largest unused deaths. No death is above the birth it
    // comes with in any one network, and averaging keeps that, so the births are a maximum spanning tree.
    let mut unused = deaths.iter();
    for (j, birth) in (1..side).zip(births.iter().rev()) {
        for (i, &weight) in std::iter::once(birth).chain(unused.by_ref().take(j - 1)).enumerate() {
            (network[j * side + i], network[i * side + j]) = (weight, weight);
        }
    }
    let variance = vector::mean(&spread);
    if sorted.unit() != 1.0 && !variance.is_normal() && lists.iter().any(|list| *list != lists[0]) {
        ctx.warn(
            "accuracy",
            "the variance is beyond the range of a double; rescale the networks, all by one factor".to_owned(),
        );
    }
    Ok(Mean { births, deaths, network, variance })
}
