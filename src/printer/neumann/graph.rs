//! Nodes, edges, and the algorithms, constraints, indexes and batches over them.

use crate::ast::{
    Algorithm, AlgorithmOption, Batch, BatchDelete, BatchField, BatchRecord, EdgeCreate,
    ElementKind, FindPath, GraphConstraint, Listing, Neighbors, NodeCreate, PropertyAggregate,
    PropertyRule,
};
use crate::printer::pieces::{after, around, commas, keyword, spaced, then_keyword};
use crate::printer::{Print, Printer};

fn element(kind: ElementKind) -> &'static str {
    if kind == ElementKind::Node { "NODE" } else { "EDGE" }
}

print_as! {
    NodeCreate => |command| ["NODE CREATE ", command.label, after(" ", &command.properties)];
    Listing => |command| [
        after(" ", &command.label), after(" LIMIT ", &command.limit),
        after(" OFFSET ", &command.offset),
    ];
    EdgeCreate => |command| [
        "EDGE CREATE ", command.from, " -> ", command.to, after(" : ", &command.edge_type),
        after(" ", &command.properties),
    ];
    Neighbors => |command| [
        "NEIGHBORS ", command.node, then_keyword(command.direction),
        after(" : ", &command.edge_type),
        around(" BY SIMILAR [", command.similar_to.as_deref().map(commas), "]"),
        after(" LIMIT ", &command.limit),
    ];
    FindPath => |command| [
        "PATH ", command.from, " -> ", command.to, after(" LIMIT ", &command.max_depth),
    ];
    Algorithm => |run| ["GRAPH ", keyword(run.kind), spaced(&run.options)];
    GraphConstraint => |create| [
        "CONSTRAINT CREATE ", create.name, " ON ", element(create.element), after(" ", &create.label),
        " PROPERTY ", create.property, " ", create.rule,
    ];
    PropertyAggregate => |total| [
        "AGGREGATE ", element(total.element), " PROPERTY ", total.property, " ", keyword(total.function),
        after(" ON ", &total.label), after(" WHERE ", &total.filter),
    ];
    BatchDelete => |delete| ["BATCH DELETE ", element(delete.element), "S [", commas(&delete.ids), "]"];
    Batch => |batch| [keyword(batch.kind), " [", commas(&batch.records), "]"];
    BatchRecord => |record| ["{", commas(&record.fields), "}"];
}

impl Print for AlgorithmOption {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Damping(value) => put!(p, "DAMPING ", value),
            Self::Tolerance(value) => put!(p, "TOLERANCE ", value),
            Self::Iterations(value) => put!(p, "ITERATIONS ", value),
            Self::Sampling(value) => put!(p, "SAMPLING ", value),
            Self::Resolution(value) => put!(p, "RESOLUTION ", value),
            Self::Passes(value) => put!(p, "PASSES ", value),
            Self::Direction(direction) => put!(p, keyword(*direction)),
            Self::EdgeType(name) => put!(p, "EDGE TYPE ", name),
        }
    }
}

impl Print for PropertyRule {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Unique => put!(p, "UNIQUE"),
            Self::Exists => put!(p, "EXISTS"),
            Self::Type(name) => put!(p, "TYPE ", name),
        }
    }
}

impl Print for BatchField {
    fn print(&self, p: &mut Printer) {
        match self {
            Self::Labels(labels) => put!(p, "labels: [", commas(labels), "]"),
            Self::Type(name) => put!(p, "type: ", name),
            Self::Embedding(vector) => put!(p, "embedding: [", commas(vector), "]"),
            Self::Value(entry) => put!(p, entry),
        }
    }
}
