//! Writes diagnostics, and remembers the worst for the exit status.

use std::fmt;
use std::io::{self, Write};

use graphpeg::ParseError;

use crate::Outcome;
use crate::args::ReportFormat;
use crate::input::Source;

#[derive(Default)]
pub struct Reporter {
    pub format: ReportFormat,
    worst: Option<Outcome>,
}

impl Reporter {
    pub fn outcome(&self) -> Outcome {
        self.worst.unwrap_or(Outcome::Fine)
    }

    /// The tool could not do part of its job.
    pub fn failure(&mut self, message: fmt::Arguments<'_>) {
        self.worst = Some(Outcome::CouldNotRun);
        // There is nowhere left to report that standard error is closed.
        let _ = writeln!(io::stderr(), "graphpeg: {message}");
    }

    pub fn error(&mut self, source: &Source, error: &ParseError) -> io::Result<()> {
        self.worst = self.worst.max(Some(Outcome::InputHasErrors));
        if self.format == ReportFormat::Text {
            let rendered = error.format_with_source(&source.text);
            return writeln!(
                io::stderr(),
                "{}",
                rendered.replacen("--> query", &format!("--> {}", source.name), 1)
            );
        }
        let before = &source.text[..error.span().start as usize];
        let line = serde_json::json!({
            "file": source.name,
            "severity": "error",
            "code": error.kind().code(),
            "message": error.to_string(),
            "start": error.span().start,
            "end": error.span().end,
            "line": before.split('\n').count(),
            "column": before.rsplit('\n').next().map_or(0, |line| line.chars().count()) + 1,
            "help": error.help(),
        });
        writeln!(io::stdout(), "{line}")
    }
}
