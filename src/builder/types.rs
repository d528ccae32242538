//! Value types.

use super::*;
use crate::ast::*;

impl Builder<'_> {
    pub(super) fn value_type(&mut self, pair: Pair) -> Result<Type> {
        if pair.rule() == Rule::sql_type {
            return self.sql_type(pair);
        }
        let mut members = self.union_members(pair)?;
        Ok(match members.pop_if(|only| only.span == pair.span()) {
            Some(only) => only,
            None => Type { kind: TypeKind::Union(members), not_null: false, span: pair.span() },
        })
    }

    /// The types between the bars, each with its suffixes.
    fn union_members(&mut self, pair: Pair) -> Result<Vec<Type>> {
        let mut members: Vec<Type> = Vec::new();
        let mut suffixes = 0;
        for part in pair.parts() {
            let member = match (
                part.rule(),
                members.pop_if(|_| matches!(part.rule(), Rule::not_null | Rule::list_suffix)),
            ) {
                (Rule::not_null, Some(last)) => {
                    Type { not_null: true, span: last.span.to(part.span()), ..last }
                }
                (_, Some(element)) => {
                    suffixes += 1;
                    self.within_height(self.height + suffixes, part.span())?;
                    let span = element.span.to(part.span());
                    Type {
                        kind: TypeKind::List(Box::new(ListType {
                            element: Some(element),
                            max_length: self.max_length(&mut part.parts())?,
                            span,
                        })),
                        not_null: false,
                        span,
                    }
                }
                (_, None) => {
                    Type { kind: self.type_kind(part)?, not_null: false, span: part.span() }
                }
            };
            members.push(member);
        }
        self.height += suffixes;
        Ok(members)
    }

    fn type_kind(&mut self, pair: Pair) -> Result<TypeKind> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::named_type => {
                let name = self.words(pair, &[])?;
                if matches!(name, TypeName::Uuid | TypeName::Integer64 | TypeName::Float64) {
                    self.require(Feature::SizedType, span)?;
                }
                TypeKind::Named(name)
            }
            Rule::list_type => {
                let element = self.nested(span, |builder| {
                    builder.optional(&mut parts, Rule::value_type, Self::value_type)
                })?;
                TypeKind::List(Box::new(ListType {
                    element,
                    max_length: self.max_length(&mut parts)?,
                    span,
                }))
            }
            Rule::union_type => TypeKind::Union(
                self.nested(span, |builder| builder.union_members(parts.required()?))?,
            ),
            Rule::sized_type => {
                let (name, sizes) = (self.words(pair, &[])?, self.each(parts, Self::unsigned)?);
                TypeKind::Sized(Box::new(SizedType { name, sizes, span }))
            }
            Rule::duration_type => TypeKind::Duration(self.words(parts.required()?, &[])?),
            Rule::record_type => {
                TypeKind::Record(self.optional(&mut parts, Rule::field_types, Self::field_types)?)
            }
            Rule::table_type => TypeKind::Table(self.field_types(parts.required()?)?),
            Rule::graph_reference_type => {
                TypeKind::Graph(self.optional(&mut parts, Rule::graph_type, Self::graph_type)?)
            }
            Rule::element_value_type => TypeKind::Element(Box::new(
                self.layer(span, |builder| builder.graph_type_element(parts.required()?))?,
            )),
            Rule::vector_type => {
                let mut vector = VectorType { span, ..VectorType::new() };
                let mut minus = None;
                for part in parts {
                    match part.rule() {
                        Rule::coordinate_type => {
                            vector.coordinate_type = Some(self.coordinate_type(part)?)
                        }
                        Rule::op_minus => minus = Some(part.span()),
                        _ => vector.dimension = Some(self.integer(part, minus)?),
                    }
                }
                TypeKind::Vector(Box::new(vector))
            }
            _ => return Err(unexpected(pair)),
        })
    }

    fn max_length(&mut self, parts: &mut Parts) -> Result<Option<u64>> {
        self.inside(parts, Rule::max_length, Self::unsigned)
    }

    pub(super) fn coordinate_type(&mut self, pair: Pair) -> Result<Type> {
        let not_null = pair.parts().flag(Rule::not_null);
        Ok(Type { kind: TypeKind::Named(self.words(pair, &[])?), not_null, span: pair.span() })
    }
}
