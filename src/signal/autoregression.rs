//! Time series that follow a flow along the edges of a graph.

use rand::RngExt;
use rand_distr::StandardNormal;

use crate::array::{Array, Matrix};
use crate::error::{Result, number};
use crate::network::{edge_ends, one_for_each_edge};
use crate::runtime::{Context, random_stream};
use crate::vector::add_scaled;

const STEPS: usize = 200;
const COUPLING: f64 = 0.1;

/// A vector autoregression of 200 steps, one row for each node (`VAR_graph`).
///
/// With W(i, j) the total flow on the edges from i to j ≠ i, lag l has the matrix 0.1·0.5^(l−1)·W', plus 0.1·I at
/// lag 1. The first `order` steps, and every innovation, are normal with the standard deviation `noise`.
pub fn autoregression(ctx: &Context, edges: Array, flow: Array, order: usize, noise: f64, seed: u64) -> Result<Matrix> {
    ensure!(order >= 1, Value, "order is 0; it must be at least 1");
    ensure!(noise >= 0.0 && noise.is_finite(), Value, "noise is {}; it must be finite and not negative", number(noise));
    let ends = edge_ends(ctx, edges, u32::MAX as usize)?;
    let flow = one_for_each_edge(ctx, flow, ends.len())?;
    let nodes = ends.iter().flatten().max().map_or(0, |last| last + 1);
    let mut series = ctx.result(nodes, STEPS, "the time series")?;
    for step in 0..STEPS {
        let (past, now) = series[..(step + 1) * nodes].split_at_mut(step * nodes);
        let mut rng = random_stream(seed, step as u64);
        now.fill_with(|| noise * rng.sample::<f64, _>(StandardNormal));
        if step >= order {
            let mut lagged = vec![0.0; nodes];
            for lag in 1..=order {
                add_scaled(&mut lagged, COUPLING * 0.5f64.powi(lag as i32 - 1), &past[(step - lag) * nodes..]);
            }
            ends.iter().zip(&*flow).filter(|([i, j], _)| i != j).for_each(|(&[i, j], flow)| now[j] += flow * lagged[i]);
            add_scaled(now, COUPLING, &past[(step - 1) * nodes..]);
        }
        ensure!(
            now.iter().all(|value| value.is_finite()),
            Value,
            "the series overflows at step {}; make the flow or the noise smaller",
            step + 1
        );
        ctx.check()?;
    }
    Ok(series)
}
