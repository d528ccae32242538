//! Gathers declarations in any order, and checks that they fit together.

use std::fmt;

use super::{Ontology, Owner};
use crate::bind::{Id, LabelId, ValueType};
use crate::words;

/// Why an ontology could not be read or built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct OntologyError {
    /// What is wrong.
    pub message: String,
    /// The line of the file, from 1. An ontology that is built in code has none.
    pub line: Option<usize>,
}

impl fmt::Display for OntologyError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.map_or(Ok(()), |line| write!(formatter, "line {line}: "))?;
        formatter.write_str(&self.message)
    }
}

/// A relationship type between two labels. Declare a type again for each further pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relationship {
    pub(super) name: String,
    /// `None` stands for any node.
    pub(super) ends: [Option<String>; 2],
    pub(super) transitive: bool,
    pub(super) symmetric: bool,
    pub(super) inverse: Option<String>,
}

impl Relationship {
    /// `(:from)-[:name]->(:to)`
    pub fn new(name: impl Into<String>, from: impl Into<String>, to: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ends: [Some(from.into()), Some(to.into())],
            transitive: false,
            symmetric: false,
            inverse: None,
        }
    }

    /// From `a` to `b` and from `b` to `c` implies from `a` to `c`.
    #[must_use]
    pub fn transitive(mut self) -> Self {
        self.transitive = true;
        self
    }

    /// It holds both ways.
    #[must_use]
    pub fn symmetric(mut self) -> Self {
        self.symmetric = true;
        self
    }

    /// The type that says the same in the other direction.
    #[must_use]
    pub fn inverse(mut self, name: impl Into<String>) -> Self {
        self.inverse = Some(name.into());
        self
    }
}

#[derive(Clone, Debug)]
pub(super) enum Declaration {
    Label {
        name: String,
        parent: Option<String>,
    },
    /// Labels that one node has together. They may have been declared before.
    LabelSet(Vec<String>),
    Relationship(Relationship),
    Property {
        owner: Option<String>,
        key: String,
        value_type: ValueType,
    },
    /// A label or a type that has more properties than are declared.
    Open(String),
    UnlistedLabels,
}

/// An [`Ontology`] in the making. A name may be used before it is declared.
#[derive(Clone, Debug)]
#[must_use]
pub struct OntologyBuilder {
    version: String,
    declarations: Vec<(Declaration, Option<usize>)>,
    pub(super) ignores_case: bool,
}

impl OntologyBuilder {
    pub(super) fn new(version: String) -> Self {
        Self { version, declarations: Vec::new(), ignores_case: false }
    }

    pub(super) fn declare(&mut self, declaration: Declaration, line: Option<usize>) {
        self.declarations.push((declaration, line));
    }

    fn with(mut self, declaration: Declaration) -> Self {
        self.declare(declaration, None);
        self
    }

    /// Declares a label.
    pub fn label(self, name: impl Into<String>) -> Self {
        self.with(Declaration::Label { name: name.into(), parent: None })
    }

    /// Declares a label whose nodes count as its parent's too, and have its properties.
    pub fn sublabel(self, name: impl Into<String>, parent: impl Into<String>) -> Self {
        self.with(Declaration::Label { name: name.into(), parent: Some(parent.into()) })
    }

    /// Declares a relationship type.
    pub fn relationship(self, relationship: Relationship) -> Self {
        self.with(Declaration::Relationship(relationship))
    }

    /// Declares a property of a label or of a relationship type.
    pub fn property(
        self,
        owner: impl Into<String>,
        key: impl Into<String>,
        value_type: ValueType,
    ) -> Self {
        self.with(Declaration::Property { owner: Some(owner.into()), key: key.into(), value_type })
    }

    /// Checks the declarations, and makes the ontology.
    ///
    /// # Errors
    /// If a label is declared twice or is its own ancestor, or a name is never declared.
    pub fn build(self) -> Result<Ontology, OntologyError> {
        let mut ontology = Ontology { version: Some(self.version.clone()), ..Ontology::default() };
        ontology.labels.ignores_case = self.ignores_case;
        ontology.types.ignores_case = self.ignores_case;
        ontology.keys.ignores_case = self.ignores_case;

        for step in [Ontology::add_names, Ontology::add_links] {
            for (declaration, line) in &self.declarations {
                step(&mut ontology, declaration)
                    .map_err(|message| OntologyError { message, line: *line })?;
            }
        }

        ontology.note_used_labels();
        ontology.number_families();
        self.refuse_cycles(&ontology)?;
        Ok(ontology)
    }

    /// A label in or below a cycle is under no root, and so got no number.
    fn refuse_cycles(&self, ontology: &Ontology) -> Result<(), OntologyError> {
        let labels = &ontology.labels.entries;
        let Some(stranded) = labels.iter().position(|(_, label)| label.family.is_empty()) else {
            return Ok(());
        };

        let ancestors = |start: usize| {
            std::iter::successors(Some(start), |&it| labels[it].1.parent.map(LabelId::index))
        };
        let in_cycle = ancestors(stranded).nth(labels.len()).unwrap_or(stranded);
        let last_declared = ancestors(in_cycle).take(labels.len()).max().unwrap_or(in_cycle);
        let name = &labels[last_declared].0;

        let declares_it = |(declaration, _): &&(Declaration, Option<usize>)| matches!(declaration, Declaration::Label { name: declared, .. } if declared == name);
        let line = self.declarations.iter().find(declares_it).and_then(|&(_, line)| line);
        Err(OntologyError { message: format!("the label `{name}` is its own ancestor"), line })
    }
}

impl Ontology {
    fn add_names(&mut self, declaration: &Declaration) -> Result<(), String> {
        match declaration {
            Declaration::Label { name, .. } if self.label_id(name).is_some() => {
                return Err(format!("the label `{name}` is declared twice"));
            }
            Declaration::Label { name, .. } => _ = self.labels.entry(name),
            Declaration::LabelSet(names) => {
                names.iter().for_each(|name| _ = self.labels.entry(name))
            }
            Declaration::Relationship(relationship) => _ = self.types.entry(&relationship.name),
            Declaration::UnlistedLabels => self.has_unlisted_labels = true,
            Declaration::Property { .. } | Declaration::Open(_) => {}
        }
        Ok(())
    }

    fn add_links(&mut self, declaration: &Declaration) -> Result<(), String> {
        match declaration {
            Declaration::Label { name, parent: Some(parent) } => self.add_parent(name, parent)?,
            Declaration::Label { .. } | Declaration::UnlistedLabels => {}
            Declaration::Open(name) => self.open_owners.extend(self.owners_named(name)),
            Declaration::LabelSet(names) => {
                let labels: Vec<LabelId> =
                    names.iter().filter_map(|name| self.label_id(name)).collect();
                names.iter().for_each(|name| self.labels.entry(name).companions.extend(&labels));
            }
            Declaration::Relationship(relationship) => self.add_relationship(relationship)?,
            Declaration::Property { owner, key, value_type } => {
                let owners = match owner {
                    None => vec![Owner::Any],
                    Some(name) => self.owners_named(name),
                };
                if let (Some(name), []) = (owner, &owners[..]) {
                    return Err(undeclared(
                        "label or relationship type",
                        name,
                        self.labels().chain(self.relationship_types()),
                    ));
                }
                self.keys.entry(key).extend(owners.into_iter().map(|owner| (owner, *value_type)));
            }
        }
        Ok(())
    }

    fn owners_named(&self, name: &str) -> Vec<Owner> {
        let label = self.label_id(name).map(Owner::Label);
        label.into_iter().chain(self.type_id(name).map(Owner::Type)).collect()
    }

    fn declared_label(&self, name: &str) -> Result<LabelId, String> {
        self.label_id(name).ok_or_else(|| undeclared("label", name, self.labels()))
    }

    fn add_parent(&mut self, name: &str, parent_name: &str) -> Result<(), String> {
        let (label, parent) = (self.declared_label(name)?, self.declared_label(parent_name)?);
        self.labels.entry(name).parent = Some(parent);
        self.labels.entry(parent_name).children.push(label);
        Ok(())
    }

    fn note_used_labels(&mut self) {
        let ends = self.types.entries.iter().flat_map(|(_, declared)| &declared.endpoints);
        let owners = self.keys.entries.iter().flat_map(|(_, owners)| owners);
        let owners = owners.map(|(owner, _)| owner).chain(&self.open_owners);
        let owning = owners.filter_map(|&owner| match owner {
            Owner::Label(label) => Some(label),
            _ => None,
        });

        for label in ends.flatten().flatten().copied().chain(owning) {
            self.labels.entries[label.index()].1.is_used = true;
        }
    }

    /// Numbers the labels so that each one's descendants come straight after it.
    fn number_families(&mut self) {
        let labels = &mut self.labels.entries;
        let mut pending: Vec<usize> =
            (0..labels.len()).filter(|&it| labels[it].1.parent.is_none()).collect();

        let mut walked = Vec::new();
        while let Some(next) = pending.pop() {
            labels[next].1.family = walked.len()..walked.len() + 1;
            pending.extend(labels[next].1.children.iter().map(|child| child.index()));
            walked.push(next);
        }

        for label in walked.into_iter().rev() {
            if let Some(parent) = labels[label].1.parent {
                let end = labels[label].1.family.end.max(labels[parent.index()].1.family.end);
                labels[parent.index()].1.family.end = end;
            }
        }
    }

    fn add_relationship(&mut self, relationship: &Relationship) -> Result<(), String> {
        let [from, to] = relationship
            .ends
            .each_ref()
            .map(|end| end.as_deref().map(|name| self.declared_label(name)).transpose());
        let own_id = Id::at(self.types.places[&*self.types.folded(&relationship.name)]);
        if let Some(name) = &relationship.inverse {
            let inverse = self
                .type_id(name)
                .ok_or_else(|| undeclared("relationship type", name, self.relationship_types()))?;
            for (one, other) in [(&relationship.name, inverse), (name, own_id)] {
                if self
                    .types
                    .entry(one)
                    .inverse
                    .replace(other)
                    .is_some_and(|earlier| earlier != other)
                {
                    return Err(format!("`{one}` has two inverses"));
                }
            }
        }
        let declared = self.types.entry(&relationship.name);
        declared.endpoints.push([from?, to?]);
        declared.transitive |= relationship.transitive;
        declared.symmetric |= relationship.symmetric;
        Ok(())
    }
}

fn undeclared<'k>(what: &str, name: &str, known: impl Iterator<Item = &'k str>) -> String {
    let hint = words::nearest(name, known).map(|near| format!("; did you mean `{near}`?"));
    format!("the {what} `{name}` is not declared{}", hint.unwrap_or_default())
}
