//! The labels, types and keys that the vendors' commands name.

use super::Summary;
use crate::ast::kuzu::{KuzuCommand, TableChange, TableConnection};
use crate::ast::memgraph::{Granted, MemgraphCommand};
use crate::ast::{CommandKind, Described, DescribedKind, ElementKind, Name};

/// A table whose kind the text does not show counts as a label.
pub(super) fn add_names(command: &CommandKind, summary: &mut Summary) {
    match command {
        CommandKind::Analyze(analyze) => summary.add(ElementKind::Node, &analyze.labels),
        CommandKind::Describe(describe) => summary.add_described(&describe.object),
        CommandKind::Kuzu(command) => summary.add_kuzu(command),
        CommandKind::Memgraph(command)
            if let MemgraphCommand::Permission(change) = &**command
                && let Granted::Elements(grants) = &change.granted =>
        {
            for grant in grants {
                summary.add(grant.element, &grant.labels);
                summary.add_keys(grant.keys.iter().flatten());
            }
        }
        CommandKind::CreatePropertyGraph(graph) => {
            for (element, tables) in
                [(ElementKind::Node, &graph.nodes), (ElementKind::Edge, &graph.edges)]
            {
                summary.add(element, tables.iter().flat_map(|table| table.label_names()));
            }
        }
        _ => {}
    }
}

impl Summary {
    pub(super) fn add<'n>(
        &mut self,
        element: ElementKind,
        names: impl IntoIterator<Item = &'n Name>,
    ) {
        let list = match element {
            ElementKind::Node => &mut self.labels,
            ElementKind::Edge => &mut self.relationship_types,
        };
        list.extend(names.into_iter().cloned());
    }

    fn add_keys<'n>(&mut self, keys: impl IntoIterator<Item = &'n Name>) {
        self.property_keys.extend(keys.into_iter().cloned());
    }

    fn add_described(&mut self, object: &Described) {
        match object.kind {
            DescribedKind::Database => {}
            DescribedKind::Property => self.add_keys(&object.names),
            DescribedKind::EdgeType | DescribedKind::EdgeTypeProperty => {
                self.add(ElementKind::Edge, &object.names)
            }
            DescribedKind::Table | DescribedKind::Label | DescribedKind::LabelProperty => {
                self.add(ElementKind::Node, &object.names)
            }
        }
        self.add(ElementKind::Node, object.source_labels.iter().chain(&object.target_labels));
        self.add_keys(&object.keys);
    }

    fn add_kuzu(&mut self, command: &KuzuCommand) {
        match command {
            KuzuCommand::CreateTable(table) => {
                self.add(table.element, [&table.name]);
                table.connections.iter().for_each(|ends| self.add_ends(ends));
                self.add_keys(table.columns.iter().map(|column| &column.name));
            }
            KuzuCommand::AlterTable(alter) => {
                self.add(ElementKind::Node, [&alter.name]);
                match &alter.change {
                    TableChange::AddColumn(column) => self.add_keys([&column.name]),
                    TableChange::DropColumn(name) => self.add_keys([name]),
                    TableChange::RenameColumn(column) => {
                        self.add_keys([&column.name, &column.new_name])
                    }
                    TableChange::AddConnection(ends) | TableChange::DropConnection(ends) => {
                        self.add_ends(ends)
                    }
                    TableChange::Rename(name) => self.add(ElementKind::Node, [name]),
                }
            }
            KuzuCommand::CopyFrom(copy) => {
                self.add(ElementKind::Node, [&copy.table]);
                self.add_keys(copy.columns.iter().flatten());
            }
            _ => {}
        }
    }

    fn add_ends(&mut self, ends: &TableConnection) {
        self.add(ElementKind::Node, [&ends.from, &ends.to]);
    }
}
