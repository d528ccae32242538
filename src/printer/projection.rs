//! What `WITH`, `RETURN` and `SELECT` are made of.

use super::name::variable;
use super::pieces::{
    after, around, commas, keyword, keyword_then, listed, piece, then_keyword, when,
};
use super::{Print, Printer};
use crate::ast::{
    GroupBy, Name, Paging, Projection, ProjectionItem, Select, SelectSource, SortItem,
};

print_as! {
    Projection => |body| [
        keyword_then(body.quantifier), columns(body.star, &body.items), after(" ", &body.group_by), after(" ", &body.paging),
    ];
    ProjectionItem => |item| [item.value, alias(&item.alias)];
    GroupBy => |group| ["GROUP", after(" ", &group.hint), " BY ", when(group.all, "ALL"), when(!group.all && group.keys.is_empty(), "()"), commas(&group.keys)];
    SortItem => |item| [item.key, after(" COLLATE ", &item.collation), then_keyword(item.direction), around(" NULLS ", item.nulls.map(keyword), "")];
    Select => |select| [
        "SELECT ", select.columns, listed(" FROM ", &select.from), after(" WHERE ", &select.filter), after(" ", &select.group_by),
        after(" HAVING ", &select.having), after(" ", &select.paging),
    ];
    SelectSource => |source| [around("", source.graph.as_ref(), " "), source.clause, alias(&source.alias)];
}

pub(super) fn columns<T: Print>(star: bool, items: &[T]) -> impl Print {
    piece(move |p| put!(p, when(star, "*"), listed(when(star, ", "), items)))
}

impl Print for Paging {
    fn print(&self, p: &mut Printer) {
        let (sorts, skips) = (!self.order_by.is_empty(), self.skip.is_some());
        put!(p, listed("ORDER BY ", &self.order_by));
        put!(p, when(sorts && skips, " "), after("SKIP ", &self.skip));
        put!(p, when((sorts || skips) && self.limit.is_some(), " "), after("LIMIT ", &self.limit));
    }
}

pub(super) fn alias(name: &Option<Name>) -> impl Print {
    around(" AS ", name.as_ref().map(variable), "")
}
