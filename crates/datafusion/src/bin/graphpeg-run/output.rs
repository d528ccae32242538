//! Prints rows as a table, as CSV or as JSON, while they come.

use std::io::{self, IsTerminal, Write};

use graphpeg_datafusion::Value;
use unicode_width::UnicodeWidthStr;

use crate::args::{Args, Layout};

/// A result is held back up to this size, so that one which fails early prints nothing.
const HELD_BYTES: usize = 1 << 20;
/// A table's columns are as wide as these first rows need.
const MEASURED_ROWS: usize = 1_000;

/// Prints one result.
pub struct Printer<'p> {
    args: &'p Args,
    columns: Vec<String>,
    held: Vec<u8>,
    rows: usize,
    /// A table's rows until its widths are known.
    unmeasured: Vec<Vec<String>>,
    widths: Option<Vec<usize>>,
}

impl<'p> Printer<'p> {
    pub fn new(args: &'p Args, columns: &[String]) -> io::Result<Self> {
        let mut printer = Self {
            args,
            columns: columns.to_vec(),
            held: Vec::new(),
            rows: 0,
            unmeasured: Vec::new(),
            widths: None,
        };
        match args.format {
            Layout::Json => {
                write!(printer.held, r#"{{"columns":{},"rows":["#, serde_json::to_string(columns)?)?
            }
            Layout::Csv if !columns.is_empty() => {
                printer.csv_rows(&[columns.iter().map(|name| name.as_str().into()).collect()])?
            }
            _ => {}
        }
        Ok(printer)
    }

    pub fn add(&mut self, rows: &[Vec<Value>]) -> io::Result<()> {
        match self.args.format {
            Layout::Csv => self.csv_rows(rows)?,
            Layout::Json => {
                for (number, row) in (self.rows..).zip(rows) {
                    self.held.extend((number > 0).then_some(b','));
                    serde_json::to_writer(&mut self.held, row)?;
                }
            }
            Layout::Table => {
                self.unmeasured.extend(rows.iter().map(|row| {
                    row.iter().map(|value| printable(&value.to_plain_text())).collect()
                }));
                if self.widths.is_some() || self.unmeasured.len() >= MEASURED_ROWS {
                    self.table_rows()?;
                }
            }
        }

        self.rows += rows.len();
        if self.held.len() >= HELD_BYTES { self.flush() } else { Ok(()) }
    }

    /// `profile` is JSON if the format is.
    pub fn finish(mut self, milliseconds: f64, profile: Option<String>) -> io::Result<()> {
        let timing = self.args.timing.then_some(milliseconds);
        if self.args.format == Layout::Json {
            self.held.push(b']');
            timing.iter().try_for_each(|ms| write!(self.held, r#","ms":{ms:.3}"#))?;
            profile.iter().try_for_each(|profile| write!(self.held, r#","profile":{profile}"#))?;
            writeln!(self.held, "}}")?;
            return self.flush();
        }

        if self.args.format == Layout::Table && !self.columns.is_empty() {
            self.table_rows()?;
            self.rule()?;
            writeln!(self.held, "{} {}", self.rows, if self.rows == 1 { "row" } else { "rows" })?;
        }
        self.flush()?;

        // Beside the rows, so that a file of CSV stays one.
        profile
            .iter()
            .try_for_each(|profile| write!(io::stderr(), "{}", printable_lines(profile)))?;
        timing.iter().try_for_each(|ms| writeln!(io::stderr(), "{ms:.3} ms"))
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut output = io::stdout().lock();
        output.write_all(&std::mem::take(&mut self.held))?;
        output.flush()
    }

    fn csv_rows(&mut self, rows: &[Vec<Value>]) -> io::Result<()> {
        let (keeps_formulas, is_terminal) = (self.args.raw_csv, io::stdout().is_terminal());
        let cell = |value: &Value| match value {
            Value::Null => String::new(),
            Value::String(text)
                if !keeps_formulas && text.starts_with(['=', '+', '-', '@', '\t', '\r']) =>
            {
                format!("'{text}")
            }
            other => other.to_plain_text(),
        };

        let mut writer = csv::Writer::from_writer(&mut self.held);
        for row in rows {
            writer.write_record(
                row.iter().map(cell).map(|text| if is_terminal { printable(&text) } else { text }),
            )?;
        }
        writer.flush()
    }

    fn table_rows(&mut self) -> io::Result<()> {
        let rows = std::mem::take(&mut self.unmeasured);
        if self.widths.is_none() {
            let names = Vec::from_iter(self.columns.iter().map(|name| printable(name)));
            let width = |column: usize| {
                rows.iter().chain([&names]).map(|row| row[column].width()).max().unwrap_or(0)
            };
            self.widths = Some((0..names.len()).map(width).collect());
            self.rule().and_then(|()| self.line(&names)).and_then(|()| self.rule())?;
        }
        rows.iter().try_for_each(|row| self.line(row))
    }

    fn line(&mut self, cells: &[String]) -> io::Result<()> {
        for (cell, width) in cells.iter().zip(self.widths.iter().flatten()) {
            write!(self.held, "| {cell}{} ", " ".repeat(width.saturating_sub(cell.width())))?;
        }
        writeln!(self.held, "|")
    }

    fn rule(&mut self) -> io::Result<()> {
        self.widths
            .iter()
            .flatten()
            .try_for_each(|width| write!(self.held, "+{}", "-".repeat(width + 2)))?;
        writeln!(self.held, "+")
    }
}

/// Spells out what would move a terminal's cursor, or turn its text round.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control()
            || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}

pub fn printable_lines(text: &str) -> String {
    text.lines().map(|line| printable(line) + "\n").collect()
}
