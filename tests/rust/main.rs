//! The Rust test suite: recorded answers, and seeded comparisons with brute force.

// Some tests reach a function through its deprecated short form, and so test both.
#![allow(deprecated)]

mod abi;
mod alpha;
mod cluster;
mod cohort;
mod complex;
mod diagrams;
mod files;
mod flips;
mod fuzz;
mod hodge;
mod inference;
mod levels;
mod localize;
mod mat_files;
mod network;
mod persistence;
mod recorded;
mod runtime;
mod screening;
mod study;
mod sublevel;
mod support;
mod validity;
