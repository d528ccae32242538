//! A tree as indented text, for people to read.

use std::fmt::{self, Write};

use super::reflect::{Field, Leaf, Reflect, View};
use super::{Literal, Name, Parameter, Value};
use crate::{Span, stack};

const WIDTH: usize = 100;
/// Optional lists that need no label.
const MAIN_LISTS: [&str; 4] = ["", "items", "arguments", "selectors"];
/// The type and title of nodes that show as their child when they have just one.
const WRAPPERS: [(&str, &str); 9] = [
    ("ObjectName", "Name"),
    ("GraphRef", "Name"),
    ("Type", "Type"),
    ("TypeKind", "Named"),
    ("Statement", "Statement"),
    ("Expr", "Variable"),
    ("CaseTest", "Value"),
    ("ProjectionItem", "ProjectionItem"),
    ("Predicate", "Predicate"),
];

/// A node, a list of nodes, or a single word.
#[derive(Debug)]
pub struct Outline {
    /// What is shown. Empty for a list.
    pub title: String,
    /// The Rust type, for a node.
    pub type_name: &'static str,
    /// Absent for lists and plain values.
    pub span: Option<Span>,
    /// The parts that are present, in the order of their fields.
    pub children: Vec<Outline>,
    label: &'static str,
    /// Required fields are told by their position when a node fits on one line.
    is_required: bool,
}

impl Outline {
    fn new(
        title: String,
        type_name: &'static str,
        span: Option<Span>,
        children: Vec<Self>,
    ) -> Option<Self> {
        Some(Self { title, type_name, span, children, label: "", is_required: true })
    }

    fn word(word: impl ToString) -> Option<Self> {
        Self::new(word.to_string(), "", None, Vec::new())
    }

    /// `None` for what is absent, empty or false.
    pub(crate) fn of(node: &dyn Reflect) -> Option<Self> {
        node.read(|view| match view {
            View::Struct { type_name, span, fields } => match atom_title(node) {
                Some(title) => Self::new(title, type_name, Some(span), Vec::new()),
                None => Self::of_struct(type_name, span, fields),
            },
            View::Variant { type_name, name, payload } => {
                Self::of_variant(type_name, name, payload)
            }
            View::Boxed(inner) => Self::of(inner),
            // What is there but empty, such as the arguments of `CALL f()`, still shows.
            View::Optional(inner) => Self::of(inner?).or_else(|| Self::word("[]")),
            View::List(items) => {
                let list = Self::new(String::new(), "", None, items.filter_map(Self::of).collect());
                list.filter(|list| !list.children.is_empty())
            }
            View::Leaf(leaf) => Self::word(leaf_title(leaf)?),
        })
    }

    fn of_struct(name: &'static str, span: Span, fields: &[Field]) -> Option<Self> {
        let child = |&Field { label, is_required, value }: &Field| {
            let child = Self::of(value)?;
            let is_flag = child.title == "true" && child.span.is_none();
            let label = if (fields.len() == 1 && !is_flag) || label == "kind" { "" } else { label };
            Some(Self { label, is_required, ..child })
        };
        Self::new(name.to_owned(), name, Some(span), fields.iter().filter_map(child).collect())
    }

    /// A variant and the struct that it wraps show as one node.
    fn of_variant(
        name: &'static str,
        variant: &'static str,
        payload: Option<&dyn Reflect>,
    ) -> Option<Self> {
        let Some(inner) = payload.and_then(Self::of) else { return Self::word(variant) };
        if inner.type_name == variant {
            Some(Self { type_name: name, ..inner })
        } else if inner.title == inner.type_name
            && !inner.type_name.ends_with("Name")
            && inner.span.is_some()
        {
            Some(Self { title: variant.to_owned(), type_name: name, ..inner })
        } else {
            Self::new(variant.to_owned(), name, inner.span, vec![inner])
        }
    }

    /// Drops the levels that tell a reader nothing.
    pub(crate) fn compacted(mut self) -> Self {
        let children =
            std::mem::take(&mut self.children).into_iter().filter(|child| child.label != "dialect");
        let mut children: Vec<Self> = stack::with_room(|| children.map(Self::compacted).collect());
        if children.first().is_some_and(|first| first.label == "operator") {
            self.title = children.remove(0).title;
        }
        if self.type_name == "QualifiedName" {
            let parts = children.iter().flat_map(|child| child.children.iter().chain([child]));
            let parts: Vec<&str> =
                parts.map(|part| &*part.title).filter(|part| !part.is_empty()).collect();
            return Self { title: parts.join("."), ..self };
        }
        let lists = children.iter().filter(|child| child.title.is_empty()).count();
        for child in children {
            let is_main_list = lists == 1
                && child.title.is_empty()
                && (child.is_required || MAIN_LISTS.contains(&child.label));
            match is_main_list || child.type_name == "Projection" {
                true => self.children.extend(child.children),
                false => self.children.push(child),
            }
        }
        let is_wrapper = WRAPPERS.contains(&(self.type_name, &self.title));
        match self.children.pop_if(|only| is_wrapper && (only.is_required || only.label.is_empty()))
        {
            Some(only) if self.children.is_empty() => {
                Self { label: self.label, is_required: self.is_required, ..only }
            }
            last => {
                self.children.extend(last);
                self
            }
        }
    }

    /// Gives up, returning false, once the line is longer than `limit`.
    fn write_flat(&self, line: &mut String, limit: usize) -> bool {
        line.push_str(&self.title);
        if self.children.is_empty() && !self.title.is_empty() {
            return line.len() <= limit;
        }
        line.push(if self.title.is_empty() { '[' } else { '(' });
        for (index, child) in self.children.iter().enumerate() {
            line.push_str(if index > 0 { ", " } else { "" });
            if !child.is_required && !child.label.is_empty() {
                line.extend([child.label, ": "]);
            }
            if line.len() > limit || !child.write_flat(line, limit) {
                return false;
            }
        }
        line.push(if self.title.is_empty() { ']' } else { ')' });
        line.len() <= limit
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, indent: usize) -> fmt::Result {
        let mut line = " ".repeat(indent);
        if !self.label.is_empty() {
            write!(line, "{}: ", self.label)?;
        }
        let head = line.len();
        if self.write_flat(&mut line, WIDTH) || self.children.is_empty() {
            return writeln!(f, "{line}");
        }
        writeln!(f, "{}", format!("{}{}", &line[..head], self.title).trim_end())?;
        stack::with_room(|| self.children.iter().try_for_each(|child| child.write(f, indent + 2)))
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, 0)
    }
}

/// Names, parameters and literals show as their text.
fn atom_title(node: &dyn Reflect) -> Option<String> {
    if let Some(name) = node.downcast::<Name>() {
        return Some(quote_if_odd(&name.text));
    }
    if let Some(parameter) = node.downcast::<Parameter>() {
        return Some(format!("${}", quote_if_odd(&parameter.name)));
    }

    Some(match &node.downcast::<Literal>()?.value {
        Value::Null => "null".to_owned(),
        Value::Boolean(value) => value.to_string(),
        Value::Integer(value) => value.to_string(),
        Value::Float(value) => format!("{value:?}"),
        Value::String(text) => format!("{text:?}"),
        other => format!("{other:?}"),
    })
}

fn leaf_title(leaf: Leaf) -> Option<String> {
    Some(match leaf {
        Leaf::Flag(false) | Leaf::Position => return None,
        Leaf::Flag(true) => "true".to_owned(),
        Leaf::Signed(number) => number.to_string(),
        Leaf::Unsigned(number) => number.to_string(),
        Leaf::Float(bits) => format!("{:?}", f64::from_bits(bits)),
        Leaf::Text(text) => format!("{text:?}"),
        Leaf::Bytes(bytes) => format!("{bytes:?}"),
        Leaf::Word(word) => word.to_owned(),
        Leaf::Dialect(dialect) => format!("{dialect:?}"),
    })
}

fn quote_if_odd(name: &str) -> String {
    let is_word = !name.starts_with(|c: char| c.is_ascii_digit())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    match is_word && !["", "null", "true", "false", "NaN", "Infinity"].contains(&name) {
        true => name.to_owned(),
        false => format!("`{}`", name.escape_debug()),
    }
}
