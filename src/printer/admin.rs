//! Databases, aliases and servers.

use super::modifiers::{create, if_exists, if_not_exists, options};
use super::pieces::{
    after, around, commas, keyword, keyword_then, piece, spaced, then_keyword, when,
};
use super::{Print, Printer};
use crate::ast::{
    AliasAction, AliasSetting, Allocation, AlterAlias, AlterDatabase, CreateAlias, CreateDatabase,
    DatabaseSetting, DatabaseSwitch, DropDatabase, ServerCount, ServerOptions, Shards, Wait,
};

print_as! {
    CreateDatabase => |database| [
        create(database.or_replace), keyword_then(database.database_kind), "DATABASE ", database.name,
        if_not_exists(database.if_not_exists), spaced(&database.settings), options(&database.options), database.wait,
    ];
    AlterDatabase => |alter| ["ALTER DATABASE ", alter.name, if_exists(alter.if_exists), changes(&alter.settings), alter.wait];
    ServerCount => |servers| [servers.count, " ", keyword(servers.role)];
    Shards => |shards| [
        "{", after(" COUNT ", &shards.count), when(!shards.topology.is_empty(), " SET TOPOLOGY"), spaced(&shards.topology), " }",
    ];
    DropDatabase => |drop| [
        "DROP ", when(drop.composite, "COMPOSITE "), "DATABASE ", drop.name, if_exists(drop.if_exists), then_keyword(drop.aliases),
        when(drop.aliases == Some(AliasAction::Cascade), " ALIASES"), around(" ", drop.data.map(keyword), " DATA"), drop.wait,
        when(drop.force, " FORCE"),
    ];
    DatabaseSwitch => |switch| [" DATABASE ", switch.name, switch.wait];
    Wait => |wait| [if wait.no_wait { " NOWAIT" } else { " WAIT" }, around(" ", wait.seconds, " SECONDS")];
    CreateAlias => |alias| [
        create(alias.or_replace), "ALIAS ", alias.name, if_not_exists(alias.if_not_exists), " FOR DATABASE ", alias.target,
        spaced(&alias.settings),
    ];
    AlterAlias => |alter| ["ALTER ALIAS ", alter.name, if_exists(alter.if_exists), " SET DATABASE", spaced(&alter.settings)];
}

pub(super) fn enable_server(server: &ServerOptions) -> impl Print {
    piece(move |p| put!(p, "ENABLE SERVER ", server.name, options(&server.options)))
}

pub(super) fn alter_server(server: &ServerOptions) -> impl Print {
    piece(move |p| put!(p, "ALTER SERVER ", server.name, " SET", options(&server.options)))
}

pub(super) fn deallocate(moves: &Allocation) -> impl Print {
    let dry_run = when(moves.dry_run, "DRYRUN ");
    piece(move |p| put!(p, dry_run, "DEALLOCATE DATABASES FROM SERVERS ", commas(&moves.servers)))
}

pub(super) fn reallocate(moves: &Allocation) -> impl Print {
    piece(move |p| put!(p, when(moves.dry_run, "DRYRUN "), "REALLOCATE DATABASES"))
}

/// The settings of `ALTER DATABASE`, where each has a verb.
fn changes(settings: &[DatabaseSetting]) -> impl Print {
    piece(move |p| {
        for setting in settings {
            let has_verb = matches!(setting, DatabaseSetting::RemoveOption(_));
            put!(p, if has_verb { " " } else { " SET " }, setting);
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
            Self::Access(access) => put!(p, keyword(*access)),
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
