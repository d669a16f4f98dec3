//! Calls to the operating system.

/// Bytes of physical memory, where the system tells.
#[cfg(unix)]
pub(crate) fn physical_memory() -> Option<f64> {
    // SAFETY: sysconf takes no pointers.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    (pages > 0 && size > 0).then_some(pages as f64 * size as f64)
}

#[cfg(not(unix))]
pub(crate) fn physical_memory() -> Option<f64> {
    None
}

/// Asks for huge pages under a large buffer, which makes its first use several times faster.
pub(crate) fn prefer_huge_pages<T>(buffer: &[T]) {
    const HUGE_PAGE: usize = 1 << 21;
    let start = buffer.as_ptr().cast::<u8>();
    let skip = start.align_offset(HUGE_PAGE);
    let len = size_of_val(buffer).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
    if len > 0 {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies inside the buffer, and this advice does not change its contents. Failure is harmless.
        unsafe {
            libc::madvise(start.add(skip).cast_mut().cast(), len, libc::MADV_HUGEPAGE);
        }
    }
}
