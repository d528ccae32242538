//! Relationships of variable length, and quantified patterns. Both are chains.

use graphpeg::ast::ListQuantifier;
use graphpeg::ir;

use super::compiler::{Compiler, Pipeline, var};
use super::{Chain, Hop, Link, NameTest, Pattern, Step, Way};
use crate::Result;
use crate::eval::{Field, Known, Operation, Term, Var};
use crate::value::Kind;

impl Compiler<'_> {
    /// The hop's variable gets the list of the relationships.
    pub(super) fn chain_of(
        &mut self,
        hop: Hop,
        min: u64,
        max: Option<u64>,
        is_unique: bool,
    ) -> Chain {
        let [from, edge, to] = [(); 3].map(|()| self.fresh());
        let trail = hop.edge;
        let round = Pattern {
            nodes: vec![(from, NameTest::ALWAYS), (to, NameTest::ALWAYS)],
            links: vec![Link { from, to, way: Way::Hop(Hop { edge, ..hop }) }],
            ..Pattern::default()
        };

        Chain {
            min,
            max,
            round: vec![Step::Match(round)],
            round_from: from,
            round_to: to,
            round_edges: vec![edge],
            lists: Vec::new(),
            trail,
            is_unique,
        }
    }

    pub(super) fn repeat(&mut self, repeat: &ir::Repeat) -> Result<()> {
        let (inner, lists) = self.within(Pipeline::default(), |this| {
            this.add_node(var(repeat.round_from));
            this.ops(&repeat.ops)?;
            this.assignments(&repeat.lists)
        })?;
        let (group, used) = inner.trails.groups.into_iter().next().unzip();

        let chain = Chain {
            min: repeat.hops.min,
            max: repeat.hops.max,
            round: inner.steps,
            round_from: var(repeat.round_from),
            round_to: var(repeat.round_to),
            round_edges: inner.trails.edges,
            lists,
            trail: self.fresh(),
            is_unique: group.is_some(),
        };
        for (variable, value) in &chain.lists {
            let items = value.operands.iter().map(|item| {
                item.as_variable()
                    .map(|edges| self.flat_edges.get(&edges).copied().unwrap_or(edges))
            });
            if matches!(value.operation, Operation::List)
                && items.eq(chain.round_edges.iter().copied().map(Some))
            {
                self.flat_edges.insert(*variable, chain.trail);
            }
        }

        // A round cannot see an alias, which gets its value after the pattern.
        let is_correlated = chain.variables().iter().any(|used| self.pipeline.own.contains(used));
        if is_correlated && self.draft().has_aliases() {
            self.finish_pattern()?;
        }

        let used = used.unwrap_or_default();
        let has_any_type = used.iter().any(|used| used.types.is_empty());
        let types =
            used.into_iter().filter(|_| !has_any_type).flat_map(|used| used.types).collect();
        let link =
            Link { from: var(repeat.from), to: var(repeat.to), way: Way::Chain(Box::new(chain)) };
        self.add_link(link, types, group);
        Ok(())
    }
}

/// Makes each round meet a condition such as `all(r IN relationships(p) WHERE r.open)`, so that no
/// path is followed in vain. Gives whether that leaves nothing to check.
pub(super) fn push_into_rounds(condition: &Term, chain: &mut Chain) -> bool {
    let (&Operation::Quantified(quantifier, item), [list, test]) =
        (&condition.operation, &condition.operands[..])
    else {
        return false;
    };
    let mut test = match quantifier {
        ListQuantifier::All => test.clone(),
        ListQuantifier::None => test.clone().negated(),
        _ => return false,
    };
    let (Some(Step::Match(round)), &[edge]) = (chain.round.first_mut(), &chain.round_edges[..])
    else {
        return false;
    };
    let Some(Link { to, way: Way::Hop(_), .. }) =
        round.links.iter().find(|link| link.edges() == edge)
    else {
        return false;
    };

    let is_trail = |term: &Term| term.as_variable() == Some(chain.trail);
    let (element, kind, is_whole) = match (&list.operation, &list.operands[..]) {
        _ if is_trail(list) => (edge, Kind::Relationship, true),
        (
            Operation::Builtin(function),
            [Term { operation: Operation::Path, operands: parts, .. }],
        ) if parts.iter().any(is_trail) => match function.name() {
            "relationships" => (edge, Kind::Relationship, parts.len() == 2),
            "nodes" => (*to, Kind::Node, false),
            _ => return false,
        },
        _ => return false,
    };
    if test.variables().iter().any(|used| *used != item) {
        return false;
    }

    test.substitute(|variable| (variable == item).then(|| element.into()));
    let is_safe = test.foresee(&OneElement(element, kind)).is_safe_condition();
    round.conditions.push(if is_safe { test } else { Term::new(Operation::TrueOnError, [test]) });
    is_safe && is_whole
}

pub(super) struct OneElement(pub Var, pub Kind);

impl Known for OneElement {
    fn variable(&self, variable: Var) -> Option<Kind> {
        (variable == self.0).then_some(self.1)
    }

    fn field(&self, _: Var, _: &Field) -> Option<Kind> {
        None
    }
}
