//! Users, and the rules that give them roles.

use crate::Span;
use crate::ast::{
    AlterUser, AuthProvider, AuthRuleSetting, CreateAuthRule, CreateUser, Expr, UserSetting, Value,
};
use crate::bind::analysis::Analysis;
use crate::bind::analysis::literal::string;

const NATIVE: &str = "native";

impl Analysis<'_, '_> {
    pub(super) fn create_user(&mut self, user: &CreateUser) {
        self.one_way_to_create(user.or_replace, user.if_not_exists, user.span);
        self.user_settings(&user.settings, user.span);

        let native = providers(&user.settings).find(|auth| provider_name(auth) == NATIVE);
        let native_settings = native.map_or(&user.settings, |auth| &auth.settings);
        let needs_password = providers(&user.settings).next().is_none()
            || native_settings.iter().any(is_about_password);
        let has_password = native_settings.iter().any(|it| matches!(it, UserSetting::Password(_)));

        if needs_password && !has_password {
            self.invalid_command(user.span, "a new user needs a password")
                .help("add `SET PASSWORD $password`, or `SET AUTH 'provider' { SET ID 'id' }`");
        }
    }

    pub(super) fn alter_user(&mut self, user: &AlterUser) {
        self.user_settings(&user.settings, user.span);

        if user.settings.is_empty() {
            self.invalid_command(user.span, "ALTER USER needs something to change");
        }

        let has = |test: fn(&UserSetting) -> bool| user.settings.iter().any(test);
        if has(|setting| matches!(setting, UserSetting::SetTags(_))) && has(edits_tags) {
            self.invalid_command(user.span, "SET TAGS cannot be combined with ADD or REMOVE TAGS");
        }
    }

    fn user_settings(&mut self, settings: &[UserSetting], span: Span) {
        self.refuse_repeats(settings.iter().filter_map(title), span);

        for setting in settings {
            match setting {
                UserSetting::Auth(auth) => self.auth_provider(auth),
                UserSetting::RemoveAuth(names) if !names_providers(names) => {
                    self.invalid_command(names.span(), "this names no provider");
                }
                _ => {}
            }
        }

        if let Some(native) = providers(settings).find(|auth| provider_name(auth) == NATIVE)
            && settings.iter().any(is_about_password)
        {
            self.invalid_command(native.span, "the password is also set outside these braces")
                .help("keep one of the two forms");
        }
    }

    fn auth_provider(&mut self, auth: &AuthProvider) {
        self.refuse_repeats(auth.settings.iter().filter_map(title), auth.span);

        let fault = match provider_name(auth) {
            "" => Some("a provider's name cannot be empty"),
            NATIVE => (!auth.settings.iter().all(is_about_password))
                .then_some("the provider `native` takes a password, and no ID"),
            _ => (auth.settings.iter().any(is_about_password))
                .then_some("only the provider `native` takes a password; the others take an ID"),
        };
        if let Some(message) = fault {
            self.invalid_command(auth.span, message);
        }
    }

    pub(super) fn create_auth_rule(&mut self, rule: &CreateAuthRule) {
        self.one_way_to_create(rule.or_replace, rule.if_not_exists, rule.span);
        self.auth_rule_settings(&rule.settings, rule.span);

        if !rule.settings.iter().any(|setting| matches!(setting, AuthRuleSetting::Condition(_))) {
            self.invalid_command(rule.span, "a new rule needs SET CONDITION");
        }
    }

    pub(super) fn auth_rule_settings(&mut self, settings: &[AuthRuleSetting], span: Span) {
        let title = |setting: &AuthRuleSetting| match setting {
            AuthRuleSetting::Condition(_) => "SET CONDITION",
            AuthRuleSetting::Enabled | AuthRuleSetting::Disabled => "SET ENABLED",
        };
        self.refuse_repeats(settings.iter().map(title), span);
    }
}

fn providers(settings: &[UserSetting]) -> impl Iterator<Item = &AuthProvider> {
    settings.iter().filter_map(|setting| match setting {
        UserSetting::Auth(auth) => Some(auth),
        _ => None,
    })
}

fn provider_name(auth: &AuthProvider) -> &str {
    match &auth.provider.value {
        Value::String(name) => name,
        _ => "",
    }
}

fn is_about_password(setting: &UserSetting) -> bool {
    matches!(setting, UserSetting::Password(_) | UserSetting::PasswordChange(_))
}

fn edits_tags(setting: &UserSetting) -> bool {
    matches!(
        setting,
        UserSetting::AddTags(_) | UserSetting::RemoveTags(_) | UserSetting::RemoveAllTags
    )
}

fn names_providers(names: &Expr) -> bool {
    match names {
        Expr::List(list) => {
            !list.items.is_empty() && list.items.iter().all(|name| string(name) != Some(""))
        }
        name => string(name) != Some(""),
    }
}

/// What a setting is called, if it may be given only once.
fn title(setting: &UserSetting) -> Option<String> {
    let title = match setting {
        UserSetting::Password(_) => "SET PASSWORD",
        UserSetting::PasswordChange(_) => "PASSWORD CHANGE",
        UserSetting::Status(_) => "SET STATUS",
        UserSetting::HomeDatabase(_) => "SET HOME DATABASE",
        UserSetting::Id(_) => "SET ID",
        UserSetting::SetTags(_) => "SET TAGS",
        UserSetting::Auth(auth) => return Some(format!("the provider `{}`", provider_name(auth))),
        _ => return None,
    };
    Some(title.to_owned())
}
