//! What follows an operand and has no right operand: a property, a subscript or a test.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::Span;
use crate::ast::{Expr, Index, Predicate, PredicateKind, Property, Slice, Test};
use crate::engine::{Pair, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    /// `span` covers `base` and the suffix.
    pub(super) fn suffix(&mut self, base: Expr, span: Span, pair: Pair) -> Result<Expr> {
        Ok(match pair.rule() {
            Rule::property => {
                Property { base, key: self.next_name(&mut pair.parts())?, span }.into()
            }
            Rule::subscript => {
                self.nested(pair.span(), |builder| builder.subscript(base, span, pair))?
            }
            Rule::all_fields | Rule::factorial => self.kuzu_suffix(base, span, pair),
            Rule::in_array => {
                self.nested(pair.span(), |builder| builder.in_array(base, span, pair))?
            }
            _ => Test { operand: base, predicate: self.predicate(pair)?, span }.into(),
        })
    }

    /// `[index]` or `[from..to]`
    fn subscript(&mut self, base: Expr, span: Span, pair: Pair) -> Result<Expr> {
        let mut parts = pair.parts();
        let first = self.optional(&mut parts, Rule::expression, Self::expression)?;

        let Some(end) = parts.next() else {
            let index = first.ok_or_else(|| unexpected(pair))?;
            return Ok(Index { base, index, span }.into());
        };
        let to = self.optional(&mut end.parts(), Rule::expression, Self::expression)?;
        Ok(Slice { base, from: first, to, span }.into())
    }

    pub(super) fn predicate(&mut self, pair: Pair) -> Result<Predicate> {
        let kind = match pair.rule() {
            Rule::null_test => PredicateKind::Null,
            Rule::truth_test => PredicateKind::Truth(self.required_keyword(pair)?),
            Rule::normalized_test => PredicateKind::Normalized(self.optional_keyword(pair)),
            Rule::type_test | Rule::type_test_before_bar => self.type_test(pair)?,
            Rule::label_test | Rule::label_test_before_bar => self.label_test(pair)?,
            Rule::directed_test => PredicateKind::Directed,
            Rule::endpoint_test => self.endpoint_test(pair)?,
            Rule::in_test | Rule::between_test | Rule::like_test => {
                self.nested(pair.span(), |builder| builder.sql_test(pair))?
            }
            Rule::distinct_test => PredicateKind::DistinctFrom(Box::new(
                self.nested(pair.span(), |builder| builder.inner_expression(pair))?,
            )),
            Rule::in_query => {
                PredicateKind::InQuery(Box::new(self.query_block(pair.parts().required()?)?))
            }
            _ => return Err(unexpected(pair)),
        };
        Ok(Predicate { negated: pair.has(Rule::kw_not), kind, span: pair.span() })
    }

    fn type_test(&mut self, pair: Pair) -> Result<PredicateKind> {
        self.value_type(pair.parts().required()?).map(PredicateKind::Typed)
    }

    fn label_test(&mut self, pair: Pair) -> Result<PredicateKind> {
        let mut parts = pair.parts();
        // `IS NOT LABELED` has a gate of its own.
        if !parts.flag(Rule::labeled_word) && pair.has(Rule::kw_not) {
            self.require(Feature::IsNotLabel, pair.span())?;
        }
        self.label_run(parts).map(PredicateKind::Labeled)
    }

    /// `IS SOURCE OF e` or `IS DESTINATION OF e`
    fn endpoint_test(&mut self, pair: Pair) -> Result<PredicateKind> {
        let edge = self.next_name(&mut pair.parts())?;
        Ok(match pair.has(Rule::kw_source) {
            true => PredicateKind::SourceOf(edge),
            false => PredicateKind::DestinationOf(edge),
        })
    }
}
