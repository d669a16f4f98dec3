//! The C ABI. `include/phstat.h` is generated from this folder, and `exports.rs` from the table in [`crate::api`].
//!
//! # Safety
//!
//! All functions share one contract, stated at the top of the header: every pointer is null or valid for what its
//! type and the stated sizes describe, and nothing changes the inputs during the call.
#![allow(non_camel_case_types, non_snake_case, clippy::missing_safety_doc)]

pub mod array;
pub mod call;
#[rustfmt::skip]
mod exports;
mod input;
mod option_set;
pub mod output;
mod resident;
pub mod status;

pub use exports::*;

/// Named options, and the callbacks of a host.
pub mod options {
    pub use super::exports::settings::phstat_config;
    pub use super::option_set::*;
}
