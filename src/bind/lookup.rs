//! What a tool can ask about one place of a bound statement.

use super::bound::Index;
use super::{Bound, ValueType, Variable, address};
use crate::Span;
use crate::ast::{Expr, Name};

impl Bound<'_> {
    /// The variable that a name defines or uses. The name may be from the statement or from a clone
    /// of it. One that was built by hand has no span, and must be borrowed from the statement.
    pub fn variable(&self, name: &Name) -> Option<&Variable> {
        let by_span = || self.index().variables_by_span.get(&name.span);
        let id = self.notes.variables.get(&address(name)).or_else(by_span)?;
        self.variables.get(id.index())
    }

    /// The variable that is named at a byte offset, or just before it. Its `span` is the
    /// definition, and its `uses` are the other places.
    ///
    /// ```
    /// use graphpeg::bind::{Binder, ValueType};
    ///
    /// let statement = graphpeg::parse("MATCH (n) RETURN n.age", graphpeg::Dialect::Cypher)?;
    /// let bound = Binder::new().bind(&statement);
    /// let variable = bound.variable_at(17).unwrap();
    /// assert_eq!((variable.span.range(), variable.value_type), (7..8, ValueType::NODE));
    /// # Ok::<(), graphpeg::ParseError>(())
    /// ```
    pub fn variable_at(&self, offset: u32) -> Option<&Variable> {
        let is_there =
            |span: Span| span.start < span.end && (span.start..=span.end).contains(&offset);
        let &(_, id) = self.notes.named.iter().find(|&&(span, _)| is_there(span))?;
        self.variables.get(id.index())
    }

    /// What an expression may be. It is found as by [`variable`](Self::variable). A property has
    /// its declared type if the ontology is strict.
    ///
    /// There is none for a part of a sort key that repeats a column, since it is not computed again.
    pub fn type_of(&self, expr: &Expr) -> Option<ValueType> {
        let index = self.index();
        let by_span = || index.types_by_span.get(&expr.span());
        index.types_by_address.get(&address(expr)).or_else(by_span).copied()
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let (types, named) = (self.notes.types.iter(), self.notes.named.iter());
            let placed_types = types.clone().map(|&(_, span, value_type)| (span, value_type));

            Index {
                types_by_address: types
                    .map(|&(address, _, value_type)| (address, value_type))
                    .collect(),
                types_by_span: placed_types.filter(|(span, _)| span.start < span.end).collect(),
                variables_by_span: named
                    .copied()
                    .filter(|(span, _)| span.start < span.end)
                    .collect(),
            }
        })
    }
}
