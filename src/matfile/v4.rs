//! Version 4: matrices one after another, each with five words that describe it and then its name.
//!
//! A sparse matrix is stored as a full one with the rows `[i j value]`, whose last row holds its size.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use super::damage::{damaged, invalid};
use super::node::{Format, Node, from_entries};
use super::numbers::{self, Endian};
use crate::array::Sparse;
use crate::error::Result;
use crate::runtime::Context;

const HEADER_BYTES: usize = 20;
/// For each precision, the code of its stored type in version 5.
const STORED_TYPES: [u32; 6] = [9, 7, 5, 3, 4, 2];

/// Where a matrix's numbers start, and how they are stored.
#[derive(Clone)]
pub(super) struct Place {
    offset: u64,
    endian: Endian,
    kind: u32,
    rows: usize,
}

/// The type code, rows, columns, complex flag and length of the name, in the byte order in which they make sense.
fn header(head: &[u8]) -> Option<(Endian, [usize; 5])> {
    let bytes = head.as_chunks::<4>().0.first_chunk::<5>()?;
    let readings = [Endian::Little, Endian::Big].map(|endian| (endian, bytes.map(|word| endian.word(word) as usize)));
    readings
        .into_iter()
        .find(|&(_, [code, _, _, complex, name])| code < 5000 && complex < 2 && (2..=1024).contains(&name))
}

/// Whether a file that starts so is of this version.
pub(super) fn starts(head: &[u8]) -> bool {
    header(head).is_some()
}

pub(super) struct Reader(BufReader<File>);

impl Reader {
    pub(super) fn new(file: File) -> Self {
        Self(BufReader::new(file))
    }

    /// Reads the numbers of a matrix from the one at `first` on.
    fn numbers(&mut self, ctx: &Context, place: &Place, first: usize, out: &mut [f64]) -> Result<()> {
        let skipped = first * numbers::width(place.kind).map_err(damaged)?;
        self.0.seek(SeekFrom::Start(place.offset + skipped as u64)).map_err(damaged)?;
        numbers::read(ctx, &mut self.0, place.endian, place.kind, out)
    }

    /// The matrix at `offset` in a file of `len` bytes, and the offset of the next.
    fn variable(&mut self, ctx: &Context, offset: u64, len: u64) -> Result<(Node<Place>, u64)> {
        let mut head = [0; HEADER_BYTES];
        self.0.seek(SeekFrom::Start(offset)).and_then(|_| self.0.read_exact(&mut head)).map_err(damaged)?;
        let unknown = || damaged(invalid("an unknown kind of v4 matrix"));
        let (endian, [code, rows, cols, complex, name_bytes]) = header(&head).ok_or_else(unknown)?;
        ensure!(
            code < 2000,
            File,
            "this v4 MAT-file holds VAX or Cray numbers, which are not read; save it with '-v7'"
        );
        let kind = *STORED_TYPES.get(code / 10 % 100).ok_or_else(unknown)?;
        let class = *["double", "char", "sparse"].get(code % 10).ok_or_else(unknown)?;
        let mut name = vec![0; name_bytes];
        self.0.read_exact(&mut name).map_err(damaged)?;
        let name = String::from_utf8_lossy(name.split(|&byte| byte == 0).next().unwrap_or_default()).into_owned();

        let place = Place { offset: offset + (HEADER_BYTES + name_bytes) as u64, endian, kind, rows };
        let bytes = rows as u128 * cols as u128 * ((1 + complex) * numbers::width(kind).map_err(damaged)?) as u128;
        if u128::from(place.offset) + bytes > u128::from(len) {
            return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
        }
        let mut size = [rows as f64, cols as f64];
        if class == "sparse" {
            if rows == 0 || !(3..=4).contains(&cols) {
                return Err(unknown());
            }
            self.numbers(ctx, &place, rows - 1, &mut size[..1])?;
            self.numbers(ctx, &place, 2 * rows - 1, &mut size[1..])?;
        }
        let (end, complex) = (place.offset + bytes as u64, complex == 1 || class == "sparse" && cols == 4);
        Ok((Node { complex, ..Node::new(name, class, size.map(|side| side as u32 as usize).into(), place) }, end))
    }
}

impl Format for Reader {
    type Place = Place;

    fn variables(&mut self, ctx: &Context) -> Result<Vec<Node<Place>>> {
        let (mut variables, mut offset, len) = (Vec::new(), 0, self.0.get_ref().metadata().map_err(damaged)?.len());
        while offset < len {
            let (node, next) = self.variable(ctx, offset, len)?;
            node.push_to(ctx, &mut variables)?;
            offset = next;
        }
        Ok(variables)
    }

    /// This version has neither cells nor structs.
    fn children(&mut self, _: &Context, _: &Node<Place>) -> Result<Vec<Node<Place>>> {
        Ok(Vec::new())
    }

    fn fill(&mut self, ctx: &Context, node: &Node<Place>, out: &mut [f64]) -> Result<()> {
        self.numbers(ctx, &node.place, 0, out)
    }

    fn sparse(&mut self, ctx: &Context, node: &Node<Place>) -> Result<Sparse> {
        let mut table = ctx.matrix(node.place.rows, 3, "a sparse matrix")?;
        self.numbers(ctx, &node.place, 0, &mut table)?;
        let entries = (0..table.rows() - 1).map(|row| [0, 1, 2].map(|col| table[(row, col)]));
        from_entries(ctx, &node.size, ctx.collect(entries, "a sparse matrix")?)
    }
}
