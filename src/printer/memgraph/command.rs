//! The commands that only Memgraph has.

use super::security::{attached, user_roles};
use super::{config, with_string_keys};
use crate::ast::ElementKind;
use crate::ast::memgraph::{
    AlterEnum, CreateEnum, CreateStream, CreateTrigger, EnableTtl, MemgraphCommand,
    RecoverSnapshot, Report, ReportDatabase, ServerParameter, SetIsolation, StreamRun,
    StreamSetting,
};
use crate::printer::pieces::{after, around, commas, joined, keyword, spaced, then_keyword, when};
use crate::printer::{Print, Printer};

print_as! {
    RecoverSnapshot => |recover| ["RECOVER SNAPSHOT ", recover.path, config(&recover.config), when(recover.force, " FORCE")];
    EnableTtl => |ttl| ["ENABLE TTL", after(" EVERY ", &ttl.period), after(" AT ", &ttl.start)];
    SetIsolation => |set| ["SET ", keyword(set.scope), " TRANSACTION ISOLATION LEVEL ", keyword(set.level)];
    ServerParameter => |set| [
        if set.value.is_some() { "SET " } else { "UNSET " }, when(set.global, "GLOBAL "), "PARAMETER ", set.name, after(" = ", &set.value),
    ];
    CreateEnum => |new| ["CREATE ENUM ", new.name, " VALUES {", commas(&new.values), "}"];
    AlterEnum => |alter| ["ALTER ENUM ", alter.name, " ", keyword(alter.change), " VALUE ", alter.value, after(" TO ", &alter.new_value)];
    CreateTrigger => |trigger| [
        "CREATE TRIGGER ", trigger.name, around(" SECURITY ", trigger.security.map(keyword), ""),
        when(trigger.event.is_some(), " ON"), trigger.element.map(|element| if element == ElementKind::Node { " ()" } else { " -->" }),
        then_keyword(trigger.event), " ", keyword(trigger.phase), " COMMIT EXECUTE ", trigger.body,
    ];
    CreateStream => |stream| ["CREATE ", keyword(stream.source), " STREAM ", stream.name, spaced(&stream.settings)];
    StreamRun => |run| [" STREAM ", run.name, after(" BATCH_LIMIT ", &run.batch_limit), after(" TIMEOUT ", &run.timeout)];
    Report => |report| [
        joined(report.statuses.iter().copied().map(keyword), ", "), when(!report.statuses.is_empty(), " "), keyword(report.kind),
        then_keyword(report.holder_kind), after(" ", &report.subject), after(" ON ", &report.database),
    ];
}

impl Print for MemgraphCommand {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Fixed(words) => put!(p, keyword(*words)),
            Self::RecoverSnapshot(node) => put!(p, node),
            Self::EnableTtl(node) => put!(p, node),
            Self::SetIsolation(node) => put!(p, node),
            Self::ServerParameter(node) => put!(p, node),
            Self::CreateEnum(node) => put!(p, node),
            Self::AlterEnum(node) => put!(p, node),
            Self::CreateTrigger(node) => put!(p, node),

            Self::CreateStream(node) => put!(p, node),
            Self::StartStream(run) => put!(p, "START", run),
            Self::CheckStream(run) => put!(p, "CHECK", run),
            Self::StopStream(name) => put!(p, "STOP STREAM ", name),

            Self::BecomeReplica(port) => {
                put!(p, "SET REPLICATION ROLE TO REPLICA WITH PORT ", port)
            }
            Self::RegisterReplica(replica) => {
                put!(p, "REGISTER REPLICA ", replica.name, then_keyword(replica.mode));
                put!(p, after(" TO ", &replica.address));
            }
            Self::RegisterInstance(instance) => {
                put!(p, "REGISTER INSTANCE ", instance.name);
                put!(p, around(" AS ", instance.mode.map(keyword), ""), config(&instance.config));
            }
            Self::UpdateInstance(instance) => {
                put!(p, "UPDATE CONFIG FOR INSTANCE ", instance.name);
                put!(p, around(" ", instance.config.as_ref().map(with_string_keys), ""));
            }
            Self::UnregisterInstance(name) => put!(p, "UNREGISTER INSTANCE ", name),
            Self::PromoteInstance(name) => put!(p, "SET INSTANCE ", name, " TO MAIN"),
            Self::DemoteInstance(name) => put!(p, "DEMOTE INSTANCE ", name),
            Self::AddCoordinator(server) => {
                put!(p, "ADD COORDINATOR ", server.id, config(&server.config))
            }
            Self::UpdateCoordinator(server) => {
                put!(p, "UPDATE CONFIG FOR COORDINATOR ", server.id);
                put!(p, around(" ", server.config.as_ref().map(with_string_keys), ""));
            }
            Self::RemoveCoordinator(server) => put!(p, "REMOVE COORDINATOR ", server.id),

            Self::Permission(node) => put!(p, node),
            Self::SetRoles(roles) => put!(p, "SET", user_roles(roles)),
            Self::ClearRoles(roles) => put!(p, "CLEAR", user_roles(roles)),
            Self::SetMainDatabase(main) => {
                put!(p, "SET MAIN DATABASE ", main.name, " FOR", then_keyword(main.holder_kind));
                put!(p, " ", main.holder);
            }
            Self::CreateProfile(profile) => {
                put!(p, "CREATE ", profile, when(!profile.limits.is_empty(), " LIMIT "));
                put!(p, commas(&profile.limits));
            }
            Self::UpdateProfile(profile) if profile.tenant => {
                put!(p, "ALTER ", profile, " SET ", commas(&profile.limits))
            }
            Self::UpdateProfile(profile) => {
                put!(p, "UPDATE ", profile, " LIMIT ", commas(&profile.limits))
            }
            Self::SetProfile(profile) => put!(p, "SET PROFILE FOR ", attached(profile)),
            Self::ClearProfile(user) => put!(p, "CLEAR PROFILE FOR ", user),
            Self::SetTenantProfile(profile) => {
                put!(p, "SET TENANT PROFILE ON DATABASE ", attached(profile))
            }
            Self::RemoveTenantProfile(database) => {
                put!(p, "REMOVE TENANT PROFILE FROM DATABASE ", database)
            }
        }
    }
}

impl Print for StreamSetting {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Topics(topics) => put!(p, "TOPICS ", commas(topics)),
            Self::Transform(procedure) => put!(p, "TRANSFORM ", procedure),
            Self::ConsumerGroup(group) => put!(p, "CONSUMER_GROUP ", group),
            Self::BatchInterval(interval) => put!(p, "BATCH_INTERVAL ", interval),
            Self::BatchSize(size) => put!(p, "BATCH_SIZE ", size),
            Self::BootstrapServers(servers) => put!(p, "BOOTSTRAP_SERVERS ", servers),
            Self::Configs(map) => put!(p, "CONFIGS ", with_string_keys(map)),
            Self::Credentials(map) => put!(p, "CREDENTIALS ", with_string_keys(map)),
            Self::ServiceUrl(url) => put!(p, "SERVICE_URL ", url),
        }
    }
}

impl Print for ReportDatabase {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Main => put!(p, "MAIN"),
            Self::Current => put!(p, "CURRENT"),
            Self::Named(name) => put!(p, "DATABASE ", name),
        }
    }
}
