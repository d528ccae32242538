//! Labels, types and properties against the ontology.

use super::{Analysis, Fault};
use crate::ast::*;
use crate::bind::ontology::Owner;
use crate::bind::{LabelId, Mode, Ontology, ValueType, VarId, address};
use crate::{Severity, Span};

impl<'ast> Analysis<'ast, '_> {
    fn is_checking(&self) -> bool {
        self.bound.catalog.mode != Mode::Exploratory
    }

    fn ontology(&self) -> &Ontology {
        &self.bound.catalog.ontology
    }

    /// An error or a warning, by the mode.
    fn object(&mut self, fault: Fault, span: Span, message: String, help: Option<String>) {
        let severity = if self.bound.catalog.mode == Mode::Strict {
            Severity::Error
        } else {
            Severity::Warning
        };
        if let Some(last) = self.report(fault, span, message).bound.diagnostics.last_mut() {
            (last.severity, last.help) = (severity, help);
        }
    }

    /// `holder` is what the labels are asked of: a node, a relationship or either.
    pub(super) fn labels(&mut self, labels: &'ast LabelExpr, holder: ValueType) {
        crate::stack::with_room(|| match labels {
            LabelExpr::Name(name) => self.label(name, holder),
            LabelExpr::Not(not) => self.labels(&not.operand, holder),
            LabelExpr::And(LabelAnd { operands, .. }) | LabelExpr::Or(LabelOr { operands, .. }) => {
                operands.iter().for_each(|operand| self.labels(operand, holder))
            }
            LabelExpr::Dynamic(dynamic) => {
                _ = self.typed(&dynamic.value, ValueType::STRING | ValueType::LIST)
            }
            LabelExpr::Any(_) => {}
        });
    }

    fn label(&mut self, name: &Name, holder: ValueType) {
        let (text, catalog) = (name.as_str(), &mut self.bound.catalog);
        let is_declared =
            [catalog.ontology.label_id(text).is_some(), catalog.ontology.type_id(text).is_some()];
        let is_type = !holder.overlaps(ValueType::NODE)
            || (holder.overlaps(ValueType::RELATIONSHIP) && is_declared == [false, true]);
        if is_type {
            _ = catalog.edge_type(text)
        } else {
            _ = catalog.label(text)
        }
        if !self.is_checking() || is_declared[usize::from(is_type)] {
            return;
        }
        let (fault, what, help) = match is_type {
            true => (
                Fault::UnknownRelationshipType,
                "relationship type",
                self.suggestion(text, self.ontology().relationship_types()),
            ),
            false => {
                (Fault::UnknownLabel, "label", self.suggestion(text, self.ontology().labels()))
            }
        };
        self.object(fault, name.span, format!("the ontology has no {what} `{name}`"), help);
    }

    /// What an element with these labels is known to be. Of a node's labels all hold, and of a
    /// relationship's types one does.
    fn declared(&self, labels: Option<&LabelExpr>, holder: ValueType) -> Vec<Owner> {
        let is_node = holder == ValueType::NODE;
        let names = match labels {
            Some(LabelExpr::And(all)) if is_node => &all.operands[..],
            Some(LabelExpr::Or(any)) if !is_node => &any.operands[..],
            Some(one) => std::slice::from_ref(one),
            None => &[],
        };
        let owner = |label: &LabelExpr| match label {
            LabelExpr::Name(name) if is_node => {
                self.ontology().label_id(name.as_str()).map(Owner::Label)
            }
            LabelExpr::Name(name) => self.ontology().type_id(name.as_str()).map(Owner::Type),
            _ => None,
        };
        distinct(names.iter().map(|label| owner(label).unwrap_or(Owner::Any)))
    }

    pub(super) fn learn_labels(
        &mut self,
        variable: Option<VarId>,
        labels: Option<&LabelExpr>,
        holder: ValueType,
    ) {
        if let Some(id) = variable.filter(|_| self.is_checking()) {
            let known =
                self.owners_of_variable(variable).into_iter().chain(self.declared(labels, holder));
            self.owners.insert(id, distinct(known));
        }
    }

    pub(super) fn owners_of_variable(&self, variable: Option<VarId>) -> Vec<Owner> {
        variable.and_then(|id| self.owners.get(&id)).cloned().unwrap_or_default()
    }

    pub(super) fn owners_of(&self, element: &PathElement) -> Vec<Owner> {
        let (variable, labels, holder) = match element {
            _ if !self.is_checking() => return Vec::new(),
            PathElement::Node(node) => (&node.variable, &node.labels, ValueType::NODE),
            PathElement::Edge(edge) => (&edge.variable, &edge.labels, ValueType::RELATIONSHIP),
            _ => return Vec::new(),
        };
        let id = variable
            .as_ref()
            .and_then(|name| self.bound.notes.variables.get(&address(name)).copied());
        distinct(
            self.declared(labels.as_ref(), holder).into_iter().chain(self.owners_of_variable(id)),
        )
    }

    /// The type that the ontology gives to a key of an element with these labels.
    fn declared_type(&self, key: &str, owners: &[Owner]) -> Option<ValueType> {
        let has = |declared: Owner| {
            owners.is_empty() || owners.iter().any(|&owner| self.may_be(owner, declared))
        };
        self.ontology()
            .owners(key)
            .iter()
            .filter(|(declared, _)| has(*declared))
            .map(|&(_, value_type)| value_type)
            .reduce(ValueType::or)
    }

    fn may_be(&self, one: Owner, other: Owner) -> bool {
        match (one, other) {
            (Owner::Label(one), Owner::Label(other)) => self.ontology().go_together(one, other),
            _ => one == other || one == Owner::Any || other == Owner::Any,
        }
    }

    /// A key of a node or a relationship. Gives its declared type.
    pub(super) fn property(&mut self, key: &Name, owners: &[Owner]) -> Option<ValueType> {
        self.bound.catalog.key(key.as_str());
        let declared = self.declared_type(key.as_str(), owners);
        if declared.is_none() && self.is_checking() {
            let own_keys = self
                .ontology()
                .property_keys()
                .filter(|key| self.declared_type(key, owners).is_some());
            let help = self.suggestion(key.as_str(), own_keys);
            let message = match owners.first() {
                Some(&Owner::Label(label)) => {
                    format!("`{}` has no property `{key}`", self.ontology().label_name(label))
                }
                Some(&Owner::Type(edge_type)) => {
                    format!("`{}` has no property `{key}`", self.ontology().type_name(edge_type))
                }
                _ => format!("the ontology has no property `{key}`"),
            };
            self.object(Fault::UnknownProperty, key.span, message, help);
        }
        declared
    }

    /// A key, and the value that it is matched with or set to.
    pub(super) fn property_value(
        &mut self,
        key: &Name,
        owners: &[Owner],
        value: ValueType,
        span: Span,
    ) {
        let Some(declared) = self.property(key, owners).filter(|_| self.is_checking()) else {
            return;
        };
        if !value.overlaps(if declared.overlaps(ValueType::NUMBER) {
            declared | ValueType::NUMBER
        } else {
            declared
        }) {
            self.object(
                Fault::InvalidArgumentType,
                span,
                format!("`{key}` holds {}, but this is {}", declared.in_words(), value.in_words()),
                None,
            );
        }
    }

    pub(super) fn check_endpoints(&mut self, elements: &[PathElement]) {
        if !self.is_checking() {
            return;
        }
        for three in elements.windows(3) {
            let [left, PathElement::Edge(edge), right] = three else { continue };
            if edge.hops.is_some() {
                continue;
            }
            let (mut from, mut to) = (self.owners_of(left), self.owners_of(right));
            if edge.direction == Direction::Left {
                std::mem::swap(&mut from, &mut to);
            }
            let types = self.owners_of(&three[1]);
            let is_directed = matches!(edge.direction, Direction::Left | Direction::Right);
            let fits = |from: &[Owner], to: &[Owner]| {
                types.iter().any(|&edge_type| self.joins(edge_type, from, to))
            };
            let (forwards, backwards) = (fits(&from, &to), fits(&to, &from));
            let Some(&Owner::Type(first)) =
                types.first().filter(|_| !forwards && (is_directed || !backwards))
            else {
                continue;
            };
            let name = self.ontology().type_name(first);
            let end = |label: Option<LabelId>| {
                label
                    .map(|label| format!(":{}", self.ontology().label_name(label)))
                    .unwrap_or_default()
            };
            let declared = self
                .ontology()
                .declared_type(first)
                .into_iter()
                .flat_map(|declared| declared.endpoints.iter().take(3));
            let shapes: Vec<String> = declared
                .map(|&[from, to]| format!("`({})-[:{name}]->({})`", end(from), end(to)))
                .collect();
            let (fault, message) = match backwards {
                true => (Fault::WrongDirection, format!("`{name}` points the other way")),
                false => (Fault::WrongEndpoints, format!("`{name}` does not join these labels")),
            };
            self.object(
                fault,
                edge.span,
                message,
                Some(format!("the ontology has {}", shapes.join(" and "))),
            );
        }
    }

    fn joins(&self, edge_type: Owner, from: &[Owner], to: &[Owner]) -> bool {
        let Owner::Type(id) = edge_type else { return true };
        let Some(declared) = self.ontology().declared_type(id) else { return true };
        let fits = |node: &[Owner], end: Option<LabelId>| {
            node.is_empty()
                || node
                    .iter()
                    .any(|&owner| self.may_be(owner, end.map_or(Owner::Any, Owner::Label)))
        };
        declared.endpoints.iter().any(|&[start, end]| {
            (fits(from, start) && fits(to, end))
                || (declared.symmetric && fits(to, start) && fits(from, end))
        })
    }
}

/// There are no more distinct ones than the ontology declares.
fn distinct(owners: impl Iterator<Item = Owner>) -> Vec<Owner> {
    let mut kept = Vec::new();
    owners.for_each(|owner| kept.extend((!kept.contains(&owner)).then_some(owner)));
    kept
}
