//! How each subject moves through the states that clustering found among sliding windows.

use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::labels::Labels;
use crate::runtime::Context;

/// The outcome of [`states`]. Subjects are in the order of their labels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct States {
    /// The share of each subject's windows (rows) in each state (columns).
    pub occupancy: Matrix,
    /// The mean length, in windows, of an unbroken stay in the state; 0 if the subject never enters it.
    pub dwell: Matrix,
    /// For each subject a page, which counts the steps from each state (row) to each (column), staying included.
    pub transitions: Matrix,
}

/// Summarises the state of each window, a whole number from 1, for the subject of each window (`WS_states`).
///
/// Each subject's windows are taken in their order, wherever they stand. Without `subjects`, all windows are of one.
pub fn states(ctx: &Context, states: Array, subjects: Option<&Labels>) -> Result<States> {
    let is_state = |state: f64| state.fract() == 0.0 && (1.0..1e9).contains(&state);
    let sequence = states.vector()?.checked(ctx, "a whole number from 1, as from WS_kmeans", is_state)?;
    ensure!(!sequence.is_empty(), Shape, "{states} is empty; it must have the state of each window");
    if let Some(subjects) = subjects {
        let (given, wanted) = (subjects.codes().len(), sequence.len());
        ensure!(
            given == wanted,
            Groups,
            "{subjects} has length {given}; it must have one entry for each of the {wanted} windows"
        );
    }
    let sizes = subjects.map_or(vec![sequence.len()], Labels::sizes);
    let (n, k) = (sizes.len(), crate::vector::extremes(&sequence).0 as usize);
    let [mut occupancy, mut dwell, mut transitions] =
        ctx.results([[n, k, 1], [n, k, 1], [k, k, n]], "the tables of states")?;
    let mut latest = vec![None; n];
    for (window, &state) in sequence.iter().enumerate() {
        let subject = subjects.map_or(0, |subjects| subjects.codes()[window]);
        let state = state as usize - 1;
        let before = latest[subject].replace(state);
        occupancy[state * n + subject] += 1.0;
        // Until the end, this table counts the stays.
        dwell[state * n + subject] += f64::from(before != Some(state));
        if let Some(from) = before {
            transitions[(subject * k + state) * k + from] += 1.0;
        }
    }
    for (at, (windows, stays)) in occupancy.iter_mut().zip(dwell.iter_mut()).enumerate() {
        (*stays, *windows) = (*windows / stays.max(1.0), *windows / sizes[at % n] as f64);
    }
    Ok(States { occupancy, dwell, transitions })
}
