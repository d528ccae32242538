//! What a function or a procedure takes and gives.

use super::ValueType;

/// What a function or a procedure takes and gives.
///
/// ```
/// use graphpeg::bind::{Binder, Signature, ValueType};
///
/// let binder = Binder::new()
///     .function(Signature::new("slug").argument(ValueType::STRING).returns(ValueType::STRING))
///     .procedure(Signature::new("db.labels").output("label", ValueType::STRING));
/// let statement = graphpeg::parse("RETURN slug(1)", graphpeg::Dialect::Cypher)?;
/// assert_eq!(binder.bind(&statement).diagnostics()[0].code, "InvalidArgumentType");
/// # Ok::<(), graphpeg::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub(super) name: String,
    pub(super) arguments: Vec<ValueType>,
    pub(super) required: usize,
    /// The type of any number of further arguments.
    pub(super) rest: Option<ValueType>,
    pub(super) returns: ValueType,
    pub(super) outputs: Vec<(String, ValueType)>,
    pub(super) is_aggregate: bool,
}

impl Signature {
    /// One that takes nothing. The name is the full one, such as `my.math.mean`.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            arguments: Vec::new(),
            required: 0,
            rest: None,
            returns: ValueType::ANY,
            outputs: Vec::new(),
            is_aggregate: false,
        }
    }

    /// Adds an argument that must be given, as must all before it.
    #[must_use]
    pub fn argument(mut self, value_type: ValueType) -> Self {
        self.required = self.arguments.len() + 1;
        self.optional_argument(value_type)
    }

    /// Adds an argument that may be left out.
    #[must_use]
    pub fn optional_argument(mut self, value_type: ValueType) -> Self {
        self.arguments.push(value_type);
        self
    }

    /// Allows any number of further arguments.
    #[must_use]
    pub fn variadic(mut self, value_type: ValueType) -> Self {
        self.rest = Some(value_type);
        self
    }

    /// The type of a function's result.
    #[must_use]
    pub fn returns(mut self, value_type: ValueType) -> Self {
        self.returns = value_type;
        self
    }

    /// Makes a function one that aggregates rows, as `sum` does.
    #[must_use]
    pub fn aggregate(mut self) -> Self {
        self.is_aggregate = true;
        self
    }

    /// Adds a column that a procedure yields.
    #[must_use]
    pub fn output(mut self, name: impl Into<String>, value_type: ValueType) -> Self {
        self.outputs.push((name.into(), value_type));
        self
    }
}
