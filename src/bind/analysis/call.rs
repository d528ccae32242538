//! Procedures, and what they yield.

use super::frame::{Frame, FrameKind};
use super::query::Output;
use super::{Analysis, Fault};
use crate::ast::{Name, ProcedureCall, Yield};
use crate::bind::{Column, Signature, ValueType};
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn procedure_call(&mut self, call: &'ast ProcedureCall, is_alone: bool) -> Output {
        let signature = self.binder.procedures.get(&call.name.dotted());
        let arguments = call.arguments.as_deref().unwrap_or_default();
        let types: Vec<ValueType> = arguments.iter().map(|argument| self.expr(argument)).collect();
        self.exprs(call.named_arguments.iter().map(|argument| &argument.value));

        match (&call.arguments, signature) {
            (None, _) if !is_alone && self.has(Feature::KnownRules) => {
                let message = "a call inside a query needs its arguments";
                self.report(Fault::InvalidArgumentPassingMode, call.name.span, message)
                    .help("put them in parentheses, even if there are none");
            }
            (Some(_), Some(signature)) if call.named_arguments.is_empty() => {
                self.check_arguments(signature, arguments, &types, call.name.span);
            }
            _ => {}
        }

        match &call.yields {
            Some(yields) if yields.star && !is_alone && self.has(Feature::KnownRules) => {
                self.report(
                    Fault::UnexpectedSyntax,
                    yields.span,
                    "YIELD * needs a CALL that stands alone",
                )
                .help("list the columns");
            }
            None if self.has(Feature::ImplicitYield) => self.frame.is_open = true,
            _ => {}
        }

        // It may use the columns by their own names, whatever YIELD calls them.
        let own_columns = Frame { is_open: true, ..Frame::new(FrameKind::Local) };
        if let Some(filter) = &call.filter {
            self.within(own_columns, |this| this.condition(filter));
        }

        let yields = call.yields.as_ref()?;
        Some(self.yields(yields, signature))
    }

    pub(super) fn yields(
        &mut self,
        yields: &'ast Yield,
        signature: Option<&Signature>,
    ) -> Vec<Column> {
        self.frame.is_open |= yields.star;

        let mut columns = Vec::new();
        for item in &yields.items {
            let value_type = signature
                .map_or(ValueType::ANY, |signature| self.output_type(signature, &item.column));
            let name = item.name();
            let variable = self.declare(name, value_type);
            columns.push(Column { name: name.to_string(), variable, span: name.span });
        }

        yields.filter.iter().for_each(|filter| self.condition(filter));
        yields.paging.iter().for_each(|paging| self.paging(paging));
        columns
    }

    fn output_type(&mut self, signature: &Signature, column: &Name) -> ValueType {
        if let Some(&(_, value_type)) =
            signature.outputs.iter().find(|(name, _)| name == column.as_str())
        {
            return value_type;
        }

        let near = self
            .near_name(column.as_str(), signature.outputs.iter().map(|(name, _)| name.as_str()));
        let message = format!("`{}` does not yield `{column}`", signature.name);
        self.report(Fault::UnknownProcedureOutput, column.span, message).suggest(near);
        ValueType::ANY
    }
}
