//! Applies the guard that the command line asks for.

use graphpeg::{Diagnostic, Dialect, Guard, Severity};

use crate::args::GuardOptions;
use crate::input::Input;

impl GuardOptions {
    /// The refusals in the order of the text, syntax errors included. `None` if no guard is asked for.
    pub fn refusals(&self, input: &Input) -> Option<Vec<Diagnostic>> {
        let mut refusals = self.guard(input.dialect)?.check(&input.text);
        refusals.extend(mixed_encodings(input));
        refusals.sort_by_key(|refusal| refusal.span.start);
        Some(refusals)
    }

    fn guard(&self, dialect: Dialect) -> Option<Guard> {
        let mut guard = match (self.untrusted, self.read_only) {
            (true, _) => Guard::new(dialect),
            (false, true) => Guard::read_only(dialect),
            (false, false) => return None,
        };

        guard = self.allow.iter().copied().fold(guard, Guard::allow);
        guard = self.allow_procedure.iter().fold(guard, Guard::allow_procedure);
        guard = self.allow_function.iter().fold(guard, Guard::allow_function);

        guard = self.deny_label.iter().fold(guard, Guard::deny_label);
        guard = self.deny_type.iter().fold(guard, Guard::deny_relationship_type);
        guard = self.deny_property.iter().fold(guard, Guard::deny_property);
        guard = self.max_path_length.into_iter().fold(guard, Guard::max_path_length);

        Some(if self.single_statement { guard.single_statement() } else { guard })
    }
}

/// Bytes that we read as letters of Windows-1252 may be a blank to a client that reads UTF-8.
fn mixed_encodings(input: &Input) -> Option<Diagnostic> {
    let guess = input.encoding_warning()?;
    let bytes = input.encoding.encode(&input.text);

    bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()).then(|| {
        let message = "the text is partly UTF-8, so a database could read it differently";
        Diagnostic::new(Severity::Error, "AmbiguousText", guess.span, message)
            .with_help("send it as UTF-8")
    })
}
