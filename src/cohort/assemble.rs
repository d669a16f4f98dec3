//! From files and a table to a study (`WS_study`).

use std::path::PathBuf;

use super::ids::own_ids;
use super::join::{Joined, join};
use super::measures::read_measures;
use super::networks::{Reader, read_file};
use super::options::{CohortOptions, DataKind};
use super::scan::fitting_kinds;
use super::study::{Cohort, Exclusion, listed};
use crate::error::Result;
use crate::files::{Column, Numbers, Table};
use crate::runtime::Context;

/// What a first column of numbers is called if it holds the subjects' ids.
const ID_WORDS: [&str; 4] = ["id", "sub", "participant", "aparc"];

fn recognise(path: &std::path::Path, first: &Numbers) -> Result<DataKind> {
    let is_id = |name: &String| {
        name.to_lowercase().split(['_', '.', ' ']).any(|word| ID_WORDS.contains(&word) || word.starts_with("subj"))
    };
    if first.row_names.is_empty() && first.column_names.first().is_some_and(is_id) {
        return Ok(DataKind::Measures);
    }
    match fitting_kinds(first)[..] {
        [kind] => Ok(kind),
        ref kinds => fail!(
            Option,
            "{} has {} rows and {} columns, which could be {}; set 'Kind'",
            path.display(),
            first.values.rows(),
            first.values.cols(),
            kinds.iter().map(|kind| format!("'{kind:?}'").to_lowercase()).collect::<Vec<_>>().join(" or ")
        ),
    }
}

fn check_options(kind: DataKind, options: &CohortOptions) -> Result<()> {
    let word = format!("{kind:?}").to_lowercase();
    let is_for_series = options.time.is_some() || options.volumes.is_some() || options.connectivity.is_some();
    ensure!(
        kind == DataKind::Series || !is_for_series,
        Option,
        "Time, Volumes, Method, Fisher and Window are for series, and these files are {word}"
    );
    ensure!(
        options.base.is_none_or(|base| base <= 1 && kind == DataKind::Edges),
        Option,
        "Base is for lists of edges, and is 0 or 1"
    );
    ensure!(options.volumes.is_none_or(|volumes| volumes >= 2), Value, "Volumes must be at least 2");
    Ok(())
}

fn read_networks(
    ctx: &Context,
    paths: &[PathBuf],
    table: Option<&Table>,
    kind: DataKind,
    options: &CohortOptions,
) -> Result<Cohort> {
    let texts: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
    let own = own_ids(&texts);
    let alone = Table::new(vec![("id".to_owned(), Column::Texts(own.clone()))])?;
    let joined = match table {
        Some(table) => join(ctx, table, &options.id, &texts)?,
        None => Joined { column: 0, rows: (0..paths.len()).map(Some).collect() },
    };
    let table = table.unwrap_or(&alone);
    let ids = table.columns()[joined.column].1.texts();
    let mut excluded = Vec::new();
    let mut files = vec![None; table.rows()];
    for (place, row) in joined.rows.into_iter().enumerate() {
        match row {
            Some(row) => files[row] = Some(place),
            None => excluded
                .push(Exclusion { id: own[place].clone(), reason: format!("no row in the table: {}", texts[place]) }),
        }
    }
    let without = ids.iter().zip(&files).filter(|(_, file)| file.is_none());
    excluded.extend(without.map(|(id, _)| Exclusion { id: id.clone(), reason: "no file".to_owned() }));
    let (rows, paths): (Vec<usize>, Vec<PathBuf>) =
        files.iter().enumerate().filter_map(|(row, file)| Some((row, paths[(*file)?].clone()))).unzip();
    let subjects: Vec<&str> = rows.iter().map(|&row| ids[row].as_str()).collect();

    let (plan, data, lengths) = Reader { ctx, paths: &paths, ids: &subjects, kind, options }.read()?;
    let dropped = subjects.iter().zip(plan.kept.reasons);
    excluded.extend(dropped.filter_map(|(id, reason)| Some(Exclusion { id: (*id).to_owned(), reason: reason? })));
    // A file has a row for each of its windows.
    let each: Vec<usize> =
        plan.counts.iter().enumerate().flat_map(|(place, &count)| std::iter::repeat_n(place, count)).collect();
    Ok(Cohort {
        kind,
        data,
        ids: each.iter().map(|&place| subjects[place].to_owned()).collect(),
        files: each.iter().map(|&place| paths[place].clone()).collect(),
        table: table.select(&each.iter().map(|&place| rows[place]).collect::<Vec<_>>()),
        dropped_regions: plan.regions.others(&plan.kept.regions),
        regions: plan.regions.select(&plan.kept.regions),
        volumes: each.iter().map(|&place| lengths[place]).filter(|_| kind == DataKind::Series).collect(),
        excluded,
    })
}

/// Reads a study's files, and joins them by id to the rows of its `table` (`WS_study`).
///
/// ```no_run
/// use phstat::cohort::{CohortOptions, matching_files, read_cohort};
/// use phstat::files::{ReadOptions, read_table};
///
/// let ctx = phstat::Context::default();
/// let table = read_table(&ctx, "participants.tsv".as_ref(), &ReadOptions::default())?;
/// let files = matching_files(&ctx, "sub-*/series.tsv")?;
/// let study = read_cohort(&ctx, &files, Some(&table), &CohortOptions::default())?;
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn read_cohort(ctx: &Context, paths: &[PathBuf], table: Option<&Table>, options: &CohortOptions) -> Result<Cohort> {
    ensure!(!paths.is_empty(), Shape, "there are no files");
    ensure!(table.is_none_or(|table| table.rows() > 0), Shape, "the table has no rows");
    ensure!(table.is_some() || options.id.is_empty(), Option, "ID names a column of the table, and there is no table");
    let mut sorted: Vec<&PathBuf> = paths.iter().collect();
    sorted.sort_unstable();
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        fail!(File, "{} is listed twice", pair[0].display())
    }
    let kind = options.kind.map_or_else(|| recognise(&paths[0], &read_file(ctx, &paths[0], options)?), Ok)?;
    check_options(kind, options)?;
    let cohort = if kind == DataKind::Measures {
        read_measures(ctx, paths, table, options)
    } else {
        read_networks(ctx, paths, table, kind, options)
    }?;
    if !cohort.excluded.is_empty() {
        let entries =
            cohort.excluded.iter().map(|own| format!("{} ({})", own.id, own.reason.split(':').next().unwrap_or("")));
        let found = format!("{} files or rows were left out: {}", cohort.excluded.len(), listed(entries, 4));
        ctx.warn("excluded", format!("{found}. The field excluded has them all"));
    }
    Ok(cohort)
}
