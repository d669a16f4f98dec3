//! The errors for files that are not what their format says.

use std::io;

use crate::error::Error;

pub(super) fn invalid(what: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, what)
}

/// The error for a read that failed inside the file.
pub(super) fn damaged(cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof => error!(File, "the file is truncated; copy or save it again"),
        io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => {
            error!(File, "the file is damaged ({cause}); copy or save it again")
        }
        _ => error!(File, "the file cannot be read: {cause}"),
    }
}
