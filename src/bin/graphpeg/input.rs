//! A text to work on.

use graphpeg::{Diagnostic, Dialect, Severity, Span};

use crate::encoding::{Charset, Encoding};

pub struct Input {
    /// What diagnostics call it.
    pub name: String,
    pub text: String,
    pub dialect: Dialect,
    pub encoding: Encoding,
}

impl Input {
    /// Says so if the encoding was a guess, at the first character that depends on it.
    pub fn encoding_warning(&self) -> Option<Diagnostic> {
        if self.encoding.charset != Charset::Windows1252 {
            return None;
        }
        let (at, character) =
            self.text.char_indices().find(|(_, character)| !character.is_ascii())?;
        let span = Span::new(at as u32, (at + character.len_utf8()) as u32);
        let warning = Diagnostic::new(
            Severity::Warning,
            "Encoding",
            span,
            "this is not UTF-8, so it was read as Windows-1252",
        );
        Some(warning.with_help("save the file as UTF-8"))
    }
}
