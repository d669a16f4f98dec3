//! Tables as the text of a CSV file.

use std::fmt::Write;

use crate::error::Result;
use crate::runtime::{Context, blocks};

const WHAT: &str = "the table";
/// The rows that one thread writes at a time.
const ROWS_AT_ONCE: usize = 2048;

/// The entries of one column.
pub(crate) enum Entries {
    Numbers(Vec<f64>),
    /// Texts, and for each row the place of its own among them.
    Texts(Vec<String>, Vec<usize>),
}

impl Entries {
    fn len(&self) -> usize {
        match self {
            Self::Numbers(values) => values.len(),
            Self::Texts(_, places) => places.len(),
        }
    }
}

/// A spreadsheet runs a cell that starts with one of these characters as a formula, even in quotes.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

fn quoted(text: &str) -> String {
    let guard = if text.starts_with(FORMULA_STARTS) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// Writes the fewest digits that give the same number back, and the words that R reads for what is not finite.
fn write_number(out: &mut String, value: f64) {
    let written = match value {
        f64::INFINITY => out.write_str("Inf"),
        f64::NEG_INFINITY => out.write_str("-Inf"),
        _ if value.is_nan() => out.write_str("NA"),
        _ if value.fract() == 0.0 && value.abs() <= 2f64.powi(53) => write!(out, "{}", value as i64),
        _ => write!(out, "{value:?}"),
    };
    written.expect("a string takes any text");
}

/// A line of the `headings`, which are plain words, and a line for each row of the `columns`.
pub(crate) fn csv_text(ctx: &Context, headings: &[String], mut columns: Vec<Entries>) -> Result<String> {
    let rows = columns.first().map_or(0, Entries::len);
    let is_table = headings.len() == columns.len() && columns.iter().all(|column| column.len() == rows);
    ensure!(is_table, Shape, "the columns of a table must be of one length, and have a heading each");
    let mut bytes = 0.0;
    for column in &mut columns {
        match column {
            Entries::Numbers(_) => bytes += 25.0 * rows as f64,
            Entries::Texts(texts, places) => {
                *texts = texts.iter().map(|text| quoted(text)).collect();
                bytes += places.iter().map(|&place| (texts[place].len() + 1) as f64).sum::<f64>();
            }
        }
    }
    ctx.admit(2.0 * bytes, WHAT)?;
    let mut all = headings.join(",") + "\r\n";
    let lines = |(): &mut (), rows: std::ops::Range<usize>| {
        let mut out = String::new();
        for row in rows {
            for column in &columns {
                match column {
                    Entries::Numbers(values) => write_number(&mut out, values[row]),
                    Entries::Texts(texts, places) => out.push_str(&texts[places[row]]),
                }
                out.push(',');
            }
            out.pop();
            out.push_str("\r\n");
        }
        Ok(out)
    };
    ctx.for_each_in_order(blocks(rows, ROWS_AT_ONCE), lines, |part| all.push_str(&part))?;
    Ok(all)
}
