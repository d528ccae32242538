//! What only Kuzu has in a query.

use crate::Span;
use crate::ast::kuzu::{AllFields, JoinOperand, JoinOrder, JoinStep, MapType};
use crate::ast::{Clause, Expr, FunctionCall, List, Literal, Name, TypeKind, Value};
use crate::builder::fault::invalid;
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    /// Kuzu's parser, and not only its binder, wants reads, then writes, then WITH or RETURN.
    pub(in crate::builder) fn check_kuzu_order(
        &self,
        clauses: &[Clause],
        is_whole: bool,
    ) -> Result<()> {
        self.check_cypher_order(clauses)?;

        let reads = |clause: &Clause| {
            !clause.writes() && !matches!(clause, Clause::With(_) | Clause::Return(_))
        };
        if let Some([_, read]) = clauses.windows(2).find(|two| two[0].writes() && reads(&two[1])) {
            return Err(self
                .misplaced(read, "a clause that reads cannot follow one that writes")
                .with_help("put a WITH between them"));
        }

        match clauses {
            [Clause::Call(call)] if is_whole && call.yields.is_none() && call.filter.is_none() => {
                Ok(())
            }
            [.., last] if !last.writes() && !matches!(last, Clause::Return(_)) => {
                let end = last.span().end;
                Err(invalid(Span::new(end, end), "this query ends without RETURN")
                    .with_help("say what it gives, as in `RETURN *`"))
            }
            _ => Ok(()),
        }
    }

    /// `a.*`, or `a!`, which has the tree of `factorial(a)`. `span` covers `base` and the suffix.
    pub(in crate::builder) fn kuzu_suffix(&self, base: Expr, span: Span, pair: Pair) -> Expr {
        if pair.rule() == Rule::all_fields {
            return AllFields { base, span }.into();
        }
        let name = Name { text: "factorial".into(), span: pair.span() };
        FunctionCall { arguments: vec![base], span, ..FunctionCall::new(name) }.into()
    }

    /// An item that is left out is a null, which stands at the comma before it.
    pub(in crate::builder) fn list_with_holes(&mut self, pair: Pair) -> Result<Expr> {
        let items = self.each(pair.parts(), |builder, item| match item.rule() {
            Rule::list_hole => Ok(Literal { value: Value::Null, span: item.span() }.into()),
            _ => builder.expression(item),
        })?;
        Ok(List { items, span: pair.span() }.into())
    }

    pub(in crate::builder) fn kuzu_type(&mut self, pair: Pair) -> Result<TypeKind> {
        let mut parts = pair.parts();
        if pair.rule() == Rule::variant_type {
            return self.field_types(parts.required()?).map(TypeKind::Variant);
        }

        let (key, value) =
            (self.value_type(parts.required()?)?, self.value_type(parts.required()?)?);
        Ok(TypeKind::Map(Box::new(MapType { key, value, span: pair.span() })))
    }

    pub(in crate::builder) fn join_order(&mut self, pair: Pair) -> Result<JoinOrder> {
        let mut parts = pair.parts();
        Ok(JoinOrder {
            first: self.join_operand(parts.required()?)?,
            rest: self.each(parts, Self::join_step)?,
            span: pair.span(),
        })
    }

    fn join_step(&mut self, pair: Pair) -> Result<JoinStep> {
        let operand = self.join_operand(pair.parts().required()?)?;
        Ok(JoinStep { multi: pair.has(Rule::kw_multi_join), operand, span: pair.span() })
    }

    fn join_operand(&mut self, pair: Pair) -> Result<JoinOperand> {
        match pair.rule() {
            Rule::join_order => self
                .nested(pair.span(), |builder| builder.join_order(pair))
                .map(|group| JoinOperand::Group(Box::new(group))),
            _ => self.name(pair).map(JoinOperand::Variable),
        }
    }
}
