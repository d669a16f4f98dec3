//! From an .xlsx workbook to the cells of one sheet, through the `calamine` crate.

use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{DataRef, Reader, SheetVisible, Xlsx};
use csv::StringRecord;

use super::options::ReadOptions;
use super::sheet::{Row, Sheet};
use super::source::MOST_BYTES;
use crate::error::Result;
use crate::runtime::Context;

/// Excel's own limit.
const MOST_COLUMNS: u32 = 1 << 14;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Runs a call of a crate, which may panic on a damaged file.
fn parsed<T, E: std::fmt::Display>(call: impl FnOnce() -> std::result::Result<T, E>) -> Result<T> {
    const DAMAGED: &str = "this is a damaged .xlsx workbook, or a zip archive of another kind such as .npz or .ods";
    match catch_unwind(AssertUnwindSafe(call)) {
        Ok(outcome) => outcome.map_err(|cause| error!(File, "{DAMAGED}: {cause}")),
        Err(_) => fail!(File, "{DAMAGED}"),
    }
}

/// Inflates every part once without keeping it, since an archive may lie about their sizes.
fn check_size(ctx: &Context, bytes: &[u8]) -> Result<()> {
    const PIECE: u64 = 1 << 22;
    let mut archive = parsed(|| zip::ZipArchive::new(Cursor::new(bytes)))?;
    let mut total = 0;
    for index in 0..archive.len() {
        let archive = &mut archive;
        let mut part = parsed(move || archive.by_index(index))?;
        while let count @ 1.. = parsed(|| io::copy(&mut part.by_ref().take(PIECE), &mut io::sink()))? {
            total += count;
            ensure!(total <= MOST_BYTES, File, "the workbook holds over 1 GB; save the table alone, as CSV");
            ctx.check()?;
        }
    }
    ctx.admit(2.0 * total as f64, "the workbook")
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(flag) => if *flag { "TRUE" } else { "FALSE" }.to_owned(),
        DataRef::DateTime(time) if time.is_duration() || !(1.0..3e6).contains(&time.as_f64()) => {
            time.as_f64().to_string()
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let clock = if time.as_f64().fract() == 0.0 {
                String::new()
            } else {
                format!(" {hour:02}:{minute:02}:{second:02}")
            };
            format!("{year:04}-{month:02}-{day:02}{clock}")
        }
        DataRef::Error(_) => "#N/A".to_owned(),
        DataRef::Empty => String::new(),
    }
}

/// The rows of a sheet that are not empty, all of one length, from its first column that is used.
fn rows(ctx: &Context, workbook: &mut Workbook, name: &str) -> Result<Vec<Row>> {
    let mut reader = parsed(move || workbook.worksheet_cells_reader(name))?;
    let mut cells: Vec<((u32, u32), String)> = Vec::new();
    let mut held = 0;
    while let Some(cell) = parsed(|| reader.next_cell())? {
        let own = text(cell.get_value());
        ensure!(cell.get_position().1 < MOST_COLUMNS, File, "the workbook is damaged: it has a cell beyond column XFD");
        if !own.trim().is_empty() {
            held += own.len();
            ctx.admit_growth::<u8>(held, own.len(), "the cells of the workbook")?;
            ctx.grow(&mut cells, 1, "the cells of the workbook")?;
            cells.push((cell.get_position(), own));
        }
        ctx.check()?;
    }
    cells.sort_by_key(|(position, _)| *position);
    let columns = || cells.iter().map(|((_, col), _)| *col as usize);
    let first = columns().min().unwrap_or(0);
    let width = columns().max().map_or(0, |last| last + 1 - first);
    let lines = || cells.chunk_by(|((a, _), _), ((b, _), _)| a == b);
    ctx.admit(lines().count() as f64 * (200.0 + 16.0 * width as f64), "the cells of the workbook")?;
    let row = |own: &[((u32, u32), String)]| {
        let mut texts = vec![""; width];
        for ((_, col), text) in own {
            texts[*col as usize - first] = text;
        }
        let ((line, _), _) = own[0];
        Row { line: line as usize + 1, cells: StringRecord::from(texts) }
    };
    Ok(lines().map(row).collect())
}

pub(super) fn sheet(ctx: &Context, bytes: &[u8], options: &ReadOptions) -> Result<Sheet> {
    check_size(ctx, bytes)?;
    let mut workbook: Workbook = parsed(|| Xlsx::new(Cursor::new(bytes)))?;
    let all = workbook.sheets_metadata().to_vec();
    let quoted = |names: Vec<&String>| names.iter().map(|name| format!("'{name}'")).collect::<Vec<_>>().join(", ");
    let mut filled = Vec::new();
    for sheet in &all {
        let is_wanted =
            options.variable.as_ref().map_or(sheet.visible == SheetVisible::Visible, |name| *name == sheet.name);
        if is_wanted && sheet.typ == calamine::SheetType::WorkSheet {
            let rows = rows(ctx, &mut workbook, &sheet.name)?;
            filled.extend((!rows.is_empty()).then_some((&sheet.name, rows)));
        }
    }
    let names = filled.iter().map(|(name, _)| *name).collect();
    ensure!(filled.len() <= 1, File, "the workbook has the sheets {}; name one as 'Sheet'", quoted(names));
    let Some((_, rows)) = filled.pop() else {
        fail!(
            File,
            "there is no such sheet with data; the sheets are {}",
            quoted(all.iter().map(|own| &own.name).collect())
        )
    };
    Sheet::new(rows, None, options)
}
