//! Long diffusion steps through a factorised, shifted Laplacian (van den Eshof and Hochbruck 2006).
//!
//! exp(−tΔ) is a smooth function of (I + tΔ/20)^−1, whose spectrum lies in (0, 1]. Its Chebyshev series has a fixed
//! length, however slowly the flow decays.

use std::f64::consts::PI;

use super::polynomial::Laplacian;
use crate::complex::Chain;
use crate::error::Result;
use crate::linalg::factor::{Analysis, Factor};
use crate::runtime::{Context, bytes_of};
use crate::vector::{add_scaled, dot};

/// The shift is this over the time.
const SHIFT: f64 = 20.0;
const TERMS: usize = 48;

fn coefficients() -> impl Iterator<Item = f64> {
    const NODES: usize = 256;
    (0..TERMS).map(|k| {
        let angles = (0..NODES).map(|node| PI * (node as f64 + 0.5) / NODES as f64);
        let sum: f64 =
            angles.map(|angle| (-SHIFT * (angle / 2.0).tan().powi(2)).exp() * (k as f64 * angle).cos()).sum();
        sum * if k == 0 { 1.0 } else { 2.0 } / NODES as f64
    })
}

pub(super) struct Resolvent<'a> {
    laplacian: &'a Laplacian,
    analysis: Analysis,
}

impl<'a> Resolvent<'a> {
    /// `None` if forming and factorising the Laplacian would take more than `budget` operations.
    pub(super) fn new(ctx: &Context, chain: &Chain, laplacian: &'a Laplacian, budget: f64) -> Result<Option<Self>> {
        if 100.0 * laplacian.products > budget
            || ctx.admit(bytes_of::<(usize, f64)>(laplacian.products as usize), "").is_err()
        {
            return Ok(None);
        }
        let matrix = super::edge_laplacian(ctx, chain)?;
        // An edge that touches nothing has no diagonal entry to shift.
        if matrix.diag().nnz() < matrix.rows() {
            return Ok(None);
        }
        Ok(Analysis::new(ctx, matrix, budget)?.map(|analysis| Self { laplacian, analysis }))
    }

    /// shift·(Δ + shift)^−1·target by iterative refinement; `None` if that does not reach `tolerance`.
    fn solve(
        &self,
        ctx: &Context,
        factor: &Factor,
        shift: f64,
        target: &[f64],
        tolerance: f64,
    ) -> Result<Option<Vec<f64>>> {
        let (mut solution, mut error) = (vec![0.0; target.len()], f64::INFINITY);
        loop {
            let image = self.laplacian.apply(ctx, &solution)?;
            let mut update: Vec<f64> =
                (0..target.len()).map(|k| shift * (target[k] - solution[k]) - image[k]).collect();
            factor.solve(&mut update);
            add_scaled(&mut solution, 1.0, &update);
            let before = std::mem::replace(&mut error, dot(&update, &update).sqrt());
            if error <= tolerance / 100.0 || error.is_nan() || error > before / 2.0 {
                return Ok((error <= tolerance).then_some(solution));
            }
        }
    }

    /// The flow after `time`; `None` if it cannot be had to about 1e-11 of `scale`.
    pub(super) fn step(&self, ctx: &Context, flow: &[f64], time: f64, scale: f64) -> Result<Option<Vec<f64>>> {
        let Some(factor) = self.analysis.factorize(ctx, SHIFT / time)? else { return Ok(None) };
        let (mut previous, mut current, mut out) = (vec![0.0; flow.len()], flow.to_vec(), vec![0.0; flow.len()]);
        ctx.begin("diffusion", TERMS as u64);
        for (k, coefficient) in coefficients().enumerate() {
            add_scaled(&mut out, coefficient, &current);
            let Some(mut next) = self.solve(ctx, &factor, SHIFT / time, &current, 1e-12 * scale)? else {
                return Ok(None);
            };
            let twice = if k == 0 { 1.0 } else { 2.0 };
            (0..flow.len()).for_each(|edge| next[edge] = twice * (2.0 * next[edge] - current[edge]) - previous[edge]);
            (previous, current) = (current, next);
            ctx.advance(1)?;
        }
        Ok(Some(out))
    }
}
