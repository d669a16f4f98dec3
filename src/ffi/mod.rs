//! The C ABI. `include/phstat.h` is generated from this folder.
//!
//! # Safety
//!
//! All functions share one contract, stated at the top of the header: every pointer is null or valid for what its
//! type and the stated sizes describe, and nothing changes the inputs during the call.
#![allow(non_camel_case_types, non_snake_case, clippy::missing_safety_doc)]

pub mod array;
mod call;
mod input;
mod labels;
pub mod options;
pub mod output;
pub mod status;
mod study;

pub mod cluster;
pub mod complex;
pub mod hodge;
pub mod inference;
pub mod matfile;
pub mod network;
mod permutation;
pub mod persistence;
pub mod signal;
