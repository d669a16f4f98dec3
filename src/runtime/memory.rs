//! Allocation that fails with an error instead of aborting the host.

use std::sync::OnceLock;

use bytemuck::Zeroable;

use super::Context;
use crate::array::Matrix;
use crate::error::{Error, Result};
use crate::ffi::system;

/// Results of at least this many numbers go into the host's memory when it lends some.
const LEND_FROM: usize = 1 << 17;
/// Needs of at least this many bytes are tried against the system as well as against the limit.
const PROBE_FROM: f64 = 4e7;
/// A freed buffer of this many bytes goes back to the system; the allocator may keep a smaller one.
const RETURNED_FROM: usize = 1 << 25;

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
        (caps.fold(system::physical_memory().unwrap_or(16e9), f64::min) / 2.0).floor()
    })
}

fn size(bytes: f64) -> String {
    let units = [(1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
    match units.into_iter().find(|&(unit, _)| bytes >= unit) {
        Some((unit, name)) if bytes < 1e16 => format!("{:.1} {name}", bytes / unit),
        Some(_) => format!("{bytes:.1e} bytes"),
        None => format!("{bytes} bytes"),
    }
}

fn refused(bytes: f64, what: &str) -> Error {
    error!(Memory, "{what} would need {}, which the system cannot provide", size(bytes))
}

impl Context {
    /// Fails unless `bytes` fit the limit.
    pub(crate) fn within_limit(&self, bytes: f64, what: &str) -> Result<()> {
        ensure!(
            bytes <= self.memory_limit,
            Memory,
            "{what} would need {}, above the MemoryLimit of {}",
            size(bytes),
            size(self.memory_limit)
        );
        Ok(())
    }

    /// For memory that is held in many small pieces and has just grown by `added` to `total` bytes: now and then, makes
    /// sure that the system has room for more.
    #[inline]
    pub(crate) fn admit_growth(&self, total: f64, added: f64, what: &str) -> Result<()> {
        if total <= self.memory_limit && (total / PROBE_FROM) as u64 == ((total - added) / PROBE_FROM) as u64 {
            return Ok(());
        }
        self.within_limit(total, what)?;
        self.admit(self.memory_limit.min(4.0 * PROBE_FROM + 2.0 * added), what).map_err(|_| refused(total, what))
    }

    /// Fails unless `bytes` fit the limit and the system can provide them now.
    pub(crate) fn admit(&self, bytes: f64, what: &str) -> Result<()> {
        self.within_limit(bytes, what)?;
        if bytes >= PROBE_FROM {
            let mut probe = Vec::<u8>::new();
            probe.try_reserve_exact(bytes as usize).map_err(|_| refused(bytes, what))?;
            std::hint::black_box(&probe);
        }
        Ok(())
    }

    /// `len` zeros.
    pub(crate) fn zeros<T: Zeroable>(&self, len: usize, what: &str) -> Result<Vec<T>> {
        let bytes = len as f64 * size_of::<T>() as f64;
        self.admit(bytes, what)?;
        let zeros = bytemuck::allocation::try_zeroed_vec(len).map_err(|()| refused(bytes, what))?;
        system::prefer_huge_pages(&zeros);
        Ok(zeros)
    }

    /// Frees a buffer; a large one on all threads. The system keeps freed pages with the processor that freed them, and
    /// only there are they quick to have again.
    pub(crate) fn free(&self, mut buffer: Vec<f64>) -> Result<()> {
        if size_of_val(&buffer[..]) < RETURNED_FROM {
            return Ok(());
        }
        let skip = buffer.as_ptr().align_offset(system::HUGE_PAGE).min(buffer.len());
        self.for_each(buffer[skip..].chunks_mut(4 * system::HUGE_PAGE / size_of::<f64>()), |part| {
            system::discard(part);
            Ok(())
        })
    }

    /// Makes room for `more` items in a vector whose final size is unknown.
    #[inline]
    pub(crate) fn grow<T>(&self, items: &mut Vec<T>, more: usize, what: &str) -> Result<()> {
        if items.capacity() - items.len() < more {
            let bytes = (items.len() as f64 + more as f64) * size_of::<T>() as f64;
            self.admit(bytes, what)?;
            items.try_reserve(more).map_err(|_| refused(2.0 * bytes, what))?;
        }
        Ok(())
    }

    /// Zeroed results of the given shapes, in the host's memory where it lends some.
    ///
    /// Call it before the heavy work and only for what is returned: a host may decline, prepare the memory and repeat
    /// the whole call.
    pub(crate) fn result_list(&self, shapes: &[[usize; 3]], what: &str) -> Result<Vec<Matrix>> {
        let bytes = shapes.iter().map(|shape| 8.0 * shape.iter().map(|&n| n as f64).product::<f64>()).sum();
        self.admit(bytes, what)?;
        // Ask for all before failing, so that the host learns every shape in one attempt.
        let attempts: Vec<Result<Matrix>> = shapes
            .iter()
            .map(|&shape| {
                let len = shape.iter().fold(1usize, |len, &n| len.saturating_mul(n));
                match &self.allocator {
                    Some(lend) if len >= LEND_FROM => {
                        lend(shape).map(|buffer| Matrix::lent(shape, buffer)).ok_or_else(|| refused(bytes, what))
                    }
                    _ => Ok(Matrix::new(shape, self.zeros(len, what)?)),
                }
            })
            .collect();
        attempts.into_iter().collect()
    }

    /// A zeroed matrix in the library's own memory.
    pub(crate) fn matrix(&self, rows: usize, cols: usize, what: &str) -> Result<Matrix> {
        self.admit(8.0 * rows as f64 * cols as f64, what)?;
        Ok(Matrix::new([rows, cols, 1], self.zeros(rows.saturating_mul(cols), what)?))
    }

    /// [`Self::result_list`] for a fixed number of results.
    pub(crate) fn results<const N: usize>(&self, shapes: [[usize; 3]; N], what: &str) -> Result<[Matrix; N]> {
        let mut list = self.result_list(&shapes, what)?.into_iter();
        Ok(std::array::from_fn(|_| list.next().expect("one result for each shape")))
    }

    /// One zeroed `rows` by `cols` result; see [`Self::result_list`].
    pub(crate) fn result(&self, rows: usize, cols: usize, what: &str) -> Result<Matrix> {
        self.results([[rows, cols, 1]], what).map(|[matrix]| matrix)
    }
}
