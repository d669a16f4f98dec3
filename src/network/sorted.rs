//! The sorted birth and death values of networks, without their edges.

use super::tree::spanning_tree;
use super::{Network, Stack};
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::{Context, split_mut};
use crate::sort::{Sorter, Source};
use crate::vector::{divide, extremes, safe_unit};

/// For each network, its births in ascending order and then its deaths in descending order.
pub(crate) struct SortedValues {
    values: Vec<f64>,
    /// Where each network starts, and its number of nodes.
    networks: Vec<(usize, usize)>,
}

/// The upper triangle, column by column.
impl Source for Network<'_> {
    #[inline(always)]
    fn for_each_piece(&self, mut visit: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
        let mut buffer = Vec::new();
        (1..self.nodes).try_for_each(|j| visit(self.above(j, &mut buffer)))
    }

    fn range(&self) -> (f64, f64) {
        let mut buffer = Vec::new();
        let sample = (1..self.nodes).rev().step_by(8).map(|j| extremes(self.above(j, &mut buffer)));
        sample.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1))).unwrap_or_default()
    }
}

/// Writes the births of a network in ascending order, and then its deaths in descending order.
pub(crate) fn split_and_sort(ctx: &Context, sorter: &mut Sorter, network: &Network, out: &mut [f64]) -> Result<()> {
    let tree = spanning_tree(ctx, network)?;
    let mut places: Vec<usize> = tree.iter().map(|edge| pairs(edge.j as usize) + edge.i as usize).collect();
    places.sort_unstable();
    sorter.descending(ctx, network, &places, out)?;
    let births = &mut out[..tree.len()];
    sorter.descending(ctx, &births.to_vec()[..], &[], births)?;
    births.reverse();
    Ok(())
}

/// Replaces ascending births and descending deaths by twice their mid-ranks among both.
fn merge_ranks(mut births: &mut [f64], mut deaths: &mut [f64]) {
    let mut below = 0;
    while let Some(least) = births.first().into_iter().chain(deaths.last()).copied().reduce(f64::min) {
        let in_births = births.iter().take_while(|&&value| value == least).count();
        let in_deaths = deaths.iter().rev().take_while(|&&value| value == least).count();
        let doubled = (2 * below + in_births + in_deaths + 1) as f64;
        births.split_off_mut(..in_births).unwrap_or_default().fill(doubled);
        deaths.split_off_mut(deaths.len() - in_deaths..).unwrap_or_default().fill(doubled);
        below += in_births + in_deaths;
    }
}

impl SortedValues {
    pub(crate) fn new(ctx: &Context, stack: &Stack) -> Result<Self> {
        let lengths = stack.sizes().map(pairs);
        let total = lengths.clone().fold(0, usize::saturating_add);
        let mut values = ctx.zeros(total, "the sorted edge weights")?;
        stack.map_with(ctx, split_mut(&mut values, lengths).into_iter(), |sorter, network, out| {
            split_and_sort(ctx, sorter, network, out)
        })?;
        let networks = stack.sizes().scan(0, |at, nodes| Some((std::mem::replace(at, *at + pairs(nodes)), nodes)));
        Ok(Self { values, networks: networks.collect() })
    }

    /// The unit in which the values can be squared safely: 1, unless they are very small or very large.
    pub(crate) fn unit(&self) -> f64 {
        let ends = self.births().into_iter().chain(self.deaths()).flat_map(|sorted| [sorted.first(), sorted.last()]);
        safe_unit(ends.flatten().fold(0.0, |largest, value| value.abs().max(largest)))
    }

    /// Expresses the values in their [`Self::unit`], and returns that.
    pub(crate) fn normalize(&mut self) -> f64 {
        let unit = self.unit();
        divide(&mut self.values, unit);
        unit
    }

    /// Replaces each value by twice its mid-rank in its network, a whole number. Returns the unit in which that is the
    /// mid-rank over the number of edges. The networks must be of one size.
    pub(crate) fn rank(&mut self, ctx: &Context) -> Result<f64> {
        let nodes = self.networks[0].1;
        let edges = pairs(nodes).max(1);
        ctx.for_each(self.values.chunks_mut(edges), |values| {
            let (births, deaths) = values.split_at_mut(nodes - 1);
            merge_ranks(births, deaths);
            Ok(())
        })?;
        Ok(0.5 / edges as f64)
    }

    /// Births followed by deaths, for each network.
    pub(crate) fn whole(&self) -> Vec<&[f64]> {
        self.networks.iter().map(|&(at, nodes)| &self.values[at..][..pairs(nodes)]).collect()
    }

    pub(crate) fn births(&self) -> Vec<&[f64]> {
        self.networks.iter().map(|&(at, nodes)| &self.values[at..][..nodes - 1]).collect()
    }

    pub(crate) fn deaths(&self) -> Vec<&[f64]> {
        self.networks.iter().map(|&(at, nodes)| &self.values[at..][nodes - 1..pairs(nodes)]).collect()
    }
}
