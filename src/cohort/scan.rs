//! One subject's file as a series or a network: what kind it is, which way time runs, and which regions are dead.

use std::path::Path;

use super::options::{DataKind, Time};
use crate::array::Matrix;
use crate::error::{Result, number};
use crate::files::Numbers;
use crate::runtime::Context;
use crate::vector::extremes;

/// Mirror entries may differ by this share of the largest weight, as in a file with five digits.
const ROUNDING: f64 = 1e-4;
const MOST_NODES: f64 = 1e6;

/// Whether names are only the numbers from 0 or 1 on, which pandas writes for rows and columns of any meaning.
fn are_positions(names: &[String]) -> bool {
    (0..2).any(|first| names.iter().zip(first..).all(|(name, place): (_, usize)| *name == place.to_string()))
}

/// The triangles of a square matrix that hold weights: the upper, and the lower.
fn filled_triangles(values: &Matrix) -> [bool; 2] {
    let entries = || (0..values.cols()).flat_map(|j| (0..j).map(move |i| (i, j)));
    [entries().any(|(i, j)| values[(i, j)].abs() > 0.0), entries().any(|(i, j)| values[(j, i)].abs() > 0.0)]
}

/// The first pair of mirror entries that differ, if both triangles hold weights.
fn asymmetry(values: &Matrix) -> Option<(usize, usize)> {
    let entries = || (0..values.cols()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let largest = entries().map(|at| values[at].abs()).filter(|size| size.is_finite()).fold(0.0, f64::max);
    let differs = |&(i, j): &(usize, usize)| (values[(i, j)] - values[(j, i)]).abs() > ROUNDING * largest;
    entries().find(differs).filter(|_| filled_triangles(values) == [true; 2])
}

fn is_node(value: f64) -> bool {
    value.fract() == 0.0 && (0.0..=MOST_NODES).contains(&value)
}

/// The kinds that the numbers of one file can be.
pub(super) fn fitting_kinds(file: &Numbers) -> Vec<DataKind> {
    let Numbers { values, column_names, row_names, .. } = file;
    let is_square = values.rows() == values.cols() && values.rows() > 1;
    let is_edges = (2..=3).contains(&values.cols()) && values[..2 * values.rows()].iter().copied().all(is_node);
    let has_subjects = !column_names.is_empty() && row_names.iter().any(|name| name.parse::<f64>().is_err());
    let mut kinds = Vec::new();
    kinds.extend((is_square && asymmetry(values).is_none()).then_some(DataKind::Matrices));
    kinds.extend((is_edges && !has_subjects).then_some(DataKind::Edges));
    if kinds.is_empty() {
        kinds.extend(is_square.then_some(DataKind::Matrices));
        kinds.push(if has_subjects && !are_positions(column_names) && column_names != row_names {
            DataKind::Measures
        } else {
            DataKind::Series
        });
    }
    kinds
}

/// Where time runs, if the file's names or the number of `regions` show it.
pub(super) fn time_of(file: &Numbers, regions: Option<usize>) -> Option<Time> {
    let names_regions = |names: &[String]| {
        !are_positions(names) && names.iter().any(|name| !name.contains('.') || name.parse::<f64>().is_err())
    };
    let by_count = match regions.map(|count| [file.values.rows() == count, file.values.cols() == count]) {
        Some([false, true]) => Some(Time::Rows),
        Some([true, false]) => Some(Time::Columns),
        _ => None,
    };
    let has_word_rows = file.row_names.iter().any(|name| name.parse::<f64>().is_err());
    match (names_regions(&file.column_names), has_word_rows) {
        (true, false) => by_count.or(Some(Time::Rows)),
        (false, true) => Some(Time::Columns),
        // A header of numbers still shows the regions, unless it is that of a table without names.
        (false, false) if !file.column_names.is_empty() && file.column_names[0] != "0" && file.row_names.is_empty() => {
            by_count.or(Some(Time::Rows))
        }
        _ => by_count,
    }
}

/// A series with a column for each region, a symmetric network, or the rows of an edge list.
pub(super) struct Scan {
    pub(super) values: Matrix,
    /// The names of the regions, if the file has them.
    pub(super) names: Vec<String>,
}

impl Scan {
    pub(super) fn series(ctx: &Context, file: Numbers, time: Time, volumes: Option<usize>) -> Result<Self> {
        let Numbers { values, column_names, row_names, .. } = file;
        let (times, regions, names) = match time {
            Time::Rows => (values.rows(), values.cols(), column_names),
            Time::Columns => (values.cols(), values.rows(), row_names),
        };
        let kept = volumes.map_or(times, |most| most.min(times));
        if time == Time::Rows && kept == times {
            return Ok(Self { values, names });
        }
        let [along, across] = if time == Time::Rows { [1, times] } else { [regions, 1] };
        let mut series = ctx.matrix(kept, regions, "one scan")?;
        for (region, column) in series.chunks_mut(kept).enumerate() {
            for (value, given) in column.iter_mut().zip(values[region * across..].iter().step_by(along)) {
                *value = *given;
            }
        }
        Ok(Self { values: series, names })
    }

    pub(super) fn network(path: &Path, file: Numbers) -> Result<Self> {
        let Numbers { mut values, column_names, row_names, .. } = file;
        let path = path.display();
        let nodes = values.rows();
        ensure!(
            values.cols() == nodes,
            Shape,
            "{path} has {nodes} rows and {} columns, so it is no matrix of a network",
            values.cols()
        );
        let are_both_named = !are_positions(&row_names) && !are_positions(&column_names);
        ensure!(
            !are_both_named || row_names == column_names,
            Value,
            "{path} has other names for its rows than for its columns"
        );
        if let Some((i, j)) = asymmetry(&values) {
            fail!(
                Value,
                "{path} is not symmetric: row {}, column {} is {}, and its mirror is {}. For an undirected network, \
                 save the mean of the matrix and its transpose",
                i + 1,
                j + 1,
                number(values[(i, j)]),
                number(values[(j, i)])
            )
        }
        let is_lower = filled_triangles(&values) == [false, true];
        for j in 0..nodes {
            for i in 0..j {
                let weight = if is_lower { values[(j, i)] } else { values[(i, j)] };
                values[(i, j)] = weight;
                values[(j, i)] = weight;
            }
            // Fisher's z has an infinite diagonal.
            if !values[(j, j)].is_finite() {
                values[(j, j)] = 0.0;
            }
        }
        Ok(Self { values, names: if column_names.is_empty() { row_names } else { column_names } })
    }

    pub(super) fn edges(path: &Path, file: Numbers) -> Result<Self> {
        let values = file.values;
        let path = path.display();
        ensure!(
            (2..=3).contains(&values.cols()),
            Shape,
            "{path} has {} columns; a list of edges has i, j and the weight",
            values.cols()
        );
        let is_wrong =
            |(at, value): (usize, &f64)| if at < 2 * values.rows() { !is_node(*value) } else { !value.is_finite() };
        if let Some(at) = values.iter().enumerate().position(is_wrong) {
            let place = format!("edge {}, column {}", at % values.rows() + 1, at / values.rows() + 1);
            fail!(
                Value,
                "{path} has {} for {place}; regions must be whole numbers up to a million, and weights finite",
                number(values[..][at])
            )
        }
        Ok(Self { values, names: Vec::new() })
    }

    /// The lowest and the highest node of an edge list.
    pub(super) fn node_range(&self) -> [usize; 2] {
        let (high, low) = extremes(&self.values[..2 * self.values.rows()]);
        [low as usize, high as usize]
    }

    /// Writes an edge list, whose first region has the number `base`, into the zeroed network of `nodes` regions.
    pub(super) fn fill_network(&self, path: &Path, base: usize, nodes: usize, out: &mut [f64]) -> Result<()> {
        for row in 0..self.values.rows() {
            let [i, j] = [0, 1].map(|end| (self.values[(row, end)] as usize).wrapping_sub(base));
            let weight = if self.values.cols() == 3 { self.values[(row, 2)] } else { 1.0 };
            ensure!(
                i.max(j) < nodes,
                Value,
                "edge {} of {} is not among {nodes} regions that count from {base}",
                row + 1,
                path.display()
            );
            let known = out[j * nodes + i];
            ensure!(
                known == 0.0 || (known - weight).abs() <= ROUNDING * weight.abs(),
                Value,
                "edge {} of {} has the weight {}, and was listed before with {}; an undirected edge has one weight",
                row + 1,
                path.display(),
                number(weight),
                number(known)
            );
            out[j * nodes + i] = weight;
            out[i * nodes + j] = weight;
        }
        Ok(())
    }

    /// For each region of a series, whether it is constant or lacks a value.
    pub(super) fn dead_in_series(&self) -> Vec<bool> {
        let is_dead = |column: &[f64]| {
            let (high, low) = extremes(column);
            column.iter().fold(false, |any, value| any | !value.is_finite())
                || high - low <= 8.0 * f64::EPSILON * high.abs().max(low.abs())
        };
        self.values.chunks(self.values.rows()).map(is_dead).collect()
    }

    /// For each region of a network, whether it lacks a weight. A region that lacks most is blamed for all of its own.
    pub(super) fn dead_in_network(&self) -> Vec<bool> {
        let columns = self.values.columns();
        let is_empty: Vec<bool> =
            columns.iter().map(|own| 2 * own.iter().filter(|value| !value.is_finite()).count() > own.len()).collect();
        let lacks =
            |column: &[f64]| column.iter().zip(&is_empty).any(|(value, is_empty)| !value.is_finite() && !is_empty);
        columns.iter().zip(&is_empty).map(|(column, &is_empty)| is_empty || lacks(column)).collect()
    }
}
