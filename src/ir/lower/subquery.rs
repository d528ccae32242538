//! The expressions that run a pipeline of their own.

use super::{Lowered, Lowering};
use crate::ast::{self, SubqueryBody, SubqueryKind};
use crate::bind::address;
use crate::ir::Expr;

impl Lowering<'_> {
    /// `fill` writes the pipeline, and gives the value to take from its rows, if any.
    pub(super) fn subquery(
        &mut self,
        kind: SubqueryKind,
        fill: impl FnOnce(&mut Self) -> Lowered<Option<Expr>>,
    ) -> Lowered<Expr> {
        self.features.insert("subqueries");
        self.subquery_depth += 1;
        let (ops, value) = self.pipeline(fill)?;
        self.subquery_depth -= 1;
        Ok(Expr::Subquery { kind, ops, value: value.map(Box::new) })
    }

    pub(super) fn written_subquery(&mut self, subquery: &ast::Subquery) -> Lowered<Expr> {
        let takes_value = matches!(subquery.kind, SubqueryKind::Collect | SubqueryKind::Value);
        self.subquery(subquery.kind, |this| match &subquery.body {
            SubqueryBody::Pattern(clause) => this.match_clause(clause).map(|()| None),
            SubqueryBody::Query(query) => {
                let column = this.query(query)?.and_then(<[_]>::first).filter(|_| takes_value);
                Ok(column.map(|column| Expr::Variable(column.variable)))
            }
        })
    }

    /// The binder has noted whether `whole` stands for its paths, or for whether there are any.
    pub(super) fn pattern_expression(
        &mut self,
        whole: &ast::Expr,
        path: &ast::PathPattern,
    ) -> Lowered<Expr> {
        match self.bound.notes.path_lists.contains(&address(whole)) {
            true => self.subquery(SubqueryKind::Collect, |this| this.pattern(path).map(Some)),
            false => self.subquery(SubqueryKind::Exists, |this| this.pattern(path).map(|_| None)),
        }
    }

    pub(super) fn shortest_path_expression(&mut self, call: &ast::ShortestPath) -> Lowered<Expr> {
        let kind = if call.all { SubqueryKind::Collect } else { SubqueryKind::Value };
        self.subquery(kind, |this| this.shortest_path(call, None, &[]).map(Some))
    }

    pub(super) fn pattern_comprehension(
        &mut self,
        list: &ast::PatternComprehension,
    ) -> Lowered<Expr> {
        self.subquery(SubqueryKind::Collect, |this| {
            this.pattern(&list.path)?;
            this.filter(list.filter.as_ref())?;
            this.expr(&list.mapping).map(Some)
        })
    }
}
