//! `SHOW` and `TERMINATE`.

use super::{
    ElementKind, Expr, IndexKind, Name, ObjectKind, ObjectName, OneOrMore, Report, RoleHolder,
    Yield,
};
use crate::Span;

nodes!(
    /// `SHOW INDEXES YIELD name WHERE name <> ''`. A `RETURN` after it is the next clause.
    pub struct Show {
        /// What is listed.
        pub target: ShowTarget,
        /// Neo4j 4's `BRIEF` or `VERBOSE`.
        pub output: Option<ShowOutput>,
        /// The columns to keep.
        pub yields: Option<Yield>,
        /// The condition after `WHERE`, where there is no `YIELD`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `TERMINATE TRANSACTIONS 'a', 'b' YIELD message`.
    pub struct Terminate {
        /// Several strings, or one expression.
        pub transactions: OneOrMore<Expr>,
        /// The columns to keep.
        pub yields: Option<Yield>,
        /// The condition after `WHERE`, where there is no `YIELD`.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`Show`] lists. For example, `INDEXES`.
    pub enum ShowTarget {
        /// `TEXT INDEXES`
        Indexes(Option<IndexKind>),
        /// `NODE KEY CONSTRAINTS`
        Constraints(ShowConstraints),
        /// `BUILT IN FUNCTIONS`
        Functions(ShowRoutines),
        /// `PROCEDURES EXECUTABLE`
        Procedures(ShowRoutines),
        /// `SETTINGS 'a', 'b'`: no names, several strings, or one expression.
        Settings(Vec<Expr>),
        /// `TRANSACTIONS $ids`: no ids, several strings, or one expression.
        Transactions(Vec<Expr>),
        /// `CURRENT GRAPH TYPE`
        GraphType,
        /// `CURRENT GRAPH TYPE AS GRAPH`
        GraphTypeAsGraph,
        /// `DATABASES`, `DATABASE movies`
        Databases(Option<ObjectName>),
        /// `DEFAULT DATABASE`
        DefaultDatabase,
        /// `HOME DATABASE`
        HomeDatabase,
        /// `ALIAS films FOR DATABASE`
        Aliases(Option<ObjectName>),
        /// `SERVERS`
        Servers,
        /// `CURRENT USER`
        CurrentUser,
        /// `USERS WITH AUTH`
        Users(ShowUsers),
        /// `POPULATED ROLES`
        Roles(ShowRoles),
        /// `AUTH RULES`
        AuthRules(ShowAuthRules),
        /// `USER ada PRIVILEGES`
        Privileges(ShowPrivileges),
        /// `SUPPORTED PRIVILEGES`
        SupportedPrivileges,
        /// What only Memgraph shows. For example, `STORAGE INFO`.
        Report(Box<Report>),
    }

    /// `NODE KEY CONSTRAINTS`.
    pub struct ShowConstraints {
        /// Only those on nodes, or on edges.
        pub element: Option<ElementKind>,
        /// Only those of one kind.
        pub filter: Option<ConstraintFilter>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `USER DEFINED FUNCTIONS EXECUTABLE BY ada`.
    pub struct ShowRoutines {
        /// Only functions of this origin.
        pub origin: Option<FunctionOrigin>,
        /// `EXECUTABLE`: only those that a user may run.
        pub executable: bool,
        /// That user, unless it is the current one.
        pub user: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `USERS WITH AUTH AS COMMANDS`.
    pub struct ShowUsers {
        /// `WITH AUTH`
        pub with_auth: bool,
        /// `AS COMMANDS`
        pub as_commands: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `POPULATED ROLES WITH USERS AS COMMANDS`.
    pub struct ShowRoles {
        /// `POPULATED`: only roles that someone has.
        pub populated: bool,
        /// Who is listed with each role.
        pub with: Option<RoleHolder>,
        /// `AS COMMANDS`
        pub as_commands: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `AUTH RULES AS COMMANDS`.
    pub struct ShowAuthRules {
        /// `AS COMMANDS`
        pub as_commands: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ROLE reader PRIVILEGES AS REVOKE COMMANDS`.
    pub struct ShowPrivileges {
        /// `USER` or `ROLE`. Without one, all privileges are listed.
        pub of: Option<ObjectKind>,
        /// The users or roles. With no user named, the current one.
        pub names: Vec<ObjectName>,
        /// `AS COMMANDS`
        pub as_commands: bool,
        /// Whether those commands revoke.
        pub as_revoke: bool,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// How many columns a [`Show`] of Neo4j 4 gives.
    pub enum ShowOutput {
        Brief = "BRIEF",
        Verbose = "VERBOSE",
    }

    /// Which constraints are listed.
    pub enum ConstraintFilter {
        Key = "KEY",
        Uniqueness = "UNIQUENESS" | "UNIQUE" | "PROPERTY UNIQUENESS" | "PROPERTY UNIQUE",
        Existence = "EXISTENCE" | "EXIST" | "EXISTS" | "PROPERTY EXISTENCE" | "PROPERTY EXIST" | "PROPERTY EXISTS",
        PropertyType = "PROPERTY TYPE",
    }

    /// Which functions are listed.
    pub enum FunctionOrigin {
        BuiltIn = "BUILT IN",
        UserDefined = "USER DEFINED",
    }
}
