//! Exports for MAT-files.

use std::ffi::c_char;
use std::path::Path;

use super::array::phstat_array;
use super::call::run;
use super::input::c_text;
use super::options::phstat_options;
use super::output::Value;
use super::status::phstat_status;
use crate::error::Result;
use crate::matfile;

/// # Safety
///
/// As for [`c_text`].
unsafe fn c_path<'a>(path: *const c_char) -> Result<&'a Path> {
    // SAFETY: the caller's promise.
    let text = unsafe { c_text("path", path) }?;
    #[cfg(unix)]
    return Ok(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(text.to_bytes())));
    #[cfg(not(unix))]
    text.to_str().map(Path::new).map_err(|_| error!(File, "path is not UTF-8"))
}

/// Reads a real numeric or logical variable of a MAT-file (v4 to v7.3, or Octave's text format) as doubles. `name` may
/// go on into structs and cells: "study.con", "scans{3}", "subjects(2).age". A cell of matrices of one size is read
/// as a stack, and so is one field of a struct array; single numbers give a column.
/// Option "Sparse": 0 for a full result, or 1 to keep a sparse matrix sparse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_mat_read(
    path: *const c_char,
    name: *const c_char,
    options: *const phstat_options,
    array: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        run("phstat_mat_read", options, &["Sparse"], [array.into()], |call| {
            let (path, name) = (c_path(path)?, c_text("name", name)?.to_string_lossy());
            if call.options.flag("Sparse")? == Some(true)
                && let Some(matrix) = matfile::read_sparse(call, path, &name)?
            {
                return Ok([matrix.into()]);
            }
            Ok([matfile::read(call, path, &name)?.into()])
        })
    }
}

/// Lists a MAT-file. `variables` is a column cell of structs, each with the texts name and class (such as "double",
/// "cell" or "sparse"), the row size, and readable: 1 if phstat_mat_read takes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_mat_list(
    path: *const c_char,
    options: *const phstat_options,
    variables: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        run("phstat_mat_list", options, &[], [variables.into()], |call| {
            let describe = |variable: &matfile::Variable| {
                Value::fields([
                    (c"name", variable.name.as_str().into()),
                    (c"class", variable.class.into()),
                    (c"size", Value::counts(variable.size.iter().copied())),
                    (c"readable", f64::from(variable.is_readable()).into()),
                ])
            };
            Ok([Value::cell(1, matfile::list(call, c_path(path)?)?.iter().map(describe))])
        })
    }
}
