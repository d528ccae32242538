//! How what is known passes from clause to clause.

use std::collections::HashMap;
use std::convert::Infallible;

use super::knowledge::Element;
use super::possible::Possible;
use super::{Conformance, DONE, Flow};
use crate::ast::{
    Clause, Command, Expr, Hint, LabelUpdate, LetItem, Match, Name, PathPattern, Projection,
    ProjectionItem, Query, Set, SetItem, SetProperties, SetProperty, SimplifiedExpr, SubqueryBody,
    Unwind,
};
use crate::bind::{Column, ValueType, VarId, address};
use crate::stack::with_room;
use crate::visit::{self, Visit};

/// What each column of a query holds, by its name.
type Columns = HashMap<String, Possible>;

impl Conformance<'_, '_> {
    fn query(&mut self, query: &Query) -> Columns {
        with_room(|| match query {
            Query::Linear(linear) => {
                linear.clauses.iter().map(|clause| self.clause(clause)).last().unwrap_or_default()
            }
            Query::Composite(union) => {
                let rest = union.rest.iter().map(|operation| (None, &operation.query));
                self.branches(query, std::iter::once((None, &union.first)).chain(rest))
            }
            Query::Conditional(choice) => {
                let branches =
                    choice.branches.iter().map(|branch| (Some(&branch.condition), &branch.query));
                self.branches(
                    query,
                    branches.chain(choice.otherwise.iter().map(|last| (None, last))),
                )
            }
            Query::Chained(chain) => {
                let first = self.query(&chain.first);
                chain.rest.iter().fold(first, |_, next| self.query(&next.query))
            }
            Query::Defined(defined) => {
                defined
                    .definitions
                    .iter()
                    .for_each(|definition| _ = self.visit_definition(definition));
                self.query(&defined.body)
            }
        })
    }

    /// Each branch comes with its condition, if it has one.
    fn branches<'q>(
        &mut self,
        whole: &Query,
        branches: impl Iterator<Item = (Option<&'q Expr>, &'q Query)>,
    ) -> Columns {
        let mut either: Option<Columns> = None;

        for (condition, branch) in branches {
            let was_tentative = self.is_tentative;
            let columns = self.aside(|this| {
                condition.iter().for_each(|condition| this.require(condition));
                this.is_tentative = was_tentative;
                this.query(branch)
            });

            let known = either.get_or_insert_with(|| columns.clone());
            for (name, possible) in known {
                *possible = possible.or(&columns.get(name).cloned().unwrap_or_default());
            }
        }

        let (either, bound) = (either.unwrap_or_default(), self.bound);
        for column in bound.notes.outputs.get(&address(whole)).into_iter().flatten() {
            let possible = either.get(&column.name).cloned().unwrap_or_default();
            self.knowledge.set(Element::Variable(column.variable), possible);
        }
        either
    }

    /// Gives what its only column holds.
    pub(super) fn subquery_body(&mut self, body: &SubqueryBody) -> Possible {
        let columns = match body {
            SubqueryBody::Query(query) => self.query(query),
            SubqueryBody::Pattern(clause) => {
                self.match_clause(clause);
                Columns::new()
            }
        };

        let is_only = columns.len() == 1;
        columns.into_values().next().filter(|_| is_only).unwrap_or_default()
    }

    fn clause(&mut self, clause: &Clause) -> Columns {
        match clause {
            Clause::Return(clause) => return self.returned(&clause.projection),
            Clause::Block(block) => return self.query(&block.query),

            Clause::With(with) => {
                _ = self.visit_projection(&with.projection);
                with.filter.iter().for_each(|filter| self.require(filter));
            }
            Clause::Filter(filter) => self.require(&filter.condition),
            Clause::Match(clause) if clause.optional => {
                self.aside(|this| this.match_clause(clause))
            }
            Clause::Match(clause) => self.match_clause(clause),
            Clause::Select(select) => {
                select.from.iter().for_each(|source| _ = self.clause(&source.clause));
                select.filter.iter().for_each(|filter| self.require(filter));
                _ = self.visit_projection(&select.columns);
                select.group_by.iter().for_each(|group_by| _ = self.visit_group_by(group_by));
                select.having.iter().for_each(|having| self.expr(having));
                select.paging.iter().for_each(|paging| _ = self.visit_paging(paging));
            }

            // What is written says nothing of what was there before.
            Clause::Create(create) => self.new_paths(&create.paths),
            Clause::Insert(insert) => self.new_paths(&insert.paths),
            Clause::Merge(merge) => {
                self.new_paths(std::slice::from_ref(&merge.path));
                merge.actions.iter().for_each(|action| _ = self.visit_set(&action.set));
            }
            Clause::Foreach(foreach) => {
                self.for_each(&foreach.variable, &foreach.list, None);
                foreach.clauses.iter().for_each(|clause| _ = self.visit_clause(clause));
            }

            Clause::Delete(delete) => {
                self.findings.deletes = true;
                _ = self.visit_delete(delete);
            }

            Clause::CallSubquery(_) | Clause::OptionalBlock(_) => self.subquery_clause(clause),
            _ => _ = visit::walk_clause(self, clause),
        }
        Columns::new()
    }

    fn returned(&mut self, projection: &Projection) -> Columns {
        _ = self.visit_projection(projection);

        let bound = self.bound.notes.projections.get(&address(projection));
        let columns = bound.map_or(&[][..], |bound| &bound.columns);
        let held = |column: &Column| {
            (column.name.clone(), self.knowledge.of(Element::Variable(column.variable)))
        };
        columns.iter().map(held).collect()
    }

    fn match_clause(&mut self, clause: &Match) {
        self.patterns(&clause.paths, clause.filter.as_ref());
        clause.search.iter().for_each(|search| _ = self.visit_search(search));

        for hint in &clause.hints {
            if let Hint::Index(index) = hint {
                let holder = self.possible_of_name(&index.variable);
                index.keys.iter().for_each(|key| _ = self.key(key, &holder));
            }
        }
    }

    fn new_paths(&mut self, paths: &[PathPattern]) {
        self.aside(|this| this.patterns(paths, None));
    }

    fn label_update(&mut self, update: &LabelUpdate) {
        let holder =
            self.bound.variable(&update.variable).map_or(ValueType::NODE, |it| it.value_type);

        for labels in &update.labels {
            self.check_labels(labels, holder);

            if let Some(id) = self.id_of(&update.variable) {
                let gained = self.stated_by(labels, holder);
                self.gain(id, &gained);
                self.gained_labels.push((id, gained));
            }
        }
    }

    /// A new label brings its properties, but says nothing of a node that could be anything.
    fn gain(&mut self, node: VarId, labels: &Possible) {
        let known = self.knowledge.of(Element::Variable(node));
        if !known.is_anything() {
            self.knowledge.set(Element::Variable(node), known.or(labels).stated());
        }
    }

    fn subquery_clause(&mut self, clause: &Clause) {
        let earlier = self.gained_labels.len();
        _ = self.aside(|this| visit::walk_clause(this, clause));

        let gained = self.gained_labels.split_off(earlier);
        gained.iter().for_each(|(node, labels)| self.gain(*node, labels));
        self.gained_labels.extend(gained);
    }
}

impl<'ast> Visit<'ast> for Conformance<'_, '_> {
    type Break = Infallible;

    fn visit_query(&mut self, query: &'ast Query) -> Flow {
        self.query(query);
        DONE
    }

    fn visit_clause(&mut self, clause: &'ast Clause) -> Flow {
        with_room(|| self.clause(clause));
        DONE
    }

    fn visit_match(&mut self, clause: &'ast Match) -> Flow {
        self.match_clause(clause);
        DONE
    }

    fn visit_expr(&mut self, expr: &'ast Expr) -> Flow {
        self.expr(expr);
        DONE
    }

    /// A variable must be seen where it is defined, so that a later part can tell it from its own.
    fn visit_name(&mut self, name: &'ast Name) -> Flow {
        if let Some(id) = self.id_of(name) {
            self.knowledge.see(Element::Variable(id));
        }
        DONE
    }

    fn visit_projection_item(&mut self, item: &'ast ProjectionItem) -> Flow {
        let possible = self.value(&item.value);
        item.alias.iter().for_each(|alias| self.assign(alias, possible.clone()));
        DONE
    }

    fn visit_let_item(&mut self, item: &'ast LetItem) -> Flow {
        let possible = self.value(&item.value);
        self.assign(&item.variable, possible);
        DONE
    }

    fn visit_unwind(&mut self, unwind: &'ast Unwind) -> Flow {
        self.for_each(&unwind.variable, &unwind.list, None);
        DONE
    }

    /// The labels come first, since they allow the properties beside them.
    fn visit_set(&mut self, set: &'ast Set) -> Flow {
        let (labels, others): (Vec<&SetItem>, Vec<&SetItem>) =
            set.items.iter().partition(|item| matches!(item, SetItem::Labels(_)));
        labels.into_iter().chain(others).try_for_each(|item| self.visit_set_item(item))
    }

    fn visit_set_property(&mut self, item: &'ast SetProperty) -> Flow {
        visit::walk_set_property(self, item)?;
        self.compared(&item.target, &item.value);
        DONE
    }

    fn visit_set_properties(&mut self, item: &'ast SetProperties) -> Flow {
        match &item.value {
            Expr::Map(map) => {
                self.property_map(&map.entries, &self.possible_of_name(&item.variable))
            }
            other => self.expr(other),
        }
        DONE
    }

    fn visit_label_update(&mut self, update: &'ast LabelUpdate) -> Flow {
        self.label_update(update);
        DONE
    }

    fn visit_simplified_expr(&mut self, part: &'ast SimplifiedExpr) -> Flow {
        if let SimplifiedExpr::Label(name) = part {
            self.check_label(name, ValueType::RELATIONSHIP);
        }
        visit::walk_simplified_expr(self, part)
    }

    fn visit_command(&mut self, command: &'ast Command) -> Flow {
        self.command(&command.kind);
        DONE
    }
}
