//! Names and parameters.

use super::bytes::contains_any;
use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{Name, ObjectName, Parameter, QualifiedName};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn name(&mut self, pair: Pair) -> Result<Name> {
        match self.plain_name(pair) {
            Some(text) => Ok(Name { text: text.into(), span: pair.span() }),
            None => self.unusual_name(pair),
        }
    }

    /// The name, if it needs neither decoding nor checking.
    #[inline(always)]
    pub(super) fn plain_name(&self, pair: Pair) -> Option<&str> {
        let text = self.text(pair);
        let has_dollar = || self.lacks(Feature::DollarInName) && contains_any(text, [b'$']);
        (!is_quote(self.first_byte(pair)) && !has_dollar()).then_some(text)
    }

    #[inline(never)]
    fn unusual_name(&self, pair: Pair) -> Result<Name> {
        match is_quote(self.first_byte(pair)) {
            true => Ok(Name { text: self.unquote(pair)?, span: pair.span() }),
            false => Err(self.refusal(Feature::DollarInName, pair.span())),
        }
    }

    #[inline]
    pub(super) fn next_name(&mut self, parts: &mut Parts) -> Result<Name> {
        self.name(parts.required()?)
    }

    pub(super) fn qualified_name(&mut self, pair: Pair) -> Result<QualifiedName> {
        let mut parts = pair.parts();
        let mut name = self.next_name(&mut parts)?;
        let mut namespace = Vec::with_capacity(parts.remaining());
        for part in parts {
            namespace.push(std::mem::replace(&mut name, self.name(part)?));
        }
        Ok(QualifiedName { namespace, name, span: pair.span() })
    }

    pub(super) fn parameter(&mut self, pair: Pair) -> Result<Parameter> {
        let name = pair.parts().required()?;
        if matches!(self.text(name).as_bytes(), [b'0', _, ..]) {
            self.require(Feature::ZeroParameter, name.span())?;
        }
        Ok(Parameter { name: self.name(name)?.text, span: pair.span() })
    }

    pub(super) fn object_name(&mut self, pair: Pair) -> Result<ObjectName> {
        Ok(match pair.rule() {
            Rule::name | Rule::identifier => ObjectName::Name(self.name(pair)?.into()),
            Rule::qualified_name => ObjectName::Name(self.qualified_name(pair)?),
            Rule::parameter => ObjectName::Parameter(self.parameter(pair)?),
            Rule::string => ObjectName::String(self.string(pair)?),
            _ => return Err(unexpected(pair)),
        })
    }

    pub(super) fn next_object_name(&mut self, parts: &mut Parts) -> Result<ObjectName> {
        self.object_name(parts.required()?)
    }

    pub(super) fn optional_object_name(&mut self, parts: &mut Parts) -> Result<Option<ObjectName>> {
        match parts.peek() {
            Some(Rule::name | Rule::qualified_name | Rule::parameter | Rule::string) => {
                self.next_object_name(parts).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The names that come next.
    pub(super) fn object_names(&mut self, parts: &mut Parts) -> Result<Vec<ObjectName>> {
        std::iter::from_fn(|| self.optional_object_name(parts).transpose()).collect()
    }

    /// The plain names that come next.
    pub(super) fn names(&mut self, parts: &mut Parts) -> Result<Vec<Name>> {
        self.many(parts, Rule::name, Self::name)
    }

    #[inline]
    pub(super) fn optional_name(&mut self, parts: &mut Parts) -> Result<Option<Name>> {
        match parts.peek() {
            Some(Rule::name | Rule::identifier) => self.next_name(parts).map(Some),
            _ => Ok(None),
        }
    }
}

#[inline]
fn is_quote(byte: u8) -> bool {
    matches!(byte, b'`' | b'\'' | b'"' | b'@')
}
