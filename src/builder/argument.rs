//! What a call may take besides values.

use super::{Builder, Result};
use crate::ast::{AggregateModifiers, Expr, Extreme, Lambda};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn lambda(&mut self, pair: Pair) -> Result<Lambda> {
        let mut parts = pair.parts();
        Ok(Lambda {
            parameters: self.names(&mut parts)?,
            body: self.next_expression(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn named_argument(&mut self, pair: Pair) -> Result<Expr> {
        Ok(Expr::NamedArgument(Box::new(self.map_entry(pair)?)))
    }

    pub(super) fn aggregate_modifiers(&mut self, pair: Pair) -> Result<Box<AggregateModifiers>> {
        let mut parts = pair.parts();
        Ok(Box::new(AggregateModifiers {
            nulls: self.optional(&mut parts, Rule::null_handling, |builder, words| {
                builder.phrase(words)
            })?,
            having: self.optional(&mut parts, Rule::having_extreme, Self::extreme)?,
            paging: self.paging(&mut parts)?,
            span: pair.span(),
        }))
    }

    fn extreme(&mut self, pair: Pair) -> Result<Extreme> {
        Ok(Extreme {
            greatest: pair.has(Rule::kw_max),
            value: self.inner_expression(pair)?,
            span: pair.span(),
        })
    }
}
