//! What commands of several areas take.

use crate::ast::{KeyValue, Keyed, Limited, Name, Named};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn named(&mut self, pair: Pair) -> Result<Named> {
        let parts = &mut pair.parts();
        Ok(Named { name: self.next_name(parts)?, span: pair.span() })
    }

    pub(super) fn keyed(&mut self, pair: Pair) -> Result<Keyed> {
        let parts = &mut pair.parts();
        Ok(Keyed { key: self.next_expression(parts)?, span: pair.span() })
    }

    pub(super) fn limited(&mut self, pair: Pair) -> Result<Limited> {
        let parts = &mut pair.parts();
        Ok(Limited { limit: self.optional_expression(parts, Rule::limit)?, span: pair.span() })
    }

    pub(super) fn key_value(&mut self, pair: Pair) -> Result<KeyValue> {
        let parts = &mut pair.parts();
        Ok(KeyValue {
            key: self.next_expression(parts)?,
            value: self.next_expression(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn name_list(&mut self, pair: Pair) -> Result<Vec<Name>> {
        self.each(pair.parts(), Self::name)
    }
}
