//! Calls to the operating system.

/// Bytes of physical memory, where the system tells.
#[cfg(unix)]
pub(super) fn physical_memory() -> Option<f64> {
    // SAFETY: sysconf takes no pointers.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    (pages > 0 && size > 0).then_some(pages as f64 * size as f64)
}

#[cfg(not(unix))]
pub(super) fn physical_memory() -> Option<f64> {
    None
}

/// Asks Linux for huge pages under a large buffer, which makes its first use several times faster.
pub(super) fn prefer_huge_pages<T>(buffer: &[T]) {
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 1 << 21;
        let start = buffer.as_ptr().cast::<u8>().cast_mut();
        let skip = start.align_offset(HUGE_PAGE);
        let len = size_of_val(buffer).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
        if len > 0 {
            // SAFETY: the range lies inside the buffer, and this advice does not change its contents.
            unsafe { libc::madvise(start.wrapping_add(skip).cast(), len, libc::MADV_HUGEPAGE) };
        }
    }
    let _ = buffer;
}
