//! Weighted undirected networks: their birth-death decomposition, and what follows from it.

mod betti;
mod contraction;
mod decompose;
mod distance;
mod edges;
mod heaviest;
mod levels;
mod mean;
mod simulate;
mod sorted;
mod stack;
mod symmetry;
mod table;
mod thresholds;
mod tree;

pub use betti::{BettiCurves, betti_curves};
pub use decompose::{Decomposition, decompose, decompose_nonzero, register};
pub(crate) use distance::combined_distances;
pub use distance::{Distances, distances, squared_distances};
pub use edges::upper_triangle;
pub(crate) use edges::{Edge, edge_ends, edge_vectors, nonzero_edges, one_for_each_edge};
pub use mean::{Embedding, Mean, embed, mean};
pub use simulate::random_correlation;
pub(crate) use sorted::SortedValues;
pub(crate) use stack::Network;
pub use stack::Stack;
pub use thresholds::{default_thresholds, weight_range};
