//! Octave's text format, which its `save` writes by default.
//!
//! A value starts with the lines `# name: x` and `# type: matrix`. More such lines give its size, and its numbers follow.
//! The elements of a cell and the fields of a struct follow their parent as values of their own.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};

use super::damage::{damaged, invalid};
use super::node::{Format, MOST_LEVELS, NUMERIC, Node, from_entries};
use crate::array::Sparse;
use crate::error::Result;
use crate::runtime::Context;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// No keyword line and no number is longer.
const LONGEST: usize = 4096;

/// How the numbers of a value are written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    ByColumns,
    ByRows,
    Diagonal,
    /// The base, the limit and the increment.
    Range,
    /// The place of the 1 in each column, or in each row.
    Permutation {
        by_rows: bool,
    },
    /// This many lines `i j value`.
    Entries(usize),
    /// This many further values. In a struct array, each is a cell with one field of all elements.
    Children {
        count: usize,
        are_cells: bool,
    },
}

#[derive(Clone)]
pub(super) struct Place {
    offset: u64,
    layout: Layout,
}

/// Whether a file that starts so is of this format.
pub(super) fn starts(head: &[u8]) -> bool {
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head).trim_ascii_start();
    [&b"# Created by Octave"[..], b"# name:"].iter().any(|start| head.starts_with(start))
}

fn malformed(what: &str) -> crate::Error {
    damaged(invalid(what))
}

pub(super) struct Reader {
    file: BufReader<File>,
    /// The offset of the next byte.
    offset: u64,
}

impl Reader {
    pub(super) fn new(file: File) -> Self {
        Self { file: BufReader::with_capacity(1 << 16, file), offset: u64::MAX }
    }

    fn go_to(&mut self, offset: u64) -> Result<()> {
        match std::mem::replace(&mut self.offset, offset) {
            u64::MAX => self.file.seek(SeekFrom::Start(offset)).map(drop),
            before => self.file.seek_relative(offset as i64 - before as i64),
        }
        .map_err(damaged)
    }

    /// Passes over the bytes that `passes` accepts, giving them to `keep`. Returns the next byte, if there is one.
    fn pass(&mut self, passes: impl Fn(u8) -> bool, mut keep: impl FnMut(&[u8])) -> Result<Option<u8>> {
        loop {
            let buffer = self.file.fill_buf().map_err(damaged)?;
            let len = buffer.iter().position(|&byte| !passes(byte)).unwrap_or(buffer.len());
            let next = buffer.get(len).copied();
            keep(&buffer[..len]);
            self.file.consume(len);
            self.offset += len as u64;
            if next.is_some() || len == 0 {
                return Ok(next);
            }
        }
    }

    /// The text after any blanks, up to the first byte that `ends` it.
    fn text(&mut self, ends: impl Fn(u8) -> bool, text: &mut Vec<u8>) -> Result<()> {
        self.pass(|byte| byte.is_ascii_whitespace(), |_| {})?;
        text.clear();
        let next = self.pass(|byte| !ends(byte), |bytes| text.extend(bytes.iter().take(LONGEST + 1 - text.len())))?;
        // Octave ends every line, so a last word without an end has been cut short.
        if next.is_none() { Err(damaged(io::ErrorKind::UnexpectedEof.into())) } else { Ok(()) }
    }

    /// The key and value of the next line, which must start with `#`.
    fn keyword(&mut self) -> Result<(String, String)> {
        let mut line = Vec::new();
        self.text(|byte| byte == b'\n', &mut line)?;
        let line = String::from_utf8_lossy(line.strip_prefix(b"#").ok_or_else(|| malformed("a size that is missing"))?);
        let (key, value) = line.split_once(':').unwrap_or((&line, ""));
        Ok((key.trim().to_owned(), value.trim().to_owned()))
    }

    /// The count on the next line, which must have this `key`.
    fn count(&mut self, key: &str) -> Result<usize> {
        let (found, value) = self.keyword()?;
        value.parse().ok().filter(|_| found == key).ok_or_else(|| malformed(&format!("no valid line '# {key}:'")))
    }

    fn number(&mut self, word: &mut Vec<u8>) -> Result<f64> {
        self.text(|byte| byte.is_ascii_whitespace(), word)?;
        let parsed = str::from_utf8(word).ok().filter(|_| word.len() <= LONGEST).and_then(|word| word.parse().ok());
        let shown = || String::from_utf8_lossy(&word[..word.len().min(40)]).into_owned();
        parsed
            .or((word == b"NA").then_some(f64::NAN))
            .ok_or_else(|| malformed(&format!("'{}' in place of a number", shown())))
    }

    /// A size as `# rows:` and `# columns:`, or as `# ndims:` and a line of numbers, in which case `true` is returned too.
    fn size(&mut self, (key, value): (String, String)) -> Result<(Vec<usize>, bool)> {
        match (key.as_str(), value.parse::<usize>()) {
            ("rows", Ok(rows)) => Ok((vec![rows, self.count("columns")?], false)),
            ("ndims", Ok(count @ 2..=MOST_LEVELS)) => {
                let sides = (0..count).map(|_| Ok(self.number(&mut Vec::new())? as usize));
                Ok((sides.collect::<Result<_>>()?, true))
            }
            _ => Err(malformed("a size that is missing or impossible")),
        }
    }

    /// Passes over the characters of a text, which may look like anything.
    fn skip_characters(&mut self) -> Result<Vec<usize>> {
        let first = self.keyword()?;
        let skip = |reader: &mut Self, count: usize| {
            reader.pass(|byte| byte != b'\n', |_| {})?;
            let skipped = io::copy(&mut (&mut reader.file).take((count as u64).saturating_add(1)), &mut io::sink());
            skipped.map(|skipped| reader.offset += skipped).map_err(damaged)
        };
        if first.0 != "elements" {
            let size = self.size(first)?.0;
            return skip(self, size.iter().fold(1usize, |len, &side| len.saturating_mul(side))).map(|()| size);
        }
        let (rows, mut cols) = (first.1.parse().map_err(|_| malformed("a text without a size"))?, 0);
        for _ in 0..rows {
            cols = self.count("length")?;
            skip(self, cols)?;
        }
        Ok(vec![rows, cols])
    }

    /// The class, size and layout of a value of the type `kind`, whose keyword lines are next.
    fn contents(&mut self, kind: &str) -> Result<(&'static str, Vec<usize>, Layout)> {
        let words: Vec<&str> = kind.split_whitespace().map(|word| word.trim_start_matches("null_")).collect();
        let has = |word: &str| words.contains(&word);
        let named = NUMERIC.into_iter().find(|&class| has(class));
        let class = named.unwrap_or(if has("float") {
            "single"
        } else if has("bool") {
            "logical"
        } else {
            "double"
        });
        let sized = |reader: &mut Self| reader.keyword().and_then(|line| reader.size(line));
        Ok(if has("string") || has("sq_string") {
            ("char", self.skip_characters()?, Layout::ByColumns)
        } else if has("struct") {
            let (size, count) = (sized(self)?.0, self.count("length")?);
            ("struct", size, Layout::Children { count, are_cells: !has("scalar") })
        } else if has("cell") {
            let size = sized(self)?.0;
            let count = size.iter().fold(1usize, |len, &side| len.saturating_mul(side));
            ("cell", size, Layout::Children { count, are_cells: false })
        } else if has("sparse") {
            let stored = self.count("nnz")?;
            ("sparse", sized(self)?.0, Layout::Entries(stored))
        } else if has("permutation") {
            let order = self.count("size")?;
            (class, vec![order; 2], Layout::Permutation { by_rows: self.keyword()?.1 == "r" })
        } else if has("matrix") {
            let (size, by_columns) = sized(self)?;
            (
                class,
                size,
                if has("diagonal") {
                    Layout::Diagonal
                } else if by_columns {
                    Layout::ByColumns
                } else {
                    Layout::ByRows
                },
            )
        } else if has("range") || has("double_range") {
            let (_, start, mut word) = (self.keyword()?, self.offset, Vec::new());
            let [base, limit, step] = [self.number(&mut word)?, self.number(&mut word)?, self.number(&mut word)?];
            // With a step of zero, Octave writes the count in place of the limit.
            let count =
                if step == 0.0 { limit } else { ((limit - base) / step * (1.0 + 3.0 * f64::EPSILON)).floor() + 1.0 };
            self.go_to(start)?;
            (class, vec![1, count as usize], Layout::Range)
        } else if has("scalar") || has("bool") {
            (class, vec![1, 1], Layout::ByColumns)
        } else {
            self.opaque(kind)?
        })
    }

    /// As [`Self::contents`] for functions and objects, of which only the number of values inside matters.
    fn opaque(&mut self, kind: &str) -> Result<(&'static str, Vec<usize>, Layout)> {
        let mut count = 0;
        while self.pass(|byte| byte.is_ascii_whitespace(), |_| {})?.is_some() {
            let (start, mut line) = (self.offset, Vec::new());
            self.text(|byte| byte == b'\n', &mut line)?;
            let stated =
                line.strip_prefix(b"# length:").and_then(|text| str::from_utf8(text).ok()?.trim().parse().ok());
            count = stated.unwrap_or(count);
            if line.starts_with(b"# name:") {
                self.go_to(start)?;
                break;
            }
        }
        Ok((
            if kind.contains("function") { "function" } else { "object" },
            Vec::new(),
            Layout::Children { count, are_cells: false },
        ))
    }

    /// The next value, which is then passed over with all that it holds; `None` at the end of the file.
    fn value(&mut self, ctx: &Context, depth: usize) -> Result<Option<Node<Place>>> {
        ensure!(
            depth <= MOST_LEVELS,
            File,
            "cells or structs lie over {MOST_LEVELS} deep in one another, which is not read"
        );
        let name = loop {
            if self.pass(|byte| byte != b'#', |_| {})?.is_none() {
                return Ok(None);
            } else if let (key, name) = self.keyword()?
                && key == "name"
            {
                break name;
            }
        };
        let (key, kind) = self.keyword()?;
        if key != "type" {
            return Err(malformed("a variable without a type"));
        } else if kind.ends_with("lazy_index") {
            return Ok(self.value(ctx, depth + 1)?.map(|inner| Node { name, ..inner }));
        }
        let (class, size, layout) = self.contents(&kind)?;
        let node = Node {
            complex: kind.contains("complex"),
            ..Node::new(name, class, size, Place { offset: self.offset, layout })
        };
        if let Layout::Children { count, .. } = layout {
            for _ in 0..count {
                self.value(ctx, depth + 1)?.ok_or_else(|| damaged(io::ErrorKind::UnexpectedEof.into()))?;
            }
        }
        ctx.check().map(|()| Some(node))
    }

    /// The next `count` values, or as many as there are.
    fn values(&mut self, ctx: &Context, offset: u64, count: usize) -> Result<Vec<Node<Place>>> {
        let mut nodes = Vec::new();
        self.go_to(offset)?;
        while nodes.len() < count
            && let Some(node) = self.value(ctx, 0)?
        {
            node.push_to(ctx, &mut nodes)?;
        }
        Ok(nodes)
    }

    /// Fails if numbers follow those that were read, which means that the size was wrong.
    fn require_end(&mut self) -> Result<()> {
        match self.pass(|byte| byte.is_ascii_whitespace(), |_| {})? {
            None | Some(b'#') => Ok(()),
            _ => Err(malformed("a variable with more numbers than its size says")),
        }
    }
}

impl Format for Reader {
    type Place = Place;

    fn variables(&mut self, ctx: &Context) -> Result<Vec<Node<Place>>> {
        self.values(ctx, 0, usize::MAX)
    }

    fn children(&mut self, ctx: &Context, node: &Node<Place>) -> Result<Vec<Node<Place>>> {
        let Layout::Children { count, are_cells } = node.place.layout else { return Ok(Vec::new()) };
        let children = self.values(ctx, node.place.offset, count)?;
        if !are_cells {
            return Ok(children);
        }
        let mut fields = Vec::new();
        for cell in children.iter().filter(|child| child.class == "cell") {
            for value in self.children(ctx, cell)? {
                Node { name: cell.name.clone(), ..value }.push_to(ctx, &mut fields)?;
            }
        }
        Ok(fields)
    }

    fn fill(&mut self, ctx: &Context, node: &Node<Place>, out: &mut [f64]) -> Result<()> {
        let (rows, cols, mut word, mut pacer) = (node.size[0], node.size[1], Vec::new(), ctx.pacer());
        self.go_to(node.place.offset)?;
        let is_single = node.class == "single";
        let mut next = || {
            pacer.tick(32)?;
            self.number(&mut word).map(|value| if is_single { f64::from(value as f32) } else { value })
        };
        match node.place.layout {
            _ if out.is_empty() => return Ok(()),
            Layout::ByRows => {
                (0..out.len()).try_for_each(|at| next().map(|value| out[at % cols * rows + at / cols] = value))?
            }
            Layout::Diagonal => (0..rows.min(cols)).try_for_each(|k| next().map(|value| out[k * rows + k] = value))?,
            Layout::Range => {
                let [base, limit, step] = [next()?, next()?, next()?];
                let inside = |value: f64| if (value - limit) * step > 0.0 { limit } else { value };
                out.iter_mut().enumerate().for_each(|(k, entry)| *entry = inside(base + k as f64 * step));
            }
            Layout::Permutation { by_rows } => {
                for k in 0..rows {
                    let other = (next()? as usize).checked_sub(1).filter(|&other| other < rows);
                    let other = other.ok_or_else(|| malformed("a permutation with an impossible index"))?;
                    out[if by_rows { other * rows + k } else { k * rows + other }] = 1.0;
                }
            }
            _ => out.iter_mut().try_for_each(|entry| next().map(|value| *entry = value))?,
        }
        self.require_end()
    }

    fn sparse(&mut self, ctx: &Context, node: &Node<Place>) -> Result<Sparse> {
        let Layout::Entries(count) = node.place.layout else { fail!(Internal, "a sparse matrix has no entries") };
        let (mut entries, mut word, mut pacer) = (ctx.reserve(count, "a sparse matrix")?, Vec::new(), ctx.pacer());
        self.go_to(node.place.offset)?;
        for _ in 0..count {
            entries.push([self.number(&mut word)?, self.number(&mut word)?, self.number(&mut word)?]);
            pacer.tick(96)?;
        }
        self.require_end().and_then(|()| from_entries(ctx, &node.size, entries))
    }
}
