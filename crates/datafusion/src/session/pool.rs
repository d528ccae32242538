//! A pool of memory in which spilling can always go on.

use std::fmt;

use datafusion::common::Result;
use datafusion::execution::memory_pool::{
    FairSpillPool, GreedyMemoryPool, MemoryConsumer, MemoryLimit, MemoryPool, MemoryReservation,
};

/// Operators that can spill share half of it. In DataFusion's own pools they take it all, and the
/// merge that would free their memory then fails for want of a few bytes.
#[derive(Debug)]
pub(super) struct Pool {
    whole: GreedyMemoryPool,
    spilling: FairSpillPool,
}

impl Pool {
    pub fn new(bytes: usize) -> Self {
        Self { whole: GreedyMemoryPool::new(bytes), spilling: FairSpillPool::new(bytes / 2) }
    }
}

impl fmt::Display for Pool {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.whole.fmt(formatter)
    }
}

impl MemoryPool for Pool {
    fn name(&self) -> &str {
        "graphpeg"
    }

    fn register(&self, consumer: &MemoryConsumer) {
        self.spilling.register(consumer);
    }

    fn unregister(&self, consumer: &MemoryConsumer) {
        self.spilling.unregister(consumer);
    }

    fn grow(&self, reservation: &MemoryReservation, bytes: usize) {
        self.whole.grow(reservation, bytes);
        if reservation.consumer().can_spill() {
            self.spilling.grow(reservation, bytes);
        }
    }

    fn shrink(&self, reservation: &MemoryReservation, bytes: usize) {
        self.whole.shrink(reservation, bytes);
        if reservation.consumer().can_spill() {
            self.spilling.shrink(reservation, bytes);
        }
    }

    fn try_grow(&self, reservation: &MemoryReservation, bytes: usize) -> Result<()> {
        self.whole.try_grow(reservation, bytes)?;
        if !reservation.consumer().can_spill() {
            return Ok(());
        }

        // With nothing to spill yet, an operator gets its first batch even beyond its share.
        if reservation.size() == 0 {
            self.spilling.grow(reservation, bytes);
            return Ok(());
        }
        let share = self.spilling.try_grow(reservation, bytes);
        share.inspect_err(|_| self.whole.shrink(reservation, bytes))
    }

    fn reserved(&self) -> usize {
        self.whole.reserved()
    }

    fn memory_limit(&self) -> MemoryLimit {
        self.whole.memory_limit()
    }
}
