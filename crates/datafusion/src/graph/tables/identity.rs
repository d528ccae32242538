//! Computes ids from keys.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use datafusion::arrow::array::{AsArray, Int64Array};
use datafusion::arrow::datatypes::DataType;
use datafusion::common::Result as EngineResult;
use datafusion::logical_expr::{
    ColumnarValue, Expr, LogicalPlan, ScalarFunctionArgs, ScalarUDF, ScalarUDFImpl, Signature,
    Volatility, cast, ident, lit,
};
use foldhash::quality::FixedState;

use crate::Result;
use crate::graph::resident::Keys;
use crate::value::Id;

/// How the keys of a table that is scanned in place become ids in its range.
#[derive(Clone, Copy, Debug)]
pub(super) enum Identity {
    /// For integers that lie close enough together: the key and this.
    Shifted(i64),
    /// For any others. The seed is one for which no two keys have the same id.
    Hashed { first: Id, room: i64, seed: u64 },
}

impl Identity {
    pub fn id(self, plan: &LogicalPlan, column: &str) -> Result<Expr> {
        let own = plan.schema().field_with_unqualified_name(column)?.data_type();
        let converted =
            |to: DataType| if *own == to { ident(column) } else { cast(ident(column), to) };

        Ok(match self {
            Self::Shifted(0) => converted(DataType::Int64),
            Self::Shifted(by) => converted(DataType::Int64) + lit(by),
            Self::Hashed { first, room, seed } => {
                IdOfKey::function(Lookup::Hashed(first, room, seed))
                    .call(vec![converted(DataType::Utf8View)])
            }
        })
    }
}

/// By a resident index.
pub(crate) fn mapped_id(keys: Arc<Keys>, key: Expr) -> Expr {
    IdOfKey::function(Lookup::Mapped(keys)).call(vec![key])
}

#[derive(Debug)]
pub(crate) enum Lookup {
    /// The first id, how many there are, and the seed.
    Hashed(Id, i64, u64),
    Mapped(Arc<Keys>),
}

#[derive(Debug)]
pub(crate) struct IdOfKey {
    pub lookup: Lookup,
    signature: Signature,
}

impl IdOfKey {
    pub fn function(lookup: Lookup) -> ScalarUDF {
        Self { lookup, signature: Signature::any(1, Volatility::Immutable) }.into()
    }
}

impl ScalarUDFImpl for IdOfKey {
    fn name(&self) -> &str {
        "id_of_key"
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn return_type(&self, _: &[DataType]) -> EngineResult<DataType> {
        Ok(DataType::Int64)
    }

    fn invoke_with_args(&self, call: ScalarFunctionArgs) -> EngineResult<ColumnarValue> {
        let keys = call.args[0].to_array(call.number_rows)?;
        let ids = match self.lookup {
            Lookup::Mapped(ref known) => known.ids(&keys)?,
            Lookup::Hashed(first, room, seed) => {
                let id = |key: &str| {
                    first + (FixedState::with_seed(seed).hash_one(key) % room as u64) as Id
                };
                Int64Array::from_iter(keys.as_string_view().iter().map(|key| key.map(id)))
            }
        };
        Ok(ColumnarValue::Array(Arc::new(ids)))
    }
}

impl PartialEq for IdOfKey {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for IdOfKey {}

impl Hash for IdOfKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}
