//! The parts of a path that are repeated, or may be absent.

use std::collections::BTreeSet;

use super::build::{index, literal};
use super::pattern::Walk;
use super::{Lowered, Lowering};
use crate::ast::{self, PathElement};
use crate::bind::{ValueType, address};
use crate::ir::{Assignment, Expr, Hops, Op, Repeat};
use crate::visit::Visit;

impl Lowering<'_> {
    pub(super) fn quantified(
        &mut self,
        quantified: &ast::QuantifiedElement,
        next: Option<&PathElement>,
        walk: &mut Walk,
    ) -> Lowered {
        if !walk.is_searched {
            self.scan_later_nodes(&quantified.element);
        }

        let hops = Hops { min: quantified.quantifier.min, max: quantified.quantifier.max };
        let mut repeat = self.rounds(&quantified.element, hops, walk)?;
        let groups = self.bound.notes.groups.get(&address(quantified));
        for &(item, variable) in groups.into_iter().flatten() {
            self.define(variable);
            repeat.lists.push(Assignment { variable, value: Expr::Variable(item) });
        }
        self.push_repeat(repeat, next, walk)
    }

    /// `?` is one round or none. Its variables hold that round's elements, or null.
    pub(super) fn questioned(
        &mut self,
        element: &PathElement,
        next: Option<&PathElement>,
        walk: &mut Walk,
    ) -> Lowered {
        let mut variables = BTreeSet::new();
        self.variables_of(std::slice::from_ref(element), &mut variables)?;
        variables.retain(|variable| !self.defined.contains(variable));
        let mut repeat = self.rounds(element, Hops { min: 0, max: Some(1) }, walk)?;

        let mut items = Vec::new();
        for variable in variables {
            let list = self.fresh();
            repeat.lists.push(Assignment { variable: list, value: Expr::Variable(variable) });
            items.push(Assignment { variable, value: index(Expr::Variable(list), literal(0)) });
        }
        self.push_repeat(repeat, next, walk)?;
        self.extend(items);
        Ok(())
    }

    /// A `Repeat` whose `to` is yet to be chosen. Its first list holds the relationships.
    fn rounds(&mut self, element: &PathElement, hops: Hops, walk: &mut Walk) -> Lowered<Repeat> {
        let (_, from) = self.ends(walk);
        self.promise(std::slice::from_ref(element))?;

        let round_from = self.fresh();
        let mut round = Walk {
            ends: Some((round_from, round_from)),
            unique_in: walk.unique_in,
            is_searched: walk.is_searched,
            ..Walk::default()
        };
        let (ops, round_to) = self.pipeline(|this| {
            this.elements(std::slice::from_ref(element), &mut round)?;
            this.require(std::mem::take(&mut round.conditions));
            Ok(this.ends(&mut round).1)
        })?;

        let edges = self.fresh();
        walk.edges.push(edges);
        let value = Expr::List(round.edges.into_iter().map(Expr::Variable).collect());
        let lists = vec![Assignment { variable: edges, value }];
        Ok(Repeat { from, to: from, hops, round_from, ops, round_to, lists })
    }

    /// A round may test a node that the pattern reaches only later, which must be chosen first.
    fn scan_later_nodes(&mut self, element: &PathElement) {
        for node in self.named_in(|named| named.visit_path_element(element)) {
            let is_node = self.bound.variables()[node.index()].value_type == ValueType::NODE;
            if is_node && self.promised.contains_key(&node) && self.define(node) {
                self.push(Op::NodeScan { node, labels: Vec::new() });
            }
        }
    }

    fn push_repeat(
        &mut self,
        repeat: Repeat,
        next: Option<&PathElement>,
        walk: &mut Walk,
    ) -> Lowered {
        let to = self.destination(next)?;
        self.push(Op::Repeat(Repeat { to, ..repeat }));
        walk.ends = Some((self.ends(walk).0, to));
        Ok(())
    }
}
