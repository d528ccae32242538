//! Which of Neumann's reads are plain ones.

use super::Permission;
use crate::ast::neumann::NeumannKind;

/// What a command that changes nothing still needs. One that is not listed here is a report.
pub(super) fn permission_for(read: &NeumannKind) -> Option<Permission> {
    use NeumannKind as Kind;

    match read {
        // The graph and its schema
        Kind::NodeGet(_) | Kind::NodeList(_) | Kind::EdgeGet(_) | Kind::EdgeList(_) => None,
        Kind::Neighbors(_) | Kind::FindPath(_) | Kind::Algorithm(_) | Kind::Aggregate(_) => None,
        Kind::DescribeNode(_) | Kind::DescribeEdge(_) | Kind::Find(_) | Kind::EntityGet(_) => None,

        // Tables, vectors and places
        Kind::Select(_) | Kind::DescribeTable(_) | Kind::Embed(_) | Kind::Similar(_) => None,
        Kind::CountEmbeddings | Kind::SpatialCount => None,
        Kind::SpatialWithin(_) | Kind::SpatialNearest(_) => None,

        Kind::VaultGet(_) | Kind::VaultList(_) => Some(Permission::Vault),

        Kind::CacheGet(_)
        | Kind::SemanticGet(_)
        | Kind::BlobGet(_)
        | Kind::BlobInfo(_)
        | Kind::BlobLinks(_)
        | Kind::BlobVerify(_)
        | Kind::BlobMetaGet(_)
        | Kind::BlobsFor(_)
        | Kind::BlobsByTag(_)
        | Kind::BlobsWhere(_)
        | Kind::BlobsSimilar(_)
        | Kind::BlobsList(_) => Some(Permission::Stores),

        _ => Some(Permission::Show),
    }
}
