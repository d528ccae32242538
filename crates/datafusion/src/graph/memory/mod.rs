//! The graph in memory.
//!
//! A reader takes the store as it is. A writer works on a copy, which shares all that it does not
//! change, and puts that in its place when the statement has succeeded. Writers take turns.

mod chunked;
mod scan;
mod store;

use std::sync::{Arc, Mutex, PoisonError};

use scan::Snapshot;
pub(crate) use store::{Record, Store};

use super::Source;

#[derive(Debug, Default)]
pub(crate) struct MemoryGraph {
    current: Mutex<Arc<Store>>,
    writer: tokio::sync::Mutex<()>,
}

/// The right to write. Dropping it changes nothing.
pub(crate) struct Turn<'g> {
    graph: &'g MemoryGraph,
    _lock: tokio::sync::MutexGuard<'g, ()>,
}

impl MemoryGraph {
    fn current(&self) -> Arc<Store> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn snapshot(&self) -> Arc<dyn Source> {
        Arc::new(Snapshot(self.current()))
    }

    /// Waits for the writers before this one, and gives a copy of what they left.
    pub async fn take_turn(&self) -> (Turn<'_>, Store) {
        let turn = Turn { graph: self, _lock: self.writer.lock().await };
        (turn, Store::clone(&self.current()))
    }
}

impl Turn<'_> {
    pub fn commit(self, store: Store) {
        *self.graph.current.lock().unwrap_or_else(PoisonError::into_inner) = Arc::new(store);
    }
}

impl Store {
    pub fn snapshot(&self) -> Arc<dyn Source> {
        Arc::new(Snapshot(Arc::new(self.clone())))
    }
}
