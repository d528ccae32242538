//! The comparison, untyped view, constructor and span of each node.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Type;

use super::{Field, Node, Shape, Variant, head, parameter, unboxed};

/// The enums that get a `From` for each node they can hold.
const CONVERTIBLE: [&str; 6] =
    ["Clause", "Expr", "LabelExpr", "PathElement", "Query", "StatementKind"];
/// Nodes whose constructor is written by hand.
const ATOMS: [&str; 3] = ["Name", "Parameter", "Literal"];

pub(super) fn generate(nodes: &[Node]) -> String {
    let mut code = TokenStream::new();
    for node in nodes {
        // Function names have a rule of their own.
        if node.name != "FunctionCall" {
            code.extend(same_tree(node));
        }
        if !ATOMS.iter().any(|atom| node.name == atom) {
            code.extend(constructors(node));
        }
        code.extend([reflect(node, nodes), span(node, nodes)]);
    }
    code.to_string()
}

fn same_tree(Node { name, shape, .. }: &Node) -> TokenStream {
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

fn reflect(node: &Node, nodes: &[Node]) -> TokenStream {
    let (name, view, move_spans) = (&node.name, view(node), move_spans(node, nodes));
    quote! {
        impl Reflect for #name {
            fn view<'a>(&'a self, look: &mut dyn FnMut(View<'a, '_>)) { look(#view) }
            #[allow(unused_variables, unreachable_patterns, clippy::all)]
            fn move_spans(&mut self, moved: &dyn Fn(u32) -> u32) { #move_spans }
        }
    }
}

fn view(Node { name, shape, .. }: &Node) -> TokenStream {
    let type_name = name.to_string();
    match shape {
        Shape::Struct(fields) => {
            let fields = fields.iter().filter(|field| !field.is_position()).map(|field| {
                let (name, is_required) = (&field.name, field.is_required());
                let label = name.to_string();
                quote!(ViewField { label: #label, is_required: #is_required, value: &self.#name })
            });
            quote!(View::Struct { type_name: #type_name, span: self.span, fields: &[#(#fields),*] })
        }
        Shape::Enum(variants) => {
            let arms = variants.iter().map(|Variant { name, payload }| {
                let label = name.to_string();
                match payload {
                    Some(_) => quote!(Self::#name(inner) => (#label, Some(inner))),
                    None => quote!(Self::#name => (#label, None)),
                }
            });
            quote!(View::variant(#type_name, match self { #(#arms,)* }))
        }
    }
}

fn move_spans(node: &Node, nodes: &[Node]) -> TokenStream {
    let has_spans = |ty: &Type| {
        let innermost = std::iter::successors(Some(ty), |ty| parameter(ty)).last().map(head);
        innermost.is_some_and(|name| name == "Span" || nodes.iter().any(|node| node.name == name))
    };

    match &node.shape {
        Shape::Struct(fields) => {
            let names = fields.iter().filter(|field| has_spans(&field.ty)).map(|field| &field.name);
            quote!(#(self.#names.move_spans(moved);)*)
        }
        Shape::Enum(variants) => {
            let holders = variants.iter().filter(|it| it.payload.as_ref().is_some_and(has_spans));
            let names = holders.map(|variant| &variant.name);
            quote!(match self { #(Self::#names(inner) => inner.move_spans(moved),)* _ => {} })
        }
    }
}

fn constructors(node: &Node) -> TokenStream {
    let name = &node.name;
    match &node.shape {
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
            let private = &node.private_fields;
            quote! {
                impl #name {
                    /// Builds the node with every optional part absent and an empty span. Set the other fields afterwards.
                    #[allow(clippy::new_without_default, clippy::useless_conversion)]
                    pub fn new(#(#parameters),*) -> Self { Self { #(#values,)* #(#private: Default::default(),)* } }
                }
            }
        }
        Shape::Enum(_) => conversions(node)
            .into_iter()
            .map(|(variant, ty)| {
                quote! {
                    impl From<#ty> for #name {
                        #[inline]
                        #[allow(clippy::useless_conversion)]
                        fn from(node: #ty) -> Self { Self::#variant(node.into()) }
                    }
                }
            })
            .collect(),
    }
}

/// Each type that the enum is made from, and the first variant that wraps it.
pub(super) fn conversions(node: &Node) -> Vec<(&Ident, &Type)> {
    let mut found: Vec<(&Ident, &Type)> = Vec::new();
    if let Shape::Enum(variants) = &node.shape
        && CONVERTIBLE.iter().any(|wanted| node.name == wanted)
    {
        for Variant { name, payload } in variants {
            let ty = payload.as_ref().map(unboxed);
            found.extend(
                ty.filter(|ty| found.iter().all(|(_, seen)| head(seen) != head(ty)))
                    .map(|ty| (name, ty)),
            );
        }
    }
    found
}

/// An enum has a span if each of its variants wraps something that has one.
pub(super) fn span(node: &Node, nodes: &[Node]) -> TokenStream {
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
