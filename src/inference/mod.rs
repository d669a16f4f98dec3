//! Group comparisons: permutation tests on distances and on features, rank tests on Betti curves, and multiple testing.
//!
//! Every permutation test takes a [`Study`]. Its design says which subjects may be exchanged, `draws` makes the
//! permutations, and each test scores them in its own way.

mod attack;
mod covariance;
mod design;
mod draws;
mod enumerate;
mod fixed;
mod groups;
mod interval;
mod localize;
mod model;
mod multiple;
mod online;
mod permutation;
mod rank_sum;
mod regression;
mod sample;
mod set_sums;
mod spread;
mod squares;
mod study;
mod tally;
mod transpositions;

pub use attack::node_attack;
pub use covariance::{CovarianceResult, covariance_test};
pub use localize::{By, Localization, LocalizeOptions, localize, localize_columns};
pub use multiple::{FalseDiscovery, euler_characteristic, false_discovery, false_discovery_adjusted};
pub use online::{Tail, running_p_values};
pub use permutation::{Measured, Pairwise, Statistic, StudyOptions, StudyResult, study_test};
pub use rank_sum::{BettiTest, RankMethod, betti_area_test};
pub use study::{Covariate, Description, Predictor, Study};
pub use tally::TestResult;
pub use transpositions::{Transpositions, ratio, transpositions};

#[allow(deprecated)]
pub use crate::deprecated::{
    TestOptions, betti_test, betti_test_of_labels, network_test, online_p_values, online_p_values_in, permutation_test,
    two_sample_test,
};
