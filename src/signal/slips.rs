//! Warnings of time series that will give misleading networks.

use crate::array::Array;
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{binary_unit, divide, dot, largest_magnitude, mean};

/// Neighbouring time points of a scan correlate by more than this, and those of noise by less than [`ROUGH`].
const SMOOTH: f64 = 0.4;
const ROUGH: f64 = 0.1;
/// The lead of the columns' correlation over the rows' that shows time to run along the rows.
const LEAD: f64 = 0.15;
/// With fewer entries than this, those correlations are too noisy to judge by.
const ENOUGH: usize = 1000;
/// The rows and the columns that are looked at, at most.
const SAMPLE: usize = 256;

/// The correlation between neighbouring rows, and between neighbouring columns. The means of rows and columns are taken
/// out first, since a region's baseline and a global signal say nothing of order.
fn neighbours(ctx: &Context, scan: Array) -> Result<[f64; 2]> {
    let rows = scan.shape()[0].min(SAMPLE);
    let cols = scan.shape()[1].min(SAMPLE);
    let mut values = ctx.reserve(rows * cols, "one scan")?;
    let mut buffer = Vec::new();
    for col in 0..cols {
        values.extend_from_slice(scan.column(col, 0..rows, &mut buffer));
    }
    let unit = binary_unit(largest_magnitude(&values));
    divide(&mut values, unit);
    let mut row_means = vec![0.0; rows];
    for column in values.chunks_mut(rows) {
        let centre = mean(column);
        for (value, row_mean) in column.iter_mut().zip(&mut row_means) {
            *value -= centre;
            *row_mean += *value / cols as f64;
        }
    }
    for column in values.chunks_mut(rows) {
        crate::vector::add_scaled(column, -1.0, &row_means);
    }
    let down: f64 = values.chunks(rows).map(|column| dot(&column[1..], &column[..rows - 1])).sum();
    let across = dot(&values[rows..], &values[..values.len() - rows]);
    Ok([down, across].map(|sum| sum / dot(&values, &values)))
}

/// Warns if a scan seems to have a row for each region.
pub(crate) fn warn_of_transposed(ctx: &Context, array: Array, way_out: &str) -> Result<()> {
    let [rows, cols, _] = array.shape();
    if rows * cols < ENOUGH || rows.min(cols) < 4 {
        return Ok(());
    }
    let [down, across] = neighbours(ctx, array.page(0))?;
    let found = if across > SMOOTH && across > down + LEAD {
        format!("neighbouring columns of {array} correlate by {across:.2} and neighbouring rows by {down:.2}")
    } else if cols > rows && down < ROUGH {
        format!("{array} has more columns than rows, and its rows do not follow each other as time points do")
    } else {
        return Ok(());
    };
    let taken = format!("It was taken as {rows} time points of {cols} regions");
    ctx.warn("transposed", format!("{found}. {taken}. If each row is a region, {way_out}"));
    Ok(())
}

/// Warns if the longest scan has more than `tolerated` times the time points of the shortest.
pub(super) fn warn_of_lengths(
    ctx: &Context,
    lengths: impl Iterator<Item = usize> + Clone,
    tolerated: f64,
    advice: &str,
) {
    let shortest = lengths.clone().min().unwrap_or(0);
    let longest = lengths.max().unwrap_or(0);
    if longest as f64 > tolerated * shortest as f64 {
        let found = format!("the series have from {shortest} to {longest} time points");
        let doubt = "Shorter ones give other networks, so groups that differ in length will seem to differ in topology";
        ctx.warn("lengths", format!("{found}. {doubt}. {advice}"));
    }
}
