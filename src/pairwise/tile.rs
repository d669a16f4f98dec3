//! The vector kernels of pairwise distances, laid out like a matrix product (Goto and van de Geijn 2008).
//!
//! A band of two panels stays in the first-level cache while the columns pass by, a few at a time.

use std::ops::Range;

use pulp::{Simd, WithSimd};

use super::panels::{DEPTH, Moments, Panels, UNROLL};
use crate::runtime::blocks;
use crate::runtime::simd::{lanes, prefetch};
use crate::vector::dot;

/// Taking away a middle value may round, in proportion to the trend. That error grows only with the square root of the
/// cancellation, so the trend counts this many times less than the residuals.
pub(super) const TREND_DISCOUNT: f64 = 128.0;

/// How entry-wise differences are combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Metric {
    SumOfSquares,
    SumOfMagnitudes,
    Largest,
}

/// The sums of squared differences over a block of `len` entries, given the sums of products of the residuals.
#[inline(always)]
pub(super) fn expand<S: Simd>(simd: S, a: Moments<S::f64s>, b: Moments<f64>, products: S::f64s, len: f64) -> S::f64s {
    let shift = simd.sub_f64s(a.offset, simd.splat_f64s(b.offset));
    let drift = simd.sub_f64s(a.sum, simd.splat_f64s(b.sum));
    let squares = simd.add_f64s(a.squares, simd.splat_f64s(b.squares));
    let coarse = simd.mul_add_e_f64s(shift, simd.splat_f64s(len), simd.add_f64s(drift, drift));
    simd.mul_add_e_f64s(shift, coarse, simd.mul_add_e_f64s(products, simd.splat_f64s(-2.0), squares))
}

/// A block of the central vector, less its middle value.
#[inline(always)]
pub(super) fn trend(center: &[f64]) -> Vec<f64> {
    center.iter().map(|value| value - center[center.len() / 2]).collect()
}

/// Panels in a band.
const BAND: usize = 2;

/// How a tile is computed.
#[derive(Clone, Copy)]
pub(super) enum Method<'a> {
    /// From the differences of the entries.
    Direct(Metric),
    /// Sums of squares from products of residuals about this vector; see [`super::expansion`].
    Expanded(&'a [f64]),
}

/// Some rows against some columns, over a range of entries.
pub(super) struct Tile<'a> {
    pub(super) method: Method<'a>,
    pub(super) rows: &'a [&'a [f64]],
    /// `None` for the rows themselves; only the upper triangle is then complete.
    pub(super) cols: Option<&'a [&'a [f64]]>,
    pub(super) entries: Range<usize>,
    pub(super) scratch: &'a mut [Vec<f64>; 2],
    /// Memory for the result, with any content.
    pub(super) room: Vec<f64>,
}

/// The result of a [`Tile`].
pub(super) struct Totals {
    /// For each band of `height` rows, `width` columns of that height.
    pub(super) bands: Vec<f64>,
    height: usize,
    width: usize,
    /// For each row, the size of the terms that [`Method::Expanded`] rounded.
    pub(super) exposure: Vec<f64>,
}

impl Totals {
    /// Combines column `col` into `out`, as far as that reaches.
    #[inline]
    pub(super) fn merge_column(&self, col: usize, out: &mut [f64], merge: impl Fn(f64, f64) -> f64) {
        for (out, band) in out.chunks_mut(self.height).zip(self.bands.chunks(self.height * self.width)) {
            out.iter_mut().zip(&band[col * self.height..]).for_each(|(out, &part)| *out = merge(*out, part));
        }
    }
}

/// One block of entries, packed.
struct Block<'a, S: Simd> {
    rows: &'a Panels<'a, S>,
    cols: &'a Panels<'a, S>,
    len: usize,
}

/// Folds `step` over the entries of a band of panels and of the columns from `first` on, and lets `merge` take each
/// result into `out`, given the moments of its rows and column.
///
/// A function of its own keeps the caller from competing for the registers.
#[inline(never)]
fn kernel<S: Simd, const COLUMNS: usize>(
    simd: S,
    block: &Block<S>,
    [band, first]: [usize; 2],
    out: &mut [[S::f64s; BAND]; COLUMNS],
    step: impl Fn(S::f64s, S::f64s, S::f64s) -> S::f64s,
    merge: impl Fn(S::f64s, S::f64s, Moments<S::f64s>, Moments<f64>, f64) -> S::f64s,
) {
    simd.vectorize(
        #[inline(always)]
        || {
            let &Block { rows, cols, len } = block;
            let left = &rows.values[band * BAND..][..BAND];
            let right: [_; COLUMNS] = std::array::from_fn(|k| &cols.values[(first + k) / S::F64_LANES]);
            let (down, across) = (&rows.moments[band * BAND..][..BAND], &cols.each[first..][..COLUMNS]);

            let mut totals = [[simd.splat_f64s(0.0); BAND]; COLUMNS];
            for turn in 0..len.min(DEPTH).div_ceil(UNROLL) {
                for at in (0..UNROLL).map(|k| turn * UNROLL + k) {
                    for (k, totals) in totals.iter_mut().enumerate() {
                        let value = simd.splat_f64s(lanes::<S>(&right[k][at])[(first + k) % S::F64_LANES]);
                        for (total, panel) in totals.iter_mut().zip(left) {
                            *total = step(*total, panel[at], value);
                        }
                    }
                }
            }
            for k in 0..COLUMNS {
                for p in 0..BAND {
                    out[k][p] = merge(out[k][p], totals[k][p], down[p], across[k], len as f64);
                }
            }
        },
    );
}

impl WithSimd for Tile<'_> {
    type Output = Totals;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Totals {
        // As many columns as leave one of sixteen registers spare; without that the compiler may spill a sum.
        let gap = |a, b| simd.sub_f64s(a, b);
        let add = |out, part, _, _, _| simd.add_f64s(out, part);
        match self.method {
            Method::Expanded(_) => self.run::<S, 6>(
                simd,
                |total, a, b| simd.mul_add_e_f64s(a, b, total),
                |out, part, row, col, len| simd.add_f64s(out, expand(simd, row, col, part, len)),
            ),
            Method::Direct(Metric::SumOfSquares) => {
                self.run::<S, 4>(simd, |total, a, b| simd.mul_add_e_f64s(gap(a, b), gap(a, b), total), add)
            }
            Method::Direct(Metric::SumOfMagnitudes) => {
                self.run::<S, 4>(simd, |total, a, b| simd.add_f64s(total, simd.abs_f64s(gap(a, b))), add)
            }
            Method::Direct(Metric::Largest) => self.run::<S, 4>(
                simd,
                |total, a, b| simd.max_f64s(total, simd.abs_f64s(gap(a, b))),
                |out, part, _, _, _| simd.max_f64s(out, part),
            ),
        }
    }
}

impl Tile<'_> {
    #[inline(always)]
    fn run<S: Simd, const COLUMNS: usize>(
        self,
        simd: S,
        step: impl Fn(S::f64s, S::f64s, S::f64s) -> S::f64s,
        merge: impl Fn(S::f64s, S::f64s, Moments<S::f64s>, Moments<f64>, f64) -> S::f64s,
    ) -> Totals {
        let Self { method, rows, cols, entries, scratch: [row_buffer, col_buffer], mut room } = self;
        let height = BAND * S::F64_LANES;
        let (tall, width) = (rows.len().next_multiple_of(height), cols.unwrap_or(rows).len().next_multiple_of(COLUMNS));
        let mut left = Panels::<S>::new(row_buffer, if cols.is_some() { tall } else { tall.max(width) });
        let mut right = Panels::<S>::new(col_buffer, cols.map_or(0, |_| width));
        room.resize(tall * width, 0.0);
        let mut totals = Totals { bands: room, height, width, exposure: vec![0.0; rows.len()] };
        let center = if let Method::Expanded(center) = method { Some(center) } else { None };
        for span in blocks(entries.len(), DEPTH) {
            let (len, span) = (span.len(), entries.start + span.start..entries.start + span.end);
            let trend = center.map(|center| trend(&center[span.clone()]));
            left.pack(simd, rows, span.clone(), trend.as_deref());
            right.pack(simd, cols.unwrap_or_default(), span.clone(), trend.as_deref());
            let block = Block { rows: &left, cols: if cols.is_some() { &right } else { &left }, len };
            // Half a vector's next block is fetched during each call of the kernel.
            let ahead = (span.end..entries.end).step_by(DEPTH / 2).take(2);
            let mut upcoming =
                rows.iter().chain(cols.unwrap_or_default()).flat_map(|vector| ahead.clone().map(|at| &vector[at..]));
            for (band, out) in totals.bands.chunks_exact_mut(height * width).enumerate() {
                let out = S::as_mut_simd_f64s(out).0.as_chunks_mut::<BAND>().0.as_chunks_mut::<COLUMNS>().0;
                let skipped = if cols.is_some() { 0 } else { band * height / COLUMNS };
                if span.start == entries.start {
                    out[skipped..].fill([[simd.splat_f64s(0.0); BAND]; COLUMNS]);
                }
                for (group, out) in out.iter_mut().enumerate().skip(skipped) {
                    if let Some(values) = upcoming.next() {
                        (0..DEPTH / 2).step_by(8).for_each(|line| prefetch(values.as_ptr().wrapping_add(line)));
                    }
                    kernel::<S, COLUMNS>(simd, &block, [band, group * COLUMNS], out, &step, &merge);
                }
            }
            if let Some(trend) = trend {
                let shared = dot(&trend, &trend) / TREND_DISCOUNT;
                totals.exposure.iter_mut().zip(&left.each).for_each(|(sum, row)| *sum += row.squares + shared);
            }
        }
        totals
    }
}
