//! Queries with branches: UNION, EXCEPT, INTERSECT and OTHERWISE.

use std::collections::HashMap;

use super::build::{and, binary, call, case, compare, equal, index, is_positive, literal};
use super::projection::columns_passed_on;
use super::query::{Output, variables};
use super::{Lowered, Lowering, unsupported};
use crate::Span;
use crate::ast::{
    self, BinaryOperator, ComparisonOperator, CompositeQuery, Query, SetOperation, SetOperator,
    SetQuantifier, SubqueryKind, Value,
};
use crate::bind::{Column, VarId, address};
use crate::feature::Feature;
use crate::ir::{Assignment, Branch, Expr, Op};

impl<'b> Lowering<'b> {
    pub(super) fn composite(
        &mut self,
        whole: &Query,
        composite: &CompositeQuery,
    ) -> Lowered<Output<'b>> {
        let operations = &composite.rest[..];
        let queries = std::iter::once(&composite.first)
            .chain(operations.iter().map(|operation| &operation.query));
        let (branches, output) = self.branches(whole, queries.map(|query| (None, query)))?;

        let all_are = |operator| operations.iter().all(|operation| operation.operator == operator);
        let has_all = operations.iter().any(keeps_duplicates);
        let is_uniform = !has_all
            || operations.iter().all(keeps_duplicates)
            || self.has(Feature::UnionAllSpreads);
        match output {
            _ if all_are(SetOperator::Union) && is_uniform => {
                self.push(Op::Union { branches, columns: variables(output) });
                if !has_all && output.is_some() {
                    self.push(Op::Distinct {});
                }
            }
            Some(columns) if all_are(SetOperator::Otherwise) && self.has_one_row => {
                self.first_with_rows(branches, columns)
            }
            Some(columns) => self.by_counts(branches, operations, columns)?,
            None => return unsupported(composite.span, "this set operator without columns"),
        }
        Ok(output)
    }

    pub(super) fn branches<'q>(
        &mut self,
        whole: &Query,
        parts: impl Iterator<Item = (Option<&'q ast::Expr>, &'q Query)>,
    ) -> Lowered<(Vec<Branch>, Output<'b>)> {
        let columns =
            self.bound.notes.outputs.get(&address(whole)).map(Vec::as_slice).unwrap_or_default();
        let has_one_row = self.has_one_row;

        let mut branches = Vec::new();
        for (condition, query) in parts {
            let condition = self.optional(condition)?;
            let (ops, columns) = self.pipeline(|this| {
                this.has_one_row = has_one_row;
                let own = this.query(query)?.unwrap_or_default();
                this.matched_columns(own, columns, query.span())
            })?;
            branches.push(Branch { condition, ops, columns });
        }

        columns.iter().for_each(|column| _ = self.define(column.variable));
        Ok((branches, Some(columns).filter(|columns| !columns.is_empty())))
    }

    /// A branch's variable for each column of the whole.
    fn matched_columns(
        &mut self,
        own: &[Column],
        whole: &[Column],
        span: Span,
    ) -> Lowered<Vec<VarId>> {
        let by_name: HashMap<&str, VarId> =
            own.iter().map(|column| (column.name.as_str(), column.variable)).collect();
        let may_go_by_position = own.len() == whole.len() && self.has(Feature::ColumnsByPosition);
        let may_lack_some = !own.is_empty() && self.has(Feature::RaggedUnion);

        let (mut matched, mut missing) = (Vec::new(), Vec::new());
        for (position, column) in whole.iter().enumerate() {
            matched.push(match by_name.get(column.name.as_str()) {
                Some(&variable) => variable,
                None if may_go_by_position => own[position].variable,
                None if may_lack_some => {
                    let variable = self.fresh();
                    missing.push(Assignment { variable, value: Expr::Literal(Value::Null) });
                    variable
                }
                None => return unsupported(span, "a branch without the columns of the others"),
            });
        }
        self.extend(missing);
        Ok(matched)
    }

    /// OTHERWISE. Each branch's rows are collected, and only if those before it had none.
    fn first_with_rows(&mut self, branches: Vec<Branch>, columns: &[Column]) {
        self.features.insert("subqueries");
        let mut rows = Expr::List(Vec::new());
        for (number, Branch { mut ops, columns, .. }) in branches.into_iter().enumerate() {
            let is_empty = call("isEmpty", [rows.clone()]);
            if number > 0 {
                // An engine may run a subquery ahead of its `Case` if it needs nothing of the row.
                ops.insert(0, Op::Filter { condition: is_empty.clone() });
            }

            let row = Expr::List(columns.into_iter().map(Expr::Variable).collect());
            let own =
                Expr::Subquery { kind: SubqueryKind::Collect, ops, value: Some(Box::new(row)) };
            rows = self.stored(if number == 0 { own } else { case(is_empty, own, Some(rows)) });
        }

        let row = self.fresh();
        self.push(Op::Unwind { list: rows, item: row });
        let item = |(position, column): (i64, &Column)| Assignment {
            variable: column.variable,
            value: index(Expr::Variable(row), literal(position)),
        };
        self.push(Op::Project { items: (0..).zip(columns).map(item).collect() });
    }

    /// Counts how often each branch gives each row, and from that how often the result has it.
    fn by_counts(
        &mut self,
        mut branches: Vec<Branch>,
        operations: &[SetOperation],
        columns: &[Column],
    ) -> Lowered {
        let source = self.fresh();
        let mut counts = Vec::new();
        for (number, branch) in (0i64..).zip(&mut branches) {
            let variable = self.fresh();
            branch
                .ops
                .push(Op::Extend { items: vec![Assignment { variable, value: literal(number) }] });
            branch.columns.push(variable);
            let if_its_own = case(equal(Expr::Variable(source), literal(number)), literal(1), None);
            counts.push(self.aggregate("count", false, vec![if_its_own]));
        }
        let mut tagged = variables(Some(columns));
        tagged.push(source);
        self.push(Op::Union { branches, columns: tagged });
        let aggregates = std::mem::take(&mut self.aggregates);
        self.push(Op::Aggregate { keys: columns_passed_on(columns), aggregates });

        let mut counts = counts.into_iter();
        let mut copies = counts.next().unwrap_or(literal(0));
        for (operation, count) in operations.iter().zip(counts) {
            copies = self.stored(combined(copies, operation, count)?);
        }

        if operations.last().is_some_and(keeps_duplicates) {
            let item = self.fresh();
            self.push(Op::Unwind { list: call("range", [literal(1), copies]), item });
        } else {
            self.require([is_positive(copies)]);
        }
        self.push(Op::Project { items: columns_passed_on(columns) });
        Ok(())
    }
}

fn keeps_duplicates(operation: &SetOperation) -> bool {
    operation.quantifier == Some(SetQuantifier::All)
}

/// How often a row is in the result, given how often it is on the left and on the right.
fn combined(left: Expr, operation: &SetOperation, right: Expr) -> Lowered<Expr> {
    let once_if = |condition| case(condition, literal(1), Some(literal(0)));
    let has_more = compare(left.clone(), ComparisonOperator::Greater, right.clone());
    Ok(match (operation.operator, keeps_duplicates(operation)) {
        (SetOperator::Union, true) => binary(left, BinaryOperator::Add, right),
        (SetOperator::Union, false) => {
            once_if(is_positive(binary(left, BinaryOperator::Add, right)))
        }
        (SetOperator::Except, true) => {
            case(has_more, binary(left, BinaryOperator::Subtract, right), Some(literal(0)))
        }
        (SetOperator::Except, false) => once_if(and(is_positive(left), equal(right, literal(0)))),
        (SetOperator::Intersect, true) => case(has_more, right, Some(left)),
        (SetOperator::Intersect, false) => once_if(and(is_positive(left), is_positive(right))),
        (SetOperator::Otherwise, _) => {
            return unsupported(
                operation.span,
                "OTHERWISE after many rows, or among other operators",
            );
        }
    })
}
