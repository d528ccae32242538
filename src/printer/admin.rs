//! Databases, aliases and servers.

use super::command::{create, if_exists, if_not_exists, options};
use super::*;

print_as! {
    CreateDatabase => |database| [
        create(database.or_replace), word_then(database.database_kind), "DATABASE ", database.name,
        if_not_exists(database.if_not_exists), spaced(&database.settings), options(&database.options), database.wait,
    ];
    AlterDatabase => |alter| ["ALTER DATABASE ", alter.name, if_exists(alter.if_exists), changes(&alter.settings), alter.wait];
    ServerCount => |servers| [servers.count, " ", word(servers.role)];
    Shards => |shards| [
        "{", after(" COUNT ", &shards.count), when(!shards.topology.is_empty(), " SET TOPOLOGY"), spaced(&shards.topology), " }",
    ];
    DropDatabase => |drop| [
        "DROP ", when(drop.composite, "COMPOSITE "), "DATABASE ", drop.name, if_exists(drop.if_exists), then_word(drop.aliases),
        when(drop.aliases == Some(AliasAction::Cascade), " ALIASES"), around(" ", drop.data.map(word), " DATA"), drop.wait,
    ];
    DatabaseSwitch => |switch| [" DATABASE ", switch.name, switch.wait];
    Wait => |wait| [if wait.no_wait { " NOWAIT" } else { " WAIT" }, around(" ", wait.seconds, " SECONDS")];
    CreateAlias => |alias| [
        create(alias.or_replace), "ALIAS ", alias.name, if_not_exists(alias.if_not_exists), " FOR DATABASE ", alias.target,
        spaced(&alias.settings),
    ];
    AlterAlias => |alter| ["ALTER ALIAS ", alter.name, if_exists(alter.if_exists), " SET DATABASE", spaced(&alter.settings)];
}

fn changes(settings: &[DatabaseSetting]) -> impl Print {
    piece(move |p| {
        for setting in settings {
            put!(
                p,
                if matches!(setting, DatabaseSetting::RemoveOption(_)) { " " } else { " SET " },
                setting
            );
        }
    })
}

impl Print for DatabaseSetting {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::DefaultLanguage(version) => put!(p, "DEFAULT LANGUAGE CYPHER ", version),
            Self::Topology(counts) => put!(p, "TOPOLOGY", spaced(counts)),
            Self::GraphShard(shards) => put!(p, "GRAPH SHARD ", shards),
            Self::PropertyShards(shards) => put!(p, "PROPERTY SHARDS ", shards),
            Self::Access(access) => put!(p, word(*access)),
            Self::Option(option) => put!(p, "OPTION ", option.key, " ", option.value),
            Self::RemoveOption(name) => put!(p, "REMOVE OPTION ", name),
        }
    }
}

impl Print for AliasSetting {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Target(database) => put!(p, "TARGET ", database),
            Self::Url(url) => put!(p, "AT ", url),
            Self::User(user) => put!(p, "USER ", user),
            Self::Password(password) => put!(p, "PASSWORD ", password),
            Self::CredentialForwarding => put!(p, "OIDC CREDENTIAL FORWARDING"),
            Self::Driver(settings) => put!(p, "DRIVER ", settings),
            Self::DefaultLanguage(version) => put!(p, "DEFAULT LANGUAGE CYPHER ", version),
            Self::Properties(properties) => put!(p, "PROPERTIES ", properties),
        }
    }
}
