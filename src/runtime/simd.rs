//! The choice of vector instructions at run time.

use std::sync::OnceLock;

use pulp::{Arch, Simd};

/// The widest instruction set of this processor, capped by `PHSTAT_SIMD` (`avx2` or `baseline`).
pub(crate) fn arch() -> Arch {
    static ARCH: OnceLock<Arch> = OnceLock::new();
    *ARCH.get_or_init(|| match std::env::var("PHSTAT_SIMD").as_deref() {
        Ok("baseline") => Arch::Scalar,
        #[cfg(target_arch = "x86_64")]
        Ok("avx2") => pulp::x86::V3::try_new().map_or(Arch::Scalar, Arch::V3),
        _ => Arch::new(),
    })
}

/// The name of [`arch`].
pub(crate) fn name() -> &'static std::ffi::CStr {
    match arch() {
        #[cfg(target_arch = "x86_64")]
        Arch::V4(_) => c"avx512",
        #[cfg(target_arch = "x86_64")]
        Arch::V3(_) => c"avx2",
        #[cfg(target_arch = "aarch64")]
        Arch::Neon(_) => c"neon",
        _ => c"baseline",
    }
}

/// The explicit `FnOnce` bound matters: without it the closure is called through a shim that is not inlined.
#[inline(always)]
pub(crate) fn dispatch<R>(work: impl FnOnce() -> R) -> R {
    arch().dispatch(work)
}

/// Compiles the expression once for each instruction set and runs the best copy.
///
/// Only what is inlined is affected, so functions called from it are `#[inline(always)]`. The compiler keeps the order
/// of floating-point operations, so all copies give the same bits.
///
/// `fold`, `array::map` and `array::from_fn` may be left as calls. Hot code has plain loops where that happened.
macro_rules! vectorized {
    ($body:expr) => {
        $crate::runtime::simd::dispatch(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorized;

#[inline(always)]
pub(crate) fn dispatch_narrow<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    return match arch() {
        Arch::V4(wide) => Simd::vectorize(*wide, work),
        Arch::V3(narrow) => Simd::vectorize(narrow, work),
        _ => work(),
    };
    #[cfg(not(target_arch = "x86_64"))]
    dispatch(work)
}

/// [`vectorized`] without a copy for AVX-512.
///
/// It is for loops that look up tables. With AVX-512 the compiler turns those into gathers and scatters across the
/// iterations, which can be five times slower. `make bench` looks for such instructions.
macro_rules! vectorized_narrow {
    ($body:expr) => {
        $crate::runtime::simd::dispatch_narrow(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorized_narrow;

/// The numbers in a vector.
#[inline(always)]
pub(crate) fn lanes<S: Simd>(vector: &S::f64s) -> &[f64] {
    bytemuck::cast_slice(std::slice::from_ref(vector))
}

#[inline(always)]
pub(crate) fn lanes_mut<S: Simd>(vector: &mut S::f64s) -> &mut [f64] {
    bytemuck::cast_slice_mut(std::slice::from_mut(vector))
}

/// The spare items that a buffer needs for [`line_start`].
pub(crate) const LINE_SLACK: usize = 8;

/// The index of the first item that starts a cache line, for items of eight bytes or more.
pub(crate) fn line_start<T>(buffer: &[T]) -> usize {
    buffer.as_ptr().align_offset(64).min(LINE_SLACK)
}

/// Asks the processor to bring an address into its second-level cache. It has no other effect.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it never faults, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(address.cast());
    }
    let _ = address;
}

/// The larger of two numbers that are not NaN, as one instruction.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The smaller of two numbers that are not NaN, as one instruction.
#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Combines all `values` in sixteen independent lanes, which the compiler can keep in vector registers.
#[inline(always)]
pub(crate) fn reduce(values: &[f64], start: f64, combine: impl Fn(f64, f64) -> f64) -> f64 {
    let mut lanes = [start; 16];
    let (blocks, rest) = values.as_chunks::<16>();
    for block in blocks {
        for k in 0..16 {
            lanes[k] = combine(lanes[k], block[k]);
        }
    }
    rest.iter().fold(merge_lanes(lanes, &combine), |all, &value| combine(all, value))
}

/// Combines the lanes that a loop has filled, in halves.
#[inline(always)]
pub(crate) fn merge_lanes(lanes: [f64; 16], combine: impl Fn(f64, f64) -> f64) -> f64 {
    // Hiding the lanes stops the compiler from shaping that loop after the steps below.
    let mut lanes = std::hint::black_box(lanes);
    for width in [8, 4, 2, 1] {
        for k in 0..width {
            lanes[k] = combine(lanes[k], lanes[k + width]);
        }
    }
    lanes[0]
}

/// Bit k tells whether k passes `test`, for up to 32 values of k, which are tested without branches.
#[inline(always)]
pub(crate) fn mask(count: usize, test: impl Fn(usize) -> bool) -> u32 {
    // `fold` would be left as a call, outside the caller's instruction set.
    let mut bits = 0;
    for k in 0..count {
        bits |= u32::from(test(k)) << k;
    }
    bits
}

/// Bit k tells whether byte k is negative. The compiler does not find the one instruction that does this.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn signs(bytes: [i8; 16]) -> u16 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it reads only a register.
    return unsafe { std::arch::x86_64::_mm_movemask_epi8(bytemuck::cast(bytes)) } as u16;
    #[cfg(not(target_arch = "x86_64"))]
    signs_by_product(bytes)
}

#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline(always)]
fn signs_by_product(bytes: [i8; 16]) -> u16 {
    // The product moves the sign of each byte into the top byte.
    let pack =
        |eight| ((u64::from_le_bytes(eight) & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8;
    u16::from_le_bytes(bytemuck::cast::<_, [[u8; 8]; 2]>(bytes).map(pack))
}

/// The index of the first item that passes `test`, tested sixteen at a time.
#[inline(always)]
pub(crate) fn position<T: Copy>(items: &[T], test: impl Fn(T) -> bool) -> Option<usize> {
    let (blocks, rest) = items.as_chunks::<16>();
    for (index, block) in blocks.iter().enumerate() {
        if block.iter().fold(false, |any, &item| any | test(item)) {
            return Some(16 * index + mask(16, |k| test(block[k])).trailing_zeros() as usize);
        }
    }
    rest.iter().position(|&item| test(item)).map(|offset| 16 * blocks.len() + offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_find_every_pattern_of_signs() {
        for bits in 0..=u16::MAX {
            let bytes = std::array::from_fn(|k| [127, -1][usize::from(bits >> k & 1)]);
            assert_eq!([signs(bytes), signs_by_product(bytes)], [bits; 2]);
        }
    }
}
