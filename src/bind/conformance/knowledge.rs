//! What is known of each element, in a form that can be taken back.

use std::collections::HashMap;

use super::Conformance;
use super::possible::Possible;
use crate::bind::VarId;

/// A node or a relationship, or a list of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Element {
    Variable(VarId),
    /// By the address of its pattern.
    Anonymous(usize),
    /// The node that is implied before the piece of a path at this address.
    Before(usize),
    /// The same after the last piece.
    After(usize),
    /// The nodes of the path that the variable holds.
    NodesOf(VarId),
    RelationshipsOf(VarId),
}

#[derive(Default)]
pub(super) struct Knowledge {
    /// Each element that has been seen, with the number of its first sighting.
    known: HashMap<Element, (Possible, usize)>,
    /// Each change, with what was known before it.
    trail: Vec<(Element, Possible)>,
}

impl Knowledge {
    pub fn of(&self, element: Element) -> Possible {
        self.known.get(&element).map(|(possible, _)| possible.clone()).unwrap_or_default()
    }

    pub fn see(&mut self, element: Element) -> &mut Possible {
        let sighting = self.known.len();
        &mut self.known.entry(element).or_insert((Possible::default(), sighting)).0
    }

    pub fn set(&mut self, element: Element, possible: Possible) {
        let current = self.see(element);
        if *current != possible {
            let before = std::mem::replace(current, possible);
            self.trail.push((element, before));
        }
    }

    /// Undoes the changes from `start` on, for the elements that were among the first `seen`.
    fn take_back(&mut self, start: usize, seen: usize) {
        let mut kept = Vec::new();

        for (element, before) in self.trail.split_off(start).into_iter().rev() {
            match self.known.get_mut(&element) {
                Some((possible, sighting)) if *sighting < seen => *possible = before,
                _ => kept.push((element, before)),
            }
        }
        self.trail.extend(kept.into_iter().rev());
    }
}

impl Conformance<'_, '_> {
    /// Runs `work` on a part that need not hold. It teaches only about the variables that it defines.
    pub(super) fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let seen = self.knowledge.known.len();
        self.tentatively(seen, work)
    }

    /// The same for one of several alternatives, which may each define the same variable.
    pub(super) fn alternative(&mut self, work: impl FnOnce(&mut Self)) {
        self.tentatively(usize::MAX, work);
    }

    fn tentatively<T>(&mut self, seen: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.knowledge.trail.len();
        let was_tentative = std::mem::replace(&mut self.is_tentative, true);

        let result = crate::stack::with_room(|| work(self));

        self.is_tentative = was_tentative;
        self.knowledge.take_back(start, seen);
        result
    }
}
