//! The coefficient of a predictor of one column, with a standard error and an interval that allow for unequal spreads
//! and for correlation within blocks (Bell and McCaffrey 2002).
//!
//! The coefficient is a weighted sum of the subjects. Its CR2 variance is the sum, over the blocks, of the squared
//! product of their residuals with those weights. Residuals are smaller than errors, so the weights of block g are
//! first multiplied by (I − H_gg)^(−1/2), where H_gg is the block's part of the hat matrix. All this depends on the
//! design alone, and so do the degrees of freedom. A feature then costs one pass over its residuals.

use faer::Mat;

use super::student;
use crate::error::Result;
use crate::inference::design::model::Model;
use crate::inference::design::subjects::Subjects;
use crate::runtime::Context;
use crate::runtime::simd::vectorized;
use crate::vector::{add_scaled, dot, sum_of_terms};

/// A direction of a block is fitted exactly if the residuals keep less than this share of it.
const FITTED: f64 = 1e-9;

/// The effect of the predictor on one feature.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Effect {
    /// The coefficient: the later group less the earlier, the slope, or the mean.
    pub estimate: f64,
    /// Its CR2 standard error over the blocks, or over the rows. It is infinite if the estimate rests on one block.
    pub standard_error: f64,
    /// Its 95% interval, with the degrees of freedom of Bell and McCaffrey.
    pub interval: [f64; 2],
}

/// A block's adjusted weights, and their products with the columns of the model.
struct Block {
    rows: Vec<usize>,
    weights: Vec<f64>,
    along_basis: Vec<f64>,
    /// For each absorbed level that the block meets, ascending: the level, and the product with its unit vector.
    along_levels: Vec<(usize, f64)>,
    /// Whether the model fits a part of the block that the coefficient rests on, so that no residual shows its error.
    is_unseen: bool,
}

impl Block {
    fn new(model: &Model, rows: Vec<usize>) -> Result<Self> {
        let factor = model.absorbed.factor();
        let mut levels: Vec<usize> = factor.iter().flat_map(|own| rows.iter().map(|&row| own.codes[row])).collect();
        levels.sort_unstable();
        levels.dedup();
        let vectors = model.basis.len();
        let columns = Mat::from_fn(rows.len(), vectors + levels.len(), |i, j| match (j.checked_sub(vectors), factor) {
            (Some(k), Some(own)) => f64::from(own.codes[rows[i]] == levels[k]) / (own.sizes[levels[k]] as f64).sqrt(),
            _ => model.basis[j][rows[i]],
        });
        // The eigenvectors of H_gg are the left singular vectors of the block's rows of the model.
        let Ok(parts) = columns.thin_svd() else { fail!(Value, "the leverage of a block could not be computed") };
        let plain = columns.col_as_slice(vectors - 1);
        let mut weights = plain.to_vec();
        let mut is_unseen = false;
        for (direction, singular) in parts.U().col_iter().zip(parts.S().column_vector().iter()) {
            let direction: Vec<f64> = direction.iter().copied().collect();
            let kept = 1.0 - singular * singular;
            let along = dot(&direction, plain);
            is_unseen |= kept <= FITTED && along.abs() > 1e-6;
            add_scaled(&mut weights, along * if kept > FITTED { kept.sqrt().recip() - 1.0 } else { -1.0 }, &direction);
        }
        let products: Vec<f64> = (0..columns.ncols()).map(|col| dot(columns.col_as_slice(col), &weights)).collect();
        let (along_basis, along_levels) = products.split_at(vectors);
        Ok(Self {
            rows,
            weights,
            along_basis: along_basis.to_vec(),
            along_levels: levels.into_iter().zip(along_levels.iter().copied()).collect(),
            is_unseen,
        })
    }

    /// The product of the fitted parts of two blocks' weights.
    fn overlap(&self, other: &Self) -> f64 {
        let shared = self.along_levels.iter().filter_map(|(level, own)| {
            let place = other.along_levels.binary_search_by_key(level, |(level, _)| *level).ok()?;
            Some(own * other.along_levels[place].1)
        });
        self.along_basis.iter().zip(&other.along_basis).map(|(a, b)| a * b).sum::<f64>() + shared.sum::<f64>()
    }
}

/// Satterthwaite's degrees of freedom of the variance, were the errors independent and alike.
fn degrees_of_freedom(ctx: &Context, blocks: &[Block]) -> Result<f64> {
    let sums = ctx.map(blocks.iter().enumerate(), |(place, block)| {
        let own = dot(&block.weights, &block.weights) - block.overlap(block);
        Ok([own, own * own + 2.0 * blocks[..place].iter().map(|other| block.overlap(other).powi(2)).sum::<f64>()])
    })?;
    let [trace, squares] = [0, 1].map(|part| sums.iter().map(|sums| sums[part]).sum::<f64>());
    Ok(trace * trace / squares)
}

pub(crate) struct Estimator {
    /// The weight of each row that is a block of its own, and 0 for the others.
    lone: Vec<f64>,
    /// The blocks of several rows.
    blocks: Vec<Block>,
    predictor_length: f64,
    /// The standard errors that a 95% interval reaches to either side; `None` if the error cannot be estimated.
    reach: Option<f64>,
}

impl Estimator {
    /// The model must have one vector for the predictor.
    pub(crate) fn new(ctx: &Context, subjects: &Subjects, model: &Model) -> Result<Self> {
        let mut blocks = ctx.map(subjects.units().into_iter(), |rows| Block::new(model, rows))?;
        let degrees = degrees_of_freedom(ctx, &blocks)?;
        let is_known = degrees > 0.0 && !blocks.iter().any(|block| block.is_unseen);
        let reach = is_known.then(|| student::upper_quantile(0.025, degrees));
        let mut lone = vec![0.0; model.basis[0].len()];
        for block in blocks.extract_if(.., |block| block.rows.len() == 1) {
            lone[block.rows[0]] = block.weights[0];
        }
        Ok(Self { lone, blocks, predictor_length: model.predictor_length, reach })
    }

    /// For a response of this `length`, after the covariates. Scaled to unit length it has the `product` with the
    /// predictor's vector, and these `residuals` on the whole model.
    pub(crate) fn effect(&self, length: f64, product: f64, residuals: &[f64]) -> Effect {
        let unit = length / self.predictor_length;
        let estimate = unit * product + 0.0;
        let Some(reach) = self.reach else {
            return Effect { estimate, standard_error: f64::INFINITY, interval: [f64::NEG_INFINITY, f64::INFINITY] };
        };
        let mut variance =
            vectorized!(sum_of_terms(&self.lone, residuals, |weight, residual| (weight * residual).powi(2)));
        for block in &self.blocks {
            let terms = block.rows.iter().zip(&block.weights).map(|(&row, weight)| weight * residuals[row]);
            variance += terms.sum::<f64>().powi(2);
        }
        let standard_error = unit * variance.sqrt();
        Effect { estimate, standard_error, interval: [-reach, reach].map(|side| estimate + side * standard_error) }
    }
}
