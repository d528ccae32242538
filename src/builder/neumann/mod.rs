//! The commands of Neumann's language.

mod chain;
mod common;
mod expr;
mod graph;
mod sql;
mod store;
mod vector;

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{NeumannCommand, NeumannKind};
use crate::engine::{Pair, Rule};

/// Each row has a rule, its variant, and the function that builds its parts.
macro_rules! commands {
    ($($rule:ident => $variant:ident $(($build:ident))?,)*) => {
        impl Builder<'_> {
            #[inline(never)]
            pub(super) fn neumann_command(&mut self, pair: Pair) -> Result<Box<NeumannCommand>> {
                // Written straight into its box, a small command costs no more than its own size.
                let (place, span) = (Box::new_uninit(), pair.span());
                match pair.rule() {
                    $(Rule::$rule => {
                        let kind = NeumannKind::$variant $((self.$build(pair)?))?;
                        Ok(Box::write(place, NeumannCommand { kind, span }))
                    })*
                    _ => Err(unexpected(pair)),
                }
            }
        }
    };
}

commands! {
    show_tables => ShowTables,
    describe_table => DescribeTable(named),
    drop_table => DropTable(drop_table),
    drop_table_index => DropIndex(drop_table_index),
    drop_column_index => DropIndexOn(drop_column_index),
    create_table_index => CreateIndex(create_table_index),
    create_table => CreateTable(create_table),
    delete_rows => Delete(delete_rows),
    update_rows => Update(update_rows),
    insert_rows => Insert(insert_rows),
    sql_select => Select(sql_select),
    describe_node => DescribeNode(named),
    describe_edge => DescribeEdge(named),
    node_create => NodeCreate(node_create),
    node_get => NodeGet(keyed),
    node_delete => NodeDelete(keyed),
    node_list => NodeList(listing),
    edge_create => EdgeCreate(edge_create),
    edge_get => EdgeGet(keyed),
    edge_delete => EdgeDelete(keyed),
    edge_list => EdgeList(listing),
    neighbors => Neighbors(neighbors),
    find_path => FindPath(find_path),
    node_index_create => NodeIndexCreate(named),
    edge_index_create => EdgeIndexCreate(named),
    label_index_create => LabelIndexCreate,
    type_index_create => TypeIndexCreate,
    node_index_drop => NodeIndexDrop(named),
    edge_index_drop => EdgeIndexDrop(named),
    node_index_show => NodeIndexShow,
    edge_index_show => EdgeIndexShow,
    constraint_drop => ConstraintDrop(named),
    constraint_get => ConstraintGet(named),
    constraint_list => ConstraintList,
    algorithm => Algorithm(algorithm),
    constraint_create => ConstraintCreate(graph_constraint),
    property_aggregate => Aggregate(property_aggregate),
    batch_delete => BatchDelete(batch_delete),
    batch => Batch(batch),
    show_embeddings => ShowEmbeddings(limited),
    show_vector_index => ShowVectorIndex,
    count_embeddings => CountEmbeddings,
    spatial_insert => SpatialInsert(bounded),
    spatial_delete => SpatialDelete(bounded),
    spatial_within => SpatialWithin(within),
    spatial_nearest => SpatialNearest(nearest),
    spatial_count => SpatialCount,
    entity_create => EntityCreate(entity),
    entity_update => EntityUpdate(entity),
    entity_get => EntityGet(keyed),
    entity_delete => EntityDelete(keyed),
    entity_connect => EntityConnect(connection),
    embed => Embed(embed),
    similar => Similar(similar),
    find => Find(find),
    vault_set => VaultSet(key_value),
    vault_get => VaultGet(keyed),
    vault_delete => VaultDelete(keyed),
    vault_list => VaultList(matching),
    vault_rotate => VaultRotate(key_value),
    vault_grant => VaultGrant(vault_access),
    vault_revoke => VaultRevoke(vault_access),
    cache_init => CacheInit,
    cache_stats => CacheStats,
    cache_clear => CacheClear,
    cache_evict => CacheEvict(eviction),
    cache_get => CacheGet(keyed),
    cache_put => CachePut(key_value),
    semantic_get => SemanticGet(semantic_get),
    semantic_put => SemanticPut(semantic_put),
    blob_init => BlobInit,
    blob_get => BlobGet(blob_get),
    blob_delete => BlobDelete(keyed),
    blob_info => BlobInfo(keyed),
    blob_link => BlobLink(key_value),
    blob_unlink => BlobUnlink(key_value),
    blob_links => BlobLinks(keyed),
    blob_tag => BlobTag(key_value),
    blob_untag => BlobUntag(key_value),
    blob_verify => BlobVerify(keyed),
    blob_gc => BlobGc(blob_gc),
    blob_repair => BlobRepair,
    blob_stats => BlobStats,
    blob_meta_set => BlobMetaSet(meta_set),
    blob_meta_get => BlobMetaGet(meta_get),
    blobs_for => BlobsFor(keyed),
    blobs_by_tag => BlobsByTag(keyed),
    blobs_where => BlobsWhere(blobs_where),
    blobs_similar => BlobsSimilar(similar_blobs),
    blobs_list => BlobsList(matching),
    blob_put => BlobPut(blob_put),
    checkpoint => Checkpoint(checkpoint),
    checkpoints => Checkpoints(limited),
    rollback_to => RollbackTo(keyed),
    chain_begin => ChainBegin,
    chain_commit => ChainCommit,
    chain_rollback => ChainRollback(keyed),
    chain_history => ChainHistory(keyed),
    chain_similar => ChainSimilar(similar_blocks),
    chain_drift => ChainDrift(drift),
    chain_height => ChainHeight,
    chain_tip => ChainTip,
    chain_block => ChainBlock(keyed),
    chain_verify => ChainVerify,
    global_codebook => GlobalCodebook,
    local_codebook => LocalCodebook(keyed),
    analyze_codebook => AnalyzeCodebook,
    cluster_connect => ClusterConnect(keyed),
    cluster_disconnect => ClusterDisconnect,
    cluster_status => ClusterStatus,
    cluster_nodes => ClusterNodes,
    cluster_leader => ClusterLeader,
}
