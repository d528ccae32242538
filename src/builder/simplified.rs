//! GQL's simplified paths.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn simplified_path(&mut self, pair: Pair) -> Result<SimplifiedPath> {
        let mut parts = pair.parts();
        let (open, contents) = (parts.required()?, self.simplified(parts.required()?)?);
        Ok(SimplifiedPath {
            direction: self.direction(open, parts.required()?)?,
            contents,
            span: pair.span(),
        })
    }

    fn simplified(&mut self, pair: Pair) -> Result<SimplifiedExpr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let join = match pair.rule() {
            Rule::name => return self.name(pair).map(SimplifiedExpr::Label),
            Rule::simplified_factor => return self.simplified_factor(pair),
            Rule::simplified_operand => {
                let is_negated = parts.flag(Rule::label_not);
                let inner = parts.required()?;
                let operand = match inner.rule() {
                    Rule::name => self.simplified(inner)?,
                    _ => self.nested(span, |builder| builder.simplified(inner))?,
                };
                return match is_negated {
                    true => self.raise(span).map(|()| {
                        SimplifiedExpr::Not(Box::new(SimplifiedOperand { operand, span }))
                    }),
                    false => Ok(operand),
                };
            }
            Rule::simplified_and => SimplifiedExpr::And,
            Rule::simplified_term => SimplifiedExpr::Sequence,
            Rule::simplified_contents if pair.has(Rule::path_multiset) => SimplifiedExpr::Multiset,
            Rule::simplified_contents => SimplifiedExpr::Union,
            _ => return Err(unexpected(pair)),
        };
        if parts.remaining() == 1 {
            return self.simplified(parts.required()?);
        }
        self.layer(span, |builder| {
            let operands =
                parts.filter(|part| !matches!(part.rule(), Rule::path_union | Rule::path_multiset));
            let operands = operands.map(|part| builder.simplified(part)).collect::<Result<_>>()?;
            Ok(join(SimplifiedOperands { operands, span }))
        })
    }

    fn simplified_factor(&mut self, pair: Pair) -> Result<SimplifiedExpr> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let (before, inner) = (parts.next_if(Rule::direction_before), parts.required()?);
        let after = parts.next_if(Rule::direction_after);
        let repetition = parts.next();
        let has_direction = before.is_some() || after.is_some();
        let mut operand = match has_direction || repetition.is_some() {
            true => self
                .layer(span, |builder| builder.layer(span, |builder| builder.simplified(inner)))?,
            false => self.simplified(inner)?,
        };
        if has_direction {
            let span = Span::new(span.start, after.unwrap_or(inner).span().end);
            let direction = match (before.map_or("", |mark| self.text(mark)), after.is_some()) {
                ("", true) => Direction::Right,
                ("<", false) => Direction::Left,
                ("-", false) => Direction::Any,
                ("<", true) => Direction::LeftOrRight,
                ("~", false) => Direction::Undirected,
                ("<~", false) => Direction::LeftOrUndirected,
                ("~", true) => Direction::UndirectedOrRight,
                (mark, _) => {
                    return Err(invalid(
                        span,
                        format!("`{mark}` and `>` make no direction together"),
                    ));
                }
            };
            operand =
                SimplifiedExpr::Directed(Box::new(SimplifiedDirected { direction, operand, span }));
        }
        Ok(match repetition {
            None => operand,
            Some(mark) if mark.rule() == Rule::zero_or_one => {
                SimplifiedExpr::Optional(Box::new(SimplifiedOperand { operand, span }))
            }
            Some(mark) => SimplifiedExpr::Quantified(Box::new(SimplifiedQuantified {
                operand,
                quantifier: self.quantifier(mark)?,
                span,
            })),
        })
    }
}
