//! Function calls, and where an aggregate may stand.

use std::ops::ControlFlow;

use super::scope::{Frame, FrameKind};
use super::{Aggregates, Analysis, Fault};
use crate::Span;
use crate::ast::*;
use crate::bind::{Signature, ValueType, address, builtins};
use crate::feature::Feature;
use crate::visit::{self, Visit};

impl<'ast, 'b> Analysis<'ast, 'b> {
    fn signature(&self, call: &FunctionCall) -> Option<&'b Signature> {
        let name = call.name.dotted().to_lowercase();
        let found = self
            .binder
            .functions
            .get(&name)
            .or_else(|| builtins::functions(self.dialect).get(&name));
        found.filter(|_| !self.local_functions.contains(&name))
    }

    /// In GQL, an aggregate of a repeated variable runs along one path, not over the rows.
    fn is_along_path(&self, call: &FunctionCall) -> bool {
        let is_repeated = |expr: &Expr| matches!(expr, Expr::Variable(name) if self.find(name.as_str()).is_some_and(|(id, _)| self.group_lists.contains(&id)));
        self.has(Feature::AggregateAlongPath)
            && call.arguments.iter().any(|argument| contains(argument, is_repeated))
    }

    fn is_aggregate(&self, call: &FunctionCall) -> bool {
        self.signature(call).is_some_and(|signature| signature.is_aggregate)
            && !self.is_along_path(call)
    }

    pub(super) fn has_aggregate(&self, expr: &Expr) -> bool {
        contains(expr, |part| match part {
            Expr::Call(call) => self.is_aggregate(call),
            _ => matches!(part, Expr::CountStar(_)),
        })
    }

    pub(super) fn function_call(&mut self, call: &'ast FunctionCall) -> ValueType {
        let Some(signature) = self.signature(call) else { return self.unknown_function(call) };
        let is_aggregate = self.is_aggregate(call);
        self.bound.notes.functions.insert(address(call), (signature.name.clone(), is_aggregate));
        if is_aggregate {
            self.refuse_random(call);
            return self.aggregate(call.span, |this| this.apply(signature, call));
        }
        if signature.is_aggregate {
            self.doubt(call.span, "an aggregate along a path");
            call.arguments.iter().for_each(|argument| _ = self.expr(argument));
            return ValueType::ANY;
        }
        if call.quantifier == Some(SetQuantifier::Distinct) {
            self.report(
                Fault::InvalidAggregation,
                call.span,
                format!("DISTINCT needs an aggregate, which `{}` is not", signature.name),
            );
        }
        if let ("exists", [argument]) = (signature.name.as_str(), &call.arguments[..]) {
            self.exists(argument);
            return ValueType::BOOLEAN;
        }
        self.apply(signature, call)
    }

    fn exists(&mut self, argument: &'ast Expr) {
        if matches!(argument, Expr::Pattern(_)) {
            return self.condition(argument);
        }
        self.expr(argument);
        if self.has(Feature::Neo4jChecks) {
            self.report(
                Fault::InvalidArgumentType,
                argument.span(),
                "`exists` takes only a pattern",
            )
            .help("test a property with IS NOT NULL");
        }
    }

    fn apply(&mut self, signature: &Signature, call: &'ast FunctionCall) -> ValueType {
        let types: Vec<ValueType> =
            call.arguments.iter().map(|argument| self.expr(argument)).collect();
        self.check_arguments(signature, &call.arguments, &types, call.name.span);
        let is_built_in = !self.binder.functions.contains_key(&signature.name.to_lowercase());
        match (signature.name.as_str(), types.first()) {
            ("collect" | "collect_list", Some(item)) if is_built_in => item.list(),
            ("head" | "last", Some(list)) if is_built_in => list.item(),
            _ => signature.returns,
        }
    }

    pub(super) fn check_arguments(
        &mut self,
        signature: &Signature,
        arguments: &[Expr],
        types: &[ValueType],
        span: Span,
    ) {
        let (least, most) = (signature.required, signature.arguments.len());
        if arguments.len() < least || (arguments.len() > most && signature.rest.is_none()) {
            let count = match signature.rest {
                Some(_) => format!("{least} or more arguments"),
                None if least < most => format!("{least} to {most} arguments"),
                None => format!("{least} argument{}", if least == 1 { "" } else { "s" }),
            };
            self.report(
                Fault::InvalidNumberOfArguments,
                span,
                format!("`{}` takes {count}, not {}", signature.name, arguments.len()),
            );
            return;
        }
        let wanted = signature.arguments.iter().chain(signature.rest.iter().cycle());
        for ((argument, &found), &wanted) in arguments.iter().zip(types).zip(wanted) {
            // An integer serves for a float.
            let wanted = if wanted.overlaps(ValueType::FLOAT) {
                wanted | ValueType::INTEGER
            } else {
                wanted
            };
            self.expect(found, wanted, argument.span());
            if !found.overlaps(wanted) && signature.name == "length" {
                self.help("use `size` for a string or a list");
            }
        }
    }

    /// Only Cypher's functions are all known, and of those only the ones without a namespace.
    fn unknown_function(&mut self, call: &'ast FunctionCall) -> ValueType {
        let name = call.name.dotted();
        if self.dialect.is_cypher()
            && !name.contains('.')
            && !self.local_functions.contains(&name.to_lowercase())
        {
            let known =
                self.binder.functions.values().chain(builtins::functions(self.dialect).values());
            let help = crate::explain::instead_of(&name)
                .map(str::to_owned)
                .or_else(|| self.suggestion(&name, known.map(|signature| signature.name.as_str())));
            self.report(
                Fault::UnknownFunction,
                call.name.span,
                format!("there is no function `{name}`"),
            );
            help.map(|help| self.help(help));
        }
        // It may be an aggregate, whose arguments see the rows before they are merged.
        if name.contains(".agg") || call.quantifier.is_some() {
            self.doubt(call.span, "an aggregate that is not registered");
            self.ungrouped(|this| {
                call.arguments.iter().for_each(|argument| _ = this.expr(argument))
            });
        } else {
            call.arguments.iter().for_each(|argument| _ = self.expr(argument));
        }
        ValueType::ANY
    }

    fn refuse_random(&mut self, call: &FunctionCall) {
        let is_random = |expr: &Expr| matches!(expr, Expr::Call(inner) if inner.name.dotted().eq_ignore_ascii_case("rand"));
        if self.has(Feature::KnownRules)
            && call.arguments.iter().any(|argument| contains(argument, is_random))
        {
            self.report(
                Fault::NonConstantExpression,
                call.span,
                "an aggregate cannot take `rand()`",
            )
            .help("compute it in an earlier WITH");
        }
    }

    pub(super) fn aggregate(
        &mut self,
        span: Span,
        arguments: impl FnOnce(&mut Self) -> ValueType,
    ) -> ValueType {
        match self.aggregates {
            Aggregates::Allowed => {}
            Aggregates::Nested => {
                _ = self
                    .report(
                        Fault::NestedAggregation,
                        span,
                        "an aggregate cannot stand inside another",
                    )
                    .help("compute the inner one in an earlier WITH")
            }
            Aggregates::Refused => {
                _ = self
                    .report(Fault::InvalidAggregation, span, "an aggregate cannot stand here")
                    .help("make it a column of a WITH or RETURN, and use that")
            }
            Aggregates::Unprojected => return self.unprojected_aggregate(span, arguments),
        }
        self.with_aggregates(Aggregates::Nested, |this| this.ungrouped(arguments))
    }

    fn unprojected_aggregate(
        &mut self,
        span: Span,
        arguments: impl FnOnce(&mut Self) -> ValueType,
    ) -> ValueType {
        // The TCK blames the variables that are gone, and Neo4j the aggregate.
        let reported = self.bound.diagnostics.len();
        let value_type = self.with_aggregates(Aggregates::Nested, |this| {
            if this.has(Feature::Neo4jChecks) {
                this.ungrouped(arguments)
            } else {
                this.after_grouping(arguments)
            }
        });
        if self.bound.diagnostics.len() == reported {
            self.report(
                Fault::InvalidAggregation,
                span,
                "this aggregate is not one of the columns",
            )
            .help("make it a column, and use its name");
        }
        value_type
    }

    /// Runs `work` on the rows as they were before they were merged.
    fn ungrouped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        if !matches!(self.frame.kind, FrameKind::Grouped(_)) {
            return work(self);
        }
        let grouped = std::mem::replace(&mut self.frame, Frame::new(FrameKind::Local));
        let result = work(self);
        self.frame = grouped;
        result
    }

    /// Runs `work` where only the columns are in scope.
    fn after_grouping<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let kind = std::mem::replace(&mut self.frame.kind, FrameKind::Imports);
        let outer = std::mem::take(&mut self.outer);
        let result = work(self);
        (self.frame.kind, self.outer) = (kind, outer);
        result
    }
}

/// Whether the expression or a part of it passes the test. A subquery's parts are its own.
fn contains(expr: &Expr, test: impl Fn(&Expr) -> bool) -> bool {
    struct Search<F>(F);
    impl<'ast, F: Fn(&Expr) -> bool> Visit<'ast> for Search<F> {
        type Break = ();

        fn visit_expr(&mut self, expr: &'ast Expr) -> ControlFlow<()> {
            match expr {
                _ if self.0(expr) => ControlFlow::Break(()),
                Expr::Subquery(_) => ControlFlow::Continue(()),
                _ => visit::walk_expr(self, expr),
            }
        }
    }
    Search(test).visit_expr(expr).is_break()
}
