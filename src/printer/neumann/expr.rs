//! The expressions and types that only Neumann has.

use super::sql::bracketed;
use super::*;

print_as! {
    Tuple => |tuple| ["(", commas(&tuple.items), ")"];
    AllColumns => |all| [all.table, ".*"];
    ExistsSelect => |exists| ["EXISTS (", exists.select, ")"];
    SqlType => |sql| [word(sql.name), bracketed("(", &sql.sizes)];
}
