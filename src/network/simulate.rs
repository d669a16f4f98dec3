//! Random networks.

use rand::RngExt;
use rand_distr::{ChiSquared, StandardNormal};

use crate::array::Matrix;
use crate::discrete::pairs;
use crate::error::Result;
use crate::runtime::{Context, bytes_of, random_stream};
use crate::vector::dot;

/// A draw from the uniform distribution on correlation matrices (`randcorr`).
///
/// The correlation matrix of a Wishart matrix with `nodes + 1` degrees of freedom has that distribution (Barnard,
/// McCulloch and Meng 2000); Bartlett's decomposition gives its Cholesky factor.
pub fn random_correlation(ctx: &Context, nodes: usize, seed: u64) -> Result<Matrix> {
    ensure!(nodes >= 2, Value, "p is {nodes}; it must be at least 2");
    let mut out = ctx.result(nodes, nodes, "the correlation matrix")?;
    ctx.admit(bytes_of::<f64>(pairs(nodes + 1)), "the Cholesky factor")?;
    let factor = ctx.map(0..nodes, |i| {
        let mut rng = random_stream(seed, i as u64);
        let mut row: Vec<f64> = (0..=i).map(|_| rng.sample(StandardNormal)).collect();
        row[i] = rng.sample(ChiSquared::new((nodes + 1 - i) as f64).expect("positive degrees of freedom")).sqrt();
        let length = dot(&row, &row).sqrt();
        row.iter_mut().for_each(|value| *value /= length);
        Ok(row)
    })?;
    ctx.begin("correlations", nodes as u64);
    ctx.for_each(out.chunks_mut(16 * nodes).enumerate(), |(block, columns)| {
        for (i, row) in factor.iter().enumerate() {
            for (j, column) in (16 * block..).zip(columns.chunks_mut(nodes)) {
                column[i] = if i == j { 1.0 } else { dot(&row[..=i.min(j)], &factor[j][..=i.min(j)]) };
            }
        }
        ctx.advance(16)
    })?;
    Ok(out)
}
