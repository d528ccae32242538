//! The numbers that names resolve to.

use std::fmt;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
        #[serde(transparent)]
        pub struct $name(u32);

        impl $name {
            /// The number, counted from 0.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Id for $name {
            fn at(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(formatter, "#{}", self.0)
            }
        }
    )*};
}

pub(crate) trait Id: Copy {
    fn at(index: usize) -> Self;
}

ids! {
    /// A variable of one statement. Two variables with one name have two ids.
    VarId,
    /// A node label. Those of the ontology come first, in its order.
    LabelId,
    /// A relationship type. Those of the ontology come first, in its order.
    TypeId,
    /// A property key. Those of the ontology come first, in its order.
    KeyId,
}
