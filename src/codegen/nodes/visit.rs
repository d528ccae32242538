//! The `Visit` and `VisitMut` traits, with a method and a `walk_*` function for each node.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Type;

use super::{Node, Shape, head, parameter};

/// What differs between the two traits.
struct Flavor {
    docs: &'static str,
    suffix: &'static str,
    lifetime: TokenStream,
    bound: TokenStream,
    reference: TokenStream,
    borrow: TokenStream,
}

pub(super) fn generate(nodes: &[Node]) -> String {
    let shared = Flavor {
        docs: "Reads a tree. Each method goes on into the node's parts unless you override it.",
        suffix: "",
        lifetime: quote!('ast,),
        bound: quote!(Visit<'ast>),
        reference: quote!(&'ast),
        borrow: quote!(&),
    };
    let exclusive = Flavor {
        docs: "Edits a tree. Each method goes on into the node's parts unless you override it.",
        suffix: "_mut",
        lifetime: quote!(),
        bound: quote!(VisitMut),
        reference: quote!(&mut),
        borrow: quote!(&mut),
    };
    [shared, exclusive].iter().map(|flavor| flavor.generate(nodes).to_string()).collect()
}

impl Flavor {
    fn generate(&self, nodes: &[Node]) -> TokenStream {
        let Self { docs, lifetime, bound, reference, .. } = self;
        let (mut methods, mut walks) = (TokenStream::new(), TokenStream::new());
        for node in nodes {
            let name = &node.name;
            let (visit, walk) =
                (self.named("visit", &name.to_string()), self.named("walk", &name.to_string()));
            let visit_docs = format!("Called for each [`{name}`]. By default it calls [`{walk}`].");
            let walk_docs = format!("Visits each part of a [`{name}`].");
            let body = self.body(node, nodes);
            methods.extend(quote! {
                #[doc = #visit_docs]
                fn #visit(&mut self, node: #reference #name) -> ControlFlow<Self::Break> { #walk(self, node) }
            });
            walks.extend(quote! {
                #[doc = #walk_docs]
                #[allow(unused_variables, clippy::all)]
                pub fn #walk<#lifetime V: #bound + ?Sized>(visitor: &mut V, node: #reference #name) -> ControlFlow<V::Break> {
                    #body
                    ControlFlow::Continue(())
                }
            });
        }
        quote! {
            #[doc = #docs]
            pub trait #bound {
                /// What a visit that stops early gives back. Use `Infallible` if it never does.
                type Break;
                #methods
            }
            #walks
        }
    }

    fn body(&self, node: &Node, nodes: &[Node]) -> TokenStream {
        let borrow = &self.borrow;
        match &node.shape {
            Shape::Struct(fields) => {
                let visits = fields.iter().filter_map(|field| {
                    let (name, visit) = (&field.name, self.visit(&field.ty, nodes)?);
                    Some(quote!({ let part = #borrow node.#name; #visit }))
                });
                visits.collect()
            }
            Shape::Enum(variants) => {
                let name = &node.name;
                let arms = variants.iter().map(|variant| {
                    let variant_name = &variant.name;
                    match variant.payload.as_ref().map(|payload| self.visit(payload, nodes)) {
                        Some(visit) => quote!(#name::#variant_name(part) => { #visit }),
                        None => quote!(#name::#variant_name => {}),
                    }
                });
                quote!(match node { #(#arms)* })
            }
        }
    }

    /// Code that visits every node in `part`, which has this type, if it can hold any.
    fn visit(&self, ty: &Type, nodes: &[Node]) -> Option<TokenStream> {
        let name = head(ty);
        if nodes.iter().any(|node| node.name == name) {
            let visit = self.named("visit", &name);
            return Some(quote!(visitor.#visit(part)?;));
        }
        let (inner, borrow) = (self.visit(parameter(ty)?, nodes)?, &self.borrow);
        Some(match name.as_str() {
            "Box" => quote!(let part = #borrow **part; #inner),
            "Option" => quote!(if let Some(part) = part { #inner }),
            _ => quote!(for part in part { #inner }),
        })
    }

    /// `visit_node_pattern` for `NodePattern`.
    fn named(&self, verb: &str, node: &str) -> proc_macro2::Ident {
        let words = node
            .chars()
            .flat_map(|c| c.is_uppercase().then_some('_').into_iter().chain(c.to_lowercase()));
        format_ident!("{verb}{}{}", words.collect::<String>(), self.suffix)
    }
}
