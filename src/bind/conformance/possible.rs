//! Which labels a node can have, or which types a relationship.

use std::rc::Rc;

use crate::bind::Ontology;
use crate::bind::ontology::Owner;

/// Beyond these sizes, too little is known to be worth the time.
const MAX_ALTERNATIVES: usize = 256;
const MAX_FACTS: usize = 16;

/// What an element is known to be. By default it can be anything.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Possible {
    /// All of them hold, and each says that the element is one of its members: `:A:B` is two
    /// facts, and `:A|B` one. Members are sorted.
    facts: Vec<Rc<[Owner]>>,
    /// Whether the query names a label, rather than implying one by a relationship.
    pub is_stated: bool,
}

impl Possible {
    pub fn one_of(mut members: Vec<Owner>) -> Self {
        members.sort_unstable();
        members.dedup();

        let is_known =
            (1..=MAX_ALTERNATIVES).contains(&members.len()) && !members.contains(&Owner::Any);
        Self { facts: if is_known { vec![members.into()] } else { Vec::new() }, is_stated: false }
    }

    pub fn stated(self) -> Self {
        Self { is_stated: !self.is_anything(), ..self }
    }

    /// Leaves out what a node of any kind could satisfy.
    pub fn without_markers(mut self, ontology: &Ontology) -> Self {
        self.facts.retain(|fact| !fact.iter().any(|&member| ontology.is_marker(member)));
        self.stated()
    }

    pub fn is_anything(&self) -> bool {
        self.facts.is_empty()
    }

    pub fn members(&self) -> impl Iterator<Item = Owner> {
        self.facts.iter().flat_map(|fact| fact.iter().copied())
    }

    /// Whether the element can have this label or type.
    pub fn allows(&self, owner: Owner, ontology: &Ontology) -> bool {
        self.is_anything() || self.members().any(|member| ontology.go_together(member, owner))
    }

    /// Whether the ontology has an element that is both.
    pub fn overlaps(&self, other: &Self, ontology: &Ontology) -> bool {
        other.is_anything() || other.members().any(|member| self.allows(member, ontology))
    }

    /// An element that is one or the other.
    pub fn or(&self, other: &Self) -> Self {
        if self.is_anything() || other.is_anything() {
            return Self::default();
        }

        let either = Self::one_of(self.members().chain(other.members()).collect());
        if self.is_stated && other.is_stated { either.stated() } else { either }
    }

    /// An element that is both. Labels that the ontology does not relate are taken as they come,
    /// since a node may have several.
    pub fn and(&self, other: &Self, ontology: &Ontology) -> Self {
        let mut facts = self.facts.clone();

        for new in &other.facts {
            let mut is_merged = false;
            for fact in &mut facts {
                let both = narrowed(fact, new, ontology);
                if !both.is_empty() {
                    (*fact, is_merged) = (both.into(), true);
                }
            }
            if !is_merged {
                facts.push(new.clone());
            }
        }

        match facts.len() > MAX_FACTS {
            true => {
                Self::one_of(facts.iter().flat_map(|fact| fact.iter().copied()).collect()).stated()
            }
            false => Self { facts, is_stated: self.is_stated || other.is_stated },
        }
    }
}

/// Of each two members that go together, the one that says more.
fn narrowed(ones: &[Owner], others: &[Owner], ontology: &Ontology) -> Vec<Owner> {
    let mut kept = Vec::new();

    for (members, against) in [(ones, others), (others, ones)] {
        let is_kept = |member: &&Owner| {
            against.iter().any(|&other| {
                ontology.go_together(**member, other)
                    && (**member == other || !ontology.is_kind_of(other, **member))
            })
        };
        kept.extend(members.iter().filter(is_kept));
    }

    kept.sort_unstable();
    kept.dedup();
    kept
}
