//! Simplicial complexes: building them, their boundary matrices and their homology.

mod basis;
mod boundary;
mod builders;
mod chain;
mod cliques;
mod elimination;
mod graph;
mod homology;
mod listing;
mod neighbors;
mod points;
mod variables;

pub(crate) use basis::{cocycles, is_integral};
pub use boundary::boundary_matrices;
pub use builders::{Rips, Space, flow_skeleton, graph_filtration, positive_skeleton, rips, threshold_complex};
pub(crate) use builders::{check_dimension, order_by_second_node};
pub use chain::Chain;
pub(crate) use cliques::Census;
pub(crate) use graph::Graph;
pub use homology::betti_numbers;
pub(crate) use homology::ranks;
pub(crate) use points::Points;
