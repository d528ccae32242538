//! Makes Arrow columns of the fields of CSV.

use std::sync::Arc;

use datafusion::arrow::array::{
    Array, ArrayRef, AsArray, Date32Array, Int64Builder, StringViewBuilder,
};
use datafusion::arrow::compute::cast;
use datafusion::arrow::datatypes::DataType;
use serde::{Deserialize, Serialize};

use super::Records;
use crate::eval::function::spatial::point;
use crate::graph::resident::whole_number;
use crate::temporal::{TemporalKind, parse_duration, parse_temporal};
use crate::value::column::Writer;
use crate::value::{Kind, Map, Value};
use crate::{Error, Result};

const ITEM_SEPARATOR: char = ';';

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::files) enum Scalar {
    Integer,
    Float,
    Boolean,
    Text,
    Date,
    LocalTime,
    Time,
    LocalDateTime,
    DateTime,
    Duration,
    /// With the reference system of those that name none.
    Point(Option<String>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::files) struct CellType {
    pub scalar: Scalar,
    pub is_list: bool,
}

impl From<Scalar> for CellType {
    fn from(scalar: Scalar) -> Self {
        Self { scalar, is_list: false }
    }
}

/// A column of one batch, before its type is known. It holds integers for as long as it can.
pub(in crate::files) enum Gathered {
    Integers(Int64Builder),
    Texts(StringViewBuilder),
}

impl Gathered {
    pub fn new() -> Self {
        Self::Integers(Int64Builder::new())
    }

    #[inline]
    pub fn push(&mut self, records: &Records<'_>, field: usize) {
        match (&mut *self, records.bytes(field)) {
            (Self::Integers(column), None) => column.append_null(),
            (Self::Integers(column), Some(bytes)) if let Some(number) = whole_number(bytes) => {
                column.append_value(number)
            }
            (Self::Integers(column), _) => {
                let mut texts = StringViewBuilder::new();
                column
                    .finish()
                    .iter()
                    .for_each(|number| texts.append_option(number.map(|it| it.to_string())));
                texts.append_option(records.text(field));
                *self = Self::Texts(texts);
            }
            (Self::Texts(column), _) => column.append_option(records.text(field)),
        }
    }

    pub fn finish(self) -> ArrayRef {
        match self {
            Self::Integers(mut column) => Arc::new(column.finish()),
            Self::Texts(mut column) => Arc::new(column.finish()),
        }
    }
}

impl CellType {
    fn kind(&self) -> Kind {
        let item = match self.scalar {
            Scalar::Integer => Kind::Integer,
            Scalar::Float => Kind::Float,
            Scalar::Boolean => Kind::Boolean,
            Scalar::Text => Kind::String,
            _ => Kind::Any,
        };
        if self.is_list { item.list() } else { item }
    }

    pub fn data_type(&self) -> DataType {
        if *self == Scalar::Date.into() { DataType::Date32 } else { self.kind().data_type() }
    }

    /// From a gathered column. Fails with a row, and what is wrong with it.
    pub fn convert(&self, gathered: &ArrayRef) -> Result<ArrayRef, (usize, String)> {
        let failed = |error: Error| (0, error.to_string());
        let wanted = self.data_type();
        if *gathered.data_type() == wanted
            || (*gathered.data_type() == DataType::Int64
                && matches!(wanted, DataType::Float64 | DataType::Utf8View))
        {
            return cast(gathered, &wanted).map_err(|error| failed(error.into()));
        }

        let texts = cast(gathered, &DataType::Utf8View).map_err(|error| failed(error.into()))?;
        let values = texts.as_string_view().iter().enumerate().map(|(row, text)| match text {
            None => Ok(Value::Null),
            Some(text) => {
                self.value(text).ok_or_else(|| (row, format!("{text:?} is no {}", self.in_words())))
            }
        });

        if wanted == DataType::Date32 {
            let days = |value| if let Value::Temporal(date) = value { date.days() } else { 0 };
            let day = |(row, value): (usize, Result<Value, _>)| match value? {
                Value::Null => Ok(None),
                date => i32::try_from(days(date))
                    .map(Some)
                    .map_err(|_| (row, "the date is too far away".to_owned())),
            };
            return Ok(Arc::new(values.enumerate().map(day).collect::<Result<Date32Array, _>>()?));
        }
        let mut column = Writer::new(self.kind(), texts.len());
        for value in values {
            column.push(&value?).map_err(failed)?;
        }
        column.finish().map_err(failed)
    }

    fn value(&self, text: &str) -> Option<Value> {
        match (self.is_list, text.is_empty()) {
            (true, true) => Some(Vec::<Value>::new().into()),
            (true, _) => text
                .split(ITEM_SEPARATOR)
                .map(|item| self.scalar.value(item))
                .collect::<Option<Vec<_>>>()
                .map(Value::from),
            (_, true) if self.scalar != Scalar::Text => Some(Value::Null),
            _ => self.scalar.value(text),
        }
    }

    fn in_words(&self) -> String {
        let scalar = match self.scalar {
            Scalar::Integer => "integer",
            Scalar::Float => "number like 1234.5",
            Scalar::Boolean => "boolean",
            Scalar::Text => "string",
            Scalar::Date => "date like 2024-01-31",
            Scalar::LocalTime | Scalar::Time => "time like 13:30:00",
            Scalar::LocalDateTime | Scalar::DateTime => "date and time like 2024-01-31T13:30:00",
            Scalar::Duration => "duration like P1DT2H",
            Scalar::Point(_) => "point like {x: 1, y: 2}",
        };
        if self.is_list {
            format!("list in which each item up to a {ITEM_SEPARATOR:?} is one {scalar}")
        } else {
            scalar.to_owned()
        }
    }
}

impl Scalar {
    fn value(&self, text: &str) -> Option<Value> {
        let trimmed = text.trim();
        let temporal =
            |kind| parse_temporal(kind, &trimmed.replacen(' ', "T", 1), 0).ok().map(Value::from);

        match self {
            Self::Text => Some(text.into()),
            Self::Integer => {
                trimmed.strip_suffix(".0").unwrap_or(trimmed).parse::<i64>().ok().map(Value::from)
            }
            Self::Float => trimmed.parse::<f64>().ok().map(Value::from),
            Self::Boolean => truth(trimmed).map(Value::from),
            Self::Date => temporal(TemporalKind::Date),
            Self::LocalTime => temporal(TemporalKind::LocalTime),
            Self::Time => temporal(TemporalKind::Time),
            Self::LocalDateTime => temporal(TemporalKind::LocalDateTime),
            Self::DateTime => temporal(TemporalKind::DateTime),
            Self::Duration => parse_duration(trimmed).ok().map(Value::from),
            Self::Point(system) => point(&point_fields(trimmed, system.as_deref())?).ok(),
        }
    }
}

pub(super) fn truth(text: &str) -> Option<bool> {
    [false, true]
        .into_iter()
        .find(|truth| text.eq_ignore_ascii_case(if *truth { "true" } else { "false" }))
}

fn point_fields(text: &str, system: Option<&str>) -> Option<Map> {
    let field = |entry: &str| {
        let (key, value) = entry.split_once(':')?;
        let [key, value] = [key, value].map(|part| part.trim().trim_matches(['\'', '"']));
        let number = value
            .parse::<i64>()
            .map(Value::from)
            .or_else(|_| value.parse::<f64>().map(Value::from));
        Some((key.to_lowercase(), number.unwrap_or_else(|_| value.into())))
    };
    let mut fields: Vec<(String, Value)> =
        text.strip_prefix('{')?.strip_suffix('}')?.split(',').map(field).collect::<Option<_>>()?;

    let has_system = fields.iter().any(|field| ["crs", "srid"].contains(&field.0.as_str()));
    fields.extend(system.filter(|_| !has_system).map(|system| ("crs".to_owned(), system.into())));
    Some(fields.into_iter().collect())
}
