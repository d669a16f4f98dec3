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

/// Reads the variable `name` of a MAT-file (v5 to v7) as doubles. It must be a full, real, numeric or logical array
/// of at most three dimensions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_mat_read(
    path: *const c_char,
    name: *const c_char,
    options: *const phstat_options,
    array: *mut *mut phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        run("phstat_mat_read", options, &[], [array.into()], |call| {
            Ok([matfile::read(call, c_path(path)?, &c_text("name", name)?.to_string_lossy())?.into()])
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
