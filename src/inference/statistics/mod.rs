//! The statistics, each with the kernel that computes it for many draws.

pub(super) mod effects;
pub(super) mod features;
pub(super) mod fixed;
pub(super) mod flips;
pub(super) mod gram;
pub(super) mod groups;
pub(super) mod regression;
pub(super) mod rough;
mod set_sums;
pub(super) mod spread;
pub(super) mod squares;
pub(super) mod stratified;
pub(super) mod student;
pub(super) mod subnetwork;
mod walk;
