//! Distances in fixed point, where sums are exact and so do not depend on the order of their terms.
//!
//! That is what makes a relabelling that lands on the observed groups give the observed statistic, bit for bit.

use std::ops::{Add, BitAnd, Sub};

use bytemuck::Zeroable;

use crate::discrete::pairs;
use crate::error::Result;
use crate::network::Network;
use crate::runtime::Context;
use crate::runtime::simd::{LINE_SLACK, line_start};
use crate::vector::{binary_unit, largest_magnitude};

/// An integer type for fixed-point sums.
pub(crate) trait Word:
    Copy
    + Ord
    + Send
    + Sync
    + Default
    + From<i64>
    + Zeroable
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
{
    /// The sum of all magnitudes is scaled to below 2 to this power, which leaves room for intermediate results.
    const USED_BITS: i32;
    fn round(value: f64) -> Self;
    fn real(self) -> f64;
}

macro_rules! words {
    ($($word:ty),+) => {$(
        impl Word for $word {
            const USED_BITS: i32 = <$word>::BITS as i32 - 3;
            fn round(value: f64) -> Self {
                value.round() as Self
            }
            #[inline(always)]
            fn real(self) -> f64 {
                self as f64
            }
        }
    )+};
}
words!(i64, i128);

/// A symmetric matrix with a zero diagonal.
pub(crate) struct Fixed<W> {
    pub(crate) n: usize,
    /// The distance between rows, a multiple of 8.
    pub(crate) stride: usize,
    entries: Vec<W>,
    /// Where the first row starts, on a cache line.
    offset: usize,
    pub(crate) row_sums: Vec<W>,
    /// The sum over all unordered pairs.
    pub(crate) total: W,
    /// What an entry of 1 stands for. Statistics that are ratios do not need it.
    pub(crate) unit: f64,
}

impl<W: Word> Fixed<W> {
    fn new(ctx: &Context, scaled: &Scaled, place: &[usize]) -> Result<Self> {
        let (n, stride) = (place.len(), place.len().next_multiple_of(8));
        let mut entries: Vec<W> = ctx.zeros(n * stride + LINE_SLACK, "the distances in fixed point")?;
        let offset = line_start(&entries);
        let (mut row_sums, mut total) = (vec![W::default(); n], W::default());
        let mut units = scaled.units::<W>();
        for (j, &b) in place.iter().enumerate() {
            for (&a, units) in place[..j].iter().zip(&mut units) {
                let word = W::round(units);
                (entries[offset + a * stride + b], entries[offset + b * stride + a]) = (word, word);
                (row_sums[a], row_sums[b], total) = (row_sums[a] + word, row_sums[b] + word, total + word);
            }
            ctx.check()?;
        }
        Ok(Self { n, stride, entries, offset, row_sums, total, unit: libm::ldexp(1.0, scaled.exponent - W::USED_BITS) })
    }

    /// From the upper triangle, column by column. Subject k moves to `place[k]`.
    pub(crate) fn from_upper(ctx: &Context, upper: Vec<f64>, place: &[usize]) -> Result<Self> {
        Self::new(ctx, &Scaled::of(upper), place)
    }

    /// One row, padded with zeros to `stride`.
    #[inline(always)]
    pub(crate) fn row(&self, subject: usize) -> &[W] {
        &self.entries[self.offset + subject * self.stride..][..self.stride]
    }

    /// The sum over the unordered pairs of `members`.
    #[inline]
    pub(crate) fn among(&self, members: &[u32]) -> W {
        let (quads, rest) = members.as_chunks::<4>();
        let mut sums = [W::default(); 4];
        for (index, quad) in quads.iter().enumerate() {
            let rows = quad.map(|member| self.row(member as usize));
            for &other in &members[4 * index + 4..] {
                (0..4).for_each(|k| sums[k] = sums[k] + rows[k][other as usize]);
            }
            sums[0] = sums[0] + self.among_few(quad);
        }
        sums.into_iter().fold(self.among_few(rest), W::add)
    }

    #[inline(always)]
    fn among_few(&self, members: &[u32]) -> W {
        (1..members.len()).fold(W::default(), |sum, k| {
            let row = self.row(members[k] as usize);
            members[..k].iter().fold(sum, |sum, &other| sum + row[other as usize])
        })
    }

    /// The sum over the pairs with exactly one subject in `members`.
    #[inline]
    pub(crate) fn cut(&self, members: &[u32]) -> W {
        let inside = self.among(members);
        members.iter().fold(W::default(), |sum, &member| sum + self.row_sums[member as usize]) - inside - inside
    }

    /// The statistic, given the sum between the groups.
    #[inline(always)]
    pub(crate) fn ratio(&self, between: W) -> f64 {
        between.real() / (self.total - between).real()
    }
}

/// The values times a power of two. It is applied in two halves, since the whole may be beyond a double.
fn times_two_to(values: &[f64], power: i32) -> impl Iterator<Item = f64> {
    let [first, second] = [power / 2, power - power / 2].map(|half| libm::ldexp(1.0, half));
    values.iter().map(move |value| value * first * second)
}

/// The upper triangle column by column, and a power of two that bounds the sum of its magnitudes.
struct Scaled {
    values: Vec<f64>,
    exponent: i32,
}

impl Scaled {
    fn new(ctx: &Context, distances: &Network, to_square: bool) -> Result<Self> {
        let (mut values, mut buffer) =
            (ctx.reserve(pairs(distances.nodes), "the distances in fixed point")?, Vec::new());
        (1..distances.nodes).for_each(|col| values.extend_from_slice(distances.above(col, &mut buffer)));
        if largest_magnitude(&values) == 0.0 {
            ctx.warn("accuracy", format!("every distance in {distances} is zero, so the statistic is 0/0"));
        }
        if to_square {
            let unit = binary_unit(largest_magnitude(&values));
            values.iter_mut().for_each(|value| *value = (*value / unit).powi(2));
        }
        Ok(Self::of(values))
    }

    fn of(values: Vec<f64>) -> Self {
        let largest = libm::frexp(largest_magnitude(&values)).1;
        let sum: f64 = times_two_to(&values, -largest).map(f64::abs).sum();
        Self { values, exponent: largest + libm::frexp(sum).1 }
    }

    fn units<W: Word>(&self) -> impl Iterator<Item = f64> {
        times_two_to(&self.values, W::USED_BITS - self.exponent)
    }

    /// Whether rounding to `W` keeps about 14 digits in every sum of `terms` entries.
    fn fits<W: Word>(&self, terms: usize) -> bool {
        const NEEDED: f64 = (1u64 << 45) as f64;
        let harmless = |(units, &value): (f64, &f64)| value == 0.0 || units != 0.0 && units.fract() == 0.0;
        if terms == 0 || self.units::<W>().zip(&self.values).all(harmless) {
            return true;
        }
        let mut sizes: Vec<f64> = self.units::<W>().map(f64::abs).collect();
        sizes.select_nth_unstable_by(terms - 1, f64::total_cmp);
        sizes[..terms].iter().sum::<f64>() >= NEEDED * (terms as f64).sqrt()
    }
}

/// Distances in the narrowest word that keeps their accuracy.
pub(crate) enum AnyFixed {
    Narrow(Fixed<i64>),
    Wide(Fixed<i128>),
}

impl AnyFixed {
    /// Subject k moves to `place[k]`. The groups have the given sizes. `to_square` squares the distances first.
    pub(crate) fn new(
        ctx: &Context,
        distances: &Network,
        to_square: bool,
        place: &[usize],
        sizes: &[usize],
    ) -> Result<Self> {
        let scaled = Scaled::new(ctx, distances, to_square)?;
        let within: usize = sizes.iter().map(|&size| pairs(size)).sum();
        let terms = within.min(scaled.values.len() - within);
        if scaled.fits::<i64>(terms) {
            return Fixed::new(ctx, &scaled, place).map(Self::Narrow);
        }
        if !scaled.fits::<i128>(terms) {
            let advice = "the ratio has fewer than 14 correct digits";
            ctx.warn("accuracy", format!("the entries of {distances} span over 20 orders of magnitude; {advice}"));
        }
        Fixed::new(ctx, &scaled, place).map(Self::Wide)
    }
}

/// Evaluates an expression with the matrix inside [`AnyFixed`].
macro_rules! with_fixed {
    ($any:expr, |$fixed:ident| $body:expr) => {
        match $any {
            $crate::inference::statistics::fixed::AnyFixed::Narrow($fixed) => $body,
            $crate::inference::statistics::fixed::AnyFixed::Wide($fixed) => $body,
        }
    };
}
pub(crate) use with_fixed;
