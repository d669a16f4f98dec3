//! The quick way through a text that holds nothing but numbers, as most files of series and matrices do.
//!
//! It gives up at the first sign of anything else, and the text then becomes a sheet like any other.

use crate::array::Matrix;
use crate::error::Result;
use crate::runtime::Context;

/// Appends the numbers of the first line, and returns what follows it.
fn line<'a>(mut bytes: &'a [u8], separator: u8, out: &mut Vec<f64>) -> Option<&'a [u8]> {
    loop {
        let (value, length) = fast_float2::parse_partial::<f64, _>(bytes).ok()?;
        out.push(value);
        match &bytes[length..] {
            _ if !value.is_finite() => return None,
            [next, rest @ ..] if *next == separator => bytes = rest,
            [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] | rest @ [] => return Some(rest),
            _ => return None,
        }
    }
}

/// The matrix in a text of equally long lines of finite numbers, with one comma, tab or blank between them.
pub(super) fn numbers(ctx: &Context, mut bytes: &[u8]) -> Result<Option<Matrix>> {
    let first = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default();
    // A first line of whole numbers may be a header, and their commas may be decimal marks.
    let separator = first.iter().find(|byte| b",\t ".contains(byte)).filter(|_| first.contains(&b'.'));
    let Some(&separator) = separator else { return Ok(None) };
    let width = first.split(|&byte| byte == separator).count();
    let mut values = Vec::new();
    let mut pacer = ctx.pacer();
    while !bytes.is_empty() {
        let before = values.len();
        ctx.grow(&mut values, width, "the numbers of the file")?;
        match line(bytes, separator, &mut values) {
            Some(rest) if values.len() == before + width => bytes = rest,
            _ => return Ok(None),
        }
        pacer.tick(64 * width)?;
    }
    let rows = values.len() / width;
    let mut matrix = ctx.matrix(rows, width, "the numbers of the file")?;
    for (col, column) in matrix.chunks_mut(rows).enumerate() {
        for (row, entry) in column.iter_mut().enumerate() {
            *entry = values[row * width + col];
        }
    }
    Ok(Some(matrix))
}
