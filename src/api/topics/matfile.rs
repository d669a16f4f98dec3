//! The entries for MAT-files.

use std::path::Path;

use super::prelude::*;
use crate::matfile;

/// A path as the system spells it. On Unix that need not be UTF-8.
pub(super) fn path<'a>(input: &Input<'a>) -> Result<&'a Path> {
    let bytes = input.bytes()?;
    #[cfg(unix)]
    return Ok(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes)));
    #[cfg(not(unix))]
    str::from_utf8(bytes).map(Path::new).map_err(|_| error!(File, "{input} is not UTF-8"))
}

fn read(call: &Call) -> Result<Vec<Value>> {
    let file = path(&call.get("path"))?;
    let name = call.get("name").text()?;
    if call.get("Sparse").flag()?
        && let Some(matrix) = matfile::read_sparse(call, file, &name)?
    {
        return Ok(vec![matrix.into()]);
    }
    Ok(vec![matfile::read(call, file, &name)?.into()])
}

fn describe(variable: &matfile::Variable) -> Value {
    Value::fields([
        ("name", variable.name.as_str().into()),
        ("class", variable.class.into()),
        ("size", Value::counts(variable.size.iter().copied())),
        ("readable", f64::from(variable.is_readable()).into()),
    ])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "phstat_mat_read",
        about: "Reads a real numeric or logical variable of a MAT-file (v4 to v7.3, or Octave's text format) as \
                doubles. `name` may go on into structs and cells: 'study.con', 'scans{3}', 'subjects(2).age'. A cell \
                of matrices of one size is read as a stack, and so is one field of a struct array; single numbers \
                give a column.\n\
                Option 'Sparse': 0 for a full result, or 1 to keep a sparse matrix sparse.",
        inputs: &[text("path"), text("name")],
        options: &[&[flag("Sparse", false)]],
        outputs: &[array("array")],
        run: read,
        ..PLAIN
    },
    Function {
        name: "phstat_mat_list",
        about: "Lists a MAT-file. `variables` is a column cell of structs, each with the texts name and class (such \
                as 'double', 'cell' or 'sparse'), the row size, and readable: 1 if phstat_mat_read takes it.",
        inputs: &[text("path")],
        outputs: &[array("variables")],
        run: |call| Ok(vec![Value::cell(1, matfile::list(call, path(&call.get("path"))?)?.iter().map(describe))]),
        ..PLAIN
    },
];
