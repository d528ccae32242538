//! An ontology from a GQL graph type.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

use super::builder::Declaration;
use super::{Ontology, OntologyBuilder, OntologyError, Relationship};
use crate::ast::{
    CatalogName, CreateGraph, CreateGraphType, ElementType, Expr, GraphType, GraphTypeElement,
    GraphTypeSource, Name,
};
use crate::bind::ValueType;
use crate::visit::{self, Visit};
use crate::{Dialect, Source, Span};

impl Ontology {
    /// Reads one `CREATE GRAPH TYPE`, or a `CREATE GRAPH` that spells out its type. An undirected
    /// edge type is symmetric, and a type with a name and no labels has its name as its label.
    ///
    /// # Errors
    /// The first fault, with its line.
    pub fn from_gql(text: &str) -> Result<Self, OntologyError> {
        let text = text.trim_start_matches('\u{FEFF}');
        let source = Source::new("", text);
        let fault = |message: String, span: Span| OntologyError {
            message,
            line: Some(source.position(span.start).line),
        };
        let statement = crate::parse(text, Dialect::Gql)
            .map_err(|error| fault(error.diagnostic().message.clone(), error.span()))?;
        let mut found = GraphTypes(Vec::new());
        let ControlFlow::Continue(()) = found.visit_statement(&statement);
        let [(name, graph_type)] = found.0[..] else {
            return Err(fault(
                "expected one CREATE GRAPH TYPE that lists its node and edge types".to_owned(),
                statement.span,
            ));
        };
        if let Some(key) = repeated_property(graph_type) {
            return Err(fault(format!("the property `{key}` is declared twice"), key.span));
        }

        read(Self::builder(name.name.dotted()), graph_type)
            .map_err(|alias| fault(format!("no node type is called `{alias}`"), alias.span))?
            .build()
    }
}

struct GraphTypes<'ast>(Vec<(&'ast CatalogName, &'ast GraphType)>);

impl<'ast> Visit<'ast> for GraphTypes<'ast> {
    type Break = std::convert::Infallible;

    fn visit_expr(&mut self, _: &'ast Expr) -> ControlFlow<Self::Break> {
        ControlFlow::Continue(())
    }

    fn visit_create_graph(&mut self, node: &'ast CreateGraph) -> ControlFlow<Self::Break> {
        self.add(&node.name, &node.graph_type);
        visit::walk_create_graph(self, node)
    }

    fn visit_create_graph_type(&mut self, node: &'ast CreateGraphType) -> ControlFlow<Self::Break> {
        self.add(&node.name, &node.source);
        visit::walk_create_graph_type(self, node)
    }
}

impl<'ast> GraphTypes<'ast> {
    fn add(&mut self, name: &'ast CatalogName, source: &'ast GraphTypeSource) {
        if let GraphTypeSource::Inline(graph_type) = source {
            self.0.push((name, graph_type));
        }
    }
}

fn repeated_property(graph_type: &GraphType) -> Option<&Name> {
    graph_type.elements.iter().find_map(|element| {
        let content = match element {
            GraphTypeElement::Node(node) => &node.content,
            GraphTypeElement::Edge(edge) => &edge.content,
            _ => return None,
        };
        let mut seen = HashSet::new();
        let mut keys = content.properties.iter().flatten().map(|field| &field.name);
        keys.find(|key| !seen.insert(key.as_str()))
    })
}

/// Fails with an endpoint that names no node type.
fn read(mut builder: OntologyBuilder, graph_type: &GraphType) -> Result<OntologyBuilder, &Name> {
    let mut aliases: HashMap<&str, Option<String>> = HashMap::new();
    for element in &graph_type.elements {
        let GraphTypeElement::Node(node) = element else { continue };
        let labels = labels_of(&node.content, node.name.as_ref());
        for alias in node.name.iter().chain(&node.content.alias) {
            aliases.insert(alias.as_str(), labels.first().cloned());
        }
        declare_properties(&mut builder, &node.content, &labels);
        builder.declare(Declaration::LabelSet(labels), None);
    }
    for element in &graph_type.elements {
        let GraphTypeElement::Edge(edge) = element else { continue };
        let mut ends = [None, None];
        for (end, written) in ends.iter_mut().zip([&edge.source, &edge.target]) {
            let labels = labels_of(written, None);
            *end = match &written.alias {
                Some(alias) if labels.is_empty() => {
                    aliases.get(alias.as_str()).ok_or(alias)?.clone()
                }
                _ => labels.first().cloned(),
            };
            builder.declare(Declaration::LabelSet(labels), None);
        }
        let names = labels_of(&edge.content, edge.name.as_ref());
        declare_properties(&mut builder, &edge.content, &names);
        for name in names {
            let relationship = Relationship {
                name,
                ends: ends.clone(),
                transitive: false,
                symmetric: edge.undirected,
                inverse: None,
            };
            builder.declare(Declaration::Relationship(relationship), None);
        }
    }
    Ok(builder)
}

fn labels_of(content: &ElementType, type_name: Option<&Name>) -> Vec<String> {
    let labels: Vec<String> =
        content.key_labels.iter().flatten().chain(&content.labels).map(Name::to_string).collect();
    if labels.is_empty() { type_name.iter().map(ToString::to_string).collect() } else { labels }
}

fn declare_properties(builder: &mut OntologyBuilder, content: &ElementType, labels: &[String]) {
    let owners: Vec<Option<String>> =
        if labels.is_empty() { vec![None] } else { labels.iter().cloned().map(Some).collect() };
    for field in content.properties.iter().flatten() {
        for owner in owners.iter().cloned() {
            builder.declare(
                Declaration::Property {
                    owner,
                    key: field.name.to_string(),
                    value_type: ValueType::of(&field.value_type),
                },
                None,
            );
        }
    }
}
