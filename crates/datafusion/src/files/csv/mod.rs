//! CSV as people save it.

mod cells;
mod encoding;
mod inference;
mod records;

use std::io::Read;
use std::path::{Path, PathBuf};

pub(super) use cells::{CellType, Gathered, Scalar};
use encoding_rs::{Encoding, UTF_8};
pub(super) use inference::Evidence;
pub(super) use records::{Place, Records};
use serde::{Deserialize, Serialize};

use super::fault;
use crate::{Error, Result};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down the header is looked for, and how much is read to judge a separator by.
const SAMPLED_RECORDS: usize = 100;
const SAMPLED_BYTES: u64 = 1 << 20;

/// What the mapping says of a file, in place of a guess.
#[derive(Clone, Copy, Default)]
pub(super) struct Stated {
    pub separator: Option<u8>,
    pub encoding: Option<&'static Encoding>,
}

/// A file, and how it is read.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct CsvFile {
    pub path: PathBuf,
    /// For messages.
    pub name: String,
    encoding: String,
    separator: u8,
    pub header: Vec<String>,
    pub header_line: u64,
    /// Where the rows begin.
    pub start: Place,
}

/// How the top of a file reads with one separator.
struct Reading {
    separator: u8,
    /// Each record with its line and the place after it.
    records: Vec<(Vec<String>, u64, Place)>,
    header: usize,
    is_known: bool,
}

impl CsvFile {
    /// The header is the first row that `is_header`. Failing that, it is the likeliest, for the
    /// caller to say what it lacks. `warn` is told of what is guessed or skipped.
    pub fn sniff(
        (path, name): (&Path, &str),
        stated: Stated,
        is_header: &dyn Fn(&[String]) -> bool,
        warn: &dyn Fn(String),
    ) -> Result<Self> {
        let mut file = Self::plain((path, name), stated, warn)?;
        let mut sample = Vec::new();
        let text = encoding::open(path, file.encoding(), 0)
            .and_then(|text| text.take(SAMPLED_BYTES).read_to_end(&mut sample));
        text.map_err(|error| file.fault((0, error.to_string())))?;

        let separators = stated.separator.map_or(SEPARATORS.to_vec(), |stated| vec![stated]);
        let readings = separators
            .into_iter()
            .rev()
            .filter_map(|separator| Reading::new(&sample, separator, is_header));
        let Some(best) = readings.max_by_key(Reading::merit) else {
            file.records(Place::START, true)?.advance().map_err(|problem| file.fault(problem))?;
            return Err(file.fault((0, "it is empty, and has not even a header".to_owned())));
        };

        (file.header, file.header_line, file.start) = best.records[best.header].clone();
        file.header.truncate(width(&file.header));
        file.separator = best.separator;
        if let Some((_, line, _)) = best.records[..best.header].iter().find(|above| {
            file.header.len() > 1
                && above.0.iter().filter(|it| !it.is_empty()).count() >= file.header.len()
        }) {
            warn(format!(
                "{name}:{line}: this row is left out, since the header is on line {}",
                file.header_line
            ));
        }
        Ok(file)
    }

    /// With no header, and commas unless another separator is stated.
    pub fn plain(
        (path, name): (&Path, &str),
        stated: Stated,
        warn: &dyn Fn(String),
    ) -> Result<Self> {
        let detected = encoding::detect(path, stated.encoding)
            .map_err(|(line, problem)| fault("InvalidFile", name, line, problem))?;
        if detected.is_guessed {
            warn(format!(
                "{name}: it is not Unicode, and is read as {}; `encoding` in the mapping can name another",
                detected.encoding.name()
            ));
        }

        Ok(Self {
            path: path.to_owned(),
            name: name.to_owned(),
            encoding: detected.encoding.name().to_owned(),
            separator: stated.separator.unwrap_or(b','),
            header: Vec::new(),
            header_line: 0,
            start: Place::START,
        })
    }

    fn encoding(&self) -> &'static Encoding {
        Encoding::for_label(self.encoding.as_bytes()).unwrap_or(UTF_8)
    }

    /// Whether reading can begin in the middle at no cost.
    pub fn can_seek(&self) -> bool {
        self.encoding() == UTF_8
    }

    pub fn fault(&self, (line, problem): (u64, String)) -> Error {
        fault("InvalidFile", &self.name, line, problem)
    }

    pub fn records(&self, from: Place, trims: bool) -> Result<Records<'static>> {
        let text = encoding::open(&self.path, self.encoding(), from.offset)
            .map_err(|error| self.fault((0, error.to_string())))?;
        Ok(Records::new(text, from, self.separator, trims))
    }

    /// Goes to the next row, and makes sure that it fits the header.
    #[inline]
    pub fn advance(&self, records: &mut Records<'_>) -> Result<bool> {
        if !records.advance().map_err(|problem| self.fault(problem))? {
            return Ok(false);
        }

        let (found, wanted) = (records.len(), self.header.len());
        if found < wanted
            || (wanted..found).any(|field| records.bytes(field).is_some_and(|it| !it.is_empty()))
        {
            let separator = char::from(self.separator);
            let problem = format!(
                "the header has {wanted} columns, but this row has {found} when split at {separator:?}"
            );
            return Err(self.fault((records.line, problem)));
        }
        if self
            .header
            .iter()
            .enumerate()
            .all(|(field, name)| records.bytes(field) == Some(name.as_bytes()))
        {
            return Err(self.fault((records.line, "the header comes again here".to_owned())));
        }
        Ok(true)
    }
}

/// Without the empty fields at its end.
fn width(record: &[String]) -> usize {
    record.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
}

impl Reading {
    fn new(sample: &[u8], separator: u8, is_header: &dyn Fn(&[String]) -> bool) -> Option<Self> {
        let (mut input, mut records) =
            (Records::new(Box::new(sample), Place::START, separator, true), Vec::new());
        for _ in 0..SAMPLED_RECORDS {
            match input.advance() {
                Ok(true) => {}
                // A title need not be sound CSV. A row below the header is refused when it is read.
                Err(_) if input.skip_line() => continue,
                _ => break,
            }
            let fields = (0..input.len())
                .map(|field| input.text(field).unwrap_or_default().trim().to_owned());
            records.push((Vec::from_iter(fields), input.line, input.place));
        }

        let known = records.iter().position(|record| is_header(&record.0));
        let widest = (0..records.len()).rev().max_by_key(|&at| width(&records[at].0));
        Some(Self { separator, header: known.or(widest)?, is_known: known.is_some(), records })
    }

    fn merit(&self) -> (bool, usize) {
        (self.is_known, width(&self.records[self.header].0))
    }
}
