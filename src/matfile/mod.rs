//! Numeric arrays from MAT-files of versions 4 to 7.3, and from Octave's text files.
//!
//! Each format describes its variables as trees of [`Node`]s, and reads the numbers of one node on demand. So a path
//! such as `study.con{3}` is followed, and sizes are checked against the memory limit, before any data is loaded.

mod damage;
mod early_hdf5;
mod node;
mod numbers;
mod path;
mod text;
mod v4;
mod v5;
mod v73;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use damage::damaged;
use node::{Format, Node};
use numbers::Endian;
use path::{Selection, select};

use crate::array::{Matrix, Sparse};
use crate::error::{Error, Result};
use crate::runtime::Context;

/// One variable of a MAT-file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Its MATLAB class, or `sparse`, `function` or `object`.
    pub class: &'static str,
    /// Its dimensions; none for an object.
    pub size: Vec<usize>,
    /// Whether it has an imaginary part.
    pub complex: bool,
    readable: bool,
}

impl Variable {
    /// Whether [`read`] takes it as a whole. Parts of a cell or struct may be readable where the whole is not.
    pub fn is_readable(&self) -> bool {
        self.readable
    }
}

/// What is wanted of a file, whatever its format.
trait Job {
    type Output;
    fn run(self, ctx: &Context, format: &mut impl Format) -> Result<Self::Output>;
}

/// The error for a file that starts with `head` and is of no format that is read.
fn unknown_format(head: &[u8]) -> Error {
    let others: [(&[u8], &str); 5] = [
        (b"Octave-1-", "in Octave's own binary format"),
        (b"\x89HDF", "a plain HDF5 file, as from Octave's save -hdf5"),
        (b"\x1f\x8b", "compressed with gzip, as by Octave's save -zip"),
        (b"\xff\xfe", "text in UTF-16"),
        (b"\xfe\xff", "text in UTF-16"),
    ];
    if head.is_empty() {
        error!(File, "the file is empty, so it is truncated or not a MAT-file; copy or save it again")
    } else if head.len() < numbers::HEADER_BYTES && b"MATLAB".starts_with(&head[..head.len().min(6)]) {
        damaged(io::ErrorKind::UnexpectedEof.into())
    } else if let Some((_, kind)) = others.iter().find(|(start, _)| head.starts_with(start)) {
        error!(File, "this is not a MAT-file but {kind}; save the data with save(file, '-v7')")
    } else {
        error!(File, "this is not a MAT-file; write the data with save(file, '-v7') or scipy.io.savemat")
    }
}

fn with_file<J: Job>(ctx: &Context, path: &Path, job: J) -> Result<J::Output> {
    let attempt = || {
        let cannot_open = |cause: io::Error| error!(File, "the file cannot be opened: {cause}");
        // Opening a pipe would wait for a writer.
        ensure!(path.metadata().map_err(cannot_open)?.is_file(), File, "this is not a regular file");
        let (file, mut head) = (File::open(path).map_err(cannot_open)?, Vec::new());
        (&file).take(numbers::HEADER_BYTES as u64).read_to_end(&mut head).map_err(damaged)?;
        match head.get(numbers::HEADER_BYTES - 4..) {
            _ if v4::starts(&head) => job.run(ctx, &mut v4::Reader::new(file)),
            Some(b"\x00\x01IM") => job.run(ctx, &mut v5::Reader::new(&file, Endian::Little)),
            Some(b"\x01\x00MI") => job.run(ctx, &mut v5::Reader::new(&file, Endian::Big)),
            Some(b"\x00\x02IM" | b"\x02\x00MI") => v73::with_reader(ctx, path, |reader| job.run(ctx, reader)),
            _ if text::starts(&head) => job.run(ctx, &mut text::Reader::new(file)),
            _ => Err(unknown_format(&head)),
        }
    };
    attempt().map_err(|cause: Error| Error::new(cause.kind, format!("{}: {cause}", path.display())))
}

struct List;

impl Job for List {
    type Output = Vec<Variable>;

    fn run(self, ctx: &Context, format: &mut impl Format) -> Result<Vec<Variable>> {
        let mut variables = Vec::new();
        for node in format.variables(ctx)? {
            let Node { name, class, size, complex, .. } = node.clone();
            let readable = Selection::of(ctx, format, vec![node], &name).is_ok();
            ctx.check()?;
            variables.push(Variable { name, class, size, complex, readable });
        }
        Ok(variables)
    }
}

struct ReadFull<'a>(&'a str);

impl Job for ReadFull<'_> {
    type Output = Matrix;

    fn run(self, ctx: &Context, format: &mut impl Format) -> Result<Matrix> {
        let Selection { shape, pages } = select(ctx, format, self.0)?;
        let what = format!("'{}' with its declared size {shape:?}", self.0);
        let is_sparse = pages.len() == 1 && pages[0].is_sparse;
        let advise =
            |cause: Error| if is_sparse { cause.advise("read it as a sparse matrix, with \"Sparse\"") } else { cause };
        let [mut matrix] = ctx.results([shape], &what).map_err(advise)?;
        for (node, out) in pages.iter().zip(matrix.parts_mut(pages.len())) {
            if node.is_sparse {
                format.sparse(ctx, node)?.iter().for_each(|(&value, (row, col))| out[col * shape[0] + row] = value);
            } else {
                format.fill(ctx, node, out)?;
            }
            ctx.check()?;
        }
        format.finish(ctx).map(|()| matrix)
    }
}

struct ReadSparse<'a>(&'a str);

impl Job for ReadSparse<'_> {
    type Output = Option<Sparse>;

    fn run(self, ctx: &Context, format: &mut impl Format) -> Result<Option<Sparse>> {
        match &select(ctx, format, self.0)?.pages[..] {
            [node] if node.is_sparse => {
                format.sparse(ctx, node).and_then(|matrix| format.finish(ctx).map(|()| Some(matrix)))
            }
            _ => Ok(None),
        }
    }
}

/// All variables of a file, whether or not [`read`] takes them.
pub fn list(ctx: &Context, path: &Path) -> Result<Vec<Variable>> {
    with_file(ctx, path, List)
}

/// A real numeric or logical variable, as full doubles.
///
/// `name` may go on into structs and cells as in MATLAB: `study.con`, `scans{3}`, `subjects(2).age`. A cell of matrices
/// of one size is read as a stack, and so is one field of a struct array; single numbers give a column.
///
/// ```no_run
/// let ctx = phstat::Context::default();
/// let networks = phstat::matfile::read(&ctx, "study.mat".as_ref(), "study.con")?;
/// let stack = phstat::network::Stack::new(&ctx, networks.view())?;
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn read(ctx: &Context, path: &Path, name: &str) -> Result<Matrix> {
    with_file(ctx, path, ReadFull(name))
}

/// As [`read`] for a sparse matrix, which stays sparse. `None` if the variable is not sparse.
pub fn read_sparse(ctx: &Context, path: &Path, name: &str) -> Result<Option<Sparse>> {
    with_file(ctx, path, ReadSparse(name))
}
