//! Clauses that change or delete what exists.

use super::search_expr::{find, reads_the_graph};
use super::{Analysis, Fault};
use crate::ast::{
    Clause, Delete, Expr, LabelUpdate, Merge, PredicateKind, Remove, RemoveItem, Set, SetItem,
    SetProperties,
};
use crate::bind::ValueType;
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn merge(&mut self, merge: &'ast Merge, clause: &Clause) {
        self.new_paths(std::slice::from_ref(&merge.path), clause);
        self.new_paths(&merge.further_paths, clause);
        merge.actions.iter().for_each(|action| self.set(&action.set));

        let mut values =
            merge.actions.iter().flat_map(|action| &action.set.items).filter_map(value_of);
        if self.is_neo4j()
            && let Some(part) = values.find_map(|value| find(value, reads_the_graph))
        {
            self.report(
                Fault::InvalidClauseComposition,
                part.span(),
                "MERGE cannot hold a pattern or a subquery",
            )
            .help("compute it in a WITH before the MERGE, or SET it afterwards");
        }
    }

    pub(super) fn set(&mut self, set: &'ast Set) {
        let mut updates = Vec::new();

        for item in set.items.iter() {
            match item {
                SetItem::Property(item) | SetItem::AddToProperty(item) => {
                    self.expr(&item.value);
                    self.written_property(&item.target);
                }
                SetItem::ReplaceProperties(item) | SetItem::AddProperties(item) => {
                    self.set_properties(item)
                }
                SetItem::Labels(update) => updates.push(update),
            }
        }
        self.label_updates(&updates);
    }

    pub(super) fn remove(&mut self, remove: &'ast Remove) {
        let mut updates = Vec::new();

        for item in remove.items.iter() {
            match item {
                RemoveItem::Property(target @ Expr::Property(_)) => _ = self.expr(target),
                RemoveItem::Property(target) => self.written_property(target),
                RemoveItem::Labels(update) => updates.push(update),
            }
        }
        self.label_updates(&updates);
    }

    fn written_property(&mut self, target: &'ast Expr) {
        match target {
            Expr::Property(property) => {
                self.typed(&property.base, ValueType::ELEMENT);
                self.key(&property.key);
            }
            Expr::Index(index) if self.is_neo4j() => {
                self.typed(&index.base, ValueType::ELEMENT);
                self.typed(&index.index, ValueType::STRING);
                self.check_computed_token(&index.index);
            }
            _ => _ = self.expr(target),
        }
    }

    fn set_properties(&mut self, item: &'ast SetProperties) {
        let target = self.variable(&item.variable);
        self.expect(target, ValueType::ELEMENT, item.variable.span);

        let source = self.typed(&item.value, ValueType::MAP | ValueType::ELEMENT);
        if self.has(Feature::SetFromMapOnly)
            && !self.expect(source, ValueType::MAP, item.value.span())
        {
            self.help("write `properties(...)` around it");
        }

        if let Expr::Map(map) = &item.value {
            map.entries.iter().for_each(|entry| _ = self.bound.catalog.key(entry.key.as_str()));
        }
    }

    fn label_updates(&mut self, updates: &[&'ast LabelUpdate]) {
        let holder = if self.dialect.is_cypher() { ValueType::NODE } else { ValueType::ELEMENT };

        for update in updates {
            let target = self.variable(&update.variable);
            self.expect(target, holder, update.variable.span);
            update.labels.iter().for_each(|labels| self.labels(labels, target));
        }
        self.check_label_updates(updates);
    }

    pub(super) fn delete(&mut self, delete: &'ast Delete) {
        delete.source.iter().for_each(|source| self.match_clause(source));

        for item in delete.items.iter() {
            if matches!(item, Expr::Test(test) if matches!(test.predicate.kind, PredicateKind::Labeled(_)))
            {
                self.report(Fault::InvalidDelete, item.span(), "DELETE cannot take a label away")
                    .help("use REMOVE");
                continue;
            }

            let deletable = ValueType::ELEMENT | ValueType::PATH;
            let found = self.expr(item);
            let wanted = if self.is_neo4j() { deletable } else { deletable | ValueType::LIST };
            if !self.expect(found, wanted, item.span()) {
                self.maybe_help(deletion_help(item, found).map(str::to_owned));
            }
        }
    }
}

fn deletion_help(item: &Expr, found: ValueType) -> Option<&'static str> {
    match item {
        Expr::Property(_) => Some("use REMOVE for a property"),
        _ => found.is_within(ValueType::LIST).then_some("write `FOREACH (x IN list | DELETE x)`"),
    }
}

fn value_of(item: &SetItem) -> Option<&Expr> {
    match item {
        SetItem::Property(item) | SetItem::AddToProperty(item) => Some(&item.value),
        SetItem::ReplaceProperties(item) | SetItem::AddProperties(item) => Some(&item.value),
        SetItem::Labels(_) => None,
    }
}
