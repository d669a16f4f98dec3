//! Allocation that fails with an error instead of aborting the host.

use std::sync::atomic::Ordering::Relaxed;

use bytemuck::Zeroable;

use super::{Buffer, Context, system};
use crate::error::{Error, Result};

/// Needs of at least this many bytes are tried against the system as well as against the limit.
const PROBE_FROM: f64 = 4e7;

/// The size of `count` items. It is a double, because a size that a caller asks for may pass the address space.
pub(crate) fn bytes_of<T>(count: usize) -> f64 {
    count as f64 * size_of::<T>() as f64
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

    /// For items that are held in many small pieces, and have just grown by `added` to `total`: now and then, makes sure
    /// that the system has room for more.
    #[inline]
    pub(crate) fn admit_growth<T>(&self, total: usize, added: usize, what: &str) -> Result<()> {
        // A vector that grows has up to twice the room that it uses.
        let (total, added) = (2.0 * bytes_of::<T>(total), 2.0 * bytes_of::<T>(added));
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
        let bytes = bytes_of::<T>(len);
        self.admit(bytes, what)?;
        let zeros = bytemuck::allocation::try_zeroed_vec(len).map_err(|()| refused(bytes, what))?;
        system::prefer_huge_pages(&zeros);
        Ok(zeros)
    }

    /// Makes room for `more` items in a vector whose final size is unknown.
    #[inline]
    pub(crate) fn grow<T>(&self, items: &mut Vec<T>, more: usize, what: &str) -> Result<()> {
        if items.capacity() - items.len() < more {
            let bytes = bytes_of::<T>(items.len().saturating_add(more));
            self.admit(bytes, what)?;
            items.try_reserve(more).map_err(|_| refused(2.0 * bytes, what))?;
        }
        Ok(())
    }

    /// Room for `len` items, in a vector that is still empty.
    pub(crate) fn reserve<T>(&self, len: usize, what: &str) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.grow(&mut items, len, what)?;
        system::prefer_huge_pages(items.spare_capacity_mut());
        Ok(items)
    }

    /// `len` copies of a value.
    pub(crate) fn filled<T: Clone>(&self, len: usize, value: T, what: &str) -> Result<Vec<T>> {
        let mut items = self.reserve(len, what)?;
        items.resize(len, value);
        Ok(items)
    }

    /// All items of an iterator, with room for as many as it may give.
    pub(crate) fn collect<T>(&self, items: impl IntoIterator<Item = T>, what: &str) -> Result<Vec<T>> {
        let items = items.into_iter();
        let mut all = self.reserve(items.size_hint().1.unwrap_or(items.size_hint().0), what)?;
        all.extend(items);
        Ok(all)
    }

    /// Runs `work` whose results are only a step towards those of the call, and so stay in the library's memory.
    pub(crate) fn in_own_memory<T>(&self, work: impl FnOnce() -> T) -> T {
        self.unlent.fetch_add(1, Relaxed);
        let outcome = work();
        self.unlent.fetch_sub(1, Relaxed);
        outcome
    }

    /// Zeroed memory of the host for a result of this shape; `None` if the host lends none.
    pub(crate) fn borrow(&self, shape: [usize; 3], what: &str) -> Option<Result<Buffer>> {
        let allocator = self.allocator.as_ref().filter(|_| self.unlent.load(Relaxed) == 0)?;
        let buffer = allocator(shape).inspect(|buffer| system::prefer_huge_pages(buffer));
        Some(buffer.ok_or_else(|| refused(bytes_of::<f64>(shape.iter().product()), what)))
    }
}
