//! Label expressions.

use super::{Expr, Name, OneOrMore};
use crate::Span;

nodes!(
    /// A condition on labels or relationship types: `A|(B&!C)`.
    pub enum LabelExpr {
        /// `Person`
        Name(Name),
        /// `%`
        Any(AnyLabel),
        /// `!A`
        Not(Box<LabelNot>),
        /// `A&B`, `A:B`
        And(LabelAnd),
        /// `A|B`
        Or(LabelOr),
        /// `$(label)`, `$any(labels)`
        Dynamic(Box<DynamicLabel>),
    }

    /// `%`: at least one label.
    pub struct AnyLabel {
        /// Its place in the text.
        pub span: Span,
    }

    /// `!A`.
    pub struct LabelNot {
        /// What must not hold.
        pub operand: LabelExpr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `A&B&C`, `A:B:C`.
    pub struct LabelAnd {
        /// All must hold.
        pub operands: OneOrMore<LabelExpr>,
        /// Written with `:`. Neo4j does not let one clause mix that with `&`, `|`, `!` or `%`.
        pub colons: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `A|B|C`.
    pub struct LabelOr {
        /// At least one must hold.
        pub operands: OneOrMore<LabelExpr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `$(label)`, `$all(labels)`, `$any(labels)`.
    pub struct DynamicLabel {
        /// Whether one label of a list is enough. Otherwise all must be there.
        pub any: bool,
        /// A string or a list of strings.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }
);
