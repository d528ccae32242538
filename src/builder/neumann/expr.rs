//! The expressions and types that only Neumann has.

use crate::ast::{
    AllColumns, Between, ExistsSelect, Expr, PredicateKind, SqlType, Tuple, Type, TypeKind,
};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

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

    /// `t.*`
    pub(in crate::builder) fn all_columns(&mut self, pair: Pair) -> Result<Expr> {
        Ok(AllColumns { table: self.next_name(&mut pair.parts())?, span: pair.span() }.into())
    }

    /// `IN`, `BETWEEN` or `LIKE`.
    pub(in crate::builder) fn sql_test(&mut self, pair: Pair) -> Result<PredicateKind> {
        Ok(match pair.rule() {
            Rule::like_test => PredicateKind::Like(Box::new(self.inner_expression(pair)?)),
            Rule::between_test => PredicateKind::Between(Box::new(self.between_test(pair)?)),
            _ => self.in_test(pair)?,
        })
    }

    fn between_test(&mut self, pair: Pair) -> Result<Between> {
        let mut parts = pair.parts();
        Ok(Between {
            low: self.next_expression(&mut parts)?,
            high: self.next_expression(&mut parts)?,
            span: pair.span(),
        })
    }

    fn in_test(&mut self, pair: Pair) -> Result<PredicateKind> {
        Ok(match self.optional(&mut pair.parts(), Rule::sql_select, Self::sql_select)? {
            Some(select) => PredicateKind::InSelect(Box::new(select)),
            None => PredicateKind::InList(self.items(pair)?),
        })
    }

    pub(in crate::builder) fn sql_type(&mut self, pair: Pair) -> Result<Type> {
        let kind = match self.optional_keyword(pair) {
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
