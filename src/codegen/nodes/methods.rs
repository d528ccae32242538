//! The comparison, outline, constructor and span of each node.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Field, Node, Shape, Variant, head, unboxed};

/// The enums that get a `From` for each node they can hold.
const CONVERTIBLE: [&str; 4] = ["Expr", "Clause", "PathElement", "Query"];
/// Nodes whose constructor and outline are written by hand.
const ATOMS: [&str; 3] = ["Name", "Parameter", "Literal"];

pub(super) fn generate(nodes: &[Node]) -> String {
    let mut code = TokenStream::new();
    for node in nodes {
        // Function names have a rule of their own.
        if node.name != "FunctionCall" {
            code.extend(same_tree(node));
        }
        if !ATOMS.iter().any(|atom| node.name == atom) {
            code.extend([outline(node), constructors(node)]);
        }
        code.extend(span(node, nodes));
    }
    code.to_string()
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
