//! What each of Neumann's commands may do, and the graph's names in it.

use super::{Access, Summary};
use crate::ast::{
    AlgorithmOption, BatchField, BatchKind, ElementKind, EmbedAction, FindTarget, Name, NeumannKind,
};
use crate::words::is_among;

pub(crate) fn access(command: &NeumannKind) -> Access {
    use NeumannKind::*;
    match command {
        // With a path it writes a file on the server.
        BlobGet(get) if get.path.is_some() => Access::Write,
        Embed(embed) => match embed.action {
            EmbedAction::Get(_) => Access::Read,
            EmbedAction::BuildIndex => Access::Schema,
            EmbedAction::Store(_) | EmbedAction::Delete(_) | EmbedAction::Batch(_) => Access::Write,
        },
        ShowTables | DescribeTable(_) | DescribeNode(_) | DescribeEdge(_) | NodeGet(_)
        | NodeList(_) | EdgeGet(_) | EdgeList(_) | Neighbors(_) | FindPath(_) | NodeIndexShow
        | EdgeIndexShow | ConstraintGet(_) | ConstraintList | ShowEmbeddings(_)
        | ShowVectorIndex | CountEmbeddings | SpatialWithin(_) | SpatialNearest(_)
        | SpatialCount | EntityGet(_) | VaultGet(_) | VaultList(_) | CacheStats | CacheGet(_)
        | SemanticGet(_) | BlobInfo(_) | BlobLinks(_) | BlobVerify(_) | BlobStats
        | BlobMetaGet(_) | BlobsFor(_) | BlobsByTag(_) | BlobsWhere(_) | BlobsSimilar(_)
        | BlobsList(_) | Checkpoints(_) | ChainHistory(_) | ChainSimilar(_) | ChainDrift(_)
        | ChainHeight | ChainTip | ChainBlock(_) | ChainVerify | GlobalCodebook
        | LocalCodebook(_) | AnalyzeCodebook | ClusterStatus | ClusterNodes | ClusterLeader
        | Select(_) | Algorithm(_) | Aggregate(_) | Similar(_) | Find(_) | BlobGet(_) => {
            Access::Read
        }
        NodeCreate(_) | NodeDelete(_) | EdgeCreate(_) | EdgeDelete(_) | SpatialInsert(_)
        | SpatialDelete(_) | EntityCreate(_) | EntityUpdate(_) | EntityDelete(_)
        | EntityConnect(_) | VaultSet(_) | VaultDelete(_) | VaultRotate(_) | CacheInit
        | CacheClear | CacheEvict(_) | CachePut(_) | SemanticPut(_) | BlobInit | BlobDelete(_)
        | BlobLink(_) | BlobUnlink(_) | BlobTag(_) | BlobUntag(_) | BlobGc(_) | BlobRepair
        | BlobMetaSet(_) | Checkpoint(_) | ChainBegin | ChainCommit | Delete(_) | Update(_)
        | Insert(_) | BatchDelete(_) | Batch(_) | BlobPut(_) => Access::Write,
        DropTable(_) | DropIndex(_) | NodeIndexCreate(_) | EdgeIndexCreate(_)
        | LabelIndexCreate | TypeIndexCreate | NodeIndexDrop(_) | EdgeIndexDrop(_)
        | ConstraintDrop(_) | DropIndexOn(_) | CreateIndex(_) | CreateTable(_)
        | ConstraintCreate(_) => Access::Schema,
        VaultGrant(_) | VaultRevoke(_) | RollbackTo(_) | ChainRollback(_) | ClusterConnect(_)
        | ClusterDisconnect => Access::Administration,
    }
}

/// Adds the names that stand outside expressions. Tables and their columns are not listed.
pub(super) fn add_names(command: &NeumannKind, summary: &mut Summary) {
    use NeumannKind::*;
    let Summary { labels, relationship_types: types, property_keys: keys, .. } = summary;
    let mut label = |element: ElementKind, name: &Option<Name>| {
        if element == ElementKind::Node {
            labels.extend(name.clone())
        } else {
            types.extend(name.clone())
        }
    };
    let properties = match command {
        NodeCreate(create) => create.properties.as_ref(),
        EdgeCreate(create) => create.properties.as_ref(),
        EntityCreate(entity) | EntityUpdate(entity) => entity.properties.as_ref(),
        _ => None,
    };
    keys.extend(properties.iter().flat_map(|map| &map.entries).map(|entry| entry.key.clone()));
    match command {
        DescribeNode(named) => labels.push(named.name.clone()),
        DescribeEdge(named) => types.push(named.name.clone()),
        NodeCreate(create) => labels.push(create.label.clone()),
        NodeList(listing) => label(ElementKind::Node, &listing.label),
        EdgeList(listing) => label(ElementKind::Edge, &listing.label),
        EdgeCreate(create) => label(ElementKind::Edge, &create.edge_type),
        Neighbors(search) => label(ElementKind::Edge, &search.edge_type),
        EntityConnect(connection) => types.push(connection.edge_type.clone()),
        Find(find) if find.target == FindTarget::Nodes => label(ElementKind::Node, &find.name),
        Find(find) if find.target == FindTarget::Edges => label(ElementKind::Edge, &find.name),
        NodeIndexCreate(named)
        | EdgeIndexCreate(named)
        | NodeIndexDrop(named)
        | EdgeIndexDrop(named) => keys.push(named.name.clone()),
        ConstraintCreate(create) => {
            label(create.element, &create.label);
            keys.push(create.property.clone());
        }
        Aggregate(total) => {
            label(total.element, &total.label);
            keys.push(total.property.clone());
        }
        Algorithm(run) => types.extend(run.options.iter().filter_map(|option| {
            if let AlgorithmOption::EdgeType(name) = option { Some(name.clone()) } else { None }
        })),
        Batch(batch) => {
            let addresses = match batch.kind {
                BatchKind::CreateNodes => "",
                BatchKind::CreateEdges => "from to",
                BatchKind::UpdateNodes => "id",
                BatchKind::CreateEntities => "key",
            };
            for field in batch.records.iter().flat_map(|record| &record.fields) {
                match field {
                    BatchField::Labels(names) => labels.extend(names.iter().cloned()),
                    BatchField::Type(name) => types.push(name.clone()),
                    BatchField::Value(entry) if !is_among(&entry.key.text, addresses) => {
                        keys.push(entry.key.clone())
                    }
                    BatchField::Value(_) | BatchField::Embedding(_) => {}
                }
            }
        }
        _ => {}
    }
}
