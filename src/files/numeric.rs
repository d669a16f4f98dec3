//! The numbers of a file, with the names of its columns and rows (`WS_read`).

use std::path::Path;

use super::options::ReadOptions;
use super::sheet::{Row, Sheet, warn};
use super::source::{Format, Source, named};
use super::spelling::{Cell, composed};
use super::{delimited, nifti, npy, plain, table};
use crate::array::Matrix;
use crate::error::Result;
use crate::matfile;
use crate::runtime::Context;

/// What programs call a first column that counts the rows.
const INDEX_NAMES: [&str; 12] =
    ["", "unnamed: 0", "index", "time", "t", "tr", "volume", "frame", "node", "region", "roi", "label"];

/// The outcome of [`read`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Numbers {
    /// The numbers, with NaN for a missing one. The dimensions from the third on are joined.
    pub values: Matrix,
    /// All dimensions.
    pub size: Vec<usize>,
    /// The header, if there is one.
    pub column_names: Vec<String>,
    /// The first column, if it holds names.
    pub row_names: Vec<String>,
}

impl Numbers {
    fn unnamed(values: Matrix, size: Vec<usize>) -> Self {
        Self { values, size, column_names: Vec::new(), row_names: Vec::new() }
    }
}

/// The values of texts that are whole numbers, written as such, and ascend.
fn ascending<'a>(texts: impl Iterator<Item = &'a str>) -> Option<Vec<u64>> {
    texts.map(|text| text.parse().ok()).collect::<Option<Vec<u64>>>().filter(|all| all.is_sorted_by(|a, b| a < b))
}

/// Whether the first row numbers the columns, as pandas and atlases do, and is no data.
fn is_numbering(sheet: &Sheet) -> bool {
    let [first, rest @ ..] = &sheet.rows[..] else { return false };
    let has_corner = matches!(sheet.read(first, 0), Cell::Word) || first.cell(0).is_empty();
    let Some(numbers) = ascending((usize::from(has_corner)..first.used()).map(|col| first.cell(col))) else {
        return false;
    };
    let Some(second) = rest.first().filter(|_| numbers.len() >= 3 - usize::from(has_corner)) else { return false };
    let is_fraction = |col: &usize| second.cell(*col).contains(['.', ',']);
    let counts_rows = rest.len() == numbers.len()
        && numbers[0] <= 1
        && numbers[numbers.len() - 1] + 1 - numbers[0] == rest.len() as u64;
    first.cell(0).is_empty()
        || counts_rows && rest.len() > 3
        || 2 * (0..second.used()).filter(is_fraction).count() > second.used()
}

fn header(sheet: &mut Sheet, options: &ReadOptions) -> Option<Row> {
    let first = &sheet.rows[0];
    let is_word = |row: &Row, col: usize| sheet.read(row, col) == Cell::Word;
    // Words above words are names of rows, unless the whole row is words.
    let below = |col: usize| sheet.rows.get(1).is_some_and(|second| is_word(second, col));
    let words = (0..first.used()).filter(|&col| is_word(first, col) && !below(col)).count();
    let numbers = (0..first.used()).filter(|&col| matches!(sheet.read(first, col), Cell::Number(_))).count();
    let has_header = options
        .header
        .map_or_else(|| words > numbers || numbers == 0 && is_word(first, 0) || is_numbering(sheet), |line| line > 0);
    if has_header { Some(sheet.take_header()) } else { sheet.comment.take() }
}

/// The number of first columns that hold names or count the rows.
fn name_columns(sheet: &Sheet, header: Option<&Row>, width: usize) -> usize {
    let is_names = |col: &usize| {
        let words = sheet.rows.iter().filter(|row| sheet.read(row, *col) == Cell::Word).count();
        2 * words > sheet.rows.len()
    };
    let named = (0..width).take_while(is_names).count();
    let is_index = |header: &Row| {
        let name = header.cell(0).to_lowercase();
        let values =
            sheet.rows.iter().map(|row| if let Cell::Number(value) = sheet.read(row, 0) { value } else { f64::NAN });
        name.is_empty() || INDEX_NAMES.contains(&name.as_str()) && values.is_sorted_by(|a, b| a < b)
    };
    named.max(usize::from(width > 1 && header.is_some_and(is_index)))
}

fn of_sheet(ctx: &Context, path: &Path, mut sheet: Sheet, options: &ReadOptions) -> Result<Numbers> {
    let header = header(&mut sheet, options);
    ensure!(!sheet.rows.is_empty(), File, "the file has a header but no rows of numbers");
    let width = sheet.width(header.as_ref())?;
    if header.is_some() && options.header.is_none() {
        sheet.refuse_second_header(width)?;
    }
    let first = name_columns(&sheet, header.as_ref(), width);
    ensure!(first < width, File, "the file has no column of numbers; WS_read_table reads texts");
    let rows = sheet.rows.len();
    let mut values = ctx.matrix(rows, width - first, "the numbers of the file")?;
    let mut pacer = ctx.pacer();
    for (place, row) in sheet.rows.iter().enumerate() {
        let cells = row.cells.iter().chain(std::iter::repeat("")).enumerate().skip(first);
        for ((col, text), value) in cells.zip(values[..][place..].iter_mut().step_by(rows)) {
            *value = match sheet.spelling.read(text) {
                Cell::Number(value) => value,
                Cell::Missing => f64::NAN,
                Cell::Error => {
                    warn(ctx, "missing", path, &format!("{}; such cells were read as NaN", row.place(col)));
                    f64::NAN
                }
                Cell::Ambiguous => return Err(row.ambiguity(col)),
                Cell::Word => {
                    fail!(File, "{}, which is no number. Correct it, or write n/a if it is missing", row.place(col))
                }
            };
        }
        pacer.tick(64 * width)?;
    }
    let column_names =
        header.map_or(Vec::new(), |header| (first..width).map(|col| composed(header.cell(col))).collect());
    let row_names = sheet.rows.iter().filter(|_| first > 0).map(|row| composed(row.cell(0))).collect();
    Ok(Numbers { values, size: vec![rows, width - first], column_names, row_names })
}

/// The variable that was named, or else the only array that is more than one number.
fn of_mat_file(ctx: &Context, path: &Path, options: &ReadOptions) -> Result<Matrix> {
    if let Some(name) = &options.variable {
        return matfile::read(ctx, path, name);
    }
    let all = matfile::list(ctx, path)?;
    let mut arrays: Vec<_> = all.iter().filter(|variable| variable.is_readable()).collect();
    if arrays.len() > 1 {
        arrays.retain(|variable| variable.size.iter().any(|&side| side > 1));
    }
    let [only] = arrays[..] else {
        let entries: Vec<String> =
            all.iter().map(|own| format!("{} ({} {:?})", own.name, own.class, own.size)).collect();
        fail!(File, "the file does not hold exactly one array; name one as 'Variable'. It has {}", entries.join(", "))
    };
    matfile::read(ctx, path, &only.name)
}

/// The numbers of a delimited text file, a workbook, a .npy file, a MAT-file or a NIfTI-1 image (`WS_read`).
///
/// All but a MAT-file may be compressed with gzip.
pub fn read(ctx: &Context, path: &Path, options: &ReadOptions) -> Result<Numbers> {
    let attempt = || {
        let mut source = Source::open(path)?;
        match source.format {
            Format::Text => {
                let bytes = source.all(ctx)?;
                let is_default = options.encoding.is_none() && options.decimal.is_none() && options.header.is_none();
                if is_default && let Some(values) = plain::numbers(ctx, &bytes)? {
                    let size = vec![values.rows(), values.cols()];
                    return Ok(Numbers::unnamed(values, size));
                }
                of_sheet(ctx, path, delimited::sheet(ctx, path, &bytes, options)?, options)
            }
            Format::Workbook => of_sheet(ctx, path, table::sheet(ctx, path, source, options)?, options),
            Format::Mat => {
                let values = of_mat_file(ctx, path, options)?;
                let size = values.shape().to_vec();
                Ok(Numbers::unnamed(values, size))
            }
            Format::Npy => {
                let layout = npy::layout(&mut source)?;
                Ok(Numbers::unnamed(layout.read(ctx, &mut source)?, layout.size))
            }
            Format::Nifti => {
                let (layout, [slope, intercept]) = nifti::layout(&mut source)?;
                let mut values = layout.read(ctx, &mut source)?;
                for value in values.iter_mut() {
                    *value = *value * slope + intercept;
                }
                Ok(Numbers::unnamed(values, layout.size))
            }
        }
    };
    named(path, attempt())
}
