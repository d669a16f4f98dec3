//! Group comparisons: permutation tests on distances, rank tests on Betti curves, and multiple testing.

mod design;
mod enumerate;
mod fixed;
mod interval;
mod multiple;
mod online;
mod permutation;
mod rank_sum;
mod sample;
mod tally;
mod transpositions;

pub use multiple::{FalseDiscovery, euler_characteristic, false_discovery};
pub use online::{Tail, online_p_values, online_p_values_in};
pub use permutation::{TestOptions, TestResult, network_test, permutation_test, two_sample_test};
pub use rank_sum::{BettiTest, RankMethod, betti_test, betti_test_of_labels};
pub use transpositions::{Transpositions, ratio, transpositions};
