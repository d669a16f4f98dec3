//! Diagrams as vectors of numbers, which linear models can take: landscapes (Bubenik 2015) and images (Adams et al. 2017).

use std::f64::consts::SQRT_2;

use super::Diagram;
use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::runtime::Context;
use crate::vector::add_scaled;

/// A page of this `shape` for each diagram or, if `flattened`, a row with that page column by column.
fn summarize(
    ctx: &Context,
    diagrams: &[Diagram],
    [rows, cols]: [usize; 2],
    flattened: bool,
    fill: impl Fn(&Diagram, &mut [f64]) -> Result<()> + Sync,
) -> Result<Matrix> {
    let (count, len) = (diagrams.len(), rows.saturating_mul(cols));
    let [mut all] = ctx.results([if flattened { [count, len, 1] } else { [rows, cols, count] }], "the summaries")?;
    if all.is_empty() {
        return Ok(all);
    }
    let page = |(): &mut (), (diagram, index)| {
        let mut page = ctx.zeros(len, "the summaries")?;
        fill(diagram, &mut page).map(|()| (index, page))
    };
    ctx.for_each_in_order(diagrams.iter().zip(0..), page, |(index, page): (usize, Vec<f64>)| {
        let (first, step) = if flattened { (index, count) } else { (index * len, 1) };
        all[first..].iter_mut().step_by(step).zip(page).for_each(|(entry, value)| *entry = value);
    })?;
    Ok(all)
}

/// The first `levels` persistence landscapes at each of the `times` (`PH_landscape`). Level m is the m-th largest of
/// max(0, min(t − birth, death − t)) over the bars.
///
/// Each diagram gives a page with a row for each level or, if `flattened`, one row.
pub fn landscapes(ctx: &Context, diagrams: &[Diagram], times: Array, levels: usize, flattened: bool) -> Result<Matrix> {
    let times = times.vector()?.finite(ctx)?;
    summarize(ctx, diagrams, [levels, times.len()], flattened, |diagram, page| {
        let finite = diagram.births.iter().copied().zip(diagram.deaths.iter().copied());
        let bars = finite.chain(diagram.essential.iter().map(|bar| (bar.0, f64::INFINITY)));
        let (mut heights, mut pacer) = (Vec::new(), ctx.pacer());
        for (column, t) in page.chunks_mut(levels).zip(times.iter().map(|t| diagram.sign() * t)) {
            heights.clear();
            heights
                .extend(bars.clone().map(|(birth, death)| (t - birth).min(death - t)).filter(|&height| height > 0.0));
            if heights.len() > levels {
                heights.select_nth_unstable_by(levels, |a, b| b.total_cmp(a));
                heights.truncate(levels);
            }
            heights.sort_unstable_by(|a, b| b.total_cmp(a));
            column[..heights.len()].copy_from_slice(&heights);
            pacer.tick(diagram.births.len() + 1)?;
        }
        Ok(())
    })
}

/// Writes the mass of a Gaussian between each two `edges`. Each is taken from the nearer tail, where it has its digits.
fn masses(edges: &[f64], centre: f64, sigma: f64, out: &mut Vec<f64>) {
    out.clear();
    out.extend(edges.iter().map(|edge| libm::erfc((edge - centre).abs() / sigma / SQRT_2) / 2.0));
    for (k, span) in edges.windows(2).enumerate() {
        out[k] =
            if span[0] < centre && centre < span[1] { 1.0 - out[k] - out[k + 1] } else { (out[k] - out[k + 1]).abs() };
    }
    out.pop();
}

/// Persistence images (`PH_image`): the mass, in each pixel, of Gaussians at the (birth, length) of the finite bars, each
/// weighted by its length. `edges` are those of the pixels along the births and along the lengths.
///
/// Each diagram gives a page with a row for each pixel of length or, if `flattened`, one row.
pub fn images(ctx: &Context, diagrams: &[Diagram], edges: [Array; 2], sigma: f64, flattened: bool) -> Result<Matrix> {
    ensure!(sigma > 0.0 && sigma.is_finite(), Value, "sigma is {}; it must be finite and positive", number(sigma));
    let [x, y] = edges.map(|array| {
        let values = array.vector()?.comparable(ctx)?;
        let ascends = values.len() >= 2 && values.is_sorted_by(|a, b| a < b);
        ensure!(ascends, Value, "{array} must hold two or more edges of pixels, in ascending order");
        Ok(values)
    });
    let (x, y) = (x?, y?);
    summarize(ctx, diagrams, [y.len() - 1, x.len() - 1], flattened, |diagram, page| {
        let (mut across, mut up, mut pacer) = (Vec::new(), Vec::new(), ctx.pacer());
        for (&birth, &death) in diagram.births.iter().zip(&diagram.deaths) {
            masses(&x, diagram.sign() * birth, sigma, &mut across);
            masses(&y, death - birth, sigma, &mut up);
            page.chunks_mut(up.len())
                .zip(&across)
                .for_each(|(column, mass)| add_scaled(column, mass * (death - birth), &up));
            pacer.tick(page.len())?;
        }
        Ok(())
    })
}
