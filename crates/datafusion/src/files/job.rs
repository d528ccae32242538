//! What the threads that open a graph have in common.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use crate::{Error, Result};

pub(super) type Progress = dyn Fn(u64, u64) + Send + Sync;

#[derive(Default)]
pub(super) struct Job {
    pub threads: usize,
    pub progress: Option<Arc<Progress>>,
    /// The most that the resident tables may take while they are made.
    pub budget: usize,
    pub reserved: AtomicUsize,
    /// Bytes of files.
    pub done: AtomicU64,
    pub total: AtomicU64,
    pub warnings: Mutex<Vec<String>>,
    pub is_dropped: AtomicBool,
}

/// Stops the job when nobody waits for it any more.
pub(super) struct Waiting(pub Arc<Job>);

impl Drop for Waiting {
    fn drop(&mut self) {
        self.0.is_dropped.store(true, Relaxed);
    }
}

impl Job {
    pub fn warn(&self, warning: String) {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).push(warning);
    }

    /// Each once, in an order that does not depend on the threads.
    pub fn take_warnings(&self) -> Vec<String> {
        let mut warnings =
            std::mem::take(&mut *self.warnings.lock().unwrap_or_else(PoisonError::into_inner));
        warnings.sort();
        warnings.dedup();
        warnings
    }

    pub fn advance(&self, bytes: u64) -> Result<()> {
        let (done, total) = (self.done.fetch_add(bytes, Relaxed) + bytes, self.total.load(Relaxed));
        self.progress.iter().for_each(|tell| tell(done.min(total), total));
        if self.is_dropped.load(Relaxed) { Err(Error::stopped()) } else { Ok(()) }
    }

    pub fn reserve(&self, bytes: usize) -> Result<()> {
        match self.reserved.fetch_add(bytes, Relaxed) + bytes <= self.budget {
            true => Ok(()),
            false => Err(Error::out_of_memory("the graph does not fit")),
        }
    }

    pub fn release(&self, bytes: usize) {
        self.reserved.fetch_sub(bytes, Relaxed);
    }

    /// Works on several threads. The error is that of the first item that has one.
    pub fn map<T: Sync, U: Send>(
        &self,
        items: &[T],
        work: impl Fn(&T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
        let worker = || {
            while let position = next.fetch_add(1, Relaxed)
                && let Some(item) = items.get(position)
            {
                let result = work(item);
                if result.is_err() {
                    next.fetch_max(items.len(), Relaxed);
                }
                results.lock().unwrap_or_else(PoisonError::into_inner).push((position, result));
            }
        };
        std::thread::scope(|scope| {
            (0..self.threads.clamp(1, items.len().max(1))).for_each(|_| _ = scope.spawn(worker))
        });

        let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
        results.sort_by_key(|result| result.0);
        results.into_iter().map(|result| result.1).collect()
    }
}
