//! Clauses.

use super::memgraph::load_rows;
use super::name::variable;
use super::operator::near_bar;
use super::pieces::{
    after, around, commas, joined, keyword, keyword_then, listed, piece, spaced, when,
};
use super::{Print, Printer};
use crate::ast::{
    Block, Clause, Create, Delete, Filter, Foreach, Hint, Insert, LabelUpdate, Let, LetItem,
    LoadCsv, Match, Merge, MergeAction, OptionalBlock, Remove, RemoveItem, Return, Set, SetItem,
    Unwind, Use, With,
};
use crate::{Dialect, stack};

print_variants! {
    RemoveItem: Property, Labels;
}

impl Print for Clause {
    fn print(&self, p: &mut Printer) {
        if p.dialect.vendor().is_some() && stack::with_room(|| p.own().clause(self, p)) {
            return;
        }

        let node: &dyn Print = match self {
            Self::LoadCsv(load)
                if load.config.is_some()
                    || load.ignore_bad
                    || load.quote.is_some()
                    || load.null_text.is_some() =>
            {
                return put!(p, load_rows(load));
            }
            Self::For(each) => return put!(p, for_clause(each)),
            Self::Unwind(each) if p.dialect == Dialect::Gql => return put!(p, for_clause(each)),
            Self::OptionalBlock(node) => node,
            Self::Select(node) => node,
            Self::Command(node) => node,
            Self::Finish(_) => return put!(p, "FINISH"),
            Self::Match(node) => node,
            Self::Unwind(node) => node,
            Self::With(node) => node,
            Self::Return(node) => node,
            Self::Create(node) => node,
            Self::Merge(node) => node,
            Self::Set(node) => node,
            Self::Remove(node) => node,
            Self::Delete(node) => node,
            Self::Call(node) => node,
            Self::CallSubquery(node) => node,
            Self::Block(node) => node,
            Self::Use(node) => node,
            Self::Filter(node) => node,
            Self::Let(node) => node,
            Self::Paging(node) => node,
            Self::Insert(node) => node,
            Self::Foreach(node) => node,
            Self::LoadCsv(node) => node,
            Self::LoadFile(node) => node,
            Self::Show(node) => node,
            Self::Terminate(node) => node,
        };
        stack::with_room(|| node.print(p));
    }
}

print_as! {
    Match => |clause| [when(clause.optional, "OPTIONAL "), "MATCH ", match_body(clause)];
    Unwind => |clause| ["UNWIND ", clause.list, " AS ", variable(&clause.variable)];
    With => |clause| ["WITH ", clause.projection, after(" WHERE ", &clause.filter)];
    Return => |clause| ["RETURN ", clause.projection];
    Create => |clause| ["CREATE ", when(clause.unique, "UNIQUE "), commas(&clause.paths)];
    Merge => |clause| ["MERGE ", clause.path, listed(", ", &clause.further_paths), spaced(&clause.actions)];
    MergeAction => |action| [keyword(action.trigger), " ", action.set];
    Set => |clause| ["SET ", commas(&clause.items)];
    LabelUpdate => |update| [variable(&update.variable), ":", joined(&update.labels, ":")];
    Remove => |clause| ["REMOVE ", commas(&clause.items)];
    Delete => |clause| [keyword_then(clause.mode), "DELETE ", around("", clause.source.as_ref(), " "), commas(&clause.items)];
    Block => |block| ["{ ", block.query, " }"];
    Use => |clause| ["USE ", clause.graph];
    Filter => |clause| ["FILTER ", clause.condition];
    Let => |clause| ["LET ", commas(&clause.items)];
    LetItem => |item| [
        when(item.value_type.is_some(), "VALUE "), variable(&item.variable), after(" :: ", &item.value_type), " = ", item.value,
    ];
    OptionalBlock => |block| ["OPTIONAL {", spaced(&block.clauses), " }"];
    Insert => |clause| ["INSERT ", commas(&clause.paths)];
    Foreach => |each| [
        "FOREACH (", variable(&each.variable), " IN ", near_bar(true, &each.list), " |", near_bar(true, spaced(&each.clauses)), ")",
    ];
    LoadCsv => |load| [
        "LOAD CSV", when(load.with_headers, " WITH HEADERS"), " FROM ", load.source, " AS ", variable(&load.variable),
        after(" FIELDTERMINATOR ", &load.field_terminator),
    ];
}

/// What follows `MATCH`. A subquery can hold just this.
pub(super) fn match_body(clause: &Match) -> impl Print {
    piece(move |p| {
        put!(p, keyword_then(clause.mode));
        match p.dialect {
            // minigdb writes the mode of all paths in front of them.
            Dialect::Minigdb => {
                put!(p, around("", clause.keep.as_ref(), " "), commas(&clause.paths))
            }
            _ => put!(p, commas(&clause.paths), after(" KEEP ", &clause.keep)),
        }

        let (late, early): (Vec<&Hint>, Vec<&Hint>) =
            clause.hints.iter().partition(|hint| matches!(hint, Hint::JoinOrder(_)));
        put!(p, spaced(&early), after(" ", &clause.search), after(" WHERE ", &clause.filter));
        put!(p, spaced(&late), listed(" YIELD ", &clause.yields));
    })
}

fn for_clause(each: &Unwind) -> impl Print {
    piece(move |p| {
        put!(p, "FOR ", variable(&each.variable), " IN ", each.list);
        if let Some(position) = &each.position {
            put!(p, " WITH ", keyword(position.numbering), " ", position.variable);
        }
    })
}

impl Print for SetItem {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Property(set) => put!(p, set.target, " = ", set.value),
            Self::AddToProperty(set) => put!(p, set.target, " += ", set.value),
            Self::ReplaceProperties(set) => put!(p, variable(&set.variable), " = ", set.value),
            Self::AddProperties(set) => put!(p, variable(&set.variable), " += ", set.value),
            Self::Labels(update) => put!(p, update),
        }
    }
}
