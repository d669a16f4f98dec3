//! Diffusion of a flow, by the Chebyshev series of the exponential (Tal-Ezer 1989).
//!
//! The series needs about √(t·λ) products with the Laplacian, which is applied through the boundary matrices and never
//! formed. Long times go in growing stages, and end once all but the harmonic part has decayed.

use super::decompose::count_flows;
use super::laplacian::around_edges;
use super::least_squares::eigenvalue_bound;
use super::solver::Solver;
use crate::array::sparse::{Builder, Columns, transposed};
use crate::array::{Array, Matrix};
use crate::complex::Chain;
use crate::error::Result;
use crate::numeric::operator::Operator;
use crate::numeric::{add_scaled, binary_unit, dot, largest_magnitude};
use crate::runtime::Context;

/// Times up to this, in units of one over the largest eigenvalue, share one series of about 500 terms.
const FIRST_STAGE: f64 = 8e3;
const LONGEST_STAGE: f64 = 1e10;

/// The coefficients of exp(−z·(1 + y)) in the Chebyshev polynomials of y, less their alternating signs.
fn coefficients(z: f64) -> Vec<f64> {
    // The ratios of the Bessel functions I_k(z), by their continued fraction from far beyond the last that matters.
    let mut terms = vec![1.0; (12.0 * z.sqrt()) as usize + 40];
    let mut ratio = 0.0;
    for (k, term) in terms.iter_mut().enumerate().skip(1).rev() {
        ratio = z / (2.0 * k as f64 + z * ratio);
        *term = ratio;
    }
    terms[1] *= 2.0;
    (1..terms.len()).for_each(|k| terms[k] *= terms[k - 1]);
    let (total, mut tail) = (terms.iter().rev().sum::<f64>(), 0.0);
    while terms
        .pop_if(|term| {
            tail += *term;
            tail < 1e-15 * total
        })
        .is_some()
    {}
    terms.iter().map(|term| term / total).collect()
}

/// The edge Laplacian as C·C' with C = [B1' B2], and a bound on its spectrum.
struct Laplacian {
    outward: Operator,
    inward: Operator,
    bound: f64,
}

impl Laplacian {
    fn new(ctx: &Context, chain: &Chain) -> Result<Self> {
        let (edges, triangles) = around_edges(chain)?;
        let nodes = transposed(ctx, edges)?;
        let parts: Vec<Columns> = [Some(nodes.view()), triangles].into_iter().flatten().map(Columns::of).collect();
        let mut joined =
            Builder::new(ctx, parts.iter().map(Columns::cols).sum(), parts.iter().map(|part| part.value.len()).sum())?;
        parts.iter().for_each(|part| (0..part.cols()).for_each(|col| joined.push_column(part.entries(col))));
        let joined = joined.finish(edges.cols());
        Ok(Self {
            outward: Operator::transpose_of(ctx, Columns::of(joined.view()))?,
            inward: Operator::transpose_of(ctx, Columns::of(transposed(ctx, joined.view())?.view()))?,
            // The two terms act on orthogonal spaces.
            bound: parts.into_iter().map(eigenvalue_bound).fold(0.0, f64::max),
        })
    }

    /// Adds the flow at each time to that time's slice.
    fn add_diffused(&self, ctx: &Context, flow: &[f64], targets: &mut [(f64, &mut [f64])]) -> Result<()> {
        let series: Vec<Vec<f64>> = targets.iter().map(|target| coefficients(target.0 * self.bound / 2.0)).collect();
        let terms = series.iter().map(Vec::len).max().unwrap_or(0);
        let (mut current, mut middle) = ([flow, &[0.0]].concat(), self.inward.new_input());
        let (mut previous, mut next) = (self.outward.new_input(), self.outward.new_input());
        ctx.begin("diffusion", terms as u64);
        for k in 0..terms {
            if k > 0 {
                // The polynomials are taken at −y = 1 − 2Δ/bound, which absorbs the signs.
                let twice = if k == 1 { 1.0 } else { 2.0 };
                let factor = 2.0 * twice / self.bound;
                self.outward.apply(ctx, &current, &mut middle)?;
                self.inward.apply_then(ctx, &middle, &mut next, |at, part| {
                    for (next, (current, previous)) in part.iter_mut().zip(current[at..].iter().zip(&previous[at..])) {
                        *next = twice * current - factor * *next - previous;
                    }
                })?;
                (previous, current, next) = (current, next, previous);
            }
            for ((_, out), series) in targets.iter_mut().zip(&series).filter(|(_, series)| k < series.len()) {
                add_scaled(out, series[k], &current);
            }
            ctx.advance(1)?;
        }
        Ok(())
    }

    /// Fills the slices of ascending long times.
    fn diffuse_long(
        &self,
        ctx: &Context,
        solver: &Solver,
        flow: &[f64],
        targets: &mut [(f64, &mut [f64])],
    ) -> Result<()> {
        let negligible = 1e-26 * dot(flow, flow);
        let (mut lasting, mut fading) = (vec![0.0; flow.len()], flow.to_vec());
        let separate = |lasting: &mut [f64], fading: &mut [f64]| {
            let harmonic = solver.harmonic(ctx, fading)?;
            add_scaled(lasting, 1.0, &harmonic);
            add_scaled(fading, -1.0, &harmonic);
            Ok(())
        };
        separate(&mut lasting, &mut fading)?;
        let (mut now, mut stage) = (0.0, FIRST_STAGE);
        for (time, out) in targets {
            while now < *time && time.is_finite() && dot(&fading, &fading) > negligible {
                let (then, mut later) = (time.min(now + stage / self.bound), vec![0.0; flow.len()]);
                self.add_diffused(ctx, &fading, &mut [(then - now, &mut later)])?;
                (now, fading, stage) = (then, later, LONGEST_STAGE.min(4.0 * stage));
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
}

/// exp(−t·Δ)·flow for the edge Laplacian Δ, one column for each time from 0 to infinity (`Hodge_diffusion`).
/// Errors are relative to the length of the initial flow.
pub fn diffuse(ctx: &Context, flow: Array, chain: &Chain, times: Array) -> Result<Matrix> {
    let edges = around_edges(chain)?.0.cols();
    ensure!(count_flows(&flow, edges)? == 1, Shape, "{flow} is {}; it must be one flow", flow.size());
    ctx.admit(8e3 * times.vector()?.len() as f64, "the series for all times")?;
    let mut out = ctx.result(edges, times.len(), "the diffused flows")?;
    let (flow, times) = (flow.finite(ctx)?, times.checked(ctx, "at least 0", |time| time >= 0.0)?);
    let unit = binary_unit(largest_magnitude(&flow));
    let flow: Vec<f64> = flow.iter().map(|value| value / unit).collect();
    let mut prepared = ctx.map(0..2, |task| {
        if task == 0 { Laplacian::new(ctx, chain).map(Some) } else { chain.require_exact(ctx, 2).map(|()| None) }
    })?;
    let laplacian = prepared.remove(0).expect("the first task builds it");
    let mut targets: Vec<(f64, &mut [f64])> = times.iter().copied().zip(out.parts_mut(times.len())).collect();
    targets.sort_by(|a, b| a.0.total_cmp(&b.0));
    let split = targets.partition_point(|target| target.0 * laplacian.bound <= FIRST_STAGE);
    let (short, long) = targets.split_at_mut(split);
    laplacian.add_diffused(ctx, &flow, short)?;
    if !long.is_empty() {
        laplacian.diffuse_long(ctx, &Solver::new(ctx, chain, true)?, &flow, long)?;
    }
    out.iter_mut().for_each(|value| *value *= unit);
    Ok(out)
}
