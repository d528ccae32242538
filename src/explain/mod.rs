//! Turns an engine's failure into an error that a person can act on.

mod choices;
mod habits;
mod lexemes;

pub(crate) use lexemes::Lexemes;

use crate::engine::{Failure, Labels, Rule};
use crate::words::{is_among, nearest};
use crate::{Dialect, ErrorKind, ParseError, Span};
use choices::Choices;

/// How much of a long token a message quotes, in characters.
const QUOTED_MOST: usize = 30;

/// Keywords that follow an operand. Where one should start, they show that it is missing.
const AFTER_AN_OPERAND: &str = "AND AS CALL CREATE DELETE DETACH ELSE END FROM GROUP INSERT LIMIT MATCH MERGE NEXT \
    OFFSET OPTIONAL OR ORDER REMOVE RETURN SET SKIP THEN UNION UNWIND WHEN WHERE WITH XOR";
const BEFORE_AN_OPERAND: &str = ", ( [ = <> != < <= > >= + - / AND BY DELETE DISTINCT ELSE FILTER IN LIMIT NOT OR \
    RETURN SELECT SKIP THEN UNWIND WHEN WHERE WITH XOR";

const STRAY_QUOTE: &str =
    "the string before this may lack its closing quote, or hold one that needs a backslash";

/// Each character that a word processor puts in, its name, and what it replaced.
const TYPOGRAPHIC: [(&str, &str, &str); 7] = [
    ("‘’‚‛", "a curly single quote", "'"),
    ("“”„‟", "a curly double quote", "\""),
    ("´′", "an accent or a prime", "'"),
    ("–", "an en dash", "-"),
    ("—―", "an em dash", "-"),
    ("‐‑‒−", "a typographic hyphen or minus", "-"),
    ("…", "an ellipsis", ".."),
];

pub(crate) struct Explainer<'l, 't> {
    pub lexemes: &'l Lexemes<'t>,
    pub dialect: Dialect,
    pub labels: Labels,
    pub max_depth: usize,
}

impl Explainer<'_, '_> {
    pub(crate) fn failure(&self, failure: Failure) -> ParseError {
        match (failure, self.lexemes.first_deeper_than(self.max_depth)) {
            (Failure::Syntax { at, expected }, deep)
                if deep.is_none_or(|deep| deep.start as usize > at) =>
            {
                self.syntax(at, expected)
            }
            (_, Some(span)) => ParseError::too_deep(span, self.max_depth),
            (Failure::TooDeep { at } | Failure::Syntax { at, .. }, None) => ParseError::too_deep(
                self.lexemes.all[self.lexemes.index_at(at)].span,
                self.max_depth,
            ),
        }
    }

    pub(crate) fn syntax(&self, at: usize, expected: Vec<&'static str>) -> ParseError {
        let index = self.lexemes.index_at(at);
        let lexeme = self.lexemes.all[index];
        let found = self.lexemes.near(index, 0);
        if lexeme.rule == Rule::lex_unclosed {
            let error = self.unterminated(found, lexeme.span);
            // In `'it's'` the second quote closed the string, and the third opens one.
            let touches_string = (1..=2).filter_map(|back| index.checked_sub(back)).any(|before| {
                self.lexemes.all[before].rule == Rule::lex_quoted
                    && self.lexemes.all[before].span.end == self.lexemes.all[before + 1].span.start
            });
            return if touches_string { error.with_help(STRAY_QUOTE) } else { error };
        }
        if let Some((_, name, plain)) = TYPOGRAPHIC
            .iter()
            .find(|(characters, ..)| !found.is_empty() && characters.contains(found))
        {
            return ParseError::new(
                ErrorKind::TypographicCharacter,
                lexeme.span,
                format!("`{found}` is {name}, as a word processor writes it"),
            )
            .with_help(format!("write `{plain}`"));
        }

        let opener = lexeme.inside.map(|opener| opener as usize);
        let closer = opener.map(|opener| match self.lexemes.near(opener, 0) {
            "(" => "`)`",
            "[" => "`]`",
            _ => "`}`",
        });
        let choices = Choices::new(expected, self.labels, closer);
        let habit = habits::help(self.lexemes, index, self.dialect);
        if habit.is_none()
            && let Some(error) = self.reserved_word(index, &choices)
        {
            return error;
        }
        let mut error = match found {
            "" => ParseError::new(
                ErrorKind::UnexpectedEnd,
                lexeme.span,
                format!("unexpected end of input{}", choices.phrase()),
            ),
            _ => ParseError::new(
                ErrorKind::UnexpectedToken,
                lexeme.span,
                format!("unexpected {}{}", quote(found), choices.phrase()),
            ),
        };
        if let Some(opener) = opener.filter(|&opener| !self.lexemes.all[opener].is_matched) {
            error = error.with_label(
                self.lexemes.all[opener].span,
                format!("this `{}` is never closed", self.lexemes.near(opener, 0)),
            );
        }
        if let Some((keyword, missing)) = self.missing_operand(index, &choices) {
            let word = self.lexemes.near(keyword, 0);
            error = error.with_help(format!("{missing} is missing before {word}"));
            if keyword != index {
                error = error.with_label(self.lexemes.all[keyword].span, "this was read as a name");
            }
        }
        match habit
            .map(str::to_owned)
            .or_else(|| self.guess(index, &choices).filter(|_| error.help().is_none()))
        {
            Some(help) => error.with_help(help),
            None => error,
        }
    }

    fn unterminated(&self, found: &str, span: Span) -> ParseError {
        let mark = found.find(['\'', '"', '`', '*']).unwrap_or(0);
        let (what, closer) = match &found[mark..found.ceil_char_boundary(mark + 1)] {
            "*" => ("comment", "*/"),
            "`" => ("quoted name", "a backtick"),
            quote => ("string", quote),
        };
        let ends_early = (span.end as usize) < self.lexemes.text.len();
        let opener = Span::new(span.start, span.start + found.ceil_char_boundary(mark + 1) as u32);
        ParseError::new(ErrorKind::Unterminated, opener, format!("this {what} is never closed"))
            .with_help(format!(
                "close it with {closer}{}",
                if ends_early { " on the same line" } else { "" }
            ))
    }

    /// A reserved word where a name could stand, or one that was taken for the start of a call.
    fn reserved_word(&self, index: usize, choices: &Choices) -> Option<ParseError> {
        let is_reserved = |at: usize| self.dialect.reserves(self.lexemes.near(at, 0));
        let is_misplaced = |at: usize| is_among(self.lexemes.near(at, 0), AFTER_AN_OPERAND);
        let is_named_here = matches!(self.lexemes.near(index, -1), "." | ":" | "(" | "[" | "{")
            || self.lexemes.near(index, -1).eq_ignore_ascii_case("AS");
        let is_used_as_name = is_among(self.lexemes.near(index, 1), ". : = ) ] , ;")
            || self.lexemes.near(index, 1).is_empty();
        let wants_name =
            choices.has("a name") || choices.has("an expression") || choices.has("a pattern");
        let word = if is_reserved(index)
            && wants_name
            && (is_named_here || is_used_as_name || !is_misplaced(index))
        {
            index
        } else {
            let before = index
                .checked_sub(1)
                .filter(|&before| is_reserved(before) && !is_misplaced(before))?;
            let follows_operator = is_among(self.lexemes.near(before, -1), BEFORE_AN_OPERAND);
            (follows_operator
                && !wants_name
                && ["`(`", "`{`", "`[`"].iter().any(|bracket| choices.has(bracket)))
            .then_some(before)?
        };
        let text = self.lexemes.near(word, 0);
        let help = match self.dialect {
            Dialect::Gql => format!(
                "write it in backticks, as `{text}`; a variable cannot be quoted and needs another name"
            ),
            Dialect::Minigdb | Dialect::Neumann => "choose another name".to_owned(),
            _ => format!("write it in backticks, as `{text}`"),
        };
        let message = format!(
            "{} is a reserved word in {}, so it cannot be a name",
            text.to_uppercase(),
            self.dialect.title()
        );
        Some(
            ParseError::new(ErrorKind::ReservedWord, self.lexemes.all[word].span, message)
                .with_help(help),
        )
    }

    /// In `WHERE RETURN n` the keyword passes for a variable, and the fault shows only after it.
    fn missing_operand(&self, index: usize, choices: &Choices) -> Option<(usize, &'static str)> {
        let is_keyword = |at: usize| is_among(self.lexemes.near(at, 0), AFTER_AN_OPERAND);
        if choices.has("an expression") {
            return is_keyword(index).then_some((index, "an expression"));
        }
        let keyword =
            index.checked_sub(1).filter(|&before| is_keyword(before) && !choices.has("a name"))?;
        match self.lexemes.near(keyword, -1) {
            before if is_among(before, ". AS :") => Some((keyword, "a name")),
            before if is_among(before, BEFORE_AN_OPERAND) => Some((keyword, "an expression")),
            _ => None,
        }
    }

    fn guess(&self, index: usize, choices: &Choices) -> Option<String> {
        let (found, before) = (self.lexemes.near(index, 0), self.lexemes.near(index, -1));
        let is_word = |text: &str| text.len() > 1 && text.starts_with(char::is_alphabetic);
        let keywords = || choices.keywords.iter().copied();
        if is_word(found) && !keywords().any(|keyword| keyword.eq_ignore_ascii_case(found)) {
            let is_fused = |keyword: &&str| {
                keyword.len() > 3
                    && found.len() > keyword.len()
                    && found
                        .get(..keyword.len())
                        .is_some_and(|start| start.eq_ignore_ascii_case(keyword))
            };
            if let Some(keyword) = nearest(found, keywords()) {
                return Some(format!("did you mean {keyword}?"));
            }
            if let Some(keyword) = keywords().filter(is_fused).max_by_key(|keyword| keyword.len()) {
                return Some(format!(
                    "did you mean {keyword} {:.QUOTED_MOST$}?",
                    &found[keyword.len()..]
                ));
            }
        }
        // A misspelt keyword before an operand passes for a variable.
        if is_word(before)
            && !before.eq_ignore_ascii_case("DISTINCT")
            && let Some(keyword) = nearest(before, ["DISTINCT"])
        {
            return Some(format!("did you mean {keyword} for `{before}`?"));
        }
        let ends_unclosed =
            self.lexemes.all.iter().rev().take(2).any(|lexeme| lexeme.rule == Rule::lex_unclosed);
        (ends_unclosed && before.ends_with(['\'', '"'])).then(|| STRAY_QUOTE.to_owned())
    }
}

/// A token as a message shows it: short, on one line, and visible.
fn quote(token: &str) -> String {
    if let Ok(only) = token.parse::<char>()
        && !only.is_alphanumeric()
        && !only.is_ascii_graphic()
    {
        return format!("character U+{:04X}", u32::from(only));
    }
    let shown: String = token.chars().take(QUOTED_MOST).take_while(|c| !c.is_control()).collect();
    let ellipsis = if shown.len() < token.len() { "..." } else { "" };
    if token.starts_with('`') {
        format!("{shown}{ellipsis}")
    } else {
        format!("`{shown}{ellipsis}`")
    }
}
