//! Tables, sequences, types and macros.

use crate::ast::kuzu::{
    AlterTable, ColumnDefinition, CreateSequence, CreateType, GraphTable, RenameColumn,
    SequenceOption, TableChange, TableConnection,
};
use crate::ast::{ElementKind, FunctionBody, LocalField, LocalFunction};
use crate::builder::fault::invalid;
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(super) fn graph_table_definition(&mut self, pair: Pair) -> Result<GraphTable> {
        let mut parts = pair.parts();
        Ok(GraphTable {
            element: if pair.has(Rule::kw_node) { ElementKind::Node } else { ElementKind::Edge },
            if_not_exists: parts.flag(Rule::if_not_exists),
            name: self.next_name(&mut parts)?,
            connections: self.many(&mut parts, Rule::table_connection, Self::table_connection)?,
            columns: self.many(&mut parts, Rule::column_definition, Self::column_definition)?,
            primary_key: self.inside(&mut parts, Rule::key_column, Self::name)?,
            multiplicity: self.optional_name(&mut parts)?,
            query: pair.has(Rule::kw_as).then(|| self.query(&mut parts)).transpose()?,
            settings: self.settings(&mut parts)?,
            span: pair.span(),
        })
    }

    fn table_connection(&mut self, pair: Pair) -> Result<TableConnection> {
        let mut parts = pair.parts();
        Ok(TableConnection {
            from: self.next_name(&mut parts)?,
            to: self.next_name(&mut parts)?,
            multiplicity: self.optional_name(&mut parts)?,
            span: pair.span(),
        })
    }

    fn column_definition(&mut self, pair: Pair) -> Result<ColumnDefinition> {
        let mut parts = pair.parts();
        Ok(ColumnDefinition {
            name: self.next_name(&mut parts)?,
            value_type: self.value_type(parts.required()?)?,
            default: self.optional(&mut parts, Rule::expression, Self::expression)?,
            primary_key: pair.has(Rule::kw_primary),
            span: pair.span(),
        })
    }

    pub(super) fn alter_table(&mut self, pair: Pair) -> Result<AlterTable> {
        let mut parts = pair.parts();
        Ok(AlterTable {
            name: self.next_name(&mut parts)?,
            conditional: parts.flag(Rule::if_not_exists) || parts.flag(Rule::if_exists),
            change: self.table_change(pair, parts)?,
            span: pair.span(),
        })
    }

    fn table_change(&mut self, command: Pair, mut parts: Parts) -> Result<TableChange> {
        let (first, is_dropped) = (parts.required()?, command.has(Rule::kw_drop));
        Ok(match (first.rule(), parts.next()) {
            (Rule::table_connection, _) if is_dropped => {
                TableChange::DropConnection(self.table_connection(first)?)
            }
            (Rule::table_connection, _) => {
                TableChange::AddConnection(self.table_connection(first)?)
            }
            (Rule::column_definition, _) if first.has(Rule::kw_primary) => {
                return Err(invalid(
                    first.span(),
                    "a column that is added cannot be the primary key",
                ));
            }
            (Rule::column_definition, _) => TableChange::AddColumn(self.column_definition(first)?),
            _ if is_dropped => TableChange::DropColumn(self.name(first)?),
            (_, None) => TableChange::Rename(self.name(first)?),
            (_, Some(second)) => TableChange::RenameColumn(RenameColumn {
                name: self.name(first)?,
                new_name: self.name(second)?,
                span: first.span().to(second.span()),
            }),
        })
    }

    pub(super) fn create_sequence(&mut self, pair: Pair) -> Result<CreateSequence> {
        let mut parts = pair.parts();
        Ok(CreateSequence {
            if_not_exists: parts.flag(Rule::if_not_exists),
            name: self.next_name(&mut parts)?,
            options: self.each(parts, Self::sequence_option)?,
            span: pair.span(),
        })
    }

    fn sequence_option(&mut self, pair: Pair) -> Result<SequenceOption> {
        let mut parts = pair.parts();
        let minus = parts.next_if(Rule::op_minus).map(Pair::span);
        let value = parts.next().map(|number| self.integer(number, minus)).transpose()?;
        Ok(SequenceOption { kind: self.phrase(pair)?, value, span: pair.span() })
    }

    pub(super) fn create_type(&mut self, pair: Pair) -> Result<CreateType> {
        let mut parts = pair.parts();
        Ok(CreateType {
            name: self.next_name(&mut parts)?,
            value_type: self.value_type(parts.required()?)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_macro(&mut self, pair: Pair) -> Result<LocalFunction> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?.into();
        let inputs = self.many(&mut parts, Rule::macro_parameter, Self::macro_parameter)?;
        if let Some([_, late]) =
            inputs.windows(2).find(|two| two[0].default.is_some() && two[1].default.is_none())
        {
            return Err(invalid(late.span, "the parameters with defaults must come last"));
        }

        let body = FunctionBody::Expr(self.next_expression(&mut parts)?);
        Ok(LocalFunction { name, inputs, returns: None, body, span: pair.span() })
    }

    fn macro_parameter(&mut self, pair: Pair) -> Result<LocalField> {
        let mut parts = pair.parts();
        let name = self.next_name(&mut parts)?;
        let default = self.optional(&mut parts, Rule::constant, Self::expression)?;
        Ok(LocalField { name, value_type: None, default, span: pair.span() })
    }
}
