//! The functions and procedures that a caller adds.

use std::collections::HashMap;
use std::sync::Arc;

use graphpeg::bind::{Signature, ValueType};

use crate::eval::function::Callable;
use crate::{Error, ErrorClass, Result, Value};

/// A function that queries can call.
///
/// ```
/// use graphpeg::bind::ValueType;
/// use graphpeg_datafusion::{Function, Value};
///
/// let shout = Function::new("my.shout", |arguments| match arguments {
///     [Value::String(text)] => Ok(format!("{text}!").into()),
///     _ => Ok(Value::Null),
/// })
/// .argument(ValueType::STRING);
/// ```
#[derive(Clone, Debug)]
pub struct Function {
    pub(crate) signature: Signature,
    pub(crate) callable: Arc<Callable>,
}

impl Function {
    /// One that takes no arguments so far. `body` gets nulls too, and may be called from any thread.
    pub fn new(
        name: impl Into<String>,
        body: impl Fn(&[Value]) -> Result<Value> + Send + Sync + 'static,
    ) -> Self {
        let name = name.into();
        Self {
            signature: Signature::new(&name),
            callable: Arc::new(Callable { name, body: Box::new(body) }),
        }
    }

    /// Adds an argument. A query that is sure to give it another type is refused before it runs.
    #[must_use]
    pub fn argument(self, value_type: ValueType) -> Self {
        Self { signature: self.signature.argument(value_type), ..self }
    }

    /// Adds an argument that may be left out.
    #[must_use]
    pub fn optional_argument(self, value_type: ValueType) -> Self {
        Self { signature: self.signature.optional_argument(value_type), ..self }
    }

    /// Makes it an aggregate, called once for each group. Its first argument is then the list of
    /// the group's values, without nulls.
    #[must_use]
    pub fn aggregate(self) -> Self {
        Self { signature: self.signature.aggregate(), ..self }
    }
}

type Rows = dyn Fn(&[Value]) -> Result<Vec<Vec<Value>>> + Send + Sync;

/// A procedure that queries can CALL.
///
/// ```
/// use graphpeg::bind::ValueType;
/// use graphpeg_datafusion::{Procedure, Value};
///
/// let words = Procedure::new("my.words", |arguments| match arguments {
///     [Value::String(text)] => Ok(text.split(' ').map(|word| vec![word.into()]).collect()),
///     _ => Ok(Vec::new()),
/// })
/// .argument("text", ValueType::STRING)
/// .output("word", ValueType::STRING);
/// ```
#[derive(Clone)]
pub struct Procedure {
    pub(crate) name: String,
    pub(crate) arguments: Vec<(String, ValueType)>,
    pub(crate) outputs: Vec<(String, ValueType)>,
    body: Arc<Rows>,
}

impl Procedure {
    /// One with no arguments or outputs so far. `body` gives rows, each with a value for each output.
    pub fn new(
        name: impl Into<String>,
        body: impl Fn(&[Value]) -> Result<Vec<Vec<Value>>> + Send + Sync + 'static,
    ) -> Self {
        Self { name: name.into(), arguments: Vec::new(), outputs: Vec::new(), body: Arc::new(body) }
    }

    /// Adds an argument. A CALL without parentheses takes it from the parameter of this name.
    #[must_use]
    pub fn argument(mut self, name: impl Into<String>, value_type: ValueType) -> Self {
        self.arguments.push((name.into(), value_type));
        self
    }

    /// Adds a column that it yields. A procedure with none passes each row on once.
    #[must_use]
    pub fn output(mut self, name: impl Into<String>, value_type: ValueType) -> Self {
        self.outputs.push((name.into(), value_type));
        self
    }

    pub(crate) fn signature(&self) -> Signature {
        let takes =
            |signature: Signature, argument: &(String, ValueType)| signature.argument(argument.1);
        let signature = self.arguments.iter().fold(Signature::new(&self.name), takes);
        self.outputs.iter().fold(signature, |signature, (name, of)| signature.output(name, *of))
    }

    /// As a function that gives the list of its rows.
    pub(crate) fn callable(&self) -> Arc<Callable> {
        let procedure = self.clone();
        let body = Box::new(move |arguments: &[Value]| procedure.rows(arguments));
        Arc::new(Callable { name: self.name.clone(), body })
    }

    fn rows(&self, arguments: &[Value]) -> Result<Value> {
        let widened = |(value, (_, wanted)): (&Value, &(String, ValueType))| match *value {
            Value::Integer(number) if *wanted == ValueType::FLOAT => Value::Float(number as f64),
            _ => value.clone(),
        };
        let rows =
            (self.body)(&Vec::from_iter(arguments.iter().zip(&self.arguments).map(widened)))?;

        if self.outputs.is_empty() {
            return Ok(vec![Value::Null].into());
        }
        if rows.iter().any(|row| row.len() != self.outputs.len()) {
            let message = format!("`{}` gave a row without one value for each output", self.name);
            return Err(Error::new(ErrorClass::ProcedureError, "ProcedureCallFailed", message));
        }
        Ok(rows.into())
    }
}

impl std::fmt::Debug for Procedure {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Procedure").field(&self.signature()).finish()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Registry {
    /// By their names in lower case.
    pub functions: HashMap<String, Function>,
    pub procedures: HashMap<String, Procedure>,
}
