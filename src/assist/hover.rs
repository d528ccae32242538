//! What to say of the thing under the cursor.

use super::Assistant;
use crate::Span;
use crate::ast::{Expr, FunctionCall, Name, Statement};

impl Assistant<'_> {
    /// A variable's type, a function's signature, a property's type or an expression's, and what it is about.
    pub fn hover(&self, offset: u32) -> Option<(Span, String)> {
        let (statement, extent) = self.statement_at(offset)?;
        let (span, text) = self.describe(&statement, offset - extent.start)?;
        (span.start < span.end).then(|| (span.shifted(extent.start), text))
    }

    fn describe(&self, statement: &Statement, offset: u32) -> Option<(Span, String)> {
        let (nodes, bound) = (statement.nodes_at(offset), self.binder.strict().bind(statement));

        let call = nodes.iter().find_map(|node| node.get::<FunctionCall>());
        if let Some(call) = call.filter(|call| offset <= call.name.span.end) {
            let (name, functions) =
                (call.name.dotted(), self.binder.described_functions(statement.dialect));
            let (_, signature) =
                functions.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(&name))?;
            return Some((call.name.span, signature));
        }

        if let Some(name) = nodes.first()?.get::<Name>() {
            let declared = || {
                self.binder
                    .keys_at(statement, offset)
                    .into_iter()
                    .find(|(key, _)| name == key.as_str())
            };
            let variable = bound.variable(name).map(|variable| variable.value_type);
            if let Some(value_type) = variable.or_else(|| Some(declared()?.1)) {
                return Some((name.span, format!("{name}: {value_type}")));
            }
        }

        let expr = nodes.iter().find_map(|node| node.get::<Expr>())?;
        Some((expr.span(), bound.type_of(expr)?.to_string()))
    }
}
