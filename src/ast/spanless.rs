//! Trees as keys of sets and maps.

use std::hash::{Hash, Hasher};

use super::reflect::{Leaf, Reflect, View};
use super::{Expr, FunctionCall, Statement};

/// A [`Statement`] or an [`Expr`], owned or borrowed, that is compared as by `same_tree` and hashed
/// to match. The hash may change between releases, so do not store it.
///
/// ```
/// use std::collections::HashSet;
///
/// use graphpeg::ast::Spanless;
///
/// let log = "MATCH (n) RETURN count(n); match (n) return COUNT( n ); RETURN 1";
/// let statements = graphpeg::parse_all(log, graphpeg::Dialect::Cypher)?;
/// let distinct: HashSet<_> = statements.iter().map(Spanless).collect();
/// assert_eq!(distinct.len(), 2);
/// # Ok::<(), graphpeg::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Spanless<T>(pub T);

macro_rules! keys {
    ($($held:ty => $node:ty),*) => {$(
        impl PartialEq for Spanless<$held> {
            fn eq(&self, other: &Self) -> bool {
                self.0.same_tree(&other.0)
            }
        }

        impl Eq for Spanless<$held> {}

        impl Hash for Spanless<$held> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                let node: &$node = &self.0;
                hash(node, state);
            }
        }
    )*};
}

keys!(Statement => Statement, &Statement => Statement, Expr => Expr, &Expr => Expr);

/// It leaves out what `SameTree` does.
fn hash(node: &dyn Reflect, mut state: &mut dyn Hasher) {
    if let Some(call) =
        node.downcast::<FunctionCall>().filter(|call| call.name.namespace.is_empty())
    {
        call.name.name.text.to_ascii_lowercase().hash(&mut state);
        hash(&call.quantifier, state);
        return hash(&call.arguments, state);
    }

    node.read(|view| {
        match &view {
            View::Variant { name, .. } => name.hash(&mut state),
            View::Optional(inner) => inner.is_some().hash(&mut state),
            View::List(items) => items.len().hash(&mut state),
            View::Struct { .. } | View::Boxed(_) | View::Leaf(Leaf::Dialect(_)) => {}
            View::Leaf(leaf) => leaf.hash(&mut state),
        }
        view.for_each_part(|part| hash(part, state));
    });
}
