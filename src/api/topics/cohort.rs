//! The entries for whole studies.

use std::path::PathBuf;

use super::files::{MISSING, READING, VARIABLE, table_options};
use super::matfile::path;
use super::prelude::*;
use super::signal::{CONNECTIVITY, connectivity_options};
use crate::api::formula::Stored;
use crate::array::Matrix;
use crate::cohort::{self, CohortOptions, DataKind, Discard, Exclusion, Regions, Review, Time};
use crate::files::{ReadOptions, read_table};

const KIND: Choice<DataKind> = Choice {
    name: "Kind",
    words: &[
        ("series", DataKind::Series),
        ("matrices", DataKind::Matrices),
        ("edges", DataKind::Edges),
        ("measures", DataKind::Measures),
    ],
};
const TIME: Choice<Time> = Choice { name: "Time", words: &[("rows", Time::Rows), ("columns", Time::Columns)] };
const DROP: Choice<Discard> =
    Choice { name: "Drop", words: &[("subjects", Discard::Subjects), ("regions", Discard::Regions)] };

fn files(call: &Call) -> Result<Vec<PathBuf>> {
    let given = call.get("files");
    let mut files = Vec::new();
    for item in if given.is_cell() { given.items()? } else { vec![given] } {
        let own = path(&item)?;
        files.extend(if own.is_file() { vec![own.to_owned()] } else { cohort::matching_files(call, &item.text()?)? });
    }
    Ok(files)
}

fn regions(call: &Call, given: &Input, reading: &ReadOptions) -> Result<Regions> {
    if given.is_text() {
        Regions::read(call, path(given)?, reading)
    } else if given.is_struct() {
        Regions::of_table(&given.table(call)?)
    } else if given.is_cell() {
        Ok(Regions::named(given.texts()?))
    } else {
        Regions::counted(given.count()?)
    }
}

fn exclusions(excluded: Vec<Exclusion>) -> Value {
    let (ids, reasons): (Vec<String>, Vec<String>) = excluded.into_iter().map(|own| (own.id, own.reason)).unzip();
    Value::fields([("id", Value::texts(ids)), ("reason", Value::texts(reasons))])
}

fn study(call: &Call) -> Result<Vec<Value>> {
    let of_table = table_options(call)?;
    let of_others = ReadOptions { variable: None, header: None, ..of_table.clone() };
    let table = call
        .get("table")
        .optional(|own| if own.is_text() { read_table(call, path(own)?, &of_table) } else { own.table(call) })?;
    let options = CohortOptions {
        kind: call.chosen(&KIND)?,
        id: call.get("ID").optional(Input::texts)?.unwrap_or_default(),
        regions: call.get("Regions").optional(|given| regions(call, given, &of_others))?,
        time: call.chosen(&TIME)?,
        volumes: call.get("Volumes").optional(Input::count)?,
        base: call.get("Base").optional(Input::count)?,
        discard: call.chosen(&DROP)?,
        connectivity: CONNECTIVITY
            .iter()
            .any(|option| call.has(option.name()))
            .then(|| connectivity_options(call))
            .transpose()?,
        reading: ReadOptions { variable: call.get("Variable").optional(Input::text)?, ..of_others },
    };
    let found = cohort::read_cohort(call, &files(call)?, table.as_ref(), &options)?;
    Ok(vec![Value::fields([
        (if found.kind == DataKind::Measures { "X" } else { "W" }, found.data.into()),
        ("id", Value::texts(found.ids)),
        ("files", Value::texts(found.files.iter().map(|file| file.display().to_string()))),
        ("table", Value::from(&found.table)),
        ("regions", Value::texts(found.regions.names)),
        ("systems", Value::texts(found.regions.systems)),
        ("coordinates", Matrix::from_rows(&found.regions.coordinates).into()),
        ("volumes", Value::column(found.volumes.iter().map(|&count| count as f64).collect())),
        ("excluded", exclusions(found.excluded)),
        ("dropped_regions", Value::texts(found.dropped_regions)),
        ("kind", KIND.word(found.kind).into()),
    ])])
}

fn quality(call: &Call) -> Result<Vec<Value>> {
    let stored = Stored::of(call.get("S")).ok_or_else(|| error!(Type, "S must be a study from WS_study"))?;
    let (ids, table) = stored.rows(call)?;
    let (found, regions) = match stored.measures() {
        Some(measures) => (cohort::quality_of_measures(call, measures.array()?)?, measures.shape()[1]),
        None => (cohort::quality(call, &stored.stack(call)?)?, stored.stack(call)?.nodes()?),
    };
    let volumes = stored.field("volumes").map_or(Ok(Vec::new()), |own| Ok(own.array()?.finite(call)?.into_owned()))?;
    ensure!(volumes.is_empty() || volumes.len() == ids.len(), Shape, "S.volumes must have an entry for each row");
    let of_excluded =
        |name: &str| stored.field("excluded").and_then(|own| own.field(name)).map_or(Ok(Vec::new()), |own| own.texts());
    let excluded: Vec<Exclusion> = of_excluded("id")?
        .into_iter()
        .zip(of_excluded("reason")?)
        .map(|(id, reason)| Exclusion { id, reason })
        .collect();
    let dropped_regions = &stored.texts(call, "dropped_regions")?;
    let review = Review { ids: &ids, table: &table, regions, dropped_regions, volumes: &volumes, excluded: &excluded };
    let mut lines = review.lines(&found);
    let groups = call.get("By").optional(|by| review.groups(&by.text()?, &found))?;
    lines.extend(groups.iter().flat_map(|rows| cohort::aligned(rows)));
    let by_columns = |rows: Vec<Vec<String>>| {
        Value::cell(rows[0].len(), (0..rows[0].len()).flat_map(|col| rows.iter().map(move |row| row[col].as_str())))
    };
    let mut group = vec![0.0; ids.len()];
    if let Some(rows) = &groups {
        let column = table.column(&call.get("By").text()?)?;
        for (row, number) in group.iter_mut().enumerate() {
            *number =
                rows[0][1..].iter().position(|name| *name == column.text(row)).map_or(0.0, |place| (place + 1) as f64);
        }
    }
    let named = |rows: &[usize]| Value::texts(rows.iter().map(|&row| ids[row].clone()));
    Ok(vec![Value::fields([
        ("rows", Value::counts([ids.len()])),
        ("subjects", Value::counts([review.people().len()])),
        ("regions", Value::counts([regions])),
        (
            "missing",
            Value::Struct(review.missing().map(|(name, count)| (name.to_owned(), Value::counts([count]))).collect()),
        ),
        ("identical", Value::cell(1, found.identical.iter().map(|rows| named(rows)))),
        ("empty", named(&found.empty)),
        ("outliers", named(&found.outliers)),
        ("is_outlier", Value::column((0..ids.len()).map(|row| f64::from(found.outliers.contains(&row))).collect())),
        ("isolated", Value::column(found.isolated.iter().map(|&count| count as f64).collect())),
        ("mean", Value::column(found.mean)),
        ("distance", Value::column(found.distance)),
        ("volumes", Value::column(volumes)),
        ("excluded", exclusions(excluded)),
        ("group", Value::column(group)),
        ("groups", groups.map(by_columns).into()),
        ("text", Value::Text(lines.join("\n") + "\n")),
    ])])
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "WS_study",
        about: "Reads the `files`, a pattern with * or a cell of paths, and joins them by id to the rows of `table`: a \
                file, a struct of columns, or NULL. `S` is a struct with W (or X, for measures), id, files, table, \
                regions, systems, coordinates, volumes, excluded (a struct with id and reason), dropped_regions and \
                kind. WS_test, WS_localize and WS_covariance_test take it with a formula.\n\
                Options: 'Kind' ('series', 'matrices', 'edges' or 'measures'), 'ID' (a column, or a cell of columns), \
                'Regions' (a count, names, a struct or a file), 'Time' ('rows' or 'columns'), 'Volumes', 'Base' (0 or \
                1, for edges), 'Drop' ('subjects' or 'regions'), those of WS_connectivity and of WS_read_table, and \
                'Variable'. 'Header' and 'Sheet' are for the table.",
        inputs: &[array("files"), array("table").optional().or_text()],
        options: &[
            &[choice(&KIND).optional(), array("ID").optional(), array("Regions").optional(), choice(&TIME).optional()],
            &[count("Volumes").optional(), count("Base").optional(), choice(&DROP).optional()],
            CONNECTIVITY,
            READING,
            &[VARIABLE, MISSING],
        ],
        outputs: &[array("S")],
        example: Some("WS_study(files, table, 'Regions', regions)"),
        run: study,
        ..PLAIN
    },
    Function {
        name: "WS_quality",
        about: "Checks the study `S` of WS_study. `Q` is a struct with the counts rows, subjects and regions; missing \
                (a count for each column); the ids in identical, empty and outliers; is_outlier, isolated, mean, \
                distance, volumes and group for each row; excluded; groups; and text, which tells it all. Nothing is printed.\n\
                Option 'By': a column, whose groups are compared in groups, a cell of texts.",
        inputs: &[array("S")],
        options: &[&[text("By").optional()]],
        outputs: &[array("Q")],
        example: Some("WS_quality(S, 'By', 'group')"),
        run: quality,
        ..PLAIN
    },
];
