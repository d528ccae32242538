//! Function calls, and the functions that have a syntax of their own.

use super::expr::set_quantifier;
use super::fault::{invalid, unexpected};
use super::{Builder, Result};
use crate::Dialect;
use crate::ast::{
    Cast, Current, DurationBetween, Expr, FunctionCall, Name, Normalize, PropertyExists, Text, Trim,
};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn call(&mut self, pair: Pair) -> Result<Expr> {
        match self.keyword_call(pair)? {
            Some(special) => Ok(special),
            None => self.function_call(pair).map(Expr::from),
        }
    }

    pub(super) fn function_call(&mut self, pair: Pair) -> Result<FunctionCall> {
        let mut parts = pair.parts();
        let name = self.qualified_name(parts.required()?)?;
        let quantifier = set_quantifier(&mut parts);
        if self.dialect == Dialect::Spanner {
            return self.spanner_call(
                FunctionCall { quantifier, span: pair.span(), ..FunctionCall::new(name) },
                parts,
            );
        }

        let arguments = self.each(parts, Self::argument)?;
        Ok(FunctionCall { name, quantifier, arguments, modifiers: None, span: pair.span() })
    }

    #[inline]
    fn argument(&mut self, pair: Pair) -> Result<Expr> {
        if pair.rule() == Rule::coordinate_type {
            return Err(invalid(pair.span(), "a type can only be the third argument of `vector`"));
        }
        self.expression(pair)
    }

    /// Without `FROM` it is an ordinary call.
    pub(super) fn trim(&mut self, pair: Pair) -> Result<Expr> {
        if !pair.has(Rule::kw_from) {
            return self.built_in(pair);
        }

        let mut parts = pair.parts();
        let side = parts.next_if(Rule::trim_side).and_then(|side| self.text_as_keyword(side));
        let has_characters = parts.remaining() == 2;
        let characters = has_characters.then(|| self.next_expression(&mut parts)).transpose()?;
        let source = self.next_expression(&mut parts)?;

        Ok(Trim { side, characters, source, span: pair.span() }.into())
    }

    /// One of GQL's functions, whose name is a keyword. It is kept in lower case.
    pub(super) fn built_in(&mut self, pair: Pair) -> Result<Expr> {
        let keyword = pair.children().next().ok_or_else(|| unexpected(pair))?;
        let name = Name { text: Text::lower_case(self.text(keyword)), span: keyword.span() };

        let mut parts = pair.parts();
        let quantifier = set_quantifier(&mut parts);
        let arguments = self.expressions(parts)?;
        Ok(FunctionCall {
            name: name.into(),
            quantifier,
            arguments,
            modifiers: None,
            span: pair.span(),
        }
        .into())
    }

    /// Without a normal form it is an ordinary call.
    pub(super) fn normalize(&mut self, pair: Pair) -> Result<Expr> {
        let Some(form) = self.optional_keyword(pair) else { return self.built_in(pair) };
        Ok(Normalize { value: self.inner_expression(pair)?, form, span: pair.span() }.into())
    }

    pub(super) fn property_exists(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let variable = self.next_name(&mut parts)?;
        let key = self.next_name(&mut parts)?;
        Ok(PropertyExists { variable, key, span: pair.span() }.into())
    }

    /// `CURRENT_DATE` and its like.
    pub(super) fn current_value(&mut self, pair: Pair) -> Result<Expr> {
        Ok(Current { kind: self.phrase(pair)?, span: pair.span() }.into())
    }

    /// Kuzu's `CAST(value, 'type')` is an ordinary call.
    pub(super) fn cast(&mut self, pair: Pair) -> Result<Expr> {
        if !pair.has(Rule::kw_as) {
            return self.built_in(pair);
        }

        let safe = pair.has(Rule::kw_safe_cast);
        let mut parts = pair.parts();
        let value = self.next_expression(&mut parts)?;
        Ok(Cast { value, safe, target: self.value_type(parts.required()?)?, span: pair.span() }
            .into())
    }

    pub(super) fn duration_between(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let from = self.next_expression(&mut parts)?;
        let to = self.next_expression(&mut parts)?;
        let qualifier = parts.next().map(|qualifier| self.phrase(qualifier)).transpose()?;
        Ok(DurationBetween { from, to, qualifier, span: pair.span() }.into())
    }
}
