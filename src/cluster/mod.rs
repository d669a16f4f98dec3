//! Clustering of networks, its accuracy against known groups, and simulations that compare methods.

mod accuracy;
mod bounded;
mod kmeans;
mod methods;
mod simulate;
mod states;
mod topological;
mod ward;

pub use accuracy::{Accuracy, clustering_accuracy};
pub use methods::{Grouped, MeanAndStd, bottleneck_accuracy, kmeans_accuracy, ward_accuracy, wasserstein_accuracy};
pub use simulate::{Circles, Comparison, Topology, compare_methods};
pub use states::{States, states};
pub use topological::{Clustering, KmeansOptions, network_kmeans};

#[allow(deprecated)]
pub use crate::deprecated::{Spread, accuracy, accuracy_of_labels, topological_kmeans};
