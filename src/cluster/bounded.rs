//! Iterations of k-means that look only at the points which may move (Elkan 2003).
//!
//! Each point keeps a bound above its distance to its own mean, and bounds below those to the others. When the means move,
//! the bounds loosen by as much. A point whose bounds do not cross stays, and is not read. The means and the objective
//! are updated by the points that move, so the iterations are those of the plain method but for rounding.

use crate::error::Result;
use crate::runtime::Context;
use crate::vector::{add_scaled, squared_distance};

/// A point moves only if that shrinks its squared distance by this factor, so that ties cannot make it go back and forth.
pub(super) const GAIN: f64 = 1.0 - 1e-12;
/// Bounds that are this close are not trusted.
const MARGIN: f64 = 1.0 + 1e-9;

/// A clustering between two iterations.
pub(super) struct Bounded<'a> {
    vectors: &'a [&'a [f64]],
    labels: Vec<usize>,
    means: Vec<Vec<f64>>,
    /// For each point, a bound on the distance to each mean: from above for its own, and else from below.
    bounds: Vec<f64>,
}

impl<'a> Bounded<'a> {
    /// `squares` are the squared distances of all points to the `means`, one mean after another.
    pub(super) fn new(vectors: &'a [&'a [f64]], labels: Vec<usize>, means: Vec<Vec<f64>>, squares: &[f64]) -> Self {
        let count = vectors.len();
        let bounds = (0..count).flat_map(|point| squares[point..].iter().step_by(count).map(|square| square.sqrt()));
        Self { vectors, labels, means, bounds: bounds.collect() }
    }

    /// Takes the `moved` labels, and moves the means to them. Returns by how much that lowers the objective.
    fn accept(&mut self, moved: &[usize]) -> f64 {
        let clusters = self.means.len();
        let mut shifts = vec![vec![0.0; self.means[0].len()]; clusters];
        let mut sizes = vec![0.0; clusters];
        let mut arrivals = vec![0.0; clusters];
        for ((vector, &from), &to) in self.vectors.iter().zip(&self.labels).zip(moved) {
            sizes[to] += 1.0;
            for (cluster, sign) in [(from, -1.0), (to, 1.0)].into_iter().filter(|_| from != to) {
                add_scaled(&mut shifts[cluster], sign, vector);
                arrivals[cluster] += sign;
            }
        }
        self.labels.copy_from_slice(moved);
        let mut gain = 0.0;
        let mut lengths = Vec::new();
        for (cluster, (mean, shift)) in self.means.iter_mut().zip(&mut shifts).enumerate() {
            add_scaled(shift, -arrivals[cluster], mean);
            add_scaled(mean, 1.0 / sizes[cluster], shift);
            let square = crate::vector::dot(shift, shift) / sizes[cluster];
            gain += square;
            lengths.push((square / sizes[cluster]).sqrt());
        }
        for (bounds, &own) in self.bounds.chunks_mut(clusters).zip(moved) {
            for (cluster, (bound, length)) in bounds.iter_mut().zip(&lengths).enumerate() {
                *bound += if cluster == own { *length } else { -length };
            }
        }
        gain
    }

    /// The nearest mean of each point, and by how much going there lowers the objective.
    fn nearest(&mut self) -> (Vec<usize>, f64) {
        let mut moved = self.labels.clone();
        let mut gain = 0.0;
        for ((vector, bounds), best) in
            self.vectors.iter().zip(self.bounds.chunks_mut(self.means.len())).zip(&mut moved)
        {
            let own = *best;
            let mut square = None;
            for other in (0..bounds.len()).filter(|&other| other != own) {
                if bounds[other] > MARGIN * bounds[*best] {
                    continue;
                }
                let least = *square.get_or_insert_with(|| squared_distance(vector, &self.means[own]));
                bounds[*best] = least.sqrt();
                if bounds[other] <= MARGIN * bounds[*best] {
                    let found = squared_distance(vector, &self.means[other]);
                    bounds[other] = found.sqrt();
                    if found < least * GAIN {
                        gain += least - found;
                        square = Some(found);
                        *best = other;
                    }
                }
            }
        }
        (moved, gain)
    }

    /// Goes on from the `moved` labels, whose `objective` is that around the present means, until no point moves, a
    /// cluster would be empty, or the `history` is full. Returns the last labels, which are not yet in the history.
    pub(super) fn iterate(
        mut self,
        ctx: &Context,
        mut moved: Vec<usize>,
        mut objective: f64,
        history: &mut Vec<f64>,
        most: usize,
    ) -> Result<Vec<usize>> {
        let start = objective;
        loop {
            objective -= self.accept(&moved);
            let (next, gain) = self.nearest();
            let mut is_used = vec![false; self.means.len()];
            next.iter().for_each(|&cluster| is_used[cluster] = true);
            // An objective that is mostly the difference of larger ones has to be computed afresh.
            if next == moved || is_used.contains(&false) || history.len() + 1 >= most || objective < 1e-2 * start {
                return Ok(moved);
            }
            history.push(objective);
            objective -= gain;
            moved = next;
            ctx.check()?;
        }
    }
}
