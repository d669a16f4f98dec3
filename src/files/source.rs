//! Opening a file, and telling its format from its first bytes. Its name's extension is not trusted.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Context;

/// The most bytes of a text or a workbook, once inflated.
pub(super) const MOST_BYTES: u64 = 1 << 30;
/// Deflate shrinks nothing by more than this factor.
const MOST_INFLATION: u64 = 1032;
/// The bytes that tell the format.
const HEAD: u64 = 352;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Workbook,
    Npy,
    Nifti,
    Mat,
}

/// The bytes of a file, inflated if it was compressed with gzip.
pub(super) struct Source {
    pub(super) format: Format,
    pub(super) bytes: Box<dyn Read>,
    /// A bound on their number, which is exact for a plain file.
    pub(super) most: u64,
    is_compressed: bool,
}

pub(super) fn unreadable(cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof => error!(File, "the file is truncated; copy or save it again"),
        _ => error!(File, "the file cannot be read: {cause}"),
    }
}

/// Puts the file's name before the message of an error.
pub(super) fn named<T>(path: &Path, outcome: Result<T>) -> Result<T> {
    let name = path.display().to_string();
    outcome.map_err(|cause| {
        let is_complete = cause.kind == ErrorKind::Interrupted || cause.message.starts_with(&name);
        if is_complete { cause } else { Error::new(cause.kind, format!("{name}: {cause}")) }
    })
}

/// The first bytes, and a reader of all bytes again.
fn peek(mut bytes: Box<dyn Read>) -> Result<(Vec<u8>, Box<dyn Read>)> {
    let mut head = Vec::new();
    bytes.by_ref().take(HEAD).read_to_end(&mut head).map_err(unreadable)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(bytes))))
}

fn format_of(head: &[u8], path: &Path) -> Result<Format> {
    let is_nifti = |size: u32| [size.to_le_bytes(), size.to_be_bytes()].iter().any(|start| head.starts_with(start));
    let is_mat = head.starts_with(b"MATLAB ") && head.get(126..128).is_some_and(|mark| mark == b"IM" || mark == b"MI");
    ensure!(!head.is_empty(), File, "the file is empty");
    ensure!(
        !is_nifti(540),
        File,
        "this is NIfTI-2 or CIFTI, which is not read; convert it with wb_command -cifti-convert -to-text"
    );
    ensure!(
        !head.starts_with(b"\xd0\xcf\x11\xe0"),
        File,
        "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV"
    );
    ensure!(
        !head.starts_with(b"version https://git-lfs"),
        File,
        "this is only a pointer; fetch the file with git lfs pull"
    );
    Ok(if head.starts_with(b"\x93NUMPY") {
        Format::Npy
    } else if head.starts_with(b"PK\x03\x04") {
        Format::Workbook
    } else if is_nifti(348) {
        Format::Nifti
    } else if is_mat
        || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mat"))
            && !head[0].is_ascii_digit()
            && head[0] != b'-'
    {
        // Version 4 has no mark. FSL's .mat files are plain numbers.
        Format::Mat
    } else {
        Format::Text
    })
}

impl Source {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let cannot_open = |cause: io::Error| match path.symlink_metadata() {
            Ok(own) if own.is_symlink() => {
                error!(File, "this is a link to a file that is not there, as before datalad get")
            }
            _ => error!(File, "the file cannot be opened: {cause}"),
        };
        let metadata = path.metadata().map_err(cannot_open)?;
        // Opening a pipe would wait for a writer.
        ensure!(metadata.is_file(), File, "this is not a regular file");
        let (mut head, mut bytes) = peek(Box::new(File::open(path).map_err(cannot_open)?))?;
        let is_compressed = head.starts_with(b"\x1f\x8b");
        if is_compressed {
            (head, bytes) = peek(Box::new(MultiGzDecoder::new(BufReader::new(bytes))))?;
        }
        let most = metadata.len().saturating_mul(if is_compressed { MOST_INFLATION } else { 1 });
        Ok(Self { format: format_of(&head, path)?, bytes, most, is_compressed })
    }

    /// All bytes. The size that a compressed file states is not believed.
    pub(super) fn all(mut self, ctx: &Context) -> Result<Vec<u8>> {
        const PIECE: u64 = 1 << 24;
        let too_long = || error!(File, "the file holds over 1 GB; save so many numbers as .npy or a MAT-file");
        if !self.is_compressed && self.most > MOST_BYTES {
            return Err(too_long());
        }
        let mut all = Vec::new();
        loop {
            ctx.grow(&mut all, PIECE.min(self.most + 1) as usize, "the file")?;
            if (self.bytes.by_ref().take(PIECE).read_to_end(&mut all).map_err(unreadable)? as u64) < PIECE {
                return Ok(all);
            }
            if all.len() as u64 > MOST_BYTES {
                return Err(too_long());
            }
            ctx.check()?;
        }
    }
}
