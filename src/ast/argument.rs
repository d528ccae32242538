//! What a call may take besides values.

use crate::Span;
use crate::ast::{Expr, Name, OneOrMore, Paging};

nodes!(
    /// `x -> x + 1`, `(a, b) -> a + b`.
    pub struct Lambda {
        /// The variables that it defines.
        pub parameters: OneOrMore<Name>,
        /// Its value.
        pub body: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// What follows the arguments in `ARRAY_AGG(x IGNORE NULLS HAVING MAX y ORDER BY x LIMIT 3)`.
    pub struct AggregateModifiers {
        /// Whether nulls count.
        pub nulls: Option<NullHandling>,
        /// Only the rows in which a value is greatest or least count.
        pub having: Option<Extreme>,
        /// `ORDER BY` and `LIMIT`.
        pub paging: Option<Box<Paging>>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `HAVING MAX y`.
    pub struct Extreme {
        /// `MAX`, and not `MIN`.
        pub greatest: bool,
        /// What is compared.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// Whether an aggregate sees nulls.
    pub enum NullHandling {
        Ignore = "IGNORE NULLS",
        Respect = "RESPECT NULLS",
    }
}
