//! Replication, high availability and streams.

use crate::ast::ObjectName;
use crate::ast::memgraph::{
    Coordinator, CreateStream, Instance, MemgraphCommand, StreamRun, StreamSetting,
};
use crate::builder::fault::invalid;
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    /// `None` for a command of another area.
    pub(super) fn cluster_command(&mut self, pair: Pair) -> Result<Option<MemgraphCommand>> {
        use MemgraphCommand::*;

        let mut parts = pair.parts();
        Ok(Some(match pair.rule() {
            Rule::become_replica => BecomeReplica(self.next_primary(&mut parts)?),
            Rule::register_replica => RegisterReplica(self.instance(pair)?),
            Rule::register_instance => RegisterInstance(self.instance(pair)?),
            Rule::update_instance => UpdateInstance(self.instance(pair)?),
            Rule::instance_command if pair.has(Rule::kw_set) => {
                PromoteInstance(self.next_name(&mut parts)?)
            }
            Rule::instance_command if pair.has(Rule::kw_demote) => {
                DemoteInstance(self.next_name(&mut parts)?)
            }
            Rule::instance_command => UnregisterInstance(self.next_name(&mut parts)?),

            Rule::add_coordinator => AddCoordinator(self.coordinator(pair)?),
            Rule::update_coordinator => UpdateCoordinator(self.coordinator(pair)?),
            Rule::remove_coordinator => RemoveCoordinator(self.coordinator(pair)?),

            Rule::create_stream => CreateStream(self.create_stream(pair)?),
            Rule::run_stream if pair.has(Rule::kw_check) => CheckStream(self.stream_run(pair)?),
            Rule::run_stream => StartStream(self.stream_run(pair)?),
            Rule::stop_stream => StopStream(self.next_name(&mut parts)?),
            _ => return Ok(None),
        }))
    }

    fn instance(&mut self, pair: Pair) -> Result<Instance> {
        let mut parts = pair.parts();
        let mut instance = Instance {
            mode: self.optional_keyword(pair),
            span: pair.span(),
            ..Instance::new(self.next_name(&mut parts)?)
        };

        match pair.rule() {
            Rule::register_replica => instance.address = Some(self.next_primary(&mut parts)?),
            Rule::register_instance => instance.config = self.config(&mut parts)?,
            _ => instance.config = Some(self.next_primary(&mut parts)?),
        }
        Ok(instance)
    }

    fn coordinator(&mut self, pair: Pair) -> Result<Coordinator> {
        let mut parts = pair.parts();
        let id = self.unsigned(parts.required()?)?;
        let config = self.config(&mut parts)?.or(self.optional(
            &mut parts,
            Rule::config_map,
            Self::primary,
        )?);
        Ok(Coordinator { id, config, span: pair.span() })
    }

    fn create_stream(&mut self, pair: Pair) -> Result<CreateStream> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        if !(pair.has(Rule::stream_topics) && pair.has(Rule::stream_transform)) {
            return Err(invalid(name.span, "a stream needs TOPICS and TRANSFORM"));
        }

        let settings = self.each(parts, Self::stream_setting)?;
        Ok(CreateStream { source: self.required_keyword(pair)?, name, settings, span: pair.span() })
    }

    fn stream_setting(&mut self, pair: Pair) -> Result<StreamSetting> {
        use StreamSetting::*;

        let mut parts = pair.parts();
        let with_value = match pair.children().next().map(Pair::rule) {
            Some(Rule::kw_topics) => return self.each(parts, Self::topic).map(Topics),
            Some(Rule::kw_transform) => {
                return self.qualified_name(parts.required()?).map(Transform);
            }
            Some(Rule::kw_consumer_group) => return self.next_name(&mut parts).map(ConsumerGroup),
            Some(Rule::kw_batch_interval) => BatchInterval,
            Some(Rule::kw_batch_size) => BatchSize,
            Some(Rule::kw_bootstrap_servers) => BootstrapServers,
            Some(Rule::kw_configs) => Configs,
            Some(Rule::kw_credentials) => Credentials,
            _ => ServiceUrl,
        };
        self.next_primary(&mut parts).map(with_value)
    }

    fn topic(&mut self, pair: Pair) -> Result<ObjectName> {
        match pair.rule() {
            Rule::topic => Ok(ObjectName::Name(self.name(pair)?.into())),
            _ => self.object_name(pair),
        }
    }

    fn stream_run(&mut self, pair: Pair) -> Result<StreamRun> {
        let mut parts = pair.parts();
        Ok(StreamRun {
            name: self.next_name(&mut parts)?,
            batch_limit: self.inside(&mut parts, Rule::batch_limit, Self::primary)?,
            timeout: self.inside(&mut parts, Rule::stream_timeout, Self::primary)?,
            span: pair.span(),
        })
    }
}
