//! Names of graphs, tables and schemas, and GQL's statements that change the catalog.

use super::{Builder, Result};
use crate::ast::{
    CatalogName, CreateGraph, CreateGraphType, CreateSchema, DropCatalogObject, DropSchema,
    GraphRef, GraphTypeSource, SchemaBase, SchemaRef, TableRef,
};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(super) fn create_schema(&mut self, pair: Pair) -> Result<CreateSchema> {
        let mut parts = pair.parts();
        Ok(CreateSchema {
            if_not_exists: parts.flag(Rule::if_not_exists),
            schema: self.schema_ref(parts.required()?)?,
            span: pair.span(),
        })
    }

    pub(super) fn drop_schema(&mut self, pair: Pair) -> Result<DropSchema> {
        let mut parts = pair.parts();
        Ok(DropSchema {
            if_exists: parts.flag(Rule::if_exists),
            schema: self.schema_ref(parts.required()?)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_graph(&mut self, pair: Pair) -> Result<CreateGraph> {
        let mut parts = pair.parts();
        Ok(CreateGraph {
            or_replace: parts.flag(Rule::or_replace),
            if_not_exists: parts.flag(Rule::if_not_exists),
            name: self.catalog_name(parts.required()?)?,
            graph_type: self.graph_type_source(&mut parts)?,
            copy_of: self.optional(&mut parts, Rule::graph_expression, Self::graph_ref)?,
            span: pair.span(),
        })
    }

    pub(super) fn create_graph_type(&mut self, pair: Pair) -> Result<CreateGraphType> {
        let mut parts = pair.parts();
        Ok(CreateGraphType {
            or_replace: parts.flag(Rule::or_replace),
            if_not_exists: parts.flag(Rule::if_not_exists),
            name: self.catalog_name(parts.required()?)?,
            source: self.graph_type_source(&mut parts)?,
            span: pair.span(),
        })
    }

    /// `DROP GRAPH` or `DROP GRAPH TYPE`.
    pub(super) fn drop_catalog_object(&mut self, pair: Pair) -> Result<DropCatalogObject> {
        let mut parts = pair.parts();
        Ok(DropCatalogObject {
            if_exists: parts.flag(Rule::if_exists),
            name: self.catalog_name(parts.required()?)?,
            span: pair.span(),
        })
    }

    fn graph_type_source(&mut self, parts: &mut Parts) -> Result<GraphTypeSource> {
        if parts.at_keyword(Rule::kw_any) {
            return Ok(GraphTypeSource::Any);
        }

        let source = parts.required()?;
        Ok(match source.rule() {
            Rule::like_graph => GraphTypeSource::Like(self.graph_ref(source.parts().required()?)?),
            Rule::graph_type => GraphTypeSource::Inline(self.graph_type(source)?),
            _ => GraphTypeSource::Named(self.catalog_name(source)?),
        })
    }

    pub(super) fn graph_ref(&mut self, pair: Pair) -> Result<GraphRef> {
        let Some(inner) = pair.parts().next() else {
            let is_home = pair.has(Rule::kw_home_graph) || pair.has(Rule::kw_home_property_graph);
            return Ok(if is_home { GraphRef::Home } else { GraphRef::Current });
        };

        if inner.rule() == Rule::object_value {
            return self.expression(inner).map(GraphRef::Value);
        }

        Ok(match self.catalog_name(inner)? {
            CatalogName { schema: None, substituted: false, name, .. } => GraphRef::Name(name),
            name => GraphRef::Catalog(Box::new(name)),
        })
    }

    pub(super) fn table_ref(&mut self, pair: Pair) -> Result<TableRef> {
        let inner = pair.parts().required()?;
        Ok(match inner.rule() {
            Rule::query_block => TableRef::Query(self.query_block(inner)?),
            Rule::object_value => TableRef::Value(self.expression(inner)?),
            _ => TableRef::Catalog(Box::new(self.catalog_name(inner)?)),
        })
    }

    pub(super) fn catalog_name(&mut self, pair: Pair) -> Result<CatalogName> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let schema = self.optional(&mut parts, Rule::schema_prefix, Self::schema_ref)?;
        let name = match pair.rule() {
            Rule::catalog_name => parts.required()?,
            _ => pair,
        };

        Ok(CatalogName {
            schema,
            name: self.qualified_name(name)?,
            substituted: pair.rule() == Rule::substituted_parameter,
            span,
        })
    }

    pub(super) fn schema_ref(&mut self, pair: Pair) -> Result<SchemaRef> {
        let mut parts = pair.parts();
        let base = self.schema_base(pair, &mut parts)?;
        Ok(SchemaRef { base, path: self.each(parts, Self::name)?, span: pair.span() })
    }

    /// Where a path into the catalog starts.
    fn schema_base(&mut self, pair: Pair, parts: &mut Parts) -> Result<SchemaBase> {
        let levels_up = std::iter::from_fn(|| parts.next_if(Rule::parent_directory)).count();
        Ok(if levels_up > 0 {
            SchemaBase::Up(levels_up as u64)
        } else if parts.flag(Rule::root_directory) {
            SchemaBase::Root
        } else if parts.flag(Rule::this_directory) {
            SchemaBase::Here
        } else if let Some(name) = self.inside(parts, Rule::substituted_parameter, Self::name)? {
            SchemaBase::Parameter(name)
        } else if pair.has(Rule::kw_home_schema) {
            SchemaBase::Home
        } else {
            SchemaBase::Current
        })
    }
}
