//! In GQL an aggregate of a repeated variable runs along one path, not over the rows:
//! `MATCH (a)-[e]->{1,3}(b) RETURN sum(e.weight)`.

use super::Analysis;
use super::frame::FrameKind;
use super::search_expr::contains;
use crate::ast::{Expr, FunctionCall, Name};
use crate::bind::{Signature, ValueType, address};
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn is_along_path(&self, call: &FunctionCall) -> bool {
        let is_repeated = |expr: &Expr| self.repeated_variable(expr).is_some();
        self.has(Feature::AggregateAlongPath)
            && call.arguments.iter().any(|argument| contains(argument, is_repeated))
    }

    /// In its arguments, the repeated variable is one element of its list.
    pub(super) fn aggregate_along_path(
        &mut self,
        signature: &Signature,
        call: &'ast FunctionCall,
    ) -> ValueType {
        let repeated = self.only_repeated_variable(call);
        let Some((name, list)) = repeated.and_then(|name| Some((name, self.resolve(name)?))) else {
            self.doubt(call.span, "this aggregate along a path");
            self.exprs(&call.arguments);
            return ValueType::ANY;
        };

        let definition = self.bound.variables[list.index()].span;
        let item = self.new_variable(name.as_str(), definition, self.type_of(list).item());
        self.bound.notes.along_paths.insert(address(call), (item, list));
        self.scoped(FrameKind::Local, |this| {
            this.frame.names.insert(name.text.clone(), item);
            this.apply(signature, call)
        })
    }

    fn repeated_variable<'e>(&self, expr: &'e Expr) -> Option<&'e Name> {
        let Expr::Variable(name) = expr else { return None };
        let id = self.visible(name.as_str())?;
        self.group_lists.contains(&id).then_some(name)
    }

    /// The one repeated variable, if the call only takes its properties. Servers disagree on
    /// whether `count(e)` or `max(size(e))` runs along the path.
    fn only_repeated_variable(&self, call: &'ast FunctionCall) -> Option<&'ast Name> {
        let (mut uses, mut properties) = (Vec::new(), 0);
        let mut is_unclear = |part: &'ast Expr| {
            uses.extend(self.repeated_variable(part));
            match part {
                Expr::Property(property) => {
                    properties += usize::from(self.repeated_variable(&property.base).is_some());
                    false
                }
                Expr::Call(inner) => self.signature(inner).is_some_and(|inner| inner.is_aggregate),
                _ => matches!(part, Expr::CountStar(_) | Expr::Subquery(_)),
            }
        };
        if call.arguments.iter().any(|argument| contains(argument, &mut is_unclear)) {
            return None;
        }

        let first = *uses.first()?;
        let is_only = uses.len() == properties && uses.iter().all(|name| name.text == first.text);
        is_only.then_some(first)
    }
}
