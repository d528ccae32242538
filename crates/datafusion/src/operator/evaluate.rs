//! The evaluator as a function of DataFusion's.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, LargeBinaryBuilder};
use datafusion::arrow::datatypes::DataType;
use datafusion::common::{Result as EngineResult, ScalarValue};
use datafusion::logical_expr::{
    ColumnarValue, ScalarFunctionArgs, ScalarUDFImpl, Signature, TypeSignature, Volatility,
};

use crate::eval::{Context, Evaluator, Memory, Shared, Term};
use crate::graph::Source;
use crate::value::column::{Reader, Writer};
use crate::value::{Kind, Value, equality_key, order_key};
use crate::{Error, Result};

/// The lists of one batch are all in memory at once, and DataFusion's pool does not see them.
const MAX_BATCH_BYTES: usize = 2 << 30;

/// What terms are evaluated against.
#[derive(Clone, Debug)]
pub(crate) struct Environment {
    pub source: Arc<dyn Source>,
    pub shared: Arc<Shared>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Output {
    Value(Kind),
    /// Both keys are null for null.
    OrderKey,
    EqualityKey,
}

#[derive(Debug)]
pub(crate) struct Evaluate {
    /// Its first variables are the arguments.
    term: Term,
    variables: usize,
    arguments: Vec<Kind>,
    output: Output,
    environment: Environment,
    name: String,
    signature: Signature,
}

impl Evaluate {
    /// One that is not `is_movable` is kept by DataFusion where the plan has put it.
    pub fn new(
        (term, variables): (Term, usize),
        arguments: Vec<Kind>,
        output: Output,
        environment: Environment,
        shown: &str,
        is_movable: bool,
    ) -> Self {
        let name = match output {
            Output::Value(_) => format!("eval{{{shown}}}"),
            Output::OrderKey => format!("order_key{{{shown}}}"),
            Output::EqualityKey => format!("equality_key{{{shown}}}"),
        };
        let volatility = if is_movable { Volatility::Immutable } else { Volatility::Volatile };
        let signature =
            Signature::one_of(vec![TypeSignature::Nullary, TypeSignature::VariadicAny], volatility);
        Self { term, variables, arguments, output, environment, name, signature }
    }

    pub fn column(&self, arguments: &[ArrayRef], rows: usize) -> Result<ArrayRef> {
        let key_of = match self.output {
            Output::Value(kind) => {
                let mut column = Writer::new(kind, rows);
                self.for_each(arguments, rows, |value| column.push(&value))?;
                return column.finish();
            }
            Output::OrderKey => |value: &Value| (!value.is_null()).then(|| order_key(value)),
            Output::EqualityKey => equality_key,
        };

        let mut keys = LargeBinaryBuilder::with_capacity(rows, 0);
        self.for_each(arguments, rows, |value| {
            keys.append_option(key_of(&value));
            Ok(())
        })?;
        Ok(Arc::new(keys.finish()))
    }

    fn for_each(
        &self,
        arguments: &[ArrayRef],
        rows: usize,
        mut take: impl FnMut(Value) -> Result<()>,
    ) -> Result<()> {
        let readers = Vec::from_iter(
            arguments.iter().zip(&self.arguments).map(|(array, &kind)| Reader::new(array, kind)),
        );
        let context =
            Context { elements: &*self.environment.source, shared: &self.environment.shared };
        let mut memory = Memory::new(self.variables);
        let mut evaluator = Evaluator::new(context, &mut memory);

        let mut bytes = 0;
        for row in 0..rows {
            for (variable, reader) in evaluator.variables.iter_mut().zip(&readers) {
                *variable = reader.get(row)?;
            }
            let value = evaluator.value(&self.term)?;

            bytes += value.bytes();
            if bytes > MAX_BATCH_BYTES {
                return Err(Error::too_large(
                    "the values of one batch of rows may take 2 GiB at most",
                )
                .at(self.term.span));
            }
            context.shared.go_on()?;
            take(value)?;
        }
        Ok(())
    }
}

impl ScalarUDFImpl for Evaluate {
    fn name(&self) -> &str {
        &self.name
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn return_type(&self, _: &[DataType]) -> EngineResult<DataType> {
        Ok(if let Output::Value(kind) = self.output {
            kind.data_type()
        } else {
            DataType::LargeBinary
        })
    }

    fn invoke_with_args(&self, call: ScalarFunctionArgs) -> EngineResult<ColumnarValue> {
        let is_same_for_all = call.number_rows > 1
            && call.args.iter().all(|argument| matches!(argument, ColumnarValue::Scalar(_)))
            && self.signature.volatility == Volatility::Immutable;
        let rows = if is_same_for_all { 1 } else { call.number_rows };

        let arguments = call.args.iter().map(|argument| argument.to_array(rows));
        let column = self.column(&arguments.collect::<EngineResult<Vec<ArrayRef>>>()?, rows)?;
        Ok(match is_same_for_all {
            true => ColumnarValue::Scalar(ScalarValue::try_from_array(&column, 0)?),
            false => ColumnarValue::Array(column),
        })
    }
}

/// No two are the same, so DataFusion never takes one for another.
impl PartialEq for Evaluate {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Evaluate {}

impl Hash for Evaluate {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}
