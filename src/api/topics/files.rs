//! The entries for reading files.

use super::matfile::path;
use super::prelude::*;
use crate::api::parameter::Parameter;
use crate::files::{self, Decimal, Entries, ReadOptions};

const DECIMAL: Choice<Decimal> =
    Choice { name: "Decimal", words: &[("point", Decimal::Point), ("comma", Decimal::Comma)] };

/// The options of every text file and workbook.
pub(super) const READING: &[Parameter] =
    &[text("Encoding").optional(), choice(&DECIMAL).optional(), count("Header").optional(), text("Sheet").optional()];
pub(super) const VARIABLE: Parameter = text("Variable").optional();
/// A number that no table holds, such as NaN, switches the default codes off.
pub(super) const MISSING: Parameter = array("Missing").optional();

pub(super) fn read_options(call: &Call) -> Result<ReadOptions> {
    Ok(ReadOptions {
        variable: call.get("Sheet").optional(Input::text)?,
        encoding: call.get("Encoding").optional(Input::text)?,
        decimal: call.chosen(&DECIMAL)?,
        header: call.get("Header").optional(Input::count)?,
        ..ReadOptions::default()
    })
}

pub(super) fn table_options(call: &Call) -> Result<ReadOptions> {
    let options = read_options(call)?;
    let missing = call.get("Missing").optional(|codes| Ok(codes.array()?.doubles(call)?.into_owned()))?;
    Ok(ReadOptions { missing: missing.unwrap_or(options.missing.clone()), ..options })
}

fn read(call: &Call) -> Result<Vec<Value>> {
    let mut options = read_options(call)?;
    options.variable = call.get("Variable").optional(Input::text)?.or(options.variable);
    let found = files::read(call, path(&call.get("file"))?, &options)?;
    let rows = Value::texts(found.row_names);
    let names = if found.column_names.is_empty() {
        rows.clone()
    } else {
        Value::row_cell(found.column_names.into_iter().map(Value::Text))
    };
    Ok(vec![found.values.into(), names, rows, Value::counts(found.size)])
}

/// Numbers, a cell of texts, or a struct whose field `at` picks from its `texts`.
fn entries(call: &Call, column: &Input) -> Result<Entries> {
    if column.is_cell() {
        let texts = column.texts()?;
        let places = (0..texts.len()).collect();
        return Ok(Entries::Texts(texts, places));
    }
    let Some((texts, at)) = column.field("texts").zip(column.field("at")) else {
        return Ok(Entries::Numbers(column.array()?.doubles(call)?.into_owned()));
    };
    let texts = texts.texts()?;
    let is_place = |number: f64| number.fract() == 0.0 && (1.0..=texts.len() as f64).contains(&number);
    let places = at.array()?.checked(call, "the number of a text", is_place)?;
    Ok(Entries::Texts(texts, places.iter().map(|&number| number as usize - 1).collect()))
}

fn csv(call: &Call) -> Result<Vec<Value>> {
    let columns = call.get("columns").items()?.iter().map(|column| entries(call, column)).collect::<Result<_>>()?;
    Ok(vec![Value::Text(files::csv_text(call, &call.get("headings").texts()?, columns)?)])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "WS_read",
        about: "The numbers `A` of a delimited text file, an .xlsx workbook, a .npy file, a MAT-file or a NIfTI-1 image, \
                with NaN for a missing one. The cell `names` is the header, or without one `rows`, the first column of \
                names. `A` has its dimensions from the third on joined, and `size` lists them all.\n\
                Options, for where the file is ambiguous: 'Encoding', 'Decimal' ('point' or 'comma'), 'Header' (its \
                line, or 0 for none), 'Sheet' and 'Variable'.",
        inputs: &[text("file")],
        options: &[READING, &[VARIABLE]],
        outputs: &[array("A"), array("names"), array("rows"), array("size")],
        example: Some("WS_read(file, 'Decimal', 'comma')"),
        run: read,
        ..PLAIN
    },
    Function {
        name: "WS_read_table",
        about: "A CSV, TSV or .xlsx table as the struct `T` of its columns, each numbers or a cell of texts.\n\
                Options: 'Missing' (the numbers that stand for a missing value; -999 and -9999), and 'Encoding', \
                'Decimal', 'Header' and 'Sheet' as in WS_read.",
        inputs: &[text("file")],
        options: &[READING, &[MISSING]],
        outputs: &[array("T")],
        example: Some("WS_read_table(file, 'Missing', 999)"),
        run: |call| Ok(vec![Value::from(&files::read_table(call, path(&call.get("file"))?, &table_options(call)?)?)]),
        ..PLAIN
    },
    Function {
        name: "phstat_csv",
        about: "The `text` of a CSV file with a cell of `headings` and a cell of `columns`. A column is numbers, a cell of \
                texts, or a struct whose field at picks from its field texts, counting from 1. A text that a \
                spreadsheet would run as a formula gets an apostrophe before it.",
        inputs: &[array("headings"), array("columns")],
        outputs: &[array("text")],
        run: csv,
        ..PLAIN
    },
];
