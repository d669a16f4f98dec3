//! Agreement between two labellings, under the best one-to-one renaming.

use crate::array::{Array, Matrix};
use crate::discrete::assignment::{self, Table};
use crate::discrete::factorize;
use crate::error::Result;
use crate::runtime::Context;

/// How well predicted labels match true ones.
#[derive(Debug)]
#[non_exhaustive]
pub struct Accuracy {
    /// The share of subjects on which they agree.
    pub share: f64,
    /// Counts over the sorted union of the labels, with true labels in the rows. Nothing is renamed here.
    pub confusion: Matrix,
}

/// Compares labels that are numbered from 0 and below `count`.
pub(super) fn of_codes(ctx: &Context, truth: &[usize], predicted: &[usize], count: usize) -> Result<Accuracy> {
    let mut confusion = ctx.matrix(count, count, "the confusion matrix")?;
    truth.iter().zip(predicted).for_each(|(&row, &col)| confusion[col * count + row] += 1.0);
    let subjects = truth.len() as f64;
    // A label without a partner costs half of what a pair without agreement does, so the cheapest is the best.
    let unmatched = [(); 2].map(|()| vec![subjects / 2.0; count]);
    let partners =
        assignment::solve(ctx, &Table::new(ctx, unmatched, |row, col| subjects - confusion[col * count + row])?)?;
    let agreed: f64 =
        partners.iter().enumerate().filter_map(|(row, col)| col.map(|col| confusion[col * count + row])).sum();
    Ok(Accuracy { share: agreed / subjects, confusion })
}

/// Compares two vectors of labels (`clustering_accuracy`).
pub fn accuracy(ctx: &Context, truth: Array, predicted: Array) -> Result<Accuracy> {
    let (subjects, other) = (truth.vector()?.len(), predicted.vector()?.len());
    ensure!(
        subjects == other,
        Shape,
        "{truth} has length {subjects} and {predicted} has {other}; they must be the same"
    );
    ensure!(subjects > 0, Shape, "{truth} is empty; it must have at least one label");
    ctx.admit(64.0 * subjects as f64, "the labels")?;
    let (distinct, codes) = factorize(&[truth.finite(ctx)?, predicted.finite(ctx)?].concat());
    of_codes(ctx, &codes[..subjects], &codes[subjects..], distinct.len())
}
