//! Functions of nodes, relationships and paths. Those that only read a field, such as `labels`,
//! are terms of their own.

use std::collections::HashSet;

use super::{ANY, Arguments, BOOLEAN, Builtin, INTEGER, STRING, function, list_of};
use crate::eval::access::{self, unfit_argument};
use crate::value::{ElementKind, Id, Kind, Path, Value, equals};
use crate::{Error, Result};

pub(super) static FUNCTIONS: &[Builtin] = &[
    function("id", INTEGER, |args| Ok(element(args.get(0))?.1.into())).sure_for(Kind::is_element),
    function("elementId element_id", STRING, |args| match element(args.get(0))? {
        (ElementKind::Node, id) => Ok(format!("n{id:016x}").into()),
        (ElementKind::Relationship, id) => Ok(format!("r{id:016x}").into()),
    })
    .sure_for(Kind::is_element),
    function("nodes", list_of(Kind::Node), |args| {
        Ok(path(args)?.nodes().iter().cloned().map(Value::Node).collect())
    }),
    function("relationships rels", list_of(Kind::Relationship), |args| {
        Ok(path(args)?.relationships().iter().cloned().map(Value::Relationship).collect())
    }),
    function("elements", ANY, |args| Ok(path(args)?.elements().collect())),
    function("path", ANY, joined).reading_elements(),
    function("same", BOOLEAN, |args| Ok((different(args)? <= 1).into())),
    function("all_different", BOOLEAN, |args| Ok((different(args)? == args.values.len()).into())),
];

fn element(value: &Value) -> Result<(ElementKind, Id)> {
    value.as_element().ok_or_else(|| unfit_argument(value, "a node or a relationship"))
}

fn path(args: Arguments<'_>) -> Result<&Path> {
    match args.get(0) {
        Value::Path(path) => Ok(path),
        other => Err(unfit_argument(other, "a path")),
    }
}

/// How many different elements the arguments are.
fn different(args: Arguments<'_>) -> Result<usize> {
    Ok(args.values.iter().map(element).collect::<Result<HashSet<_>>>()?.len())
}

/// GQL's `PATH[a, r, b]`.
fn joined(args: Arguments<'_>) -> Result<Value> {
    let edges: Vec<Value> = args.values.iter().skip(1).step_by(2).cloned().collect();
    let followed = access::path(args.context, args.get(0), &edges)?;

    let Value::Path(path) = &followed else { return Ok(followed) };
    match equals(&path.elements().collect(), &args.values.to_vec().into()) {
        Some(true) => Ok(followed),
        _ => Err(Error::bad_argument("the elements of the path do not join")),
    }
}
