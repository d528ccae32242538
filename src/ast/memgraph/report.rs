//! What only Memgraph can `SHOW`.

use crate::Span;
use crate::ast::{Name, ObjectKind, ObjectName};

nodes!(
    /// `STORAGE INFO`, `PRIVILEGES FOR ada ON MAIN`, `RUNNING TRANSACTIONS`.
    pub struct Report {
        /// The words before `TRANSACTIONS`.
        pub statuses: Vec<TransactionStatus>,
        /// What is shown.
        pub kind: ReportKind,
        /// `USER` or `ROLE`, before the name.
        pub holder_kind: Option<ObjectKind>,
        /// The user, role, profile or setting that it is about.
        pub subject: Option<ObjectName>,
        /// What follows `ON`.
        pub database: Option<ReportDatabase>,
        /// Its place in the text.
        pub span: Span,
    }

    /// The database that a [`Report`] is about. For example, `ON MAIN`.
    pub enum ReportDatabase {
        /// `ON MAIN`
        Main,
        /// `ON CURRENT`, `ON CURRENT DATABASE`
        Current,
        /// `ON DATABASE shop`
        Named(Name),
    }
);

words! {
    /// What a [`Report`] shows.
    pub enum ReportKind {
        ActiveUsers = "ACTIVE USERS INFO" | "ACTIVE USERS",
        BuildInfo = "BUILD INFO",
        Config = "CONFIG",
        CoordinatorSettings = "COORDINATOR SETTINGS",
        CurrentDatabase = "DATABASE" | "CURRENT DATABASE",
        CurrentRole = "CURRENT ROLE" | "CURRENT ROLES",
        DatabasePrivilegesFor = "DATABASE PRIVILEGES FOR",
        DatabaseSetting = "DATABASE SETTING",
        Descriptions = "DESCRIPTIONS",
        EdgeTypesInfo = "EDGE_TYPES INFO",
        Enums = "ENUMS",
        Instance = "INSTANCE",
        Instances = "INSTANCES",
        LicenseInfo = "LICENSE INFO",
        LockStatus = "DATA DIRECTORY LOCK STATUS",
        MemoryInfo = "MEMORY INFO",
        MetricsInfo = "METRICS INFO" | "METRICS",
        NextSnapshot = "NEXT SNAPSHOT",
        NodeLabelsInfo = "NODE_LABELS INFO",
        Parameters = "PARAMETERS",
        PrivilegesFor = "PRIVILEGES FOR",
        Profile = "PROFILE",
        ProfileFor = "PROFILE FOR",
        Profiles = "PROFILES",
        QueryCallableMappings = "QUERY CALLABLE MAPPINGS",
        Replicas = "REPLICAS",
        ReplicationLag = "REPLICATION LAG",
        ReplicationRole = "REPLICATION ROLE",
        ResourceUsageFor = "RESOURCE USAGE FOR",
        RolesFor = "ROLES FOR" | "ROLE FOR",
        SchemaInfo = "SCHEMA INFO",
        Snapshots = "SNAPSHOTS",
        StorageInfo = "STORAGE INFO",
        Streams = "STREAMS",
        TenantProfile = "TENANT PROFILE",
        TenantProfiles = "TENANT PROFILES",
        Transactions = "TRANSACTIONS",
        Triggers = "TRIGGERS" | "TRIGGER INFO",
        UsersFor = "USERS FOR",
        UsersForProfile = "USERS FOR PROFILE",
        Version = "VERSION",
    }

    /// Which transactions a [`Report`] lists.
    pub enum TransactionStatus {
        Running = "RUNNING",
        Committing = "COMMITTING",
        Aborting = "ABORTING",
    }
}
