//! Schema and administration commands: which there are, and what several of them share.

use super::{
    Allocation, AlterAlias, AlterAuthRule, AlterCurrentUser, AlterDatabase, AlterGraphType,
    AlterUser, Analyze, ChangeSetting, CreateAlias, CreateAuthRule, CreateConstraint,
    CreateDatabase, CreateGraph, CreateGraphType, CreateHierarchyIndex, CreateIndex,
    CreatePropertyGraph, CreateRole, CreateSchema, CreateUser, DatabaseSwitch, Describe,
    DropCatalogObject, DropConstraintOn, DropDatabase, DropIndexOn, DropSchema, ElementKind,
    KuzuCommand, Literal, MemgraphCommand, Name, ObjectName, PrivilegeCommand, RoleAssignment,
    ServerOptions, Use,
};
use crate::Span;

nodes!(
    /// A statement that changes the schema or the server: `USE movies DROP INDEX titles`.
    pub struct Command {
        /// The graph that it applies to.
        pub graph: Option<Use>,
        /// What it does.
        pub kind: CommandKind,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`Command`] does. For example, `DROP INDEX titles`.
    pub enum CommandKind {
        /// `CREATE INDEX FOR (n:Person) ON (n.name)`
        CreateIndex(CreateIndex),
        /// `CREATE HIERARCHY INDEX parts ON ()-[:PART_OF]->()`
        CreateHierarchyIndex(CreateHierarchyIndex),
        /// `REBUILD HIERARCHY INDEX parts`
        RebuildHierarchyIndex(Name),
        /// `DROP INDEX ON :Person(name)`
        DropIndexOn(DropIndexOn),
        /// `CREATE CONSTRAINT FOR (n:Person) REQUIRE n.id IS UNIQUE`
        CreateConstraint(CreateConstraint),
        /// `DROP CONSTRAINT ON (n:Person) ASSERT n.id IS UNIQUE`
        DropConstraintOn(DropConstraintOn),
        /// `ALTER CURRENT GRAPH TYPE ADD { ... }`
        AlterGraphType(AlterGraphType),
        /// `DROP INDEX titles`, `DROP USER ada`
        Drop(DropObject),
        /// `RENAME ROLE reader TO viewer`
        Rename(RenameObject),
        /// `CREATE DATABASE movies`
        CreateDatabase(CreateDatabase),
        /// `ALTER DATABASE movies SET ACCESS READ ONLY`
        AlterDatabase(AlterDatabase),
        /// `DROP DATABASE movies`
        DropDatabase(DropDatabase),
        /// `START DATABASE movies`
        StartDatabase(DatabaseSwitch),
        /// `STOP DATABASE movies`
        StopDatabase(DatabaseSwitch),
        /// `CREATE ALIAS films FOR DATABASE movies`
        CreateAlias(CreateAlias),
        /// `ALTER ALIAS films SET DATABASE TARGET movies`
        AlterAlias(AlterAlias),
        /// `ENABLE SERVER 'one'`
        EnableServer(ServerOptions),
        /// `ALTER SERVER 'one' SET OPTIONS {tags: ['eu']}`
        AlterServer(ServerOptions),
        /// `DEALLOCATE DATABASES FROM SERVER 'one'`
        DeallocateDatabases(Allocation),
        /// `REALLOCATE DATABASES`
        ReallocateDatabases(Allocation),
        /// `CREATE USER ada SET PASSWORD $password`
        CreateUser(CreateUser),
        /// `ALTER USER ada SET STATUS SUSPENDED`
        AlterUser(AlterUser),
        /// `ALTER CURRENT USER SET PASSWORD FROM $old TO $new`
        AlterCurrentUser(AlterCurrentUser),
        /// `CREATE ROLE reader`
        CreateRole(CreateRole),
        /// `GRANT ROLE reader TO ada`
        GrantRoles(RoleAssignment),
        /// `REVOKE ROLE reader FROM ada`
        RevokeRoles(RoleAssignment),
        /// `CREATE AUTH RULE staff SET CONDITION true`
        CreateAuthRule(CreateAuthRule),
        /// `ALTER AUTH RULE staff SET ENABLED false`
        AlterAuthRule(AlterAuthRule),
        /// `GRANT TRAVERSE ON GRAPH * TO reader`
        Privilege(PrivilegeCommand),
        /// `CREATE SCHEMA /library`
        CreateSchema(CreateSchema),
        /// `DROP SCHEMA /library`
        DropSchema(DropSchema),
        /// `CREATE GRAPH books ANY`
        CreateGraph(CreateGraph),
        /// `DROP GRAPH books`
        DropGraph(DropCatalogObject),
        /// `CREATE GRAPH TYPE library { (:Book) }`
        CreateGraphType(CreateGraphType),
        /// `DROP GRAPH TYPE library`
        DropGraphType(DropCatalogObject),
        /// `LOAD CSV NODES FROM 'people.csv'`
        ImportCsv(ImportCsv),
        /// minigdb's `TRUNCATE`, which deletes every node and edge.
        Truncate,
        /// `SET DATABASE SETTING 'log.level' TO 'INFO'`, `CALL threads = 4`
        ChangeSetting(ChangeSetting),
        /// `ANALYZE GRAPH`
        Analyze(Analyze),
        /// `COMMENT ON TABLE Person IS 'People'`
        Describe(Describe),
        /// `CREATE PROPERTY GRAPH Bank NODE TABLES (Person)`
        CreatePropertyGraph(Box<CreatePropertyGraph>),
        /// Any other command of Memgraph. For example, `FREE MEMORY`.
        Memgraph(Box<MemgraphCommand>),
        /// Any other command of Kuzu. For example, `COPY Person FROM 'people.csv'`.
        Kuzu(Box<KuzuCommand>),
    }

    /// `DROP INDEX titles IF EXISTS`.
    pub struct DropObject {
        /// What kind of thing is dropped.
        pub object: ObjectKind,
        /// Which one.
        pub name: ObjectName,
        /// `IF EXISTS`
        pub if_exists: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `RENAME ROLE reader IF EXISTS TO viewer`.
    pub struct RenameObject {
        /// What kind of thing is renamed.
        pub object: ObjectKind,
        /// Its name now.
        pub name: ObjectName,
        /// `IF EXISTS`
        pub if_exists: bool,
        /// Its name afterwards.
        pub new_name: ObjectName,
        /// Its place in the text.
        pub span: Span,
    }

    /// minigdb's `LOAD CSV NODES FROM 'people.csv' LABEL Person`.
    pub struct ImportCsv {
        /// What the rows become.
        pub element: ElementKind,
        /// The file, a string.
        pub path: Literal,
        /// The label that they get.
        pub label: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// What a [`DropObject`] or a [`RenameObject`] is about.
    pub enum ObjectKind {
        Index = "INDEX",
        HierarchyIndex = "HIERARCHY INDEX",
        Constraint = "CONSTRAINT",
        Alias = "ALIAS",
        Server = "SERVER",
        User = "USER",
        Role = "ROLE",
        AuthRule = "AUTH RULE",
        Database = "DATABASE",
        TextIndex = "TEXT INDEX",
        VectorIndex = "VECTOR INDEX",
        Enum = "ENUM",
        Trigger = "TRIGGER",
        Stream = "STREAM",
        Replica = "REPLICA",
        Profile = "PROFILE",
        TenantProfile = "TENANT PROFILE",
        Table = "TABLE",
        Sequence = "SEQUENCE",
        Macro = "MACRO",
    }
}
