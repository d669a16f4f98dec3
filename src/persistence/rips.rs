//! From points or distances to bars, one dimension after another.

use super::collapse;
use super::critical::{apexes, unpaired};
use super::cycles::{Boundaries, nodes_of};
use super::filtration::{ABSENT, Filtration};
use super::loops::short_loop;
use super::reduction::{Pair, Problem, reduce};
use super::simplex::Layout;
use crate::array::Matrix;
use crate::complex::{Distinct, Space, check_dimension};
use crate::discrete::elders::Elders;
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::sort::sort_by;

/// How to compute persistence. Start from [`Default`] and set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RipsOptions {
    /// Longer edges never enter; infinite by default.
    pub threshold: f64,
    /// The prime whose field holds the coefficients, below 2^31; 2 by default.
    pub field: usize,
    /// How many of the longest bars of each dimension from 1 get a cycle; none by default.
    pub cycles: usize,
}

impl Default for RipsOptions {
    fn default() -> Self {
        Self { threshold: f64::INFINITY, field: 2, cycles: 0 }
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
    /// If cycles were asked for, one for each bar, or an empty matrix. A cycle has a simplex in each row, as ascending nodes
    /// from 1 and then its coefficient. All of it is there at the birth, and it becomes a boundary at the death.
    pub cycles: Vec<Matrix>,
}

/// The entry of an edge: its length, and its ends among the given points, from 1.
#[derive(Clone, Copy)]
struct Event {
    time: f64,
    ends: [u32; 2],
}

impl Event {
    const NEVER: Self = Self { time: f64::INFINITY, ends: [0; 2] };
}

#[derive(Clone, Copy)]
struct Bar {
    birth: Event,
    death: Event,
    /// Its place among the pairs of its dimension.
    pair: usize,
}

impl Bar {
    fn times(&self) -> [f64; 2] {
        [self.birth.time, self.death.time]
    }

    fn edges(&self) -> [u32; 4] {
        [self.birth.ends[0], self.birth.ends[1], self.death.ends[0], self.death.ends[1]]
    }

    fn length(&self) -> f64 {
        self.death.time - self.birth.time
    }
}

/// The filtration that is reduced, and the way back from its edges and nodes to the user's.
struct Source {
    filtration: Filtration,
    /// If edges were collapsed: the ends of the original edge at whose time each one enters.
    causes: Option<Vec<[u32; 2]>>,
    /// The number of each node among the given points.
    original: Vec<u32>,
}

impl Source {
    fn new(ctx: &Context, space: Space, top: usize, threshold: f64) -> Result<Self> {
        let Distinct { graph, original } = space.for_persistence(ctx, threshold, top)?;
        let (mut filtration, mut causes) = (Filtration::new(ctx, graph)?, None);
        if collapse::pays(filtration.nodes, filtration.ends.len(), top) {
            let mut thinner = Filtration::new(ctx, collapse::collapse(ctx, &filtration)?)?;
            causes = Some(thinner.length.iter().map(|&time| filtration.ends[time as usize]).collect());
            thinner.length.iter_mut().for_each(|time| *time = filtration.length[*time as usize]);
            filtration = thinner;
        }
        if top > 0 {
            filtration.index(ctx)?;
        }
        Ok(Self { filtration, causes, original })
    }

    fn point(&self, node: u32) -> u32 {
        self.original[node as usize] + 1
    }

    /// The entry of the edge of this rank.
    fn event(&self, rank: u32) -> Event {
        let ends = self.causes.as_ref().unwrap_or(&self.filtration.ends)[rank as usize];
        Event { time: self.filtration.length[rank as usize], ends: ends.map(|node| self.point(node)) }
    }

    /// The bars of dimension 0, and the edges that end them. Of two components, that with the lower first node is older.
    fn components(&self) -> (Vec<Bar>, Vec<u128>) {
        let bar =
            |node: u32, death: Event| Bar { birth: Event { time: 0.0, ends: [self.point(node); 2] }, death, pair: 0 };
        let mut components = Elders::apart(self.filtration.nodes);
        let mut bars = Vec::new();
        let mut merging = Vec::new();
        for (&ends, rank) in self.filtration.ends.iter().zip(0..) {
            if merging.len() + 1 == self.filtration.nodes {
                break;
            }
            if let Some(node) = components.merge(ends, |node| node) {
                bars.push(bar(node, self.event(rank)));
                merging.push(u128::from(rank));
            }
        }
        bars.extend(components.roots().map(|node| bar(node, Event::NEVER)));
        (bars, merging)
    }

    /// Writes the cycles of the `wanted` longest bars. `pairs` are those of the dimension below, and of the bars' own.
    fn add_cycles(
        &self,
        ctx: &Context,
        problem: Problem,
        pairs: [&[Pair]; 2],
        bars: &[Bar],
        wanted: usize,
        out: &mut [Matrix],
    ) -> Result<()> {
        let Problem { filtration, layout, prime, .. } = problem;
        let lower = Layout { others: layout.others.saturating_sub(1), ..layout };
        let mut below = Boundaries::new(filtration, lower, prime, pairs[0], true);
        let mut own = Boundaries::new(filtration, layout, prime, pairs[1], false);
        let mut longest: Vec<usize> = (0..bars.len()).collect();
        longest.sort_by(|&a, &b| bars[b].length().total_cmp(&bars[a].length()));
        ctx.begin("cycles", wanted.min(bars.len()) as u64);
        for &bar in longest.iter().take(wanted) {
            let chain = match pairs[1][bars[bar].pair] {
                (birth, death) if layout.others == 0 => short_loop(ctx, &mut own, birth as u32, death)?,
                (_, Some(death)) => own.filled_by(ctx, death)?,
                (birth, None) => below.closed_by(ctx, birth)?,
            };
            let row = |(&key, &coefficient)| {
                nodes_of(filtration, layout, key)
                    .into_iter()
                    .map(|node| self.point(node))
                    .chain([coefficient])
                    .collect()
            };
            let mut rows: Vec<Vec<u32>> = chain.iter().map(row).collect();
            rows.sort_unstable();
            let entries = (0..rows[0].len()).flat_map(|col| rows.iter().map(move |row| f64::from(row[col])));
            out[bar] = Matrix::new([rows.len(), rows[0].len(), 1], entries.collect());
            ctx.advance(1)?;
        }
        Ok(())
    }
}

/// Drops the bars of zero length, sorts the others, and lists them with empty cycles if any are wanted.
fn tabulate(ctx: &Context, bars: &mut Vec<Bar>, options: &RipsOptions) -> Result<Bars> {
    bars.retain(|bar| bar.birth.time < bar.death.time);
    let key = |bar: &Bar| (bar.times(), bar.edges(), bar.pair);
    sort_by(ctx, bars, |a, b| key(a).partial_cmp(&key(b)).expect("no NaN"))?;
    let diagram: Vec<_> = bars.iter().map(Bar::times).collect();
    let edges: Vec<_> = bars.iter().map(|bar| bar.edges().map(f64::from)).collect();
    let cycles = vec![Matrix::empty(); if options.cycles > 0 { bars.len() } else { 0 }];
    Ok(Bars { diagram: Matrix::from_rows(&diagram), edges: Matrix::from_rows(&edges), cycles })
}

fn all_bars(ctx: &Context, space: Space, top: usize, options: &RipsOptions) -> Result<Vec<Bars>> {
    let source = Source::new(ctx, space, top, options.threshold)?;
    let filtration = &source.filtration;
    // Simplices that destroyed a class one dimension down create none, and are cleared (Chen and Kerber 2011).
    let (mut bars, mut cleared) = source.components();
    let (mut all, mut below) = (vec![tabulate(ctx, &mut bars, options)?], Vec::new());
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
        let bar = |(pair, &(birth, death)): (usize, &Pair)| Bar {
            birth: source.event(layout.rank(birth)),
            death: death.map_or(Event::NEVER, |death| source.event(layout.above().rank(death))),
            pair,
        };
        let mut bars = pairs.iter().enumerate().map(bar).collect();
        let mut table = tabulate(ctx, &mut bars, options)?;
        cleared = pairs.iter().filter_map(|pair| pair.1).collect();
        sort_by(ctx, &mut cleared, Ord::cmp)?;
        if options.cycles > 0 {
            source.add_cycles(ctx, problem, [&below, &pairs], &bars, options.cycles, &mut table.cycles)?;
            below = pairs;
        }
        all.push(table);
    }
    all.resize(top + 1, tabulate(ctx, &mut Vec::new(), options)?);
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
    let RipsOptions { threshold, field, .. } = *options;
    check_dimension("k", dimension)?;
    ensure!(threshold >= 0.0, Value, "Threshold is {}; it must be at least 0", number(threshold));
    super::modular::check_field(field)?;
    let mut advice = "set a smaller 'Threshold', or use a lower k or fewer points".to_owned();
    let _hint = (space.has_triangulation() && dimension > 0).then(|| {
        advice += ". For points in the plane or in space, PH_alpha needs no threshold and far less of time and memory";
        ctx.hint("PH_alpha is far faster for such points")
    });
    all_bars(ctx, space, dimension, options).map_err(|cause| cause.advise(&advice))
}
