//! An ontology from Kuzu's tables, or from Spanner's property graph.

use std::collections::HashMap;

use super::builder::Declaration;
use super::{Ontology, OntologyBuilder, OntologyError, Relationship};
use crate::ast::kuzu::{AlterTable, GraphTable, KuzuCommand, TableChange, TableConnection};
use crate::ast::spanner::{CreatePropertyGraph, ElementTable, NodeReference, TableProperties};
use crate::ast::{CommandKind, DropObject, Expr, Name, ObjectKind, ObjectName, StatementKind};
use crate::bind::ValueType;
use crate::words::is_word_char;
use crate::{Dialect, ErrorKind, Parser, Source, Span};

type Fault = (String, Span);

impl Ontology {
    /// Reads the statements that define a graph: Kuzu's `CREATE NODE TABLE` and `CREATE REL TABLE`,
    /// Spanner's `CREATE PROPERTY GRAPH`, or what [`from_gql`](Self::from_gql) reads. In the first
    /// two the case of names does not matter, and other statements may stand between them.
    ///
    /// ```
    /// use graphpeg::bind::Ontology;
    ///
    /// let ontology = Ontology::from_ddl(
    ///     "CREATE NODE TABLE Person(name STRING PRIMARY KEY);
    ///      CREATE REL TABLE Knows(FROM Person TO Person, since DATE);",
    /// )?;
    /// assert_eq!(Vec::from_iter(ontology.property_keys()), ["name", "since"]);
    /// # Ok::<(), graphpeg::bind::OntologyError>(())
    /// ```
    ///
    /// # Errors
    /// The first fault, with its line.
    pub fn from_ddl(text: &str) -> Result<Self, OntologyError> {
        let text = text.trim_start_matches('\u{FEFF}');
        let builder = if has_words(text, ["NODE", "TABLES"]) {
            commands(text, Dialect::Spanner).and_then(|commands| property_graph(&commands))
        } else if has_words(text, ["CREATE", "NODE", "TABLE"]) {
            commands(text, Dialect::Kuzu).and_then(tables)
        } else {
            return Self::from_gql(text);
        };

        let with_line = |(message, span): Fault| OntologyError {
            message,
            line: Some(Source::new("", text).position(span.start).line),
        };
        let mut builder = builder.map_err(with_line)?;
        builder.ignores_case = true;
        builder.build()
    }
}

fn has_words<const N: usize>(text: &str, wanted: [&str; N]) -> bool {
    let words =
        Vec::from_iter(text.split(|next| !is_word_char(next)).filter(|word| !word.is_empty()));
    words
        .windows(N)
        .any(|run| run.iter().zip(wanted).all(|(word, wanted)| word.eq_ignore_ascii_case(wanted)))
}

fn commands(text: &str, dialect: Dialect) -> Result<Vec<CommandKind>, Fault> {
    let mut commands = Vec::new();
    for outcome in Parser::new(dialect).statements(text) {
        match outcome.map(|statement| statement.kind) {
            Ok(StatementKind::Command(command)) => commands.push(command.kind),
            Ok(_) => {}
            // The SQL that makes a property graph's tables.
            Err(error)
                if dialect == Dialect::Spanner && error.kind() == ErrorKind::NotInDialect => {}
            Err(error) => return Err((error.diagnostic().message.clone(), error.span())),
        }
    }
    Ok(commands)
}

fn is_same(one: &Name, other: &Name) -> bool {
    one.as_str().to_lowercase() == other.as_str().to_lowercase()
}

/// Kuzu's tables by their names in lower case, each with the number of its statement.
#[derive(Default)]
struct Tables(HashMap<String, (usize, GraphTable)>);

fn tables(commands: Vec<CommandKind>) -> Result<OntologyBuilder, Fault> {
    let mut tables = Tables::default();
    for (number, command) in commands.into_iter().enumerate() {
        match command {
            CommandKind::Kuzu(own) => match *own {
                KuzuCommand::CreateTable(table) => tables.create(number, table)?,
                KuzuCommand::AlterTable(alter) => tables.alter(alter)?,
                _ => {}
            },
            CommandKind::Drop(DropObject {
                object: ObjectKind::Table,
                name: ObjectName::Name(name),
                ..
            }) => {
                tables.0.remove(&name.dotted().to_lowercase());
            }
            _ => {}
        }
    }

    let mut tables = Vec::from_iter(tables.0.into_values());
    tables.sort_unstable_by_key(|&(number, _)| number);
    Ok(tables
        .into_iter()
        .fold(Ontology::builder("tables"), |builder, (_, table)| declare_table(builder, &table)))
}

impl Tables {
    fn create(&mut self, number: usize, table: GraphTable) -> Result<(), Fault> {
        let key = table.name.as_str().to_lowercase();
        if self.0.contains_key(&key) && !table.if_not_exists {
            return Err((format!("the table `{}` is created twice", table.name), table.name.span));
        }
        for end in table.connections.iter().flat_map(|ends| [&ends.from, &ends.to]) {
            self.named(end)?;
        }
        self.0.entry(key).or_insert((number, table));
        Ok(())
    }

    fn named(&mut self, name: &Name) -> Result<&mut GraphTable, Fault> {
        let found = self.0.get_mut(&name.as_str().to_lowercase());
        found
            .map(|(_, table)| table)
            .ok_or_else(|| (format!("there is no table `{name}`"), name.span))
    }

    fn alter(&mut self, alter: AlterTable) -> Result<(), Fault> {
        let table = self.named(&alter.name)?;
        match alter.change {
            TableChange::AddColumn(column) => table.columns.push(column),
            TableChange::DropColumn(name) => table.columns.retain(|it| !is_same(&it.name, &name)),
            TableChange::RenameColumn(renamed) => {
                let columns =
                    table.columns.iter_mut().filter(|it| is_same(&it.name, &renamed.name));
                columns.for_each(|column| column.name = renamed.new_name.clone());
            }
            TableChange::AddConnection(ends) => table.connections.push(ends),
            TableChange::DropConnection(TableConnection { from, to, .. }) => {
                table.connections.retain(|it| !(is_same(&it.from, &from) && is_same(&it.to, &to)))
            }
            TableChange::Rename(new_name) => self.rename(&alter.name, &new_name),
        }
        Ok(())
    }

    fn rename(&mut self, old: &Name, new: &Name) {
        let renamed = self.0.remove(&old.as_str().to_lowercase());
        self.0.extend(renamed.map(|table| (new.as_str().to_lowercase(), table)));

        for (_, table) in self.0.values_mut() {
            let ends = table.connections.iter_mut().flat_map(|ends| [&mut ends.from, &mut ends.to]);
            ends.chain([&mut table.name])
                .filter(|name| is_same(name, old))
                .for_each(|name| *name = new.clone());
        }
    }
}

fn declare_table(mut builder: OntologyBuilder, table: &GraphTable) -> OntologyBuilder {
    let name = table.name.as_str();
    if table.connections.is_empty() {
        builder = builder.label(name);
    }
    for TableConnection { from, to, .. } in &table.connections {
        builder = builder.relationship(Relationship::new(name, from.as_str(), to.as_str()));
    }

    if table.query.is_some() {
        builder.declare(Declaration::Open(name.to_owned()), None);
    }
    table.columns.iter().fold(builder, |builder, column| {
        builder.property(name, column.name.as_str(), ValueType::of(&column.value_type))
    })
}

fn property_graph(commands: &[CommandKind]) -> Result<OntologyBuilder, Fault> {
    let mut graphs = commands.iter().filter_map(|command| match command {
        CommandKind::CreatePropertyGraph(graph) => Some(&**graph),
        _ => None,
    });
    match (graphs.next(), graphs.next()) {
        (Some(graph), None) => declare_graph(graph),
        (_, second) => Err((
            "expected one CREATE PROPERTY GRAPH".to_owned(),
            second.map(|graph| graph.span).unwrap_or_default(),
        )),
    }
}

fn declare_graph(graph: &CreatePropertyGraph) -> Result<OntologyBuilder, Fault> {
    let mut builder = Ontology::builder(graph.name.dotted());
    let nodes: HashMap<String, &ElementTable> =
        graph.nodes.iter().map(|table| (table.own_name().as_str().to_lowercase(), table)).collect();
    let labels_at = |end: &Option<NodeReference>| match end {
        Some(NodeReference { table, .. }) => nodes
            .get(&table.as_str().to_lowercase())
            .map(|node| node.label_names())
            .ok_or_else(|| (format!("there is no node table `{table}`"), table.span)),
        None => Ok(Vec::new()),
    };

    for table in &graph.nodes {
        let labels = table.label_names().into_iter().map(Name::to_string).collect();
        builder.declare(Declaration::LabelSet(labels), None);
    }
    for table in &graph.edges {
        // A node has all the labels of its table, so the first stands for them.
        let (from, to) = (labels_at(&table.source)?, labels_at(&table.destination)?);
        let ends = [from, to].map(|labels| labels.first().map(ToString::to_string));
        for name in table.label_names() {
            let relationship =
                Relationship { ends: ends.clone(), ..Relationship::new(name.as_str(), "", "") };
            builder.declare(Declaration::Relationship(relationship), None);
        }
    }

    for table in graph.nodes.iter().chain(&graph.edges) {
        let listed = table.labels.iter().map(|label| &label.properties).chain([&table.properties]);
        for (label, properties) in table.label_names().into_iter().zip(listed) {
            declare_properties(&mut builder, label.as_str(), properties.as_ref(), table);
        }
    }
    Ok(builder)
}

/// The graph does not say what columns its tables have, nor of which types.
fn declare_properties(
    builder: &mut OntologyBuilder,
    label: &str,
    properties: Option<&TableProperties>,
    table: &ElementTable,
) {
    if properties.is_none_or(|listed| listed.all_columns) || table.properties_column.is_some() {
        builder.declare(Declaration::Open(label.to_owned()), None);
    }
    if table.label_column.is_some() {
        builder.declare(Declaration::UnlistedLabels, None);
    }

    for item in properties.iter().flat_map(|listed| &listed.items) {
        let key = match (&item.alias, &item.value) {
            (Some(name), _) | (None, Expr::Variable(name)) => name,
            (None, Expr::Property(column)) => &column.key,
            _ => continue,
        };
        let (owner, key) = (Some(label.to_owned()), key.to_string());
        builder.declare(Declaration::Property { owner, key, value_type: ValueType::ANY }, None);
    }
}
