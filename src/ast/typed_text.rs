//! The text that a statement was parsed from.

use std::fmt;

use crate::Span;

/// Neo4j's verdict on a few things depends on their spelling, which the tree leaves out: `!=`, `IS`
/// before a label, a column without an alias. So a statement keeps its text for the binder.
///
/// It is no part of the tree: it is not compared, shown or stored.
#[derive(Clone, Default)]
pub(crate) struct TypedText {
    /// With the offset at which it starts.
    #[cfg(feature = "bind")]
    text: Option<(u32, Box<str>)>,
}

impl TypedText {
    #[cfg(feature = "bind")]
    #[inline]
    pub fn new(script: &str, statement: Span) -> Self {
        Self { text: Some((statement.start, script[statement.range()].into())) }
    }

    #[cfg(not(feature = "bind"))]
    #[inline]
    pub fn new(_: &str, _: Span) -> Self {
        Self {}
    }

    /// Nothing for a statement or a node that was built, or read from JSON.
    #[cfg(feature = "bind")]
    pub fn at(&self, span: Span) -> Option<&str> {
        let (start, text) = self.text.as_ref()?;
        let within = Span::new(span.start.checked_sub(*start)?, span.end.checked_sub(*start)?);
        text.get(within.range()).filter(|found| !found.is_empty())
    }
}

impl PartialEq for TypedText {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for TypedText {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("..")
    }
}
