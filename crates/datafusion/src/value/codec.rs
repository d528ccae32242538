//! A value as the bytes of a tagged column: one byte for its type, then its content.
//!
//! The bytes live only as long as a query and its result. They are no format to store.

use super::{
    Coordinates, Map, Node, Path, Point, ReferenceSystem, Relationship, Text, Value, Vector,
};
use crate::temporal::{Duration, Temporal};
use crate::{Error, Result};

const NULL: u8 = 0;
const FALSE: u8 = 1;
const TRUE: u8 = 2;
const INTEGER: u8 = 3;
const FLOAT: u8 = 4;
const STRING: u8 = 5;
const BYTES: u8 = 6;
const LIST: u8 = 7;
const MAP: u8 = 8;
const NODE_ID: u8 = 9;
const NODE: u8 = 10;
const RELATIONSHIP_ID: u8 = 11;
const RELATIONSHIP: u8 = 12;
const PATH: u8 = 13;
const TEMPORAL: u8 = 14;
const DURATION: u8 = 15;
const POINT: u8 = 16;
const VECTOR: u8 = 17;
const UUID: u8 = 18;

/// Deeper than any value that was written, with room for the properties of an element.
const MAX_DEPTH: u32 = super::MAX_DEPTH + 8;

pub(crate) fn encode(value: &Value, bytes: &mut Vec<u8>) {
    Writer(bytes).value(value);
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Value> {
    let value = Reader { rest: bytes, depth: 0 }.value();
    value.ok_or_else(|| Error::bad_data("InvalidValue", "a tagged column holds what is no value"))
}

struct Writer<'b>(&'b mut Vec<u8>);

impl Writer<'_> {
    fn value(&mut self, value: &Value) -> &mut Self {
        match value {
            Value::Null => self.tag(NULL),
            Value::Boolean(truth) => self.tag(if *truth { TRUE } else { FALSE }),
            Value::Integer(number) => self.tag(INTEGER).integer(*number),
            Value::Float(number) => self.tag(FLOAT).float(*number),
            Value::String(text) => self.tag(STRING).bytes(text.as_bytes()),
            Value::Bytes(bytes) => self.tag(BYTES).bytes(bytes),
            Value::Uuid(bytes) => self.tag(UUID).bytes(bytes),
            Value::List(items) => self.tag(LIST).each(items, Self::value),
            Value::Map(map) => self.tag(MAP).map(map),

            Value::Node(node) => self.node(node),
            Value::Relationship(relationship) => self.relationship(relationship),
            Value::Path(path) => {
                self.tag(PATH).each(path.nodes(), Self::node);
                self.each(path.relationships(), Self::relationship)
            }

            Value::Temporal(temporal) => {
                let (numbers, region) = temporal.to_parts();
                numbers.into_iter().fold(self.tag(TEMPORAL), Self::integer).bytes(region.as_bytes())
            }
            Value::Duration(duration) => {
                self.tag(DURATION).integer(duration.months()).integer(duration.days());
                self.integer(duration.seconds()).integer(duration.nanoseconds().into())
            }
            Value::Point(point) => {
                self.tag(POINT).integer(point.srid().into());
                point.coordinates().iter().copied().fold(self, Self::float)
            }
            Value::Vector(vector) => {
                self.tag(VECTOR).tag(vector.coordinate_type() as u8);
                self.each(vector.coordinates(), Self::value)
            }
        }
    }

    fn node(&mut self, node: &Node) -> &mut Self {
        if !node.has_content() {
            return self.tag(NODE_ID).integer(node.id());
        }
        self.tag(NODE).integer(node.id()).length(node.labels().count());
        node.labels().map(str::as_bytes).fold(self, Self::bytes).map(node.properties())
    }

    fn relationship(&mut self, edge: &Relationship) -> &mut Self {
        if !edge.has_content() {
            return self.tag(RELATIONSHIP_ID).integer(edge.id());
        }
        self.tag(RELATIONSHIP).integer(edge.id()).bytes(edge.type_name().as_bytes());
        self.integer(edge.start()).integer(edge.end()).map(edge.properties())
    }

    fn map(&mut self, map: &Map) -> &mut Self {
        self.length(map.len());
        map.iter().fold(self, |this, (key, value)| this.bytes(key.as_bytes()).value(value))
    }

    fn each<T>(
        &mut self,
        items: &[T],
        write: for<'w> fn(&'w mut Self, &T) -> &'w mut Self,
    ) -> &mut Self {
        items.iter().fold(self.length(items.len()), write)
    }

    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.length(bytes.len()).0.extend_from_slice(bytes);
        self
    }

    /// The limit on a value's size keeps it within 32 bits.
    fn length(&mut self, length: usize) -> &mut Self {
        self.0.extend((length as u32).to_le_bytes());
        self
    }

    fn float(&mut self, number: f64) -> &mut Self {
        self.integer(number.to_bits() as i64)
    }

    fn integer(&mut self, number: i64) -> &mut Self {
        self.0.extend(number.to_le_bytes());
        self
    }

    fn tag(&mut self, tag: u8) -> &mut Self {
        self.0.push(tag);
        self
    }
}

struct Reader<'b> {
    rest: &'b [u8],
    depth: u32,
}

impl<'b> Reader<'b> {
    fn value(&mut self) -> Option<Value> {
        Some(match self.tag()? {
            NULL => Value::Null,
            FALSE => Value::Boolean(false),
            TRUE => Value::Boolean(true),
            INTEGER => Value::Integer(self.integer()?),
            FLOAT => Value::Float(self.float()?),
            STRING => Value::String(self.text()?),
            LIST => self.each(Self::value)?.into(),
            MAP => Value::Map(self.map()?),
            tag => self.rare_value(tag)?,
        })
    }

    /// Kept apart so that the frames of a deep list stay small.
    #[inline(never)]
    fn rare_value(&mut self, tag: u8) -> Option<Value> {
        Some(match tag {
            BYTES => Value::Bytes(self.bytes()?.into()),
            UUID => Value::Uuid(self.bytes()?.try_into().ok()?),

            NODE_ID => Value::Node(Node::with_id(self.integer()?)),
            NODE => Value::Node(Node::new(self.integer()?, self.each(Self::text)?, self.map()?)),
            RELATIONSHIP_ID => Value::Relationship(Relationship::with_id(self.integer()?)),
            RELATIONSHIP => {
                let (id, type_name, ends) = (self.integer()?, self.text()?, self.integers()?);
                Value::Relationship(Relationship::new(id, type_name, ends, self.map()?))
            }
            PATH => Value::Path(Path::new(self.each(Self::node)?, self.each(Self::relationship)?)),

            TEMPORAL => Temporal::from_parts(self.integers()?, &self.text()?)?.into(),
            DURATION => {
                let [months, days, seconds, nanos] = self.integers()?;
                Duration::new(months, days, seconds, nanos).ok()?.into()
            }
            POINT => {
                let system = ReferenceSystem::with_srid(self.integer()?)?;
                let (x, y) = (self.float()?, self.float()?);
                let z = if system.dimension() == 3 { self.float()? } else { 0.0 };
                Value::Point(Point::new(system, [x, y, z]))
            }
            VECTOR => {
                let coordinates = *Coordinates::ALL.get(usize::from(self.tag()?))?;
                Value::Vector(Vector::new(coordinates, &self.each(Self::value)?).ok()?)
            }
            _ => return None,
        })
    }

    fn node(&mut self) -> Option<Node> {
        if let Value::Node(node) = self.value()? { Some(node) } else { None }
    }

    fn relationship(&mut self) -> Option<Relationship> {
        if let Value::Relationship(edge) = self.value()? { Some(edge) } else { None }
    }

    fn map(&mut self) -> Option<Map> {
        self.each(|this| Some((this.text()?, this.value()?))).map(Map::from_iter)
    }

    fn each<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;

        let count = self.length()?;
        let mut items = Vec::with_capacity(count.min(self.rest.len()));
        for _ in 0..count {
            items.push(read(self)?);
        }

        self.depth -= 1;
        Some(items)
    }

    fn text(&mut self) -> Option<Text> {
        str::from_utf8(self.bytes()?).ok().map(Text::from)
    }

    fn bytes(&mut self) -> Option<&'b [u8]> {
        let length = self.length()?;
        self.rest.split_off(..length)
    }

    fn length(&mut self) -> Option<usize> {
        self.take().map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    fn float(&mut self) -> Option<f64> {
        self.take().map(f64::from_le_bytes)
    }

    fn integers<const N: usize>(&mut self) -> Option<[i64; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = self.integer()?;
        }
        Some(numbers)
    }

    fn integer(&mut self) -> Option<i64> {
        self.take().map(i64::from_le_bytes)
    }

    fn tag(&mut self) -> Option<u8> {
        self.take().map(u8::from_le_bytes)
    }

    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.rest.split_off(..N)?.try_into().ok()
    }
}
