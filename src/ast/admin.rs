//! Databases, aliases and servers.

use super::{Expr, MapEntry, Name, ObjectName, OneOrMore};
use crate::Span;

nodes!(
    /// `CREATE DATABASE movies IF NOT EXISTS TOPOLOGY 3 PRIMARIES WAIT`.
    pub struct CreateDatabase {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// Without one, a standard database.
        pub database_kind: Option<DatabaseKind>,
        /// The database.
        pub name: ObjectName,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// Its language, topology and shards.
        pub settings: Vec<DatabaseSetting>,
        /// The map or parameter after `OPTIONS`.
        pub options: Option<Expr>,
        /// Whether the command waits to finish.
        pub wait: Option<Wait>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ALTER DATABASE movies SET ACCESS READ ONLY`.
    pub struct AlterDatabase {
        /// The database.
        pub name: ObjectName,
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The changes, in order.
        pub settings: OneOrMore<DatabaseSetting>,
        /// Whether the command waits to finish.
        pub wait: Option<Wait>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One setting of a database. For example, `TOPOLOGY 3 PRIMARIES`.
    pub enum DatabaseSetting {
        /// `DEFAULT LANGUAGE CYPHER 25`
        DefaultLanguage(u64),
        /// `TOPOLOGY 3 PRIMARIES 1 SECONDARY`
        Topology(OneOrMore<ServerCount>),
        /// `GRAPH SHARD { SET TOPOLOGY 3 PRIMARIES }`
        GraphShard(Shards),
        /// `PROPERTY SHARDS { COUNT 4 SET TOPOLOGY 2 REPLICAS }`
        PropertyShards(Shards),
        /// `ACCESS READ ONLY`
        Access(DatabaseAccess),
        /// `OPTION txLogEnrichment 'FULL'`
        Option(MapEntry),
        /// `REMOVE OPTION txLogEnrichment`
        RemoveOption(Name),
    }

    /// `3 PRIMARIES`.
    pub struct ServerCount {
        /// An integer or a parameter.
        pub count: Expr,
        /// What the servers do.
        pub role: ServerRole,
        /// Its place in the text.
        pub span: Span,
    }

    /// `PROPERTY SHARDS { COUNT 4 SET TOPOLOGY 2 REPLICAS }`.
    pub struct Shards {
        /// How many shards there are.
        pub count: Option<u64>,
        /// The servers that hold each.
        pub topology: Vec<ServerCount>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DROP COMPOSITE DATABASE movies IF EXISTS CASCADE ALIASES DUMP DATA`.
    pub struct DropDatabase {
        /// `COMPOSITE`
        pub composite: bool,
        /// The database.
        pub name: ObjectName,
        /// `IF EXISTS`
        pub if_exists: bool,
        /// What becomes of its aliases.
        pub aliases: Option<AliasAction>,
        /// What becomes of its data.
        pub data: Option<DataAction>,
        /// Whether the command waits to finish.
        pub wait: Option<Wait>,
        /// Memgraph's `FORCE`.
        #[cfg_attr(
            feature = "serde",
            serde(default, skip_serializing_if = "crate::ast::is_absent")
        )]
        pub force: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `START DATABASE movies WAIT`, `STOP DATABASE movies`.
    pub struct DatabaseSwitch {
        /// The database.
        pub name: ObjectName,
        /// Whether the command waits to finish.
        pub wait: Option<Wait>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `WAIT`, `WAIT 10 SECONDS`, `NOWAIT`.
    pub struct Wait {
        /// `NOWAIT`
        pub no_wait: bool,
        /// How long to wait at most.
        pub seconds: Option<u64>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE ALIAS films FOR DATABASE movies AT $url USER ada PASSWORD $password`.
    pub struct CreateAlias {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// The alias.
        pub name: ObjectName,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The database that it stands for.
        pub target: ObjectName,
        /// Where that is and how to reach it.
        pub settings: Vec<AliasSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ALTER ALIAS films SET DATABASE TARGET movies`.
    pub struct AlterAlias {
        /// The alias.
        pub name: ObjectName,
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The changes, in order.
        pub settings: OneOrMore<AliasSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One setting of an alias. For example, `TARGET movies`.
    pub enum AliasSetting {
        /// `TARGET movies`
        Target(ObjectName),
        /// `AT 'neo4j+s://host'`
        Url(Expr),
        /// `USER ada`
        User(ObjectName),
        /// `PASSWORD $password`
        Password(Expr),
        /// `OIDC CREDENTIAL FORWARDING`
        CredentialForwarding,
        /// `DRIVER {connection_timeout: duration('PT1M')}`
        Driver(Expr),
        /// `DEFAULT LANGUAGE CYPHER 25`
        DefaultLanguage(u64),
        /// `PROPERTIES {region: 'eu'}`
        Properties(Expr),
    }

    /// `ENABLE SERVER 'one' OPTIONS {tags: ['eu']}`, `ALTER SERVER 'one' SET OPTIONS $options`.
    pub struct ServerOptions {
        /// The server.
        pub name: ObjectName,
        /// The map or parameter after `OPTIONS`.
        pub options: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `DRYRUN DEALLOCATE DATABASES FROM SERVERS 'one', 'two'`, `REALLOCATE DATABASES`.
    pub struct Allocation {
        /// `DRYRUN`
        pub dry_run: bool,
        /// The servers to move databases from.
        pub servers: Vec<ObjectName>,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// A database that is not a standard one.
    pub enum DatabaseKind {
        Composite = "COMPOSITE",
        Replica = "REPLICA",
    }

    /// What the servers of a [`ServerCount`] do.
    pub enum ServerRole {
        Primary = "PRIMARIES" | "PRIMARY",
        Secondary = "SECONDARIES" | "SECONDARY",
        Replica = "REPLICAS" | "REPLICA",
    }

    /// Whether a database takes writes.
    pub enum DatabaseAccess {
        ReadOnly = "ACCESS READ ONLY",
        ReadWrite = "ACCESS READ WRITE",
    }

    /// What a [`DropDatabase`] does with aliases.
    pub enum AliasAction {
        Restrict = "RESTRICT",
        Cascade = "CASCADE",
    }

    /// What a [`DropDatabase`] does with the data.
    pub enum DataAction {
        Dump = "DUMP",
        Destroy = "DESTROY",
    }
}
