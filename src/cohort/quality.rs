//! What a reviewer would ask about a study's data (`WS_quality`).

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hasher};

use crate::array::Array;
use crate::discrete::pairs;
use crate::error::Result;
use crate::network::{Stack, write_by_rows};
use crate::runtime::Context;
use crate::vector::{add_scaled, mean, squared_distance, standardize};

/// A row is far from the rest from this many robust standard deviations on.
const FAR: f64 = 4.0;
/// The standard deviation of normal values over their median deviation.
const PER_DEVIATION: f64 = 1.4826;

/// The outcome of [`quality`]. Rows count from 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// Each row's mean weight, or mean measure.
    pub mean: Vec<f64>,
    /// The root mean square of each row's difference from the mean of all. Measures are standardised for it.
    pub distance: Vec<f64>,
    /// The rows whose mean is far from the others', or whose distance is far above theirs.
    pub outliers: Vec<usize>,
    /// Groups of rows whose data are the same.
    pub identical: Vec<Vec<usize>>,
    /// The rows that are all zero.
    pub empty: Vec<usize>,
    /// For each network, its number of regions without an edge.
    pub isolated: Vec<usize>,
}

/// What one row's values show by themselves.
struct Summary {
    mean: f64,
    digest: u64,
    is_empty: bool,
}

impl Summary {
    fn new(values: &[f64]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytemuck::cast_slice(values));
        Self { mean: mean(values), digest: hasher.finish(), is_empty: values.iter().all(|&value| value == 0.0) }
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[(values.len() - 1) / 2] / 2.0 + values[values.len() / 2] / 2.0
}

/// How many robust standard deviations each value is above the median; 0 for all if most are equal.
fn robust_scores(values: &[f64]) -> Vec<f64> {
    let centre = median(values.to_vec());
    let spread = PER_DEVIATION * median(values.iter().map(|value| (value - centre).abs()).collect());
    values.iter().map(|value| if spread > 0.0 { (value - centre) / spread } else { 0.0 }).collect()
}

impl Quality {
    fn new(summaries: &[Summary], distance: Vec<f64>, isolated: Vec<usize>) -> Self {
        let mean: Vec<f64> = summaries.iter().map(|own| own.mean).collect();
        // Distances are skewed, and their logarithms hardly.
        let scores =
            [robust_scores(&mean), robust_scores(&distance.iter().map(|own| own.max(1e-300).ln()).collect::<Vec<_>>())];
        let rows = || 0..summaries.len();
        let mut alike: HashMap<u64, Vec<usize>> = HashMap::new();
        for row in rows() {
            alike.entry(summaries[row].digest).or_default().push(row);
        }
        let mut identical: Vec<Vec<usize>> = alike.into_values().filter(|rows| rows.len() > 1).collect();
        identical.sort_unstable();
        Self {
            outliers: rows().filter(|&row| scores[0][row].abs() > FAR || scores[1][row] > FAR).collect(),
            empty: rows().filter(|&row| summaries[row].is_empty).collect(),
            mean,
            distance,
            identical,
            isolated,
        }
    }
}

/// Checks networks.
pub fn quality(ctx: &Context, stack: &Stack) -> Result<Quality> {
    let nodes = stack.nodes()?;
    stack.require_nodes(2, "an edge")?;
    let edges = pairs(nodes);
    let first = stack.map_with(ctx, 0..stack.count(), |[values, buffer]: &mut [Vec<f64>; 2], network, _| {
        values.resize(edges, 0.0);
        write_by_rows(&network.matrix, nodes, 0, values);
        let mut is_linked = vec![false; nodes];
        for later in 1..nodes {
            for (earlier, _) in network.above(later, buffer).iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
                is_linked[earlier] = true;
                is_linked[later] = true;
            }
        }
        Ok((Summary::new(values), is_linked.iter().filter(|&&is_linked| !is_linked).count()))
    })?;
    let (summaries, isolated): (Vec<Summary>, Vec<usize>) = first.into_iter().unzip();
    let centre = crate::network::mean_network(ctx, stack)?;
    let mut usual = ctx.zeros(edges, "the mean network")?;
    write_by_rows(&centre.view(), nodes, 0, &mut usual);
    let distance = stack.map_with(ctx, 0..stack.count(), |values: &mut Vec<f64>, network, _| {
        values.resize(edges, 0.0);
        write_by_rows(&network.matrix, nodes, 0, values);
        Ok((squared_distance(values, &usual) / edges as f64).sqrt())
    })?;
    Ok(Quality::new(&summaries, distance, isolated))
}

/// Checks a table of measures with a row for each subject.
pub fn quality_of_measures(ctx: &Context, table: Array) -> Result<Quality> {
    let (rows, cols) = table.matrix_shape()?;
    ensure!(!table.is_empty(), Shape, "{table} is empty");
    let mut values = table.finite(ctx)?.into_owned();
    let summaries =
        ctx.map(0..rows, |row| Ok(Summary::new(&values[row..].iter().step_by(rows).copied().collect::<Vec<_>>())))?;
    let mut squares = vec![0.0; rows];
    for column in values.chunks_mut(rows) {
        standardize(column);
        let own: Vec<f64> = column.iter().map(|value| value * value).collect();
        add_scaled(&mut squares, rows as f64 / cols as f64, &own);
    }
    Ok(Quality::new(&summaries, squares.into_iter().map(f64::sqrt).collect(), Vec::new()))
}
