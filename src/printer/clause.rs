//! Clauses.

use super::literal::variable;
use super::*;

print_variants! {
    Clause: Match, Unwind, With, Return, Create, Merge, Set, Remove, Delete, Call;
    RemoveItem: Property, Labels;
}

print_as! {
    Match => |clause| [when(clause.optional, "OPTIONAL "), "MATCH ", match_body(clause)];
    Unwind => |clause| ["UNWIND ", clause.list, " AS ", variable(&clause.variable)];
    With => |clause| ["WITH ", clause.projection, after(" WHERE ", &clause.filter)];
    Return => |clause| ["RETURN ", clause.projection];
    Projection => |body| [
        around("", body.quantifier.map(word), " "), columns(body.star, &body.items), after(" ", &body.paging),
    ];
    ProjectionItem => |item| [item.value, alias(&item.alias)];
    SortItem => |item| [item.key, around(" ", item.direction.map(word), "")];
    Create => |clause| ["CREATE ", commas(&clause.paths)];
    Merge => |clause| ["MERGE ", clause.path, spaced(&clause.actions)];
    MergeAction => |action| [word(action.trigger), " ", action.set];
    Set => |clause| ["SET ", commas(&clause.items)];
    LabelUpdate => |update| [variable(&update.variable), ":", joined(&update.labels, ":")];
    Remove => |clause| ["REMOVE ", commas(&clause.items)];
    Delete => |clause| [around("", clause.mode.map(word), " "), "DELETE ", commas(&clause.items)];
    ProcedureCall => |call| [
        "CALL ", call.name, around("(", call.arguments.as_deref().map(commas), ")"), after(" ", &call.yields),
    ];
    Yield => |clause| ["YIELD ", columns(clause.star, &clause.items), after(" WHERE ", &clause.filter)];
    YieldItem => |item| [item.column, alias(&item.alias)];
}

pub(super) fn match_body(clause: &Match) -> impl Print {
    piece(move |p| put!(p, commas(&clause.paths), after(" WHERE ", &clause.filter)))
}

fn columns<T: Print>(star: bool, items: &[T]) -> impl Print {
    piece(move |p| put!(p, when(star, "*"), listed(when(star, ", "), items)))
}

fn alias(name: &Option<Name>) -> impl Print {
    around(" AS ", name.as_ref().map(variable), "")
}

impl Print for Paging {
    fn print(&self, p: &mut Printer) {
        let (sorts, skips) = (!self.order_by.is_empty(), self.skip.is_some());
        put!(
            p,
            listed("ORDER BY ", &self.order_by),
            when(sorts && skips, " "),
            after("SKIP ", &self.skip)
        );
        put!(p, when((sorts || skips) && self.limit.is_some(), " "), after("LIMIT ", &self.limit));
    }
}

impl Print for SetItem {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Property(set) => put!(p, set.target, " = ", set.value),
            Self::ReplaceProperties(set) => put!(p, variable(&set.variable), " = ", set.value),
            Self::AddProperties(set) => put!(p, variable(&set.variable), " += ", set.value),
            Self::Labels(update) => put!(p, update),
        }
    }
}
