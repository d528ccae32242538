//! Reads the `nodes!( )` blocks under `src/ast/` and writes what every node needs, so that a
//! new node or field cannot be forgotten.

mod methods;
mod surface;
mod visit;

use std::fs;
use std::path::Path;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, GenericArgument, PathArguments, Type, Visibility};

use crate::language::files_under;

struct Node {
    name: Ident,
    shape: Shape,
    /// The fields that are no part of the tree. They start as their default, and are otherwise left out.
    private_fields: Vec<Ident>,
}

enum Shape {
    Struct(Vec<Field>),
    Enum(Vec<Variant>),
}

struct Field {
    name: Ident,
    ty: Type,
}

struct Variant {
    name: Ident,
    payload: Option<Type>,
}

impl Field {
    /// A field of one of these types starts empty, so adding one does not change `new`.
    fn is_required(&self) -> bool {
        !["Option", "Vec", "bool", "Span"].contains(&head(&self.ty).as_str())
    }

    fn is_position(&self) -> bool {
        head(&self.ty) == "Span"
    }
}

/// Each output file's name and code.
pub fn generate(folder: &Path) -> Result<Vec<(&'static str, String)>, String> {
    let mut nodes = Vec::new();
    for file in files_under(folder, "rs")? {
        nodes.extend(read_nodes(&file).map_err(|error| format!("{}: {error}", file.display()))?);
    }
    Ok(vec![
        ("nodes.rs", methods::generate(&nodes)),
        ("visit.rs", visit::generate(&nodes)),
        ("surface.txt", surface::generate(&nodes)),
    ])
}

fn read_nodes(file: &Path) -> Result<Vec<Node>, Box<dyn std::error::Error>> {
    let tokens: Vec<TokenTree> =
        fs::read_to_string(file)?.parse::<TokenStream>()?.into_iter().collect();
    let items = |input: ParseStream| -> syn::Result<Vec<DeriveInput>> {
        std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
    };
    let mut nodes = Vec::new();
    for window in tokens.windows(3) {
        if let [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Group(body)] = window
            && name == "nodes"
            && body.delimiter() == proc_macro2::Delimiter::Parenthesis
        {
            for item in items.parse2(body.stream())? {
                nodes.push(describe(item)?);
            }
        }
    }
    Ok(nodes)
}

fn describe(item: DeriveInput) -> Result<Node, String> {
    let (name, mut private_fields) = (item.ident, Vec::new());
    let shape = match item.data {
        Data::Struct(data) => {
            let (public, private): (Vec<syn::Field>, Vec<syn::Field>) = data
                .fields
                .into_iter()
                .partition(|field| matches!(field.vis, Visibility::Public(_)));
            private_fields.extend(private.into_iter().filter_map(|field| field.ident));

            let named = |field: syn::Field| Some(Field { name: field.ident?, ty: field.ty });
            let fields: Option<Vec<Field>> = public.into_iter().map(named).collect();
            let fields = fields.filter(|fields| fields.iter().any(Field::is_position));
            Shape::Struct(fields.ok_or(format!("`{name}` needs named fields and a `span`"))?)
        }
        Data::Enum(data) => {
            let variant = |variant: syn::Variant| {
                let mut fields = variant.fields.into_iter();
                match (fields.next(), fields.next()) {
                    (field, None) if field.iter().all(|field| field.ident.is_none()) => {
                        Ok(Variant { name: variant.ident, payload: field.map(|field| field.ty) })
                    }
                    _ => Err(format!(
                        "`{name}::{}` must wrap one type, to be able to grow",
                        variant.ident
                    )),
                }
            };
            Shape::Enum(data.variants.into_iter().map(variant).collect::<Result<_, _>>()?)
        }
        Data::Union(_) => return Err(format!("`{name}` must be a struct or an enum")),
    };
    Ok(Node { name, shape, private_fields })
}

/// `Option` for `Option<Box<Expr>>`.
fn head(ty: &Type) -> String {
    match ty {
        Type::Path(path) => path.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    }
    .unwrap_or_default()
}

/// `T` for `Box<T>`, `Option<T>` and any other type with a parameter.
fn parameter(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = ty else { return None };
    let PathArguments::AngleBracketed(arguments) = &path.path.segments.last()?.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}

/// `Expr` for `Box<Expr>`; any other type is itself.
fn unboxed(ty: &Type) -> &Type {
    parameter(ty).filter(|_| head(ty) == "Box").unwrap_or(ty)
}
