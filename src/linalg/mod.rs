//! Sparse linear algebra in floating point: products, factorisations and the dimensions of kernels.

pub(crate) mod correlation;
pub(crate) mod factor;
pub(crate) mod gram;
mod kernel;
pub(crate) mod nullity;
