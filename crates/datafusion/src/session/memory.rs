//! Limits on memory.

use std::sync::Arc;

use datafusion::execution::runtime_env::RuntimeEnvBuilder;
use datafusion::execution::{SessionState, SessionStateBuilder};
use sysinfo::{MemoryRefreshKind, RefreshKind, System};

use super::pool::Pool;
use crate::Result;

/// What a graph and its queries may take unless the caller says otherwise: most of what is free.
pub(crate) fn available_memory() -> usize {
    /// For a system that does not tell.
    const ASSUMED: u64 = 4 << 30;

    let system = System::new_with_specifics(
        RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram()),
    );
    let system = system.as_ref().ok();
    let free = system.map(System::available_memory).filter(|&bytes| bytes > 0).unwrap_or(ASSUMED);
    let in_container = system
        .and_then(System::cgroup_limits)
        .map_or(free, |limits| limits.total_memory.saturating_sub(limits.rss));
    usize::try_from(free.min(in_container) / 5 * 4).unwrap_or(usize::MAX)
}

/// For a session that is not the caller's. By default a merge opens spilled files until the pool is empty.
pub(crate) fn own_state() -> Result<SessionStateBuilder> {
    const FILES_PER_MERGE: usize = 8;

    let runtime = RuntimeEnvBuilder::new().with_max_spill_merge_fan_in(FILES_PER_MERGE);
    Ok(SessionStateBuilder::new().with_runtime_env(runtime.build_arc()?))
}

/// With a pool of its own. An operator that cannot spill fails when that is used up.
pub(crate) fn limited(state: SessionState, bytes: usize) -> Result<SessionState> {
    /// A plan's merges hold hundreds of batches at once, so a small pool needs small batches.
    const POOL_BYTES_PER_ROW_OF_BATCH: usize = 32 << 10;
    const LEAST_BATCH_ROWS: usize = 128;

    // The batches between operators, and what the allocator holds back, are not counted.
    // A query that collects paths takes 1.7 times what it counts.
    let counted = bytes / 2;
    let runtime = RuntimeEnvBuilder::from_runtime_env(state.runtime_env())
        .with_memory_pool(Arc::new(Pool::new(counted)));
    let mut state = SessionStateBuilder::new_from_existing(state)
        .with_runtime_env(runtime.build_arc()?)
        .build();

    let options = &mut state.config_mut().options_mut().execution;
    options.sort_spill_reservation_bytes = options.sort_spill_reservation_bytes.min(counted / 64);

    let rows = (counted / POOL_BYTES_PER_ROW_OF_BATCH).max(LEAST_BATCH_ROWS);
    let config = state.config_mut();
    *config = config.clone().with_batch_size(rows.min(config.batch_size()));
    Ok(state)
}
