//! Shortest paths, and the other selectors.

use std::collections::BTreeSet;

use graphpeg::ast::PathSearch;
use graphpeg::ir::{Expr, Op};

use super::chain::OneElement;
use super::compiler::{Compiler, Pipeline};
use super::{Chain, Leg, Link, NameTest, Pattern, Search, Selector, Step, Way, variables_in};
use crate::eval::function::Builtin;
use crate::eval::{Field, Operation, Term, Var};
use crate::value::Kind;
use crate::{Error, Result};

/// A search keeps a distance for each round that a path must have.
const MAX_LEAST_ROUNDS: u64 = 10_000;

impl Compiler<'_> {
    pub(super) fn search(
        &mut self,
        ops: &[Op],
        path: &Expr,
        search: PathSearch,
        count: Option<&Expr>,
    ) -> Result<()> {
        let count = self.row_count(count)?.unwrap_or(1);
        let selector = match search {
            PathSearch::All => Selector { count: usize::MAX, by_groups: true },
            PathSearch::AllShortest | PathSearch::ShortestGroups => {
                Selector { count, by_groups: true }
            }
            _ => Selector { count, by_groups: false },
        };

        let start = Pipeline { confidence: self.pipeline.confidence, ..Pipeline::default() };
        let (inner, path) =
            self.within(start, |this| this.ops(ops).and_then(|()| this.expr(path)))?;
        let Pipeline { mut steps, own, trails, confidence, .. } = inner;

        // What comes before the pattern is about the row alone.
        let before = steps
            .iter()
            .take_while(|step| matches!(step, Step::Filter(_) | Step::Extend(_)))
            .count();
        self.pipeline.steps.extend(steps.drain(..before));

        if let Some(Step::Match(pattern)) = steps.first().filter(|_| is_searchable(&steps, &path)) {
            let (search, found) =
                self.legs(pattern.clone(), selector, !trails.groups.is_empty())?;
            steps.splice(..1, [Step::Search(Box::new(search)), Step::Match(found)]);
            self.pipeline.steps.extend(steps);
            self.pipeline.own.extend(own);
        } else {
            steps.push(select_among_all(path, selector)?);
            let outer = self.pipeline.confidence.take();
            let counted = confidence.filter(|_| confidence != outer);
            self.pair_with(
                Pipeline { steps, confidence: counted, ..Pipeline::default() },
                own,
                false,
            );
        }
        self.pipeline.confidence = confidence;

        // The selector has chosen before the other paths of the MATCH have their say.
        let mut conditions = Vec::new();
        for (group, used) in trails.groups {
            let earlier = self.pipeline.trails.groups.entry(group).or_default();
            conditions.extend(
                earlier.iter().flat_map(|old| used.iter().filter_map(|new| old.differs_from(new))),
            );
            earlier.extend(used);
        }
        self.push(Step::Filter(Term::all(conditions)));
        Ok(())
    }

    /// Cuts a pattern that is one line into its ends and the legs between them. Also gives a pattern
    /// of the nodes that the search finds, which fetches what is read from them.
    fn legs(
        &mut self,
        pattern: Pattern,
        selector: Selector,
        is_unique: bool,
    ) -> Result<(Search, Pattern)> {
        let inside = inner_variables(&pattern);
        let Pattern { mut nodes, links, conditions, .. } = pattern;
        let (start, end) = (links[0].from, links[links.len() - 1].to);
        let (mut conditions, mut on_ends): (Vec<Term>, Vec<Term>) = conditions
            .into_iter()
            .partition(|condition| !condition.variables().is_disjoint(&inside));

        // An equality picks few ends, and a search for those can stop early.
        let is_about_end = |condition: &Term| condition.variables().contains(&end);
        let is_picked = on_ends
            .iter()
            .any(|condition| is_about_end(condition) && condition.as_equality().is_some());
        let is_open = end != start && !is_picked && nodes.iter().any(|node| node.0 == end);
        let target = (!is_open).then_some(end);

        let mut found = Pattern::default();
        if is_open {
            found.conditions.extend(on_ends.extract_if(.., |condition| is_about_end(condition)));
        }
        let known =
            nodes.extract_if(.., |node| node.0 == start || Some(node.0) == target).collect();
        let ends = Pattern { nodes: known, conditions: on_ends, ..Pattern::default() };

        let (mut legs, last) = (Vec::new(), links.len() - 1);
        for (position, Link { to: node, way, .. }) in links.into_iter().enumerate() {
            let new_node = nodes.extract_if(.., |new| new.0 == node).next();
            let to = if new_node.is_some() { node } else { self.fresh() };
            if new_node.is_none() && (position < last || is_open) {
                conditions.push(Term::from(to).equals(node));
            }

            legs.push(match way {
                Way::Chain(chain) => Leg { chain: *chain, to, is_single: false },
                Way::Hop(hop) => {
                    let edge = hop.edge;
                    let mut chain = self.chain_of(hop, 1, Some(1), is_unique);
                    let own =
                        take_own(&mut conditions, edge, Kind::Relationship, chain.round_edges[0]);
                    chain.round.extend(own.into_iter().map(Step::Filter));
                    (chain.trail, chain.lists) =
                        (self.fresh(), vec![(edge, chain.round_edges[0].into())]);
                    Leg { chain, to, is_single: true }
                }
            });

            if let Some((node, test)) = new_node {
                // One plain path to each node costs less than to sift the ends first.
                if last == 0 && selector.count == 1 && !selector.by_groups && conditions.is_empty()
                {
                    found.nodes.push((node, test));
                    continue;
                }
                let own = if node == end { &mut found.conditions } else { &mut conditions };
                legs.extend(self.stop_at(node, test, own));
                found.nodes.push((node, NameTest::ALWAYS));
            }
        }

        if legs.iter().fold(0, |sum: u64, leg| sum.saturating_add(leg.chain.min)) > MAX_LEAST_ROUNDS
        {
            let message =
                format!("the least length of a shortest path may be {MAX_LEAST_ROUNDS} at most");
            return Err(Error::too_large(message).at_compile_time());
        }
        Ok((Search { start, end: target, ends, legs, conditions, selector }, found))
    }

    /// A leg of no length that only such nodes pass, if anything is asked of the node.
    fn stop_at(&mut self, node: Var, test: NameTest, conditions: &mut Vec<Term>) -> Option<Leg> {
        let here = self.fresh();
        let conditions = take_own(conditions, node, Kind::Node, here);
        if test == NameTest::ALWAYS && conditions.is_empty() {
            return None;
        }

        let chain = Chain {
            min: 1,
            max: Some(1),
            round: vec![Step::Match(Pattern {
                nodes: vec![(here, test)],
                conditions,
                ..Pattern::default()
            })],
            round_from: here,
            round_to: here,
            round_edges: Vec::new(),
            lists: Vec::new(),
            trail: self.fresh(),
            is_unique: false,
        };
        Some(Leg { chain, to: self.fresh(), is_single: true })
    }
}

/// Takes out the conditions that are about this element alone, and puts them to `stand_in`.
fn take_own(conditions: &mut Vec<Term>, element: Var, kind: Kind, stand_in: Var) -> Vec<Term> {
    let is_own = |condition: &mut Term| {
        condition.variables() == BTreeSet::from([element])
            && condition.foresee(&OneElement(element, kind)).is_safe_condition()
    };

    let mut own: Vec<Term> = conditions.extract_if(.., is_own).collect();
    own.iter_mut().for_each(|term| {
        term.substitute(|variable| (variable == element).then(|| stand_in.into()))
    });
    own
}

/// What differs among the paths between two ends.
fn inner_variables(pattern: &Pattern) -> BTreeSet<Var> {
    let (first, last) = (pattern.links.first(), pattern.links.last());
    let is_end = |variable| {
        first.is_some_and(|link| link.from == variable)
            || last.is_some_and(|link| link.to == variable)
    };
    pattern.variables().into_iter().filter(|&variable| !is_end(variable)).collect()
}

/// Whether the steps are one line of links, and then only what may as well follow the choice.
fn is_searchable(steps: &[Step], path: &Term) -> bool {
    let [Step::Match(pattern), later @ ..] = steps else { return false };
    let (links, mut inside) = (&pattern.links, inner_variables(pattern));

    let is_line = links.windows(2).all(|two| two[0].to == two[1].from)
        && pattern
            .nodes
            .iter()
            .all(|node| links.iter().any(|link| [link.from, link.to].contains(&node.0)));
    let is_the_path = matches!(path.operation, Operation::Path)
        && path.operands[1..]
            .iter()
            .map(Term::as_variable)
            .eq(links.iter().map(|link| Some(link.edges())));
    let has_free_rounds = links.iter().all(|link| match &link.way {
        Way::Chain(chain) => chain.variables().is_disjoint(&inside),
        Way::Hop(_) => true,
    });

    let may_follow = later.iter().all(|step| match step {
        Step::Extend(items) => {
            let derived = items.iter().filter(|item| !item.1.variables().is_disjoint(&inside));
            inside.extend(Vec::from_iter(derived.map(|item| item.0)));
            true
        }
        Step::Filter(_)
        | Step::Nested {
            purpose: super::Purpose::Exists { .. } | super::Purpose::Summary(..),
            ..
        } => variables_in(std::slice::from_ref(step)).is_disjoint(&inside),
        _ => false,
    });
    !links.is_empty() && is_line && is_the_path && has_free_rounds && may_follow
}

/// For any other pattern, all paths are found and then ranked.
fn select_among_all(path: Term, selector: Selector) -> Result<Step> {
    let call = |name: &str, argument: Term| {
        Builtin::named(name)
            .map(|builtin| Term::call(builtin, [argument]))
            .ok_or_else(|| Error::internal(name))
    };
    let nodes = call("nodes", path.clone())?;
    let groups = vec![call("head", nodes.clone())?, call("last", nodes)?];
    Ok(Step::Select { groups, length: path.field(Field::Length), selector })
}
