//! SQL: queries, rows, tables and indexes.

use crate::ast::{
    CreateTable, CreateTableIndex, DeleteRows, DropColumnIndex, DropTable, DropTableIndex,
    ForeignKey, InsertRows, InsertSource, Join, JoinKind, RowSource, SqlSelect, TableColumn,
    TableConstraint, TableElement, TableRule, TableSource, Tuple, UpdateRows,
};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Rule};

impl Builder<'_> {
    pub(in crate::builder) fn sql_select(&mut self, pair: Pair) -> Result<SqlSelect> {
        let parts = &mut pair.parts();
        let mut columns = parts.required()?.parts();
        let distinct = columns.flag(Rule::distinct);
        let items = self.each(columns, Self::projection_item)?;

        let (mut from, mut joins) = (None, Vec::new());
        if let Some(mut tables) = parts.next_if(Rule::from_tables).map(Pair::parts) {
            from = Some(Box::new(self.table_source(tables.required()?)?));
            joins = self.each(tables, Self::join)?;
        }
        Ok(SqlSelect {
            distinct,
            items,
            from,
            joins,
            filter: self.filter(parts)?,
            group_by: self.optional(parts, Rule::group_by, Self::items)?.unwrap_or_default(),
            having: self.optional_expression(parts, Rule::having)?,
            paging: self.paging(parts)?,
            span: pair.span(),
        })
    }

    fn table_source(&mut self, pair: Pair) -> Result<TableSource> {
        let parts = &mut pair.parts();
        let rows = match parts.next_if(Rule::inner_select) {
            Some(inner) => RowSource::Select(self.nested(inner.span(), |builder| {
                builder.sql_select(inner.parts().required()?).map(Box::new)
            })?),
            None => RowSource::Table(self.next_name(parts)?),
        };
        Ok(TableSource { rows, alias: self.optional_name(parts)?, span: pair.span() })
    }

    fn join(&mut self, pair: Pair) -> Result<Join> {
        let parts = &mut pair.parts();
        Ok(Join {
            kind: self.optional_keyword(pair).unwrap_or(JoinKind::Inner),
            table: self.table_source(parts.required()?)?,
            on: self.optional_expression(parts, Rule::join_on)?,
            using: self.inside(parts, Rule::join_using, Self::name_list)?.unwrap_or_default(),
            span: pair.span(),
        })
    }

    pub(super) fn insert_rows(&mut self, pair: Pair) -> Result<InsertRows> {
        let parts = &mut pair.parts();
        let table = self.next_name(parts)?;
        let columns =
            self.optional(parts, Rule::target_columns, Self::name_list)?.unwrap_or_default();

        let source = match self.optional(parts, Rule::sql_select, Self::sql_select)? {
            Some(select) => InsertSource::Select(Box::new(select)),
            None => InsertSource::Values(self.many(parts, Rule::values, Self::row)?),
        };
        Ok(InsertRows { table, columns, source, span: pair.span() })
    }

    fn row(&mut self, pair: Pair) -> Result<Tuple> {
        Ok(Tuple { items: self.items(pair)?, span: pair.span() })
    }

    pub(super) fn update_rows(&mut self, pair: Pair) -> Result<UpdateRows> {
        let parts = &mut pair.parts();
        Ok(UpdateRows {
            table: self.next_name(parts)?,
            assignments: self.many(parts, Rule::assignment, Self::map_entry)?,
            filter: self.filter(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn delete_rows(&mut self, pair: Pair) -> Result<DeleteRows> {
        let parts = &mut pair.parts();
        Ok(DeleteRows {
            table: self.next_name(parts)?,
            filter: self.filter(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_table(&mut self, pair: Pair) -> Result<CreateTable> {
        let mut parts = pair.parts();
        Ok(CreateTable {
            if_not_exists: parts.flag(Rule::if_not_exists),
            table: self.next_name(&mut parts)?,
            elements: self.each(parts, Self::table_element)?,
            span: pair.span(),
        })
    }

    fn table_element(&mut self, pair: Pair) -> Result<TableElement> {
        match pair.rule() {
            Rule::table_constraint => self.table_constraint(pair).map(TableElement::Constraint),
            _ => self.table_column(pair).map(TableElement::Column),
        }
    }

    fn table_constraint(&mut self, pair: Pair) -> Result<TableConstraint> {
        let mut parts = pair.parts();
        let name = self.optional_name(&mut parts)?;
        let unnamed = self.table_rule(parts.required()?)?;
        Ok(TableConstraint { name, span: pair.span(), ..unnamed })
    }

    fn table_column(&mut self, pair: Pair) -> Result<TableColumn> {
        let mut parts = pair.parts();
        Ok(TableColumn {
            name: self.next_name(&mut parts)?,
            value_type: self.sql_type(parts.required()?)?,
            rules: self.each(parts, Self::table_rule)?,
            span: pair.span(),
        })
    }

    fn foreign_key(&mut self, pair: Pair) -> Result<ForeignKey> {
        let mut parts = pair.parts();
        Ok(ForeignKey {
            table: self.next_name(&mut parts)?,
            column: self.optional_name(&mut parts)?,
            span: pair.span(),
        })
    }

    fn table_rule(&mut self, pair: Pair) -> Result<TableConstraint> {
        let parts = &mut pair.parts();
        let columns =
            self.optional(parts, Rule::column_names, Self::name_list)?.unwrap_or_default();
        let rule = match parts.next() {
            Some(part) if part.rule() == Rule::references => {
                TableRule::References(self.foreign_key(part)?)
            }
            Some(part) if pair.has(Rule::kw_check) => TableRule::Check(self.expression(part)?),
            Some(part) => TableRule::Default(self.expression(part)?),
            None if pair.has(Rule::kw_unique) => TableRule::Unique,
            None if pair.has(Rule::kw_primary) => TableRule::PrimaryKey,
            None if pair.has(Rule::kw_not) => TableRule::NotNull,
            None => TableRule::Null,
        };
        Ok(TableConstraint { name: None, columns, rule, span: pair.span() })
    }

    pub(super) fn create_table_index(&mut self, pair: Pair) -> Result<CreateTableIndex> {
        let parts = &mut pair.parts();
        Ok(CreateTableIndex {
            unique: pair.has(Rule::kw_unique),
            if_not_exists: parts.flag(Rule::if_not_exists),
            name: self.next_name(parts)?,
            table: self.next_name(parts)?,
            columns: self.name_list(parts.required()?)?,
            span: pair.span(),
        })
    }

    pub(super) fn drop_column_index(&mut self, pair: Pair) -> Result<DropColumnIndex> {
        let parts = &mut pair.parts();
        Ok(DropColumnIndex {
            if_exists: parts.flag(Rule::if_exists),
            table: self.next_name(parts)?,
            column: self.next_name(parts)?,
            span: pair.span(),
        })
    }

    pub(super) fn drop_table(&mut self, pair: Pair) -> Result<DropTable> {
        let parts = &mut pair.parts();
        Ok(DropTable {
            if_exists: parts.flag(Rule::if_exists),
            table: self.next_name(parts)?,
            cascade: pair.has(Rule::kw_cascade),
            span: pair.span(),
        })
    }

    pub(super) fn drop_table_index(&mut self, pair: Pair) -> Result<DropTableIndex> {
        let parts = &mut pair.parts();
        Ok(DropTableIndex {
            if_exists: parts.flag(Rule::if_exists),
            name: self.next_name(parts)?,
            span: pair.span(),
        })
    }
}
