//! Equality that looks past spans. The build step writes it for the nodes themselves.

use super::{FunctionCall, Text};
use crate::Dialect;

pub(super) trait SameTree {
    fn same(&self, other: &Self) -> bool;
}

impl<T: SameTree + ?Sized> SameTree for Box<T> {
    fn same(&self, other: &Self) -> bool {
        T::same(self, other)
    }
}

impl<T: SameTree> SameTree for Option<T> {
    fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Some(ours), Some(theirs)) => ours.same(theirs),
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        }
    }
}

impl<T: SameTree> SameTree for Vec<T> {
    fn same(&self, other: &Self) -> bool {
        if self.len() != other.len() {
            return false;
        }
        // A plain loop keeps the frames of a debug build few.
        for (ours, theirs) in self.iter().zip(other) {
            if !ours.same(theirs) {
                return false;
            }
        }
        true
    }
}

/// One tree can be written in several languages.
impl SameTree for Dialect {
    fn same(&self, _: &Self) -> bool {
        true
    }
}

/// `0.0` and `-0.0` are different literals.
impl SameTree for f64 {
    fn same(&self, other: &Self) -> bool {
        self.to_bits() == other.to_bits()
    }
}

macro_rules! same_if_equal {
    ($($ty:ty),*) => {$(
        impl SameTree for $ty {
            fn same(&self, other: &Self) -> bool {
                self == other
            }
        }
    )*};
}

same_if_equal!(bool, i64, u64, str, [u8], Text);

/// The name of a built-in function is a keyword: `COUNT(n)` is `count(n)`.
impl SameTree for FunctionCall {
    fn same(&self, other: &Self) -> bool {
        let Self { name, quantifier, arguments, modifiers, span: _ } = self;
        let same_name = match name.namespace.is_empty() && other.name.namespace.is_empty() {
            true => name.name.text.eq_ignore_ascii_case(&other.name.name.text),
            false => name.same(&other.name),
        };
        same_name
            && quantifier.same(&other.quantifier)
            && arguments.same(&other.arguments)
            && modifiers.same(&other.modifiers)
    }
}
