//! The pseudo-F under sign flips.
//!
//! With the signs s, the predictor explains s'((H − H0)∘G)s and the whole model leaves s'((I − H)∘G)s, where H and H0
//! are the hat matrices with and without the predictor. Both matrices are summed over the blocks once. Such a form is
//! the sum of all entries less four times those between the flipped blocks and the others, which is a sum over a set.

use super::fixed::{Fixed, Word};
use super::gram::Gram;
use super::set_sums::SetSums;
use crate::discrete::pairs;
use crate::error::Result;
use crate::inference::design::model::{Degrees, Model};
use crate::inference::design::vectors::Flipping;
use crate::inference::draws::schedule::DRAWS_PER_STREAM;
use crate::inference::draws::source::Draws;
use crate::inference::draws::tally::Scorer;
use crate::runtime::Context;
use crate::vector::add_scaled;

/// A quadratic form in the signs of the blocks.
struct Form {
    /// The sum of the entries within blocks, which no sign changes.
    constant: f64,
    between: Fixed<i64>,
}

impl Form {
    /// The form of G times a symmetric matrix, entry by entry. `fill` writes a row of that up to its diagonal.
    fn new(ctx: &Context, gram: &Gram, flipping: &Flipping, fill: impl Fn(usize, &mut [f64])) -> Result<Self> {
        let mut upper = ctx.zeros::<f64>(pairs(flipping.blocks), "the products of the blocks")?;
        let mut constant = 0.0;
        let mut weights = Vec::new();
        for (row, &block) in flipping.block_of.iter().enumerate() {
            weights.clear();
            weights.resize(row + 1, 0.0);
            fill(row, &mut weights);
            let products = gram.row(row);
            constant += weights[row] * products[row];
            for ((weight, product), &other) in weights[..row].iter().zip(products).zip(&flipping.block_of) {
                if other == block {
                    constant += 2.0 * weight * product;
                } else {
                    upper[pairs(block.max(other)) + block.min(other)] += weight * product;
                }
            }
            ctx.check()?;
        }
        Ok(Self { constant, between: Fixed::from_upper(ctx, upper, &(0..flipping.blocks).collect::<Vec<_>>())? })
    }

    /// Its value, given the sums of the flipped blocks' `rows` and of the entries `among` those blocks.
    fn value(&self, rows: i64, among: i64) -> f64 {
        let crossing = rows - 2 * among;
        self.constant + 2.0 * self.between.unit * (self.between.total - 2 * crossing).real()
    }
}

pub(crate) struct Flips {
    /// What the predictor explains, and what the model leaves.
    forms: [Form; 2],
    degrees: Degrees,
}

impl Flips {
    pub(crate) fn new(ctx: &Context, gram: &Gram, model: &Model, flipping: &Flipping) -> Result<Self> {
        let explained = Form::new(ctx, gram, flipping, |row, weights| {
            for vector in model.tested() {
                add_scaled(weights, vector[row], vector);
            }
        })?;
        let left = Form::new(ctx, gram, flipping, |row, weights| {
            weights[row] = 1.0;
            for vector in &model.basis {
                add_scaled(weights, -vector[row], vector);
            }
            if let Some(factor) = model.absorbed.factor() {
                let share = (factor.sizes[factor.codes[row]] as f64).recip();
                for (weight, &code) in weights.iter_mut().zip(&factor.codes) {
                    *weight -= share * f64::from(code == factor.codes[row]);
                }
            }
        })?;
        Ok(Self { forms: [explained, left], degrees: model.degrees })
    }
}

impl Scorer<1> for Flips {
    type Scratch = [SetSums<i64>; 2];
    const PILOT: usize = 1000;

    fn batch(&self) -> usize {
        DRAWS_PER_STREAM
    }

    fn score(
        &self,
        ctx: &Context,
        sets: &mut Self::Scratch,
        mut draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        let [explained, left] = &self.forms;
        let [explained_sets, left_sets] = sets;
        explained_sets.clear(&explained.between);
        left_sets.clear(&left.between);
        let mut flipped = vec![0; left.between.n + 1];
        let mut rows = Vec::with_capacity(draws.len());
        let mut pacer = ctx.pacer();
        while let Some(signs) = draws.next() {
            // Every block is written, and the next overwrites it unless it is flipped. No branch could predict that.
            let mut count = 0;
            for (&sign, block) in signs.iter().zip(0..) {
                flipped[count] = block;
                count += sign as usize;
            }
            let set = [&flipped[..count]];
            rows.push([explained_sets.push(&explained.between, &set), left_sets.push(&left.between, &set)]);
            pacer.tick(signs.len() * signs.len() / 64)?;
        }
        let among = explained_sets.finish(ctx, &explained.between)?.iter().zip(left_sets.finish(ctx, &left.between)?);
        for (rows, (&in_explained, &in_left)) in rows.into_iter().zip(among) {
            record([self.degrees.f_statistic(explained.value(rows[0], in_explained), left.value(rows[1], in_left))]);
        }
        Ok(())
    }

    fn cancellation(&self, observed: f64) -> f64 {
        self.degrees.cancellation(observed)
    }
}
