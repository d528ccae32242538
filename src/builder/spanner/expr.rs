//! GoogleSQL's operands and tests.

use crate::Span;
use crate::ast::spanner::{Extract, IntervalValue, Struct, TypedValue};
use crate::ast::{
    Binary, BinaryOperator, BinaryStep, Expr, FunctionCall, Subquery, SubqueryBody, SubqueryKind,
    Unary, UnaryOperator,
};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(in crate::builder) fn spanner_operand(&mut self, pair: Pair) -> Result<Expr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::struct_value => {
                Struct { fields: self.each(parts, Self::projection_item)?, span }.into()
            }
            Rule::typed_value => self.typed_value(pair)?.into(),
            Rule::interval_value => IntervalValue {
                value: self.next_expression(&mut parts)?,
                unit: self.next_name(&mut parts)?,
                span,
            }
            .into(),
            Rule::extract_call => self.extract(pair)?.into(),
            _ => {
                let body = SubqueryBody::Query(self.query(&mut parts.required()?.parts())?);
                Subquery { kind: SubqueryKind::Collect, body, span }.into()
            }
        })
    }

    fn typed_value(&mut self, pair: Pair) -> Result<TypedValue> {
        let mut parts = pair.parts();
        let value_type = self.value_type(parts.required()?)?;
        let values = match parts.required()? {
            items if matches!(items.rule(), Rule::list | Rule::tuple) => self.items(items)?,
            string => vec![self.primary(string)?],
        };
        Ok(TypedValue { value_type, values, span: pair.span() })
    }

    fn extract(&mut self, pair: Pair) -> Result<Extract> {
        let mut parts = pair.parts();
        Ok(Extract {
            part: self.next_name(&mut parts)?,
            value: self.next_expression(&mut parts)?,
            time_zone: self.optional(&mut parts, Rule::expression, Self::expression)?,
            span: pair.span(),
        })
    }

    /// `parts` holds the arguments of the call, and what follows them.
    pub(in crate::builder) fn spanner_call(
        &mut self,
        mut call: FunctionCall,
        parts: Parts,
    ) -> Result<FunctionCall> {
        for part in parts {
            match part.rule() {
                Rule::aggregate_modifiers => call.modifiers = Some(self.aggregate_modifiers(part)?),
                _ => call.arguments.push(self.expression(part)?),
            }
        }
        Ok(call)
    }

    /// `a IN UNNEST(b)` has the tree of Cypher's `a IN b`. `span` covers `first` and the test.
    pub(in crate::builder) fn in_array(
        &mut self,
        first: Expr,
        span: Span,
        pair: Pair,
    ) -> Result<Expr> {
        let step = BinaryStep {
            operator: BinaryOperator::In,
            operand: self.inner_expression(pair)?,
            span: pair.span(),
        };
        let operand = Binary { first, rest: vec![step], span }.into();
        Ok(if pair.has(Rule::kw_not) {
            Unary { operator: UnaryOperator::Not, operand, span }.into()
        } else {
            operand
        })
    }
}
