//! Memgraph's commands: which there are, and those about storage and settings.

mod cluster;
mod query;
mod report;
mod schema;
mod security;

use super::{Builder, Result};
use crate::ast::memgraph::{
    EnableTtl, MemgraphCommand, RecoverSnapshot, ServerParameter, SetIsolation,
};
use crate::ast::{
    CommandKind, Describe, Described, DropDatabase, DropObject, ObjectKind, RenameObject,
};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn memgraph_command(&mut self, pair: Pair) -> Result<CommandKind> {
        use CommandKind::*;

        Ok(match pair.rule() {
            Rule::create_label_index => CreateIndex(self.create_label_index(pair)?),
            Rule::drop_label_index => DropIndexOn(self.drop_label_index(pair)?),
            Rule::drop_named => Drop(self.drop_named(pair)?),
            Rule::drop_database => DropDatabase(self.forced_drop(pair)?),
            Rule::rename_database => Rename(self.rename_database(pair)?),
            Rule::set_user_password => AlterUser(self.set_user_password(pair)?),
            Rule::change_password => AlterCurrentUser(self.change_password(pair)?),
            Rule::grant_roles => GrantRoles(self.role_change(pair)?),
            Rule::revoke_roles => RevokeRoles(self.role_change(pair)?),
            Rule::create_role => CreateRole(self.vendor_role(pair)?),
            Rule::analyze_graph => Analyze(self.analyze(pair)?),
            Rule::set_setting | Rule::reset_setting => ChangeSetting(self.change_setting(pair)?),
            Rule::set_description | Rule::delete_description => Describe(self.description(pair)?),

            Rule::create_index
            | Rule::create_constraint
            | Rule::drop_constraint_on
            | Rule::drop_principal
            | Rule::create_database
            | Rule::start_database
            | Rule::stop_database => self.command(pair)?,
            _ => Memgraph(Box::new(self.own_command(pair)?)),
        })
    }

    fn own_command(&mut self, pair: Pair) -> Result<MemgraphCommand> {
        use MemgraphCommand::*;

        Ok(match pair.rule() {
            Rule::fixed_command => Fixed(self.phrase(pair)?),
            Rule::recover_snapshot => RecoverSnapshot(self.recover_snapshot(pair)?),
            Rule::enable_ttl => EnableTtl(self.enable_ttl(pair)?),
            Rule::set_isolation => SetIsolation(self.set_isolation(pair)?),
            Rule::set_parameter | Rule::unset_parameter => {
                ServerParameter(self.server_parameter(pair)?)
            }
            Rule::create_enum => CreateEnum(self.create_enum(pair)?),
            Rule::alter_enum => AlterEnum(self.alter_enum(pair)?),
            Rule::create_trigger => CreateTrigger(self.create_trigger(pair)?),
            _ => match self.cluster_command(pair)? {
                Some(command) => command,
                None => self.security_command(pair)?,
            },
        })
    }

    fn drop_named(&mut self, pair: Pair) -> Result<DropObject> {
        let object = self.phrase_without(pair, &[Rule::kw_drop])?;
        Ok(DropObject {
            object,
            name: self.next_object_name(&mut pair.parts())?,
            if_exists: false,
            span: pair.span(),
        })
    }

    fn forced_drop(&mut self, pair: Pair) -> Result<DropDatabase> {
        let name = self.next_object_name(&mut pair.parts())?;
        Ok(DropDatabase {
            force: pair.has(Rule::kw_force),
            span: pair.span(),
            ..DropDatabase::new(name)
        })
    }

    fn rename_database(&mut self, pair: Pair) -> Result<RenameObject> {
        let mut parts = pair.parts();
        let (name, new_name) =
            (self.next_object_name(&mut parts)?, self.next_object_name(&mut parts)?);
        Ok(RenameObject {
            object: ObjectKind::Database,
            name,
            if_exists: false,
            new_name,
            span: pair.span(),
        })
    }

    fn recover_snapshot(&mut self, pair: Pair) -> Result<RecoverSnapshot> {
        let mut parts = pair.parts();
        Ok(RecoverSnapshot {
            path: self.next_primary(&mut parts)?,
            config: self.config(&mut parts)?,
            force: pair.has(Rule::kw_force),
            span: pair.span(),
        })
    }

    fn enable_ttl(&mut self, pair: Pair) -> Result<EnableTtl> {
        let mut ttl = EnableTtl { span: pair.span(), ..EnableTtl::new() };
        for part in pair.parts() {
            let field =
                if part.rule() == Rule::ttl_period { &mut ttl.period } else { &mut ttl.start };
            *field = Some(self.next_primary(&mut part.parts())?);
        }
        Ok(ttl)
    }

    fn set_isolation(&mut self, pair: Pair) -> Result<SetIsolation> {
        Ok(SetIsolation {
            scope: self.required_keyword(pair)?,
            level: self.phrase(pair.parts().required()?)?,
            span: pair.span(),
        })
    }

    fn server_parameter(&mut self, pair: Pair) -> Result<ServerParameter> {
        let mut parts = pair.parts();
        Ok(ServerParameter {
            global: pair.has(Rule::kw_global),
            name: self.next_name(&mut parts)?,
            value: self.optional(&mut parts, Rule::expression, Self::expression)?,
            span: pair.span(),
        })
    }

    fn description(&mut self, pair: Pair) -> Result<Describe> {
        let mut parts = pair.parts();
        Ok(Describe {
            object: self.described(parts.required()?)?,
            text: self.optional(&mut parts, Rule::string, Self::string)?,
            span: pair.span(),
        })
    }

    fn described(&mut self, pair: Pair) -> Result<Described> {
        let mut parts = pair.parts();
        Ok(Described {
            kind: self.phrase(pair)?,
            source_labels: self.names_inside(&mut parts, Rule::described_end)?,
            names: self.names(&mut parts)?,
            target_labels: self.names_inside(&mut parts, Rule::described_end)?,
            keys: self.names_inside(&mut parts, Rule::described_keys)?,
            span: pair.span(),
        })
    }
}
