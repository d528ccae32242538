//! The ways to read the parts of a pair: one, perhaps one, a run, or all that are left.

use super::fault::internal;
use super::{Builder, Result};
use crate::Span;
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    /// Builds every remaining part, into a list with no spare room.
    pub(super) fn each<T>(
        &mut self,
        parts: Parts,
        build: impl Fn(&mut Self, Pair) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::with_capacity(parts.remaining());
        for part in parts {
            items.push(build(self, part)?);
        }
        Ok(items)
    }

    /// Builds the parts that come next for as long as they are `rule`.
    pub(super) fn many<T>(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
        build: impl Fn(&mut Self, Pair) -> Result<T>,
    ) -> Result<Vec<T>> {
        let count = parts.clone().take_while(|part| part.rule() == rule).count();
        let mut items = Vec::with_capacity(count);
        for part in parts.take(count) {
            items.push(build(self, part)?);
        }
        Ok(items)
    }

    /// Builds the next part if it is `rule`.
    #[inline]
    pub(super) fn optional<T>(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
        build: impl FnOnce(&mut Self, Pair) -> Result<T>,
    ) -> Result<Option<T>> {
        match parts.next_if(rule) {
            Some(part) => build(self, part).map(Some),
            None => Ok(None),
        }
    }

    /// Builds the first part of a rule such as `OPTIONS map`, if that rule comes next.
    #[inline]
    pub(super) fn inside<T>(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
        build: impl FnOnce(&mut Self, Pair) -> Result<T>,
    ) -> Result<Option<T>> {
        self.optional(parts, rule, |builder, pair| build(builder, pair.parts().required()?))
    }
}

impl<'t> Parts<'t> {
    /// Whether `rule` comes next, for a rule that holds only keywords.
    #[inline]
    pub(super) fn flag(&mut self, rule: Rule) -> bool {
        self.next_if(rule).is_some()
    }

    /// The next part, which the grammar promises.
    #[inline]
    pub(super) fn required(&mut self) -> Result<Pair<'t>> {
        self.next().ok_or_else(|| match self.parent() {
            Some((rule, span)) => internal(span, format!("`{rule:?}` lacks a part")),
            None => internal(Span::default(), "there are no pairs".to_owned()),
        })
    }

    /// Passes over `rule` if it comes next: the tree keeps no trace of it.
    #[inline]
    pub(super) fn skip_if(&mut self, rule: Rule) {
        self.next_if(rule);
    }
}
