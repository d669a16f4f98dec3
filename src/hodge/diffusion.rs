//! Diffusion of a flow. Short times share one series; long ones go in growing stages, and end once all but the
//! harmonic part has decayed.

use super::decompose::count_flows;
use super::laplacian::around_edges;
use super::polynomial::Laplacian;
use super::resolvent::Resolvent;
use super::solver::Solver;
use crate::array::{Array, Matrix};
use crate::complex::Chain;
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{add_scaled, binary_unit, dot, largest_magnitude};

// Times in units of one over the largest eigenvalue: the longest for one series of about 500 terms, the longest for any
// series, and that beyond which double precision cannot tell the slowest modes from harmonic ones.
const FIRST_STAGE: f64 = 8e3;
const LONGEST_SERIES: f64 = 1e10;
const HORIZON: f64 = 1e15;

/// Fills the slices of ascending long times.
fn diffuse_long(
    ctx: &Context,
    chain: &Chain,
    laplacian: &Laplacian,
    flow: &[f64],
    targets: &mut [(f64, &mut [f64])],
) -> Result<()> {
    let (solver, scale) = (Solver::new(ctx, chain, true)?, dot(flow, flow).sqrt());
    let (mut lasting, mut fading) = (vec![0.0; flow.len()], flow.to_vec());
    let separate = |lasting: &mut [f64], fading: &mut [f64]| {
        let harmonic = solver.harmonic(ctx, fading)?;
        add_scaled(lasting, 1.0, &harmonic);
        add_scaled(fading, -1.0, &harmonic);
        Ok(())
    };
    separate(&mut lasting, &mut fading)?;
    let too_stiff = || {
        error!(Value, "the decay rates of B span too many orders of magnitude for such a time; use Inf or a smaller t")
    };
    let (mut now, mut stage, mut resolvent) = (0.0, FIRST_STAGE, None);
    for (time, out) in targets {
        while now < *time && time.is_finite() && dot(&fading, &fading).sqrt() > 1e-12 * scale {
            let then = time.min(now + stage / laplacian.bound);
            let length = (then - now) * laplacian.bound;
            // One entry of a product takes about as long as twenty operations of a factorisation.
            if resolvent.is_none() && length > 20.0 * FIRST_STAGE {
                resolvent = Resolvent::new(ctx, chain, laplacian, 240.0 * length.sqrt() * laplacian.entries)?;
            }
            if let Some(resolvent) = resolvent.as_ref().filter(|_| length > 20.0 * FIRST_STAGE) {
                fading = resolvent
                    .step(ctx, &fading, then - now, scale)?
                    .filter(|_| length < HORIZON)
                    .ok_or_else(too_stiff)?;
            } else if length <= LONGEST_SERIES {
                let start = std::mem::replace(&mut fading, vec![0.0; flow.len()]);
                laplacian.diffuse(ctx, &start, &mut [(then - now, &mut fading)])?;
            } else {
                return Err(too_stiff());
            }
            (now, stage) = (then, if length > stage / 2.0 { 8.0 * stage } else { stage });
            // Rounding leaves a harmonic trace, which would never fade.
            separate(&mut lasting, &mut fading)?;
        }
        out.copy_from_slice(&lasting);
        if now == *time {
            add_scaled(out, 1.0, &fading);
        }
    }
    Ok(())
}

/// exp(−t·Δ)·flow for the edge Laplacian Δ, one column for each time from 0 to infinity (`Hodge_diffusion`).
/// Errors are relative to the length of the initial flow.
pub fn diffuse(ctx: &Context, flow: Array, chain: &Chain, times: Array) -> Result<Matrix> {
    let edges = around_edges(chain)?.0.cols();
    ensure!(count_flows(&flow, edges)? == 1, Shape, "{flow} is {}; it must be one flow", flow.size());
    let mut out = ctx.result(edges, times.vector()?.len(), "the diffused flows")?;
    let (flow, times) = (flow.finite(ctx)?, times.checked(ctx, "at least 0", |time| time >= 0.0)?);
    let unit = binary_unit(largest_magnitude(&flow));
    let flow: Vec<f64> = flow.iter().map(|value| value / unit).collect();
    chain.require_exact(ctx, 2)?;
    let laplacian = Laplacian::new(ctx, chain)?;
    let mut targets = ctx.collect(times.iter().copied().zip(out.parts_mut(times.len())), "the list of times")?;
    targets.sort_by(|a, b| a.0.total_cmp(&b.0));
    let split = targets.partition_point(|target| target.0 * laplacian.bound <= FIRST_STAGE);
    let (short, long) = targets.split_at_mut(split);
    laplacian.diffuse(ctx, &flow, short)?;
    if !long.is_empty() {
        diffuse_long(ctx, chain, &laplacian, &flow, long)?;
    }
    out.iter_mut().for_each(|value| *value *= unit);
    Ok(out)
}
