//! Whether a matrix is a known Laplacian with its rows and columns reordered and rescaled.
//!
//! The order is found by colour refinement (Weisfeiler and Leman 1968). Every row of both matrices gets a colour from its
//! entries, and then again and again from the colours of its neighbours. Two rows that alone share a colour belong
//! together. Where the complex is symmetric the colours stall, and one pair is matched at will. A wrong guess costs only
//! time, because every entry is compared in the end.

use crate::array::Sparse;
use crate::array::sparse::{Columns, Held};
use crate::error::Result;
use crate::hodge::laplacian::laplacian;
use crate::runtime::Context;

/// The search gives up after reading the entries this many times.
const MOST_READINGS: usize = 100;

fn entry(matrix: Columns, row: usize, col: usize) -> Option<f64> {
    matrix.indices(col).binary_search(&row).ok().map(|k| matrix.value[matrix.start[col] + k])
}

/// Whether `given(order[i], order[j]) = left[i] * own(i, j) * right[j]` for some nonzero factors.
///
/// One factor in each connected part is free. The others follow along the entries, and the rest of the entries test them.
fn is_rescaled(ctx: &Context, own: Columns, given: Columns, order: &[usize]) -> Result<bool> {
    let (mut factors, mut queue, mut pacer) =
        (vec![[0.0; 2]; own.rows], std::collections::VecDeque::new(), ctx.pacer());
    let ratio = |i: usize, j: usize, own: f64| entry(given, order[i], order[j]).map_or(f64::NAN, |given| given / own);
    let with_left = |i: usize, left: f64| [left, ratio(i, i, entry(own, i, i).unwrap_or(f64::NAN)) / left];
    for root in (0..own.rows).filter(|&root| !own.indices(root).is_empty()) {
        if factors[root][0] == 0.0 {
            factors[root] = with_left(root, 1.0);
            queue.push_back(root);
        }
        while let Some(j) = queue.pop_front() {
            for (i, value) in own.entries(j) {
                let left = ratio(i, j, value) / factors[j][1];
                if factors[i][0] == 0.0 {
                    factors[i] = with_left(i, left);
                    queue.push_back(i);
                }
                if !left.is_normal() || (left / factors[i][0] - 1.0).abs() > 1e-13 {
                    return Ok(false);
                }
            }
            pacer.tick(16 * own.indices(j).len())?;
        }
    }
    Ok(true)
}

/// Scrambles the bits of a number, by the finaliser of SplitMix64.
fn mix(value: u64) -> u64 {
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (value ^ value >> 31).wrapping_add(0x9e37_79b9_7f4a_7c15)
}

/// The colours of one matrix's rows.
struct Colouring<'a> {
    matrix: Columns<'a>,
    colours: Vec<u64>,
    /// The rows that have no partner yet, by colour.
    tied: Vec<usize>,
}

impl<'a> Colouring<'a> {
    /// Starts from what rescaling keeps: for each entry, the product of its two diagonal entries over its square.
    fn new(matrix: Columns<'a>) -> Self {
        let diagonal: Vec<f64> = (0..matrix.rows).map(|k| entry(matrix, k, k).unwrap_or(0.0)).collect();
        let label = |i: usize, j: usize, value: f64| mix((diagonal[i] / value * (diagonal[j] / value) + 0.5) as u64);
        let colour = |j: usize| mix(matrix.entries(j).map(|(i, value)| label(i, j, value)).fold(0, u64::wrapping_add));
        Self { matrix, colours: (0..matrix.rows).map(colour).collect(), tied: (0..matrix.rows).collect() }
    }

    /// Gives each tied row a colour from its own and its neighbours'. Returns the entries read.
    fn refine(&mut self) -> Result<usize> {
        let around =
            |row: usize| self.matrix.indices(row).iter().map(|&other| self.colours[other]).fold(0, u64::wrapping_add);
        let mut next: Vec<(u64, usize)> =
            self.tied.iter().map(|&row| (mix(mix(self.colours[row]) ^ around(row)), row)).collect();
        next.sort_unstable();
        next.iter().for_each(|&(colour, row)| self.colours[row] = colour);
        self.tied = next.into_iter().map(|(_, row)| row).collect();
        Ok(self.tied.iter().map(|&row| 1 + self.matrix.indices(row).len()).sum())
    }
}

/// For each row of `own`, the row of `given` that seems to be its copy.
fn guess_order(ctx: &Context, own: Columns, given: Columns) -> Result<Option<Vec<usize>>> {
    let (mut a, mut b) = ctx.join(|| Ok(Colouring::new(own)), || Ok(Colouring::new(given)))?;
    let (mut order, mut classes_before, mut read) = (vec![usize::MAX; own.rows], 0, 0);
    while !a.tied.is_empty() {
        read += ctx.join(|| a.refine(), || b.refine())?.0;
        let pairs: Vec<(u64, usize, usize)> = a.tied.iter().zip(&b.tied).map(|(&i, &j)| (a.colours[i], i, j)).collect();
        if pairs.iter().any(|&(colour, _, j)| b.colours[j] != colour)
            || read > MOST_READINGS * (own.index.len() + 10_000)
        {
            return Ok(None);
        }
        let classes: Vec<_> = pairs.chunk_by(|a, b| a.0 == b.0).collect();
        let (has_stalled, mut may_guess) = (classes.len() == classes_before, true);
        classes_before = classes.len();
        for class in classes {
            // Rows whose neighbours all have partners can be matched in any order.
            let is_free = || {
                class.iter().all(|&(_, row, _)| {
                    own.indices(row).iter().all(|&other| other == row || order[other] != usize::MAX)
                })
            };
            let matched = match class.len() {
                1 => class,
                _ if has_stalled && is_free() => class,
                _ if has_stalled && std::mem::take(&mut may_guess) => &class[..1],
                _ => continue,
            };
            for &(colour, i, j) in matched {
                (order[i], a.colours[i], b.colours[j]) = (j, mix(colour ^ i as u64), mix(colour ^ i as u64));
            }
            classes_before -= usize::from(matched.len() == class.len());
        }
        (a.tied, b.tied) = pairs.iter().filter(|pair| order[pair.1] == usize::MAX).map(|pair| (pair.1, pair.2)).unzip();
    }
    Ok(Some(order))
}

/// Compares each open matrix with the Laplacian of its level, in the order that `order` proposes.
fn compare(
    ctx: &Context,
    boundaries: &[Sparse],
    given: &[Held],
    open: &[bool],
    order: impl Fn(Columns, Columns) -> Result<Option<Vec<usize>>>,
) -> Result<Vec<bool>> {
    let matches = |k: usize| {
        let own = laplacian(ctx, k.checked_sub(1).map(|below| boundaries[below].view()), Some(boundaries[k].view()))?;
        if own.view() == given[k].view() || own.nnz() != given[k].nnz() {
            return Ok(own.nnz() == given[k].nnz());
        }
        let (own, given) = (Columns::of(own.view()), Columns::of(given[k].view()));
        order(own, given)?.map_or(Ok(false), |order| is_rescaled(ctx, own, given, &order))
    };
    (0..given.len()).map(|k| if open[k] { matches(k) } else { Ok(false) }).collect()
}

/// Which matrices are the Laplacians of `boundaries`, rescaled.
pub(super) fn in_same_order(ctx: &Context, boundaries: &[Sparse], given: &[Held], open: &[bool]) -> Result<Vec<bool>> {
    compare(ctx, boundaries, given, open, |own, _| Ok(Some((0..own.rows).collect())))
}

/// Which matrices are the Laplacians of `boundaries`, reordered and rescaled.
pub(super) fn in_any_order(ctx: &Context, boundaries: &[Sparse], given: &[Held], open: &[bool]) -> Result<Vec<bool>> {
    compare(ctx, boundaries, given, open, |own, given| guess_order(ctx, own, given))
}
