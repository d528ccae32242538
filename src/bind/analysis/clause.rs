//! What each clause does to the scope.

use super::projection::Tail;
use super::query::{Output, Place};
use super::scope::FrameKind;
use super::{Analysis, Fault};
use crate::ast::*;
use crate::bind::ValueType;
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn clause(&mut self, clause: &'ast Clause, place: Place) -> Output {
        if self.is_in_expression && clause.writes() {
            self.report(
                Fault::InvalidClauseComposition,
                clause.span(),
                "a subquery in an expression cannot write",
            )
            .help("use CALL { ... }");
        }
        match clause {
            Clause::Return(clause) => {
                return Some(self.projection(
                    &clause.projection,
                    Tail::of(&clause.projection),
                    Some(place),
                ));
            }
            Clause::Select(select) => return Some(self.select(select)),
            Clause::Block(block) => return self.query(&block.query, place),
            Clause::With(with) => {
                _ = self.projection(
                    &with.projection,
                    Tail { filter: with.filter.as_deref(), ..Tail::of(&with.projection) },
                    None,
                )
            }
            Clause::Match(clause) => self.match_clause(clause),
            Clause::OptionalBlock(block) => self.clauses(&block.clauses),
            Clause::Unwind(unwind) | Clause::For(unwind) => {
                let list = self.expr(&unwind.list);
                self.declare(&unwind.variable, list.item());
                unwind
                    .position
                    .iter()
                    .for_each(|position| _ = self.declare(&position.variable, ValueType::INTEGER));
            }
            Clause::Filter(filter) => self.condition(&filter.condition),
            Clause::Let(clause) => self.let_items(&clause.items),
            Clause::Paging(paging) => self.paging(paging),
            Clause::LoadCsv(load) => {
                self.typed(&load.source, ValueType::STRING);
                self.declare(
                    &load.variable,
                    if load.with_headers { ValueType::MAP } else { ValueType::STRING.list() },
                );
            }
            Clause::Foreach(foreach) => {
                let list = self.typed(&foreach.list, ValueType::LIST);
                let reading = foreach.clauses.iter().find(|clause| !clause.writes());
                if let Some(clause) = reading.filter(|_| self.has(Feature::KnownRules)) {
                    self.report(
                        Fault::InvalidClauseComposition,
                        clause.span(),
                        "FOREACH can only write",
                    )
                    .help("use UNWIND, or CALL { ... }");
                }
                self.scoped(FrameKind::Local, |this| {
                    this.define(&foreach.variable, list.item());
                    this.clauses(&foreach.clauses);
                });
            }
            Clause::Create(Create { paths, .. }) | Clause::Insert(Insert { paths, .. }) => {
                self.new_paths(paths, clause)
            }
            Clause::Merge(merge) => {
                self.new_paths(std::slice::from_ref(&merge.path), clause);
                merge.actions.iter().for_each(|action| self.set(&action.set));
            }
            Clause::Set(set) => self.set(set),
            Clause::Remove(remove) => self.remove(remove),
            Clause::Delete(delete) => self.delete(delete),
            Clause::Call(call) => _ = self.procedure_call(call, false),
            Clause::CallSubquery(call) => self.subquery_call(call),
            Clause::Show(show) => self.listing(show.yields.as_ref(), show.filter.as_ref()),
            Clause::Terminate(terminate) => {
                self.exprs(&terminate.transactions);
                self.listing(terminate.yields.as_ref(), terminate.filter.as_ref())
            }
            Clause::Use(clause) if let GraphRef::Function(call) = &clause.graph => {
                self.exprs(&call.arguments)
            }
            Clause::Use(_) | Clause::Finish(_) | Clause::Command(_) => {}
        }
        None
    }

    /// Binds expressions whose types do not matter.
    pub(super) fn exprs(&mut self, exprs: impl IntoIterator<Item = &'ast Expr>) {
        for expr in exprs {
            self.expr(expr);
        }
    }

    fn clauses(&mut self, clauses: &'ast [Clause]) {
        crate::stack::with_room(|| {
            clauses.iter().for_each(|clause| _ = self.clause(clause, Place::Call))
        });
    }

    fn let_items(&mut self, items: &'ast [LetItem]) {
        let at_once = if self.has(Feature::SimultaneousLet) { items.len().max(1) } else { 1 };
        for items in items.chunks(at_once) {
            let types: Vec<ValueType> = items.iter().map(|item| self.expr(&item.value)).collect();
            items
                .iter()
                .zip(types)
                .for_each(|(item, value_type)| _ = self.declare(&item.variable, value_type));
        }
    }

    fn select(&mut self, select: &'ast Select) -> Vec<crate::bind::Column> {
        for source in &select.from {
            crate::stack::with_room(|| self.clause(&source.clause, Place::Top));
        }
        select.filter.iter().for_each(|filter| self.condition(filter));
        let tail = Tail {
            group_by: select.group_by.as_deref(),
            paging: select.paging.as_deref(),
            filter: select.having.as_ref(),
        };
        self.projection(&select.columns, tail, Some(Place::Top))
    }

    pub(super) fn paging(&mut self, paging: &'ast Paging) {
        self.exprs(paging.order_by.iter().map(|item| &item.key));
        self.row_counts(paging);
    }

    pub(super) fn row_counts(&mut self, paging: &'ast Paging) {
        for count in paging.skip.iter().chain(&paging.limit) {
            self.scoped(FrameKind::Constant, |this| this.typed(count, ValueType::INTEGER));
            if matches!(count, Expr::Literal(Literal { value: Value::Integer(..0), .. }))
                && !self.has(Feature::LooseRowCounts)
            {
                self.report(
                    Fault::NegativeIntegerArgument,
                    count.span(),
                    "SKIP and LIMIT cannot be negative",
                );
            }
        }
    }
}
