//! The statistical tests. Each takes data and a study, picks a statistic, and runs it over the draws of a null.

pub(super) mod attack;
pub(super) mod covariance;
pub(super) mod distances;
pub(super) mod localize;
pub(super) mod merge;
pub(super) mod pairwise;
pub(super) mod rank_sum;
pub(super) mod transpositions;
