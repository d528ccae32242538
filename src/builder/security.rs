//! Users, roles and authorisation rules.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn security_command(&mut self, pair: Pair) -> Result<CommandKind> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::create_user => CommandKind::CreateUser(CreateUser {
                or_replace: parts.flag(Rule::or_replace),
                name: self.next_object_name(&mut parts)?,
                if_not_exists: parts.flag(Rule::if_not_exists),
                settings: self.each(parts, Self::user_setting)?,
                span,
            }),
            Rule::alter_user | Rule::alter_users => CommandKind::AlterUser(AlterUser {
                names: self.object_names(&mut parts)?,
                if_exists: parts.flag(Rule::if_exists),
                settings: self.each(parts, Self::user_setting)?,
                span,
            }),
            Rule::alter_current_user => CommandKind::AlterCurrentUser(AlterCurrentUser {
                old_password: self.next_primary(&mut parts)?,
                new_password: self.next_primary(&mut parts)?,
                span,
            }),
            Rule::create_role => CommandKind::CreateRole(CreateRole {
                or_replace: parts.flag(Rule::or_replace),
                immutable: pair.has(Rule::kw_immutable),
                name: self.next_object_name(&mut parts)?,
                if_not_exists: parts.flag(Rule::if_not_exists),
                copy_of: self.optional_object_name(&mut parts)?,
                span,
            }),
            Rule::grant_roles => CommandKind::GrantRoles(self.role_assignment(pair)?),
            Rule::revoke_roles => CommandKind::RevokeRoles(self.role_assignment(pair)?),
            Rule::create_auth_rule => CommandKind::CreateAuthRule(CreateAuthRule {
                or_replace: parts.flag(Rule::or_replace),
                name: self.next_object_name(&mut parts)?,
                if_not_exists: parts.flag(Rule::if_not_exists),
                settings: self.each(parts, Self::auth_rule_setting)?,
                span,
            }),
            Rule::alter_auth_rule => CommandKind::AlterAuthRule(AlterAuthRule {
                name: self.next_object_name(&mut parts)?,
                if_exists: parts.flag(Rule::if_exists),
                settings: self.each(parts, Self::auth_rule_setting)?,
                span,
            }),
            _ => return Err(unexpected(pair)),
        })
    }

    fn user_setting(&mut self, pair: Pair) -> Result<UserSetting> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::set_password => UserSetting::Password(Password {
                encoding: self.word(pair),
                value: self.next_primary(&mut parts)?,
                span,
            }),
            Rule::password_change => UserSetting::PasswordChange(self.words(pair, &[])?),
            Rule::set_status => UserSetting::Status(self.words(pair, &[])?),
            Rule::set_home => UserSetting::HomeDatabase(self.next_object_name(&mut parts)?),
            Rule::set_auth => {
                let provider = self.string(parts.required()?)?;
                UserSetting::Auth(AuthProvider {
                    provider,
                    settings: self.each(parts, Self::user_setting)?,
                    span,
                })
            }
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

    fn role_assignment(&mut self, pair: Pair) -> Result<RoleAssignment> {
        let mut parts = pair.parts();
        let (roles, holders) = (self.object_names(&mut parts)?, parts.required()?);
        let holder = self.words(holders, &[]).ok();
        if holder.is_some() {
            self.require(Feature::HolderWord, opening(holders.span(), self.text))?;
        }
        Ok(RoleAssignment {
            roles,
            holder,
            holders: self.object_names(&mut holders.parts())?,
            span: pair.span(),
        })
    }

    fn auth_rule_setting(&mut self, pair: Pair) -> Result<AuthRuleSetting> {
        Ok(match pair.parts().next() {
            Some(condition) => AuthRuleSetting::Condition(self.expression(condition)?),
            None if pair.has(Rule::kw_true) => AuthRuleSetting::Enabled,
            None => AuthRuleSetting::Disabled,
        })
    }
}
