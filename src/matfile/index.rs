//! The header of a MAT-file and of each of its variables, after MathWorks' "MAT-File Format".

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::read::ZlibDecoder;

use super::damaged;
use crate::error::Result;
use crate::runtime::Context;

pub(super) const HEADER_BYTES: usize = 128;
pub(super) const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const OPAQUE_CLASS: usize = 17;
const CLASSES: [&str; 18] = [
    "unknown", "cell", "struct", "object", "char", "sparse", "double", "single", "int8", "uint8", "int16", "uint16",
    "int32", "uint32", "int64", "uint64", "function", "object",
];

pub(super) fn invalid(what: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, what)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Endian {
    Little,
    Big,
}

/// What precedes the bytes of a data element.
pub(super) struct Tag {
    pub(super) kind: u32,
    pub(super) bytes: usize,
    padding: usize,
}

impl Endian {
    fn word(self, bytes: [u8; 4]) -> u32 {
        if self == Self::Little { u32::from_le_bytes(bytes) } else { u32::from_be_bytes(bytes) }
    }

    fn read_word(self, from: &mut dyn Read) -> io::Result<u32> {
        let mut bytes = [0; 4];
        from.read_exact(&mut bytes).map(|()| self.word(bytes))
    }

    pub(super) fn read_tag(self, from: &mut dyn Read) -> io::Result<Tag> {
        let first = self.read_word(from)?;
        // Up to four bytes may share the tag's second word.
        match (first >> 16) as usize {
            0 => self.read_word(from).map(|bytes| bytes as usize).map(|bytes| Tag {
                kind: first,
                bytes,
                padding: bytes.wrapping_neg() % 8,
            }),
            bytes @ 1..=4 => Ok(Tag { kind: first & 0xffff, bytes, padding: 4 - bytes }),
            _ => Err(invalid("a malformed tag")),
        }
    }

    /// The bytes of an element that describes a variable.
    fn read_short(self, from: &mut dyn Read) -> io::Result<Vec<u8>> {
        let tag = self.read_tag(from)?;
        if tag.bytes > 1 << 14 {
            return Err(invalid("an oversized variable header"));
        }
        let mut bytes = vec![0; tag.bytes + tag.padding];
        from.read_exact(&mut bytes)?;
        bytes.truncate(tag.bytes);
        Ok(bytes)
    }

    fn read_words(self, from: &mut dyn Read) -> io::Result<Vec<u32>> {
        Ok(self.read_short(from)?.as_chunks().0.iter().map(|&bytes| self.word(bytes)).collect())
    }
}

/// One variable of a MAT-file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Its MATLAB class, or `sparse`, `function` or `object`.
    pub class: &'static str,
    /// Its dimensions; none for an object.
    pub size: Vec<usize>,
    /// Whether it has an imaginary part.
    pub complex: bool,
    offset: u64,
}

/// A reader of the element at `offset`, inflated and past its tags, and the offset of the next element.
fn open(mut file: &File, endian: Endian, offset: u64) -> io::Result<(Box<dyn Read + '_>, u64)> {
    file.seek(SeekFrom::Start(offset))?;
    let tag = endian.read_tag(&mut file)?;
    let end = offset + 8 + tag.bytes as u64;
    if end > file.metadata()?.len() {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    let body = file.take(tag.bytes as u64);
    match tag.kind {
        MATRIX => Ok((Box::new(BufReader::new(body)), end + tag.padding as u64)),
        COMPRESSED => {
            let mut inflated = ZlibDecoder::new(body);
            match endian.read_tag(&mut inflated)?.kind {
                MATRIX => Ok((Box::new(inflated), end)),
                _ => Err(invalid("a compressed element that is no variable")),
            }
        }
        _ => Err(invalid("an element that is no variable")),
    }
}

impl Variable {
    fn read(from: &mut dyn Read, endian: Endian, offset: u64) -> io::Result<Self> {
        let flags = *endian.read_words(from)?.first().ok_or_else(|| invalid("a variable without a class"))?;
        let code = (flags & 0xff) as usize;
        let size = if code == OPAQUE_CLASS { Vec::new() } else { endian.read_words(from)? };
        if code != OPAQUE_CLASS && (size.len() < 2 || size.iter().any(|&n| n > i32::MAX as u32)) {
            return Err(invalid("impossible dimensions"));
        }
        let is_logical = flags & 0x200 != 0 && code > 5;
        Ok(Self {
            name: String::from_utf8_lossy(&endian.read_short(from)?).into_owned(),
            class: if is_logical { "logical" } else { CLASSES.get(code).unwrap_or(&CLASSES[0]) },
            size: size.into_iter().map(|n| n as usize).collect(),
            complex: flags & 0x800 != 0,
            offset,
        })
    }

    pub(super) fn open_at_data<'a>(&self, file: &'a File, endian: Endian) -> io::Result<Box<dyn Read + 'a>> {
        let mut reader = open(file, endian, self.offset)?.0;
        Self::read(&mut reader, endian, self.offset).map(|_| reader)
    }

    /// What keeps it from being read, and the way out.
    pub(super) fn obstacle(&self) -> Option<(&'static str, &'static str)> {
        Some(match self.class {
            "sparse" => ("sparse", "save full(x) instead"),
            "cell" => ("a cell array", "save its elements as variables, or stacked with cat(3, x{:})"),
            "struct" => ("a struct", "save its fields as variables, with save(file, '-struct', 'x')"),
            "char" => ("a char array", "save double(x) if its character codes are wanted"),
            "function" | "object" | "unknown" => ("an object or a function", "save its numbers as a plain array"),
            _ if self.complex => ("complex", "save real(x) or abs(x) instead"),
            _ if self.size.iter().skip(3).any(|&n| n != 1) => {
                ("an array of more than three dimensions", "save x(:, :, :) instead")
            }
            _ => return None,
        })
    }

    /// Whether [`super::read`] takes it.
    pub fn is_readable(&self) -> bool {
        self.obstacle().is_none()
    }
}

pub(super) struct Index {
    pub(super) endian: Endian,
    pub(super) variables: Vec<Variable>,
}

/// A version 4 file starts with a type code, rows, columns, a complex flag and the length of a name.
fn is_version_4(head: &[u8]) -> bool {
    let words = head.as_chunks::<4>().0;
    let fits = |endian: Endian| {
        endian.word(words[0]) < 5000 && endian.word(words[3]) < 2 && (2..=64).contains(&endian.word(words[4]))
    };
    words.len() >= 5 && (fits(Endian::Little) || fits(Endian::Big))
}

fn byte_order(head: &[u8]) -> Result<Endian> {
    const REMEDY: &str = "load it in MATLAB or Octave and save it with save(file, '-v7')";
    ensure!(!is_version_4(head), File, "this is a v4 MAT-file, which is not read; {REMEDY}");
    match head.get(HEADER_BYTES - 4..) {
        Some(b"\x00\x01IM") => return Ok(Endian::Little),
        Some(b"\x01\x00MI") => return Ok(Endian::Big),
        Some(b"\x00\x02IM" | b"\x02\x00MI") => {
            fail!(File, "this is a v7.3 (HDF5) MAT-file, which is not read; {REMEDY}")
        }
        _ => {}
    }
    ensure!(!head.is_empty(), File, "the file is empty, so it is truncated or not a MAT-file; copy or save it again");
    if head.len() < HEADER_BYTES && b"MATLAB".starts_with(&head[..head.len().min(6)]) {
        return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
    }
    let is_octave = head.starts_with(b"# Created by Octave") || head.starts_with(b"Octave-1-");
    ensure!(!is_octave, File, "this is not a MAT-file but one in Octave's own format; {REMEDY}");
    fail!(File, "this is not a MAT-file; write the data with save(file, '-v7') or scipy.io.savemat")
}

impl Index {
    pub(super) fn read(ctx: &Context, file: &File) -> Result<Self> {
        let mut head = Vec::new();
        file.take(HEADER_BYTES as u64).read_to_end(&mut head).map_err(damaged)?;
        let (endian, len) = (byte_order(&head)?, file.metadata().map_err(damaged)?.len());
        let (mut variables, mut offset, mut held) = (Vec::new(), HEADER_BYTES as u64, 0);
        while offset < len {
            let (mut reader, next) = open(file, endian, offset).map_err(damaged)?;
            let variable = Variable::read(&mut reader, endian, offset).map_err(damaged)?;
            held += 1000 + 2 * variable.name.len() + 16 * variable.size.len();
            ctx.admit(held as f64, "the list of variables").and_then(|()| ctx.check())?;
            // MATLAB keeps the contents of objects in a last element without a name.
            variables.extend((!variable.name.is_empty()).then_some(variable));
            offset = next;
        }
        Ok(Self { endian, variables })
    }
}
