//! What the writing operators write.

use serde::{Deserialize, Serialize};

use super::{Expr, LabelTest};
use crate::bind::{KeyId, VarId};

/// Something to create.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum NewElement {
    /// A node.
    #[non_exhaustive]
    Node {
        /// Gets it.
        node: VarId,
        /// Each is a `Label` or is `Dynamic`.
        #[serde(with = "crate::stack")]
        labels: Vec<LabelTest>,
        /// A map.
        properties: Option<Expr>,
    },
    /// A relationship.
    #[non_exhaustive]
    Edge {
        /// Gets it.
        edge: VarId,
        /// The node where it starts.
        from: VarId,
        /// The node where it ends.
        to: VarId,
        /// A `Type`, or `Dynamic`.
        edge_type: LabelTest,
        /// A map.
        properties: Option<Expr>,
        /// Whether it has no direction, as in GQL. The plan then has the flag `undirected_edges`.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        undirected: bool,
    },
}

/// A change to a node or a relationship. A null element is passed over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Update {
    /// Sets a property. Null removes it.
    #[non_exhaustive]
    Property {
        /// Whose it is.
        element: Expr,
        /// Its key.
        key: KeyId,
        /// Its value.
        value: Expr,
    },
    /// Sets a property whose key is computed.
    #[non_exhaustive]
    DynamicProperty {
        /// Whose it is.
        element: Expr,
        /// A string.
        key: Expr,
        /// Its value.
        value: Expr,
    },
    /// Sets many properties.
    #[non_exhaustive]
    Properties {
        /// Whose they are.
        element: Expr,
        /// A map, a node or a relationship.
        value: Expr,
        /// Whether all others are removed.
        replace: bool,
    },
    /// Adds or removes labels, as the operator says.
    #[non_exhaustive]
    Labels {
        /// Whose they are.
        node: VarId,
        /// Each is a `Label` or is `Dynamic`.
        #[serde(with = "crate::stack")]
        labels: Vec<LabelTest>,
    },
}
