//! The lines in which `WS_quality` tells what it found, and the table of groups for a paper.

use std::collections::{BTreeMap, HashSet};

use super::quality::Quality;
use super::study::{Exclusion, listed};
use crate::error::Result;
use crate::files::{Column, Table};
use crate::vector::{extremes, mean};

/// A text column with more levels than this, such as one of ids or notes, has no rows in the table of groups.
const MOST_LEVELS: usize = 30;
/// The entries that a line lists.
const LISTED: usize = 12;

/// All of a study but its data.
pub(crate) struct Review<'a> {
    pub(crate) ids: &'a [String],
    pub(crate) table: &'a Table,
    pub(crate) regions: usize,
    pub(crate) dropped_regions: &'a [String],
    pub(crate) volumes: &'a [f64],
    pub(crate) excluded: &'a [Exclusion],
}

/// With three digits, or all before the point.
fn short(value: f64) -> String {
    if value != 0.0 && !(1e-4..1e9).contains(&value.abs()) {
        return format!("{value:.2e}");
    }
    let digits = if value == 0.0 { 0.0 } else { (2.0 - value.abs().log10().floor()).max(0.0) };
    format!("{value:.*}", digits as usize)
}

fn mean_and_deviation(values: &[f64]) -> String {
    let centre = mean(values);
    let variance = values.iter().map(|value| (value - centre).powi(2)).sum::<f64>() / (values.len() as f64 - 1.0);
    match values.len() {
        0 => "-".to_owned(),
        1 => short(centre),
        _ => format!("{} ± {}", short(centre), short(variance.sqrt())),
    }
}

/// The distinct entries of a column in some rows, in order.
fn levels(column: &Column, rows: &[usize]) -> Vec<String> {
    let mut present: Vec<usize> = rows.iter().copied().filter(|&row| !column.is_missing(row)).collect();
    match column {
        Column::Numbers(values) => present.sort_by(|&a, &b| values[a].total_cmp(&values[b])),
        Column::Texts(texts) => present.sort_by_key(|&row| &texts[row]),
    }
    let mut levels: Vec<String> = present.into_iter().map(|row| column.text(row)).collect();
    levels.dedup();
    levels
}

impl Review<'_> {
    /// The first row of each id.
    pub(crate) fn people(&self) -> Vec<usize> {
        let mut seen = HashSet::new();
        (0..self.ids.len()).filter(|&row| seen.insert(&self.ids[row])).collect()
    }

    /// Each column with its number of missing values.
    pub(crate) fn missing(&self) -> impl Iterator<Item = (&str, usize)> {
        let count = |column: &Column| (0..column.len()).filter(|&row| column.is_missing(row)).count();
        self.table.columns().iter().map(move |(name, column)| (name.as_str(), count(column)))
    }

    pub(crate) fn lines(&self, found: &Quality) -> Vec<String> {
        let named = |rows: &[usize]| listed(rows.iter().map(|&row| &self.ids[row]), LISTED);
        let or_none = |text: String| if text.is_empty() { "none".to_owned() } else { text };
        let mut lines = vec![format!(
            "{} rows of {} subjects, with {} regions.",
            self.ids.len(),
            self.people().len(),
            self.regions
        )];
        let mut causes: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for own in self.excluded {
            causes.entry(own.reason.split(':').next().unwrap_or("")).or_default().push(&own.id);
        }
        lines.push(format!(
            "Left out: {}.",
            if causes.is_empty() { "none".to_owned() } else { self.excluded.len().to_string() }
        ));
        lines.extend(causes.iter().map(|(cause, ids)| format!("  {}, {cause}: {}", ids.len(), listed(ids, LISTED))));
        if !self.dropped_regions.is_empty() {
            lines.push(format!("Regions left out: {}.", listed(self.dropped_regions, LISTED)));
        }
        let gaps = self.missing().filter(|(_, count)| *count > 0).map(|(name, count)| format!("{name} ({count})"));
        lines.push(format!("Missing values: {}.", or_none(listed(gaps, LISTED))));
        match extremes(self.volumes) {
            _ if self.volumes.is_empty() => {}
            (high, low) if high == low => lines.push(format!("All series have {low} time points.")),
            (high, low) => lines
                .push(format!("The series have {low} to {high} time points; 'Volumes', {low} would make them equal.")),
        }
        let alike = found.identical.iter().map(|rows| format!("({})", named(rows)));
        lines.push(format!("Identical data: {}.", or_none(listed(alike, LISTED))));
        lines.push(format!("All zero: {}.", or_none(named(&found.empty))));
        let cut: Vec<usize> = (0..found.isolated.len()).filter(|&row| found.isolated[row] > 0).collect();
        if !cut.is_empty() {
            lines.push(format!("{} networks have regions without any edge: {}.", cut.len(), named(&cut)));
        }
        lines.push(format!(
            "The mean of a row is {}. Far from the rest: {}.",
            mean_and_deviation(&found.mean),
            or_none(named(&found.outliers))
        ));
        lines
    }

    /// A heading, and a row for each numeric column and each level of the others. A subject counts once in a group.
    pub(crate) fn groups(&self, by: &str, found: &Quality) -> Result<Vec<Vec<String>>> {
        let grouping = self.table.column(by)?;
        let mut seen = HashSet::new();
        let counted: Vec<usize> =
            (0..self.ids.len()).filter(|&row| seen.insert((&self.ids[row], grouping.text(row)))).collect();
        let names = levels(grouping, &counted);
        ensure!(
            (1..=MOST_LEVELS).contains(&names.len()),
            Groups,
            "{by} has {} values; 'By' needs a column of up to {MOST_LEVELS} groups",
            names.len()
        );
        let members = |name: &String| counted.iter().copied().filter(|&row| grouping.text(row) == *name).collect();
        let groups: Vec<Vec<usize>> = names.iter().map(members).collect();
        let line = |name: String, entry: &dyn Fn(&[usize]) -> String| {
            [name].into_iter().chain(groups.iter().map(|rows| entry(rows))).collect()
        };
        let numeric = |name: &str, values: &[f64]| {
            line(name.to_owned(), &|rows| {
                mean_and_deviation(&rows.iter().map(|&row| values[row]).filter(|own| !own.is_nan()).collect::<Vec<_>>())
            })
        };
        let mut lines: Vec<Vec<String>> =
            vec![[vec![by.to_owned()], names.clone()].concat(), line("n".to_owned(), &|rows| rows.len().to_string())];
        for (name, column) in self.table.columns().iter().filter(|(_, column)| !std::ptr::eq(column, grouping)) {
            let levels = levels(column, &counted);
            match column {
                _ if column.texts() == self.ids => {}
                Column::Numbers(values) if levels.len() > 2 => lines.push(numeric(name, values)),
                _ if levels.len() > MOST_LEVELS => {}
                _ => lines.extend(levels.iter().map(|level| {
                    line(format!("{name} = {level}"), &|rows| {
                        rows.iter().filter(|&&row| column.text(row) == *level).count().to_string()
                    })
                })),
            }
        }
        lines.extend((!self.volumes.is_empty()).then(|| numeric("time points", self.volumes)));
        lines.push(numeric("mean of the data", &found.mean));
        Ok(lines)
    }
}

/// The rows of a table as lines, with their columns aligned.
pub(crate) fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|col| rows.iter().map(|row| row[col].chars().count()).max().unwrap_or(0).min(80))
        .collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("  {cell:width$}"))
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    rows.iter().map(line).collect()
}
