//! Queries, and the ways in which they are put together.

use super::height::spells_out_query;
use super::projection::Tail;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, Clause, Query};
use crate::bind::{Column, VarId};
use crate::feature::Feature;
use crate::ir::{Assignment, Expr, Op};

/// The columns that a query returns, if it returns.
pub(super) type Output<'b> = Option<&'b [Column]>;

impl<'b> Lowering<'b> {
    pub(super) fn whole_query(&mut self, query: &Query) -> Lowered {
        match query {
            Query::Linear(linear) if let [Clause::Call(call)] = &linear.clauses[..] => {
                self.procedure_call(call, true)
            }
            _ => self.query(query).map(drop),
        }
    }

    pub(super) fn query(&mut self, query: &Query) -> Lowered<Output<'b>> {
        self.one_level(spells_out_query(query).into(), query.span(), |this| match query {
            Query::Linear(linear) => this.clauses(&linear.clauses),
            Query::Composite(composite) => this.composite(query, composite),
            Query::Conditional(conditional) => this.conditional(query, conditional),
            Query::Chained(chained) => this.chained(chained),
            Query::Defined(defined) => this.defined(defined),
        })
    }

    fn conditional(
        &mut self,
        whole: &Query,
        conditional: &ast::ConditionalQuery,
    ) -> Lowered<Output<'b>> {
        let tested =
            conditional.branches.iter().map(|branch| (Some(&branch.condition), &branch.query));
        let otherwise = conditional.otherwise.iter().map(|query| (None, query));
        let (branches, output) = self.branches(whole, tested.chain(otherwise))?;
        self.push(Op::Conditional { branches, columns: variables(output) });
        Ok(output)
    }

    fn chained(&mut self, chained: &ast::ChainedQuery) -> Lowered<Output<'b>> {
        let mut output = self.query(&chained.first)?;
        for next in chained.rest.iter() {
            if output.is_none() && !self.has_one_row {
                self.start_afresh();
            }
            if let Some(yields) = next.yields.as_ref().filter(|yields| !yields.star) {
                self.next_yield(yields)?;
            }
            output = self.query(&next.query)?;
        }
        Ok(output)
    }

    /// Leaves one row, however many there were, and none of their variables.
    fn start_afresh(&mut self) {
        self.aggregate("count", false, Vec::new());
        let aggregates = std::mem::take(&mut self.aggregates);
        self.push(Op::Aggregate { keys: Vec::new(), aggregates });
        self.has_one_row = true;
    }

    pub(super) fn clauses(&mut self, clauses: &[Clause]) -> Lowered<Output<'b>> {
        let last = clauses.iter().rposition(|clause| !matches!(clause, Clause::Paging(_)));
        if let (before, [Clause::Return(result), counts @ ..]) = clauses.split_at(last.unwrap_or(0))
            && self.has(Feature::LooseRowCounts)
        {
            before.iter().try_for_each(|clause| self.clause(clause).map(drop))?;
            return self.result_with_counts(&result.projection, counts).map(Some);
        }
        clauses.iter().try_fold(None, |_, clause| self.clause(clause))
    }

    /// A further LIMIT or OFFSET after RETURN replaces the one before.
    fn result_with_counts(
        &mut self,
        projection: &ast::Projection,
        counts: &[Clause],
    ) -> Lowered<&'b [Column]> {
        let mut tail = Tail::of(projection);
        for clause in counts {
            match clause {
                Clause::Paging(paging) if paging.order_by.is_empty() => {
                    tail.skip = paging.skip.as_ref().or(tail.skip);
                    tail.limit = paging.limit.as_ref().or(tail.limit);
                }
                _ => return unsupported(clause.span(), "this clause after RETURN"),
            }
        }
        self.projection(projection, tail)
    }

    fn next_yield(&mut self, yields: &ast::Yield) -> Lowered {
        let item = |item: &ast::YieldItem| {
            Ok(Assignment {
                value: Expr::Variable(self.id(&item.column)?),
                variable: self.defining(item.name())?,
            })
        };

        let items = yields.items.iter().map(item).collect::<Lowered<_>>()?;
        self.push(Op::Project { items });
        Ok(())
    }

    /// The values stay in sight to the end, so the body is a pipeline inside theirs.
    fn defined(&mut self, defined: &ast::DefinedQuery) -> Lowered<Output<'b>> {
        // Spanner has no current graph, so the one that is named is the one that the plan runs on.
        if defined.graph.is_some() && defined.definitions.is_empty() {
            return self.query(&defined.body);
        }
        if defined.schema.is_some() || !self.has_one_row {
            return unsupported(defined.span, "AT, or definitions in the middle of a query");
        }
        for definition in &defined.definitions {
            let ast::Definition::Value(item) = definition else {
                return unsupported(definition.span(), "a definition of other than a value");
            };
            self.let_item(item)?;
        }

        let (ops, output) = self.pipeline(|this| this.query(&defined.body))?;
        self.push(Op::Subquery { ops, columns: output.map(|_| variables(output)) });
        Ok(output)
    }
}

pub(super) fn variables(output: Output<'_>) -> Vec<VarId> {
    output.into_iter().flatten().map(|column| column.variable).collect()
}
