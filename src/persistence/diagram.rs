//! Checked persistence diagrams, and their Betti curves.

use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::sort::sort_by;

/// Bars with a finite birth and a death that is no earlier, possibly infinite.
///
/// The bars of superlevel sets run downwards. They are held as their mirror images, so all other code sees one kind.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    /// The finite bars, and the row of each.
    pub(super) births: Vec<f64>,
    pub(super) deaths: Vec<f64>,
    pub(super) rows: Vec<usize>,
    /// The birth and row of the infinite bars, by birth.
    pub(super) essential: Vec<(f64, usize)>,
    /// Whether all values above are the negatives of those given.
    pub(super) is_mirrored: bool,
}

impl Diagram {
    /// From rows `[birth death]` that run upwards. Any empty array is an empty diagram.
    pub fn new(ctx: &Context, array: Array) -> Result<Self> {
        let diagram = Self::in_either_direction(ctx, array)?;
        let advice = "rows must be [birth death]; for superlevel sets, use Diagram::in_either_direction";
        ensure!(!diagram.is_mirrored, Value, "a bar of {array} dies before its birth; {advice}");
        Ok(diagram)
    }

    /// From rows `[birth death]` that all run upwards or, as those of superlevel sets do, all downwards.
    pub fn in_either_direction(ctx: &Context, array: Array) -> Result<Self> {
        let count = match array.shape() {
            _ if array.is_empty() => 0,
            [rows, 2, 1] => rows,
            [2, 1, 1] => 1,
            _ => fail!(Shape, "{array} is {}; it must have two columns, birth and death", array.size()),
        };
        const WHAT: &str = "the diagram";
        let (births, deaths, rows) = (ctx.reserve(count, WHAT)?, ctx.reserve(count, WHAT)?, ctx.reserve(count, WHAT)?);
        let values = array.doubles(ctx)?;
        let given = || values.iter().copied().zip(values[count..].iter().copied());
        let leader = given().position(|(birth, death)| birth != death).unwrap_or(0);
        let is_mirrored = given().nth(leader).is_some_and(|(birth, death)| birth > death);
        let mut diagram = Self { births, deaths, rows, essential: Vec::new(), is_mirrored };
        let sign = diagram.sign();
        for (row, (birth, death)) in given().enumerate() {
            for (at, value, is_allowed) in [(row, birth, false), (count + row, death, death.is_infinite())] {
                if !is_allowed && (value.is_nan() || value.abs() >= 1e300) {
                    return Err(array.bad_entry(at, value, "below 1e300 in size; only a death may be infinite"));
                }
            }
            ensure!(
                sign * birth <= sign * death,
                Value,
                "row {} of {array} is born at {} and dies at {}, but row {} runs the other way; rows must be [birth death], \
                 all upwards or, for superlevel sets, all downwards",
                row + 1,
                number(birth),
                number(death),
                leader + 1
            );
            let [birth, death] = [sign * birth, sign * death];
            if death.is_finite() {
                diagram.births.push(birth);
                diagram.deaths.push(death);
                diagram.rows.push(row);
            } else {
                diagram.essential.push((birth, row));
            }
        }
        diagram.essential.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(diagram)
    }

    /// The factor between the values that were given and those that are held.
    pub(super) fn sign(&self) -> f64 {
        if self.is_mirrored { -1.0 } else { 1.0 }
    }

    /// Whether some bar has a length, which shows the way that the diagram runs.
    pub(super) fn has_direction(&self) -> bool {
        !self.essential.is_empty() || self.births != self.deaths
    }

    /// The diagram without its bars that are shorter than `shortest`, and the lengths of those.
    pub(super) fn without_short(&self, shortest: f64) -> (Self, Vec<f64>) {
        let length = |bar: usize| self.deaths[bar] - self.births[bar];
        let (kept, short): (Vec<usize>, Vec<usize>) = (0..self.rows.len()).partition(|&bar| length(bar) >= shortest);
        let [births, deaths] = [&self.births, &self.deaths].map(|ends| kept.iter().map(|&bar| ends[bar]).collect());
        let essential = self.essential.iter().zip(kept.len()..).map(|(&(birth, _), row)| (birth, row)).collect();
        let long = Self { births, deaths, rows: (0..kept.len()).collect(), essential, is_mirrored: self.is_mirrored };
        (long, short.into_iter().map(length).collect())
    }

    /// The number of bars.
    pub fn len(&self) -> usize {
        self.rows.len() + self.essential.len()
    }

    /// Whether there is no bar.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The `[birth, death]` of each bar that dies, in the order given.
    pub fn finite_bars(&self) -> impl ExactSizeIterator<Item = [f64; 2]> {
        self.births.iter().zip(&self.deaths).map(|(&birth, &death)| [self.sign() * birth, self.sign() * death])
    }

    /// The births of the bars that never die, the earliest first.
    pub fn infinite_births(&self) -> impl ExactSizeIterator<Item = f64> {
        self.essential.iter().map(|&(birth, _)| self.sign() * birth)
    }

    /// The `[birth, death]` of all bars, in the order given.
    pub fn bars(&self) -> Vec<[f64; 2]> {
        let mut bars = vec![[0.0; 2]; self.len()];
        for (&row, bar) in self.rows.iter().zip(self.finite_bars()) {
            bars[row] = bar;
        }
        for &(birth, row) in &self.essential {
            bars[row] = [self.sign() * birth, self.sign() * f64::INFINITY];
        }
        bars
    }
}

/// For each diagram a row that counts the bars with birth ≤ t < death at each threshold t (`PH_diagram_betti`).
/// For bars that run downwards, that is birth ≥ t > death.
pub fn betti_curves(ctx: &Context, diagrams: &[Diagram], thresholds: Array) -> Result<Matrix> {
    let mut curves = ctx.result(diagrams.len(), thresholds.vector()?.len(), "the Betti curves")?;
    let thresholds = thresholds.comparable(ctx)?;
    for (row, diagram) in diagrams.iter().enumerate() {
        let births = diagram.births.iter().copied().chain(diagram.essential.iter().map(|&(birth, _)| birth));
        let (mut births, mut deaths) = (ctx.collect(births, "the diagram")?, diagram.deaths.clone());
        [&mut births, &mut deaths].into_iter().try_for_each(|ends| sort_by(ctx, ends, f64::total_cmp))?;
        let times = thresholds.iter().map(|t| diagram.sign() * t);
        for (column, t) in curves.chunks_mut(diagrams.len()).zip(times).filter(|&(_, t)| t < f64::INFINITY) {
            column[row] =
                (births.partition_point(|&birth| birth <= t) - deaths.partition_point(|&death| death <= t)) as f64;
        }
        ctx.check()?;
    }
    Ok(curves)
}
