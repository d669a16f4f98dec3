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

pub(crate) const HUGE_PAGE: usize = 1 << 21;

/// The start and length of the whole huge pages inside a buffer.
#[cfg(target_os = "linux")]
fn huge_pages_in<T>(buffer: *mut [T]) -> Option<(*mut libc::c_void, usize)> {
    let start = buffer.cast::<u8>();
    let skip = start.align_offset(HUGE_PAGE);
    let len = (buffer.len() * size_of::<T>()).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
    (len > 0).then(|| (start.wrapping_add(skip).cast(), len))
}

/// Asks for huge pages under a large buffer, which makes its first use several times faster.
pub(crate) fn prefer_huge_pages<T>(buffer: &[T]) {
    #[cfg(target_os = "linux")]
    if let Some((start, len)) = huge_pages_in(std::ptr::from_ref(buffer).cast_mut()) {
        // SAFETY: the range lies inside the buffer, and this advice does not change its contents. Failure is harmless.
        unsafe { libc::madvise(start, len, libc::MADV_HUGEPAGE) };
    }
    let _ = buffer;
}

/// Gives the system back the whole huge pages of a buffer, whose values may then be any.
pub(crate) fn discard(buffer: &mut [f64]) {
    #[cfg(target_os = "linux")]
    if let Some((start, len)) = huge_pages_in(buffer) {
        // SAFETY: the range lies inside the buffer, which is ours to change and stays mapped. Failure is harmless.
        unsafe { libc::madvise(start, len, libc::MADV_DONTNEED) };
    }
    let _ = buffer;
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn discarding_stays_inside_the_buffer() {
        let page = HUGE_PAGE / size_of::<f64>();
        for (from, to, lost) in [(0, page, page), (1, page, 0), (0, page - 1, 0), (1, 3 * page - 1, page)] {
            let mut all = vec![1.0; 4 * page];
            let first = all.as_ptr().align_offset(HUGE_PAGE);
            let span = first + from..first + to;
            discard(&mut all[span.clone()]);
            assert_eq!(all[span.clone()].iter().filter(|&&value| value == 0.0).count(), lost);
            assert!(all[..span.start].iter().chain(&all[span.end..]).all(|&value| value == 1.0));
        }
    }
}
