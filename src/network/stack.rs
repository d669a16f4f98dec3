//! Checked networks, alone and in stacks.

use super::weights::Network;
use crate::array::Array;
use crate::discrete::{from_pairs, pairs};
use crate::error::Result;
use crate::runtime::Context;

/// The most edges in a run of networks that one thread takes.
const RUN_EDGES: usize = 1 << 21;

/// The way out for networks that come in another usual layout.
pub(super) fn layout_advice(array: &Array) -> String {
    let [rows, cols, pages] = array.shape();
    let as_vectors = |edges: usize| from_pairs(edges).filter(|&nodes| pages == 1 && nodes > 3);
    if pages > 1 && cols == pages {
        format!(". If subjects come first, pass permute({array}, [2 3 1])")
    } else if pages > 1 && rows == pages {
        format!(". If subjects come second, pass permute({array}, [1 3 2])")
    } else if let Some(nodes) = as_vectors(cols) {
        format!(". If each row holds the edges of a network of {nodes} nodes, pass vec2adj({array})")
    } else if let Some(nodes) = as_vectors(rows) {
        format!(". If each column holds the edges of a network of {nodes} nodes, pass vec2adj({array}')")
    } else {
        String::new()
    }
}

fn check_shape(array: &Array) -> Result<()> {
    let [rows, cols, _] = array.shape();
    ensure!(
        rows == cols,
        Shape,
        "{array} is {}; it must be square, one row and column for each node{}",
        array.size(),
        layout_advice(array)
    );
    ensure!(!array.is_empty(), Shape, "{array} is {}; it must not be empty", array.size());
    ensure!(rows < u32::MAX as usize, Shape, "{array} has {rows} nodes; at most 2^32 - 2 are possible");
    Ok(())
}

impl<'a> Network<'a> {
    /// A matrix of distances in which Inf is no edge.
    pub(super) fn with_gaps(ctx: &Context, matrix: Array<'a>) -> Result<Self> {
        check_shape(&matrix)?;
        Self { allows_infinity: true, ..Self::unchecked(matrix, matrix.order()?) }.checked(ctx)
    }

    pub(crate) fn new(ctx: &Context, matrix: Array<'a>) -> Result<Self> {
        check_shape(&matrix)?;
        Self::leading(ctx, matrix, matrix.order()?)
    }

    /// The first `nodes` rows and columns of a matrix that has at least as many.
    pub(crate) fn leading(ctx: &Context, matrix: Array<'a>, nodes: usize) -> Result<Self> {
        Self::unchecked(matrix, nodes).checked(ctx)
    }

    /// An undirected network or a matrix of flows, and whether it is antisymmetric.
    pub(crate) fn or_flow(ctx: &Context, matrix: Array<'a>) -> Result<(Self, bool)> {
        check_shape(&matrix)?;
        let network = Self::unchecked(matrix, matrix.order()?);
        Ok((network, super::symmetry::check_either(ctx, &network)?))
    }

    fn checked(self, ctx: &Context) -> Result<Self> {
        super::symmetry::check(ctx, &self).map(|()| self)
    }
}

/// One or more networks, each a square matrix that is read from its strict upper triangle.
///
/// Shapes are checked here. Values are checked as each network is read, while it is in the cache.
#[derive(Clone, Debug)]
pub struct Stack<'a> {
    networks: Vec<Network<'a>>,
}

impl<'a> Stack<'a> {
    /// The pages of a p by p by n array.
    pub fn new(ctx: &Context, array: Array<'a>) -> Result<Self> {
        check_shape(&array)?;
        let [nodes, _, pages] = array.shape();
        let network = |k: usize| Network { page: (pages > 1).then_some(k), ..Network::unchecked(array.page(k), nodes) };
        Ok(Self { networks: ctx.collect((0..pages).map(network), "the list of networks")? })
    }

    /// Separate matrices, which may differ in size where the function allows it.
    pub fn from_matrices(matrices: &[Array<'a>]) -> Result<Self> {
        ensure!(!matrices.is_empty(), Shape, "the list of networks is empty; it must hold at least one");
        let network = |&matrix: &Array<'a>| {
            check_shape(&matrix)?;
            Ok(Network::unchecked(matrix, matrix.order()?))
        };
        Ok(Self { networks: matrices.iter().map(network).collect::<Result<_>>()? })
    }

    /// These networks followed by those of `other`.
    #[must_use]
    pub fn chain(&self, other: &Self) -> Self {
        Self { networks: [&self.networks[..], &other.networks].concat() }
    }

    /// The networks at these places, from 0.
    pub fn select(&self, places: &[usize]) -> Result<Self> {
        let networks: Option<Vec<_>> = places.iter().map(|&place| self.networks.get(place).copied()).collect();
        let networks = networks.filter(|networks| !networks.is_empty());
        Ok(Self {
            networks: networks
                .ok_or_else(|| error!(Value, "the places must be some of the {} networks", self.count()))?,
        })
    }

    /// The number of networks, at least 1.
    pub fn count(&self) -> usize {
        self.networks.len()
    }

    /// The number of nodes, which must be the same in all networks.
    pub fn nodes(&self) -> Result<usize> {
        let first = &self.networks[0];
        if let Some(other) = self.networks.iter().find(|other| other.nodes != first.nodes) {
            fail!(Shape, "{first} has {} nodes and {other} has {}; all must have the same", first.nodes, other.nodes);
        }
        Ok(first.nodes)
    }

    /// Fails if a network has fewer nodes than `least`, which `purpose` needs.
    pub(crate) fn require_nodes(&self, least: usize, purpose: &str) -> Result<()> {
        match self.networks.iter().find(|network| network.nodes < least) {
            Some(small) => fail!(Shape, "{small} is {0}x{0}; {purpose} needs at least {least} nodes", small.nodes),
            None => Ok(()),
        }
    }

    /// Fails unless this is one network.
    pub(crate) fn require_single(&self) -> Result<()> {
        let name = self.networks[0].matrix.name();
        ensure!(self.count() == 1, Shape, "{name} holds {} networks; it must be a single one", self.count());
        Ok(())
    }

    /// The matrices, whose values are not checked.
    pub(crate) fn matrices(&self) -> impl ExactSizeIterator<Item = Array<'a>> + Clone + Send {
        self.networks.iter().map(|network| network.matrix)
    }

    pub(crate) fn sizes(&self) -> impl Iterator<Item = usize> + Clone {
        self.networks.iter().map(|network| network.nodes)
    }

    /// The matrices, checked as antisymmetric flows.
    pub(crate) fn flows(&self, ctx: &Context) -> Result<&[Network<'a>]> {
        ctx.for_each(self.networks.iter(), |flow| super::symmetry::check_flow(ctx, flow)).map(|()| &self.networks[..])
    }

    /// Checks each network and hands it to `work` with its item of `items`, in parallel.
    pub(crate) fn map_with<S: Default, T, R: Send>(
        &self,
        ctx: &Context,
        items: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(&mut S, &Network<'a>, T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        ctx.begin("networks", self.count() as u64);
        let mut jobs = self.networks.iter().zip(items);
        let runs = self.run_lengths(ctx).into_iter().map(|len| jobs.by_ref().take(len).collect::<Vec<_>>());
        let results = ctx.map_with(runs, |scratch, run| {
            let one = |(network, item): (&Network<'a>, T)| {
                let result = work(scratch, &network.checked(ctx)?, item)?;
                ctx.advance(1).map(|()| result)
            };
            run.into_iter().map(one).collect::<Result<Vec<R>>>()
        })?;
        let mut all = ctx.reserve(self.count(), "the list of results")?;
        all.extend(results.into_iter().flatten());
        Ok(all)
    }

    /// How many networks in a row go to one thread; fewer towards the end, so that all finish together.
    ///
    /// Threads that took turns would write to the same fresh huge pages, which the system would zero for each of them.
    fn run_lengths(&self, ctx: &Context) -> Vec<usize> {
        let longest = (RUN_EDGES / pairs(self.sizes().max().unwrap_or(0)).max(1024)).max(1);
        let (mut left, shares) = (self.count(), 4 * ctx.workers(self.count()));
        let next = || {
            let len = left.div_ceil(shares).min(longest);
            left -= len;
            (len > 0).then_some(len)
        };
        std::iter::from_fn(next).collect()
    }
}
