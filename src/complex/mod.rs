//! Simplicial complexes: building them, their boundary matrices and their homology.

mod basis;
mod boundary;
mod builders;
mod cells;
mod chain;
mod cliques;
pub(crate) mod delaunay;
mod elimination;
mod graph;
mod homology;
mod listing;
mod metric;
mod nearest;
mod neighbors;
mod points;
mod space;
mod spanning;
mod variables;

pub(crate) use basis::{cocycles, is_integral};
pub use boundary::boundary_matrices;
pub use builders::{Rips, flow_skeleton, graph_filtration, positive_skeleton, rips, threshold_complex};
pub(crate) use builders::{check_dimension, order_by_second_node};
pub use cells::{cell_boundaries, face_ring};
pub use chain::Chain;
pub(crate) use cliques::Census;
pub(crate) use graph::Graph;
pub use homology::betti_numbers;
pub(crate) use homology::ranks;
pub(crate) use listing::Listing;
pub use metric::Distance;
pub(crate) use points::Points;
pub use space::Space;
pub(crate) use space::{Distinct, distinct_rows};
