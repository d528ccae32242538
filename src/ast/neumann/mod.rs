//! The commands of Neumann's language. Their expressions are the same [`Expr`](crate::ast::Expr) as everywhere.
//!
//! These types are there even if the cargo feature `neumann`, which parses them, is off.

mod chain;
mod common;
mod expr;
mod graph;
mod sql;
mod store;
mod vector;

pub use chain::*;
pub use common::*;
pub use expr::*;
pub use graph::*;
pub use sql::*;
pub use store::*;
pub use vector::*;

use crate::Span;

nodes!(
    /// One statement of Neumann, such as `NODE GET 1`.
    pub struct NeumannCommand {
        /// What it does.
        pub kind: NeumannKind,
        /// Its place in the text.
        pub span: Span,
    }

    /// Every command of Neumann, such as `NODE GET 1`.
    pub enum NeumannKind {
        /// `SHOW TABLES`
        ShowTables,
        /// `DESCRIBE TABLE name`
        DescribeTable(Named),
        /// `DROP TABLE [IF EXISTS] table [CASCADE]`
        DropTable(DropTable),
        /// `DROP INDEX [IF EXISTS] name`
        DropIndex(DropTableIndex),
        /// `DROP INDEX ON table (column)`
        DropIndexOn(DropColumnIndex),
        /// `CREATE INDEX name ON table (a, b)`
        CreateIndex(CreateTableIndex),
        /// `CREATE TABLE t (id INT)`
        CreateTable(CreateTable),
        /// `DELETE FROM t WHERE old`
        Delete(DeleteRows),
        /// `UPDATE t SET a = 1`
        Update(UpdateRows),
        /// `INSERT INTO t VALUES (1)`
        Insert(InsertRows),
        /// `SELECT a FROM t`
        Select(SqlSelect),
        /// `DESCRIBE NODE name`
        DescribeNode(Named),
        /// `DESCRIBE EDGE name`
        DescribeEdge(Named),
        /// `NODE CREATE label [properties]`
        NodeCreate(NodeCreate),
        /// `NODE GET key`
        NodeGet(Keyed),
        /// `NODE DELETE key`
        NodeDelete(Keyed),
        /// `NODE LIST [label] [LIMIT limit] [OFFSET offset]`
        NodeList(Listing),
        /// `EDGE CREATE from -> to [: edge_type] [properties]`
        EdgeCreate(EdgeCreate),
        /// `EDGE GET key`
        EdgeGet(Keyed),
        /// `EDGE DELETE key`
        EdgeDelete(Keyed),
        /// `EDGE LIST [label] [LIMIT limit] [OFFSET offset]`
        EdgeList(Listing),
        /// `NEIGHBORS node [direction] [: edge_type] [BY SIMILAR similar_to] [LIMIT limit]`
        Neighbors(Neighbors),
        /// `PATH [SHORTEST] from -> to [LIMIT max_depth]`
        FindPath(FindPath),
        /// `GRAPH INDEX CREATE ON NODE PROPERTY name`
        NodeIndexCreate(Named),
        /// `GRAPH INDEX CREATE ON EDGE PROPERTY name`
        EdgeIndexCreate(Named),
        /// `GRAPH INDEX CREATE ON LABEL`
        LabelIndexCreate,
        /// `GRAPH INDEX CREATE ON EDGE TYPE`
        TypeIndexCreate,
        /// `GRAPH INDEX DROP ON NODE PROPERTY name`
        NodeIndexDrop(Named),
        /// `GRAPH INDEX DROP ON EDGE PROPERTY name`
        EdgeIndexDrop(Named),
        /// `GRAPH INDEX SHOW ON NODE`
        NodeIndexShow,
        /// `GRAPH INDEX SHOW ON EDGE`
        EdgeIndexShow,
        /// `CONSTRAINT DROP name`
        ConstraintDrop(Named),
        /// `CONSTRAINT GET name`
        ConstraintGet(Named),
        /// `CONSTRAINT LIST`
        ConstraintList,
        /// `GRAPH PAGERANK DAMPING 0.85`
        Algorithm(Algorithm),
        /// `CONSTRAINT CREATE c ON NODE PROPERTY email UNIQUE`
        ConstraintCreate(GraphConstraint),
        /// `AGGREGATE NODE PROPERTY age AVG`
        Aggregate(PropertyAggregate),
        /// `BATCH DELETE NODES [1, 2]`
        BatchDelete(BatchDelete),
        /// `BATCH CREATE NODES [{labels: [A]}]`, or another batch of records
        Batch(Batch),
        /// `SHOW EMBEDDINGS [LIMIT limit]`
        ShowEmbeddings(Limited),
        /// `SHOW VECTOR INDEX`
        ShowVectorIndex,
        /// `COUNT EMBEDDINGS`
        CountEmbeddings,
        /// `SPATIAL INSERT key BOUNDS x y width height`
        SpatialInsert(Bounded),
        /// `SPATIAL DELETE key BOUNDS x y width height`
        SpatialDelete(Bounded),
        /// `SPATIAL WITHIN x y RADIUS radius [LIMIT limit]`
        SpatialWithin(Within),
        /// `SPATIAL NEAREST x y [LIMIT limit]`
        SpatialNearest(Nearest),
        /// `SPATIAL COUNT`
        SpatialCount,
        /// `ENTITY CREATE key [properties] [EMBEDDING embedding]`
        EntityCreate(Entity),
        /// `ENTITY UPDATE key [properties] [EMBEDDING embedding]`
        EntityUpdate(Entity),
        /// `ENTITY GET key`
        EntityGet(Keyed),
        /// `ENTITY DELETE key`
        EntityDelete(Keyed),
        /// `ENTITY CONNECT from -> to : edge_type`
        EntityConnect(Connection),
        /// `EMBED STORE 'k' [0.1, 0.2]`
        Embed(Embed),
        /// `SIMILAR 'k' LIMIT 5`
        Similar(Similar),
        /// `FIND NODE person WHERE age > 30`
        Find(Find),
        /// `VAULT SET key value`
        VaultSet(KeyValue),
        /// `VAULT GET key`
        VaultGet(Keyed),
        /// `VAULT DELETE key`
        VaultDelete(Keyed),
        /// `VAULT LIST [pattern]`
        VaultList(Matching),
        /// `VAULT ROTATE key value`
        VaultRotate(KeyValue),
        /// `VAULT GRANT entity ON key`
        VaultGrant(VaultAccess),
        /// `VAULT REVOKE entity ON key`
        VaultRevoke(VaultAccess),
        /// `CACHE INIT`
        CacheInit,
        /// `CACHE STATS`
        CacheStats,
        /// `CACHE CLEAR`
        CacheClear,
        /// `CACHE EVICT [count]`
        CacheEvict(Eviction),
        /// `CACHE GET key`
        CacheGet(Keyed),
        /// `CACHE PUT key value`
        CachePut(KeyValue),
        /// `CACHE SEMANTIC GET query [THRESHOLD threshold]`
        SemanticGet(SemanticGet),
        /// `CACHE SEMANTIC PUT query response EMBEDDING embedding`
        SemanticPut(SemanticPut),
        /// `BLOB INIT`
        BlobInit,
        /// `BLOB GET key [TO path]`
        BlobGet(BlobGet),
        /// `BLOB DELETE key`
        BlobDelete(Keyed),
        /// `BLOB INFO key`
        BlobInfo(Keyed),
        /// `BLOB LINK key TO value`
        BlobLink(KeyValue),
        /// `BLOB UNLINK key FROM value`
        BlobUnlink(KeyValue),
        /// `BLOB LINKS key`
        BlobLinks(Keyed),
        /// `BLOB TAG key value`
        BlobTag(KeyValue),
        /// `BLOB UNTAG key value`
        BlobUntag(KeyValue),
        /// `BLOB VERIFY key`
        BlobVerify(Keyed),
        /// `BLOB GC [FULL]`
        BlobGc(BlobGc),
        /// `BLOB REPAIR`
        BlobRepair,
        /// `BLOB STATS`
        BlobStats,
        /// `BLOB META SET blob key value`
        BlobMetaSet(MetaSet),
        /// `BLOB META GET blob key`
        BlobMetaGet(MetaGet),
        /// `BLOBS FOR key`
        BlobsFor(Keyed),
        /// `BLOBS BY TAG key`
        BlobsByTag(Keyed),
        /// `BLOBS WHERE [field] = content_type`
        BlobsWhere(BlobsWhere),
        /// `BLOBS SIMILAR TO key [LIMIT limit]`
        BlobsSimilar(SimilarBlobs),
        /// `BLOBS [pattern]`
        BlobsList(Matching),
        /// `BLOB PUT 'a.txt' 'text' TAG 'new'`
        BlobPut(BlobPut),
        /// `CHECKPOINT [name]`
        Checkpoint(Checkpoint),
        /// `CHECKPOINTS [LIMIT limit]`
        Checkpoints(Limited),
        /// `ROLLBACK TO key`
        RollbackTo(Keyed),
        /// `BEGIN CHAIN [TRANSACTION]`
        ChainBegin,
        /// `COMMIT CHAIN`
        ChainCommit,
        /// `ROLLBACK CHAIN TO key`
        ChainRollback(Keyed),
        /// `CHAIN HISTORY key`
        ChainHistory(Keyed),
        /// `CHAIN SIMILAR embedding [LIMIT limit]`
        ChainSimilar(SimilarBlocks),
        /// `CHAIN DRIFT FROM from TO to`
        ChainDrift(Drift),
        /// `CHAIN HEIGHT`
        ChainHeight,
        /// `CHAIN TIP`
        ChainTip,
        /// `CHAIN BLOCK key`
        ChainBlock(Keyed),
        /// `CHAIN VERIFY`
        ChainVerify,
        /// `SHOW CODEBOOK GLOBAL`
        GlobalCodebook,
        /// `SHOW CODEBOOK LOCAL key`
        LocalCodebook(Keyed),
        /// `ANALYZE CODEBOOK TRANSITIONS`
        AnalyzeCodebook,
        /// `CLUSTER CONNECT key`
        ClusterConnect(Keyed),
        /// `CLUSTER DISCONNECT`
        ClusterDisconnect,
        /// `CLUSTER STATUS`
        ClusterStatus,
        /// `CLUSTER NODES`
        ClusterNodes,
        /// `CLUSTER LEADER`
        ClusterLeader,
    }
);
