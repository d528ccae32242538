//! The TCK's notation for values. It is read here, and not by the parser that is being tested.

use std::collections::{BTreeMap, BTreeSet};

use graphpeg_datafusion::{Map, Node, Relationship, Value};

/// A value without ids. An integer is never the same as a float.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cell {
    Null,
    Boolean(bool),
    Integer(i64),
    /// As Rust prints it.
    Float(String),
    String(String),
    List(Vec<Cell>),
    Map(BTreeMap<String, Cell>),
    Node(BTreeSet<String>, BTreeMap<String, Cell>),
    Relationship(BTreeSet<String>, BTreeMap<String, Cell>),
    /// Its first node, and then whether each relationship points forward, itself, and the next node.
    Path(Box<Cell>, Vec<(bool, Cell, Cell)>),
}

impl Cell {
    pub fn read(text: &str) -> Self {
        let mut reader = Reader(text);
        let cell = reader.cell();
        assert!(reader.0.trim().is_empty(), "cannot read the value {text}");
        cell
    }

    /// A temporal value, a point or a vector is its text.
    pub fn of(value: &Value) -> Self {
        let map =
            |map: &Map| map.iter().map(|(key, value)| (key.to_owned(), Self::of(value))).collect();
        let node = |node: &Node| {
            Self::Node(node.labels().map(str::to_owned).collect(), map(node.properties()))
        };
        let edge = |edge: &Relationship| {
            Self::Relationship([edge.type_name().to_owned()].into(), map(edge.properties()))
        };

        match value {
            Value::Null => Self::Null,
            Value::Boolean(truth) => Self::Boolean(*truth),
            Value::Integer(number) => Self::Integer(*number),
            Value::Float(number) => Self::float(*number),
            Value::List(items) => Self::List(items.iter().map(Self::of).collect()),
            Value::Map(entries) => Self::Map(map(entries)),
            Value::Node(it) => node(it),
            Value::Relationship(it) => edge(it),
            Value::Path(path) => {
                let steps = path.relationships().iter().zip(path.nodes().windows(2));
                let steps =
                    steps.map(|(it, ends)| (it.start() == ends[0].id(), edge(it), node(&ends[1])));
                Self::Path(Box::new(node(&path.nodes()[0])), steps.collect())
            }
            other => Self::String(other.to_plain_text()),
        }
    }

    /// The TCK writes -0.0 as 0.0.
    fn float(number: f64) -> Self {
        Self::Float(format!("{:?}", number + 0.0))
    }

    pub fn value(&self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Boolean(truth) => (*truth).into(),
            Self::Integer(number) => (*number).into(),
            Self::Float(number) => number.parse::<f64>().unwrap().into(),
            Self::String(text) => text.as_str().into(),
            Self::List(items) => items.iter().map(Self::value).collect(),
            Self::Map(entries) => {
                Value::Map(entries.iter().map(|(key, cell)| (key.as_str(), cell.value())).collect())
            }
            other => panic!("{other:?} cannot be passed in"),
        }
    }

    pub fn sort_lists(&mut self) {
        match self {
            Self::List(items) => {
                items.iter_mut().for_each(Self::sort_lists);
                items.sort();
            }
            Self::Map(entries) | Self::Node(_, entries) | Self::Relationship(_, entries) => {
                entries.values_mut().for_each(Self::sort_lists)
            }
            _ => {}
        }
    }
}

struct Reader<'t>(&'t str);

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.0.trim_start().strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn expect(&mut self, token: &str) {
        assert!(self.eat(token), "expected {token} at {}", self.0);
    }

    fn cell(&mut self) -> Cell {
        if self.0.trim_start().starts_with("[:") && self.eat("[") {
            let (names, properties) = self.content("]");
            Cell::Relationship(names, properties)
        } else if self.eat("(") {
            let (names, properties) = self.content(")");
            Cell::Node(names, properties)
        } else if self.eat("[") {
            Cell::List(self.until("]", Self::cell))
        } else if self.eat("{") {
            Cell::Map(self.entries())
        } else if self.eat("<") {
            self.path()
        } else if self.eat("'") {
            Cell::String(self.string())
        } else {
            match self.word(|next| ".+-".contains(next)).as_str() {
                "null" => Cell::Null,
                word if let Ok(truth) = word.parse() => Cell::Boolean(truth),
                word => word
                    .parse()
                    .map_or_else(|_| Cell::float(word.parse().expect(word)), Cell::Integer),
            }
        }
    }

    fn word(&mut self, also: impl Fn(char) -> bool) -> String {
        if self.eat("`") {
            let (name, rest) = self.0.split_once('`').unwrap();
            self.0 = rest;
            return name.to_owned();
        }
        let text = self.0.trim_start();
        let (word, rest) = text.split_at(
            text.find(|next: char| !next.is_alphanumeric() && next != '_' && !also(next))
                .unwrap_or(text.len()),
        );
        self.0 = rest;
        word.to_owned()
    }

    fn string(&mut self) -> String {
        let (mut text, mut characters) = (String::new(), self.0.chars());
        loop {
            match characters.next().expect("a string is not closed") {
                '\'' => break,
                '\\' => match characters.next().unwrap() {
                    'n' => text.push('\n'),
                    't' => text.push('\t'),
                    escaped @ ('\'' | '\\') => text.push(escaped),
                    other => text.extend(['\\', other]),
                },
                other => text.push(other),
            }
        }
        self.0 = characters.as_str();
        text
    }

    fn until<T>(&mut self, closing: &str, read: impl Fn(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while !self.eat(closing) {
            if !items.is_empty() {
                self.expect(",");
            }
            items.push(read(self));
        }
        items
    }

    fn entries(&mut self) -> BTreeMap<String, Cell> {
        let entry = |this: &mut Self| {
            let key = this.word(|_| false);
            this.expect(":");
            (key, this.cell())
        };
        self.until("}", entry).into_iter().collect()
    }

    fn content(&mut self, closing: &str) -> (BTreeSet<String>, BTreeMap<String, Cell>) {
        let names = std::iter::from_fn(|| self.eat(":").then(|| self.word(|_| false))).collect();
        let properties = if self.eat("{") { self.entries() } else { BTreeMap::new() };
        self.expect(closing);
        (names, properties)
    }

    fn path(&mut self) -> Cell {
        let (first, mut steps) = (self.cell(), Vec::new());
        while !self.eat(">") {
            let is_forward = !self.eat("<");
            self.expect("-");
            let edge = self.cell();
            self.expect(if is_forward { "->" } else { "-" });
            steps.push((is_forward, edge, self.cell()));
        }
        Cell::Path(Box::new(first), steps)
    }
}
