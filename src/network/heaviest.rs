//! The heaviest edge of each node, which is the first round of Borůvka's algorithm.

use std::ops::Range;

use pulp::{Simd, WithSimd};

use super::Network;
use super::edges::Edge;
use crate::error::Result;
use crate::runtime::simd::{larger, position, prefetch};
use crate::runtime::{Context, blocks};

/// Columns that are read at once.
const ABREAST: usize = 4;

/// Gives each node the first edge by Kruskal's rule that it has in some columns of the upper triangle.
pub(super) struct Heaviest<'a> {
    pub(super) ctx: &'a Context,
    pub(super) network: &'a Network<'a>,
    pub(super) cols: Range<usize>,
}

/// Raises `best` to the largest weight in each row of `columns`, notes `first` as the `group` of the rows where one is
/// as large, and returns the largest weight in each column. The rows must fill whole vectors.
#[inline(always)]
fn scan<S: Simd>(
    simd: S,
    columns: [&[f64]; ABREAST],
    [best, group]: [&mut [f64]; 2],
    first: f64,
    next: [*const f64; ABREAST],
) -> [f64; ABREAST] {
    let (first, none) = (simd.splat_f64s(first), simd.splat_f64s(f64::INFINITY));
    let best = S::as_mut_simd_f64s(best).0;
    let group = &mut S::as_mut_simd_f64s(group).0[..best.len()];
    let mut vectors = [&[][..]; ABREAST];
    for (vectors, column) in vectors.iter_mut().zip(columns) {
        *vectors = &S::as_simd_f64s(column).0[..best.len()];
    }
    let mut tops = [simd.splat_f64s(f64::NEG_INFINITY); ABREAST];
    for at in 0..best.len() {
        let mut weight = vectors[0][at];
        for k in 0..ABREAST {
            prefetch(next[k].wrapping_add(at * S::F64_LANES));
            tops[k] = simd.max_f64s(tops[k], vectors[k][at]);
            if k > 0 {
                weight = simd.max_f64s(weight, vectors[k][at]);
            }
        }
        // Groups descend, so the latest has the smallest index; a minimum avoids a slow masked store.
        group[at] = simd.min_f64s(group[at], simd.select_f64s(simd.less_than_f64s(weight, best[at]), none, first));
        best[at] = simd.max_f64s(best[at], weight);
    }
    let mut largest = [0.0; ABREAST];
    for (largest, top) in largest.iter_mut().zip(tops) {
        *largest = simd.reduce_max_f64s(top);
    }
    largest
}

impl WithSimd for Heaviest<'_> {
    type Output = Result<Vec<Edge>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self { ctx, network, cols } = self;
        let mut edges = vec![Edge::NONE; network.nodes];
        let (mut best, mut group) = (vec![f64::NEG_INFINITY; cols.end], vec![f64::INFINITY; cols.end]);
        let (mut buffers, mut pacer) = ([const { Vec::new() }; ABREAST], ctx.pacer());
        // Backwards, a node's row is complete before its column, which is searched only if it wins.
        for span in blocks(cols.len(), ABREAST).rev() {
            let (first, count) = (cols.start + span.start, span.len());
            let (mut columns, mut next) = ([&[][..]; ABREAST], [std::ptr::null(); ABREAST]);
            for (k, buffer) in buffers.iter_mut().enumerate() {
                // Missing columns repeat the last.
                columns[k] = network.above(first + k.min(count - 1), buffer);
                next[k] = network.upcoming((first + k).saturating_sub(ABREAST), columns[k]);
            }
            let whole = first - first % S::F64_LANES;
            let tops = scan(simd, columns, [&mut best[..whole], &mut group], first as f64, next);
            for k in (0..count).rev() {
                let (j, column, mut weight) = (first + k, columns[k], tops[k]);
                for i in whole..j {
                    weight = larger(weight, column[i]);
                    if column[i] >= best[i] {
                        (best[i], group[i]) = (column[i], first as f64);
                    }
                }
                if weight >= best[j]
                    && let Some(i) = position(column, |other| other == weight)
                {
                    edges[j] = Edge { i: i as u32, j: j as u32, weight: column[i] };
                }
            }
            pacer.tick(ABREAST * first)?;
        }
        for (i, edge) in edges[..cols.end].iter_mut().enumerate().filter(|(_, edge)| **edge == Edge::NONE) {
            let later = ((group[i] as usize).max(i + 1)..cols.end).map(|j| (j, network.matrix.get(i, j)));
            if let Some((j, weight)) = later.take(ABREAST).find(|&(_, weight)| weight == best[i]) {
                *edge = Edge { i: i as u32, j: j as u32, weight };
            }
        }
        Ok(edges)
    }
}
