//! Planner hints, which Neo4j refuses if their MATCH gives it nothing to follow them with.

use std::collections::HashSet;
use std::convert::Infallible;
use std::ops::ControlFlow;

use super::{Analysis, Fault};
use crate::ast::{
    BinaryOperator, ComparisonOperator, EdgePattern, Expr, Hint, LabelExpr, Match, Name,
    NodePattern, PathElement, PredicateKind, Properties,
};
use crate::bind::ValueType;
use crate::stack::with_room;
use crate::visit::{self, Visit, skip_commands};
use crate::words::is_among;

type Flow = ControlFlow<Infallible>;

impl Analysis<'_, '_> {
    pub(super) fn hints(&mut self, clause: &Match) {
        if clause.hints.is_empty() {
            return;
        }

        let mut tested = Tested::default();
        clause.paths.iter().for_each(|path| _ = tested.visit_path_pattern(path));
        clause.filter.iter().for_each(|filter| tested.condition(filter));
        let is_one_node = matches!(&clause.paths[..], [only] if matches!(only.elements[..], [PathElement::Node(_)]));

        let mut joined = HashSet::new();
        for hint in &clause.hints {
            match hint {
                Hint::Index(index) => {
                    self.lookup_hint(&index.variable, &index.label, &index.keys, &tested)
                }
                Hint::Scan(scan) => self.lookup_hint(&scan.variable, &scan.label, &[], &tested),
                Hint::Join(join) => {
                    for node in &join.variables {
                        self.hinted(node, ValueType::NODE);
                        if is_one_node || !joined.insert(node.as_str()) {
                            let message =
                                "a join needs a pattern with a relationship, and one hint";
                            self.report(Fault::InvalidHint, node.span, message);
                        }
                    }
                }
                Hint::Expand(expand) => {
                    let names =
                        expand.steps.iter().flat_map(|step| [&step.from, &step.to, &step.via]);
                    names.flatten().for_each(|name| _ = self.resolve(name));
                }
                Hint::JoinOrder(order) => self.join_order(order),
                Hint::IndexChoice(_)
                | Hint::HopsLimit(_)
                | Hint::Parallel(_)
                | Hint::Options(_) => {}
            }
        }
    }

    /// Gives whether the variable is of the kind.
    fn hinted(&mut self, variable: &Name, kind: ValueType) -> bool {
        let Some(found) = self.resolve(variable).map(|id| self.type_of(id)) else { return false };
        self.expect(found, kind, variable.span);
        found.overlaps(kind)
    }

    fn lookup_hint(&mut self, variable: &Name, label: &Name, keys: &[Name], tested: &Tested<'_>) {
        // The variable of a relationship of variable length is a list.
        if !self.hinted(variable, ValueType::ELEMENT | ValueType::RELATIONSHIP.list()) {
            return;
        }

        if !tested.labels.contains(&(variable.as_str(), label.as_str())) {
            let message = format!("this MATCH does not ask for `{variable}:{label}`");
            self.report(Fault::InvalidHint, label.span, message)
                .help("name it in the pattern or in WHERE");
        }
        for key in
            keys.iter().filter(|key| !tested.keys.contains(&(variable.as_str(), key.as_str())))
        {
            let message = format!(
                "this MATCH does not test `{variable}.{key}` in a way that an index serves"
            );
            self.report(Fault::InvalidHint, key.span, message)
                .help("use `=`, `<`, `>`, IN, STARTS WITH, CONTAINS or IS NOT NULL");
        }
    }
}

/// The labels and the properties that a MATCH tests, each with its variable.
#[derive(Default)]
struct Tested<'ast> {
    labels: HashSet<(&'ast str, &'ast str)>,
    keys: HashSet<(&'ast str, &'ast str)>,
}

impl<'ast> Tested<'ast> {
    fn element(
        &mut self,
        variable: Option<&'ast Name>,
        labels: Option<&'ast LabelExpr>,
        properties: Option<&'ast Properties>,
    ) {
        let Some(variable) = variable else { return };
        labels.iter().for_each(|labels| self.add_labels(variable, labels));
        if let Some(Properties::Map(map)) = properties {
            self.keys
                .extend(map.entries.iter().map(|entry| (variable.as_str(), entry.key.as_str())));
        }
    }

    fn add_labels(&mut self, variable: &'ast Name, labels: &'ast LabelExpr) {
        with_room(|| match labels {
            LabelExpr::Name(label) => _ = self.labels.insert((variable.as_str(), label.as_str())),
            LabelExpr::Not(not) => self.add_labels(variable, &not.operand),
            LabelExpr::And(all) => all.operands.iter().for_each(|it| self.add_labels(variable, it)),
            LabelExpr::Or(any) => any.operands.iter().for_each(|it| self.add_labels(variable, it)),
            LabelExpr::Any(_) | LabelExpr::Dynamic(_) => {}
        });
    }

    fn condition(&mut self, condition: &'ast Expr) {
        with_room(|| match condition {
            Expr::Unary(not) => self.condition(&not.operand),
            Expr::Binary(run) => {
                for step in &run.rest {
                    match step.operator {
                        BinaryOperator::And | BinaryOperator::Or => self.condition(&step.operand),
                        BinaryOperator::Matches => return,
                        _ => return self.operand(&run.first),
                    }
                }
                self.condition(&run.first);
            }
            Expr::Comparison(chain) => {
                let mut left = &chain.first;
                for step in &chain.rest {
                    if step.operator != ComparisonOperator::NotEqual {
                        self.operand(left);
                        self.operand(&step.operand);
                    }
                    left = &step.operand;
                }
            }
            Expr::Test(test) => match (&test.predicate.kind, &test.operand) {
                (PredicateKind::Labeled(labels), Expr::Variable(name)) => {
                    self.add_labels(name, labels)
                }
                (PredicateKind::Null, _) if !test.predicate.negated => {}
                (_, operand) => self.operand(operand),
            },
            Expr::Call(_) => self.operand(condition),
            _ => {}
        });
    }

    fn operand(&mut self, operand: &'ast Expr) {
        const SERVED_BY_AN_INDEX: &str = "point.distance point.withinBBox distance exists";

        match operand {
            Expr::Property(property) if let Expr::Variable(variable) = &property.base => {
                self.keys.insert((variable.as_str(), property.key.as_str()));
            }
            Expr::Call(call) if is_among(&call.name.dotted(), SERVED_BY_AN_INDEX) => {
                with_room(|| call.arguments.iter().for_each(|argument| self.operand(argument)));
            }
            _ => {}
        }
    }
}

impl<'ast> Visit<'ast> for Tested<'ast> {
    type Break = Infallible;

    skip_commands!();

    fn visit_node_pattern(&mut self, node: &'ast NodePattern) -> Flow {
        self.element(node.variable.as_ref(), node.labels.as_ref(), node.properties.as_ref());
        visit::walk_node_pattern(self, node)
    }

    fn visit_edge_pattern(&mut self, edge: &'ast EdgePattern) -> Flow {
        self.element(edge.variable.as_ref(), edge.labels.as_ref(), edge.properties.as_ref());
        visit::walk_edge_pattern(self, edge)
    }

    /// The walk gets here for each WHERE inside a pattern.
    fn visit_expr(&mut self, expr: &'ast Expr) -> Flow {
        self.condition(expr);
        ControlFlow::Continue(())
    }
}
