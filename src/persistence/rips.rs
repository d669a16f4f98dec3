//! From points or distances to bars, one dimension after another.

use super::critical::{apexes, unpaired};
use super::filtration::{ABSENT, Filtration};
use super::reduction::{Problem, reduce};
use super::simplex::Layout;
use crate::array::Matrix;
use crate::complex::{Distinct, Space, check_dimension};
use crate::discrete::forest::Forest;
use crate::error::{Result, number};
use crate::runtime::Context;

/// How to compute persistence. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RipsOptions {
    /// Longer edges never enter; infinite by default.
    pub threshold: f64,
    /// The prime whose field holds the coefficients, below 2^31; 2 by default.
    pub field: usize,
}

impl Default for RipsOptions {
    fn default() -> Self {
        Self { threshold: f64::INFINITY, field: 2 }
    }
}

/// The bars of one dimension, by birth and then by death. None has zero length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bars {
    /// Rows `[birth death]`; the death of a class that never dies is infinite.
    pub diagram: Matrix,
    /// Rows `[i j k l]`: the edges (i, j) and (k, l) at which each bar starts and ends, nodes from 1. A bar of
    /// dimension 0 starts at (i, i), and an infinite one ends at (0, 0).
    pub edges: Matrix,
}

/// A bar's birth, death and edges.
type Bar = ([f64; 2], [u32; 4]);

/// `original` is the number of each node among the given points.
fn tabulate(mut bars: Vec<Bar>, original: &[u32]) -> Bars {
    bars.retain(|([birth, death], _)| birth < death);
    bars.sort_by(|a, b| a.partial_cmp(b).expect("no NaN"));
    let point = |node: u32| if node == 0 { 0.0 } else { f64::from(original[node as usize - 1] + 1) };
    let (diagram, edges): (Vec<_>, Vec<_>) = bars.into_iter().map(|(ends, edges)| (ends, edges.map(point))).unzip();
    Bars { diagram: Matrix::from_rows(&diagram), edges: Matrix::from_rows(&edges) }
}

fn bar(filtration: &Filtration, birth: (f64, [u32; 2]), death: Option<u32>) -> Bar {
    let (time, [k, l]) = death.map_or((f64::INFINITY, [0; 2]), |rank| event(filtration, rank));
    ([birth.0, time], [birth.1[0], birth.1[1], k, l])
}

fn event(filtration: &Filtration, rank: u32) -> (f64, [u32; 2]) {
    (filtration.length[rank as usize], filtration.ends[rank as usize].map(|node| node + 1))
}

/// The bars of dimension 0, and the edges that end them. Of two components, that with the lower first node is older.
fn components(filtration: &Filtration) -> (Vec<Bar>, Vec<u128>) {
    let (mut forest, mut bars, mut merging) = (Forest::new(filtration.nodes), Vec::new(), Vec::new());
    let mut elder: Vec<u32> = (1..=filtration.nodes as u32).collect();
    for (&[a, b], rank) in filtration.ends.iter().zip(0..) {
        if merging.len() + 1 == filtration.nodes {
            break;
        }
        let firsts = [a, b].map(|node| elder[forest.root(node as usize)]);
        if forest.join(a as usize, b as usize).is_some() {
            elder[forest.root(a as usize)] = firsts[0].min(firsts[1]);
            bars.push(bar(filtration, (0.0, [firsts[0].max(firsts[1]); 2]), Some(rank)));
            merging.push(u128::from(rank));
        }
    }
    bars.extend(
        (0..filtration.nodes)
            .filter(|&node| forest.root(node) == node)
            .map(|root| bar(filtration, (0.0, [elder[root]; 2]), None)),
    );
    (bars, merging)
}

fn all_bars(ctx: &Context, space: Space, top: usize, options: &RipsOptions) -> Result<Vec<Bars>> {
    let Distinct { graph, original } = space.for_persistence(ctx, options.threshold)?;
    let filtration = &Filtration::new(ctx, graph, top > 0)?;
    let tabulate = |bars| tabulate(bars, &original);
    // Simplices that destroyed a class one dimension down create none, and are cleared (Chen and Kerber 2011).
    let (bars, mut cleared) = components(filtration);
    let mut all = vec![tabulate(bars)];
    let apexes = if top > 0 { apexes(ctx, filtration)? } else { Vec::new() };
    for dimension in 1..=top {
        let layout = Layout::new(filtration, dimension);
        let edges = || apexes.iter().zip(0..).filter(|&(&apex, _)| apex == ABSENT).map(|(_, rank)| rank).collect();
        let Some(mut columns) = (if dimension == 1 { Some(edges()) } else { unpaired(ctx, filtration, layout)? })
        else {
            break;
        };
        columns.retain(|key| cleared.binary_search(key).is_err());
        let problem = Problem { filtration, apexes: &apexes, layout, prime: options.field as u32 };
        let pairs = match layout.above().bits(filtration) {
            _ if columns.is_empty() => Vec::new(),
            ..=64 => reduce::<u64>(ctx, problem, &columns)?,
            65..=128 => reduce::<u128>(ctx, problem, &columns)?,
            bits => fail!(
                Value,
                "dimension {dimension} on {} points needs an index of {bits} bits, and 128 is the widest; use k below {dimension}",
                filtration.nodes
            ),
        };
        let ends =
            pairs.iter().map(|&(birth, death)| (layout.rank(birth), death.map(|death| layout.above().rank(death))));
        all.push(tabulate(ends.map(|(birth, death)| bar(filtration, event(filtration, birth), death)).collect()));
        cleared = pairs.into_iter().filter_map(|pair| pair.1).collect();
        cleared.sort_unstable();
    }
    all.resize_with(top + 1, || tabulate(Vec::new()));
    Ok(all)
}

/// The persistence diagrams of the Rips filtration in the dimensions 0 to `dimension` (`PH_persistence`).
///
/// End points are the distances themselves. In a sparse matrix of distances an absent entry is no edge; in a full one a
/// zero is an edge.
///
/// ```
/// use phstat::persistence::{RipsOptions, rips_persistence};
/// use phstat::{Array, Context, complex::Space};
///
/// // The hole of a unit square opens with its sides and closes with its diagonals.
/// let corners = Array::full([4, 2, 1], &[0, 1, 1, 0, 0, 0, 1, 1])?;
/// let bars = rips_persistence(&Context::default(), Space::Points(corners), 1, &RipsOptions::default())?;
/// assert_eq!(bars[1].diagram[..], [1.0, 2f64.sqrt()]);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn rips_persistence(ctx: &Context, space: Space, dimension: usize, options: &RipsOptions) -> Result<Vec<Bars>> {
    let RipsOptions { threshold, field } = *options;
    check_dimension("k", dimension)?;
    ensure!(threshold >= 0.0, Value, "Threshold is {}; it must be at least 0", number(threshold));
    let is_prime = (2..1 << 31).contains(&field) && (2..=field.isqrt()).all(|divisor| field % divisor != 0);
    ensure!(is_prime, Value, "Field is {field}; it must be a prime below 2^31");
    all_bars(ctx, space, dimension, options)
        .map_err(|cause| cause.advise("set a smaller 'Threshold', or use a lower k or fewer points"))
}
