//! A cycle for a bar: one that is there at the bar's birth, and becomes a boundary at its death.
//!
//! The boundary of the simplex that ends the bar is such a cycle once it is reduced: while its youngest simplex is not the
//! one that starts the bar, the reduced boundary of that simplex's own partner is subtracted. Cohomology has found all
//! pairs, so only the few boundaries that are needed are ever reduced (Čufar and Virk 2021).

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::filtration::Filtration;
use super::modular::{add, inverse, multiply};
use super::reduction::Pair;
use super::simplex::Layout;
use crate::error::Result;
use crate::runtime::Context;

/// Simplices of one dimension with their coefficients.
pub(super) type Chain = BTreeMap<u128, u32>;

/// A boundary, and the chain that it bounds.
#[derive(Clone, Default)]
struct Column {
    boundary: Chain,
    chain: Chain,
}

impl Column {
    fn terms(&self) -> usize {
        self.boundary.len() + self.chain.len()
    }

    /// Subtracts the multiple of `other` that cancels the youngest simplex, which both must share.
    fn cancel_youngest(&mut self, other: &Self, prime: u32) {
        let (youngest, &coefficient) = self.boundary.last_key_value().expect("there is a simplex to cancel");
        debug_assert_eq!(other.boundary.keys().next_back(), Some(youngest));
        let factor = multiply(prime - coefficient, inverse(other.boundary[youngest], prime), prime);
        add_multiple(&mut self.boundary, factor, &other.boundary, prime);
        add_multiple(&mut self.chain, factor, &other.chain, prime);
    }
}

/// What the reduction of a column does next.
enum Step<'a> {
    Subtract(Cow<'a, Column>),
    /// The column of this simplex must be reduced first.
    WaitFor(u128),
    Done,
}

/// Reduces boundaries that lie in one dimension.
pub(super) struct Boundaries<'a> {
    pub(super) filtration: &'a Filtration,
    layout: Layout,
    pub(super) prime: u32,
    /// The partner of each simplex that starts a class and is in no apparent pair.
    partners: FxHashMap<u128, Option<u128>>,
    reduced: FxHashMap<u128, Column>,
    /// Whether the chains that are bounded are kept.
    with_chains: bool,
    /// The terms in `reduced`.
    stored: usize,
}

/// The nodes of a simplex, ascending.
pub(super) fn nodes_of(filtration: &Filtration, layout: Layout, key: u128) -> Vec<u32> {
    let others = (0..layout.others).map(|k| layout.node(key, k));
    let mut nodes: Vec<u32> = filtration.ends[layout.rank(key) as usize].into_iter().chain(others).collect();
    nodes.sort_unstable();
    nodes
}

fn add_multiple(total: &mut Chain, factor: u32, other: &Chain, prime: u32) {
    for (&key, &coefficient) in other {
        let sum = add(total.remove(&key).unwrap_or(0), multiply(coefficient, factor, prime), prime);
        total.extend((sum != 0).then_some((key, sum)));
    }
}

impl<'a> Boundaries<'a> {
    /// `pairs` are those of the dimension of `layout`.
    pub(super) fn new(
        filtration: &'a Filtration,
        layout: Layout,
        prime: u32,
        pairs: &[Pair],
        with_chains: bool,
    ) -> Self {
        let partners = pairs.iter().copied().collect();
        Self { filtration, layout, prime, partners, reduced: FxHashMap::default(), with_chains, stored: 0 }
    }

    /// The column of a simplex one dimension up.
    fn column(&self, simplex: u128) -> Column {
        let nodes = nodes_of(self.filtration, self.layout.above(), simplex);
        let facet = |skipped: usize| {
            let own = || nodes.iter().enumerate().filter(move |entry| entry.0 != skipped).map(|entry| *entry.1);
            let ranks = own().flat_map(|a| own().filter(move |&b| b > a).map(move |b| self.filtration.row(a).rank(b)));
            let longest = ranks.max().expect("a facet has an edge");
            let others = own().rev().filter(|node| !self.filtration.ends[longest as usize].contains(node));
            (self.layout.pack(longest, others), if skipped % 2 == 1 { self.prime - 1 } else { 1 })
        };
        let chain = self.with_chains.then_some((simplex, 1)).into_iter().collect();
        Column { boundary: (0..nodes.len()).map(facet).collect(), chain }
    }

    /// The cofacet with which a simplex forms an apparent pair.
    fn apparent_partner(&self, simplex: u128) -> Result<u128> {
        let (edge, layout) = (self.layout.rank(simplex), self.layout);
        let joins =
            |node: u32| (0..layout.others).all(|k| self.filtration.row(layout.node(simplex, k)).rank(node) < edge);
        let apex =
            self.filtration.find_in_lune(edge, joins).ok_or_else(|| error!(Internal, "a cycle ends in no pair"))?;
        Ok(layout.insert(simplex, apex))
    }

    /// What cancels the youngest simplex of a `column`, among the columns of simplices before `limit`.
    fn next_step(&self, column: &Column, limit: u128) -> Result<Step<'_>> {
        let Some(&youngest) = column.boundary.keys().next_back() else { return Ok(Step::Done) };
        let Some(&listed) = self.partners.get(&youngest) else {
            // The boundary of an apparent partner is reduced as it is.
            return Ok(Step::Subtract(Cow::Owned(self.column(self.apparent_partner(youngest)?))));
        };
        let Some(partner) = listed.filter(|&partner| partner < limit) else { return Ok(Step::Done) };
        Ok(match self.reduced.get(&partner) {
            Some(known) => Step::Subtract(Cow::Borrowed(known)),
            None => Step::WaitFor(partner),
        })
    }

    fn store(&mut self, ctx: &Context, simplex: u128, column: Column) -> Result<()> {
        self.stored += column.terms();
        ctx.admit_growth::<(u128, u32)>(self.stored, column.terms(), "the cycles")?;
        self.reduced.insert(simplex, column);
        Ok(())
    }

    /// Subtracts the columns of simplices before `limit` from this one, for as long as they cancel its youngest simplex.
    fn reduce(&mut self, ctx: &Context, mut column: Column, limit: u128) -> Result<Column> {
        let mut simplex = limit;
        // The columns that wait for the reduction of another, each with its simplex.
        let mut waiting = Vec::new();
        let mut pacer = ctx.pacer();
        loop {
            match self.next_step(&column, simplex)? {
                Step::Subtract(other) => {
                    column.cancel_youngest(&other, self.prime);
                    pacer.tick(64 * other.terms())?;
                }
                Step::WaitFor(partner) => {
                    waiting.push((simplex, column));
                    simplex = partner;
                    column = self.column(partner);
                }
                Step::Done => {
                    let Some(resumed) = waiting.pop() else { return Ok(column) };
                    self.store(ctx, simplex, column)?;
                    (simplex, column) = resumed;
                }
            }
        }
    }

    /// The cycle that the simplex `death` is the first to fill.
    pub(super) fn filled_by(&mut self, ctx: &Context, death: u128) -> Result<Chain> {
        Ok(self.reduce(ctx, self.column(death), death)?.boundary)
    }

    /// A cycle, one dimension up, whose youngest simplex is `birth`. The chains must be kept.
    pub(super) fn closed_by(&mut self, ctx: &Context, birth: u128) -> Result<Chain> {
        Ok(self.reduce(ctx, self.column(birth), birth)?.chain)
    }

    /// Whether a cycle is a boundary once the simplex `death` is there.
    pub(super) fn is_filled(&mut self, ctx: &Context, cycle: &Chain, death: u128) -> Result<bool> {
        let column = Column { boundary: cycle.clone(), chain: Chain::new() };
        Ok(self.reduce(ctx, column, death + 1)?.boundary.is_empty())
    }
}
