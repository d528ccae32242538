//! Functions of numbers.

use std::f64::consts::{E, PI};

use graphpeg::ast::BinaryOperator;

use super::{ANY, Arguments, BOOLEAN, Builtin, FLOAT, INTEGER, Returns, function};
use crate::eval::operator::arithmetic;
use crate::value::{Kind, Value};
use crate::{Error, Result};

macro_rules! of_float {
    ($names:literal, $compute:expr) => {
        function($names, FLOAT, |args| Ok(Value::Float($compute(args.float(0)?))))
            .sure_for(Kind::is_number)
    };
}

pub(super) static FUNCTIONS: &[Builtin] = &[
    function("abs", Returns::LikeArgument, absolute),
    function("sign", INTEGER, |args| {
        Ok(args.float(0)?.partial_cmp(&0.0).map_or(0, |sign| sign as i64).into())
    }),
    function("isNaN", BOOLEAN, |args| Ok(args.float(0)?.is_nan().into())),
    function("round", FLOAT, round),
    function("mod", ANY, |args| arithmetic(args.get(0), BinaryOperator::Modulo, args.get(1))),
    function("power", FLOAT, |args| Ok(args.float(0)?.powf(args.float(1)?).into())),
    function("log", FLOAT, logarithm),
    function("atan2", FLOAT, |args| Ok(args.float(0)?.atan2(args.float(1)?).into())),
    function("finite", Returns::LikeArgument, finite),
    function("divisor", Returns::LikeArgument, divisor),
    function("e", FLOAT, |_| Ok(E.into())),
    function("pi", FLOAT, |_| Ok(PI.into())),
    function("rand", FLOAT, |_| Ok(fastrand::f64().into())).volatile(),
    of_float!("ceil ceiling", f64::ceil),
    of_float!("floor", f64::floor),
    of_float!("sqrt", f64::sqrt),
    of_float!("exp", f64::exp),
    of_float!("ln", f64::ln),
    of_float!("log10", f64::log10),
    of_float!("sin", f64::sin),
    of_float!("cos", f64::cos),
    of_float!("tan", f64::tan),
    of_float!("cot", |angle: f64| angle.tan().recip()),
    of_float!("asin", f64::asin),
    of_float!("acos", f64::acos),
    of_float!("atan", f64::atan),
    of_float!("sinh", f64::sinh),
    of_float!("cosh", f64::cosh),
    of_float!("tanh", f64::tanh),
    of_float!("coth", |angle: f64| if angle == 0.0 { f64::NAN } else { angle.tanh().recip() }),
    of_float!("degrees", f64::to_degrees),
    of_float!("radians", f64::to_radians),
    of_float!("haversin", |angle: f64| (1.0 - angle.cos()) / 2.0),
];

fn absolute(args: Arguments<'_>) -> Result<Value> {
    match args.get(0) {
        Value::Integer(number) => {
            number.checked_abs().map(Value::Integer).ok_or_else(Error::overflow)
        }
        Value::Duration(length) => {
            Ok(length.times(if length.average_nanos() < 0 { -1 } else { 1 })?.into())
        }
        _ => Ok(args.float(0)?.abs().into()),
    }
}

fn finite(args: Arguments<'_>) -> Result<Value> {
    match args.get(0) {
        Value::Float(number) if !number.is_finite() => {
            Err(Error::out_of_range("the function has no finite result for this argument"))
        }
        other => Ok(other.clone()),
    }
}

/// The dividend is the second argument only so that a null one gives null.
fn divisor(args: Arguments<'_>) -> Result<Value> {
    match args.get(0) {
        zero if zero.as_float() == Some(0.0) => Err(Error::division_by_zero()),
        other => Ok(other.clone()),
    }
}

/// GQL gives the base first.
fn logarithm(args: Arguments<'_>) -> Result<Value> {
    let first = args.float(0)?;
    Ok(args
        .optional(1, Arguments::float)?
        .map_or(first.ln(), |number| number.ln() / first.ln())
        .into())
}

fn round(args: Arguments<'_>) -> Result<Value> {
    let number = args.float(0)?;
    let places = args.optional(1, Arguments::float)?.unwrap_or(0.0);
    if places < 0.0 {
        return Err(Error::out_of_range("the precision of `round` cannot be negative"));
    }

    // Without places or a mode, Neo4j takes a tie towards positive infinity.
    let usual = if places == 0.0 && number < 0.0 { "HALF_DOWN" } else { "HALF_UP" };
    let mode = args.optional(2, Arguments::text)?.unwrap_or(usual);
    round_decimal(number, places as usize, mode).map(Value::Float)
}

/// Rounds the number as it is printed, so that 2.675 is a tie although its float is not.
fn round_decimal(number: f64, places: usize, mode: &str) -> Result<f64> {
    let text = number.abs().to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let (kept, dropped) = fraction.split_at(places.min(fraction.len()));
    let digits: u64 = format!("{whole}{kept}").parse().unwrap_or(0);

    let goes_up = match mode {
        "UP" => true,
        "DOWN" => false,
        "CEILING" => number > 0.0,
        "FLOOR" => number < 0.0,
        "HALF_UP" => dropped >= "5",
        "HALF_DOWN" => dropped > "5",
        "HALF_EVEN" => dropped > "5" || (dropped == "5" && digits % 2 == 1),
        _ => return Err(Error::bad_argument(format!("{mode:?} is no rounding mode"))),
    };
    if dropped.is_empty() {
        return Ok(number);
    }

    let rounded: f64 =
        format!("{}e-{places}", digits + u64::from(goes_up)).parse().unwrap_or(f64::NAN);
    Ok(rounded.copysign(number) + 0.0)
}
