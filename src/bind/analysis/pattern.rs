//! Patterns that are matched. A first pass defines the variables, and a second binds the
//! expressions, which may use any of them.

use std::collections::HashSet;

use super::scope::{Frame, FrameKind};
use super::{Analysis, Fault};
use crate::ast::*;
use crate::bind::{ValueType, VarId, address};
use crate::feature::Feature;

/// What the first pass keeps for the patterns of one clause.
#[derive(Default)]
struct Matching {
    /// A pattern that is a condition may only use variables.
    may_only_use: bool,
    edges: HashSet<VarId>,
}

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn match_clause(&mut self, clause: &'ast Match) {
        let (mut matching, first_new) = (Matching::default(), self.bound.variables.len());
        clause.paths.iter().for_each(|path| self.define_path(path, &mut matching));
        clause.paths.iter().for_each(|path| self.check_elements(&path.elements));
        if let Some(search) = &clause.search {
            self.resolve(&search.variable);
            self.exprs([&search.query, &search.limit]);
            self.exprs([&search.analyzer, &search.filter, &search.skip].into_iter().flatten());
            search.score.iter().for_each(|score| _ = self.declare(score, ValueType::FLOAT));
        }
        clause.hints.iter().for_each(|hint| self.hint(hint));
        clause.filter.iter().for_each(|filter| self.condition(filter));
        if !clause.yields.is_empty() {
            let kept: HashSet<VarId> =
                clause.yields.iter().filter_map(|name| self.resolve(name)).collect();
            for variable in &self.bound.variables[first_new..] {
                if !kept.contains(&variable.id)
                    && self.frame.names.get(variable.name.as_str()) == Some(&variable.id)
                {
                    self.frame.names.remove(variable.name.as_str());
                }
            }
        }
    }

    fn hint(&mut self, hint: &Hint) {
        let names: Vec<&Name> = match hint {
            Hint::Index(IndexHint { variable, .. }) | Hint::Scan(ScanHint { variable, .. }) => {
                vec![variable]
            }
            Hint::Join(join) => join.variables.iter().collect(),
            Hint::Expand(expand) => expand
                .steps
                .iter()
                .flat_map(|step| [&step.from, &step.to, &step.via])
                .flatten()
                .collect(),
        };
        for name in names {
            self.resolve(name);
        }
    }

    /// A pattern in an expression.
    pub(super) fn inner_pattern(
        &mut self,
        variable: Option<&Name>,
        elements: &'ast [PathElement],
        may_only_use: bool,
    ) {
        self.define_elements(elements, &mut Matching { may_only_use, ..Matching::default() });
        if let Some(name) = variable {
            self.declare(name, ValueType::PATH);
        }
        self.check_elements(elements);
    }

    fn define_path(&mut self, path: &'ast PathPattern, matching: &mut Matching) {
        crate::stack::with_room(|| self.define_elements(&path.elements, matching));
        path.variable.iter().for_each(|name| _ = self.declare(name, ValueType::PATH));
    }

    fn define_elements(&mut self, elements: &'ast [PathElement], matching: &mut Matching) {
        for element in elements {
            match element {
                PathElement::Node(node) => {
                    let id = node
                        .variable
                        .as_ref()
                        .and_then(|name| self.element_variable(name, ValueType::NODE, matching));
                    self.learn_labels(id, node.labels.as_ref(), ValueType::NODE);
                }
                PathElement::Edge(edge) => self.define_edge(edge, matching),
                PathElement::Group(group) => self.define_path(&group.path, matching),
                PathElement::Quantified(quantified) => self.define_repeated(quantified, matching),
                PathElement::Shortest(shortest) => {
                    self.define_elements(&shortest.elements, matching)
                }
                PathElement::Optional(optional) => {
                    self.define_elements(std::slice::from_ref(&optional.element), matching)
                }
                PathElement::Alternation(alternation) => alternation
                    .alternatives
                    .iter()
                    .for_each(|path| self.define_path(path, matching)),
                PathElement::Simplified(_) => {}
            }
        }
    }

    fn define_edge(&mut self, edge: &EdgePattern, matching: &mut Matching) {
        let Some(name) = &edge.variable else { return };
        let value_type = if edge.hops.is_some() {
            ValueType::RELATIONSHIP.list()
        } else {
            ValueType::RELATIONSHIP
        };
        let Some(id) = self.element_variable(name, value_type, matching) else { return };
        if edge.hops.is_none() {
            self.learn_labels(Some(id), edge.labels.as_ref(), ValueType::RELATIONSHIP);
        }
        if !matching.edges.insert(id) && self.has(Feature::UniqueEdgeVariable) {
            self.report(
                Fault::RelationshipUniquenessViolation,
                name.span,
                format!("one MATCH cannot use the relationship `{name}` twice"),
            )
            .point_at_definition(id);
        }
    }

    /// Defines the variable, or joins on the one that is in scope.
    fn element_variable(
        &mut self,
        name: &Name,
        value_type: ValueType,
        matching: &Matching,
    ) -> Option<VarId> {
        if self.find(name.as_str()).is_none() && !matching.may_only_use {
            if self.visible_frames().any(|frame| frame.is_open) {
                self.doubt(name.span, "a variable that may be a column that only the server knows");
            }
            return Some(self.define(name, value_type));
        }
        let id = self.resolve(name)?;
        self.check_role(name, id, value_type).then_some(id)
    }

    pub(super) fn check_role(&mut self, name: &Name, id: VarId, wanted: ValueType) -> bool {
        let held = self.type_of(id);
        // The alternatives of a GQL path may each repeat a variable.
        if self.group_lists.contains(&id) && !self.dialect.is_cypher() {
            self.doubt(name.span, "a join on a repeated variable");
        } else if !held.overlaps(wanted) {
            self.report(
                Fault::VariableTypeConflict,
                name.span,
                format!(
                    "`{name}` is {}, and cannot be {} here",
                    held.in_words(),
                    wanted.in_words()
                ),
            )
            .point_at_definition(id)
            .help("choose another name");
            return false;
        }
        true
    }

    /// Inside, each variable is one element. Outside, it is the list of them.
    fn define_repeated(&mut self, quantified: &'ast QuantifiedElement, matching: &mut Matching) {
        let (_, inside) = self.within(Frame::new(FrameKind::Local), |this| {
            this.define_elements(std::slice::from_ref(&quantified.element), matching)
        });
        let mut items: Vec<(&Text, VarId)> =
            inside.names.iter().map(|(name, &id)| (name, id)).collect();
        items.sort_unstable_by_key(|&(_, id)| id);
        let mut lists = Vec::new();
        for (name, item) in items {
            let list = self.new_variable(
                name,
                self.bound.variables[item.index()].span,
                self.type_of(item).list(),
            );
            self.frame.names.insert(name.clone(), list);
            self.group_lists.insert(list);
            lists.push((item, list));
        }
        self.bound.notes.groups.insert(address(quantified), lists);
        self.group_frames.insert(address(quantified), inside);
    }

    pub(super) fn check_elements(&mut self, elements: &'ast [PathElement]) {
        self.check_endpoints(elements);
        for element in elements {
            crate::stack::with_room(|| self.check_element(element));
        }
    }

    fn check_element(&mut self, element: &'ast PathElement) {
        match element {
            PathElement::Node(NodePattern { properties, filter, .. })
            | PathElement::Edge(EdgePattern { properties, filter, .. }) => {
                self.refuse_parameter(properties.as_ref());
                self.element_content(element);
                filter.iter().for_each(|filter| self.condition(filter));
            }
            PathElement::Group(group) => {
                self.check_elements(&group.path.elements);
                group.filter.iter().for_each(|filter| self.condition(filter));
            }
            PathElement::Quantified(quantified) => {
                let inside = self
                    .group_frames
                    .remove(&address(&**quantified))
                    .unwrap_or_else(|| Frame::new(FrameKind::Local));
                self.within(inside, |this| this.check_element(&quantified.element));
            }
            PathElement::Shortest(shortest) => self.check_elements(&shortest.elements),
            PathElement::Optional(optional) => self.check_element(&optional.element),
            PathElement::Alternation(alternation) => {
                alternation.alternatives.iter().for_each(|path| self.check_elements(&path.elements))
            }
            PathElement::Simplified(_) => {}
        }
    }

    pub(super) fn refuse_parameter(&mut self, properties: Option<&Properties>) {
        if let Some(Properties::Parameter(parameter)) = properties {
            self.report(
                Fault::InvalidParameterUse,
                parameter.span,
                "a parameter cannot stand for the properties to match",
            )
            .help(format!("write a map, such as `{{id: ${}.id}}`", parameter.name));
        }
    }

    /// The labels and the properties of a node or an edge.
    pub(super) fn element_content(&mut self, element: &'ast PathElement) {
        let (labels, properties, kind) = match element {
            PathElement::Node(node) => (&node.labels, &node.properties, ValueType::NODE),
            PathElement::Edge(edge) => (&edge.labels, &edge.properties, ValueType::RELATIONSHIP),
            _ => return,
        };
        labels.iter().for_each(|labels| self.labels(labels, kind));
        let Some(Properties::Map(map)) = properties else { return };
        let owners = self.owners_of(element);
        for entry in &map.entries {
            let value_type = self.expr(&entry.value);
            self.property_value(&entry.key, &owners, value_type, entry.value.span());
        }
    }
}
