//! The cells of one dimension, and their sorting by the values at which they enter.

use super::columns::Entry;
use crate::error::Result;
use crate::runtime::{Context, split_mut};
use crate::sort::Buckets;

const WHAT: &str = "the filtration";
/// The cells that one thread handles at a time.
const AT_ONCE: usize = 1 << 15;

/// The cells of one dimension.
#[derive(Default)]
pub(crate) struct Level {
    pub(crate) count: usize,
    /// The facets of each cell: none for nodes, and else one more than the dimension.
    pub(crate) width: usize,
    /// For each cell, the places of its facets in the level below.
    pub(crate) facets: Vec<u32>,
    /// Whether each of those has a minus sign. This may be empty if the coefficients are modulo 2.
    pub(crate) is_negative: Vec<bool>,
}

impl Level {
    pub(crate) fn of_nodes(count: usize) -> Self {
        Self { count, ..Self::default() }
    }

    /// Cells without signs.
    pub(crate) fn new(width: usize, facets: Vec<u32>) -> Self {
        Self { count: facets.len() / width, width, facets, is_negative: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn facets_of(&self, cell: u32) -> &[u32] {
        &self.facets[cell as usize * self.width..][..self.width]
    }

    #[inline(always)]
    pub(super) fn boundary(&self, cell: u32, prime: u32) -> impl Iterator<Item = Entry> {
        self.facets_of(cell).iter().zip(cell as usize * self.width..).map(move |(&row, at)| Entry {
            row,
            coefficient: if self.is_negative.get(at) == Some(&true) { prime - 1 } else { 1 },
        })
    }

    /// The level with its cells in this `order`, after those of the level below have moved to their `ranks`.
    fn rearranged(&self, ctx: &Context, order: &[u32], ranks: &[u32]) -> Result<Self> {
        let mut facets = ctx.zeros::<u32>(self.facets.len(), WHAT)?;
        ctx.for_each(facets.chunks_mut(AT_ONCE * self.width.max(1)).zip(order.chunks(AT_ONCE)), |(facets, order)| {
            for (facets, &cell) in facets.chunks_mut(self.width).zip(order) {
                for (new, &old) in facets.iter_mut().zip(self.facets_of(cell)) {
                    *new = ranks[old as usize];
                }
            }
            Ok(())
        })?;
        let mut is_negative = ctx.reserve(self.is_negative.len(), WHAT)?;
        if !self.is_negative.is_empty() {
            is_negative
                .extend(order.iter().flat_map(|&cell| &self.is_negative[cell as usize * self.width..][..self.width]));
        }
        Ok(Self { facets, is_negative, ..*self })
    }
}

/// Sorts the cells of each level, and its `values` with them; equal ones keep their order. Returns for each level where
/// its cells stood before. No value may be NaN.
pub(crate) fn sort_levels(ctx: &Context, levels: &mut [Level], values: &mut [Vec<f64>]) -> Result<Vec<Vec<u32>>> {
    let mut orders = Vec::new();
    let mut ranks = Vec::new();
    ctx.begin("sorting", 0);
    for (level, values) in levels.iter_mut().zip(values) {
        ctx.admit(crate::runtime::bytes_of::<(f64, u32)>(values.len()), WHAT)?;
        let parts = ctx.map(values.chunks(AT_ONCE).enumerate(), |(part, values)| {
            Ok(values.iter().copied().zip((part * AT_ONCE) as u32..).collect::<Vec<(f64, u32)>>())
        })?;
        let buckets = Buckets::new(ctx, parts, |cell| cell.0, |a, b| a < b)?;
        let sizes = buckets.sizes();
        let mut order = ctx.zeros::<u32>(level.count, WHAT)?;
        let pieces = split_mut(values, sizes.clone()).into_iter().zip(split_mut(&mut order, sizes));
        ctx.for_each_with(pieces.enumerate(), |scratch, (bucket, (values, order))| {
            for ((value, place), cell) in values.iter_mut().zip(order).zip(buckets.sorted(ctx, bucket, scratch)?) {
                (*value, *place) = *cell;
            }
            Ok(())
        })?;
        drop(buckets);
        *level = level.rearranged(ctx, &order, &ranks)?;
        ranks = ctx.zeros(level.count, WHAT)?;
        for (&cell, rank) in order.iter().zip(0..) {
            ranks[cell as usize] = rank;
        }
        orders.push(order);
    }
    Ok(orders)
}
