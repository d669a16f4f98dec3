//! Arrays going in (borrowed, of any real class) and coming out (double).

mod convert;
mod index;
mod matrix;
mod results;
pub(crate) mod sparse;
mod view;

pub use matrix::Matrix;
pub(crate) use view::with_values;
pub use view::{Array, Element, Values};

/// A sparse matrix, stored by columns.
pub type Sparse = sprs::CsMat<f64>;
