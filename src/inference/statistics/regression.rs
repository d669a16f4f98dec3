//! The pseudo-F with covariates or a continuous predictor, under permutations.
//!
//! Each draw rearranges the model's vectors (Freedman and Lane 1983), and those of many draws are multiplied with the
//! inner products at once.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::gram::{BAND, Gram};
use crate::error::Result;
use crate::inference::design::model::Model;
use crate::inference::design::vectors::{Scheme, Term, Vectors};
use crate::inference::draws::source::Draws;
use crate::inference::draws::tally::Scorer;
use crate::runtime::{Context, blocks};

/// The vectors that are multiplied at once, at most.
const VECTORS: usize = 512;

pub(crate) struct Regression<'a> {
    pub(crate) gram: &'a Gram,
    pub(crate) model: &'a Model,
    pub(crate) scheme: &'a Scheme,
}

impl Regression<'_> {
    /// q'Gq for each column q of `vectors`. The triangle gives half of it, but for the diagonal.
    fn dense_shares(&self, ctx: &Context, vectors: &[f64], images: &mut Vec<f64>) -> Result<Vec<f64>> {
        let order = self.gram.order;
        let count = vectors.len() / order;
        let all = MatRef::from_column_major_slice(vectors, order, count);
        let mut shares = vec![0.0; count];
        images.resize(BAND * count, 0.0);
        for (rows, band) in blocks(order, BAND).zip(&self.gram.bands) {
            let diagonal: Vec<f64> = rows.clone().map(|row| self.gram.row(row)[row]).collect();
            let band = MatRef::from_row_major_slice(band, rows.len(), rows.end);
            let images = &mut images[..rows.len() * count];
            let out = MatMut::from_column_major_slice_mut(images, rows.len(), count);
            matmul(out, Accum::Replace, band, all.subrows(0, rows.end), 2.0, Par::Seq);
            for ((share, vector), image) in
                shares.iter_mut().zip(vectors.chunks(order)).zip(images.chunks_mut(rows.len()))
            {
                let entries = &vector[rows.clone()];
                for ((image, entry), own) in image.iter_mut().zip(entries).zip(&diagonal) {
                    *image -= own * entry;
                }
                *share += crate::vector::dot(entries, image);
            }
            ctx.check()?;
        }
        Ok(shares)
    }

    /// q'Gq for the vector of one level, whose terms have one weight and ascend by subject.
    fn level_share(&self, terms: &[Term]) -> f64 {
        let mut sum = 0.0;
        for (place, term) in terms.iter().enumerate() {
            let row = self.gram.row(term.subject as usize);
            let earlier: f64 = terms[..place].iter().map(|other| row[other.subject as usize]).sum();
            sum += 2.0 * earlier + row[term.subject as usize];
        }
        sum * terms[0].weight.powi(2)
    }
}

impl Scorer<1> for Regression<'_> {
    type Scratch = (Vectors, Vec<f64>);
    const PILOT: usize = 64;

    fn batch(&self) -> usize {
        (VECTORS / self.model.basis.len()).max(1)
    }

    fn score(
        &self,
        ctx: &Context,
        (vectors, images): &mut Self::Scratch,
        mut draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        let layout = self.scheme.layout(self.model);
        vectors.clear();
        ctx.grow(&mut vectors.dense, draws.len() * layout.dense() * self.gram.order, "a batch of draws")?;
        while let Some(draw) = draws.next() {
            self.scheme.push(self.model, draw, vectors);
        }
        for (draw, shares) in self.dense_shares(ctx, &vectors.dense, images)?.chunks(layout.dense()).enumerate() {
            let levels =
                (0..layout.listed()).map(|level| self.level_share(vectors.listed(draw * layout.listed() + level)));
            let left = 1.0 - levels.sum::<f64>() - shares.iter().sum::<f64>();
            record([self.model.degrees.f_statistic(shares[layout.dense_nuisance..].iter().sum(), left)]);
            ctx.check()?;
        }
        Ok(())
    }

    fn cancellation(&self, observed: f64) -> f64 {
        self.model.degrees.cancellation(observed)
    }
}
