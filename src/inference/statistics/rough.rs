//! Products in single precision, each with a bound on its error.
//!
//! They take half the time of those in double precision. A caller uses them only to find the few comparisons that are
//! close, and makes those again exactly.
//!
//! A sum of m products, of numbers that were rounded first, errs by at most (m + 3) u times the sum of their sizes, where
//! u is 2^-24. So terms are summed in short runs, and then the runs are. The sum of sizes is at most the product of the
//! two vectors' lengths.

use pulp::{Simd, WithSimd};

use crate::inference::design::vectors::Term;
use crate::runtime::blocks;
use crate::runtime::simd::{arch, prefetch, vectorized};

/// The columns of a panel.
pub(crate) const WIDTH: usize = 32;
/// The terms of a run. So many rows of a panel stay in the first cache.
const RUN: usize = 96;
/// Vectors are multiplied in groups, whose size divides this under every instruction set.
const GROUP: usize = 6;

/// One row of a panel, or the products of its columns with one vector.
#[derive(Clone, Copy, bytemuck::Zeroable, bytemuck::Pod)]
#[repr(C, align(64))]
pub(crate) struct Rough(pub(crate) [f32; WIDTH]);

impl Rough {
    pub(crate) const ZERO: Self = Self([0.0; WIDTH]);
}

/// The most by which a product of two unit vectors with this many terms errs.
pub(crate) fn error_bound(terms: usize) -> f64 {
    1.01 * (terms.min(RUN) + terms.div_ceil(RUN) + 4) as f64 * f64::from(f32::EPSILON / 2.0)
}

/// What [`Packed::close`] adds to the error, as a share of the sum of the terms' sizes.
pub(crate) const CLOSING_ERROR: f64 = (WIDTH + 2) as f64 * f32::EPSILON as f64 / 2.0;

/// Numbers that are this small become 0, since the smallest ones are slow. That is far below the rounding of a sum.
#[inline(always)]
pub(crate) fn rounded(value: f64) -> f32 {
    if value.abs() < 1e-18 { 0.0 } else { value as f32 }
}

/// Vectors with an entry for every row, laid out run after run in the order in which a product reads them.
#[derive(Default)]
pub(crate) struct Packed {
    runs: Vec<[f32; RUN]>,
    /// The vectors, with zero ones to fill the last group.
    count: usize,
}

impl Packed {
    /// Takes the columns of a matrix with this many `rows`.
    pub(crate) fn set(&mut self, vectors: &[f64], rows: usize) {
        self.count = (vectors.len() / rows).next_multiple_of(GROUP);
        self.runs.resize(self.count * rows.div_ceil(RUN), [0.0; RUN]);
        vectorized!(for (place, vector) in vectors.chunks(rows).enumerate() {
            for (run, entries) in vector.chunks(RUN).enumerate() {
                for (out, &entry) in self.runs[run * self.count + place].iter_mut().zip(entries) {
                    *out = rounded(entry);
                }
            }
        });
    }

    /// The products of a panel with each vector, over the rows that the panel has. `out` may get a few more.
    pub(crate) fn multiply(&self, panel: &[Rough], out: &mut Vec<Rough>) {
        out.clear();
        out.resize(self.count, Rough::ZERO);
        if self.count > 0 {
            arch().dispatch(Dense { vectors: self, panel, out });
        }
    }

    /// Adds to each vector's sum the product of its `products` with its [`WIDTH`] entries from the row `first` on, which
    /// is a multiple of that. Products past the last row must be 0. See [`CLOSING_ERROR`].
    pub(crate) fn close(&self, first: usize, products: &[Rough], sums: &mut [f64]) {
        arch().dispatch(Closing { vectors: self, first, products, sums });
    }
}

/// Sums, for each vector, its entries from the row `first` on times its `products`.
struct Closing<'a> {
    vectors: &'a Packed,
    first: usize,
    products: &'a [Rough],
    sums: &'a mut [f64],
}

impl WithSimd for Closing<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let runs = &self.vectors.runs[self.first / RUN * self.vectors.count..];
        for ((sum, products), run) in self.sums.iter_mut().zip(self.products).zip(runs) {
            let entries = S::as_simd_f32s(&run[self.first % RUN..][..WIDTH]).0;
            let mut part = simd.splat_f32s(0.0);
            for (&entries, &products) in entries.iter().zip(S::as_simd_f32s(&products.0).0) {
                part = simd.mul_add_e_f32s(entries, products, part);
            }
            *sum += f64::from(simd.reduce_sum_f32s(part));
        }
    }
}

struct Dense<'a> {
    vectors: &'a Packed,
    panel: &'a [Rough],
    out: &'a mut [Rough],
}

impl Dense<'_> {
    /// A row is taken `R` registers at a time, and those sums of `G` vectors stay in registers for a whole run. All that
    /// must fit beside the row's part and a weight.
    #[inline(always)]
    fn run<S: Simd, const R: usize, const G: usize>(self, simd: S) {
        for (rows, runs) in self.panel.chunks(RUN).zip(self.vectors.runs.chunks(self.vectors.count)) {
            for (runs, out) in runs.as_chunks::<G>().0.iter().zip(self.out.as_chunks_mut::<G>().0) {
                // The processor does not see that these short runs make one stream.
                for line in (0..G * RUN).step_by(16) {
                    prefetch(runs.as_ptr().cast::<f32>().wrapping_add(2 * G * RUN + line));
                }
                for first in (0..WIDTH / S::F32_LANES).step_by(R) {
                    let mut sums = [[simd.splat_f32s(0.0); R]; G];
                    for (k, row) in (0..RUN).zip(rows) {
                        let row = &S::as_simd_f32s(&row.0).0[first..][..R];
                        for (sums, run) in sums.iter_mut().zip(runs) {
                            let weight = simd.splat_f32s(run[k]);
                            for (sum, &part) in sums.iter_mut().zip(row) {
                                *sum = simd.mul_add_e_f32s(weight, part, *sum);
                            }
                        }
                    }
                    for (out, sums) in out.iter_mut().zip(sums) {
                        for (total, sum) in S::as_mut_simd_f32s(&mut out.0).0[first..][..R].iter_mut().zip(sums) {
                            *total = simd.add_f32s(*total, sum);
                        }
                    }
                }
            }
        }
    }
}

impl WithSimd for Dense<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        match S::F32_LANES {
            8 | 16 => self.run::<S, 2, GROUP>(simd),
            4 => self.run::<S, 4, GROUP>(simd),
            _ => self.run::<S, WIDTH, 1>(simd),
        }
    }
}

/// Vectors that list their terms.
#[derive(Default)]
pub(crate) struct Listed {
    /// The rows and weights of two terms each. A vector with an odd number ends with one of no weight.
    pairs: Vec<[(u32, f32); 2]>,
    ends: Vec<usize>,
    /// The largest error of a product with a unit vector.
    pub(crate) error: f64,
}

impl Listed {
    pub(crate) fn set<'a>(&mut self, vectors: impl Iterator<Item = &'a [Term]>) {
        self.pairs.clear();
        self.ends.clear();
        self.error = 0.0;
        let term = |term: &Term| (term.subject, rounded(term.weight));
        for terms in vectors {
            self.pairs.extend(terms.chunks(2).map(|pair| [term(&pair[0]), pair.get(1).map_or((0, 0.0), term)]));
            self.ends.push(self.pairs.len());
            let length = terms.iter().map(|term| term.weight * term.weight).sum::<f64>().sqrt();
            self.error = self.error.max(length * error_bound(terms.len()));
        }
    }

    /// The products of a panel with each vector.
    pub(crate) fn multiply(&self, panel: &[Rough], out: &mut Vec<Rough>) {
        out.resize(self.ends.len(), Rough::ZERO);
        arch().dispatch(Sparse { vectors: self, panel, out });
    }
}

struct Sparse<'a> {
    vectors: &'a Listed,
    panel: &'a [Rough],
    out: &'a mut [Rough],
}

impl Sparse<'_> {
    /// The two terms of a pair go into sums of their own, so that neither waits for the other.
    #[inline(always)]
    fn run<S: Simd, const R: usize>(self, simd: S) {
        let mut start = 0;
        for (&end, out) in self.vectors.ends.iter().zip(self.out) {
            let mut totals = [simd.splat_f32s(0.0); R];
            for run in blocks(end - start, RUN / 2) {
                let mut sums = [[simd.splat_f32s(0.0); R]; 2];
                for pair in &self.vectors.pairs[start..][run] {
                    for (sums, &(row, weight)) in sums.iter_mut().zip(pair) {
                        let row = &S::as_simd_f32s(&self.panel[row as usize].0).0[..R];
                        for (sum, &part) in sums.iter_mut().zip(row) {
                            *sum = simd.mul_add_e_f32s(simd.splat_f32s(weight), part, *sum);
                        }
                    }
                }
                for (k, total) in totals.iter_mut().enumerate() {
                    *total = simd.add_f32s(*total, simd.add_f32s(sums[0][k], sums[1][k]));
                }
            }
            S::as_mut_simd_f32s(&mut out.0).0[..R].copy_from_slice(&totals);
            start = end;
        }
    }
}

impl WithSimd for Sparse<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        match S::F32_LANES {
            16 => self.run::<S, 2>(simd),
            8 => self.run::<S, 4>(simd),
            4 => self.run::<S, 8>(simd),
            _ => self.run::<S, WIDTH>(simd),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn products_stay_within_their_bound() {
        let mut rng = crate::runtime::random_stream(8, 0);
        for rows in [1, 5, RUN, RUN + 1, 1000] {
            // Entries of one sign let the errors pile up.
            let mut unit = || {
                let vector: Vec<f64> = (0..rows).map(|_| rng.random_range(0.9..1.0)).collect();
                vector.iter().map(|entry| entry / crate::vector::dot(&vector, &vector).sqrt()).collect::<Vec<f64>>()
            };
            let (columns, vectors) = ([(); WIDTH].map(|()| unit()), [(); 7].map(|()| unit()));
            let panel: Vec<Rough> =
                (0..rows).map(|row| Rough(columns.each_ref().map(|own| rounded(own[row])))).collect();
            let terms = vectors
                .each_ref()
                .map(|own| own.iter().zip(0..).map(|(&weight, subject)| Term { subject, weight }).collect::<Vec<_>>());
            let (mut packed, mut listed, mut products) = (Packed::default(), Listed::default(), [vec![], vec![]]);
            packed.set(&vectors.concat(), rows);
            packed.multiply(&panel, &mut products[0]);
            listed.set(terms.iter().map(Vec::as_slice));
            listed.multiply(&panel, &mut products[1]);
            for (vector, found) in products.iter().flat_map(|products| vectors.iter().zip(products)) {
                for (column, found) in columns.iter().zip(found.0) {
                    assert!((f64::from(found) - crate::vector::dot(vector, column)).abs() <= error_bound(rows));
                }
            }
        }
    }
}
