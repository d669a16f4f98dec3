//! A correction that lets `hdf5-reader` read the v7.3 files of MATLAB's first releases with that format.
//!
//! Those files describe where a dataset lies by a layout message of version 2. HDF5 defines versions 1 and 2 alike, but
//! the crate skips too few reserved bytes in version 2. So the message is shown to it as version 1.
//!
//! Only the messages of object headers are changed, never data that look like one. The crate reads a header's prefix,
//! then the prefix with its messages, and then each block that a message continues in.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use hdf5_reader::error::Result;
use hdf5_reader::storage::{FileStorage, Storage, StorageBuffer};

/// The bytes of a MAT-file before its HDF5 part, from which addresses count.
const USER_BLOCK: u64 = 512;
/// The bytes before an object header's first message, and those before the body of a message.
const HEADER_PREFIX: usize = 16;
const MESSAGE_PREFIX: usize = 8;
const LAYOUT: u16 = 8;
const CONTINUATION: u16 = 16;

/// Whether the text at the start of a MAT-file names a schema from before 1.0.
pub(super) fn is_early(file: &FileStorage) -> bool {
    const EARLY: &[u8] = b"HDF5 schema 0.";
    file.read_range(0, 116).is_ok_and(|text| text.windows(EARLY.len()).any(|words| words == EARLY))
}

/// The ranges, by offset and length, that the crate is about to read for messages, and where in each those start.
type Announced = HashMap<(u64, usize), usize>;

pub(super) struct EarlyFile<S> {
    file: S,
    announced: Mutex<Announced>,
}

impl<S> EarlyFile<S> {
    pub(super) fn new(file: S) -> Self {
        Self { file, announced: Mutex::default() }
    }
}

/// Corrects the layouts in a block of messages, and announces the blocks in which they continue.
fn correct(mut messages: &mut [u8], announced: &mut Announced) {
    while let Some(&mut [kind_low, kind_high, size_low, size_high, ..]) = messages.split_off_mut(..MESSAGE_PREFIX) {
        let Some(body) = messages.split_off_mut(..usize::from(u16::from_le_bytes([size_low, size_high]))) else {
            return;
        };
        match (u16::from_le_bytes([kind_low, kind_high]), body) {
            (LAYOUT, [version @ 2, ..]) => *version = 1,
            (CONTINUATION, body) => {
                if let &[address, len] = body.as_chunks().0 {
                    let offset = u64::from_le_bytes(address).saturating_add(USER_BLOCK);
                    announced.insert((offset, u64::from_le_bytes(len) as usize), 0);
                }
            }
            _ => {}
        }
    }
}

impl<S: Storage> Storage for EarlyFile<S> {
    fn len(&self) -> u64 {
        self.file.len()
    }

    fn read_range(&self, offset: u64, len: usize) -> Result<StorageBuffer> {
        let stored = self.file.read_range(offset, len)?;
        let announced = &mut *self.announced.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(start) = announced.remove(&(offset, len)) {
            let mut bytes = stored.to_vec();
            correct(&mut bytes[start..], announced);
            return Ok(StorageBuffer::from_vec(bytes));
        }
        // The version, a zero, the numbers of messages and of links, the size of the messages, and padding.
        if let [1, 0, _, _, _, _, _, _, a, b, c, d, _, _, _, _] = stored[..] {
            announced.insert((offset, HEADER_PREFIX + u32::from_le_bytes([a, b, c, d]) as usize), HEADER_PREFIX);
        }
        Ok(stored)
    }
}

#[cfg(test)]
mod tests {
    use hdf5_reader::storage::BytesStorage;

    use super::*;

    #[test]
    fn changes_headers_and_their_continuations_but_no_data() {
        let layout = [[8, 0, 24, 0, 0, 0, 0, 0], [2, 2, 1, 0, 0, 0, 0, 0], [0; 8], [0; 8]].concat();
        let continuation = [[16, 0, 16, 0, 0, 0, 0, 0], 72u64.to_le_bytes(), 32u64.to_le_bytes()].concat();
        let prefix = [1, 0, 3, 0, 1, 0, 0, 0, 56, 0, 0, 0, 0, 0, 0, 0];
        let bytes = [&[0; 512][..], &prefix, &layout, &continuation, &layout, &layout].concat();
        let file = EarlyFile::new(BytesStorage::new(bytes));
        assert_eq!(file.read_range(512, 16).unwrap()[..], prefix);
        assert_eq!(file.read_range(512, 72).unwrap()[24], 1);
        assert_eq!(file.read_range(584, 32).unwrap()[8], 1);
        assert_eq!(file.read_range(616, 32).unwrap()[..], layout);
    }
}
