//! Which null serves a study.

use super::model::Model;
use super::study::Null;
use super::subjects::{Subjects, Tested};
use crate::error::Result;
use crate::runtime::Context;

/// With no more blocks than this, flips reject up to 9% of true nulls.
const FEW_BLOCKS: usize = 10;
/// A predictor varies mostly within blocks if this share of its variance does.
const MOSTLY: f64 = 2.0 / 3.0;

/// Why subjects cannot be exchanged in this design, if they cannot.
pub(crate) fn obstacle(subjects: &Subjects) -> Option<&'static str> {
    let units = subjects.units();
    let varies_in_a_block =
        |differ: &dyn Fn(usize, usize) -> bool| units.iter().any(|unit| unit.iter().any(|&row| differ(unit[0], row)));
    if subjects.is_within {
        Some("the comparison is Within people")
    } else if matches!(subjects.tested, Tested::Mean) {
        Some("the mean is tested")
    } else if varies_in_a_block(&|a, b| subjects.differ(a, b)) {
        Some("the predictor varies within Blocks")
    } else if varies_in_a_block(&|a, b| subjects.strata.codes[a] != subjects.strata.codes[b]) {
        Some("one of the Blocks lies in two Strata")
    } else if subjects.has_unequal_blocks() && subjects.groups_alone().is_none() {
        Some("the Blocks differ in size, and there are Covariates or a continuous Predictor")
    } else {
        None
    }
}

/// The null that was asked for, or flips alone where permutations cannot serve.
pub(crate) fn choose(ctx: &Context, subjects: &Subjects) -> Result<Null> {
    let null = match obstacle(subjects) {
        None => subjects.null.unwrap_or(Null::Permute),
        Some(cause) => {
            if subjects.null == Some(Null::Permute) {
                let advice = "Leave 'Null' out, or set it to 'flip'";
                ctx.warn("null", format!("{cause}, so no permutation is valid and sign flips were used. {advice}"));
            }
            Null::Flip
        }
    };
    let units = subjects.units().len();
    ensure!(null == Null::Permute || units > 1, Groups, "all rows are of one block, so there is nothing to compare");
    if null == Null::Flip && units <= FEW_BLOCKS {
        let kind = if subjects.blocks.is_some() { "blocks" } else { "subjects" };
        let doubt = "with ten or fewer, flips can reject 9% of true nulls at the 5% level";
        ctx.warn("blocks", format!("there are only {units} {kind}, and {doubt}. Take a p near 0.05 as weak evidence"));
    }
    Ok(null)
}

/// Warns of blocks within which the predictor does most of its varying, unless they are in the model already.
pub(crate) fn warn_of_within(ctx: &Context, subjects: &Subjects, model: &Model) {
    if subjects.blocks.is_none() {
        return;
    }
    let units = subjects.units();
    let has_own_stratum = |unit: &Vec<usize>| subjects.strata.sizes[subjects.strata.codes[unit[0]]] <= unit.len();
    // The vectors have unit length, so the squares of their means in the blocks give the share between blocks.
    let between = |vector: &Vec<f64>| {
        let square = |unit: &Vec<usize>| unit.iter().map(|&row| vector[row]).sum::<f64>().powi(2) / unit.len() as f64;
        units.iter().map(square).sum::<f64>()
    };
    let within = 1.0 - model.tested().iter().map(between).sum::<f64>() / model.tested().len() as f64;
    if within > MOSTLY && !units.iter().all(has_own_stratum) {
        let found = format!("{:.0}% of the predictor's variance lies within Blocks", 100.0 * within);
        let advice = "If the comparison is within people, as of time or conditions, 'Within' in place of 'Blocks' \
                      removes the differences between them";
        ctx.warn("within", format!("{found}. {advice}"));
    }
}
