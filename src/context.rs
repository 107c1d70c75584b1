//! What a long computation carries with it: threads, limits, cancellation, progress and a memo.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::memo::Memo;
use crate::{Error, ErrorKind, Result};

/// Asking the system for the memory in use is slow, so it is asked only this often.
const MEMORY_POLL_MILLISECONDS: u64 = 10;

type Listener = dyn Fn(&str) + Send + Sync;

/// The work of an attempt, in matrix entries, so that it does not depend on the machine.
struct Allowance {
    granted: usize,
    spent: AtomicUsize,
}

/// Threads, limits, cancellation and progress. By default: all cores, no limits, silence, no cache.
///
/// Clones share their cancellation, so another thread can stop a computation through a clone.
#[derive(Clone)]
pub struct Context {
    threads: usize,
    proof: bool,
    pool: Arc<OnceLock<Result<rayon::ThreadPool>>>,
    start: Instant,
    time_limit: Option<Duration>,
    memory_limit: Option<u64>,
    next_memory_poll: Arc<AtomicU64>,
    cancelled: Arc<AtomicBool>,
    listener: Option<Arc<Listener>>,
    /// The enclosing steps, as a prefix for the progress line.
    step: Arc<str>,
    /// The latest progress line, which a limit names.
    latest: Arc<Mutex<String>>,
    memo: Option<Arc<dyn Memo>>,
    /// Those of the enclosing attempts.
    allowances: Vec<Arc<Allowance>>,
}

impl Default for Context {
    fn default() -> Self {
        Self {
            threads: 0,
            proof: false,
            pool: Arc::default(),
            start: Instant::now(),
            time_limit: None,
            memory_limit: None,
            next_memory_poll: Arc::default(),
            cancelled: Arc::default(),
            listener: None,
            step: "".into(),
            latest: Arc::default(),
            memo: None,
            allowances: Vec::new(),
        }
    }
}

impl Context {
    /// Uses this many threads; 0 means one for each core. No result depends on it.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, pool: Arc::default(), ..self }
    }

    /// Whether to return only results that are proved over the input's field. By default a result
    /// in characteristic 0 may be lifted from prime fields, and is then right with high probability.
    pub fn with_proof(self, proof: bool) -> Self {
        Self { proof, ..self }
    }

    pub(crate) fn wants_proof(&self) -> bool {
        self.proof
    }

    /// Stops computations once this much time has passed, counted from now.
    pub fn with_time_limit(self, limit: Duration) -> Self {
        let (start, next_memory_poll) = (Instant::now(), Arc::default());
        Self { start, next_memory_poll, time_limit: Some(limit), ..self }
    }

    /// Stops computations once the resident memory of the process exceeds this many bytes.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Calls `listener`, from any thread, with a line that says which step is running.
    pub fn with_progress(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    pub(crate) fn with_memo(self, memo: impl Memo + 'static) -> Self {
        Self { memo: Some(Arc::new(memo)), ..self }
    }

    pub(crate) fn memo(&self) -> Option<&dyn Memo> {
        self.memo.as_deref()
    }

    /// Makes every computation with this context, or a clone of it, stop soon.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// A context whose progress lines begin with the name of a step.
    pub(crate) fn within(&self, step: impl FnOnce() -> String) -> Self {
        let mut inner = self.clone();
        if self.follows_progress() {
            inner.step = format!("{}{}: ", self.step, step()).into();
        }
        inner
    }

    fn follows_progress(&self) -> bool {
        self.listener.is_some() || self.time_limit.is_some() || self.memory_limit.is_some()
    }

    /// Says what begins now.
    #[doc(hidden)]
    pub fn report(&self, line: impl FnOnce() -> String) {
        if self.follows_progress() {
            let line = line();
            self.note(|| line.clone());
            *self.latest.lock().unwrap_or_else(PoisonError::into_inner) =
                format!("{}{line}", self.step);
        }
    }

    /// Tells the listener of something that is over.
    pub(crate) fn note(&self, line: impl FnOnce() -> String) {
        if let Some(listener) = &self.listener {
            listener(&format!("{}{}", self.step, line()));
        }
    }

    /// Notes the time that a phase has taken since its start.
    pub(crate) fn report_time(&self, phase: &str, start: Instant) {
        self.note(|| format!("{phase} took {:.3} s", start.elapsed().as_secs_f64()));
    }

    fn reached(&self, limit: String) -> Error {
        match self.latest.lock().unwrap_or_else(PoisonError::into_inner).as_str() {
            "" => Error::limit(format!("the {limit} was reached")),
            step => Error::limit(format!("the {limit} was reached in this step: {step}")),
        }
    }

    /// Fails if the computation should stop. Cheap enough to call every few microseconds.
    #[doc(hidden)]
    pub fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
        }
        if let Some(limit) = self.time_limit.filter(|&limit| self.start.elapsed() > limit) {
            return Err(self.reached(format!("time limit of {} s", limit.as_secs_f64())));
        }
        if let Some(limit) = self.memory_limit {
            let now = self.start.elapsed().as_millis() as u64;
            if now >= self.next_memory_poll.load(Relaxed) {
                if memory_stats::memory_stats().is_some_and(|used| used.physical_mem as u64 > limit)
                {
                    let mebibytes = limit as f64 / f64::from(1 << 20);
                    return Err(self.reached(format!("memory limit of {mebibytes:.0} MiB")));
                }
                self.next_memory_poll.store(now + MEMORY_POLL_MILLISECONDS, Relaxed);
            }
        }
        Ok(())
    }

    /// What `work` returns, or `None` if it [spends](Self::spend) more than so many entries.
    pub(crate) fn attempt<T>(
        &self,
        entries: usize,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let (own, mut inner) =
            (Arc::new(Allowance { granted: entries, spent: 0.into() }), self.clone());
        inner.allowances.push(own.clone());
        match work(&inner) {
            Err(error) if own.spent.load(Relaxed) > entries && error.kind() == ErrorKind::Limit => {
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    /// Counts the work of a matrix, and fails if that is too much for an enclosing attempt.
    pub(crate) fn spend(&self, entries: usize) -> Result<()> {
        let mut outcome = Ok(());
        for allowance in &self.allowances {
            if allowance.spent.fetch_add(entries, Relaxed) + entries > allowance.granted {
                outcome = Err(Error::limit("an attempt was given up"));
            }
        }
        outcome
    }

    /// Runs `work` on this context's threads, which start at the first call.
    #[doc(hidden)]
    pub fn install<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let pool = self.pool.get_or_init(|| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).build();
            pool.map_err(|cause| {
                Error::new(ErrorKind::Io, format!("cannot start threads: {cause}"))
            })
        });
        pool.as_ref().map_err(Error::clone)?.install(work)
    }
}
