//! MATCH: which paths are searched for, and what they may repeat.

use super::build::{and, call, equal, literal};
use super::{Lowered, Lowering, unsupported};
use crate::ast::{self, ListQuantifier, MatchMode, PathElement, PathMode, PathSearch};
use crate::feature::Feature;
use crate::ir::{Expr, Op};

impl Lowering<'_> {
    pub(super) fn match_clause(&mut self, clause: &ast::Match) -> Lowered {
        if let Some(search) = &clause.search {
            return unsupported(search.span, "SEARCH");
        }
        let may_repeat_edges =
            clause.mode == Some(MatchMode::RepeatableElements) || self.has(Feature::WalkByDefault);
        let unique_in = (!may_repeat_edges).then(|| self.uniqueness_group());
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
                let prefix = match (&path.prefix, &clause.keep) {
                    (Some(own), Some(_)) => return unsupported(own.span, "a prefix beside KEEP"),
                    (own, kept) => own.as_deref().or(kept.as_deref()),
                };
                conditions.extend(this.path(path, prefix, unique_in)?.1);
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
        let (value, conditions) = self.path(path, path.prefix.as_deref(), Some(group))?;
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
            _ => unique_in,
        };
        let follow = |this: &mut Self| {
            let (value, mut conditions) =
                this.whole_path(&path.elements, path.variable.as_ref(), unique_in)?;
            conditions.extend(this.repeats_no_node(mode, &value));
            Ok((value, conditions))
        };

        match prefix.and_then(|prefix| prefix.search).filter(|&search| search != PathSearch::All) {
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
        filter: Option<&ast::Expr>,
    ) -> Lowered<Expr> {
        let group = self.uniqueness_group();
        let search = if call.all { PathSearch::AllShortest } else { PathSearch::AnyShortest };
        self.search(search, None, |this| {
            let (path, mut conditions) = this.whole_path(&call.elements, variable, Some(group))?;
            conditions.extend(this.optional(filter)?);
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

fn refuse_prefix(shortest: &ast::PathPattern) -> Lowered {
    shortest
        .prefix
        .as_ref()
        .map_or(Ok(()), |prefix| unsupported(prefix.span, "a prefix before shortestPath"))
}
