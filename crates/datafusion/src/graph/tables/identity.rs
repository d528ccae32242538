//! Computes ids from keys.

use std::hash::BuildHasher;
use std::sync::Arc;

use datafusion::arrow::array::{Array, AsArray, Int64Array};
use datafusion::arrow::datatypes::DataType;
use datafusion::common::Result;
use datafusion::logical_expr::{
    ColumnarValue, Expr, ScalarFunctionArgs, ScalarUDF, ScalarUDFImpl, Signature, Volatility, cast,
    lit,
};
use foldhash::quality::FixedState;

use crate::value::Id;

/// How the keys of one table become ids in its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Identity {
    /// For integers that lie close enough together: the key and this.
    Shifted(i64),
    /// For any others. The seed is one for which no two keys have the same id.
    Hashed { first: Id, room: i64, seed: u64 },
}

impl Identity {
    pub fn id(self, key: Expr, key_type: &DataType) -> Expr {
        let converted =
            |to: DataType| if *key_type == to { key.clone() } else { cast(key.clone(), to) };
        match self {
            Self::Shifted(0) => converted(DataType::Int64),
            Self::Shifted(by) => converted(DataType::Int64) + lit(by),
            Self::Hashed { first, room, seed } => {
                let signature = Signature::exact(vec![DataType::Utf8View], Volatility::Immutable);
                ScalarUDF::from(HashedId { first, room, seed, signature })
                    .call(vec![converted(DataType::Utf8View)])
            }
        }
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct HashedId {
    first: Id,
    room: i64,
    seed: u64,
    signature: Signature,
}

impl ScalarUDFImpl for HashedId {
    fn name(&self) -> &str {
        "id_of_key"
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn return_type(&self, _: &[DataType]) -> Result<DataType> {
        Ok(DataType::Int64)
    }

    fn invoke_with_args(&self, call: ScalarFunctionArgs) -> Result<ColumnarValue> {
        let keys = call.args[0].to_array(call.number_rows)?;
        let hasher = FixedState::with_seed(self.seed);
        let id = |key: &str| self.first + (hasher.hash_one(key) % self.room as u64) as Id;

        let ids = Int64Array::from_iter(keys.as_string_view().iter().map(|key| key.map(id)));
        Ok(ColumnarValue::Array(Arc::new(ids) as Arc<dyn Array>))
    }
}
