//! The words, quotes and brackets of one statement, sound or not.

use crate::Span;
use crate::engine::{Rule, Tree};

#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub rule: Rule,
    pub span: Span,
    /// The innermost bracket that is open before this one.
    pub inside: Option<u32>,
    /// For a bracket, whether it has a partner.
    pub is_matched: bool,
}

pub(crate) struct Lexemes<'t> {
    pub text: &'t str,
    pub all: Vec<Lexeme>,
}

impl<'t> Lexemes<'t> {
    pub(crate) fn new(text: &'t str, start: usize, tree: &Tree) -> Self {
        let mut all: Vec<Lexeme> = Vec::with_capacity(tree.flat().len() + 1);
        let mut inside: Option<u32> = None;
        // How many of `(`, `[` and `{` are open, so that a stray closer needs no search.
        let mut open = [0usize; 3];
        let shape = |span: Span| match text.as_bytes()[span.start as usize] {
            b'(' | b')' => 0,
            b'[' | b']' => 1,
            _ => 2,
        };

        for (rule, span) in tree.flat().filter(|(rule, _)| *rule != Rule::lex_shell_line) {
            let is_matched = rule == Rule::lex_close && open[shape(span)] > 0;
            all.push(Lexeme { rule, span, inside, is_matched });
            if rule == Rule::lex_open {
                open[shape(span)] += 1;
                inside = Some(all.len() as u32 - 1);
            }
            while is_matched && let Some(opener) = inside.map(|index| &mut all[index as usize]) {
                inside = opener.inside;
                open[shape(opener.span)] -= 1;
                if shape(opener.span) == shape(span) {
                    opener.is_matched = true;
                    break;
                }
            }
        }
        let end = all.last().map_or(start as u32, |last| last.span.end);
        if all.last().is_none_or(|last| !matches!(last.rule, Rule::lex_end | Rule::lex_line_end)) {
            all.push(Lexeme {
                rule: Rule::lex_end,
                span: Span::new(end, end),
                inside,
                is_matched: false,
            });
        }
        Self { text, all }
    }

    /// The last lexeme is the statement's `;`, or else an empty one where the text ends.
    pub(crate) fn last(&self) -> Lexeme {
        self.all[self.all.len() - 1]
    }

    /// Just past the statement's `;`, or the end of the text.
    pub(crate) fn end(&self) -> usize {
        let last = self.last().span;
        if last.start == last.end { self.text.len() } else { last.end as usize }
    }

    /// The lexeme at or after this offset.
    pub(crate) fn index_at(&self, offset: usize) -> usize {
        self.all
            .partition_point(|lexeme| lexeme.span.end as usize <= offset)
            .min(self.all.len() - 1)
    }

    /// The lexeme so many places from `index`.
    pub(crate) fn get(&self, index: usize, distance: isize) -> Option<&Lexeme> {
        self.all.get(index.checked_add_signed(distance)?)
    }

    /// The text of the lexeme so many places from `index`, or nothing.
    pub(crate) fn near(&self, index: usize, distance: isize) -> &'t str {
        self.get(index, distance).map_or("", |lexeme| &self.text[lexeme.span.range()])
    }

    pub(crate) fn first_deeper_than(&self, limit: usize) -> Option<Span> {
        let mut depth = 0usize;
        self.all.iter().find_map(|lexeme| {
            match lexeme.rule {
                Rule::lex_open => depth += 1,
                Rule::lex_close => depth = depth.saturating_sub(1),
                _ => {}
            }
            (depth > limit).then_some(lexeme.span)
        })
    }

    pub(crate) fn has_unmatched(&self, bracket: Rule) -> bool {
        self.all.iter().any(|lexeme| lexeme.rule == bracket && !lexeme.is_matched)
    }

    /// Whether a string, a quoted name or a comment is never closed.
    pub(crate) fn has_open_quote(&self) -> bool {
        self.all.iter().any(|lexeme| lexeme.rule == Rule::lex_unclosed)
    }

    /// Where each clause starts that no pair of brackets encloses.
    pub(crate) fn clause_starts(&self) -> Vec<usize> {
        let mut depth = 0usize;
        let mut starts = Vec::new();
        for lexeme in &self.all {
            match lexeme.rule {
                Rule::lex_open if lexeme.is_matched => depth += 1,
                Rule::lex_close if lexeme.is_matched => depth -= 1,
                Rule::lex_clause if depth == 0 => starts.push(lexeme.span.start as usize),
                _ => {}
            }
        }
        starts
    }
}
