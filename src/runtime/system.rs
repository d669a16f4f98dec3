//! Calls to the operating system.

use std::sync::OnceLock;

/// Half of the memory of the machine, or of its container if that is less.
pub(super) fn default_limit() -> f64 {
    static LIMIT: OnceLock<f64> = OnceLock::new();
    *LIMIT.get_or_init(|| {
        let group = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let group = group.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or("/");
        let caps = std::path::Path::new(group)
            .ancestors()
            .map(|level| format!("/sys/fs/cgroup{}/memory.max", level.display()))
            .chain(["/sys/fs/cgroup/memory/memory.limit_in_bytes".to_owned()])
            .filter_map(|path| std::fs::read_to_string(path).ok()?.trim().parse::<f64>().ok());
        (caps.fold(physical_memory().unwrap_or(16e9), f64::min) / 2.0).floor()
    })
}

/// Bytes of physical memory, where the system tells.
#[cfg(unix)]
fn physical_memory() -> Option<f64> {
    // SAFETY: sysconf takes no pointers.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    (pages > 0 && size > 0).then_some(pages as f64 * size as f64)
}

#[cfg(windows)]
fn physical_memory() -> Option<f64> {
    /// The `MEMORYSTATUSEX` of the Windows API.
    #[repr(C)]
    #[derive(Default)]
    struct MemoryStatus {
        length: u32,
        load: u32,
        total_physical: u64,
        others: [u64; 6],
    }
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GlobalMemoryStatusEx(status: &mut MemoryStatus) -> i32;
    }
    let mut status = MemoryStatus { length: size_of::<MemoryStatus>() as u32, ..MemoryStatus::default() };
    // SAFETY: the struct has the documented layout, and states its own length.
    (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status.total_physical as f64)
}

#[cfg(not(any(unix, windows)))]
fn physical_memory() -> Option<f64> {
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
