//! Aggregates. Each is set aside for its projection, and leaves a variable behind.

use super::build::{case, is_positive};
use super::{Lowered, Lowering};
use crate::ast::{self, SetQuantifier, SubqueryKind};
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
            "sum" if self.has(Feature::NullSum) => {
                let arguments: Vec<Expr> =
                    arguments.into_iter().map(|value| self.stored_unless_simple(value)).collect();
                let count = self.aggregate("count", false, arguments.clone());
                case(is_positive(count), self.aggregate(name, distinct, arguments), None)
            }
            _ => self.aggregate(name, distinct, arguments),
        }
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
