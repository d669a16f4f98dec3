//! Sparse matrices laid out for many products with vectors.
//!
//! Each output is a short sum of a few inputs, and a loop over so few terms mostly waits for its own end to be
//! mispredicted. So outputs with equally many terms are put side by side, four at a time, and share one loop.

use crate::array::sparse::Columns;
use crate::error::Result;
use crate::runtime::{Context, bytes_of};

/// Outputs that are summed side by side, so that no loop ends at an unpredictable point more than once for all.
const LANES: usize = 4;
/// Outputs of one task. They are ordered by their number of terms within it.
const TASK: usize = 4096;

/// Consecutive outputs in sliced ELLPACK form (Kreutzer et al. 2014).
struct Slab {
    /// For each group: where its outputs go, and its steps with a positive and with a negative sign.
    groups: Vec<([u16; LANES], [u32; 2])>,
    /// Inputs of each step. Padding points one past the last input, where a zero stands.
    sources: Vec<[u32; LANES]>,
    /// Weights of each step; empty if all entries are ±1, which the signs of the steps then carry.
    weights: Vec<[f64; LANES]>,
}

/// The transpose of a matrix, as a map from vectors to vectors.
pub(crate) struct Operator {
    slabs: Vec<Slab>,
    pub(crate) inputs: usize,
    pub(crate) outputs: usize,
    is_large: bool,
}

impl Slab {
    fn new(matrix: Columns, cols: std::ops::Range<usize>, is_unit: bool) -> Self {
        let side = |value: f64| usize::from(is_unit && value < 0.0);
        let count = |col: usize| {
            matrix.entries(col).fold([0u32; 2], |mut count, (_, value)| {
                count[side(value)] += 1;
                count
            })
        };
        let mut order: Vec<([u32; 2], u16)> = cols.clone().map(count).zip(0..).collect();
        order.sort_by_key(|&([added, subtracted], _)| u64::from(added) << 32 | u64::from(subtracted));
        let mut slab = Self { groups: Vec::new(), sources: Vec::new(), weights: Vec::new() };
        for group in order.chunks(LANES) {
            // A short last group repeats its last output.
            let members: [_; LANES] = std::array::from_fn(|lane| group[lane.min(group.len() - 1)]);
            let steps = [0, 1].map(|side| members.iter().map(|member| member.0[side]).fold(0, u32::max));
            let first = slab.sources.len();
            slab.sources.resize(first + (steps[0] + steps[1]) as usize, [matrix.rows as u32; LANES]);
            slab.weights.resize(if is_unit { 0 } else { slab.sources.len() }, [0.0; LANES]);
            for (lane, member) in members.iter().enumerate() {
                let mut next = [first, first + steps[0] as usize];
                for (row, value) in matrix.entries(cols.start + member.1 as usize) {
                    let step = &mut next[side(value)];
                    slab.sources[*step][lane] = row as u32;
                    if !is_unit {
                        slab.weights[*step][lane] = value;
                    }
                    *step += 1;
                }
            }
            slab.groups.push((members.map(|member| member.1), steps));
        }
        slab
    }

    fn apply(&self, input: &[f64], out: &mut [f64]) {
        let (mut sources, mut weights) = (&self.sources[..], self.weights.iter());
        for (targets, steps) in &self.groups {
            let mut sums = [0.0; LANES];
            let (added, subtracted);
            (added, sources) = sources.split_at(steps[0] as usize);
            (subtracted, sources) = sources.split_at(steps[1] as usize);
            if self.weights.is_empty() {
                added.iter().for_each(|from| (0..LANES).for_each(|k| sums[k] += input[from[k] as usize]));
                subtracted.iter().for_each(|from| (0..LANES).for_each(|k| sums[k] -= input[from[k] as usize]));
            } else {
                for (from, weights) in added.iter().zip(&mut weights) {
                    (0..LANES).for_each(|k| sums[k] += weights[k] * input[from[k] as usize]);
                }
            }
            (0..LANES).for_each(|k| out[targets[k] as usize] = sums[k]);
        }
    }
}

impl Operator {
    /// The map that multiplies by the transpose of `matrix`.
    pub(crate) fn transpose_of(ctx: &Context, matrix: Columns) -> Result<Self> {
        ctx.admit(bytes_of::<(u32, f64)>(matrix.value.len()), "a sparse operator")?;
        let is_unit = matrix.value.iter().all(|value| value.abs() == 1.0);
        let slabs =
            ctx.map(crate::runtime::blocks(matrix.cols(), TASK), |cols| Ok(Slab::new(matrix, cols, is_unit)))?;
        Ok(Self { slabs, inputs: matrix.rows, outputs: matrix.cols(), is_large: matrix.value.len() > 1 << 16 })
    }

    /// A zero vector to pass to [`Self::apply`]: it has one spare entry, which must stay zero.
    pub(crate) fn new_input(&self) -> Vec<f64> {
        vec![0.0; self.inputs + 1]
    }

    /// Writes the product into the first entries of `out`, and gives each finished part, with its offset, to `then`.
    pub(crate) fn apply_then(
        &self,
        ctx: &Context,
        input: &[f64],
        out: &mut [f64],
        then: impl Fn(usize, &mut [f64]) + Sync,
    ) -> Result<()> {
        debug_assert!(input.len() == self.inputs + 1 && input[self.inputs] == 0.0);
        let mut tasks = self.slabs.iter().zip(out[..self.outputs].chunks_mut(TASK)).enumerate();
        let work = |(index, (slab, out)): (usize, (&Slab, &mut [f64]))| {
            slab.apply(input, out);
            then(index * TASK, out);
            Ok(())
        };
        if self.is_large { ctx.for_each(tasks, work) } else { tasks.try_for_each(work).and_then(|()| ctx.check()) }
    }

    pub(crate) fn apply(&self, ctx: &Context, input: &[f64], out: &mut [f64]) -> Result<()> {
        self.apply_then(ctx, input, out, |_, _| {})
    }
}
