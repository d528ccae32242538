//! Path alternation: `|` and `|+|`.

use std::collections::BTreeSet;

use super::build::call;
use super::pattern::Walk;
use super::{Lowered, Lowering};
use crate::ast::{PathAlternation, PathElement, PathPattern, Value};
use crate::bind::VarId;
use crate::ir::{Assignment, Branch, Choice, Expr, Op};

impl Lowering<'_> {
    /// The columns are the two ends, the relationships, and every variable that is new.
    pub(super) fn alternation(&mut self, written: &PathAlternation, walk: &mut Walk) -> Lowered {
        let mut named = BTreeSet::new();
        for path in &written.alternatives {
            self.variables_of(&path.elements, &mut named)?;
        }
        named.retain(|variable| !self.defined.contains(variable));

        let branch = |path| self.alternative(path, &named, walk, !written.multiset);
        let branches = written.alternatives.iter().map(branch).collect::<Lowered<_>>()?;
        named.iter().for_each(|&variable| _ = self.define(variable));

        let [first, last, edges] = [(); 3].map(|()| self.fresh());
        self.push(Op::Choice(Choice {
            branches,
            columns: [first, last, edges].into_iter().chain(named).collect(),
            edges,
            unique_in: walk.unique_in,
            distinct: !written.multiset,
        }));
        walk.ends = Some((walk.ends.map_or(first, |(start, _)| start), last));
        walk.edges.push(edges);
        Ok(())
    }

    /// A variable that only other alternatives have is null.
    fn alternative(
        &mut self,
        path: &PathPattern,
        named: &BTreeSet<VarId>,
        before: &Walk,
        is_distinct: bool,
    ) -> Lowered<Branch> {
        let kept = self.definitions.len();
        let mut walk = Walk {
            ends: before.ends.map(|(_, last)| (last, last)),
            unique_in: before.unique_in,
            is_searched: before.is_searched,
            ..Walk::default()
        };

        let (ops, columns) = self.pipeline(|this| {
            this.elements(&path.elements, &mut walk)?;
            let (first, last) = this.ends(&mut walk);
            this.require(walk.conditions);

            let edges = this.fresh();
            let value = if is_distinct && !path.elements.iter().all(is_plain) {
                // Equal paths must have equal lists, however their patterns nest.
                call("relationships", [Expr::Path { start: first, edges: walk.edges }])
            } else {
                Expr::List(walk.edges.into_iter().map(Expr::Variable).collect())
            };

            let missing = named.iter().filter(|variable| !this.defined.contains(variable));
            let nulls =
                missing.map(|&variable| Assignment { variable, value: Expr::Literal(Value::Null) });
            this.extend(nulls.chain([Assignment { variable: edges, value }]).collect());
            Ok([first, last, edges].into_iter().chain(named.iter().copied()).collect())
        })?;

        self.forget_definitions(kept);
        Ok(Branch { condition: None, ops, columns })
    }
}

fn is_plain(element: &PathElement) -> bool {
    matches!(element, PathElement::Node(_) | PathElement::Edge(_))
}
