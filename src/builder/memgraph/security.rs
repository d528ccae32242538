//! Users, roles, privileges and profiles.

use crate::ast::memgraph::{
    Attachment, ElementGrant, Granted, MemgraphCommand, PermissionChange, Profile, ResourceLimit,
    UserRoles,
};
use crate::ast::{AlterCurrentUser, AlterUser, ElementKind, ObjectKind, RoleAssignment};
use crate::builder::fault::unexpected;
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(super) fn security_command(&mut self, pair: Pair) -> Result<MemgraphCommand> {
        use MemgraphCommand::*;

        Ok(match pair.rule() {
            Rule::permission_change => Permission(self.permission_change(pair)?),
            Rule::set_roles => SetRoles(self.user_roles(pair)?),
            Rule::clear_roles => ClearRoles(self.user_roles(pair)?),
            Rule::set_main_database => SetMainDatabase(self.main_database(pair)?),
            Rule::create_profile => CreateProfile(self.profile(pair)?),
            Rule::update_profile => UpdateProfile(self.profile(pair)?),
            Rule::set_profile => SetProfile(self.attachment(pair)?),
            Rule::clear_profile => ClearProfile(self.next_object_name(&mut pair.parts())?),
            Rule::set_tenant_profile => SetTenantProfile(self.attachment(pair)?),
            Rule::remove_tenant_profile => RemoveTenantProfile(self.next_name(&mut pair.parts())?),
            _ => return Err(unexpected(pair)),
        })
    }

    pub(super) fn set_user_password(&mut self, pair: Pair) -> Result<AlterUser> {
        let mut parts = pair.parts();
        let names = vec![self.next_object_name(&mut parts)?];
        Ok(AlterUser {
            names,
            if_exists: false,
            settings: vec![self.plain_password(parts.required()?)?],
            span: pair.span(),
        })
    }

    pub(super) fn change_password(&mut self, pair: Pair) -> Result<AlterCurrentUser> {
        let mut parts = pair.parts();
        Ok(AlterCurrentUser {
            new_password: self.next_primary(&mut parts)?,
            old_password: self.next_primary(&mut parts)?,
            span: pair.span(),
        })
    }

    /// Only a user has roles, so the word USER before its name says nothing.
    pub(super) fn role_change(&mut self, pair: Pair) -> Result<RoleAssignment> {
        let mut parts = pair.parts();
        let roles = self.object_names(&mut parts)?;
        let holders = self.object_names(&mut parts.required()?.parts())?;
        Ok(RoleAssignment { roles, holder: None, holders, span: pair.span() })
    }

    fn user_roles(&mut self, pair: Pair) -> Result<UserRoles> {
        let mut parts = pair.parts();
        Ok(UserRoles {
            user: self.next_object_name(&mut parts)?,
            roles: self.object_names(&mut parts)?,
            databases: self.names_inside(&mut parts, Rule::on_databases)?,
            span: pair.span(),
        })
    }

    fn main_database(&mut self, pair: Pair) -> Result<Attachment> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        Ok(Attachment {
            name,
            holder_kind: holder_kind(pair),
            holder: self.next_object_name(&mut parts)?,
            span: pair.span(),
        })
    }

    fn attachment(&mut self, pair: Pair) -> Result<Attachment> {
        let mut parts = pair.parts();
        let holder = self.next_object_name(&mut parts)?;
        Ok(Attachment {
            holder_kind: None,
            holder,
            name: self.next_name(&mut parts)?,
            span: pair.span(),
        })
    }

    fn permission_change(&mut self, pair: Pair) -> Result<PermissionChange> {
        let mut parts = pair.parts();
        Ok(PermissionChange {
            verb: self.required_keyword(pair)?,
            granted: self.granted(parts.required()?)?,
            holder_kind: holder_kind(pair),
            holder: self.next_object_name(&mut parts)?,
            span: pair.span(),
        })
    }

    fn granted(&mut self, pair: Pair) -> Result<Granted> {
        let mut parts = pair.parts();
        parts.skip_if(Rule::star);

        Ok(match pair.rule() {
            Rule::all_privileges => Granted::AllPrivileges,
            Rule::granted_database => Granted::Database(self.optional_name(&mut parts)?),
            Rule::impersonation => Granted::Impersonation(self.object_names(&mut parts)?),
            Rule::element_grants => Granted::Elements(self.each(parts, Self::element_grant)?),
            _ => Granted::Privileges(self.each(parts, |builder, word| builder.phrase(word))?),
        })
    }

    fn element_grant(&mut self, pair: Pair) -> Result<ElementGrant> {
        let mut parts = pair.parts();
        let permissions = self
            .many(&mut parts, Rule::element_permission, |builder, words| builder.phrase(words))?;
        let keys = self.optional(&mut parts, Rule::granted_keys, |builder, keys| {
            let mut keys = keys.parts();
            keys.skip_if(Rule::star);
            builder.names(&mut keys)
        })?;

        Ok(ElementGrant {
            permissions,
            keys,
            element: if pair.has(Rule::kw_nodes) { ElementKind::Node } else { ElementKind::Edge },
            labels: self.names(&mut parts)?,
            matching: self.optional_keyword(pair),
            span: pair.span(),
        })
    }

    fn profile(&mut self, pair: Pair) -> Result<Profile> {
        let mut parts = pair.parts();
        Ok(Profile {
            tenant: pair.has(Rule::kw_tenant),
            name: self.next_name(&mut parts)?,
            limits: self.each(parts, Self::resource_limit)?,
            span: pair.span(),
        })
    }

    fn resource_limit(&mut self, pair: Pair) -> Result<ResourceLimit> {
        let mut parts = pair.parts();
        Ok(ResourceLimit {
            resource: self.next_name(&mut parts)?,
            amount: self.amount(pair, &mut parts)?,
            span: pair.span(),
        })
    }
}

/// The USER or ROLE that stands after FOR, TO or FROM.
pub(super) fn holder_kind(pair: Pair) -> Option<ObjectKind> {
    let mut words = pair.children().map(Pair::rule);
    words.find(|rule| matches!(rule, Rule::kw_for | Rule::kw_to | Rule::kw_from))?;
    match words.next()? {
        Rule::kw_user => Some(ObjectKind::User),
        Rule::kw_role => Some(ObjectKind::Role),
        _ => None,
    }
}
