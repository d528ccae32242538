//! Privileges, roles and profiles.

use crate::ast::ElementKind;
use crate::ast::memgraph::{
    Attachment, ElementGrant, Granted, PermissionChange, PermissionVerb, Profile, ResourceLimit,
    UserRoles,
};
use crate::printer::pieces::{around, commas, joined, keyword, keyword_then, listed, piece, when};
use crate::printer::{Print, Printer};

print_as! {
    Profile => |profile| [when(profile.tenant, "TENANT "), "PROFILE ", profile.name];
    ResourceLimit => |limit| [limit.resource, " ", limit.amount];
}

pub(super) fn user_roles(change: &UserRoles) -> impl Print {
    piece(move |p| {
        put!(p, " ROLE FOR ", change.user);
        put!(p, listed(" TO ", &change.roles), listed(" ON ", &change.databases));
    })
}

pub(super) fn attached(attachment: &Attachment) -> impl Print {
    piece(move |p| put!(p, attachment.holder, " TO ", attachment.name))
}

impl Print for PermissionChange {
    fn print(&self, p: &mut Printer) {
        let preposition = match (self.verb, &self.granted) {
            (PermissionVerb::Revoke, _) | (PermissionVerb::Deny, Granted::Database(_)) => " FROM ",
            _ => " TO ",
        };
        put!(p, keyword(self.verb), " ", self.granted, preposition);
        put!(p, keyword_then(self.holder_kind), self.holder);
    }
}

impl Print for Granted {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::AllPrivileges => put!(p, "ALL PRIVILEGES"),
            Self::Privileges(words) => put!(p, joined(words.iter().copied().map(keyword), ", ")),
            Self::Elements(grants) => put!(p, commas(grants)),
            Self::Database(name) => put!(p, "DATABASE ", when(name.is_none(), "*"), name),
            Self::Impersonation(users) => {
                put!(p, "IMPERSONATE_USER ", when(users.is_empty(), "*"), commas(users))
            }
        }
    }
}

impl Print for ElementGrant {
    fn print(&self, p: &mut Printer) {
        put!(p, when(self.permissions.is_empty(), "*"));
        put!(p, joined(self.permissions.iter().copied().map(keyword), ", "));
        if let Some(keys) = &self.keys {
            put!(p, " {", when(keys.is_empty(), "*"), commas(keys), "}");
        }

        let is_node = self.element == ElementKind::Node;
        put!(p, if is_node { " ON NODES CONTAINING LABELS " } else { " ON EDGES OF TYPE " });
        put!(p, if self.labels.is_empty() { "*" } else { ":" }, joined(&self.labels, ", :"));
        put!(p, around(" MATCHING ", self.matching.map(keyword), ""));
    }
}
