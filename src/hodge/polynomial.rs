//! Short diffusion steps by the Chebyshev series of the exponential (Tal-Ezer 1989).
//!
//! The series needs about 6·√(t·λ) products with the Laplacian, which is applied through the boundary matrices.

use super::laplacian::around_edges;
use super::least_squares::eigenvalue_bound;
use super::linear_map::LinearMap;
use crate::array::sparse::{Builder, Columns, transposed};
use crate::complex::Chain;
use crate::error::Result;
use crate::linalg::gram;
use crate::runtime::Context;
use crate::vector::{add_scaled, dot};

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
pub(super) struct Laplacian {
    map: LinearMap,
    pub(super) bound: f64,
    /// Just above the largest degree, which in most complexes is much nearer the top of the spectrum.
    likely: f64,
    /// The entries of C, and the multiplications that forming C·C' would take.
    pub(super) entries: f64,
    pub(super) products: f64,
}

impl Laplacian {
    pub(super) fn new(ctx: &Context, chain: &Chain) -> Result<Self> {
        let (edges, triangles) = around_edges(chain)?;
        let nodes = transposed(ctx, edges)?;
        let parts: Vec<Columns> = [Some(nodes.view()), triangles].into_iter().flatten().map(Columns::of).collect();
        let mut joined =
            Builder::new(ctx, parts.iter().map(Columns::cols).sum(), parts.iter().map(|part| part.value.len()).sum())?;
        parts.iter().for_each(|part| joined.append(*part));
        let joined = joined.finish(edges.cols());
        let (columns, map) = (Columns::of(joined.view()), LinearMap::new(ctx, joined.view())?);
        let longest = columns
            .start
            .windows(2)
            .map(|span| columns.value[span[0]..span[1]].iter().map(|value| value * value).sum())
            .fold(0.0, f64::max);
        // The two terms of the Laplacian act on orthogonal spaces, so its largest eigenvalue is the larger of theirs.
        let bound = parts.into_iter().map(eigenvalue_bound).fold(0.0, f64::max);
        Ok(Self {
            map,
            bound,
            likely: bound.min(1.2 * longest),
            entries: joined.nnz() as f64,
            products: gram::products(columns),
        })
    }

    /// Writes the flow at each time into that time's slice.
    pub(super) fn diffuse(&self, ctx: &Context, flow: &[f64], targets: &mut [(f64, &mut [f64])]) -> Result<()> {
        let mut top = self.likely;
        while !self.sum_series(ctx, flow, top, targets)? {
            top = self.bound.min(1.5 * top);
        }
        targets.iter_mut().for_each(|(_, out)| out.copy_from_slice(&self.map.rows.leave(out)));
        Ok(())
    }

    /// Sums the series for a spectrum up to `top`. Beyond it the polynomials grow, and if they show that, it gives up.
    fn sum_series(&self, ctx: &Context, flow: &[f64], top: f64, targets: &mut [(f64, &mut [f64])]) -> Result<bool> {
        let (mut series, mut held) = (ctx.reserve(targets.len(), "the series for all times")?, 0);
        for (time, _) in &*targets {
            let terms = coefficients(time * top / 2.0);
            held += terms.len();
            ctx.admit_growth::<f64>(held, terms.len(), "the series for all times")?;
            series.push(terms);
        }
        let (terms, ceiling) = (series.iter().map(Vec::len).max().unwrap_or(0), 4.0 * dot(flow, flow));
        let (mut current, mut middle) = (self.map.rows.enter(flow), self.map.forward.new_input());
        let (mut previous, mut next) = (self.map.backward.new_input(), self.map.backward.new_input());
        targets.iter_mut().for_each(|(_, out)| out.fill(0.0));
        ctx.begin("diffusion", terms as u64);
        for k in 0..terms {
            if k > 0 {
                // The polynomials are taken at −y = 1 − 2Δ/top, which absorbs the signs.
                let twice = if k == 1 { 1.0 } else { 2.0 };
                let factor = 2.0 * twice / top;
                self.map.backward.apply(ctx, &current, &mut middle)?;
                self.map.forward.apply_then(ctx, &middle, &mut next, |at, part| {
                    for (next, (current, previous)) in part.iter_mut().zip(current[at..].iter().zip(&previous[at..])) {
                        *next = twice * current - factor * *next - previous;
                    }
                })?;
                (previous, current, next) = (current, next, previous);
            }
            if top < self.bound && (k % 4 == 3 || k + 1 == terms) && dot(&current, &current) > ceiling {
                return Ok(false);
            }
            for ((_, out), series) in targets.iter_mut().zip(&series).filter(|(_, series)| k < series.len()) {
                add_scaled(out, series[k], &current);
            }
            ctx.advance(1)?;
        }
        Ok(true)
    }

    pub(super) fn apply(&self, ctx: &Context, flow: &[f64]) -> Result<Vec<f64>> {
        let (mut middle, mut out) = (self.map.forward.new_input(), vec![0.0; flow.len()]);
        self.map.backward.apply(ctx, &self.map.rows.enter(flow), &mut middle)?;
        self.map.forward.apply(ctx, &middle, &mut out).map(|()| self.map.rows.leave(&out))
    }
}
