//! The two ways to define a type of the tree.

/// Structs and enums that hold other nodes. The build step reads these blocks and writes their
/// constructors, comparisons, untyped views and visitors. A field added after a release needs
/// `serde(default)`, so that stored trees still open.
macro_rules! nodes {
    ($($(#[$attribute:meta])* pub $kind:ident $name:ident $body:tt)*) => {$(
        node! {
            $(#[$attribute])*
            #[derive(Clone, Debug, PartialEq)]
            #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
            #[non_exhaustive]
            $kind $name $body
        }
    )*};
}

/// Every cycle among the types goes through a variant, so that is where serde looks for stack.
macro_rules! node {
    ($(#[$attribute:meta])* struct $name:ident $body:tt) => {
        $(#[$attribute])*
        pub struct $name $body
    };
    ($(#[$attribute:meta])* enum $name:ident { $($(#[$doc:meta])* $variant:ident $(($content:ty))?,)* }) => {
        $(#[$attribute])*
        #[allow(clippy::large_enum_variant)]
        pub enum $name {
            $($(#[$doc])* $variant $((#[cfg_attr(feature = "serde", serde(with = "crate::stack"))] $content))?,)*
        }
    };
}

/// A choice among fixed words. The first spelling of a variant is the one that is printed.
macro_rules! words {
    ($(
        $(#[$doc:meta])*
        pub enum $name:ident {
            $($(#[$variant_doc:meta])* $variant:ident = $spelling:literal $(| $other:literal)*,)*
        }
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum $name {
            $(
                #[doc = concat!("`", $spelling, "`" $(, ", `", $other, "`")*)]
                $(#[$variant_doc])*
                $variant,
            )*
        }

        impl $crate::ast::Words for $name {
            const SPELLINGS: &[(&str, Self)] =
                &[$(($spelling, Self::$variant), $(($other, Self::$variant),)*)*];

            fn spelling(self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)*
                }
            }
        }

        impl $crate::ast::same_tree::SameTree for $name {
            fn same(&self, other: &Self) -> bool {
                self == other
            }
        }

        impl $crate::ast::reflect::Reflect for $name {
            fn view<'a>(&'a self, look: &mut dyn FnMut($crate::ast::reflect::View<'a, '_>)) {
                look($crate::ast::reflect::View::Leaf($crate::ast::reflect::Leaf::Word($crate::ast::Words::spelling(*self))));
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad($crate::ast::Words::spelling(*self))
            }
        }
    )*};
}

/// An enum defined with `words!`.
pub(crate) trait Words: Copy + PartialEq + 'static {
    const SPELLINGS: &[(&str, Self)];

    fn spelling(self) -> &'static str;

    /// The variant that these words spell, in any case.
    fn from_words<'w>(words: impl Iterator<Item = &'w str> + Clone) -> Option<Self> {
        let (first, others) = (words.clone().next()?, words.skip(1));
        let after = |spelling: &'static [u8], word: &str| {
            let (head, rest) = spelling.split_at_checked(word.len())?;
            let rest = if rest.is_empty() { rest } else { rest.strip_prefix(b" ")? };
            head.eq_ignore_ascii_case(word.as_bytes()).then_some(rest)
        };
        let spells = |spelling: &'static str| {
            after(spelling.as_bytes(), first)
                .and_then(|rest| others.clone().try_fold(rest, after))
                .is_some_and(<[u8]>::is_empty)
        };
        Self::SPELLINGS.iter().find(|(spelling, _)| spells(spelling)).map(|&(_, variant)| variant)
    }
}
