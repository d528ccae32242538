//! An untyped view of a tree, for code that treats all nodes alike. The build step writes it for
//! the nodes themselves.

use std::any::Any;

use super::Text;
use crate::stack::with_room;
use crate::{Dialect, Span};

pub(crate) trait Reflect: Any {
    /// Calls `look` once.
    fn view<'a>(&'a self, look: &mut dyn FnMut(View<'a, '_>));

    /// Replaces each offset in each span.
    fn move_spans(&mut self, _moved: &dyn Fn(u32) -> u32) {}
}

pub(crate) enum View<'a, 'v> {
    Struct { type_name: &'static str, span: Span, fields: &'v [Field<'a>] },
    Variant { type_name: &'static str, name: &'static str, payload: Option<&'a dyn Reflect> },
    Boxed(&'a dyn Reflect),
    Optional(Option<&'a dyn Reflect>),
    List(&'v mut dyn ExactSizeIterator<Item = &'a dyn Reflect>),
    Leaf(Leaf<'a>),
}

/// Any field but a span.
pub(crate) struct Field<'a> {
    pub label: &'static str,
    pub is_required: bool,
    pub value: &'a dyn Reflect,
}

#[derive(Clone, Copy, Hash)]
pub(crate) enum Leaf<'a> {
    Flag(bool),
    Signed(i64),
    Unsigned(u64),
    /// Its bits.
    Float(u64),
    Text(&'a str),
    Bytes(&'a [u8]),
    /// One of a choice of fixed words.
    Word(&'static str),
    Dialect(Dialect),
    Position,
}

impl<'a> View<'a, '_> {
    pub fn variant(
        type_name: &'static str,
        (name, payload): (&'static str, Option<&'a dyn Reflect>),
    ) -> Self {
        Self::Variant { type_name, name, payload }
    }

    /// Calls `each` with the parts, in the order of their fields.
    pub fn for_each_part(self, mut each: impl FnMut(&'a dyn Reflect)) {
        match self {
            Self::Struct { fields, .. } => fields.iter().for_each(|field| each(field.value)),
            Self::Variant { payload: part, .. } | Self::Optional(part) => {
                part.into_iter().for_each(each)
            }
            Self::Boxed(inner) => each(inner),
            Self::List(items) => items.for_each(each),
            Self::Leaf(_) => {}
        }
    }
}

impl dyn Reflect {
    pub fn downcast<T: Any>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }

    /// What `read` makes of the view.
    pub fn read<'a, T: Default>(&'a self, read: impl FnOnce(View<'a, '_>) -> T) -> T {
        let (mut read, mut result) = (Some(read), T::default());
        with_room(|| {
            self.view(&mut |view| result = read.take().map_or_else(T::default, |read| read(view)))
        });
        result
    }
}

impl<T: Reflect> Reflect for Box<T> {
    fn view<'a>(&'a self, look: &mut dyn FnMut(View<'a, '_>)) {
        look(View::Boxed(&**self));
    }

    fn move_spans(&mut self, moved: &dyn Fn(u32) -> u32) {
        T::move_spans(self, moved);
    }
}

impl<T: Reflect> Reflect for Option<T> {
    fn view<'a>(&'a self, look: &mut dyn FnMut(View<'a, '_>)) {
        look(View::Optional(match self {
            Some(inner) => Some(inner),
            None => None,
        }));
    }

    fn move_spans(&mut self, moved: &dyn Fn(u32) -> u32) {
        if let Some(inner) = self {
            inner.move_spans(moved);
        }
    }
}

impl<T: Reflect> Reflect for Vec<T> {
    fn view<'a>(&'a self, look: &mut dyn FnMut(View<'a, '_>)) {
        view_list(self.len(), &|index| &self[index], look);
    }

    fn move_spans(&mut self, moved: &dyn Fn(u32) -> u32) {
        for item in self {
            item.move_spans(moved);
        }
    }
}

/// One copy of the iterator serves every type of item.
fn view_list<'a>(
    length: usize,
    item: &dyn Fn(usize) -> &'a dyn Reflect,
    look: &mut dyn FnMut(View<'a, '_>),
) {
    look(View::List(&mut (0..length).map(item)));
}

impl Reflect for Span {
    fn view<'a>(&'a self, look: &mut dyn FnMut(View<'a, '_>)) {
        look(View::Leaf(Leaf::Position));
    }

    fn move_spans(&mut self, moved: &dyn Fn(u32) -> u32) {
        *self = Self::new(moved(self.start), moved(self.end));
    }
}

macro_rules! leaves {
    ($($value:ident: $ty:ty => $leaf:expr,)*) => {$(
        impl Reflect for $ty {
            fn view<'a>(&'a self, look: &mut dyn FnMut(View<'a, '_>)) {
                let $value = self;
                look(View::Leaf($leaf));
            }
        }
    )*};
}

leaves! {
    flag: bool => Leaf::Flag(*flag),
    number: i64 => Leaf::Signed(*number),
    number: u64 => Leaf::Unsigned(*number),
    number: f64 => Leaf::Float(number.to_bits()),
    text: Text => Leaf::Text(text),
    text: Box<str> => Leaf::Text(text),
    bytes: Box<[u8]> => Leaf::Bytes(bytes),
    dialect: Dialect => Leaf::Dialect(*dialect),
}
