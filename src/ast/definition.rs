//! What can be defined in front of a query.

use super::{Expr, GraphRef, LetItem, Name, QualifiedName, Query, TableRef, Type};
use crate::Span;

nodes!(
    /// One definition of a [`DefinedQuery`](super::DefinedQuery). For example, `VALUE n = 10`.
    pub enum Definition {
        /// `DEFINE PROCEDURE p() { ... }`
        Procedure(LocalProcedure),
        /// `DEFINE FUNCTION f(x) = x + 1`
        Function(LocalFunction),
        /// `VALUE limit :: INTEGER = 10`
        Value(LetItem),
        /// `GRAPH g = /library/books`
        Graph(GraphDefinition),
        /// `TABLE t = { MATCH (n) RETURN n }`
        Table(TableDefinition),
    }

    /// `DEFINE PROCEDURE adults(age = 18) :: (p :: NODE) { ... }`.
    pub struct LocalProcedure {
        /// The name to call it by.
        pub name: QualifiedName,
        /// Its parameters.
        pub inputs: Vec<LocalField>,
        /// Its columns, if they are declared.
        pub outputs: Option<Vec<LocalField>>,
        /// What it runs.
        pub body: Query,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DEFINE FUNCTION twice(x :: INTEGER) :: INTEGER = x * 2`.
    pub struct LocalFunction {
        /// The name to call it by.
        pub name: QualifiedName,
        /// Its parameters.
        pub inputs: Vec<LocalField>,
        /// Its result's type, if that is declared.
        pub returns: Option<Type>,
        /// What it computes.
        pub body: FunctionBody,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`LocalFunction`] computes. For example, `= x * 2`.
    pub enum FunctionBody {
        /// `= x * 2`
        Expr(Expr),
        /// `{ RETURN x * 2 }`
        Query(Query),
    }

    /// A parameter or a column of a local definition: `age :: INTEGER = 18`.
    pub struct LocalField {
        /// Its name.
        pub name: Name,
        /// Its type.
        pub value_type: Option<Type>,
        /// A parameter's value when none is passed.
        pub default: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `GRAPH g :: ANY GRAPH = /library/books`.
    pub struct GraphDefinition {
        /// The new variable.
        pub variable: Name,
        /// Its type, if that is declared.
        pub value_type: Option<Box<Type>>,
        /// Its value.
        pub graph: GraphRef,
        /// Its place in the text.
        pub span: Span,
    }

    /// `TABLE t :: TABLE {n NODE} = { MATCH (n) RETURN n }`.
    pub struct TableDefinition {
        /// The new variable.
        pub variable: Name,
        /// Its type, if that is declared.
        pub value_type: Option<Box<Type>>,
        /// Its value.
        pub table: TableRef,
        /// Its place in the text.
        pub span: Span,
    }
);
