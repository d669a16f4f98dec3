//! What a user can say about a study where its files are ambiguous.

use super::regions::Regions;
use crate::files::ReadOptions;
use crate::signal::ConnectivityOptions;

/// What the files hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DataKind {
    /// One scan's time series each.
    Series,
    /// One network each, in either triangle or both.
    Matrices,
    /// One network each, as rows `i j w`.
    Edges,
    /// Tables with a row for each subject.
    Measures,
}

/// Where the time points of a series are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Time {
    /// Each row is one.
    Rows,
    /// Each column is one.
    Columns,
}

/// What is given up where a region is constant or missing in a subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Discard {
    /// That subject.
    Subjects,
    /// That region, in all subjects.
    Regions,
}

/// How to run [`super::read_cohort`]. Start from [`Default`] and set fields; what is not set is found from the files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CohortOptions {
    /// What the files hold.
    pub kind: Option<DataKind>,
    /// The table's column of ids, and then any that tell a subject's files apart, such as the session.
    pub id: Vec<String>,
    /// The regions. Where the files have names too, these choose and order them.
    pub regions: Option<Regions>,
    /// Where time runs.
    pub time: Option<Time>,
    /// Keeps the first time points of each series, and leaves out the subjects with fewer.
    pub volumes: Option<usize>,
    /// The number of the first region in edge lists: 0 or 1.
    pub base: Option<usize>,
    /// Without it, constant or missing regions are an error.
    pub discard: Option<Discard>,
    /// How series become networks. It must be `None` for other kinds.
    pub connectivity: Option<ConnectivityOptions>,
    /// How each file is read.
    pub reading: ReadOptions,
}
