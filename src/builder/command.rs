//! Schema and administration commands: which there are, and what several of them share.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{CommandKind, DropObject, Expr, ImportCsv, RenameObject};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(super) fn command(&mut self, pair: Pair) -> Result<CommandKind> {
        use CommandKind::*;
        Ok(match pair.rule() {
            Rule::create_index => CreateIndex(self.create_index(pair)?),
            Rule::create_index_on => CreateIndex(self.create_index_on(pair)?),
            Rule::drop_index_on => DropIndexOn(self.drop_index_on(pair)?),
            Rule::create_hierarchy_index => {
                CreateHierarchyIndex(self.create_hierarchy_index(pair)?)
            }
            Rule::rebuild_index => RebuildHierarchyIndex(self.next_name(&mut pair.parts())?),
            Rule::create_constraint => CreateConstraint(self.create_constraint(pair)?),
            Rule::drop_constraint_on => DropConstraintOn(self.drop_constraint_on(pair)?),
            Rule::keyed_constraint => self.keyed_constraint(pair)?,
            Rule::alter_graph_type => AlterGraphType(self.alter_graph_type(pair)?),

            Rule::create_database => CreateDatabase(self.create_database(pair)?),
            Rule::alter_database => AlterDatabase(self.alter_database(pair)?),
            Rule::drop_database => DropDatabase(self.drop_database(pair)?),
            Rule::start_database => StartDatabase(self.database_switch(pair)?),
            Rule::stop_database => StopDatabase(self.database_switch(pair)?),
            Rule::create_alias => CreateAlias(self.create_alias(pair)?),
            Rule::alter_alias => AlterAlias(self.alter_alias(pair)?),
            Rule::enable_server => EnableServer(self.server_options(pair)?),
            Rule::alter_server => AlterServer(self.server_options(pair)?),
            Rule::deallocate => DeallocateDatabases(self.allocation(pair)?),
            Rule::reallocate => ReallocateDatabases(self.allocation(pair)?),

            Rule::create_user => CreateUser(self.create_user(pair)?),
            Rule::alter_user | Rule::alter_users => AlterUser(self.alter_user(pair)?),
            Rule::alter_current_user => AlterCurrentUser(self.alter_current_user(pair)?),
            Rule::create_role => CreateRole(self.create_role(pair)?),
            Rule::grant_roles => GrantRoles(self.role_assignment(pair)?),
            Rule::revoke_roles => RevokeRoles(self.role_assignment(pair)?),
            Rule::create_auth_rule => CreateAuthRule(self.create_auth_rule(pair)?),
            Rule::alter_auth_rule => AlterAuthRule(self.alter_auth_rule(pair)?),
            Rule::privilege_command => Privilege(self.privilege_command(pair)?),

            Rule::create_schema => CreateSchema(self.create_schema(pair)?),
            Rule::drop_schema => DropSchema(self.drop_schema(pair)?),
            Rule::create_graph => CreateGraph(self.create_graph(pair)?),
            Rule::drop_graph => DropGraph(self.drop_catalog_object(pair)?),
            Rule::create_graph_type => CreateGraphType(self.create_graph_type(pair)?),
            Rule::drop_graph_type => DropGraphType(self.drop_catalog_object(pair)?),

            Rule::drop_schema_object
            | Rule::drop_alias
            | Rule::drop_server
            | Rule::drop_principal => Drop(self.drop_object(pair)?),
            Rule::rename_server | Rule::rename_principal => Rename(self.rename_object(pair)?),
            Rule::import_csv => ImportCsv(self.import_csv(pair)?),
            Rule::truncate => Truncate,
            _ => return Err(unexpected(pair)),
        })
    }

    fn drop_object(&mut self, pair: Pair) -> Result<DropObject> {
        let mut parts = pair.parts();
        Ok(DropObject {
            object: self.phrase_without(pair, &[Rule::kw_drop, Rule::kw_for, Rule::kw_database])?,
            name: self.next_object_name(&mut parts)?,
            if_exists: parts.flag(Rule::if_exists),
            span: pair.span(),
        })
    }

    fn rename_object(&mut self, pair: Pair) -> Result<RenameObject> {
        let mut parts = pair.parts();
        Ok(RenameObject {
            object: self.phrase_without(pair, &[Rule::kw_rename, Rule::kw_to])?,
            name: self.next_object_name(&mut parts)?,
            if_exists: parts.flag(Rule::if_exists),
            new_name: self.next_object_name(&mut parts)?,
            span: pair.span(),
        })
    }

    fn import_csv(&mut self, pair: Pair) -> Result<ImportCsv> {
        let mut parts = pair.parts();
        Ok(ImportCsv {
            element: self.required_keyword(pair)?,
            path: self.string(parts.required()?)?,
            label: self.optional_name(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn options(&mut self, parts: &mut Parts) -> Result<Option<Expr>> {
        self.inside(parts, Rule::options, Self::primary)
    }
}
