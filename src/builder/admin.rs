//! Databases, aliases and servers.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    /// `None` for a command of another area.
    pub(super) fn admin_command(&mut self, pair: Pair) -> Result<Option<CommandKind>> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(Some(match pair.rule() {
            Rule::create_database => {
                if pair.has(Rule::kw_replica) {
                    self.require(Feature::Replica, opening(span, self.text))?;
                }
                CommandKind::CreateDatabase(CreateDatabase {
                    or_replace: parts.flag(Rule::or_replace),
                    database_kind: self.word(pair),
                    name: self.next_object_name(&mut parts)?,
                    if_not_exists: parts.flag(Rule::if_not_exists),
                    settings: self.database_settings(&mut parts)?,
                    options: self.options(&mut parts)?,
                    wait: self.wait(&mut parts)?,
                    span,
                })
            }
            Rule::alter_database => CommandKind::AlterDatabase(AlterDatabase {
                name: self.next_object_name(&mut parts)?,
                if_exists: parts.flag(Rule::if_exists),
                settings: self.database_settings(&mut parts)?,
                wait: self.wait(&mut parts)?,
                span,
            }),
            Rule::drop_database => CommandKind::DropDatabase(DropDatabase {
                composite: pair.has(Rule::kw_composite),
                name: self.next_object_name(&mut parts)?,
                if_exists: parts.flag(Rule::if_exists),
                aliases: self.word(pair),
                data: self.word(pair),
                wait: self.wait(&mut parts)?,
                span,
            }),
            Rule::start_database | Rule::stop_database => {
                let switch = DatabaseSwitch {
                    name: self.next_object_name(&mut parts)?,
                    wait: self.wait(&mut parts)?,
                    span,
                };
                if pair.rule() == Rule::start_database {
                    CommandKind::StartDatabase(switch)
                } else {
                    CommandKind::StopDatabase(switch)
                }
            }
            Rule::create_alias => CommandKind::CreateAlias(CreateAlias {
                or_replace: parts.flag(Rule::or_replace),
                name: self.next_object_name(&mut parts)?,
                if_not_exists: parts.flag(Rule::if_not_exists),
                target: self.next_object_name(&mut parts)?,
                settings: self.each(parts, Self::alias_setting)?,
                span,
            }),
            Rule::alter_alias => CommandKind::AlterAlias(AlterAlias {
                name: self.next_object_name(&mut parts)?,
                if_exists: parts.flag(Rule::if_exists),
                settings: self.each(parts, Self::alias_setting)?,
                span,
            }),
            Rule::enable_server | Rule::alter_server => {
                let server = ServerOptions {
                    name: self.next_object_name(&mut parts)?,
                    options: self.options(&mut parts)?,
                    span,
                };
                if pair.rule() == Rule::enable_server {
                    CommandKind::EnableServer(server)
                } else {
                    CommandKind::AlterServer(server)
                }
            }
            Rule::deallocate | Rule::reallocate => {
                let moves = Allocation {
                    dry_run: pair.has(Rule::kw_dryrun),
                    servers: self.object_names(&mut parts)?,
                    span,
                };
                if pair.rule() == Rule::deallocate {
                    CommandKind::DeallocateDatabases(moves)
                } else {
                    CommandKind::ReallocateDatabases(moves)
                }
            }
            _ => return Ok(None),
        }))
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
            Rule::database_access => DatabaseSetting::Access(self.words(pair, &[])?),
            Rule::set_option => DatabaseSetting::Option(self.map_entry(pair)?),
            Rule::remove_option => DatabaseSetting::RemoveOption(self.next_name(&mut parts)?),
            _ => return Err(unexpected(pair)),
        })
    }

    fn topology(&mut self, pair: Pair) -> Result<Vec<ServerCount>> {
        self.each(pair.parts(), |builder, part| {
            Ok(ServerCount {
                count: builder.next_primary(&mut part.parts())?,
                role: builder.words(part, &[])?,
                span: part.span(),
            })
        })
    }

    fn shards(&mut self, pair: Pair) -> Result<Shards> {
        let mut parts = pair.parts();
        let count = self.optional(&mut parts, Rule::unsigned_integer, Self::unsigned)?;
        let topology = parts.next().map(|topology| self.topology(topology)).transpose()?;
        Ok(Shards { count, topology: topology.unwrap_or_default(), span: pair.span() })
    }

    fn wait(&mut self, parts: &mut Parts) -> Result<Option<Wait>> {
        self.optional(parts, Rule::wait, |builder, pair| {
            let seconds =
                builder.optional(&mut pair.parts(), Rule::unsigned_integer, Self::unsigned)?;
            Ok(Wait { no_wait: pair.has(Rule::kw_nowait), seconds, span: pair.span() })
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
