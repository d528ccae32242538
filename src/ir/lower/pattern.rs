//! Patterns as scans and expansions. Conditions follow once every variable that they may use has a
//! value; pushing them down is the engine's job.

use super::expr::{equal, not};
use super::{Lowered, Lowering, unsupported};
use crate::ast::{
    self, Direction, LabelExpr, ListQuantifier, MatchMode, PathElement, PathMode, PathSearch,
    Properties,
};
use crate::bind::{VarId, address};
use crate::ir::{Assignment, EdgeType, Expand, Expr, Hops, LabelTest, Op, Repeat};

/// A path as far as it has been followed.
#[derive(Default)]
struct Walk {
    /// Its first node and its last.
    ends: Option<(VarId, VarId)>,
    edges: Vec<VarId>,
    unique_in: Option<u32>,
    conditions: Vec<Expr>,
}

impl Lowering<'_> {
    pub(super) fn match_clause(&mut self, clause: &ast::Match) -> Lowered {
        if let Some(keep) = &clause.keep {
            return unsupported(keep.span, "one prefix for all the paths of a MATCH");
        }
        if clause.search.is_some() || !clause.yields.is_empty() {
            return unsupported(clause.span, "SEARCH or YIELD in MATCH");
        }
        let unique_in =
            (clause.mode != Some(MatchMode::RepeatableElements)).then(|| self.uniqueness_group());
        let (shortest, plain): (Vec<&ast::PathPattern>, Vec<&ast::PathPattern>) = clause
            .paths
            .iter()
            .partition(|path| matches!(path.elements[..], [PathElement::Shortest(_)]));
        if let ([_, second, ..], Some(_)) = (&shortest[..], &clause.filter) {
            return unsupported(second.span, "WHERE over two calls of shortestPath");
        }
        self.optional_if(clause.optional, |this| {
            let mut conditions = Vec::new();
            for path in plain {
                conditions.extend(this.path(path, unique_in)?.1);
            }
            // shortestPath looks only among the paths that meet the WHERE.
            for path in &shortest {
                let [PathElement::Shortest(call)] = &path.elements[..] else { continue };
                refuse_prefix(path)?;
                this.shortest_path(call, path.variable.as_ref(), clause.filter.as_ref())?;
            }
            this.require(conditions);
            this.filter(clause.filter.as_ref().filter(|_| shortest.is_empty()))
        })
    }

    /// A pattern on its own. Gives its path.
    pub(super) fn pattern(&mut self, path: &ast::PathPattern) -> Lowered<Expr> {
        if let [PathElement::Shortest(call)] = &path.elements[..] {
            refuse_prefix(path)?;
            return self.shortest_path(call, path.variable.as_ref(), None);
        }
        let group = self.uniqueness_group();
        let (value, conditions) = self.path(path, Some(group))?;
        self.require(conditions);
        Ok(value)
    }

    fn uniqueness_group(&mut self) -> u32 {
        self.uniqueness_groups += 1;
        self.uniqueness_groups - 1
    }

    pub(super) fn require(&mut self, conditions: impl IntoIterator<Item = Expr>) {
        conditions.into_iter().for_each(|condition| self.push(Op::Filter { condition }));
    }

    /// Gives the path, and the conditions that are still to be met.
    fn path(
        &mut self,
        path: &ast::PathPattern,
        mut unique_in: Option<u32>,
    ) -> Lowered<(Expr, Vec<Expr>)> {
        let prefix = path.prefix.as_deref();
        match prefix.and_then(|prefix| Some((prefix.mode?, prefix.span))) {
            None | Some((PathMode::Walk, _)) => {}
            Some((PathMode::Trail, _)) => {
                unique_in = unique_in.or_else(|| Some(self.uniqueness_group()))
            }
            Some((_, span)) => return unsupported(span, "ACYCLIC or SIMPLE"),
        }
        match prefix.and_then(|prefix| prefix.search).filter(|&search| search != PathSearch::All) {
            None => self.whole_path(&path.elements, path.variable.as_ref(), unique_in),
            Some(search) => {
                let count = self.optional(prefix.and_then(|prefix| prefix.count.as_ref()))?;
                Ok((
                    self.search(search, count, |this| {
                        this.whole_path(&path.elements, path.variable.as_ref(), unique_in)
                    })?,
                    Vec::new(),
                ))
            }
        }
    }

    pub(super) fn shortest_path(
        &mut self,
        call: &ast::ShortestPath,
        variable: Option<&ast::Name>,
        filter: Option<&ast::Expr>,
    ) -> Lowered<Expr> {
        let group = self.uniqueness_group();
        self.search(
            if call.all { PathSearch::AllShortest } else { PathSearch::AnyShortest },
            None,
            |this| {
                let (path, mut conditions) =
                    this.whole_path(&call.elements, variable, Some(group))?;
                conditions.extend(this.optional(filter)?);
                Ok((path, conditions))
            },
        )
    }

    fn search(
        &mut self,
        search: PathSearch,
        count: Option<Expr>,
        fill: impl FnOnce(&mut Self) -> Lowered<(Expr, Vec<Expr>)>,
    ) -> Lowered<Expr> {
        let (ops, path) = self.pipeline(|this| {
            let (path, conditions) = fill(this)?;
            this.require(conditions);
            Ok(path)
        })?;
        self.push(Op::Search { ops, path: path.clone(), search, count });
        Ok(path)
    }

    fn whole_path(
        &mut self,
        elements: &[PathElement],
        variable: Option<&ast::Name>,
        unique_in: Option<u32>,
    ) -> Lowered<(Expr, Vec<Expr>)> {
        let mut walk = Walk { unique_in, ..Walk::default() };
        self.elements(elements, &mut walk)?;
        let path = Expr::Path { start: self.ends(&mut walk).0, edges: walk.edges };
        self.name_path(variable, &path)?;
        Ok((path, walk.conditions))
    }

    pub(super) fn name_path(&mut self, name: Option<&ast::Name>, path: &Expr) -> Lowered {
        if let Some(name) = name {
            let variable = self.defining(name)?;
            self.push(Op::Extend { items: vec![Assignment { variable, value: path.clone() }] });
        }
        Ok(())
    }

    /// A path that does not start with a node starts at any.
    fn ends(&mut self, walk: &mut Walk) -> (VarId, VarId) {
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
    fn destination(&mut self, next: Option<&PathElement>) -> Lowered<VarId> {
        if let Some(element @ PathElement::Node(node)) = next {
            let id = self.element_id(element, node.variable.as_ref())?;
            if self.define(id) {
                return Ok(id);
            }
        }
        Ok(self.fresh())
    }

    fn elements(&mut self, elements: &[PathElement], walk: &mut Walk) -> Lowered {
        for (index, element) in elements.iter().enumerate() {
            let next = elements.get(index + 1);
            crate::stack::with_room(|| match element {
                PathElement::Node(node) => self.node(element, node, walk),
                PathElement::Edge(edge) => self.edge(element, edge, next, walk),
                PathElement::Group(group) if group.path.prefix.is_none() => {
                    let (before, edges_before) = (walk.ends, walk.edges.len());
                    self.elements(&group.path.elements, walk)?;
                    if let Some(name) = &group.path.variable {
                        let start = before.map_or(self.ends(walk).0, |(_, last)| last);
                        self.name_path(
                            Some(name),
                            &Expr::Path { start, edges: walk.edges[edges_before..].to_vec() },
                        )?;
                    }
                    walk.conditions.extend(self.optional(group.filter.as_ref())?);
                    Ok(())
                }
                PathElement::Quantified(quantified) => self.repeat(quantified, next, walk),
                _ => unsupported(element.span(), "this kind of pattern"),
            })?;
        }
        Ok(())
    }

    fn node(&mut self, element: &PathElement, node: &ast::NodePattern, walk: &mut Walk) -> Lowered {
        let id = self.element_id(element, node.variable.as_ref())?;
        let is_new = self.define(id);
        let mut test = node
            .labels
            .as_ref()
            .map(|labels| self.label_test(labels, (true, false)))
            .transpose()?;
        match walk.ends {
            Some((_, last)) if last == id => {}
            Some((_, last)) if is_new => self.push(Op::Extend {
                items: vec![Assignment { variable: id, value: Expr::Variable(last) }],
            }),
            Some((_, last)) => self.require(vec![equal(Expr::Variable(last), Expr::Variable(id))]),
            None if is_new => {
                let labels = test.as_ref().and_then(|test| {
                    listed(test, false)?
                        .iter()
                        .map(|test| if let LabelTest::Label(id) = test { Some(*id) } else { None })
                        .collect()
                });
                test = test.filter(|_| labels.is_none());
                self.push(Op::NodeScan { node: id, labels: labels.unwrap_or_default() });
            }
            None => self.require(vec![not(Expr::IsNull(Box::new(Expr::Variable(id))))]),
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
        let named = self.element_id(element, edge.variable.as_ref())?;
        let id = if self.define(named) { named } else { self.fresh() };
        walk.conditions
            .extend((id != named).then(|| equal(Expr::Variable(id), Expr::Variable(named))));
        let test = edge
            .labels
            .as_ref()
            .map(|labels| self.label_test(labels, (false, true)))
            .transpose()?;
        let types: Option<Vec<EdgeType>> = test
            .as_ref()
            .and_then(|test| listed(test, true)?.iter().map(|test| self.edge_type(test)).collect());
        let test = test.filter(|_| types.is_none());
        let hops =
            edge.hops.as_ref().map(|hops| Hops { min: hops.min.unwrap_or(1), max: hops.max });
        let direction = match edge.direction {
            Direction::LeftOrRight if self.bound.statement.dialect.is_cypher() => Direction::Any,
            direction => direction,
        };
        let to = self.destination(next)?;
        let expand = Expand {
            from,
            edge: id,
            to,
            types: types.unwrap_or_default(),
            direction,
            hops,
            unique_in: walk.unique_in,
        };
        let is_scan = expand.hops.is_none()
            && self
                .ops
                .pop_if(|last| *last == Op::NodeScan { node: from, labels: Vec::new() })
                .is_some();
        self.push(if is_scan { Op::EdgeScan(expand) } else { Op::Expand(expand) });
        walk.ends = Some((first, to));
        walk.edges.push(id);

        if edge.hops.is_none() {
            walk.conditions.extend(self.content(id, test, edge.properties.as_ref())?);
            walk.conditions.extend(self.optional(edge.filter.as_deref())?);
        } else if let Some(filter) = &edge.filter {
            return unsupported(filter.span(), "WHERE in a relationship of variable length");
        } else if test.is_some() || edge.properties.is_some() {
            let variable = self.fresh();
            for condition in self.content(variable, test, edge.properties.as_ref())? {
                let each = Box::new(Assignment { variable, value: Expr::Variable(id) });
                walk.conditions.push(Expr::Quantified {
                    quantifier: ListQuantifier::All,
                    each,
                    condition: Box::new(condition),
                });
            }
        }
        Ok(())
    }

    fn edge_type(&mut self, test: &LabelTest) -> Option<EdgeType> {
        let &LabelTest::Type(id) = test else { return None };
        let ontology = self.catalog.ontology.clone();
        let Some(declared) = ontology.declared_type(id) else {
            return Some(EdgeType { id, transitive: false, symmetric: false, inverse: None });
        };
        let inverse =
            declared.inverse.map(|inverse| self.catalog.edge_type(ontology.type_name(inverse)));
        Some(EdgeType {
            id,
            transitive: declared.transitive,
            symmetric: declared.symmetric,
            inverse,
        })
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
            conditions.extend(self.entries(&map.entries)?.into_iter().map(|entry| {
                equal(Expr::Property { base: element(), key: entry.key }, entry.value)
            }));
        }
        Ok(conditions)
    }

    fn repeat(
        &mut self,
        quantified: &ast::QuantifiedElement,
        next: Option<&PathElement>,
        walk: &mut Walk,
    ) -> Lowered {
        let (first, from) = self.ends(walk);
        let round_from = self.fresh();
        let mut round = Walk {
            ends: Some((round_from, round_from)),
            unique_in: walk.unique_in,
            ..Walk::default()
        };
        let (ops, round_to) = self.pipeline(|this| {
            this.elements(std::slice::from_ref(&quantified.element), &mut round)?;
            this.require(std::mem::take(&mut round.conditions));
            Ok(this.ends(&mut round).1)
        })?;
        let edges = self.fresh();
        let mut lists = vec![Assignment {
            variable: edges,
            value: Expr::List(round.edges.into_iter().map(Expr::Variable).collect()),
        }];
        for &(item, variable) in
            self.bound.notes.groups.get(&address(quantified)).into_iter().flatten()
        {
            self.define(variable);
            lists.push(Assignment { variable, value: Expr::Variable(item) });
        }
        let (to, hops) = (
            self.destination(next)?,
            Hops { min: quantified.quantifier.min, max: quantified.quantifier.max },
        );
        self.push(Op::Repeat(Repeat { from, to, hops, round_from, ops, round_to, lists }));
        walk.ends = Some((first, to));
        walk.edges.push(edges);
        Ok(())
    }

    /// `holder` says whether the element may be a node, and whether a relationship.
    pub(super) fn label_test(
        &mut self,
        labels: &LabelExpr,
        holder: (bool, bool),
    ) -> Lowered<LabelTest> {
        let each = |this: &mut Self, operands: &[LabelExpr]| {
            operands.iter().map(|operand| this.label_test(operand, holder)).collect::<Lowered<_>>()
        };
        crate::stack::with_room(|| {
            Ok(match labels {
                LabelExpr::Name(name) => match holder {
                    (true, false) => LabelTest::Label(self.catalog.label(name.as_str())),
                    (false, _) => LabelTest::Type(self.catalog.edge_type(name.as_str())),
                    _ => LabelTest::Or(vec![
                        self.label_test(labels, (true, false))?,
                        self.label_test(labels, (false, true))?,
                    ]),
                },
                LabelExpr::Any(_) => LabelTest::Any,
                LabelExpr::Not(not) => {
                    LabelTest::Not(Box::new(self.label_test(&not.operand, holder)?))
                }
                LabelExpr::And(all) => LabelTest::And(each(self, &all.operands)?),
                LabelExpr::Or(any) => LabelTest::Or(each(self, &any.operands)?),
                LabelExpr::Dynamic(dynamic) => {
                    self.features.insert("dynamic_labels");
                    LabelTest::Dynamic { names: self.boxed(&dynamic.value)?, any: dynamic.any }
                }
            })
        })
    }
}

/// The operands of an `Or` or an `And`, as asked, or else the one test.
fn listed(test: &LabelTest, is_choice: bool) -> Option<&[LabelTest]> {
    match test {
        LabelTest::Or(tests) => is_choice.then_some(tests),
        LabelTest::And(tests) => (!is_choice).then_some(tests),
        _ => Some(std::slice::from_ref(test)),
    }
}

fn refuse_prefix(shortest: &ast::PathPattern) -> Lowered {
    shortest
        .prefix
        .as_ref()
        .map_or(Ok(()), |prefix| unsupported(prefix.span, "a prefix before shortestPath"))
}
