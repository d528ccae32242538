//! Calls of procedures and subqueries.

use super::query::variables;
use super::{Lowered, Lowering, unsupported};
use crate::ast;
use crate::ir::{Expr, Op, Yielded};

impl Lowering<'_> {
    /// `is_alone` says that the call is the whole query, which then needs no YIELD or RETURN.
    pub(super) fn procedure_call(&mut self, call: &ast::ProcedureCall, is_alone: bool) -> Lowered {
        if call.schema.is_some() || call.substituted {
            return unsupported(call.span, "a procedure of a catalog");
        }

        self.optional_if(call.optional, |this| {
            let arguments = this.procedure_arguments(call)?;
            let items = call.yields.iter().flat_map(|yields| &yields.items);
            let yields: Vec<Yielded> =
                items.map(|item| this.yielded(item)).collect::<Lowered<_>>()?;

            let returns_all = is_alone && yields.is_empty();
            this.push(Op::Call { procedure: call.name.dotted(), arguments, yields, returns_all });
            call.yields.iter().try_for_each(|yields| this.after_yield(yields))
        })
    }

    /// Named arguments become one map, after any others.
    fn procedure_arguments(&mut self, call: &ast::ProcedureCall) -> Lowered<Option<Vec<Expr>>> {
        let mut arguments = call.arguments.as_ref().map(|values| self.exprs(values)).transpose()?;
        if !call.named_arguments.is_empty() {
            let entries = self.entries(&call.named_arguments)?;
            let named = Expr::Map { base: None, all_properties: false, entries };
            arguments.get_or_insert_default().push(named);
        }
        Ok(arguments)
    }

    fn yielded(&mut self, item: &ast::YieldItem) -> Lowered<Yielded> {
        Ok(Yielded { output: item.column.to_string(), variable: self.defining(item.name())? })
    }

    fn after_yield(&mut self, yields: &ast::Yield) -> Lowered {
        self.filter(yields.filter.as_ref())?;
        match &yields.paging {
            Some(paging) => unsupported(paging.span, "paging in YIELD"),
            None => Ok(()),
        }
    }

    pub(super) fn subquery_call(&mut self, call: &ast::CallSubquery) -> Lowered {
        if let Some(transactions) = &call.transactions {
            return unsupported(transactions.span, "IN TRANSACTIONS");
        }
        self.optional_if(call.optional, |this| {
            let (ops, output) = this.pipeline(|this| this.query(&call.body))?;
            this.push(Op::Subquery { ops, columns: output.map(|_| variables(output)) });
            Ok(())
        })
    }
}
