//! START named nodes by id or by an explicit index. No grammar here has it, so it is told by its words.

use crate::{Diagnostic, Parser, Severity, Span, TokenKind};

/// Puts one error in place of the syntax errors of a statement that opens with `START name =`.
pub(in crate::lint) fn explain(
    parser: &Parser,
    script: &str,
    piece: Span,
    errors: &mut Vec<Diagnostic>,
) {
    if errors.is_empty() {
        return;
    }

    let text = &script[piece.range()];
    let tokens = parser.tokens(text).unwrap_or_default();
    let code: Vec<Span> = tokens
        .iter()
        .filter(|it| it.kind != TokenKind::Comment)
        .take(3)
        .map(|it| it.span)
        .collect();

    if let [first, _, third] = code[..]
        && text[first.range()].eq_ignore_ascii_case("START")
        && &text[third.range()] == "="
    {
        let span = first.shifted(piece.start);
        let error =
            Diagnostic::new(Severity::Error, "RemovedStart", span, "START was removed in Neo4j 4");
        *errors = vec![error.with_help("find the nodes with MATCH, by a label and a property")];
    }
}
