//! The header of NumPy's .npy format: a Python dictionary, such as `{'descr': '<f8', 'fortran_order': False,
//! 'shape': (3, 4), }`. Only plain numbers are read, so nothing is ever unpickled.

use std::io::Read;

use super::binary::{Class, Layout};
use super::source::{Source, unreadable};
use crate::error::Result;

const MOST_HEADER_BYTES: usize = 1 << 16;

/// What follows the key.
fn entry<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    Some(header.split_once(key)?.1.split_once(':')?.1.trim_start())
}

fn size(header: &str) -> Option<Vec<usize>> {
    let sides = entry(header, "shape")?.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    sides.filter(|side| !side.is_empty()).map(|side| side.trim_end_matches('L').parse().ok()).collect()
}

pub(super) fn layout(source: &mut Source) -> Result<Layout> {
    let mut start = [0; 8];
    source.bytes.read_exact(&mut start).map_err(unreadable)?;
    let [.., version, _] = start;
    let mut len = [0; 4];
    source.bytes.read_exact(&mut len[..if version == 1 { 2 } else { 4 }]).map_err(unreadable)?;
    let len = u32::from_le_bytes(len) as usize;
    ensure!(len <= MOST_HEADER_BYTES, File, "the header of this .npy file is damaged");
    let mut header = vec![0; len];
    source.bytes.read_exact(&mut header).map_err(unreadable)?;
    let header = String::from_utf8_lossy(&header);
    let (Some(kind), Some(order), Some(size)) =
        (entry(&header, "descr"), entry(&header, "fortran_order"), size(&header))
    else {
        fail!(File, "the header of this .npy file is damaged")
    };
    let (is_big_endian, class, width) = match *kind.as_bytes() {
        [_, order, class @ (b'i' | b'u' | b'b'), width @ (b'1' | b'2' | b'4' | b'8'), b'\'' | b'"', ..] => {
            (order == b'>', if class == b'i' { Class::Signed } else { Class::Unsigned }, width)
        }
        [_, order, b'f', width @ (b'4' | b'8'), b'\'' | b'"', ..] => (order == b'>', Class::Float, width),
        _ => fail!(File, "this .npy file does not hold plain real numbers; save array.astype(float)"),
    };
    Ok(Layout { class, width: usize::from(width - b'0'), is_big_endian, size, is_by_rows: order.starts_with("False") })
}
