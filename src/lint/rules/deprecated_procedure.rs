//! Built-in procedures that Neo4j 5 deprecates.

use crate::Diagnostic;
use crate::ast::ProcedureCall;
use crate::lint::context::Context;
use crate::lint::nodes::Placed;
use crate::lint::rule::{Group, Rule};

pub(super) const RULE: Rule = Rule { code: "DeprecatedProcedure", group: Group::Deprecated, check };

/// Each with what to use instead.
const PROCEDURES: [(&str, &str); 12] = [
    ("cdc.current", "call db.cdc.current"),
    ("cdc.earliest", "call db.cdc.earliest"),
    ("cdc.query", "call db.cdc.query"),
    ("db.create.setVectorProperty", "call db.create.setNodeVectorProperty, which yields nothing"),
    ("db.index.vector.createNodeIndex", "write CREATE VECTOR INDEX"),
    ("dbms.cluster.readReplicaToggle", "call dbms.cluster.secondaryReplicationDisable"),
    ("dbms.cluster.routing.getRoutingTable", "call dbms.routing.getRoutingTable"),
    ("dbms.cluster.uncordonServer", "write ENABLE SERVER"),
    ("dbms.quarantineDatabase", "call dbms.unquarantineDatabase to end a quarantine"),
    ("dbms.setDatabaseAllocator", "leave the call out"),
    ("dbms.upgrade", "leave the call out: Neo4j upgrades its system database itself"),
    ("dbms.upgradeStatus", "leave the call out: Neo4j upgrades its system database itself"),
];

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let finding = |call: Placed<'_, ProcedureCall>| {
        let name = call.name.dotted();
        let &(_, help) = PROCEDURES.iter().find(|&&(deprecated, _)| deprecated == name)?;
        Some(
            RULE.finding(call.name.span, format!("the procedure `{name}` is deprecated"))
                .with_help(help),
        )
    };
    context.all().filter_map(finding).collect()
}
