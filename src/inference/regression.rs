//! The pseudo-F test with covariates or a continuous predictor (McArdle and Anderson 2001).
//!
//! The squared distances become the inner products G of the subjects' residuals on the covariates. A vector q of the
//! model explains q'Gq of their variance. Each draw rearranges the model's vectors (Freedman and Lane 1983), and those
//! of many draws are multiplied with G at once.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::draws::{Draws, Schedule};
use super::model::{Contrasts, PERFECT_FIT};
use super::squares::Squares;
use super::tally::{Scorer, TestResult, test};
use crate::error::Result;
use crate::runtime::{Context, blocks};
use crate::vector::{add_scaled, dot};

/// The rows of G that are multiplied at once.
const BAND: usize = 96;
/// The vectors that are multiplied at once.
const VECTORS: usize = 256;

/// The lower triangle of a symmetric matrix, in bands of rows. Each band is a full matrix that ends with the diagonal,
/// and is zero above it.
struct Triangle {
    bands: Vec<Vec<f64>>,
    order: usize,
}

impl Triangle {
    fn zeros(ctx: &Context, order: usize) -> Result<Self> {
        let lengths = blocks(order, BAND).map(|rows| rows.len() * rows.end);
        ctx.admit(crate::runtime::bytes_of::<f64>(lengths.clone().sum()), "the inner products")?;
        Ok(Self { bands: lengths.map(|len| ctx.zeros(len, "the inner products")).collect::<Result<_>>()?, order })
    }

    /// A row up to and including the diagonal.
    fn row(&mut self, row: usize) -> &mut [f64] {
        let width = self.order.min((row / BAND + 1) * BAND);
        &mut self.bands[row / BAND][row % BAND * width..][..=row]
    }

    /// Replaces the matrix M by PMP, where P projects away from the unit `vector`.
    fn project_out(&mut self, ctx: &Context, vector: &[f64]) -> Result<()> {
        let mut image = vec![0.0; self.order];
        for i in 0..self.order {
            let row = self.row(i);
            add_scaled(&mut image, vector[i], &row[..i]);
            image[i] += dot(row, &vector[..=i]);
        }
        let along = dot(&image, vector);
        add_scaled(&mut image, -along / 2.0, vector);
        for i in 0..self.order {
            add_scaled(self.row(i), -vector[i], &image);
            add_scaled(self.row(i), -image[i], vector);
        }
        ctx.check()
    }

    fn trace(&mut self) -> f64 {
        (0..self.order).map(|i| self.row(i)[i]).sum()
    }
}

struct Regression<'a> {
    /// G over its trace, with the entries below the diagonal doubled so that they stand for those above it too.
    products: Triangle,
    contrasts: &'a Contrasts,
}

impl Regression<'_> {
    /// The share of the residual variance that each vector of each draw explains.
    fn shares(&self, ctx: &Context, [vectors, images]: &mut [Vec<f64>; 2], mut draws: Draws) -> Result<Vec<f64>> {
        let (n, count) = (self.products.order, draws.len() * self.contrasts.count());
        for (buffer, len) in [(&mut *vectors, n * count), (&mut *images, BAND * count)] {
            ctx.grow(buffer, len.saturating_sub(buffer.len()), "a batch of draws")?;
            buffer.resize(len, 0.0);
        }
        let mut columns = vectors.chunks_mut(n);
        while let Some(draw) = draws.next() {
            for (vector, column) in self.contrasts.model.basis.iter().zip(&mut columns) {
                self.contrasts.for_each_row(draw, |subject, row| column[subject as usize] = vector[row]);
            }
        }
        let (mut shares, all) = (vec![0.0; count], MatRef::from_column_major_slice(vectors, n, count));
        for (rows, band) in blocks(n, BAND).zip(&self.products.bands) {
            let (band, images) =
                (MatRef::from_row_major_slice(band, rows.len(), rows.end), &mut images[..rows.len() * count]);
            let out = MatMut::from_column_major_slice_mut(images, rows.len(), count);
            matmul(out, Accum::Replace, band, all.subrows(0, rows.end), 1.0, Par::Seq);
            for ((share, vector), image) in shares.iter_mut().zip(vectors.chunks(n)).zip(images.chunks(rows.len())) {
                *share += dot(&vector[rows.clone()], image);
            }
            ctx.check()?;
        }
        Ok(shares)
    }
}

impl Scorer<1> for Regression<'_> {
    type Scratch = [Vec<f64>; 2];
    const PILOT: usize = 64;

    fn batch(&self) -> usize {
        (2 * VECTORS / self.contrasts.count()).max(1)
    }

    fn score(
        &self,
        ctx: &Context,
        scratch: &mut Self::Scratch,
        draws: Draws,
        mut record: impl FnMut([f64; 1]),
    ) -> Result<()> {
        for shares in self.shares(ctx, scratch, draws)?.chunks(self.contrasts.count()) {
            let (nuisance, tested) = shares.split_at(self.contrasts.model.nuisance);
            record([self.contrasts.f_statistic(nuisance.iter().sum(), tested.iter().sum())]);
        }
        Ok(())
    }

    fn tie(&self, observed: f64) -> f64 {
        self.contrasts.f_tie(observed)
    }
}

/// The test, and the share of all variance that the predictor explains beyond the covariates.
pub(super) fn test_model(
    ctx: &Context,
    schedule: &Schedule,
    squares: &Squares,
    contrasts: &Contrasts,
) -> Result<(TestResult, f64)> {
    let (n, places) = (squares.count(), contrasts.design.places());
    let mut products = Triangle::zeros(ctx, n)?;
    squares.for_each_column(ctx, |subject, column| {
        for (&other, square) in places.iter().zip(column) {
            products.row(other.max(places[subject]))[other.min(places[subject])] = -square / 2.0;
        }
    })?;
    products.project_out(ctx, &vec![(n as f64).sqrt().recip(); n])?;
    let total = products.trace();
    ensure!(total > 0.0, Value, "every distance in {} is zero, so there is nothing to explain", squares.distances);
    for vector in &contrasts.model.basis[..contrasts.model.nuisance] {
        products.project_out(ctx, vector)?;
    }
    let left = products.trace();
    ensure!(
        left > PERFECT_FIT * total,
        Groups,
        "the Covariates explain all of the distances, so nothing is left for the predictor to explain"
    );
    for i in 0..n {
        let row = products.row(i);
        row.iter_mut().for_each(|entry| *entry *= 2.0 / left);
        row[i] /= 2.0;
    }
    let regression = Regression { products, contrasts };
    let observed = regression.shares(ctx, &mut Default::default(), Draws::observed(schedule.design))?;
    let [result] = test(ctx, schedule, &regression)?;
    Ok((result, observed[contrasts.model.nuisance..].iter().sum::<f64>() * left / total))
}
