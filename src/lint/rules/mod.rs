//! The lints. Each has a file here, a line in [`RULES`], and an entry in `docs/lints.md`.

mod cartesian_product;
mod deprecated_character;
mod deprecated_column_reference;
mod deprecated_function;
mod deprecated_graph_name;
mod deprecated_importing_with;
mod deprecated_keyword_variable;
mod deprecated_label_test;
mod deprecated_option;
mod deprecated_procedure;
mod deprecated_self_reference;
mod deprecated_set_from_element;
mod deprecated_shortest_path;
mod deprecated_type_separator;
mod inline_literal;
mod missing_colon;
mod null_comparison;
mod repeated_key;
mod repeated_relationship;
mod return_star;
mod swallowed_command;
mod unbounded_path;
mod unused_variable;

use super::rule::Rule;

pub(super) const RULES: &[Rule] = &[
    cartesian_product::RULE,
    deprecated_character::RULE,
    deprecated_column_reference::RULE,
    deprecated_function::RULE,
    deprecated_graph_name::RULE,
    deprecated_importing_with::RULE,
    deprecated_keyword_variable::RULE,
    deprecated_label_test::RULE,
    deprecated_option::RULE,
    deprecated_procedure::RULE,
    deprecated_self_reference::RULE,
    deprecated_set_from_element::RULE,
    deprecated_shortest_path::RULE,
    deprecated_type_separator::RULE,
    inline_literal::RULE,
    missing_colon::RULE,
    null_comparison::RULE,
    repeated_key::RULE,
    repeated_relationship::RULE,
    return_star::RULE,
    swallowed_command::RULE,
    unbounded_path::RULE,
    unused_variable::RULE,
];
