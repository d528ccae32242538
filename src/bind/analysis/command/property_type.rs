//! The types that a constraint or a graph type can give to a property.

use crate::ast::{Type, TypeKind, TypeName};
use crate::bind::analysis::Analysis;
use crate::bind::analysis::literal::MAX_VECTOR_DIMENSION;
use crate::stack::with_room;

impl Analysis<'_, '_> {
    /// Only in a graph type can NOT NULL make the property required.
    pub(super) fn property_type(&mut self, declared: &Type, is_in_graph_type: bool) {
        let is_any_value = matches!(declared.kind, TypeKind::Named(TypeName::Any));
        if is_in_graph_type && is_any_value && declared.not_null {
            return;
        }

        if let Err(help) = check(declared, is_in_graph_type) {
            self.invalid_command(declared.span, "a property cannot be held to this type")
                .help(help);
        }
    }
}

/// The error says what to write instead.
fn check(declared: &Type, may_be_required: bool) -> Result<(), &'static str> {
    if declared.not_null && !may_be_required {
        return Err("leave NOT NULL out, and add a constraint with IS NOT NULL");
    }

    match &declared.kind {
        TypeKind::Named(name) if is_single_value(*name) => Ok(()),
        TypeKind::Union(parts) => with_room(|| {
            let is_null = |part: &&Type| matches!(part.kind, TypeKind::Named(TypeName::Null));
            parts
                .iter()
                .filter(|part| !is_null(part))
                .try_for_each(|part| check(part, may_be_required))
        }),
        TypeKind::List(list) => match &list.element {
            Some(Type { kind: TypeKind::Named(name), not_null: true, .. })
                if is_single_value(*name) =>
            {
                Ok(())
            }
            _ => Err("a list has one simple type that is not null, as in `LIST<STRING NOT NULL>`"),
        },
        TypeKind::Vector(vector) => match (&vector.coordinate_type, vector.dimension) {
            (Some(_), Some(1..=MAX_VECTOR_DIMENSION)) => Ok(()),
            _ => Err("a vector has a type and 1 to 4096 dimensions, as in `VECTOR<FLOAT32>(3)`"),
        },
        _ => Err("use a boolean, a number, a string, a temporal type, a point or a list of one"),
    }
}

fn is_single_value(name: TypeName) -> bool {
    !matches!(
        name,
        TypeName::Any
            | TypeName::Nothing
            | TypeName::Null
            | TypeName::Node
            | TypeName::Edge
            | TypeName::Map
            | TypeName::Path
            | TypeName::PropertyValue
    )
}
