//! Clauses.

use super::literal::variable;
use super::operator::near_bar;
use super::*;
use crate::stack;

print_variants! {
    RemoveItem: Property, Labels;
}

impl Print for Clause {
    fn print(&self, p: &mut Printer) {
        let node: &dyn Print = match self {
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
    Projection => |body| [
        word_then(body.quantifier), columns(body.star, &body.items), after(" ", &body.group_by), after(" ", &body.paging),
    ];
    ProjectionItem => |item| [item.value, alias(&item.alias)];
    SortItem => |item| [item.key, then_word(item.direction), around(" NULLS ", item.nulls.map(word), "")];
    Create => |clause| ["CREATE ", when(clause.unique, "UNIQUE "), commas(&clause.paths)];
    Merge => |clause| ["MERGE ", clause.path, spaced(&clause.actions)];
    MergeAction => |action| [word(action.trigger), " ", action.set];
    Set => |clause| ["SET ", commas(&clause.items)];
    LabelUpdate => |update| [variable(&update.variable), ":", joined(&update.labels, ":")];
    Remove => |clause| ["REMOVE ", commas(&clause.items)];
    Delete => |clause| [word_then(clause.mode), "DELETE ", around("", clause.source.as_ref(), " "), commas(&clause.items)];
    GroupBy => |group| ["GROUP BY ", when(group.all, "ALL"), when(!group.all && group.keys.is_empty(), "()"), commas(&group.keys)];
    Block => |block| ["{ ", block.query, " }"];
    Use => |clause| ["USE ", clause.graph];
    Filter => |clause| ["FILTER ", clause.condition];
    Let => |clause| ["LET ", commas(&clause.items)];
    LetItem => |item| [
        when(item.value_type.is_some(), "VALUE "), variable(&item.variable), after(" :: ", &item.value_type), " = ", item.value,
    ];
    OptionalBlock => |block| ["OPTIONAL {", spaced(&block.clauses), " }"];
    Select => |select| [
        "SELECT ", select.columns, listed(" FROM ", &select.from), after(" WHERE ", &select.filter), after(" ", &select.group_by),
        after(" HAVING ", &select.having), after(" ", &select.paging),
    ];
    SelectSource => |source| [around("", source.graph.as_ref(), " "), source.clause];
    Insert => |clause| ["INSERT ", commas(&clause.paths)];
    Foreach => |each| [
        "FOREACH (", variable(&each.variable), " IN ", near_bar(true, &each.list), " |", near_bar(true, spaced(&each.clauses)), ")",
    ];
    LoadCsv => |load| [
        "LOAD CSV", when(load.with_headers, " WITH HEADERS"), " FROM ", load.source, " AS ", variable(&load.variable),
        after(" FIELDTERMINATOR ", &load.field_terminator),
    ];
}

pub(super) fn match_body(clause: &Match) -> impl Print {
    piece(move |p| {
        // minigdb writes the mode of all paths in front of them.
        let (early, late) = if p.dialect == Dialect::Minigdb {
            (&clause.keep, &None)
        } else {
            (&None, &clause.keep)
        };
        put!(
            p,
            word_then(clause.mode),
            around("", early.as_ref(), " "),
            commas(&clause.paths),
            after(" KEEP ", late)
        );
        put!(
            p,
            spaced(&clause.hints),
            after(" ", &clause.search),
            after(" WHERE ", &clause.filter),
            listed(" YIELD ", &clause.yields)
        );
    })
}

fn for_clause(each: &Unwind) -> impl Print {
    piece(move |p| {
        put!(p, "FOR ", variable(&each.variable), " IN ", each.list);
        if let Some(position) = &each.position {
            put!(p, " WITH ", word(position.numbering), " ", position.variable);
        }
    })
}

pub(super) fn columns<T: Print>(star: bool, items: &[T]) -> impl Print {
    piece(move |p| put!(p, when(star, "*"), listed(when(star, ", "), items)))
}

pub(super) fn alias(name: &Option<Name>) -> impl Print {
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
