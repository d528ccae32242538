//! Lets miette show our errors. Attach the text with `Report::with_source_code`.

use std::fmt::Display;

use miette::LabeledSpan;

use super::{Diagnostic, ParseError, Severity};

fn labels(diagnostic: &Diagnostic) -> Box<dyn Iterator<Item = LabeledSpan> + '_> {
    let others =
        diagnostic.labels.iter().map(|label| LabeledSpan::at(label.span.range(), &label.message));
    Box::new(
        [LabeledSpan::new_primary_with_span(None, diagnostic.span.range())]
            .into_iter()
            .chain(others),
    )
}

impl miette::Diagnostic for Diagnostic {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.code))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(match self.severity {
            Severity::Error => miette::Severity::Error,
            Severity::Warning => miette::Severity::Warning,
        })
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(labels(self))
    }
}

impl miette::Diagnostic for ParseError {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        miette::Diagnostic::code(self.diagnostic())
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        miette::Diagnostic::help(self.diagnostic())
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(labels(self.diagnostic()))
    }
}
