//! Persistent homology of Vietoris-Rips filtrations, and distances between persistence diagrams.
//!
//! The algorithm follows Bauer (2021): cohomology with clearing, implicit coboundaries, apparent pairs and the enclosing
//! radius. Edges are ranked once, and a simplex is named by its longest edge and its other nodes.

mod aligned;
mod bottleneck;
mod critical;
mod diagram;
mod filtration;
mod queue;
mod reduction;
mod rips;
mod simplex;
mod transport;

pub use diagram::{Diagram, betti_curves};
pub use rips::{Bars, RipsOptions, rips_persistence};
pub use transport::{Matching, bottleneck, pairwise_distances, wasserstein};
