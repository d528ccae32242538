//! Values as text.

use std::fmt::{self, Display, Formatter, Write};

use super::{Map, Node, Point, Relationship, Value, Vector};
use crate::temporal::TemporalKind;

/// As Neo4j prints it: with a point, and with an exponent outside 0.001 to 10,000,000.
pub(crate) fn float_text(number: f64) -> String {
    if number.is_infinite() {
        return if number > 0.0 { "Infinity" } else { "-Infinity" }.to_owned();
    }
    if number.is_nan() || number == 0.0 || (1e-3..1e7).contains(&number.abs()) {
        return format!("{number:?}");
    }

    let text = format!("{number:E}");
    if text.contains('.') { text } else { text.replace('E', ".0E") }
}

impl Value {
    /// Whether `toString` takes it.
    pub(crate) fn has_text(&self) -> bool {
        !matches!(
            self,
            Self::Null
                | Self::List(_)
                | Self::Map(_)
                | Self::Node(_)
                | Self::Relationship(_)
                | Self::Path(_)
        )
    }

    /// A string as it is, a temporal value in ISO 8601, and any other as it is displayed.
    pub fn to_plain_text(&self) -> String {
        match self {
            Self::String(text) => text.to_string(),
            Self::Temporal(temporal) => temporal.to_string(),
            Self::Duration(duration) => duration.to_string(),
            Self::Uuid(bytes) => uuid::Uuid::from_bytes(*bytes).to_string(),
            other => other.to_string(),
        }
    }
}

/// As it would be written in a query. Nodes, relationships and paths look like patterns.
impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => out.write_str("null"),
            Self::Boolean(truth) => write!(out, "{truth}"),
            Self::Integer(number) => write!(out, "{number}"),
            Self::Float(number) => out.write_str(&float_text(*number)),
            Self::String(text) => quoted(out, text),
            Self::Bytes(bytes) => {
                out.write_str("X'")?;
                bytes.iter().try_for_each(|byte| write!(out, "{byte:02x}"))?;
                out.write_char('\'')
            }
            Self::List(items) => list(out, items),
            Self::Map(entries) => map(out, entries),

            Self::Node(it) => node(out, it),
            Self::Relationship(it) => relationship(out, it),
            Self::Path(path) => {
                for (index, at) in path.nodes().iter().enumerate() {
                    node(out, at)?;
                    let Some(next) = path.relationships().get(index) else { break };
                    let is_forward = next.start() == at.id();
                    out.write_str(if is_forward { "-" } else { "<-" })?;
                    relationship(out, next)?;
                    out.write_str(if is_forward { "->" } else { "-" })?;
                }
                Ok(())
            }

            Self::Temporal(it) => write!(out, "{}('{it}')", TemporalKind::function(it.kind())),
            Self::Duration(it) => write!(out, "duration('{it}')"),
            Self::Uuid(_) => write!(out, "uuid('{}')", self.to_plain_text()),
            Self::Point(it) => point(out, it),
            Self::Vector(it) => vector(out, it),
        }
    }
}

fn quoted(out: &mut Formatter<'_>, text: &str) -> fmt::Result {
    out.write_char('\'')?;
    for character in text.chars() {
        match character {
            '\'' | '\\' => write!(out, "\\{character}")?,
            '\n' => out.write_str("\\n")?,
            '\t' => out.write_str("\\t")?,
            _ if character.is_control() => write!(out, "\\u{:04x}", u32::from(character))?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('\'')
}

fn name(out: &mut Formatter<'_>, name: &str) -> fmt::Result {
    let is_plain = name.starts_with(|first: char| !first.is_numeric())
        && name.chars().all(|character| character.is_alphanumeric() || character == '_');
    if is_plain { out.write_str(name) } else { write!(out, "`{}`", name.replace('`', "``")) }
}

fn list(out: &mut Formatter<'_>, items: &[Value]) -> fmt::Result {
    out.write_char('[')?;
    for (index, item) in items.iter().enumerate() {
        out.write_str(if index == 0 { "" } else { ", " })?;
        item.fmt(out)?;
    }
    out.write_char(']')
}

fn map(out: &mut Formatter<'_>, map: &Map) -> fmt::Result {
    out.write_char('{')?;
    for (index, (key, value)) in map.iter().enumerate() {
        out.write_str(if index == 0 { "" } else { ", " })?;
        name(out, key)?;
        out.write_str(": ")?;
        value.fmt(out)?;
    }
    out.write_char('}')
}

fn content<'n>(
    out: &mut Formatter<'_>,
    names: impl Iterator<Item = &'n str>,
    properties: &Map,
) -> fmt::Result {
    let mut gap = "";
    for label in names {
        out.write_char(':')?;
        name(out, label)?;
        gap = " ";
    }
    if properties.is_empty() { Ok(()) } else { out.write_str(gap).and(map(out, properties)) }
}

fn node(out: &mut Formatter<'_>, node: &Node) -> fmt::Result {
    out.write_char('(')?;
    content(out, node.labels(), node.properties())?;
    out.write_char(')')
}

fn relationship(out: &mut Formatter<'_>, relationship: &Relationship) -> fmt::Result {
    out.write_char('[')?;
    content(out, [relationship.type_name()].into_iter(), relationship.properties())?;
    out.write_char(']')
}

fn point(out: &mut Formatter<'_>, point: &Point) -> fmt::Result {
    out.write_str("point({")?;
    for (axis, at) in ["x", "y", "z"].into_iter().zip(point.coordinates()) {
        write!(out, "{axis}: {}, ", float_text(*at))?;
    }
    write!(out, "crs: '{}'}})", point.system().name())
}

fn vector(out: &mut Formatter<'_>, vector: &Vector) -> fmt::Result {
    out.write_str("vector(")?;
    list(out, &vector.shortest_coordinates())?;
    write!(out, ", {}, {} NOT NULL)", vector.dimension(), vector.coordinate_type().name())
}
