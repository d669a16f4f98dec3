//! Status codes, and each thread's last error and warnings.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::error::{ErrorKind, Result, Warning};

/// The outcome of a call. Treat any value but PHSTAT_OK as a failure: later releases may add more.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum phstat_status {
    /// Success.
    PHSTAT_OK = 0,
    /// An argument is of the wrong type.
    PHSTAT_ERROR_TYPE = 1,
    /// An argument has the wrong size.
    PHSTAT_ERROR_SHAPE = 2,
    /// A number is outside its allowed range.
    PHSTAT_ERROR_VALUE = 3,
    /// NaN or Inf stands where a finite number is needed.
    PHSTAT_ERROR_NONFINITE = 4,
    /// The function has no such option, or the option no such value; or phstat_call was given a call that does not exist.
    PHSTAT_ERROR_OPTION = 5,
    /// Groups, labels or strata do not fit the data.
    PHSTAT_ERROR_GROUPS = 6,
    /// Simplices or boundary matrices do not form a complex.
    PHSTAT_ERROR_COMPLEX = 7,
    /// The work needs more memory than the limit allows or the system gives.
    PHSTAT_ERROR_MEMORY = 8,
    /// The monitor asked to stop.
    PHSTAT_ERROR_INTERRUPTED = 9,
    /// A file cannot be read.
    PHSTAT_ERROR_FILE = 10,
    /// A required pointer is NULL.
    PHSTAT_ERROR_NULL = 11,
    /// A fault in phstat itself.
    PHSTAT_ERROR_INTERNAL = 12,
}

fn classify(kind: ErrorKind) -> (phstat_status, &'static CStr) {
    use phstat_status::*;
    match kind {
        ErrorKind::Type => (PHSTAT_ERROR_TYPE, c"type"),
        ErrorKind::Shape => (PHSTAT_ERROR_SHAPE, c"shape"),
        ErrorKind::Value => (PHSTAT_ERROR_VALUE, c"value"),
        ErrorKind::NonFinite => (PHSTAT_ERROR_NONFINITE, c"nonfinite"),
        ErrorKind::Option => (PHSTAT_ERROR_OPTION, c"option"),
        ErrorKind::Arguments => (PHSTAT_ERROR_OPTION, c"arguments"),
        ErrorKind::Groups => (PHSTAT_ERROR_GROUPS, c"groups"),
        ErrorKind::Complex => (PHSTAT_ERROR_COMPLEX, c"complex"),
        ErrorKind::Memory => (PHSTAT_ERROR_MEMORY, c"memory"),
        ErrorKind::Interrupted => (PHSTAT_ERROR_INTERRUPTED, c"interrupted"),
        ErrorKind::File => (PHSTAT_ERROR_FILE, c"file"),
        ErrorKind::Null => (PHSTAT_ERROR_NULL, c"null"),
        ErrorKind::Internal => (PHSTAT_ERROR_INTERNAL, c"internal"),
    }
}

/// A reason and a message.
type Note = [CString; 2];

#[derive(Default)]
struct Report {
    error: Option<Note>,
    warnings: Vec<Note>,
}

thread_local! {
    static LAST: RefCell<Report> = RefCell::default();
}

/// The one panic boundary: runs `work`, and records its error or its warnings under the name of `function`.
pub(super) fn guard(function: &str, work: impl FnOnce() -> Result<Vec<Warning>>) -> phstat_status {
    super::resident::stay_loaded();
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(error!(Internal, "a fault in phstat, please report it: {}", cause.unwrap_or("unknown")))
    });
    let text = |text: &str| CString::new(text.replace('\0', " ")).unwrap_or_default();
    let message = |message: &str| text(&format!("{function}: {message}"));
    let (status, report) = match outcome {
        Ok(warnings) => {
            let warnings = warnings.iter().map(|warning| [text(warning.reason), message(&warning.message)]).collect();
            (phstat_status::PHSTAT_OK, Report { error: None, warnings })
        }
        Err(error) => {
            let (status, reason) = classify(error.kind);
            (status, Report { error: Some([reason.into(), message(&error.message)]), warnings: Vec::new() })
        }
    };
    // This fails only while the thread exits; the status still tells the outcome.
    let _ = LAST.try_with(|last| last.replace(report));
    status
}

fn read(pick: impl FnOnce(&Report) -> Option<&CString>) -> Option<*const c_char> {
    LAST.try_with(|last| pick(&last.borrow()).map(|text| text.as_ptr())).ok().flatten()
}

/// The message of this thread's last call if it failed, else "". It names the function, the argument and the cause.
/// Like all the texts below it is valid until the thread's next call that returns a status.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_last_error() -> *const c_char {
    read(|last| last.error.as_ref().map(|note| &note[1])).unwrap_or(c"".as_ptr())
}

/// The last error's status as one word, such as "shape", else "". MATLAB reports it as phstat:shape.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_last_reason() -> *const c_char {
    read(|last| last.error.as_ref().map(|note| &note[0])).unwrap_or(c"".as_ptr())
}

/// Warning number `index` (from 0) of this thread's last call, or NULL if there are no more.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_warning(index: usize) -> *const c_char {
    read(|last| last.warnings.get(index).map(|note| &note[1])).unwrap_or(std::ptr::null())
}

/// That warning as one word, such as "asymmetric", or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_warning_reason(index: usize) -> *const c_char {
    read(|last| last.warnings.get(index).map(|note| &note[0])).unwrap_or(std::ptr::null())
}

/// The release, as "major.minor.patch". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The vector instructions in use: "avx512", "avx2", "neon" or "baseline". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_instructions() -> *const c_char {
    crate::runtime::simd::name().as_ptr()
}
