//! Schema and administration commands: which there are, and what several of them share.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn command(&mut self, pair: Pair) -> Result<CommandKind> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::create_index => CommandKind::CreateIndex(self.create_index(pair)?),
            Rule::create_index_on => {
                let (target, properties) = self.label_and_keys(&mut parts)?;
                CommandKind::CreateIndex(CreateIndex {
                    properties,
                    span,
                    ..CreateIndex::new(target)
                })
            }
            Rule::drop_index_on => {
                let (target, properties) = self.label_and_keys(&mut parts)?;
                CommandKind::DropIndexOn(DropIndexOn { target, properties, span })
            }
            Rule::create_hierarchy_index => {
                CommandKind::CreateHierarchyIndex(self.create_hierarchy_index(pair)?)
            }
            Rule::rebuild_index => CommandKind::RebuildHierarchyIndex(self.next_name(&mut parts)?),
            Rule::create_constraint => CommandKind::CreateConstraint(self.create_constraint(pair)?),
            Rule::drop_constraint_on => {
                let target = self.schema_target(parts.required()?)?;
                CommandKind::DropConstraintOn(DropConstraintOn {
                    target,
                    requirement: self.requirement(parts.required()?)?,
                    span,
                })
            }
            Rule::alter_graph_type => CommandKind::AlterGraphType(self.alter_graph_type(pair)?),
            Rule::drop_schema_object
            | Rule::drop_alias
            | Rule::drop_server
            | Rule::drop_principal => CommandKind::Drop(DropObject {
                object: self.words(pair, &[Rule::kw_drop, Rule::kw_for, Rule::kw_database])?,
                name: self.next_object_name(&mut parts)?,
                if_exists: parts.flag(Rule::if_exists),
                span,
            }),
            Rule::rename_server | Rule::rename_principal => CommandKind::Rename(RenameObject {
                object: self.words(pair, &[Rule::kw_rename, Rule::kw_to])?,
                name: self.next_object_name(&mut parts)?,
                if_exists: parts.flag(Rule::if_exists),
                new_name: self.next_object_name(&mut parts)?,
                span,
            }),
            Rule::keyed_constraint => self.keyed_constraint(pair)?,
            Rule::import_csv => CommandKind::ImportCsv(ImportCsv {
                element: self.word(pair).ok_or_else(|| unexpected(pair))?,
                path: self.string(parts.required()?)?,
                label: self.optional_name(&mut parts)?,
                span,
            }),
            Rule::truncate => CommandKind::Truncate,
            _ if self.dialect == Dialect::Gql => self.catalog_command(pair)?,
            Rule::privilege_command => CommandKind::Privilege(self.privilege_command(pair)?),
            _ => match self.admin_command(pair)? {
                Some(command) => command,
                None => self.security_command(pair)?,
            },
        })
    }

    pub(super) fn options(&mut self, parts: &mut Parts) -> Result<Option<Expr>> {
        self.inside(parts, Rule::options, Self::primary)
    }
}
