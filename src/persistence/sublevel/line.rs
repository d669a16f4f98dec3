//! The bars of a signal, without sorting its samples.
//!
//! A signal is a row of basins with passes between them. A pass that is no higher than the passes on both sides of it is
//! the first at which its two basins meet any other, so the shallower basin dies there, and the two become one. For
//! example, 9 2 5 1 7 gives the bar from 2 to 5 and leaves 9 1 7. That needs no knowledge of the rest, so pieces of the
//! signal are reduced side by side, and then what is left of them all.

use super::bars::{Bar, Parts, Place, Sample};
use crate::error::Result;
use crate::runtime::{Context, blocks, bytes_of};

/// The samples that one thread handles at a time.
const PIECE: usize = 1 << 16;

/// The lowest sample of a basin, and the pass on its left.
#[derive(Clone, Copy)]
struct Basin<P> {
    pass: Sample<P>,
    low: Sample<P>,
}

/// Joins the last of the `basins` to those before it for as long as the `next` pass allows.
#[inline(always)]
fn settle<P: Place>(basins: &mut Vec<Basin<P>>, next: f64, bars: &mut Vec<Bar<P>>) {
    while let [.., left, right] = &mut basins[..]
        && (right.pass.value <= next) & (right.pass.value <= left.pass.value)
    {
        let is_left_older = left.low.value <= right.low.value;
        let younger = std::hint::select_unpredictable(is_left_older, right.low, left.low);
        left.low = std::hint::select_unpredictable(is_left_older, left.low, right.low);
        bars.extend(Bar::new(younger, right.pass));
        basins.pop();
    }
}

/// Joins each basin whose pass is lower than both its neighbours to the one before it, and returns how many are
/// `left`. No two such passes are adjacent, so this needs no branch, and on noise it is faster than [`settle`].
fn sweep<P: Place>(basins: &[[Sample<P>; 2]], left: &mut [[Sample<P>; 2]], bars: &mut Vec<Bar<P>>) -> usize {
    let mut count = bars.len();
    bars.resize(count + basins.len() / 2 + 1, Bar::between(Sample::outside(), Sample::outside()));
    left[0] = basins[0];
    let mut kept = 1;
    let mut before = basins[0][0].value;
    for at in 1..basins.len() - 1 {
        let [pass, low] = basins[at];
        let joins = (pass.value < before) & (pass.value <= basins[at + 1][0].value);
        let is_left_older = basins[at - 1][1].value <= low.value;
        let younger = basins[at - usize::from(!is_left_older)][1];
        bars[count] = Bar::between(younger, pass);
        count += usize::from(joins & (younger.value < pass.value));
        left[kept - usize::from(joins)][1] = basins[at - usize::from(joins & is_left_older)][1];
        left[kept][0] = pass;
        kept += usize::from(!joins);
        before = pass.value;
    }
    bars.truncate(count);
    left[kept] = basins[basins.len() - 1];
    kept + 1
}

/// The bars within the samples from `first` to `last`, and the basins that are left. The first sample counts as a pass.
fn reduce<P: Place>(
    values: &[f64],
    [first, last]: [usize; 2],
    [turns, spare]: &mut [Vec<Sample<P>>; 2],
) -> (Vec<Bar<P>>, Vec<Basin<P>>) {
    turns.resize(last - first + 3, Sample::outside());
    turns[0] = Sample::of(values, first);
    // Every sample is written, and the next overwrites it unless the signal turns there. No branch could predict that.
    let mut count = 1;
    let mut was_falling = true;
    for (pair, index) in values[first..=last].windows(2).zip(first..) {
        let is_falling = pair[1] < pair[0];
        turns[count] = Sample { value: pair[0], place: P::new(index) };
        count += usize::from(is_falling != was_falling);
        was_falling = is_falling;
    }
    turns[count] = Sample::of(values, last);
    let mut bars = Vec::with_capacity(count / 2 + 2);
    let mut left = turns[..=count].as_chunks_mut().0;
    spare.resize(last - first + 3, Sample::outside());
    let mut spare = spare.as_chunks_mut().0;
    while left.len() > 64 {
        let before = left.len();
        let kept = sweep(left, spare, &mut bars);
        (left, spare) = (&mut spare[..kept], left);
        if 5 * kept > 4 * before {
            break;
        }
    }
    let mut basins = Vec::new();
    for &[pass, low] in &*left {
        settle(&mut basins, pass.value, &mut bars);
        basins.push(Basin { pass, low });
    }
    (bars, basins)
}

pub(super) fn bars<P: Place>(ctx: &Context, values: &[f64]) -> Result<Parts<P>> {
    ctx.admit(bytes_of::<Bar<P>>(values.len() / 2), "the bars")?;
    let pieces = ctx.map_with(blocks(values.len(), PIECE), |turns, piece| {
        Ok(reduce(values, [piece.start, piece.end.min(values.len() - 1)], turns))
    })?;
    let (mut parts, left): (Parts<P>, Vec<_>) = pieces.into_iter().unzip();
    let mut bars = Vec::new();
    let mut basins = Vec::new();
    for mut basin in left.into_iter().flatten() {
        if basins.is_empty() {
            basin.pass = Sample::outside();
        }
        settle(&mut basins, basin.pass.value, &mut bars);
        basins.push(basin);
    }
    settle(&mut basins, f64::INFINITY, &mut bars);
    debug_assert_eq!(basins.len(), 1);
    bars.extend(Bar::new(basins[0].low, Sample::outside()));
    parts[0].append(&mut bars);
    Ok(parts)
}
