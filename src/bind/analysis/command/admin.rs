//! Databases and aliases.

use crate::Span;
use crate::ast::{
    AliasSetting, AlterAlias, CreateAlias, CreateDatabase, DatabaseKind, DatabaseSetting, Expr,
    ObjectName, ServerCount, ServerRole,
};
use crate::bind::analysis::Analysis;
use crate::bind::analysis::literal::integer;
use crate::bind::analysis::search_expr::{find, reads_the_graph};
use crate::feature::Feature;

const MAX_REPLICAS: i64 = 20;
const MAX_SHARDS: u64 = 1000;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn create_database(&mut self, database: &CreateDatabase) {
        self.one_way_to_create(database.or_replace, database.if_not_exists, database.span);
        self.database_settings(&database.settings, database.span);

        if database.database_kind == Some(DatabaseKind::Composite) {
            self.limit_name_parts(&database.name, 1);
        }
    }

    pub(super) fn database_settings(&mut self, settings: &[DatabaseSetting], span: Span) {
        self.refuse_repeats(settings.iter().map(database_setting_title), span);

        for setting in settings {
            match setting {
                DatabaseSetting::DefaultLanguage(version) => self.cypher_version(*version, span),
                DatabaseSetting::Topology(counts) => self.topology(counts, span),
                DatabaseSetting::GraphShard(shards) | DatabaseSetting::PropertyShards(shards) => {
                    self.topology(&shards.topology, shards.span);
                    if shards.count.is_some_and(|count| !(1..=MAX_SHARDS).contains(&count)) {
                        self.invalid_command(
                            shards.span,
                            format!("COUNT must be 1 to {MAX_SHARDS}"),
                        );
                    }
                }
                DatabaseSetting::Access(_)
                | DatabaseSetting::Option(_)
                | DatabaseSetting::RemoveOption(_) => {}
            }
        }
    }

    fn topology(&mut self, counts: &[ServerCount], span: Span) {
        self.refuse_repeats(counts.iter().map(|count| count.role), span);

        for ServerCount { count, role, span } in counts {
            match (role, integer(count)) {
                (ServerRole::Primary, Some(0)) => {
                    self.invalid_command(*span, "a database needs at least one primary");
                }
                (ServerRole::Replica, Some(count)) if !(1..=MAX_REPLICAS).contains(&count) => {
                    self.invalid_command(
                        *span,
                        format!("a shard has 1 to {MAX_REPLICAS} replicas"),
                    );
                }
                _ => {}
            }
        }
    }

    fn cypher_version(&mut self, version: u64, span: Span) {
        if !matches!(version, 5 | 25) {
            self.invalid_command(span, format!("there is no Cypher {version}"))
                .help("write 5 or 25");
        }
    }

    pub(super) fn create_alias(&mut self, alias: &'ast CreateAlias) {
        self.one_way_to_create(alias.or_replace, alias.if_not_exists, alias.span);
        self.limit_name_parts(&alias.name, 2);
        self.alias_settings(&alias.settings, alias.span);
    }

    pub(super) fn alter_alias(&mut self, alias: &'ast AlterAlias) {
        self.alias_settings(&alias.settings, alias.span);

        let titles: Vec<&str> = alias.settings.iter().map(alias_setting_title).collect();
        let is_remote = ["USER", "PASSWORD", "DRIVER"].iter().any(|title| titles.contains(title));
        if is_remote && titles.contains(&"TARGET") && !titles.contains(&"AT") {
            self.invalid_command(alias.span, "the new target of a remote alias needs its URL")
                .help("write `TARGET name AT 'url'`");
        }
    }

    fn alias_settings(&mut self, settings: &'ast [AliasSetting], span: Span) {
        self.refuse_repeats(settings.iter().map(alias_setting_title), span);

        for setting in settings {
            match setting {
                AliasSetting::DefaultLanguage(version) => self.cypher_version(*version, span),
                AliasSetting::Driver(map) => self.driver_settings(map),
                _ => {}
            }
        }
    }

    fn driver_settings(&mut self, map: &'ast Expr) {
        if let Some(part) = find(map, reads_the_graph) {
            self.invalid_command(part.span(), "a driver's settings cannot read the graph");
        }
    }

    fn limit_name_parts(&mut self, name: &ObjectName, most: usize) {
        if let ObjectName::Name(name) = name
            && name.parts().count() > most
            && self.has(Feature::DotsSeparateNames)
        {
            self.invalid_command(name.span, "this name has too many parts")
                .help("put a name that has dots in backticks");
        }
    }
}

fn database_setting_title(setting: &DatabaseSetting) -> String {
    match setting {
        DatabaseSetting::DefaultLanguage(_) => "DEFAULT LANGUAGE".to_owned(),
        DatabaseSetting::Topology(_) => "TOPOLOGY".to_owned(),
        DatabaseSetting::GraphShard(_) => "GRAPH SHARD".to_owned(),
        DatabaseSetting::PropertyShards(_) => "PROPERTY SHARDS".to_owned(),
        DatabaseSetting::Access(_) => "ACCESS".to_owned(),
        DatabaseSetting::Option(entry) => format!("the option `{}`", entry.key),
        DatabaseSetting::RemoveOption(key) => format!("the option `{key}`"),
    }
}

fn alias_setting_title(setting: &AliasSetting) -> &'static str {
    match setting {
        AliasSetting::Target(_) => "TARGET",
        AliasSetting::Url(_) => "AT",
        AliasSetting::User(_) => "USER",
        AliasSetting::Password(_) => "PASSWORD",
        AliasSetting::CredentialForwarding => "CREDENTIAL FORWARDING",
        AliasSetting::Driver(_) => "DRIVER",
        AliasSetting::DefaultLanguage(_) => "DEFAULT LANGUAGE",
        AliasSetting::Properties(_) => "PROPERTIES",
    }
}
