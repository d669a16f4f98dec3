//! A table with a header, as named columns of numbers or of texts (`WS_read_table`).

use std::collections::HashSet;
use std::path::Path;

use super::options::ReadOptions;
use super::sheet::{Row, Sheet, warn};
use super::source::{Format, Source, named};
use super::spelling::{Cell, composed, valid_name};
use super::{delimited, workbook};
use crate::error::{Result, number};
use crate::runtime::{Context, bytes_of};

/// A double holds whole numbers of this many digits.
const EXACT_DIGITS: usize = 15;
/// What a spreadsheet's last row starts with if it is no subject.
const SUMMARIES: [&str; 7] = ["total", "totals", "grand total", "sum", "mean", "average", "all"];

/// One column of a [`Table`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Column {
    /// NaN is missing.
    Numbers(Vec<f64>),
    /// An empty text is missing.
    Texts(Vec<String>),
}

impl Column {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Numbers(values) => values.len(),
            Self::Texts(texts) => texts.len(),
        }
    }

    pub(crate) fn is_missing(&self, row: usize) -> bool {
        match self {
            Self::Numbers(values) => values[row].is_nan(),
            Self::Texts(texts) => texts[row].trim().is_empty(),
        }
    }

    /// An entry as text, which is empty if it is missing.
    pub(crate) fn text(&self, row: usize) -> String {
        match self {
            Self::Numbers(_) if self.is_missing(row) => String::new(),
            Self::Numbers(values) => values[row].to_string(),
            Self::Texts(texts) => texts[row].clone(),
        }
    }

    pub(crate) fn texts(&self) -> Vec<String> {
        (0..self.len()).map(|row| self.text(row)).collect()
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        match self {
            Self::Numbers(values) => Self::Numbers(rows.iter().map(|&row| values[row]).collect()),
            Self::Texts(texts) => Self::Texts(rows.iter().map(|&row| texts[row].clone()).collect()),
        }
    }
}

/// Named columns of one length.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    columns: Vec<(String, Column)>,
}

impl Table {
    /// Fails unless the columns have one length.
    pub fn new(columns: Vec<(String, Column)>) -> Result<Self> {
        if let [(first, wanted), rest @ ..] = &columns[..]
            && let Some((name, other)) = rest.iter().find(|(_, other)| other.len() != wanted.len())
        {
            fail!(Shape, "the table's column {name} has {} rows, and {first} has {}", other.len(), wanted.len())
        }
        Ok(Self { columns })
    }

    /// The columns with their names.
    pub fn columns(&self) -> &[(String, Column)] {
        &self.columns
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |(_, column)| column.len())
    }

    /// The place of the column with this name, which may be spelled as in the file, and in any case if that is clear.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        let valid = valid_name(name);
        let places =
            |agree: &dyn Fn(&str) -> bool| (0..self.columns.len()).filter(|&k| agree(&self.columns[k].0)).collect();
        let tries: [Vec<usize>; 3] =
            [places(&|own| own == name), places(&|own| own == valid), places(&|own| own.eq_ignore_ascii_case(&valid))];
        tries.into_iter().find(|places| places.len() == 1).map(|places| places[0])
    }

    /// [`Self::find`], or an error that lists the columns.
    pub(crate) fn place(&self, name: &str) -> Result<usize> {
        let names = || self.columns.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", ");
        self.find(name).ok_or_else(|| error!(Option, "the table has no column '{name}'; its columns are {}", names()))
    }

    /// The column of this name.
    pub fn column(&self, name: &str) -> Result<&Column> {
        Ok(&self.columns[self.place(name)?].1)
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        Self { columns: self.columns.iter().map(|(name, column)| (name.clone(), column.select(rows))).collect() }
    }
}

/// Whether digits would change as a number, as an id with leading zeros would.
fn is_identifier(text: &str) -> bool {
    text.bytes().all(|digit| digit.is_ascii_digit())
        && (text.len() > 1 && text.starts_with('0') || text.len() > EXACT_DIGITS)
}

/// What the reading of a table found that its user must hear of.
#[derive(Default)]
struct Findings {
    /// Each column with codes for missing values, and their number.
    coded: Vec<(String, usize)>,
    /// The first word of each column that is otherwise numbers.
    strays: Vec<String>,
}

fn column(sheet: &Sheet, col: usize, name: &str, missing: &[f64], findings: &mut Findings) -> Result<Column> {
    let mut cells: Vec<Cell> = sheet.rows.iter().map(|row| sheet.read(row, col)).collect();
    let mut coded = 0;
    for cell in &mut cells {
        if *cell == Cell::Error || matches!(cell, Cell::Number(value) if missing.contains(value)) {
            *cell = Cell::Missing;
            coded += 1;
        }
    }
    findings.coded.extend((coded > 0).then(|| (name.to_owned(), coded)));
    let first = |wanted: Cell| cells.iter().position(|&cell| cell == wanted).map(|row| &sheet.rows[row]);
    if let Some(row) = first(Cell::Word) {
        let words = cells.iter().filter(|&&cell| cell == Cell::Word).count();
        let numbers = cells.iter().filter(|cell| matches!(cell, Cell::Number(_))).count();
        findings.strays.extend((numbers >= 2 * words).then(|| format!("{name}, where {}", row.place(col))));
    } else if let Some(row) = first(Cell::Ambiguous) {
        return Err(row.ambiguity(col));
    } else if !sheet.rows.iter().any(|row| is_identifier(row.cell(col))) {
        let value = |cell: &Cell| if let Cell::Number(value) = cell { *value } else { f64::NAN };
        return Ok(Column::Numbers(cells.iter().map(value).collect()));
    }
    let text =
        |(row, cell): (&Row, &Cell)| if *cell == Cell::Missing { String::new() } else { composed(row.cell(col)) };
    Ok(Column::Texts(sheet.rows.iter().zip(&cells).map(text).collect()))
}

impl Findings {
    fn warn(self, ctx: &Context, path: &Path, missing: &[f64]) {
        let listed = |entries: Vec<String>| {
            let more =
                if entries.len() > 6 { format!(" and {} more columns", entries.len() - 6) } else { String::new() };
            entries[..entries.len().min(6)].join("; ") + &more
        };
        if let total @ 1.. = self.coded.iter().map(|(_, count)| count).sum::<usize>() {
            let codes: Vec<String> =
                missing.iter().map(|&code| number(code)).chain(["spreadsheet errors".to_owned()]).collect();
            let places = listed(self.coded.iter().map(|(name, count)| format!("{name}: {count}")).collect());
            warn(
                ctx,
                "missing",
                path,
                &format!("{total} cells were read as missing, being {} ({places})", codes.join(" or ")),
            );
        }
        if !self.strays.is_empty() {
            let found = format!("columns of mostly numbers were read as text: {}", listed(self.strays));
            warn(ctx, "text", path, &format!("{found}. To use one as numbers, correct or empty such cells"));
        }
    }
}

fn header(ctx: &Context, path: &Path, sheet: &mut Sheet, options: &ReadOptions) -> Result<Option<Row>> {
    let first = &sheet.rows[0];
    let numbers: Vec<f64> = (0..first.used())
        .filter_map(|col| if let Cell::Number(value) = sheet.read(first, col) { Some(value) } else { None })
        .collect();
    if options.header == Some(0) {
        return Ok(None);
    } else if let Some(comment) = sheet.comment.take().filter(|_| options.header.is_none()) {
        // The comment is only a remark if the next row has words above numbers.
        if !numbers.is_empty() || sheet.refuse_second_header(comment.used()).is_ok() && !comment.cell(0).contains(' ') {
            return Ok(Some(comment));
        }
    }
    // Regions may be named by their ascending numbers.
    let are_names =
        numbers.len() > 2 && numbers.is_sorted_by(|a, b| a < b) && numbers.iter().all(|own| own.fract() == 0.0);
    if options.header.is_none() && !numbers.is_empty() && !are_names {
        let found = format!("row {} was taken as the names of the columns, but holds numbers", sheet.rows[0].line);
        warn(ctx, "header", path, &format!("{found}. If the table has no header, set 'Header' to 0"));
    }
    Ok(Some(sheet.take_header()))
}

fn tabulate(ctx: &Context, path: &Path, mut sheet: Sheet, options: &ReadOptions) -> Result<(Table, Vec<String>)> {
    let header = header(ctx, path, &mut sheet, options)?;
    let is_summary =
        |row: &mut Row| SUMMARIES.iter().any(|word| row.cell(0).trim_end_matches(':').eq_ignore_ascii_case(word));
    let count = sheet.rows.len();
    if let Some(row) = sheet.rows.pop_if(is_summary) {
        if sheet.rows.iter().any(|other| other.cell(0) == row.cell(0)) || count == 1 {
            sheet.rows.push(row);
        } else {
            warn(ctx, "summary", path, &format!("{}, so that last row was left out", row.place(0)));
        }
    }
    ensure!(!sheet.rows.is_empty(), File, "the table has a header but no rows");
    let width = sheet.width(header.as_ref())?;
    if options.header.is_none() {
        sheet.refuse_second_header(width)?;
    }
    ctx.admit(bytes_of::<[String; 2]>(width.saturating_mul(sheet.rows.len())), "the table")?;
    let mut findings = Findings::default();
    let mut taken = HashSet::new();
    let mut columns = Vec::new();
    let mut labels = Vec::new();
    for col in 0..width {
        let given = header.as_ref().map_or("", |header| header.cell(col));
        if given.is_empty() && sheet.rows.iter().all(|row| row.cell(col).is_empty()) {
            continue;
        }
        let mut name = Some(valid_name(given)).filter(|name| !name.is_empty()).unwrap_or(format!("Var{}", col + 1));
        while !taken.insert(name.clone()) {
            let renamed = format!("{}_{}", &name[..name.len().min(50)], col + 1);
            warn(ctx, "header", path, &format!("two columns are named {name}; the later one is now {renamed}"));
            name = if renamed == name { format!("Var{}_{}", col + 1, taken.len()) } else { renamed };
        }
        labels.push(if given.is_empty() { name.clone() } else { composed(given) });
        columns.push((name.clone(), column(&sheet, col, &name, &options.missing, &mut findings)?));
        ctx.check()?;
    }
    findings.warn(ctx, path, &options.missing);
    Ok((Table::new(columns)?, labels))
}

/// The cells of a text file or a workbook.
pub(super) fn sheet(ctx: &Context, path: &Path, source: Source, options: &ReadOptions) -> Result<Sheet> {
    match source.format {
        Format::Text => delimited::sheet(ctx, path, &source.all(ctx)?, options),
        Format::Workbook => workbook::sheet(ctx, &source.all(ctx)?, options),
        Format::Npy | Format::Nifti | Format::Mat => {
            fail!(File, "this holds arrays, and no table; a table is CSV, TSV or .xlsx")
        }
    }
}

/// A CSV, TSV or .xlsx table (`WS_read_table`).
///
/// A column is numbers if all its cells are numbers or missing, and none has leading zeros. Names are made valid for the
/// fields of a MATLAB struct.
pub fn read_table(ctx: &Context, path: &Path, options: &ReadOptions) -> Result<Table> {
    read_labelled_table(ctx, path, options).map(|(table, _)| table)
}

/// [`read_table`], and the names of the columns as the file spells them.
pub(crate) fn read_labelled_table(ctx: &Context, path: &Path, options: &ReadOptions) -> Result<(Table, Vec<String>)> {
    named(path, Source::open(path).and_then(|source| tabulate(ctx, path, sheet(ctx, path, source, options)?, options)))
}
