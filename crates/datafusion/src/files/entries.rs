//! The entries of a mapping, with their files opened and their columns found.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use datafusion::arrow::datatypes::DataType;

use super::ends::nodes_at;
use super::fault;
use super::header::{Role, Wanted};
use super::job::Job;
use super::mapping::{EndEntry, Mapping, NodeEntry, RelationshipEntry, stated};
use super::table::FileTable;
use crate::value::{Kind, Text};
use crate::{Error, Result};

/// Between the labels of one cell.
const LABEL_SEPARATOR: char = ';';

pub(super) struct Entries {
    pub nodes: Vec<NodeFile>,
    pub relationships: Vec<RelationshipFile>,
}

pub(super) struct NodeFile {
    pub table: Arc<FileTable>,
    /// Those that all its nodes have.
    pub labels: Vec<Text>,
    /// Each key, and its column.
    pub properties: Vec<(Text, usize)>,
}

pub(super) struct RelationshipFile {
    pub table: Arc<FileTable>,
    /// For the rows that name none.
    pub type_name: Option<Text>,
    /// For each end, the positions of the files that its nodes are in.
    pub ends: [Vec<usize>; 2],
    pub properties: Vec<(Text, usize)>,
}

impl Entries {
    pub fn open(path: &Path, job: &Job) -> Result<Self> {
        let mapping = Mapping::read(path)?;
        let opener = Opener { path, base: path.parent().unwrap_or(path), job };

        let nodes = job.map(&mapping.nodes, |entry| opener.node_file(entry))?;
        let relationships =
            job.map(&mapping.relationships, |entry| opener.relationship_file(entry, &nodes))?;
        Ok(Self { nodes, relationships })
    }

    pub fn bytes(&self) -> u64 {
        self.nodes
            .iter()
            .map(|it| it.table.bytes)
            .chain(self.relationships.iter().map(|it| it.table.bytes))
            .sum()
    }

    /// The groups of node files in which a key must be unique: those of one id space, and those at one end.
    pub fn key_groups(&self) -> BTreeSet<Vec<usize>> {
        let in_space = |file: &NodeFile| {
            let is_in = |&other: &usize| {
                file.space().is_some() && self.nodes[other].space() == file.space()
            };
            Vec::from_iter((0..self.nodes.len()).filter(is_in))
        };
        let at_ends = self.relationships.iter().flat_map(|file| file.ends.clone());
        self.nodes.iter().map(in_space).chain(at_ends).filter(|group| group.len() > 1).collect()
    }
}

impl NodeFile {
    pub fn key(&self) -> usize {
        self.table.keys[0]
    }

    /// The name of its id space, which may be empty. A plain header has none.
    pub fn space(&self) -> Option<&str> {
        let key = &self.table.columns[self.key()];
        (key.role == Role::Id).then(|| key.space.as_deref().unwrap_or_default())
    }

    /// The labels of a row, from its cell of `:LABEL`.
    pub fn labels_with(&self, cell: Option<&str>) -> Vec<Text> {
        let own: BTreeSet<&str> = cell
            .unwrap_or_default()
            .split(LABEL_SEPARATOR)
            .map(str::trim)
            .filter(|it| !it.is_empty())
            .collect();
        let own = own.into_iter().map(Text::from).filter(|label| !self.labels.contains(label));
        self.labels.iter().cloned().chain(own).collect()
    }
}

impl RelationshipFile {
    /// The type of a row, from its cell of `:TYPE`.
    pub fn type_with(&self, cell: Option<&str>, row: u64) -> Result<Text> {
        let own = cell.map(str::trim).filter(|name| !name.is_empty()).map(Text::from);
        own.or(self.type_name.clone()).ok_or_else(|| {
            self.table.fault_at("MissingType", row, "the relationship has no type".to_owned())
        })
    }
}

struct Opener<'o> {
    path: &'o Path,
    base: &'o Path,
    job: &'o Job,
}

impl Opener<'_> {
    fn invalid(&self, problem: String) -> Error {
        fault("InvalidMapping", &self.path.to_string_lossy(), 0, problem)
    }

    fn node_file(&self, entry: &NodeEntry) -> Result<NodeFile> {
        let stated = stated(entry.separator.as_deref(), entry.encoding.as_deref())
            .map_err(|it| self.invalid(it))?;
        let wanted = [vec![Wanted { named: entry.key.clone(), role: Role::Id }]];
        let table = checked(
            FileTable::open(self.base, entry.file.all(), stated, &wanted, self.job)?,
            &[Role::Id, Role::Labels],
        )?;

        let mut labels: Vec<Text> = Vec::new();
        for label in entry.labels.all() {
            if label.is_empty() {
                return Err(self.invalid(format!("a label of {} is empty", table.name)));
            }
            labels.extend(Some(label.as_str().into()).filter(|label| !labels.contains(label)));
        }

        // The key is spelt as in the mapping, whatever its case in the file.
        let mut properties = properties_of(&table, &[]);
        for (name, _) in properties.iter_mut().filter(|property| property.1 == table.keys[0]) {
            let spelt =
                entry.key.as_deref().filter(|key| key.to_lowercase() == name.to_lowercase());
            *name = spelt.map_or(name.clone(), Text::from);
        }
        Ok(NodeFile { table: Arc::new(table), labels, properties })
    }

    fn relationship_file(
        &self,
        entry: &RelationshipEntry,
        nodes: &[NodeFile],
    ) -> Result<RelationshipFile> {
        let stated = stated(entry.separator.as_deref(), entry.encoding.as_deref())
            .map_err(|it| self.invalid(it))?;
        let is_label =
            |name: &str| nodes.iter().any(|file| file.labels.iter().any(|label| **label == *name));
        let written = [(&entry.from, Role::Start), (&entry.to, Role::End)];

        let wanted = written.map(|(end, role)| match end {
            Some(EndEntry::Name(name)) if is_label(name) => {
                vec![Wanted { named: None, role }, Wanted { named: Some(name.clone()), role }]
            }
            Some(EndEntry::Name(name)) => vec![Wanted { named: Some(name.clone()), role }],
            Some(EndEntry::Both { column, .. }) => vec![Wanted { named: column.clone(), role }],
            None => vec![Wanted { named: None, role }],
        });
        let table = checked(
            FileTable::open(self.base, entry.file.all(), stated, &wanted, self.job)?,
            &[Role::Start, Role::End, Role::Type],
        )?;

        let type_name = entry.type_name.as_deref().filter(|name| !name.is_empty()).map(Text::from);
        if type_name.is_none() && table.with_role(Role::Type).is_none() {
            return Err(table.files[0].header_fault(
                "MissingColumn",
                "no column is `:TYPE`, and the mapping has no `type`",
            ));
        }
        let nodes_of = |side: usize| {
            let label = match written[side].0 {
                Some(EndEntry::Name(name)) => Some(name).filter(|name| is_label(name)),
                Some(EndEntry::Both { label, .. }) => label.as_ref(),
                None => None,
            };
            nodes_at(&table, side, label.map(String::as_str), nodes)
        };

        let ends = [nodes_of(0)?, nodes_of(1)?];
        Ok(RelationshipFile {
            properties: properties_of(&table, &table.keys),
            table: Arc::new(table),
            type_name,
            ends,
        })
    }
}

/// Makes sure that it has only such roles, and that its keys, labels and types can be such.
fn checked(table: FileTable, roles: &[Role]) -> Result<FileTable> {
    for (position, column) in table.columns.iter().enumerate() {
        let declared = column.declared.as_ref().map(|declared| declared.data_type());
        let data_type: Option<DataType> =
            table.schema.as_ref().map(|it| it.field(position).data_type().clone()).or(declared);
        let is_key = table.keys.contains(&position);

        let problem = match (column.role, data_type.as_ref().map(Kind::of_column)) {
            (Role::Ignored, _) if is_key => "cannot be both a key and ignored",
            (role, _)
                if !matches!(role, Role::Property | Role::Ignored) && !roles.contains(&role) =>
            {
                "does not belong in this kind of file"
            }
            (_, Some(kind)) if is_key && !matches!(kind, Kind::Integer | Kind::String) => {
                "holds keys, so it must be of integers or strings"
            }
            (Role::Labels | Role::Type, Some(kind)) if kind != Kind::String => "must be of strings",
            _ => continue,
        };
        return Err(table.files[0]
            .header_fault("InvalidHeader", format!("the column {:?} {problem}", column.header)));
    }
    Ok(table)
}

fn properties_of(table: &FileTable, hidden: &[usize]) -> Vec<(Text, usize)> {
    let columns = table.columns.iter().zip(0..).filter(|(column, position)| {
        matches!(column.role, Role::Property | Role::Id)
            && !column.name.is_empty()
            && !hidden.contains(position)
    });
    columns.map(|(column, position)| (column.name.as_str().into(), position)).collect()
}
