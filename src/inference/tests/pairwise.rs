//! The table of tests between each two groups.

use crate::array::Matrix;
use crate::discrete::pairs;
use crate::error::Result;
use crate::inference::design::study::Nulls;
use crate::inference::draws::tally::p_value;
use crate::inference::multiple::holm;
use crate::runtime::Context;

/// What the draws of one null showed for one pair. The default stands for a pair that was not tested, and has p = 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Count {
    pub(crate) count: u64,
    pub(crate) draws: u64,
    pub(crate) exact: bool,
}

impl Count {
    fn p(self) -> f64 {
        p_value(self.count, self.draws, self.exact)
    }
}

/// The tests of all pairs of groups, as symmetric matrices. A group against itself has p = 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pairwise {
    /// The p-values.
    pub p: Matrix,
    /// The p-values after Holm's adjustment for the number of pairs.
    pub holm: Matrix,
    /// The extreme draws.
    pub count: Matrix,
    /// All draws.
    pub draws: Matrix,
    /// 1 where the draws were enumerated.
    pub exact: Matrix,
    /// Under both nulls, the tests under each. The other fields then have, for each pair, the one with the larger p.
    pub nulls: Option<Box<Nulls<Pairwise>>>,
}

/// The pairs (0, 1), (0, 2), (1, 2), (0, 3) and so on.
pub(crate) fn each_pair(groups: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..groups).flat_map(|j| (0..j).map(move |i| (i, j)))
}

impl Pairwise {
    /// From a count for [`each_pair`].
    fn new(ctx: &Context, groups: usize, counts: &[Count]) -> Result<Self> {
        debug_assert_eq!(counts.len(), pairs(groups));
        let table = |values: Vec<f64>, diagonal: f64| {
            let mut table = ctx.matrix(groups, groups, "the pairwise tests")?;
            table.fill(diagonal);
            for ((i, j), value) in each_pair(groups).zip(values) {
                table[(i, j)] = value;
                table[(j, i)] = value;
            }
            Ok(table)
        };
        let each = |read: fn(Count) -> f64| counts.iter().copied().map(read).collect::<Vec<f64>>();
        Ok(Self {
            p: table(each(Count::p), 1.0)?,
            holm: table(holm(ctx, &each(Count::p))?, 1.0)?,
            count: table(each(|own| own.count as f64), 0.0)?,
            draws: table(each(|own| own.draws as f64), 0.0)?,
            exact: table(each(|own| f64::from(own.exact)), 0.0)?,
            nulls: None,
        })
    }

    /// From the counts of each null: permutations, flips, or both in that order.
    pub(crate) fn of_nulls(ctx: &Context, groups: usize, each: &[Vec<Count>]) -> Result<Self> {
        let [permuted, flipped] = each else { return Self::new(ctx, groups, &each[0]) };
        let larger: Vec<Count> =
            permuted.iter().zip(flipped).map(|(&a, &b)| if b.p() > a.p() { b } else { a }).collect();
        let nulls = Nulls { permute: Self::new(ctx, groups, permuted)?, flip: Self::new(ctx, groups, flipped)? };
        Ok(Self { nulls: Some(Box::new(nulls)), ..Self::new(ctx, groups, &larger)? })
    }

    /// The inverse of [`Self::of_nulls`].
    pub(crate) fn each_null(&self) -> Vec<Vec<Count>> {
        let tables = self.nulls.as_ref().map_or(vec![self], |nulls| vec![&nulls.permute, &nulls.flip]);
        let counts = |own: &Self| {
            let count =
                |at| Count { count: own.count[at] as u64, draws: own.draws[at] as u64, exact: own.exact[at] == 1.0 };
            each_pair(own.p.rows()).map(count).collect()
        };
        tables.into_iter().map(counts).collect()
    }
}
