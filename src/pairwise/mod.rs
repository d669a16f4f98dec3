//! Distances between all pairs of long vectors, each accurate relative to its own size and exact on whole numbers.

mod expansion;
mod panels;
mod sums;
mod tile;

pub(crate) use expansion::{squares_among_points, squares_among_sorted};
pub(crate) use sums::{among, between, mirror};
pub(crate) use tile::Metric;
