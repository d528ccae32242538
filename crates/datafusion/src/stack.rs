//! Room on the stack for what recurses as deeply as its input nests.

use std::future::{Future, poll_fn};

/// Enough for a step that does not ask again: cloning a whole term, or comparing two deep values.
const RED_ZONE: usize = 768 << 10;
const SEGMENT: usize = 8 << 20;

pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}

pub(crate) fn polled_with_room<F: Future>(future: F) -> impl Future<Output = F::Output> {
    let mut future = Box::pin(future);
    poll_fn(move |context| with_room(|| future.as_mut().poll(context)))
}
