//! Drives the engines and the builder over a text, one statement at a time.

use crate::ast::{Expr, Statement};
use crate::builder::Builder;
use crate::diagnose::{Diagnoser, Lexemes};
use crate::engine::{Detail, END_OF_INPUT, Engine, Entry, Failure, Language, Parsed, Reference};
use crate::{Dialect, ErrorKind, ParseError, Span};
use crate::{Recovered, Statements};

/// Parses one dialect, within limits that you can set.
///
/// ```
/// use graphpeg::{Dialect, ErrorKind, Parser};
///
/// let parser = Parser::new(Dialect::OpenCypher).max_depth(2);
/// assert!(parser.parse("RETURN [[1]]").is_ok());
/// assert_eq!(parser.parse("RETURN [[[1]]]").unwrap_err().kind(), ErrorKind::TooDeep);
/// ```
#[derive(Clone, Debug)]
pub struct Parser {
    pub(crate) dialect: Dialect,
    pub(crate) max_depth: usize,
    pub(crate) max_statement_bytes: usize,
    /// Set only by the tests.
    pub(crate) reference: Option<Reference>,
}

impl Default for Parser {
    fn default() -> Self {
        Self::new(Dialect::default())
    }
}

impl Parser {
    pub(crate) const DEFAULT_MAX_DEPTH: usize = 256;

    /// A parser with the default limits.
    pub const fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            max_depth: Self::DEFAULT_MAX_DEPTH,
            max_statement_bytes: 64 * 1024 * 1024,
            reference: None,
        }
    }

    /// How deep brackets, `CASE` expressions and subqueries may nest. The default is 256.
    ///
    /// Operators that wrap one another (`NOT NOT a`, `a.b.c`) may make the tree three times as
    /// tall as this, and no taller. Beyond either bound the error is [`ErrorKind::TooDeep`].
    ///
    /// Parsing finds itself enough stack for any limit, but a tree is cloned, compared and
    /// dropped on yours. The default suits a thread of 2 MiB; raise the two together.
    #[must_use]
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// How long one statement may be, counting the blanks and comments before it. The default
    /// is 64 MiB. Beyond it the error is [`ErrorKind::TooLarge`].
    #[must_use]
    pub const fn max_statement_bytes(mut self, bytes: usize) -> Self {
        self.max_statement_bytes = bytes;
        self
    }

    /// Parses one statement, which may end with `;`.
    ///
    /// # Errors
    /// If the text is empty, is not valid in the dialect, or goes on after the statement.
    pub fn parse(&self, text: &str) -> Result<Statement, ParseError> {
        let mut parsed = Parsed::empty();
        self.read_pairs(text, 0, Entry::Statement, &mut parsed)?;
        match parsed.tree.roots().next() {
            Some(root) if text.as_bytes()[parsed.end..].trim_ascii().is_empty() => {
                self.builder(text).whole_statement(root, &parsed.tree, Span::of(0..parsed.end))
            }
            _ => self.parse_with_remainder(text, &parsed),
        }
    }

    /// For a text that has no statement, or more than blanks after it.
    #[inline(never)]
    fn parse_with_remainder(&self, text: &str, parsed: &Parsed) -> Result<Statement, ParseError> {
        let (Some(statement), end) = (self.build(text, 0, parsed)?, parsed.end) else {
            return Err(self.diagnoser(&self.lexemes(text, 0)?).syntax(0, vec!["a statement"]));
        };
        let rest = self.lexemes(text, end)?;
        if rest.near(0, 0).is_empty() {
            // Only comments are left, which have their faults too.
            return self.statement_at(text, end).map(|_| statement);
        }
        let error = self.diagnoser(&rest).syntax(end, vec![END_OF_INPUT]);
        Err(match error.kind() {
            ErrorKind::UnexpectedToken => {
                error.with_help("`parse` takes one statement; `parse_all` takes a script")
            }
            _ => error,
        })
    }

    /// Parses a script of statements separated by `;`. Empty statements are skipped.
    ///
    /// # Errors
    /// The first fault in the script.
    pub fn parse_all(&self, text: &str) -> Result<Vec<Statement>, ParseError> {
        let mut statements = Vec::with_capacity(1);
        let mut start = 0;
        loop {
            let (statement, end) = self.statement_at(text, start)?;
            statements.extend(statement);
            if end == start || end == text.len() {
                return Ok(statements);
            }
            start = end;
        }
    }

    /// Parses one expression, such as `n.age > 30`.
    ///
    /// # Errors
    /// If the text is anything but one valid expression.
    pub fn parse_expression(&self, text: &str) -> Result<Expr, ParseError> {
        let parsed = self.pairs(text, 0, Entry::Expression)?;
        self.builder(text).whole_expression(&parsed.tree)
    }

    /// Parses a script and goes on after each error, at the next clause or statement. A statement
    /// with an error gives no tree.
    ///
    /// ```
    /// let parser = graphpeg::Parser::new(graphpeg::Dialect::Cypher);
    /// let found = parser.parse_recovering("MATCH (n RETURN n.; RETURN 1");
    /// assert_eq!((found.statements.len(), found.errors.len()), (1, 2));
    /// ```
    pub fn parse_recovering(&self, text: &str) -> Recovered {
        let mut found = Recovered { statements: Vec::new(), errors: Vec::new() };
        for outcome in self.statements(text) {
            match outcome {
                Ok(statement) => found.statements.push(statement),
                Err(error) => found.errors.push(error),
            }
        }
        found
    }

    /// Parses a script one statement or error at a time, and goes on after an error as
    /// [`parse_recovering`](Self::parse_recovering) does. It holds only the statement that it is reading.
    pub fn statements<'t>(&self, text: &'t str) -> Statements<'t> {
        Statements::new(self.clone(), text)
    }

    /// The statement that starts here, unless it is empty, and where the next one starts.
    pub(crate) fn statement_at(
        &self,
        text: &str,
        start: usize,
    ) -> Result<(Option<Statement>, usize), ParseError> {
        let parsed = self.pairs(text, start, Entry::Statement)?;
        Ok((self.build(text, start, &parsed)?, parsed.end))
    }

    fn build(
        &self,
        text: &str,
        start: usize,
        Parsed { tree, end }: &Parsed,
    ) -> Result<Option<Statement>, ParseError> {
        let extent = Span::of(start..if *end == start { text.len() } else { *end });
        match tree.roots().next() {
            Some(root) => self.builder(text).whole_statement(root, tree, extent).map(Some),
            None => self.builder(text).refuse_escapes_in_comments(tree, extent).map(|()| None),
        }
    }

    #[inline]
    fn builder<'t>(&self, text: &'t str) -> Builder<'t> {
        Builder::new(text, self.dialect, self.max_depth)
    }

    pub(crate) fn pairs(
        &self,
        text: &str,
        start: usize,
        entry: Entry,
    ) -> Result<Parsed, ParseError> {
        let mut parsed = Parsed::empty();
        self.read_pairs(text, start, entry, &mut parsed).map(|()| parsed)
    }

    /// The tokens of a statement that is known to parse, under their rules.
    pub(crate) fn token_pairs(&self, text: &str, start: usize) -> Result<Parsed, ParseError> {
        let outcome = self.engine(text)?.run(text, start, Entry::Statement, Detail::Tokens);
        outcome.map_err(|_| ParseError::too_deep(Span::of(start..start), self.max_depth))
    }

    #[inline(always)]
    fn read_pairs(
        &self,
        text: &str,
        start: usize,
        entry: Entry,
        parsed: &mut Parsed,
    ) -> Result<(), ParseError> {
        let engine = self.engine(text)?;
        let text = match text.len() - start <= self.max_statement_bytes {
            true => text,
            false => self.within_size_limit(text, start)?,
        };

        match engine.try_quickly(text, start, entry, parsed) {
            Ok(true) => {}
            other => *parsed = self.read_slowly(text, start, entry, other.err())?,
        }
        Ok(())
    }

    /// `failure` is what stopped the quick try, if it knows.
    #[inline(never)]
    fn read_slowly(
        &self,
        text: &str,
        start: usize,
        entry: Entry,
        failure: Option<Failure>,
    ) -> Result<Parsed, ParseError> {
        let lexemes = self.lexemes(text, start)?;
        let hopeless =
            lexemes.first_deeper_than(self.max_depth.saturating_mul(2).saturating_add(2));

        let outcome =
            match failure.or(hopeless.map(|span| Failure::TooDeep { at: span.start as usize })) {
                Some(failure) => Err(failure),
                // It sees only this statement, because pest's errors cost as much as the text is long.
                None => self.engine(text)?.run(&text[..lexemes.end()], start, entry, Detail::Rules),
            };
        outcome.map_err(|failure| match self.diagnoser(&lexemes).failure(failure) {
            error if entry == Entry::Statement && error.kind() != ErrorKind::TooDeep => {
                self.blame_dialect(error, &lexemes, start)
            }
            error => error,
        })
    }

    fn diagnoser<'l, 't>(&self, lexemes: &'l Lexemes<'t>) -> Diagnoser<'l, 't> {
        let labels = Language::of(self.dialect).map_or(&[][..], |language| language.labels);
        Diagnoser { lexemes, dialect: self.dialect, labels, max_depth: self.max_depth }
    }

    pub(crate) fn lexemes<'t>(
        &self,
        text: &'t str,
        start: usize,
    ) -> Result<Lexemes<'t>, ParseError> {
        if text.len() - start > self.max_statement_bytes {
            self.within_size_limit(text, start)?;
        }
        Ok(Lexemes::new(text, start, &self.lexeme_pairs(text, start)?.tree))
    }

    pub(crate) fn lexeme_pairs(&self, text: &str, start: usize) -> Result<Parsed, ParseError> {
        let outcome = self.engine(text)?.parse(text, start, Entry::Lexemes);
        outcome.map_err(|_| ParseError::too_deep(Span::of(start..start), self.max_depth))
    }

    #[inline]
    pub(crate) fn engine(&self, text: &str) -> Result<Engine, ParseError> {
        let language = Language::of(self.dialect).ok_or_else(|| disabled(self.dialect))?;
        u32::try_from(text.len()).map_err(|_| beyond_spans())?;
        Ok(Engine { language, max_depth: self.max_depth, reference: self.reference })
    }
}

#[cold]
fn disabled(dialect: Dialect) -> ParseError {
    let message = format!("this build of graphpeg cannot parse {}", dialect.title());
    ParseError::new(ErrorKind::DialectDisabled, Span::default(), message)
        .with_help(format!("turn on the cargo feature `{}`", dialect.cargo_feature()))
}

#[cold]
fn beyond_spans() -> ParseError {
    let message = "the text is 4 GiB or longer, which spans cannot address";
    ParseError::new(ErrorKind::TooLarge, Span::default(), message)
        .with_help("split it between two statements")
}
