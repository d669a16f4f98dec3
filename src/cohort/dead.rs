//! What to do about regions that are constant or missing in some subjects.

use super::options::Discard;
use super::study::listed;
use crate::error::Result;

/// The subjects, and the regions of each, that the error lists.
const LISTED: usize = 200;

/// The subjects and the regions that stay.
pub(super) struct Kept {
    /// For each subject, why it is left out, if it is.
    pub(super) reasons: Vec<Option<String>>,
    pub(super) regions: Vec<usize>,
}

/// `dead` lists, for each subject, its regions that are `what`.
pub(super) fn decide(
    dead: &[Vec<usize>],
    ids: &[&str],
    names: &[String],
    what: &str,
    discard: Option<Discard>,
) -> Result<Kept> {
    let named = |regions: &[usize], most: usize| listed(regions.iter().map(|&region| &names[region]), most);
    let mut is_dead = vec![false; names.len()];
    for &region in dead.iter().flatten() {
        is_dead[region] = true;
    }
    let affected = || ids.iter().zip(dead).filter(|(_, own)| !own.is_empty());
    if discard.is_none() && affected().count() > 0 {
        let lines: Vec<String> =
            affected().take(LISTED).map(|(id, own)| format!("\n  {id}: {}", named(own, LISTED))).collect();
        let subjects = affected().count();
        let regions = is_dead.iter().filter(|&&is_dead| is_dead).count();
        fail!(
            Value,
            "{subjects} of the {} subjects have regions that are {what}. 'Drop', 'subjects' leaves those subjects out, \
             and 'Drop', 'regions' leaves {regions} of the {} regions out of all subjects:{}{}",
            ids.len(),
            names.len(),
            lines.concat(),
            if subjects > LISTED { "\n  and more" } else { "" }
        )
    }
    let drops_subjects = discard == Some(Discard::Subjects);
    let reason = |own: &Vec<usize>| {
        (drops_subjects && !own.is_empty()).then(|| format!("regions that are {what}: {}", named(own, 20)))
    };
    let kept = Kept {
        reasons: dead.iter().map(reason).collect(),
        regions: (0..names.len()).filter(|&region| drops_subjects || !is_dead[region]).collect(),
    };
    ensure!(kept.reasons.contains(&None), Value, "every subject has regions that are {what}; try 'Drop', 'regions'");
    ensure!(!kept.regions.is_empty(), Value, "every region is {what} in some subject; try 'Drop', 'subjects'");
    Ok(kept)
}
