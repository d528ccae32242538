//! `SHOW` and `TERMINATE`.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{
    ConstraintFilter, Expr, ObjectKind, RoleHolder, Show, ShowAuthRules, ShowConstraints,
    ShowPrivileges, ShowRoles, ShowRoutines, ShowTarget, ShowUsers, Terminate,
};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn show(&mut self, pair: Pair) -> Result<Show> {
        let mut parts = pair.parts();
        Ok(Show {
            target: self.show_target(parts.required()?)?,
            output: parts
                .next_if(Rule::show_output)
                .and_then(|output| self.optional_keyword(output)),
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

    /// Expressions, of which Neo4j takes one, or a list of strings without brackets.
    fn show_names(&mut self, parts: &mut Parts) -> Result<Vec<Expr>> {
        match parts.peek() {
            Some(Rule::expression) => self.many(parts, Rule::expression, Self::expression),
            _ => self.many(parts, Rule::string, Self::primary),
        }
    }

    fn show_target(&mut self, pair: Pair) -> Result<ShowTarget> {
        let mut parts = pair.parts();
        Ok(match pair.rule() {
            Rule::show_indexes => ShowTarget::Indexes(self.optional_keyword(pair)),
            Rule::show_constraints => ShowTarget::Constraints(self.show_constraints(pair)?),
            Rule::show_functions => ShowTarget::Functions(self.show_routines(pair)?),
            Rule::show_procedures => ShowTarget::Procedures(self.show_routines(pair)?),
            Rule::show_settings => ShowTarget::Settings(self.show_names(&mut parts)?),
            Rule::show_transactions => ShowTarget::Transactions(self.show_names(&mut parts)?),
            Rule::show_graph_type if pair.has(Rule::kw_as) => ShowTarget::GraphTypeAsGraph,
            Rule::show_graph_type => ShowTarget::GraphType,
            Rule::show_databases => ShowTarget::Databases(self.optional_object_name(&mut parts)?),
            Rule::show_aliases => ShowTarget::Aliases(self.optional_object_name(&mut parts)?),
            Rule::show_privileges => ShowTarget::Privileges(self.show_privileges(pair)?),
            Rule::show_users => ShowTarget::Users(show_users(pair)),
            Rule::show_roles => ShowTarget::Roles(self.show_roles(pair)),
            Rule::show_auth_rules => ShowTarget::AuthRules(show_auth_rules(pair)),
            Rule::show_simple => simple_target(pair)?,
            _ => return Err(unexpected(pair)),
        })
    }

    fn show_constraints(&mut self, pair: Pair) -> Result<ShowConstraints> {
        let mut parts = pair.parts();
        Ok(ShowConstraints {
            element: self.optional_keyword(pair),
            filter: self.optional(&mut parts, Rule::constraint_filter, Self::constraint_filter)?,
            span: pair.span(),
        })
    }

    fn show_privileges(&mut self, pair: Pair) -> Result<ShowPrivileges> {
        let of = pair.children().find_map(|child| match child.rule() {
            Rule::kw_user | Rule::kw_users => Some(ObjectKind::User),
            Rule::kw_role | Rule::kw_roles => Some(ObjectKind::Role),
            _ => None,
        });

        Ok(ShowPrivileges {
            of,
            names: self.object_names(&mut pair.parts())?,
            as_commands: pair.has(Rule::kw_as),
            as_revoke: pair.has(Rule::kw_revoke),
            span: pair.span(),
        })
    }

    fn show_roles(&self, pair: Pair) -> ShowRoles {
        let with = match pair.has(Rule::kw_auth) {
            true => Some(RoleHolder::AuthRules),
            false => self.optional_keyword(pair),
        };

        ShowRoles {
            populated: pair.has(Rule::kw_populated),
            with,
            as_commands: pair.parts().flag(Rule::as_commands),
            span: pair.span(),
        }
    }

    fn constraint_filter(&mut self, pair: Pair) -> Result<ConstraintFilter> {
        let filter = self.phrase(pair)?;
        if pair.has(Rule::kw_exists) {
            self.require(Feature::ShowExists, pair.span())?;
        }
        if filter == ConstraintFilter::Uniqueness && pair.has(Rule::kw_property) {
            self.require(Feature::PropertyUniqueness, pair.span())?;
        }
        Ok(filter)
    }

    fn show_routines(&mut self, pair: Pair) -> Result<ShowRoutines> {
        let origin = self.phrase_without(pair, &[Rule::kw_function, Rule::kw_functions]).ok();
        let executable = pair.parts().next_if(Rule::executable_by);
        let user = executable.map(|by| self.optional_name(&mut by.parts())).transpose()?.flatten();
        Ok(ShowRoutines { origin, executable: executable.is_some(), user, span: pair.span() })
    }
}

fn show_users(pair: Pair) -> ShowUsers {
    ShowUsers {
        with_auth: pair.has(Rule::kw_auth),
        as_commands: pair.parts().flag(Rule::as_commands),
        span: pair.span(),
    }
}

fn show_auth_rules(pair: Pair) -> ShowAuthRules {
    ShowAuthRules { as_commands: pair.parts().flag(Rule::as_commands), span: pair.span() }
}

/// A target that takes nothing, and is known by its first keyword.
fn simple_target(pair: Pair) -> Result<ShowTarget> {
    Ok(match pair.children().next().map(Pair::rule) {
        Some(Rule::kw_default) => ShowTarget::DefaultDatabase,
        Some(Rule::kw_home) => ShowTarget::HomeDatabase,
        Some(Rule::kw_current) => ShowTarget::CurrentUser,
        Some(Rule::kw_server | Rule::kw_servers) => ShowTarget::Servers,
        Some(Rule::kw_supported) => ShowTarget::SupportedPrivileges,
        _ => return Err(unexpected(pair)),
    })
}
