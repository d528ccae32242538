//! Takes values apart, and puts paths and elements together.

use super::{Context, Field};
use crate::stack::with_room;
use crate::value::{ElementKind, Id, Map, Node, Path, Point, Relationship, Text, Value};
use crate::{Error, ErrorClass, Result};

pub(super) fn field(context: Context<'_>, holder: &Value, field: &Field) -> Result<Value> {
    match (holder, field) {
        (Value::Null, _) => Ok(Value::Null),
        (Value::Map(map), Field::Property(key)) => Ok(map.get(key).cloned().into()),
        (Value::Map(_), Field::Properties) => Ok(holder.clone()),
        (Value::Temporal(temporal), Field::Property(key)) => temporal.field(key),
        (Value::Duration(duration), Field::Property(key)) => duration.field(key),
        (Value::Point(point), Field::Property(key)) => point_field(point, key),

        (
            Value::Node(node),
            Field::Property(_) | Field::Properties | Field::Labels | Field::Names,
        ) => context.look_up(ElementKind::Node, node.id(), field),
        (Value::Relationship(edge), _) if !matches!(field, Field::Labels | Field::Length) => {
            context.look_up(ElementKind::Relationship, edge.id(), field)
        }

        (Value::Path(path), Field::Length) => Ok((path.relationships().len() as i64).into()),
        (Value::List(items), Field::Length) => Ok((items.len() as i64).into()),
        (Value::String(text), Field::Length) => Ok((text.chars().count() as i64).into()),

        (_, Field::Property(_) | Field::Properties) => {
            Err(holder.is_not("a value with properties"))
        }
        (_, Field::Labels) => Err(unfit_argument(holder, "a node")),
        (_, Field::Names) => Err(holder.is_not("a node or a relationship")),
        (_, Field::Length) => Err(unfit_argument(holder, "a path")),
        (_, _) => Err(unfit_argument(holder, "a relationship")),
    }
}

/// The TCK has this code for a function that is given a value of the wrong type.
pub(super) fn unfit_argument(value: &Value, expected: &str) -> Error {
    let message = format!("expected {expected}, but got {}", value.type_in_words());
    Error::new(ErrorClass::TypeError, "InvalidArgumentValue", message)
}

fn point_field(point: &Point, key: &str) -> Result<Value> {
    let is_geographic = point.system().is_geographic();
    let axis = match key.to_ascii_lowercase().as_str() {
        "crs" => return Ok(point.system().name().into()),
        "srid" => return Ok(i64::from(point.srid()).into()),
        "x" => Some(0),
        "y" => Some(1),
        "z" => Some(2),
        "longitude" if is_geographic => Some(0),
        "latitude" if is_geographic => Some(1),
        "height" if is_geographic => Some(2),
        _ => None,
    };

    let coordinate = axis.and_then(|axis: usize| point.coordinates().get(axis));
    let missing =
        || Error::bad_argument(format!("a {} point has no {key:?}", point.system().name()));
    coordinate.map(|&at| at.into()).ok_or_else(missing)
}

pub(super) fn index(context: Context<'_>, holder: &Value, index: &Value) -> Result<Value> {
    match (holder, index) {
        (Value::Null, _) | (_, Value::Null) => Ok(Value::Null),
        (Value::List(items), &Value::Integer(position)) => {
            let position = if position < 0 { position + items.len() as i64 } else { position };
            Ok(usize::try_from(position).ok().and_then(|at| items.get(at)).cloned().into())
        }
        (Value::List(_), _) => Err(index.is_not("an integer as the position in a list")),
        (_, Value::String(key)) => field(context, holder, &Field::Property(key.clone())),
        (Value::Map(_) | Value::Node(_) | Value::Relationship(_), _) => {
            let message =
                format!("expected a string as the key, but got {}", index.type_in_words());
            Err(Error::new(ErrorClass::TypeError, "MapElementAccessByNonString", message))
        }
        _ => Err(holder.is_not("a list or a map")),
    }
}

pub(super) fn slice(list: &Value, from: &Value, to: &Value) -> Result<Value> {
    if [list, from, to].into_iter().any(Value::is_null) {
        return Ok(Value::Null);
    }
    let Value::List(items) = list else { return Err(list.is_not("a list")) };

    let length = items.len() as i64;
    let position = |bound: &Value| match *bound {
        Value::Integer(at) => Ok((if at < 0 { at + length } else { at }).clamp(0, length) as usize),
        _ => Err(bound.is_not("an integer as the position in a list")),
    };
    Ok(items.get(position(from)?..position(to)?).unwrap_or_default().iter().cloned().collect())
}

/// Follows the relationships, which may lie in lists at any depth, from the start.
pub(super) fn path(context: Context<'_>, start: &Value, edges: &[Value]) -> Result<Value> {
    let mut at = match start {
        Value::Null => return Ok(Value::Null),
        Value::Node(node) => node.id(),
        _ => return Err(start.is_not("a node")),
    };
    let (mut nodes, mut relationships) = (vec![Node::with_id(at)], Vec::new());

    let mut pending: Vec<&Value> = edges.iter().rev().collect();
    while let Some(next) = pending.pop() {
        match next {
            Value::List(items) => pending.extend(items.iter().rev()),
            Value::Relationship(edge) => {
                at = match ends(context, edge.id())? {
                    [start, end] if start == at => end,
                    [start, end] if end == at => start,
                    _ => return Err(Error::bad_argument("the elements of the path do not join")),
                };
                nodes.push(Node::with_id(at));
                relationships.push(Relationship::with_id(edge.id()));
            }
            Value::Null => return Ok(Value::Null),
            _ => return Err(next.is_not("a relationship")),
        }
    }
    Ok(Value::Path(Path::new(nodes, relationships)))
}

fn ends(context: Context<'_>, edge: Id) -> Result<[Id; 2]> {
    let end = |field| match context.look_up(ElementKind::Relationship, edge, &field)? {
        Value::Node(node) => Ok(node.id()),
        other => Err(other.is_not("a node")),
    };
    Ok([end(Field::Start)?, end(Field::End)?])
}

/// Gives every node and relationship in the value its labels and properties.
pub(crate) fn with_content(context: Context<'_>, value: &Value) -> Result<Value> {
    let filled = |value| with_room(|| with_content(context, value));
    Ok(match value {
        Value::Node(node) => Value::Node(whole_node(context, node.id())?),
        Value::Relationship(edge) => Value::Relationship(whole_relationship(context, edge.id())?),
        Value::Path(path) => {
            let nodes = path.nodes().iter().map(|node| whole_node(context, node.id()));
            let edges =
                path.relationships().iter().map(|edge| whole_relationship(context, edge.id()));
            Value::Path(Path::new(nodes.collect::<Result<_>>()?, edges.collect::<Result<_>>()?))
        }
        Value::List(items) => items.iter().map(filled).collect::<Result<_>>()?,
        Value::Map(map) => {
            let entries = map.iter().map(|(key, value)| Ok((key, filled(value)?)));
            entries.collect::<Result<Map>>()?.into()
        }
        other => other.clone(),
    })
}

fn whole_node(context: Context<'_>, id: Id) -> Result<Node> {
    let labels = context.look_up(ElementKind::Node, id, &Field::Names)?;
    Ok(Node::new(
        id,
        names(&labels).cloned().collect(),
        properties(context, ElementKind::Node, id)?,
    ))
}

fn whole_relationship(context: Context<'_>, id: Id) -> Result<Relationship> {
    let type_name = context.look_up(ElementKind::Relationship, id, &Field::Type)?.to_plain_text();
    let properties = properties(context, ElementKind::Relationship, id)?;
    Ok(Relationship::new(id, type_name.into(), ends(context, id)?, properties))
}

/// A deleted element may be returned, and has none.
fn properties(context: Context<'_>, element: ElementKind, id: Id) -> Result<Map> {
    match context.look_up(element, id, &Field::Properties) {
        Ok(Value::Map(properties)) => Ok(properties),
        Err(error) if error.class() != ErrorClass::EntityNotFound => Err(error),
        _ => Ok(Map::default()),
    }
}

/// The strings in the value of [`Field::Names`].
pub(super) fn names(names: &Value) -> impl Iterator<Item = &Text> {
    let all = if let Value::List(items) = names { items } else { std::slice::from_ref(names) };
    all.iter().filter_map(|name| if let Value::String(name) = name { Some(name) } else { None })
}
