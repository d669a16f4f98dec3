//! The value checks on a network: finite edges, and a lower triangle that is empty or mirrors the upper.

use std::ops::Range;

use super::Network;
use super::edges::column_blocks;
use crate::array::{Element, Values, with_values};
use crate::error::{Result, number};
use crate::numeric::{blocks, largest_magnitude};
use crate::runtime::Context;
use crate::runtime::simd::{position, vectorized};

/// Columns of the upper triangle that are compared at once. The lower triangle is read in runs of this length.
const STRIP: usize = 64;

/// Whether some columns of the upper triangle are finite and within `slack` of their mirror image.
#[inline(always)]
fn strip_mirrors<T: Element>(all: &[T], stride: usize, cols: Range<usize>, slack: f64) -> bool {
    let close = |upper: T, lower: T| (upper.widen() - lower.widen()).abs() <= slack;
    let mut agrees = true;
    // Eight rows at a time: one cache line of the upper triangle against eight runs of the lower.
    let whole = cols.start / 8 * 8;
    for row in (0..whole).step_by(8) {
        let lower: [&[T]; 8] = std::array::from_fn(|k| &all[(row + k) * stride + cols.start..][..cols.len()]);
        let mut lanes = [0u64; 8];
        for offset in 0..cols.len() {
            let upper = &all[(cols.start + offset) * stride + row..][..8];
            for k in 0..8 {
                lanes[k] |= u64::from(!close(upper[k], lower[k][offset]));
            }
        }
        agrees &= lanes == [0; 8];
    }
    for col in cols {
        for row in whole..col {
            agrees &= close(all[col * stride + row], all[row * stride + col]);
        }
    }
    agrees
}

fn mirrors(ctx: &Context, network: &Network, slack: f64) -> Result<bool> {
    let stride = network.matrix.shape()[0];
    let verdicts = ctx.map(column_blocks(ctx, network.nodes).into_iter(), |block| {
        let mut pacer = ctx.pacer();
        for strip in blocks(block.len(), STRIP) {
            let cols = block.start + strip.start..block.start + strip.end;
            pacer.tick(cols.end * STRIP)?;
            if !with_values!(network.matrix.values(), |all| vectorized!(strip_mirrors(all, stride, cols, slack))) {
                return Ok(false);
            }
        }
        Ok(true)
    })?;
    Ok(verdicts.into_iter().all(|agrees| agrees))
}

/// The largest magnitude in the upper triangle, whose values must be finite.
fn largest_edge(ctx: &Context, network: &Network) -> Result<f64> {
    let (mut largest, mut buffer, mut pacer) = (0.0f64, Vec::new(), ctx.pacer());
    for col in 0..network.nodes {
        let mut bad = None;
        if network.matrix.is_sparse() {
            network.matrix.for_each_nonzero(col, 0..col, |row, weight| {
                largest = largest.max(weight.abs());
                bad = bad.or((!weight.is_finite()).then_some(row));
            });
        } else {
            let weights = network.above(col, &mut buffer);
            largest = largest.max(vectorized!(largest_magnitude(weights)));
            bad = vectorized!(position(weights, |weight| !weight.is_finite()));
            pacer.tick(col)?;
        }
        if let Some(row) = bad {
            let found = number(network.matrix.get(row, col));
            fail!(NonFinite, "{network} has {found} at ({}, {}); every edge must be finite", row + 1, col + 1);
        }
    }
    Ok(largest)
}

fn lower_is_zero(ctx: &Context, network: &Network) -> Result<bool> {
    let (mut buffer, mut pacer) = (Vec::new(), ctx.pacer());
    for col in 0..network.nodes {
        let (rows, mut filled) = (col + 1..network.nodes, false);
        if network.matrix.is_sparse() {
            network.matrix.for_each_nonzero(col, rows, |_, _| filled = true);
        } else {
            pacer.tick(rows.len())?;
            let weights = network.matrix.column(col, rows, &mut buffer);
            filled = vectorized!(position(weights, |weight| weight != 0.0)).is_some();
        }
        if filled {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A pair i < j whose two entries differ by more than `slack`.
fn mismatch(ctx: &Context, network: &Network, slack: f64) -> Result<Option<(usize, usize)>> {
    let mut found = None;
    for col in 0..network.nodes {
        network.matrix.for_each_nonzero(col, 0..network.nodes, |row, weight| {
            let close = (weight - network.matrix.get(col, row)).abs() <= slack;
            found = found.or((row != col && !close).then_some((row.min(col), row.max(col))));
        });
        if found.is_some() {
            break;
        }
        ctx.check()?;
    }
    Ok(found)
}

pub(super) fn check(ctx: &Context, network: &Network) -> Result<()> {
    let rounding = if matches!(network.matrix.values(), Values::F32(_)) { 1e-5 } else { 1e-10 };
    let full = !network.matrix.is_sparse();
    if full {
        // The last column understates the scale, so passing with it settles the usual case in one reading.
        let scale = largest_magnitude(network.above(network.nodes - 1, &mut Vec::new()));
        if scale.is_finite() && mirrors(ctx, network, rounding * scale)? {
            return Ok(());
        }
    }
    let largest = largest_edge(ctx, network)?;
    if lower_is_zero(ctx, network)? || full && mirrors(ctx, network, rounding * largest)? {
        return Ok(());
    }
    ensure!(largest > 0.0, Value, "{network} is filled only below the diagonal, but is read above it; transpose it");
    if let Some((i, j)) = mismatch(ctx, network, rounding * largest)? {
        let (upper, lower) = (number(network.matrix.get(i, j)), number(network.matrix.get(j, i)));
        let (i, j) = (i + 1, j + 1);
        let message = format!("({i}, {j}) is {upper} and ({j}, {i}) is {lower}; the upper triangle is used");
        ctx.warn("asymmetric", format!("{network} is not symmetric: {message}"));
    }
    Ok(())
}
