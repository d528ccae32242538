//! Schema and administration commands: what Neo4j refuses in them before it looks at a database.

mod admin;
mod graph_type;
mod privilege;
mod property_type;
mod schema;
mod user;

use std::collections::HashSet;
use std::hash::Hash;

use super::{Analysis, Fault};
use crate::ast::{Command, CommandKind};
use crate::summary::access_of_command;
use crate::{Access, Span};

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn command(&mut self, command: &'ast Command) {
        if !self.dialect.is_version_of_cypher() {
            return self.vendor_command(&command.kind);
        }

        let span = command.span;
        if let Some(graph) = &command.graph
            && access_of_command(&command.kind) == Access::Administration
        {
            self.refuse_use_for_administration(graph.span);
        }

        match &command.kind {
            CommandKind::CreateIndex(index) => self.create_index(index),
            CommandKind::CreateConstraint(constraint) => self.create_constraint(constraint),
            CommandKind::AlterGraphType(alter) => self.graph_type(alter),

            CommandKind::CreateDatabase(database) => self.create_database(database),
            CommandKind::AlterDatabase(database) => {
                self.database_settings(&database.settings, span)
            }
            CommandKind::CreateAlias(alias) => self.create_alias(alias),
            CommandKind::AlterAlias(alias) => self.alter_alias(alias),

            CommandKind::CreateUser(user) => self.create_user(user),
            CommandKind::AlterUser(user) => self.alter_user(user),
            CommandKind::CreateRole(role) => {
                self.one_way_to_create(role.or_replace, role.if_not_exists, span);
            }
            CommandKind::CreateAuthRule(rule) => self.create_auth_rule(rule),
            CommandKind::AlterAuthRule(rule) => self.auth_rule_settings(&rule.settings, span),
            CommandKind::Privilege(privilege) => self.privilege(privilege),

            // The grammar leaves the others no way to be wrong.
            _ => {}
        }
    }

    pub(super) fn refuse_use_for_administration(&mut self, span: Span) {
        // Neo4j 4 took `USE system` here.
        if self.is_neo4j() {
            self.invalid_command(span, "an administration command takes no USE")
                .help("leave it out");
        }
    }

    fn invalid_command(&mut self, span: Span, message: impl Into<String>) -> &mut Self {
        self.report(Fault::InvalidCommand, span, message)
    }

    fn one_way_to_create(&mut self, or_replace: bool, if_not_exists: bool, span: Span) {
        if or_replace && if_not_exists {
            self.invalid_command(span, "OR REPLACE and IF NOT EXISTS cannot be combined")
                .help("keep one of them");
        }
    }

    /// Each of the parts may be given once.
    fn refuse_repeats<P>(&mut self, parts: impl IntoIterator<Item = P>, span: Span)
    where
        P: std::fmt::Display + Eq + Hash + Clone,
    {
        let mut seen = HashSet::new();
        if let Some(part) = parts.into_iter().find(|part| !seen.insert(part.clone())) {
            self.invalid_command(span, format!("{part:.80} is given twice"))
                .help("keep one of them");
        }
    }
}
