//! Hodge theory of flows on the edges of a complex.

mod betti;
mod decompose;
mod diffusion;
mod flow;
mod harmonic;
mod laplacian;
mod least_squares;
mod linear_map;
mod mean;
mod operator;
mod polynomial;
mod projector;
mod resolvent;
mod solver;

pub use betti::kernel_dimensions;
pub use decompose::{Parts, Wanted, decompose};
pub use diffusion::diffuse;
pub use flow::{DirectedGraph, directed_graph, flow_matrix, flow_on_edges, nonzero_flows};
pub use harmonic::harmonic_basis;
pub use laplacian::{edge_laplacian, laplacians};
pub use mean::mean_parts;
