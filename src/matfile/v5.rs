//! Versions 5 to 7, after MathWorks' "MAT-File Format": tagged elements, of which the outermost may be compressed.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::read::ZlibDecoder;

use super::damage::{damaged, invalid};
use super::node::{Format, Node, from_columns};
use super::numbers::{self, Endian, HEADER_BYTES, MATRIX};
use crate::array::Sparse;
use crate::error::Result;
use crate::runtime::Context;

const COMPRESSED: u32 = 15;
const SPARSE_CLASS: usize = 5;
const OPAQUE_CLASS: usize = 17;
const CLASSES: [&str; 18] = [
    "unknown", "cell", "struct", "object", "char", "sparse", "double", "single", "int8", "uint8", "int16", "uint16",
    "int32", "uint32", "int64", "uint64", "function", "object",
];

/// Where the contents of an array lie.
#[derive(Clone)]
pub(super) struct Place {
    /// The offset in the file of the variable that holds it.
    variable: u64,
    /// The bytes of that variable, once inflated, that follow the array's name.
    contents: std::ops::Range<u64>,
}

/// What precedes the bytes of an element.
struct Tag {
    kind: u32,
    bytes: usize,
    padding: usize,
}

impl Tag {
    fn read(from: &mut dyn Read, endian: Endian) -> io::Result<Self> {
        let first = endian.read_word(from)?;
        // Up to four bytes may share the tag's second word.
        match (first >> 16) as usize {
            0 => {
                let bytes = endian.read_word(from)? as usize;
                Ok(Self { kind: first, bytes, padding: bytes.wrapping_neg() % 8 })
            }
            bytes @ 1..=4 => Ok(Self { kind: first & 0xffff, bytes, padding: 4 - bytes }),
            _ => Err(invalid("a malformed tag")),
        }
    }
}

/// The inflated bytes of one variable, which can only be read forwards.
struct Stream<'a> {
    bytes: Box<dyn Read + 'a>,
    endian: Endian,
    variable: u64,
    position: u64,
    /// The offset in the file of the next variable.
    next: u64,
}

impl Read for Stream<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(out).inspect(|&count| self.position += count as u64)
    }
}

impl<'a> Stream<'a> {
    fn open(mut file: &'a File, endian: Endian, variable: u64) -> io::Result<Self> {
        file.seek(SeekFrom::Start(variable))?;
        let tag = Tag::read(&mut file, endian)?;
        let end = variable + 8 + tag.bytes as u64;
        if end > file.metadata()?.len() {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let (bytes, next): (Box<dyn Read>, _) = match tag.kind {
            COMPRESSED => (Box::new(ZlibDecoder::new(file.take(tag.bytes as u64))), end),
            MATRIX => {
                file.seek(SeekFrom::Start(variable))?;
                (Box::new(BufReader::new(file.take(end - variable))), end + tag.padding as u64)
            }
            _ => return Err(invalid("an element that is no variable")),
        };
        Ok(Self { bytes, endian, variable, position: 0, next })
    }

    fn tag(&mut self) -> io::Result<Tag> {
        let endian = self.endian;
        Tag::read(self, endian)
    }

    fn skip_to(&mut self, ctx: &Context, position: u64) -> Result<()> {
        while self.position < position {
            let step = (position - self.position).min(1 << 22);
            if io::copy(&mut self.take(step), &mut io::sink()).map_err(damaged)? < step {
                return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
            }
            ctx.check()?;
        }
        if self.position == position { Ok(()) } else { Err(damaged(invalid("an element longer than its tag says"))) }
    }

    /// The bytes of an element that describes an array.
    fn short(&mut self) -> io::Result<Vec<u8>> {
        let tag = self.tag()?;
        if tag.bytes > 1 << 20 {
            return Err(invalid("an oversized variable header"));
        }
        let mut bytes = vec![0; tag.bytes + tag.padding];
        self.read_exact(&mut bytes)?;
        bytes.truncate(tag.bytes);
        Ok(bytes)
    }

    fn words(&mut self) -> io::Result<Vec<u32>> {
        Ok(self.short()?.as_chunks().0.iter().map(|&bytes| self.endian.word(bytes)).collect())
    }

    /// The array that starts here, up to its name.
    fn node(&mut self) -> io::Result<Node<Place>> {
        let tag = self.tag()?;
        let (variable, end) = (self.variable, self.position + tag.bytes as u64);
        if tag.kind != MATRIX {
            return Err(invalid("an element that is no variable"));
        } else if tag.bytes == 0 {
            return Ok(Node::new(String::new(), "double", vec![0, 0], Place { variable, contents: end..end }));
        }
        let flags = *self.words()?.first().ok_or_else(|| invalid("a variable without a class"))?;
        let code = (flags & 0xff) as usize;
        let size = if code == OPAQUE_CLASS { Vec::new() } else { self.words()? };
        if code != OPAQUE_CLASS && (size.len() < 2 || size.iter().any(|&side| side > i32::MAX as u32)) {
            return Err(invalid("impossible dimensions"));
        }
        let name = String::from_utf8_lossy(&self.short()?).into_owned();
        let is_logical = flags & 0x200 != 0 && code > SPARSE_CLASS;
        let class = if is_logical { "logical" } else { CLASSES.get(code).unwrap_or(&CLASSES[0]) };
        let (size, contents) = (size.into_iter().map(|side| side as usize).collect(), self.position..end);
        Ok(Node { complex: flags & 0x800 != 0, ..Node::new(name, class, size, Place { variable, contents }) })
    }

    /// The names of a struct's fields, which are stored in slots of one length.
    fn field_names(&mut self) -> io::Result<Vec<String>> {
        let slot = self.words()?.first().map_or(1, |&slot| slot.max(1) as usize);
        let name = |slot: &[u8]| String::from_utf8_lossy(slot.split(|&byte| byte == 0).next().unwrap_or(&[])).into();
        Ok(self.short()?.chunks(slot).map(name).collect())
    }

    /// An element of numbers. If its bytes are only `least` in number, each is one, whatever its tag says: MATLAB stores
    /// the values of a logical sparse matrix so.
    fn numbers(&mut self, ctx: &Context, least: usize) -> Result<Vec<f64>> {
        let (tag, endian) = (self.tag().map_err(damaged)?, self.endian);
        let width = numbers::width(tag.kind).map_err(damaged)?;
        let (kind, width) = if tag.bytes >= least && tag.bytes < least.saturating_mul(width) && tag.kind == 9 {
            (2, 1)
        } else {
            (tag.kind, width)
        };
        let end = self.position + (tag.bytes + tag.padding) as u64;
        let mut values = ctx.zeros(tag.bytes / width, "a sparse matrix")?;
        numbers::read(ctx, self, endian, kind, &mut values)?;
        self.skip_to(ctx, end).map(|()| values)
    }
}

pub(super) struct Reader<'a> {
    file: &'a File,
    endian: Endian,
    /// The stream last used. The elements of a cell are read in order, so it need not be opened again for each.
    stream: Option<Stream<'a>>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(file: &'a File, endian: Endian) -> Self {
        Self { file, endian, stream: None }
    }

    /// Whether exactly the bytes that a variable declares were read from its stream.
    fn is_whole(&self, stream: &Stream) -> bool {
        let tag = Stream::open(self.file, self.endian, stream.variable).and_then(|mut again| again.tag());
        tag.is_ok_and(|tag| stream.position == 8 + tag.bytes as u64)
    }

    fn go_to(&mut self, ctx: &Context, place: &Place) -> Result<&mut Stream<'a>> {
        let kept =
            self.stream.take().filter(|kept| kept.variable == place.variable && kept.position <= place.contents.start);
        let stream = kept.map_or_else(|| Stream::open(self.file, self.endian, place.variable), Ok).map_err(damaged)?;
        let stream = self.stream.insert(stream);
        stream.skip_to(ctx, place.contents.start).map(|()| stream)
    }
}

impl Format for Reader<'_> {
    type Place = Place;

    fn variables(&mut self, ctx: &Context) -> Result<Vec<Node<Place>>> {
        let (mut variables, mut offset) = (Vec::new(), HEADER_BYTES as u64);
        let len = self.file.metadata().map_err(damaged)?.len();
        while offset < len {
            let mut stream = Stream::open(self.file, self.endian, offset).map_err(damaged)?;
            let node = stream.node().map_err(damaged)?;
            // MATLAB keeps the contents of objects in a last element without a name.
            if !node.name.is_empty() {
                node.push_to(ctx, &mut variables)?;
            }
            offset = stream.next;
        }
        Ok(variables)
    }

    fn children(&mut self, ctx: &Context, node: &Node<Place>) -> Result<Vec<Node<Place>>> {
        let (stream, mut children) = (self.go_to(ctx, &node.place)?, Vec::new());
        let names = if node.class == "struct" { stream.field_names().map_err(damaged)? } else { vec![String::new()] };
        for name in names.iter().cycle().take(node.len().saturating_mul(names.len())) {
            let child = stream.node().map_err(damaged)?;
            if child.place.contents.end > node.place.contents.end {
                return Err(damaged(invalid("an element that reaches past its cell or struct")));
            }
            stream.skip_to(ctx, child.place.contents.end)?;
            Node { name: name.clone(), ..child }.push_to(ctx, &mut children)?;
        }
        Ok(children)
    }

    fn fill(&mut self, ctx: &Context, node: &Node<Place>, out: &mut [f64]) -> Result<()> {
        if node.place.contents.is_empty() && out.is_empty() {
            return Ok(());
        }
        let (endian, stream) = (self.endian, self.go_to(ctx, &node.place)?);
        let tag = stream.tag().map_err(damaged)?;
        if tag.bytes != out.len() * numbers::width(tag.kind).map_err(damaged)? {
            return Err(damaged(invalid("a variable whose data do not match its size")));
        }
        numbers::read(ctx, stream, endian, tag.kind, out)
    }

    fn sparse(&mut self, ctx: &Context, node: &Node<Place>) -> Result<Sparse> {
        let stream = self.go_to(ctx, &node.place)?;
        let (index, start) = (stream.numbers(ctx, 0)?, stream.numbers(ctx, 0)?);
        let value = stream.numbers(ctx, start.last().map_or(0, |&stored| stored as usize))?;
        from_columns(&node.size, &start, &index, value)
    }

    /// Reading a compressed variable to its end verifies its checksum.
    fn finish(&mut self, ctx: &Context) -> Result<()> {
        let Some(mut stream) = self.stream.take() else { return Ok(()) };
        loop {
            match io::copy(&mut (&mut stream).take(1 << 22), &mut io::sink()) {
                Ok(0) => return Ok(()),
                Ok(_) => ctx.check()?,
                // Some writers leave out the end marker and the checksum that follows it.
                Err(cause) if cause.kind() == io::ErrorKind::UnexpectedEof && self.is_whole(&stream) => {
                    ctx.warn("checksum", "the variable is whole, but has no checksum to verify it by".into());
                    return Ok(());
                }
                Err(cause) => return Err(damaged(cause)),
            }
        }
    }
}
