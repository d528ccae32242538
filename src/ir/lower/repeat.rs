//! The parts of a path that are repeated, or may be absent.

use std::collections::BTreeSet;

use super::build::{index, literal};
use super::pattern::Walk;
use super::{Lowered, Lowering};
use crate::ast::{self, PathElement};
use crate::bind::{VarId, address};
use crate::ir::{Assignment, Expr, Hops, Op, Repeat};

impl Lowering<'_> {
    pub(super) fn quantified(
        &mut self,
        quantified: &ast::QuantifiedElement,
        next: Option<&PathElement>,
        walk: &mut Walk,
    ) -> Lowered {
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

    /// Adds the variables that these elements show to the rest of the query.
    fn variables_of(&self, elements: &[PathElement], found: &mut BTreeSet<VarId>) -> Lowered {
        for element in elements {
            let (name, inner) = match element {
                PathElement::Node(node) => (node.variable.as_ref(), &[][..]),
                PathElement::Edge(edge) => (edge.variable.as_ref(), &[][..]),
                PathElement::Group(group) => {
                    (group.path.variable.as_ref(), &group.path.elements[..])
                }
                PathElement::Optional(optional) => (None, std::slice::from_ref(&optional.element)),
                PathElement::Quantified(quantified) => {
                    let groups = self.bound.notes.groups.get(&address(&**quantified));
                    found.extend(groups.into_iter().flatten().map(|&(_, list)| list));
                    continue;
                }
                _ => continue,
            };
            found.extend(name.map(|name| self.id(name)).transpose()?);
            crate::stack::with_room(|| self.variables_of(inner, found))?;
        }
        Ok(())
    }

    /// A `Repeat` whose `to` is yet to be chosen. Its first list holds the relationships.
    fn rounds(&mut self, element: &PathElement, hops: Hops, walk: &mut Walk) -> Lowered<Repeat> {
        let (_, from) = self.ends(walk);
        let round_from = self.fresh();
        let mut round = Walk {
            ends: Some((round_from, round_from)),
            unique_in: walk.unique_in,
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
