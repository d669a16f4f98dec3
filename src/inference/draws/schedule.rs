//! The one loop over draws.
//!
//! Draws are numbered, and each run of 1024 has a random stream of its own. So a draw depends only on the seed and its
//! number, and threads and shards can divide the numbers as they like.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use super::source::{Draws, Population};
use crate::error::Result;
use crate::inference::design::subjects::Subjects;
use crate::runtime::{Context, blocks, random_stream};

pub(crate) const DRAWS_PER_STREAM: usize = 1024;

/// The draws that one call examines.
pub(crate) struct Schedule<'a> {
    pub(crate) population: Population<'a>,
    /// Whether the whole population is enumerated.
    pub(crate) exact: bool,
    /// The draws of all shards together.
    total: usize,
    seed: u64,
    pub(crate) shard: [usize; 2],
}

/// A random stream that several batches share. Each thread takes the next batch from it, so no draw is made twice.
struct SharedStream<'a> {
    draws: Draws<'a>,
    /// The draws of other shards that come before this shard's next batch.
    foreign: usize,
}

/// One batch of draws.
enum Task<'a> {
    /// The draws with these numbers, which need none before them.
    Own(Range<usize>),
    Shared(Arc<Mutex<SharedStream<'a>>>),
}

impl<'a> Schedule<'a> {
    /// `usual` is the number of draws where the study names none.
    pub(crate) fn new(population: Population<'a>, subjects: &Subjects, usual: u64) -> Self {
        let most = subjects.permutations.unwrap_or(usual);
        let exact = population.size() <= most as f64;
        let total = most.min(population.size() as u64) as usize;
        Self { population, exact, total, seed: subjects.seed, shard: subjects.shard }
    }

    /// Starts the progress report, and keeps this shard's part of the `tasks`.
    pub(crate) fn share<I: Iterator>(&self, ctx: &Context, tasks: I) -> impl Iterator<Item = I::Item> + use<I> {
        let [shard, shards] = self.shard;
        ctx.begin(self.population.name(), (self.total / shards) as u64);
        tasks.skip(shard - 1).step_by(shards)
    }

    /// All draws of the stream in which the draw with this `number` lies.
    fn stream(&self, number: usize) -> Draws<'a> {
        let index = number / DRAWS_PER_STREAM;
        let count = DRAWS_PER_STREAM.min(self.total - index * DRAWS_PER_STREAM);
        Draws::random(self.population, random_stream(self.seed, index as u64), count)
    }

    fn tasks(&self, ctx: &Context, batch: usize) -> impl Iterator<Item = Task<'a>> + Send {
        let mut latest = None;
        self.share(ctx, blocks(self.total, batch)).map(move |span| {
            if self.exact || batch == DRAWS_PER_STREAM {
                return Task::Own(span);
            }
            let index = span.start / DRAWS_PER_STREAM;
            latest.take_if(|(known, _)| *known != index);
            let (_, stream) = latest.get_or_insert_with(|| {
                let stream = SharedStream { draws: self.stream(span.start), foreign: span.start % DRAWS_PER_STREAM };
                (index, Arc::new(Mutex::new(stream)))
            });
            Task::Shared(stream.clone())
        })
    }

    /// Gives `work` this shard's draws in parallel, about `batch` at a time. `batch` must depend on the data alone,
    /// or shards would not agree on their parts.
    pub(crate) fn for_each<S: Default>(
        &self,
        ctx: &Context,
        batch: usize,
        work: impl Fn(&mut S, Draws) -> Result<()> + Sync,
    ) -> Result<()> {
        // A power of two never straddles two streams.
        let batch: usize = 1 << batch.clamp(1, DRAWS_PER_STREAM).ilog2();
        ctx.for_each_with(self.tasks(ctx, batch), |scratch, task| {
            let draws = match task {
                Task::Own(span) if self.exact => Draws::listed(self.population, span.start, span.len()),
                Task::Own(span) => self.stream(span.start),
                Task::Shared(stream) => {
                    let SharedStream { draws, foreign } = &mut *stream.lock().expect("drawing cannot panic");
                    for _ in 0..std::mem::replace(foreign, batch.saturating_mul(self.shard[1] - 1)) {
                        draws.next();
                    }
                    draws.split_off(batch)
                }
            };
            let count = draws.len();
            work(scratch, draws)?;
            ctx.advance(count as u64)
        })
    }
}
