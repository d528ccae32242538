//! Statements, and how queries combine.

use super::*;

print_variants! {
    StatementKind: Query;
    Query: Linear, Composite;
}

print_as! {
    Statement => |statement| [statement.kind];
    LinearQuery => |query| [joined(&query.clauses, " ")];
    CompositeQuery => |query| [query.first, spaced(&query.rest)];
    SetOperation => |step| [word(step.operator), around(" ", step.quantifier.map(word), ""), " ", step.query];
}
