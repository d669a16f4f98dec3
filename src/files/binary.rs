//! The block of binary numbers that follows the header of a .npy or NIfTI file.

use std::io::Read;

use super::source::{Source, unreadable};
use crate::array::Matrix;
use crate::error::Result;
use crate::runtime::Context;

const NUMBERS_PER_PIECE: usize = 1 << 15;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Signed,
    Unsigned,
    Float,
}

/// How the numbers are stored.
pub(super) struct Layout {
    pub(super) class: Class,
    /// The bytes of one number.
    pub(super) width: usize,
    pub(super) is_big_endian: bool,
    pub(super) size: Vec<usize>,
    /// Whether the last index runs fastest, as in C.
    pub(super) is_by_rows: bool,
}

impl Layout {
    fn decode(&self, stored: &[u8]) -> f64 {
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.is_big_endian { stored.iter().fold(0, push) } else { stored.iter().rev().fold(0, push) };
        let unused = 64 - 8 * self.width;
        match self.class {
            Class::Unsigned => bits as f64,
            Class::Signed => ((bits << unused) as i64 >> unused) as f64,
            Class::Float if self.width == 4 => f32::from_bits(bits as u32).into(),
            Class::Float => f64::from_bits(bits),
        }
    }

    /// Where the number that is stored at `place` belongs, column by column.
    fn target(&self, mut place: usize) -> usize {
        if !self.is_by_rows {
            return place;
        }
        let mut target = 0;
        for &side in self.size.iter().rev() {
            target = target * side + place % side;
            place /= side;
        }
        target
    }

    /// The numbers, with all dimensions from the third on joined.
    pub(super) fn read(&self, ctx: &Context, source: &mut Source) -> Result<Matrix> {
        let side = |axis: usize| self.size.get(axis).copied().unwrap_or(1);
        let pages = self.size.iter().skip(2).copied().fold(1, usize::saturating_mul);
        let count = self.size.iter().copied().fold(1, usize::saturating_mul);
        ensure!(count > 0, File, "the array is empty");
        ensure!(
            count.saturating_mul(self.width) as u64 <= source.most,
            File,
            "the file is too short for its stated size {:?}, so it is truncated or damaged",
            self.size
        );
        let [mut matrix] = ctx.results([[side(0), side(1), pages]], "the array")?;
        let mut piece = Vec::new();
        for span in crate::runtime::blocks(count, NUMBERS_PER_PIECE) {
            piece.resize(span.len() * self.width, 0);
            source.bytes.read_exact(&mut piece).map_err(unreadable)?;
            for (place, stored) in span.zip(piece.chunks(self.width)) {
                matrix[..][self.target(place)] = self.decode(stored);
            }
            ctx.check()?;
        }
        // The checksum of a compressed file is compared at its end.
        source.bytes.read(&mut [0]).map_err(unreadable)?;
        Ok(matrix)
    }
}
