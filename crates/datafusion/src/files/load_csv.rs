//! LOAD CSV. It reads only under the folder that the caller has named.

use std::fmt;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use datafusion::arrow::array::{ArrayRef, Int64Array, UInt32Array};
use datafusion::arrow::compute::take;
use datafusion::arrow::record_batch::RecordBatch;
use graphpeg::Span;
use percent_encoding::percent_decode_str;

use super::csv::{CsvFile, Place, Records, Stated};
use crate::operator::{Channel, Operator, Task};
use crate::session::Collected;
use crate::value::column::{self, Reader};
use crate::value::{Kind, Map, Text, Value};
use crate::{Error, ErrorClass, Result};

/// Adds three columns to its input: a record, the number of its line, and the name of its file.
#[derive(Debug)]
pub(crate) struct LoadCsv {
    pub folder: Arc<Path>,
    /// The input's column with the name of the file.
    pub source: usize,
    pub has_header: bool,
    pub separator: u8,
    pub span: Option<Span>,
}

impl fmt::Display for LoadCsv {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "split at {:?}{}",
            char::from(self.separator),
            if self.has_header { ", with headers" } else { "" }
        )
    }
}

impl Operator for LoadCsv {
    fn name(&self) -> &'static str {
        "LoadCsv"
    }

    fn is_partitioned(&self) -> bool {
        false
    }

    fn prepare(self: Arc<Self>, _: Vec<Collected>) -> Result<Arc<dyn Task>> {
        Ok(self)
    }
}

impl Task for LoadCsv {
    fn run(&self, channel: &mut Channel) -> Result<()> {
        while let Some(batch) = channel.receive()? {
            let sources = Reader::new(batch.column(self.source), Kind::Any);
            for row in 0..batch.num_rows() {
                let loaded = match sources.get(row)? {
                    Value::String(source) => self.load(&source, (&batch, row), channel),
                    other => Err(other.is_not("a string as the name of a file")),
                };
                loaded.map_err(|error| error.at(self.span))?;
            }
        }
        Ok(())
    }
}

impl LoadCsv {
    fn load(
        &self,
        source: &str,
        (input, row): (&RecordBatch, usize),
        channel: &Channel,
    ) -> Result<()> {
        let (path, name) = self.resolved(source)?;
        let file = CsvFile::plain(
            (&path, &name),
            Stated { separator: Some(self.separator), encoding: None },
            &|_| {},
        )?;
        let mut records = file.records(Place::START, false)?;
        let advance =
            |records: &mut Records<'_>| records.advance().map_err(|problem| file.fault(problem));

        let mut header: Vec<Text> = Vec::new();
        if self.has_header && advance(&mut records)? {
            header.extend(
                (0..records.len())
                    .map(|field| records.text(field).unwrap_or_default().as_ref().into()),
            );
        }

        let (mut values, mut lines) = (Vec::new(), Vec::new());
        while advance(&mut records)? {
            let field = |field: usize| Value::from(records.text(field).as_deref());
            if self.has_header
                && (header.len()..records.len()).any(|extra| records.bytes(extra).is_some())
            {
                return Err(file.fault((
                    records.line,
                    format!("this row has more than the header's {} columns", header.len()),
                )));
            }
            values.push(match self.has_header {
                true => header.iter().cloned().zip((0..).map(field)).collect::<Map>().into(),
                false => (0..records.len()).map(field).collect(),
            });
            lines.push(records.line as i64);

            if values.len() == channel.batch_size {
                self.send(
                    (input, row),
                    std::mem::take(&mut values),
                    std::mem::take(&mut lines),
                    &name,
                    channel,
                )?;
            }
        }
        self.send((input, row), values, lines, &name, channel)
    }

    fn send(
        &self,
        (input, row): (&RecordBatch, usize),
        values: Vec<Value>,
        lines: Vec<i64>,
        name: &str,
        channel: &Channel,
    ) -> Result<()> {
        let (rows, name) = (UInt32Array::from(vec![row as u32; values.len()]), Value::from(name));
        let mut columns: Vec<ArrayRef> =
            input.columns().iter().map(|it| take(it, &rows, None)).collect::<Result<_, _>>()?;

        columns.push(column::array(Self::record_kind(self.has_header), &values)?);
        columns.push(Arc::new(Int64Array::from(lines)));
        columns.push(column::array(Kind::String, std::iter::repeat_n(&name, values.len()))?);
        channel.send(columns, values.len())
    }

    pub fn record_kind(has_header: bool) -> Kind {
        if has_header { Kind::Any } else { Kind::String.list() }
    }

    /// As in Neo4j, `file:///a.csv` is `a.csv` in the folder. Also gives that name.
    fn resolved(&self, source: &str) -> Result<(PathBuf, String)> {
        let refused = |why: &str| {
            Error::new(
                ErrorClass::ArgumentError,
                "ForbiddenFile",
                format!("cannot load {source:?}: {why}"),
            )
        };
        let name = match source.split_once(':') {
            Some((scheme, rest))
                if scheme.eq_ignore_ascii_case("file")
                    && (!rest.starts_with("//") || rest.starts_with("///")) =>
            {
                let decoded = percent_decode_str(rest.trim_start_matches('/')).decode_utf8();
                decoded.map_err(|_| refused("its escapes are not UTF-8"))?.into_owned()
            }
            Some((scheme, _)) if !scheme.contains('/') => {
                return Err(refused("LOAD CSV reads local files, and no URL"));
            }
            _ => source.to_owned(),
        };

        // By its name first, so that the answer tells nothing of what lies outside.
        let outside = || refused("it lies outside the folder that LOAD CSV may read");
        if !Path::new(&name)
            .components()
            .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
        {
            return Err(outside());
        }
        let missing = |error: std::io::Error| {
            Error::bad_data("MissingFile", format!("cannot load {source:?}: {error}"))
        };
        let folder = self.folder.canonicalize().map_err(missing)?;
        let path = folder.join(&name).canonicalize().map_err(missing)?;

        match (path.starts_with(&folder), path.is_file()) {
            (false, _) => Err(outside()),
            (_, false) => Err(refused("it is no plain file")),
            _ => Ok((path, name)),
        }
    }
}
