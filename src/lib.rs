//! Statistical inference on persistent homology: an independent implementation of Moo K. Chung's PH-STAT toolbox.
//!
//! The topic modules are the safe API. [`api`] has the same functions by their MATLAB names, and [`ffi`] is the C ABI over
//! that. Every function takes a [`Context`]. Inputs are borrowed [`Array`]s, stored column by column. Node numbers inside
//! a [`Matrix`] count from 1, as in MATLAB.
//!
//! ```
//! use phstat::inference::{Measured, Predictor, Study, StudyOptions, study_test};
//! use phstat::network::Stack;
//! use phstat::{Array, Context, Labels};
//!
//! // Two groups of three networks on four nodes, each network with one weight on all its edges.
//! let weights: Vec<f64> = [0.1, 0.2, 0.3, 0.7, 0.8, 0.9].iter().flat_map(|&weight| [weight; 16]).collect();
//! let groups = Labels::new("group", ["weak", "weak", "weak", "strong", "strong", "strong"])?;
//!
//! let ctx = Context::default();
//! let networks = Stack::new(&ctx, Array::full([4, 4, 6], &weights)?)?;
//! let study = Study::new(Predictor::Groups(groups));
//! let result = study_test(&ctx, Measured::Networks(&networks), &study, &StudyOptions::default())?;
//! assert_eq!((result.test.count, result.test.draws), (2, 20));
//! # Ok::<(), phstat::Error>(())
//! ```
#![warn(missing_docs, missing_debug_implementations)]
#![deny(unsafe_code)]

#[macro_use]
mod error;

pub mod api;
mod array;
pub mod cluster;
pub mod cohort;
pub mod complex;
mod deprecated;
mod discrete;
#[allow(unsafe_code)]
pub mod ffi;
pub mod files;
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
