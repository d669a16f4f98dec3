//! The pseudo-F with covariates or a continuous predictor, under permutations.
//!
//! Each draw rearranges the model's vectors (Freedman and Lane 1983), and those of many draws are multiplied with the
//! inner products at once. That is first done in single precision. A draw whose F may then lie on either side of the
//! observed one, or of an edge of the histogram, is done again in double precision.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::gram::{BAND, Gram};
use super::rough::{CLOSING_ERROR, Packed, Rough, WIDTH, error_bound, rounded};
use crate::error::Result;
use crate::inference::design::model::Model;
use crate::inference::design::vectors::{Scheme, Term, Vectors};
use crate::inference::draws::source::Draws;
use crate::inference::draws::tally::{Scorer, Tally};
use crate::runtime::{Context, blocks};

/// The vectors that are multiplied at once, at most.
const VECTORS: usize = 512;
/// So many of them are multiplied in single precision at a time.
const IN_CACHE: usize = 72;

/// With fewer subjects, the products are too small a part of the work for single precision to pay.
const ROUGH_FROM: usize = 64;

pub(crate) struct Regression<'a> {
    gram: &'a Gram,
    model: &'a Model,
    scheme: &'a Scheme,
    /// The triangle of G in panels of its rows, with the entries off the diagonal doubled.
    panels: Vec<Vec<Rough>>,
    /// The most by which q'Gq errs if it is taken from those.
    error: f64,
}

#[derive(Default)]
pub(crate) struct Scratch {
    vectors: Vectors,
    images: Vec<f64>,
    packed: Packed,
    products: Vec<Rough>,
    /// Whether single precision has left so many draws in doubt that it does not pay.
    is_doubtful: bool,
}

impl<'a> Regression<'a> {
    pub(crate) fn new(ctx: &Context, gram: &'a Gram, model: &'a Model, scheme: &'a Scheme) -> Result<Self> {
        ctx.admit(crate::runtime::bytes_of::<f32>(gram.order * gram.order / 2), "the inner products")?;
        let made = ctx.map(blocks(gram.order, WIDTH), |rows| {
            let mut panel = ctx.zeros::<Rough>(rows.end, "the inner products")?;
            let mut squares = 0.0;
            for (lane, row) in rows.enumerate() {
                for (col, (out, &entry)) in panel.iter_mut().zip(&gram.row(row)[..=row]).enumerate() {
                    let times = if col < row { 2.0 } else { 1.0 };
                    out.0[lane] = rounded(times * entry);
                    squares += times * entry * entry;
                }
            }
            Ok((panel, squares))
        })?;
        let (panels, squares): (Vec<_>, Vec<f64>) = made.into_iter().unzip();
        // The sizes of the terms of q'Gq sum to no more than the root of G's sum of squares.
        let error = (error_bound(gram.order) + CLOSING_ERROR) * squares.iter().sum::<f64>().sqrt();
        Ok(Self { gram, model, scheme, panels, error })
    }

    /// Lists the vectors of all `draws`, and returns what the absorbed levels take in each.
    fn prepare(&self, ctx: &Context, mut draws: Draws, vectors: &mut Vectors) -> Result<Vec<f64>> {
        let layout = self.scheme.layout(self.model);
        let mut taken = Vec::new();
        vectors.clear();
        ctx.grow(&mut vectors.dense, draws.len() * layout.dense() * self.gram.order, "a batch of draws")?;
        while let Some(draw) = draws.next() {
            self.scheme.push(self.model, draw, vectors);
            let first = taken.len() * layout.listed();
            taken.push((first..first + layout.listed()).map(|level| self.level_share(vectors.listed(level))).sum());
            ctx.check()?;
        }
        Ok(taken)
    }

    /// What the predictor explains and what nothing does, from the `shares` of a draw's dense vectors.
    fn parts(&self, shares: &[f64], taken: f64) -> [f64; 2] {
        [shares[self.model.nuisance().len()..].iter().sum(), 1.0 - taken - shares.iter().sum::<f64>()]
    }

    /// F of each draw that has these dense `vectors`, and of which the levels have `taken` so much.
    fn statistics(&self, ctx: &Context, vectors: &[f64], taken: &[f64], images: &mut Vec<f64>) -> Result<Vec<f64>> {
        let shares = self.dense_shares(ctx, vectors, images)?;
        let parts = shares.chunks(self.model.basis.len()).zip(taken).map(|(shares, &taken)| self.parts(shares, taken));
        Ok(parts.map(|[explained, left]| self.model.degrees.f_statistic(explained, left)).collect())
    }

    /// [`Self::dense_shares`] from single precision.
    fn rough_shares(&self, ctx: &Context, scratch: &mut Scratch) -> Result<Vec<f64>> {
        let Scratch { vectors, packed, products, .. } = scratch;
        let order = self.gram.order;
        let mut shares = vec![0.0; vectors.dense.len() / order];
        for (vectors, shares) in vectors.dense.chunks(IN_CACHE * order).zip(shares.chunks_mut(IN_CACHE)) {
            packed.set(vectors, order);
            for (panel, first) in self.panels.iter().zip((0..).step_by(WIDTH)) {
                packed.multiply(panel, products);
                packed.close(first, products, shares);
                ctx.check()?;
            }
        }
        Ok(shares)
    }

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
    type Scratch = Scratch;
    const PILOT: usize = 64;

    fn batch(&self) -> usize {
        (VECTORS / self.model.basis.len()).max(1)
    }

    fn score(
        &self,
        ctx: &Context,
        scratch: &mut Scratch,
        draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        let taken = self.prepare(ctx, draws, &mut scratch.vectors)?;
        for statistic in self.statistics(ctx, &scratch.vectors.dense, &taken, &mut scratch.images)? {
            record([statistic]);
        }
        Ok(())
    }

    fn record(&self, ctx: &Context, scratch: &mut Scratch, draws: Draws, [tally]: &mut [Tally; 1]) -> Result<()> {
        if scratch.is_doubtful || self.gram.order < ROUGH_FROM {
            return self.score(ctx, scratch, draws, |[statistic]| tally.record(statistic));
        }
        let taken = self.prepare(ctx, draws, &mut scratch.vectors)?;
        let shares = self.rough_shares(ctx, scratch)?;
        let degrees = self.model.degrees;
        let width = self.model.basis.len();
        let [in_explained, in_left] = [degrees.tested, width].map(|vectors| vectors as f64 * self.error);
        // The vectors of the draws that stay in doubt move to the front.
        let entries = width * self.gram.order;
        let mut doubts = Vec::new();
        for (draw, (shares, &taken)) in shares.chunks(width).zip(&taken).enumerate() {
            let [explained, left] = self.parts(shares, taken);
            let low = degrees.f_statistic(explained - in_explained, left + in_left);
            let high = degrees.f_statistic(explained + in_explained, left - in_left);
            if explained > in_explained && left > in_left + 1e-6 && tally.treats_alike(low, high) {
                tally.record(low);
            } else {
                scratch.vectors.dense.copy_within(draw * entries..(draw + 1) * entries, doubts.len() * entries);
                doubts.push(taken);
            }
        }
        scratch.is_doubtful = 5 * doubts.len() > 2 * taken.len() + 10;
        if !doubts.is_empty() {
            let vectors = &scratch.vectors.dense[..doubts.len() * entries];
            for statistic in self.statistics(ctx, vectors, &doubts, &mut scratch.images)? {
                tally.record(statistic);
            }
        }
        Ok(())
    }

    fn cancellation(&self, observed: f64) -> f64 {
        self.model.degrees.cancellation(observed)
    }
}
