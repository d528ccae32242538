//! Values to and from JSON.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Map, Node, Relationship, Value, float_text};

/// A whole number that does not fit in 64 bits becomes a float.
impl From<serde_json::Value> for Value {
    fn from(json: serde_json::Value) -> Self {
        match json {
            serde_json::Value::Null => Self::Null,
            serde_json::Value::Bool(truth) => truth.into(),
            serde_json::Value::Number(number) => {
                number.as_i64().map_or_else(|| number.as_f64().into(), Self::Integer)
            }
            serde_json::Value::String(text) => text.into(),
            serde_json::Value::Array(items) => items.into(),
            serde_json::Value::Object(entries) => {
                Self::Map(entries.into_iter().map(|(key, value)| (key, value.into())).collect())
            }
        }
    }
}

/// The form that `graphpeg-run --format json` writes.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => out.serialize_unit(),
            Self::Boolean(truth) => out.serialize_bool(*truth),
            Self::Integer(number) => out.serialize_i64(*number),
            Self::Float(number) if number.is_finite() => out.serialize_f64(*number),
            Self::Float(number) => out.serialize_str(&float_text(*number)),
            Self::String(text) => out.serialize_str(text),
            Self::Bytes(bytes) => out.collect_seq(bytes.iter()),
            Self::List(items) => out.collect_seq(items.iter()),
            Self::Map(map) => map.serialize(out),

            Self::Node(node) => node.serialize(out),
            Self::Relationship(relationship) => relationship.serialize(out),
            Self::Path(path) => {
                let mut object = out.serialize_map(None)?;
                object.serialize_entry("nodes", path.nodes())?;
                object.serialize_entry("relationships", path.relationships())?;
                object.end()
            }

            Self::Temporal(_) | Self::Duration(_) | Self::Uuid(_) => {
                out.serialize_str(&self.to_plain_text())
            }
            Self::Point(point) => {
                let mut object = out.serialize_map(None)?;
                object.serialize_entry("srid", &point.srid())?;
                for (axis, at) in ["x", "y", "z"].into_iter().zip(point.coordinates()) {
                    object.serialize_entry(axis, at)?;
                }
                object.end()
            }
            Self::Vector(vector) => out.collect_seq(vector.shortest_coordinates().iter()),
        }
    }
}

impl Serialize for Map {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.iter())
    }
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        object.serialize_entry("id", &self.id())?;
        object.serialize_entry("labels", &Vec::from_iter(self.labels()))?;
        object.serialize_entry("properties", self.properties())?;
        object.end()
    }
}

impl Serialize for Relationship {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        object.serialize_entry("id", &self.id())?;
        object.serialize_entry("type", self.type_name())?;
        object.serialize_entry("start", &self.start())?;
        object.serialize_entry("end", &self.end())?;
        object.serialize_entry("properties", self.properties())?;
        object.end()
    }
}
