//! This crate's operators and functions as bytes, for the scheduler and the executors.

use std::any::Any;
use std::sync::Arc;

use ballista_core::serde::BallistaPhysicalExtensionCodec;
use datafusion::arrow::datatypes::Schema;
use datafusion::common::{DataFusionError, Result, internal_err};
use datafusion::execution::TaskContext;
use datafusion::logical_expr::ScalarUDF;
use datafusion::physical_plan::ExecutionPlan;
use datafusion_proto::physical_plan::{PhysicalExtensionCodec, PhysicalProtoConverterExtension};
use datafusion_proto::protobuf;
use prost::Message;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::files::Read;
use crate::graph::{IdOfKey, Lookup};
use crate::operator::{Evaluate, Operator, OperatorExec, Positions, Search, Walk};
use crate::value::Id;

/// Begins every message. No message of Ballista's begins with a zero, and no other version reads ours.
const MARK: &str = concat!("\0graphpeg ", env!("CARGO_PKG_VERSION"), "\n");

#[derive(Debug, Default)]
pub(super) struct Codec(BallistaPhysicalExtensionCodec);

#[derive(Serialize, Deserialize)]
enum SentOperator {
    Read(Read),
    Walk(Walk),
    Search(Box<Search>),
}

#[derive(Serialize, Deserialize)]
enum SentFunction {
    Evaluate(Box<Evaluate>),
    IdOfKey(Id, i64, u64),
    Positions,
}

impl SentOperator {
    fn of(operator: &dyn Operator) -> Option<Self> {
        let operator: &dyn Any = operator;
        let search = operator
            .downcast_ref::<Search>()
            .filter(|it| it.condition.as_ref().is_none_or(|it| is_portable(&it.0)));
        (operator.downcast_ref().cloned().map(Self::Read))
            .or_else(|| operator.downcast_ref().cloned().map(Self::Walk))
            .or_else(|| search.cloned().map(|search| Self::Search(Box::new(search))))
    }
}

/// One that looks elements up or calls the caller's code cannot leave its process.
fn is_portable(function: &Evaluate) -> bool {
    /// JSON is read only to a depth of 128, and a level of a term takes two.
    const MAX_DEPTH: usize = 32;

    let mut level = vec![&function.formula.term];
    for _ in 0..MAX_DEPTH {
        level = level.into_iter().flat_map(|term| &term.operands).collect();
    }
    level.is_empty() && !function.formula.reads_graph && serde_json::to_vec(function).is_ok()
}

pub(super) fn takes_operator(operator: &dyn Operator) -> bool {
    SentOperator::of(operator).is_some()
}

pub(super) fn takes_function(function: &ScalarUDF) -> bool {
    function.inner().downcast_ref::<Evaluate>().is_none_or(is_portable)
}

fn write(message: &impl Serialize, bytes: &mut Vec<u8>) -> Result<()> {
    bytes.extend(MARK.as_bytes());
    serde_json::to_writer(bytes, message).map_err(|error| DataFusionError::External(error.into()))
}

fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    let Some(json) = bytes.strip_prefix(MARK.as_bytes()) else {
        return internal_err!("the plan is from another version of graphpeg");
    };
    serde_json::from_slice(json).map_err(|error| DataFusionError::External(error.into()))
}

impl PhysicalExtensionCodec for Codec {
    fn try_encode(
        &self,
        node: Arc<dyn ExecutionPlan>,
        bytes: &mut Vec<u8>,
        converter: &dyn PhysicalProtoConverterExtension,
    ) -> Result<()> {
        let Some(operator) =
            node.downcast_ref::<OperatorExec>().and_then(|own| SentOperator::of(&*own.operator))
        else {
            return self.0.try_encode(node, bytes, converter);
        };
        write(&(operator, protobuf::Schema::try_from(&*node.schema())?.encode_to_vec()), bytes)
    }

    fn try_decode(
        &self,
        bytes: &[u8],
        inputs: &[Arc<dyn ExecutionPlan>],
        context: &TaskContext,
        converter: &dyn PhysicalProtoConverterExtension,
    ) -> Result<Arc<dyn ExecutionPlan>> {
        if bytes.first() != Some(&0) || inputs.is_empty() {
            return self.0.try_decode(bytes, inputs, context, converter);
        }

        let (operator, schema): (SentOperator, Vec<u8>) = read(bytes)?;
        let schema = protobuf::Schema::decode(&schema[..])
            .map_err(|error| DataFusionError::External(error.into()))?;
        let operator: Arc<dyn Operator> = match operator {
            SentOperator::Read(read) => Arc::new(read),
            SentOperator::Walk(walk) => Arc::new(walk),
            SentOperator::Search(search) => Arc::new(*search),
        };
        Ok(Arc::new(OperatorExec::new(
            operator,
            inputs.to_vec(),
            Arc::new(Schema::try_from(&schema)?),
        )))
    }

    /// DataFusion's own functions need only their names.
    fn try_encode_udf(&self, function: &ScalarUDF, bytes: &mut Vec<u8>) -> Result<()> {
        let function = function.inner();
        let sent = match function.downcast_ref::<IdOfKey>().map(|own| &own.lookup) {
            Some(&Lookup::Hashed(first, room, seed)) => SentFunction::IdOfKey(first, room, seed),
            _ if let Some(own) = function.downcast_ref::<Evaluate>() => {
                SentFunction::Evaluate(Box::new(own.clone()))
            }
            _ if function.is::<Positions>() => SentFunction::Positions,
            _ => return Ok(()),
        };
        write(&sent, bytes)
    }

    fn try_decode_udf(&self, name: &str, bytes: &[u8]) -> Result<Arc<ScalarUDF>> {
        if bytes.is_empty() {
            return self.0.try_decode_udf(name, bytes);
        }
        Ok(Arc::new(match read(bytes)? {
            SentFunction::Evaluate(function) => (*function).into(),
            SentFunction::IdOfKey(first, room, seed) => {
                IdOfKey::function(Lookup::Hashed(first, room, seed))
            }
            SentFunction::Positions => Positions::function(),
        }))
    }
}
