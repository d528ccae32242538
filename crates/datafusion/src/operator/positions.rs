//! The positions of a list's items, which are unnested beside them to keep their order.

use std::sync::Arc;

use datafusion::arrow::array::{Array, AsArray, Int64Array, ListArray};
use datafusion::arrow::buffer::OffsetBuffer;
use datafusion::arrow::datatypes::DataType;
use datafusion::common::Result;
use datafusion::logical_expr::{
    ColumnarValue, Expr, ScalarFunctionArgs, ScalarUDF, ScalarUDFImpl, Signature, Volatility,
};

use crate::value::Kind;

pub(crate) fn positions(list: Expr) -> Expr {
    Positions::function().call(vec![list])
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Positions(Signature);

impl Positions {
    pub fn function() -> ScalarUDF {
        Self(Signature::any(1, Volatility::Immutable)).into()
    }
}

impl ScalarUDFImpl for Positions {
    fn name(&self) -> &str {
        "positions"
    }

    fn signature(&self) -> &Signature {
        &self.0
    }

    fn return_type(&self, _: &[DataType]) -> Result<DataType> {
        Ok(Kind::Integer.list().data_type())
    }

    fn invoke_with_args(&self, call: ScalarFunctionArgs) -> Result<ColumnarValue> {
        let lists = call.args[0].to_array(call.number_rows)?;
        let lists: &ListArray = lists.as_list();
        let lengths = || lists.offsets().lengths();

        let positions = Arc::new(Int64Array::from_iter_values(Vec::from_iter(
            lengths().flat_map(|length| 0..length as i64),
        )));
        let offsets = OffsetBuffer::from_lengths(lengths());
        let column = ListArray::try_new(
            Kind::Integer.item_field(),
            offsets,
            positions,
            lists.nulls().cloned(),
        )?;
        Ok(ColumnarValue::Array(Arc::new(column)))
    }
}
