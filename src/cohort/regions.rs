//! The regions of a study: their names, and where known their systems and coordinates.

use std::collections::HashMap;
use std::path::Path;

use super::study::listed;
use crate::error::Result;
use crate::files::{Column, ReadOptions, Table, read_table};
use crate::runtime::Context;

const MOST_REGIONS: usize = 1_000_000;
const NAME_COLUMNS: [&str; 6] = ["name", "names", "label", "region", "roi_name", "roi"];
const SYSTEM_COLUMNS: [&str; 3] = ["system", "network", "network_label"];

/// Regions. Systems and coordinates have an entry for each, or none.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Regions {
    /// Their names, or their numbers from 1.
    pub names: Vec<String>,
    /// The system of each.
    pub systems: Vec<String>,
    /// The place of each.
    pub coordinates: Vec<[f64; 3]>,
    /// Whether only their number is known.
    is_count: bool,
}

/// The place of each name, which must not repeat.
pub(super) fn places<'a>(names: &'a [String], owner: &str) -> Result<HashMap<&'a str, usize>> {
    let mut places = HashMap::new();
    for (place, name) in names.iter().enumerate() {
        if let Some(before) = places.insert(name.as_str(), place) {
            fail!(Value, "{owner} has the name '{name}' for the regions {} and {}", before + 1, place + 1)
        }
    }
    Ok(places)
}

impl Regions {
    /// So many regions, whose names the files may have.
    pub fn counted(count: usize) -> Result<Self> {
        ensure!(
            (1..=MOST_REGIONS).contains(&count),
            Value,
            "there are {count} regions; there must be from 1 to a million"
        );
        Ok(Self { is_count: true, ..Self::named((1..=count).map(|number| number.to_string()).collect()) })
    }

    /// Regions with these names.
    pub fn named(names: Vec<String>) -> Self {
        Self { names, ..Self::default() }
    }

    /// From a table with the column name, and optionally x, y, z and system.
    pub fn of_table(table: &Table) -> Result<Self> {
        let first =
            |names: &[&str]| names.iter().find_map(|name| table.find(name)).map(|place| &table.columns()[place].1);
        let Some(names) = first(&NAME_COLUMNS) else {
            fail!(
                Value,
                "the table of Regions has no column 'name'; it has {}",
                listed(table.columns().iter().map(|own| &own.0), 30)
            )
        };
        if let Some(row) = (0..names.len()).find(|&row| names.is_missing(row)) {
            fail!(Value, "region {} of Regions has no name", row + 1)
        }
        let coordinates = match ["x", "y", "z"].map(|axis| first(&[axis])) {
            [None, None, None] => Vec::new(),
            [Some(Column::Numbers(x)), Some(Column::Numbers(y)), Some(Column::Numbers(z))] => {
                (0..x.len()).map(|row| [x[row], y[row], z[row]]).collect()
            }
            _ => fail!(Value, "the table of Regions must have numbers in all of x, y and z, or none of those columns"),
        };
        let or_none = |system: String| if system.is_empty() { "none".to_owned() } else { system };
        let systems = first(&SYSTEM_COLUMNS).map_or(Vec::new(), Column::texts).into_iter().map(or_none).collect();
        Ok(Self { names: names.texts(), systems, coordinates, is_count: false })
    }

    /// From a file with such a table, or with one name in each line.
    pub fn read(ctx: &Context, path: &Path, options: &ReadOptions) -> Result<Self> {
        // A coordinate may be any number.
        let options = ReadOptions { missing: Vec::new(), ..options.clone() };
        let table = read_table(ctx, path, &options)?;
        if table.columns().len() == 1 && NAME_COLUMNS.iter().all(|name| table.find(name).is_none()) {
            let lines = read_table(ctx, path, &ReadOptions { header: Some(0), ..options })?;
            return Ok(Self::named(lines.columns()[0].1.texts()));
        }
        Self::of_table(&table)
    }

    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    /// Whether these names pick among a file's `own`. They do not if one side has only numbers, and the other words.
    pub(super) fn choose_among(&self, own: &[String]) -> bool {
        let are_numbers = |names: &[String]| names.iter().all(|name| name.parse::<f64>().is_ok());
        !self.is_count && !own.is_empty() && (!are_numbers(own) || are_numbers(&self.names))
    }

    pub(super) fn is_count(&self) -> bool {
        self.is_count
    }

    /// The names of all but the `kept` ones, which ascend.
    pub(super) fn others(&self, kept: &[usize]) -> Vec<String> {
        (0..self.len())
            .filter(|place| kept.binary_search(place).is_err())
            .map(|place| self.names[place].clone())
            .collect()
    }

    pub(super) fn select(&self, kept: &[usize]) -> Self {
        fn pick<T: Clone>(all: &[T], kept: &[usize]) -> Vec<T> {
            kept.iter().filter_map(|&place| all.get(place).cloned()).collect()
        }
        Self {
            names: pick(&self.names, kept),
            systems: pick(&self.systems, kept),
            coordinates: pick(&self.coordinates, kept),
            is_count: false,
        }
    }
}
