//! Names of graphs, tables and schemas, and GQL's statements that change the catalog.

use super::{Expr, FunctionCall, GraphType, Name, QualifiedName, Query};
use crate::Span;

nodes!(
    /// How a graph is named. For example, `movies` or `/library/books`.
    pub enum GraphRef {
        /// `movies`, `composite.movies`
        Name(QualifiedName),
        /// `graph.byName($name)`
        Function(FunctionCall),
        /// `/library/books`, `$$graph`
        Catalog(Box<CatalogName>),
        /// `$graph`, `VARIABLE g`
        Value(Expr),
        /// `HOME_GRAPH`
        Home,
        /// `CURRENT_GRAPH`
        Current,
    }

    /// How a binding table is named. For example, `people` or `$table`.
    pub enum TableRef {
        /// `people`, `/library/people`, `$$table`
        Catalog(Box<CatalogName>),
        /// `{ MATCH (n) RETURN n }`
        Query(Query),
        /// `$table`, `VARIABLE t`
        Value(Expr),
    }

    /// `books`, `/library/books`, `../archive/books.old`, `$$books`.
    pub struct CatalogName {
        /// What stands before the last `/`.
        pub schema: Option<SchemaRef>,
        /// What stands after it.
        pub name: QualifiedName,
        /// Whether the name is that of a `$$` parameter, which holds the real one.
        pub substituted: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `/library/archive`, `../archive`, `HOME_SCHEMA`.
    pub struct SchemaRef {
        /// Where the path starts.
        pub base: SchemaBase,
        /// The directories, then the schema.
        pub path: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// Where a [`SchemaRef`] starts. For example, `/` or `..`.
    pub enum SchemaBase {
        /// `/`
        Root,
        /// `.`
        Here,
        /// `..`, so many times.
        Up(u64),
        /// `HOME_SCHEMA`
        Home,
        /// `CURRENT_SCHEMA`
        Current,
        /// `$$schema`
        Parameter(Name),
    }

    /// `CREATE SCHEMA IF NOT EXISTS /library`.
    pub struct CreateSchema {
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The new schema.
        pub schema: SchemaRef,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DROP SCHEMA IF EXISTS /library`.
    pub struct DropSchema {
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The schema.
        pub schema: SchemaRef,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE GRAPH books LIKE archive AS COPY OF archive`.
    pub struct CreateGraph {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The new graph.
        pub name: CatalogName,
        /// What it may hold.
        pub graph_type: GraphTypeSource,
        /// The graph whose contents it starts with.
        pub copy_of: Option<GraphRef>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE GRAPH TYPE library AS { (:Book) }`.
    pub struct CreateGraphType {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The new graph type.
        pub name: CatalogName,
        /// What it is made from. Never [`GraphTypeSource::Any`].
        pub source: GraphTypeSource,
        /// Its place in the text.
        pub span: Span,
    }

    /// Where a graph type comes from. For example, `LIKE books`.
    pub enum GraphTypeSource {
        /// `ANY`: there is none.
        Any,
        /// `LIKE books`
        Like(GraphRef),
        /// `TYPED library`, `COPY OF library`
        Named(CatalogName),
        /// `{ (:Book) }`
        Inline(GraphType),
        /// In Kuzu, without `ANY`: the tables that are made in it later.
        Tables,
    }

    /// `DROP GRAPH IF EXISTS books`, `DROP GRAPH TYPE library`.
    pub struct DropCatalogObject {
        /// `IF EXISTS`
        pub if_exists: bool,
        /// What is dropped.
        pub name: CatalogName,
        /// Its place in the text.
        pub span: Span,
    }
);
