//! Bytes that stand for a value in DataFusion's sorts, groups and joins.
//!
//! Keys sort as ORDER BY sorts their values. Two are the same exactly if DISTINCT takes their values
//! for the same, as it does `1` and `1.0`.

use super::{Value, equals};

/// The order of the types.
#[repr(u8)]
enum Rank {
    /// Closes a list or a map, so that the shorter of two comes first.
    End,
    Map,
    Node,
    Relationship,
    List,
    Path,
    Vector,
    Point,
    Temporal,
    Duration,
    Bytes,
    Uuid,
    String,
    Boolean,
    Number,
    NaN,
    Null,
}

pub(crate) fn order_key(value: &Value) -> Vec<u8> {
    let mut key = Key(Vec::new());
    key.value(value);
    key.0
}

/// Two are the same exactly if `=` is true. A value that holds null or NaN equals nothing.
pub(crate) fn equality_key(value: &Value) -> Option<Vec<u8>> {
    (equals(value, value) == Some(true)).then(|| order_key(value))
}

struct Key(Vec<u8>);

impl Key {
    fn value(&mut self, value: &Value) -> &mut Self {
        match value {
            Value::Null => self.rank(Rank::Null),
            Value::Boolean(truth) => self.rank(Rank::Boolean).raw(&[u8::from(*truth)]),
            Value::Float(number) if number.is_nan() => self.rank(Rank::NaN),
            Value::Float(number) => self.number(*number, 0),
            &Value::Integer(number) => {
                let rounded = number as f64;
                self.number(rounded, (i128::from(number) - rounded as i128) as i16)
            }
            Value::String(text) => self.rank(Rank::String).bytes(text.as_bytes()),
            Value::Bytes(bytes) => self.rank(Rank::Bytes).bytes(bytes),
            Value::Uuid(bytes) => self.rank(Rank::Uuid).raw(bytes),

            Value::List(items) => self.rank(Rank::List).values(items.iter()),
            Value::Map(map) => {
                self.rank(Rank::Map).integer(map.len() as i64);
                map.iter().for_each(|(key, _)| _ = self.bytes(key.as_bytes()));
                self.values(map.iter().map(|(_, value)| value))
            }
            Value::Node(node) => self.rank(Rank::Node).integer(node.id()),
            Value::Relationship(edge) => self.rank(Rank::Relationship).integer(edge.id()),
            Value::Path(path) => {
                self.rank(Rank::Path).values(Vec::from_iter(path.elements()).iter())
            }

            Value::Temporal(temporal) => {
                let (seconds, nanos, offset, region) = temporal.sort_key();
                self.rank(Rank::Temporal).raw(&[temporal.kind() as u8]);
                self.integer(seconds).integer(nanos).integer(offset.into()).bytes(region.as_bytes())
            }
            Value::Duration(duration) => {
                self.rank(Rank::Duration)
                    .raw(&(duration.average_nanos() ^ i128::MIN).to_be_bytes());
                self.integer(duration.months()).integer(duration.days())
            }
            Value::Point(point) => {
                self.rank(Rank::Point).integer(point.srid().into());
                point.coordinates().iter().fold(self, |key, &at| key.number(at, 0))
            }
            Value::Vector(vector) => {
                self.rank(Rank::Vector).raw(&[vector.coordinate_type() as u8]);
                self.integer(vector.dimension() as i64).values(vector.coordinates().iter())
            }
        }
    }

    fn values<'v>(&mut self, values: impl Iterator<Item = &'v Value>) -> &mut Self {
        values.fold(self, Self::value).rank(Rank::End)
    }

    /// `excess` is what an integer lost when it was rounded to the float.
    fn number(&mut self, rounded: f64, excess: i16) -> &mut Self {
        // Adding zero turns -0.0 into 0.0.
        let bits = (rounded + 0.0).to_bits();
        let ordered = if bits >> 63 == 1 { !bits } else { bits | 1 << 63 };
        self.rank(Rank::Number).raw(&ordered.to_be_bytes()).raw(&(excess ^ i16::MIN).to_be_bytes())
    }

    fn integer(&mut self, number: i64) -> &mut Self {
        self.raw(&(number ^ i64::MIN).to_be_bytes())
    }

    /// Two zeros end them, so a zero among them is followed by a one.
    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        for piece in bytes.split_inclusive(|&byte| byte == 0) {
            self.0.extend_from_slice(piece);
            self.0.extend(piece.ends_with(&[0]).then_some(1));
        }
        self.raw(&[0, 0])
    }

    fn rank(&mut self, rank: Rank) -> &mut Self {
        self.raw(&[rank as u8])
    }

    fn raw(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }
}
