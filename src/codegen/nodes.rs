//! Reads the `nodes!( )` blocks under `src/ast/` and writes what every node needs, so that a
//! new node or field cannot be forgotten.

use std::fs;
use std::path::Path;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, GenericArgument, PathArguments, Type};

use crate::grammar::files_under;

/// The enums that get a `From` for each node they can hold.
const CONVERTIBLE: [&str; 4] = ["Expr", "Clause", "PathElement", "Query"];
/// Nodes whose constructor and outline are written by hand.
const ATOMS: [&str; 3] = ["Name", "Parameter", "Literal"];

struct Node {
    name: Ident,
    shape: Shape,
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
    /// Every other field starts empty, so adding one never changes `new`.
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
    let mut code = TokenStream::new();
    for node in &nodes {
        // Function names have a rule of their own.
        if node.name != "FunctionCall" {
            code.extend(same_tree(node));
        }
        if !ATOMS.iter().any(|atom| node.name == atom) {
            code.extend([outline(node), constructors(node)]);
        }
        code.extend(span(node, &nodes));
    }
    Ok(vec![("nodes.rs", code.to_string())])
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
    let name = item.ident;
    let shape = match item.data {
        Data::Struct(data) => {
            let named = |field: syn::Field| Some(Field { name: field.ident?, ty: field.ty });
            let fields: Option<Vec<Field>> = data.fields.into_iter().map(named).collect();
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
    Ok(Node { name, shape })
}

/// `Option` for `Option<Box<Expr>>`.
fn head(ty: &Type) -> String {
    match ty {
        Type::Path(path) => path.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    }
    .unwrap_or_default()
}

/// `Expr` for `Box<Expr>`; any other type is itself.
fn unboxed(ty: &Type) -> &Type {
    if let Type::Path(path) = ty
        && let Some(last) = path.path.segments.last().filter(|last| last.ident == "Box")
        && let PathArguments::AngleBracketed(arguments) = &last.arguments
        && let Some(GenericArgument::Type(inner)) = arguments.args.first()
    {
        return inner;
    }
    ty
}

fn same_tree(Node { name, shape }: &Node) -> TokenStream {
    let body = match shape {
        Shape::Struct(fields) => {
            let compared =
                fields.iter().filter(|field| !field.is_position()).map(|field| &field.name);
            quote!(true #(&& SameTree::same(&self.#compared, &other.#compared))*)
        }
        Shape::Enum(variants) => {
            let arms = variants.iter().map(|Variant { name, payload }| match payload {
                Some(_) => {
                    quote!((Self::#name(ours), Self::#name(theirs)) => SameTree::same(ours, theirs))
                }
                None => quote!((Self::#name, Self::#name) => true),
            });
            quote!(match (self, other) { #(#arms,)* _ => false })
        }
    };
    quote! {
        #[allow(unreachable_patterns, unused_variables, clippy::nonminimal_bool)]
        impl SameTree for #name {
            fn same(&self, other: &Self) -> bool { #body }
        }
    }
}

fn outline(Node { name, shape }: &Node) -> TokenStream {
    let title = name.to_string();
    let body = match shape {
        Shape::Struct(fields) => {
            let fields = fields.iter().filter(|field| !field.is_position()).map(|field| {
                let (name, required) = (&field.name, field.is_required());
                let label = name.to_string();
                quote!((#label, #required, &self.#name))
            });
            quote!(Outline::of_struct(#title, self.span, &[#(#fields),*]))
        }
        Shape::Enum(variants) => {
            let arms = variants.iter().map(|Variant { name, payload }| {
                let label = name.to_string();
                match payload {
                    Some(_) => {
                        quote!(Self::#name(inner) => Outline::of_variant(#title, #label, inner))
                    }
                    None => quote!(Self::#name => Outline::word(#label)),
                }
            });
            quote!(match self { #(#arms,)* })
        }
    };
    quote!(impl Outlined for #name { fn outlined(&self) -> Option<Outline> { #body } })
}

fn constructors(Node { name, shape }: &Node) -> TokenStream {
    match shape {
        Shape::Struct(fields) => {
            let required = fields.iter().filter(|field| field.is_required());
            let parameters = required.map(|Field { name, ty }| {
                let ty = unboxed(ty);
                // Through `Into`, a plain `1` would not do for a number.
                if head(ty) == "u64" { quote!(#name: u64) } else { quote!(#name: impl Into<#ty>) }
            });
            let values = fields.iter().map(|field| {
                let name = &field.name;
                match (field.is_required(), head(&field.ty) == "Box") {
                    (true, true) => quote!(#name: Box::new(#name.into())),
                    (true, false) => quote!(#name: #name.into()),
                    (false, _) => quote!(#name: Default::default()),
                }
            });
            quote! {
                impl #name {
                    /// Builds the node with every optional part absent and an empty span.
                    #[allow(clippy::new_without_default, clippy::useless_conversion)]
                    pub fn new(#(#parameters),*) -> Self { Self { #(#values),* } }
                }
            }
        }
        Shape::Enum(variants) if CONVERTIBLE.iter().any(|wanted| name == wanted) => {
            let mut seen = Vec::new();
            let mut code = TokenStream::new();
            for Variant { name: variant, payload } in variants {
                let Some(ty) = payload.as_ref().map(unboxed) else { continue };
                if !seen.contains(&head(ty)) {
                    seen.push(head(ty));
                    code.extend(quote! {
                        impl From<#ty> for #name {
                            #[inline]
                            #[allow(clippy::useless_conversion)]
                            fn from(node: #ty) -> Self { Self::#variant(node.into()) }
                        }
                    });
                }
            }
            code
        }
        Shape::Enum(_) => TokenStream::new(),
    }
}

/// An enum has a span if each of its variants wraps something that has one.
fn span(node: &Node, nodes: &[Node]) -> TokenStream {
    let (name, Shape::Enum(variants)) = (&node.name, &node.shape) else {
        return TokenStream::new();
    };
    let arms: Option<Vec<TokenStream>> = variants
        .iter()
        .map(|Variant { name, payload }| {
            let payload = head(unboxed(payload.as_ref()?));
            let inner = nodes.iter().find(|node| node.name == payload)?;
            match inner.shape {
                Shape::Struct(_) => Some(quote!(Self::#name(inner) => inner.span)),
                Shape::Enum(_) if span(inner, nodes).is_empty() => None,
                Shape::Enum(_) => Some(quote!(Self::#name(inner) => inner.span())),
            }
        })
        .collect();
    arms.map_or_else(TokenStream::new, |arms| {
        quote! {
            impl #name {
                /// Where the node stands in the text.
                pub fn span(&self) -> Span { match self { #(#arms,)* } }
            }
        }
    })
}
