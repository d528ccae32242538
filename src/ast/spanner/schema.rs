//! Property graphs, which are views of tables.

use crate::Span;
use crate::ast::{Name, OneOrMore, ProjectionItem, QualifiedName, Setting};

nodes!(
    /// `CREATE PROPERTY GRAPH Bank NODE TABLES (Person) EDGE TABLES (...)`.
    pub struct CreatePropertyGraph {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The new graph.
        pub name: QualifiedName,
        /// The tables whose rows are nodes.
        pub nodes: OneOrMore<ElementTable>,
        /// The tables whose rows are edges.
        pub edges: Vec<ElementTable>,
        /// What follows `OPTIONS`.
        pub settings: Vec<Setting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `Owns AS O KEY (id) SOURCE KEY (id) REFERENCES Person DESTINATION KEY ... LABEL Owns`.
    pub struct ElementTable {
        /// The table.
        pub table: QualifiedName,
        /// The name after `AS`.
        pub alias: Option<Name>,
        /// The columns that tell its rows apart. With none, its primary key.
        pub key: Vec<Name>,
        /// Where an edge starts.
        pub source: Option<NodeReference>,
        /// Where an edge ends.
        pub destination: Option<NodeReference>,
        /// With none, its one label is its name.
        pub labels: Vec<TableLabel>,
        /// The properties of that one label.
        pub properties: Option<TableProperties>,
        /// The column in `DYNAMIC LABEL (name)`.
        pub label_column: Option<Name>,
        /// The column in `DYNAMIC PROPERTIES (name)`.
        pub properties_column: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `KEY (owner) REFERENCES Person (id)`.
    pub struct NodeReference {
        /// The columns of the edge's table.
        pub key: OneOrMore<Name>,
        /// The node's table, by its alias if it has one.
        pub table: Name,
        /// The columns of that table. With none, its key.
        pub columns: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `LABEL Person PROPERTIES (name)`, `DEFAULT LABEL`.
    pub struct TableLabel {
        /// Without one, the name of the table.
        pub name: Option<Name>,
        /// Without them, all columns.
        pub properties: Option<TableProperties>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `PROPERTIES (name, a + b AS total)`, `PROPERTIES ALL COLUMNS EXCEPT (id)`, `NO PROPERTIES`.
    pub struct TableProperties {
        /// `ALL COLUMNS`
        pub all_columns: bool,
        /// The columns that are left out of those.
        pub except: Vec<Name>,
        /// The properties that are listed.
        pub items: Vec<ProjectionItem>,
        /// Its place in the text.
        pub span: Span,
    }
);

impl ElementTable {
    /// What references call it, which is also its default label.
    pub(crate) fn own_name(&self) -> &Name {
        self.alias.as_ref().unwrap_or(&self.table.name)
    }

    pub(crate) fn label_names(&self) -> Vec<&Name> {
        let named = self.labels.iter().map(|label| label.name.as_ref().unwrap_or(self.own_name()));
        named.chain(self.labels.is_empty().then(|| self.own_name())).collect()
    }
}
