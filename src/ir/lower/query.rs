//! Queries, and the ways in which they are put together.

use std::collections::HashMap;

use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, Clause, CompositeQuery, Query, SetOperator, SetQuantifier};
use crate::bind::{Column, VarId, address};
use crate::ir::{Assignment, Branch, Expr, Op};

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
        crate::stack::with_room(|| match query {
            Query::Linear(linear) => self.clauses(&linear.clauses),
            Query::Composite(composite) => self.union(query, composite),
            Query::Conditional(conditional) => {
                let conditions = conditional
                    .branches
                    .iter()
                    .map(|branch| (Some(&branch.condition), &branch.query));
                let (branches, output) = self.branches(
                    query,
                    conditions.chain(conditional.otherwise.iter().map(|query| (None, query))),
                )?;
                self.push(Op::Conditional { branches, columns: variables(output) });
                Ok(output)
            }
            Query::Chained(chained) => {
                let mut output = self.query(&chained.first)?;
                for next in chained.rest.iter() {
                    if output.is_none() {
                        return unsupported(next.span, "NEXT after a query that returns nothing");
                    }
                    next.yields
                        .iter()
                        .filter(|yields| !yields.star)
                        .try_for_each(|yields| self.next_yield(yields))?;
                    output = self.query(&next.query)?;
                }
                Ok(output)
            }
            Query::Defined(defined) => unsupported(defined.span, "local definitions and AT"),
        })
    }

    pub(super) fn clauses(&mut self, clauses: &[Clause]) -> Lowered<Output<'b>> {
        clauses.iter().try_fold(None, |_, clause| self.clause(clause))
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

    fn union(&mut self, whole: &Query, composite: &CompositeQuery) -> Lowered<Output<'b>> {
        let keeps_all =
            composite.rest.iter().any(|operation| operation.quantifier == Some(SetQuantifier::All));
        let is_other = |operation: &&ast::SetOperation| {
            operation.operator != SetOperator::Union
                || (operation.quantifier == Some(SetQuantifier::All)) != keeps_all
        };
        if let Some(other) = composite.rest.iter().find(is_other) {
            return unsupported(other.span, "a set operator other than one kind of UNION");
        }
        let queries = std::iter::once(&composite.first)
            .chain(composite.rest.iter().map(|operation| &operation.query));
        let (branches, output) = self.branches(whole, queries.map(|query| (None, query)))?;
        self.push(Op::Union { branches, columns: variables(output) });
        if !keeps_all && output.is_some() {
            self.push(Op::Distinct {});
        }
        Ok(output)
    }

    fn branches<'q>(
        &mut self,
        whole: &Query,
        parts: impl Iterator<Item = (Option<&'q ast::Expr>, &'q Query)>,
    ) -> Lowered<(Vec<Branch>, Output<'b>)> {
        let columns =
            self.bound.notes.outputs.get(&address(whole)).map(Vec::as_slice).unwrap_or_default();
        let mut branches = Vec::new();
        for (condition, query) in parts {
            let condition = self.optional(condition)?;
            let (ops, output) = self.pipeline(|this| this.query(query))?;
            let own: HashMap<&str, VarId> = output
                .into_iter()
                .flatten()
                .map(|column| (column.name.as_str(), column.variable))
                .collect();
            branches.push(Branch {
                condition,
                ops,
                columns: columns
                    .iter()
                    .filter_map(|column| own.get(column.name.as_str()).copied())
                    .collect(),
            });
        }
        columns.iter().for_each(|column| _ = self.define(column.variable));
        Ok((branches, Some(columns).filter(|columns| !columns.is_empty())))
    }
}

pub(super) fn variables(output: Output<'_>) -> Vec<VarId> {
    output.into_iter().flatten().map(|column| column.variable).collect()
}
