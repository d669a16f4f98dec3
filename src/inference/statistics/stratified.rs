//! The pseudo-F of groups that are relabelled within strata, with the strata in the model.
//!
//! The strata are absorbed into the inner products once. A draw then needs only the sums of those products within its
//! groups and their unions, so it costs what a draw without strata does, however many strata there are.

use super::fixed::{Fixed, Word};
use super::gram::Gram;
use super::set_sums::SetSums;
use crate::discrete::pairs;
use crate::error::Result;
use crate::inference::design::model::Degrees;
use crate::inference::design::vectors::Relabelling;
use crate::inference::draws::schedule::DRAWS_PER_STREAM;
use crate::inference::draws::source::Draws;
use crate::inference::draws::tally::Scorer;
use crate::runtime::Context;

pub(crate) struct Stratified<'a> {
    /// The inner products off the diagonal. Each whole row sums to zero, which gives the diagonal.
    products: Fixed<i64>,
    relabelling: &'a Relabelling,
    degrees: Degrees,
}

impl<'a> Stratified<'a> {
    pub(crate) fn new(ctx: &Context, gram: &Gram, relabelling: &'a Relabelling, degrees: Degrees) -> Result<Self> {
        let mut upper = ctx.reserve(pairs(gram.order), "the inner products")?;
        for row in 0..gram.order {
            upper.extend_from_slice(&gram.row(row)[..row]);
        }
        Ok(Self { products: Fixed::from_upper(ctx, upper, &relabelling.exchange.places())?, relabelling, degrees })
    }

    /// The groups that are read, which are all but the last.
    fn groups(&self) -> usize {
        self.relabelling.exchange.groups.len() - 1
    }

    /// The sets of one draw: each group, and then the unions (0, 1), (0, 2), (1, 2), (0, 3) and so on.
    fn sets(&self) -> usize {
        self.groups() + pairs(self.groups())
    }

    /// The share that a combination of groups explains, given the sum of all products within each set.
    fn share(&self, weights: &[f64], sums: &[i64]) -> f64 {
        let (own, unions) = sums.split_at(self.groups());
        let mut share = 0.0;
        for (j, weight) in weights.iter().enumerate() {
            share += weight * weight * own[j].real();
            for (i, other) in weights[..j].iter().enumerate() {
                share += weight * other * (unions[pairs(j) + i] - own[i] - own[j]).real();
            }
        }
        share * self.products.unit
    }
}

impl Scorer<1> for Stratified<'_> {
    type Scratch = SetSums<i64>;
    const PILOT: usize = 1000;

    fn batch(&self) -> usize {
        ((1 << 22) / self.sets()).clamp(1, DRAWS_PER_STREAM)
    }

    fn score(
        &self,
        ctx: &Context,
        sets: &mut SetSums<i64>,
        mut draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        let products = &self.products;
        let mut members = vec![Vec::new(); self.groups()];
        let mut weights = Vec::with_capacity(draws.len());
        let mut sums = Vec::with_capacity(draws.len() * self.sets());
        let mut pacer = ctx.pacer();
        sets.clear(products);
        while let Some(draw) = draws.next() {
            self.relabelling.exchange.fill_groups(draw, &mut members);
            weights.push(self.relabelling.weights(draw));
            // The diagonal entries of a set sum to the negative of its rows.
            sums.extend(members.iter().map(|own| -sets.push(products, &[own])));
            for j in 0..members.len() {
                sums.extend((0..j).map(|i| -sets.push(products, &[&members[i], &members[j]])));
            }
            pacer.tick(products.n * products.n / 64)?;
        }
        for (sum, among) in sums.iter_mut().zip(sets.finish(ctx, products)?) {
            *sum += 2 * among;
        }
        for (sums, weights) in sums.chunks(self.sets()).zip(weights) {
            let explained: f64 = weights.iter().map(|weights| self.share(weights, sums)).sum();
            record([self.degrees.f_statistic(explained, 1.0 - explained)]);
        }
        Ok(())
    }

    fn cancellation(&self, observed: f64) -> f64 {
        self.degrees.cancellation(observed)
    }
}
