//! Wasserstein distances between networks, which pair sorted values with sorted values.

use super::{SortedValues, Stack};
use crate::array::Matrix;
use crate::error::Result;
use crate::pairwise::{self, Metric};
use crate::runtime::Context;
use crate::vector::{check_order, norm, restore_squares, sum_of_powers};

const COLUMNS_AT_ONCE: usize = 4;

/// Distances between networks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distances {
    /// Between the birth values.
    pub d0: Matrix,
    /// Between the death values.
    pub d1: Matrix,
    /// The sum of both.
    pub d01: Matrix,
}

impl Distances {
    fn zeros(ctx: &Context, rows: usize, cols: usize) -> Result<Self> {
        let [d0, d1, d01] = ctx.results([[rows, cols, 1]; 3], "the distance matrices")?;
        Ok(Self { d0, d1, d01 })
    }

    fn summed(mut self) -> Self {
        self.d01.iter_mut().zip(self.d0.iter().zip(&*self.d1)).for_each(|(sum, (d0, d1))| *sum = d0 + d1);
        self
    }
}

fn fill_squared(ctx: &Context, sorted: &SortedValues, d0: &mut [f64], d1: &mut [f64]) -> Result<()> {
    pairwise::squares_among_sorted(ctx, &sorted.births(), d0)?;
    pairwise::squares_among_sorted(ctx, &sorted.deaths(), d1)
}

/// The squared 2-Wasserstein distances among networks of one size (`WS_pdist2`).
///
/// ```
/// use phstat::network::{Stack, squared_distances};
/// use phstat::{Array, Context};
///
/// // Two triangles with all weights 1 and all weights 3: two births and one death, each 2 apart.
/// let (ctx, weights) = (Context::default(), [[1.0; 9], [3.0; 9]].concat());
/// let all = squared_distances(&ctx, &Stack::new(&ctx, Array::full([3, 3, 2], &weights)?)?)?;
/// assert_eq!((all.d0[(0, 1)], all.d1[(0, 1)], all.d01[(0, 1)]), (8.0, 4.0, 12.0));
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn squared_distances(ctx: &Context, stack: &Stack) -> Result<Distances> {
    stack.nodes()?;
    let mut all = Distances::zeros(ctx, stack.count(), stack.count())?;
    let mut sorted = SortedValues::new(ctx, stack)?;
    // Large weights stay as they are: an Inf shows itself, and the distances among the other networks are kept.
    let unit = if sorted.unit() < 1.0 { sorted.normalize() } else { 1.0 };
    fill_squared(ctx, &sorted, &mut all.d0, &mut all.d1)?;
    ensure!(
        restore_squares(&mut all.d0, unit) && restore_squares(&mut all.d1, unit),
        Value,
        "the weights are about {unit:.0e}, so their squared distances are too small for a double; rescale the networks, all by one factor"
    );
    let all = all.summed();
    if sorted.unit() > 1.0 && all.d01.contains(&f64::INFINITY) {
        ctx.warn(
            "accuracy",
            "some squared distances are too large for a double; rescale the networks, all by one factor".to_owned(),
        );
    }
    Ok(all)
}

/// The distance between two sorted lists, the shorter of which is continued with its spare value.
fn padded_distance(a: (&[f64], f64), b: (&[f64], f64), order: f64) -> f64 {
    let ((short, spare), (long, _)) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
    let matched = short.iter().zip(long).map(|(a, b)| a - b);
    norm(matched.chain(long[short.len()..].iter().map(|value| value - spare)), order)
}

fn fill_order(ctx: &Context, lists: &[&[f64]], spares: &[f64], order: f64, out: &mut Matrix) -> Result<()> {
    let count = out.rows();
    let kernels = [(1.0, Metric::SumOfMagnitudes), (2.0, Metric::SumOfSquares), (f64::INFINITY, Metric::Largest)];
    let one_size = lists.iter().all(|list| list.len() == lists[0].len());
    let kernel = kernels.into_iter().find(|&(known, _)| one_size && known == order).map(|(_, metric)| metric);
    if let Some(metric) = kernel {
        pairwise::between(ctx, metric, &lists[..count], &lists[count..], out)?;
        if metric != Metric::SumOfSquares {
            return Ok(());
        }
    }
    let whole = Some(order as u8).filter(|&whole| one_size && f64::from(whole) == order);
    // A few columns are filled together, so that each list of the rows is read from memory once for them all.
    let width = COLUMNS_AT_ONCE.min(out.cols().div_ceil(ctx.threads()));
    ctx.begin("distances", out.len() as u64);
    ctx.for_each(out.chunks_mut((width * count).max(1)).enumerate(), |(index, entries)| {
        let mut pacer = ctx.pacer();
        for i in 0..count {
            for (entry, j) in entries[i..].iter_mut().step_by(count).zip(count + index * width..) {
                if kernel.is_none() {
                    *entry = whole.map_or(0.0, |power| sum_of_powers(lists[i], lists[j], power));
                }
                // A sum of powers near either end of the range may have overflowed or underflowed.
                *entry = match *entry {
                    1e-280..1e300 if order == 2.0 => entry.sqrt(),
                    1e-280..1e300 => entry.powf(order.recip()),
                    _ => padded_distance((lists[i], spares[i]), (lists[j], spares[j]), order),
                };
                pacer.tick(lists[i].len())?;
            }
        }
        ctx.advance(entries.len() as u64)
    })
}

/// The Wasserstein distances of any order from 1 to infinity, not squared, from each network of `a` (rows) to each of
/// `b` (`WS_distance`). Sizes may differ; edges are paired as by [`super::register`].
pub fn distances(ctx: &Context, a: &Stack, b: &Stack, order: f64) -> Result<Distances> {
    check_order(order)?;
    let both = a.chain(b);
    both.require_nodes(2, "matching edges")?;
    let mut all = Distances::zeros(ctx, a.count(), b.count())?;
    let sorted = SortedValues::new(ctx, &both)?;
    let (births, deaths) = (sorted.births(), sorted.deaths());
    let largest: Vec<f64> = births.iter().map(|births| births[births.len() - 1]).collect();
    let smallest: Vec<f64> = births.iter().zip(&deaths).map(|(b, d)| d.last().map_or(b[0], |d| d.min(b[0]))).collect();
    fill_order(ctx, &births, &largest, order, &mut all.d0)?;
    fill_order(ctx, &deaths, &smallest, order, &mut all.d1)?;
    Ok(all.summed())
}
