//! Value types.

use super::fault::unexpected;
use super::{Builder, Result};
use crate::ast::{ListType, SizedType, Type, TypeKind, TypeName, VectorType};
use crate::engine::{Pair, Parts, Rule};
use crate::feature::Feature;

impl Builder<'_> {
    pub(super) fn value_type(&mut self, pair: Pair) -> Result<Type> {
        if pair.rule() == Rule::sql_type {
            return self.sql_type(pair);
        }

        // A member that spans the whole text is the only one.
        let mut members = self.union_members(pair)?;
        Ok(match members.pop_if(|only| only.span == pair.span()) {
            Some(only) => only,
            None => Type { kind: TypeKind::Union(members), not_null: false, span: pair.span() },
        })
    }

    /// The types between the bars. A suffix, `NOT NULL` or `LIST`, changes the type before it.
    fn union_members(&mut self, pair: Pair) -> Result<Vec<Type>> {
        let mut members: Vec<Type> = Vec::new();
        let mut list_layers = 0;

        for part in pair.parts() {
            let span = part.span();
            let is_suffix = matches!(part.rule(), Rule::not_null | Rule::list_suffix);
            let member = match members.pop_if(|_| is_suffix) {
                None => Type { kind: self.type_kind(part)?, not_null: false, span },
                Some(last) if part.rule() == Rule::not_null => {
                    Type { not_null: true, span: last.span.to(span), ..last }
                }
                Some(element) => {
                    list_layers += 1;
                    self.within_height(self.height + list_layers, span)?;
                    self.list_suffix(element, part)?
                }
            };
            members.push(member);
        }

        self.height += list_layers;
        Ok(members)
    }

    /// The `LIST` of `INTEGER LIST`.
    fn list_suffix(&mut self, element: Type, pair: Pair) -> Result<Type> {
        let span = element.span.to(pair.span());
        let max_length = self.max_length(&mut pair.parts())?;
        let list = ListType { element: Some(element), max_length, span };
        Ok(Type { kind: TypeKind::List(Box::new(list)), not_null: false, span })
    }

    fn type_kind(&mut self, pair: Pair) -> Result<TypeKind> {
        let (mut parts, span) = (pair.parts(), pair.span());
        Ok(match pair.rule() {
            Rule::named_type => TypeKind::Named(self.named_type(pair)?),
            Rule::sized_type => TypeKind::Sized(Box::new(self.sized_type(pair)?)),
            Rule::list_type => TypeKind::List(Box::new(self.list_type(pair)?)),
            Rule::vector_type => TypeKind::Vector(Box::new(self.vector_type(pair)?)),
            Rule::duration_type => TypeKind::Duration(self.phrase(parts.required()?)?),
            Rule::table_type => TypeKind::Table(self.field_types(parts.required()?)?),
            Rule::record_type => {
                TypeKind::Record(self.optional(&mut parts, Rule::field_types, Self::field_types)?)
            }
            Rule::graph_reference_type => {
                TypeKind::Graph(self.optional(&mut parts, Rule::graph_type, Self::graph_type)?)
            }
            Rule::union_type => TypeKind::Union(
                self.nested(span, |builder| builder.union_members(parts.required()?))?,
            ),
            Rule::element_value_type => TypeKind::Element(Box::new(
                self.layer(span, |builder| builder.graph_type_element(parts.required()?))?,
            )),
            Rule::vendor_type => self.vendor_type(pair)?,
            Rule::map_type | Rule::variant_type => {
                self.nested(span, |builder| builder.kuzu_type(pair))?
            }
            Rule::tuple_type => {
                TypeKind::Tuple(self.nested(span, |builder| builder.each(parts, Self::value_type))?)
            }
            _ => return Err(unexpected(pair)),
        })
    }

    fn named_type(&mut self, pair: Pair) -> Result<TypeName> {
        let name = self.phrase(pair)?;
        if matches!(name, TypeName::Uuid | TypeName::Integer64 | TypeName::Float64) {
            self.require(Feature::SizedType, pair.span())?;
        }
        Ok(name)
    }

    fn sized_type(&mut self, pair: Pair) -> Result<SizedType> {
        let parts = pair.parts();
        Ok(SizedType {
            name: self.phrase(pair)?,
            sizes: self.each(parts, Self::unsigned)?,
            span: pair.span(),
        })
    }

    fn list_type(&mut self, pair: Pair) -> Result<ListType> {
        let (mut parts, span) = (pair.parts(), pair.span());
        let element = self.nested(span, |builder| builder.optional_type(&mut parts))?;
        Ok(ListType { element, max_length: self.max_length(&mut parts)?, span })
    }

    /// The coordinate type and the dimension come in either order.
    fn vector_type(&mut self, pair: Pair) -> Result<VectorType> {
        let mut vector = VectorType { span: pair.span(), ..VectorType::new() };
        let mut minus = None;

        for part in pair.parts() {
            match part.rule() {
                Rule::coordinate_type => vector.coordinate_type = Some(self.coordinate_type(part)?),
                Rule::op_minus => minus = Some(part.span()),
                _ => vector.dimension = Some(self.integer(part, minus)?),
            }
        }
        Ok(vector)
    }

    /// The type that comes next, if one does.
    pub(super) fn optional_type(&mut self, parts: &mut Parts) -> Result<Option<Type>> {
        self.optional(parts, Rule::value_type, Self::value_type)
    }

    fn max_length(&mut self, parts: &mut Parts) -> Result<Option<u64>> {
        self.inside(parts, Rule::max_length, Self::unsigned)
    }

    pub(super) fn coordinate_type(&mut self, pair: Pair) -> Result<Type> {
        let not_null = pair.parts().flag(Rule::not_null);
        Ok(Type { kind: TypeKind::Named(self.phrase(pair)?), not_null, span: pair.span() })
    }
}
