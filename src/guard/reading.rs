//! Refuses a text that two engines could cut into comments, strings and names differently.

use super::Reason;
use super::keywords::CLAUSE_WORDS;
use crate::engine::{Rule, Tree};
use crate::feature::Feature;
use crate::stretches::{Stretch, StretchKind};
use crate::words::{is_among, is_word_char};
use crate::{Diagnostic, Dialect, Span, early_escapes};

/// What Unicode counts as the end of a line, beside LF and CR.
const RARE_LINE_BREAKS: [char; 5] = ['\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

/// Blanks to us, but letters of a name to Cypher 5.
const BLANKS_OR_LETTERS: [char; 2] = ['\u{85}', '\u{FEFF}'];

pub(super) struct Reader<'t> {
    text: &'t str,
    dialect: Dialect,
    /// Whether the dialect stands for engines, or versions of one, that may differ.
    has_many_engines: bool,
    /// Where the last `*/` starts.
    last_comment_end: Option<usize>,
    /// Whether anything follows a `;`, in quotes or not.
    may_be_split: bool,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str, dialect: Dialect) -> Self {
        let has_many_engines = dialect.has(Feature::UncertainLexing);
        let may_be_split = text.trim_end().trim_end_matches(';').contains(';');
        Self { text, dialect, has_many_engines, last_comment_end: text.rfind("*/"), may_be_split }
    }

    /// The refusals for one statement, with the comments before it.
    pub fn disputes(&self, tree: &Tree, stretches: &[Stretch]) -> Vec<Diagnostic> {
        let mut disputes: Vec<Diagnostic> =
            stretches.iter().filter_map(|&stretch| self.in_stretch(stretch)).collect();

        let mut interpolated_until = 0;
        for (rule, span) in tree.flat() {
            if rule == Rule::interpolated_string && span.start >= interpolated_until {
                interpolated_until = span.end;
                disputes.extend(self.in_interpolation(span));
            }
        }
        disputes
    }

    fn in_stretch(&self, stretch: Stretch) -> Option<Diagnostic> {
        // Neo4j runs these languages too, and the parser has only checked its own dialects.
        let is_unchecked = matches!(self.dialect, Dialect::OpenCypher | Dialect::Gql);
        if is_unchecked && let Err(error) = early_escapes::refuse_in(self.text, stretch) {
            return Some(error.into());
        }

        match stretch.kind {
            StretchKind::Code => self.in_code(stretch.span),
            StretchKind::Quoted => self.in_quotes(stretch.span),
            StretchKind::Interpolated => None,
            StretchKind::LineComment => self.in_line_comment(stretch.span),
            StretchKind::BlockComment => self.in_block_comment(stretch.span),
        }
    }

    fn in_code(&self, span: Span) -> Option<Diagnostic> {
        let code = &self.text[span.range()];
        if code.is_ascii() {
            return None;
        }

        let joins_words = |&(at, _): &(usize, &str)| {
            code[..at].ends_with(|before: char| is_word_char(before) || !before.is_ascii())
        };
        if let Some((at, blank)) = code.match_indices(BLANKS_OR_LETTERS).find(joins_words) {
            let message = "some databases take this invisible character for a letter";
            return Some(dispute(part(span, at, blank.len()), message, "write a space"));
        }

        // `ſ` and `ı` are `S` and `I` in upper case, and some engines compare keywords so.
        let folds_to_keyword = |word: &&str| {
            let upper = word.replace('İ', "I").to_uppercase().to_lowercase();
            !word.is_ascii() && (self.dialect.reserves(&upper) || is_among(&upper, CLAUSE_WORDS))
        };
        let word = code.split(|character| !is_word_char(character)).find(folds_to_keyword)?;
        let message = "some databases take this name for a keyword";
        Some(dispute(part(span, code.find(word)?, word.len()), message, "choose another name"))
    }

    fn in_quotes(&self, span: Span) -> Option<Diagnostic> {
        let name = &self.text[span.range()];
        if !self.dialect.is_cypher() || !name.starts_with('`') {
            return None;
        }

        let is_escaped = |&(at, _): &(usize, &str)| {
            name[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
        };
        let (at, _) = name.match_indices('`').find(is_escaped)?;
        let message = "some databases take a backslash before a backtick for an escape";
        Some(dispute(part(span, at - 1, 2), message, "write the backslash as `\\u005C`"))
    }

    fn in_line_comment(&self, span: Span) -> Option<Diagnostic> {
        let (comment, after) = (&self.text[span.range()], &self.text[span.end as usize..]);
        let is_blank = |text: &str| text.trim().is_empty();

        let line_goes_on = after
            .strip_prefix('\r')
            .and_then(|rest| rest.chars().find(|&next| next == '\n' || !next.is_whitespace()))
            .is_some_and(|next| next != '\n');
        let early_end = comment
            .match_indices(|character| character == '\r' || RARE_LINE_BREAKS.contains(&character))
            .next()
            .filter(|&(at, _)| !is_blank(&comment[at..]));

        let disputed_end = match early_end {
            Some((at, end)) => Some(part(span, at, end.len())),
            None => line_goes_on.then(|| Span::new(span.end, span.end + 1)),
        };
        if let Some(end) = disputed_end.filter(|_| self.has_many_engines) {
            let message = "databases disagree on whether this character ends the comment";
            return Some(dispute(end, message, "end the line with LF or CRLF"));
        }

        let body = comment.strip_prefix("--").filter(|_| self.dialect == Dialect::Gql)?;
        let follows_node = self.text[..span.start as usize].trim_end().ends_with([')', ']', '<']);
        (follows_node && body.trim_start().starts_with(['>', '('])).then(|| {
            let message = "this starts a comment in GQL, but some databases read an edge";
            dispute(
                part(span, 0, 2),
                message,
                "write `-` or `->` for an edge, and `//` for a comment",
            )
        })
    }

    fn in_block_comment(&self, span: Span) -> Option<Diagnostic> {
        // Unless another `*/` follows, an engine that reads on finds the comment unclosed.
        let may_go_on = self.last_comment_end.is_some_and(|last| last >= span.end as usize - 1);
        if !self.has_many_engines || !may_go_on {
            return None;
        }

        let body = self.text[span.range()].strip_prefix("/*")?.strip_suffix('/')?;
        if let Some(at) = body.find("/*") {
            let message = "some databases start a nested comment here";
            return Some(dispute(part(span, at + 2, 2), message, "take `/*` out of the comment"));
        }

        // openCypher's ANTLR grammar pairs each star with the character after it.
        let stars = body.bytes().rev().take_while(|&byte| byte == b'*').count();
        (self.dialect.is_cypher() && stars % 2 == 0).then(|| {
            let message = "some databases do not end a comment at `**/`";
            dispute(Span::new(span.end - 3, span.end), message, "end it with a space and `*/`")
        })
    }

    /// A client that splits scripts sees a plain string, which ends at the first quote of its kind.
    fn in_interpolation(&self, span: Span) -> Option<Diagnostic> {
        let string = &self.text[span.range()];
        let inside = string.get(2..string.len() - 1)?;
        let quote = string.chars().nth(1)?;

        let has_inner_quote = inside.split('{').skip(1).any(|code| code.contains(quote));
        (has_inner_quote && self.may_be_split).then(|| {
            let message = "a client that splits scripts at `;` could end this string early";
            dispute(span, message, "use the other kind of quote inside the braces")
        })
    }
}

fn dispute(span: Span, message: &str, help: &str) -> Diagnostic {
    Reason::AmbiguousText.at(span, message, help)
}

fn part(whole: Span, offset: usize, length: usize) -> Span {
    let start = whole.start as usize + offset;
    Span::of(start..start + length)
}
