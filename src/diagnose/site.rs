//! The place of a fault, and the questions that hints ask about it.

use std::cell::OnceCell;
use std::ops::Range;

use super::choices::Choices;
use super::{Lexemes, trial};
use crate::engine::Rule;
use crate::words::{LINE_BREAKS, is_among};
use crate::{Dialect, Span};

/// The keywords that start a clause.
pub(super) const CLAUSES: &str = "MATCH OPTIONAL RETURN WITH UNWIND CALL CREATE MERGE INSERT SET \
    REMOVE DELETE DETACH FOREACH LOAD LET FILTER FOR SELECT SHOW";
/// The keywords that start a later part of a clause.
pub(super) const PARTS: &str = "WHERE ORDER GROUP SKIP OFFSET LIMIT YIELD UNION";

/// How many lexemes before a fault its clause is looked for.
const KEYWORD_REACH: usize = 2000;

/// Whether the word is one that starts a clause, or a part of one.
pub(crate) fn starts_part(word: &str) -> bool {
    // Most words are told by their length, and none of the keywords is shorter.
    word.len() >= "SET".len() && (is_among(word, CLAUSES) || is_among(word, PARTS))
}

/// Distances count lexemes from the one that is blamed: -1 is the one before it.
pub(super) struct Site<'s> {
    pub lexemes: &'s Lexemes<'s>,
    pub index: usize,
    pub dialect: Dialect,
    pub choices: &'s Choices,
    pub max_depth: usize,
    /// The keywords of the part and of the clause that the fault is in, once they are looked for.
    pub enclosing: OnceCell<[&'s str; 2]>,
}

impl<'s> Site<'s> {
    pub(super) fn near(&self, distance: isize) -> &'s str {
        self.lexemes.near(self.index, distance)
    }

    pub(super) fn found(&self) -> &'s str {
        self.near(0)
    }

    /// The distance of the statement's first lexeme.
    pub(super) fn first(&self) -> isize {
        -(self.index as isize)
    }

    /// Whether the grammar would have taken this here, as an error words it.
    pub(super) fn wants(&self, choice: &str) -> bool {
        self.choices.has(choice)
    }

    /// Whether the lexeme is one of the space-separated `words`.
    pub(super) fn is(&self, distance: isize, words: &str) -> bool {
        is_among(self.near(distance), words)
    }

    pub(super) fn is_word(&self, distance: isize) -> bool {
        matches!(self.rule(distance), Some(Rule::lex_word | Rule::lex_clause))
    }

    pub(super) fn is_string(&self, distance: isize) -> bool {
        self.rule(distance) == Some(Rule::lex_quoted) && !self.near(distance).starts_with('`')
    }

    pub(super) fn is_end(&self, distance: isize) -> bool {
        matches!(self.near(distance), "" | ";")
    }

    /// Whether the lexeme starts a clause or a part of one, and is not a name spelt like that.
    pub(super) fn starts_part(&self, distance: isize) -> bool {
        self.is_word(distance)
            && starts_part(self.near(distance))
            && !self.is(distance - 1, ". : $ AS STARTS ENDS CSV")
    }

    pub(super) fn starts_line(&self, distance: isize) -> bool {
        distance == self.first() || self.gap_before(distance).contains(LINE_BREAKS)
    }

    /// Whether nothing stands between the lexeme and the one before it.
    pub(super) fn touches(&self, distance: isize) -> bool {
        distance > self.first() && self.gap_before(distance).is_empty()
    }

    /// The text from the start of the lexeme to the end of the statement.
    pub(super) fn rest(&self, distance: isize) -> &'s str {
        self.range(distance).map_or("", |range| &self.lexemes.text[range.start..self.lexemes.end()])
    }

    /// The text that these lexemes cover.
    pub(super) fn text(&self, distances: Range<isize>) -> &'s str {
        let ends = self.range(distances.start).zip(self.range(distances.end - 1));
        ends.map_or("", |(first, last)| &self.lexemes.text[first.start..last.end])
    }

    /// The distances of the brackets that are open here, the innermost first.
    pub(super) fn openers(&self) -> impl Iterator<Item = isize> {
        let outside = |index: usize| self.lexemes.all[index].inside.map(|opener| opener as usize);
        std::iter::successors(outside(self.index), move |&opener| outside(opener))
            .map(|opener| opener as isize - self.index as isize)
    }

    pub(super) fn opener(&self) -> Option<isize> {
        self.openers().next()
    }

    /// Whether the lexeme is a bracket without a partner.
    pub(super) fn is_unmatched(&self, distance: isize) -> bool {
        self.lexemes.get(self.index, distance).is_some_and(|lexeme| {
            matches!(lexeme.rule, Rule::lex_open | Rule::lex_close) && !lexeme.is_matched
        })
    }

    /// The keyword of the clause that the fault is in, or nothing if other brackets intervene.
    pub(super) fn clause(&self) -> &'s str {
        self.enclosing_keywords()[1]
    }

    /// Like [`clause`](Self::clause), but a part such as WHERE or LIMIT counts too.
    pub(super) fn part(&self) -> &'s str {
        self.enclosing_keywords()[0]
    }

    /// Whether the grammar gets well past the fault once `replacement` stands for these lexemes.
    pub(super) fn is_mended_by(&self, distances: Range<isize>, replacement: &str) -> bool {
        let index = |distance| self.index.checked_add_signed(distance);
        let Some((start, end)) = index(distances.start).zip(index(distances.end)) else {
            return false;
        };
        trial::mends(self, start..end, replacement)
    }

    fn enclosing_keywords(&self) -> &[&'s str; 2] {
        self.enclosing.get_or_init(|| {
            let mut keywords = self.keywords_before().peekable();
            let part = keywords.peek().copied();
            [part, keywords.find(|keyword| is_among(keyword, CLAUSES))]
                .map(Option::unwrap_or_default)
        })
    }

    fn keywords_before(&self) -> impl Iterator<Item = &'s str> {
        let inside = self.lexemes.all[self.index].inside;
        let is_level = move |distance: isize| {
            self.lexemes.get(self.index, distance).is_some_and(|lexeme| lexeme.inside == inside)
        };
        (self.opener().unwrap_or(self.first())..0)
            .rev()
            .take(KEYWORD_REACH)
            .filter(move |&distance| is_level(distance) && self.starts_part(distance))
            .map(|distance| self.near(distance))
    }

    pub(super) fn span(&self, distance: isize) -> Span {
        self.lexemes.get(self.index, distance).map_or(Span::default(), |lexeme| lexeme.span)
    }

    pub(super) fn rule(&self, distance: isize) -> Option<Rule> {
        self.lexemes.get(self.index, distance).map(|lexeme| lexeme.rule)
    }

    fn range(&self, distance: isize) -> Option<Range<usize>> {
        self.lexemes.get(self.index, distance).map(|lexeme| lexeme.span.range())
    }

    fn gap_before(&self, distance: isize) -> &'s str {
        let ends = self.range(distance - 1).zip(self.range(distance));
        ends.map_or("", |(before, this)| &self.lexemes.text[before.end..this.start])
    }
}
