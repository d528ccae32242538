//! GQL's simplified paths, such as `-/ KNOWS+ LIKES /->`. Each is lowered as the pattern that it
//! is short for.

use super::pattern::Walk;
use super::{Lowered, Lowering, unsupported};
use crate::Span;
use crate::ast::{
    Direction, EdgePattern, LabelAnd, LabelExpr, LabelNot, LabelOr, OptionalElement,
    PathAlternation, PathElement, PathGroup, PathPattern, QuantifiedElement, SimplifiedExpr,
    SimplifiedPath,
};
use crate::stack::with_room;

impl Lowering<'_> {
    pub(super) fn simplified(&mut self, path: &SimplifiedPath, walk: &mut Walk) -> Lowered {
        let Some(element) = element(&path.contents, path.direction, path.span) else {
            return unsupported(path.span, "`&` or `!` on more than the labels of one edge");
        };

        // Unnamed elements are told apart by their addresses, and these will be used again.
        let unnamed = std::mem::take(&mut self.unnamed);
        self.elements(&[element], walk)?;
        self.unnamed = unnamed;
        Ok(())
    }
}

fn element(contents: &SimplifiedExpr, direction: Direction, span: Span) -> Option<PathElement> {
    if let Some(labels) = labels(contents) {
        let edge = EdgePattern::new(direction);
        return Some(PathElement::Edge(EdgePattern { labels: Some(labels), span, ..edge }));
    }

    let part = |part: &SimplifiedExpr| with_room(|| element(part, direction, span));
    Some(match contents {
        SimplifiedExpr::Directed(it) => with_room(|| element(&it.operand, it.direction, span))?,
        SimplifiedExpr::Quantified(it) => PathElement::Quantified(Box::new(QuantifiedElement {
            element: part(&it.operand)?,
            quantifier: it.quantifier.clone(),
            span,
        })),
        SimplifiedExpr::Optional(it) => {
            PathElement::Optional(Box::new(OptionalElement { element: part(&it.operand)?, span }))
        }
        SimplifiedExpr::Sequence(it) => {
            let path = PathPattern::new(each(&it.operands, part)?);
            PathElement::Group(Box::new(PathGroup { path, filter: None, span }))
        }
        SimplifiedExpr::Union(it) | SimplifiedExpr::Multiset(it) => {
            let alternative = |one: &SimplifiedExpr| Some(PathPattern::new(vec![part(one)?]));
            PathElement::Alternation(PathAlternation {
                multiset: matches!(contents, SimplifiedExpr::Multiset(_)),
                alternatives: each(&it.operands, alternative)?,
                span,
            })
        }
        SimplifiedExpr::Label(_) | SimplifiedExpr::Not(_) | SimplifiedExpr::And(_) => return None,
    })
}

/// If it only tests the labels of one edge.
fn labels(contents: &SimplifiedExpr) -> Option<LabelExpr> {
    with_room(|| {
        Some(match contents {
            SimplifiedExpr::Label(name) => LabelExpr::Name(name.clone()),
            SimplifiedExpr::Not(it) => {
                LabelExpr::Not(Box::new(LabelNot::new(labels(&it.operand)?)))
            }
            SimplifiedExpr::And(it) => LabelExpr::And(LabelAnd::new(each(&it.operands, labels)?)),
            SimplifiedExpr::Union(it) => LabelExpr::Or(LabelOr::new(each(&it.operands, labels)?)),
            _ => return None,
        })
    })
}

fn each<T>(
    operands: &[SimplifiedExpr],
    convert: impl Fn(&SimplifiedExpr) -> Option<T>,
) -> Option<Vec<T>> {
    operands.iter().map(convert).collect()
}
