//! From the bytes of a text file to its cells: the encoding, the line ends, the comments and the separator.

use std::borrow::Cow;
use std::path::Path;

use csv::{ReaderBuilder, StringRecord};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::options::ReadOptions;
use super::sheet::{Row, Sheet, warn};
use super::spelling::trimmed;
use crate::error::Result;
use crate::runtime::Context;

/// In the order in which they win a tie. Commas come last, since they may be decimal marks.
const SEPARATORS: [u8; 4] = *b"\t;|,";
/// The lines that show the separator.
const SAMPLE: usize = 24;
/// What a row takes besides its cells, and what a byte of the file may take, in bytes.
const ROW_BYTES: f64 = 200.0;
const BYTE_BYTES: f64 = 8.0;

fn line_at(bytes: &[u8], offset: usize) -> usize {
    1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

fn decode<'a>(ctx: &Context, path: &Path, bytes: &'a [u8], options: &ReadOptions) -> Result<Cow<'a, str>> {
    let unknown =
        |label| error!(Option, "Encoding is '{label}'; it must be a name such as 'utf-8', 'windows-1250' or 'gbk'");
    let named = |label: &String| Encoding::for_label(label.as_bytes()).ok_or_else(|| unknown(label.clone()));
    let unmarked = match bytes {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    };
    // A byte-order mark overrules the encoding that is given here.
    let (text, used, is_damaged) = options.encoding.as_ref().map_or(Ok(unmarked), named)?.decode(bytes);
    let control = text.bytes().take(4096).filter(|byte| *byte < b'\t').count();
    ensure!(control < 8, File, "this is not text, and none of .xlsx, .npy, NIfTI-1 and a MAT-file");
    if !is_damaged {
        return Ok(text);
    }
    ensure!(used == UTF_8 && options.encoding.is_none(), File, "the text is not valid in the encoding {}", used.name());
    let line = line_at(bytes, Encoding::utf8_valid_up_to(bytes));
    let advice = "If letters look wrong, set 'Encoding', such as to 'windows-1250' or 'gbk'";
    warn(ctx, "encoding", path, &format!("row {line} is not UTF-8, and was read as Western European. {advice}"));
    let mut text = String::new();
    for chunk in bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    Ok(text.into())
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    ["#", "%", "//", "```", "sep="].iter().any(|mark| line.starts_with(mark)) && !line.starts_with("#N/A")
}

/// The number of separators in a line, outside quotes.
fn count(line: &str, separator: u8) -> usize {
    let outside = line.split('"').step_by(2);
    outside.map(|part| part.bytes().filter(|&byte| byte == separator).count()).sum()
}

/// The separator of which the most lines have the same number. `None` stands for runs of blanks.
fn separator(text: &str, path: &Path) -> Option<u8> {
    let lines: Vec<&str> =
        text.lines().filter(|line| !trimmed(line).is_empty() && !is_comment(line)).take(SAMPLE).collect();
    let agreeing = |separator: u8| {
        let counts: Vec<usize> = lines.iter().map(|line| count(line, separator)).filter(|&count| count > 0).collect();
        let most = counts.iter().map(|own| counts.iter().filter(|&other| other == own).count()).max().unwrap_or(0);
        if 2 * counts.len() >= lines.len() { most } else { 0 }
    };
    let (most, best) = SEPARATORS.into_iter().rev().map(|own| (agreeing(own), own)).max_by_key(|(most, _)| *most)?;
    if most > 0 {
        return Some(best);
    }
    // One column of a CSV file may hold names with blanks.
    let is_csv = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("csv") || own.eq_ignore_ascii_case("tsv"));
    let has_numbers = |line: &&str| line.split_whitespace().filter(|word| word.parse::<f64>().is_ok()).count() > 1;
    (is_csv && !lines.iter().any(has_numbers)).then_some(b'\t')
}

/// The rows of a text that starts at the line `first`.
fn split(ctx: &Context, text: &str, separator: Option<u8>, first: usize) -> Result<Vec<Row>> {
    let spaced = separator.is_none().then(|| text.replace('\t', " "));
    let text = spaced.as_deref().unwrap_or(text);
    let mut builder = ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).flexible(true).delimiter(separator.unwrap_or(b' ')).from_reader(text.as_bytes());
    let mut rows = Vec::new();
    let mut record = StringRecord::new();
    let mut pacer = ctx.pacer();
    while reader.read_record(&mut record).map_err(|cause| error!(File, "the text cannot be split: {cause}"))? {
        let start = record.position().expect("the reader sets it");
        // A record starts at the empty lines before it.
        let empty = text.bytes().skip(start.byte() as usize).take_while(|&byte| byte == b'\n').count();
        let line = first + start.line() as usize - 1 + empty;
        let source = &text[start.byte() as usize + empty..reader.position().byte() as usize];
        ensure!(
            !record.as_slice().contains('\n') || source.matches('"').count().is_multiple_of(2),
            File,
            "a quote that opens in row {line} is never closed"
        );
        let cells =
            if separator.is_some() { record.clone() } else { record.iter().filter(|cell| !cell.is_empty()).collect() };
        let row = Row { line, cells };
        // An id may start with a mark of comments too, but then the row is as long as the others.
        let is_like_others = rows.last().is_some_and(|last: &Row| last.cells.len() == row.cells.len());
        let is_remark =
            is_comment(row.cell(0)) && (!is_like_others || row.cells.len() == 1 || source.starts_with("# "));
        if row.used() > 0 && !is_remark {
            rows.push(row);
        }
        pacer.tick(16 * source.len())?;
    }
    Ok(rows)
}

/// A comment as the names of columns: C-PAC's `#1 #2`, or NumPy's `# a,b`. Words between blanks are only a remark.
fn as_header(ctx: &Context, comment: &str, separator: Option<u8>, line: usize) -> Result<Option<Row>> {
    let all_marked = comment.split_whitespace().all(|word| word.starts_with('#'));
    let has_fields = separator.map_or(all_marked, |separator| count(comment, separator) > 0);
    if !has_fields || !comment.starts_with(['#', '%']) {
        return Ok(None);
    }
    let row = split(ctx, comment.trim_start_matches(['#', '%']), separator, line).ok().and_then(|mut rows| rows.pop());
    Ok(row.map(|row| Row { line, cells: row.cells.iter().map(|cell| trimmed(cell).trim_start_matches('#')).collect() }))
}

pub(super) fn sheet(ctx: &Context, path: &Path, bytes: &[u8], options: &ReadOptions) -> Result<Sheet> {
    ctx.admit(BYTE_BYTES * bytes.len() as f64, "the cells of the file")?;
    let mut text = decode(ctx, path, bytes, options)?;
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    ctx.admit(ROW_BYTES * line_at(text.as_bytes(), text.len()) as f64, "the rows of the file")?;
    let separator = separator(&text, path);
    let mut body = &text[..];
    let mut first = 1;
    let mut comment = None;
    for line in text.split_inclusive('\n').take_while(|line| is_comment(line) || trimmed(line).is_empty()) {
        comment = Some((trimmed(line), first)).filter(|_| is_comment(line)).or(comment);
        body = &body[line.len()..];
        first += 1;
    }
    let comment = comment.map_or(Ok(None), |(comment, line)| as_header(ctx, comment, separator, line))?;
    Sheet::new(split(ctx, body, separator, first)?, comment, options)
}
