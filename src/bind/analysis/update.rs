//! Clauses that write.

use super::{Analysis, Fault};
use crate::ast::*;
use crate::bind::ValueType;
use crate::feature::Feature;

impl<'ast> Analysis<'ast, '_> {
    /// The patterns of CREATE, INSERT or MERGE. Their properties may use any of their variables.
    pub(super) fn new_paths(&mut self, paths: &'ast [PathPattern], clause: &Clause) {
        if self.has(Feature::Upsert) {
            return self.upserted_paths(paths, clause);
        }
        paths.iter().for_each(|path| self.new_path(path, clause));
        for path in paths {
            path.elements.iter().for_each(|element| self.element_content(element));
            self.check_endpoints(&path.elements);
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
            self.check_endpoints(&path.elements);
        }
    }

    fn new_path(&mut self, path: &'ast PathPattern, clause: &Clause) {
        let is_merge = matches!(clause, Clause::Merge(_));
        if let Some(prefix) = &path.prefix {
            self.cannot_create(prefix.span, "a search");
        }
        for element in path.elements.iter() {
            let (properties, filter) = match element {
                PathElement::Node(node) => {
                    self.new_node(node, path.elements.len() == 1);
                    (&node.properties, &node.filter)
                }
                PathElement::Edge(edge) => {
                    self.new_edge(
                        edge,
                        is_merge || matches!(clause, Clause::Create(Create { unique: true, .. })),
                    );
                    (&edge.properties, &edge.filter)
                }
                other => {
                    self.cannot_create(other.span(), "a repeated or grouped pattern");
                    self.frame.is_open = true;
                    continue;
                }
            };
            filter.iter().for_each(|filter| self.cannot_create(filter.span(), "a condition"));
            self.refuse_parameter(properties.as_ref().filter(|_| is_merge));
        }
        path.variable.iter().for_each(|name| _ = self.declare(name, ValueType::PATH));
    }

    fn cannot_create(&mut self, span: crate::Span, what: &str) {
        self.report(
            Fault::InvalidUpdatePattern,
            span,
            format!("{what} can be matched, but not created"),
        );
    }

    fn new_node(&mut self, node: &NodePattern, is_alone: bool) {
        if let Some(labels) = node.labels.as_ref().filter(|labels| !is_conjunction(labels)) {
            self.cannot_create(labels.span(), "a choice of labels");
        }
        let Some(name) = &node.variable else { return };
        let Some((id, _)) = self.find(name.as_str()) else {
            let id = self.define(name, ValueType::NODE);
            return self.learn_labels(Some(id), node.labels.as_ref(), ValueType::NODE);
        };
        self.record_use(name, id);
        let is_described = node.labels.is_some() || node.properties.is_some();
        if is_described && !self.dialect.is_cypher() {
            self.doubt(node.span, "describing a node that exists");
        } else if is_described || (is_alone && self.dialect.is_cypher()) {
            self.already_bound(name.as_str(), name.span, id);
            self.help(format!("to link to it write just `({name})`; to change it use SET"));
        } else {
            self.check_role(name, id, ValueType::NODE);
        }
    }

    fn new_edge(&mut self, edge: &EdgePattern, may_lack_direction: bool) {
        if let Some(name) = &edge.variable {
            let is_bound = self.find(name.as_str()).is_some();
            let id = self.declare(name, ValueType::RELATIONSHIP);
            self.learn_labels(Some(id), edge.labels.as_ref(), ValueType::RELATIONSHIP);
            if is_bound {
                return;
            }
        }
        if !self.dialect.is_cypher() {
            return;
        }
        if let Some(hops) = &edge.hops {
            self.report(
                Fault::CreatingVarLength,
                hops.span,
                "a relationship of variable length cannot be created",
            );
        } else if !matches!(edge.labels, Some(LabelExpr::Name(_) | LabelExpr::Dynamic(_))) {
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

    pub(super) fn set(&mut self, set: &'ast Set) {
        for item in set.items.iter() {
            match item {
                SetItem::Property(item) => {
                    let value_type = self.expr(&item.value);
                    match &item.target {
                        Expr::Property(target) => {
                            self.typed(&target.base, ValueType::ELEMENT);
                            let owners = self.owners_of_variable(self.variable_in(&target.base));
                            self.property_value(
                                &target.key,
                                &owners,
                                value_type,
                                item.value.span(),
                            );
                        }
                        target => _ = self.expr(target),
                    }
                }
                SetItem::ReplaceProperties(item) | SetItem::AddProperties(item) => {
                    let target = self.resolved_type(&item.variable);
                    self.expect(target, ValueType::ELEMENT, item.variable.span);
                    self.typed(&item.value, ValueType::MAP | ValueType::ELEMENT);
                    let owners = self
                        .owners_of_variable(self.find(item.variable.as_str()).map(|(id, _)| id));
                    if let Expr::Map(map) = &item.value {
                        map.entries.iter().for_each(|entry| _ = self.property(&entry.key, &owners));
                    }
                }
                SetItem::Labels(update) => {
                    self.label_update(update);
                    let id = self.find(update.variable.as_str()).map(|(id, _)| id);
                    update
                        .labels
                        .iter()
                        .for_each(|labels| self.learn_labels(id, Some(labels), ValueType::NODE));
                }
            }
        }
    }

    pub(super) fn remove(&mut self, remove: &'ast Remove) {
        for item in remove.items.iter() {
            match item {
                RemoveItem::Property(target) => _ = self.expr(target),
                RemoveItem::Labels(update) => self.label_update(update),
            }
        }
    }

    fn label_update(&mut self, update: &'ast LabelUpdate) {
        let target = self.resolved_type(&update.variable);
        self.expect(
            target,
            if self.dialect.is_cypher() { ValueType::NODE } else { ValueType::ELEMENT },
            update.variable.span,
        );
        update.labels.iter().for_each(|labels| self.labels(labels, target));
    }

    pub(super) fn delete(&mut self, delete: &'ast Delete) {
        delete.source.iter().for_each(|source| self.match_clause(source));
        for item in delete.items.iter() {
            match item {
                Expr::Test(test) if matches!(test.predicate.kind, PredicateKind::Labeled(_)) => {
                    self.report(
                        Fault::InvalidDelete,
                        item.span(),
                        "DELETE cannot take a label away",
                    )
                    .help("use REMOVE");
                }
                _ => _ = self.typed(item, ValueType::ELEMENT | ValueType::PATH | ValueType::LIST),
            }
        }
    }
}

fn is_conjunction(labels: &LabelExpr) -> bool {
    match labels {
        LabelExpr::Name(_) | LabelExpr::Dynamic(_) => true,
        LabelExpr::And(all) => all.operands.iter().all(is_conjunction),
        _ => false,
    }
}
