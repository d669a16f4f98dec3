//! A lab's study as one value: its files joined to its table of subjects, its checks, and formulas on its columns.

mod assemble;
mod dead;
mod formula;
mod ids;
mod join;
mod listing;
mod measures;
mod networks;
mod options;
mod quality;
mod regions;
mod review;
mod scan;
mod study;
mod terms;

pub use assemble::read_cohort;
pub use listing::matching_files;
pub use options::{CohortOptions, DataKind, Discard, Time};
pub use quality::{Quality, quality, quality_of_measures};
pub use regions::Regions;
pub(crate) use review::{Review, aligned};
pub use study::{Cohort, Exclusion};
pub use terms::{Analysis, AnalysisOptions, Grouping};
