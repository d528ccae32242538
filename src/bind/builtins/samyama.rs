//! What Samyama has beyond Neo4j's functions.

pub(super) const AGGREGATES: &str = "
count: ANY? -> INTEGER";

pub(super) const FUNCTIONS: &str = "
toUpperCase toLowerCase: STRING -> STRING
hasLabels: NODE LIST -> BOOLEAN
subsumes hierarchy_rollup hierarchy_lca: ANY* -> ANY";
