//! Databases, aliases and servers.

use super::fault::{opening, unexpected};
use super::{Builder, Result};
use crate::ast::{
    AliasSetting, Allocation, AlterAlias, AlterDatabase, CreateAlias, CreateDatabase,
    DatabaseSetting, DatabaseSwitch, DropDatabase, ServerCount, ServerOptions, Shards, Wait,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn create_database(&mut self, pair: Pair) -> Result<CreateDatabase> {
        if pair.has(Rule::kw_replica) {
            self.require(Feature::Replica, opening(pair.span(), self.text))?;
        }

        let mut parts = pair.parts();
        Ok(CreateDatabase {
            or_replace: parts.flag(Rule::or_replace),
            database_kind: self.optional_keyword(pair),
            name: self.next_object_name(&mut parts)?,
            if_not_exists: parts.flag(Rule::if_not_exists),
            settings: self.database_settings(&mut parts)?,
            options: self.options(&mut parts)?,
            wait: self.optional(&mut parts, Rule::wait, Self::wait)?,
            span: pair.span(),
        })
    }

    pub(super) fn alter_database(&mut self, pair: Pair) -> Result<AlterDatabase> {
        let mut parts = pair.parts();
        Ok(AlterDatabase {
            name: self.next_object_name(&mut parts)?,
            if_exists: parts.flag(Rule::if_exists),
            settings: self.database_settings(&mut parts)?,
            wait: self.optional(&mut parts, Rule::wait, Self::wait)?,
            span: pair.span(),
        })
    }

    pub(super) fn drop_database(&mut self, pair: Pair) -> Result<DropDatabase> {
        let mut parts = pair.parts();
        Ok(DropDatabase {
            composite: pair.has(Rule::kw_composite),
            name: self.next_object_name(&mut parts)?,
            if_exists: parts.flag(Rule::if_exists),
            aliases: self.optional_keyword(pair),
            data: self.optional_keyword(pair),
            wait: self.optional(&mut parts, Rule::wait, Self::wait)?,
            force: false,
            span: pair.span(),
        })
    }

    /// `START DATABASE` or `STOP DATABASE`.
    pub(super) fn database_switch(&mut self, pair: Pair) -> Result<DatabaseSwitch> {
        let mut parts = pair.parts();
        Ok(DatabaseSwitch {
            name: self.next_object_name(&mut parts)?,
            wait: self.optional(&mut parts, Rule::wait, Self::wait)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_alias(&mut self, pair: Pair) -> Result<CreateAlias> {
        let mut parts = pair.parts();
        Ok(CreateAlias {
            or_replace: parts.flag(Rule::or_replace),
            name: self.next_object_name(&mut parts)?,
            if_not_exists: parts.flag(Rule::if_not_exists),
            target: self.next_object_name(&mut parts)?,
            settings: self.each(parts, Self::alias_setting)?,
            span: pair.span(),
        })
    }

    pub(super) fn alter_alias(&mut self, pair: Pair) -> Result<AlterAlias> {
        let mut parts = pair.parts();
        Ok(AlterAlias {
            name: self.next_object_name(&mut parts)?,
            if_exists: parts.flag(Rule::if_exists),
            settings: self.each(parts, Self::alias_setting)?,
            span: pair.span(),
        })
    }

    /// `ENABLE SERVER` or `ALTER SERVER`.
    pub(super) fn server_options(&mut self, pair: Pair) -> Result<ServerOptions> {
        let mut parts = pair.parts();
        Ok(ServerOptions {
            name: self.next_object_name(&mut parts)?,
            options: self.options(&mut parts)?,
            span: pair.span(),
        })
    }

    /// `DEALLOCATE DATABASES` or `REALLOCATE DATABASES`.
    pub(super) fn allocation(&mut self, pair: Pair) -> Result<Allocation> {
        let mut parts = pair.parts();
        Ok(Allocation {
            dry_run: pair.has(Rule::kw_dryrun),
            servers: self.object_names(&mut parts)?,
            span: pair.span(),
        })
    }

    fn database_settings(&mut self, parts: &mut Parts) -> Result<Vec<DatabaseSetting>> {
        let mut settings = Vec::new();
        while parts.peek().is_some_and(|rule| rule != Rule::options && rule != Rule::wait) {
            if !parts.flag(Rule::early_set) {
                settings.push(self.database_setting(parts.required()?)?);
            }
        }
        Ok(settings)
    }

    fn database_setting(&mut self, pair: Pair) -> Result<DatabaseSetting> {
        let mut parts = pair.parts();
        Ok(match pair.rule() {
            Rule::default_language => {
                DatabaseSetting::DefaultLanguage(self.unsigned(parts.required()?)?)
            }
            Rule::topology | Rule::replica_topology => {
                DatabaseSetting::Topology(self.topology(pair)?)
            }
            Rule::graph_shard | Rule::altered_graph_shard => {
                DatabaseSetting::GraphShard(self.shards(pair)?)
            }
            Rule::property_shards | Rule::altered_property_shards => {
                DatabaseSetting::PropertyShards(self.shards(pair)?)
            }
            Rule::database_access => DatabaseSetting::Access(self.phrase(pair)?),
            Rule::set_option => DatabaseSetting::Option(self.map_entry(pair)?),
            Rule::remove_option => DatabaseSetting::RemoveOption(self.next_name(&mut parts)?),
            _ => return Err(unexpected(pair)),
        })
    }

    fn topology(&mut self, pair: Pair) -> Result<Vec<ServerCount>> {
        self.each(pair.parts(), Self::server_count)
    }

    fn server_count(&mut self, pair: Pair) -> Result<ServerCount> {
        let mut parts = pair.parts();
        Ok(ServerCount {
            count: self.next_primary(&mut parts)?,
            role: self.phrase(pair)?,
            span: pair.span(),
        })
    }

    fn shards(&mut self, pair: Pair) -> Result<Shards> {
        let mut parts = pair.parts();
        let count = self.optional_unsigned(&mut parts)?;
        let topology = parts.next().map(|topology| self.topology(topology)).transpose()?;
        Ok(Shards { count, topology: topology.unwrap_or_default(), span: pair.span() })
    }

    fn wait(&mut self, pair: Pair) -> Result<Wait> {
        let mut parts = pair.parts();
        Ok(Wait {
            no_wait: pair.has(Rule::kw_nowait),
            seconds: self.optional_unsigned(&mut parts)?,
            span: pair.span(),
        })
    }

    fn alias_setting(&mut self, pair: Pair) -> Result<AliasSetting> {
        let parts = &mut pair.parts();
        Ok(match pair.rule() {
            Rule::alias_target => AliasSetting::Target(self.next_object_name(parts)?),
            Rule::alias_url => AliasSetting::Url(self.next_primary(parts)?),
            Rule::alias_user => AliasSetting::User(self.next_object_name(parts)?),
            Rule::alias_password => AliasSetting::Password(self.next_primary(parts)?),
            Rule::credential_forwarding => AliasSetting::CredentialForwarding,
            Rule::alias_driver => AliasSetting::Driver(self.next_primary(parts)?),
            Rule::alias_properties => AliasSetting::Properties(self.next_primary(parts)?),
            Rule::default_language => {
                AliasSetting::DefaultLanguage(self.unsigned(parts.required()?)?)
            }
            _ => return Err(unexpected(pair)),
        })
    }
}
