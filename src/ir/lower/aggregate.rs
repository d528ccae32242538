//! Aggregates. Each is set aside for its projection, and leaves a variable behind.

use super::build::{case, compare, literal};
use super::{Lowered, Lowering};
use crate::ast::{self, ComparisonOperator, SetQuantifier, SubqueryKind};
use crate::bind::{BoundCall, VarId};
use crate::feature::Feature;
use crate::ir::{Aggregate, Expr, Op};

impl Lowering<'_> {
    pub(super) fn known_aggregate(
        &mut self,
        known: &BoundCall,
        distinct: bool,
        arguments: Vec<Expr>,
    ) -> Expr {
        let name = known.name.as_str();
        match name {
            _ if !known.is_built_in => self.aggregate(name, distinct, arguments),
            "count_distinct" => self.aggregate("count", true, arguments),
            "sum" if self.has(Feature::NullSum) => self.null_up_to(0, name, distinct, arguments),
            "stddev_pop" if self.has(Feature::NullDeviation) => {
                self.null_up_to(0, name, distinct, arguments)
            }
            "stddev_samp" if self.has(Feature::NullDeviation) => {
                self.null_up_to(1, name, distinct, arguments)
            }
            _ => self.aggregate(name, distinct, arguments),
        }
    }

    /// An aggregate that is null unless it has more values than `too_few`.
    fn null_up_to(
        &mut self,
        too_few: i64,
        name: &str,
        distinct: bool,
        arguments: Vec<Expr>,
    ) -> Expr {
        let arguments: Vec<Expr> =
            arguments.into_iter().map(|value| self.stored_unless_simple(value)).collect();

        // Repeats make no difference to whether there are any.
        let count = self.aggregate("count", distinct && too_few > 0, arguments.clone());
        let has_enough = compare(count, ComparisonOperator::Greater, literal(too_few));
        case(has_enough, self.aggregate(name, distinct, arguments), None)
    }

    pub(super) fn aggregate(
        &mut self,
        function: &str,
        distinct: bool,
        arguments: Vec<Expr>,
    ) -> Expr {
        let (variable, function) = (self.fresh(), function.to_owned());
        self.aggregates.push(Aggregate { variable, function, distinct, arguments });
        Expr::Variable(variable)
    }

    pub(super) fn aggregate_along_path(
        &mut self,
        known: &BoundCall,
        written: &ast::FunctionCall,
        item: VarId,
        list: VarId,
    ) -> Lowered<Expr> {
        self.subquery(SubqueryKind::Value, |this| {
            this.push(Op::Unwind { list: Expr::Variable(list), item });
            let arguments = this.exprs(&written.arguments)?;
            let distinct = written.quantifier == Some(SetQuantifier::Distinct);
            let value = this.known_aggregate(known, distinct, arguments);
            let aggregates = std::mem::take(&mut this.aggregates);
            this.push(Op::Aggregate { keys: Vec::new(), aggregates });
            Ok(Some(value))
        })
    }
}
