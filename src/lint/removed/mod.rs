//! What Neo4j 4, 5 and Cypher 25 took away. Only an upgrade runs these rules.

mod braced_parameter;
mod btree;
mod changed_meaning;
mod comprehension;
mod create_unique;
mod exists_property;
mod function;
mod length;
mod list_as_condition;
mod number;
mod pattern_as_list;
mod periodic_commit;
mod privilege;
mod procedure;
mod schema;
mod show;
pub(super) mod start_clause;
mod subquery_column;
mod version;

use super::rule::Rule;

pub(super) const REMOVED: &[Rule] = &[
    braced_parameter::RULE,
    btree::RULE,
    changed_meaning::RULE,
    comprehension::RULE,
    create_unique::RULE,
    exists_property::RULE,
    function::RULE,
    length::RULE,
    list_as_condition::RULE,
    number::RULE,
    pattern_as_list::RULE,
    periodic_commit::RULE,
    privilege::RULE,
    procedure::RULE,
    schema::RULE,
    show::RULE,
    subquery_column::RULE,
    version::RULE,
];
