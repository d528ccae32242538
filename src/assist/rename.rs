//! The places that name one variable, and the edits that give it another name.

use std::collections::{BTreeSet, HashMap};

use super::Assistant;
use crate::ast::{Clause, MapSelector, Name, Query, Statement, YieldItem};
use crate::bind::{Bound, address, spelled_variable};
use crate::lint::nodes::Nodes;
use crate::lint::shapes::branches;
use crate::{Edit, Severity, Span};

/// Where a variable is named.
pub struct Occurrences {
    /// The one at the cursor.
    pub here: Span,
    /// Where it gets its value.
    pub definition: Span,
    /// In the order of the text.
    pub all: Vec<Span>,
}

impl Assistant<'_> {
    /// Those of the variable at an offset.
    pub fn occurrences(&self, offset: u32) -> Option<Occurrences> {
        let (statement, extent) = self.statement_at(offset)?;
        let found = occurrences(&self.binder.bind(&statement), offset - extent.start)?;

        Some(Occurrences {
            here: found.here.shifted(extent.start),
            definition: found.definition.shifted(extent.start),
            all: found.all.into_iter().map(|span| span.shifted(extent.start)).collect(),
        })
    }

    /// The edits that rename the variable at an offset.
    ///
    /// # Errors
    /// With the reason, if the statement would then mean something else.
    pub fn rename(&self, offset: u32, name: &str) -> Result<Vec<Edit>, String> {
        let extent = self.extent_at(offset);
        let text = &self.script[extent.range()];
        let statement = self
            .parser
            .parse(text)
            .map_err(|_| "mend this statement first, since it may have more uses")?;
        let bound = self.binder.bind(&statement);
        let found =
            occurrences(&bound, offset - extent.start).ok_or("there is no variable here")?;

        let name = name.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(name);
        if name.trim().is_empty() || name.contains(char::is_control) {
            return Err("that is no name".to_owned());
        }

        let edits = edits(&statement, text, &found.all, &spelled_variable(name, statement.dialect));
        let renamed = Edit::apply_all(text, edits.clone())
            .ok()
            .and_then(|text| self.parser.parse(&text).ok());
        if !renamed.is_some_and(|renamed| means_the_same(&bound, &self.binder.bind(&renamed))) {
            return Err(format!(
                "`{name}` would clash with another name, or with a column of a UNION"
            ));
        }
        Ok(edits
            .into_iter()
            .map(|edit| Edit { span: edit.span.shifted(extent.start), ..edit })
            .collect())
    }
}

/// The binder has several variables for what is one to a reader: an element and its list outside
/// a quantified pattern, and a column in each branch of a UNION. They share a place.
fn occurrences(bound: &Bound<'_>, offset: u32) -> Option<Occurrences> {
    let (variable, nodes) = (bound.variable_at(offset)?, Nodes::of(bound.statement));
    let is_alike = |name: &str| name.eq_ignore_ascii_case(&variable.name);

    let namesakes = bound.variables().iter().filter(|other| is_alike(&other.name));
    let mut groups: Vec<Vec<Span>> =
        namesakes.map(|it| it.uses.iter().copied().chain([it.span]).collect()).collect();
    for query in nodes.all::<Query>().filter(|query| matches!(query.node, Query::Composite(_))) {
        groups.push(places_of_column(bound, &query, &variable.name));
    }

    let places = connected(groups, variable.span);
    let names =
        nodes.all::<Name>().filter(|name| is_alike(name.as_str()) && places.contains(&name.span));
    let all: BTreeSet<Span> =
        names.map(|name| name.span).filter(|span| span.start < span.end).collect();

    let here = *all.iter().find(|span| (span.start..=span.end).contains(&offset))?;
    let definition = *all.get(&variable.span).or(all.first())?;
    Some(Occurrences { here, definition, all: all.into_iter().collect() })
}

fn places_of_column(bound: &Bound<'_>, union: &Query, name: &str) -> Vec<Span> {
    let results =
        branches(union).into_iter().flatten().filter_map(|branch| match branch.clauses.last()? {
            Clause::Return(result) => bound.notes.projections.get(&address(&result.projection)),
            _ => None,
        });
    let columns = results.flat_map(|result| &result.columns).filter(|column| column.name == name);
    columns
        .flat_map(|column| [column.span, bound.variables()[column.variable.index()].span])
        .collect()
}

/// The places of all the groups that are linked to `start` by places that they share.
fn connected(mut groups: Vec<Vec<Span>>, start: Span) -> BTreeSet<Span> {
    let mut groups_at: HashMap<Span, Vec<usize>> = HashMap::new();
    for (index, group) in groups.iter().enumerate() {
        group.iter().for_each(|&place| groups_at.entry(place).or_default().push(index));
    }

    let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(place) = pending.pop() {
        reached.insert(place);
        for index in groups_at.remove(&place).unwrap_or_default() {
            pending.append(&mut groups[index]);
        }
    }
    reached
}

/// In `m {n}` the name is a key too, and in `YIELD n` a procedure's column. Those stay.
fn edits(statement: &Statement, text: &str, places: &[Span], new: &str) -> Vec<Edit> {
    let nodes = Nodes::of(statement);
    let keys = nodes
        .all::<MapSelector>()
        .filter(|selector| matches!(selector.node, MapSelector::Variable(_)));
    let columns = nodes.all::<YieldItem>().filter(|item| item.alias.is_none());
    let kept: HashMap<Span, &str> = keys
        .map(|key| (key.span(), ": "))
        .chain(columns.map(|item| (item.column.span, " AS ")))
        .collect();

    let edit = |&place: &Span| match kept.get(&place) {
        Some(joint) => Edit::replace(place, [&text[place.range()], joint, new].concat()),
        None => Edit::replace(place, new),
    };
    places.iter().map(edit).collect()
}

/// Whether each use still means the variable that it did, and no error is new.
fn means_the_same(before: &Bound<'_>, after: &Bound<'_>) -> bool {
    let uses = |bound: &Bound<'_>| -> Vec<usize> {
        bound.variables().iter().map(|it| it.uses.len()).collect()
    };
    let errors = |bound: &Bound<'_>| {
        bound.diagnostics().iter().filter(|it| it.severity == Severity::Error).count()
    };
    uses(before) == uses(after) && errors(after) <= errors(before)
}
