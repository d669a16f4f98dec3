//! Bars as the sweeps find them, and their tables.

use crate::array::Matrix;
use crate::error::Result;
use crate::runtime::{Context, split_mut};
use crate::sort::Buckets;

/// The bars that one thread handles at a time.
const AT_ONCE: usize = 1 << 15;

/// The bars of one dimension, by birth and then by death. None has zero length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SublevelBars {
    /// Rows `[birth death]`; the death of a class that never dies is infinite.
    pub diagram: Matrix,
    /// For each bar, the linear indices from 1 of the entries at which it is born and dies; 0 for no death.
    pub entries: Matrix,
}

/// What is kept of an entry's place: its index, or nothing if nobody asks for it, which halves the memory to move.
pub(super) trait Place: Copy + Send + Sync + PartialOrd + 'static {
    fn new(index: usize) -> Self;
    fn index(self) -> Option<u32>;
}

impl Place for u32 {
    #[inline(always)]
    fn new(index: usize) -> Self {
        index as Self
    }

    #[inline(always)]
    fn index(self) -> Option<u32> {
        Some(self)
    }
}

impl Place for () {
    #[inline(always)]
    fn new(_: usize) -> Self {}

    #[inline(always)]
    fn index(self) -> Option<u32> {
        None
    }
}

/// An entry of the data.
#[derive(Clone, Copy)]
pub(super) struct Sample<P> {
    pub(super) value: f64,
    pub(super) place: P,
}

impl<P: Place> Sample<P> {
    #[inline(always)]
    pub(super) fn of(values: &[f64], index: usize) -> Self {
        Self { value: values[index], place: P::new(index) }
    }

    /// What lies outside the data, and never enters.
    pub(super) fn outside() -> Self {
        Self { value: f64::INFINITY, place: P::new(0) }
    }
}

/// A birth and a death. Bars order by their values, and then by their places.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Bar<P> {
    values: [f64; 2],
    places: [P; 2],
}

impl<P: Place> Bar<P> {
    /// `None` if the bar has no length.
    #[inline(always)]
    pub(super) fn new(birth: Sample<P>, death: Sample<P>) -> Option<Self> {
        (birth.value < death.value).then_some(Self::between(birth, death))
    }

    #[inline(always)]
    pub(super) fn between(birth: Sample<P>, death: Sample<P>) -> Self {
        Self { values: [birth.value, death.value], places: [birth.place, death.place] }
    }
}

/// The bars of one dimension, in parts of any order.
pub(super) type Parts<P> = Vec<Vec<Bar<P>>>;

pub(super) fn in_parts<P: Place>(bars: Vec<Bar<P>>) -> Parts<P> {
    if bars.len() <= AT_ONCE { vec![bars] } else { bars.chunks(AT_ONCE).map(<[_]>::to_vec).collect() }
}

/// The two columns of a table, cut into pieces of these sizes.
fn pieces<'a>(
    table: &'a mut Matrix,
    sizes: &[usize],
) -> impl Iterator<Item = (&'a mut [f64], &'a mut [f64])> + use<'a> {
    let rows = table.rows();
    let (births, deaths) = table.split_at_mut(rows);
    let sizes = sizes.iter().map(move |&size| size.min(rows));
    split_mut(births, sizes.clone()).into_iter().zip(split_mut(deaths, sizes))
}

/// Sorts the bars into `out`, whose tables have a row for each; that of the entries may have none. Values are
/// multiplied by `sign`.
pub(super) fn tabulate<P: Place>(ctx: &Context, parts: Parts<P>, sign: f64, out: &mut SublevelBars) -> Result<()> {
    let is_less = |a: &Bar<P>, b: &Bar<P>| a.values[0] < b.values[0] || a.values[0] == b.values[0] && a < b;
    let buckets = Buckets::new(ctx, parts, |bar| bar.values[0], is_less)?;
    let sizes = buckets.sizes();
    let tasks: Vec<_> = pieces(&mut out.diagram, &sizes).zip(pieces(&mut out.entries, &sizes)).collect();
    ctx.for_each_with(tasks.into_iter().enumerate(), |scratch, (bucket, (values, entries))| {
        let bars = buckets.sorted(ctx, bucket, scratch)?;
        for (end, (values, entries)) in [(values.0, entries.0), (values.1, entries.1)].into_iter().enumerate() {
            for (value, bar) in values.iter_mut().zip(bars) {
                *value = sign * bar.values[end];
            }
            for (entry, bar) in entries.iter_mut().zip(bars) {
                let index = bar.places[end].index().filter(|_| bar.values[end].is_finite());
                *entry = index.map_or(0.0, |index| f64::from(index + 1));
            }
        }
        Ok(())
    })
}
