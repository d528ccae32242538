//! The commands of Neumann's language.

mod graph;
mod sql;
mod vector;

use super::*;

impl Print for NeumannCommand {
    fn print(&self, p: &mut Printer) {
        use NeumannKind::*;
        match &self.kind {
            ShowTables => put!(p, "SHOW TABLES"),
            DescribeTable(c) => put!(p, "DESCRIBE TABLE ", c.name),
            DropTable(c) => put!(
                p,
                "DROP TABLE",
                when(c.if_exists, " IF EXISTS"),
                " ",
                c.table,
                when(c.cascade, " CASCADE")
            ),
            DropIndex(c) => put!(p, "DROP INDEX", when(c.if_exists, " IF EXISTS"), " ", c.name),
            DescribeNode(c) => put!(p, "DESCRIBE NODE ", c.name),
            DescribeEdge(c) => put!(p, "DESCRIBE EDGE ", c.name),
            NodeCreate(c) => put!(p, "NODE CREATE ", c.label, after(" ", &c.properties)),
            NodeGet(c) => put!(p, "NODE GET ", c.key),
            NodeDelete(c) => put!(p, "NODE DELETE ", c.key),
            NodeList(c) => put!(
                p,
                "NODE LIST",
                after(" ", &c.label),
                after(" LIMIT ", &c.limit),
                after(" OFFSET ", &c.offset)
            ),
            EdgeCreate(c) => put!(
                p,
                "EDGE CREATE ",
                c.from,
                " -> ",
                c.to,
                after(" : ", &c.edge_type),
                after(" ", &c.properties)
            ),
            EdgeGet(c) => put!(p, "EDGE GET ", c.key),
            EdgeDelete(c) => put!(p, "EDGE DELETE ", c.key),
            EdgeList(c) => put!(
                p,
                "EDGE LIST",
                after(" ", &c.label),
                after(" LIMIT ", &c.limit),
                after(" OFFSET ", &c.offset)
            ),
            Neighbors(c) => put!(
                p,
                "NEIGHBORS ",
                c.node,
                then_word(c.direction),
                after(" : ", &c.edge_type),
                around(" BY SIMILAR [", c.similar_to.as_deref().map(commas), "]"),
                after(" LIMIT ", &c.limit)
            ),
            FindPath(c) => put!(p, "PATH ", c.from, " -> ", c.to, after(" LIMIT ", &c.max_depth)),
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
            ShowEmbeddings(c) => put!(p, "SHOW EMBEDDINGS", after(" LIMIT ", &c.limit)),
            ShowVectorIndex => put!(p, "SHOW VECTOR INDEX"),
            CountEmbeddings => put!(p, "COUNT EMBEDDINGS"),
            SpatialInsert(c) => put!(
                p,
                "SPATIAL INSERT ",
                c.key,
                " BOUNDS ",
                side_by_side(&[&c.x, &c.y, &c.width, &c.height])
            ),
            SpatialDelete(c) => put!(
                p,
                "SPATIAL DELETE ",
                c.key,
                " BOUNDS ",
                side_by_side(&[&c.x, &c.y, &c.width, &c.height])
            ),
            SpatialWithin(c) => put!(
                p,
                "SPATIAL WITHIN ",
                side_by_side(&[&c.x, &c.y]),
                " RADIUS ",
                c.radius,
                after(" LIMIT ", &c.limit)
            ),
            SpatialNearest(c) => {
                put!(p, "SPATIAL NEAREST ", side_by_side(&[&c.x, &c.y]), after(" LIMIT ", &c.limit))
            }
            SpatialCount => put!(p, "SPATIAL COUNT"),
            EntityCreate(c) => put!(
                p,
                "ENTITY CREATE ",
                c.key,
                after(" ", &c.properties),
                around(" EMBEDDING [", c.embedding.as_deref().map(commas), "]")
            ),
            EntityUpdate(c) => put!(
                p,
                "ENTITY UPDATE ",
                c.key,
                after(" ", &c.properties),
                around(" EMBEDDING [", c.embedding.as_deref().map(commas), "]")
            ),
            EntityGet(c) => put!(p, "ENTITY GET ", c.key),
            EntityDelete(c) => put!(p, "ENTITY DELETE ", c.key),
            EntityConnect(c) => {
                put!(p, "ENTITY CONNECT ", c.from, " -> ", c.to, " : ", c.edge_type)
            }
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
            CacheEvict(c) => put!(p, "CACHE EVICT", after(" ", &c.count)),
            CacheGet(c) => put!(p, "CACHE GET ", c.key),
            CachePut(c) => put!(p, "CACHE PUT ", side_by_side(&[&c.key, &c.value])),
            SemanticGet(c) => {
                put!(p, "CACHE SEMANTIC GET ", c.query, after(" THRESHOLD ", &c.threshold))
            }
            SemanticPut(c) => put!(
                p,
                "CACHE SEMANTIC PUT ",
                side_by_side(&[&c.query, &c.response]),
                " EMBEDDING [",
                commas(&c.embedding),
                "]"
            ),
            BlobInit => put!(p, "BLOB INIT"),
            BlobGet(c) => put!(p, "BLOB GET ", c.key, after(" TO ", &c.path)),
            BlobDelete(c) => put!(p, "BLOB DELETE ", c.key),
            BlobInfo(c) => put!(p, "BLOB INFO ", c.key),
            BlobLink(c) => put!(p, "BLOB LINK ", c.key, " TO ", c.value),
            BlobUnlink(c) => put!(p, "BLOB UNLINK ", c.key, " FROM ", c.value),
            BlobLinks(c) => put!(p, "BLOB LINKS ", c.key),
            BlobTag(c) => put!(p, "BLOB TAG ", side_by_side(&[&c.key, &c.value])),
            BlobUntag(c) => put!(p, "BLOB UNTAG ", side_by_side(&[&c.key, &c.value])),
            BlobVerify(c) => put!(p, "BLOB VERIFY ", c.key),
            BlobGc(c) => put!(p, "BLOB GC", when(c.full, " FULL")),
            BlobRepair => put!(p, "BLOB REPAIR"),
            BlobStats => put!(p, "BLOB STATS"),
            BlobMetaSet(c) => put!(p, "BLOB META SET ", side_by_side(&[&c.blob, &c.key, &c.value])),
            BlobMetaGet(c) => put!(p, "BLOB META GET ", side_by_side(&[&c.blob, &c.key])),
            BlobsFor(c) => put!(p, "BLOBS FOR ", c.key),
            BlobsByTag(c) => put!(p, "BLOBS BY TAG ", c.key),
            BlobsWhere(c) => put!(p, "BLOBS WHERE", after(" ", &c.field), " = ", c.content_type),
            BlobsSimilar(c) => put!(p, "BLOBS SIMILAR TO ", c.key, after(" LIMIT ", &c.limit)),
            BlobsList(c) => put!(p, "BLOBS", after(" ", &c.pattern)),
            Checkpoint(c) => put!(p, "CHECKPOINT", after(" ", &c.name)),
            Checkpoints(c) => put!(p, "CHECKPOINTS", after(" LIMIT ", &c.limit)),
            RollbackTo(c) => put!(p, "ROLLBACK TO ", c.key),
            ChainBegin => put!(p, "BEGIN CHAIN"),
            ChainCommit => put!(p, "COMMIT CHAIN"),
            ChainRollback(c) => put!(p, "ROLLBACK CHAIN TO ", c.key),
            ChainHistory(c) => put!(p, "CHAIN HISTORY ", c.key),
            ChainSimilar(c) => {
                put!(p, "CHAIN SIMILAR [", commas(&c.embedding), "]", after(" LIMIT ", &c.limit))
            }
            ChainDrift(c) => put!(p, "CHAIN DRIFT FROM ", c.from, " TO ", c.to),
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
            DropIndexOn(c) => c.print(p),
            CreateIndex(c) => c.print(p),
            CreateTable(c) => c.print(p),
            Delete(c) => c.print(p),
            Update(c) => c.print(p),
            Insert(c) => c.print(p),
            Select(c) => c.print(p),
            Algorithm(c) => c.print(p),
            ConstraintCreate(c) => c.print(p),
            Aggregate(c) => c.print(p),
            BatchDelete(c) => c.print(p),
            Batch(c) => c.print(p),
            Embed(c) => c.print(p),
            Similar(c) => c.print(p),
            Find(c) => c.print(p),
            BlobPut(c) => c.print(p),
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

impl Print for BlobPut {
    fn print(&self, p: &mut Printer) {
        let leading: Vec<&Expr> = std::iter::once(&self.name).chain(&self.data).collect();
        put!(p, "BLOB PUT ", side_by_side(&leading), after(" FROM ", &self.path));
        for option in &self.options {
            match option {
                BlobOption::Link(entity) => put!(p, " LINK ", entity),
                BlobOption::Tag(tag) => put!(p, " TAG ", tag),
            }
        }
    }
}
