//! Memgraph's commands: which there are, and those about its schema and storage.

use crate::Span;
use crate::ast::{
    Attachment, Coordinator, CreateStream, ElementKind, Expr, Instance, Name, ObjectName,
    OneOrMore, PermissionChange, Profile, Query, StreamRun, UserRoles,
};

nodes!(
    /// A command that only Memgraph has. For example, `FREE MEMORY`.
    pub enum MemgraphCommand {
        /// `FREE MEMORY`, `CREATE SNAPSHOT`
        Fixed(FixedCommand),
        /// `RECOVER SNAPSHOT '/backups/monday'`
        RecoverSnapshot(RecoverSnapshot),
        /// `ENABLE TTL EVERY '1d'`
        EnableTtl(EnableTtl),
        /// `SET GLOBAL TRANSACTION ISOLATION LEVEL READ COMMITTED`
        SetIsolation(SetIsolation),
        /// `SET GLOBAL PARAMETER x = 1`, `UNSET PARAMETER x`
        ServerParameter(ServerParameter),
        /// `CREATE ENUM Status VALUES { Good, Bad }`
        CreateEnum(CreateEnum),
        /// `ALTER ENUM Status ADD VALUE Fair`
        AlterEnum(AlterEnum),
        /// `CREATE TRIGGER stamp AFTER COMMIT EXECUTE ...`
        CreateTrigger(CreateTrigger),
        /// `CREATE KAFKA STREAM orders TOPICS shop TRANSFORM shop.parse`
        CreateStream(CreateStream),
        /// `START STREAM orders`
        StartStream(StreamRun),
        /// `CHECK STREAM orders`
        CheckStream(StreamRun),
        /// `STOP STREAM orders`
        StopStream(Name),
        /// `SET REPLICATION ROLE TO REPLICA WITH PORT 10000`
        BecomeReplica(Expr),
        /// `REGISTER REPLICA one SYNC TO '10.0.0.2'`
        RegisterReplica(Instance),
        /// `REGISTER INSTANCE one WITH CONFIG {...}`
        RegisterInstance(Instance),
        /// `UPDATE CONFIG FOR INSTANCE one {...}`
        UpdateInstance(Instance),
        /// `UNREGISTER INSTANCE one`
        UnregisterInstance(Name),
        /// `SET INSTANCE one TO MAIN`
        PromoteInstance(Name),
        /// `DEMOTE INSTANCE one`
        DemoteInstance(Name),
        /// `ADD COORDINATOR 1 WITH CONFIG {...}`
        AddCoordinator(Coordinator),
        /// `UPDATE CONFIG FOR COORDINATOR 1 {...}`
        UpdateCoordinator(Coordinator),
        /// `REMOVE COORDINATOR 1`
        RemoveCoordinator(Coordinator),
        /// `GRANT MATCH, CREATE TO ada`
        Permission(PermissionChange),
        /// `SET ROLE FOR ada TO reader`
        SetRoles(UserRoles),
        /// `CLEAR ROLE FOR ada`
        ClearRoles(UserRoles),
        /// `SET MAIN DATABASE shop FOR ada`
        SetMainDatabase(Attachment),
        /// `CREATE PROFILE small LIMIT sessions 5`
        CreateProfile(Profile),
        /// `UPDATE PROFILE small LIMIT sessions 9`
        UpdateProfile(Profile),
        /// `SET PROFILE FOR ada TO small`
        SetProfile(Attachment),
        /// `CLEAR PROFILE FOR ada`
        ClearProfile(ObjectName),
        /// `SET TENANT PROFILE ON DATABASE shop TO gold`
        SetTenantProfile(Attachment),
        /// `REMOVE TENANT PROFILE FROM DATABASE shop`
        RemoveTenantProfile(Name),
    }

    /// `RECOVER SNAPSHOT '/backups/monday' FORCE`.
    pub struct RecoverSnapshot {
        /// A string or a parameter.
        pub path: Expr,
        /// The value after `WITH CONFIG`.
        pub config: Option<Expr>,
        /// `FORCE`
        pub force: bool,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ENABLE TTL EVERY '1d' AT '04:00:00'`.
    pub struct EnableTtl {
        /// How often expired elements are deleted.
        pub period: Option<Expr>,
        /// At what time of day.
        pub start: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED`.
    pub struct SetIsolation {
        /// Which transactions it is for.
        pub scope: IsolationScope,
        /// What they see of each other.
        pub level: IsolationLevel,
        /// Its place in the text.
        pub span: Span,
    }

    /// `SET GLOBAL PARAMETER x = 1`, `UNSET PARAMETER x`.
    pub struct ServerParameter {
        /// `GLOBAL`: for every database.
        pub global: bool,
        /// The parameter, without a `$`.
        pub name: Name,
        /// Without one, it is unset.
        pub value: Option<Expr>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE ENUM Status VALUES { Good, Bad }`.
    pub struct CreateEnum {
        /// The enum.
        pub name: Name,
        /// Its values, in order.
        pub values: OneOrMore<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ALTER ENUM Status UPDATE VALUE Bad TO Poor`.
    pub struct AlterEnum {
        /// The enum.
        pub name: Name,
        /// What is done.
        pub change: EnumChange,
        /// The value that it is done to.
        pub value: Name,
        /// The name after `TO`.
        pub new_value: Option<Name>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE TRIGGER stamp ON () CREATE BEFORE COMMIT EXECUTE ...`.
    pub struct CreateTrigger {
        /// The trigger.
        pub name: Name,
        /// Whose privileges it runs with.
        pub security: Option<TriggerSecurity>,
        /// `()` or `-->`. Without one, both count.
        pub element: Option<ElementKind>,
        /// Without one, any change counts.
        pub event: Option<TriggerEvent>,
        /// When it runs.
        pub phase: TriggerPhase,
        /// What it runs.
        pub body: Query,
        /// Its place in the text.
        pub span: Span,
    }
);

words! {
    /// A command that is nothing but its words.
    pub enum FixedCommand {
        FreeMemory = "FREE MEMORY",
        DumpDatabase = "DUMP DATABASE",
        CreateSnapshot = "CREATE SNAPSHOT",
        DropGraph = "DROP GRAPH",
        DropAllIndexes = "DROP ALL INDEXES",
        DropAllConstraints = "DROP ALL CONSTRAINTS",
        LockDataDirectory = "LOCK DATA DIRECTORY",
        UnlockDataDirectory = "UNLOCK DATA DIRECTORY",
        InMemoryTransactional = "STORAGE MODE IN_MEMORY_TRANSACTIONAL",
        InMemoryAnalytical = "STORAGE MODE IN_MEMORY_ANALYTICAL",
        OnDiskTransactional = "STORAGE MODE ON_DISK_TRANSACTIONAL",
        EdgeImportModeActive = "EDGE IMPORT MODE ACTIVE",
        EdgeImportModeInactive = "EDGE IMPORT MODE INACTIVE",
        StartAllStreams = "START ALL STREAMS",
        StopAllStreams = "STOP ALL STREAMS",
        StopTtl = "STOP TTL",
        DisableTtl = "DISABLE TTL",
        ForceResetClusterState = "FORCE RESET CLUSTER STATE",
        YieldLeadership = "YIELD LEADERSHIP",
        ReloadBoltServerTls = "RELOAD BOLT_SERVER TLS",
        ReloadIntraClusterTls = "RELOAD INTRA_CLUSTER TLS",
        TraceOn = "SET SESSION TRACE ON",
        TraceOff = "SET SESSION TRACE OFF",
        BecomeMain = "SET REPLICATION ROLE TO MAIN",
        DeleteAllParameters = "DELETE ALL PARAMETERS",
    }

    /// Which transactions a [`SetIsolation`] is for.
    pub enum IsolationScope {
        Global = "GLOBAL",
        Session = "SESSION",
        Next = "NEXT",
    }

    /// What transactions see of each other.
    pub enum IsolationLevel {
        SnapshotIsolation = "SNAPSHOT ISOLATION",
        ReadCommitted = "READ COMMITTED",
        ReadUncommitted = "READ UNCOMMITTED",
    }

    /// What an [`AlterEnum`] does.
    pub enum EnumChange {
        Add = "ADD",
        Update = "UPDATE",
        Remove = "REMOVE",
    }

    /// Whose privileges a trigger runs with.
    pub enum TriggerSecurity {
        Definer = "DEFINER",
        Invoker = "INVOKER",
    }

    /// What sets a trigger off.
    pub enum TriggerEvent {
        Create = "CREATE",
        Update = "UPDATE",
        Delete = "DELETE",
    }

    /// Whether a trigger runs before the commit or after it.
    pub enum TriggerPhase {
        Before = "BEFORE",
        After = "AFTER",
    }
}
