//! What GQL's grammar says of its functions, which decides where a call needs parentheses.

use crate::dialect::{GQL_NUMERIC_ARGUMENTS, GQL_NUMERIC_FUNCTION, GQL_PRIMARY_FUNCTION};

/// Whether a property or a null test can follow a call.
pub(super) fn is_primary(function: &str) -> bool {
    GQL_PRIMARY_FUNCTION.iter().any(|name| name.eq_ignore_ascii_case(function))
}

/// Whether a call can stand where only arithmetic can.
pub(super) fn is_arithmetic(function: &str) -> bool {
    is_primary(function)
        || GQL_NUMERIC_FUNCTION.iter().any(|name| name.eq_ignore_ascii_case(function))
}

/// Whether only arithmetic can stand as the argument at `index`.
pub(super) fn takes_arithmetic(function: &str, index: usize) -> bool {
    GQL_NUMERIC_ARGUMENTS
        .iter()
        .any(|&(name, at)| at == index && name.eq_ignore_ascii_case(function))
}
