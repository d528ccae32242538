//! `SHOW` and `TERMINATE`.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn show(&mut self, pair: Pair) -> Result<Show> {
        let mut parts = pair.parts();
        Ok(Show {
            target: self.show_target(parts.required()?)?,
            output: parts.next_if(Rule::show_output).and_then(|output| self.word(output)),
            yields: self.optional(&mut parts, Rule::show_yield, Self::yield_clause)?,
            filter: self.filter(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn terminate(&mut self, pair: Pair) -> Result<Terminate> {
        let mut parts = pair.parts();
        Ok(Terminate {
            transactions: self.show_names(&mut parts)?,
            yields: self.optional(&mut parts, Rule::show_yield, Self::yield_clause)?,
            filter: self.filter(&mut parts)?,
            span: pair.span(),
        })
    }

    fn show_names(&mut self, parts: &mut Parts) -> Result<Vec<Expr>> {
        match self.optional(parts, Rule::expression, Self::expression)? {
            Some(only) => Ok(vec![only]),
            None => self.many(parts, Rule::string, Self::primary),
        }
    }

    fn show_target(&mut self, pair: Pair) -> Result<ShowTarget> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::show_indexes => ShowTarget::Indexes(self.word(pair)),
            Rule::show_constraints => {
                let filter =
                    self.optional(&mut parts, Rule::constraint_filter, Self::constraint_filter)?;
                ShowTarget::Constraints(ShowConstraints { element: self.word(pair), filter, span })
            }
            Rule::show_functions => ShowTarget::Functions(self.show_routines(pair)?),
            Rule::show_procedures => ShowTarget::Procedures(self.show_routines(pair)?),
            Rule::show_settings => ShowTarget::Settings(self.show_names(&mut parts)?),
            Rule::show_transactions => ShowTarget::Transactions(self.show_names(&mut parts)?),
            Rule::show_graph_type if pair.has(Rule::kw_as) => ShowTarget::GraphTypeAsGraph,
            Rule::show_graph_type => ShowTarget::GraphType,
            Rule::show_databases => ShowTarget::Databases(self.optional_object_name(&mut parts)?),
            Rule::show_aliases => ShowTarget::Aliases(self.optional_object_name(&mut parts)?),
            Rule::show_privileges => ShowTarget::Privileges(ShowPrivileges {
                of: pair.children().find_map(|child| match child.rule() {
                    Rule::kw_user | Rule::kw_users => Some(ObjectKind::User),
                    Rule::kw_role | Rule::kw_roles => Some(ObjectKind::Role),
                    _ => None,
                }),
                names: self.object_names(&mut parts)?,
                as_commands: pair.has(Rule::kw_as),
                as_revoke: pair.has(Rule::kw_revoke),
                span,
            }),
            Rule::show_users => ShowTarget::Users(ShowUsers {
                with_auth: pair.has(Rule::kw_auth),
                as_commands: parts.flag(Rule::as_commands),
                span,
            }),
            Rule::show_roles => ShowTarget::Roles(ShowRoles {
                populated: pair.has(Rule::kw_populated),
                with: if pair.has(Rule::kw_auth) {
                    Some(RoleHolder::AuthRules)
                } else {
                    self.word(pair)
                },
                as_commands: parts.flag(Rule::as_commands),
                span,
            }),
            Rule::show_auth_rules => ShowTarget::AuthRules(ShowAuthRules {
                as_commands: parts.flag(Rule::as_commands),
                span,
            }),
            Rule::show_simple => match pair.children().next().map(Pair::rule) {
                Some(Rule::kw_default) => ShowTarget::DefaultDatabase,
                Some(Rule::kw_home) => ShowTarget::HomeDatabase,
                Some(Rule::kw_current) => ShowTarget::CurrentUser,
                Some(Rule::kw_server | Rule::kw_servers) => ShowTarget::Servers,
                Some(Rule::kw_supported) => ShowTarget::SupportedPrivileges,
                _ => return Err(unexpected(pair)),
            },
            _ => return Err(unexpected(pair)),
        })
    }

    fn constraint_filter(&mut self, pair: Pair) -> Result<ConstraintFilter> {
        let filter = self.words(pair, &[])?;
        if pair.has(Rule::kw_exists) {
            self.require(Feature::ShowExists, pair.span())?;
        }
        if filter == ConstraintFilter::Uniqueness && pair.has(Rule::kw_property) {
            self.require(Feature::PropertyUniqueness, pair.span())?;
        }
        Ok(filter)
    }

    fn show_routines(&mut self, pair: Pair) -> Result<ShowRoutines> {
        let origin = self.words(pair, &[Rule::kw_function, Rule::kw_functions]).ok();
        let executable = pair.parts().next_if(Rule::executable_by);
        let user = executable.map(|by| self.optional_name(&mut by.parts())).transpose()?.flatten();
        Ok(ShowRoutines { origin, executable: executable.is_some(), user, span: pair.span() })
    }
}
