//! The classes of fault that the binder reports.

use crate::Diagnostic;

/// The names are the codes. Where the openCypher TCK has a class for a fault, they are its names.
macro_rules! faults {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// The class of one of the binder's [`Diagnostic`]s, to match on.
        ///
        /// ```
        /// use graphpeg::bind::{Binder, Fault};
        ///
        /// let statement = graphpeg::parse("RETURN n", graphpeg::Dialect::Cypher)?;
        /// let bound = Binder::new().bind(&statement);
        /// assert_eq!(Fault::of(&bound.diagnostics()[0]), Some(Fault::UndefinedVariable));
        /// # Ok::<(), graphpeg::ParseError>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Fault {
            $($(#[$doc])* $name,)*
        }

        impl Fault {
            /// The class that has this diagnostic's code, if the binder has one.
            pub fn of(diagnostic: &Diagnostic) -> Option<Self> {
                match diagnostic.code {
                    $(stringify!($name) => Some(Self::$name),)*
                    _ => None,
                }
            }

            /// Its [`Diagnostic::code`], which is the name of the variant.
            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }
    };
}

faults! {
    /// A name that is not in scope.
    UndefinedVariable,
    /// A name that must be new, but is in scope.
    VariableAlreadyBound,
    /// A variable in a pattern that is known to hold something else.
    VariableTypeConflict,
    /// A subquery would hide a variable of the query around it.
    VariableShadowing,
    /// `RETURN *` with nothing to return.
    NoVariablesInScope,

    /// An aggregate where none may stand.
    InvalidAggregation,
    /// An aggregate inside another.
    NestedAggregation,
    /// A value beside an aggregate that is no grouping key.
    AmbiguousAggregationExpression,
    /// A column that needs `AS`.
    NoExpressionAlias,
    /// Two columns of one name.
    ColumnNameConflict,
    /// Branches that return different columns.
    DifferentColumnsInUnion,
    /// Clauses that cannot stand together, or in this order.
    InvalidClauseComposition,

    /// A pattern that cannot be matched, such as nested quantifiers.
    InvalidPattern,
    /// Parts of a path that cannot stand side by side.
    InvalidJuxtaposition,
    /// Labels that are written in a way not allowed there.
    InvalidLabelExpression,
    /// A pattern that stands for a value.
    InvalidPatternExpression,
    /// A parameter as the properties of a pattern to match.
    InvalidParameterUse,
    /// A relationship variable that one pattern names twice.
    RelationshipUniquenessViolation,
    /// A USING hint that fits no part of its MATCH.
    InvalidHint,
    /// A SEARCH that its index cannot serve.
    InvalidSearch,

    /// A new relationship without exactly one type.
    NoSingleRelationshipType,
    /// A new relationship without a direction.
    RequiresDirectedRelationship,
    /// A new relationship of variable length.
    CreatingVarLength,
    /// Any other pattern that cannot be created.
    InvalidUpdatePattern,
    /// DELETE of what is no node, relationship or path.
    InvalidDelete,
    /// A schema or administration command whose parts do not fit.
    InvalidCommand,

    /// A value that must not depend on a row, but does.
    NonConstantExpression,
    /// A negative count of rows.
    NegativeIntegerArgument,
    /// A value of a type that cannot be right.
    InvalidArgumentType,
    /// A literal that is out of range.
    InvalidArgumentValue,
    /// Too many arguments, or too few.
    InvalidNumberOfArguments,
    /// A procedure call inside a query, without parentheses.
    InvalidArgumentPassingMode,
    /// A function that is neither built in nor registered.
    UnknownFunction,
    /// YIELD of a column that the procedure lacks.
    UnknownProcedureOutput,

    /// A label that the ontology lacks.
    UnknownLabel,
    /// A relationship type that the ontology lacks.
    UnknownRelationshipType,
    /// A property that the ontology does not give this element.
    UnknownProperty,
    /// A relationship that the ontology has only the other way round.
    WrongDirection,
    /// A relationship that the ontology does not have between these nodes.
    WrongEndpoints,

    /// Syntax that parses, but that this dialect refuses here.
    UnexpectedSyntax,
    /// Syntax that Neo4j parses, but does not run.
    UnsupportedFeature,
    /// `*` and UNION repeat too many variables.
    TooLarge,
}
