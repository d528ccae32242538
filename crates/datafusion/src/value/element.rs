//! Nodes, relationships and paths.
//!
//! While a query runs, an element is only its id. It gets its content when it leaves the query, in
//! a result or as an argument of the caller's function.

use std::sync::{Arc, LazyLock};

use super::{Map, Text, Value};

/// Unique among the nodes, or among the relationships, of one graph.
pub(crate) type Id = i64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ElementKind {
    Node,
    Relationship,
}

impl ElementKind {
    pub fn value(self, id: Id) -> Value {
        match self {
            Self::Node => Value::Node(Node::with_id(id)),
            Self::Relationship => Value::Relationship(Relationship::with_id(id)),
        }
    }
}

impl Value {
    pub(crate) fn as_element(&self) -> Option<(ElementKind, Id)> {
        match self {
            Self::Node(node) => Some((ElementKind::Node, node.id)),
            Self::Relationship(relationship) => Some((ElementKind::Relationship, relationship.id)),
            _ => None,
        }
    }
}

static NO_PROPERTIES: LazyLock<Map> = LazyLock::new(Map::default);

/// A node, as it was when its query ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    id: Id,
    content: Option<Arc<(Vec<Text>, Map)>>,
}

impl Node {
    pub(crate) fn with_id(id: Id) -> Self {
        Self { id, content: None }
    }

    pub(crate) fn new(id: Id, labels: Vec<Text>, properties: Map) -> Self {
        Self { id, content: Some(Arc::new((labels, properties))) }
    }

    pub(super) fn has_content(&self) -> bool {
        self.content.is_some()
    }

    /// What `id()` gives for it.
    pub fn id(&self) -> i64 {
        self.id
    }

    /// Its labels.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.content.iter().flat_map(|content| &content.0).map(|label| &**label)
    }

    /// Its properties.
    pub fn properties(&self) -> &Map {
        self.content.as_ref().map_or(&NO_PROPERTIES, |content| &content.1)
    }
}

/// A relationship, as it was when its query ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Relationship {
    id: Id,
    content: Option<Arc<(Text, [Id; 2], Map)>>,
}

impl Relationship {
    pub(crate) fn with_id(id: Id) -> Self {
        Self { id, content: None }
    }

    pub(crate) fn new(id: Id, type_name: Text, ends: [Id; 2], properties: Map) -> Self {
        Self { id, content: Some(Arc::new((type_name, ends, properties))) }
    }

    pub(super) fn has_content(&self) -> bool {
        self.content.is_some()
    }

    /// What `id()` gives for it. That of an inferred relationship is negative.
    pub fn id(&self) -> i64 {
        self.id
    }

    /// Its type.
    pub fn type_name(&self) -> &str {
        self.content.as_ref().map_or("", |content| &content.0)
    }

    /// The id of the node where it starts.
    pub fn start(&self) -> i64 {
        self.content.as_ref().map_or(0, |content| content.1[0])
    }

    /// The id of the node where it ends.
    pub fn end(&self) -> i64 {
        self.content.as_ref().map_or(0, |content| content.1[1])
    }

    /// Its properties.
    pub fn properties(&self) -> &Map {
        self.content.as_ref().map_or(&NO_PROPERTIES, |content| &content.2)
    }
}

/// Nodes, and the relationships that lead from each to the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Path(Arc<(Vec<Node>, Vec<Relationship>)>);

impl Path {
    pub(crate) fn new(nodes: Vec<Node>, relationships: Vec<Relationship>) -> Self {
        Self(Arc::new((nodes, relationships)))
    }

    /// Its nodes, of which there is one more than of relationships.
    pub fn nodes(&self) -> &[Node] {
        &self.0.0
    }

    /// Its relationships. Each may point either way.
    pub fn relationships(&self) -> &[Relationship] {
        &self.0.1
    }

    /// A node, a relationship, a node, and so on.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Value> {
        let first = self.nodes().iter().take(1).cloned().map(Value::Node);
        let steps = self.relationships().iter().zip(self.nodes().iter().skip(1));
        first.chain(steps.flat_map(|(relationship, node)| {
            [Value::Relationship(relationship.clone()), Value::Node(node.clone())]
        }))
    }
}
