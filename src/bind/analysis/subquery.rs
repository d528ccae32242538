//! Subqueries: after CALL, and in expressions.

use std::collections::HashMap;

use super::frame::{Frame, FrameKind};
use super::order::last_clause;
use super::query::{Context, Place};
use super::{Aggregates, Analysis, Fault};
use crate::ast::{
    CallSubquery, Clause, Expr, ProjectionItem, Query, SetQuantifier, Subquery, SubqueryBody,
    SubqueryKind, Text, With,
};
use crate::bind::{Column, ValueType, VarId};
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn subquery_call(&mut self, call: &'ast CallSubquery) {
        let (mut imports, mut place) = (Frame::new(FrameKind::Imports), Place::Call);
        match &call.scope {
            None if self.dialect.is_cypher() => place = Place::ImportingCall,
            Some(scope) if !scope.star => {
                let named = scope.variables.iter();
                imports.names.extend(
                    named.filter_map(|name| Some((name.text.clone(), self.resolve(name)?))),
                );
            }
            _ => imports.kind = FrameKind::Local,
        }
        imports.is_open = self.frame.is_open;

        if place == Place::ImportingCall && self.is_neo4j() && needs_a_scope(&call.body) {
            let message = "a subquery with NEXT, WHEN or braces must say what it imports";
            self.report(Fault::InvalidClauseComposition, call.span, message)
                .help("write `CALL (variables) { ... }`, or `CALL () { ... }`");
        }

        let had_written = self.has_written;
        let context = Context {
            is_in_expression: self.context.is_in_expression,
            encloser: Some("another subquery"),
            ..Context::default()
        };
        let ((output, inner), _) = self.in_context(context, |this| {
            this.within(imports, |this| {
                this.within(Frame::new(FrameKind::Row), |this| this.query(&call.body, place))
            })
        });

        self.frame.is_open |= inner.is_open && output.is_some();
        output.into_iter().flatten().for_each(|column| self.take_column(column));

        if let Some(transactions) = &call.transactions {
            self.has_written = had_written;
            self.in_transactions(transactions);
        }
    }

    /// Makes a variable of a column that a subquery returns.
    fn take_column(&mut self, column: Column) {
        if let Some(earlier) =
            self.visible(&column.name).filter(|_| !self.has(Feature::Redeclaration))
        {
            // Some engines let `RETURN *` give back what was imported.
            let last_use = self.bound.variables[column.variable.index()].uses.last();
            let is_starred = earlier == column.variable && last_use != Some(&column.span);

            if !is_starred || self.is_neo4j() {
                self.already_bound(&column.name, column.span, earlier);
            }
        }
        self.frame.names.insert(column.name.into(), column.variable);
    }

    /// Runs `work` where it sees past the imports of the innermost subquery.
    pub(super) fn outside_the_call(&mut self, work: impl FnOnce(&mut Self)) {
        let barrier = self.outer.pop();
        work(self);
        self.outer.extend(barrier);
    }

    /// Brings in what the WITH at the start of a subquery names, so that it binds like any other.
    pub(super) fn import(&mut self, with: &With) {
        let inner = std::mem::replace(&mut self.frame, Frame::new(FrameKind::Local));
        let mut names = inner.names;
        self.outside_the_call(|this| this.add_imports(with, &mut names));
        self.frame = Frame { names, ..inner };

        let projection = &with.projection;
        let only_lists = projection.items.iter().all(passes_variable_on)
            && projection.quantifier != Some(SetQuantifier::Distinct)
            && projection.group_by.is_none()
            && projection.paging.is_none()
            && with.filter.is_none();
        if self.is_neo4j() && is_importing(with) && !only_lists {
            self.report(
                Fault::InvalidClauseComposition,
                with.span,
                "the WITH that imports can only list variables",
            )
            .help("add a second WITH for the rest, or write `CALL (variables) { ... }`");
        }
    }

    fn add_imports(&mut self, with: &With, names: &mut HashMap<Text, VarId>) {
        if with.projection.star {
            let visible = self.visible_frames().map(|frame| frame.names.len()).sum();
            if self.may_repeat(visible, with.span) {
                for (name, &id) in self.visible_frames().flat_map(|frame| &frame.names) {
                    names.entry(name.clone()).or_insert(id);
                }
            }
        }

        for item in &with.projection.items {
            if let Expr::Variable(name) = &item.value {
                names.extend(self.visible(name.as_str()).map(|id| (name.text.clone(), id)));
            }
        }
    }

    /// A query inside an expression. It sees all that is in scope.
    pub(super) fn in_expression<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let context = Context {
            is_in_expression: true,
            encloser: Some("an expression"),
            ..Context::default()
        };
        self.in_context(context, |this| {
            this.with_aggregates(Aggregates::Refused, |this| this.scoped(FrameKind::Row, work))
        })
    }

    pub(super) fn subquery(&mut self, subquery: &'ast Subquery) -> ValueType {
        let output = self.in_expression(|this| match &subquery.body {
            SubqueryBody::Query(query) => {
                // Without columns there is no telling which rows are duplicates.
                this.context.must_return = this.is_neo4j()
                    && subquery.kind == SubqueryKind::Count
                    && removes_duplicates(query);
                this.query(query, Place::Expression)
            }
            SubqueryBody::Pattern(clause) => {
                this.match_clause(clause);
                None
            }
        });

        let returns_star = matches!(&subquery.body, SubqueryBody::Query(query)
            if matches!(last_clause(query), Some(Clause::Return(last)) if last.projection.star));
        let column = match (subquery.kind, output.as_deref()) {
            (SubqueryKind::Exists, _) => return ValueType::BOOLEAN,
            (SubqueryKind::Count, _) => return ValueType::INTEGER,
            (_, Some([column])) if !(returns_star && self.is_neo4j()) => {
                self.type_of(column.variable)
            }
            _ => {
                let message = "this subquery must return exactly one column";
                self.report(Fault::InvalidClauseComposition, subquery.span, message);
                ValueType::ANY
            }
        };

        match subquery.kind {
            SubqueryKind::Collect if self.dialect.is_cypher() => ValueType::LIST,
            SubqueryKind::Collect => column.list(),
            _ => column,
        }
    }
}

/// Whether a WITH at the start of a subquery takes something from the query around it.
pub(crate) fn is_importing(with: &With) -> bool {
    with.projection.star
        || with.projection.items.iter().any(|item| matches!(item.value, Expr::Variable(_)))
}

pub(crate) fn passes_variable_on(item: &ProjectionItem) -> bool {
    matches!(&item.value, Expr::Variable(name) if item.alias.as_ref().is_none_or(|alias| alias.text == name.text))
}

fn removes_duplicates(query: &Query) -> bool {
    matches!(query, Query::Composite(union)
        if union.rest.iter().any(|operation| operation.quantifier != Some(SetQuantifier::All)))
}

fn needs_a_scope(body: &Query) -> bool {
    let is_braced = |query: &Query| matches!(query, Query::Linear(linear) if matches!(linear.clauses.last(), Some(Clause::Block(_))));
    match body {
        Query::Conditional(_) | Query::Chained(_) => true,
        Query::Composite(union) => {
            is_braced(&union.first)
                || union.rest.iter().any(|operation| is_braced(&operation.query))
        }
        _ => is_braced(body),
    }
}
