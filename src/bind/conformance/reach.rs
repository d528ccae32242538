//! Where relationships lead.

use super::possible::Possible;
use crate::ast::Direction;
use crate::bind::ontology::Owner;
use crate::bind::{Id, LabelId, Ontology, TypeId};

/// With more types than this, a relationship that names none is taken to lead anywhere.
const MAX_UNNAMED_TYPES: usize = 1000;

/// A longer chain is taken to be at least this long, and of any length from there.
const MAX_EXACT_HOPS: u64 = 16;

/// One relationship, or a chain of them, as it is read from left to right.
#[derive(Clone)]
pub(super) struct Hops {
    pub types: Possible,
    pub forwards: bool,
    pub backwards: bool,
    pub min: u64,
    pub max: Option<u64>,
}

impl Hops {
    pub fn new(types: Possible, direction: Direction, (min, max): (u64, Option<u64>)) -> Self {
        Self {
            types,
            forwards: direction != Direction::Left,
            backwards: direction != Direction::Right,
            min,
            max,
        }
    }

    pub fn reversed(&self) -> Self {
        Self { forwards: self.backwards, backwards: self.forwards, ..self.clone() }
    }

    /// The nodes at the far end, or nothing if no chain can start at `from`.
    pub fn reach(&self, from: &Possible, ontology: &Ontology) -> Option<Possible> {
        let max = self.max.filter(|_| self.min <= MAX_EXACT_HOPS).unwrap_or(u64::MAX);
        let mut frontier = from.clone();
        for _ in 0..self.min.min(MAX_EXACT_HOPS) {
            frontier = self.step(&frontier, ontology)?;
        }

        // Each round adds a label or is the last, and a set that grows too large is anything.
        let mut reached = frontier.clone();
        for _ in self.min.min(MAX_EXACT_HOPS)..max {
            let Some(next) = self.step(&frontier, ontology) else { break };
            let further = reached.or(&next);
            if further == reached {
                break;
            }
            (reached, frontier) = (further, next);
        }
        Some(reached)
    }

    /// The types that can join two such nodes in one hop.
    pub fn types_between(
        &self,
        left: &Possible,
        right: &Possible,
        ontology: &Ontology,
    ) -> Possible {
        let fitting = self
            .ends(ontology)
            .filter(|&(_, start, end)| left.allows(start, ontology) && right.allows(end, ontology));
        Possible::one_of(fitting.map(|(edge_type, ..)| Owner::Type(edge_type)).collect())
    }

    fn step(&self, from: &Possible, ontology: &Ontology) -> Option<Possible> {
        if self.candidates(ontology).is_empty() {
            return Some(Possible::default());
        }

        let fitting = self.ends(ontology).filter(|&(_, start, _)| from.allows(start, ontology));
        let ends: Vec<Owner> = fitting.map(|(.., end)| end).collect();
        (!ends.is_empty()).then(|| Possible::one_of(ends))
    }

    /// Empty if nothing is known of the relationship.
    pub fn candidates(&self, ontology: &Ontology) -> Vec<TypeId> {
        let count = ontology.relationship_types().len();
        if self.types.is_anything() && count <= MAX_UNNAMED_TYPES {
            return (0..count).map(TypeId::at).collect();
        }

        let as_type = |member: Owner| if let Owner::Type(id) = member { Some(id) } else { None };
        self.types.members().filter_map(as_type).collect()
    }

    /// Each type with the labels on its left and on its right.
    fn ends(&self, ontology: &Ontology) -> impl Iterator<Item = (TypeId, Owner, Owner)> {
        let owner = |label: Option<LabelId>| label.map_or(Owner::Any, Owner::Label);
        let declared = self
            .candidates(ontology)
            .into_iter()
            .filter_map(|id| Some((id, ontology.declared_type(id)?)));

        declared.flat_map(move |(id, declared)| {
            declared.endpoints.iter().flat_map(move |&[from, to]| {
                let forwards =
                    (self.forwards || declared.symmetric).then_some((id, owner(from), owner(to)));
                let backwards =
                    (self.backwards || declared.symmetric).then_some((id, owner(to), owner(from)));
                forwards.into_iter().chain(backwards)
            })
        })
    }
}
