//! The Rust test suite: recorded answers, and seeded comparisons with brute force.

mod abi;
mod cluster;
mod complex;
mod diagrams;
mod fuzz;
mod hodge;
mod inference;
mod localize;
mod mat_files;
mod network;
mod persistence;
mod recorded;
mod runtime;
mod study;
mod sublevel;
mod support;
mod validity;
