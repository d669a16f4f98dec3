//! Named options, and the callbacks of a host.

use std::ffi::{CString, c_char, c_int, c_void};
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

use super::array::{PHSTAT_TEXT, phstat_array};
use super::input::{argument, c_text};
use super::status::{guard, phstat_status};
use crate::api::{Argument, Value};
use crate::error::Result;
use crate::runtime::{Buffer, Context, Progress};

/// Is called on the calling thread, about fifty times a second during long work, with the name of the stage and the
/// share of it that is done (NaN if unknown). Returning nonzero stops the call. It must not unwind or jump.
pub type phstat_monitor = Option<unsafe extern "C" fn(user: *mut c_void, stage: *const c_char, done: f64) -> c_int>;

/// Lends zeroed memory for rows * cols * pages doubles. It is called on the calling thread, before the heavy work, for
/// large full outputs whose size is known by then. The library never frees this memory, which must outlive the output.
/// Returning NULL fails the call with PHSTAT_ERROR_MEMORY after all such outputs were asked for, so a host that cannot
/// allocate here may note the sizes and call again. It must not unwind or jump.
pub type phstat_allocator =
    Option<unsafe extern "C" fn(user: *mut c_void, rows: usize, cols: usize, pages: usize) -> *mut f64>;

/// Name-value options. Names and text values ignore case, and an option that the function lacks is an error. All
/// functions take "Threads" and "MemoryLimit" (bytes). Random functions take "Seed", a whole number up to 2^53, and
/// draw one from the system without it. Calls only read this object, so threads may share it.
#[derive(Debug, Default)]
pub struct phstat_options {
    settings: Vec<(String, Value)>,
    monitor: (phstat_monitor, User),
    allocator: (phstat_allocator, User),
    progress: Option<Progress>,
}

#[derive(Clone, Copy, Debug, Default)]
struct User(*mut c_void);

// SAFETY: the pointer is only handed back to its callback, and only on the calling thread.
unsafe impl Send for User {}
// SAFETY: as above.
unsafe impl Sync for User {}

impl User {
    fn pointer(self) -> *mut c_void {
        self.0
    }
}

struct Lent(NonNull<[f64]>);

// SAFETY: the host gave up all access to this memory for the call, so it behaves as a `&mut [f64]`.
unsafe impl Send for Lent {}
// SAFETY: as above.
unsafe impl Sync for Lent {}

impl Deref for Lent {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        // SAFETY: the allocator promised initialised memory that outlives the output.
        unsafe { self.0.as_ref() }
    }
}

impl DerefMut for Lent {
    fn deref_mut(&mut self) -> &mut [f64] {
        // SAFETY: as in `deref`, and this is the only handle.
        unsafe { self.0.as_mut() }
    }
}

impl phstat_options {
    /// The names and values that were set.
    pub(super) fn arguments(&self) -> Vec<(String, Argument<'_>)> {
        self.settings.iter().map(|(name, value)| (name.clone(), value.into())).collect()
    }

    /// A context that is connected to the callbacks.
    pub(super) fn context(&self) -> Context {
        let mut ctx = Context::default().with_progress(self.progress.clone());
        if let (Some(monitor), user) = self.monitor {
            ctx = ctx.with_monitor(Box::new(move |stage, done| {
                let stage = CString::new(stage).unwrap_or_default();
                // SAFETY: the caller supplied this function for this pointer.
                unsafe { monitor(user.pointer(), stage.as_ptr(), done) == 0 }
            }));
        }
        if let (Some(allocator), user) = self.allocator {
            ctx = ctx.with_allocator(Box::new(move |[rows, cols, pages]| {
                // SAFETY: the caller supplied this function for this pointer.
                let start = NonNull::new(unsafe { allocator(user.pointer(), rows, cols, pages) })?;
                let lent =
                    Lent(NonNull::slice_from_raw_parts(start.is_aligned().then_some(start)?, rows * cols * pages));
                Some(Box::new(lent) as Buffer)
            }));
        }
        ctx
    }
}

/// # Safety
///
/// `options` is null or came from [`phstat_options_new`], and no other thread uses it.
unsafe fn edit(options: *mut phstat_options, change: impl FnOnce(&mut phstat_options) -> Result<()>) -> phstat_status {
    guard("phstat_options", || {
        // SAFETY: the caller's promise.
        change(unsafe { options.as_mut() }.ok_or_else(|| error!(Null, "options is NULL"))?).map(|()| Vec::new())
    })
}

/// An empty set of options, to be released with phstat_options_free.
#[unsafe(no_mangle)]
pub extern "C" fn phstat_options_new() -> *mut phstat_options {
    Box::into_raw(Box::default())
}

/// Releases a set of options; NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_options_free(options: *mut phstat_options) {
    if !options.is_null() {
        // SAFETY: by the contract it came from `phstat_options_new`.
        drop(unsafe { Box::from_raw(options) });
    }
}

/// Sets an option to a copy of an array: numbers, a text, a cell or a struct. An empty numeric array asks for the
/// default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_options_set(
    options: *mut phstat_options,
    name: *const c_char,
    value: *const phstat_array,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        edit(options, |options| {
            let name = c_text("name", name)?.to_string_lossy().into_owned();
            let setting = argument(value).copied(&Context::default(), "the value");
            let setting = setting.map_err(|cause| crate::Error::new(cause.kind, format!("for '{name}', {cause}")))?;
            options.settings.retain(|(known, _)| !known.eq_ignore_ascii_case(&name));
            options.settings.push((name, setting));
            Ok(())
        })
    }
}

/// Sets an option to a number; false and true are 0 and 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_options_set_number(
    options: *mut phstat_options,
    name: *const c_char,
    value: f64,
) -> phstat_status {
    // SAFETY: the contract of the C ABI; the view is of a local that outlives the call.
    unsafe { phstat_options_set(options, name, &super::array::phstat_matrix(&value, 1, 1)) }
}

/// Sets an option to a copy of a NUL-terminated text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_options_set_text(
    options: *mut phstat_options,
    name: *const c_char,
    value: *const c_char,
) -> phstat_status {
    // SAFETY: the contract of the C ABI. A null text keeps a length of 1, and is reported as null.
    unsafe {
        let len = c_text("value", value).map_or(1, |text| text.count_bytes());
        phstat_options_set(options, name, &phstat_array::full(PHSTAT_TEXT, [1, len, 1], value.cast()))
    }
}

/// Sets the progress monitor, or removes it with NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_options_set_monitor(
    options: *mut phstat_options,
    monitor: phstat_monitor,
    user: *mut c_void,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        edit(options, |options| {
            options.monitor = (monitor, User(user));
            Ok(())
        })
    }
}

/// Sets the allocator, or removes it with NULL. An output lies in lent memory if its `data` is a pointer that was lent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_options_set_allocator(
    options: *mut phstat_options,
    allocator: phstat_allocator,
    user: *mut c_void,
) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        edit(options, |options| {
            options.allocator = (allocator, User(user));
            Ok(())
        })
    }
}

/// Makes a call that fails because the allocator returned NULL keep, in `options`, the work that told it the sizes of
/// its outputs. The next call with `options` goes on from there, so it must be the same call with the same inputs, and
/// threads may no longer share `options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn phstat_options_set_resumable(options: *mut phstat_options) -> phstat_status {
    // SAFETY: the contract of the C ABI.
    unsafe {
        edit(options, |options| {
            options.progress = Some(Progress::default());
            Ok(())
        })
    }
}
