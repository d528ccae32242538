//! What only the vendors' dialects have.

use super::frame::{Frame, FrameKind};
use super::query::Place;
use super::{Aggregates, Analysis};
use crate::ast::kuzu::{JoinOperand, JoinOrder, KuzuCommand};
use crate::ast::memgraph::{CreateTrigger, MemgraphCommand};
use crate::ast::{
    CommandKind, Expr, FileSource, FunctionBody, FunctionCall, Lambda, LoadFile, Name, Query,
    Traversal,
};
use crate::bind::ValueType;
use crate::feature::Feature;
use crate::stack::with_room;
use crate::words::is_among;

/// What Memgraph gives to the query of a trigger. Each is a list.
const TRIGGER_VARIABLES: &str = "createdVertices createdEdges createdObjects deletedVertices \
    deletedEdges deletedObjects setVertexProperties setEdgeProperties removedVertexProperties \
    removedEdgeProperties setVertexLabels removedVertexLabels updatedVertices updatedEdges \
    updatedObjects";

/// The variables of a step: its edge, its node, the path so far, and that path's weight.
const STEP_TYPES: [ValueType; 4] =
    [ValueType::RELATIONSHIP, ValueType::NODE, ValueType::PATH, ValueType::ANY];

impl<'ast> Analysis<'ast, '_> {
    /// Binds the queries and values that a command holds.
    pub(super) fn vendor_command(&mut self, command: &'ast CommandKind) {
        match command {
            CommandKind::Memgraph(own) if let MemgraphCommand::CreateTrigger(trigger) = &**own => {
                self.trigger(trigger)
            }
            CommandKind::Kuzu(own) => match &**own {
                KuzuCommand::CreateTable(table) => {
                    table.query.iter().for_each(|it| self.own_query(it))
                }
                KuzuCommand::CopyTo(export) => {
                    export.query.iter().for_each(|it| self.own_query(it))
                }
                KuzuCommand::CopyFrom(copy) => self.file_source(&copy.source),
                KuzuCommand::CreateMacro(function)
                    if let FunctionBody::Expr(body) = &function.body =>
                {
                    function
                        .inputs
                        .iter()
                        .for_each(|input| _ = self.define(&input.name, ValueType::ANY));
                    // Its body is put where it is called, and so may use what is in scope there.
                    self.frame.is_open = true;
                    self.with_aggregates(Aggregates::Allowed, |this| this.expr(body));
                }
                _ => {}
            },
            _ => {}
        }
    }

    fn trigger(&mut self, trigger: &'ast CreateTrigger) {
        let mut given = Frame::new(FrameKind::Local);
        for name in TRIGGER_VARIABLES.split(' ') {
            given
                .names
                .insert(name.into(), self.new_variable(name, trigger.name.span, ValueType::LIST));
        }
        self.within(given, |this| {
            this.scoped(FrameKind::Row, |this| this.query(&trigger.body, Place::Top))
        });
    }

    /// A query that sees nothing around it.
    fn own_query(&mut self, query: &'ast Query) {
        self.scoped(FrameKind::Imports, |this| {
            this.scoped(FrameKind::Row, |this| this.query(query, Place::Top))
        });
    }

    pub(super) fn load_file(&mut self, load: &'ast LoadFile) {
        self.file_source(&load.source);
        self.exprs(&load.config);

        load.variable.iter().for_each(|row| _ = self.define(row, ValueType::MAP));
        for column in &load.columns {
            self.define(&column.name, ValueType::of(&column.value_type));
        }
        self.frame.is_open |= load.variable.is_none() && load.columns.is_empty();

        load.filter.iter().for_each(|filter| self.condition(filter));
    }

    fn file_source(&mut self, source: &'ast FileSource) {
        match source {
            FileSource::Query(query) => self.own_query(query),
            // A name here is one of the client's tables, and a call one of the server's.
            FileSource::Value(_) | FileSource::Glob(_) | FileSource::Columns(_) => {}
        }
    }

    /// `t` in `GRAPH_TABLE(...) AS t` is a row of its columns.
    pub(super) fn table_alias(&mut self, alias: &Name) {
        if self.find(alias.as_str()).is_none() {
            self.define(alias, ValueType::MAP);
        }
    }

    pub(super) fn join_order(&mut self, order: &JoinOrder) {
        for operand in
            std::iter::once(&order.first).chain(order.rest.iter().map(|step| &step.operand))
        {
            match operand {
                JoinOperand::Variable(name) => _ = self.resolve(name),
                JoinOperand::Group(group) => with_room(|| self.join_order(group)),
            }
        }
    }

    pub(super) fn traversal(&mut self, traversal: &'ast Traversal) {
        self.exprs(&traversal.cost);
        if let Some(weight) = &traversal.weight {
            self.with_locals(&weight.parameters, &STEP_TYPES, |this| _ = this.expr(&weight.body));
        }

        let Some(filter) = &traversal.filter else { return };
        self.with_locals(&filter.variables, &STEP_TYPES, |this| {
            filter.condition.iter().for_each(|condition| this.condition(condition));
            let kept = filter.edge_properties.iter().chain(&filter.node_properties);
            this.exprs(kept.flat_map(|projection| &projection.items).map(|item| &item.value));
        });
    }

    pub(super) fn lambda(&mut self, lambda: &'ast Lambda) -> ValueType {
        self.with_locals(&lambda.parameters, &[], |this| _ = this.expr(&lambda.body));
        ValueType::ANY
    }

    fn with_locals(&mut self, names: &[Name], types: &[ValueType], body: impl FnOnce(&mut Self)) {
        self.with_aggregates(Aggregates::Refused, |this| {
            this.scoped(FrameKind::Local, |this| {
                for (index, name) in names.iter().enumerate() {
                    this.define(name, types.get(index).copied().unwrap_or(ValueType::ANY));
                }
                body(this);
            })
        });
    }

    /// Binds what stands in a call's parentheses, and gives the type of each argument.
    pub(super) fn arguments(&mut self, call: &'ast FunctionCall) -> Vec<ValueType> {
        let word_takers = self.dialect.vendor().map_or("", |vendor| vendor.word_takers);
        let takes_words = is_among(call.name.name.as_str(), word_takers);

        let last = call.arguments.len().saturating_sub(1);
        let types = call.arguments.iter().enumerate().map(|(index, argument)| match argument {
            Expr::Variable(word)
                if takes_words && index == last && self.find(word.as_str()).is_none() =>
            {
                ValueType::ANY
            }
            _ => self.expr(argument),
        });
        let types = types.collect();

        if let Some(modifiers) = &call.modifiers {
            self.exprs(modifiers.having.iter().map(|extreme| &extreme.value));
            modifiers.paging.iter().for_each(|paging| self.paging(paging));
        }
        types
    }

    pub(super) fn is_aggregate_of_array(&self) -> bool {
        self.has(Feature::AggregateOfArray)
            && matches!(self.aggregates, Aggregates::Refused | Aggregates::Nested)
    }
}
