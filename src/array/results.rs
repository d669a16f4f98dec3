//! Allocation of matrices, in the host's memory where it lends some.

use super::Matrix;
use crate::error::Result;
use crate::runtime::{Context, bytes_of};

/// Results of at least this many numbers go into the host's memory.
const LEND_FROM: usize = 1 << 17;

fn len(shape: [usize; 3]) -> usize {
    shape.into_iter().fold(1, usize::saturating_mul)
}

impl Context {
    /// Zeroed results of the given shapes.
    ///
    /// Call it before the heavy work and only for what is returned: a host may decline, prepare the memory and repeat
    /// the whole call.
    pub(crate) fn result_list(&self, shapes: &[[usize; 3]], what: &str) -> Result<Vec<Matrix>> {
        self.admit(shapes.iter().map(|&shape| bytes_of::<f64>(len(shape))).sum(), what)?;
        let allocate = |&shape: &[usize; 3]| match (len(shape) >= LEND_FROM).then(|| self.borrow(shape, what)).flatten()
        {
            Some(buffer) => Ok(Matrix::lent(shape, buffer?)),
            None => Ok(Matrix::new(shape, self.zeros(len(shape), what)?)),
        };
        // All are asked for before the first failure is returned, so that the host learns every shape in one attempt.
        let attempts: Vec<Result<Matrix>> = shapes.iter().map(allocate).collect();
        attempts.into_iter().collect()
    }

    /// [`Self::result_list`] for results whose `shapes` are known only after the real work of making a `plan`. If the
    /// host declines and repeats the call, that plan is kept for it. A call may use this once.
    pub(crate) fn planned_results<P: Send + 'static>(
        &self,
        plan: impl FnOnce() -> Result<P>,
        shapes: impl FnOnce(&P) -> (Vec<[usize; 3]>, String),
    ) -> Result<(P, Vec<Matrix>)> {
        let plan = match self.progress.as_ref().and_then(|progress| progress.take()) {
            Some((plan, warnings)) => {
                for warning in warnings {
                    self.warn(warning.reason, warning.message);
                }
                plan
            }
            None => plan()?,
        };
        let (shapes, what) = shapes(&plan);
        match self.result_list(&shapes, &what) {
            Ok(results) => Ok((plan, results)),
            Err(cause) => {
                if let Some(progress) = &self.progress {
                    progress.keep(plan, self.take_warnings());
                }
                Err(cause)
            }
        }
    }

    /// [`Self::result_list`] for a fixed number of results.
    pub(crate) fn results<const N: usize>(&self, shapes: [[usize; 3]; N], what: &str) -> Result<[Matrix; N]> {
        let mut list = self.result_list(&shapes, what)?.into_iter();
        Ok(std::array::from_fn(|_| list.next().expect("one result for each shape")))
    }

    /// One zeroed `rows` by `cols` result; see [`Self::result_list`].
    pub(crate) fn result(&self, rows: usize, cols: usize, what: &str) -> Result<Matrix> {
        self.results([[rows, cols, 1]], what).map(|[matrix]| matrix)
    }

    /// A zeroed matrix in the library's own memory.
    pub(crate) fn matrix(&self, rows: usize, cols: usize, what: &str) -> Result<Matrix> {
        Ok(Matrix::new([rows, cols, 1], self.zeros(len([rows, cols, 1]), what)?))
    }
}
