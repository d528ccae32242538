//! Labels and relationship types: whether they are declared, and how help spells them.

use super::Conformance;
use super::possible::Possible;
use crate::Span;
use crate::ast::{LabelExpr, Name};
use crate::bind::analysis::MAX_SUGGESTIONS;
use crate::bind::fixes::{respelling, spelled_key};
use crate::bind::ontology::Owner;
use crate::bind::{Fault, ValueType};
use crate::stack::with_room;
use crate::words::nearest;

/// How many names a message lists.
const MOST_LISTED: usize = 12;

/// What to say about a name that the ontology lacks.
pub(super) struct Advice {
    pub help: Option<String>,
    /// The name that was most likely meant, as a query must write it.
    pub spelling: Option<String>,
}

impl Conformance<'_, '_> {
    /// `holder` is what the name is asked of: a node, a relationship or either.
    pub(super) fn owner(&self, name: &str, holder: ValueType) -> Option<Owner> {
        match self.ontology.means_type(name, holder) {
            true => self.ontology.type_id(name).map(Owner::Type),
            false => self.ontology.label_id(name).map(Owner::Label),
        }
    }

    pub(super) fn named(&self, name: &str, holder: ValueType) -> Possible {
        Possible::one_of(self.owner(name, holder).into_iter().collect()).stated()
    }

    /// What an element that fits the labels is known to be.
    pub(super) fn stated_by(&self, labels: &LabelExpr, holder: ValueType) -> Possible {
        let part = |operand: &LabelExpr| with_room(|| self.stated_by(operand, holder));

        let stated = match labels {
            LabelExpr::Name(name) => Some(self.named(name.as_str(), holder)),
            LabelExpr::And(all) => {
                all.operands.iter().map(part).reduce(|one, other| one.and(&other, self.ontology))
            }
            LabelExpr::Or(any) => any.operands.iter().map(part).reduce(|one, other| one.or(&other)),
            LabelExpr::Not(_) | LabelExpr::Any(_) | LabelExpr::Dynamic(_) => None,
        };
        stated.unwrap_or_default()
    }

    /// Reports each name that is not declared, and gives whether all are known.
    pub(super) fn check_labels(&mut self, labels: &LabelExpr, holder: ValueType) -> bool {
        let operands = match labels {
            LabelExpr::Name(name) => return self.check_label(name, holder),
            LabelExpr::Any(_) => return true,
            LabelExpr::Dynamic(dynamic) => {
                self.expr(&dynamic.value);
                return false;
            }
            LabelExpr::Not(not) => std::slice::from_ref(&not.operand),
            LabelExpr::And(all) => &all.operands,
            LabelExpr::Or(any) => &any.operands,
        };

        let unknown =
            operands.iter().filter(|operand| !with_room(|| self.check_labels(operand, holder)));
        unknown.count() == 0
    }

    pub(super) fn check_label(&mut self, name: &Name, holder: ValueType) -> bool {
        self.check_label_at(name.as_str(), name.span, holder)
    }

    pub(super) fn check_label_at(&mut self, text: &str, span: Span, holder: ValueType) -> bool {
        let ontology = self.ontology;
        if self.owner(text, holder).is_some() {
            return true;
        }
        if ontology.has_unlisted_labels {
            return false;
        }

        let (fault, what, Advice { help, spelling }) = match ontology.means_type(text, holder) {
            true => {
                let advice = self.choices(text, ontology.relationship_types(), "the types are");
                (Fault::UnknownRelationshipType, "relationship type", advice)
            }
            false if holder.overlaps(ValueType::RELATIONSHIP) => {
                let names = ontology.labels().chain(ontology.relationship_types());
                (Fault::UnknownLabel, "label or type", self.choices(text, names, "the names are"))
            }
            false => {
                let advice = self.choices(text, ontology.labels(), "the labels are");
                (Fault::UnknownLabel, "label", advice)
            }
        };
        self.object(fault, span, format!("the ontology has no {what} `{text}`"), help);
        self.offer(spelling.and_then(|near| respelling(self.bound.statement, span, &near)));
        false
    }

    /// The name that was most likely meant, or else the valid ones.
    pub(super) fn choices<'n>(
        &self,
        wrong: &str,
        valid: impl Iterator<Item = &'n str>,
        lead: &str,
    ) -> Advice {
        if self.findings.diagnostics.len() >= MAX_SUGGESTIONS {
            return Advice { help: None, spelling: None };
        }

        let valid: Vec<&str> = valid.collect();
        let Some(near) = nearest(wrong, valid.iter().copied()) else {
            let help = (!valid.is_empty()).then(|| format!("{lead} {}", self.listed(&valid, ", ")));
            return Advice { help, spelling: None };
        };

        let spelled = self.spelled(near);
        let help = match spelled == near {
            true => format!("did you mean `{near}`?"),
            false => format!("did you mean {spelled}, with its backticks?"),
        };
        Advice { help: Some(help), spelling: Some(spelled) }
    }

    pub(super) fn listed(&self, names: &[&str], separator: &str) -> String {
        let shown: Vec<String> =
            names.iter().take(MOST_LISTED).map(|name| self.spelled(name)).collect();
        match names.len() - shown.len() {
            0 => shown.join(separator),
            more => format!("{} and {more} more", shown.join(separator)),
        }
    }

    /// A name as a query must write it.
    pub(super) fn spelled(&self, name: &str) -> String {
        spelled_key(name, self.bound.statement.dialect)
    }

    /// For a message: `` `Shop` `` or `` `Shop` or `Item` ``.
    pub(super) fn in_words(&self, possible: &Possible) -> String {
        let names: Vec<&str> =
            possible.members().filter_map(|owner| self.ontology.name_of(owner)).collect();
        match names.len() {
            0..=3 => format!("`{}`", names.join("` or `")),
            count => format!("`{}` or {} more", names[..2].join("`, `"), count - 2),
        }
    }
}
