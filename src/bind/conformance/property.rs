//! Properties: whether their elements have them.

use super::Conformance;
use super::names::Advice;
use super::possible::Possible;
use crate::Span;
use crate::ast::{Expr, MapEntry, Name, Property};
use crate::bind::fixes::respelling;
use crate::bind::{Fault, ValueType, address};

/// How many of a key's owners the help names.
const MOST_OWNERS: usize = 3;

impl Conformance<'_, '_> {
    /// What the value is, if it is a node or a relationship or holds the properties of one.
    pub(super) fn holder(&self, base: &Expr) -> Option<Possible> {
        let base = match base {
            Expr::Call(call)
                if let [element] = &call.arguments[..]
                    && call.name.dotted().eq_ignore_ascii_case("properties") =>
            {
                element
            }
            _ => base,
        };

        let (value_type, possible) = (self.type_of(base), self.possible(base));
        let is_element = value_type.is_within(ValueType::ELEMENT)
            || (value_type.overlaps(ValueType::ELEMENT) && !possible.is_anything());
        is_element.then_some(possible)
    }

    pub(super) fn property_read(&mut self, property: &Property) {
        self.expr(&property.base);

        if self.bound.notes.chain_properties.contains(&address(property)) {
            self.key(&property.key, &self.possible(&property.base));
        } else if let Some(holder) = self.holder(&property.base)
            && let Some(declared) = self.key(&property.key, &holder)
        {
            self.findings.property_types.insert(address(property), declared);
        }
    }

    /// The entries of a pattern's map, or of one that SET writes.
    pub(super) fn property_map(&mut self, entries: &[MapEntry], holder: &Possible) {
        for entry in entries {
            self.expr(&entry.value);
            if let Some(declared) = self.key(&entry.key, holder) {
                self.check_value(entry.key.as_str(), declared, &entry.value);
            }
        }
    }

    /// Gives the key's declared type.
    pub(super) fn key(&mut self, key: &Name, holder: &Possible) -> Option<ValueType> {
        self.key_at(key.as_str(), key.span, holder)
    }

    pub(super) fn key_at(&mut self, key: &str, span: Span, holder: &Possible) -> Option<ValueType> {
        if self.probe.is_some_and(|offset| (span.start..=span.end).contains(&offset)) {
            let keys = self.ontology.property_keys();
            let own =
                keys.filter_map(|key| Some((key.to_owned(), self.declared_type(key, holder)?)));
            self.findings.probed_keys = own.collect();
        }

        let declared = self.declared_type(key, holder);
        let is_open =
            || self.ontology.open_owners().iter().any(|&owner| holder.allows(owner, self.ontology));
        if declared.is_none() && !is_open() {
            self.unknown_key(key, span, holder);
        }
        declared
    }

    fn declared_type(&mut self, key: &str, holder: &Possible) -> Option<ValueType> {
        let ontology = self.ontology;
        *self.declared_types.entry((ontology.key_id(key)?, holder.clone())).or_insert_with(|| {
            let own =
                ontology.owners(key).iter().filter(|&&(owner, _)| holder.allows(owner, ontology));
            own.map(|&(_, value_type)| value_type).reduce(ValueType::or)
        })
    }

    fn unknown_key(&mut self, key: &str, span: Span, holder: &Possible) {
        let ontology = self.ontology;
        let is_own = |key: &&str| {
            ontology.owners(key).iter().any(|&(owner, _)| holder.allows(owner, ontology))
        };

        let (subject, lead) = match holder.is_anything() {
            true => ("the ontology".to_owned(), "the properties are"),
            false => (self.in_words(holder), "its properties are"),
        };
        let Advice { help, spelling } =
            self.choices(key, ontology.property_keys().filter(is_own), lead);
        let help = help.or_else(|| self.other_owners(key));
        self.object(
            Fault::UnknownProperty,
            span,
            format!("{subject} has no property `{key}`"),
            help,
        );
        self.offer(spelling.and_then(|near| respelling(self.bound.statement, span, &near)));
    }

    fn other_owners(&self, key: &str) -> Option<String> {
        let owners = self.ontology.owners(key).iter().take(MOST_OWNERS);
        let owners = Possible::one_of(owners.map(|&(owner, _)| owner).collect());
        (!owners.is_anything()).then(|| format!("it is a property of {}", self.in_words(&owners)))
    }
}
