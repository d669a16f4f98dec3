//! Checked persistence diagrams, and their Betti curves.

use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::sort::sort_by;

/// Bars with a finite birth and a death that is no earlier, possibly infinite.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Diagram {
    /// The finite bars, and the row of each.
    pub(super) births: Vec<f64>,
    pub(super) deaths: Vec<f64>,
    pub(super) rows: Vec<usize>,
    /// The birth and row of the infinite bars, by birth.
    pub(super) essential: Vec<(f64, usize)>,
}

impl Diagram {
    /// From rows `[birth death]`. Any empty array is an empty diagram.
    pub fn new(ctx: &Context, array: Array) -> Result<Self> {
        let count = match array.shape() {
            _ if array.is_empty() => 0,
            [rows, 2, 1] => rows,
            [2, 1, 1] => 1,
            _ => fail!(Shape, "{array} is {}; it must have two columns, birth and death", array.size()),
        };
        const WHAT: &str = "the diagram";
        let (births, deaths, rows) = (ctx.reserve(count, WHAT)?, ctx.reserve(count, WHAT)?, ctx.reserve(count, WHAT)?);
        let (values, mut diagram) = (array.doubles(ctx)?, Self { births, deaths, rows, essential: Vec::new() });
        for (row, (&birth, &death)) in values.iter().zip(&values[count..]).enumerate() {
            for (at, value, is_allowed) in [(row, birth, false), (count + row, death, death == f64::INFINITY)] {
                if !is_allowed && (value.is_nan() || value.abs() >= 1e300) {
                    return Err(array.bad_entry(at, value, "below 1e300 in size; only a death may be Inf"));
                }
            }
            ensure!(
                birth <= death,
                Value,
                "row {} of {array} dies at {}, before its birth at {}; rows must be [birth death]",
                row + 1,
                number(death),
                number(birth)
            );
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
        self.births.iter().zip(&self.deaths).map(|(&birth, &death)| [birth, death])
    }

    /// The births of the bars that never die, ascending.
    pub fn infinite_births(&self) -> impl ExactSizeIterator<Item = f64> {
        self.essential.iter().map(|&(birth, _)| birth)
    }

    /// The `[birth, death]` of all bars, in the order given.
    pub fn bars(&self) -> Vec<[f64; 2]> {
        let mut bars = vec![[0.0; 2]; self.len()];
        for (&row, bar) in self.rows.iter().zip(self.finite_bars()) {
            bars[row] = bar;
        }
        for &(birth, row) in &self.essential {
            bars[row] = [birth, f64::INFINITY];
        }
        bars
    }
}

/// For each diagram a row that counts the bars with birth ≤ t < death at each threshold t (`PH_diagram_betti`).
pub fn betti_curves(ctx: &Context, diagrams: &[Diagram], thresholds: Array) -> Result<Matrix> {
    let mut curves = ctx.result(diagrams.len(), thresholds.vector()?.len(), "the Betti curves")?;
    let thresholds = thresholds.comparable(ctx)?;
    for (row, diagram) in diagrams.iter().enumerate() {
        let births = diagram.births.iter().copied().chain(diagram.infinite_births());
        let (mut births, mut deaths) = (ctx.collect(births, "the diagram")?, diagram.deaths.clone());
        [&mut births, &mut deaths].into_iter().try_for_each(|ends| sort_by(ctx, ends, f64::total_cmp))?;
        for (column, &t) in curves.chunks_mut(diagrams.len()).zip(&*thresholds).filter(|&(_, &t)| t < f64::INFINITY) {
            column[row] =
                (births.partition_point(|&birth| birth <= t) - deaths.partition_point(|&death| death <= t)) as f64;
        }
        ctx.check()?;
    }
    Ok(curves)
}
