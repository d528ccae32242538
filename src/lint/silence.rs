//! Reads the comments that silence rules for one statement: `// graphpeg: ignore MissingColon`.

use super::RuleSet;
use crate::{Diagnostic, Parser, Severity, Span, TokenKind};

const MARK: &str = "graphpeg:";

/// The rules that are silenced, and a warning for each such comment that cannot be read.
pub(super) fn read(parser: &Parser, script: &str, piece: Span) -> (RuleSet, Vec<Diagnostic>) {
    let (text, mut silenced, mut faults) = (&script[piece.range()], RuleSet::NONE, Vec::new());
    if !text.contains(MARK) {
        return (silenced, faults);
    }

    let tokens = parser.tokens(text).unwrap_or_default();
    for comment in tokens.iter().filter(|token| token.kind == TokenKind::Comment) {
        let words = text[comment.span.range()]
            .trim_matches(|c: char| "/*#-".contains(c) || c.is_whitespace());
        let Some(directive) = words.strip_prefix(MARK) else { continue };

        match named_rules(directive) {
            Ok(rules) => silenced = silenced.with(rules),
            Err(problem) => {
                let span = comment.span.shifted(piece.start);
                faults.push(Diagnostic::new(Severity::Warning, "UnknownRule", span, problem));
            }
        }
    }
    (silenced, faults)
}

/// A reason may follow in parentheses.
fn named_rules(directive: &str) -> Result<RuleSet, String> {
    let names = directive.split('(').next().and_then(|words| words.trim().strip_prefix("ignore"));
    match names.map(str::trim) {
        Some("") => Ok(RuleSet::ALL),
        Some(names) => names.parse().map_err(|error| format!("{error}")),
        None => Err(format!("expected `{MARK} ignore`, and the rules to silence")),
    }
}
