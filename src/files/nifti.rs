//! The header of a NIfTI-1 image. Voxels stay in the order in which they are stored, and are not turned.

use std::io::{self, Read};

use super::binary::{Class, Layout};
use super::source::{Source, unreadable};
use crate::error::Result;

const HEADER_BYTES: usize = 348;
// Where the fields lie in the header.
const DIMENSIONS: usize = 40;
const DATA_TYPE: usize = 70;
const DATA_OFFSET: usize = 108;
const SLOPE: usize = 112;
const INTERCEPT: usize = 116;
const MAGIC: usize = 344;

/// The layout, and the slope and the intercept that turn the stored numbers into values.
pub(super) fn layout(source: &mut Source) -> Result<(Layout, [f64; 2])> {
    let mut header = [0; HEADER_BYTES];
    source.bytes.read_exact(&mut header).map_err(unreadable)?;
    ensure!(
        header[MAGIC..] == *b"n+1\0",
        File,
        "this is the header of a .hdr and .img pair, or is damaged; convert the image to one .nii file"
    );
    let is_big_endian = header[0] == 0;
    let bits = |at: usize, len: usize| {
        let push = |bits: u32, &byte: &u8| bits << 8 | u32::from(byte);
        let bytes = header[at..][..len].iter();
        if is_big_endian { bytes.fold(0, push) } else { bytes.rev().fold(0, push) }
    };
    let real = |at: usize| f64::from(f32::from_bits(bits(at, 4)));
    let axes = bits(DIMENSIONS, 2) as usize;
    let offset = real(DATA_OFFSET);
    ensure!((1..=7).contains(&axes) && (0.0..1e9).contains(&offset), File, "the header of this NIfTI image is damaged");
    let (class, width) = match bits(DATA_TYPE, 2) {
        2 => (Class::Unsigned, 1),
        4 => (Class::Signed, 2),
        8 => (Class::Signed, 4),
        16 => (Class::Float, 4),
        64 => (Class::Float, 8),
        256 => (Class::Signed, 1),
        512 => (Class::Unsigned, 2),
        768 => (Class::Unsigned, 4),
        1024 => (Class::Signed, 8),
        1280 => (Class::Unsigned, 8),
        other => fail!(
            File,
            "the image has the NIfTI data type {other}, such as colours or complex numbers, which is not read"
        ),
    };
    // Four bytes that announce extensions always follow the header.
    let skipped = (offset as u64).max(HEADER_BYTES as u64 + 4) - HEADER_BYTES as u64;
    io::copy(&mut source.bytes.by_ref().take(skipped), &mut io::sink()).map_err(unreadable)?;
    let size = (1..=axes).map(|axis| bits(DIMENSIONS + 2 * axis, 2) as usize).collect();
    // A slope of zero or NaN says that the numbers are not scaled.
    let intercept = if real(INTERCEPT).is_finite() { real(INTERCEPT) } else { 0.0 };
    let scale = if real(SLOPE).is_normal() { [real(SLOPE), intercept] } else { [1.0, 0.0] };
    Ok((Layout { class, width, is_big_endian, size, is_by_rows: false }, scale))
}
