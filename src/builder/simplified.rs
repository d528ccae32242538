//! GQL's simplified paths.

use super::fault::{invalid, unexpected};
use super::{Builder, Result};
use crate::Span;
use crate::ast::{
    Direction, SimplifiedDirected, SimplifiedExpr, SimplifiedOperand, SimplifiedOperands,
    SimplifiedPath, SimplifiedQuantified,
};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn simplified_path(&mut self, pair: Pair) -> Result<SimplifiedPath> {
        let mut parts = pair.parts();
        let open = parts.required()?;
        let contents = self.simplified(parts.required()?)?;
        let direction = self.direction(open, parts.required()?)?;
        Ok(SimplifiedPath { direction, contents, span: pair.span() })
    }

    fn simplified(&mut self, pair: Pair) -> Result<SimplifiedExpr> {
        match pair.rule() {
            Rule::name => self.name(pair).map(SimplifiedExpr::Label),
            Rule::simplified_operand => self.simplified_operand(pair),
            Rule::simplified_factor => self.simplified_factor(pair),
            Rule::simplified_and => self.simplified_run(pair, SimplifiedExpr::And),
            Rule::simplified_term => self.simplified_run(pair, SimplifiedExpr::Sequence),
            Rule::simplified_contents if pair.has(Rule::path_multiset) => {
                self.simplified_run(pair, SimplifiedExpr::Multiset)
            }
            Rule::simplified_contents => self.simplified_run(pair, SimplifiedExpr::Union),
            _ => Err(unexpected(pair)),
        }
    }

    /// Operands with one kind of operator between them. One operand alone makes no node.
    fn simplified_run(
        &mut self,
        pair: Pair,
        join: fn(SimplifiedOperands) -> SimplifiedExpr,
    ) -> Result<SimplifiedExpr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        if parts.remaining() == 1 {
            return self.simplified(parts.required()?);
        }

        let operands =
            parts.filter(|part| !matches!(part.rule(), Rule::path_union | Rule::path_multiset));
        let operands =
            self.layer(span, |builder| operands.map(|part| builder.simplified(part)).collect())?;
        Ok(join(SimplifiedOperands { operands, span }))
    }

    /// A label or a group, perhaps after `!`.
    fn simplified_operand(&mut self, pair: Pair) -> Result<SimplifiedExpr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let is_negated = parts.flag(Rule::label_not);
        let inner = parts.required()?;

        let operand = match inner.rule() {
            Rule::name => self.simplified(inner)?,
            _ => self.nested(span, |builder| builder.simplified(inner))?,
        };
        if !is_negated {
            return Ok(operand);
        }

        self.raise(span)?;
        Ok(SimplifiedExpr::Not(Box::new(SimplifiedOperand { operand, span })))
    }

    /// An operand, perhaps with a direction around it and a repetition after it: `<KNOWS>{2}`.
    fn simplified_factor(&mut self, pair: Pair) -> Result<SimplifiedExpr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let before = parts.next_if(Rule::direction_before);
        let inner = parts.required()?;
        let after = parts.next_if(Rule::direction_after);
        let repetition = parts.next();

        let has_direction = before.is_some() || after.is_some();
        if !has_direction && repetition.is_none() {
            return self.simplified(inner);
        }

        // One layer for the direction, and one for the repetition.
        let mut operand =
            self.layer(span, |builder| builder.layer(span, |builder| builder.simplified(inner)))?;
        if has_direction {
            let span = Span::new(span.start, after.unwrap_or(inner).span().end);
            let mark = before.map_or("", |mark| self.text(mark));
            let direction = marked_direction(mark, after.is_some(), span)?;
            operand =
                SimplifiedExpr::Directed(Box::new(SimplifiedDirected { direction, operand, span }));
        }

        match repetition {
            Some(mark) => self.simplified_repetition(operand, mark, span),
            None => Ok(operand),
        }
    }

    fn simplified_repetition(
        &mut self,
        operand: SimplifiedExpr,
        mark: Pair,
        span: Span,
    ) -> Result<SimplifiedExpr> {
        if mark.rule() == Rule::zero_or_one {
            return Ok(SimplifiedExpr::Optional(Box::new(SimplifiedOperand { operand, span })));
        }

        let quantifier = self.quantifier(mark)?;
        Ok(SimplifiedExpr::Quantified(Box::new(SimplifiedQuantified { operand, quantifier, span })))
    }
}

/// `mark` stands before the operand, and `points_right` says that `>` follows it.
fn marked_direction(mark: &str, points_right: bool, span: Span) -> Result<Direction> {
    Ok(match (mark, points_right) {
        ("", true) => Direction::Right,
        ("<", false) => Direction::Left,
        ("-", false) => Direction::Any,
        ("<", true) => Direction::LeftOrRight,
        ("~", false) => Direction::Undirected,
        ("<~", false) => Direction::LeftOrUndirected,
        ("~", true) => Direction::UndirectedOrRight,
        _ => return Err(invalid(span, format!("`{mark}` and `>` make no direction together"))),
    })
}
