//! Privileges, roles and profiles.

use crate::Span;
use crate::ast::{Amount, ElementKind, Name, ObjectKind, ObjectName, OneOrMore};

nodes!(
    /// `GRANT MATCH, CREATE TO ada`, `DENY DATABASE shop FROM ROLE guest`.
    pub struct PermissionChange {
        /// What is done.
        pub verb: PermissionVerb,
        /// What is given or taken.
        pub granted: Granted,
        /// `USER` or `ROLE`.
        pub holder_kind: Option<ObjectKind>,
        /// Who gets or loses it.
        pub holder: ObjectName,
        /// Its place in the text.
        pub span: Span,
    }

    /// What a [`PermissionChange`] gives or takes. For example, `MATCH, CREATE`.
    pub enum Granted {
        /// `ALL PRIVILEGES`
        AllPrivileges,
        /// `MATCH, CREATE`
        Privileges(OneOrMore<ServerPrivilege>),
        /// `READ ON NODES CONTAINING LABELS :Person`
        Elements(OneOrMore<ElementGrant>),
        /// `DATABASE shop`, or `DATABASE *` without a name.
        Database(Option<Name>),
        /// `IMPERSONATE_USER ada, bob`, or `IMPERSONATE_USER *` without names.
        Impersonation(Vec<ObjectName>),
    }

    /// `READ, SET PROPERTY {name} ON NODES CONTAINING LABELS :Person MATCHING ANY`.
    pub struct ElementGrant {
        /// With none, `*`.
        pub permissions: Vec<ElementPermission>,
        /// The properties in braces. An empty list is `{*}`.
        pub keys: Option<Vec<Name>>,
        /// Nodes or edges.
        pub element: ElementKind,
        /// The labels or relationship types. With none, `*`.
        pub labels: Vec<Name>,
        /// How many of the labels a node must have.
        pub matching: Option<LabelMatching>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `FOR ada TO reader, editor ON shop`, after `SET ROLE` or `CLEAR ROLE`.
    pub struct UserRoles {
        /// Whose roles they are.
        pub user: ObjectName,
        /// The roles, unless they are cleared.
        pub roles: Vec<ObjectName>,
        /// With none, all databases.
        pub databases: Vec<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// A user, a role or a database, and the main database or the profile that it is given.
    pub struct Attachment {
        /// `USER` or `ROLE`.
        pub holder_kind: Option<ObjectKind>,
        /// Who or what gets it.
        pub holder: ObjectName,
        /// The database or the profile.
        pub name: Name,
        /// Its place in the text.
        pub span: Span,
    }

    /// `small LIMIT sessions 5, transactions_memory 50 MB`.
    pub struct Profile {
        /// Whether it limits a database, and not a user.
        pub tenant: bool,
        /// The profile.
        pub name: Name,
        /// What it allows.
        pub limits: Vec<ResourceLimit>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `sessions 5`.
    pub struct ResourceLimit {
        /// What is limited.
        pub resource: Name,
        /// How much of it is allowed.
        pub amount: Amount,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// What a [`PermissionChange`] does.
    pub enum PermissionVerb {
        Grant = "GRANT",
        Deny = "DENY",
        Revoke = "REVOKE",
    }

    /// A kind of query or command that can be allowed.
    pub enum ServerPrivilege {
        Create = "CREATE",
        Delete = "DELETE",
        Match = "MATCH",
        Merge = "MERGE",
        Set = "SET",
        Remove = "REMOVE",
        Index = "INDEX",
        Stats = "STATS",
        Auth = "AUTH",
        Constraint = "CONSTRAINT",
        Dump = "DUMP",
        Replication = "REPLICATION",
        ReadFile = "READ_FILE",
        Durability = "DURABILITY",
        FreeMemory = "FREE_MEMORY",
        Trigger = "TRIGGER",
        Config = "CONFIG",
        Stream = "STREAM",
        ModuleRead = "MODULE_READ",
        ModuleWrite = "MODULE_WRITE",
        Websocket = "WEBSOCKET",
        TransactionManagement = "TRANSACTION_MANAGEMENT",
        StorageMode = "STORAGE_MODE",
        MultiDatabaseEdit = "MULTI_DATABASE_EDIT",
        MultiDatabaseUse = "MULTI_DATABASE_USE",
        Coordinator = "COORDINATOR",
        ImpersonateUser = "IMPERSONATE_USER",
        ParallelExecution = "PARALLEL_EXECUTION",
        ProfileRestriction = "PROFILE_RESTRICTION",
        ServerSideParameters = "SERVER_SIDE_PARAMETERS",
        ServerSideDescriptions = "SERVER_SIDE_DESCRIPTIONS",
        ReloadTls = "RELOAD_TLS",
    }

    /// What an [`ElementGrant`] allows.
    pub enum ElementPermission {
        Create = "CREATE",
        Read = "READ",
        Update = "UPDATE",
        Delete = "DELETE",
        SetLabel = "SET LABEL",
        RemoveLabel = "REMOVE LABEL",
        SetProperty = "SET PROPERTY",
        CreateEdge = "CREATE EDGE",
        DeleteEdge = "DELETE EDGE",
    }

    /// Whether a node needs any of an [`ElementGrant`]'s labels, or exactly those.
    pub enum LabelMatching {
        Any = "ANY",
        Exactly = "EXACTLY",
    }
}
