//! `GRANT`, `DENY` and `REVOKE`.

use super::{ElementKind, Expr, Map, Name, ObjectName, OneOrMore};
use crate::Span;

nodes!(
    /// `GRANT IMMUTABLE READ {name} ON GRAPH movies NODES Person TO reader`.
    pub struct PrivilegeCommand {
        /// What is done with the privilege.
        pub verb: PrivilegeVerb,
        /// `IMMUTABLE`
        pub immutable: bool,
        /// What it allows.
        pub action: PrivilegeAction,
        /// What the action takes, if anything.
        pub resource: Option<PrivilegeResource>,
        /// What follows `ON`.
        pub scope: PrivilegeScope,
        /// The part of a graph that it covers. Without one, all of it.
        pub segment: Option<GraphSegment>,
        /// The roles that get or lose it.
        pub roles: OneOrMore<ObjectName>,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`PrivilegeAction`] takes. For example, `{name, born}`.
    pub enum PrivilegeResource {
        /// `*`, `{*}`, `(*)`
        All,
        /// `Person, Movie`
        Labels(OneOrMore<Name>),
        /// `{name, born}`
        Properties(OneOrMore<Name>),
        /// `(ada, $user)`
        Users(OneOrMore<ObjectName>),
        /// `apoc.*, db.l?bels`: patterns for procedures, functions or settings.
        Globs(OneOrMore<Name>),
        /// `'api-key'`
        Secret(Expr),
    }

    /// Where a privilege holds. For example, `GRAPHS movies`.
    pub enum PrivilegeScope {
        /// `DBMS`
        Dbms,
        /// `HOME DATABASE`
        HomeDatabase,
        /// `DEFAULT DATABASE`
        DefaultDatabase,
        /// `DATABASES *`
        AllDatabases,
        /// `DATABASES movies, people`
        Databases(OneOrMore<ObjectName>),
        /// `HOME GRAPH`
        HomeGraph,
        /// `DEFAULT GRAPH`
        DefaultGraph,
        /// `GRAPHS *`
        AllGraphs,
        /// `GRAPHS movies, people`
        Graphs(OneOrMore<ObjectName>),
        /// `ALL DATA`
        AllData,
        /// `URL 'https://example.com/*'`
        Url(Expr),
        /// `CIDR '127.0.0.1/32'`
        Cidr(Expr),
    }

    /// `NODES Person, Movie`, `ELEMENTS *`, `FOR (n:Person) WHERE n.public`.
    pub struct GraphSegment {
        /// Without one, both nodes and edges.
        pub element: Option<ElementKind>,
        /// The variable in a `FOR` pattern.
        pub variable: Option<Name>,
        /// Any one of these is enough. With none, any label.
        pub labels: Vec<Name>,
        /// The properties in a `FOR` pattern.
        pub properties: Option<Map>,
        /// The condition of a `FOR` pattern, inside it or after it.
        pub filter: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// What a [`PrivilegeCommand`] does.
    pub enum PrivilegeVerb {
        Grant = "GRANT",
        Deny = "DENY",
        Revoke = "REVOKE",
        RevokeGrant = "REVOKE GRANT",
        RevokeDeny = "REVOKE DENY",
    }

    /// What a privilege allows.
    pub enum PrivilegeAction {
        All = "ALL"
            | "ALL PRIVILEGES"
            | "ALL DBMS PRIVILEGES"
            | "ALL DATABASE PRIVILEGES"
            | "ALL GRAPH PRIVILEGES",
        Traverse = "TRAVERSE",
        Read = "READ",
        Match = "MATCH",
        Create = "CREATE",
        Delete = "DELETE",
        Merge = "MERGE",
        Write = "WRITE",
        SetProperty = "SET PROPERTY",
        SetLabel = "SET LABEL",
        RemoveLabel = "REMOVE LABEL",
        Load = "LOAD",
        Access = "ACCESS",
        Start = "START",
        Stop = "STOP",
        CreateIndex = "CREATE INDEX" | "CREATE INDEXES",
        DropIndex = "DROP INDEX" | "DROP INDEXES",
        ShowIndex = "SHOW INDEX" | "SHOW INDEXES",
        IndexManagement = "INDEX MANAGEMENT" | "INDEXES MANAGEMENT" | "INDEX" | "INDEXES",
        CreateConstraint = "CREATE CONSTRAINT" | "CREATE CONSTRAINTS",
        DropConstraint = "DROP CONSTRAINT" | "DROP CONSTRAINTS",
        ShowConstraint = "SHOW CONSTRAINT" | "SHOW CONSTRAINTS",
        ConstraintManagement = "CONSTRAINT MANAGEMENT"
            | "CONSTRAINTS MANAGEMENT"
            | "CONSTRAINT"
            | "CONSTRAINTS",
        CreateNewLabel = "CREATE NEW LABEL"
            | "CREATE NEW LABELS"
            | "CREATE NEW NODE LABEL"
            | "CREATE NEW NODE LABELS",
        CreateNewType = "CREATE NEW TYPE"
            | "CREATE NEW TYPES"
            | "CREATE NEW RELATIONSHIP TYPE"
            | "CREATE NEW RELATIONSHIP TYPES",
        CreateNewName = "CREATE NEW NAME"
            | "CREATE NEW NAMES"
            | "CREATE NEW PROPERTY NAME"
            | "CREATE NEW PROPERTY NAMES",
        NameManagement = "NAME MANAGEMENT" | "NAME",
        ShowTransaction = "SHOW TRANSACTION" | "SHOW TRANSACTIONS",
        TerminateTransaction = "TERMINATE TRANSACTION" | "TERMINATE TRANSACTIONS",
        TransactionManagement = "TRANSACTION MANAGEMENT" | "TRANSACTION",
        CreateDatabase = "CREATE DATABASE",
        DropDatabase = "DROP DATABASE",
        AlterDatabase = "ALTER DATABASE",
        DatabaseManagement = "DATABASE MANAGEMENT",
        CreateCompositeDatabase = "CREATE COMPOSITE DATABASE",
        DropCompositeDatabase = "DROP COMPOSITE DATABASE",
        AlterCompositeDatabase = "ALTER COMPOSITE DATABASE",
        CompositeDatabaseManagement = "COMPOSITE DATABASE MANAGEMENT",
        CreateAlias = "CREATE ALIAS",
        DropAlias = "DROP ALIAS",
        AlterAlias = "ALTER ALIAS",
        ShowAlias = "SHOW ALIAS",
        AliasManagement = "ALIAS MANAGEMENT",
        CreateUser = "CREATE USER",
        DropUser = "DROP USER",
        AlterUser = "ALTER USER",
        RenameUser = "RENAME USER",
        ShowUser = "SHOW USER",
        UserManagement = "USER MANAGEMENT",
        CreateRole = "CREATE ROLE",
        DropRole = "DROP ROLE",
        RenameRole = "RENAME ROLE",
        AssignRole = "ASSIGN ROLE",
        RemoveRole = "REMOVE ROLE",
        ShowRole = "SHOW ROLE",
        RoleManagement = "ROLE MANAGEMENT",
        CreateAuthRule = "CREATE AUTH RULE",
        DropAuthRule = "DROP AUTH RULE",
        AlterAuthRule = "ALTER AUTH RULE",
        RenameAuthRule = "RENAME AUTH RULE",
        ShowAuthRule = "SHOW AUTH RULE",
        AuthRuleManagement = "AUTH RULE MANAGEMENT",
        AssignPrivilege = "ASSIGN PRIVILEGE",
        RemovePrivilege = "REMOVE PRIVILEGE",
        ShowPrivilege = "SHOW PRIVILEGE",
        PrivilegeManagement = "PRIVILEGE MANAGEMENT",
        ShowSecrets = "SHOW SECRETS",
        WriteSecrets = "WRITE SECRETS",
        SecretsManagement = "SECRETS MANAGEMENT",
        ShowUserMetadata = "SHOW USER METADATA",
        SetUserMetadata = "SET USER METADATA",
        UserMetadataManagement = "USER METADATA MANAGEMENT",
        ReadSecrets = "READ SECRETS" | "READ SECRET",
        SetDatabaseAccess = "SET DATABASE ACCESS",
        SetDatabaseDefaultLanguage = "SET DATABASE DEFAULT LANGUAGE",
        SetPasswords = "SET PASSWORDS" | "SET PASSWORD",
        SetAuth = "SET AUTH",
        SetUserStatus = "SET USER STATUS",
        SetUserHomeDatabase = "SET USER HOME DATABASE",
        ShowUserCredentials = "SHOW USER CREDENTIALS",
        Impersonate = "IMPERSONATE",
        ShowServers = "SHOW SERVERS" | "SHOW SERVER",
        ServerManagement = "SERVER MANAGEMENT",
        ShowSettings = "SHOW SETTINGS" | "SHOW SETTING",
        ExecuteAdminProcedures = "EXECUTE ADMIN PROCEDURES" | "EXECUTE ADMINISTRATOR PROCEDURES",
        ExecuteProcedures = "EXECUTE PROCEDURES" | "EXECUTE PROCEDURE",
        ExecuteFunctions = "EXECUTE FUNCTIONS" | "EXECUTE FUNCTION",
        ExecuteBoostedProcedures = "EXECUTE BOOSTED PROCEDURES" | "EXECUTE BOOSTED PROCEDURE",
        ExecuteBoostedFunctions = "EXECUTE BOOSTED FUNCTIONS" | "EXECUTE BOOSTED FUNCTION",
    }
}
