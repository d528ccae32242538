//! A field that was added after a release is stored only if it is in use, so other trees keep their JSON.

pub(super) fn is_absent(field: &impl MayBeAbsent) -> bool {
    field.is_absent()
}

/// Comparing with the default would compile the comparison of every node.
pub(super) trait MayBeAbsent {
    fn is_absent(&self) -> bool;
}

impl MayBeAbsent for bool {
    fn is_absent(&self) -> bool {
        !self
    }
}

impl<T> MayBeAbsent for Option<T> {
    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

impl<T> MayBeAbsent for Vec<T> {
    fn is_absent(&self) -> bool {
        self.is_empty()
    }
}
