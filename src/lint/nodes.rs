//! A tree as a flat list, so that a rule finds the nodes of one type without a visitor of its own.

use std::any::{Any, TypeId};
use std::ops::Deref;

use crate::ast::{Reflect, View};

/// The structs and enums of a tree. Each comes before its parts.
pub(crate) struct Nodes<'ast>(Vec<Entry<'ast>>);

struct Entry<'ast> {
    node: &'ast dyn Any,
    type_id: TypeId,
    /// The nearest struct around it. The root has itself.
    parent: u32,
}

/// A node that knows its place in the tree.
pub(crate) struct Placed<'n, T> {
    pub node: &'n T,
    nodes: &'n Nodes<'n>,
    index: usize,
}

impl<'ast> Nodes<'ast> {
    pub fn of(root: &'ast dyn Reflect) -> Self {
        let mut nodes = Self(Vec::new());
        nodes.add(root, 0);
        nodes
    }

    fn add(&mut self, node: &'ast dyn Reflect, parent: u32) {
        node.read(|view| {
            let (index, is_struct) = (self.0.len(), matches!(view, View::Struct { .. }));
            if !is_struct && !matches!(view, View::Variant { .. }) {
                return view.for_each_part(|part| self.add(part, parent));
            }

            let node: &dyn Any = node;
            self.0.push(Entry { node, type_id: node.type_id(), parent });
            view.for_each_part(|part| {
                self.add(part, if is_struct { index as u32 } else { parent })
            });
        });
    }

    pub fn all<T: Any>(&self) -> impl Iterator<Item = Placed<'_, T>> {
        (0..self.0.len()).filter_map(|index| self.at(index))
    }

    #[inline]
    fn at<T: Any>(&self, index: usize) -> Option<Placed<'_, T>> {
        let entry = self.0.get(index).filter(|entry| entry.type_id == TypeId::of::<T>())?;
        Some(Placed { node: entry.node.downcast_ref()?, nodes: self, index })
    }
}

impl<'n, T> Placed<'n, T> {
    /// The nearest struct around it, if that is of this type. Enums such as `Expr` do not count.
    pub fn parent<U: Any>(&self) -> Option<Placed<'n, U>> {
        self.nodes.at(self.nodes.0[self.index].parent as usize)
    }

    /// The nearest struct of this type around it.
    pub fn ancestor<U: Any>(&self) -> Option<Placed<'n, U>> {
        let up = |&index: &usize| (index > 0).then(|| self.nodes.0[index].parent as usize);
        std::iter::successors(up(&self.index), up).find_map(|index| self.nodes.at(index))
    }
}

impl<T> Deref for Placed<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.node
    }
}
