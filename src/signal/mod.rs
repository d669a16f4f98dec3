//! Signals on a line and on the nodes of a graph.

mod autoregression;
mod connectivity;
mod fourier;
mod morse;
mod slips;

pub use autoregression::autoregression;
pub(crate) use connectivity::Correlator;
pub use connectivity::{Connectivity, ConnectivityOptions, Correlation, connectivity};
pub use fourier::{Smoothed, cosine_series};
pub use morse::{MorsePairs, morse_pairs};
pub(crate) use slips::warn_of_transposed;
