//! Agreement between two labellings, under the best one-to-one renaming.

use crate::array::Matrix;
use crate::discrete::assignment::{self, Table};
use crate::error::Result;
use crate::labels::Labels;
use crate::runtime::Context;

/// How well predicted labels match true ones.
#[derive(Clone, Debug, PartialEq)]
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

/// Compares two labellings (`clustering_accuracy`). One side may be numbers and the other texts.
///
/// ```
/// use phstat::{Context, Labels, cluster::clustering_accuracy};
///
/// let (truth, found) = (Labels::new("truth", ["a", "a", "b", "b"])?, Labels::new("found", [2.0, 2.0, 1.0, 2.0])?);
/// assert_eq!(clustering_accuracy(&Context::default(), &truth, &found)?.share, 0.75);
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn clustering_accuracy(ctx: &Context, truth: &Labels, predicted: &Labels) -> Result<Accuracy> {
    let (subjects, other) = (truth.codes().len(), predicted.codes().len());
    ensure!(
        subjects == other,
        Shape,
        "{truth} has length {subjects} and {predicted} has {other}; they must be the same"
    );
    ensure!(subjects > 0, Shape, "{truth} is empty; it must have at least one label");
    truth.warn_of_slips(ctx);
    predicted.warn_of_slips(ctx);
    let both = Labels::new("the labels", truth.each().chain(predicted.each()))?;
    of_codes(ctx, &both.codes()[..subjects], &both.codes()[subjects..], both.groups().len())
}
