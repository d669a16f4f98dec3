//! The sorted birth and death values of networks, without their edges.

use super::tree::{Ties, spanning_tree};
use super::{Network, Stack};
use crate::error::Result;
use crate::numeric::sort::Sorter;
use crate::numeric::{pairs, split_mut};
use crate::runtime::Context;

/// For each network, its births in ascending order and then its deaths in descending order.
pub(crate) struct SortedValues {
    values: Vec<f64>,
    /// Where each network starts, and its number of nodes.
    networks: Vec<(usize, usize)>,
}

#[derive(Default)]
struct Scratch {
    sorter: Sorter,
    others: Vec<f64>,
    column: Vec<f64>,
}

fn split_and_sort(ctx: &Context, scratch: &mut Scratch, network: &Network, out: &mut [f64]) -> Result<()> {
    let Scratch { sorter, others, column } = scratch;
    let tree = spanning_tree(ctx, network, Ties::Any)?;
    others.clear();
    others.reserve_exact(out.len());
    (1..network.nodes).for_each(|j| others.extend_from_slice(network.above(j, column)));
    // Births are marked as NaN, and values from the end then fill their places.
    let places = tree.iter().map(|edge| pairs(edge.j as usize) + edge.i as usize);
    places.clone().for_each(|place| others[place] = f64::NAN);
    let (births, deaths) = out.split_at_mut(tree.len());
    let (others, end) = others.split_at_mut(deaths.len());
    let fillers = end.iter().filter(|value| !value.is_nan());
    places.filter(|&place| place < deaths.len()).zip(fillers).for_each(|(place, &value)| others[place] = value);
    end.iter_mut().zip(&tree).for_each(|(birth, edge)| *birth = edge.weight);
    sorter.descending(end, births);
    births.reverse();
    sorter.descending(others, deaths);
    Ok(())
}

impl SortedValues {
    pub(crate) fn new(ctx: &Context, stack: &Stack) -> Result<Self> {
        let lengths = stack.sizes().map(pairs);
        let total = lengths.clone().fold(0, usize::saturating_add);
        let scratch = 16.0 * ctx.workers(stack.count()) as f64 * lengths.clone().max().unwrap_or(0) as f64;
        ctx.admit(8.0 * total as f64 + scratch, "the sorted edge weights")?;
        let mut values = ctx.zeros(total, "the sorted edge weights")?;
        stack.map_with(ctx, split_mut(&mut values, lengths).into_iter(), |scratch, network, out| {
            split_and_sort(ctx, scratch, network, out)
        })?;
        let networks = stack.sizes().scan(0, |at, nodes| Some((std::mem::replace(at, *at + pairs(nodes)), nodes)));
        Ok(Self { values, networks: networks.collect() })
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
