//! Property graphs.

use crate::ast::spanner::{
    CreatePropertyGraph, ElementTable, NodeReference, TableLabel, TableProperties,
};
use crate::builder::{Builder, Result};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(super) fn create_property_graph(&mut self, pair: Pair) -> Result<CreatePropertyGraph> {
        let mut parts = pair.parts();
        let (or_replace, if_not_exists) =
            (parts.flag(Rule::or_replace), parts.flag(Rule::if_not_exists));
        let name = self.qualified_name(parts.required()?)?;

        let mut graph = CreatePropertyGraph {
            or_replace,
            if_not_exists,
            span: pair.span(),
            ..CreatePropertyGraph::new(name, [])
        };
        for part in parts {
            match part.rule() {
                Rule::node_tables => graph.nodes = self.each(part.parts(), Self::element_table)?,
                Rule::edge_tables => graph.edges = self.each(part.parts(), Self::element_table)?,
                _ => graph.settings.extend(self.settings(&mut part.parts())?),
            }
        }
        Ok(graph)
    }

    fn element_table(&mut self, pair: Pair) -> Result<ElementTable> {
        let mut parts = pair.parts();
        let mut table = ElementTable {
            table: self.qualified_name(parts.required()?)?,
            alias: self.optional_name(&mut parts)?,
            key: self.names_inside(&mut parts, Rule::column_names)?,
            source: self.optional(&mut parts, Rule::node_reference, Self::node_reference)?,
            destination: self.optional(&mut parts, Rule::node_reference, Self::node_reference)?,
            labels: self.many(&mut parts, Rule::table_label, Self::table_label)?,
            properties: self.table_properties(&mut parts)?,
            label_column: None,
            properties_column: None,
            span: pair.span(),
        };

        for part in parts {
            let column = if part.rule() == Rule::label_column {
                &mut table.label_column
            } else {
                &mut table.properties_column
            };
            *column = Some(self.next_name(&mut part.parts())?);
        }
        Ok(table)
    }

    fn node_reference(&mut self, pair: Pair) -> Result<NodeReference> {
        let mut parts = pair.parts();
        Ok(NodeReference {
            key: self.names_inside(&mut parts, Rule::column_names)?,
            table: self.next_name(&mut parts)?,
            columns: self.names_inside(&mut parts, Rule::column_names)?,
            span: pair.span(),
        })
    }

    fn table_label(&mut self, pair: Pair) -> Result<TableLabel> {
        let mut parts = pair.parts();
        Ok(TableLabel {
            name: self.optional_name(&mut parts)?,
            properties: self.table_properties(&mut parts)?,
            span: pair.span(),
        })
    }

    fn table_properties(&mut self, parts: &mut Parts) -> Result<Option<TableProperties>> {
        self.optional(parts, Rule::table_properties, |builder, pair| {
            let mut parts = pair.parts();
            Ok(TableProperties {
                all_columns: pair.has(Rule::kw_all),
                except: builder.names_inside(&mut parts, Rule::column_names)?,
                items: builder.each(parts, Self::projection_item)?,
                span: pair.span(),
            })
        })
    }
}
