//! Procedures, subqueries and what they yield.

use std::collections::HashMap;

use super::query::{Output, Place};
use super::scope::{Frame, FrameKind};
use super::{Analysis, Fault};
use crate::ast::*;
use crate::bind::{Column, Signature, ValueType, VarId};
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn procedure_call(&mut self, call: &'ast ProcedureCall, is_alone: bool) -> Output {
        let signature = self.binder.procedures.get(&call.name.dotted());
        let arguments = call.arguments.as_deref().unwrap_or_default();
        let types: Vec<ValueType> = arguments.iter().map(|argument| self.expr(argument)).collect();
        self.exprs(call.named_arguments.iter().map(|argument| &argument.value));
        match (&call.arguments, signature) {
            (None, _) if !is_alone && self.has(Feature::KnownRules) => {
                self.report(
                    Fault::InvalidArgumentPassingMode,
                    call.name.span,
                    "a call inside a query needs its arguments",
                )
                .help("put them in parentheses, even if there are none");
            }
            (Some(_), Some(signature)) if call.named_arguments.is_empty() => {
                self.check_arguments(signature, arguments, &types, call.name.span)
            }
            _ => {}
        }
        match &call.yields {
            Some(yields) if yields.star && !is_alone && self.has(Feature::KnownRules) => {
                self.report(
                    Fault::UnexpectedSyntax,
                    yields.span,
                    "YIELD * needs a CALL that stands alone",
                )
                .help("list the columns");
            }
            // GQL and minigdb pass every column on.
            None if !self.dialect.is_cypher() => self.frame.is_open = true,
            _ => {}
        }
        let yields = call.yields.as_ref()?;
        Some(self.yields(yields, signature))
    }

    fn yields(&mut self, yields: &'ast Yield, signature: Option<&Signature>) -> Vec<Column> {
        self.frame.is_open |= yields.star;
        let mut columns = Vec::new();
        for item in &yields.items {
            let value_type = signature
                .map_or(ValueType::ANY, |signature| self.output_type(signature, &item.column));
            let name = item.name();
            columns.push(Column {
                name: name.to_string(),
                variable: self.declare(name, value_type),
                span: name.span,
            });
        }
        yields.filter.iter().for_each(|filter| self.condition(filter));
        yields.paging.iter().for_each(|paging| self.paging(paging));
        columns
    }

    fn output_type(&mut self, signature: &Signature, column: &Name) -> ValueType {
        if let Some(&(_, value_type)) =
            signature.outputs.iter().find(|(name, _)| name == column.as_str())
        {
            return value_type;
        }
        let help = self
            .suggestion(column.as_str(), signature.outputs.iter().map(|(name, _)| name.as_str()));
        self.report(
            Fault::UnknownProcedureOutput,
            column.span,
            format!("`{}` does not yield `{column}`", signature.name),
        );
        if let Some(help) = help {
            self.help(help);
        }
        ValueType::ANY
    }

    /// SHOW or TERMINATE, whose columns are the server's business.
    pub(super) fn listing(&mut self, yields: Option<&'ast Yield>, filter: Option<&'ast Expr>) {
        let was_open = std::mem::replace(&mut self.frame.is_open, true);
        if let Some(yields) = yields {
            self.yields(yields, None);
        }
        filter.iter().for_each(|filter| self.condition(filter));
        self.frame.is_open = was_open || yields.is_none_or(|yields| yields.star);
    }

    pub(super) fn subquery_call(&mut self, call: &'ast CallSubquery) {
        let (mut imports, mut place) = (Frame::new(FrameKind::Imports), Place::Call);
        match &call.scope {
            None if self.dialect.is_cypher() => place = Place::ImportingCall,
            Some(scope) if !scope.star => imports.names.extend(
                scope
                    .variables
                    .iter()
                    .filter_map(|name| Some((name.text.clone(), self.resolve(name)?))),
            ),
            _ => imports.kind = FrameKind::Local,
        }
        imports.is_open = self.frame.is_open;
        let ((output, inner), _) = self.within(imports, |this| {
            this.within(Frame::new(FrameKind::Row), |this| this.query(&call.body, place))
        });
        self.frame.is_open |= inner.is_open && output.is_some();
        for column in output.into_iter().flatten() {
            // `RETURN *` gives back what was imported, which is no new variable.
            let is_new = |id| {
                id != column.variable
                    || self.bound.variables[column.variable.index()].uses.last()
                        == Some(&column.span)
            };
            if let Some((earlier, _)) = self
                .find(&column.name)
                .filter(|&(id, _)| !self.has(Feature::Redeclaration) && is_new(id))
            {
                self.already_bound(&column.name, column.span, earlier);
            }
            self.frame.names.insert(column.name.into(), column.variable);
        }
        let Some(transactions) = &call.transactions else { return };
        self.exprs(&transactions.concurrency);
        for option in &transactions.options {
            match option {
                TransactionOption::ReportStatus(name) => _ = self.declare(name, ValueType::MAP),
                TransactionOption::BatchSize(size) => _ = self.typed(size, ValueType::INTEGER),
                TransactionOption::OnError(on_error) => self.exprs(&on_error.retry_seconds),
                TransactionOption::DisjointBy(keys) => self.exprs(keys),
                TransactionOption::DisjointByAuto | TransactionOption::DisjointByNone => {}
            }
        }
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
        let has_tail = with.filter.is_some() || with.projection.paging.is_some();
        if has_tail && !names.is_empty() && self.has(Feature::Neo4jChecks) {
            self.report(
                Fault::InvalidClauseComposition,
                with.span,
                "the WITH that imports can only list variables",
            )
            .help("add a second WITH for the rest");
        }
        self.frame = Frame { names, ..inner };
    }

    fn add_imports(&mut self, with: &With, names: &mut HashMap<Text, VarId>) {
        if with.projection.star {
            self.repeated_variables +=
                self.visible_frames().map(|frame| frame.names.len()).sum::<usize>();
            if self.may_repeat_scope(with.span) {
                self.visible_frames()
                    .flat_map(|frame| &frame.names)
                    .for_each(|(name, &id)| _ = names.entry(name.clone()).or_insert(id));
            }
        }
        for item in &with.projection.items {
            if let Expr::Variable(name) = &item.value {
                names.extend(self.find(name.as_str()).map(|(id, _)| (name.text.clone(), id)));
            }
        }
    }
}
