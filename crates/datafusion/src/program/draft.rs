//! A pattern while it is gathered.

use std::collections::HashMap;

use super::chain::push_into_rounds;
use super::{Assignment, Link, NameTest, Pattern, Step, Way};
use crate::eval::function::internal::TRAIL_LENGTH;
use crate::eval::{Field, Operation, Term, Var};

#[derive(Default)]
pub(super) struct Draft {
    pub pattern: Pattern,
    /// Other names for its nodes and paths. They get their values after the pattern.
    aliases: Vec<Assignment>,
    /// What its conditions need beyond a row, such as subqueries.
    pub later: Vec<Step>,
    /// Whether a condition is the last thing that was added.
    pub is_filtered: bool,
    /// The nodes and relationships whose confidence has been counted.
    counted: Vec<Var>,
}

impl Draft {
    pub fn has_aliases(&self) -> bool {
        !self.aliases.is_empty()
    }

    pub fn add_alias(&mut self, variable: Var, value: Term) {
        self.aliases.push((variable, value));
    }

    fn is_new_node(&self, variable: Var) -> bool {
        self.pattern.nodes.iter().any(|node| node.0 == variable)
    }

    /// The IR joins by comparing an unnamed node with another. Here the two become one.
    pub fn add_condition(&mut self, condition: Term, is_unnamed: impl Fn(Var) -> bool) {
        let pair = condition
            .as_equality()
            .and_then(|(left, right)| left.as_variable().zip(right.as_variable()));
        match pair {
            Some((new, other)) if new != other && self.is_new_node(new) && is_unnamed(new) => {
                self.pattern.nodes.retain(|node| node.0 != new);
                self.add_alias(new, other.into());
            }
            _ => {
                self.is_filtered = true;
                self.pattern.conditions.push(condition);
            }
        }
    }

    pub fn take_uncounted(&mut self) -> (Vec<Var>, Vec<Link>) {
        let is_uncounted = |variable: &Var| !self.counted.contains(variable);
        let nodes: Vec<Var> =
            self.pattern.nodes.iter().map(|node| node.0).filter(is_uncounted).collect();
        let links: Vec<Link> =
            self.pattern.links.iter().filter(|link| is_uncounted(&link.edges())).cloned().collect();

        self.counted.extend(nodes.iter().copied().chain(links.iter().map(Link::edges)));
        (nodes, links)
    }

    pub fn into_steps(self) -> Vec<Step> {
        let Self { mut pattern, mut aliases, later, .. } = self;
        let values: HashMap<Var, Term> = aliases.iter().cloned().collect();
        let original = |mut variable: Var| {
            // The count ends a ring of aliases, which only a plan that was built by hand can have.
            for _ in 0..values.len() {
                let Some(source) = values.get(&variable).and_then(Term::as_variable) else { break };
                variable = source;
            }
            variable
        };
        let spelled_out = |variable: Var| match values.get(&original(variable)) {
            Some(path) if path.as_variable().is_none() => Some(path.clone()),
            _ => Some(original(variable).into()),
        };

        for link in &mut pattern.links {
            (link.from, link.to) = (original(link.from), original(link.to));
        }
        for term in
            pattern.conditions.iter_mut().chain(aliases.iter_mut().map(|alias| &mut alias.1))
        {
            term.substitute(spelled_out);
            term.rewrite(&mut count_without_path);
        }

        for condition in std::mem::take(&mut pattern.conditions) {
            if !pattern.implies(&condition) {
                place(condition, &mut pattern);
            }
        }
        let aliases = (!aliases.is_empty()).then_some(Step::Extend(aliases));
        [Step::Match(pattern)].into_iter().chain(aliases).chain(later).collect()
    }
}

impl Pattern {
    /// Whether the condition only says that an end of a link is not null, which no link matches anyway.
    pub(super) fn implies(&self, condition: &Term) -> bool {
        let (Operation::Not, [Term { operation: Operation::IsNull, operands, .. }]) =
            (&condition.operation, &condition.operands[..])
        else {
            return false;
        };
        operands[0]
            .as_variable()
            .is_some_and(|node| self.links.iter().any(|link| link.from == node || link.to == node))
    }
}

/// The length of a path needs none of its nodes.
fn count_without_path(term: &mut Term) {
    if let (Operation::Field(Field::Length), [path]) = (&term.operation, &term.operands[..])
        && matches!(path.operation, Operation::Path)
    {
        *term = Term::call(&TRAIL_LENGTH, &path.operands[1..]);
    }
}

/// Gives a condition to the part of the pattern that can meet it soonest.
fn place(condition: Term, pattern: &mut Pattern) {
    for (node, test) in &mut pattern.nodes {
        if let Some(further) = NameTest::of(&condition, *node) {
            return test.add(further);
        }
    }

    let is_met = pattern.links.iter_mut().any(|link| match &mut link.way {
        Way::Chain(chain) => push_into_rounds(&condition, chain),
        Way::Hop(_) => false,
    });
    if !is_met {
        pattern.conditions.push(condition);
    }
}
