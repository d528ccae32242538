//! The expressions and types that only Neumann has.

use super::sql::bracketed;
use crate::Dialect;
use crate::ast::{AllColumns, ExistsSelect, Expr, SqlType, Tuple};
use crate::printer::pieces::{commas, keyword, piece};
use crate::printer::{Print, to_text};
use crate::words::is_among;

print_as! {
    Tuple => |tuple| ["(", commas(&tuple.items), ")"];
    AllColumns => |all| [all.table, ".*"];
    ExistsSelect => |exists| ["EXISTS (", exists.select, ")"];
    SqlType => |sql| [keyword(sql.name), bracketed("(", &sql.sizes)];
}

/// Expressions with only spaces between them, in parentheses where two would run into one.
pub(super) fn side_by_side(exprs: &[&Expr]) -> impl Print {
    let mut texts: Vec<String> = exprs.iter().map(|expr| to_text(expr, Dialect::Neumann)).collect();

    // From the end, since parentheses around one would make a call of the one before it.
    for index in (0..texts.len()).rev() {
        let joins_last = index > 0 && continues_an_operand(&texts[index]);
        let calls_next = texts.get(index + 1).is_some_and(|next| next.starts_with('('))
            && !matches!(exprs[index], Expr::Literal(_));
        if joins_last || calls_next {
            texts[index] = format!("({})", texts[index]);
        }
    }
    piece(move |p| put!(p, *texts.join(" ")))
}

/// Whether the text starts like an operator, or like an option of `BLOB PUT`.
fn continues_an_operand(text: &str) -> bool {
    let first_word = text.split(|c: char| !c.is_alphanumeric() && c != '_').next();
    text.starts_with(['-', '*']) || is_among(first_word.unwrap_or_default(), "link tag")
}
