//! The expressions and types that only Neumann has.

use crate::ast::*;
use crate::builder::*;

impl Builder<'_> {
    pub(in crate::builder) fn tuple(&mut self, pair: Pair) -> Result<Expr> {
        match pair.parts().remaining() {
            1 => self.inner_expression(pair),
            _ => Ok(Tuple { items: self.items(pair)?, span: pair.span() }.into()),
        }
    }

    pub(in crate::builder) fn exists_select(&mut self, pair: Pair) -> Result<Expr> {
        Ok(ExistsSelect { select: self.sql_select(pair.parts().required()?)?, span: pair.span() }
            .into())
    }

    /// `IN`, `BETWEEN` or `LIKE`.
    pub(in crate::builder) fn sql_test(&mut self, pair: Pair) -> Result<PredicateKind> {
        let parts = &mut pair.parts();
        Ok(match pair.rule() {
            Rule::like_test => PredicateKind::Like(Box::new(self.next_expression(parts)?)),
            Rule::between_test => PredicateKind::Between(Box::new(Between {
                low: self.next_expression(parts)?,
                high: self.next_expression(parts)?,
                span: pair.span(),
            })),
            _ => match self.optional(parts, Rule::sql_select, Self::sql_select)? {
                Some(select) => PredicateKind::InSelect(Box::new(select)),
                None => PredicateKind::InList(self.items(pair)?),
            },
        })
    }

    pub(in crate::builder) fn sql_type(&mut self, pair: Pair) -> Result<Type> {
        let kind = match self.word(pair) {
            Some(name) => TypeKind::Sql(Box::new(SqlType {
                name,
                sizes: self.each(pair.parts(), Self::unsigned)?,
                span: pair.span(),
            })),
            None => TypeKind::Custom(self.next_name(&mut pair.parts())?),
        };
        Ok(Type { kind, not_null: false, span: pair.span() })
    }
}
