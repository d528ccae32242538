//! What each clause does to the scope.

use super::frame::FrameKind;
use super::projection::Tail;
use super::query::{Context, Output, Place};
use super::{Analysis, Fault};
use crate::Dialect;
use crate::ast::{
    Clause, Foreach, GraphRef, LetItem, Literal, LoadCsv, Paging, Select, Unwind, Use, Value,
};
use crate::bind::{Column, ValueType};
use crate::feature::Feature;
use crate::stack::with_room;
use crate::words::is_among;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn clause(&mut self, clause: &'ast Clause, place: Place) -> Output {
        if let Clause::Block(block) = clause {
            let context = Context { names_every_column: true, ..self.context };
            return self.in_context(context, |this| this.query(&block.query, place));
        }

        if self.context.is_in_expression && clause.writes() {
            self.report(
                Fault::InvalidClauseComposition,
                clause.span(),
                "a subquery in an expression cannot write",
            )
            .help("use CALL { ... }");
        }
        self.has_written |= clause.writes();

        self.clause_depth += 1;
        let output = self.clause_by_kind(clause, place);
        self.clause_depth -= 1;

        if self.clause_depth == 0 {
            self.check_label_syntax();
        }
        output
    }

    fn clause_by_kind(&mut self, clause: &'ast Clause, place: Place) -> Output {
        match clause {
            Clause::Return(clause) => {
                return Some(self.projection(
                    &clause.projection,
                    Tail::of(&clause.projection),
                    Some(place),
                ));
            }
            Clause::Select(select) => return Some(self.select(select)),
            Clause::With(with) => {
                let tail = Tail { filter: with.filter.as_deref(), ..Tail::of(&with.projection) };
                self.projection(&with.projection, tail, None);
            }

            Clause::Match(clause) => self.match_clause(clause),
            Clause::OptionalBlock(block) => self.clauses(&block.clauses),
            Clause::Unwind(unwind) | Clause::For(unwind) => self.unwind(unwind),
            Clause::Filter(filter) => self.condition(&filter.condition),
            Clause::Let(clause) => self.let_items(&clause.items),
            Clause::Paging(paging) => self.paging(paging),
            Clause::LoadCsv(load) => self.load_csv(load),
            Clause::LoadFile(load) => self.load_file(load),

            Clause::Create(create) => self.new_paths(&create.paths, clause),
            Clause::Insert(insert) => self.new_paths(&insert.paths, clause),
            Clause::Merge(merge) => self.merge(merge, clause),
            Clause::Set(set) => self.set(set),
            Clause::Remove(remove) => self.remove(remove),
            Clause::Delete(delete) => self.delete(delete),
            Clause::Foreach(foreach) => self.foreach(foreach),

            Clause::Call(call) => _ = self.procedure_call(call, false),
            Clause::CallSubquery(call) => self.subquery_call(call),
            Clause::Show(show) => self.show(show),
            Clause::Terminate(terminate) => self.terminate(terminate),
            Clause::Use(clause) => self.use_clause(clause),
            Clause::Block(_) | Clause::Finish(_) | Clause::Command(_) => {}
        }
        None
    }

    fn clauses(&mut self, clauses: &'ast [Clause]) {
        with_room(|| clauses.iter().for_each(|clause| _ = self.clause(clause, Place::Call)));
    }

    fn unwind(&mut self, unwind: &'ast Unwind) {
        let list = self.expr(&unwind.list);
        self.declare(&unwind.variable, if self.is_neo4j() { list.unwound() } else { list.item() });

        if let Some(position) = &unwind.position {
            self.declare(&position.variable, ValueType::INTEGER);
        }
    }

    fn let_items(&mut self, items: &'ast [LetItem]) {
        let at_once = if self.has(Feature::SimultaneousLet) { items.len().max(1) } else { 1 };

        for items in items.chunks(at_once) {
            let types: Vec<ValueType> = items.iter().map(|item| self.expr(&item.value)).collect();
            for (item, value_type) in items.iter().zip(types) {
                let id = self.declare(&item.variable, value_type);
                self.pass_fields_on(&item.value, id);
            }
        }
    }

    fn load_csv(&mut self, load: &'ast LoadCsv) {
        self.typed(&load.source, ValueType::STRING);
        self.exprs(&load.config);

        if let Some(Literal { value: Value::String(separator), span }) = &load.field_terminator
            && separator.encode_utf16().count() != 1
            && self.dialect != Dialect::Memgraph
        {
            self.report(Fault::InvalidArgumentValue, *span, "a field terminator is one character");
        }

        // The row may hide a variable of its name.
        if load.with_headers {
            let row = self.define(&load.variable, ValueType::MAP);
            self.remember_csv_row(row);
        } else {
            self.define(&load.variable, ValueType::STRING.list());
        }
    }

    fn foreach(&mut self, foreach: &'ast Foreach) {
        // A value that is no list counts as a list of one.
        let item = self.expr(&foreach.list).unwound();

        let reading = foreach.clauses.iter().find(|clause| !clause.writes());
        if let Some(clause) = reading.filter(|_| self.has(Feature::KnownRules)) {
            self.report(Fault::InvalidClauseComposition, clause.span(), "FOREACH can only write")
                .help("use UNWIND, or CALL { ... }");
        }

        self.scoped(FrameKind::Local, |this| {
            this.define(&foreach.variable, item);
            this.clauses(&foreach.clauses);
        });
    }

    fn use_clause(&mut self, clause: &'ast Use) {
        let GraphRef::Function(call) = &clause.graph else { return };
        let is_built_in = is_among(&call.name.dotted(), "graph.byName graph.byElementId");

        match &call.arguments[..] {
            [name] if is_built_in && self.is_neo4j() => _ = self.typed(name, ValueType::STRING),
            arguments => self.exprs(arguments),
        }
    }

    fn select(&mut self, select: &'ast Select) -> Vec<Column> {
        for source in &select.from {
            with_room(|| self.clause(&source.clause, Place::Top));
            source.alias.iter().for_each(|alias| self.table_alias(alias));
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
        paging.skip.iter().chain(&paging.limit).for_each(|count| self.row_count(count));
    }
}
