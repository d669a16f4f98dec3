//! Parallel loops in which the calling thread takes part, so that it can go on polling the host.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::context::{Context, Finally, NESTED};
use crate::error::{Error, Result};

/// `0..len` in consecutive pieces of `size`.
pub(crate) fn blocks(
    len: usize,
    size: usize,
) -> impl ExactSizeIterator<Item = Range<usize>> + DoubleEndedIterator + Clone {
    let size = size.max(1);
    (0..len.div_ceil(size)).map(move |k| k * size..len.min((k * size).saturating_add(size)))
}

/// Cuts a slice into consecutive parts of the given lengths.
pub(crate) fn split_mut<T>(mut all: &mut [T], lengths: impl IntoIterator<Item = usize>) -> Vec<&mut [T]> {
    lengths.into_iter().map(|len| all.split_off_mut(..len).expect("the parts fit")).collect()
}

/// The helper threads of one calling thread. Callers share no pool, so none waits for another's work.
struct Helpers {
    process: u32,
    pool: Option<ThreadPool>,
}

impl Drop for Helpers {
    fn drop(&mut self) {
        // After a fork the threads are gone and their locks may be held for ever.
        if self.process != std::process::id() {
            std::mem::forget(self.pool.take());
        }
    }
}

thread_local! {
    static HELPERS: RefCell<Option<Helpers>> = const { RefCell::new(None) };
}

/// Runs `work` with a pool of `count` threads, or with none if the system refuses them.
fn with_helpers(count: usize, work: impl FnOnce(Option<&ThreadPool>)) {
    let process = std::process::id();
    let kept = HELPERS.try_with(RefCell::take).ok().flatten().filter(|kept| {
        kept.process == process && kept.pool.as_ref().is_some_and(|pool| pool.current_num_threads() == count)
    });
    let helpers = kept.unwrap_or_else(|| {
        let builder = ThreadPoolBuilder::new().num_threads(count).thread_name(|k| format!("phstat-{k}"));
        Helpers { process, pool: builder.build().ok() }
    });
    work(helpers.pool.as_ref());
    // This fails only while the thread exits, and the pool is then dropped.
    let _ = HELPERS.try_with(|slot| slot.replace(Some(helpers)));
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Context {
    /// How many of `items` can be worked on at once.
    pub(crate) fn workers(&self, items: usize) -> usize {
        if NESTED.get() { 1 } else { self.threads.min(items).max(1) }
    }

    /// Runs `work` on every item, in parallel unless already inside such a loop.
    ///
    /// Each thread has its own `S` as scratch space. The error returned is that of the first failing item in order.
    pub(crate) fn for_each_with<S: Default, T>(
        &self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(&mut S, T) -> Result<()> + Sync,
    ) -> Result<()> {
        let workers = self.workers(items.size_hint().1.unwrap_or(usize::MAX));
        let queue = Mutex::new((items.enumerate(), None::<(usize, Error)>));
        let take = || {
            let mut queue = lock(&queue);
            if queue.1.is_some() { None } else { queue.0.next() }
        };
        let drain = || {
            let nested = NESTED.replace(NESTED.get() || workers > 1);
            let _restore = Finally(|| NESTED.set(nested));
            let mut scratch = S::default();
            while let Some((index, item)) = take() {
                if let Err(error) = self.check().and_then(|()| work(&mut scratch, item)) {
                    let failure = &mut lock(&queue).1;
                    if failure.as_ref().is_none_or(|(first, _)| index < *first) {
                        *failure = Some((index, error));
                    }
                }
            }
        };
        self.run_on(workers, &drain);
        lock(&queue).1.take().map_or(Ok(()), |(_, error)| Err(error))
    }

    /// Runs `drain` on this thread and on `workers - 1` helpers, polling until all have returned.
    fn run_on(&self, workers: usize, drain: &(dyn Fn() + Sync)) {
        if workers == 1 {
            return drain();
        }
        with_helpers(self.threads - 1, |pool| {
            let Some(pool) = pool else { return drain() };
            let (running, caller) = (AtomicUsize::new(workers - 1), std::thread::current());
            pool.in_place_scope(|scope| {
                for _ in 1..workers {
                    scope.spawn(|_| {
                        let _leave = Finally(|| {
                            running.fetch_sub(1, Ordering::Release);
                            caller.unpark();
                        });
                        drain();
                    });
                }
                drain();
                let waiting = Instant::now();
                while running.load(Ordering::Acquire) > 0 {
                    if waiting.elapsed() < Duration::from_micros(300) {
                        std::thread::yield_now();
                    } else {
                        std::thread::park_timeout(Duration::from_millis(10));
                        // A stop reaches the helpers through the context, and comes back as their error.
                        let _ = self.check();
                    }
                }
            });
        });
    }

    /// Runs a library routine of about `operations` steps that cannot poll. A long one gets its own thread, so that an
    /// interrupted call returns at once; that thread then finishes unobserved.
    pub(crate) fn uninterruptible<R: Send + 'static>(
        &self,
        operations: f64,
        work: impl FnOnce() -> R + Send + 'static,
    ) -> Result<R> {
        if operations < 1e10 {
            return Ok(work());
        }
        let (sender, receiver) = mpsc::channel();
        let spawned = std::thread::Builder::new().spawn(move || drop(sender.send(work())));
        spawned.map_err(|cause| error!(Memory, "the system cannot start a thread: {cause}"))?;
        loop {
            match receiver.recv_timeout(Duration::from_millis(10)) {
                Err(mpsc::RecvTimeoutError::Timeout) => self.check()?,
                outcome => return outcome.map_err(|_| error!(Internal, "a dense routine failed")),
            }
        }
    }

    /// [`Self::for_each_with`] without scratch space.
    pub(crate) fn for_each<T>(
        &self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        self.for_each_with(items, |(), item| work(item))
    }

    /// The results of `work` for all items, in order; see [`Self::for_each_with`].
    pub(crate) fn map_with<S: Default, T, R: Send>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(&mut S, T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let mut results = Vec::new();
        self.grow(&mut results, items.len(), "the list of results")?;
        results.resize_with(items.len(), || None);
        self.for_each_with(items.zip(&mut results), |scratch, (item, slot)| {
            *slot = Some(work(scratch, item)?);
            Ok(())
        })?;
        Ok(results.into_iter().flatten().collect())
    }

    /// Hands the results of `work` to `consume` in the order of the items, so that sums do not depend on the threads.
    /// A result is held only until those before it are done.
    pub(crate) fn for_each_in_order<S: Default, T, R: Send>(
        &self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(&mut S, T) -> Result<R> + Sync,
        consume: impl FnMut(R) + Send,
    ) -> Result<()> {
        let line = Mutex::new((0, BTreeMap::new(), consume));
        self.for_each_with(items.enumerate(), |scratch, (index, item)| {
            let result = work(scratch, item)?;
            let (next, waiting, consume) = &mut *lock(&line);
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(next) {
                consume(result);
                *next += 1;
            }
            Ok(())
        })
    }

    /// Runs two pieces of work side by side. An error of the first takes precedence.
    pub(crate) fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> Result<A> + Send,
        second: impl FnOnce() -> Result<B> + Send,
    ) -> Result<(A, B)> {
        let mut both = self.map([(Some(first), None), (None, Some(second))].into_iter(), |(first, second)| {
            Ok((first.map(|work| work()).transpose()?, second.map(|work| work()).transpose()?))
        })?;
        Ok(both[0].0.take().zip(both[1].1.take()).expect("each task gives its result"))
    }

    /// [`Self::map_with`] without scratch space.
    pub(crate) fn map<T, R: Send>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        work: impl Fn(T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        self.map_with(items, |(), item| work(item))
    }
}
