//! Commands, and those among them that define indexes and constraints.

use super::*;

print_as! {
    Command => |command| [around("", command.graph.as_ref(), " "), command.kind];
    DropObject => |drop| [
        "DROP ", word(drop.object), " ", drop.name, if_exists(drop.if_exists), when(drop.object == ObjectKind::Alias, " FOR DATABASE"),
    ];
    RenameObject => |rename| ["RENAME ", word(rename.object), " ", rename.name, if_exists(rename.if_exists), " TO ", rename.new_name];
    DropIndexOn => |drop| ["DROP INDEX ON ", label_and_keys(&drop.target, &drop.properties)];
    CreateConstraint => |constraint| [
        create(constraint.or_replace), "CONSTRAINT", after(" ", &constraint.name), if_not_exists(constraint.if_not_exists),
        " FOR ", constraint.target, " REQUIRE ", constraint.requirement,
    ];
    DropConstraintOn => |drop| ["DROP CONSTRAINT ON ", drop.target, " ASSERT ", drop.requirement];
    Requirement => |rule| [property_list(&rule.properties), " IS ", word_then(rule.element), rule.kind, options(&rule.options)];
    SchemaProperty => |property| [around("", property.variable.as_ref(), "."), property.key];
    CreateHierarchyIndex => |index| [
        "CREATE HIERARCHY INDEX ", index.name, " ON ()", when(index.reversed, "<"), "-[:", joined(&index.types, "|"), "]-",
        when(!index.reversed, ">"), "()", when(index.measure.is_some(), " MEASURE "),
        around("", index.measure_label.as_ref(), "."), index.measure, listed(" AGGREGATE ", &index.aggregates),
    ];
}

pub(super) fn create(or_replace: bool) -> &'static str {
    if or_replace { "CREATE OR REPLACE " } else { "CREATE " }
}

pub(super) fn if_exists(is_there: bool) -> &'static str {
    when(is_there, " IF EXISTS")
}

pub(super) fn if_not_exists(is_there: bool) -> &'static str {
    when(is_there, " IF NOT EXISTS")
}

pub(super) fn options(options: &Option<Expr>) -> impl Print {
    after(" OPTIONS ", options)
}

fn property_list(properties: &[SchemaProperty]) -> impl Print {
    piece(move |p| match properties {
        [only] => put!(p, only),
        several => put!(p, "(", commas(several), ")"),
    })
}

fn label_and_keys(target: &SchemaTarget, properties: &[SchemaProperty]) -> impl Print {
    piece(move |p| put!(p, ":", joined(&target.labels, "|"), "(", commas(properties), ")"))
}

/// minigdb's form, which has no variable.
fn keyed_constraint(target: &SchemaTarget, requirement: &Requirement) -> impl Print {
    piece(move |p| {
        match &requirement.kind {
            ConstraintKind::Typed(value_type) => put!(p, " CONSTRAINT TYPE IS ", value_type),
            kind => put!(p, " CONSTRAINT ", kind),
        }
        put!(p, " ON ", label_and_keys(target, &requirement.properties));
    })
}

impl Print for CommandKind {
    fn print(&self, p: &mut Printer) {
        let node: &dyn Print = match self {
            Self::RebuildHierarchyIndex(name) => return put!(p, "REBUILD HIERARCHY INDEX ", name),
            Self::StartDatabase(switch) => return put!(p, "START", switch),
            Self::StopDatabase(switch) => return put!(p, "STOP", switch),
            Self::EnableServer(server) => {
                return put!(p, "ENABLE SERVER ", server.name, options(&server.options));
            }
            Self::AlterServer(server) => {
                return put!(p, "ALTER SERVER ", server.name, " SET", options(&server.options));
            }
            Self::DeallocateDatabases(moves) => {
                return put!(
                    p,
                    when(moves.dry_run, "DRYRUN "),
                    "DEALLOCATE DATABASES FROM SERVERS ",
                    commas(&moves.servers)
                );
            }
            Self::ReallocateDatabases(moves) => {
                return put!(p, when(moves.dry_run, "DRYRUN "), "REALLOCATE DATABASES");
            }
            Self::GrantRoles(roles) => {
                return put!(p, "GRANT", security::assignment(roles, " TO "));
            }
            Self::RevokeRoles(roles) => {
                return put!(p, "REVOKE", security::assignment(roles, " FROM "));
            }
            Self::CreateConstraint(constraint) if constraint.target.variable.is_none() => {
                return put!(
                    p,
                    "CREATE",
                    keyed_constraint(&constraint.target, &constraint.requirement)
                );
            }
            Self::DropConstraintOn(drop) if drop.target.variable.is_none() => {
                return put!(p, "DROP", keyed_constraint(&drop.target, &drop.requirement));
            }
            Self::ImportCsv(load) => {
                let element = if load.element == ElementKind::Node { "NODES" } else { "EDGES" };
                return put!(
                    p,
                    "LOAD CSV ",
                    element,
                    " FROM ",
                    load.path,
                    after(" LABEL ", &load.label)
                );
            }
            Self::Truncate => return put!(p, "TRUNCATE"),
            Self::DropGraph(drop) => return put!(p, "DROP GRAPH", drop),
            Self::DropGraphType(drop) => return put!(p, "DROP GRAPH TYPE", drop),
            Self::CreateSchema(node) => node,
            Self::DropSchema(node) => node,
            Self::CreateGraph(node) => node,
            Self::CreateGraphType(node) => node,
            Self::CreateIndex(node) => node,
            Self::CreateHierarchyIndex(node) => node,
            Self::DropIndexOn(node) => node,
            Self::CreateConstraint(node) => node,
            Self::DropConstraintOn(node) => node,
            Self::AlterGraphType(node) => node,
            Self::Drop(node) => node,
            Self::Rename(node) => node,
            Self::CreateDatabase(node) => node,
            Self::AlterDatabase(node) => node,
            Self::DropDatabase(node) => node,
            Self::CreateAlias(node) => node,
            Self::AlterAlias(node) => node,
            Self::CreateUser(node) => node,
            Self::AlterUser(node) => node,
            Self::AlterCurrentUser(node) => node,
            Self::CreateRole(node) => node,
            Self::CreateAuthRule(node) => node,
            Self::AlterAuthRule(node) => node,
            Self::Privilege(node) => node,
        };
        node.print(p);
    }
}

impl Print for CreateIndex {
    fn print(&self, p: &mut Printer) {
        if self.target.variable.is_none() {
            return put!(p, "CREATE INDEX ON ", label_and_keys(&self.target, &self.properties));
        }
        put!(
            p,
            create(self.or_replace),
            word_then(self.index_kind),
            "INDEX",
            after(" ", &self.name)
        );
        put!(p, if_not_exists(self.if_not_exists), " FOR ", self.target, " ON ");
        match (&self.lookup, self.index_kind) {
            (Some(function), _) => put!(p, "EACH ", function),
            (None, Some(IndexKind::Fulltext)) => put!(p, "EACH [", commas(&self.properties), "]"),
            (None, _) => put!(p, "(", commas(&self.properties), ")"),
        }
        if !self.filter_properties.is_empty() {
            put!(p, " WITH [", commas(&self.filter_properties), "]");
        }
        put!(p, options(&self.options));
    }
}

impl Print for SchemaTarget {
    fn print(&self, p: &mut Printer) {
        let is_node = self.element == ElementKind::Node;
        put!(
            p,
            if is_node { "(" } else { "()-[" },
            self.variable,
            when(!self.labels.is_empty(), ":")
        );
        put!(
            p,
            joined(&self.labels, "|"),
            when(self.identifying, " =>"),
            if is_node { ")" } else { "]->()" }
        );
    }
}

impl Print for ConstraintKind {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Unique => put!(p, "UNIQUE"),
            Self::Key => put!(p, "KEY"),
            Self::NotNull => put!(p, "NOT NULL"),
            Self::Typed(value_type) => put!(p, "TYPED ", value_type),
        }
    }
}
