//! The sublevel filtration of a sampled function.
//!
//! On a line only neighbouring components can meet, so one pass with a stack follows the elder rule. The sweep of
//! [`crate::discrete::elders`] would need the samples sorted.

use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::runtime::Context;
use crate::sort::sort_by;

/// Minima paired with the maxima at which their components merge into older ones.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MorsePairs {
    /// Rows `[minimum maximum]`, by descending minimum and then descending maximum.
    pub pairs: Matrix,
    /// The global minimum, which stays unpaired.
    pub minimum: f64,
    /// The sample, from 1, at which each entry of `pairs` stands.
    pub samples: Matrix,
}

/// Pairs critical values by the elder rule, end points included and pairs of zero length left out (`PH_morse1D`).
/// The samples are taken in the order given; `positions` must only have their length.
///
/// ```
/// use phstat::{Context, signal::morse_pairs};
///
/// let (positions, signal) = ([1.0, 2.0, 3.0], [0.0, 5.0, 2.0]);
/// let found = morse_pairs(&Context::default(), positions[..].into(), signal[..].into())?;
/// assert_eq!((&found.pairs[..], found.minimum), (&[2.0, 5.0][..], 0.0));
/// # Ok::<(), phstat::Error>(())
/// ```
pub fn morse_pairs(ctx: &Context, positions: Array, signal: Array) -> Result<MorsePairs> {
    let (places, count) = (positions.vector()?.len(), signal.vector()?.len());
    ensure!(
        places == count,
        Shape,
        "{positions} has {places} values and {signal} has {count}; they must have the same length"
    );
    ensure!(count > 0, Shape, "{signal} is empty; it must have at least one sample");
    let x = positions.finite(ctx)?;
    if !x.is_sorted() && !x.iter().rev().is_sorted() {
        let advice = format!("the samples are joined in the order given, so sort {positions} and {signal} together");
        ctx.warn("range", format!("{positions} neither ascends nor descends; {advice}"));
    }
    let f = signal.finite(ctx)?;
    // Basins, each with its lowest sample and the pass on its left. Passes descend towards the top of the stack.
    let (mut basins, mut found) =
        (ctx.reserve(count, "the critical points")?, ctx.reserve(count / 2, "the critical points")?);
    basins.push((0, 0));
    for next in 1..=count {
        let pass = (next < count).then(|| if f[next] > f[next - 1] { next } else { next - 1 });
        while let [.., (left, _), (right, between)] = basins[..]
            && pass.is_none_or(|pass| f[between] <= f[pass])
        {
            let (elder, younger) = if f[left] <= f[right] { (left, right) } else { (right, left) };
            found.extend((f[younger] < f[between]).then_some([younger, between]));
            basins.pop();
            basins.last_mut().expect("the left basin stays").0 = elder;
        }
        basins.extend(pass.map(|pass| (next, pass)));
    }
    // Equal pairs stay in the order in which they were found.
    let mut order = ctx.collect(0..found.len(), "the critical points")?;
    let values = |place: usize| found[place].map(|at: usize| f[at]);
    sort_by(ctx, &mut order, |&a, &b| values(b).partial_cmp(&values(a)).expect("finite values").then(a.cmp(&b)))?;
    let table = |entry: &dyn Fn(usize) -> f64| {
        Matrix::from_rows(&order.iter().map(|&place| found[place].map(entry)).collect::<Vec<_>>())
    };
    Ok(MorsePairs { pairs: table(&|at| f[at]), minimum: f[basins[0].0], samples: table(&|at| (at + 1) as f64) })
}
