//! Finds a pattern of single hops for one row, in the graph as the statement has left it so far.

use super::rows::{Emit, Writer};
use crate::eval::{Field, Term, Var};
use crate::program::{Hop, Link, NameTest, Pattern, Way};
use crate::stack::with_room;
use crate::value::{ElementKind, Id, Text, Value};
use crate::{Error, Result};

/// What is still to be found.
#[derive(Clone)]
struct Open<'p> {
    nodes: Vec<&'p (Var, NameTest)>,
    links: Vec<&'p Link>,
}

impl Open<'_> {
    fn test_of(&self, variable: Var) -> Option<&NameTest> {
        self.nodes.iter().find(|node| node.0 == variable).map(|node| &node.1)
    }

    fn has(&self, variable: Var) -> bool {
        self.test_of(variable).is_some() || self.links.iter().any(|link| link.edges() == variable)
    }

    fn without(&self, found: &[Var]) -> Self {
        let mut rest = self.clone();
        rest.nodes.retain(|node| !found.contains(&node.0));
        rest.links.retain(|link| !found.contains(&link.edges()));
        rest
    }
}

impl<'w> Writer<'w> {
    pub(super) fn find(&mut self, pattern: &Pattern, emit: Emit<'_, 'w>) -> Result<()> {
        self.complete(
            pattern,
            &Open { nodes: pattern.nodes.iter().collect(), links: pattern.links.iter().collect() },
            emit,
        )
    }

    fn complete(&mut self, pattern: &Pattern, open: &Open<'_>, emit: Emit<'_, 'w>) -> Result<()> {
        self.shared.go_on()?;
        if let Some(link) =
            open.links.iter().find(|link| !open.has(link.from) || !open.has(link.to))
        {
            return with_room(|| self.follow(pattern, open, link, emit));
        }
        if !open.nodes.is_empty() {
            return with_room(|| self.scan(pattern, open, emit));
        }

        for condition in pattern.uniqueness.iter().chain(&pattern.conditions) {
            if !self.evaluator().holds(condition)? {
                return Ok(());
            }
        }
        emit(self)
    }

    /// Tries each node for one variable. One whose property is known is best.
    fn scan(&mut self, pattern: &Pattern, open: &Open<'_>, emit: Emit<'_, 'w>) -> Result<()> {
        let (node, candidates) =
            match pattern.conditions.iter().find_map(|condition| known_property(condition, open)) {
                Some((node, key, value)) => {
                    let value = self.value(value)?;
                    (node, self.transaction.nodes_with(key, &value))
                }
                None => {
                    (open.nodes[0].0, self.transaction.store.nodes().map(|(id, _)| id).collect())
                }
            };

        let rest = open.without(&[node]);
        for id in candidates {
            if self.take_node(open, node, id)? {
                self.complete(pattern, &rest, emit)?;
            }
        }
        Ok(())
    }

    /// Whether the variable can be this node. An open one then is.
    fn take_node(&mut self, open: &Open<'_>, variable: Var, id: Id) -> Result<bool> {
        let Some(test) = open.test_of(variable) else {
            return Ok(self.bound_node(variable)? == Some(id));
        };
        let record = self.transaction.store.record(ElementKind::Node, id)?;
        let fits = !record.is_deleted && test.passes(&record.names);
        self.set(variable, ElementKind::Node.value(id));
        Ok(fits)
    }

    fn bound_node(&self, variable: Var) -> Result<Option<Id>> {
        match self.get(variable) {
            Value::Null => Ok(None),
            Value::Node(node) => Ok(Some(node.id())),
            other => Err(other.is_not("a node")),
        }
    }

    /// Tries each relationship at the end that has fewer.
    fn follow(
        &mut self,
        pattern: &Pattern,
        open: &Open<'_>,
        link: &Link,
        emit: Emit<'_, 'w>,
    ) -> Result<()> {
        let Way::Hop(hop) = &link.way else {
            return Err(Error::unsupported("a path of variable length in a MERGE"));
        };
        let bound = [link.from, link.to]
            .into_iter()
            .filter(|&end| !open.has(end))
            .map(|end| self.bound_node(end));
        let Some(bound) = bound.collect::<Result<Option<Vec<Id>>>>()? else { return Ok(()) };

        let store = &self.transaction.store;
        let mut candidates = Vec::new();
        for &edge in bound
            .iter()
            .map(|&node| store.relationships_at(node))
            .min_by_key(|edges| edges.len())
            .into_iter()
            .flatten()
        {
            candidates.extend(self.ways_along(hop, edge)?.map(|ends| (edge, ends)));
        }

        let rest = open.without(&[link.from, link.to, hop.edge]);
        for (edge, [from, to]) in candidates {
            let is_closed = link.from != link.to || from == to;
            if is_closed
                && self.take_node(open, link.from, from)?
                && self.take_node(open, link.to, to)?
            {
                self.set(hop.edge, ElementKind::Relationship.value(edge));
                self.complete(pattern, &rest, emit)?;
            }
        }
        Ok(())
    }

    /// The ends of a relationship, in each order in which the hop can take it.
    fn ways_along(&self, hop: &Hop, edge: Id) -> Result<impl Iterator<Item = [Id; 2]> + use<>> {
        let record = self.transaction.store.record(ElementKind::Relationship, edge)?;
        let has_type = hop.types.is_empty()
            || hop.types.iter().any(|wanted| record.names.contains(&wanted.name));
        let [forward, backward] = match record.is_undirected {
            true => [hop.direction.undirected; 2],
            false => [hop.direction.forward, hop.direction.backward],
        };

        let [start, end] = record.ends;
        let ways = [
            forward.then_some([start, end]),
            (backward && !(forward && start == end)).then_some([end, start]),
        ];
        Ok(ways.into_iter().flatten().filter(move |_| has_type))
    }
}

/// An open node, a key, and a value that can be computed now, if the condition says that they are equal.
fn known_property<'t>(condition: &'t Term, open: &Open<'_>) -> Option<(Var, &'t Text, &'t Term)> {
    let (one, other) = condition.as_equality()?;
    [(one, other), (other, one)].into_iter().find_map(|(property, value)| {
        let (node, Field::Property(key)) = property.as_field()? else { return None };
        let is_known = !value.variables().into_iter().any(|variable| open.has(variable));
        (is_known && open.test_of(node).is_some()).then_some((node, key, value))
    })
}
