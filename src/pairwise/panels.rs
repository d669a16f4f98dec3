//! A block of entries of many vectors, packed into panels that hold one vector in each lane.

use std::ops::Range;

use pulp::Simd;

use crate::runtime::simd::{LINE_SLACK, lanes, lanes_mut, line_start};

/// Entries of each vector that are packed at once.
pub(super) const DEPTH: usize = 256;
/// Panels are padded with zeros to a multiple of this many entries, which a kernel takes in one turn of its loop.
pub(super) const UNROLL: usize = 4;
/// The room of a panel. A power of two would make the panels that are read together compete for the same cache sets.
const STRIDE: usize = DEPTH + 10;

/// What is kept beside a panel of residuals.
#[derive(Clone, Copy, Default)]
pub(super) struct Moments<V> {
    /// The value in the middle of the span.
    pub(super) offset: V,
    pub(super) sum: V,
    pub(super) squares: V,
}

pub(super) struct Panels<'a, S: Simd> {
    pub(super) values: &'a mut [[S::f64s; STRIDE]],
    /// One for each panel; they count only if it holds residuals.
    pub(super) moments: Vec<Moments<S::f64s>>,
    /// The same, one for each vector.
    pub(super) each: Vec<Moments<f64>>,
}

impl<'a, S: Simd> Panels<'a, S> {
    /// Room for `count` vectors.
    #[inline(always)]
    pub(super) fn new(buffer: &'a mut Vec<f64>, count: usize) -> Self {
        let count = count.next_multiple_of(S::F64_LANES);
        buffer.resize(buffer.len().max(count * STRIDE + LINE_SLACK), 0.0);
        let (aligned, zero) = (line_start(buffer), bytemuck::Zeroable::zeroed());
        Self {
            values: S::as_mut_simd_f64s(&mut buffer[aligned..][..count * STRIDE]).0.as_chunks_mut().0,
            moments: vec![Moments { offset: zero, sum: zero, squares: zero }; count / S::F64_LANES],
            each: vec![Moments::default(); count],
        }
    }

    /// Takes in a span of `vectors`; the last one fills the lanes that are left over. Given a `trend`, each vector loses
    /// its middle value and then that trend.
    #[inline(always)]
    pub(super) fn pack(&mut self, simd: S, vectors: &[&[f64]], span: Range<usize>, trend: Option<&[f64]>) {
        let len = span.len();
        for (index, (panel, moments)) in self.values.iter_mut().zip(&mut self.moments).enumerate() {
            panel[len..len.next_multiple_of(UNROLL)].fill(simd.splat_f64s(0.0));
            let mut sources = [&[][..]; 8];
            for (lane, source) in sources[..S::F64_LANES].iter_mut().enumerate() {
                *source = &vectors[(index * S::F64_LANES + lane).min(vectors.len() - 1)][span.start..][..len];
            }
            let Some(trend) = trend else {
                for (at, entry) in panel[..len].iter_mut().enumerate() {
                    *entry = gather(simd, &sources, at);
                }
                continue;
            };
            *moments = residuals(simd, panel, &sources, &trend[..len]);
            for (lane, each) in self.each[index * S::F64_LANES..][..S::F64_LANES].iter_mut().enumerate() {
                let own = |values| lanes::<S>(values)[lane];
                *each =
                    Moments { offset: own(&moments.offset), sum: own(&moments.sum), squares: own(&moments.squares) };
            }
        }
    }
}

/// Fills a panel with what is left of `sources` without their middle values and the trend.
///
/// A function of its own keeps the caller from competing for the registers.
#[inline(never)]
fn residuals<S: Simd>(simd: S, panel: &mut [S::f64s], sources: &[&[f64]; 8], trend: &[f64]) -> Moments<S::f64s> {
    simd.vectorize(
        #[inline(always)]
        || {
            let (len, mut sources) = (trend.len(), *sources);
            sources[..S::F64_LANES].iter_mut().for_each(|source| *source = &source[..len]);
            let (panel, offset, zero) = (&mut panel[..len], gather(simd, &sources, len / 2), simd.splat_f64s(0.0));
            let (mut sum, mut squares) = (zero, zero);
            for at in 0..len {
                panel[at] =
                    simd.sub_f64s(simd.sub_f64s(gather(simd, &sources, at), offset), simd.splat_f64s(trend[at]));
                (sum, squares) = (simd.add_f64s(sum, panel[at]), simd.mul_add_e_f64s(panel[at], panel[at], squares));
            }
            Moments { offset, sum, squares }
        },
    )
}

#[inline(always)]
fn gather<S: Simd>(simd: S, sources: &[&[f64]], at: usize) -> S::f64s {
    let mut vector = simd.splat_f64s(0.0);
    lanes_mut::<S>(&mut vector).iter_mut().zip(sources).for_each(|(lane, source)| *lane = source[at]);
    vector
}
