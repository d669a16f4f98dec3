//! Binary numbers of any type and byte order, decoded piece by piece by the `matfile` crate.
//!
//! On its own that crate loads every variable of a file, skips those it cannot read without a word, and trusts declared
//! sizes. So it is given one checked piece at a time, dressed as a file with one column.

use std::io::{self, Read};

use ::matfile::{MatFile, NumericData};

use super::damage::{damaged, invalid};
use crate::array::Element;
use crate::error::Result;
use crate::runtime::Context;

/// The length of the header of a version 5 file, and its code for an array.
pub(super) const HEADER_BYTES: usize = 128;
pub(super) const MATRIX: u32 = 14;
const NUMBERS_PER_PIECE: usize = 1 << 15;

/// The byte order of a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Endian {
    Little,
    Big,
}

impl Endian {
    pub(super) fn word(self, bytes: [u8; 4]) -> u32 {
        if self == Self::Little { u32::from_le_bytes(bytes) } else { u32::from_be_bytes(bytes) }
    }

    pub(super) fn read_word(self, from: &mut dyn Read) -> io::Result<u32> {
        let mut bytes = [0; 4];
        from.read_exact(&mut bytes).map(|()| self.word(bytes))
    }
}

/// The bytes of one number of a stored type, which is given by its code in version 5.
pub(super) fn width(kind: u32) -> io::Result<usize> {
    storage(kind).map(|(width, _)| width)
}

/// For a stored type, its size in bytes and a class under which the crate accepts it.
///
/// MATLAB stores an array in the smallest type that holds its values, whatever its class.
fn storage(kind: u32) -> io::Result<(usize, u32)> {
    const DOUBLE: u32 = 6;
    Ok(match kind {
        1 => (1, 8),
        2 => (1, DOUBLE),
        3 | 4 => (2, DOUBLE),
        5 => (4, DOUBLE),
        6 => (4, 13),
        7 => (4, 7),
        9 => (8, DOUBLE),
        12 => (8, 14),
        13 => (8, 15),
        _ => return Err(invalid("numbers of an unknown type")),
    })
}

fn widen_into<T: Element>(values: &[T], out: &mut [f64]) {
    out.iter_mut().zip(values).for_each(|(out, value)| *out = value.widen());
}

/// Decodes the next `out.len()` numbers by presenting them as a file with one column.
fn decode_piece(from: &mut dyn Read, endian: Endian, kind: u32, out: &mut [f64]) -> io::Result<()> {
    let (width, class) = storage(kind)?;
    let (count, bytes) = (out.len() as u32, (out.len() * width) as u32);
    let mut file = vec![b' '; HEADER_BYTES - 4];
    file.extend(if endian == Endian::Little { b"\x00\x01IM" } else { b"\x01\x00MI" });
    let (flags, size, name) = ([6, 8, class, 0], [5, 8, count, 1], [1 << 16 | 1, u32::from_le_bytes(*b"xxxx")]);
    for word in [&[MATRIX, 48 + bytes.next_multiple_of(8)][..], &flags, &size, &name, &[kind, bytes]].concat() {
        file.extend(if endian == Endian::Little { word.to_le_bytes() } else { word.to_be_bytes() });
    }
    let start = file.len();
    file.resize(start + bytes.next_multiple_of(8) as usize, 0);
    from.read_exact(&mut file[start..start + bytes as usize])?;
    let parsed = MatFile::parse(&file[..]).map_err(|_| invalid("undecodable numbers"))?;
    match parsed.arrays().first().map(|array| array.data()) {
        Some(NumericData::Double { real, .. }) => widen_into(real, out),
        Some(NumericData::Single { real, .. }) => widen_into(real, out),
        Some(NumericData::Int8 { real, .. }) => widen_into(real, out),
        Some(NumericData::UInt32 { real, .. }) => widen_into(real, out),
        Some(NumericData::Int64 { real, .. }) => widen_into(real, out),
        Some(NumericData::UInt64 { real, .. }) => widen_into(real, out),
        _ => return Err(invalid("undecodable numbers")),
    }
    Ok(())
}

/// Reads `out.len()` numbers of the stored type `kind`.
pub(super) fn read(ctx: &Context, from: &mut dyn Read, endian: Endian, kind: u32, out: &mut [f64]) -> Result<()> {
    for piece in out.chunks_mut(NUMBERS_PER_PIECE) {
        decode_piece(from, endian, kind, piece).map_err(damaged)?;
        ctx.check()?;
    }
    Ok(())
}
