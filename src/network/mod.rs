//! Weighted undirected networks: their birth-death decomposition, and what follows from it.

mod betti;
mod cycles;
mod decompose;
mod dissimilarity;
mod distance;
mod edges;
mod levels;
mod mean;
mod simulate;
mod sorted;
mod sparse;
mod stack;
mod symmetry;
mod thresholds;
mod tree;
mod vectors;

pub(crate) use betti::map_curves;
pub use betti::{BettiCurves, betti_curves};
pub(crate) use cycles::{CycleBasis, mean_network};
pub use cycles::{Cycles, cycles};
pub use decompose::{Decomposition, decompose, decompose_nonzero, register};
pub(crate) use dissimilarity::Dissimilarities;
pub(crate) use distance::combined_distances;
pub use distance::{Distances, distances, squared_distances};
pub(crate) use edges::{Edge, edge_ends, nonzero_edges, one_for_each_edge};
pub(crate) use mean::mean_births;
pub use mean::{Embedding, Mean, embed, mean};
pub use simulate::random_correlation;
pub(crate) use sorted::{SortedValues, split_and_sort};
pub(crate) use stack::Network;
pub use stack::Stack;
pub(crate) use symmetry::largest_edge;
pub(crate) use thresholds::suitable_steps;
pub use thresholds::{default_thresholds, display_thresholds, weight_range};
pub(crate) use vectors::{edge_vectors, write_by_rows};
pub use vectors::{from_upper_triangles, upper_triangle, upper_triangles};
