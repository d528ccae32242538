//! The tokens and comments of a text, sound or not.

mod kind;

pub use kind::TokenKind;

use crate::engine::{Rule, Tree};
use crate::{ParseError, Parser, Span, stretches};
use kind::Leaf;

/// A word, a mark, a literal or a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Token {
    /// What it is in its place: in `n.match`, `match` is a property.
    pub kind: TokenKind,
    /// Its place in the text.
    pub span: Span,
}

impl Parser {
    /// The tokens and comments of a script, in order. Only whitespace lies between them.
    ///
    /// The text may be broken. Then the words around a fault are told by their looks alone.
    ///
    /// ```
    /// use graphpeg::TokenKind::{Comment, Keyword, Label, Name, Symbol};
    /// use graphpeg::{Dialect, Parser};
    ///
    /// let tokens = Parser::new(Dialect::Cypher).tokens("MATCH (n:Order // open")?;
    /// let kinds: Vec<_> = tokens.iter().map(|token| token.kind).collect();
    /// assert_eq!(kinds, [Keyword, Symbol, Name, Symbol, Label, Comment]);
    /// # Ok::<(), graphpeg::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// Only if the dialect's cargo feature is off, or the text has 4 GiB or more.
    pub fn tokens(&self, text: &str) -> Result<Vec<Token>, ParseError> {
        self.engine(text)?;
        let (mut tokens, mut statements) = (Vec::new(), self.statements(text));

        while let Some(step) = statements.step() {
            let known = match step.is_broken {
                true => self.tokens_of_broken(text, step.span),
                false => self.tokens_of_sound(text, step.span.start as usize),
            };

            let mut done = step.span.start;
            for token in known.unwrap_or_default() {
                self.fill_gap(text, Span::new(done, token.span.start), &mut tokens);
                tokens.push(token);
                done = token.span.end;
            }
            self.fill_gap(text, Span::new(done, step.span.end), &mut tokens);
        }
        Ok(tokens)
    }

    fn tokens_of_sound(&self, text: &str, start: usize) -> Option<Vec<Token>> {
        Some(leaves(text, &self.token_pairs(text, start).ok()?.tree))
    }

    /// Those that mending keeps.
    fn tokens_of_broken(&self, text: &str, statement: Span) -> Option<Vec<Token>> {
        let mended = self.mend(text, statement)?;
        let mut tokens = self.tokens_of_sound(&mended.text, 0)?;

        tokens.retain_mut(|Token { span, .. }| {
            let length = span.range().len();
            let [start, end] = [span.start, span.end].map(|it| mended.repairs.original_offset(it));
            *span = Span::new(start, end);
            span.range().len() == length
        });
        Some(tokens)
    }

    /// Adds the comments between two tokens, and whatever else the grammar did not take there.
    fn fill_gap(&self, text: &str, gap: Span, tokens: &mut Vec<Token>) {
        let (text, mut done) = (&text[..gap.end as usize], gap.start as usize);

        while !text[done..].trim_ascii().is_empty() {
            let Ok(lexemes) = self.lexeme_pairs(text, done) else {
                // Comments are nested too deep.
                return tokens
                    .push(Token { kind: TokenKind::Comment, span: Span::of(done..text.len()) });
            };

            let start = done;
            for (rule, span) in lexemes.tree.flat().filter(|&(rule, _)| kind::is_lexeme(rule)) {
                self.add_leftovers(&text[..span.start as usize], done, tokens);
                tokens.push(Token { kind: kind::of_lexeme(rule, text, span), span });
                done = span.end as usize;
            }
            if done == start {
                return self.add_leftovers(text, done, tokens);
            }
        }
    }

    /// Adds what stands between lexemes, from `at` on: comments, and the marks that the grammar of a
    /// broken shell command passes over.
    fn add_leftovers(&self, text: &str, mut at: usize, tokens: &mut Vec<Token>) {
        while let Some(blanks) = text[at..].find(|mark: char| mark.is_ascii_graphic()) {
            let start = at + blanks;
            let (kind, length) = match stretches::comment(&text[start..], self.dialect) {
                Some((_, length)) => (TokenKind::Comment, length),
                None => (TokenKind::Symbol, 1),
            };

            at = start + length;
            tokens.push(Token { kind, span: Span::of(start..at) });
        }
    }
}

fn leaves(text: &str, tree: &Tree) -> Vec<Token> {
    let at_root = |pair| Leaf { pair, parent: Rule::statement, grandparent: Rule::statement };
    let mut pending: Vec<Leaf> = tree.roots().map(at_root).collect();

    // The last part comes off the stack first, so the tokens are found from the end.
    let mut tokens: Vec<Token> = Vec::new();
    while let Some(leaf @ Leaf { pair, parent, .. }) = pending.pop() {
        if pair.children().next().is_some() {
            let inside = |child| Leaf { pair: child, parent: pair.rule(), grandparent: parent };
            pending.extend(pair.children().map(inside));
            continue;
        }

        let span = pair.span();
        let next = tokens.last().map_or("", |next| &text[next.span.range()]);
        let kind = kind::of_token(&leaf, text, next);
        match tokens.last_mut() {
            _ if span.range().is_empty() => {}
            Some(name)
                if name.kind == TokenKind::Parameter
                    && &text[span.range()] == "$"
                    && name.span.start == span.end =>
            {
                name.span.start = span.start;
            }
            _ => tokens.push(Token { kind, span }),
        }
    }

    tokens.reverse();
    tokens
}
