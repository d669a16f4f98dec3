//! The settings and the running state of a computation.

use std::cell::Cell;
use std::fmt;
use std::ops::DerefMut;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use super::progress::Progress;
use crate::error::{Result, Warning};

const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// Work that has taken this long gets its hint of a faster way.
const LONG: Duration = Duration::from_secs(2);
const MOST_THREADS: usize = 1024;

thread_local! {
    /// Whether this thread works inside a parallel loop.
    pub(super) static NESTED: Cell<bool> = const { Cell::new(false) };
}

/// Memory that the host owns.
pub(crate) type Buffer = Box<dyn DerefMut<Target = [f64]> + Send + Sync>;

/// Is told the current stage and the share of it that is done (NaN if unknown); returns `false` to stop the work.
pub type Monitor = Box<dyn Fn(&str, f64) -> bool + Send + Sync>;

/// Lends zeroed memory of the host for a result of the given rows, columns and pages.
pub(crate) type Allocator = Box<dyn Fn([usize; 3]) -> Option<Buffer> + Send + Sync>;

/// Threads, memory limit, progress monitor and collected warnings. Every function takes one.
///
/// The monitor is called only on the thread that made the context. Once it has asked to stop, every later call with
/// this context fails too.
pub struct Context {
    pub(super) threads: usize,
    pub(super) memory_limit: f64,
    pub(super) allocator: Option<Allocator>,
    /// How many pieces of work are under way whose results must not go into the host's memory.
    pub(super) unlent: AtomicUsize,
    pub(crate) progress: Option<Progress>,
    monitor: Option<Monitor>,
    owner: ThreadId,
    stopped: AtomicBool,
    done: AtomicU64,
    state: Mutex<State>,
}

struct State {
    stage: &'static str,
    total: u64,
    polled: Instant,
    /// A faster way, and when the work that it is for began.
    hint: Option<(&'static str, Instant)>,
    warnings: Vec<Warning>,
}

impl Default for Context {
    /// All cores, and a memory limit of half the machine's (or container's) memory.
    fn default() -> Self {
        static CORES: OnceLock<usize> = OnceLock::new();
        Self {
            threads: *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from)),
            memory_limit: super::system::default_limit(),
            allocator: None,
            unlent: AtomicUsize::new(0),
            progress: None,
            monitor: None,
            owner: thread::current().id(),
            stopped: AtomicBool::new(false),
            done: AtomicU64::new(0),
            state: Mutex::new(State {
                stage: "working",
                total: 0,
                polled: Instant::now(),
                hint: None,
                warnings: Vec::new(),
            }),
        }
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Context");
        fields.field("threads", &self.threads).field("memory_limit", &self.memory_limit).finish_non_exhaustive()
    }
}

impl Context {
    /// Uses this many threads, from 1 to 1024. Results do not depend on it.
    pub fn with_threads(mut self, threads: usize) -> Result<Self> {
        ensure!(
            (1..=MOST_THREADS).contains(&threads),
            Value,
            "Threads is {threads}; it must be from 1 to {MOST_THREADS}"
        );
        self.threads = threads;
        Ok(self)
    }

    /// Refuses any step that needs more than this many bytes.
    pub fn with_memory_limit(mut self, bytes: f64) -> Result<Self> {
        ensure!(bytes > 0.0, Value, "MemoryLimit is {bytes}; it must be a positive number of bytes");
        self.memory_limit = bytes;
        Ok(self)
    }

    /// Calls `monitor` about fifty times a second during long work.
    #[must_use]
    pub fn with_monitor(mut self, monitor: Monitor) -> Self {
        self.monitor = Some(monitor);
        self
    }

    pub(crate) fn with_allocator(mut self, allocator: Allocator) -> Self {
        self.allocator = Some(allocator);
        self
    }

    pub(crate) fn with_progress(mut self, progress: Option<Progress>) -> Self {
        self.progress = progress;
        self
    }

    /// The number of threads in use.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// The memory limit in bytes.
    pub fn memory_limit(&self) -> f64 {
        self.memory_limit
    }

    /// Removes and returns the warnings so far, at most one for each reason.
    pub fn take_warnings(&self) -> Vec<Warning> {
        std::mem::take(&mut self.state().warnings)
    }

    /// The messages of the warnings so far, which stay to be taken.
    pub(crate) fn warned(&self) -> Vec<String> {
        self.state().warnings.iter().map(|warning| warning.message.clone()).collect()
    }

    pub(crate) fn warn(&self, reason: &'static str, message: String) {
        let warnings = &mut self.state().warnings;
        if warnings.iter().all(|warning| warning.reason != reason) {
            warnings.push(Warning { reason, message });
        }
    }

    /// Names the stage that starts, and its units of work (0 if unknown). Stages inside a parallel loop are ignored.
    pub(crate) fn begin(&self, stage: &'static str, total: u64) {
        if !NESTED.get() {
            let mut state = self.state();
            (state.stage, state.total) = (stage, total);
            self.done.store(0, Relaxed);
        }
    }

    /// Until the guard is dropped, the stages of long work are named with this `hint` of a faster way.
    pub(crate) fn hint(&self, hint: &'static str) -> impl Drop {
        self.state().hint = Some((hint, Instant::now()));
        Finally(|| self.state().hint = None)
    }

    /// Records finished units of the current stage.
    pub(crate) fn advance(&self, units: u64) -> Result<()> {
        self.done.fetch_add(units, Relaxed);
        self.check()
    }

    /// Fails if the work should stop. Callable from any thread; long loops call it every few milliseconds.
    pub(crate) fn check(&self) -> Result<()> {
        if let Some(monitor) = &self.monitor
            && thread::current().id() == self.owner
        {
            let mut state = self.state();
            if state.polled.elapsed() >= POLL_INTERVAL {
                state.polled = Instant::now();
                let total = state.total;
                let stage = match state.hint {
                    Some((hint, began)) if began.elapsed() >= LONG => format!("{} ({hint})", state.stage),
                    _ => state.stage.to_owned(),
                };
                drop(state);
                let share =
                    if total == 0 { f64::NAN } else { (self.done.load(Relaxed) as f64 / total as f64).min(1.0) };
                if !monitor(&stage, share) {
                    self.stopped.store(true, Relaxed);
                }
            }
        }
        ensure!(!self.stopped.load(Relaxed), Interrupted, "interrupted");
        Ok(())
    }

    pub(crate) fn pacer(&self) -> Pacer<'_> {
        Pacer { context: self, work: 0 }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Runs a closure when dropped, also during a panic.
pub(super) struct Finally<F: FnMut()>(pub(super) F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

/// Checks for interruption from a loop whose steps are too short to check each.
pub(crate) struct Pacer<'a> {
    context: &'a Context,
    work: usize,
}

impl Pacer<'_> {
    /// Counts roughly `operations` simple operations.
    #[inline(always)]
    pub(crate) fn tick(&mut self, operations: usize) -> Result<()> {
        self.work += operations;
        if self.work < 1 << 18 {
            return Ok(());
        }
        self.work = 0;
        self.context.check()
    }
}
