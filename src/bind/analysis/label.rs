//! Labels, relationship types and keys: their names, and which forms may be mixed.

use super::literal::string;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{
    DynamicLabel, EdgePattern, Expr, LabelAnd, LabelExpr, LabelOr, LabelUpdate, Literal, Name,
    Value,
};
use crate::bind::ValueType;
use crate::stack::with_room;

/// Where a clause first uses each of the two syntaxes for labels, which Neo4j does not let it mix.
#[derive(Default)]
pub(super) struct LabelSyntax {
    /// `:A:B`
    colons: Option<Span>,
    /// `IS`, `&`, `!`, `%`, and `|` between labels.
    operators: Option<Span>,
}

impl<'ast> Analysis<'ast, '_> {
    /// `holder` is what the labels are asked of: a node, a relationship or either.
    pub(super) fn labels(&mut self, labels: &'ast LabelExpr, holder: ValueType) {
        let is_of_edge = holder.is_within(ValueType::RELATIONSHIP);

        with_room(|| match labels {
            LabelExpr::Name(name) => self.label(name, holder),
            LabelExpr::Dynamic(dynamic) => self.dynamic_label(dynamic),
            LabelExpr::Any(any) => _ = self.label_syntax.operators.get_or_insert(any.span),
            LabelExpr::Not(not) => {
                self.label_syntax.operators.get_or_insert(not.span);
                self.labels(&not.operand, holder);
            }
            LabelExpr::And(all) => {
                if self.has_colons(all) && !is_of_edge {
                    self.label_syntax.colons.get_or_insert(all.span);
                }
                if !all.colons {
                    self.label_syntax.operators.get_or_insert(all.span);
                }
                all.operands.iter().for_each(|operand| self.labels(operand, holder));
            }
            LabelExpr::Or(any) => {
                if !is_of_edge {
                    self.label_syntax.operators.get_or_insert(any.span);
                    self.refuse_bar_colon(any);
                }
                any.operands.iter().for_each(|operand| self.labels(operand, holder));
            }
        });
    }

    /// `start` is where the `:` or the `IS` before the labels may begin.
    pub(super) fn note_label_keyword(&mut self, start: u32, labels: &LabelExpr) {
        if self.is_after_is(start, labels) {
            self.label_syntax.operators.get_or_insert(labels.span());
        }
    }

    /// Reports on the clause that has just ended, with all that it holds.
    pub(super) fn check_label_syntax(&mut self) {
        if let LabelSyntax { colons: Some(colons), operators: Some(_) } =
            std::mem::take(&mut self.label_syntax)
            && self.is_neo4j()
        {
            let message =
                "one clause cannot mix `:` between labels with `IS`, `&`, `|`, `!` or `%`";
            self.report(Fault::InvalidLabelExpression, colons, message)
                .help("join these labels with `&`");
        }
    }

    /// The older ways to join the types in a relationship's pattern.
    pub(super) fn check_type_separators(&mut self, edge: &EdgePattern) {
        let is_bare = edge.variable.is_none()
            && edge.hops.is_none()
            && edge.properties.is_none()
            && edge.filter.is_none();

        match &edge.labels {
            Some(LabelExpr::And(all)) if all.colons && self.is_neo4j() => {
                self.report(
                    Fault::InvalidLabelExpression,
                    all.span,
                    "a relationship has only one type",
                )
                .help("write `|` between types to match any of them");
            }
            Some(types @ LabelExpr::Or(any)) if !is_bare || !is_plain_choice(types) => {
                self.refuse_bar_colon(any);
            }
            _ => {}
        }
    }

    pub(super) fn refuse_bar_colon(&mut self, any: &LabelOr) {
        if self.is_neo4j() && self.has_colon_between(&any.operands) {
            self.report(Fault::InvalidLabelExpression, any.span, "`|:` is not allowed here")
                .help("leave out the colon after `|`");
        }
    }

    /// The items of one SET or REMOVE.
    pub(super) fn check_label_updates(&mut self, updates: &[&LabelUpdate]) {
        let uses_is = |update: &&LabelUpdate| {
            update
                .labels
                .first()
                .is_some_and(|first| self.is_after_is(update.variable.span.end, first))
        };
        if let Some(several) = updates.iter().find(|update| update.labels.len() > 1)
            && self.is_neo4j()
            && updates.iter().any(uses_is)
        {
            let message = "one clause cannot mix `IS` with `:` between labels";
            self.report(Fault::InvalidLabelExpression, several.span, message)
                .help("write `:` for `IS`");
        }
    }

    fn is_after_is(&self, start: u32, labels: &LabelExpr) -> bool {
        let before = self.spelling(Span::new(start, labels.span().start));
        before.is_some_and(|before| !before.contains(':') && before.contains(['i', 'I']))
    }

    fn has_colons(&self, all: &LabelAnd) -> bool {
        all.colons || self.has_colon_between(&all.operands)
    }

    /// The tree does not keep this, so a statement without its text has none.
    fn has_colon_between(&self, operands: &[LabelExpr]) -> bool {
        operands.windows(2).any(|two| {
            let between = self.spelling(Span::new(two[0].span().end, two[1].span().start));
            between.is_some_and(|between| between.contains(':') && !between.contains('/'))
        })
    }

    pub(super) fn label(&mut self, name: &Name, holder: ValueType) {
        self.check_token(name.as_str(), name.span);

        let catalog = &mut self.bound.catalog;
        match catalog.ontology.means_type(name.as_str(), holder) {
            true => _ = catalog.edge_type(name.as_str()),
            false => _ = catalog.label(name.as_str()),
        }
    }

    pub(super) fn key(&mut self, key: &Name) {
        self.check_token(key.as_str(), key.span);
        self.bound.catalog.key(key.as_str());
    }

    fn dynamic_label(&mut self, dynamic: &'ast DynamicLabel) {
        self.typed(&dynamic.value, ValueType::STRING | ValueType::STRING.list());

        let names = match &dynamic.value {
            Expr::List(list) => &list.items[..],
            one => std::slice::from_ref(one),
        };
        for name in names {
            if let Expr::Literal(Literal { value: Value::Null, span }) = name {
                self.report(Fault::InvalidArgumentValue, *span, "a label or a type cannot be null");
            }
            self.check_computed_token(name);
        }
    }

    pub(super) fn check_computed_token(&mut self, name: &Expr) {
        if let Some(text) = string(name) {
            self.check_token(text, name.span());
        }
    }

    fn check_token(&mut self, text: &str, span: Span) {
        if self.is_neo4j() && (text.is_empty() || text.contains('\0')) {
            let message = "a label, a type or a key cannot be empty or hold a null character";
            self.report(Fault::InvalidArgumentValue, span, message);
        }
    }
}

/// `A` or `A|B`: all that older Cypher could say of a relationship.
pub(super) fn is_plain_choice(types: &LabelExpr) -> bool {
    match types {
        LabelExpr::Name(_) | LabelExpr::Dynamic(_) => true,
        LabelExpr::Or(any) => with_room(|| any.operands.iter().all(is_plain_choice)),
        _ => false,
    }
}

/// `A`, `A:B` or `A&B`: labels that a new node can have.
pub(super) fn is_conjunction(labels: &LabelExpr) -> bool {
    match labels {
        LabelExpr::Name(_) | LabelExpr::Dynamic(_) => true,
        LabelExpr::And(all) => with_room(|| all.operands.iter().all(is_conjunction)),
        _ => false,
    }
}

pub(super) fn first_dynamic(labels: &LabelExpr) -> Option<&DynamicLabel> {
    with_room(|| match labels {
        LabelExpr::Dynamic(dynamic) => Some(&**dynamic),
        LabelExpr::Not(not) => first_dynamic(&not.operand),
        LabelExpr::And(LabelAnd { operands, .. }) | LabelExpr::Or(LabelOr { operands, .. }) => {
            operands.iter().find_map(first_dynamic)
        }
        LabelExpr::Name(_) | LabelExpr::Any(_) => None,
    })
}
