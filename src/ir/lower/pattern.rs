//! One path as scans and expansions. Conditions follow once every variable that they may use has a
//! value; pushing them down is the engine's job.

use super::build::{binary, call, compare, equal, is_null, literal, not};
use super::label::{Holder, plain_labels};
use super::{Lowered, Lowering, unsupported};
use crate::ast::{
    self, BinaryOperator, ComparisonOperator, Direction, ListQuantifier, PathElement, PathMode,
    Properties, SubqueryKind,
};
use crate::bind::{VarId, address};
use crate::feature::Feature;
use crate::ir::{Assignment, Expand, Expr, Hops, LabelTest, Op};

/// Where minigdb cuts off a walk without an upper bound, unless the graph is small.
const LONGEST_WALK: u64 = 25;

/// What Kuzu takes for a missing upper bound, unless a setting says otherwise.
const LONGEST_KUZU_PATH: u64 = 30;

/// A path as far as it has been followed.
#[derive(Default)]
pub(super) struct Walk {
    /// Its first node and its last.
    pub ends: Option<(VarId, VarId)>,
    pub edges: Vec<VarId>,
    pub unique_in: Option<u32>,
    /// Only some of its paths are kept for each pair of ends, so nothing else may be scanned.
    pub is_searched: bool,
    pub conditions: Vec<Expr>,
}

impl Lowering<'_> {
    /// Gives the path, and the conditions that are still to be met.
    pub(super) fn whole_path(
        &mut self,
        elements: &[PathElement],
        variable: Option<&ast::Name>,
        mut walk: Walk,
    ) -> Lowered<(Expr, Vec<Expr>)> {
        self.promise(elements)?;
        self.elements(elements, &mut walk)?;
        let path = Expr::Path { start: self.ends(&mut walk).0, edges: walk.edges };
        self.name_path(variable, &path)?;
        Ok((path, walk.conditions))
    }

    pub(super) fn name_path(&mut self, name: Option<&ast::Name>, path: &Expr) -> Lowered {
        if let Some(name) = name {
            let variable = self.defining(name)?;
            self.extend_with(variable, path.clone());
        }
        Ok(())
    }

    /// A path that does not start with a node starts at any.
    pub(super) fn ends(&mut self, walk: &mut Walk) -> (VarId, VarId) {
        *walk.ends.get_or_insert_with(|| {
            let node = self.fresh();
            self.push(Op::NodeScan { node, labels: Vec::new() });
            (node, node)
        })
    }

    pub(super) fn element_id(
        &mut self,
        element: &PathElement,
        name: Option<&ast::Name>,
    ) -> Lowered<VarId> {
        match (name, self.unnamed.get(&address(element))) {
            (Some(name), _) => self.id(name),
            (None, Some(&id)) => Ok(id),
            (None, None) => {
                let id = self.fresh();
                self.unnamed.insert(address(element), id);
                Ok(id)
            }
        }
    }

    /// The variable that the step before `next` should put its last node into.
    pub(super) fn destination(&mut self, next: Option<&PathElement>) -> Lowered<VarId> {
        if let Some(element @ PathElement::Node(node)) = next {
            let id = self.element_id(element, node.variable.as_ref())?;
            if self.define(id) {
                return Ok(id);
            }
        }
        Ok(self.fresh())
    }

    pub(super) fn elements(&mut self, elements: &[PathElement], walk: &mut Walk) -> Lowered {
        for (index, element) in elements.iter().enumerate() {
            let next = elements.get(index + 1);
            crate::stack::with_room(|| match element {
                PathElement::Node(node) => self.node(element, node, walk),
                PathElement::Edge(edge) => self.edge(element, edge, next, walk),
                PathElement::Group(group) => self.group(group, walk),
                PathElement::Quantified(quantified) => self.quantified(quantified, next, walk),
                PathElement::Optional(optional) => self.questioned(&optional.element, next, walk),
                PathElement::Alternation(choice) => self.alternation(choice, walk),
                PathElement::Simplified(path) => self.simplified(path, walk),
                PathElement::Hint(_) => Ok(()),
                PathElement::Shortest(_) => {
                    unsupported(element.span(), "shortestPath inside a path")
                }
            })?;
        }
        Ok(())
    }

    fn group(&mut self, group: &ast::PathGroup, walk: &mut Walk) -> Lowered {
        let prefix = group.path.prefix.as_deref();
        let mode = prefix.and_then(|prefix| prefix.mode).unwrap_or(PathMode::Walk);
        // A group of relationships would span all the rounds of a repetition around it.
        let needs_own_group = mode != PathMode::Walk && walk.unique_in.is_none();
        if needs_own_group || prefix.is_some_and(|prefix| prefix.search.is_some()) {
            return unsupported(group.path.span, "this prefix inside parentheses");
        }

        let (before, edges_before) = (walk.ends, walk.edges.len());
        self.elements(&group.path.elements, walk)?;
        if group.path.variable.is_some() || mode != PathMode::Walk {
            let start = before.map_or(self.ends(walk).0, |(_, last)| last);
            let path = Expr::Path { start, edges: walk.edges[edges_before..].to_vec() };
            self.name_path(group.path.variable.as_ref(), &path)?;
            walk.conditions.extend(self.repeats_no_node(mode, &path));
        }
        walk.conditions.extend(self.optional(group.filter.as_ref())?);
        Ok(())
    }

    fn node(&mut self, element: &PathElement, node: &ast::NodePattern, walk: &mut Walk) -> Lowered {
        let id = self.element_id(element, node.variable.as_ref())?;
        let is_new = self.define(id);
        let mut test = self.optional_label_test(&node.labels, Holder::Node)?;

        match walk.ends {
            // The step before put its last node right here.
            Some((_, last)) if last == id => {}
            Some((_, last)) if is_new => self.extend_with(id, Expr::Variable(last)),
            Some((_, last)) => self.require([equal(Expr::Variable(last), Expr::Variable(id))]),
            None if is_new => {
                let labels = test.as_ref().and_then(plain_labels);
                test = test.filter(|_| labels.is_none());
                self.push(Op::NodeScan { node: id, labels: labels.unwrap_or_default() });
            }
            // It may come from an OPTIONAL MATCH that found nothing.
            None => self.require([not(is_null(Expr::Variable(id)))]),
        }

        walk.ends = Some((walk.ends.map_or(id, |(first, _)| first), id));
        walk.conditions.extend(self.content(id, test, node.properties.as_ref())?);
        walk.conditions.extend(self.optional(node.filter.as_deref())?);
        Ok(())
    }

    fn edge(
        &mut self,
        element: &PathElement,
        edge: &ast::EdgePattern,
        next: Option<&PathElement>,
        walk: &mut Walk,
    ) -> Lowered {
        let (first, from) = self.ends(walk);

        // An expansion always defines its edge, so a variable that has a value is compared with it.
        let named = self.element_id(element, edge.variable.as_ref())?;
        let id = if self.define(named) { named } else { self.fresh() };
        if id != named {
            walk.conditions.push(equal(Expr::Variable(id), Expr::Variable(named)));
        }

        let test = self.optional_label_test(&edge.labels, Holder::Edge)?;
        let types = test.as_ref().and_then(|test| self.plain_types(test));
        let test = test.filter(|_| types.is_none());

        let hops = self.hops(edge, id, walk)?;
        let direction = match edge.direction {
            Direction::LeftOrRight if self.bound.statement.dialect.is_cypher() => Direction::Any,
            direction => direction,
        };
        let to = self.destination(next)?;
        let (types, unique_in) = (types.unwrap_or_default(), walk.unique_in);
        self.push_expand(Expand { from, edge: id, to, types, direction, hops, unique_in });

        walk.ends = Some((first, to));
        walk.edges.push(id);
        self.edge_conditions(edge, id, test, walk)
    }

    fn hops(
        &mut self,
        edge: &ast::EdgePattern,
        id: VarId,
        walk: &mut Walk,
    ) -> Lowered<Option<Hops>> {
        let Some(written) = &edge.hops else { return Ok(None) };
        let mut hops = Hops { min: written.min.unwrap_or(1), max: written.max };

        let is_endless = hops.max.is_none() && walk.unique_in.is_none();
        if is_endless && self.has(Feature::WalkByDefault) {
            hops.max = Some(LONGEST_WALK);
            walk.conditions.push(self.is_within_node_count(id)?);
        }
        if self.has(Feature::ThirtyHops) {
            hops.max = hops.max.or(Some(LONGEST_KUZU_PATH));
        }
        Ok(Some(hops))
    }

    /// A scan of all nodes and one hop from them is a scan of the edges.
    fn push_expand(&mut self, expand: Expand) {
        let scans_all_nodes = |last: &mut Op| matches!(last, Op::NodeScan { node, labels } if *node == expand.from && labels.is_empty());
        let is_scan = expand.hops.is_none() && self.ops.pop_if(scans_all_nodes).is_some();
        self.push(if is_scan { Op::EdgeScan(expand) } else { Op::Expand(expand) });
    }

    /// `test` is what the expansion's types leave of the label expression.
    fn edge_conditions(
        &mut self,
        edge: &ast::EdgePattern,
        id: VarId,
        test: Option<LabelTest>,
        walk: &mut Walk,
    ) -> Lowered {
        let properties = edge.properties.as_ref();
        if edge.hops.is_none() {
            walk.conditions.extend(self.content(id, test, properties)?);
            walk.conditions.extend(self.optional(edge.filter.as_deref())?);
            return Ok(());
        }

        if let Some(filter) = &edge.filter {
            return unsupported(filter.span(), "WHERE in a relationship of variable length");
        }
        if test.is_none() && properties.is_none() {
            return Ok(());
        }

        // `id` is a list here, and each condition holds for all of it.
        let variable = self.fresh();
        for condition in self.content(variable, test, properties)? {
            let each = Box::new(Assignment { variable, value: Expr::Variable(id) });
            let (quantifier, condition) = (ListQuantifier::All, Box::new(condition));
            walk.conditions.push(Expr::Quantified { quantifier, each, condition });
        }
        Ok(())
    }

    /// The conditions on an element's labels and properties.
    fn content(
        &mut self,
        id: VarId,
        test: Option<LabelTest>,
        properties: Option<&Properties>,
    ) -> Lowered<Vec<Expr>> {
        let element = || Box::new(Expr::Variable(id));
        let mut conditions: Vec<Expr> =
            test.into_iter().map(|test| Expr::HasLabels { element: element(), test }).collect();
        if let Some(Properties::Map(map)) = properties {
            for (entry, written) in self.entries(&map.entries)?.into_iter().zip(&map.entries) {
                let property = Expr::Property { base: element(), key: entry.key };
                let parts = (property, ComparisonOperator::Equal, entry.value);
                let test = self.compared(parts, &[&written.value]);
                conditions.push(self.in_dialect(test));
            }
        }
        Ok(conditions)
    }

    /// minigdb lets a walk have one more relationship than the graph has nodes.
    fn is_within_node_count(&mut self, edges: VarId) -> Lowered<Expr> {
        let nodes = self.subquery(SubqueryKind::Count, |this| {
            let node = this.fresh();
            this.push(Op::NodeScan { node, labels: Vec::new() });
            Ok(None)
        })?;
        let longest = binary(nodes, BinaryOperator::Add, literal(1));
        Ok(compare(call("size", [Expr::Variable(edges)]), ComparisonOperator::LessOrEqual, longest))
    }
}
