//! Users, roles and authorisation rules.

use super::fault::{opening, unexpected};
use super::{Builder, Result};
use crate::ast::{
    AlterAuthRule, AlterCurrentUser, AlterUser, AuthProvider, AuthRuleSetting, CreateAuthRule,
    CreateRole, CreateUser, Password, RoleAssignment, UserSetting,
};
use crate::engine::{Pair, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn create_user(&mut self, pair: Pair) -> Result<CreateUser> {
        let mut parts = pair.parts();
        Ok(CreateUser {
            or_replace: parts.flag(Rule::or_replace),
            name: self.next_object_name(&mut parts)?,
            if_not_exists: parts.flag(Rule::if_not_exists),
            settings: self.each(parts, Self::user_setting)?,
            span: pair.span(),
        })
    }

    pub(super) fn alter_user(&mut self, pair: Pair) -> Result<AlterUser> {
        let mut parts = pair.parts();
        Ok(AlterUser {
            names: self.object_names(&mut parts)?,
            if_exists: parts.flag(Rule::if_exists),
            settings: self.each(parts, Self::user_setting)?,
            span: pair.span(),
        })
    }

    pub(super) fn alter_current_user(&mut self, pair: Pair) -> Result<AlterCurrentUser> {
        let mut parts = pair.parts();
        Ok(AlterCurrentUser {
            old_password: self.next_primary(&mut parts)?,
            new_password: self.next_primary(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_role(&mut self, pair: Pair) -> Result<CreateRole> {
        let mut parts = pair.parts();
        Ok(CreateRole {
            or_replace: parts.flag(Rule::or_replace),
            immutable: pair.has(Rule::kw_immutable),
            name: self.next_object_name(&mut parts)?,
            if_not_exists: parts.flag(Rule::if_not_exists),
            copy_of: self.optional_object_name(&mut parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_auth_rule(&mut self, pair: Pair) -> Result<CreateAuthRule> {
        let mut parts = pair.parts();
        Ok(CreateAuthRule {
            or_replace: parts.flag(Rule::or_replace),
            name: self.next_object_name(&mut parts)?,
            if_not_exists: parts.flag(Rule::if_not_exists),
            settings: self.each(parts, Self::auth_rule_setting)?,
            span: pair.span(),
        })
    }

    pub(super) fn alter_auth_rule(&mut self, pair: Pair) -> Result<AlterAuthRule> {
        let mut parts = pair.parts();
        Ok(AlterAuthRule {
            name: self.next_object_name(&mut parts)?,
            if_exists: parts.flag(Rule::if_exists),
            settings: self.each(parts, Self::auth_rule_setting)?,
            span: pair.span(),
        })
    }

    fn user_setting(&mut self, pair: Pair) -> Result<UserSetting> {
        let mut parts = pair.parts();
        Ok(match pair.rule() {
            Rule::set_password => UserSetting::Password(self.password(pair)?),
            Rule::password_change => UserSetting::PasswordChange(self.phrase(pair)?),
            Rule::set_status => UserSetting::Status(self.phrase(pair)?),
            Rule::set_home => UserSetting::HomeDatabase(self.next_object_name(&mut parts)?),
            Rule::set_auth => UserSetting::Auth(self.auth_provider(pair)?),
            Rule::set_id => UserSetting::Id(self.next_primary(&mut parts)?),
            Rule::set_tags => UserSetting::SetTags(self.next_primary(&mut parts)?),
            Rule::add_tags => UserSetting::AddTags(self.next_primary(&mut parts)?),
            Rule::remove_tags if pair.has(Rule::kw_all) => UserSetting::RemoveAllTags,
            Rule::remove_tags => UserSetting::RemoveTags(self.next_primary(&mut parts)?),
            Rule::remove_home => UserSetting::RemoveHomeDatabase,
            Rule::remove_auth if pair.has(Rule::kw_all) => UserSetting::RemoveAllAuth,
            Rule::remove_auth => UserSetting::RemoveAuth(self.next_primary(&mut parts)?),
            _ => return Err(unexpected(pair)),
        })
    }

    fn password(&mut self, pair: Pair) -> Result<Password> {
        let mut parts = pair.parts();
        Ok(Password {
            encoding: self.optional_keyword(pair),
            value: self.next_primary(&mut parts)?,
            span: pair.span(),
        })
    }

    fn auth_provider(&mut self, pair: Pair) -> Result<AuthProvider> {
        let mut parts = pair.parts();
        Ok(AuthProvider {
            provider: self.string(parts.required()?)?,
            settings: self.each(parts, Self::user_setting)?,
            span: pair.span(),
        })
    }

    /// `GRANT ROLE` or `REVOKE ROLE`.
    pub(super) fn role_assignment(&mut self, pair: Pair) -> Result<RoleAssignment> {
        let mut parts = pair.parts();
        let roles = self.object_names(&mut parts)?;

        let holder_list = parts.required()?;
        let holder = self.phrase(holder_list).ok();
        if holder.is_some() {
            self.require(Feature::HolderWord, opening(holder_list.span(), self.text))?;
        }

        let holders = self.object_names(&mut holder_list.parts())?;
        Ok(RoleAssignment { roles, holder, holders, span: pair.span() })
    }

    fn auth_rule_setting(&mut self, pair: Pair) -> Result<AuthRuleSetting> {
        Ok(match pair.parts().next() {
            Some(condition) => AuthRuleSetting::Condition(self.expression(condition)?),
            None if pair.has(Rule::kw_true) => AuthRuleSetting::Enabled,
            None => AuthRuleSetting::Disabled,
        })
    }
}
