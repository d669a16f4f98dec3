//! The one source of permutations: all arrangements of a design in turn, or independent uniform ones.
//!
//! Draws are numbered, and each run of 1024 has a random stream of its own. So a draw depends only on the seed and its
//! number, and threads and shards can divide the numbers as they like.

use std::ops::Range;

use rand_chacha::ChaCha8Rng;

use super::design::Design;
use super::sample::Shuffler;
use super::study::Subjects;
use crate::error::Result;
use crate::runtime::{Context, blocks, random_stream};

pub(super) const DRAWS_PER_STREAM: usize = 1024;

enum Source {
    Observed,
    Random(Box<Shuffler<ChaCha8Rng>>),
    /// The run of each unit, for the arrangement that comes next.
    Listed(Vec<u32>),
}

/// Consecutive draws of a design.
pub(super) struct Draws<'a> {
    design: &'a Design,
    source: Source,
    /// The unit in each slot.
    units: Vec<u32>,
    left: usize,
}

/// Steps to the next larger order of the items. After the last it returns `false`, and the items are ascending again.
fn step_order(items: &mut [u32]) -> bool {
    let rise = items.windows(2).rposition(|pair| pair[0] < pair[1]);
    if let Some(at) = rise {
        let larger = items.iter().rposition(|&item| item > items[at]).expect("the next item is larger");
        items.swap(at, larger);
    }
    items[rise.map_or(0, |at| at + 1)..].reverse();
    rise.is_some()
}

/// The run of each unit in the arrangement that [`step_order`] reaches after `number` steps.
fn arrangement(design: &Design, mut number: u128) -> Vec<u32> {
    let mut open: Vec<u128> = design.runs.iter().map(|run| run.slots.len() as u128).collect();
    let mut runs = Vec::with_capacity(design.units());
    for stratum in &design.strata {
        let mut ways = stratum.arrangements.expect("a design that is enumerated is small");
        let mut rank = number % ways;
        number /= ways;
        for unplaced in (1..=stratum.slots.len() as u128).rev() {
            for run in stratum.runs.clone() {
                let with_run = ways * open[run] / unplaced;
                if rank < with_run {
                    (ways, open[run]) = (with_run, open[run] - 1);
                    runs.push(run as u32);
                    break;
                }
                rank -= with_run;
            }
        }
    }
    runs
}

impl<'a> Draws<'a> {
    fn new(design: &'a Design, source: Source, left: usize) -> Self {
        Self { design, source, units: (0..design.units() as u32).collect(), left }
    }

    /// The observed arrangement, as one draw.
    pub(super) fn observed(design: &'a Design) -> Self {
        Self::new(design, Source::Observed, 1)
    }

    /// A `span` of the draws of one stream.
    pub(super) fn random(design: &'a Design, stream: ChaCha8Rng, span: Range<usize>) -> Self {
        let mut draws = Self::new(design, Source::Random(Box::new(Shuffler::new(stream))), span.end);
        for _ in 0..span.start {
            draws.next();
        }
        draws
    }

    /// How many are left.
    pub(super) fn len(&self) -> usize {
        self.left
    }

    /// The unit in each slot, for the next draw.
    #[inline]
    pub(super) fn next(&mut self) -> Option<&[u32]> {
        self.left = self.left.checked_sub(1)?;
        match &mut self.source {
            Source::Observed => {}
            Source::Random(shuffler) => {
                for stratum in &self.design.strata {
                    shuffler.shuffle_front(&mut self.units[stratum.slots.clone()], stratum.drawn);
                }
            }
            Source::Listed(runs) => {
                let mut free: Vec<usize> = self.design.runs.iter().map(|run| run.slots.start).collect();
                for (unit, &run) in runs.iter().enumerate() {
                    self.units[free[run as usize]] = unit as u32;
                    free[run as usize] += 1;
                }
                // The strata count like the digits of a number.
                let _ = self.design.strata.iter().any(|stratum| step_order(&mut runs[stratum.slots.clone()]));
            }
        }
        Some(&self.units)
    }
}

/// The draws that one call examines.
pub(super) struct Schedule<'a> {
    pub(super) design: &'a Design,
    /// Whether all arrangements are enumerated.
    pub(super) exact: bool,
    /// The draws of all shards together.
    total: u64,
    seed: u64,
    pub(super) shard: [usize; 2],
}

impl<'a> Schedule<'a> {
    /// `usual` is the number of permutations where the study names none.
    pub(super) fn new(design: &'a Design, subjects: &Subjects, usual: u64) -> Self {
        let most = subjects.permutations.unwrap_or(usual);
        let (exact, total) = (design.relabellings() <= most as f64, most.min(design.relabellings() as u64));
        Self { design, exact, total, seed: subjects.seed, shard: subjects.shard }
    }

    /// Starts the progress report, and keeps this shard's part of the `tasks`.
    pub(super) fn share<I: Iterator>(&self, ctx: &Context, tasks: I) -> impl Iterator<Item = I::Item> + use<I> {
        let [shard, shards] = self.shard;
        ctx.begin("permutations", self.total / shards as u64);
        tasks.skip(shard - 1).step_by(shards)
    }

    /// Gives `work` this shard's draws in parallel, about `batch` at a time. `batch` must depend on the data alone,
    /// or shards would not agree on their parts.
    pub(super) fn for_each<S: Default>(
        &self,
        ctx: &Context,
        batch: usize,
        work: impl Fn(&mut S, Draws) -> Result<()> + Sync,
    ) -> Result<()> {
        // A power of two never straddles two streams.
        let batch = 1 << batch.clamp(1, DRAWS_PER_STREAM).ilog2();
        ctx.for_each_with(self.share(ctx, blocks(self.total as usize, batch)), |scratch, span| {
            let (stream, first) = (span.start / DRAWS_PER_STREAM, span.start % DRAWS_PER_STREAM);
            let draws = if self.exact {
                Draws::new(self.design, Source::Listed(arrangement(self.design, span.start as u128)), span.len())
            } else {
                Draws::random(self.design, random_stream(self.seed, stream as u64), first..first + span.len())
            };
            work(scratch, draws).and_then(|()| ctx.advance(span.len() as u64))
        })
    }

    /// The p-value if `count` of `draws` were at least as extreme as the data. Random draws are joined by the data.
    pub(super) fn p_value(&self, count: u64, draws: u64) -> f64 {
        if self.exact { count as f64 / draws as f64 } else { (count + 1) as f64 / (draws + 1) as f64 }
    }
}
