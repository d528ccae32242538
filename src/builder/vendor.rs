//! What the vendors' dialects have in common. Each has a folder for the rest.

use super::fault::{invalid, unexpected};
use super::{Builder, Result};
use crate::ast::{
    Analyze, ChangeSetting, Clause, Command, CommandKind, CreateRole, CreateUser, GraphRef,
    LinearQuery, Name, Password, Program, ProgramStep, Setting, SizedType, StatementKind, StepKind,
    TypeKind, UserSetting,
};
use crate::engine::{Pair, Parts, Rule};
use crate::{Dialect, Span};

impl Builder<'_> {
    /// A statement that is not an ordinary query.
    pub(super) fn vendor_statement(&mut self, pair: Pair) -> Result<StatementKind> {
        let span = pair.span();
        if let Some(kind) = self.session_step(pair)? {
            return Ok(StatementKind::Program(Program {
                steps: vec![ProgramStep { kind, span }],
                span,
            }));
        }

        let kind = match (pair.rule(), self.dialect) {
            (Rule::show_clause, _) => return Ok(alone(self.memgraph_show(pair)?.into(), span)),
            (Rule::terminate_clause, _) => return Ok(alone(self.terminate(pair)?.into(), span)),
            (Rule::table_select, _) => return Ok(alone(self.table_select(pair)?.into(), span)),
            (Rule::create_user, _) => CommandKind::CreateUser(self.vendor_user(pair)?),
            (_, Dialect::Memgraph) => self.memgraph_command(pair)?,
            (_, Dialect::FalkorDb) => self.falkordb_command(pair)?,
            (_, Dialect::Kuzu) => self.kuzu_command(pair)?,
            (_, Dialect::Spanner) => self.spanner_command(pair)?,
            _ => return Err(unexpected(pair)),
        };
        Ok(StatementKind::Command(Box::new(Command { graph: None, kind, span })))
    }

    fn session_step(&mut self, pair: Pair) -> Result<Option<StepKind>> {
        Ok(Some(match pair.rule() {
            Rule::begin_transaction => self.start_transaction(pair)?,
            Rule::end_transaction => self.session_command(pair)?,
            Rule::use_database => StepKind::UseDatabase(self.next_name(&mut pair.parts())?),
            Rule::use_graph => {
                StepKind::SetGraph(GraphRef::Name(self.next_name(&mut pair.parts())?.into()))
            }
            _ => return Ok(None),
        }))
    }

    fn vendor_user(&mut self, pair: Pair) -> Result<CreateUser> {
        let mut parts = pair.parts();
        let if_not_exists = parts.flag(Rule::if_not_exists);
        let name = self.next_object_name(&mut parts)?;
        let settings =
            Vec::from_iter(self.inside(&mut parts, Rule::identified_by, Self::plain_password)?);
        Ok(CreateUser { or_replace: false, name, if_not_exists, settings, span: pair.span() })
    }

    pub(super) fn vendor_role(&mut self, pair: Pair) -> Result<CreateRole> {
        let mut parts = pair.parts();
        let if_not_exists = parts.flag(Rule::if_not_exists);
        Ok(CreateRole {
            if_not_exists,
            span: pair.span(),
            ..CreateRole::new(self.next_object_name(&mut parts)?)
        })
    }

    pub(super) fn analyze(&mut self, pair: Pair) -> Result<Analyze> {
        let labels = self.names(&mut pair.parts())?;
        Ok(Analyze { labels, delete_statistics: pair.has(Rule::kw_statistics), span: pair.span() })
    }

    pub(super) fn change_setting(&mut self, pair: Pair) -> Result<ChangeSetting> {
        let mut parts = pair.parts();
        Ok(ChangeSetting {
            scope: self.optional_keyword(pair),
            name: self.next_object_name(&mut parts)?,
            value: self.optional(&mut parts, Rule::expression, Self::expression)?,
            span: pair.span(),
        })
    }

    /// The names inside the next part, if that is `rule`.
    pub(super) fn names_inside(&mut self, parts: &mut Parts, rule: Rule) -> Result<Vec<Name>> {
        parts.next_if(rule).map_or(Ok(Vec::new()), |list| self.names(&mut list.parts()))
    }

    pub(super) fn plain_password(&mut self, pair: Pair) -> Result<UserSetting> {
        Ok(UserSetting::Password(Password {
            encoding: None,
            value: self.primary(pair)?,
            span: pair.span(),
        }))
    }

    /// The settings that come next.
    pub(super) fn settings(&mut self, parts: &mut Parts) -> Result<Vec<Setting>> {
        self.many(parts, Rule::setting, Self::setting)
    }

    fn setting(&mut self, pair: Pair) -> Result<Setting> {
        let mut parts = pair.parts();
        let name = match parts.required()? {
            name if name.rule() == Rule::qualified_name => self.qualified_name(name)?,
            name => self.name(name)?.into(),
        };
        let value = parts.next().map(|value| self.expression(value)).transpose()?;
        Ok(Setting { name, value, span: pair.span() })
    }

    /// A type by its name, and perhaps its sizes.
    pub(super) fn vendor_type(&mut self, pair: Pair) -> Result<TypeKind> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        let sizes = self.each(parts, Self::unsigned)?;

        match self.dialect.vendor().and_then(|vendor| vendor.type_named(name.as_str())) {
            Some(name) if sizes.is_empty() => Ok(TypeKind::Named(name)),
            Some(name) => {
                Ok(TypeKind::Sized(Box::new(SizedType { name, sizes, span: pair.span() })))
            }
            None if sizes.is_empty() => Ok(TypeKind::Custom(name)),
            None => Err(invalid(pair.span(), "this type has no sizes")),
        }
    }
}

fn alone(clause: Clause, span: Span) -> StatementKind {
    StatementKind::Query(LinearQuery { clauses: vec![clause], span }.into())
}
