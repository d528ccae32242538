//! Users, roles and authorisation rules.

use super::{Expr, Literal, ObjectName, OneOrMore};
use crate::Span;

nodes!(
    /// `CREATE USER ada IF NOT EXISTS SET PASSWORD $password SET STATUS ACTIVE`.
    pub struct CreateUser {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// The user.
        pub name: ObjectName,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The settings, in order. In Memgraph and Kuzu there may be none.
        pub settings: OneOrMore<UserSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ALTER USER ada SET STATUS SUSPENDED`, `ALTER USERS ada, bob ADD TAG 'staff'`.
    pub struct AlterUser {
        /// The users. Only tags can be changed for several at once.
        pub names: OneOrMore<ObjectName>,
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The changes, in order.
        pub settings: Vec<UserSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One setting of a user. For example, `SET STATUS ACTIVE`.
    pub enum UserSetting {
        /// `SET ENCRYPTED PASSWORD $hash`
        Password(Password),
        /// `SET PASSWORD CHANGE REQUIRED`, or those last words after a password.
        PasswordChange(PasswordChange),
        /// `SET STATUS ACTIVE`
        Status(UserStatus),
        /// `SET HOME DATABASE movies`
        HomeDatabase(ObjectName),
        /// `SET AUTH 'ldap' { SET ID 'ada' }`
        Auth(AuthProvider),
        /// `SET ID 'ada'`, inside an [`AuthProvider`].
        Id(Expr),
        /// `SET TAGS ['staff']`
        SetTags(Expr),
        /// `ADD TAGS 'staff'`
        AddTags(Expr),
        /// `REMOVE TAGS $tags`
        RemoveTags(Expr),
        /// `REMOVE ALL TAGS`
        RemoveAllTags,
        /// `REMOVE HOME DATABASE`
        RemoveHomeDatabase,
        /// `REMOVE AUTH PROVIDERS 'ldap'`
        RemoveAuth(Expr),
        /// `REMOVE ALL AUTH PROVIDERS`
        RemoveAllAuth,
    }

    /// `ENCRYPTED PASSWORD $hash`.
    pub struct Password {
        /// Without one, plain text.
        pub encoding: Option<PasswordEncoding>,
        /// A string or a parameter.
        pub value: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `AUTH PROVIDER 'native' { SET PASSWORD $password }`.
    pub struct AuthProvider {
        /// The provider's name, a string.
        pub provider: Literal,
        /// The id and the password's settings.
        pub settings: OneOrMore<UserSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ALTER CURRENT USER SET PASSWORD FROM $old TO $new`.
    pub struct AlterCurrentUser {
        /// A string or a parameter.
        pub old_password: Expr,
        /// A string or a parameter.
        pub new_password: Expr,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE IMMUTABLE ROLE viewer AS COPY OF reader`.
    pub struct CreateRole {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// `IMMUTABLE`
        pub immutable: bool,
        /// The role.
        pub name: ObjectName,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The role whose privileges it starts with.
        pub copy_of: Option<ObjectName>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `GRANT ROLES reader, editor TO ada`, `REVOKE ROLE reader FROM AUTH RULE staff`.
    pub struct RoleAssignment {
        /// The roles.
        pub roles: OneOrMore<ObjectName>,
        /// Without one, the holders are users.
        pub holder: Option<RoleHolder>,
        /// Who gets or loses them.
        pub holders: OneOrMore<ObjectName>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `CREATE AUTH RULE staff SET CONDITION abac.oidc.user_attribute('staff')`.
    pub struct CreateAuthRule {
        /// `OR REPLACE`
        pub or_replace: bool,
        /// The rule.
        pub name: ObjectName,
        /// `IF NOT EXISTS`
        pub if_not_exists: bool,
        /// The settings, in order.
        pub settings: OneOrMore<AuthRuleSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// `ALTER AUTH RULE staff SET ENABLED false`.
    pub struct AlterAuthRule {
        /// The rule.
        pub name: ObjectName,
        /// `IF EXISTS`
        pub if_exists: bool,
        /// The changes, in order.
        pub settings: OneOrMore<AuthRuleSetting>,
        /// Its place in the text.
        pub span: Span,
    }

    /// One setting of an authorisation rule. For example, `SET ENABLED true`.
    pub enum AuthRuleSetting {
        /// `SET CONDITION ...`
        Condition(Expr),
        /// `SET ENABLED true`
        Enabled,
        /// `SET ENABLED false`
        Disabled,
    }
);

words! {
    /// How a [`Password`] is given.
    pub enum PasswordEncoding {
        Plaintext = "PLAINTEXT",
        Encrypted = "ENCRYPTED",
    }

    /// Whether a user must choose a new password at the next login.
    pub enum PasswordChange {
        Required = "CHANGE REQUIRED",
        NotRequired = "CHANGE NOT REQUIRED",
    }

    /// Whether a user may log in.
    pub enum UserStatus {
        Active = "STATUS ACTIVE",
        Suspended = "STATUS SUSPENDED",
    }

    /// What can have a role.
    pub enum RoleHolder {
        Users = "USERS" | "USER",
        AuthRules = "AUTH RULES" | "AUTH RULE",
    }
}
