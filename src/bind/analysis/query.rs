//! Queries, and the ways in which they are put together.

use super::scope::{Frame, FrameKind};
use super::{Aggregates, Analysis, Fault};
use crate::ast::*;
use crate::bind::{Column, ValueType};
use crate::feature::Feature;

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
            Query::Composite(composite) => {
                self.check_set_operators(composite);
                let rest = composite.rest.iter().map(|operation| &operation.query);
                self.branches(query, std::iter::once(&composite.first).chain(rest), place)
            }
            Query::Conditional(conditional) => {
                conditional.branches.iter().for_each(|branch| self.condition(&branch.condition));
                self.branches(
                    query,
                    conditional
                        .branches
                        .iter()
                        .map(|branch| &branch.query)
                        .chain(&conditional.otherwise),
                    place,
                )
            }
            Query::Chained(chained) => self.chain(chained, place),
            Query::Defined(defined) => {
                let input = self.frame.clone();
                self.frame.names.clear();
                self.scoped(FrameKind::Local, |this| {
                    defined.definitions.iter().for_each(|definition| this.definition(definition));
                    this.within(input, |this| this.query(&defined.body, place)).0
                })
            }
        })
    }

    /// A query inside an expression. It sees all that is in scope.
    pub(super) fn in_expression<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.is_in_expression, true);
        let result =
            self.with_aggregates(Aggregates::Refused, |this| this.scoped(FrameKind::Row, work));
        self.is_in_expression = before;
        result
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
        let body = if let [Clause::Use(_), rest @ ..] = clauses { rest } else { clauses };
        if self.dialect.is_cypher() {
            self.check_order(body, place);
        }
        // It is bound first, since a subquery's USE may name any variable around it.
        if let [graph @ Clause::Use(_), ..] = clauses {
            match place {
                Place::ImportingCall => self.outside_the_call(|this| _ = this.clause(graph, place)),
                _ => _ = self.clause(graph, place),
            }
        }
        if let ([Clause::Call(call)], Place::Top) = (body, place) {
            return self.procedure_call(call, true);
        }
        if let (Some(Clause::With(with)), Place::ImportingCall) =
            (clauses.iter().find(|clause| !matches!(clause, Clause::Use(_))), place)
        {
            self.import(with);
        }
        // A LIMIT after RETURN leaves the columns as they are.
        body.iter().fold(None, |before, clause| {
            let kept = before.filter(|_| matches!(clause, Clause::Paging(_)));
            self.clause(clause, place).or(kept)
        })
    }

    fn check_order(&mut self, clauses: &[Clause], place: Place) {
        let needs_with = self.has(Feature::WithAfterWrite);
        for two in clauses.windows(2) {
            let reads = matches!(
                two[1],
                Clause::Match(_) | Clause::Unwind(_) | Clause::LoadCsv(_) | Clause::Call(_)
            );
            if matches!(two[0], Clause::Return(_) | Clause::Finish(_)) {
                self.report(
                    Fault::InvalidClauseComposition,
                    two[1].span(),
                    "nothing may follow RETURN or FINISH",
                )
                .help("use WITH to go on, or end the statement with `;`");
            } else if needs_with && two[0].writes() && reads {
                self.report(
                    Fault::InvalidClauseComposition,
                    two[1].span(),
                    "a clause that reads cannot follow one that writes",
                )
                .help("put a WITH between them");
            }
        }
        let is_unfinished = match clauses {
            _ if place == Place::Expression => false,
            [Clause::Call(_)] if place == Place::Top => false,
            [.., Clause::CallSubquery(call)] => {
                self.has(Feature::KnownRules)
                    && matches!(&call.body, Query::Linear(body) if matches!(body.clauses.last(), Some(Clause::Return(_))))
            }
            [.., Clause::Call(call)] => call.yields.is_some() && self.has(Feature::KnownRules),
            [.., last] => matches!(
                last,
                Clause::Match(_)
                    | Clause::Unwind(_)
                    | Clause::For(_)
                    | Clause::With(_)
                    | Clause::LoadCsv(_)
                    | Clause::Filter(_)
                    | Clause::Let(_)
                    | Clause::Paging(_)
            ),
            [] => false,
        };
        if let Some(last) = clauses.last().filter(|_| is_unfinished) {
            self.report(
                Fault::InvalidClauseComposition,
                last.span(),
                "a query cannot end with this clause",
            )
            .help("end it with RETURN, or with a clause that writes");
        }
    }
}
