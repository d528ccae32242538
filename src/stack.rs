//! Keeps recursion off the end of the caller's stack.

/// More than any stretch between two calls of `with_room` needs in a debug build.
const HEADROOM: usize = 256 * 1024;
const SEGMENT: usize = 2 * 1024 * 1024;

/// Runs `work` here, or on a new stack segment if this one is running low.
#[inline]
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(HEADROOM, SEGMENT, work)
}
