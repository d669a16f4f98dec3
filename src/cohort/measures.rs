//! Tables with a row for each subject, such as FreeSurfer's, joined side by side.

use std::path::PathBuf;

use super::dead::decide;
use super::ids::canonical;
use super::join::join;
use super::options::{CohortOptions, DataKind};
use super::regions::{Regions, places};
use super::study::{Cohort, Exclusion, listed};
use crate::error::Result;
use crate::files::{Column, Table, read_labelled_table};
use crate::runtime::Context;

/// The columns of all files, in the rows of the table.
struct Gathered {
    /// The table's column of ids.
    id: usize,
    names: Vec<String>,
    columns: Vec<Vec<f64>>,
    /// For each row of the table, the first file that lacks it.
    lacking: Vec<Option<String>>,
    excluded: Vec<Exclusion>,
}

/// The place of a file's column of ids: the one that the user named, or the first that does not count the rows.
fn id_place(file: &Table, options: &CohortOptions) -> usize {
    let is_index = |place: usize| {
        file.columns()[place].0 == format!("Var{}", place + 1) && matches!(file.columns()[place].1, Column::Numbers(_))
    };
    let has_texts_next = matches!(file.columns().get(1), Some((_, Column::Texts(_))));
    options.id.first().and_then(|name| file.find(name)).unwrap_or(usize::from(is_index(0) && has_texts_next))
}

impl Gathered {
    fn add(
        &mut self,
        ctx: &Context,
        table: &Table,
        path: &str,
        (file, labels): &(Table, Vec<String>),
        options: &CohortOptions,
    ) -> Result<()> {
        let id = id_place(file, options);
        let ids = file.columns()[id].1.texts();
        let joined = join(ctx, table, &options.id, &ids)
            .map_err(|cause| crate::Error::new(cause.kind, format!("{path}: {cause}")))?;
        self.id = joined.column;
        let mut sources = vec![None; table.rows()];
        for (source, (row, id)) in joined.rows.into_iter().zip(ids).enumerate() {
            match row {
                Some(row) => sources[row] = Some(source),
                None if self.excluded.iter().any(|known| canonical(&known.id) == canonical(&id)) => {}
                None => self.excluded.push(Exclusion { id, reason: format!("no row in the table: {path}") }),
            }
        }
        for (lacking, _) in self.lacking.iter_mut().zip(&sources).filter(|(_, source)| source.is_none()) {
            lacking.get_or_insert(path.to_owned());
        }
        for ((_, column), name) in file.columns().iter().zip(labels).skip(id + 1) {
            let Column::Numbers(values) = column else {
                fail!(
                    File,
                    "{path}: the column {name} is not all numbers, so it is no measure; move it to the table of subjects"
                )
            };
            let values: Vec<f64> =
                sources.iter().map(|source| source.map_or(f64::NAN, |source| values[source])).collect();
            // FreeSurfer repeats some totals in the table of each hemisphere.
            let Some(known) = self.names.iter().position(|known| known == name) else {
                self.names.push(name.clone());
                self.columns.push(values);
                continue;
            };
            let agrees = self.columns[known].iter().zip(&values).all(|(a, b)| a == b || a.is_nan() || b.is_nan());
            ensure!(
                agrees,
                Value,
                "{path} has the column {name} again, with other values; give the columns different names"
            );
        }
        Ok(())
    }
}

pub(super) fn read_measures(
    ctx: &Context,
    paths: &[PathBuf],
    table: Option<&Table>,
    options: &CohortOptions,
) -> Result<Cohort> {
    let files = ctx.map(paths.iter(), |path| read_labelled_table(ctx, path, &options.reading))?;
    let own = Table::new(vec![(
        "id".to_owned(),
        Column::Texts(files[0].0.columns()[id_place(&files[0].0, options)].1.texts()),
    )])?;
    let table = table.unwrap_or(&own);
    let mut all = Gathered {
        id: 0,
        names: Vec::new(),
        columns: Vec::new(),
        lacking: vec![None; table.rows()],
        excluded: Vec::new(),
    };
    for (path, file) in paths.iter().zip(&files) {
        ctx.admit(8.0 * table.rows() as f64 * (all.names.len() + file.1.len()) as f64, "the measures")?;
        all.add(ctx, table, &path.display().to_string(), file, options)?;
    }
    let ids = table.columns()[all.id].1.texts();
    let rows: Vec<usize> = (0..table.rows()).filter(|&row| all.lacking[row].is_none()).collect();
    ensure!(
        !rows.is_empty(),
        Groups,
        "no subject is in all files. Measures are joined side by side, so each file needs every subject"
    );
    ensure!(!all.names.is_empty(), Shape, "the files have no columns of numbers");

    let (regions, columns): (Regions, Vec<usize>) = match &options.regions {
        Some(given) if given.choose_among(&all.names) => {
            let known = places(&all.names, "the files")?;
            let absent: Vec<&String> = given.names.iter().filter(|name| !known.contains_key(name.as_str())).collect();
            ensure!(
                absent.is_empty(),
                Value,
                "the files lack the Regions {}; they have {}",
                listed(absent, 6),
                listed(&all.names, 6)
            );
            (given.clone(), given.names.iter().map(|name| known[name.as_str()]).collect())
        }
        Some(given) if given.len() != all.names.len() => {
            fail!(Shape, "Regions has {}, and the files {}", given.len(), all.names.len())
        }
        given => (
            given.clone().filter(|own| !own.is_count()).unwrap_or(Regions::named(all.names.clone())),
            (0..all.names.len()).collect(),
        ),
    };
    let missing =
        |&row: &usize| (0..columns.len()).filter(|&region| !all.columns[columns[region]][row].is_finite()).collect();
    let subjects: Vec<&str> = rows.iter().map(|&row| ids[row].as_str()).collect();
    let kept =
        decide(&rows.iter().map(missing).collect::<Vec<_>>(), &subjects, &regions.names, "missing", options.discard)?;

    let mut reasons: Vec<Option<String>> =
        all.lacking.iter().map(|path| path.as_ref().map(|path| format!("no measures: {path}"))).collect();
    for (&row, reason) in rows.iter().zip(kept.reasons) {
        reasons[row] = reason;
    }
    let rows: Vec<usize> = (0..table.rows()).filter(|&row| reasons[row].is_none()).collect();
    all.excluded
        .extend(ids.iter().zip(reasons).filter_map(|(id, reason)| Some(Exclusion { id: id.clone(), reason: reason? })));
    let mut data = ctx.matrix(rows.len(), kept.regions.len(), "the measures")?;
    for (out, &region) in data.chunks_mut(rows.len()).zip(&kept.regions) {
        for (value, &row) in out.iter_mut().zip(&rows) {
            *value = all.columns[columns[region]][row];
        }
    }
    Ok(Cohort {
        kind: DataKind::Measures,
        data,
        ids: rows.iter().map(|&row| ids[row].clone()).collect(),
        files: paths.to_vec(),
        table: table.select(&rows),
        dropped_regions: regions.others(&kept.regions),
        regions: regions.select(&kept.regions),
        volumes: Vec::new(),
        excluded: all.excluded,
    })
}
