//! The patterns of CREATE, INSERT and MERGE.

use std::ops::Range;

use super::frame::FrameKind;
use super::label::is_conjunction;
use super::scope::Unavailable;
use super::{Analysis, Fault};
use crate::Span;
use crate::ast::{
    Clause, Create, Direction, EdgePattern, Expr, LabelExpr, Name, NodePattern, PathElement,
    PathPattern, Properties,
};
use crate::bind::ValueType;
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    pub(super) fn new_paths(&mut self, paths: &'ast [PathPattern], clause: &Clause) {
        if self.has(Feature::Upsert) {
            return self.upserted_paths(paths, clause);
        }

        let first = self.bound.variables.len();
        let defined: Vec<Range<usize>> =
            paths.iter().map(|path| self.new_path(path, clause)).collect();
        let all = first..self.bound.variables.len();

        for (path, own) in paths.iter().zip(defined) {
            let variables = match clause {
                _ if !self.is_neo4j() => 0..0,
                Clause::Insert(_) => all.clone(),
                _ if self.has(Feature::NoPropertyOfNewElement) => all.clone(),
                Clause::Create(_) => own,
                _ => 0..0,
            };
            self.withholding(Unavailable::BeingCreated(variables), |this| {
                path.ungrouped().iter().for_each(|element| this.element_content(element));
            });
        }
    }

    /// The properties do not see the new variables, and a lone node hides any of its name.
    fn upserted_paths(&mut self, paths: &'ast [PathPattern], clause: &Clause) {
        for path in paths {
            path.elements.iter().for_each(|element| self.element_content(element));
        }

        for path in paths {
            if let [PathElement::Node(NodePattern { variable: Some(name), .. })] =
                &path.elements[..]
            {
                self.frame.names.remove(name.as_str());
            }
            self.new_path(path, clause);
        }
    }

    /// Gives the numbers of the variables that the path defines.
    fn new_path(&mut self, path: &'ast PathPattern, clause: &Clause) -> Range<usize> {
        let first = self.bound.variables.len();
        let elements = path.ungrouped();

        if let Some(prefix) = &path.prefix {
            self.cannot_create(prefix.span, "a search");
        }
        if matches!(clause, Clause::Insert(_)) && self.is_neo4j() {
            self.check_insert(path);
        }
        if elements
            .iter()
            .all(|element| matches!(element, PathElement::Node(_) | PathElement::Edge(_)))
        {
            self.check_path_shape(elements);
        }

        for element in elements {
            self.new_element(element, elements.len() == 1, clause);
        }
        path.variable.iter().for_each(|name| _ = self.declare(name, ValueType::PATH));
        first..self.bound.variables.len()
    }

    fn new_element(&mut self, element: &PathElement, is_alone: bool, clause: &Clause) {
        let is_merge = matches!(clause, Clause::Merge(_));

        let (labels, properties, filter) = match element {
            PathElement::Node(node) => {
                self.new_node(node, is_alone);
                (&node.labels, &node.properties, &node.filter)
            }
            PathElement::Edge(edge) => {
                self.new_edge(
                    edge,
                    is_merge || matches!(clause, Clause::Create(Create { unique: true, .. })),
                );
                (&edge.labels, &edge.properties, &edge.filter)
            }
            other => {
                self.cannot_create(other.span(), "a repeated or grouped pattern");
                self.frame.is_open = true;
                return;
            }
        };

        filter.iter().for_each(|filter| self.cannot_create(filter.span(), "a condition"));
        self.refuse_parameter(properties.as_ref().filter(|_| is_merge));

        let chooses =
            |labels: &&LabelExpr| matches!(labels, LabelExpr::Dynamic(dynamic) if dynamic.any);
        let parts = match labels {
            Some(LabelExpr::And(all)) => &all.operands[..],
            _ => labels.as_slice(),
        };
        if let Some(any) = parts.iter().find(chooses) {
            self.cannot_create(any.span(), "`$any`");
        }
    }

    /// Neo4j's INSERT is GQL's, and lacks what only CREATE has.
    fn check_insert(&mut self, path: &PathPattern) {
        let lacking = |element: &PathElement| {
            let (labels, properties) = match element {
                PathElement::Node(node) => (&node.labels, &node.properties),
                PathElement::Edge(edge) => (&edge.labels, &edge.properties),
                other => return Some((other.span(), "a grouped pattern")),
            };
            match (labels, properties) {
                (Some(LabelExpr::And(all)), _) if all.colons => {
                    Some((all.span, "`:` between labels"))
                }
                (_, Some(Properties::Parameter(map))) => {
                    Some((map.span, "a parameter as the properties"))
                }
                _ => {
                    Some((super::label::first_dynamic(labels.as_ref()?)?.span, "a computed label"))
                }
            }
        };

        let name = path.variable.as_ref().map(|name| (name.span, "a name for its path"));
        if let Some((span, what)) = name.or_else(|| path.elements.iter().find_map(lacking)) {
            self.report(Fault::InvalidUpdatePattern, span, format!("INSERT cannot have {what}"))
                .help("use CREATE");
        }
    }

    fn cannot_create(&mut self, span: Span, what: &str) {
        self.report(
            Fault::InvalidUpdatePattern,
            span,
            format!("{what} can be matched, but not created"),
        );
    }

    fn new_node(&mut self, node: &NodePattern, is_alone: bool) {
        if let Some(labels) = node.labels.as_ref().filter(|labels| !is_conjunction(labels)) {
            match self.has(Feature::SchemaFillsIn) {
                true => self.doubt(labels.span(), "a new node with several labels"),
                false => self.cannot_create(labels.span(), "a choice of labels"),
            }
        }

        let Some(name) = &node.variable else { return };
        let Some(id) = self.visible(name.as_str()) else {
            self.define(name, ValueType::NODE);
            return;
        };
        self.record_use(name, id);

        let is_described = node.labels.is_some() || node.properties.is_some();
        let is_cypher = self.dialect.is_cypher();
        let may_describe = !is_cypher || self.has(Feature::SchemaFillsIn);
        if (is_described && may_describe) || (is_alone && self.is_from_outside_foreach(name)) {
            self.doubt(node.span, "creating a node that exists");
        } else if is_described || (is_alone && is_cypher) {
            self.already_bound(name.as_str(), name.span, id);
            self.help(format!("to link to it write just `({name})`; to change it use SET"));
        } else {
            self.check_role(name, id, ValueType::NODE);
        }
    }

    /// Only FOREACH has clauses in a local scope.
    fn is_from_outside_foreach(&self, name: &Name) -> bool {
        matches!(self.frame.kind, FrameKind::Local) && !self.frame.names.contains_key(name.as_str())
    }

    fn new_edge(&mut self, edge: &EdgePattern, may_lack_direction: bool) {
        if let Some(name) = &edge.variable {
            let is_bound = self.visible(name.as_str()).is_some();
            self.declare(name, ValueType::RELATIONSHIP);
            if is_bound {
                return;
            }
        }
        if !self.dialect.is_cypher() {
            return;
        }

        let has_one_type = match &edge.labels {
            Some(LabelExpr::Dynamic(dynamic)) => {
                !matches!(&dynamic.value, Expr::List(list) if list.items.len() != 1)
            }
            labels => matches!(labels, Some(LabelExpr::Name(_))),
        };
        if let Some(hops) = &edge.hops {
            self.report(
                Fault::CreatingVarLength,
                hops.span,
                "a relationship of variable length cannot be created",
            );
        } else if edge.labels.is_none() && self.has(Feature::SchemaFillsIn) {
            self.doubt(edge.span, "a relationship whose type is left to the schema");
        } else if !has_one_type {
            self.report(
                Fault::NoSingleRelationshipType,
                edge.span,
                "a new relationship needs exactly one type",
            )
            .help("write it as `-[:TYPE]->`");
        } else if !may_lack_direction
            && !matches!(edge.direction, Direction::Left | Direction::Right)
        {
            self.report(
                Fault::RequiresDirectedRelationship,
                edge.span,
                "a new relationship needs one direction",
            )
            .help("write it as `-[...]->` or `<-[...]-`");
        }
    }
}
