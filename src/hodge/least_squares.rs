//! Projection on a column space by conjugate gradients on the normal equations (CGLS; Hestenes and Stiefel 1952).

use super::linear_map::LinearMap;
use crate::array::sparse::{Columns, View};
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{add_scaled, dot};

/// A vector split against a column space.
pub(super) struct Fit {
    /// The part orthogonal to the columns.
    pub(super) residual: Vec<f64>,
    /// The combination of columns that gives the rest.
    pub(super) coefficients: Vec<f64>,
    /// An estimate of the residual's error.
    pub(super) error: f64,
}

/// An upper bound on the largest eigenvalue of A·A': the largest row sum of |A|·|A|'.
pub(super) fn eigenvalue_bound(matrix: Columns) -> f64 {
    let mut sums = vec![0.0; matrix.rows];
    for col in 0..matrix.cols() {
        let size: f64 = matrix.entries(col).map(|(_, value)| value.abs()).sum();
        matrix.entries(col).for_each(|(row, value)| sums[row] += value.abs() * size);
    }
    sums.into_iter().fold(0.0, f64::max)
}

pub(super) struct LeastSquares {
    map: LinearMap,
    norm: f64,
}

impl LeastSquares {
    pub(super) fn new(ctx: &Context, matrix: View) -> Result<Self> {
        Ok(Self { map: LinearMap::new(ctx, matrix)?, norm: eigenvalue_bound(Columns::of(matrix)).sqrt() })
    }

    /// Starts from zero and is not preconditioned, so the coefficients have the least norm. `scale` is the length
    /// against which errors are judged, at least that of `target`.
    pub(super) fn fit(&self, ctx: &Context, target: &[f64], scale: f64) -> Result<Fit> {
        let (mut residual, mut image) = (self.map.rows.enter(target), self.map.backward.new_input());
        let (mut coefficients, mut gradient) = (self.map.forward.new_input(), self.map.forward.new_input());
        self.map.backward.apply(ctx, &residual, &mut gradient)?;
        let (mut direction, mut size) = (gradient.clone(), dot(&gradient, &gradient));
        // The trace of the inverse of the Lanczos matrix, which bounds one over the smallest eigenvalue met.
        let (mut trace, mut growth) = (0.0, 1.0);
        let floor = (4.0 * f64::EPSILON * self.norm * scale).powi(2);
        for step in 0..20 * self.map.forward.inputs.min(self.map.forward.outputs) + 1000 {
            if size <= floor || step > 0 && size * trace <= (1e-13 * scale).powi(2) {
                break;
            }
            self.map.forward.apply(ctx, &direction, &mut image)?;
            let length = size / dot(&image, &image);
            add_scaled(&mut coefficients, length, &direction);
            add_scaled(&mut residual, -length, &image);
            self.map.backward.apply(ctx, &residual, &mut gradient)?;
            let before = std::mem::replace(&mut size, dot(&gradient, &gradient));
            let carry = size / before;
            direction
                .iter_mut()
                .zip(&gradient)
                .for_each(|(direction, gradient)| *direction = gradient + carry * *direction);
            (trace, growth) = (trace + length * growth, 1.0 + carry * growth);
        }
        let (residual, coefficients) = (self.map.rows.leave(&residual), self.map.cols.leave(&coefficients));
        Ok(Fit { residual, coefficients, error: (size * trace).sqrt() })
    }
}
