//! Which variables a piece of the tree uses, and which of them have a value yet.

use std::collections::{BTreeSet, HashMap};
use std::convert::Infallible;
use std::ops::ControlFlow;

use super::{Lowered, Lowering, unsupported};
use crate::ast::{Name, PathElement};
use crate::bind::{Id, VarId, address};
use crate::visit::{Visit, skip_commands};

impl<'b> Lowering<'b> {
    pub(super) fn fresh(&mut self) -> VarId {
        self.variables.push(None);
        VarId::at(self.variables.len() - 1)
    }

    pub(super) fn id(&self, name: &Name) -> Lowered<VarId> {
        self.bound
            .notes
            .variables
            .get(&address(name))
            .map_or_else(|| unsupported(name.span, "this use of a variable"), |&id| Ok(id))
    }

    /// Whether it had no value before.
    pub(super) fn define(&mut self, id: VarId) -> bool {
        let is_of_outer_pattern =
            self.promised.get(&id).is_some_and(|&depth| depth < self.subquery_depth);
        let is_new = !is_of_outer_pattern && self.defined.insert(id);
        self.definitions.extend(is_new.then_some(id));
        is_new
    }

    /// Lets the variables that got their values after the first `kept` get them again.
    pub(super) fn forget_definitions(&mut self, kept: usize) {
        self.definitions.drain(kept..).for_each(|id| _ = self.defined.remove(&id));
    }

    pub(super) fn defining(&mut self, name: &Name) -> Lowered<VarId> {
        let id = self.id(name)?;
        self.define(id);
        Ok(id)
    }

    /// A pattern's conditions run after all of it, so a subquery in one may join on any of its
    /// variables, even one that comes later in the text.
    pub(super) fn promise(&mut self, elements: &[PathElement]) -> Lowered {
        let mut variables = BTreeSet::new();
        self.variables_of(elements, &mut variables)?;
        for variable in variables {
            self.promised.entry(variable).or_insert(self.subquery_depth);
        }
        Ok(())
    }

    /// Adds the variables that these elements show to the rest of the query.
    pub(super) fn variables_of(
        &self,
        elements: &[PathElement],
        found: &mut BTreeSet<VarId>,
    ) -> Lowered {
        for element in elements {
            let (name, inner) = match element {
                PathElement::Node(node) => (node.variable.as_ref(), &[][..]),
                PathElement::Edge(edge) => (edge.variable.as_ref(), &[][..]),
                PathElement::Group(group) => {
                    (group.path.variable.as_ref(), &group.path.elements[..])
                }
                PathElement::Shortest(shortest) => (None, &shortest.elements[..]),
                PathElement::Optional(optional) => (None, std::slice::from_ref(&optional.element)),
                PathElement::Quantified(quantified) => {
                    let groups = self.bound.notes.groups.get(&address(&**quantified));
                    found.extend(groups.into_iter().flatten().map(|&(_, list)| list));
                    continue;
                }
                PathElement::Alternation(choice) => {
                    for path in &choice.alternatives {
                        crate::stack::with_room(|| self.variables_of(&path.elements, found))?;
                    }
                    continue;
                }
                PathElement::Simplified(_) | PathElement::Hint(_) => continue,
            };
            found.extend(name.map(|name| self.id(name)).transpose()?);
            crate::stack::with_room(|| self.variables_of(inner, found))?;
        }
        Ok(())
    }

    /// The variables that are named in what `walk` visits.
    pub(super) fn named_in(
        &self,
        walk: impl FnOnce(&mut Named<'b>) -> ControlFlow<Infallible>,
    ) -> BTreeSet<VarId> {
        let mut named = Named { resolved: &self.bound.notes.variables, found: BTreeSet::new() };
        let ControlFlow::Continue(()) = walk(&mut named);
        named.found
    }
}

pub(super) struct Named<'b> {
    resolved: &'b HashMap<usize, VarId>,
    found: BTreeSet<VarId>,
}

impl<'ast> Visit<'ast> for Named<'_> {
    type Break = Infallible;

    skip_commands!();

    fn visit_name(&mut self, name: &'ast Name) -> ControlFlow<Infallible> {
        self.found.extend(self.resolved.get(&address(name)));
        ControlFlow::Continue(())
    }
}
