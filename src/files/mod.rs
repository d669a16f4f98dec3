//! Numbers and tables from the files that pipelines write and people save.
//!
//! A text file or a workbook first becomes a sheet of cells, whatever its encoding, separator and title. Both readers
//! start from that sheet, so they agree on all such matters.

mod binary;
mod delimited;
mod nifti;
mod npy;
mod numeric;
mod options;
mod plain;
mod sheet;
mod source;
mod spelling;
mod table;
mod workbook;
mod writing;

pub use numeric::{Numbers, read};
pub use options::{Decimal, ReadOptions};
pub(crate) use table::read_labelled_table;
pub use table::{Column, Table, read_table};
pub(crate) use writing::{Entries, csv_text};
