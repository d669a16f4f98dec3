//! P-values as the draws accumulate.

use crate::array::{Array, Matrix};
use crate::error::Result;
use crate::runtime::Context;
use crate::vector::mean;

/// Which side of a null distribution counts against it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tail {
    /// Whichever side the observed value lies on.
    #[default]
    Both,
    /// Large values.
    Right,
    /// Small values.
    Left,
}

/// For each column of `draws`, the share of its first i rows at or beyond the observed value (`online_pvalues`).
///
/// [`Tail::Both`] takes the right tail if the observed value is at least the column's mean, which doubles the false
/// positives of a test. `observed` has one value, or one for each column. A row vector with one observed value is one
/// sequence, and gives a column.
pub fn running_p_values(ctx: &Context, draws: Array, observed: Array, tail: Tail) -> Result<Matrix> {
    let (rows, cols) = draws.matrix_shape()?;
    let given = observed.vector()?.len();
    let (rows, cols) = if rows == 1 && given == 1 { (cols, 1) } else { (rows, cols) };
    ensure!(
        given == 1 || given == cols,
        Shape,
        "{observed} has {given} values; it must have one, or one for each of the {cols} columns of {draws}"
    );
    let mut shares = ctx.result(rows, cols, "the p-values")?;
    let (values, observed) = (draws.checked(ctx, "a number", |value| !value.is_nan())?, observed.comparable(ctx)?);
    ctx.for_each(
        values.chunks(rows.max(1)).zip(shares.chunks_mut(rows.max(1))).enumerate(),
        |(col, (values, shares))| {
            let (observed, center) = (observed[col % given], mean(values));
            ensure!(
                !center.is_nan() || tail != Tail::Both,
                NonFinite,
                "column {} of {draws} holds both Inf and -Inf, so it has no mean",
                col + 1
            );
            let (is_right, mut beyond) = (tail == Tail::Right || tail == Tail::Both && observed >= center, 0i64);
            for ((share, &value), seen) in shares.iter_mut().zip(values).zip(1i64..) {
                beyond += i64::from(if is_right { value >= observed } else { value <= observed });
                *share = beyond as f64 / seen as f64;
            }
            Ok(())
        },
    )?;
    Ok(shares)
}
