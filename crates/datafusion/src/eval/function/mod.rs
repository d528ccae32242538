//! The functions. To add a built-in one, add a row to the table of its file.

pub(crate) mod aggregate;
pub(super) mod convert;
mod element;
pub(crate) mod internal;
pub(crate) mod list;
mod math;
pub(crate) mod spatial;
mod string;
pub(super) mod temporal;

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use super::{Context, with_content};
use crate::value::{Kind, Map, Value};
use crate::{Result, Temporal};

/// A function of the language, or one that plans need.
pub(crate) struct Builtin {
    /// With spaces between them.
    names: &'static str,
    pub returns: Returns,
    run: fn(Arguments<'_>) -> Result<Value>,
    /// If not, a null argument gives null, and `run` is not asked.
    takes_null: bool,
    pub is_volatile: bool,
    /// It cannot fail if all its arguments are of such kinds.
    pub never_fails_for: fn(Kind) -> bool,
    /// Whether it may look up the elements that it is given.
    pub reads_elements: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Returns {
    Always(Kind),
    /// The kind of the first argument.
    LikeArgument,
    /// The kind of that argument's items.
    ItemOfArgument,
}

const ANY: Returns = Returns::Always(Kind::Any);
const BOOLEAN: Returns = Returns::Always(Kind::Boolean);
const INTEGER: Returns = Returns::Always(Kind::Integer);
const FLOAT: Returns = Returns::Always(Kind::Float);
const STRING: Returns = Returns::Always(Kind::String);

const fn list_of(item: Kind) -> Returns {
    Returns::Always(item.list())
}

const fn function(
    names: &'static str,
    returns: Returns,
    run: fn(Arguments<'_>) -> Result<Value>,
) -> Builtin {
    Builtin {
        names,
        returns,
        run,
        takes_null: false,
        is_volatile: false,
        never_fails_for: |_| false,
        reads_elements: false,
    }
}

/// By their names in lower case.
fn index(tables: &[&'static [Builtin]]) -> HashMap<String, &'static Builtin> {
    let named = |builtin: &'static Builtin| {
        builtin.names.split(' ').map(move |name| (name.to_lowercase(), builtin))
    };
    tables.iter().copied().flatten().flat_map(named).collect()
}

impl Builtin {
    pub fn named(name: &str) -> Option<&'static Self> {
        static SCALARS: LazyLock<HashMap<String, &Builtin>> = LazyLock::new(|| {
            index(&[
                convert::FUNCTIONS,
                element::FUNCTIONS,
                list::FUNCTIONS,
                std::slice::from_ref(&list::RANGE),
                math::FUNCTIONS,
                spatial::FUNCTIONS,
                string::FUNCTIONS,
                temporal::FUNCTIONS,
            ])
        });
        SCALARS.get(&name.to_lowercase()).copied()
    }

    pub fn name(&self) -> &'static str {
        self.names.split(' ').next().unwrap_or_default()
    }

    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    pub(super) fn call(&self, context: Context<'_>, values: &[Value]) -> Result<Value> {
        if !self.takes_null && values.iter().any(Value::is_null) {
            return Ok(Value::Null);
        }
        (self.run)(Arguments { values, context })
    }

    const fn taking_null(self) -> Self {
        Self { takes_null: true, ..self }
    }

    const fn volatile(self) -> Self {
        Self { is_volatile: true, ..self }
    }

    const fn sure_for(self, never_fails_for: fn(Kind) -> bool) -> Self {
        Self { never_fails_for, ..self }
    }

    const fn reading_elements(self) -> Self {
        Self { reads_elements: true, ..self }
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[derive(Clone, Copy)]
struct Arguments<'a> {
    values: &'a [Value],
    context: Context<'a>,
}

/// Each reads one argument, and fails if it is of another type.
macro_rules! typed_arguments {
    ($($name:ident: $pattern:pat => $result:expr, $result_type:ty, $expected:literal;)*) => {$(
        fn $name(self, position: usize) -> Result<$result_type> {
            match self.get(position) {
                $pattern => Ok($result),
                other => Err(other.is_not($expected)),
            }
        }
    )*};
}

impl<'a> Arguments<'a> {
    /// One that is left out is null.
    fn get(self, position: usize) -> &'a Value {
        self.values.get(position).unwrap_or(&Value::Null)
    }

    /// Reads an argument if it is given.
    fn optional<T>(self, position: usize, read: fn(Self, usize) -> Result<T>) -> Result<Option<T>> {
        (position < self.values.len()).then(|| read(self, position)).transpose()
    }

    fn float(self, position: usize) -> Result<f64> {
        self.get(position).as_float().ok_or_else(|| self.get(position).is_not("a number"))
    }

    /// An integer that is not negative.
    fn count(self, position: usize) -> Result<usize> {
        let count = self.integer(position)?;
        usize::try_from(count)
            .map_err(|_| crate::Error::out_of_range(format!("{count} is negative")))
    }

    typed_arguments! {
        integer: Value::Integer(number) => *number, i64, "an integer";
        text: Value::String(text) => text, &'a str, "a string";
        list: Value::List(items) => items, &'a [Value], "a list";
        map: Value::Map(map) => map, &'a Map, "a map";
        temporal: Value::Temporal(temporal) => temporal, &'a Temporal, "a date or a time";
    }
}

pub(crate) type Body = dyn Fn(&[Value]) -> Result<Value> + Send + Sync;

/// A function or a procedure that the caller has registered.
pub(crate) struct Callable {
    pub name: String,
    pub body: Box<Body>,
}

impl Callable {
    pub(super) fn call(&self, context: Context<'_>, values: &[Value]) -> Result<Value> {
        let values = values.iter().map(|value| with_content(context, value));
        (self.body)(&values.collect::<Result<Vec<Value>>>()?)
    }
}

impl fmt::Debug for Callable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.name)
    }
}
