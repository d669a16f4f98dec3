//! Warnings of covariates and predictors that are probably not what the user thinks they are.

use crate::error::number;
use crate::runtime::Context;
use crate::vector::{extremes, mean};

/// The safe thing to do about a missing value.
pub(crate) const LEAVE_OUT: &str =
    "leave those subjects out of all arguments. Filling a gap with the mean gives false findings";

/// What tables hold in place of a missing number.
const MISSING_CODES: [f64; 5] = [-999.0, -9999.0, -99999.0, 999.0, 9999.0];
/// A code is far from the other values if it lies this many times their range beyond them.
const FAR: f64 = 2.0;

/// A code for a missing value that lies far from the other values.
fn missing_code(column: &[f64]) -> Option<f64> {
    let (codes, others): (Vec<f64>, Vec<f64>) = column.iter().partition(|value| MISSING_CODES.contains(value));
    let (high, low) = extremes(&others);
    let reach = FAR * (high - low);
    codes.into_iter().find(|&code| !others.is_empty() && (code < low - reach || code > high + reach))
}

/// The value of a column, if several subjects have its mean and that is no round number, as when gaps were filled.
fn filled_mean(column: &[f64]) -> Option<f64> {
    let centre = mean(column);
    let (high, low) = extremes(column);
    let filled = column.iter().filter(|&&value| (value - centre).abs() <= 1e-9 * (high - low));
    // The middle one of evenly spaced visits or doses is the mean too, and so is a value that nearly all share.
    let mut distinct = column.to_vec();
    distinct.sort_unstable_by(f64::total_cmp);
    distinct.dedup();
    let is_round = ((100.0 * centre).round() - 100.0 * centre).abs() < 1e-6;
    (high > low && distinct.len() > 10 && filled.count() >= 3 && !is_round).then_some(centre)
}

/// Warns of values that stand in for missing ones.
pub(super) fn warn_of_stand_ins(ctx: &Context, name: &str, column: &[f64]) {
    if let Some(code) = missing_code(column) {
        let count = column.iter().filter(|&&value| value == code).count();
        let first = column.iter().position(|&value| value == code).unwrap_or(0) + 1;
        let found = format!("{name} holds {} for {count} of the subjects, from subject {first} on", number(code));
        let doubt = "That is far from its other values, and was fitted as a number. If it means missing";
        ctx.warn("missing", format!("{found}. {doubt}, {LEAVE_OUT}"));
    } else if let Some(centre) = filled_mean(column) {
        let found = format!("several subjects have exactly the mean of {name}, {centre:.6}");
        ctx.warn("missing", format!("{found}. If those were gaps, {LEAVE_OUT}"));
    }
}

/// Warns of an intercept among the columns of a predictor.
pub(super) fn warn_of_constant_column(ctx: &Context, name: &str, columns: &[Vec<f64>]) {
    let constant = columns.iter().position(|column| column.iter().all(|&value| value == column[0]));
    if let Some(place) = constant.filter(|_| columns.len() > 1) {
        let found = format!("column {} of {name} is constant, and all columns are tested together by F", place + 1);
        let advice = "The intercept is always there. For t, pass one column, and give any others as 'Covariates'";
        ctx.warn("predictor", format!("{found}. {advice}"));
    }
}
