//! Patterns that are matched. A first pass defines the variables, and a second binds the
//! expressions, which may use any of them.

use std::collections::HashSet;

use super::frame::{Frame, FrameKind};
use super::scope::Unavailable;
use super::{Analysis, Fault};
use crate::ast::{
    EdgePattern, Expr, Match, Name, PathElement, PathPattern, Properties, QuantifiedElement, Text,
};
use crate::bind::{ValueType, VarId, address};
use crate::feature::Feature;
use crate::stack::with_room;

/// What the first pass keeps for the patterns of one clause.
#[derive(Default)]
struct Matching {
    /// A pattern that is a condition may only use variables.
    may_only_use: bool,
    edges: HashSet<VarId>,
    /// Inside a quantified pattern: the number of its first variable.
    first_repeated: Option<usize>,
}

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn match_clause(&mut self, clause: &'ast Match) {
        self.check_match_shape(clause);

        let (mut matching, first_new) = (Matching::default(), self.bound.variables.len());
        clause.paths.iter().for_each(|path| self.define_path(path, &mut matching));
        for path in &clause.paths {
            let whole = path.variable.as_ref().and_then(|name| self.visible(name.as_str()));
            self.check_elements(&path.elements, whole);
        }

        clause.search.iter().for_each(|search| self.index_search(clause, search));
        self.hints(clause);
        clause.filter.iter().for_each(|filter| self.condition(filter));

        if !clause.yields.is_empty() {
            self.keep_only(&clause.yields, first_new);
        }
    }

    /// GQL's YIELD after a pattern drops the other variables from `first_new` on.
    fn keep_only(&mut self, names: &[Name], first_new: usize) {
        let kept: HashSet<VarId> = names.iter().filter_map(|name| self.resolve(name)).collect();

        for variable in &self.bound.variables[first_new..] {
            let name = variable.name.as_str();
            if !kept.contains(&variable.id) && self.frame.names.get(name) == Some(&variable.id) {
                self.frame.names.remove(name);
            }
        }
    }

    /// A pattern in an expression. Its path's name may hide a variable.
    pub(super) fn inner_pattern(
        &mut self,
        path: Option<&Name>,
        elements: &'ast [PathElement],
        may_only_use: bool,
    ) {
        self.define_elements(elements, &mut Matching { may_only_use, ..Matching::default() });
        path.iter().for_each(|name| _ = self.define(name, ValueType::PATH));
        self.check_elements(elements, None);
    }

    fn define_path(&mut self, path: &'ast PathPattern, matching: &mut Matching) {
        with_room(|| self.define_elements(&path.elements, matching));
        path.variable.iter().for_each(|name| _ = self.declare(name, ValueType::PATH));
    }

    fn define_elements(&mut self, elements: &'ast [PathElement], matching: &mut Matching) {
        for element in elements {
            match element {
                PathElement::Node(node) => {
                    node.variable.iter().for_each(|name| {
                        _ = self.element_variable(name, ValueType::NODE, matching)
                    });
                }
                PathElement::Edge(edge) => self.define_edge(edge, edge.hops.is_some(), matching),
                PathElement::Group(group) => self.define_path(&group.path, matching),
                PathElement::Quantified(quantified) => self.define_repeated(quantified, matching),
                PathElement::Shortest(shortest) => {
                    self.define_shortest(&shortest.elements, matching)
                }
                PathElement::Optional(optional) => {
                    self.define_elements(std::slice::from_ref(&optional.element), matching);
                }
                PathElement::Alternation(choice) => {
                    choice.alternatives.iter().for_each(|path| self.define_path(path, matching));
                }
                PathElement::Simplified(_) | PathElement::Hint(_) => {}
            }
        }
    }

    /// The relationship of a shortestPath is always a list, and always new.
    fn define_shortest(&mut self, elements: &'ast [PathElement], matching: &mut Matching) {
        for element in elements {
            let PathElement::Edge(edge @ EdgePattern { variable: Some(name), .. }) = element else {
                self.define_elements(std::slice::from_ref(element), matching);
                continue;
            };

            if edge.hops.is_none() {
                self.doubt(name.span, "naming the relationship of a shortestPath without `*`");
            }
            match self.visible(name.as_str()).filter(|_| self.is_neo4j()) {
                Some(earlier) => self.already_bound(name.as_str(), name.span, earlier),
                None => self.define_edge(edge, true, matching),
            }
        }
    }

    fn define_edge(&mut self, edge: &EdgePattern, is_chain: bool, matching: &mut Matching) {
        if let Some(total) = edge.traversal.as_ref().and_then(|steps| steps.total_weight.as_ref()) {
            self.declare(total, ValueType::ANY);
        }

        let Some(name) = &edge.variable else { return };
        let value_type = match is_chain {
            true if self.has(Feature::ChainIsPath) => {
                ValueType::RELATIONSHIP.list() | ValueType::PATH
            }
            true => ValueType::RELATIONSHIP.list(),
            false => ValueType::RELATIONSHIP,
        };
        let Some(id) = self.element_variable(name, value_type, matching) else { return };

        if !matching.edges.insert(id) && self.has(Feature::UniqueEdgeVariable) {
            let message = format!("one MATCH cannot use the relationship `{name}` twice");
            self.report(Fault::RelationshipUniquenessViolation, name.span, message)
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
        match self.visible(name.as_str()) {
            None if !matching.may_only_use => {
                if self.visible_frames().any(|frame| frame.is_open) {
                    self.doubt(
                        name.span,
                        "a variable that may be a column that only the server knows",
                    );
                }
                return Some(self.define(name, value_type));
            }
            Some(earlier) if self.is_neo4j() && matching.first_repeated > Some(earlier.index()) => {
                self.already_bound(name.as_str(), name.span, earlier);
                self.help("a repeated pattern needs variables of its own; compare them in WHERE");
                return None;
            }
            _ => {}
        }

        let id = self.resolve(name)?;
        self.check_role(name, id, value_type).then_some(id)
    }

    pub(super) fn check_role(&mut self, name: &Name, id: VarId, wanted: ValueType) -> bool {
        let held = self.type_of(id);

        // The alternatives of a GQL path may each repeat a variable.
        if self.group_lists.contains(&id) && !self.dialect.is_cypher() {
            self.doubt(name.span, "a join on a repeated variable");
        } else if !held.overlaps(wanted) || (self.is_neo4j() && !held.has_items_for(wanted)) {
            let [held, wanted] = match held.overlaps(wanted) {
                true => [held.items_in_words(), wanted.items_in_words()],
                false => [held.in_words(), wanted.in_words()],
            };
            self.report(
                Fault::VariableTypeConflict,
                name.span,
                format!("`{name}` is {held}, and cannot be {wanted} here"),
            )
            .point_at_definition(id)
            .help("choose another name");
            return false;
        } else if self.is_neo4j() && self.frame.names.get(name.as_str()) == Some(&id) {
            self.bound.variables[id.index()].value_type = wanted;
        }
        true
    }

    /// Inside, each variable is one element. Outside, it is the list of them.
    fn define_repeated(&mut self, quantified: &'ast QuantifiedElement, matching: &mut Matching) {
        let further_out = matching.first_repeated.replace(self.bound.variables.len());
        let (_, inside) = self.within(Frame::new(FrameKind::Local), |this| {
            this.define_elements(std::slice::from_ref(&quantified.element), matching);
        });
        matching.first_repeated = further_out;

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

    /// `whole` is the variable of the path that they are part of.
    fn check_elements(&mut self, elements: &'ast [PathElement], whole: Option<VarId>) {
        for element in elements {
            match (element, whole) {
                (PathElement::Group(_) | PathElement::Quantified(_), Some(path))
                    if self.is_neo4j() =>
                {
                    self.withholding(Unavailable::WholePath(path), |this| {
                        this.check_element(element)
                    });
                }
                _ => with_room(|| self.check_element(element)),
            }
        }
    }

    fn check_element(&mut self, element: &'ast PathElement) {
        match element {
            PathElement::Node(node) => {
                self.matched_content(element, node.properties.as_ref(), node.filter.as_deref())
            }
            PathElement::Edge(edge) => {
                self.check_type_separators(edge);
                self.matched_content(element, edge.properties.as_ref(), edge.filter.as_deref());
                edge.traversal.iter().for_each(|traversal| self.traversal(traversal));
            }
            PathElement::Group(group) => {
                self.check_elements(&group.path.elements, None);
                group.filter.iter().for_each(|filter| self.condition(filter));
            }
            PathElement::Quantified(quantified) => {
                let inside = self.group_frames.remove(&address(&**quantified));
                let inside = inside.unwrap_or_else(|| Frame::new(FrameKind::Local));
                self.within(inside, |this| this.check_element(&quantified.element));
            }
            PathElement::Shortest(shortest) => self.check_elements(&shortest.elements, None),
            PathElement::Optional(optional) => self.check_element(&optional.element),
            PathElement::Alternation(choice) => {
                choice
                    .alternatives
                    .iter()
                    .for_each(|path| self.check_elements(&path.elements, None));
            }
            PathElement::Simplified(_) | PathElement::Hint(_) => {}
        }
    }

    fn matched_content(
        &mut self,
        element: &'ast PathElement,
        properties: Option<&Properties>,
        filter: Option<&'ast Expr>,
    ) {
        self.refuse_parameter(properties);
        self.element_content(element);
        filter.iter().for_each(|filter| self.condition(filter));
    }

    pub(super) fn refuse_parameter(&mut self, properties: Option<&Properties>) {
        if let Some(Properties::Parameter(parameter)) = properties {
            let message = "a parameter cannot stand for the properties to match";
            self.report(Fault::InvalidParameterUse, parameter.span, message)
                .help(format!("write a map, such as `{{id: ${}.id}}`", parameter.name));
        }
    }

    /// The labels and the properties of a node or an edge.
    pub(super) fn element_content(&mut self, element: &'ast PathElement) {
        let (variable, labels, properties, kind) = match element {
            PathElement::Node(node) => {
                (&node.variable, &node.labels, &node.properties, ValueType::NODE)
            }
            PathElement::Edge(edge) => {
                (&edge.variable, &edge.labels, &edge.properties, ValueType::RELATIONSHIP)
            }
            _ => return,
        };

        if let Some(labels) = labels {
            self.note_label_keyword(
                variable.as_ref().map_or(element.span().start, |name| name.span.end),
                labels,
            );
            self.labels(labels, kind);
        }

        if let Some(Properties::Map(map)) = properties {
            for entry in &map.entries {
                self.value_or_paths(&entry.value);
                self.key(&entry.key);
            }
        }
    }
}
