//! Built-in procedures that Neo4j 4 and 5 removed. What replaces them has other columns or arguments.

use crate::Diagnostic;
use crate::ast::ProcedureCall;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};
use crate::words::is_among;

pub(super) const RULE: Rule = Rule { code: "RemovedProcedure", group: Group::Removed, check };

/// Names, and what to write instead.
const PROCEDURES: [(&str, &str); 15] = [
    ("db.indexes db.indexDetails", "SHOW INDEXES"),
    ("db.constraints", "SHOW CONSTRAINTS"),
    ("db.schemaStatements", "SHOW INDEXES YIELD createStatement, and the same for CONSTRAINTS"),
    ("db.schema", "CALL db.schema.visualization()"),
    ("db.createIndex", "CREATE INDEX"),
    ("db.createUniquePropertyConstraint db.createNodeKey", "CREATE CONSTRAINT"),
    (
        "db.index.fulltext.createNodeIndex db.index.fulltext.createRelationshipIndex",
        "CREATE FULLTEXT INDEX",
    ),
    ("db.index.fulltext.drop", "DROP INDEX"),
    ("dbms.procedures", "SHOW PROCEDURES"),
    ("dbms.functions", "SHOW FUNCTIONS"),
    ("dbms.listQueries dbms.listTransactions", "SHOW TRANSACTIONS"),
    (
        "dbms.killQuery dbms.killQueries dbms.killTransaction dbms.killTransactions",
        "TERMINATE TRANSACTIONS",
    ),
    ("dbms.cluster.overview dbms.cluster.role", "SHOW SERVERS or SHOW DATABASES"),
    ("dbms.security.listUsers dbms.security.listRoles", "SHOW USERS or SHOW ROLES"),
    (
        "dbms.security.createUser dbms.security.deleteUser dbms.security.changePassword",
        "CREATE, ALTER or DROP USER",
    ),
];

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |call: Placed<'_, ProcedureCall>| {
        let name = call.name.dotted();
        let instead = match PROCEDURES.iter().find(|(names, _)| is_among(&name, names)) {
            Some(&(_, instead)) => instead,
            None if name.starts_with("db.index.explicit.") => "MATCH, or query a full-text index",
            None => return None,
        };
        Some(
            RULE.finding(call.name.span, format!("the procedure `{name}` was removed"))
                .with_help(format!("write {instead}")),
        )
    };
    context.all().filter_map(finding).collect()
}
