//! Functions of points and vectors.

use super::{ANY, Arguments, BOOLEAN, Builtin, FLOAT, INTEGER, function};
use crate::eval::{Field, access};
use crate::value::{Coordinates, Map, Point, ReferenceSystem, Value, Vector};
use crate::{Error, Result};

pub(super) static FUNCTIONS: &[Builtin] = &[
    function("point", ANY, |args| {
        match access::field(args.context, args.get(0), &Field::Properties)? {
            Value::Map(fields) if fields.iter().all(|(_, value)| !value.is_null()) => {
                point(&fields)
            }
            _ => Ok(Value::Null),
        }
    })
    .reading_elements(),
    function("point.distance distance", FLOAT, |args| match args.values {
        [Value::Point(from), Value::Point(to)] => Ok(from.distance(to).into()),
        _ => Ok(Value::Null),
    }),
    function("point.withinBBox", BOOLEAN, |args| match args.values {
        [Value::Point(at), Value::Point(lower), Value::Point(upper)] => {
            Ok(at.is_within(lower, upper).into())
        }
        _ => Ok(Value::Null),
    }),
    function("vector", ANY, vector),
    function("vector_dimension_count", INTEGER, |args| Ok((numbers(args, 0)?.len() as i64).into())),
    function("vector_distance", FLOAT, |args| Ok(single(distance(&pairs(args)?, args.text(2)?)?))),
    function("vector_norm", FLOAT, |args| {
        let from_origin = Vec::from_iter(numbers(args, 0)?.into_iter().map(|at| (at, 0.0)));
        Ok(single(distance(&from_origin, args.text(1)?)?))
    }),
    function("vector.similarity.cosine", FLOAT, |args| match distance(&pairs(args)?, "COSINE")? {
        apart if apart.is_nan() => Err(Error::bad_argument("a vector of zeros has no direction")),
        apart => Ok(single(1.0 - apart / 2.0)),
    }),
    function("vector.similarity.euclidean", FLOAT, |args| {
        Ok(single((1.0 + distance(&pairs(args)?, "EUCLIDEAN_SQUARED")?).recip()))
    }),
];

pub(crate) fn point(fields: &Map) -> Result<Value> {
    let get = |name: &str| {
        fields.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|entry| entry.1)
    };
    let number =
        |name| get(name).map(|it| it.as_float().ok_or_else(|| it.is_not("a number"))).transpose();

    let (x, y, is_geographic) =
        match [number("x")?, number("y")?, number("longitude")?, number("latitude")?] {
            [Some(x), Some(y), ..] => (x, y, false),
            [.., Some(longitude), Some(latitude)] => (longitude, latitude, true),
            _ => {
                return Err(Error::bad_argument(
                    "a point needs `x` and `y`, or `longitude` and `latitude`",
                ));
            }
        };
    let z = number("z")?.or(number("height")?);

    let system = ReferenceSystem::ALL.into_iter().find(|system| {
        let is_named = match (get("crs"), get("srid")) {
            (None, None) => system.is_geographic() == is_geographic,
            (Some(Value::String(name)), None) => name.eq_ignore_ascii_case(system.name()),
            (None, Some(srid)) => *srid == Value::Integer(*system as i64),
            _ => false,
        };
        is_named
            && (system.dimension() == 3) == z.is_some()
            && (system.is_geographic() || !is_geographic)
    });
    let system = system
        .ok_or_else(|| Error::bad_argument("no reference system fits the fields of this point"))?;

    let coordinates = [x, y, z.unwrap_or(0.0)];
    if !coordinates.iter().all(|at| at.is_finite()) || (system.is_geographic() && y.abs() > 90.0) {
        return Err(Error::out_of_range(
            "a coordinate must be finite, and a latitude within 90 degrees",
        ));
    }
    let wraps = system.is_geographic() && x.abs() > 180.0;
    let x = if wraps { (x + 180.0).rem_euclid(360.0) - 180.0 } else { x };
    Ok(Value::Point(Point::new(system, [x, y, coordinates[2]])))
}

fn vector(args: Arguments<'_>) -> Result<Value> {
    let written = match args.get(0) {
        Value::String(text) => serde_json::from_str::<serde_json::Value>(text)
            .map_err(|_| Error::bad_argument(format!("{text:?} is no list of numbers")))?
            .into(),
        other => other.clone(),
    };
    let Value::List(numbers) = &written else { return Err(written.is_not("a list of numbers")) };
    if args.count(1)? != numbers.len() {
        return Err(Error::bad_argument(format!("the vector has {} coordinates", numbers.len())));
    }

    let unknown = || Error::bad_argument("a vector cannot have coordinates of this type");
    Vector::new(Coordinates::named(args.text(2)?).ok_or_else(unknown)?, numbers).map(Value::Vector)
}

/// Neo4j measures vectors in 32-bit floats.
fn single(number: f32) -> Value {
    f64::from(number).into()
}

fn numbers(args: Arguments<'_>, position: usize) -> Result<Vec<f32>> {
    let items = match args.get(position) {
        Value::Vector(vector) => vector.coordinates(),
        _ => args.list(position)?,
    };
    let number = |item: &Value| match item.as_float().map(|at| at as f32) {
        Some(at) if at.is_finite() => Ok(at),
        Some(_) => Err(Error::bad_argument("a coordinate must be a finite 32-bit float")),
        None => Err(item.is_not("a number")),
    };
    items.iter().map(number).collect()
}

fn pairs(args: Arguments<'_>) -> Result<Vec<(f32, f32)>> {
    let (left, right) = (numbers(args, 0)?, numbers(args, 1)?);
    match left.len() == right.len() {
        true => Ok(left.into_iter().zip(right).collect()),
        false => Err(Error::bad_argument("the vectors differ in their dimension")),
    }
}

fn distance(pairs: &[(f32, f32)], metric: &str) -> Result<f32> {
    let sum = |of: fn(f32, f32) -> f32| {
        pairs.iter().fold(0.0, |sum, &(left, right)| sum + of(left, right))
    };
    Ok(match metric {
        "EUCLIDEAN" => sum(|left, right| (left - right).powi(2)).sqrt(),
        "EUCLIDEAN_SQUARED" => sum(|left, right| (left - right).powi(2)),
        "MANHATTAN" => sum(|left, right| (left - right).abs()),
        "HAMMING" => sum(|left, right| f32::from(u8::from(left != right))),
        "DOT" => -sum(|left, right| left * right),
        "COSINE" => {
            let lengths = (sum(|left, _| left * left) * sum(|_, right| right * right)).sqrt();
            match lengths.is_normal() {
                true => 1.0 - sum(|left, right| left * right) / lengths,
                false => 1.0 - wide_cosine(pairs) as f32,
            }
        }
        _ => return Err(Error::bad_argument(format!("{metric:?} is no metric"))),
    })
}

/// For coordinates whose squares are too large or too small for 32 bits.
fn wide_cosine(pairs: &[(f32, f32)]) -> f64 {
    let sum = |of: fn(f64, f64) -> f64| -> f64 {
        pairs.iter().map(|&(left, right)| of(left.into(), right.into())).sum()
    };
    let lengths = sum(|left, _| left * left).sqrt() * sum(|_, right| right * right).sqrt();
    sum(|left, right| left * right) / lengths
}
