//! Which tables each node and each hop of a pattern can come from, and what follows from that.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use graphpeg::ast::ComparisonOperator;

use super::Planner;
use crate::eval::{Operation, Term, Var};
use crate::graph::Part;
use crate::program::{Direction, Hop, Link, NameTest, Pattern, Way};
use crate::rule::Rule;

/// Relationships, and the way in which a hop takes them.
#[derive(Clone)]
pub(super) struct Taken {
    pub part: Arc<dyn Part>,
    pub is_turned: bool,
    /// A loop that is taken both ways counts once.
    pub skips_loops: bool,
}

impl Taken {
    /// The table at the link's `from` or its `to`, and how many rows that has.
    fn end(&self, side: usize) -> Option<(usize, u64)> {
        Some(self.part.layout()?.ends?[side ^ usize::from(self.is_turned)])
    }
}

pub(super) struct Narrowed<'p> {
    pattern: &'p Pattern,
    /// For the pattern's new nodes.
    pub nodes: HashMap<Var, Vec<Arc<dyn Part>>>,
    /// By the variable of each hop's relationship.
    pub hops: HashMap<Var, Vec<Taken>>,
    /// The tables that a node can be of, with their sizes, where the graph tells.
    tables: HashMap<Var, BTreeMap<usize, u64>>,
}

impl Planner {
    pub(super) fn narrowed<'p>(&self, pattern: &'p Pattern) -> Narrowed<'p> {
        let source = &self.environment.source;
        let nodes = HashMap::from_iter(
            pattern.nodes.iter().map(|(node, test)| (*node, source.nodes(test))),
        );
        let tables = nodes.iter().filter_map(|(&node, parts): (_, &Vec<Arc<dyn Part>>)| {
            Some((
                node,
                parts
                    .iter()
                    .map(|part| Some((part.layout()?.table, part.rows())))
                    .collect::<Option<_>>()?,
            ))
        });

        let hops = hops_of(pattern).map(|(_, hop)| (hop.edge, self.taken_by(hop))).collect();
        let mut narrowed = Narrowed { pattern, tables: tables.collect(), nodes, hops };
        while self.rules.has(Rule::TablePruning) && narrowed.prune() {}
        narrowed
    }

    fn taken_by(&self, hop: &Hop) -> Vec<Taken> {
        let types = match &hop.types[..] {
            [] => NameTest::ALWAYS,
            types => NameTest::Has(types.iter().map(|edge_type| edge_type.name.clone()).collect()),
        };
        let Direction { forward, backward, undirected } = hop.direction;
        let ways = [
            (true, false, forward),
            (true, true, backward),
            (false, false, undirected),
            (false, true, undirected),
        ];

        let of_way = |(is_directed, is_turned, _): (bool, bool, bool)| {
            let skips_loops = is_turned && (forward || !is_directed);
            let parts = self.environment.source.relationships(&types, is_directed);
            parts.into_iter().map(move |part| Taken { part, is_turned, skips_loops })
        };
        ways.into_iter().filter(|way| way.2).flat_map(of_way).collect()
    }
}

fn hops_of(pattern: &Pattern) -> impl Iterator<Item = (&Link, &Hop)> {
    pattern
        .links
        .iter()
        .filter_map(|link| if let Way::Hop(hop) = &link.way { Some((link, hop)) } else { None })
}

/// An inferred relationship is in no table.
fn stated_hops(pattern: &Pattern) -> impl Iterator<Item = &Link> {
    hops_of(pattern).filter(|(_, hop)| !hop.types.iter().any(|it| it.has_rules())).map(|it| it.0)
}

impl Narrowed<'_> {
    /// Drops what some neighbor rules out, and gives whether there was any.
    fn prune(&mut self) -> bool {
        let mut has_changed = false;
        for link in stated_hops(self.pattern) {
            for (side, node) in [link.from, link.to].into_iter().enumerate() {
                let Some(taken) = self.hops.get_mut(&link.edges()) else { continue };
                let (count, known) = (taken.len(), self.tables.get(&node));
                taken.retain(|it| {
                    it.end(side).zip(known).is_none_or(|(end, known)| known.contains_key(&end.0))
                });

                let ends: Option<BTreeMap<usize, u64>> =
                    taken.iter().map(|it| it.end(side)).collect();
                has_changed |= taken.len() < count || (ends.is_some() && ends.as_ref() != known);
                self.tables.extend(ends.map(|ends| (node, ends)));
            }
        }

        for (node, parts) in &mut self.nodes {
            let known = self.tables.get(node);
            parts.retain(|part| {
                part.layout().zip(known).is_none_or(|(it, known)| known.contains_key(&it.table))
            });
        }
        has_changed
    }

    /// How many nodes each node of the pattern may be, where that is known.
    pub fn domains(&self) -> HashMap<Var, f64> {
        let of_tables =
            self.tables.iter().map(|(&node, tables)| (node, tables.values().sum::<u64>()));
        let of_parts =
            self.nodes.iter().map(|(&node, parts)| (node, parts.iter().map(|it| it.rows()).sum()));
        of_tables.chain(of_parts).map(|(node, count)| (node, count as f64)).collect()
    }

    /// Whether some hop gives only such nodes as the pattern asks for here.
    pub fn is_implied(&self, node: Var) -> bool {
        let Some(known) = self.tables.get(&node) else { return false };
        stated_hops(self.pattern).any(|link| {
            let is_known = |side| {
                self.hops[&link.edges()]
                    .iter()
                    .all(|it| it.end(side).is_some_and(|end| known.contains_key(&end.0)))
            };
            (link.from == node && is_known(0)) || (link.to == node && is_known(1))
        })
    }

    /// Whether a condition that two relationships differ holds for every match of the rest.
    pub fn cannot_fail(&self, uniqueness: &Term) -> bool {
        let link = |edge: Var| stated_hops(self.pattern).find(|link| link.edges() == edge);
        let Some((Some(one), Some(other))) =
            as_inequality(uniqueness).map(|(one, other)| (link(one), link(other)))
        else {
            return false;
        };

        // If they were the same, their ends would be too: side by side, or crosswise.
        let table = |taken: &Taken| taken.part.layout().map(|layout| layout.table);
        [false, true].into_iter().all(|is_crossed| {
            let is_alike = |first: &Taken, second: &Taken| {
                table(first) == table(second) && (first.is_turned != second.is_turned) == is_crossed
            };
            let (firsts, seconds) = (&self.hops[&one.edges()], &self.hops[&other.edges()]);
            let (from, to) =
                if is_crossed { (other.to, other.from) } else { (other.from, other.to) };
            !firsts.iter().any(|first| seconds.iter().any(|second| is_alike(first, second)))
                || self.rules_out([(one.from, from), (one.to, to)])
        })
    }

    /// Whether no match has the same node for both variables of each pair.
    fn rules_out(&self, [(first, second), (third, fourth)]: [(Var, Var); 2]) -> bool {
        let merged = |node: Var| if node == first { second } else { node };
        let merged =
            |node: Var| if merged(node) == merged(third) { merged(fourth) } else { merged(node) };

        let has_no_loops = |link: &Link| {
            self.hops[&link.edges()]
                .iter()
                .all(|it| it.part.layout().is_some_and(|it| !it.has_loops))
        };
        let apart = stated_hops(self.pattern)
            .filter(|link| has_no_loops(link))
            .map(|link| (link.from, link.to));
        let mut apart = apart.chain(self.pattern.conditions.iter().filter_map(as_inequality));
        apart.any(|(one, other)| merged(one) == merged(other))
    }
}

/// The variables of `a <> b` or `NOT a = b`.
pub(super) fn as_inequality(condition: &Term) -> Option<(Var, Var)> {
    let (left, right) = match (&condition.operation, &condition.operands[..]) {
        (Operation::Compare(operators), [left, right])
            if operators[0] == ComparisonOperator::NotEqual =>
        {
            (left, right)
        }
        (Operation::Not, [operand]) => operand.as_equality()?,
        _ => return None,
    };
    left.as_variable().zip(right.as_variable())
}
