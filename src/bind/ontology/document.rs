//! Ontology files, in the shape that the crate graphforge-ontology reads.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_saphyr::Spanned;

use super::builder::Declaration;
use super::{Ontology, OntologyError, Relationship};
use crate::bind::ValueType;

/// Defines a part of a file. The keys after `ignoring` are allowed, and mean nothing to the binder.
macro_rules! part {
    ($name:ident { $($(#[$attribute:meta])* $field:ident: $ty:ty,)* } ignoring $($ignored:ident),*) => {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        #[allow(dead_code)]
        struct $name {
            $($(#[$attribute])* $field: $ty,)*
            $($ignored: Option<IgnoredAny>,)*
        }
    };
}

part!(Document {
    version: String,
    #[serde(default)] entity_types: Vec<Entity>,
    #[serde(default)] relation_types: Vec<Relation>,
    #[serde(default)] properties: Vec<Property>,
} ignoring ontology_id, description, constraints, migrations);

part!(Entity {
    name: Spanned<String>,
    parent: Option<String>,
} ignoring r#abstract, description);

part!(Relation {
    name: Spanned<String>,
    src: String,
    dst: String,
    inverse: Option<String>,
    semantic: Option<Flags>,
} ignoring description);

part!(Flags {
    #[serde(default)] transitive: bool,
    #[serde(default)] symmetric: bool,
} ignoring reflexive, functional, inverse_functional, acyclic);

part!(Property {
    owner: Spanned<String>,
    name: String,
    r#type: PropertyType,
    #[serde(default)] multivalued: bool,
} ignoring nullable, default_json, description);

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum PropertyType {
    Utf8,
    Int64,
    Float64,
    Bool,
    Duration,
    DateTime,
    List,
    Map,
    Spatial(IgnoredAny),
}

impl Ontology {
    /// Reads an ontology in the shape of the crate graphforge-ontology.
    ///
    /// ```
    /// let ontology = graphpeg::bind::Ontology::from_yaml("
    /// version: '1'
    /// entity_types: [{name: Person}, {name: Employee, parent: Person}]
    /// relation_types: [{name: MANAGES, src: Employee, dst: Employee}]
    /// properties: [{owner: Person, name: name, type: utf8}]
    /// ")?;
    /// assert!(ontology.label_id("Employee").is_some());
    /// # Ok::<(), graphpeg::bind::OntologyError>(())
    /// ```
    ///
    /// # Errors
    /// The first fault, with its line.
    pub fn from_yaml(text: &str) -> Result<Self, OntologyError> {
        let document: Document = serde_saphyr::from_str(text.trim_start_matches('\u{FEFF}'))
            .map_err(|error| {
                let line = error.location().map_or(1, |location| location.line().max(1) as usize);
                fault(&error.without_snippet().to_string(), line)
            })?;
        let line = |name: &Spanned<String>| Some(name.referenced.line() as usize);
        let mut builder = Self::builder(document.version);
        for Entity { name, parent, .. } in document.entity_types {
            builder.declare(Declaration::Label { name: name.value.clone(), parent }, line(&name));
        }
        for Relation { name, src, dst, inverse, semantic, .. } in document.relation_types {
            let (transitive, symmetric) =
                semantic.map_or((false, false), |flags| (flags.transitive, flags.symmetric));
            let relationship = Relationship {
                transitive,
                symmetric,
                inverse,
                ..Relationship::new(&name.value, src, dst)
            };
            builder.declare(Declaration::Relationship(relationship), line(&name));
        }
        for property in document.properties {
            let value_type = property.value_type();
            builder.declare(
                Declaration::Property {
                    owner: Some(property.owner.value.clone()),
                    key: property.name,
                    value_type,
                },
                line(&property.owner),
            );
        }
        builder.build()
    }

    /// Reads JSON of the shape that [`from_yaml`](Self::from_yaml) reads.
    ///
    /// # Errors
    /// The first fault, with its line.
    pub fn from_json(text: &str) -> Result<Self, OntologyError> {
        serde_json::from_str::<IgnoredAny>(text.trim_start_matches('\u{FEFF}'))
            .map_err(|error| fault(&error.to_string(), error.line()))?;
        // JSON is YAML, and the reader of YAML knows the line of each value.
        Self::from_yaml(text)
    }
}

/// Both readers end their messages with the place.
fn fault(message: &str, line: usize) -> OntologyError {
    let message = message.rsplit_once(" at line ").map_or(message, |(message, _)| message);
    OntologyError { message: message.to_owned(), line: Some(line) }
}

impl Property {
    fn value_type(&self) -> ValueType {
        let single = match self.r#type {
            PropertyType::Utf8 => ValueType::STRING,
            PropertyType::Int64 => ValueType::INTEGER,
            PropertyType::Float64 => ValueType::FLOAT,
            PropertyType::Bool => ValueType::BOOLEAN,
            PropertyType::Duration => ValueType::DURATION,
            PropertyType::DateTime => ValueType::TEMPORAL,
            PropertyType::List => ValueType::LIST,
            PropertyType::Map => ValueType::MAP,
            PropertyType::Spatial(_) => ValueType::POINT,
        };
        if self.multivalued { single.list() } else { single }
    }
}
