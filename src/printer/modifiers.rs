//! What the commands of several areas can say about themselves.

use super::Print;
use super::pieces::{after, when};
use crate::ast::Expr;

pub(super) fn create(or_replace: bool) -> &'static str {
    if or_replace { "CREATE OR REPLACE " } else { "CREATE " }
}

pub(super) fn if_exists(is_there: bool) -> &'static str {
    when(is_there, " IF EXISTS")
}

pub(super) fn if_not_exists(is_there: bool) -> &'static str {
    when(is_there, " IF NOT EXISTS")
}

pub(super) fn options(options: &Option<Expr>) -> impl Print {
    after(" OPTIONS ", options)
}
