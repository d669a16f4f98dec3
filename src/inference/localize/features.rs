//! The features of all subjects, and the fit of one linear model to each of them for many draws.
//!
//! A feature is kept as its residual on the covariates, scaled to unit length. A draw then needs one product for each
//! vector of the model. The features lie in panels, side by side, so that a product with a whole panel is a sum of
//! its rows and stays in vector registers.

use std::sync::Mutex;

use crate::array::Array;
use crate::error::Result;
use crate::inference::model::{Contrasts, PERFECT_FIT, Term, Vectors, residualize};
use crate::network::{Network, Stack};
use crate::runtime::Context;
use crate::runtime::simd::{larger, smaller};

/// The features in a panel.
pub(super) const WIDTH: usize = 32;

/// One value for each feature of a panel.
pub(super) type Lanes = [f64; WIDTH];

/// One subject's values in a panel, on cache lines of their own.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(super) struct Row(Lanes);

pub(super) struct Features {
    /// Panel after panel, each with a row for every subject in the design's order.
    rows: Vec<Row>,
    subjects: usize,
    pub(super) count: usize,
}

impl Features {
    fn zeros(ctx: &Context, count: usize, subjects: usize) -> Result<Self> {
        Ok(Self { rows: ctx.zeros(count.div_ceil(WIDTH).saturating_mul(subjects), "the features")?, subjects, count })
    }

    /// `extract` writes the `count` features of one network, and has a buffer for its own use.
    pub(super) fn of_networks(
        ctx: &Context,
        stack: &Stack,
        contrasts: &Contrasts,
        count: usize,
        extract: impl Fn(&Network, &mut Vec<f64>, &mut [f64]) + Sync,
    ) -> Result<Self> {
        let features = Mutex::new(Self::zeros(ctx, count, stack.count())?);
        stack.map_with(
            ctx,
            contrasts.design.places().into_iter(),
            |[values, buffer]: &mut [Vec<f64>; 2], network, place| {
                values.resize(count, 0.0);
                extract(network, buffer, values);
                let rows = &mut features.lock().expect("copying cannot panic").rows;
                for (row, values) in rows.iter_mut().skip(place).step_by(stack.count()).zip(values.chunks(WIDTH)) {
                    row.0[..values.len()].copy_from_slice(values);
                }
                Ok(())
            },
        )?;
        features.into_inner().expect("copying cannot panic").adjusted(ctx, contrasts)
    }

    /// From a table with a row for each subject.
    pub(super) fn of_table(ctx: &Context, table: Array, contrasts: &Contrasts) -> Result<Self> {
        let (subjects, count) = table.matrix_shape()?;
        let mut features = Self::zeros(ctx, count, subjects)?;
        for (feature, values) in table.finite(ctx)?.chunks(subjects).enumerate() {
            let panel = &mut features.rows[feature / WIDTH * subjects..];
            panel
                .iter_mut()
                .zip(&contrasts.design.order)
                .for_each(|(row, &subject)| row.0[feature % WIDTH] = values[subject]);
        }
        features.adjusted(ctx, contrasts)
    }

    fn adjusted(mut self, ctx: &Context, contrasts: &Contrasts) -> Result<Self> {
        let covariates = &contrasts.model.basis[..contrasts.model.nuisance];
        ctx.for_each_with(self.rows.chunks_mut(self.subjects), |values: &mut Vec<f64>, panel| {
            for lane in 0..WIDTH {
                values.clear();
                values.extend(panel.iter().map(|row| row.0[lane]));
                residualize(values, covariates, 1e-10);
                panel.iter_mut().zip(&*values).for_each(|(row, &value)| row.0[lane] = value);
            }
            Ok(())
        })?;
        Ok(self)
    }

    pub(super) fn panels(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunks(self.subjects)
    }
}

#[inline(always)]
fn product(panel: &[Row], terms: &[Term]) -> Lanes {
    let mut sums = [0.0; WIDTH];
    for term in terms {
        let row = &panel[term.subject as usize].0;
        for k in 0..WIDTH {
            sums[k] += term.weight * row[k];
        }
    }
    sums
}

/// The fit of each feature of a panel in one draw: the share of the variance that the covariates leave and the predictor
/// explains. It rises with t and F, and costs no root. It is negative for a negative effect of a single vector.
#[inline(always)]
pub(super) fn fit(panel: &[Row], contrasts: &Contrasts, vectors: &Vectors, draw: usize) -> Lanes {
    let (first, nuisance, count) = (draw * contrasts.count(), contrasts.model.nuisance, contrasts.count());
    let mut explained = product(panel, vectors.get(first + nuisance));
    if count == nuisance + 1 {
        explained.iter_mut().for_each(|value| *value *= value.abs());
    } else {
        explained.iter_mut().for_each(|value| *value *= *value);
        for vector in first + nuisance + 1..first + count {
            let products = product(panel, vectors.get(vector));
            (0..WIDTH).for_each(|k| explained[k] += products[k] * products[k]);
        }
    }
    if nuisance > 0 {
        let mut left = [1.0; WIDTH];
        for vector in first..first + nuisance {
            let products = product(panel, vectors.get(vector));
            (0..WIDTH).for_each(|k| left[k] -= products[k] * products[k]);
        }
        (0..WIDTH).for_each(|k| explained[k] = smaller(larger(explained[k] / larger(left[k], PERFECT_FIT), -1.0), 1.0));
    }
    explained
}

/// The smallest fit that equals this one but for rounding.
pub(super) fn tie(fit: f64) -> f64 {
    fit - 1e-11 * fit.sqrt() - 1e-24
}

/// Turns fits into t or F statistics, and back.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    /// Whether the statistic is t.
    pub(super) is_signed: bool,
    /// The degrees of freedom of the residual over those of the predictor.
    pub(super) degrees: f64,
}

impl Scale {
    /// F, or the square of t, for a positive fit. All perfect fits give one large finite value.
    #[inline(always)]
    pub(super) fn capped_f(self, fit: f64) -> f64 {
        let fit = smaller(fit, 1.0 - PERFECT_FIT);
        self.degrees * fit / (1.0 - fit)
    }

    pub(super) fn statistic(self, fit: f64) -> f64 {
        let f = if fit.abs() >= 1.0 - PERFECT_FIT { f64::INFINITY } else { self.capped_f(fit.abs()) };
        if self.is_signed { f.sqrt().copysign(fit) + 0.0 } else { f }
    }

    /// The fit at which the statistic is `level`.
    pub(super) fn fit_at(self, level: f64) -> f64 {
        1.0 / (1.0 + self.degrees / if self.is_signed { level * level } else { level })
    }
}
