//! The cells of a text file or a workbook, without the title above them.

use std::path::Path;

use csv::StringRecord;

use super::options::ReadOptions;
use super::spelling::{Cell, Spelling, trimmed};
use crate::error::{Error, Result};
use crate::runtime::Context;

/// A title ends within this many rows.
const TITLE_ROWS: usize = 50;
/// The most letters of a cell that a message shows.
const SHOWN: usize = 40;

pub(super) struct Row {
    /// Its line in the file, from 1.
    pub(super) line: usize,
    pub(super) cells: StringRecord,
}

impl Row {
    /// The text of a cell, which is empty past the end of the row.
    pub(super) fn cell(&self, col: usize) -> &str {
        trimmed(self.cells.get(col).unwrap_or(""))
    }

    /// The cells up to the last that is not empty.
    pub(super) fn used(&self) -> usize {
        (0..self.cells.len()).rfind(|&col| !self.cell(col).is_empty()).map_or(0, |col| col + 1)
    }

    fn filled(&self) -> usize {
        (0..self.cells.len()).filter(|&col| !self.cell(col).is_empty()).count()
    }

    /// The cell as messages name it.
    pub(super) fn place(&self, col: usize) -> String {
        let shown: String =
            self.cell(col).chars().take(SHOWN).map(|own| if own.is_control() { ' ' } else { own }).collect();
        format!("row {}, column {} holds '{shown}'", self.line, col + 1)
    }

    pub(super) fn ambiguity(&self, col: usize) -> Error {
        let doubt = "which depends on the decimal mark; set 'Decimal' to 'point' or 'comma'";
        error!(File, "{}, {doubt}", self.place(col))
    }
}

pub(super) struct Sheet {
    /// The rows that are neither empty nor comments.
    pub(super) rows: Vec<Row>,
    /// The last comment before them, if it has a field for each column.
    pub(super) comment: Option<Row>,
    pub(super) spelling: Spelling,
}

impl Sheet {
    pub(super) fn new(rows: Vec<Row>, comment: Option<Row>, options: &ReadOptions) -> Result<Self> {
        let has_commas = rows.iter().any(|row| row.cells.as_slice().contains(','));
        let cells = rows.iter().flat_map(|row| &row.cells).map(trimmed);
        let found = || if has_commas { Spelling::of(cells) } else { Spelling::PLAIN };
        let mut sheet = Self { spelling: options.decimal.map_or_else(found, Spelling::given), rows, comment };
        let skipped = match options.header {
            None => sheet.title_rows(),
            Some(line) => sheet.rows.partition_point(|row| row.line < line),
        };
        sheet.rows.drain(..skipped);
        ensure!(!sheet.rows.is_empty(), File, "the file has no rows of data");
        sheet.comment.take_if(|comment| comment.used() != sheet.rows[0].used() || options.header == Some(0));
        Ok(sheet)
    }

    pub(super) fn read(&self, row: &Row, col: usize) -> Cell {
        self.spelling.read(row.cell(col))
    }

    fn has_number(&self, row: &Row) -> bool {
        (0..row.cells.len()).any(|col| matches!(self.read(row, col), Cell::Number(_)))
    }

    /// The number of rows above the table. They start with a word, and fill less of their row than the table does.
    fn title_rows(&self) -> usize {
        let first = &self.rows[..self.rows.len().min(TITLE_ROWS)];
        let starts_with_word = |row: &Row| self.read(row, 0) == Cell::Word;
        if first.first().is_none_or(|row| self.has_number(row) && !starts_with_word(row)) {
            return 0;
        }
        let width = first.iter().map(Row::filled).max().unwrap_or(0);
        let is_narrow = |row: &Row| row.filled() < width && (starts_with_word(row) || !self.has_number(row));
        let narrow = first.iter().take_while(|row| is_narrow(row)).count();
        // All narrow rows before an empty line are a title, unless they are the top of the table.
        let is_set_apart = |end: &usize| first[*end].line > first[end - 1].line + 1 && !self.has_number(&first[*end]);
        let apart = (1..=narrow.min(first.len() - 1)).rfind(is_set_apart).unwrap_or(0);
        let is_title = |row: &&Row| {
            row.cells.len() + 1 < width
                || !self.has_number(row) && (2 * row.filled() < width || row.filled() == 1 && starts_with_word(row))
        };
        apart + first[apart..narrow].iter().take_while(is_title).count()
    }

    /// Takes out the first row as the header. A header of R lacks the cell above the row names, and gets an empty one.
    pub(super) fn take_header(&mut self) -> Row {
        let mut header = self.rows.remove(0);
        let len = header.cells.len();
        if !self.rows.is_empty()
            && self.rows.iter().all(|row| row.cells.len() == len + 1)
            && self.rows.iter().any(|row| row.used() > len)
        {
            header.cells = std::iter::once("").chain(&header.cells).collect();
        }
        header
    }

    /// The number of columns, which all rows must have.
    pub(super) fn width(&self, header: Option<&Row>) -> Result<usize> {
        let Some(first) = header.or(self.rows.first()) else { return Ok(0) };
        for row in &self.rows {
            ensure!(
                row.used() <= first.cells.len() && row.cells.len() >= first.used(),
                File,
                "row {} has {} cells and row {} has {}. Look there for a lost or stray separator, or a file that was \
                 cut short; if the table starts further down, give its line as 'Header'",
                row.line,
                row.cells.len(),
                first.line,
                first.cells.len()
            );
        }
        Ok(self.rows.iter().chain([first]).map(Row::used).max().unwrap_or(0))
    }

    /// Fails if the first row below the header has only words where all other rows have numbers, as one of units does.
    pub(super) fn refuse_second_header(&self, width: usize) -> Result<()> {
        let [first, rest @ ..] = &self.rows[..] else { return Ok(()) };
        let is_numeric = |col: &usize| {
            let cells = || rest.iter().map(|row| self.read(row, *col));
            cells().all(|cell| cell != Cell::Word) && cells().any(|cell| matches!(cell, Cell::Number(_)))
        };
        let word = (0..width)
            .filter(|_| !self.has_number(first))
            .filter(|&col| self.read(first, col) == Cell::Word)
            .find(is_numeric);
        match word {
            Some(col) => fail!(
                File,
                "{} above numbers, so that row looks like units or a second header. Delete it, or if it has the \
                 names, set 'Header' to {}",
                first.place(col),
                first.line
            ),
            None => Ok(()),
        }
    }
}

/// Warns of something in a file.
pub(super) fn warn(ctx: &Context, reason: &'static str, path: &Path, message: &str) {
    ctx.warn(reason, format!("{}: {message}", path.display()));
}
