//! Keeps the library's code in memory once it has run.
//!
//! A thread that has called the library runs some of its code when it exits, and so do the helper threads. A host may
//! unload the library at that moment: Octave with Qt does so at its end, even for a locked MEX file.

use std::sync::Once;

/// Makes the system ignore later requests to unload the file that holds this function.
pub(super) fn stay_loaded() {
    static ONCE: Once = Once::new();
    ONCE.call_once(pin);
}

#[cfg(unix)]
fn pin() {
    // SAFETY: a zeroed Dl_info is valid. dladdr fills it, with a name that lives as long as the file is loaded.
    // RTLD_NOLOAD loads nothing new.
    unsafe {
        let mut place: libc::Dl_info = std::mem::zeroed();
        if libc::dladdr(pin as *const libc::c_void, &raw mut place) != 0 && !place.dli_fname.is_null() {
            libc::dlopen(place.dli_fname, libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE);
        }
    }
}

#[cfg(windows)]
fn pin() {
    use std::ffi::c_void;

    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
    }
    // SAFETY: with these flags the address is only looked up, and the handle is written to a valid place.
    unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, pin as *const c_void, &mut std::ptr::null_mut()) };
}
