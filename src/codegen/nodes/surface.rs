//! Lists what the nodes make public, a line each. Some of it follows from the order of fields and
//! variants, so `tests/api.rs` checks that no released line is lost.

use quote::ToTokens;
use syn::Type;

use super::methods::{conversions, span};
use super::{Field, Node, Shape};

pub(super) fn generate(nodes: &[Node]) -> String {
    let text = |ty: &Type| ty.to_token_stream().to_string().replace(' ', "");
    let mut lines: Vec<String> = Vec::new();
    for node in nodes {
        let name = &node.name;
        match &node.shape {
            Shape::Struct(fields) => {
                let required = fields.iter().filter(|field| field.is_required());
                let required: Vec<String> = required.map(|field| field.name.to_string()).collect();
                lines.push(format!("{name}::new({})", required.join(", ")));
                lines.extend(
                    fields
                        .iter()
                        .map(|Field { name: field, ty }| format!("{name}.{field}: {}", text(ty))),
                );
            }
            Shape::Enum(variants) => {
                lines.extend((!span(node, nodes).is_empty()).then(|| format!("{name}::span()")));
                lines.extend(variants.iter().map(|variant| match &variant.payload {
                    Some(ty) => format!("{name}::{}({})", variant.name, text(ty)),
                    None => format!("{name}::{}", variant.name),
                }));
            }
        }
        let from = conversions(node).into_iter();
        lines.extend(from.map(|(variant, ty)| format!("{name}::from({}) is {variant}", text(ty))));
    }
    lines.sort();
    lines.join("\n") + "\n"
}
