//! Schema and administration commands: which there are, and those of no one area.

use super::admin::{alter_server, deallocate, enable_server, reallocate};
use super::modifiers::if_exists;
use super::pieces::{after, around, keyword, when};
use super::schema::keyed_constraint;
use super::security::assignment;
use super::{Print, Printer};
use crate::ast::{
    Command, CommandKind, DropObject, ElementKind, ImportCsv, ObjectKind, RenameObject,
};

print_as! {
    Command => |command| [around("", command.graph.as_ref(), " "), command.kind];
    DropObject => |drop| [
        "DROP ", keyword(drop.object), " ", drop.name, if_exists(drop.if_exists), when(drop.object == ObjectKind::Alias, " FOR DATABASE"),
    ];
    RenameObject => |rename| ["RENAME ", keyword(rename.object), " ", rename.name, if_exists(rename.if_exists), " TO ", rename.new_name];
    ImportCsv => |load| [
        "LOAD CSV ", if load.element == ElementKind::Node { "NODES" } else { "EDGES" }, " FROM ", load.path,
        after(" LABEL ", &load.label),
    ];
}

impl Print for CommandKind {
    fn print(&self, p: &mut Printer) {
        if p.own().command(self, p) {
            return;
        }

        let node: &dyn Print = match self {
            Self::RebuildHierarchyIndex(name) => return put!(p, "REBUILD HIERARCHY INDEX ", name),
            Self::StartDatabase(switch) => return put!(p, "START", switch),
            Self::StopDatabase(switch) => return put!(p, "STOP", switch),
            Self::EnableServer(server) => return put!(p, enable_server(server)),
            Self::AlterServer(server) => return put!(p, alter_server(server)),
            Self::DeallocateDatabases(moves) => return put!(p, deallocate(moves)),
            Self::ReallocateDatabases(moves) => return put!(p, reallocate(moves)),
            Self::GrantRoles(roles) => return put!(p, "GRANT", assignment(roles, " TO ")),
            Self::RevokeRoles(roles) => return put!(p, "REVOKE", assignment(roles, " FROM ")),
            Self::CreateConstraint(new) if new.target.variable.is_none() => {
                return put!(p, "CREATE", keyed_constraint(&new.target, &new.requirement));
            }
            Self::DropConstraintOn(drop) if drop.target.variable.is_none() => {
                return put!(p, "DROP", keyed_constraint(&drop.target, &drop.requirement));
            }
            Self::Truncate => return put!(p, "TRUNCATE"),
            Self::DropGraph(drop) => return put!(p, "DROP GRAPH", drop),
            Self::DropGraphType(drop) => return put!(p, "DROP GRAPH TYPE", drop),

            Self::ImportCsv(node) => node,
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
            Self::ChangeSetting(node) => node,
            Self::Analyze(node) => node,
            Self::Describe(node) => node,
            Self::CreatePropertyGraph(node) => node,
            Self::Memgraph(node) => node,
            Self::Kuzu(node) => node,
        };
        node.print(p);
    }
}
