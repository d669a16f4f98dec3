//! Projection on the span of independent sparse vectors, by a factorised Gram matrix and iterative refinement.

use super::least_squares::Fit;
use crate::array::Sparse;
use crate::array::sparse::{Columns, transposed};
use crate::error::Result;
use crate::linalg::factor::{Analysis, Factor};
use crate::linalg::gram;
use crate::runtime::Context;
use crate::vector::{add_scaled, dot};

/// Factorising may cost this many operations for each entry of the vectors; beyond, iterating is likely cheaper.
const BUDGET_PER_ENTRY: f64 = 5e4;

pub(super) struct Projector {
    /// One vector in each row.
    vectors: Sparse,
    factor: Factor,
}

impl Projector {
    /// `None` if the factorisation would be too dear, or breaks down.
    pub(super) fn new(ctx: &Context, vectors: Sparse) -> Result<Option<Self>> {
        let (columns, budget) = (Columns::of(vectors.view()), 1e9 + BUDGET_PER_ENTRY * vectors.nnz() as f64);
        let products = gram::products(columns);
        if vectors.rows() == 0
            || 50.0 * products > budget
            || ctx.admit(gram::bytes((products as usize).min(vectors.rows().pow(2))), "").is_err()
        {
            return Ok(None);
        }
        let product = gram::sum(ctx, &[[columns, Columns::of(transposed(ctx, vectors.view())?.view())]])?;
        let Some(analysis) = Analysis::new(ctx, product, budget)? else { return Ok(None) };
        Ok(analysis
            .factorize(ctx, 0.0)?
            .filter(|factor| factor.negatives() == 0)
            .map(|factor| Self { vectors, factor }))
    }

    /// `None` if refinement does not reach about 12 digits of `scale`.
    pub(super) fn fit(&self, ctx: &Context, target: &[f64], scale: f64) -> Result<Option<Fit>> {
        let vectors = Columns::of(self.vectors.view());
        let mut fit = Fit { residual: target.to_vec(), coefficients: vec![0.0; vectors.rows], error: f64::INFINITY };
        for _ in 0..60 {
            let mut update = vec![0.0; vectors.rows];
            for (col, &value) in fit.residual.iter().enumerate() {
                vectors.entries(col).for_each(|(row, entry)| update[row] += entry * value);
            }
            self.factor.solve(&mut update);
            // Correcting the residual itself, and not recomputing it from large coefficients, keeps its digits.
            let change: Vec<f64> = (0..target.len())
                .map(|col| vectors.entries(col).map(|(row, entry)| entry * update[row]).sum())
                .collect();
            add_scaled(&mut fit.residual, -1.0, &change);
            add_scaled(&mut fit.coefficients, 1.0, &update);
            let before = std::mem::replace(&mut fit.error, dot(&change, &change).sqrt());
            if fit.error <= 1e-13 * scale || fit.error.is_nan() || fit.error > before / 2.0 {
                break;
            }
            ctx.check()?;
        }
        Ok((fit.error <= 1e-12 * scale).then_some(fit))
    }
}
