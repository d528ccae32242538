//! Settings, limits and notes, which several vendors have.

use crate::Span;
use crate::ast::{Expr, Literal, Name, ObjectName, OneOrMore, QualifiedName};

nodes!(
    /// `header = true`, or a name alone.
    pub struct Setting {
        /// What is set.
        pub name: QualifiedName,
        /// Its value. A bare word, as in `JOIN_METHOD = HASH_JOIN`, is kept as a variable.
        pub value: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `SET DATABASE SETTING 'log.level' TO 'INFO'`, `CALL threads = 4`.
    pub struct ChangeSetting {
        /// What it holds for.
        pub scope: Option<SettingScope>,
        /// The setting.
        pub name: ObjectName,
        /// Its new value. Without one, it is reset.
        pub value: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `100 MB`, `10`, `UNLIMITED`.
    pub struct Amount {
        /// Without one, there is no limit.
        pub number: Option<u64>,
        /// Without one, the number counts things.
        pub unit: Option<SizeUnit>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ANALYZE GRAPH ON LABELS :Person`, `ANALYZE Person`.
    pub struct Analyze {
        /// With none, all of them.
        pub labels: Vec<Name>,
        /// Whether it drops the statistics, in place of gathering them.
        pub delete_statistics: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `COMMENT ON TABLE Person IS 'text'`, `SET DESCRIPTION ON LABEL :Person 'text'`.
    pub struct Describe {
        /// What is described.
        pub object: Described,
        /// The description. Without one, it is deleted.
        pub text: Option<Literal>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `LABEL PROPERTY :Person(name)`, `EDGE TYPE (:A)-[:T]->(:B)`.
    pub struct Described {
        /// What kind of thing it is.
        pub kind: DescribedKind,
        /// The labels at the start of a relationship type.
        pub source_labels: Vec<Name>,
        /// Its name, or the labels that a node has together.
        pub names: OneOrMore<Name>,
        /// The labels at the end of a relationship type.
        pub target_labels: Vec<Name>,
        /// The properties in parentheses.
        pub keys: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// What a [`ChangeSetting`] holds for.
    pub enum SettingScope {
        Database = "DATABASE",
        Session = "SESSION",
        Coordinator = "COORDINATOR",
    }

    /// The unit of an [`Amount`] of memory.
    pub enum SizeUnit {
        Kilobytes = "KB",
        Megabytes = "MB",
    }

    /// What kind of thing is [`Described`].
    pub enum DescribedKind {
        Database = "DATABASE",
        Table = "TABLE",
        Label = "LABEL",
        LabelProperty = "LABEL PROPERTY",
        EdgeType = "EDGE TYPE",
        EdgeTypeProperty = "EDGE TYPE PROPERTY",
        Property = "PROPERTY",
    }
}
