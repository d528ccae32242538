//! Cypher's calls whose last argument is no value, as in `normalize(s, NFC)`.
//!
//! None of these names is reserved, so the grammar reads them as ordinary calls.

use super::{Builder, Result};
use crate::Span;
use crate::ast::{
    Expr, Normalize, PropertyExists, Type, TypeKind, TypeName, Vector, VectorDistance, VectorNorm,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

/// Builds a call from its arguments and the last of them, unless that is an ordinary value.
type KeywordCall = fn(&mut Builder, Parts, Pair, Span) -> Result<Option<Expr>>;

/// The functions whose last argument is a keyword or a key, each with its number of arguments.
/// Where the dialect lacks the feature, it is an ordinary function.
const KEYWORD_CALLS: [(&str, usize, Feature, KeywordCall); 5] = [
    ("normalize", 2, Feature::NormalForm, normalize),
    ("vector", 3, Feature::Vector, vector),
    ("vector_distance", 3, Feature::Vector, vector_distance),
    ("vector_norm", 2, Feature::Vector, vector_norm),
    ("property_exists", 2, Feature::PropertyExists, property_exists),
];

impl Builder<'_> {
    /// `None` for an ordinary call.
    pub(super) fn keyword_call(&mut self, pair: Pair) -> Result<Option<Expr>> {
        let mut arguments = pair.parts();
        let name = arguments.required()?;
        let spelling = self.text(name);
        let Some(&(_, count, feature, build)) =
            KEYWORD_CALLS.iter().find(|(known, ..)| spelling.eq_ignore_ascii_case(known))
        else {
            return Ok(None);
        };

        let fits = self.has(feature)
            && arguments.peek() == Some(Rule::expression)
            && arguments.remaining() == count;
        let Some(last) = arguments.clone().last().filter(|_| fits) else { return Ok(None) };

        let call = build(self, arguments, last, pair.span())?;
        if call.is_some() {
            name.pass_over();
            last.pass_over();
        }
        Ok(call)
    }

    /// A type of one word looks like a variable to the grammar.
    fn coordinate_argument(&mut self, pair: Pair) -> Result<Option<Type>> {
        use TypeName::*;
        if pair.rule() == Rule::coordinate_type {
            return self.coordinate_type(pair).map(Some);
        }

        let is_number = |name: &TypeName| {
            matches!(
                name,
                Integer | Integer8 | Integer16 | Integer32 | Integer64 | Float | Float32 | Float64
            )
        };
        let name = self.text_as_keyword(pair).filter(is_number);
        Ok(name.map(|name| Type {
            kind: TypeKind::Named(name),
            not_null: false,
            span: pair.span(),
        }))
    }
}

fn normalize(
    builder: &mut Builder,
    mut arguments: Parts,
    last: Pair,
    span: Span,
) -> Result<Option<Expr>> {
    let Some(form) = builder.text_as_keyword(last) else { return Ok(None) };
    let value = builder.next_expression(&mut arguments)?;
    Ok(Some(Normalize { value, form, span }.into()))
}

fn vector(
    builder: &mut Builder,
    mut arguments: Parts,
    last: Pair,
    span: Span,
) -> Result<Option<Expr>> {
    let Some(coordinate_type) = builder.coordinate_argument(last)? else { return Ok(None) };
    let value = builder.next_expression(&mut arguments)?;
    let dimension = builder.next_expression(&mut arguments)?;
    Ok(Some(Vector { value, dimension, coordinate_type, span }.into()))
}

fn vector_distance(
    builder: &mut Builder,
    mut arguments: Parts,
    last: Pair,
    span: Span,
) -> Result<Option<Expr>> {
    let Some(metric) = builder.text_as_keyword(last) else { return Ok(None) };
    let left = builder.next_expression(&mut arguments)?;
    let right = builder.next_expression(&mut arguments)?;
    Ok(Some(VectorDistance { left, right, metric, span }.into()))
}

fn vector_norm(
    builder: &mut Builder,
    mut arguments: Parts,
    last: Pair,
    span: Span,
) -> Result<Option<Expr>> {
    let Some(metric) = builder.text_as_keyword(last) else { return Ok(None) };
    let value = builder.next_expression(&mut arguments)?;
    Ok(Some(VectorNorm { value, metric, span }.into()))
}

fn property_exists(
    builder: &mut Builder,
    mut arguments: Parts,
    last: Pair,
    span: Span,
) -> Result<Option<Expr>> {
    let is_name = |argument: Pair| argument.children().map(Pair::rule).eq([Rule::variable]);
    if !arguments.clone().all(is_name) {
        return Ok(None);
    }

    let variable = builder.next_name(&mut arguments.required()?.parts())?;
    Ok(Some(PropertyExists { variable, key: builder.name(last)?, span }.into()))
}
