//! Signals on a line and on the nodes of a graph.

mod autoregression;
mod fourier;
mod morse;

pub use autoregression::autoregression;
pub use fourier::{Smoothed, cosine_series};
pub use morse::{MorsePairs, morse_pairs};
