//! The value checks on a network: finite edges, and a lower triangle that is empty or mirrors the upper.

use std::fmt::Display;
use std::ops::Range;

use pulp::{Simd, WithSimd};
use rand::RngExt;

use super::Network;
use crate::array::Array;
use crate::error::{Result, number};
use crate::runtime::simd::{arch, position, prefetch, vectorized};
use crate::runtime::{Context, blocks, random_stream};
use crate::vector::largest_magnitude;

/// Columns that are read at once.
const ABREAST: usize = 4;

/// What the columns `cols` of the matrix A contribute to (A − A')·`probe`, diagonal left out.
///
/// Column j adds itself, times entry j of the probe, to A·probe, and its dot product with the probe is entry j of
/// A'·probe. So both products come from one reading of the column.
struct Gap<'a> {
    ctx: &'a Context,
    network: &'a Network<'a>,
    probe: &'a [f64],
    cols: Range<usize>,
}

impl WithSimd for Gap<'_> {
    type Output = Result<Vec<f64>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self { ctx, network, probe, cols } = self;
        let (nodes, width) = (network.nodes, S::F64_LANES);
        let (mut gap, mut buffers, mut pacer) = (vec![0.0; nodes], [const { Vec::new() }; ABREAST], ctx.pacer());
        for first in cols.clone().step_by(ABREAST) {
            let count = ABREAST.min(cols.end - first);
            // Missing columns repeat the last, with a factor of zero.
            let (mut columns, mut factors) = ([&[][..]; ABREAST], [simd.splat_f64s(0.0); ABREAST]);
            for (k, buffer) in buffers.iter_mut().enumerate() {
                columns[k] = network.matrix.column(first + k.min(count - 1), 0..nodes, buffer);
                factors[k] = simd.splat_f64s(if k < count { probe[first + k] } else { 0.0 });
            }
            let mut next = network.upcoming(first + ABREAST, columns[0]);
            // The rows in between hold the diagonal, and what does not fill a vector.
            let between = first / width * width..nodes - (nodes - first - count) / width * width;
            let mut sums = [simd.splat_f64s(0.0); ABREAST];
            for rows in [0..between.start, between.end..nodes] {
                let gap = S::as_mut_simd_f64s(&mut gap[rows.clone()]).0;
                let probe = &S::as_simd_f64s(&probe[rows.clone()]).0[..gap.len()];
                let mut vectors = [probe; ABREAST];
                for (vectors, column) in vectors.iter_mut().zip(columns) {
                    *vectors = &S::as_simd_f64s(&column[rows.clone()]).0[..gap.len()];
                }
                for (at, gap) in gap.iter_mut().enumerate() {
                    (0..ABREAST * width).step_by(8).for_each(|line| prefetch(next.wrapping_add(line)));
                    next = next.wrapping_add(ABREAST * width);
                    for k in 0..ABREAST {
                        sums[k] = simd.mul_add_e_f64s(vectors[k][at], probe[at], sums[k]);
                        *gap = simd.mul_add_e_f64s(vectors[k][at], factors[k], *gap);
                    }
                }
            }
            for (col, (column, sum)) in (first..first + count).zip(columns.into_iter().zip(sums)) {
                let mut sum = simd.reduce_sum_f64s(sum);
                for row in between.clone().filter(|&row| row != col) {
                    sum += column[row] * probe[row];
                    gap[row] += column[row] * probe[col];
                }
                gap[col] -= sum;
            }
            pacer.tick(ABREAST * nodes)?;
        }
        Ok(gap)
    }
}

/// The largest entry of (A − A')·v for a fixed random v, diagonal left out; infinite if an entry of A is not finite.
///
/// This is Freivalds' check. Unlike comparing mirror entries it reads the matrix in storage order, at memory speed.
fn asymmetry(ctx: &Context, network: &Network) -> Result<f64> {
    let (nodes, mut rng) = (network.nodes, random_stream(0, 0));
    let probe: Vec<f64> = (0..nodes).map(|_| rng.random_range(1.0..2.0)).collect();
    let parts = ctx.map(blocks(nodes, nodes.div_ceil(64).max(512)), |cols| {
        arch().dispatch(Gap { ctx, network, probe: &probe, cols })
    })?;
    let gaps = (0..nodes).map(|node| parts.iter().map(|gap| gap[node]).sum::<f64>().abs());
    Ok(gaps.fold(0.0, |largest, gap| if gap.is_nan() { f64::INFINITY } else { gap.max(largest) }))
}

/// The largest finite magnitude in the upper triangle. Fails on a value that the network does not allow.
pub(crate) fn largest_edge(ctx: &Context, network: &Network) -> Result<f64> {
    let (mut largest, mut buffer, mut pacer) = (0.0f64, Vec::new(), ctx.pacer());
    for col in 0..network.nodes {
        if !network.matrix.is_sparse() {
            pacer.tick(col)?;
            let weights = network.above(col, &mut buffer);
            if vectorized!(position(weights, |weight| !weight.is_finite())).is_none() {
                largest = largest.max(vectorized!(largest_magnitude(weights)));
                continue;
            }
        }
        let mut bad = None;
        network.matrix.for_each_nonzero(col, 0..col, |row, weight| match weight {
            f64::INFINITY if network.allows_infinity => {}
            _ if weight.is_finite() => largest = largest.max(weight.abs()),
            _ => bad = bad.or(Some(row)),
        });
        if let Some(row) = bad {
            let found = number(network.matrix.get(row, col));
            let wanted = if network.allows_infinity { "finite, or Inf for no edge" } else { "finite" };
            fail!(NonFinite, "{network} has {found} at ({}, {}); every edge must be {wanted}", row + 1, col + 1);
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

/// A pair i < j whose one entry is more than `slack` from `sign` times the other.
fn mismatch(ctx: &Context, network: &Network, sign: f64, slack: f64) -> Result<Option<(usize, usize)>> {
    let mut found = None;
    for col in 0..network.nodes {
        network.matrix.for_each_nonzero(col, 0..network.nodes, |row, weight| {
            let mirrored = sign * network.matrix.get(col, row);
            let close = weight == mirrored || (weight - mirrored).abs() <= slack;
            found = found.or((row != col && !close).then_some((row.min(col), row.max(col))));
        });
        if found.is_some() {
            break;
        }
        ctx.check()?;
    }
    Ok(found)
}

/// How far mirror entries may differ, as a share of the largest edge.
pub(super) fn rounding(matrix: &Array) -> f64 {
    if matrix.is_single() { 1e-4 } else { 1e-10 }
}

/// Warns that the entries (i, j) and (j, i), for i < j, are not as the `wanted` symmetry has them.
pub(super) fn warn_of_mismatch(ctx: &Context, name: &dyn Display, matrix: &Array, [i, j]: [usize; 2], wanted: &str) {
    let (upper, lower, i, j) = (number(matrix.get(i, j)), number(matrix.get(j, i)), i + 1, j + 1);
    let message = format!("({i}, {j}) is {upper} and ({j}, {i}) is {lower}; the upper triangle is used");
    ctx.warn("asymmetric", format!("{name} is not {wanted}: {message}"));
}

/// Deals with a lower triangle that is not zero and should be `sign` times the upper one.
fn check_mirror(ctx: &Context, network: &Network, sign: f64, largest: f64) -> Result<()> {
    if let Some((i, j)) = mismatch(ctx, network, sign, rounding(&network.matrix) * largest)? {
        ensure!(
            largest > 0.0,
            Value,
            "{network} is filled only below the diagonal, but is read above it; transpose it"
        );
        warn_of_mismatch(ctx, network, &network.matrix, [i, j], if sign > 0.0 { "symmetric" } else { "antisymmetric" });
    }
    Ok(())
}

/// Checks an undirected network.
pub(super) fn check(ctx: &Context, network: &Network) -> Result<()> {
    let gap = if network.matrix.is_sparse() { f64::INFINITY } else { asymmetry(ctx, network)? };
    let within_rounding = |scale: f64| gap.is_finite() && gap <= rounding(&network.matrix) * scale;
    // The tolerance is relative to the largest weight, which is not known yet. The largest of the last column is no
    // larger, so a network that passes with it is symmetric, and is read only once.
    if gap.is_finite() && within_rounding(largest_magnitude(network.above(network.nodes - 1, &mut Vec::new()))) {
        return Ok(());
    }
    let largest = largest_edge(ctx, network)?;
    if within_rounding(largest) || lower_is_zero(ctx, network)? {
        return Ok(());
    }
    check_mirror(ctx, network, 1.0, largest)
}

/// Checks a matrix of flows.
pub(super) fn check_flow(ctx: &Context, network: &Network) -> Result<()> {
    let largest = largest_edge(ctx, network)?;
    if lower_is_zero(ctx, network)? { Ok(()) } else { check_mirror(ctx, network, -1.0, largest) }
}

/// Checks a matrix that may be either, and tells whether it is antisymmetric.
pub(super) fn check_either(ctx: &Context, network: &Network) -> Result<bool> {
    let largest = largest_edge(ctx, network)?;
    if mismatch(ctx, network, -1.0, rounding(&network.matrix) * largest)?.is_none() {
        return Ok(true);
    }
    check(ctx, network).map(|()| false)
}
