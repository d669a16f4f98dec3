//! The inner products G of the subjects' residuals on the covariates, from their squared distances (McArdle and
//! Anderson 2001). A unit vector q of the model explains q'Gq of their variance.

use super::squares::Squares;
use crate::error::Result;
use crate::inference::design::model::{Model, PERFECT_FIT};
use crate::inference::design::subjects::Factor;
use crate::runtime::{Context, blocks, bytes_of};
use crate::vector::{add_scaled, divide, dot};

/// The rows that are stored together.
pub(super) const BAND: usize = 96;

/// The lower triangle of G over its trace, in bands of rows. Each band is a full matrix that ends with the diagonal,
/// and is zero above it.
pub(crate) struct Gram {
    pub(super) bands: Vec<Vec<f64>>,
    pub(super) order: usize,
    /// The share of all variance that the covariates leave.
    pub(crate) share_left: f64,
}

impl Gram {
    pub(crate) fn new(ctx: &Context, squares: &Squares, model: &Model) -> Result<Self> {
        let order = squares.count();
        let lengths = blocks(order, BAND).map(|rows| rows.len() * rows.end);
        ctx.admit(bytes_of::<f64>(lengths.clone().sum()), "the inner products")?;
        let bands = lengths.map(|len| ctx.zeros(len, "the inner products")).collect::<Result<_>>()?;
        let mut gram = Self { bands, order, share_left: 1.0 };
        squares.for_each_column(ctx, |subject, column| add_scaled(gram.row_mut(subject), -0.5, column))?;
        gram.project_out(ctx, &vec![(order as f64).sqrt().recip(); order])?;
        let total = gram.trace();
        ensure!(total > 0.0, Value, "every distance in {} is zero, so there is nothing to explain", squares.distances);
        if let Some(factor) = model.absorbed.factor().filter(|factor| factor.levels() > 1) {
            gram.absorb(ctx, factor)?;
        }
        for vector in model.nuisance() {
            gram.project_out(ctx, vector)?;
        }
        let left = gram.trace();
        ensure!(
            left > PERFECT_FIT * total,
            Groups,
            "the Covariates and Strata explain all of the distances, so nothing is left for the predictor to explain"
        );
        for band in &mut gram.bands {
            divide(band, left);
        }
        Ok(Self { share_left: left / total, ..gram })
    }

    fn width(&self, row: usize) -> usize {
        self.order.min((row / BAND + 1) * BAND)
    }

    /// A row up to and including the diagonal.
    #[inline]
    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.bands[row / BAND][row % BAND * self.width(row)..][..=row]
    }

    fn row_mut(&mut self, row: usize) -> &mut [f64] {
        let width = self.width(row);
        &mut self.bands[row / BAND][row % BAND * width..][..=row]
    }

    fn trace(&self) -> f64 {
        (0..self.order).map(|i| self.row(i)[i]).sum()
    }

    /// The product with a vector.
    fn times(&self, vector: &[f64]) -> Vec<f64> {
        let mut image = vec![0.0; self.order];
        for i in 0..self.order {
            add_scaled(&mut image, vector[i], &self.row(i)[..i]);
            image[i] += dot(self.row(i), &vector[..=i]);
        }
        image
    }

    /// Replaces the matrix M by PMP, where P projects away from the unit `vector`.
    fn project_out(&mut self, ctx: &Context, vector: &[f64]) -> Result<()> {
        let mut image = self.times(vector);
        let along = dot(&image, vector);
        add_scaled(&mut image, -along / 2.0, vector);
        for i in 0..self.order {
            add_scaled(self.row_mut(i), -vector[i], &image);
            add_scaled(self.row_mut(i), -image[i], vector);
        }
        ctx.check()
    }

    /// The same for the indicators of all levels of a factor. Each level touches only its own rows and columns, so all
    /// together cost as much as one vector.
    fn absorb(&mut self, ctx: &Context, factor: &Factor) -> Result<()> {
        for members in factor.members() {
            let size = members.len() as f64;
            // Each subject's mean product with the level, less half of the level's mean product with itself.
            let mut means = vec![0.0; self.order];
            for &member in &members {
                add_scaled(&mut means, size.recip(), self.row(member));
                for (later, mean) in means.iter_mut().enumerate().skip(member + 1) {
                    *mean += self.row(later)[member] / size;
                }
            }
            let own = members.iter().map(|&member| means[member]).sum::<f64>() / size;
            for &member in &members {
                means[member] -= own / 2.0;
            }
            for &member in &members {
                add_scaled(self.row_mut(member), -1.0, &means);
                for (later, mean) in means.iter().enumerate().skip(member) {
                    self.row_mut(later)[member] -= mean;
                }
            }
            ctx.check()?;
        }
        Ok(())
    }

    /// The share that the orthonormal `vectors` explain, and each subject's squared residual on them.
    pub(crate) fn fit(&self, ctx: &Context, vectors: &[Vec<f64>]) -> Result<(f64, Vec<f64>)> {
        let images = ctx.map(vectors.iter(), |vector| Ok(self.times(vector)))?;
        let mut squares: Vec<f64> = (0..self.order).map(|i| self.row(i)[i]).collect();
        let mut explained = 0.0;
        for (vector, image) in vectors.iter().zip(&images) {
            explained += dot(vector, image);
            let mut change: Vec<f64> = image.iter().map(|entry| -2.0 * entry).collect();
            for other in vectors {
                add_scaled(&mut change, dot(other, image), other);
            }
            for ((square, entry), change) in squares.iter_mut().zip(vector).zip(change) {
                *square += entry * change;
            }
            ctx.check()?;
        }
        Ok((explained, squares))
    }
}
