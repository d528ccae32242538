//! `MATCH (a:A), (b:B)` pairs every `a` with every `b`, unless something joins or narrows them.

use std::collections::HashMap;

use crate::ast::{
    BinaryOperator, Clause, Expr, LinearQuery, PathPattern, PredicateKind, Properties, Reflect,
};
use crate::lint::context::{Context, covers};
use crate::lint::nodes::Nodes;
use crate::lint::rule::{Group, Rule};
use crate::lint::shapes::keeps_rows;
use crate::{Diagnostic, Span};

pub(super) const RULE: Rule = Rule { code: "CartesianProduct", group: Group::Suspicious, check };

fn check(context: &Context<'_>) -> Vec<Diagnostic> {
    let mut found = Vec::new();

    for query in context.all::<LinearQuery>().filter(|query| has_several_patterns(query)) {
        let mut run = Run::default();
        for clause in query.clauses.iter() {
            if !run.take(context, clause) {
                found.extend(std::mem::take(&mut run).product());
            }
        }
        found.extend(run.product());
    }
    found
}

fn has_several_patterns(query: &LinearQuery) -> bool {
    let patterns =
        |clause: &Clause| if let Clause::Match(clause) = clause { clause.paths.len() } else { 0 };
    query.clauses.iter().map(patterns).sum::<usize>() > 1
}

/// Clauses in a row that only add to the rows or filter them.
#[derive(Default)]
struct Run {
    parts: Vec<Part>,
    /// By where the variable is defined, which a quantified pattern's list shares with its items.
    part_of: HashMap<Span, usize>,
}

/// A pattern between commas.
struct Part {
    span: Span,
    /// An earlier part that it shares a variable with, or itself.
    joined_to: usize,
    is_narrowed: bool,
}

impl Run {
    /// Gives whether the run goes on.
    fn take(&mut self, context: &Context<'_>, clause: &Clause) -> bool {
        let (condition, goes_on) = match clause {
            Clause::Match(clause) => {
                clause.paths.iter().for_each(|path| self.add(context, path));
                clause.search.iter().for_each(|search| self.narrow(context, search));
                (clause.filter.as_ref(), true)
            }
            Clause::With(with) => (with.filter.as_deref(), keeps_rows(context, &with.projection)),
            Clause::Filter(filter) => (Some(&filter.condition), true),
            Clause::Let(_) | Clause::Unwind(_) | Clause::For(_) => (None, true),
            _ => (None, false),
        };

        condition.into_iter().for_each(|condition| self.narrow_by(context, condition));
        goes_on
    }

    fn add(&mut self, context: &Context<'_>, path: &PathPattern) {
        let (index, nodes) = (self.parts.len(), Nodes::of(path));
        let is_narrowed =
            nodes.all::<Expr>().next().is_some() || nodes.all::<Properties>().next().is_some();
        self.parts.push(Part { span: path.span, joined_to: index, is_narrowed });

        for (_, variable) in context.variables_in(path) {
            match self.part_of.get(&variable.span) {
                Some(&other) => self.join(index, other),
                None if covers(path.span, variable.span) => {
                    _ = self.part_of.insert(variable.span, index)
                }
                // It has its value from an earlier clause.
                None => self.mark(index),
            }
        }
    }

    /// A test of a label says no more than the label in a pattern.
    fn narrow_by(&mut self, context: &Context<'_>, condition: &Expr) {
        let mut pending = vec![condition];
        while let Some(condition) = pending.pop() {
            match condition {
                Expr::Binary(run) if run.rest[0].operator == BinaryOperator::And => {
                    pending.extend(run.rest.iter().map(|step| &step.operand).chain([&run.first]));
                }
                Expr::Test(test) if matches!(test.predicate.kind, PredicateKind::Labeled(_)) => {}
                _ => self.narrow(context, condition),
            }
        }
    }

    fn narrow(&mut self, context: &Context<'_>, condition: &dyn Reflect) {
        for (_, variable) in context.variables_in(condition) {
            let is_computed = self.parts.first().is_some_and(|first| first.span < variable.span);
            match self.part_of.get(&variable.span) {
                Some(&part) => self.mark(part),
                // It may have been computed from any of the parts.
                None if is_computed => *self = Self::default(),
                None => {}
            }
        }
    }

    fn mark(&mut self, part: usize) {
        let root = self.root(part);
        self.parts[root].is_narrowed = true;
    }

    fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.root(one), self.root(other));
        let (first, second) = (one.min(other), one.max(other));
        self.parts[second].joined_to = first;
        self.parts[first].is_narrowed |= self.parts[second].is_narrowed;
    }

    fn root(&mut self, mut part: usize) -> usize {
        while self.parts[part].joined_to != part {
            self.parts[part].joined_to = self.parts[self.parts[part].joined_to].joined_to;
            part = self.parts[part].joined_to;
        }
        part
    }

    fn product(self) -> Option<Diagnostic> {
        let is_free =
            |(index, part): &(usize, &Part)| part.joined_to == *index && !part.is_narrowed;
        let mut free = self.parts.iter().enumerate().filter(is_free).map(|(_, part)| part.span);
        let (first, second) = (free.next()?, free.next()?);

        let finding = RULE.finding(
            second,
            "nothing joins this pattern to an earlier one, so the rows are their Cartesian product",
        );
        Some(
            finding
                .with_label(first, "each match of this")
                .with_help("connect them with a relationship, or narrow them with WHERE"),
        )
    }
}
