//! The commands of Neumann's language.

mod chain;
mod expr;
mod graph;
mod sql;
mod store;
mod vector;

use super::*;

impl Print for NeumannCommand {
    fn print(&self, p: &mut Printer) {
        use NeumannKind::*;
        match &self.kind {
            ShowTables => put!(p, "SHOW TABLES"),
            DescribeTable(c) => put!(p, "DESCRIBE TABLE ", c.name),
            DropTable(c) => c.print(p),
            DropIndex(c) => c.print(p),
            DropIndexOn(c) => c.print(p),
            CreateIndex(c) => c.print(p),
            CreateTable(c) => c.print(p),
            Delete(c) => c.print(p),
            Update(c) => c.print(p),
            Insert(c) => c.print(p),
            Select(c) => c.print(p),
            DescribeNode(c) => put!(p, "DESCRIBE NODE ", c.name),
            DescribeEdge(c) => put!(p, "DESCRIBE EDGE ", c.name),
            NodeCreate(c) => c.print(p),
            NodeGet(c) => put!(p, "NODE GET ", c.key),
            NodeDelete(c) => put!(p, "NODE DELETE ", c.key),
            NodeList(c) => put!(p, "NODE LIST", c),
            EdgeCreate(c) => c.print(p),
            EdgeGet(c) => put!(p, "EDGE GET ", c.key),
            EdgeDelete(c) => put!(p, "EDGE DELETE ", c.key),
            EdgeList(c) => put!(p, "EDGE LIST", c),
            Neighbors(c) => c.print(p),
            FindPath(c) => c.print(p),
            NodeIndexCreate(c) => put!(p, "GRAPH INDEX CREATE ON NODE PROPERTY ", c.name),
            EdgeIndexCreate(c) => put!(p, "GRAPH INDEX CREATE ON EDGE PROPERTY ", c.name),
            LabelIndexCreate => put!(p, "GRAPH INDEX CREATE ON LABEL"),
            TypeIndexCreate => put!(p, "GRAPH INDEX CREATE ON EDGE TYPE"),
            NodeIndexDrop(c) => put!(p, "GRAPH INDEX DROP ON NODE PROPERTY ", c.name),
            EdgeIndexDrop(c) => put!(p, "GRAPH INDEX DROP ON EDGE PROPERTY ", c.name),
            NodeIndexShow => put!(p, "GRAPH INDEX SHOW ON NODE"),
            EdgeIndexShow => put!(p, "GRAPH INDEX SHOW ON EDGE"),
            ConstraintDrop(c) => put!(p, "CONSTRAINT DROP ", c.name),
            ConstraintGet(c) => put!(p, "CONSTRAINT GET ", c.name),
            ConstraintList => put!(p, "CONSTRAINT LIST"),
            Algorithm(c) => c.print(p),
            ConstraintCreate(c) => c.print(p),
            Aggregate(c) => c.print(p),
            BatchDelete(c) => c.print(p),
            Batch(c) => c.print(p),
            ShowEmbeddings(c) => put!(p, "SHOW EMBEDDINGS", after(" LIMIT ", &c.limit)),
            ShowVectorIndex => put!(p, "SHOW VECTOR INDEX"),
            CountEmbeddings => put!(p, "COUNT EMBEDDINGS"),
            SpatialInsert(c) => put!(p, "SPATIAL INSERT ", c),
            SpatialDelete(c) => put!(p, "SPATIAL DELETE ", c),
            SpatialWithin(c) => c.print(p),
            SpatialNearest(c) => c.print(p),
            SpatialCount => put!(p, "SPATIAL COUNT"),
            EntityCreate(c) => put!(p, "ENTITY CREATE ", c),
            EntityUpdate(c) => put!(p, "ENTITY UPDATE ", c),
            EntityGet(c) => put!(p, "ENTITY GET ", c.key),
            EntityDelete(c) => put!(p, "ENTITY DELETE ", c.key),
            EntityConnect(c) => c.print(p),
            Embed(c) => c.print(p),
            Similar(c) => c.print(p),
            Find(c) => c.print(p),
            VaultSet(c) => put!(p, "VAULT SET ", side_by_side(&[&c.key, &c.value])),
            VaultGet(c) => put!(p, "VAULT GET ", c.key),
            VaultDelete(c) => put!(p, "VAULT DELETE ", c.key),
            VaultList(c) => put!(p, "VAULT LIST", after(" ", &c.pattern)),
            VaultRotate(c) => put!(p, "VAULT ROTATE ", side_by_side(&[&c.key, &c.value])),
            VaultGrant(c) => put!(p, "VAULT GRANT ", c.entity, " ON ", c.key),
            VaultRevoke(c) => put!(p, "VAULT REVOKE ", c.entity, " ON ", c.key),
            CacheInit => put!(p, "CACHE INIT"),
            CacheStats => put!(p, "CACHE STATS"),
            CacheClear => put!(p, "CACHE CLEAR"),
            CacheEvict(c) => c.print(p),
            CacheGet(c) => put!(p, "CACHE GET ", c.key),
            CachePut(c) => put!(p, "CACHE PUT ", side_by_side(&[&c.key, &c.value])),
            SemanticGet(c) => c.print(p),
            SemanticPut(c) => c.print(p),
            BlobInit => put!(p, "BLOB INIT"),
            BlobGet(c) => c.print(p),
            BlobDelete(c) => put!(p, "BLOB DELETE ", c.key),
            BlobInfo(c) => put!(p, "BLOB INFO ", c.key),
            BlobLink(c) => put!(p, "BLOB LINK ", c.key, " TO ", c.value),
            BlobUnlink(c) => put!(p, "BLOB UNLINK ", c.key, " FROM ", c.value),
            BlobLinks(c) => put!(p, "BLOB LINKS ", c.key),
            BlobTag(c) => put!(p, "BLOB TAG ", side_by_side(&[&c.key, &c.value])),
            BlobUntag(c) => put!(p, "BLOB UNTAG ", side_by_side(&[&c.key, &c.value])),
            BlobVerify(c) => put!(p, "BLOB VERIFY ", c.key),
            BlobGc(c) => c.print(p),
            BlobRepair => put!(p, "BLOB REPAIR"),
            BlobStats => put!(p, "BLOB STATS"),
            BlobMetaSet(c) => c.print(p),
            BlobMetaGet(c) => c.print(p),
            BlobsFor(c) => put!(p, "BLOBS FOR ", c.key),
            BlobsByTag(c) => put!(p, "BLOBS BY TAG ", c.key),
            BlobsWhere(c) => c.print(p),
            BlobsSimilar(c) => c.print(p),
            BlobsList(c) => put!(p, "BLOBS", after(" ", &c.pattern)),
            BlobPut(c) => c.print(p),
            Checkpoint(c) => c.print(p),
            Checkpoints(c) => put!(p, "CHECKPOINTS", after(" LIMIT ", &c.limit)),
            RollbackTo(c) => put!(p, "ROLLBACK TO ", c.key),
            ChainBegin => put!(p, "BEGIN CHAIN"),
            ChainCommit => put!(p, "COMMIT CHAIN"),
            ChainRollback(c) => put!(p, "ROLLBACK CHAIN TO ", c.key),
            ChainHistory(c) => put!(p, "CHAIN HISTORY ", c.key),
            ChainSimilar(c) => c.print(p),
            ChainDrift(c) => c.print(p),
            ChainHeight => put!(p, "CHAIN HEIGHT"),
            ChainTip => put!(p, "CHAIN TIP"),
            ChainBlock(c) => put!(p, "CHAIN BLOCK ", c.key),
            ChainVerify => put!(p, "CHAIN VERIFY"),
            GlobalCodebook => put!(p, "SHOW CODEBOOK GLOBAL"),
            LocalCodebook(c) => put!(p, "SHOW CODEBOOK LOCAL ", c.key),
            AnalyzeCodebook => put!(p, "ANALYZE CODEBOOK TRANSITIONS"),
            ClusterConnect(c) => put!(p, "CLUSTER CONNECT ", c.key),
            ClusterDisconnect => put!(p, "CLUSTER DISCONNECT"),
            ClusterStatus => put!(p, "CLUSTER STATUS"),
            ClusterNodes => put!(p, "CLUSTER NODES"),
            ClusterLeader => put!(p, "CLUSTER LEADER"),
        }
    }
}

/// Expressions with only spaces between them, in parentheses where two would run into one.
fn side_by_side(exprs: &[&Expr]) -> impl Print {
    let mut texts: Vec<String> = exprs.iter().map(|expr| to_text(expr, Dialect::Neumann)).collect();
    for index in (0..texts.len()).rev() {
        let first_word = texts[index]
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
            .unwrap_or_default();
        let joins_last =
            index > 0 && (texts[index].starts_with(['-', '*']) || is_among(first_word, "link tag"));
        let calls_next = texts.get(index + 1).is_some_and(|next| next.starts_with('('))
            && !matches!(exprs[index], Expr::Literal(_));
        if joins_last || calls_next {
            texts[index] = format!("({})", texts[index]);
        }
    }
    piece(move |p| put!(p, *texts.join(" ")))
}
