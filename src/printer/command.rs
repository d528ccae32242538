//! Schema and administration commands: which there are, and what several of them share.

use super::schema::keyed_constraint;
use super::*;

print_as! {
    Command => |command| [around("", command.graph.as_ref(), " "), command.kind];
    DropObject => |drop| [
        "DROP ", word(drop.object), " ", drop.name, if_exists(drop.if_exists), when(drop.object == ObjectKind::Alias, " FOR DATABASE"),
    ];
    RenameObject => |rename| ["RENAME ", word(rename.object), " ", rename.name, if_exists(rename.if_exists), " TO ", rename.new_name];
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
