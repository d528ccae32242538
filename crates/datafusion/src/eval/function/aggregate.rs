//! What each aggregate makes of the list of its values, which holds no nulls.
//!
//! A plan uses these where DataFusion has no aggregate with the same meaning.

use std::collections::HashMap;
use std::sync::LazyLock;

use graphpeg::ast::BinaryOperator;

use super::list::{greatest, least};
use super::{ANY, Arguments, Builtin, FLOAT, INTEGER, Returns, function, index};
use crate::eval::operator::arithmetic;
use crate::value::{Value, order_key};
use crate::{Error, Result};

static FUNCTIONS: &[Builtin] = &[
    function("count", INTEGER, |args| Ok((args.list(0)?.len() as i64).into())),
    function("collect collect_list", Returns::LikeArgument, |args| Ok(args.get(0).clone())),
    function("min", Returns::ItemOfArgument, |args| Ok(least(args.list(0)?))),
    function("max", Returns::ItemOfArgument, |args| Ok(greatest(args.list(0)?))),
    function("sum", ANY, |args| sum(args.list(0)?)),
    function("avg", ANY, average),
    function("stDev stddev_samp stdev_samp", FLOAT, |args| deviation(args, 1)),
    function("stDevP stddev_pop stdev_pop", FLOAT, |args| deviation(args, 0)),
    function("percentileCont percentile_cont", FLOAT, interpolated_percentile).taking_null(),
    function("percentileDisc percentile_disc", Returns::ItemOfArgument, nearest_percentile)
        .taking_null(),
];

pub(crate) fn named(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<HashMap<String, &Builtin>> = LazyLock::new(|| index(&[FUNCTIONS]));
    BY_NAME.get(&name.to_lowercase()).copied()
}

fn sum(values: &[Value]) -> Result<Value> {
    let zero = match values.first() {
        Some(Value::Duration(_)) => Value::Duration(crate::Duration::default()),
        _ => Value::Integer(0),
    };
    values.iter().try_fold(zero, |sum, value| match value {
        Value::Integer(_) | Value::Float(_) | Value::Duration(_) => {
            arithmetic(&sum, BinaryOperator::Add, value)
        }
        _ => Err(value.is_not("a number or a duration")),
    })
}

fn floats(values: &[Value]) -> Result<Vec<f64>> {
    values.iter().map(|value| value.as_float().ok_or_else(|| value.is_not("a number"))).collect()
}

fn mean(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() / numbers.len() as f64
}

fn average(args: Arguments<'_>) -> Result<Value> {
    match args.list(0)? {
        [] => Ok(Value::Null),
        values @ [Value::Duration(_), ..] => {
            arithmetic(&sum(values)?, BinaryOperator::Divide, &(values.len() as i64).into())
        }
        values => Ok(mean(&floats(values)?).into()),
    }
}

/// A sample has one degree of freedom less than it has values.
fn deviation(args: Arguments<'_>, less: usize) -> Result<Value> {
    let numbers = floats(args.list(0)?)?;
    if numbers.len() < 2 {
        return Ok(0.0.into());
    }
    let mean = mean(&numbers);
    let squares: f64 = numbers.iter().map(|number| (number - mean).powi(2)).sum();
    Ok((squares / (numbers.len() - less) as f64).sqrt().into())
}

/// The numbers in order and the percentile, unless there are none.
fn sorted(args: Arguments<'_>) -> Result<Option<(Vec<Value>, f64)>> {
    let mut values = args.list(0)?.to_vec();
    if floats(&values)?.is_empty() {
        return Ok(None);
    }

    let percentile = args.float(1)?;
    if !(0.0..=1.0).contains(&percentile) {
        return Err(Error::out_of_range(format!(
            "a percentile is 0.0 to 1.0, not {}",
            args.get(1)
        )));
    }
    values.sort_by_cached_key(order_key);
    Ok(Some((values, percentile)))
}

fn interpolated_percentile(args: Arguments<'_>) -> Result<Value> {
    let Some((values, percentile)) = sorted(args)? else { return Ok(Value::Null) };
    let numbers = floats(&values)?;

    let place = percentile * (numbers.len() - 1) as f64;
    let (below, above) = (numbers[place.floor() as usize], numbers[place.ceil() as usize]);
    Ok(if below == above { below } else { below * (place.ceil() - place) + above * place.fract() }
        .into())
}

fn nearest_percentile(args: Arguments<'_>) -> Result<Value> {
    let Some((values, percentile)) = sorted(args)? else { return Ok(Value::Null) };
    let rank = (percentile * values.len() as f64).ceil() as usize;
    Ok(values[rank.saturating_sub(1)].clone())
}
