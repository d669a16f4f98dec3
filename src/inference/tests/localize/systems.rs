//! The mean weights within and between systems of regions, such as the default-mode and the visual network.

use crate::array::Matrix;
use crate::error::Result;
use crate::labels::Labels;
use crate::network::Network;
use crate::runtime::{Context, bytes_of};

/// The pairs of systems that have an edge, in lexicographic order.
pub(super) struct SystemPairs<'a> {
    /// The system of each region.
    codes: &'a [usize],
    systems: usize,
    /// The two systems of each pair, the lower first, and the number of their edges.
    pairs: Vec<([usize; 2], f64)>,
}

impl<'a> SystemPairs<'a> {
    pub(super) fn new(ctx: &Context, labels: &'a Labels, nodes: usize) -> Result<Self> {
        let given = labels.codes().len();
        ensure!(
            given == nodes,
            Shape,
            "{labels} has length {given}; it must name the system of each of the {nodes} regions"
        );
        labels.warn_of_slips(ctx);
        let sizes = labels.sizes();
        let systems = sizes.len();
        ctx.admit(bytes_of::<[f64; 4]>(systems * systems), "the pairs of systems")?;
        let mut pairs = Vec::new();
        for a in 0..systems {
            for b in a..systems {
                let edges = if a == b { crate::discrete::pairs(sizes[a]) } else { sizes[a] * sizes[b] };
                pairs.extend((edges > 0).then_some(([a, b], edges as f64)));
            }
        }
        Ok(Self { codes: labels.codes(), systems, pairs })
    }

    pub(super) fn len(&self) -> usize {
        self.pairs.len()
    }

    /// A row for each pair, with the systems numbered from 1.
    pub(super) fn table(&self) -> Matrix {
        Matrix::from_rows(&self.pairs.iter().map(|(ends, _)| ends.map(|end| (end + 1) as f64)).collect::<Vec<_>>())
    }

    /// Writes the mean weight of each pair in one network.
    pub(super) fn means(&self, network: &Network, buffer: &mut Vec<f64>, out: &mut [f64]) {
        // Dividing by a power of two above the number of edges is exact, and keeps every sum finite.
        let scale = (network.nodes * network.nodes).next_power_of_two() as f64;
        let mut sums = vec![0.0; self.systems * self.systems];
        for later in 1..network.nodes {
            let row = &mut sums[self.codes[later] * self.systems..][..self.systems];
            for (weight, &system) in network.above(later, buffer).iter().zip(self.codes) {
                row[system] += weight / scale;
            }
        }
        for (mean, &([a, b], edges)) in out.iter_mut().zip(&self.pairs) {
            let mirrored = if a == b { 0.0 } else { sums[b * self.systems + a] };
            *mean = (sums[a * self.systems + b] + mirrored) / edges * scale;
        }
    }
}
