//! The vault, the cache and blobs.

use super::expr::side_by_side;
use crate::ast::{
    BlobGc, BlobGet, BlobOption, BlobPut, BlobsWhere, Eviction, Expr, MetaGet, MetaSet,
    SemanticGet, SemanticPut, SimilarBlobs,
};
use crate::printer::pieces::{after, commas, when};
use crate::printer::{Print, Printer};

print_as! {
    Eviction => |command| ["CACHE EVICT", after(" ", &command.count)];
    SemanticGet => |command| [
        "CACHE SEMANTIC GET ", command.query, after(" THRESHOLD ", &command.threshold),
    ];
    SemanticPut => |command| [
        "CACHE SEMANTIC PUT ", side_by_side(&[&command.query, &command.response]), " EMBEDDING [",
        commas(&command.embedding), "]",
    ];
    BlobGet => |command| ["BLOB GET ", command.key, after(" TO ", &command.path)];
    BlobGc => |command| ["BLOB GC", when(command.full, " FULL")];
    MetaSet => |command| [
        "BLOB META SET ", side_by_side(&[&command.blob, &command.key, &command.value]),
    ];
    MetaGet => |command| ["BLOB META GET ", side_by_side(&[&command.blob, &command.key])];
    BlobsWhere => |command| [
        "BLOBS WHERE", after(" ", &command.field), " = ", command.content_type,
    ];
    SimilarBlobs => |command| ["BLOBS SIMILAR TO ", command.key, after(" LIMIT ", &command.limit)];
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
