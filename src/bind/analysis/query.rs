//! Queries, and the ways in which they are put together.

use super::frame::{Frame, FrameKind};
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{
    ChainedQuery, Clause, CompositeQuery, ConditionalQuery, DefinedQuery, Definition, FunctionBody,
    LocalField, Query, SetOperation, SetQuantifier, TableRef, Yield,
};
use crate::bind::{Column, ValueType};

/// Where a query stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Top,
    /// In CALL, whose columns become variables.
    Call,
    /// In a CALL without a scope, where a leading WITH imports.
    ImportingCall,
    Expression,
    BeforeNext,
}

/// What the constructs around a query ask of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// In EXISTS and its kin, which may not write.
    pub is_in_expression: bool,
    /// It must end with RETURN although it is in an expression.
    pub must_return: bool,
    /// In braces or after THEN.
    pub names_every_column: bool,
    /// What it is a part of, in words.
    pub encloser: Option<&'static str>,
}

/// The columns that a query returns, if it returns.
pub(super) type Output = Option<Vec<Column>>;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn whole_query(&mut self, query: &'ast Query) {
        self.frame = Frame::new(FrameKind::Row);
        self.bound.columns = self.query(query, Place::Top).unwrap_or_default();
    }

    /// Takes the innermost scope as its input.
    pub(super) fn query(&mut self, query: &'ast Query, place: Place) -> Output {
        crate::stack::with_room(|| match query {
            Query::Linear(linear) => self.linear(&linear.clauses, place),
            Query::Composite(composite) => self.composite(query, composite, place),
            Query::Conditional(conditional) => self.conditional(query, conditional, place),
            Query::Chained(chained) => self.chain(chained, place),
            Query::Defined(defined) => self.defined(defined, place),
        })
    }

    pub(super) fn in_context<T>(
        &mut self,
        context: Context,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = std::mem::replace(&mut self.context, context);
        let result = work(self);
        self.context = before;
        result
    }

    fn composite(
        &mut self,
        whole: &Query,
        composite: &'ast CompositeQuery,
        place: Place,
    ) -> Output {
        self.check_set_operators(composite);

        let rest = composite.rest.iter().map(|operation| &operation.query);
        let branches = std::iter::once(&composite.first).chain(rest);
        let context = Context { encloser: Some("a UNION"), ..self.context };
        self.in_context(context, |this| this.branches(whole, branches, place))
    }

    fn conditional(
        &mut self,
        whole: &Query,
        conditional: &'ast ConditionalQuery,
        place: Place,
    ) -> Output {
        conditional.branches.iter().for_each(|branch| self.condition(&branch.condition));

        let branches =
            conditional.branches.iter().map(|branch| &branch.query).chain(&conditional.otherwise);
        let context = Context { encloser: Some("WHEN"), names_every_column: true, ..self.context };
        self.in_context(context, |this| this.branches(whole, branches, place))
    }

    fn defined(&mut self, defined: &'ast DefinedQuery, place: Place) -> Output {
        if defined.graph.is_some() && defined.definitions.is_empty() {
            return self.query(&defined.body, place);
        }
        if let Some(first) = defined.definitions.first() {
            self.unsupported_by_neo4j(first.span(), "DEFINE");
        }

        let input = self.frame.clone();
        self.frame.names.clear();
        self.scoped(FrameKind::Local, |this| {
            defined.definitions.iter().for_each(|definition| this.definition(definition));
            this.within(input, |this| this.query(&defined.body, place)).0
        })
    }

    fn check_set_operators(&mut self, composite: &CompositeQuery) {
        let keeps_all = |operation: &SetOperation| operation.quantifier == Some(SetQuantifier::All);
        let mixed = composite.rest.windows(2).find(|two| keeps_all(&two[0]) != keeps_all(&two[1]));
        if let Some(two) = mixed.filter(|_| self.dialect.is_cypher()) {
            self.report(
                Fault::InvalidClauseComposition,
                two[1].span,
                "UNION and UNION ALL cannot be mixed",
            )
            .help("use one of them throughout, or a subquery");
        }
    }

    fn chain(&mut self, chained: &'ast ChainedQuery, place: Place) -> Output {
        let first_place = if place == Place::ImportingCall { place } else { Place::BeforeNext };
        let mut output = self.query(&chained.first, first_place);
        for (index, next) in chained.rest.iter().enumerate() {
            // A GQL statement that only writes passes its working table on.
            if output.is_some() || self.dialect.is_cypher() {
                self.frame = Frame {
                    is_open: self.frame.is_open,
                    ..Frame::of(FrameKind::Row, &output.unwrap_or_default())
                };
            }
            if let Some(yields) = next.yields.as_ref().filter(|yields| !yields.star) {
                self.next_yield(yields);
            }
            let last_place = if place == Place::ImportingCall { Place::Call } else { place };
            output = self.query(
                &next.query,
                if index + 1 == chained.rest.len() { last_place } else { Place::BeforeNext },
            );
        }
        output
    }

    fn next_yield(&mut self, yields: &Yield) {
        let sources: Vec<_> = yields.items.iter().map(|item| self.resolve(&item.column)).collect();
        self.frame = Frame::new(FrameKind::Row);
        for (item, source) in yields.items.iter().zip(sources) {
            match (&item.alias, source) {
                (None, Some(id)) => _ = self.frame.names.insert(item.column.text.clone(), id),
                _ => {
                    _ = self
                        .define(item.name(), source.map_or(ValueType::ANY, |id| self.type_of(id)))
                }
            }
        }
    }

    fn definition(&mut self, definition: &'ast Definition) {
        match definition {
            Definition::Value(item) => {
                let value_type = self.expr(&item.value);
                self.define(&item.variable, value_type);
            }
            Definition::Graph(graph) => _ = self.define(&graph.variable, ValueType::ANY),
            Definition::Table(table) => {
                if let TableRef::Query(query) = &table.table {
                    self.scoped(FrameKind::Row, |this| this.query(query, Place::Top));
                }
                self.define(&table.variable, ValueType::ANY);
            }
            Definition::Procedure(procedure) => {
                self.routine(&procedure.inputs, |this| _ = this.query(&procedure.body, Place::Top))
            }
            Definition::Function(function) => {
                self.local_functions.insert(function.name.dotted().to_lowercase());
                self.routine(&function.inputs, |this| match &function.body {
                    FunctionBody::Expr(body) => _ = this.expr(body),
                    FunctionBody::Query(body) => _ = this.query(body, Place::Top),
                });
            }
        }
    }

    fn routine(&mut self, inputs: &'ast [LocalField], body: impl FnOnce(&mut Self)) {
        self.exprs(inputs.iter().flat_map(|input| &input.default));
        self.scoped(FrameKind::Imports, |this| {
            for input in inputs {
                this.define(
                    &input.name,
                    input.value_type.as_ref().map_or(ValueType::ANY, ValueType::of),
                );
            }
            this.scoped(FrameKind::Row, body);
        });
    }

    fn linear(&mut self, clauses: &'ast [Clause], place: Place) -> Output {
        if self.dialect.is_cypher() {
            self.check_order(clauses, place);
        }

        // It is bound first, since a subquery's USE may name any variable around it.
        let body = match clauses {
            [graph @ Clause::Use(_), rest @ ..] => {
                match place {
                    Place::ImportingCall => {
                        self.outside_the_call(|this| _ = this.clause(graph, place))
                    }
                    _ => _ = self.clause(graph, place),
                }
                rest
            }
            _ => clauses,
        };

        match (body, place) {
            ([Clause::Call(call)], Place::Top)
                if !self.is_neo4j() || self.is_whole_statement(place) =>
            {
                return self.procedure_call(call, true);
            }
            ([Clause::With(with), ..], Place::ImportingCall) => self.import(with),
            _ => {}
        }

        // A LIMIT after RETURN leaves the columns as they are.
        let mut output = None;
        for (index, clause) in body.iter().enumerate() {
            let kept = output.filter(|_| matches!(clause, Clause::Paging(_)));
            self.probe_within(clause.span());
            output = self.clause(clause, place).or(kept);

            let last_gap_end = if place == Place::Top { u32::MAX } else { 0 };
            let gap_end = body.get(index + 1).map_or(last_gap_end, |next| next.span().start);
            self.probe_within(Span::new(clause.span().end.saturating_add(1), gap_end));
        }
        output
    }
}
