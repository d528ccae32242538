//! What GraphForge has beyond Neo4j's functions.

pub(super) const FUNCTIONS: &str = "
power: NUMBER NUMBER -> NUMBER
concat string.concat: ANY ANY* -> STRING";
