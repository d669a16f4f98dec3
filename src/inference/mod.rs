//! Group comparisons: tests on distances and on features, rank tests on Betti curves, and multiple testing.
//!
//! A test has four parts, each in a folder. The `design` checks a [`Study`] and says how its subjects may be rearranged.
//! `draws` makes those rearrangements, permutations or sign flips, in one loop. `statistics` scores them, and `tests`
//! puts the three together.

// A new statistic or null must be handled wherever the old ones are.
#![deny(clippy::wildcard_enum_match_arm)]

mod design;
mod draws;
mod multiple;
mod online;
mod statistics;
mod tests;

pub(crate) use design::slips::LEAVE_OUT;
pub use design::study::{Covariate, Description, Null, Nulls, Predictor, Study};
pub use draws::tally::TestResult;
pub use multiple::{FalseDiscovery, euler_characteristic, false_discovery, false_discovery_adjusted};
pub use online::{Tail, running_p_values};
pub use statistics::effects::Effect;
pub use tests::attack::node_attack;
pub use tests::covariance::{CovarianceResult, covariance_test};
pub use tests::distances::{Measured, Statistic, StudyOptions, StudyResult, study_test};
pub(crate) use tests::localize::Verdict;
pub use tests::localize::{
    By, FeatureCounts, Localization, LocalizeOptions, localize, localize_columns, localize_systems,
};
pub(crate) use tests::merge::{Identity, merge_features, merge_pairs, merge_tests, require_one_run};
pub use tests::merge::{Sharded, merge};
pub use tests::pairwise::Pairwise;
pub(crate) use tests::pairwise::{Count, each_pair};
pub use tests::rank_sum::{BettiTest, RankMethod, betti_area_test};
pub use tests::transpositions::{Transpositions, ratio, transpositions};

#[allow(deprecated)]
pub use crate::deprecated::{
    TestOptions, betti_test, betti_test_of_labels, network_test, online_p_values, online_p_values_in, permutation_test,
    two_sample_test,
};
