//! The evaluator as a function of DataFusion's.

use std::hash::{Hash, Hasher};
use std::num::ParseIntError;
use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, LargeBinaryBuilder};
use datafusion::arrow::datatypes::DataType;
use datafusion::common::{Result as EngineResult, ScalarValue};
use datafusion::logical_expr::{
    ColumnarValue, ScalarFunctionArgs, ScalarUDFImpl, Signature, TypeSignature, Volatility,
};
use serde::{Deserialize, Serialize};

use super::kernels::Kernels;
use crate::Result;
use crate::eval::{Context, Elements, Evaluator, Memory, NoElements, Shared, Term};
use crate::graph::Source;
use crate::value::column::{Reader, Writer};
use crate::value::{Kind, Value, equality_key, order_key};

/// What terms are evaluated against.
#[derive(Clone, Debug)]
pub(crate) struct Environment {
    pub source: Arc<dyn Source>,
    pub shared: Arc<Shared>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Output {
    Value(Kind),
    /// Both keys are null for null.
    OrderKey,
    EqualityKey,
}

/// A term over some columns.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Formula {
    /// Its first variables are the arguments.
    pub term: Term,
    pub variables: usize,
    pub arguments: Vec<Kind>,
    pub output: Output,
    pub shown: String,
    /// If not, DataFusion keeps it where the plan has put it.
    pub is_movable: bool,
    /// Whether it may look elements up.
    pub reads_graph: bool,
}

/// A formula and when its statement began, which is all that another process needs.
type Sent = (Formula, String);

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Sent", try_from = "Sent")]
pub(crate) struct Evaluate {
    pub formula: Formula,
    elements: Arc<dyn Elements>,
    shared: Arc<Shared>,
    name: String,
    signature: Signature,
}

impl From<Evaluate> for Sent {
    fn from(function: Evaluate) -> Self {
        (function.formula, function.shared.now.to_string())
    }
}

impl TryFrom<Sent> for Evaluate {
    type Error = ParseIntError;

    fn try_from((formula, now): Sent) -> Result<Self, ParseIntError> {
        let mut shared = Shared::new(None);
        shared.now = now.parse()?;
        Ok(Self::new(formula, Arc::new(NoElements), Arc::new(shared)))
    }
}

impl Evaluate {
    pub fn new(formula: Formula, elements: Arc<dyn Elements>, shared: Arc<Shared>) -> Self {
        let name = match formula.output {
            Output::Value(_) => format!("eval{{{}}}", formula.shown),
            Output::OrderKey => format!("order_key{{{}}}", formula.shown),
            Output::EqualityKey => format!("equality_key{{{}}}", formula.shown),
        };
        let volatility =
            if formula.is_movable { Volatility::Immutable } else { Volatility::Volatile };
        let signature =
            Signature::one_of(vec![TypeSignature::Nullary, TypeSignature::VariadicAny], volatility);
        Self { formula, elements, shared, name, signature }
    }

    pub fn column(&self, arguments: &[ArrayRef], rows: usize) -> Result<ArrayRef> {
        let key_of = match self.formula.output {
            Output::Value(kind) => {
                let kernels = Kernels { columns: arguments, kinds: &self.formula.arguments };
                if let Some(column) = kernels
                    .column(&self.formula.term, 0)
                    .filter(|it| *it.data_type() == kind.data_type())
                {
                    return Ok(column);
                }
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
            arguments
                .iter()
                .zip(&self.formula.arguments)
                .map(|(array, &kind)| Reader::new(array, kind)),
        );
        let context = Context { elements: &*self.elements, shared: &self.shared };
        let mut memory = Memory::new(self.formula.variables);
        let mut evaluator = Evaluator::new(context, &mut memory);

        let mut bytes = 0;
        for row in 0..rows {
            for (variable, reader) in evaluator.variables.iter_mut().zip(&readers) {
                *variable = reader.get(row)?;
            }
            let value = evaluator.value(&self.formula.term)?;

            bytes += value.bytes();
            self.shared.check_room(bytes).map_err(|error| error.at(self.formula.term.span))?;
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
        Ok(if let Output::Value(kind) = self.formula.output {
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
