//! The names of a projection's columns.

use std::collections::HashSet;

use super::query::Place;
use super::{Analysis, Fault};
use crate::ast::{Expr, Name, Projection, ProjectionItem};
use crate::bind::{Column, ValueType, VarId};
use crate::feature::Feature;

/// Nobody reads the names in an expression's subquery, and each level would print them again.
const LONGEST_INNER_NAME: usize = 1000;

impl<'ast> Analysis<'ast, '_> {
    /// `place` is that of the query that a RETURN ends, and `None` for WITH.
    pub(super) fn star_columns(
        &mut self,
        projection: &Projection,
        place: Option<Place>,
    ) -> Vec<Column> {
        let span = projection.span;
        if !self.may_repeat_scope(span) {
            self.frame = self.frame.emptied();
        }

        let own = self
            .frame
            .names
            .iter()
            .filter(|&(name, &id)| !(self.is_neo4j() && self.is_from_outer_query(name, id)));
        let mut columns: Vec<Column> = own
            .map(|(name, &variable)| Column { name: name.to_string(), variable, span })
            .collect();
        columns.sort_unstable_by(|one, other| one.name.cmp(&other.name));

        let sees_nothing = self.visible_frames().all(|frame| frame.names.is_empty());
        let is_empty = match self.is_neo4j() {
            true if place == Some(Place::Expression) => sees_nothing,
            true => columns.is_empty(),
            false => self.dialect.is_cypher() && sees_nothing && projection.items.is_empty(),
        };

        if self.frame.is_open {
            self.doubt(span, "`*` over columns that only the server knows");
        } else if is_empty && place.is_some() {
            self.report(
                Fault::NoVariablesInScope,
                span,
                "there are no variables for `*` to return",
            )
            .help("name a part of the pattern");
        }
        columns
    }

    /// The item must be bound.
    pub(super) fn column(
        &mut self,
        item: &ProjectionItem,
        value_type: ValueType,
        place: Option<Place>,
    ) -> Column {
        let name = item.alias.as_ref().or(match &item.value {
            Expr::Variable(name) => Some(name),
            Expr::MapProjection(map) => Some(&map.variable),
            Expr::Property(property) if self.has(Feature::ColumnNamedByKey) => Some(&property.key),
            _ => None,
        });
        let Some(name) = name else { return self.unnamed_column(item, value_type, place) };

        let source = self.variable_in(&item.value);
        let passed_on = source.filter(|id| self.bound.variables[id.index()].name == name.as_str());
        let variable =
            passed_on.unwrap_or_else(|| self.new_variable(name.as_str(), name.span, value_type));

        self.pass_fields_on(&item.value, variable);
        if let Some(alias) = &item.alias {
            match passed_on {
                Some(_) => self.record_use(alias, variable),
                None => self.note_name(alias, variable),
            }
        }

        self.check_shadowing(name, variable, place);
        Column { name: name.to_string(), variable, span: name.span }
    }

    fn unnamed_column(
        &mut self,
        item: &ProjectionItem,
        value_type: ValueType,
        place: Option<Place>,
    ) -> Column {
        let may_be_unnamed = matches!(place, Some(Place::Top | Place::Expression))
            && !(self.context.names_every_column && self.is_neo4j());
        if self.dialect.is_cypher() && !may_be_unnamed {
            self.report(Fault::NoExpressionAlias, item.span, "this needs a name")
                .help("add `AS name`");
        }

        let name = match place == Some(Place::Expression)
            && item.span.range().len() > LONGEST_INNER_NAME
        {
            true => format!("{:?}", item.span),
            false => item.value.to_string_in(self.dialect),
        };
        let variable = self.new_variable(&name, item.span, value_type);
        self.unnamed_columns.insert(variable);
        Column { name, variable, span: item.span }
    }

    fn check_shadowing(&mut self, name: &Name, variable: VarId, place: Option<Place>) {
        let Some(hidden) = self.in_outer_query(name.as_str()).filter(|_| self.is_neo4j()) else {
            return;
        };

        let shadows = match place {
            None | Some(Place::Expression) => hidden != variable,
            Some(Place::BeforeNext) => true,
            // CALL reports these when it takes the columns.
            Some(Place::Top | Place::Call | Place::ImportingCall) => false,
        };
        if shadows {
            self.shadows(name.as_str(), name.span, hidden);
        }
    }

    /// What a server calls the column: its alias, or else its text as typed, so that `1+1` and
    /// `1 + 1` differ. Without the text, its length is all that is known of the typing.
    pub(super) fn typed_name<'c>(&self, column: &'c Column) -> (&'c str, usize)
    where
        'ast: 'c,
    {
        let length = column.span.range().len();
        match self.spelling(column.span) {
            _ if !self.unnamed_columns.contains(&column.variable) || length == 0 => {
                (&column.name, column.name.len())
            }
            Some(text) => (text, length),
            None => (&column.name, length),
        }
    }

    pub(super) fn check_distinct_names(&mut self, columns: &[Column]) {
        let mut seen = HashSet::new();

        for column in columns {
            // An edited tree may differ from its text, so the printed names must be alike too.
            let is_new = seen.insert((column.name.as_str(), self.typed_name(column)));
            if !is_new && !self.has(Feature::RepeatedColumnName) {
                let message = format!("two columns are called `{:.80}`", column.name);
                self.report(Fault::ColumnNameConflict, column.span, message)
                    .help("rename one with AS");
            }
        }
    }
}
