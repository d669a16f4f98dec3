//! A correction that lets `hdf5-reader` read the v7.3 files of MATLAB's first releases with that format.
//!
//! Those files describe where a dataset lies by a layout message of version 2. HDF5 defines versions 1 and 2 alike, but
//! the crate skips too few reserved bytes in version 2. So the message is shown to it as version 1.

use hdf5_reader::error::Result;
use hdf5_reader::storage::{FileStorage, Storage, StorageBuffer};

/// Whether the text at the start of a MAT-file names a schema from before 1.0.
pub(super) fn is_early(file: &FileStorage) -> bool {
    const EARLY: &[u8] = b"HDF5 schema 0.";
    file.read_range(0, 116).is_ok_and(|text| text.windows(EARLY.len()).any(|words| words == EARLY))
}

pub(super) struct EarlyFile(pub(super) FileStorage);

impl Storage for EarlyFile {
    fn len(&self) -> u64 {
        self.0.len()
    }

    fn read_range(&self, offset: u64, len: usize) -> Result<StorageBuffer> {
        let mut bytes = self.0.read_range(offset, len)?.to_vec();
        for at in (0..len.saturating_sub(15)).step_by(8) {
            // The type 8, the length, flags and padding; then the version, the rank, the class and five reserved bytes.
            if let [8, 0, length, 0, 0..=1, 0, 0, 0, 2, rank @ 1..=33, 1..=2, 0, 0, 0, 0, 0] = bytes[at..at + 16]
                && length == (16 + 4 * rank).next_multiple_of(8)
            {
                bytes[at + 8] = 1;
            }
        }
        Ok(StorageBuffer::from_vec(bytes))
    }
}
