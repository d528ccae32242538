//! Label expressions.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::Span;
use crate::ast::{AnyLabel, DynamicLabel, LabelAnd, LabelExpr, LabelNot, LabelOr, Name};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    #[inline]
    pub(super) fn labels(&mut self, pair: Pair) -> Result<LabelExpr> {
        match pair.only_token() {
            Some(label) => self.label_primary(label),
            None => self.label_run(pair.parts()),
        }
    }

    /// `|` binds loosest, then `&` and `:`, then `!`.
    pub(super) fn label_run(&mut self, mut parts: Parts) -> Result<LabelExpr> {
        if self.has(Feature::ColonMeansOr) {
            return self.label_choice(parts);
        }

        let (first, mut span) = self.label_conjunction(&mut parts)?;
        if parts.peek().is_none() {
            return Ok(first);
        }

        // `(A|B)|C` is the same list as `A|B|C`.
        let mut operands = match first {
            LabelExpr::Or(redundant) => redundant.operands,
            first => vec![first],
        };
        while parts.flag(Rule::label_or) {
            let (operand, last) = self.label_conjunction(&mut parts)?;
            operands.push(operand);
            span.end = last.end;
        }
        Ok(LabelExpr::Or(LabelOr { operands, span }))
    }

    /// Names, whatever joins them.
    fn label_choice(&mut self, parts: Parts) -> Result<LabelExpr> {
        let names = parts.filter(|part| part.rule() == Rule::name);
        let mut operands =
            names.map(|name| self.label_primary(name)).collect::<Result<Vec<_>>>()?;
        let span = operands.iter().map(LabelExpr::span).reduce(Span::to).unwrap_or_default();

        Ok(if operands.len() == 1 { operands.remove(0) } else { LabelOr { operands, span }.into() })
    }

    /// The span includes any parentheses.
    fn label_conjunction(&mut self, parts: &mut Parts) -> Result<(LabelExpr, Span)> {
        let (first, mut span) = self.label_term(parts)?;
        if parts.peek().is_none_or(|rule| rule == Rule::label_or) {
            return Ok((first, span));
        }

        // `colons` says that every operator is a `:`, as in `:A:B`.
        let (mut operands, mut colons) = match first {
            LabelExpr::And(redundant) => (redundant.operands, redundant.colons),
            first => (vec![first], true),
        };
        while let Some(operator) =
            parts.next_if(Rule::label_colon).or_else(|| parts.next_if(Rule::label_and))
        {
            let (operand, last) = self.label_term(parts)?;
            colons &= operator.rule() == Rule::label_colon;
            operands.push(operand);
            span.end = last.end;
        }
        Ok((LabelExpr::And(LabelAnd { operands, colons, span }), span))
    }

    fn label_term(&mut self, parts: &mut Parts) -> Result<(LabelExpr, Span)> {
        let pair = parts.required()?;
        if pair.rule() != Rule::label_not {
            return Ok((self.label_primary(pair)?, pair.span()));
        }
        let (operand, last) = self.layer(pair.span(), |builder| builder.label_term(parts))?;
        let span = pair.span().to(last);
        Ok((LabelExpr::Not(Box::new(LabelNot { operand, span })), span))
    }

    pub(super) fn label_primary(&mut self, pair: Pair) -> Result<LabelExpr> {
        let span = pair.span();
        match pair.rule() {
            Rule::name if let Some(text) = self.plain_name(pair) => {
                Ok(LabelExpr::Name(Name { text: text.into(), span }))
            }
            Rule::name => self.name(pair).map(LabelExpr::Name),
            Rule::label_any => Ok(LabelExpr::Any(AnyLabel { span })),
            Rule::dynamic_label => self.nested(span, |builder| builder.dynamic_label(pair)),
            // A group may bring an `|` and an `&` with it, so it is two layers.
            Rule::label_group => {
                self.nested(span, |builder| builder.layer(span, |builder| builder.labels(pair)))
            }
            _ => Err(unexpected(pair)),
        }
    }

    /// `$(names)` or `$any(names)`
    fn dynamic_label(&mut self, pair: Pair) -> Result<LabelExpr> {
        let any = pair.has(Rule::kw_any);
        let value = self.inner_expression(pair)?;
        Ok(LabelExpr::Dynamic(Box::new(DynamicLabel { any, value, span: pair.span() })))
    }
}
