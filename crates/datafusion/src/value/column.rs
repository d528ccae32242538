//! Reads values from Arrow columns, and writes them into new ones.

use std::sync::Arc;

use datafusion::arrow::array::{
    Array, ArrayRef, AsArray, BooleanArray, BooleanBuilder, Float64Array, Float64Builder,
    Int64Array, Int64Builder, LargeBinaryArray, LargeBinaryBuilder, ListArray, NullBufferBuilder,
    StringViewArray, StringViewBuilder, StructArray,
};
use datafusion::arrow::buffer::OffsetBuffer;
use datafusion::arrow::datatypes::DataType;
use datafusion::common::ScalarValue;

use super::kind::TAGGED_FIELDS;
use super::{ElementKind, Kind, Value, codec, stored};
use crate::{Error, Result};

/// A column whose type has been looked at once, so that each of its values is quick to read.
pub(crate) enum Reader {
    Boolean(BooleanArray),
    Integer(Int64Array),
    Float(Float64Array),
    String(StringViewArray),
    Element(ElementKind, Int64Array),
    List(ListArray, Box<Reader>),
    Tagged(StructArray, LargeBinaryArray),
    Stored(ArrayRef),
}

impl Reader {
    /// `kind` only says whether integers are ids.
    pub fn new(array: &ArrayRef, kind: Kind) -> Self {
        match (array.data_type(), kind) {
            (DataType::Int64, Kind::Node) => {
                Self::Element(ElementKind::Node, array.as_primitive().clone())
            }
            (DataType::Int64, Kind::Relationship) => {
                Self::Element(ElementKind::Relationship, array.as_primitive().clone())
            }
            (DataType::Int64, _) => Self::Integer(array.as_primitive().clone()),
            (DataType::Boolean, _) => Self::Boolean(array.as_boolean().clone()),
            (DataType::Float64, _) => Self::Float(array.as_primitive().clone()),
            (DataType::Utf8View, _) => Self::String(array.as_string_view().clone()),
            (DataType::List(_), _) => {
                let lists: &ListArray = array.as_list();
                Self::List(lists.clone(), Box::new(Self::new(lists.values(), kind.item())))
            }
            (DataType::Struct(fields), _) if *fields == *TAGGED_FIELDS => {
                let tagged = array.as_struct();
                Self::Tagged(tagged.clone(), tagged.column(0).as_binary().clone())
            }
            _ => Self::Stored(array.clone()),
        }
    }

    pub fn get(&self, row: usize) -> Result<Value> {
        Ok(match self {
            Self::Boolean(array) if array.is_valid(row) => array.value(row).into(),
            Self::Integer(array) if array.is_valid(row) => array.value(row).into(),
            Self::Float(array) if array.is_valid(row) => array.value(row).into(),
            Self::String(array) if array.is_valid(row) => array.value(row).into(),
            Self::Element(element, ids) if ids.is_valid(row) => element.value(ids.value(row)),
            Self::List(lists, items) if lists.is_valid(row) => {
                let offsets = lists.value_offsets();
                let rows = offsets[row] as usize..offsets[row + 1] as usize;
                return rows.map(|row| items.get(row)).collect();
            }
            Self::Tagged(tagged, bytes) if tagged.is_valid(row) => codec::decode(bytes.value(row))?,
            Self::Stored(array) => stored::read(array, row)?,
            _ => Value::Null,
        })
    }
}

/// Builds a column of one kind.
pub(crate) enum Writer {
    Boolean(BooleanBuilder),
    Integer(Int64Builder),
    Float(Float64Builder),
    String(StringViewBuilder),
    List { item: Kind, items: Box<Writer>, lengths: Vec<usize>, nulls: NullBufferBuilder },
    Tagged { column: LargeBinaryBuilder, scratch: Vec<u8> },
}

impl Writer {
    pub fn new(kind: Kind, rows: usize) -> Self {
        match kind {
            Kind::Null | Kind::Boolean => Self::Boolean(BooleanBuilder::with_capacity(rows)),
            Kind::Integer | Kind::Node | Kind::Relationship => {
                Self::Integer(Int64Builder::with_capacity(rows))
            }
            Kind::Float => Self::Float(Float64Builder::with_capacity(rows)),
            Kind::String => Self::String(StringViewBuilder::with_capacity(rows)),
            Kind::List(&item) => Self::List {
                item,
                items: Box::new(Self::new(item, rows)),
                lengths: Vec::with_capacity(rows),
                nulls: NullBufferBuilder::new(rows),
            },
            Kind::Stored | Kind::Any => Self::Tagged {
                column: LargeBinaryBuilder::with_capacity(rows, 0),
                scratch: Vec::new(),
            },
        }
    }

    pub fn push(&mut self, value: &Value) -> Result<()> {
        match (self, value) {
            (writer, Value::Null) => writer.push_null(),
            (Self::Boolean(column), Value::Boolean(truth)) => column.append_value(*truth),
            (Self::Integer(column), Value::Integer(number)) => column.append_value(*number),
            (Self::Integer(column), Value::Node(node)) => column.append_value(node.id()),
            (Self::Integer(column), Value::Relationship(edge)) => column.append_value(edge.id()),
            (Self::Float(column), Value::Float(number)) => column.append_value(*number),
            (Self::String(column), Value::String(text)) => column.append_value(text),
            (Self::List { items, lengths, nulls, .. }, Value::List(list)) => {
                list.iter().try_for_each(|item| items.push(item))?;
                lengths.push(list.len());
                nulls.append_non_null();
            }
            (Self::Tagged { column, scratch }, value) => {
                scratch.clear();
                codec::encode(value, scratch);
                column.append_value(scratch);
            }
            _ => {
                return Err(Error::internal(format!("{} was not foreseen", value.type_in_words())));
            }
        }
        Ok(())
    }

    fn push_null(&mut self) {
        match self {
            Self::Boolean(column) => column.append_null(),
            Self::Integer(column) => column.append_null(),
            Self::Float(column) => column.append_null(),
            Self::String(column) => column.append_null(),
            Self::List { lengths, nulls, .. } => {
                lengths.push(0);
                nulls.append_null();
            }
            Self::Tagged { column, .. } => column.append_null(),
        }
    }

    pub fn finish(self) -> Result<ArrayRef> {
        Ok(match self {
            Self::Boolean(mut column) => Arc::new(column.finish()),
            Self::Integer(mut column) => Arc::new(column.finish()),
            Self::Float(mut column) => Arc::new(column.finish()),
            Self::String(mut column) => Arc::new(column.finish()),
            Self::List { item, items, lengths, mut nulls } => Arc::new(ListArray::try_new(
                item.item_field(),
                offsets(&lengths)?,
                items.finish()?,
                nulls.finish(),
            )?),
            Self::Tagged { mut column, .. } => {
                let bytes = column.finish();
                let (fields, nulls) = (TAGGED_FIELDS.clone(), bytes.nulls().cloned());
                Arc::new(StructArray::try_new(fields, vec![Arc::new(bytes)], nulls)?)
            }
        })
    }
}

pub(crate) fn offsets(lengths: &[usize]) -> Result<OffsetBuffer<i32>> {
    match i32::try_from(lengths.iter().sum::<usize>()) {
        Ok(_) => Ok(OffsetBuffer::from_lengths(lengths.iter().copied())),
        Err(_) => Err(Error::too_large("the lists of one batch hold over two billion items")),
    }
}

pub(crate) fn array<'v>(
    kind: Kind,
    values: impl IntoIterator<Item = &'v Value>,
) -> Result<ArrayRef> {
    let mut values = values.into_iter();
    let mut writer = Writer::new(kind, values.size_hint().0);
    values.try_for_each(|value| writer.push(value))?;
    writer.finish()
}

pub(crate) fn scalar(kind: Kind, value: &Value) -> Result<ScalarValue> {
    Ok(ScalarValue::try_from_array(&array(kind, [value])?, 0)?)
}

impl Value {
    /// Reads one cell of a result, whether its column is tagged or of a plain Arrow type.
    ///
    /// # Errors
    /// If the row is past the end, or Cypher has no value for the column's type.
    pub fn from_array(array: &ArrayRef, row: usize) -> Result<Self> {
        if row >= array.len() {
            return Err(Error::out_of_range(format!("the column has no row {row}")));
        }
        Reader::new(array, Kind::Any).get(row)
    }
}
