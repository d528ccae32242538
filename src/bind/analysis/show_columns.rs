//! The columns of Neo4j's SHOW and TERMINATE commands.

use crate::ast::{ObjectKind, RoleHolder, ShowTarget};
use crate::bind::ValueType;

// A column is a string unless a type follows its name. One with `+` is only there after YIELD.

const INDEXES: &str = "id:INTEGER name state populationPercent:FLOAT type entityType labelsOrTypes:LIST \
    properties:LIST indexProvider owningConstraint lastRead:TEMPORAL readCount:INTEGER \
    +trackedSince:TEMPORAL +options:MAP +failureMessage +createStatement";

const CONSTRAINTS: &str = "id:INTEGER name type entityType labelsOrTypes:LIST properties:LIST ownedIndex \
    propertyType +options:MAP +createStatement";
const CONSTRAINTS_25: &str = "enforcedLabel +classification";

const ROUTINES: &str = "name description +signature +argumentDescription:LIST +rolesExecution:LIST \
    +rolesBoostedExecution:LIST +isDeprecated:BOOLEAN +deprecatedBy";
const FUNCTIONS: &str = "category +isBuiltIn:BOOLEAN +returnDescription +aggregating:BOOLEAN";
const PROCEDURES: &str =
    "mode worksOnSystem:BOOLEAN +returnDescription:LIST +admin:BOOLEAN +option:MAP";

const SETTINGS: &str = "name value isDynamic:BOOLEAN defaultValue description +startupValue \
    +isExplicitlySet:BOOLEAN +validValues +isDeprecated:BOOLEAN";

const TRANSACTIONS: &str = "database transactionId currentQueryId connectionId clientAddress username \
    currentQuery startTime:STRING|TEMPORAL status elapsedTime:DURATION +outerTransactionId +metaData:MAP \
    +parameters:MAP +planner +runtime +indexes:LIST +protocol +requestUri +statusDetails \
    +resourceInformation:MAP +activeLockCount:INTEGER +cpuTime:DURATION +waitTime:DURATION \
    +idleTime:DURATION +allocatedDirectBytes:INTEGER +estimatedUsedHeapMemory:INTEGER +pageHits:INTEGER \
    +pageFaults:INTEGER +initializationStackTrace +currentQueryStartTime:STRING|TEMPORAL \
    +currentQueryStatus +currentQueryActiveLockCount:INTEGER +currentQueryElapsedTime:DURATION \
    +currentQueryCpuTime:DURATION +currentQueryWaitTime:DURATION +currentQueryIdleTime:DURATION \
    +currentQueryAllocatedBytes:INTEGER +currentQueryPageHits:INTEGER +currentQueryPageFaults:INTEGER";
const TRANSACTIONS_25: &str = "+currentQueryProgress:ANY";

pub(super) const TERMINATED: &str = "transactionId username message";

const DATABASE: &str = "name type aliases:LIST access address role writer:BOOLEAN requestedStatus \
    currentStatus statusMessage constituents:LIST +databaseID +serverID +defaultLanguage +store \
    +options:MAP +currentPrimariesCount:INTEGER +currentSecondariesCount:INTEGER \
    +requestedPrimariesCount:INTEGER +requestedSecondariesCount:INTEGER +creationTime:TEMPORAL \
    +lastStartTime:TEMPORAL +lastStopTime:TEMPORAL +lastCommittedTxn:INTEGER +replicationLag:INTEGER";
const DATABASE_25: &str = "+graphShards:LIST +propertyShards:LIST +shardTxnLag:INTEGER \
    +currentPropertyShardReplicas:INTEGER +requestedPropertyShardReplicas:INTEGER";

const ALIASES: &str =
    "name composite database location url user +driver:MAP +defaultLanguage +properties:MAP";

const SERVERS: &str = "name address state health hosting:LIST +serverId +httpAddress +httpsAddress \
    +requestedHosting:LIST +tags:LIST +allowedDatabases:LIST +deniedDatabases:LIST +modeConstraint +version";

const USERS: &str =
    "user roles:LIST passwordChangeRequired:BOOLEAN suspended:BOOLEAN home +tags:LIST";

const PRIVILEGES: &str = "access action resource graph segment role immutable:BOOLEAN";

pub(super) struct ShowColumn {
    pub name: &'static str,
    pub value_type: ValueType,
    /// Whether it is shown without YIELD.
    pub is_default: bool,
}

/// `is_newest` says whether to add the columns of Cypher 25.
pub(super) fn of(target: &ShowTarget, is_newest: bool) -> Vec<ShowColumn> {
    let when = |condition: bool, columns: &'static str| if condition { columns } else { "" };

    read(&match target {
        ShowTarget::Indexes(_) => vec![INDEXES],
        ShowTarget::Constraints(_) => vec![CONSTRAINTS, when(is_newest, CONSTRAINTS_25)],
        ShowTarget::Functions(_) => vec![ROUTINES, FUNCTIONS],
        ShowTarget::Procedures(_) => vec![ROUTINES, PROCEDURES],
        ShowTarget::Settings(_) => vec![SETTINGS],
        ShowTarget::Transactions(_) => vec![TRANSACTIONS, when(is_newest, TRANSACTIONS_25)],
        ShowTarget::GraphType => vec!["specification"],
        ShowTarget::GraphTypeAsGraph => vec!["nodes:LIST relationships:LIST"],

        ShowTarget::Databases(_) => {
            vec![DATABASE, "default:BOOLEAN home:BOOLEAN", when(is_newest, DATABASE_25)]
        }
        ShowTarget::DefaultDatabase | ShowTarget::HomeDatabase => {
            vec![DATABASE, when(is_newest, DATABASE_25)]
        }
        ShowTarget::Aliases(_) => vec![ALIASES],
        ShowTarget::Servers => vec![SERVERS],
        ShowTarget::Report(_) => Vec::new(),

        ShowTarget::CurrentUser => vec![USERS],
        ShowTarget::Users(users) => vec![
            if users.as_commands { "command +user +roles:LIST +tags:LIST" } else { USERS },
            when(users.with_auth, "provider auth:MAP"),
        ],
        ShowTarget::Roles(roles) => vec![
            if roles.as_commands { "command +role" } else { "role" },
            "+immutable:BOOLEAN",
            when(roles.with == Some(RoleHolder::Users), "member"),
            when(roles.with == Some(RoleHolder::AuthRules), "authRule"),
        ],
        ShowTarget::AuthRules(rules) if rules.as_commands => vec!["command +roles:LIST"],
        ShowTarget::AuthRules(_) => vec!["name condition enabled:BOOLEAN roles:LIST"],
        ShowTarget::Privileges(shown) if shown.as_commands => vec!["command +immutable:BOOLEAN"],
        ShowTarget::Privileges(shown) => {
            vec![PRIVILEGES, when(shown.of == Some(ObjectKind::User), "user")]
        }
        ShowTarget::SupportedPrivileges => vec!["action qualifier target scope:LIST description"],
    })
}

pub(super) fn read(tables: &[&'static str]) -> Vec<ShowColumn> {
    let column = |entry: &'static str| {
        let (name, value_type) = entry.split_once(':').unwrap_or((entry, "STRING"));
        ShowColumn {
            name: name.trim_start_matches('+'),
            value_type: ValueType::named(value_type).unwrap_or(ValueType::ANY),
            is_default: !name.starts_with('+'),
        }
    };
    tables.iter().flat_map(|table| table.split_whitespace()).map(column).collect()
}

/// Whether the command is one for the system database, which cannot be combined with others.
pub(super) fn is_administration(target: &ShowTarget) -> bool {
    matches!(
        target,
        ShowTarget::Aliases(_)
            | ShowTarget::Servers
            | ShowTarget::CurrentUser
            | ShowTarget::Users(_)
            | ShowTarget::Roles(_)
            | ShowTarget::AuthRules(_)
            | ShowTarget::Privileges(_)
            | ShowTarget::SupportedPrivileges
    )
}
