//! What GQL has beyond Neo4j's functions.

pub(super) const FUNCTIONS: &str = "
mod power: NUMBER NUMBER -> NUMBER
byte_length octet_length: ANY -> INTEGER
elements: PATH -> LIST
element_id: NODE|RELATIONSHIP -> ANY
all_different same: NODE|RELATIONSHIP NODE|RELATIONSHIP NODE|RELATIONSHIP* -> BOOLEAN";
