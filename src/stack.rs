//! Keeps recursion off the end of the caller's stack.

/// More than any stretch between two calls of `with_room` needs in a debug build.
const HEADROOM: usize = 256 * 1024;
const SEGMENT: usize = 2 * 1024 * 1024;

/// Runs `work` here, or on a new stack segment if this one is running low.
#[inline]
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(HEADROOM, SEGMENT, work)
}

/// The same for work that cannot stop on its way down a tree, as a derived `Clone` cannot.
#[cfg(feature = "bind")]
pub(crate) fn with_room_for_a_tree<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(SEGMENT, 2 * SEGMENT, work)
}

/// With `deserialize`, for `#[serde(with = "crate::stack")]` on a field that recurses.
#[cfg(feature = "serde")]
pub(crate) fn serialize<S: serde::Serializer>(
    value: &impl serde::Serialize,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    with_room(|| value.serialize(serializer))
}

#[cfg(feature = "serde")]
pub(crate) fn deserialize<'de, T: serde::Deserialize<'de>, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    with_room(|| T::deserialize(deserializer))
}
