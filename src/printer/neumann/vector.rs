//! Embeddings, places and entities.

use super::expr::side_by_side;
use crate::Dialect;
use crate::ast::{
    Bounded, Connection, Embed, EmbedAction, Entity, Expr, Find, KeyedVector, Nearest, Similar,
    Within,
};
use crate::printer::pieces::{after, around, commas, keyword, listed, piece, then_keyword, when};
use crate::printer::{Print, Printer, to_text};

print_as! {
    Bounded => |command| [
        command.key, " BOUNDS ",
        side_by_side(&[&command.x, &command.y, &command.width, &command.height]),
    ];
    Within => |command| [
        "SPATIAL WITHIN ", side_by_side(&[&command.x, &command.y]), " RADIUS ", command.radius,
        after(" LIMIT ", &command.limit),
    ];
    Nearest => |command| [
        "SPATIAL NEAREST ", side_by_side(&[&command.x, &command.y]),
        after(" LIMIT ", &command.limit),
    ];
    Entity => |command| [
        command.key, after(" ", &command.properties),
        around(" EMBEDDING [", command.embedding.as_deref().map(commas), "]"),
    ];
    Connection => |command| [
        "ENTITY CONNECT ", command.from, " -> ", command.to, " : ", command.edge_type,
    ];
    Embed => |embed| ["EMBED ", embed.action, after(" INTO ", &embed.collection)];
    KeyedVector => |item| ["(", item.key, ", [", commas(&item.vector), "])"];
    Similar => |search| [
        "SIMILAR ", vector_or_key(&search.query), after(" CONNECTED TO ", &search.connected_to),
        after(" LIMIT ", &search.limit), then_keyword(search.metric), after(" INTO ", &search.collection),
        after(" WHERE ", &search.filter),
    ];
    Find => |find| [
        "FIND ", keyword(find.target), after(" ", &find.name), after(" WHERE ", &find.filter),
        after(" SIMILAR TO ", &find.similar_to), after(" CONNECTED TO ", &find.connected_to),
        listed(" RETURN ", &find.items), after(" LIMIT ", &find.limit),
    ];
}

/// A key that starts with a list would be cut short after it.
fn vector_or_key(query: &Expr) -> impl Print {
    let text = to_text(query, Dialect::Neumann);
    let is_cut = text.starts_with('[') && !matches!(query, Expr::List(_));
    piece(move |p| put!(p, when(is_cut, "("), *text, when(is_cut, ")")))
}

impl Print for EmbedAction {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Store(item) => put!(p, "STORE ", item.key, " [", commas(&item.vector), "]"),
            Self::Get(key) => put!(p, "GET ", key),
            Self::Delete(key) => put!(p, "DELETE ", key),
            Self::BuildIndex => put!(p, "BUILD INDEX"),
            Self::Batch(items) => put!(p, "BATCH [", commas(items), "]"),
        }
    }
}
