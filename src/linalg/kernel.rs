//! The dimension of a semidefinite matrix's kernel, as the rank of the projections of random vectors onto it.

use std::array::from_fn;

use rand::RngExt;
use rand_distr::StandardNormal;

use crate::array::sparse::Columns;
use crate::error::Result;
use crate::runtime::simd::vectorized;
use crate::runtime::{Context, bytes_of, random_stream};
use crate::vector::{divide, dot, orthogonalize};

/// Vectors that are iterated together, so that one reading of the matrix serves all.
const LANES: usize = 8;
/// Blocks of lanes between two looks at the rank.
const BLOCKS: usize = 2;

type Lanes = [f64; LANES];

#[inline(always)]
fn add_product(total: &mut Lanes, a: Lanes, b: Lanes) {
    for lane in 0..LANES {
        total[lane] += a[lane] * b[lane];
    }
}

/// Multiplies by the symmetric matrix, and returns each lane's product of input and output.
#[inline(always)]
fn multiply(matrix: Columns, input: &[Lanes], out: &mut [Lanes]) -> Lanes {
    let mut energy = [0.0; LANES];
    for (col, out) in out.iter_mut().enumerate() {
        let mut sum = [0.0; LANES];
        for (row, value) in matrix.entries(col) {
            add_product(&mut sum, [value; LANES], input[row]);
        }
        add_product(&mut energy, sum, input[col]);
        *out = sum;
    }
    energy
}

/// Removes from each lane its part in the range, by conjugate gradients; `false` if the matrix is not semidefinite.
#[inline(always)]
fn project(ctx: &Context, matrix: Columns, zero: f64, vectors: &mut [Lanes]) -> Result<bool> {
    let (mut residual, mut image, mut size) = (vectors.to_vec(), vectors.to_vec(), [0.0; LANES]);
    multiply(matrix, vectors, &mut residual);
    residual.iter().for_each(|&entry| add_product(&mut size, entry, entry));
    let (mut direction, goal) = (residual.clone(), zero * zero * matrix.rows as f64);
    for _ in 0..10 * matrix.rows + 100 {
        let is_open = size.map(|size| size > goal);
        if !is_open.contains(&true) {
            return Ok(true);
        }
        let energy = multiply(matrix, &direction, &mut image);
        if (0..LANES).any(|lane| is_open[lane] && energy[lane] <= 0.0) {
            return Ok(false);
        }
        let step: Lanes = from_fn(|lane| if is_open[lane] { -size[lane] / energy[lane] } else { 0.0 });
        let before = std::mem::take(&mut size);
        for (residual, &image) in residual.iter_mut().zip(&image) {
            add_product(residual, step, image);
            add_product(&mut size, *residual, *residual);
        }
        let carry: Lanes = from_fn(|lane| if is_open[lane] { size[lane] / before[lane] } else { 0.0 });
        for ((vector, direction), &residual) in vectors.iter_mut().zip(&mut direction).zip(&residual) {
            let old = std::mem::replace(direction, residual);
            add_product(vector, step, old);
            add_product(direction, carry, old);
        }
        ctx.check()?;
    }
    ctx.warn("accuracy", "the search for the kernel did not converge; its dimension may be too large".to_owned());
    Ok(true)
}

/// Eigenvalues of about `zero` or less count as zero. `None` if the matrix turns out not to be semidefinite.
pub(super) fn kernel_dimension(ctx: &Context, matrix: Columns, zero: f64) -> Result<Option<usize>> {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    ctx.begin("kernel vectors", 0);
    loop {
        let known = basis.len();
        ctx.admit(bytes_of::<f64>((known + LANES * BLOCKS) * matrix.rows), "a basis of the kernel")?;
        let blocks = ctx.map(known..known + BLOCKS, |stream| {
            let mut rng = random_stream(0, stream as u64);
            let mut block: Vec<Lanes> = (0..matrix.rows).map(|_| from_fn(|_| rng.sample(StandardNormal))).collect();
            Ok(vectorized!(project(ctx, matrix, zero, &mut block))?.then_some(block))
        })?;
        let Some(blocks) = blocks.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        for (block, lane) in blocks.iter().flat_map(|block| (0..LANES).map(move |lane| (block, lane))) {
            let mut vector: Vec<f64> = block.iter().map(|entry| entry[lane]).collect();
            orthogonalize(&mut vector, &basis);
            // While part of the kernel is still unfound, what is left of a random vector has a length near one or more.
            // Once all is found, only rounding errors are left.
            let length = dot(&vector, &vector).sqrt();
            if length > 1e-2 {
                divide(&mut vector, length);
                basis.push(vector);
            }
            ctx.check()?;
        }
        // A direction is missed only if it is that short in six or more independent vectors.
        if basis.len() + 6 <= known + LANES * BLOCKS {
            return Ok(Some(basis.len()));
        }
    }
}
