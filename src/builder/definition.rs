//! What can be defined in front of a query.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn definition(&mut self, pair: Pair) -> Result<Definition> {
        let (mut parts, span) = (pair.parts(), pair.span());
        match pair.rule() {
            Rule::value_definition | Rule::value_parameter => {
                self.let_item(pair).map(Definition::Value)
            }
            Rule::graph_definition | Rule::graph_parameter => {
                let (variable, value_type) = self.declaration(&mut parts)?;
                Ok(Definition::Graph(GraphDefinition {
                    variable,
                    value_type,
                    graph: self.graph_ref(parts.required()?)?,
                    span,
                }))
            }
            Rule::table_definition | Rule::table_parameter => {
                let (variable, value_type) = self.declaration(&mut parts)?;
                Ok(Definition::Table(TableDefinition {
                    variable,
                    value_type,
                    table: self.table_ref(parts.required()?)?,
                    span,
                }))
            }
            Rule::local_procedure | Rule::local_function => self.routine(pair),
            _ => Err(unexpected(pair)),
        }
    }

    /// A variable or a session's parameter, and its type if it has one.
    pub(super) fn declaration(&mut self, parts: &mut Parts) -> Result<(Name, Option<Box<Type>>)> {
        let name = match self.optional(parts, Rule::parameter, Self::parameter)? {
            Some(Parameter { name, span }) => Name { text: name, span },
            None => self.next_name(parts)?,
        };
        let is_typed = matches!(
            parts.peek(),
            Some(Rule::value_type | Rule::graph_value_type | Rule::table_value_type)
        );
        Ok((name, is_typed.then(|| self.value_type(parts.required()?).map(Box::new)).transpose()?))
    }

    fn routine(&mut self, pair: Pair) -> Result<Definition> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let name = self.qualified_name(parts.required()?)?;
        let inputs = self.local_fields(parts.required()?)?;
        if pair.rule() == Rule::local_procedure {
            let outputs = self.optional(&mut parts, Rule::local_outputs, Self::local_fields)?;
            let body = self.query_block(parts.required()?)?;
            return Ok(Definition::Procedure(LocalProcedure { name, inputs, outputs, body, span }));
        }
        let returns = self.optional(&mut parts, Rule::value_type, Self::value_type)?;
        let body = match parts.next_if(Rule::query_block) {
            Some(block) => FunctionBody::Query(self.query_block(block)?),
            None => FunctionBody::Expr(self.next_expression(&mut parts)?),
        };
        Ok(Definition::Function(LocalFunction { name, inputs, returns, body, span }))
    }

    fn local_fields(&mut self, pair: Pair) -> Result<Vec<LocalField>> {
        self.each(pair.parts(), |builder, field| {
            let mut parts = field.parts();
            Ok(LocalField {
                name: builder.next_name(&mut parts)?,
                value_type: builder.optional(&mut parts, Rule::value_type, Self::value_type)?,
                default: builder.optional(&mut parts, Rule::expression, Self::expression)?,
                span: field.span(),
            })
        })
    }
}
