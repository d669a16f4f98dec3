//! Numeric arrays from MAT-files of versions 5 to 7.
//!
//! The `matfile` crate decodes the numbers. On its own it loads every variable, skips those it cannot read without a
//! word, and trusts declared sizes, so the file is first indexed here and the crate is given one checked piece at a time.

mod decode;
mod index;

use std::fs::File;
use std::io;
use std::path::Path;

pub use index::Variable;
use index::{Endian, Index};

use crate::array::Matrix;
use crate::error::{Error, Result};
use crate::runtime::Context;

/// The error for a read that failed inside the file.
fn damaged(cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof => error!(File, "the file is truncated; copy or save it again"),
        io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => {
            error!(File, "the file is damaged ({cause}); copy or save it again")
        }
        _ => error!(File, "the file cannot be read: {cause}"),
    }
}

fn with_index<T>(ctx: &Context, path: &Path, work: impl FnOnce(&File, Index) -> Result<T>) -> Result<T> {
    let attempt = || {
        let cannot_open = |cause: io::Error| error!(File, "the file cannot be opened: {cause}");
        // Opening a pipe would wait for a writer.
        ensure!(path.metadata().map_err(cannot_open)?.is_file(), File, "this is not a regular file");
        let file = File::open(path).map_err(cannot_open)?;
        work(&file, Index::read(ctx, &file)?)
    };
    attempt().map_err(|cause: Error| Error::new(cause.kind, format!("{}: {cause}", path.display())))
}

/// All variables of a file, whether or not [`read`] takes them.
pub fn list(ctx: &Context, path: &Path) -> Result<Vec<Variable>> {
    with_index(ctx, path, |_, index| Ok(index.variables))
}

/// A full, real, numeric or logical variable of at most three dimensions, as doubles.
pub fn read(ctx: &Context, path: &Path, name: &str) -> Result<Matrix> {
    with_index(ctx, path, |file, Index { endian, variables }| {
        let Some(variable) = variables.iter().rfind(|variable| variable.name == name) else {
            let names: Vec<&str> = variables.iter().take(50).map(|variable| variable.name.as_str()).collect();
            fail!(File, "the variable '{name}' was not found; the file holds [{}]", names.join(", "));
        };
        if let Some((kind, remedy)) = variable.obstacle() {
            fail!(Type, "'{name}' is {kind}, and only full real numeric arrays are read; {remedy}");
        }
        read_values(ctx, file, endian, variable)
    })
}

fn read_values(ctx: &Context, file: &File, endian: Endian, variable: &Variable) -> Result<Matrix> {
    let shape = std::array::from_fn(|k| variable.size.get(k).copied().unwrap_or(1));
    let what = format!("'{}' with its declared size {shape:?}", variable.name);
    let [mut matrix] = ctx.results([shape], &what)?;
    decode::fill(ctx, &mut variable.open_at_data(file, endian).map_err(damaged)?, endian, &mut matrix)?;
    Ok(matrix)
}
