//! Draws an error beside its source.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::ParseError;

pub(super) fn render(error: &ParseError, text: &str) -> String {
    let range = error.span().range();
    // The caller may pass another text than the one that was parsed.
    let range = text.floor_char_boundary(range.start)..text.floor_char_boundary(range.end);
    let snippet =
        Snippet::source(text).path("query").annotation(AnnotationKind::Primary.span(range));
    let group = Level::ERROR
        .primary_title(error.to_string())
        .id(error.kind().code())
        .element(snippet)
        .elements(error.help().map(|help| Level::HELP.message(help)));
    Renderer::plain().render(&[group])
}
