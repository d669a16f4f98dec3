//! Persistent homology of points, images, meshes and any filtered complex, and distances and summaries of the diagrams.
//!
//! For Rips filtrations the algorithm follows Bauer (2021): cohomology with clearing, implicit coboundaries, apparent pairs
//! and the enclosing radius. Edges are ranked once, and a simplex is named by its longest edge and its other nodes.

mod aligned;
mod alpha;
mod bottleneck;
mod collapse;
mod costs;
mod critical;
mod cycles;
mod diagram;
mod filtration;
mod general;
mod listed;
mod loops;
mod modular;
mod queue;
mod reduction;
mod rips;
mod simplex;
mod sublevel;
mod summaries;
mod transport;

pub use alpha::alpha_persistence;
pub use diagram::{Diagram, betti_curves};
pub use listed::{FiltrationOptions, SimplexBars, filtration_persistence};
pub use rips::{Bars, RipsOptions, rips_persistence};
pub use sublevel::{
    Cells, Direction, LevelOptions, SublevelBars, image_persistence, level_persistence, mesh_persistence,
};
pub use summaries::{images, landscapes};
pub use transport::{
    Diagonal, Matching, MatchingOptions, Norm, bottleneck, diagram_distances, long_bar_distances, match_diagrams,
};

#[allow(deprecated)]
pub use crate::deprecated::{pairwise_distances, pairwise_distances_under, wasserstein, wasserstein_under};
