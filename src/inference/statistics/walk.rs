//! All relabellings, by a depth-first walk that picks one member at a time.
//!
//! Each level keeps what every remaining subject would add to the sum between groups, so a relabelling costs one
//! addition, and the work on the levels above is shared by all relabellings below them.

use super::fixed::{Fixed, Word};
use crate::error::Result;
use crate::inference::design::exchange::Exchange;
use crate::runtime::Context;

/// Enough pieces to balance many threads and shards; fixed, so that shards agree on them.
const PIECES: usize = 2048;

/// The choice of one member.
struct Pick {
    group: usize,
    /// The subjects of its stratum.
    start: usize,
    end: usize,
    /// Whether the pick before is of the same group and stratum, so that this one must come after it.
    continues: bool,
    /// Picks of this group and stratum still to come.
    later: usize,
}

pub(super) struct Walk {
    picks: Vec<Pick>,
    subjects: usize,
}

impl Walk {
    pub(super) fn new(exchange: &Exchange) -> Self {
        let mut picks = Vec::new();
        for stratum in &exchange.strata {
            let (start, end) = (stratum.slots.start, stratum.slots.end);
            // The last group takes the subjects that are left.
            for run in exchange.runs[stratum.runs.clone()].iter().filter(|run| run.group + 1 < exchange.groups.len()) {
                let (group, len) = (run.group, run.slots.len());
                picks.extend((0..len).map(|k| Pick { group, start, end, continues: k > 0, later: len - 1 - k }));
            }
        }
        picks.sort_by_key(|pick| pick.group);
        Self { picks, subjects: exchange.units() }
    }

    /// The span in which the pick after `path` may fall; its subjects not `taken` all lead to a relabelling.
    #[inline(always)]
    fn span(&self, path: &[usize], taken: &[bool]) -> std::ops::Range<usize> {
        let pick = &self.picks[path.len()];
        let (mut end, mut spare) = (pick.end, 0);
        while spare < pick.later {
            end -= 1;
            spare += usize::from(!taken[end]);
        }
        (if pick.continues { path[path.len() - 1] + 1 } else { pick.start })..end
    }

    /// First picks, which divide the relabellings among them.
    pub(super) fn pieces(&self) -> Vec<Vec<usize>> {
        let (mut pieces, mut taken) = (vec![Vec::new()], vec![false; self.subjects]);
        while pieces.len() < PIECES
            && pieces[0].len() + 1 < self.picks.len().min(64)
            && pieces.len() * self.subjects < 1 << 20
        {
            let mut longer = Vec::new();
            for path in &pieces {
                path.iter().for_each(|&subject| taken[subject] = true);
                let free = self.span(path, &taken).filter(|&subject| !taken[subject]);
                longer.extend(free.map(|subject| [&path[..], &[subject]].concat()));
                path.iter().for_each(|&subject| taken[subject] = false);
            }
            pieces = longer;
        }
        pieces
    }

    /// Gives `record` the sum between groups of every relabelling that starts with `piece`.
    #[inline(always)]
    pub(super) fn run<W: Word>(
        &self,
        ctx: &Context,
        fixed: &Fixed<W>,
        piece: &[usize],
        mut record: impl FnMut(W),
    ) -> Result<()> {
        let (n, deepest) = (self.subjects, self.picks.len() - 1);
        let mut gains: Vec<W> = ctx.zeros(self.picks.len() * n, "the enumeration")?;
        gains[..n].copy_from_slice(&fixed.row_sums);
        let (mut path, mut taken) = (Vec::with_capacity(deepest), vec![false; n]);
        let mut between = vec![W::default(); self.picks.len()];
        let mut spans = vec![0..0; self.picks.len()];
        let (mut entering, mut work, mut done) = (true, 0, 0);
        loop {
            let depth = path.len();
            if entering {
                spans[depth] =
                    piece.get(depth).map_or_else(|| self.span(&path, &taken), |&subject| subject..subject + 1);
            }
            let (gain, below) = gains[depth * n..].split_at_mut(n);
            if depth == deepest {
                let span = std::mem::take(&mut spans[depth]);
                for (&gain, _) in gain[span.clone()].iter().zip(&taken[span]).filter(|&(_, &taken)| !taken) {
                    record(between[depth] + gain);
                    done += 1;
                }
            }
            let next = spans[depth].find(|&subject| !taken[subject]);
            entering = next.is_some();
            if let Some(subject) = next {
                path.push(subject);
                taken[subject] = true;
                between[depth + 1] = between[depth] + gain[subject];
                if self.picks[depth + 1].group == self.picks[depth].group {
                    // Later picks of this group all fall after this subject.
                    let rest = gain[subject..].iter().zip(&fixed.row(subject)[subject..]);
                    below[subject..n].iter_mut().zip(rest).for_each(|(out, (&gain, &d))| *out = gain - d - d);
                } else {
                    below[..n].copy_from_slice(&fixed.row_sums);
                    for &member in &path {
                        below[..n].iter_mut().zip(fixed.row(member)).for_each(|(gain, &d)| *gain = *gain - d);
                    }
                }
            } else if let Some(subject) = path.pop() {
                taken[subject] = false;
            } else {
                return ctx.advance(done);
            }
            work += n;
            if work > 1 << 22 {
                work = 0;
                ctx.advance(std::mem::take(&mut done))?;
            }
        }
    }
}
