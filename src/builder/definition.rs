//! What can be defined in front of a query.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{
    Definition, FunctionBody, GraphDefinition, LetItem, LocalField, LocalFunction, LocalProcedure,
    Name, Parameter, TableDefinition, Type,
};
use crate::engine::{Pair, Parts, Rule};

impl Builder<'_> {
    pub(super) fn definition(&mut self, pair: Pair) -> Result<Definition> {
        Ok(match pair.rule() {
            Rule::value_definition | Rule::value_parameter => {
                Definition::Value(self.let_item(pair)?)
            }
            Rule::graph_definition | Rule::graph_parameter => {
                Definition::Graph(self.graph_definition(pair)?)
            }
            Rule::table_definition | Rule::table_parameter => {
                Definition::Table(self.table_definition(pair)?)
            }
            Rule::local_procedure => Definition::Procedure(self.local_procedure(pair)?),
            Rule::local_function => Definition::Function(self.local_function(pair)?),
            _ => return Err(unexpected(pair)),
        })
    }

    pub(super) fn let_item(&mut self, pair: Pair) -> Result<LetItem> {
        let mut parts = pair.parts();
        let (variable, value_type) = self.declaration(&mut parts)?;
        let value = self.next_expression(&mut parts)?;
        Ok(LetItem { variable, value_type, value, span: pair.span() })
    }

    fn graph_definition(&mut self, pair: Pair) -> Result<GraphDefinition> {
        let mut parts = pair.parts();
        let (variable, value_type) = self.declaration(&mut parts)?;
        let graph = self.graph_ref(parts.required()?)?;
        Ok(GraphDefinition { variable, value_type, graph, span: pair.span() })
    }

    fn table_definition(&mut self, pair: Pair) -> Result<TableDefinition> {
        let mut parts = pair.parts();
        let (variable, value_type) = self.declaration(&mut parts)?;
        let table = self.table_ref(parts.required()?)?;
        Ok(TableDefinition { variable, value_type, table, span: pair.span() })
    }

    /// A variable or a session's parameter, and its type if it has one.
    fn declaration(&mut self, parts: &mut Parts) -> Result<(Name, Option<Box<Type>>)> {
        let name = match self.optional(parts, Rule::parameter, Self::parameter)? {
            Some(Parameter { name, span }) => Name { text: name, span },
            None => self.next_name(parts)?,
        };

        let value_type = match parts.peek() {
            Some(Rule::value_type | Rule::graph_value_type | Rule::table_value_type) => {
                Some(Box::new(self.value_type(parts.required()?)?))
            }
            _ => None,
        };
        Ok((name, value_type))
    }

    fn local_procedure(&mut self, pair: Pair) -> Result<LocalProcedure> {
        let mut parts = pair.parts();
        Ok(LocalProcedure {
            name: self.qualified_name(parts.required()?)?,
            inputs: self.local_fields(parts.required()?)?,
            outputs: self.optional(&mut parts, Rule::local_outputs, Self::local_fields)?,
            body: self.query_block(parts.required()?)?,
            span: pair.span(),
        })
    }

    fn local_function(&mut self, pair: Pair) -> Result<LocalFunction> {
        let mut parts = pair.parts();
        let name = self.qualified_name(parts.required()?)?;
        let inputs = self.local_fields(parts.required()?)?;
        let returns = self.optional_type(&mut parts)?;

        let body = match parts.next_if(Rule::query_block) {
            Some(block) => FunctionBody::Query(self.query_block(block)?),
            None => FunctionBody::Expr(self.next_expression(&mut parts)?),
        };
        Ok(LocalFunction { name, inputs, returns, body, span: pair.span() })
    }

    fn local_fields(&mut self, pair: Pair) -> Result<Vec<LocalField>> {
        self.each(pair.parts(), Self::local_field)
    }

    fn local_field(&mut self, pair: Pair) -> Result<LocalField> {
        let mut parts = pair.parts();
        Ok(LocalField {
            name: self.next_name(&mut parts)?,
            value_type: self.optional_type(&mut parts)?,
            default: self.optional(&mut parts, Rule::expression, Self::expression)?,
            span: pair.span(),
        })
    }
}
