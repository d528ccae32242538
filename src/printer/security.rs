//! Users, roles and authorisation rules.

use super::modifiers::{create, if_exists, if_not_exists};
use super::pieces::{after, commas, keyword, keyword_then, piece, spaced, when};
use super::{Print, Printer};
use crate::ast::{
    AlterAuthRule, AlterCurrentUser, AlterUser, AuthRuleSetting, CommandKind, CreateAuthRule,
    CreateRole, CreateUser, RoleAssignment, UserSetting,
};

print_as! {
    CreateUser => |user| [create(user.or_replace), "USER ", user.name, if_not_exists(user.if_not_exists), spaced(&user.settings)];
    AlterUser => |alter| [
        "ALTER USER", when(alter.names.len() > 1, "S"), " ", commas(&alter.names), if_exists(alter.if_exists), spaced(&alter.settings),
    ];
    AlterCurrentUser => |alter| ["ALTER CURRENT USER SET PASSWORD FROM ", alter.old_password, " TO ", alter.new_password];
    CreateRole => |role| [
        create(role.or_replace), when(role.immutable, "IMMUTABLE "), "ROLE ", role.name, if_not_exists(role.if_not_exists),
        after(" AS COPY OF ", &role.copy_of),
    ];
    CreateAuthRule => |rule| [create(rule.or_replace), "AUTH RULE ", rule.name, if_not_exists(rule.if_not_exists), spaced(&rule.settings)];
    AlterAuthRule => |alter| ["ALTER AUTH RULE ", alter.name, if_exists(alter.if_exists), spaced(&alter.settings)];
}

pub(super) fn assignment(assignment: &RoleAssignment, preposition: &'static str) -> impl Print {
    piece(move |p| {
        let plural = when(assignment.roles.len() > 1, "S");
        put!(p, " ROLE", plural, " ", commas(&assignment.roles), preposition);
        put!(p, keyword_then(assignment.holder), commas(&assignment.holders));
    })
}

impl Print for UserSetting {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Password(password) => {
                put!(p, "SET ", keyword_then(password.encoding), "PASSWORD ", password.value)
            }
            Self::PasswordChange(change) => put!(p, "SET PASSWORD ", keyword(*change)),
            Self::Status(status) => put!(p, "SET ", keyword(*status)),
            Self::HomeDatabase(database) => put!(p, "SET HOME DATABASE ", database),
            Self::Auth(auth) => {
                put!(p, "SET AUTH ", auth.provider, " {", spaced(&auth.settings), " }")
            }
            Self::Id(id) => put!(p, "SET ID ", id),
            Self::SetTags(tags) => put!(p, "SET TAGS ", tags),
            Self::AddTags(tags) => put!(p, "ADD TAGS ", tags),
            Self::RemoveTags(tags) => put!(p, "REMOVE TAGS ", tags),
            Self::RemoveAllTags => put!(p, "REMOVE ALL TAGS"),
            Self::RemoveHomeDatabase => put!(p, "REMOVE HOME DATABASE"),
            Self::RemoveAuth(providers) => put!(p, "REMOVE AUTH ", providers),
            Self::RemoveAllAuth => put!(p, "REMOVE ALL AUTH"),
        }
    }
}

impl Print for AuthRuleSetting {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Condition(condition) => put!(p, "SET CONDITION ", condition),
            Self::Enabled => put!(p, "SET ENABLED true"),
            Self::Disabled => put!(p, "SET ENABLED false"),
        }
    }
}

/// Prints a new user or role as Memgraph and Kuzu do, with `IF NOT EXISTS` before the name.
pub(super) fn new_principal(command: &CommandKind, before_password: &str, p: &mut Printer) -> bool {
    match command {
        CommandKind::CreateUser(user) => {
            put!(
                p,
                create(user.or_replace),
                "USER",
                if_not_exists(user.if_not_exists),
                " ",
                user.name
            );
            for setting in &user.settings {
                match setting {
                    UserSetting::Password(password) => put!(p, before_password, password.value),
                    other => put!(p, " ", other),
                }
            }
        }
        CommandKind::CreateRole(role) if role.copy_of.is_none() && !role.immutable => {
            put!(
                p,
                create(role.or_replace),
                "ROLE",
                if_not_exists(role.if_not_exists),
                " ",
                role.name
            )
        }
        _ => return false,
    }
    true
}
