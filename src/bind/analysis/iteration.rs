//! Expressions that have variables of their own, but match no pattern.

use super::frame::FrameKind;
use super::{Aggregates, Analysis, Fault};
use crate::ast::{Expr, LetExpr, ListComprehension, ListPredicate, Name, Reduce};
use crate::bind::ValueType;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn list_comprehension(&mut self, each: &'ast ListComprehension) -> ValueType {
        self.for_each(&each.variable, &each.list, |this, item| {
            each.filter.iter().for_each(|filter| this.condition(filter));
            each.mapping.as_ref().map_or(item, |mapping| this.expr(mapping)).list()
        })
    }

    pub(super) fn list_predicate(&mut self, each: &'ast ListPredicate) -> ValueType {
        if each.filter.is_none() && self.is_neo4j() {
            let message = format!("`{}` needs a condition", each.quantifier);
            self.report(Fault::UnexpectedSyntax, each.span, message).help("add `WHERE condition`");
        }

        self.for_each(&each.variable, &each.list, |this, _| {
            each.filter.iter().for_each(|filter| this.condition(filter));
            ValueType::BOOLEAN
        })
    }

    /// `condition` is that of `allReduce`.
    pub(super) fn reduce(
        &mut self,
        reduce: &'ast Reduce,
        condition: Option<&'ast Expr>,
    ) -> ValueType {
        let initial = self.expr(&reduce.initial);
        // Only Neo4j holds the accumulator to its first type.
        let accumulator = if self.is_neo4j() { initial } else { ValueType::ANY };

        self.for_each(&reduce.variable, &reduce.list, |this, _| {
            this.define(&reduce.accumulator, accumulator);
            let step = this.typed(&reduce.step, accumulator.family());

            match condition {
                Some(condition) => {
                    this.condition(condition);
                    ValueType::BOOLEAN
                }
                None => accumulator.common(step),
            }
        })
    }

    pub(super) fn let_expr(&mut self, expr: &'ast LetExpr) -> ValueType {
        self.scoped(FrameKind::Local, |this| {
            for item in expr.items.iter() {
                let value_type = this.expr(&item.value);
                this.define(&item.variable, value_type);
            }
            this.expr(&expr.body)
        })
    }

    fn for_each(
        &mut self,
        variable: &Name,
        list: &'ast Expr,
        body: impl FnOnce(&mut Self, ValueType) -> ValueType,
    ) -> ValueType {
        let item = self.typed(list, ValueType::LIST).item();

        self.with_aggregates(Aggregates::Refused, |this| {
            this.scoped(FrameKind::Local, |this| {
                this.define(variable, item);
                body(this, item)
            })
        })
    }
}
