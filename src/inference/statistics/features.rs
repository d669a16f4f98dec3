//! The features of all subjects, and the fit of one linear model to each of them for many draws.
//!
//! A feature is kept as its residual on the covariates, scaled to unit length. A draw then needs one product for each
//! vector of the model. The features lie in panels, side by side, so that a product with a whole panel is a sum of
//! its rows and stays in vector registers.

use std::sync::Mutex;

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::effects::{Effect, Estimator};
pub(crate) use super::rough::WIDTH;
use super::rough::{Rough, rounded};
use crate::array::Array;
use crate::error::Result;
use crate::inference::design::model::{Absorbed, Model, PERFECT_FIT};
use crate::inference::design::vectors::{Layout, Term, Vectors};
use crate::network::{Network, Stack};
use crate::runtime::Context;
use crate::runtime::simd::{larger, smaller, vectorized};
use crate::vector::{add_scaled, dot};

/// One value for each feature of a panel.
pub(crate) type Lanes = [f64; WIDTH];

/// One subject's values in a panel, on cache lines of their own.
#[derive(Clone, Copy, bytemuck::Zeroable, bytemuck::Pod)]
#[repr(C, align(64))]
pub(crate) struct Row(Lanes);

/// A panel in single precision.
pub(crate) fn round(panel: &[Row], out: &mut Vec<Rough>) {
    out.resize(panel.len(), Rough::ZERO);
    let out: &mut [f32] = bytemuck::cast_slice_mut(out);
    vectorized!(for (out, &value) in out.iter_mut().zip(bytemuck::cast_slice::<Row, f64>(panel)) {
        *out = rounded(value);
    });
}

pub(crate) struct Features {
    /// Panel after panel, each with a row for every subject.
    rows: Vec<Row>,
    pub(crate) subjects: usize,
    pub(crate) count: usize,
}

/// What the fit of the whole model to the data shows besides the statistics.
#[derive(Default)]
pub(crate) struct Residuals {
    /// The effect on each feature, if there is an estimator.
    pub(crate) effects: Vec<Effect>,
    /// Each subject's squared residuals, summed over the features, of which each has unit length.
    pub(crate) squares: Vec<f64>,
    /// For a test of the mean, the skewness of each feature that varies.
    pub(crate) skewness: Vec<f64>,
}

impl Residuals {
    /// Replaces the `values` of a feature by their unit residual on the covariates, and adds what they show.
    fn add(&mut self, model: &Model, estimator: Option<&Estimator>, values: &mut [f64], residuals: &mut Vec<f64>) {
        let constant = values.iter().all(|&value| value == values[0]).then_some(values[0]);
        let length = model.reduce(values);
        residuals.clear();
        residuals.extend_from_slice(values);
        let mut product = 0.0;
        for vector in model.tested() {
            product = dot(values, vector);
            add_scaled(residuals, -product, vector);
        }
        self.effects.extend(estimator.map(|estimator| estimator.effect(length, product, residuals)));
        if constant.is_some() {
            // Even the mean of a feature that is the same in all subjects is not tested.
            return values.fill(0.0);
        }
        let left = dot(residuals, residuals);
        if left > PERFECT_FIT {
            for (sum, residual) in self.squares.iter_mut().zip(&*residuals) {
                *sum += residual * residual / left;
            }
            if matches!(model.absorbed, Absorbed::Nothing) {
                let cubes: f64 = residuals.iter().map(|residual| residual.powi(3)).sum();
                self.skewness.push(cubes / left.powf(1.5) * (residuals.len() as f64).sqrt());
            }
        }
    }
}

impl Features {
    fn zeros(ctx: &Context, count: usize, subjects: usize) -> Result<Self> {
        Ok(Self { rows: ctx.zeros(count.div_ceil(WIDTH).saturating_mul(subjects), "the features")?, subjects, count })
    }

    /// `extract` writes the `count` features of one network, and has a buffer for its own use.
    pub(crate) fn of_networks(
        ctx: &Context,
        stack: &Stack,
        count: usize,
        extract: impl Fn(&Network, &mut Vec<f64>, &mut [f64]) + Sync,
    ) -> Result<Self> {
        let features = Mutex::new(Self::zeros(ctx, count, stack.count())?);
        stack.map_with(ctx, 0..stack.count(), |[values, buffer]: &mut [Vec<f64>; 2], network, subject| {
            values.resize(count, 0.0);
            extract(network, buffer, values);
            let rows = &mut features.lock().expect("copying cannot panic").rows;
            for (row, values) in rows.iter_mut().skip(subject).step_by(stack.count()).zip(values.chunks(WIDTH)) {
                row.0[..values.len()].copy_from_slice(values);
            }
            Ok(())
        })?;
        Ok(features.into_inner().expect("copying cannot panic"))
    }

    /// From a table with a row for each subject.
    pub(crate) fn of_table(ctx: &Context, table: Array) -> Result<Self> {
        let (subjects, count) = table.matrix_shape()?;
        let mut features = Self::zeros(ctx, count, subjects)?;
        let values = table.finite(ctx)?;
        ctx.for_each(features.rows.chunks_mut(subjects).zip(values.chunks(WIDTH * subjects)), |(panel, values)| {
            for (subject, row) in panel.iter_mut().enumerate() {
                for (entry, column) in row.0.iter_mut().zip(values.chunks(subjects)) {
                    *entry = column[subject];
                }
            }
            Ok(())
        })?;
        Ok(features)
    }

    /// Replaces each feature by its unit residual on the covariates.
    pub(crate) fn reduce(&mut self, ctx: &Context, model: &Model, estimator: Option<&Estimator>) -> Result<Residuals> {
        let Self { rows, subjects, count } = self;
        let empty = || Residuals { squares: vec![0.0; *subjects], ..Residuals::default() };
        let mut all = empty();
        ctx.for_each_in_order(
            rows.chunks_mut(*subjects).zip((0..*count).step_by(WIDTH)),
            |[columns, residuals]: &mut [Vec<f64>; 2], (panel, first)| {
                columns.resize(WIDTH * panel.len(), 0.0);
                for (subject, row) in panel.iter().enumerate() {
                    for (column, &value) in columns.chunks_mut(*subjects).zip(&row.0) {
                        column[subject] = value;
                    }
                }
                let mut part = empty();
                for values in columns.chunks_mut(*subjects).take(*count - first) {
                    part.add(model, estimator, values, residuals);
                }
                for (subject, row) in panel.iter_mut().enumerate() {
                    for (column, value) in columns.chunks(*subjects).zip(&mut row.0) {
                        *value = column[subject];
                    }
                }
                Ok(part)
            },
            |part| {
                all.effects.extend(part.effects);
                all.skewness.extend(part.skewness);
                add_scaled(&mut all.squares, 1.0, &part.squares);
            },
        )?;
        Ok(all)
    }

    pub(crate) fn panels(&self) -> impl Iterator<Item = &[Row]> {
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

#[inline(always)]
fn add_squares(total: &mut Lanes, products: &Lanes) {
    for k in 0..WIDTH {
        total[k] += products[k] * products[k];
    }
}

/// One panel and the vectors of some draws of a batch, ready to give the fits of each draw.
pub(crate) struct Fitter<'a> {
    panel: &'a [Row],
    vectors: &'a Vectors,
    layout: Layout,
    is_signed: bool,
    first: usize,
    /// The products with the dense vectors of the draws from the `first` on.
    dense: &'a [Row],
}

impl<'a> Fitter<'a> {
    pub(crate) fn new(
        panel: &'a [Row],
        vectors: &'a Vectors,
        draws: std::ops::Range<usize>,
        layout: Layout,
        scale: Scale,
        dense: &'a mut Vec<Row>,
    ) -> Self {
        let count = draws.len() * layout.dense();
        dense.resize(count, Row([0.0; WIDTH]));
        if count > 0 {
            let features = MatRef::from_column_major_slice(bytemuck::cast_slice::<Row, f64>(panel), WIDTH, panel.len());
            let out = MatMut::from_column_major_slice_mut(bytemuck::cast_slice_mut::<Row, f64>(dense), WIDTH, count);
            let entries = &vectors.dense[draws.start * layout.dense() * panel.len()..][..count * panel.len()];
            let columns = MatRef::from_column_major_slice(entries, panel.len(), count);
            matmul(out, Accum::Replace, features, columns, 1.0, Par::Seq);
        }
        Self { panel, vectors, layout, is_signed: scale.is_signed, first: draws.start, dense }
    }

    /// The fit of each feature in one draw: the share of the variance that the covariates leave and the predictor
    /// explains. It rises with t and F, and costs no root. It has the sign of t.
    #[inline(always)]
    pub(crate) fn fit(&self, draw: usize) -> Lanes {
        let Self { panel, vectors, layout, .. } = self;
        let (dense_nuisance, dense_tested) =
            self.dense[(draw - self.first) * layout.dense()..][..layout.dense()].split_at(layout.dense_nuisance);
        let listed = draw * layout.listed();
        let first_tested = listed + layout.listed_nuisance;
        let mut explained = [0.0; WIDTH];
        if self.is_signed {
            explained = match dense_tested.first() {
                Some(products) => products.0,
                None => product(panel, vectors.listed(first_tested)),
            };
            for value in &mut explained {
                *value *= value.abs();
            }
        } else {
            for products in dense_tested {
                add_squares(&mut explained, &products.0);
            }
            for vector in first_tested..listed + layout.listed() {
                add_squares(&mut explained, &product(panel, vectors.listed(vector)));
            }
        }
        if layout.dense_nuisance + layout.listed_nuisance > 0 {
            let mut taken = [0.0; WIDTH];
            for products in dense_nuisance {
                add_squares(&mut taken, &products.0);
            }
            for vector in listed..first_tested {
                add_squares(&mut taken, &product(panel, vectors.listed(vector)));
            }
            for k in 0..WIDTH {
                explained[k] = smaller(larger(explained[k] / larger(1.0 - taken[k], PERFECT_FIT), -1.0), 1.0);
            }
        }
        explained
    }
}

/// The size of what cancels in a fit: the terms of a product, each up to 1, times twice the product.
pub(crate) fn cancellation(fit: f64) -> f64 {
    10.0 * fit.sqrt() + 1e-12
}

/// Turns fits into t or F statistics, and back.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// Whether the statistic is t.
    pub(crate) is_signed: bool,
    /// The degrees of freedom of the residual over those of the predictor.
    pub(crate) degrees: f64,
}

impl Scale {
    /// F, or the square of t, for a positive fit. All perfect fits give one large finite value.
    #[inline(always)]
    pub(crate) fn capped_f(self, fit: f64) -> f64 {
        let fit = smaller(fit, 1.0 - PERFECT_FIT);
        self.degrees * fit / (1.0 - fit)
    }

    pub(crate) fn statistic(self, fit: f64) -> f64 {
        let f = if fit.abs() >= 1.0 - PERFECT_FIT { f64::INFINITY } else { self.capped_f(fit.abs()) };
        if self.is_signed { f.sqrt().copysign(fit) + 0.0 } else { f }
    }

    /// The fit at which the statistic is `level`.
    pub(crate) fn fit_at(self, level: f64) -> f64 {
        1.0 / (1.0 + self.degrees / if self.is_signed { level * level } else { level })
    }
}
