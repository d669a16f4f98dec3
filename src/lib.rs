//! Statistical inference on persistent homology: an independent implementation of Moo K. Chung's PH-STAT toolbox.
//!
//! The topic modules are the safe API, and [`ffi`] is the C ABI over them. Every function takes a [`Context`]. Inputs
//! are borrowed [`Array`]s, stored column by column. Node numbers inside a [`Matrix`] count from 1, as in MATLAB.
//!
//! ```
//! use phstat::inference::{TestOptions, two_sample_test};
//! use phstat::network::Stack;
//! use phstat::{Array, Context};
//!
//! // Two groups of three networks on four nodes, each network with one weight on all its edges.
//! let weak: Vec<f64> = [0.1, 0.2, 0.3].iter().flat_map(|&w| [w; 16]).collect();
//! let strong: Vec<f64> = [0.7, 0.8, 0.9].iter().flat_map(|&w| [w; 16]).collect();
//!
//! let ctx = Context::default();
//! let first = Stack::new(&ctx, Array::full([4, 4, 3], &weak)?)?;
//! let second = Stack::new(&ctx, Array::full([4, 4, 3], &strong)?)?;
//! let result = two_sample_test(&ctx, &first, &second, &TestOptions::default())?;
//! assert_eq!((result.count, result.draws), (2, 20));
//! # Ok::<(), phstat::Error>(())
//! ```
#![warn(missing_docs)]
#![deny(unsafe_code)]

#[macro_use]
mod error;

mod array;
pub mod cluster;
pub mod complex;
mod discrete;
#[allow(unsafe_code)]
pub mod ffi;
pub mod hodge;
pub mod inference;
mod labels;
mod linalg;
pub mod matfile;
pub mod network;
mod pairwise;
pub mod persistence;
mod runtime;
pub mod signal;
mod sort;
mod vector;

pub use array::{Array, Element, Matrix, Sparse, Values};
pub use error::{Error, ErrorKind, Result, Warning};
pub use labels::{Label, Labels};
pub use runtime::{Context, Monitor};
