//! MATCH: which paths are searched for, and what they may repeat.

use std::collections::{BTreeSet, HashMap};

use super::build::{and, call, equal, literal, not};
use super::pattern::Walk;
use super::{Lowered, Lowering, unsupported};
use crate::ast::{
    self, BinaryOperator, ListQuantifier, MatchMode, PathElement, PathMode, PathSearch,
};
use crate::bind::ValueType;
use crate::feature::Feature;
use crate::ir::{Expr, Op};
use crate::visit::Visit;

type Conditions<'q> = Vec<&'q ast::Expr>;

impl Lowering<'_> {
    pub(super) fn match_clause(&mut self, clause: &ast::Match) -> Lowered {
        if let Some(search) = &clause.search {
            return unsupported(search.span, "SEARCH");
        }
        let may_repeat_edges = clause.mode == Some(MatchMode::RepeatableElements)
            || self.has(Feature::WalkByDefault)
            || self.has(Feature::RepeatableByDefault);
        let unique_in = (!may_repeat_edges).then(|| self.uniqueness_group());
        let (shortest, plain): (Vec<&ast::PathPattern>, Vec<&ast::PathPattern>) = clause
            .paths
            .iter()
            .partition(|path| matches!(path.elements[..], [PathElement::Shortest(_)]));
        let (search_filters, last_filters) =
            self.share_filter(&shortest, clause.filter.as_ref())?;
        clause.paths.iter().try_for_each(|path| self.promise(&path.elements))?;

        self.optional_if(clause.optional, |this| {
            let mut conditions = Vec::new();
            for path in plain {
                let prefix = match (&path.prefix, &clause.keep) {
                    (Some(own), Some(_)) => return unsupported(own.span, "a prefix beside KEEP"),
                    (own, kept) => own.as_deref().or(kept.as_deref()),
                };
                conditions.extend(this.path(path, prefix, unique_in)?.1);
            }
            for (path, filters) in shortest.iter().zip(&search_filters) {
                let [PathElement::Shortest(call)] = &path.elements[..] else { continue };
                refuse_prefix(path)?;
                this.shortest_path(call, path.variable.as_ref(), filters)?;
            }
            this.require(conditions);
            last_filters.into_iter().try_for_each(|filter| this.filter(Some(filter)))
        })
    }

    /// shortestPath looks only among the paths that meet the WHERE. Gives the conditions for each
    /// call, and those that are about no call's path.
    fn share_filter<'q>(
        &self,
        shortest: &[&ast::PathPattern],
        filter: Option<&'q ast::Expr>,
    ) -> Lowered<(Vec<Conditions<'q>>, Conditions<'q>)> {
        match shortest {
            [] => return Ok((Vec::new(), Vec::from_iter(filter))),
            [_] => return Ok((vec![Vec::from_iter(filter)], Vec::new())),
            _ => {}
        }

        let mut owners = HashMap::new();
        for (index, path) in shortest.iter().enumerate() {
            let mut variables = BTreeSet::new();
            self.variables_of(&path.elements, &mut variables)?;
            variables.extend(path.variable.as_ref().map(|name| self.id(name)).transpose()?);
            // A condition on an end holds for all the paths between two ends, or for none.
            variables.retain(|id| {
                !self.bound.variables()[id.index()].value_type.overlaps(ValueType::NODE)
            });
            owners.extend(variables.into_iter().map(|variable| (variable, index)));
        }

        let (mut own, mut others) = (vec![Vec::new(); shortest.len()], Vec::new());
        for condition in filter.into_iter().flat_map(conjuncts) {
            let named = self.named_in(|named| named.visit_expr(condition));
            let mut calls = named.iter().filter_map(|variable| owners.get(variable));
            match calls.next() {
                None => others.push(condition),
                Some(first) if calls.all(|call| call == first) => own[*first].push(condition),
                _ => return unsupported(condition.span(), "a condition on two shortest paths"),
            }
        }
        Ok((own, others))
    }

    /// A pattern on its own. Gives its path.
    pub(super) fn pattern(&mut self, path: &ast::PathPattern) -> Lowered<Expr> {
        if let [PathElement::Shortest(call)] = &path.elements[..] {
            refuse_prefix(path)?;
            return self.shortest_path(call, path.variable.as_ref(), &[]);
        }
        let unique_in = (!self.has(Feature::RepeatableByDefault)).then(|| self.uniqueness_group());
        let (value, conditions) = self.path(path, path.prefix.as_deref(), unique_in)?;
        self.require(conditions);
        Ok(value)
    }

    fn uniqueness_group(&mut self) -> u32 {
        self.uniqueness_groups += 1;
        self.uniqueness_groups - 1
    }

    /// Gives the path, and the conditions that are still to be met.
    fn path(
        &mut self,
        path: &ast::PathPattern,
        prefix: Option<&ast::PathPrefix>,
        unique_in: Option<u32>,
    ) -> Lowered<(Expr, Vec<Expr>)> {
        let of_edge = prefix_of_edge(path)?;
        let prefix = prefix.or(of_edge);

        let mode = match prefix.and_then(|prefix| prefix.mode) {
            Some(PathMode::Simple) if self.has(Feature::SimpleIsAcyclic) => PathMode::Acyclic,
            mode => mode.unwrap_or(PathMode::Walk),
        };
        // An acyclic path is a trail, which keeps the search finite. A simple one need not be.
        let unique_in = match (mode, unique_in) {
            (PathMode::Trail | PathMode::Acyclic, None) => Some(self.uniqueness_group()),
            (PathMode::Simple, None) => {
                return unsupported(path.span, "SIMPLE under REPEATABLE ELEMENTS");
            }
            // So is a shortest walk.
            (_, None) if of_edge.is_some() => Some(self.uniqueness_group()),
            _ => unique_in,
        };
        let search =
            prefix.and_then(|prefix| prefix.search).filter(|&search| search != PathSearch::All);
        let walk = Walk { unique_in, is_searched: search.is_some(), ..Walk::default() };
        let follow = |this: &mut Self| {
            let (value, mut conditions) =
                this.whole_path(&path.elements, path.variable.as_ref(), walk)?;
            conditions.extend(this.repeats_no_node(mode, &value));
            conditions
                .extend((of_edge.is_some() && search.is_some()).then(|| leaves_its_start(&value)));
            Ok((value, conditions))
        };

        match search {
            None => follow(self),
            Some(search) => {
                let count = self.optional(prefix.and_then(|prefix| prefix.count.as_ref()))?;
                Ok((self.search(search, count, follow)?, Vec::new()))
            }
        }
    }

    /// What ACYCLIC and SIMPLE ask of a path. A simple one may end where it began.
    pub(super) fn repeats_no_node(&mut self, mode: PathMode, path: &Expr) -> Option<Expr> {
        if !matches!(mode, PathMode::Acyclic | PathMode::Simple) {
            return None;
        }

        Some(self.shared(call("nodes", [path.clone()]), |this, nodes| {
            if mode == PathMode::Acyclic {
                return this.all_differ(nodes);
            }
            let base = Box::new(nodes.clone());
            let but_last = Expr::Slice { base, from: None, to: Some(Box::new(literal(-1))) };
            and(this.all_differ(but_last), this.all_differ(call("tail", [nodes])))
        }))
    }

    fn all_differ(&mut self, list: Expr) -> Expr {
        let ((outer, one), (inner, other)) = (self.each_of(list.clone()), self.each_of(list));
        let occurs_once = Expr::Quantified {
            quantifier: ListQuantifier::Single,
            each: inner,
            condition: Box::new(equal(one, other)),
        };

        Expr::Quantified {
            quantifier: ListQuantifier::All,
            each: outer,
            condition: Box::new(occurs_once),
        }
    }

    pub(super) fn shortest_path(
        &mut self,
        call: &ast::ShortestPath,
        variable: Option<&ast::Name>,
        filters: &[&ast::Expr],
    ) -> Lowered<Expr> {
        let group = self.uniqueness_group();
        let search = if call.all { PathSearch::AllShortest } else { PathSearch::AnyShortest };
        self.search(search, None, |this| {
            let walk = Walk { unique_in: Some(group), is_searched: true, ..Walk::default() };
            let (path, mut conditions) = this.whole_path(&call.elements, variable, walk)?;
            for filter in filters {
                conditions.push(this.expr(filter)?);
            }
            Ok((path, conditions))
        })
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
}

/// The search or mode that an edge has after its `*`. It is that of the path, if that is one edge.
fn prefix_of_edge(path: &ast::PathPattern) -> Lowered<Option<&ast::PathPrefix>> {
    let mut ranges = path.elements.iter().filter_map(|element| match element {
        PathElement::Edge(edge) => edge.hops.as_deref(),
        _ => None,
    });
    let is_plain = |prefix: &ast::PathPrefix| prefix.search == Some(PathSearch::All);
    let Some((range, prefix)) =
        ranges.find_map(|range| Some((range, range.prefix.as_ref().filter(|it| !is_plain(it))?)))
    else {
        return Ok(None);
    };

    match (prefix.search, prefix.mode) {
        _ if path.elements.len() != 3 => unsupported(prefix.span, "this search in a longer path"),
        (None, Some(PathMode::Trail)) => Ok(Some(prefix)),
        (Some(PathSearch::AnyShortest | PathSearch::AllShortest), None)
            if range.min.unwrap_or(1) == 1 =>
        {
            Ok(Some(prefix))
        }
        _ => unsupported(range.span, "this search"),
    }
}

/// A breadth-first search has met its first node already, and so never ends there.
fn leaves_its_start(path: &Expr) -> Expr {
    let end = |function| call(function, [call("nodes", [path.clone()])]);
    not(equal(end("head"), end("last")))
}

fn refuse_prefix(shortest: &ast::PathPattern) -> Lowered {
    shortest
        .prefix
        .as_ref()
        .map_or(Ok(()), |prefix| unsupported(prefix.span, "a prefix before shortestPath"))
}

/// The operands of an AND, or else the one condition.
fn conjuncts(condition: &ast::Expr) -> Conditions<'_> {
    match condition {
        ast::Expr::Binary(run)
            if run.rest.iter().all(|step| step.operator == BinaryOperator::And) =>
        {
            std::iter::once(&run.first).chain(run.rest.iter().map(|step| &step.operand)).collect()
        }
        _ => vec![condition],
    }
}
