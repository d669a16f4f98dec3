//! The study that was read.

use std::path::PathBuf;

use super::options::DataKind;
use super::regions::Regions;
use crate::array::Matrix;
use crate::files::Table;

/// A file, a row of the table or a subject that is not in the study.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exclusion {
    /// Its id.
    pub id: String,
    /// The cause, and after a colon any details.
    pub reason: String,
}

/// The outcome of [`super::read_cohort`]. Its rows follow the order of the table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cohort {
    /// What the files held.
    pub kind: DataKind,
    /// The networks as pages; for measures, a row for each subject and a column for each region.
    pub data: Matrix,
    /// Each row's id, as the table spells it.
    pub ids: Vec<String>,
    /// Each row's file; for measures, all files.
    pub files: Vec<PathBuf>,
    /// Each row's columns of the table.
    pub table: Table,
    /// The regions.
    pub regions: Regions,
    /// For series, the time points of each row.
    pub volumes: Vec<usize>,
    /// All that was left out.
    pub excluded: Vec<Exclusion>,
    /// The regions that were left out.
    pub dropped_regions: Vec<String>,
}

/// Up to `most` of the entries, and the number of the others.
pub(super) fn listed(entries: impl IntoIterator<Item = impl AsRef<str>>, most: usize) -> String {
    let entries: Vec<String> = entries.into_iter().map(|entry| entry.as_ref().to_owned()).collect();
    let more = if entries.len() > most { format!(" and {} more", entries.len() - most) } else { String::new() };
    entries[..entries.len().min(most)].join(", ") + &more
}
