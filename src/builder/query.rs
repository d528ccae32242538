//! Statements, and how queries combine.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn statement(&mut self, pair: Pair, tree: &Tree) -> Result<Statement> {
        self.require_features_of(tree)?;
        let kind = StatementKind::Query(self.query(&mut pair.parts())?);
        Ok(Statement { dialect: self.dialect, kind, span: pair.span() })
    }

    /// Takes the parts that make up a query.
    pub(super) fn query(&mut self, parts: &mut Parts) -> Result<Query> {
        let first = self.linear_query(parts.required()?)?;
        let mut rest = Vec::new();
        while let Some(operator) = parts.next_if(Rule::union_operator) {
            let query = self.linear_query(parts.required()?)?;
            let span = operator.span().to(query.span());
            rest.push(SetOperation {
                operator: SetOperator::Union,
                quantifier: self.word(operator),
                query,
                span,
            });
        }
        Ok(match rest.last() {
            Some(last) => CompositeQuery { span: first.span().to(last.span), first, rest }.into(),
            None => first,
        })
    }

    fn linear_query(&mut self, pair: Pair) -> Result<Query> {
        let clauses = self.each(pair.parts(), Self::clause)?;
        if let Some([_, late]) = clauses.windows(2).find(|two| matches!(two[0], Clause::Return(_)))
        {
            return Err(invalid(opening(late.span(), self.text), "no clause can follow RETURN")
                .with_help(
                    "write WITH for RETURN to pass results on, or put `;` between two statements",
                ));
        }
        Ok(LinearQuery { clauses, span: pair.span() }.into())
    }
}
